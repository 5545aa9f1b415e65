"""Reads a tank's or a hold's sounding table."""

import re
from itertools import pairwise
from typing import Any

from msgspec.structs import replace

from loadcalc.files.ship.spaces.row import CompartmentRow
from loadcalc.files.ship.spaces.sounding_levels import full_centre, read_levels
from loadcalc.files.spec import convert
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.booklet import SOUNDINGS
from loadcalc.files.tables.layouts.soundings import HEEL_CORRECTIONS, HEEL_VOLUME_CORRECTIONS
from loadcalc.files.tables.table import Key, Layout, Table
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.errors import Problem
from loadcalc.model.ship.soundings import Gauge, HeelCorrections, SoundingTable

_CAPACITY_SLACK = 0.005
WAVER = 0.005  # of the volume: yards' trim columns dip a little where the liquid is up the pipe
_DEEPEST_TANK = 45.0  # m
_PIPE_SLACK = 3.0  # m: a pipe may stand a little outside its tank
NEAR_AN_END = 0.3  # of the tank's length


def add_soundings(row: CompartmentRow, fields: dict[str, Any]) -> None:
    """Add the row's table and pipe to a compartment's `fields`, and from the table what the row left out."""
    if named := _named_table(row, "table", SOUNDINGS):
        _add_table(row, fields, *named)
    if (table := fields.get("soundings")) is None:
        return
    x, y = row.number("pipe"), row.number("pipe_y")
    fields["soundings"] = table = replace(
        table,
        pipe=table.pipe if x is None else row.axes.x(x),
        pipe_y=table.pipe_y if y is None else row.axes.y(y),
        pipe_height=row.number("pipe_height") or table.pipe_height,
        heel=_heel_corrections(row, table.gauge),
    )
    if table.pipe is not None and fields["aft"] is not None:
        _check_pipe(row, table, (table.pipe - fields["aft"]), fields["fore"] - fields["aft"])


def _named_table(row: CompartmentRow, column: str, layout: Layout) -> tuple[Table, Axes] | None:
    place, node, name = row.spec.place, row.nested(column), row.text(column)
    if name and not place.source.resolve(name).is_file():
        row.error(f'its {column} "{name}" is not there; the path starts from {place.source.path.parent}')
        return None
    if name:
        spec = TableSpec(place=node or place, file=name)
    elif node is None or not node.value or (spec := convert(node, TableSpec, column)) is None:
        return None
    table = load_table(spec, layout, row.axes)
    return (table, with_axes(row.axes, spec.axes)) if table else None


def _add_table(row: CompartmentRow, fields: dict[str, Any], table: Table, axes: Axes) -> None:
    place = row.spec.place
    gauge: Gauge = "sounding" if "sounding" in table.numbers else "ullage"
    keys: dict[float, Key] = {axes.trim(heading) + 0.0: heading for heading in table.series}
    if "volume" in table.numbers:
        keys.setdefault(0.0, "volume")
    if gauge not in table.numbers or not keys:
        wanted = "a column headed sounding or ullage" if keys else "a volume or a column for each trim"
        passed_over = f"; these headings are not known: {', '.join(table.unused)}" if table.unused else ""
        table_error(place, table, None, f"the sounding table of {row.id} needs {wanted}{passed_over}")
        return
    if table.unused and 0.0 not in keys:
        _warn(row, f"its table has no even-keel column; if that is among {', '.join(table.unused)}, head it 0")
    known = len(place.source.problems)
    _check_levels(place, table, gauge)
    trims = tuple(sorted(keys))
    volumes = tuple(_volumes(place, table, gauge, keys[trim]) for trim in trims)
    if len(place.source.problems) > known:
        return
    both = gauge == "sounding" and "ullage" in table.numbers
    other_gauge = _curve(place, table, "ullage", "sounding", first_wins=True) if both else None
    soundings = SoundingTable(
        file=table.file,
        gauge=gauge,
        trims=trims,
        volumes=volumes,
        other_gauge=other_gauge if other_gauge and other_gauge.xs else None,
    )
    fullest = max(volumes[soundings.even_keel_index].ys)
    capacity = fields["capacity"] = fields["capacity"] or fullest
    if fullest > capacity * (1 + _CAPACITY_SLACK):
        _warn(row, f"its table runs to {fullest:g} m3, but its capacity is {capacity:g} m3; check both")
    volume_key = keys[trims[soundings.even_keel_index]]
    fields["levels"] = read_levels(table, volume_key, axes, row, fields)
    fields["centre"] = fields["centre"] or full_centre(fields["levels"], capacity, row)
    fields["soundings"] = soundings


