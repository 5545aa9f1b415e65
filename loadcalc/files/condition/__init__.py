"""Reads and edits loading conditions."""
