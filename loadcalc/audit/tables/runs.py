"""Faults of a long run of rows, which leave each row in line with its neighbours: a stuck value, a lost sign."""

from itertools import pairwise

import numpy as np

from loadcalc.audit.tables.cells import material
from loadcalc.audit.tables.curves import Floats, Indices
from loadcalc.audit.tables.sheet import Sheet, SheetColumn

_SHORTEST_RUN = 3
_BESIDE = 3  # rows that give the slope on each side
_JUMP = 2.5  # times the steps beside it
_NEVER_LEVEL = ("km", "kb")  # nor can these stay the same to the end of a table
_FEWEST_ROWS = 6
_SPARSE_ROWS = 12  # in a dense table a bend is lost in the rounding, so it is also read at about so many rows


def check_stuck_runs(sheet: Sheet, key: str, column: SheetColumn) -> None:
    """A real level stretch, such as TPC on a straight side, is left without a jump. A stuck one has to catch up."""
    rows = np.flatnonzero(np.isfinite(column.values))
    x, y = sheet[key][rows], column.values[rows]
    starts = [0, *(np.flatnonzero(np.diff(y)) + 1), len(y)]
    for first, end in pairwise(starts):
        last = end - 1
        if end - first < _SHORTEST_RUN or first < 2:
            continue
        before = _slope(x, y, max(0, first - 1 - _BESIDE), first - 1)
        least = max(material(sheet, column, float(y[first])), 3 * column.unit)
        if end + 1 < len(y):
            after = _slope(x, y, end, min(len(y) - 1, end + _BESIDE))
            sides = ((before, first - 1), (after, last))
            jumps = any(
                abs(y[at + 1] - y[at]) > _JUMP * abs(slope) * (x[at + 1] - x[at]) + least for slope, at in sides
            )
            spare = (abs(before) + abs(after)) / 2
            goes_on = min(before, after) - spare <= _slope(x, y, first - 1, end) <= max(before, after) + spare
            is_stuck = bool(before and after and jumps and goes_on)
        else:
            step = abs(before) * (x[first] - x[first - 1])
            is_stuck = column.name in _NEVER_LEVEL and step > 5 * column.unit and step * (last - first) > 3 * least
        if is_stuck:
            message = (
                f"{column.show(y[first])} is repeated in all {end - first} rows from {key} {x[first]:g} to "
                f"{x[last]:g}, in a column that moves; compare them with the booklet"
            )
            sheet.note(int(rows[first]), column.name, "error", message)


def _slope(x: Floats, y: Floats, first: int, last: int) -> float:
    return float((y[last] - y[first]) / (x[last] - x[first])) if x[last] != x[first] else 0.0


def sign_change(sheet: Sheet, key: str, column: SheetColumn) -> int | None:
    """The row from which a column would run on smoothly with the other sign, as it does not with its own."""
    rows = np.flatnonzero(np.isfinite(column.values))
    x, y = sheet[key][rows], column.values[rows]
    if len(rows) < _FEWEST_ROWS or np.any(np.diff(x) <= 0):
        return None
    for stride in dict.fromkeys((1, max(1, len(rows) // _SPARSE_ROWS))):
        cuts = np.arange(2 * stride, len(rows) - stride)
        given, turned = (_roughness(x, y, cuts, stride, sign) for sign in (1, -1))
        usual = np.median(given)
        gains = np.where((turned < given / 4) & (given > 8 * column.unit + 4 * usual), given - turned, 0.0)
        if gains.any():
            best = int(cuts[np.argmax(gains)])
            # Of the rows about a crossing, the sign changes at the one that leaves the least bend.
            near = np.arange(max(2, best - stride), min(len(rows) - 1, best + stride + 1))
            gain = _roughness(x, y, near, 1, 1) - _roughness(x, y, near, 1, -1)
            return int(rows[near[np.argmax(gain)]])
    return None


def _roughness(x: Floats, y: Floats, cuts: Indices, stride: int, sign: int) -> Floats:
    """The two bends about each cut, with the rows from the cut on multiplied by `sign`."""
    rows = cuts[:, None] + stride * np.arange(-2, 2)
    slopes = np.diff(y[rows] * [1, 1, sign, sign]) / np.diff(x[rows])
    bends: Floats = np.abs(np.diff(slopes)).sum(axis=1) * np.diff(x[rows]).mean(axis=1)
    return bends


def check_lost_sign(sheet: Sheet, key: str, column: SheetColumn, *, is_below: bool = False) -> bool:
    """Report a lost sign, if there is one. `is_below` if the rows before the change are known to be the wrong ones."""
    row = sign_change(sheet, key, column)
    if row is None:
        return False
    mark = "letter" if column.lettered else "sign"
    where = f"{'before' if is_below else 'from'} {key} {sheet[key][row]:g}"
    message = f"seems to have lost its {mark} {where}: it runs on smoothly with the other; compare it with the booklet"
    sheet.note(row, column.name, "error", message)
    return True
