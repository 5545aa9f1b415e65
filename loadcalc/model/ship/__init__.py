"""A ship's fixed data."""
