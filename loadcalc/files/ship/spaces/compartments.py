"""Reads a ship's lists of tanks and holds."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from loadcalc.files.positions import off_the_ship
from loadcalc.files.ship.spaces.row import CompartmentRow
from loadcalc.files.table_spec import TableSpec, load_table, with_axes
from loadcalc.files.tables.layouts.booklet import HOLDS, TANKS
from loadcalc.files.tables.table import Layout
from loadcalc.model.axes import Axes
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.compartments import Centre, Group, Hold, Tank
from loadcalc.model.ship.geometry import DrawnSpace, Geometry
from loadcalc.model.ship.ship import SEA_WATER, Particulars

_USUAL_DENSITY = {"ballast": SEA_WATER, "fresh-water": 1.0}
_FLUIDS: dict[str, Group] = {
    "SEA": "ballast", "SALT": "ballast", "SW": "ballast", "BALLAST": "ballast", "FRESH": "fresh-water",
    "FW": "fresh-water", "POTABLE": "fresh-water", "DIESEL": "diesel-oil", "DO": "diesel-oil", "FUEL": "fuel-oil",
    "FO": "fuel-oil", "HFO": "fuel-oil", "BUNKER": "fuel-oil", "LUBE": "lube-oil", "LO": "lube-oil", "CRUDE": "cargo",
    "CARGO": "cargo",
}  # fmt: skip
CompartmentT = TypeVar("CompartmentT")


def read_holds(
    spec: TableSpec | None, particulars: Particulars, axes: Axes, hull: Geometry | None = None
) -> dict[str, Hold]:
    return by_id(compartment_rows(spec, HOLDS, particulars, axes, hull), _hold)


def read_tanks(
    spec: TableSpec | None, particulars: Particulars, axes: Axes, holds: dict[str, Hold], hull: Geometry | None = None
) -> dict[str, Tank]:
    """Those that she lists, and then the others in her hull's file."""
    tanks = by_id(compartment_rows(spec, TANKS, particulars, axes, hull), lambda row: _tank(row, holds))
    listed = {name.upper() for name in (*tanks, *holds)}
    return tanks | {each.id: _drawn_tank(each) for each in (hull.spaces if hull else ()) if each.id not in listed}


def _drawn_tank(drawn: DrawnSpace) -> Tank:
    from loadcalc.files.ship.spaces.shapes import drawn_fields

    fields, group = drawn_fields(drawn), _group_of(drawn)
    density, inertia = drawn.density or _USUAL_DENSITY.get(group), max(fields["levels"].inertia.ys)
    return Tank(id=drawn.id, name=drawn.id, group=group, density=density, inertia=inertia, **fields)


def _group_of(drawn: DrawnSpace | None) -> Group:
    words = drawn.fluid.split() if drawn else ()
    return next((group for word, group in _FLUIDS.items() if word in words), "other")


def compartment_rows(
    spec: TableSpec | None, layout: Layout, particulars: Particulars, axes: Axes, hull: Geometry | None
) -> Iterator[CompartmentRow]:
    if spec and (table := load_table(spec, layout, axes)):
        axes = with_axes(axes, spec.axes)
        yield from (CompartmentRow(spec, table, index, particulars, axes, hull) for index in range(len(table.lines)))


def by_id(rows: Iterator[CompartmentRow], build: Callable[[CompartmentRow], CompartmentT]) -> dict[str, CompartmentT]:
    compartments: dict[str, CompartmentT] = {}
    lines: dict[str, int] = {}
    for row in rows:
        if row.id.casefold() in lines:
            row.error(f"this id is repeated (first on line {lines[row.id.casefold()]}); give each its own")
        lines.setdefault(row.id.casefold(), row.table.lines[row.index])
        compartments[row.id] = build(row)
    return compartments


def _common_fields(row: CompartmentRow) -> dict[str, Any]:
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


def _listed_fields(row: CompartmentRow) -> dict[str, Any]:
    if row.has_shape:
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


def _centre(row: CompartmentRow) -> Centre | None:
    lcg, vcg = row.number("lcg"), row.number("vcg")
    if lcg is None or vcg is None:
        return None
    centre = Centre(row.axes.x(lcg), row.axes.y(row.number("tcg") or 0.0), vcg)
    for fault in off_the_ship(centre, row.particulars, row.axes).values():
        row.error(fault)
    return centre


def _tank(row: CompartmentRow, holds: dict[str, Hold]) -> Tank:
    group: Group = row.choice("group", Group) or _group_of(row.drawn)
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
        density=row.number("density")
        or (row.drawn.density if row.drawn and group == _group_of(row.drawn) else None)
        or _USUAL_DENSITY.get(group),
        inertia=inertia,
        hold=hold,
    )


def _hold(row: CompartmentRow) -> Hold:
    fields = _common_fields(row)
    bottom, top = fields["bottom"], fields["top"]
    return Hold(
        **fields,
        length=row.number("length") or (None if fields["aft"] is None else fields["fore"] - fields["aft"]),
        depth=row.number("depth") or (None if bottom is None or top is None else top - bottom),
        max_mass=row.number("max_mass"),
        grain_moment=row.number("grain_moment"),
        grain_moment_filled=row.number("grain_moment_filled"),
        grain_moment_untrimmed=row.number("grain_moment_untrimmed"),
    )
