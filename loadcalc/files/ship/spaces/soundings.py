"""Reads a tank's or a hold's sounding table."""

from itertools import pairwise
from typing import Any

from msgspec.structs import replace

from loadcalc.files.ship.spaces.row import CompartmentRow
from loadcalc.files.ship.spaces.sounding_corrections import read_corrections
from loadcalc.files.ship.spaces.sounding_levels import full_centre, read_levels, with_inertia
from loadcalc.files.table_spec import table_error
from loadcalc.files.tables.layouts.booklet import SOUNDINGS
from loadcalc.files.tables.table import Key, Table
from loadcalc.files.tables.tank_book import FULL, OWN_TABLE
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.errors import Problem
from loadcalc.model.ship.soundings import Gauge, GaugingMethod, SoundingTable

_CAPACITY_SLACK = 0.005
WAVER = 0.005  # of the volume: yards' trim columns dip a little where the liquid is up the pipe
_DEEPEST_TANK = 45.0  # m
_PIPE_SLACK = 3.0  # m: a pipe may stand a little outside its tank
NEAR_AN_END = 0.3  # of the tank's length


def add_soundings(row: CompartmentRow, fields: dict[str, Any]) -> None:
    """Add the row's table and pipe to a compartment's `fields`, and from the table what the row left out."""
    if named := row.named_table("table", SOUNDINGS):
        _add_table(row, fields, *named)
    if (table := fields.get("soundings")) is None:
        return
    x, y = row.number("pipe"), row.number("pipe_y")
    fields["soundings"] = table = replace(
        table,
        pipe=table.pipe if x is None else row.axes.x(x),
        pipe_y=table.pipe_y if y is None else row.axes.y(y),
        pipe_height=row.number("pipe_height") or table.pipe_height,
        gauging=row.choice("gauging", GaugingMethod) or "pipe",
        heel=read_corrections(row, "heel", table, named),
        trim=read_corrections(row, "trim", table, named),
    )
    if table.pipe is not None and fields["aft"] is not None:
        _check_pipe(row, table, (table.pipe - fields["aft"]), fields["fore"] - fields["aft"])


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
    table = _filled_to(table, list(keys.values()), fields["capacity"])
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
    fields["levels"] = read_levels(with_inertia(table, volume_key, row), volume_key, axes, row, fields)
    fields["centre"] = fields["centre"] or full_centre(fields["levels"], capacity, row)
    fields["soundings"] = soundings


def _filled_to(table: Table, volumes: list[Key], capacity: float | None) -> Table:
    """FULL stands for the table's greatest volume, unless the list's capacity is more."""
    numbers, series = dict(table.numbers), dict(table.series)
    for key in volumes:
        if capacity and FULL in "".join(table.cells[key]).lower():
            pairs = zip(table.values(key), table.cells[key], strict=True)
            filled = [max(capacity, value) if value and FULL in cell.lower() else value for value, cell in pairs]
            numbers, series = (
                (numbers | {key: filled}, series) if isinstance(key, str) else (numbers, series | {key: filled})
            )
    return replace(table, numbers=numbers, series=series)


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
    if isinstance(key, float) and len(column.ys) > 2 and len(set(column.ys)) == 1:
        table_error(place, table, None, f'"{heading}" does not rise with the liquid; give volumes, {OWN_TABLE}')
    points = list(zip(column.xs, column.ys, strict=True))
    for (_, less), (level, more) in pairwise(points if gauge == "sounding" else reversed(points)):
        if more < less * (1 - WAVER):
            message = f'under "{heading}" the volume falls from {less:g} to {more:g} m3 as the liquid rises'
            table_error(place, table, table.numbers[gauge].index(level), f"{message}; correct the wrong figure")
            break
    return column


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
