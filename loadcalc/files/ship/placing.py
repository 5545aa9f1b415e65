"""A mesh that a ship's file names, brought into our axes and closed."""

import numpy as np

from loadcalc.files.meshes.hull import placed, read_triangles
from loadcalc.files.ship.mesh_spec import MeshSpec
from loadcalc.files.table_spec import with_axes
from loadcalc.hull.arrays import Floats
from loadcalc.hull.mending.mend import mend
from loadcalc.hull.solid import Solid
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError


def read_solid(
    spec: MeshSpec, axes: Axes, half: bool | None = None, breadth: float | None = None, *, is_tank: bool = False
) -> tuple[Solid, tuple[str, ...]]:
    path = spec.place.source.resolve(spec.file)
    if not path.is_file():
        raise InputError(f'the mesh "{spec.file}" is not there; its path starts from {spec.place.source.path.parent}')
    axes = with_axes(axes, spec.axes)
    origin, signs = axes.x(0.0), np.array([axes.x(1.0) - axes.x(0.0), axes.y(1.0), 1.0]).round()
    try:
        triangles, remarks = read_triangles(path)
        triangles = placed(triangles, spec.scale, spec.offset or (0, 0, 0))
        if half is None and breadth and _is_one_side(triangles, breadth):
            half = True
        # Mended in the file's own axes, so that a leak is named where the drawing program shows it.
        solid, repairs = mend(triangles, half, is_tank=is_tank)
    except InputError as error:
        raise error.located(str(path)) from None
    if origin or (signs < 0).any():
        solid = Solid(solid.vertices * signs + [origin, 0, 0], solid.faces[:, :: int(signs.prod())])
    return solid, (*remarks, *repairs)


def _is_one_side(triangles: Floats, breadth: float) -> bool:
    """Whether the mesh reaches her side and does not cross her centreline. Its shape alone may not tell."""
    inner, outer = sorted((triangles[..., 1].min(), triangles[..., 1].max()), key=abs)
    return bool(abs(2 * abs(outer) - breadth) < 0.02 * breadth and inner * np.sign(outer) > -1e-4 * breadth)