def _check_levels(place: Node, table: Table, gauge: Gauge) -> None:
    deepest = max((level for level in table.numbers[gauge] if level is not None), default=0.0)
    if deepest > _DEEPEST_TANK:
        table_error(place, table, None, f'{gauge}s run to {deepest:g} m; if they are cm, head them "{gauge} (cm)"')
    for row, level in enumerate(table.numbers[gauge]):
        if level is None:
            table_error(place, table, row, f"this row has no {gauge}; add it")


def _curve(place: Node, table: Table, by: str, key: Key, *, first_wins: bool = False) -> Curve:
    points: dict[float, float] = {}
    for row, (level, value) in enumerate(zip(table.numbers[by], table.values(key), strict=True)):
        if level is not None and value is not None and points.setdefault(level, value) != value and not first_wins:
            table_error(place, table, row, f"{by} {level:g} m is repeated with other figures; keep the right row")
    levels = tuple(sorted(points))
    return Curve(levels, tuple(points[level] for level in levels))


def _volumes(place: Node, table: Table, gauge: Gauge, key: Key) -> Curve:
    column = _curve(place, table, gauge, key)
    heading = table.headings.get(key, key)
    if not column.xs:
        table_error(place, table, None, f'the column "{heading}" is empty; fill it or delete it')
    points = list(zip(column.xs, column.ys, strict=True))
    for (_, less), (level, more) in pairwise(points if gauge == "sounding" else reversed(points)):
        if more < less * (1 - WAVER):
            message = f'under "{heading}" the volume falls from {less:g} to {more:g} m3 as the liquid rises'
            table_error(place, table, table.numbers[gauge].index(level), f"{message}; correct the wrong figure")
            break
    return column


def _heel_corrections(row: CompartmentRow, gauge: Gauge) -> HeelCorrections | None:
    to_reading = _named_table(row, "heel_table", HEEL_CORRECTIONS)
    to_volume = _named_table(row, "heel_volume_table", HEEL_VOLUME_CORRECTIONS)
    if to_reading and to_volume:
        row.error("has both a heel_table and a heel_volume_table; keep one")
    if (named := to_reading or to_volume) is None:
        return None
    table, place = named[0], row.spec.place
    if gauge not in table.numbers or not table.series:
        table_error(place, table, None, f"the heel corrections of {row.id} need its {gauge}, and a column a heel")
        return None
    curves = {}
    for heel in table.series:
        column = _curve(place, table, gauge, heel)
        # Corrections are in the reading's unit, unless their heading gives its own.
        own_unit = to_volume or heel in table.factors or re.search(r"(?i)\bm\b", table.headings.get(heel, ""))
        unit = 1.0 if own_unit else table.factors.get(gauge, 1.0)
        if column.xs:
            curves[heel + 0.0] = Curve(column.xs, tuple(unit * each for each in column.ys))
    curves.setdefault(0.0, Curve((-1e9, 1e9), (0.0, 0.0)))
    # No pipe is 40 m from its tank's centre, which would be 0.7 m for each degree.
    if to_reading and any(max(map(abs, curve.ys)) > 0.7 * abs(heel) for heel, curve in curves.items()):
        table_error(place, table, None, 'these heel corrections are too large for metres; head them as "1 (cm)"')
    heels = tuple(sorted(curves))
    return HeelCorrections(
        added_to="reading" if to_reading else "volume", heels=heels, corrections=tuple(curves[each] for each in heels)
    )


def _check_pipe(row: CompartmentRow, table: SoundingTable, from_aft_end: float, length: float) -> None:
    if not -_PIPE_SLACK <= from_aft_end <= length + _PIPE_SLACK:
        row.error("its pipe is not between its aft and fore ends; give its position along the ship, as for lcg")
        return
    along = from_aft_end / length
    if len(table.trims) < 2 or NEAR_AN_END < along < 1 - NEAR_AN_END:
        return
    # Liquid runs towards a pipe at the low end, so the same reading there means less of it.
    by_the_head, by_the_stern = table.volumes[0], table.volumes[-1]
    gain = sum(by_the_stern.held(level) - by_the_head.held(level) for level in by_the_head.xs)
    if gain and (gain > 0) == (along < 0.5):
        end = "aft" if along < 0.5 else "forward"
        _warn(row, f"with its pipe {end}, its trim columns seem to have the other sign; check trim_positive in `axes`")


def _warn(row: CompartmentRow, message: str) -> None:
    warning = Problem(f"{row.id}: {message}", row.table.file, row.table.lines[row.index])
    row.spec.place.source.warnings.append(str(warning))
