"""Damage stability: which spaces a damage opens, how she floats then, and whether that is enough."""
