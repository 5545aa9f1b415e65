"""Numbers and their units, as files and flags give them."""
