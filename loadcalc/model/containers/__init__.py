"""Containers: the stow, the ship's slots, and what is found from them."""
