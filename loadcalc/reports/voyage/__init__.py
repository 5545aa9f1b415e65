"""The report of `voyage`."""
