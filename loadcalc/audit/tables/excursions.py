"""Tells runs of wrong cells from real steps, by the shortest description of a column.

A cell on the curve is described by its distance from the line through the two cells before it. A wrong
cell is described by its distance from the curve, and costs a little extra. A distance d costs
log(1 + d / unit), so nothing depends on the size of the ship. A real step leaves and stays, and is
cheapest as part of the curve. An error leaves and comes back, and is cheapest set aside. The cheapest
choice for the whole column is found by dynamic programming.
"""

import numpy as np

from loadcalc.audit.tables.curves import Floats, Indices, Mask

LONGEST_RUN = 15
_RUN_COST = 1.0
_CELL_COST = 0.9
_LONGEST_AT_AN_END = 2
_BLOCK = 512  # rows costed at once, to bound memory


def on_the_curve(x: Floats, y: Floats, unit: Floats, longest_run: int = LONGEST_RUN) -> Mask:
    """Which cells to build the curve from. `x` rises, and `unit` is each cell's last printed digit."""
    count = len(x)
    gaps = np.arange(1, min(longest_run + 1, count - 1) + 1)
    rows = np.arange(count)
    before = rows[:, None] - gaps  # [row, gap]: the cell on the curve before this one
    possible = before >= 0
    before = np.maximum(before, 0)
    slopes = (y[:, None] - y[before]) / np.where(possible, x[:, None] - x[before], 1.0)
    skipping = np.where(possible, _skipping_costs(x, y, unit, slopes), np.inf)
    rise = _cost(y[:, None] - y[before], unit[:, None])
    opening = _end_costs(y, unit)[before] + rise

    total = np.full(before.shape, np.inf)
    came_from = np.zeros(before.shape, dtype=np.intp)
    for start in range(0, count, _BLOCK):
        block = slice(start, start + _BLOCK)
        # The shorter of the two bases, so that a step costs the same from either side.
        run = x[block, None] - x[before[block]]
        base = np.minimum(run[:, :, None], (x[:, None] - x[before])[before[block]])
        bending = _cost((slopes[block, :, None] - slopes[before[block]]) * base, unit[block, None, None])
        for row in rows[block]:
            options = total[before[row]] + bending[row - start]
            best = options.min(axis=1)
            came_from[row] = np.where(opening[row] <= best, -1, options.argmin(axis=1))
            total[row] = np.minimum(opening[row], best) + skipping[row]
    closing = _end_costs(y[::-1], unit[::-1])[::-1, None] + rise
    return _trace_back(total + closing, before, came_from)


def _cost(distance: Floats, unit: Floats) -> Floats:
    return np.log1p(np.abs(distance) / unit)


def _skipping_costs(x: Floats, y: Floats, unit: Floats, slopes: Floats) -> Floats:
    """[row, gap]: the cost of setting aside the cells in the gap that ends at this row."""
    costs = np.zeros(slopes.shape)
    previous = np.zeros(slopes.shape)
    costs[:, 1:] = _RUN_COST
    for back in range(1, slopes.shape[1]):
        cell = np.maximum(np.arange(len(x)) - back, 0)
        distance = (y[cell] - y)[:, None] - slopes * (x[cell] - x)[:, None]
        # A digit misread the same way down several rows is described once.
        cheaper = np.minimum(np.abs(distance), np.abs(distance - previous))
        costs[:, back:] += _CELL_COST + _cost(cheaper, unit[cell, None])[:, back:]
        previous = distance
    return costs


def _end_costs(y: Floats, unit: Floats) -> Floats:
    """The cost of starting the curve at each row."""
    costs = np.full(len(y), np.inf)
    costs[0] = 0.0
    for first in range(1, min(_LONGEST_AT_AN_END, len(y) - 4) + 1):
        costs[first] = _RUN_COST + np.sum(2 * _CELL_COST + _cost(y[:first] - y[first], unit[:first]))
    return costs


def _trace_back(total: Floats, before: Indices, came_from: Indices) -> Mask:
    kept = np.zeros(len(total), dtype=np.bool_)
    row, gap = divmod(int(np.argmin(total)), total.shape[1])
    kept[row] = True
    while gap >= 0:
        row, gap = int(before[row, gap]), int(came_from[row, gap])
        kept[row] = True
    return kept
