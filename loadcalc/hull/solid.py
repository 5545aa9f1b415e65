"""A closed triangle mesh, and the planes that cut it."""

import numpy as np

from loadcalc.hull.arrays import Floats, Indices
from loadcalc.hull.cutter import Cut, Cutter, triangle_moments


def earth_axes(heel: Floats, trim: Floats) -> Floats:
    """For each heel and trim angle in radians, the rows: level ahead, level to starboard, and up.

    The ship heels about her own lengthwise axis, and trims about the level axis across her.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    axes = np.zeros((len(heel), 3, 3))
    axes[:, 0, 0], axes[:, 0, 1], axes[:, 0, 2] = cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim
    axes[:, 1, 1], axes[:, 1, 2] = cos_heel, sin_heel
    axes[:, 2, 0], axes[:, 2, 1], axes[:, 2, 2] = sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim
    return axes


class Solid:
    """A closed mesh with its faces turned outward. A plane's `level` is its height above `middle`."""

    def __init__(self, vertices: Floats, faces: Indices) -> None:
        self.vertices, self.faces = vertices, faces
        self.low: Floats = vertices.min(axis=0)
        self.high: Floats = vertices.max(axis=0)
        self.middle: Floats = (self.low + self.high) / 2
        self.size = float((self.high - self.low).max())
        points = vertices - self.middle
        self.mesh = points, faces, triangle_moments(points[faces])
        self.cutter = Cutter([self.mesh])
        total = self.mesh[2].sum(axis=0)
        self.volume = float(total[0])
        self.centre: Floats = self.middle + total[4:7] / (self.volume or np.inf)

    @classmethod
    def of_faces(cls, vertices: Floats, faces: Indices) -> "Solid":
        """The solid of these faces, without the vertices that they do not use."""
        used, corners = np.unique(faces, return_inverse=True)
        return cls(vertices[used], corners.reshape(-1, 3))

    @property
    def triangles(self) -> Floats:
        return self.vertices[self.faces]

    def level_range(self, axes: Floats) -> tuple[Floats, Floats]:
        """The levels at which each plane first touches the solid, and covers it."""
        lowest, highest = self.cutter.level_range(axes)[..., 0]
        return lowest, highest

    def cut(self, axes: Floats, levels: Floats) -> Cut:
        return Cut(*self.cutter.integrals(axes, levels[:, None])[..., 0])

    def centres(self, axes: Floats, levels: Floats, cut: Cut) -> Floats:
        """The centre of each cut volume, in the ship's axes."""
        volume = np.where(cut.volume > 0, cut.volume, np.inf)
        earth = np.stack([cut.volume_u / volume, cut.volume_v / volume, cut.volume_h / volume + levels], axis=1)
        return self.in_ship_axes(axes, earth)

    def in_ship_axes(self, axes: Floats, earth: Floats) -> Floats:
        points: Floats = self.middle + (earth[:, None, :] @ axes)[:, 0]
        return points
