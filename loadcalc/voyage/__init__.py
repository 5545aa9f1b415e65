"""Follows a ship through the ports and passages of a voyage, and judges her at each stage."""
