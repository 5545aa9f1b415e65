"""Runs the rules over a result: both sides, arrival and the KG limit."""
