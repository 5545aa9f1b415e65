"""Reads a ship's strength data."""
