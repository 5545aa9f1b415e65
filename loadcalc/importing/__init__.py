"""Turning a booklet's pages into a ship's clean tables, and saying what was done."""
