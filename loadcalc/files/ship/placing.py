"""A mesh that a ship's file names, brought into our axes and closed."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from msgspec.structs import replace

from loadcalc.files.meshes.hull import placed, read_drawn, turning
from loadcalc.files.ship.attitude import flare, other_way_up, refuse_if_turned
from loadcalc.files.ship.mesh_spec import HullSpec, MeshSpec
from loadcalc.files.table_spec import with_axes
from loadcalc.hull.arrays import Floats
from loadcalc.hull.mending.mend import mend
from loadcalc.hull.solid import Solid
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError
from loadcalc.model.ship.geometry import DrawnSpace
from loadcalc.model.ship.ship import Particulars


def read_hull(
    spec: HullSpec, axes: Axes, particulars: Particulars
) -> tuple[Solid, tuple[str, ...], tuple[DrawnSpace, ...]]:
    """The hull, what was done to make a solid of it, and the tanks that its file holds."""
    turn, axes, half = turning(spec.up, spec.forward), with_axes(axes, spec.axes), spec.half
    with _reading(spec) as path:
        drawn = read_drawn(path, particulars.lbp, spec.scale)
        triangles = _placed(drawn.triangles, spec, turn)
    if drawn.has_own_axes:
        axes = replace(axes, x_positive="forward", y_positive="starboard")
    refuse_if_turned(triangles, particulars, spec)
    if half is None and particulars.breadth and _is_one_side(triangles, particulars.breadth):
        half = True
    ahead = 1.0 if axes.x_positive == "forward" else -1.0
    with _reading(spec):
        try:
            # Mended in the file's own axes, so that a leak is named where the drawing program shows it.
            solid, repairs = mend(triangles, half, ahead=ahead)
        except InputError:
            if _closes_when_turned_over(triangles, half, ahead):
                message = f"the hull seems to be upside down, with its open deck below; give {other_way_up(spec)}"
                raise InputError(message) from None
            raise
    spaces = (
        replace(each, solid=_in_our_axes(Solid(_placed(each.solid.vertices, spec, turn), each.solid.faces), axes))
        for each in drawn.spaces
    )
    return _in_our_axes(solid, axes), (*drawn.notes, *repairs), tuple(spaces)


def read_space(spec: MeshSpec, axes: Axes) -> Solid:
    """The mesh of a tank, a hold or a dry space."""
    turn = turning(spec.up, spec.forward)
    with _reading(spec) as path:
        drawn = read_drawn(path, None, spec.scale)
        if drawn.has_own_axes:
            raise InputError("name a GHS file under `hull`; its tanks are then read with it")
        solid = mend(_placed(drawn.triangles, spec, turn), is_tank=True)[0]
    return _in_our_axes(solid, with_axes(axes, spec.axes))


@contextmanager
def _reading(spec: MeshSpec) -> Iterator[Path]:
    """The file's path. Errors inside the block are placed in that file."""
    path = spec.place.source.resolve(spec.file)
    if not path.is_file():
        raise InputError(f'the mesh "{spec.file}" is not there; its path starts from {spec.place.source.path.parent}')
    try:
        yield path
    except InputError as error:
        raise error.located(str(path)) from None


def _placed(points: Floats, spec: MeshSpec, turn: Floats) -> Floats:
    return placed(points, spec.scale, spec.offset or (0, 0, 0), turn)


def _in_our_axes(solid: Solid, axes: Axes) -> Solid:
    origin, signs = axes.x(0.0), np.array([axes.x(1.0) - axes.x(0.0), axes.y(1.0), 1.0]).round()
    if not origin and (signs > 0).all():
        return solid
    return Solid(solid.vertices * signs + [origin, 0, 0], solid.faces[:, :: int(signs.prod())])


def _closes_when_turned_over(triangles: Floats, half: bool | None, ahead: float) -> bool:
    try:
        return flare(mend(triangles * [1, -1, -1], half, ahead=ahead)[0]) > 0
    except InputError:
        return False


def _is_one_side(triangles: Floats, breadth: float) -> bool:
    """Whether the mesh reaches her side and does not cross her centreline. Its shape alone may not tell."""
    inner, outer = sorted((triangles[..., 1].min(), triangles[..., 1].max()), key=abs)
    return bool(abs(2 * abs(outer) - breadth) < 0.02 * breadth and inner * np.sign(outer) > -1e-4 * breadth)
