"""Reads cargo and ballast plans, and pumps files."""
