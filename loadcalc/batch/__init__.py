"""`check`: shares files among processes, and keeps a short outcome of each."""
