"""A loading condition and its loads."""
