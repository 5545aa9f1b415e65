"""A table of offsets: one point a row, or half-breadths in a grid of stations and waterlines."""

from collections import defaultdict
from itertools import pairwise
from pathlib import Path

import numpy as np

from loadcalc.files.tables.read import read_table
from loadcalc.files.tables.table import Column, Layout, Series, Table
from loadcalc.hull.arrays import Floats
from loadcalc.hull.lofting import loft
from loadcalc.model.axes import Directed
from loadcalc.model.errors import InputError, Problem

OFFSETS = Layout(
    "offsets",
    (
        Column("x", "x", "Position of the station"),
        Column("z", "length", "Height above the baseline, m"),
        Column("y", "length", "Half-breadth, m", low=0),
        Column("station", "x", "In place of x"),
        Column("waterline", "length", "In place of z"),
        Column("height", "length", "In place of z"),
        Column("half_breadth", "length", "In place of y", low=0),
    ),
    Series("station", "length"),
)
_NAMES = {"x": ("x", "station"), "y": ("y", "half_breadth"), "z": ("z", "height", "waterline")}
_FORMS = "give columns x, y and z; or x, then one column a waterline headed with its height in metres"

# A station's points from keel to deck, as (line, y, z). A blank in a grid has no y.
_Points = list[tuple[int, float | None, float]]


def read_offsets(path: Path) -> tuple[Floats, tuple[str, ...]]:
    table = read_table(path, OFFSETS)
    stations = _grid(table) if table.series else _rows(table)
    if any(isinstance(x, Directed) for x in stations):
        raise _refusal(table, "give each station's x as a signed number, without F or A")
    if len(stations) < 2:
        raise _refusal(table, "a hull needs offsets at two stations or more")
    problems = [problem for x, points in stations.items() for problem in _faults(x, points, table.file)]
    if problems:
        raise InputError(*problems)
    is_grid = len({tuple(z for _, _, z in points) for points in stations.values()}) == 1
    triangles = loft([_section(x, stations[x]) for x in sorted(stations)], is_grid)
    if not len(triangles):
        raise _refusal(table, "every half-breadth is 0")
    blanks = sum(column.count(None) for column in table.series.values())
    remark = f"took {blanks} blank offset{'s' * (blanks > 1)} to lie under the keel or over the deck"
    return triangles, (*map(str, table.warnings), *([remark] if blanks else []))


def _column(table: Table, axis: str) -> list[float] | None:
    name = next((each for each in _NAMES[axis] if each in table.numbers), None)
    if name is None:
        return None
    values = [each for each in table.numbers[name] if each is not None]
    if len(values) < len(table.lines):
        blanks = [line for line, each in zip(table.lines, table.numbers[name], strict=True) if each is None]
        raise InputError(*(Problem(f"{name} is blank; every row needs one", table.file, line) for line in blanks))
    widest = max((high - low for low, high in pairwise(sorted(set(values)))), default=0)
    if name in ("station", "waterline") and widest == 1:
        raise _refusal(table, f"these look like {name} numbers; give distances in metres, headed {axis}")
    return values


def _rows(table: Table) -> dict[float, _Points]:
    x, y, z = (_column(table, axis) for axis in "xyz")
    if x is None or y is None or z is None:
        raise _refusal(table, f"this is not a table of offsets; {_FORMS}")
    stations: dict[float, _Points] = defaultdict(list)
    for station, *point in zip(x, table.lines, y, z, strict=True):
        stations[station].append((int(point[0]), point[1], point[2]))
    waterlines = sorted(set(z))
    is_grid = all(len({z for _, _, z in points}) == len(points) for points in stations.values())
    if is_grid and len(waterlines) == max(map(len, stations.values())):
        return {x: _on_waterlines(points, waterlines) for x, points in stations.items()}
    return {x: points[::-1] if points[0][2] > points[-1][2] else points for x, points in stations.items()}


def _on_waterlines(points: _Points, waterlines: list[float]) -> _Points:
    """A station's points as a grid row, so that each joins the matching point of the next station."""
    heights, breadths = zip(*sorted((z, y or 0.0) for _, y, z in points), strict=True)
    return [
        (points[0][0], float(np.interp(z, heights, breadths)) if heights[0] <= z <= heights[-1] else None, z)
        for z in waterlines
    ]


def _grid(table: Table) -> dict[float, _Points]:
    x, z = _column(table, "x"), _column(table, "z")
    down = x or z
    if down is None or (x and z):
        raise _refusal(table, f"cannot tell whether the rows are stations or waterlines; {_FORMS}")
    if unread := [text for text in table.unused if any(each.isdigit() for each in text) or "deck" in text.lower()]:
        raise _refusal(table, f'the heading "{unread[0]}" is not a distance; {_FORMS}')
    if empty := [heading for heading, column in table.series.items() if set(column) == {None}]:
        raise _refusal(table, f"the column {empty[0]:g} has no half-breadths; give them or delete it")
    stations: dict[float, _Points] = defaultdict(list)
    for row, (line, position) in enumerate(zip(table.lines, down, strict=True)):
        if position in down[:row]:
            raise InputError(Problem(f"{position:g} has a row already; keep one", table.file, line))
        for heading, column in table.series.items():
            stations[position if x else heading].append((line, column[row], heading if x else position))
    return {station: sorted(points, key=lambda point: point[2]) for station, points in stations.items()}


def _faults(x: float, points: _Points, file: str) -> list[Problem]:
    given = [number for number, (_, y, _) in enumerate(points) if y is not None]
    if not given:
        return [Problem(f"the station at x {x:g} has no half-breadths; give them or delete it", file, points[0][0])]
    remedy = "give 0 where there is no hull"
    return [
        Problem(
            f"the half-breadth at x {x:g}, z {z:g} is {'blank' if y is None else 'negative'}; {remedy}",
            file,
            line,
        )
        for line, y, z in points[given[0] : given[-1] + 1]
        if y is None or y < 0
    ]


def _section(x: float, points: _Points) -> Floats:
    """A blank under the keel or over the deck takes the nearest point, which keeps a grid in line."""
    given = [(x, y, z) for _, y, z in points if y is not None]
    below = next(number for number, (_, y, _) in enumerate(points) if y is not None)
    return np.array([given[0]] * below + given + [given[-1]] * (len(points) - below - len(given)))


def _refusal(table: Table, message: str) -> InputError:
    return InputError(Problem(message, table.file, table.header_line))
