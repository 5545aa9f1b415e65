"""The audit of a single table."""
