"""A table of offsets: one point a row, or half-breadths in a grid of stations and waterlines."""

import re
from collections import defaultdict
from itertools import pairwise
from pathlib import Path

import numpy as np

from loadcalc.files.meshes.stations import Points, Station, has_unit, is_drawn_in_order, numbered_to, sections_of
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


def read_offsets(path: Path, lbp: float | None = None, scale: float = 1.0) -> tuple[Floats, tuple[str, ...]]:
    """The triangles, and notes on what was assumed. Numbered stations divide `lbp`, m."""
    table = read_table(path, OFFSETS)
    if scale != 1 and any(re.search("(?i)w.?l", text) and has_unit(text) for text in table.headings.values()):
        raise _refusal(table, "its waterlines have a unit, and `scale` would convert them again; give plain numbers")
    stations = _grid(table) if table.series else _rows(table)
    positions = [x for x, _ in stations]
    if any(isinstance(x, Directed) for x in positions):
        raise _refusal(table, "give each station's x as a signed number, without F or A")
    if len(set(positions)) < 2:
        raise _refusal(table, "a hull needs offsets at two stations or more")
    problems = [problem for x, points in stations for problem in _faults(x, points, table.file)]
    if problems:
        raise InputError(*problems)
    spacing, notes = _station_spacing(table, positions, lbp and lbp / scale)
    is_grid = len({tuple(z for _, _, z in points) for _, points in stations}) == 1
    # The two sections of a step keep their order, so it must be that from aft.
    stations = sorted(stations[::-1] if positions[0] > positions[-1] else stations, key=lambda station: station[0])
    triangles = loft([_section(x * spacing, points) for x, points in stations], is_grid)
    if not len(triangles):
        raise _refusal(table, "every half-breadth is 0")
    if steps := [f"{aft:g}" for aft, fore in pairwise(sorted(positions)) if aft == fore]:
        notes.append(f"took the two sections at x {' and '.join(steps)} as a step")
    if blanks := sum(column.count(None) for column in table.series.values()):
        notes.append(f"took {blanks} blank offset{'s' * (blanks > 1)} to lie under the keel or over the deck")
    return triangles, (*map(str, table.warnings), *notes)


def _station_spacing(table: Table, positions: list[float], lbp: float | None) -> tuple[float, list[str]]:
    """The length of one unit of `positions`, which is 1 unless they are station numbers."""
    in_rows = "x" in table.numbers or "station" in table.numbers
    heading = table.headings.get("x" if "x" in table.numbers else "station" if in_rows else positions[0], "")
    if not re.match("(?i)st|ord|sec", heading) or has_unit(heading):
        return 1.0, []
    last = numbered_to(positions)
    if last and lbp:
        return lbp / last, [f"took stations 0 to {last} to divide the LBP equally (if they are distances, head them x)"]
    if max(high - low for low, high in pairwise(sorted(positions))) == 1:
        raise _refusal(table, "these look like station numbers; give distances in metres, headed x")
    return 1.0, ["took the stations as distances, not as station numbers"] if last else []


def _column(table: Table, axis: str) -> list[float] | None:
    name = next((each for each in _NAMES[axis] if each in table.numbers), None)
    if name is None:
        return None
    values = [each for each in table.numbers[name] if each is not None]
    if len(values) < len(table.lines):
        blanks = [line for line, each in zip(table.lines, table.numbers[name], strict=True) if each is None]
        raise InputError(*(Problem(f"{name} is blank; every row needs one", table.file, line) for line in blanks))
    widest = max((high - low for low, high in pairwise(sorted(set(values)))), default=0)
    if name == "waterline" and widest == 1 and not has_unit(table.headings[name]):
        raise _refusal(table, f"these look like {name} numbers; give distances in metres, headed {axis}")
    return values


def _rows(table: Table) -> list[Station]:
    x, y, z = (_column(table, axis) for axis in "xyz")
    if x is None or y is None or z is None:
        raise _refusal(table, f"this is not a table of offsets; {_FORMS}")
    stations: dict[float, Points] = defaultdict(list)
    for station, *point in zip(x, table.lines, y, z, strict=True):
        stations[station].append((int(point[0]), point[1], point[2]))
    sections, waterlines = sections_of(list(stations.items())), sorted(set(z))
    is_grid = all(len({z for _, _, z in points}) == len(points) for _, points in sections)
    is_grid &= len(waterlines) == max(len(points) for _, points in sections)
    if is_grid and not any(is_drawn_in_order(points) for _, points in sections):
        return [(x, _on_waterlines(points, waterlines)) for x, points in sections]
    return sections


def _on_waterlines(points: Points, waterlines: list[float]) -> Points:
    """A station's points as a grid row, so that each joins the matching point of the next station."""
    heights, breadths = zip(*sorted((z, y or 0.0) for _, y, z in points), strict=True)
    return [
        (points[0][0], float(np.interp(z, heights, breadths)) if heights[0] <= z <= heights[-1] else None, z)
        for z in waterlines
    ]


def _grid(table: Table) -> list[Station]:
    x, z = _column(table, "x"), _column(table, "z")
    down = x or z
    if down is None or (x and z):
        raise _refusal(table, f"cannot tell whether the rows are stations or waterlines; {_FORMS}")
    if unread := [text for text in table.unused if any(each.isdigit() for each in text) or "deck" in text.lower()]:
        raise _refusal(table, f'the heading "{unread[0]}" is not a distance; {_FORMS}')
    if empty := [heading for heading, column in table.series.items() if set(column) == {None}]:
        raise _refusal(table, f"the column {empty[0]:g} has no half-breadths; give them or delete it")
    stations: dict[tuple[float, bool], Points] = defaultdict(list)
    for row, (line, position) in enumerate(zip(table.lines, down, strict=True)):
        is_step = bool(x) and min(down) < position < max(down) and down.index(position) == row - 1
        if position in down[:row] and not is_step:
            raise InputError(Problem(f"{position:g} has a row already; keep one", table.file, line))
        for heading, column in table.series.items():
            stations[position if x else heading, is_step].append((line, column[row], heading if x else position))
    return [(station, sorted(points, key=lambda point: point[2])) for (station, _), points in stations.items()]


def _faults(x: float, points: Points, file: str) -> list[Problem]:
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


def _section(x: float, points: Points) -> Floats:
    """A blank under the keel or over the deck takes the nearest point, which keeps a grid in line."""
    given = [(x, y, z) for _, y, z in points if y is not None]
    below = next(number for number, (_, y, _) in enumerate(points) if y is not None)
    return np.array([given[0]] * below + given + [given[-1]] * (len(points) - below - len(given)))


def _refusal(table: Table, message: str) -> InputError:
    return InputError(Problem(message, table.file, table.header_line))
