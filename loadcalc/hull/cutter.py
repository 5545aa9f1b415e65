"""The exact integrals of what lies under a plane, in a closed triangle mesh.

The part under a plane is a sum of tetrahedra, one a triangle, whose common apex lies in the plane, so the
waterplane itself adds nothing. Whole triangles come from moments worked out once, by one matrix product.
A triangle that crosses the plane has one corner alone on its side: the tip at that corner is added when it
is under water, and taken from the whole triangle when it is above.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Flags, Floats, Indices, area_vectors

# Planes are cut in batches of about this many plane-triangle pairs, which bounds memory and stays in cache.
_BATCH = 100_000
# A matrix product of more pairs than this is shared among threads, which costs more than it saves.
_PRODUCT = 16_000
# By a triangle's code, in which bit n says that corner n is under water: the corner alone on its side.
_LONE_CORNER = np.array([0, 0, 1, 2, 2, 1, 0, 0])


class Cut(Struct, frozen=True):
    """Integrals under several planes, one entry a plane.

    In each plane's earth axes, u is ahead and v to starboard of the solid's `middle`, and h above the plane.
    """

    volume: Floats
    volume_u: Floats
    volume_v: Floats
    volume_h: Floats
    area: Floats
    area_u: Floats
    area_v: Floats
    area_uu: Floats
    area_uv: Floats
    area_vv: Floats

    @property
    def flotation(self) -> tuple[Floats, Floats]:
        """The waterplane's centre (u, v)."""
        area = np.where(self.area > 0, self.area, np.inf)
        return self.area_u / area, self.area_v / area

    @property
    def transverse_inertia(self) -> Floats:
        return self.area_vv - self.area_v * self.flotation[1]

    @property
    def longitudinal_inertia(self) -> Floats:
        return self.area_uu - self.area_u * self.flotation[0]


