"""Reads a ship's `hull`, `openings` and `deck_line`. numpy is imported only for a ship that has a hull."""

from typing import TYPE_CHECKING

from loadcalc.files.ship.mesh_spec import HullSpec
from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.table_spec import TableSpec, load_table, table_choice, table_error, with_axes
from loadcalc.files.tables.table import Column, Layout, Table
from loadcalc.files.yaml_tree import Node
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
_ANGLES = {"openings": "flooding_angle", "deck_line": "deck_edge_angle"}  # what a ship with tables gives instead


def read_geometry(ship: ShipSpec, particulars: Particulars, axes: Axes) -> Geometry | None:
    spec = ship.hull
    if spec is None:
        for key, instead in _ANGLES.items():
            if getattr(ship, key) and not ship.place.get("hull"):
                ship.place[key].error(f"{key} needs a `hull` to heel; with tables, give `{instead}`")
        return None
    _check_other_keys(ship, spec)
    from loadcalc.files.ship.placing import read_solid
    from loadcalc.hull.body import Body

    try:
        solid, repairs = read_solid(spec, axes, spec.half, particulars.breadth)
    except InputError as error:
        spec.place.absorb(error)
        return None
    if not _matches_particulars(solid, particulars, spec.place):
        return None
    openings, deck = _points(ship.openings, OPENINGS, solid, axes), _points(ship.deck_line, DECK_LINE, solid, axes)
    return Geometry(
        file=spec.file,
        body=Body(solid, particulars.lbp),
        repairs=repairs,
        all_openings=tuple(openings),
        deck_line=tuple((x, side * y, z) for x, y, z in (each.point for each in deck) for side in (1, -1)),
    )


def _check_other_keys(ship: ShipSpec, hull: HullSpec) -> None:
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


def _matches_particulars(solid: "Solid", particulars: Particulars, place: Node) -> bool:
    """Compare the mesh with the main dimensions. Wrong units or axes would give wrong results that look right."""
    (aft, port, keel), (fore, starboard, top) = solid.low.tolist(), solid.high.tolist()
    lbp, breadth, depth, width = particulars.lbp, particulars.breadth, particulars.depth, starboard - port
    faults = []
    if not 0.9 * lbp <= fore - aft <= 1.5 * lbp:
        faults.append(
            f"the hull is {fore - aft:.2f} m long, but lbp is {lbp:g} m; check `scale`, and that x runs along it"
        )
    elif not (-0.3 * lbp <= aft <= 0.08 * lbp and 0.92 * lbp <= fore <= 1.3 * lbp):
        faults.append(
            f"the hull runs from {aft:.2f} to {fore:.2f} m forward of the AP, on an lbp of {lbp:g} m; "
            "move it with `offset`, or give its own `axes`"
        )
    elif breadth and not 0.9 * breadth <= width <= 1.25 * breadth:
        faults.append(f"the hull is {width:.2f} m wide, but breadth is {breadth:g} m; y must run across it, and z up")
    elif not -0.45 * (top - keel) <= keel <= 0.05 * (top - keel):
        faults.append(f"the hull's lowest point is at z = {keel:.2f} m; put its baseline at 0 with `offset`")
    elif abs(port + starboard) / 2 > 0.01 * width:
        place.warn(f"the hull is not centred: it reaches from y = {port:.2f} to {starboard:.2f} m; check `offset`")
    elif breadth and abs(width - breadth) > 0.02 * breadth:
        place.warn(f"the hull is {width:.2f} m wide, but breadth is {breadth:g} m; check both")
    elif depth and top < 0.98 * depth:
        place.warn(f"the hull ends {top:.2f} m above the baseline, but depth is {depth:g} m; check both")
    for fault in faults:
        place.error(fault)
    return not faults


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
