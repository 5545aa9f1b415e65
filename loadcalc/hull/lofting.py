"""A closed hull from half-sections, with straight lines between their points."""

from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

from loadcalc.hull.arrays import Floats
from loadcalc.hull.polygons import about_centres, triangulated

_ALIKE = 0.25  # of a section's size: points this near to each other are a pair


def loft(sections: Sequence[Floats], is_grid: bool) -> Floats:
    """Both sides' triangles. Each section is rows of (x, y, z) from keel to deck, and they run from aft.

    In a grid, each point joins the one in the same place on the next section.
    """
    outlines = [np.concatenate([each[:1] * [1, 0, 1], each, each[-1:] * [1, 0, 1]]) for each in sections]
    parts = [_end(outlines[0]), _end(outlines[-1])[:, ::-1]]
    parts += [_panels(*(pair if is_grid else _matched(*pair))) for pair in pairwise(outlines)]
    side = np.concatenate(parts)
    side = side[side[..., 1].any(axis=1)]
    return np.concatenate([side, side[:, ::-1] * [1, -1, 1]])


def loft_rings(sections: Sequence[Floats]) -> Floats:
    """The triangles of a solid from sections that each close on themselves. They run from aft."""
    rings = [_ring(each) for each in sections]
    parts = [_cap(rings[0])[:, ::-1], _cap(rings[-1])]
    for aft, fore in pairwise(rings):
        if len(aft) != len(fore) or np.abs(_in_unit_square(aft) - _in_unit_square(fore)).max() > _ALIKE:
            aft, fore = _matched(aft, fore)
        parts.append(_panels(np.concatenate([aft, aft[:1]]), np.concatenate([fore, fore[:1]])))
    return np.concatenate(parts)


def _ring(points: Floats) -> Floats:
    """The points once each, running out along the bottom and up the starboard side, whichever way they were given."""
    is_new = (points != np.roll(points, 1, axis=0)).any(axis=1)
    points = points[is_new] if is_new.any() else points[:1]
    _, y, z = points.T
    area = y @ np.roll(z, -1) - z @ np.roll(y, -1)
    if area < -1e-9 or (area < 1e-9 and z[0] > z[-1]):
        points = points[::-1]
    is_central = (points[:, 1] == 0) & (y.min() == 0)
    places = np.where(is_central, points[:, 2], np.inf) if is_central.sum() > 1 else _in_unit_square(points).sum(axis=1)
    return np.roll(points, -int(places.argmin()), axis=0)


def _in_unit_square(points: Floats) -> Floats:
    scaled: Floats = (points - points.min(axis=0)) / np.ptp(points, axis=0).clip(1e-9)
    return scaled


def _cap(ring: Floats) -> Floats:
    return triangulated(ring[None]) if len(ring) > 2 else np.empty((0, 3, 3))


def _panels(aft: Floats, fore: Floats) -> Floats:
    corners = np.stack([aft[:-1], aft[1:], fore[1:], fore[:-1]], axis=1)
    has_girth = (aft[:-1] != aft[1:]).any(axis=1) | (fore[:-1] != fore[1:]).any(axis=1)
    has_length = (aft[:-1] != fore[:-1]).any(axis=1) | (aft[1:] != fore[1:]).any(axis=1)
    return about_centres(corners[has_girth & has_length])


def _matched(aft: Floats, fore: Floats) -> tuple[Floats, Floats]:
    """Two outlines with points repeated so that like stands beside like, by dynamic time warping."""
    first, second = _in_unit_square(aft), _in_unit_square(fore)
    gaps = ((first[:, None] - second) ** 2).sum(axis=2).tolist()
    costs = {(-1, -1): 0.0}

    def cheapest_before(i: int, j: int) -> tuple[int, int]:
        return min((i - 1, j - 1), (i - 1, j), (i, j - 1), key=lambda pair: costs.get(pair, np.inf))

    for i, j in product(range(len(aft)), range(len(fore))):
        costs[i, j] = gaps[i][j] + costs[cheapest_before(i, j)]
    path = [(len(aft) - 1, len(fore) - 1)]
    while path[-1] != (0, 0):
        path.append(cheapest_before(*path[-1]))
    on_aft, on_fore = np.array(path[::-1]).T
    return aft[on_aft], fore[on_fore]


def _end(outline: Floats) -> Floats:
    if (np.diff(outline[:, 2]) < 0).any():  # level strips would cover a tunnel
        return _cap(outline[(outline != np.roll(outline, 1, axis=0)).any(axis=1)])[:, ::-1]
    inner = outline * [1, 0, 1]
    lower = np.stack([outline[1:], outline[:-1], inner[:-1]], axis=1)
    return np.concatenate([lower, np.stack([outline[1:], inner[:-1], inner[1:]], axis=1)])
