"""Fits tables and tank plans to the width of a page, in characters or in points."""

from collections.abc import Sequence
from itertools import pairwise

from loadcalc.reports.document import Gauge, Row

_ON_CENTRELINE = 0.5  # m
_ABREAST = 0.03  # tanks nearer lengthwise than this share of the plan's length stand in one column


def column_runs(least: Sequence[float], width: float, gap: float) -> list[list[int]]:
    """Split the columns into groups that fit the page. Each repeats the first column. Figures are never wrapped.

    >>> column_runs([10, 8, 8, 8], width=30, gap=2)
    [[0, 1, 2], [0, 3]]
    """
    runs = [[0]]
    for index in range(1, len(least)):
        if len(runs[-1]) > 1 and sum(least[each] + gap for each in runs[-1]) + least[index] > width:
            runs.append([0])
        runs[-1].append(index)
    return runs


def fitted(natural: Sequence[int], least: Sequence[int], width: int, gap: int) -> list[int]:
    """Narrows the widest columns of text until the table fits."""
    widths = [min(each, width) for each in natural]
    while sum(widths) + gap * (len(widths) - 1) > width:
        loose = [index for index, each in enumerate(widths) if each > least[index]]
        if not loose:
            break
        widths[max(loose, key=widths.__getitem__)] -= 1
    return widths


def is_subheading(row: Row) -> bool:
    return row.tone == "strong" and len(row.cells) > 1 and all(cell == "" for cell in row.cells[1:])


def gauge_grid(gauges: Sequence[Gauge], most_columns: int) -> list[list[Gauge | None]]:
    """Rows from port to starboard and columns from aft to forward, so that no tank hides another."""
    if not gauges:
        return []
    columns = _columns(sorted(gauges, key=lambda gauge: gauge.x), max(1, most_columns))
    sides = [
        [sorted((each for each in column if _side(each) == side), key=lambda each: abs(each.y)) for column in columns]
        for side in (-1, 0, 1)
    ]
    port, centre, starboard = (
        [[stack[row] if row < len(stack) else None for stack in stacks] for row in range(max(map(len, stacks)))]
        for stacks in sides
    )
    return [*reversed(port), *centre, *starboard]


def _side(gauge: Gauge) -> int:
    return 0 if abs(gauge.y) < _ON_CENTRELINE else 1 if gauge.y > 0 else -1


def _columns(gauges: list[Gauge], most: int) -> list[list[Gauge]]:
    """Merge neighbouring columns, shortest first, until they fit and no two are at the same position."""
    columns = [[gauge] for gauge in gauges]
    abreast = _ABREAST * (gauges[-1].x - gauges[0].x)
    while len(columns) > 1:
        span, index = min((fore[-1].x - aft[0].x, index) for index, (aft, fore) in enumerate(pairwise(columns)))
        if len(columns) <= most and span > abreast:
            break
        columns[index : index + 2] = [columns[index] + columns[index + 1]]
    return columns
