"""Cut a closed mesh down to what lies behind a plane, or inside a box, and close it again."""

import numpy as np

from loadcalc.hull.arrays import Flags, Floats


def split(triangles: Floats, normal: Floats, level: float) -> tuple[Floats, Floats]:
    """The triangles' parts where normal.point < level, and the edges that close them along the plane."""
    heights = triangles @ normal - level
    under = heights < 0
    count = under.sum(axis=1)
    crossing = np.flatnonzero((count == 1) | (count == 2))
    is_tip = count[crossing] == 1
    order = ((under[crossing] == is_tip[:, None]).argmax(axis=1)[:, None] + np.arange(3)) % 3
    lone, second, third = triangles[crossing[:, None], order].transpose(1, 0, 2)
    height = heights[crossing[:, None], order]
    start = lone + (second - lone) * (height[:, :1] / (height[:, :1] - height[:, 1:2]))
    end = lone + (third - lone) * (height[:, :1] / (height[:, :1] - height[:, 2:]))
    parts = [
        triangles[count == 3],
        np.stack([lone, start, end], axis=1)[is_tip],
        np.stack([start, second, third], axis=1)[~is_tip],
        np.stack([start, third, end], axis=1)[~is_tip],
    ]
    edges = np.where(is_tip[:, None, None], np.stack([end, start], axis=1), np.stack([start, end], axis=1))
    return np.concatenate(parts), edges


def clip(triangles: Floats, normal: Floats, level: float) -> Floats:
    """The closed solid behind the plane.

    The cut is closed by a fan from one point. Where its outline is hollow the fan overlaps itself with
    opposite signs, which leaves every integral exact.
    """
    parts, edges = split(triangles, normal, level)
    if not len(edges):
        return parts
    hub = np.broadcast_to(edges[0, 0], (len(edges), 1, 3))
    return np.concatenate([parts, np.concatenate([hub, edges], axis=1)])


def box_triangles(low: Floats, high: Floats) -> Floats:
    quads = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
    return _box_corners(low, high).take(np.concatenate([quads[:, :3], quads[:, [0, 2, 3]]]), axis=0)


def _box_corners(low: Floats, high: Floats) -> Floats:
    return np.where((np.arange(8)[:, None] >> np.array([2, 1, 0])) & 1, high, low)


def inside_box(triangles: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """The closed solid common to a mesh and a box, and points that give its true extent.

    The solid's own vertices cannot give it: a fan's overlaps may reach outside.
    """
    skin = solid = triangles
    for axis, unit in enumerate(np.eye(3)):
        for normal, level in ((unit, high[axis]), (-unit, -low[axis])):
            if (solid @ normal < level).all():
                continue
            skin, solid = split(skin, normal, level)[0], clip(solid, normal, level)
    corners = _box_corners(low, high)
    is_inside = _encloses(solid, corners + (corners.mean(0) - corners) * 1e-7)
    if not len(skin):
        return (box_triangles(low, high) if is_inside.all() else skin), corners[is_inside]
    return solid, np.concatenate([skin.reshape(-1, 3), corners[is_inside]])


def _encloses(triangles: Floats, points: Floats) -> Flags:
    """Whether each point is inside the mesh, by the sum of solid angles (Van Oosterom and Strackee, 1983)."""
    rays = np.ascontiguousarray(triangles.transpose(1, 2, 0))[:, :, None] - points.T[:, :, None]
    (a, b, c), (length_a, length_b, length_c) = rays, np.sqrt((rays * rays).sum(axis=1))
    spread = (a * b).sum(0) * length_c + (b * c).sum(0) * length_a + (c * a).sum(0) * length_b
    volumes = sum(a[axis] * (b[axis - 2] * c[axis - 1] - b[axis - 1] * c[axis - 2]) for axis in range(3))
    is_inside: Flags = np.arctan2(volumes, length_a * length_b * length_c + spread).sum(axis=1) > np.pi
    return is_inside
