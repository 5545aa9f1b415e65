"""Writing the imported tables into a ship's folder."""
