"""How far shear and bending on the fitted hull may be from those on the real one.

Many fair hulls agree with the same tables. The fit gives their spread, and this follows it through to the curves.
"""

import numpy as np
from scipy.ndimage import maximum_filter1d

from loadcalc.hull.arrays import Floats
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.model.ship.strength import BuoyancyUncertainty
from loadcalc.recovery.fit import Fit

# Calibrated with scripts/measure_recovery.py, for shear and then for bending.
_DEVIATIONS = (2.7, 2.9)
# A hull that had to be bent further from the usual one is less certain, in proportion.
_USUAL_ODDNESS, _LEAST_ODDNESS = 8.0, 6.5
# What no hull of the family can show, as shares of the displacement and of that x the LBP. It grows with the length of
# her tapers, 1 - Cp, to a power, and it falls toward her ends.
_UNSEEN, _TAPER_POWER = (0.027, 0.0022), 1.5
_LEAST_TAPER = 0.08
_FROM_AN_END = (-0.06, 0.05, 0.2, 0.35)
_UNSEEN_THERE = ((0.05, 0.5, 1.0, 1.0), (0.0, 0.2, 0.7, 1.0))
_BARGE = 2.0  # square ends and sharp rakes are further from any fair hull than the spread of the fit shows
_DRAFTS = 8
_STATION_STEP = 2


def buoyancy_uncertainty(fit: Fit) -> BuoyancyUncertainty:
    """The uncertainty of shear force, t, and of bending moment, t.m, along the ship at several drafts."""
    grid = fit.grid
    drafts = np.linspace(0, grid.depth, _DRAFTS + 1)[1:]
    shear, bending = np.array([_with_rival(fit, draft) for draft in drafts]).transpose(1, 0, 2)
    return BuoyancyUncertainty(
        drafts=tuple(drafts.tolist()),
        stations=tuple(grid.x[::_STATION_STEP].tolist()),
        shear=tuple(map(tuple, shear[:, ::_STATION_STEP].tolist())),
        bending=tuple(map(tuple, bending[:, ::_STATION_STEP].tolist())),
    )


def _with_rival(fit: Fit, draft: float) -> Floats:
    """Two unlike hulls with the same tables show what the tables leave open, so their difference counts in full."""
    own = np.array(_at_draft(fit, draft))
    if fit.rival is None:
        return own
    apart = np.array(_curves(fit, (fit.rival.breadths - fit.breadths)[..., None], draft))[..., 0]
    bands: Floats = _BARGE * np.hypot(np.maximum(own, _at_draft(fit.rival, draft)), apart)
    return bands


def _curves(fit: Fit, changes: Floats, draft: float) -> tuple[Floats, Floats]:
    """The shear and bending that come from changes of the half-breadths, given as [station, waterline, way]."""
    grid, height = fit.grid, np.array([draft])
    areas = grid.under(height)[0][0] @ changes
    # Each of those hulls sinks and trims until she again has the same displacement and LCB.
    along = np.array([np.ones_like(grid.x), grid.x])
    wedges = along * (fit.breadths @ grid.at_heights(height)[0])
    totals = along * grid.lengths
    areas -= wedges.T @ np.linalg.solve(totals @ wedges.T, totals @ areas)
    shear = SEA_WATER * _integral(areas, grid.x)
    return shear, _integral(shear, grid.x)


def _at_draft(fit: Fit, draft: float) -> tuple[Floats, Floats]:
    grid = fit.grid
    sections = fit.breadths @ grid.under(np.array([draft]))[0][0]
    volume = grid.lengths @ sections
    taper = max(1 - volume / (sections.max() * grid.lbp), _LEAST_TAPER)
    from_an_end = 0.5 - np.abs(grid.x / grid.lbp - 0.5)
    bands = []
    for n, curves in enumerate(_curves(fit, fit.spread, draft)):
        unseen = _UNSEEN[n] * taper**_TAPER_POWER * SEA_WATER * volume * grid.lbp**n
        band = np.hypot(
            _greatest_nearby(np.linalg.norm(curves, axis=1)),
            unseen * np.interp(from_an_end, _FROM_AN_END, _UNSEEN_THERE[n]),
        )
        bands.append(_DEVIATIONS[n] * band * max(fit.oddness, _LEAST_ODDNESS) / _USUAL_ODDNESS)
    return bands[0], bands[1]


def _integral(values: Floats, x: Floats) -> Floats:
    return np.pad((values[1:] + values[:-1]) / 2 * np.diff(x)[:, None], ((1, 0), (0, 0))).cumsum(axis=0)


def _greatest_nearby(values: Floats) -> Floats:
    """The real error need not vanish at the very station where the fit's own does."""
    greatest: Floats = maximum_filter1d(values, 3)
    return greatest
