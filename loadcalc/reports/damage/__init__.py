"""The report of `damage`."""
