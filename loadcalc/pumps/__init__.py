"""The rate, time and power of a discharge by pumps."""
