"""Reports of a ship's fixed data."""
