"""Each format of file as pages of rows of cells."""
