"""A margin smaller than what the data can tell is not a pass."""
