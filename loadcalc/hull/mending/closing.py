"""The openings that a lines plan leaves on purpose: the centreplane of a half hull, the transom and the deck."""

import numpy as np

from loadcalc.hull.arrays import Floats, Indices, area_vectors
from loadcalc.hull.mending.edges import loops, open_edges
from loadcalc.hull.mending.seams import lid
from loadcalc.model.errors import InputError

# An opening that reaches lower than this share of the mesh's height is a hole in the shell, not a deck.
_LOWEST_DECK = 0.4
# As shares of the mesh's length: how far a transom may lie from her aft end, and from a plane.
_TRANSOM_REACH, _TRANSOM_FLATNESS = 0.05, 0.002


def is_half(vertices: Floats, faces: Indices, reach: float, declared: bool | None) -> bool:
    """Whether the mesh is one side of a hull. A mesh that could be either is refused."""
    low, high = vertices.min(axis=0), vertices.max(axis=0)
    is_one_sided = min(-low[1], high[1]) < reach
    extent = f"it reaches from y = {low[1] + 0:.3f} to {high[1] + 0:.3f} m"
    if declared and not is_one_sided:
        raise InputError(f"the mesh is given as a half hull, but {extent}; remove `half`, or move it with `offset`")
    if declared is not None or not is_one_sided:
        return bool(declared)
    ends = vertices[open_edges(faces)]
    is_keel = (np.abs(ends[..., 1]) < reach).all(axis=1) & (ends[..., 2].mean(axis=1) < (low[2] + high[2]) / 2)
    if np.abs(ends[is_keel, 0, 0] - ends[is_keel, 1, 0]).sum() > (high[0] - low[0]) / 4:
        return True
    triangles = vertices[faces]
    centre = np.average(triangles[..., 1].mean(axis=1), weights=np.linalg.norm(area_vectors(triangles), axis=1))
    middle = (low[1] + high[1]) / 2
    if min(abs(low[1]), abs(high[1])) < reach and abs(centre - middle) > 0.02 * (high[1] - low[1]):
        return True
    raise InputError(
        f"the mesh lies to one side of the centreline: {extent}. If it is half a hull, give `half: true`; "
        f"if it is the whole hull, centre it by adding {-middle:.3f} to the y of `offset`"
    )


def mirrored(vertices: Floats, faces: Indices, reach: float) -> tuple[Floats, Indices]:
    """Both sides of a half hull, sharing the points that lie within `reach` of the centreplane."""
    is_central = np.abs(vertices[:, 1]) < reach
    faces = faces[~is_central[faces].all(axis=1)]
    is_shared = np.zeros(len(vertices), dtype=bool)
    is_shared[open_edges(faces)] = True
    is_shared &= is_central
    vertices = np.where(is_shared[:, None], vertices * [1, 0, 1], vertices)
    twins = np.arange(len(vertices)) + len(vertices) * ~is_shared
    return np.concatenate([vertices, vertices * [1, -1, 1]]), np.concatenate([faces, twins[faces[:, ::-1]]])


def transoms(vertices: Floats, faces: Indices, ahead: float) -> Indices:
    """Faces that close a flat opening across the aft end. `ahead` is the sign of x toward the bow."""
    points = vertices * [ahead, 1, 1]
    low, size = points.min(axis=0), np.ptp(points, axis=0)
    found = [faces[:0]]
    for loop in loops(open_edges(faces)):
        is_aft = points[loop, 0] <= low[0] + 2 * _TRANSOM_REACH * size[0]
        if not is_aft.any():
            continue
        rim = _steep_part(points, loop, int(np.where(is_aft, points[loop, 2], np.inf).argmin()))
        x, y, z = (points[rim] - low).T
        is_across = y.min() < 0.4 * size[1] and y.max() > 0.6 * size[1] and np.ptp(z) > 0.05 * size[2]
        if not is_across or x.min() > _TRANSOM_REACH * size[0]:
            continue
        ends_at_deck = len(rim) == len(loop) or min(z[0], z[-1]) > z.max() - 0.25 * np.ptp(z)
        rake, start = np.polyfit(z, x, 1)
        if ends_at_deck and np.abs(start + rake * z - x).max() < _TRANSOM_FLATNESS * size[0]:
            found.append(lid(vertices, rim, axis=2))
    return np.concatenate(found)


def _steep_part(points: Floats, loop: list[int], lowest: int) -> list[int]:
    """The loop on both sides of one of its points, as far as it runs up or across the ship and not along her."""
    ring = loop[lowest:] + loop[:lowest]
    along, across, up = np.abs(points[np.roll(ring, -1)] - points[ring]).T
    turns = np.flatnonzero(along > np.maximum(1.5 * up, 0.2 * across))
    return ring[turns[-1] + 1 :] + ring[: turns[0] + 1] if len(turns) else ring


def decks(vertices: Floats, faces: Indices) -> Indices:
    """Faces that close, level from side to side, each opening that lies high and looks up or down."""
    bottom, height = vertices[:, 2].min(), np.ptp(vertices[:, 2])
    found = [faces[:0]]
    for loop in loops(open_edges(faces)):
        if vertices[loop, 2].min() < bottom + _LOWEST_DECK * height:
            continue
        deck = lid(vertices, loop, axis=0)
        from_ahead, from_abeam, from_above = np.abs(area_vectors(vertices[deck])).sum(axis=0)
        # Seen from abeam, the two sides of a true deck edge hide each other.
        slack = min(0.3 * from_above, 0.01 * height * np.ptp(vertices[loop, 0]))
        if from_ahead < from_above and from_abeam <= slack:
            found.append(deck)
    return np.concatenate(found)


def centreplanes(vertices: Floats, faces: Indices, reach: float) -> Indices:
    """Faces that close each opening in the centreplane, as that of a tank drawn from a half hull."""
    central = [loop for loop in loops(open_edges(faces)) if np.abs(vertices[loop, 1]).max() < reach]
    return np.concatenate([faces[:0], *(lid(vertices, loop, axis=0) for loop in central)])
