"""How far shear and bending on the fitted hull may be from those on the real one.

Many fair hulls agree with the same tables. The fit gives some of them, and this follows them through to the curves.
"""

import numpy as np
from scipy.ndimage import maximum_filter1d

from loadcalc.hull.arrays import Floats
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.model.ship.strength import BuoyancyUncertainty
from loadcalc.recovery.fit import Fit

# Calibrated on the `known` and `calibration` hulls of scripts/measure_recovery.py.
_DEVIATIONS = 3.0
_OTHER_MTC = 1.5  # the cause may be a wrong LBP, which also misplaces her bow
_DOUBTFUL = 1.5
# What no hull of the fit can show, as shares of the displacement and of that x the LBP. It grows as the root of the
# length of her tapers, 1 - Cp, and it falls toward her ends.
_UNSEEN, _LEAST_TAPER = (0.0063, 0.00076), 0.1
_FROM_AN_END = (-0.06, 0.05, 0.2, 0.35)
_UNSEEN_THERE = ((0.05, 0.5, 1.0, 1.0), (0.0, 0.2, 0.7, 1.0))
_DRAFTS = 8
_STATION_STEP = 2


def buoyancy_uncertainty(fit: Fit) -> BuoyancyUncertainty:
    """The uncertainty of shear force, t, and of bending moment, t.m, along the ship at several drafts."""
    grid = fit.grid
    drafts = np.linspace(0, grid.depth, _DRAFTS + 1)[1:]
    shear, bending = np.array([_at_draft(fit, draft) for draft in drafts]).transpose(1, 0, 2)
    widening = _OTHER_MTC**fit.has_other_mtc * _DOUBTFUL**fit.is_doubtful
    shear, bending = widening * shear, widening * bending
    return BuoyancyUncertainty(
        drafts=tuple(drafts.tolist()),
        stations=tuple(grid.x[::_STATION_STEP].tolist()),
        shear=tuple(map(tuple, shear[:, ::_STATION_STEP].tolist())),
        bending=tuple(map(tuple, bending[:, ::_STATION_STEP].tolist())),
    )


def _curves(fit: Fit, draft: float) -> tuple[Floats, Floats]:
    """By how much the shear and the bending of the other hulls differ, as [station, hull].

    Each is multiplied by the root of its chance, so that their squares add up to the variance.
    """
    grid, height = fit.grid, np.array(draft)
    own = fit.breadths @ grid.under(height)
    of_rivals = [np.sqrt(each.chance) * (each.breadths @ each.grid.under(height) - own) for each in fit.rivals]
    areas = 2 * np.column_stack([grid.under(height) @ fit.others / np.sqrt(fit.others.shape[2]), *of_rivals])
    # Each of those hulls sinks and trims until she again has the same displacement and LCB.
    along = np.array([np.ones_like(grid.x), grid.x])
    wedges = along * (fit.breadths @ grid.at_heights(height) + 1e-6)
    totals = along * np.gradient(grid.x)
    areas -= wedges.T @ np.linalg.solve(totals @ wedges.T, totals @ areas)
    shear = SEA_WATER * _integral(areas, grid.x)
    return shear, _integral(shear, grid.x)


def _at_draft(fit: Fit, draft: float) -> list[Floats]:
    grid = fit.grid
    sections = 2 * fit.breadths @ grid.under(np.array(draft))
    volume = np.gradient(grid.x) @ sections
    taper = max(1 - volume / (sections.max() * grid.lbp), _LEAST_TAPER)
    from_an_end = 0.5 - np.abs(grid.x / grid.lbp - 0.5)
    bands = []
    for n, curves in enumerate(_curves(fit, draft)):
        unseen = _UNSEEN[n] * np.sqrt(taper) * SEA_WATER * volume * grid.lbp**n
        # The real error need not vanish at the very station where that of the other hulls does.
        spread = maximum_filter1d(np.sqrt(np.sum(curves**2, axis=1)), 3)
        bands.append(_DEVIATIONS * np.hypot(spread, unseen * np.interp(from_an_end, _FROM_AN_END, _UNSEEN_THERE[n])))
    return bands


def _integral(values: Floats, x: Floats) -> Floats:
    return np.pad((values[1:] + values[:-1]) / 2 * np.diff(x)[:, None], ((1, 0), (0, 0))).cumsum(axis=0)
