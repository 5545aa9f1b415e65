"""The columns that each kind of table may have."""
