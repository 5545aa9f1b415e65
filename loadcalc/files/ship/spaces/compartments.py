"""Reads a ship's lists of tanks and holds."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from loadcalc.files.positions import off_the_ship
from loadcalc.files.spec import convert
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.booklet import HOLDS, TANKS
from loadcalc.files.tables.table import Layout, Table
from loadcalc.files.yaml_tree import Node, Source
from loadcalc.model.axes import Axes
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.compartments import Centre, Compartment, Group, Hold, Tank
from loadcalc.model.ship.geometry import Geometry
from loadcalc.model.ship.ship import SEA_WATER, Particulars

_USUAL_DENSITY = {"ballast": SEA_WATER, "fresh-water": 1.0}
CompartmentT = TypeVar("CompartmentT", bound=Compartment)


class Row:
    """One tank or hold in its list."""

    def __init__(
        self, spec: TableSpec, table: Table, index: int, particulars: Particulars, axes: Axes, hull: Geometry | None
    ) -> None:
        self.spec, self.table, self.index, self.particulars, self.axes = spec, table, index, particulars, axes
        self.hull = hull
        self.id = self.text("id")

    def number(self, column: str) -> float | None:
        return self.table.numbers[column][self.index] if column in self.table.numbers else None

    def text(self, column: str) -> str:
        return self.table.texts[column][self.index] if column in self.table.texts else ""

    def nested(self, column: str) -> Node | None:
        """The cell as YAML, when the row is written in place."""
        return self.spec.place["rows"][self.index].get(column) if self.spec.rows else None

    def error(self, message: str) -> None:
        table_error(self.spec.place, self.table, self.index, f"{self.id}: {message}")

    def choice(self, column: str, declared: Any) -> Any:
        """A text cell as one of a literal type's values; None if it is empty or mistaken."""
        scratch = Source(self.spec.place.source.path)
        value = convert(Node(self.text(column), 0, scratch), declared, column) if self.text(column) else None
        for problem in scratch.problems:
            self.error(problem.message)
        return value


def read_holds(
    spec: TableSpec | None, particulars: Particulars, axes: Axes, hull: Geometry | None = None
) -> dict[str, Hold]:
    return _by_id(_rows(spec, HOLDS, particulars, axes, hull), _hold)


def read_tanks(
    spec: TableSpec | None, particulars: Particulars, axes: Axes, holds: dict[str, Hold], hull: Geometry | None = None
) -> dict[str, Tank]:
    return _by_id(_rows(spec, TANKS, particulars, axes, hull), lambda row: _tank(row, holds))


def _rows(
    spec: TableSpec | None, layout: Layout, particulars: Particulars, axes: Axes, hull: Geometry | None
) -> Iterator[Row]:
    if spec and (table := load_table(spec, layout, axes)):
        axes = with_axes(axes, spec.axes)
        yield from (Row(spec, table, index, particulars, axes, hull) for index in range(len(table.lines)))


def _by_id(rows: Iterator[Row], build: Callable[[Row], CompartmentT]) -> dict[str, CompartmentT]:
    compartments: dict[str, CompartmentT] = {}
    lines: dict[str, int] = {}
    for row in rows:
        if row.id.casefold() in lines:
            row.error(f"this id is repeated (first on line {lines[row.id.casefold()]}); give each its own")
        lines.setdefault(row.id.casefold(), row.table.lines[row.index])
        compartments[row.id] = build(row)
    return compartments


def _common_fields(row: Row) -> dict[str, Any]:
    fields = _listed_fields(row)
    has_table = bool(row.text("table") or row.nested("table"))
    if has_table or "soundings" in fields:
        from loadcalc.files.ship.spaces.soundings import add_soundings

        add_soundings(row, fields)
    if not fields["capacity"]:
        if not has_table or "soundings" in fields:
            row.error("no capacity; give its net volume in m3")
        fields["capacity"] = 1.0
    return fields


def _listed_fields(row: Row) -> dict[str, Any]:
    if any(row.text(column) or row.nested(column) for column in ("box", "mesh")):
        from loadcalc.files.ship.spaces.shapes import shape_fields

        return {"id": row.id, "name": row.text("name") or row.id, **shape_fields(row, row.hull)}
    ends = sorted(row.axes.x(x) for x in (row.number("aft"), row.number("fore")) if x is not None)
    if len(ends) == 1 or (ends and ends[0] == ends[1]):
        row.error("aft and fore must be two different positions; give both or neither")
    return {
        "id": row.id,
        "name": row.text("name") or row.id,
        "capacity": row.number("capacity"),
        "centre": _centre(row),
        "aft": ends[0] if ends else None,
        "fore": ends[-1] if ends else None,
        "bottom": row.number("bottom"),
        "top": row.number("top"),
        "breadth": row.number("breadth"),
    }


def _centre(row: Row) -> Centre | None:
    lcg, vcg = row.number("lcg"), row.number("vcg")
    if lcg is None or vcg is None:
        return None
    centre = Centre(row.axes.x(lcg), row.axes.y(row.number("tcg") or 0.0), vcg)
    for fault in off_the_ship(centre, row.particulars, row.axes).values():
        row.error(fault)
    return centre


def _tank(row: Row, holds: dict[str, Hold]) -> Tank:
    group: Group = row.choice("group", Group) or "other"
    hold = row.text("hold") or None
    if hold and holds and hold not in holds:
        row.error(f'no hold "{hold}" on this ship{did_you_mean(hold, holds)}')
    fields = _common_fields(row)
    inertia, levels = row.number("inertia"), fields.get("levels")
    if inertia is None and levels and levels.inertia:
        inertia = max(levels.inertia.ys)
    return Tank(
        **fields,
        group=group,
        density=row.number("density") or _USUAL_DENSITY.get(group),
        inertia=inertia,
        hold=hold,
    )


def _hold(row: Row) -> Hold:
    fields = _common_fields(row)
    bottom, top = fields["bottom"], fields["top"]
    return Hold(
        **fields,
        length=row.number("length") or (None if fields["aft"] is None else fields["fore"] - fields["aft"]),
        depth=row.number("depth") or (None if bottom is None or top is None else top - bottom),
        max_mass=row.number("max_mass"),
        grain_moment=row.number("grain_moment"),
        grain_moment_filled=row.number("grain_moment_filled"),
    )
