"""Reports of trim and ballast advice."""
