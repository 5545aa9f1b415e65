"""Making one clean table of the pages that hold its parts."""
