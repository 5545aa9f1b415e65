"""A tank or hold given as boxes cut by the hull, or as meshes: its figures follow from its shape."""

import re
from collections.abc import Callable
from typing import Any

from loadcalc.files.ship.mesh_spec import MeshSpec
from loadcalc.files.ship.placing import read_space
from loadcalc.files.ship.spaces.row import CompartmentRow
from loadcalc.files.spec import convert
from loadcalc.files.values.quantities import SignedLength, X, Y, number_reader
from loadcalc.files.yaml_tree import Node
from loadcalc.hull.booleans import union
from loadcalc.hull.solid import Solid
from loadcalc.hull.tank import TankShape
from loadcalc.model.curve import Curve
from loadcalc.model.errors import InputError
from loadcalc.model.ship.compartments import Centre, Levels
from loadcalc.model.ship.geometry import DrawnSpace, Geometry
from loadcalc.model.ship.soundings import SoundingTable

_BOX = {"aft": X, "fore": X, "y1": Y, "y2": Y, "bottom": SignedLength, "top": SignedLength}
_BLANK: dict[str, Any] = {"capacity": 1.0} | dict.fromkeys(("centre", "aft", "fore", "bottom", "top", "breadth"))
_BETWEEN_PARTS = re.compile(r"\]\s*[,;+]?\s*\[|\s\+\s")
_LEAST_PERMEABILITY = 0.8
# Straight lines between this many levels are within a millimetre or two of the true centre.
_LEVELS = 100


def shape_fields(row: CompartmentRow, hull: Geometry | None) -> dict[str, Any]:
    """The fields of a `Compartment` that come from its shape. They are blank if an error was recorded."""
    try:
        shape = read_shape(row, hull)
        if shape is None:
            return dict(_BLANK)
        fields = _fields(shape, _permeability(row, shape))
        _check_typed_figures(row, shape, max(fields["levels"].inertia.ys))
        return fields
    except InputError as error:
        for problem in error.problems:
            row.error(str(problem))
        return dict(_BLANK)


def read_shape(row: CompartmentRow, hull: Geometry | None) -> TankShape | None:
    box, mesh = _cell(row, "box"), _cell(row, "mesh")
    if box and mesh:
        raise InputError("give either a box or a mesh, not both")
    if mesh is not None:
        solids = [_mesh(row, part, hull) for part in _parts(mesh, isinstance(mesh.value, list))]
        return TankShape(union([each for each in solids if each])) if all(solids) else None
    if box is None and (drawn := row.drawn):
        return TankShape(drawn.solid)
    is_list = box is not None and isinstance(box.value, list) and isinstance(box.value[0].value, list)
    boxes = [_box(row, part) for part in _parts(box, is_list)] if box else [_box(row, None)]
    try:
        return TankShape.from_boxes(boxes, hull.moulded if hull else None)
    except InputError:
        if hull and hull.has_wells:  # it may lie in one
            return TankShape.from_boxes(boxes, hull.body.solid)
        raise


def drawn_fields(drawn: DrawnSpace) -> dict[str, Any]:
    """The fields of a `Compartment` that only the hull's file describes."""
    return _fields(TankShape(drawn.solid), drawn.permeability)


def _parts(cell: Node, is_list: bool) -> list[Node]:
    """A list's entries, or the pieces of a text between its plus signs."""
    if is_list and isinstance(cell.value, list):
        return cell.value
    if isinstance(cell.value, str) and _BETWEEN_PARTS.search(cell.value):
        is_file = cell.value[-3:].isalpha() and (cell.source.path.parent / cell.value).is_file()
        if not is_file:
            return [Node(text.strip(), cell.line, cell.source) for text in _BETWEEN_PARTS.split(cell.value)]
    return [cell]


def _mesh(row: CompartmentRow, cell: Node, hull: Geometry | None) -> Solid | None:
    place = row.spec.place
    spec = MeshSpec(place=place, file=cell.value) if isinstance(cell.value, str) else convert(cell, MeshSpec, "mesh")
    if spec is None:
        return None
    solid = read_space(spec, row.axes)
    if hull and _is_misplaced(solid, hull.body.solid):
        (aft, port, _), (fore, starboard, _) = solid.low, solid.high
        raise InputError(
            f"its mesh lies outside the hull, from {aft:.2f} to {fore:.2f} m forward of the AP and {port:.2f} to "
            f"{starboard:.2f} m to starboard; check its `scale`, `up`, `forward`, `offset` and `axes`"
        )
    return solid


