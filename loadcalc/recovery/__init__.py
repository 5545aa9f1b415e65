"""Fits a hull to the tables of a ship that has none."""
