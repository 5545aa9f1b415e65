"""The results of a calculation."""
