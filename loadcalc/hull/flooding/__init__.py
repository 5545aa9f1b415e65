"""A hull with some of its spaces open to the sea. Many cases and heels are worked together, as arrays."""
