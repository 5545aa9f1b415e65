"""A container stow, and the sizes of its boxes."""
