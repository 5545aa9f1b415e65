"""Plans and pumps, and their results."""
