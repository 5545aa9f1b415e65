"""How far shear and bending on the fitted hull may be from those on the real one.

Many fair hulls agree with the same tables. The fit gives their spread, and this follows it through to the curves.
"""

import numpy as np

from loadcalc.hull.arrays import Floats
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.model.ship.strength import BuoyancyUncertainty
from loadcalc.recovery.fit import Fit

# Calibrated by scripts/measure_recovery.py. The least values are shares of the displacement, and of that x the LBP.
_DEVIATIONS = 2.5
_LEAST_SHEAR, _LEAST_BENDING = 0.0005, 0.00002
_DRAFTS = 8
_STATION_STEP = 3


def buoyancy_uncertainty(fit: Fit) -> BuoyancyUncertainty:
    """The uncertainty of shear force, t, and of bending moment, t.m, along the ship at several drafts."""
    grid = fit.grid
    drafts = np.linspace(0, grid.depth, _DRAFTS + 1)[1:]
    shear, bending = np.array([_at_draft(fit, draft) for draft in drafts]).transpose(1, 0, 2)
    return BuoyancyUncertainty(
        drafts=tuple(drafts.tolist()),
        stations=tuple(grid.x[::_STATION_STEP].tolist()),
        shear=tuple(map(tuple, _greatest_nearby(shear).tolist())),
        bending=tuple(map(tuple, _greatest_nearby(bending).tolist())),
    )


def _at_draft(fit: Fit, draft: float) -> tuple[Floats, Floats]:
    grid, height = fit.grid, np.array([draft])
    under = grid.under(height)[0][0]
    areas = under @ fit.spread
    # Each of those hulls sinks and trims until she again has the same displacement and LCB.
    along = np.array([np.ones_like(grid.x), grid.x])
    wedges = along * (fit.breadths @ grid.at_heights(height)[0])
    totals = along * grid.lengths
    areas -= wedges.T @ np.linalg.solve(totals @ wedges.T, totals @ areas)
    shear = SEA_WATER * _integral(areas, grid.x)
    displacement = SEA_WATER * grid.lengths @ fit.breadths @ under
    return (
        _DEVIATIONS * np.linalg.norm(shear, axis=1) + _LEAST_SHEAR * displacement,
        _DEVIATIONS * np.linalg.norm(_integral(shear, grid.x), axis=1) + _LEAST_BENDING * displacement * grid.lbp,
    )


def _integral(values: Floats, x: Floats) -> Floats:
    return np.pad((values[1:] + values[:-1]) / 2 * np.diff(x)[:, None], ((1, 0), (0, 0))).cumsum(axis=0)


def _greatest_nearby(rows: Floats) -> Floats:
    """At every few stations, so that the table is short."""
    padded = np.pad(rows, ((0, 0), (1, 1)), mode="edge")
    greatest: Floats = np.maximum.reduce([padded[:, :-2], rows, padded[:, 2:]])
    return greatest[:, ::_STATION_STEP]
