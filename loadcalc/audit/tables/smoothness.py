"""Finds the cells of one column that lie off its curve."""

import numpy as np
from msgspec import Struct

from loadcalc.audit.tables.curves import Band, Floats, Mask, Prediction, predict, predict_each, rolling_median
from loadcalc.audit.tables.excursions import LONGEST_RUN, on_the_curve

FEWEST_ROWS = 6
_ROUNDING = 1.4  # last digits by which a right cell may lie outside a band
_SCATTER = 6.0  # times the usual miss of its neighbours
_BEND_AT_AN_END = 0.2  # of the rise from the nearest row: curves bend fastest where tables begin
# With no row, or only one, on one side, a band is not sure to hold the curve: allow more.
_ALLOWANCE_BY_SUPPORT = np.array([3.0, 2.0, 1.0])


class Verdict(Struct, frozen=True):
    """For each row: whether its cell is off the curve, what the curve gives, and within how much."""

    wrong: Mask
    estimate: Floats
    doubt: Floats
    at_an_end: Mask


def off_the_curve(x: Floats, y: Floats, unit: Floats, longest_run: int = LONGEST_RUN) -> Verdict | None:
    """Find the cells of a column that do not fit a smooth curve through the others.

    Args:
        x: The key of each row, such as the draft, rising.
        y: The cells. NaN is an empty cell.
        unit: The value of each cell's last printed digit, in the unit of `y`.
        longest_run: The most wrong cells in a row to look for.

    Returns:
        A verdict for each row, or None if fewer than six cells are known.
    """
    known = np.isfinite(y)
    if known.sum() < FEWEST_ROWS:
        return None
    trusted = known.copy()
    trusted[known] = on_the_curve(x[known], y[known], unit[known], longest_run)
    if trusted.sum() < FEWEST_ROWS - 1:
        trusted = known.copy()
    _readmit(x, y, unit, trusted)
    _reject_singly(x, y, unit, trusted)
    curve = predict(x[trusted], y[trusted], x)
    return Verdict(known & ~trusted, curve.estimate, unit + curve.doubt() / 2, curve.support == 0)


def _readmit(x: Floats, y: Floats, unit: Floats, trusted: Mask) -> None:
    """Take back the rejected cells that fit the curve, the best fit first."""
    while (aside := np.flatnonzero(np.isfinite(y) & ~trusted)).size:
        own = predict_each(x[trusted], y[trusted])
        scatter = np.interp(x[aside], x[trusted], _scatter(own, y[trusted]))
        curve = predict(x[trusted], y[trusted], x[aside])
        allowed = _misfit(curve, y[aside], unit[aside], scatter) <= 1
        if not allowed.any():
            return
        miss = np.where(allowed, np.abs(y[aside] - curve.estimate), np.inf)
        gap = np.searchsorted(x[trusted], x[aside])
        order = np.lexsort((miss, gap))
        best_of_its_gap = order[np.diff(gap[order], prepend=-1) > 0]
        trusted[aside[best_of_its_gap[allowed[best_of_its_gap]]]] = True


def _reject_singly(x: Floats, y: Floats, unit: Floats, trusted: Mask) -> None:
    """Set aside the lesser errors, which show only against the curvature of their neighbours."""
    while (rows := np.flatnonzero(trusted)).size >= FEWEST_ROWS:
        curve = predict_each(x[rows], y[rows])
        misfit = _misfit(curve, y[rows], unit[rows], _scatter(curve, y[rows]))
        padded = np.pad(misfit, 3)
        worst_nearby = np.max([padded[shift : shift + len(rows)] for shift in range(7)], axis=0)
        rejected = rows[(misfit > 1) & (misfit >= worst_nearby)][: len(rows) - FEWEST_ROWS + 1]
        if not rejected.size:
            return
        trusted[rejected] = False


def _scatter(curve: Prediction, y: Floats) -> Floats:
    """The usual miss near each row: more than rounding in a table read off a plot or made from a mesh."""
    return rolling_median(np.abs(y - curve.estimate), reach=min(8, len(y) - 1))


def _misfit(curve: Prediction, y: Floats, unit: Floats, scatter: Floats) -> Floats:
    """How far each value lies outside the bands, as a multiple of the allowed deviation."""
    noise = np.maximum(_ROUNDING * unit, _SCATTER * scatter)
    noise = np.where(curve.support == 0, np.maximum(noise, _BEND_AT_AN_END * curve.reach), noise)
    allowance = _ALLOWANCE_BY_SUPPORT[np.minimum(curve.support, 2)]

    def outside(band: Band) -> Floats:
        allowed: Floats = allowance * (noise + np.maximum(0.0, band.width - 2 * unit))
        return band.excess(y) / allowed

    return np.maximum(outside(curve.lines), outside(curve.parabolas))
