"""What stands behind `files.writing`: what may be replaced, how our own files are known, and how they are swapped."""
