"""A quick run of scripts/calibrate_margins.py, with a seed of its own."""

from collections import Counter

from scripts.calibration.hulls import TUNING
from scripts.calibration.tables import KINDS, hull_rows, table_ship
from scripts.calibration.trials import BANDS, hull_trials, tally


def test_coarse_tables_pass_nothing_that_the_hull_fails():
    counts = Counter()
    for name in ("box", "wigley"):
        ship = TUNING[name]()
        rows, trials = {0.0: hull_rows(ship, 0.0)}, hull_trials(ship, seed=3, count=20)
        for kind in (each for each in KINDS if each.trims == (0.0,)):
            counts += tally(table_ship(ship, rows, kind), trials)
    assert counts["false pass"] == 0
    assert counts["caught"] > 0  # without the uncertainty, these would have passed
    held, sound = (sum(counts[f"{name} {band}"] for band in BANDS[2:]) for name in ("held back", "sound"))
    assert held < sound / 5
