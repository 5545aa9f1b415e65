"""`check`: finds files, shares them among processes, and keeps a short outcome of each."""
