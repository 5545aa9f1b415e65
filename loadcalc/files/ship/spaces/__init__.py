"""Reads a ship's tanks and holds."""
