"""Reads and writes stows, and reads a ship's slots."""
