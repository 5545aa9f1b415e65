"""Reads a ship's table of frames."""

from itertools import accumulate, pairwise

from loadcalc.files.frames import frame_in
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.booklet import FRAMES
from loadcalc.files.tables.table import Table
from loadcalc.files.values.numbers import readings
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve

_SPACINGS = (0.1, 6.0)  # m


def read_frames(spec: TableSpec | None, axes: Axes) -> Curve | None:
    """Metres forward of the AP, by frame number."""
    if spec is None:
        return None
    known = len(spec.place.source.problems)
    table, points = load_table(spec, FRAMES, axes), {}
    if table and "frame" in table.texts and "x" in table.numbers:
        points = _by_position(spec.place, table, with_axes(axes, spec.axes))
    elif table and {"from", "to", "spacing"} <= set(table.numbers):
        points = _by_spacing(spec.place, table)
    if table and len(points) < 2 and len(spec.place.source.problems) == known:
        table_error(spec.place, table, None, "frames need from, to and spacing; or frame and x, in two rows or more")
    if len(spec.place.source.problems) > known:
        spec.place.source.raise_problems()  # or each position by frame would be refused as well
    return Curve(tuple(sorted(points)), tuple(points[number] for number in sorted(points)))


def _by_position(place: Node, table: Table, axes: Axes) -> dict[float, float]:
    points: dict[float, float] = {}
    rows: dict[float, int] = {}
    for row, (name, x) in enumerate(zip(table.texts["frame"], table.numbers["x"], strict=True)):
        frame = frame_in(name)
        numbers = (frame.number,) if frame and not frame.offset else readings(name.lstrip("#"))
        if x is None or not name:
            table_error(place, table, row, "this row needs both a frame and its x; fill it in or delete it")
        # A frame with a name, such as AP or 12a, cannot be asked for by number.
        elif numbers and points.setdefault(numbers[0], axes.x(x)) != axes.x(x):
            table_error(place, table, row, f"frame {name} is repeated with another x; keep the right row")
        elif numbers:
            rows[numbers[0]] = row
    ordered = sorted(points)
    way = 1 if not ordered or points[ordered[-1]] > points[ordered[0]] else -1
    for one, other in pairwise(ordered):
        # A lengthened ship has lettered frames between two of her old ones.
        spacing = way * (points[other] - points[one]) / max(other - one, abs(rows[other] - rows[one]))
        if not _SPACINGS[0] <= spacing <= _SPACINGS[1]:
            message = f"frames {one:g} to {other:g} come out {spacing:.3g} m apart; check both rows, and the unit of x"
            table_error(place, table, rows[other], message)
            break
    return points


def _by_spacing(place: Node, table: Table) -> dict[float, float]:
    runs = []
    for row, (first, last, spacing) in enumerate(zip(*map(table.values, ("from", "to", "spacing")), strict=True)):
        if first is None or last is None or spacing is None or last <= first:
            table_error(place, table, row, "this row needs a first frame, a higher last frame and their spacing")
            return {}
        runs.append((first, last, spacing, row))
    runs.sort()
    for before, (first, _, _, row) in pairwise(runs):
        if first != before[1]:
            table_error(
                place, table, row, f"this run starts at frame {first:g}; start it where one ends, {before[1]:g}"
            )
            return {}
    numbers = (runs[0][0], *(last for _, last, _, _ in runs))
    along = tuple(accumulate(((last - first) * spacing for first, last, spacing, _ in runs), initial=0.0))
    if (origin := Curve(numbers, along).at(0.0)) is None:
        table_error(place, table, None, "these runs miss frame 0, which is at the AP; add it, or give frame and x")
        return {}
    return {number: x - origin for number, x in zip(numbers, along, strict=True)}
