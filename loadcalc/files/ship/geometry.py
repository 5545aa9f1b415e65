"""Reads a ship's `hull`, `openings` and `deck_line`. numpy is imported only for a ship that has a hull."""

from typing import TYPE_CHECKING

from loadcalc.files.ship.mesh_spec import HullSpec
from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.table_spec import TableSpec, load_table, table_choice, table_error, with_axes
from loadcalc.files.tables.table import Column, Layout, Table
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError
from loadcalc.model.ship.geometry import Geometry, Opening, OpeningKind, Point
from loadcalc.model.ship.ship import Particulars

if TYPE_CHECKING:
    from loadcalc.hull.solid import Solid

_POINT = (
    Column("x", "x", "Lengthwise position", required=True, low=-600, high=600),
    Column("y", "y", "Transverse position", required=True, low=-100, high=100),
    Column("z", "length", "Height above the baseline, m", required=True, low=-10, high=150),
)
OPENINGS = Layout(
    "openings",
    (
        Column("name", "text", "The name in reports"),
        *_POINT,
        Column("kind", "text", "unprotected (the default), weathertight or watertight"),
        Column("space", "text", "The id of the tank, hold or space that it leads to"),
    ),
)
DECK_LINE = Layout("deck-line", _POINT)
_THICKEST_SHELL = 0.2  # m
_ANGLES = {"openings": "flooding_angle", "deck_line": "deck_edge_angle"}  # what a ship with tables gives instead


def read_geometry(ship: ShipSpec, particulars: Particulars, axes: Axes) -> Geometry | None:
    spec = ship.hull
    if spec is None:
        for key, instead in _ANGLES.items():
            if getattr(ship, key) and not ship.place.get("hull"):
                ship.place[key].error(f"{key} needs a `hull` to heel; with tables, give `{instead}`")
        return None
    _check_other_keys(ship, spec)
    from loadcalc.files.ship.attitude import matches_particulars
    from loadcalc.files.ship.placing import read_hull
    from loadcalc.hull.body import Body
    from loadcalc.hull.mending.wells import with_dry_wells

    try:
        moulded, repairs, spaces = read_hull(spec, axes, particulars)
    except InputError as error:
        spec.place.absorb(error)
        return None
    if not matches_particulars(moulded, particulars, spec):
        return None
    solid, wells = with_dry_wells(moulded, particulars.depth)
    repairs += tuple(well.note for well in wells)
    rims = [Opening("the rim of the well", (x, y, z)) for well in wells for x, y, z in well.rim.tolist()]
    if 0 < spec.shell_thickness <= _THICKEST_SHELL:
        from loadcalc.hull.plating import plated

        solid = plated(solid, spec.shell_thickness)
        repairs += (f"added {spec.shell_thickness * 1000:g} mm of shell plating",)
    openings, deck = _points(ship.openings, OPENINGS, solid, axes), _points(ship.deck_line, DECK_LINE, solid, axes)
    return Geometry(
        file=spec.file,
        body=Body(solid, particulars.lbp),
        moulded=moulded,
        has_wells=bool(wells),
        spaces=spaces,
        repairs=repairs,
        all_openings=(*openings, *rims),
        deck_line=tuple((x, side * y, z) for x, y, z in (each.point for each in deck) for side in (1, -1)),
    )


def _check_other_keys(ship: ShipSpec, hull: HullSpec) -> None:
    if (thickness := hull.shell_thickness) > _THICKEST_SHELL:
        hull.place["shell_thickness"].error(
            f"shell_thickness is in metres; for {thickness:g} mm, give {thickness / 1000:g}"
        )
    if not hull.recovered:
        for key in ("hydrostatics", "cross_curves"):
            if getattr(ship, key):
                ship.place[key].error(f"`hull` stands in place of {key}; keep one of the two")
        if hull.uncertainty:
            hull.place["uncertainty"].error("this is only for a recovered hull; add `recovered: true`, or delete it")
        return
    if not ship.hydrostatics:
        hull.place["recovered"].error("a recovered hull does not replace her tables; add `hydrostatics`")
    for key, instead in _ANGLES.items():
        if getattr(ship, key) and getattr(ship, instead) is None:
            ship.place[key].error(f"a recovered hull cannot tell when {key} dip; give the booklet's `{instead}` too")


def _points(spec: TableSpec | None, layout: Layout, solid: "Solid", axes: Axes) -> list[Opening]:
    table = load_table(spec, layout, axes) if spec else None
    if spec is None or table is None:
        return []
    axes = with_axes(axes, spec.axes)
    points = [(axes.x(x), axes.y(y), z) for x, y, z in zip(*(_given(table, name) for name in "xyz"), strict=True)]
    margins = 0.05 * (solid.high - solid.low)
    for row, point in enumerate(points):
        for axis, name in enumerate("xy"):
            if not solid.low[axis] - margins[axis] <= point[axis] <= solid.high[axis] + margins[axis]:
                message = f"{name} {_given(table, name)[row]:g} is off the hull; check it and the table's axes"
                table_error(spec.place, table, row, message)
    if layout is OPENINGS and (all(y > 0 for _, y, _ in points) or all(y < 0 for _, y, _ in points)):
        spec.place.warn("every opening is on one side; list those on the other side too, if she has any")
    return [_opening(spec, table, row, point) for row, point in enumerate(points)]


def _opening(spec: TableSpec, table: Table, row: int, point: Point) -> Opening:
    name, space = (table.texts[column][row] if column in table.texts else "" for column in ("name", "space"))
    name = name or f"opening {row + 1}"
    kind = table_choice(spec.place, table, row, "kind", OpeningKind, name)
    return Opening(name, point, kind or "unprotected", space or None)


def _given(table: Table, column: str) -> list[float]:
    return [value for value in table.numbers[column] if value is not None]
