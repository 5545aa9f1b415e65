"""Lists of tanks and holds, and their sounding tables."""
