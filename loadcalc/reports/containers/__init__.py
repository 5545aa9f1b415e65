"""The reports of a container stow."""