class Cutter:
    """Cuts one mesh or several by many planes at once, since a numpy call costs more than a small mesh does.

    Each mesh has its points measured from its own middle, and its own level in each plane.
    """

    def __init__(self, meshes: Sequence[tuple[Floats, Indices, Floats]]) -> None:
        """A mesh is its points, its faces and their `triangle_moments`."""
        points, faces, self._moments = zip(*meshes, strict=True)
        self._point_counts = np.array([len(each) for each in points])
        self._point_starts = np.cumsum(self._point_counts) - self._point_counts
        self._face_ends = np.cumsum([0, *map(len, faces)])
        self._points = np.ascontiguousarray(np.concatenate(points).T)
        numbered = [each + start for each, start in zip(faces, self._point_starts, strict=True)]
        self._corners = np.ascontiguousarray(np.concatenate(numbered).T)
        self._corners_from = np.stack([np.roll(self._corners, -turn, axis=0).ravel() for turn in range(3)])

    def level_range(self, axes: Floats) -> Floats:
        """The levels at which each plane first touches each mesh, and covers it: a row a plane, a column a mesh."""
        step = max(1, _BATCH // self._points.shape[1])
        found = np.empty((2, len(axes), len(self._moments)))
        for start in range(0, len(axes), step):
            heights = axes[start : start + step, 2] @ self._points
            found[0, start : start + step] = np.minimum.reduceat(heights, self._point_starts, axis=1)
            found[1, start : start + step] = np.maximum.reduceat(heights, self._point_starts, axis=1)
        return found

    def integrals(self, axes: Floats, levels: Floats) -> Floats:
        """Those of `Cut`, each shaped like `levels`: a row a plane, a column a mesh."""
        step = max(1, _BATCH // self._corners.shape[1])
        sums = np.empty((10, *levels.shape))
        for start in range(0, len(levels), step):
            batch = slice(start, start + step)
            sums[:, batch] = self._integrals(axes[batch], levels[batch]).reshape(10, -1, levels.shape[1])
        return sums

    def _integrals(self, axes: Floats, levels: Floats) -> Floats:
        (planes, meshes), face_count = levels.shape, self._corners.shape[1]
        earth = np.ascontiguousarray(axes.transpose(1, 0, 2)) @ self._points
        earth[2] -= levels.repeat(self._point_counts, axis=1) if meshes > 1 else levels
        # With a row a vertex, one gather serves every plane.
        under = np.ascontiguousarray((earth[2] < 0).T).view(np.uint8)
        first, second, third = under.take(self._corners, axis=0)
        count = first + second + third
        sums = np.zeros((10, levels.size))
        sums[:4] = _whole_triangles(self._moments_of(count > 1), axes.repeat(meshes, axis=0), levels.ravel())

        crossing = np.flatnonzero((count - np.uint8(1) < 2).T)  # 0 wraps round to 255
        if len(crossing):
            firsts = np.searchsorted(crossing, np.arange(planes)[:, None] * face_count + self._face_ends)
            plane = np.repeat(np.arange(planes), firsts[:, -1] - firsts[:, 0])
            face = crossing - plane * face_count
            code = (count + second + 3 * third).take(face * planes + plane)
            corners = self._corners_from.take(face + _LONE_CORNER.take(code) * face_count, axis=1)
            corners += plane * self._points.shape[1]
            is_cut = firsts[:, 1:] > firsts[:, :-1]
            tips = _tips(earth.reshape(3, -1).take(corners, axis=1))
            sums[:, is_cut.ravel()] += np.add.reduceat(tips, firsts[:, :-1][is_cut], axis=1) / _TIP_DIVISORS
        return sums

    def _moments_of(self, is_chosen: Flags) -> Floats:
        """The chosen triangles' moments, summed for each column of `is_chosen` and each mesh."""
        total = np.zeros((is_chosen.shape[1], len(self._moments), self._moments[0].shape[1]))
        step = max(1, _PRODUCT // len(total))
        for mesh, (first, end) in enumerate(pairwise(self._face_ends.tolist())):
            for start in range(0, end - first, step):
                chosen = is_chosen[first:end][start : start + step]
                total[:, mesh] += chosen.astype(np.float64).T @ self._moments[mesh][start : start + step]
        return total.reshape(-1, total.shape[2])


def triangle_moments(triangles: Floats) -> Floats:
    """What each triangle's tetrahedron needs, whatever its apex p.

    Its volume is D - p.N and its moment (D - p.N)(S + p/4). D is the volume with the apex at the origin,
    N a third of the area vector and S a quarter of the corners' sum. The columns are D, N, DS and NS.
    """
    normal = area_vectors(triangles) / 3
    volume = (normal * triangles[:, 0]).sum(axis=1, keepdims=True)
    quarter = triangles.sum(axis=1) / 4
    products = (normal[:, :, None] * quarter[:, None, :]).reshape(-1, 9)
    return np.hstack([volume, normal, volume * quarter, products])


def _whole_triangles(moments: Floats, axes: Floats, levels: Floats) -> Floats:
    apex = (axes[:, 2] * levels[:, None])[:, None, :]
    volume = moments[:, 0] - (apex @ moments[:, 1:4, None])[:, 0, 0]
    moment = moments[:, 4:7] - (apex @ moments[:, 7:].reshape(-1, 3, 3))[:, 0]
    sums = np.empty((4, len(levels)))
    sums[0], sums[1:] = volume, (axes @ moment[:, :, None])[:, :, 0].T
    sums[3] -= 0.75 * levels * volume
    return sums


_TIP_DIVISORS = np.array([-6.0, -24, -24, -24, 2, 6, 6, 24, 24, 24])[:, None]


def _tips(corners: Floats) -> Floats:
    """Each tip's share of the integrals of `Cut`, before `_TIP_DIVISORS`.

    `corners` is indexed by axis, corner and triangle, and the lone corner comes first.
    """
    lone, height = corners[:2, 0], corners[2, 0]
    ends = corners[:2, 1:] - lone[:, None]
    ends *= height / (height - corners[2, 1:])
    ends += lone[:, None]
    (start_u, end_u), (start_v, end_v) = ends
    both = ends[:, 0] + ends[:, 1]
    tips = np.empty((10, len(height)))
    tips[4] = start_u * end_v - start_v * end_u
    tips[4] *= np.where(height < 0, -1.0, 1.0)
    np.multiply(tips[4], height, out=tips[0])
    np.multiply(tips[0], both + lone, out=tips[1:3])
    np.multiply(tips[0], height, out=tips[3])
    np.multiply(tips[4], both, out=tips[5:7])
    np.multiply(tips[4], both[0] * both[0] + start_u * start_u + end_u * end_u, out=tips[7])
    np.multiply(tips[4], both[0] * both[1] + start_u * start_v + end_u * end_v, out=tips[8])
    np.multiply(tips[4], both[1] * both[1] + start_v * start_v + end_v * end_v, out=tips[9])
    return tips