def _is_misplaced(tank: Solid, hull: Solid) -> bool:
    """A tank may stand above the deck, but not far beyond the ends, the sides or the keel."""
    margin = 0.25 * (hull.high - hull.low)
    is_under = (tank.low < hull.low - margin) | (tank.high <= hull.low)
    is_over = (tank.high > hull.high + margin) | (tank.low >= hull.high)
    return bool(is_under.any() or is_over[:2].any())


def _cell(row: CompartmentRow, column: str) -> Node | None:
    nested = row.nested(column)
    if nested and nested.value:
        return nested
    return Node(row.text(column), row.spec.place.line, row.spec.place.source) if row.text(column) else None


def _box(row: CompartmentRow, cell: Node | None) -> list[float]:
    given = cell.plain() if cell else None
    if isinstance(given, str):
        # A comma parts the numbers, unless they are parted without it and it is their decimal sign.
        spaced = re.split(r",?[\s;]+", given.strip("[]() "))
        given = spaced if len(spaced) == len(_BOX) else given.strip("[]() ").split(",")
    if not isinstance(given, list) or len(given) != len(_BOX):
        raise InputError(f"a box needs six numbers: [{', '.join(_BOX)}]")
    try:
        aft, fore, y1, y2, bottom, top = (
            number_reader(kind)(str(text).strip(), f"the box's {name}")
            for (name, kind), text in zip(_BOX.items(), given, strict=True)
        )
    except ValueError as error:
        raise InputError(str(error)) from None
    if top < bottom:
        raise InputError(f"the box's top is under its bottom; give it as [{', '.join(_BOX)}]")
    return [row.axes.x(aft), row.axes.x(fore), row.axes.y(y1), row.axes.y(y2), bottom, top]


def _permeability(row: CompartmentRow, shape: TankShape) -> float:
    capacity, stated = row.number("capacity"), row.number("permeability")
    if capacity is None:
        return stated or (row.drawn.permeability if row.drawn and row.drawn.solid is shape.solid else 1.0)
    if stated is not None:
        raise InputError("give either a capacity or a permeability, not both")
    if not _LEAST_PERMEABILITY <= capacity / shape.capacity <= 1.005:
        raise InputError(f"its shape holds {shape.capacity:,.1f} m3, but capacity is {capacity:g} m3; check both")
    return capacity / shape.capacity


def _check_typed_figures(row: CompartmentRow, shape: TankShape, inertia: float) -> None:
    """Report typed figures that differ from those of the shape. The shape's figures are used."""
    (aft, port, bottom), (fore, starboard, top), (lcg, tcg, vcg) = shape.low, shape.high, shape.centre
    length, breadth, depth = fore - aft, starboard - port, top - bottom
    x, y = row.axes.x, row.axes.y
    figures: dict[str, tuple[float, float, Callable[[float], float], Callable[[float], float]]] = {
        "lcg": (lcg, length, x, row.axes.booklet_x),
        "tcg": (tcg, breadth, y, row.axes.booklet_y),
        "vcg": (vcg, depth, float, float),
        "aft": (aft, length, x, row.axes.booklet_x),
        "fore": (fore, length, x, row.axes.booklet_x),
        "bottom": (bottom, depth, float, float),
        "top": (top, depth, float, float),
        "breadth": (breadth, breadth, float, float),
        "inertia": (inertia, inertia, float, float),
    }
    for name, (true, size, read, written) in figures.items():
        typed = row.number(name)
        if typed is not None and abs(read(typed) - true) > 0.05 + 0.02 * size:
            row.error(f"{name} is {typed:g}, but its shape gives {written(true):.2f}; leave it blank, or check both")


def _fields(shape: TankShape, permeability: float) -> dict[str, Any]:
    """Structure takes up the same share of the volume and of the free surface at every level."""
    table = shape.sounding_table(_LEVELS)
    by_volume = list({row.volume: row for row in table}.values())
    volumes = tuple(row.volume * permeability for row in by_volume)
    lcg, tcg, vcg = (Curve(volumes, column) for column in zip(*(row.centre for row in by_volume), strict=True))
    inertia = Curve(volumes, tuple(row.inertia * permeability for row in by_volume))
    by_sounding = Curve(tuple(row.sounding for row in table), tuple(row.volume * permeability for row in table))
    (aft, port, bottom), (fore, starboard, top) = shape.low, shape.high
    return {
        "capacity": shape.capacity * permeability,
        "centre": Centre(*shape.centre),
        "aft": aft,
        "fore": fore,
        "bottom": bottom,
        "top": top,
        "breadth": starboard - port,
        "levels": Levels(lcg=lcg, tcg=tcg, vcg=vcg, inertia=inertia),
        "soundings": SoundingTable(file="", volumes=(by_sounding,), pipe=(aft + fore) / 2, pipe_height=top - bottom),
        "shape": shape,
    }
