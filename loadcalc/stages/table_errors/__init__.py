"""How far the figures that are read from a booklet's tables may be from those of the hull behind the tables.

Each error has a likely value, which comes from how the tables themselves bend, and a spread about that value. The
factors of the spreads are set by `scripts/calibrate_margins.py`.
"""
