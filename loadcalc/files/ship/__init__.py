"""Reads a ship's folder."""
