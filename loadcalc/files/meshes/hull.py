"""`Hull`: the geometry of `loadcalc.hull`, with the ways to make one."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from loadcalc.files.meshes.read import is_mesh, read_mesh
from loadcalc.hull.arrays import Floats
from loadcalc.hull.body import Body
from loadcalc.hull.mending.mend import mend
from loadcalc.hull.mending.wells import with_dry_wells
from loadcalc.hull.polygons import triangulated
from loadcalc.model.errors import InputError
from loadcalc.model.ship.geometry import DrawnSpace

_LONGEST_SHIP = 600.0


class Hull(Body):
    """A closed hull. x is forward, y to starboard and z up from the baseline.

    Trim is positive by the stern, and heel to starboard. Bad input raises `InputError`.

    Args:
        vertices: Rows of x, y, z, m.
        faces: Rows of three or four vertex numbers, counted from 0.
        lbp: Length between perpendiculars, m. They stand at x = 0 and x = `lbp`. By default, at the mesh's ends.
        half: True if the mesh is one side of the ship. By default this is found from the mesh.

    Attributes:
        lbp: Length between perpendiculars, m.
        repairs: What had to be done to close the mesh.

    Examples:
        >>> corners = [(x, y, z) for x in (0, 100) for y in (-10, 10) for z in (0, 10)]
        >>> sides = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4)]
        >>> barge = Hull(corners, sides)
        >>> barge.repairs
        ('closed the open deck, level from side to side, 10.00 m above the baseline',)
        >>> [round(lever, 3) for lever in barge.gz_curve(10_250, (50, 0, 7), [10, 20])]
        [0.394, 0.892]
    """

    def __init__(
        self, vertices: ArrayLike, faces: ArrayLike, *, lbp: float | None = None, half: bool | None = None
    ) -> None:
        """`faces` are rows of three or four vertex numbers. `half` says if the mesh is one side only."""
        points, corners = np.asarray(vertices, dtype=np.float64), np.asarray(faces, dtype=np.intp)
        if points.shape[1:] != (3,) or corners.shape[1:] not in ((3,), (4,)):
            raise InputError("a hull needs vertices as rows of x, y, z, and faces as rows of 3 or 4 vertex numbers")
        if corners.size and not 0 <= corners.min() <= corners.max() < len(points):
            raise InputError(f"the faces' vertex numbers must run from 0 to {len(points) - 1}")
        solid, repairs = mend(triangulated(points[corners]), half)
        solid, wells = with_dry_wells(solid)
        self.repairs = (*repairs, *(well.note for well in wells))
        super().__init__(solid, lbp)

    @classmethod
    def from_file(
        cls,
        path: str | PathLike[str],
        *,
        scale: float = 1.0,
        offset: Sequence[float] = (0.0, 0.0, 0.0),
        lbp: float | None = None,
        half: bool | None = None,
        up: str = "z",
        forward: str = "x",
    ) -> "Hull":
        """Read a hull from a file.

        Args:
            path: An STL or OBJ mesh, a GHS geometry file, or a table of offsets.
            scale: Metres in one unit of the file: 0.001 for millimetres.
            offset: Added to each point after scaling and turning: x, y, z, m.
            lbp: Length between perpendiculars, m. By default, the length of the mesh.
            half: True if the mesh is one side of the ship. By default this is found from the mesh.
            up: The file's axis that points up: `x`, `-x`, `y`, `-y`, `z` or `-z`.
            forward: The file's axis that points to the bow.

        Returns:
            The closed hull.
        """
        try:
            drawn = read_drawn(Path(path), lbp, scale)
            points = placed(drawn.triangles, scale, offset, turning(up, forward)).reshape(-1, 3)
            hull = cls(points, np.arange(len(points)).reshape(-1, 3), lbp=lbp, half=half)
        except InputError as error:
            raise error.located(str(path)) from None
        hull.repairs = (*drawn.notes, *hull.repairs)
        return hull


class Drawn(Struct, frozen=True):
    """What a file holds, and notes on what was assumed in reading it."""

    triangles: Floats
    notes: tuple[str, ...] = ()
    spaces: tuple[DrawnSpace, ...] = ()
    has_own_axes: bool = False  # its format says which way x and y point


def read_drawn(path: Path, lbp: float | None, scale: float) -> Drawn:
    if is_mesh(path):
        return Drawn(read_mesh(path))
    from loadcalc.files.meshes.ghs import is_ghs, read_ghs
    from loadcalc.files.meshes.offsets import read_offsets

    if not is_ghs(path):
        return Drawn(*read_offsets(path, lbp, scale))
    model = read_ghs(path)
    return Drawn(model.hull.triangles, model.notes, model.spaces, has_own_axes=True)


def turning(up: str | None, forward: str | None) -> Floats:
    """Our x, y and z as rows, in the file's axes. It turns the mesh, and never mirrors it."""
    up, forward = up or "z", forward or "x"
    units = {sign + name: np.eye(3)[axis] * int(sign + "1") for axis, name in enumerate("xyz") for sign in ("", "-")}
    if up not in units or forward not in units:
        raise InputError(f"`up` and `forward` must each be one of {', '.join(units)}")
    if up[-1] == forward[-1]:
        raise InputError(f"`up` is {up} and `forward` is {forward}, which lie on one axis; give each its own")
    return np.array([units[forward], np.cross(units[up], units[forward]), units[up]])


def placed(triangles: Floats, scale: float, offset: Sequence[float], turn: Floats) -> Floats:
    if not scale > 0 or len(offset) != 3:
        raise InputError("`scale` must be more than 0, and `offset` three distances: [x, y, z]")
    if (turn != np.eye(3)).any():
        triangles = triangles @ turn.T
    triangles = triangles * scale + np.array(offset, dtype=np.float64)
    size = np.ptp(triangles.reshape(-1, 3), axis=0).max()
    if np.isfinite(size) and size > _LONGEST_SHIP:
        raise InputError(
            f"the mesh is {size:,.0f} m long, so it is not in metres; "
            "give `scale`: 0.001 for millimetres, 0.01 for centimetres, 0.0254 for inches or 0.3048 for feet"
        )
    return triangles
