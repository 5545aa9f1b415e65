"""Sets verdicts from coarse tables against those from the hull behind the tables."""
