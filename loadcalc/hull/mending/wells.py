"""Wells that are open only to the sky, as the hold of an open barge. The sea cannot enter them below their rim."""

from heapq import heappop, heappush

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Flags, Floats, Indices, area_vectors, indexed
from loadcalc.hull.clipping import clip, split
from loadcalc.hull.mending.edges import groups, without_collapsed
from loadcalc.hull.mending.faults import place_in_words
from loadcalc.hull.solid import Solid

_UP = np.array([0.0, 0.0, 1.0])
_LEAST_VOLUME = 1e-3  # of the hull's
# A higher floor is a deck inside bulwarks, whose freeing ports let the sea in.
_HIGHEST_FLOOR_OF_DEPTH, _HIGHEST_FLOOR_OF_RIM = 0.95, 0.7


class Well(Struct, frozen=True):
    rim: Floats  # points round it, at the height where water would first run in
    note: str


def with_dry_wells(solid: Solid, depth: float | None = None) -> tuple[Solid, list[Well]]:
    """The solid with a lid on each well. `depth` is the height of her deck at side, m, if it is known."""
    start, end = solid.faces.ravel(), np.roll(solid.faces, -1, axis=1).ravel()
    pits, is_keel = _lowest_points(solid, start, end)
    if not len(pits):
        return solid, []
    order = np.argsort(start)
    neighbours = np.split(end[order], np.searchsorted(start[order], np.arange(1, len(solid.vertices))))
    heights, triangles = solid.vertices[:, 2].tolist(), solid.triangles
    is_seen, is_lidded = np.zeros(len(heights), dtype=bool), np.zeros(len(triangles), dtype=bool)
    wells, lids = [], []
    for pit in pits.tolist():
        if is_seen[pit]:
            continue
        inside, rim = _basin(pit, heights, neighbours, is_keel)
        is_seen[inside] = True
        is_wall = np.isin(solid.faces, inside).any(axis=1)
        highest = _HIGHEST_FLOOR_OF_DEPTH * depth if depth else _HIGHEST_FLOOR_OF_RIM * rim
        if not inside or heights[pit] > highest:
            continue
        walls, edges = split(triangles[is_wall], _UP, rim)
        hollow = clip(triangles[is_wall], _UP, rim)
        if -Solid(*indexed(hollow)).volume < _LEAST_VOLUME * solid.volume:
            continue
        is_lidded |= is_wall
        lids += [hollow[len(walls) :, ::-1], split(triangles[is_wall], -_UP, -rim)[0]]
        note = f"took the well at {place_in_words(walls.reshape(-1, 3))} to be dry until the sea reaches its rim"
        wells.append(Well(np.unique(edges[:, 0].round(6), axis=0), note))
    if not wells:
        return solid, []
    vertices, faces = indexed(np.concatenate([triangles[~is_lidded], *lids]).round(9) + 0.0)
    return Solid.of_faces(vertices, without_collapsed(faces)), wells


def _lowest_points(solid: Solid, start: Indices, end: Indices) -> tuple[Indices, Flags]:
    """Of the places with nothing lower beside them: a vertex of each floor, lowest first, and those of the keel."""
    heights, count = solid.vertices[:, 2], len(solid.vertices)
    is_level = heights[start] == heights[end]
    place = groups(count, start[is_level], end[is_level])
    drains = np.bincount(place[start], heights[end] < heights[start], count) > 0
    looks_up = np.bincount(place[start], area_vectors(solid.triangles)[:, 2].repeat(3), count) > 0
    pits = np.flatnonzero(looks_up & ~drains)
    return pits[np.argsort(heights[pits])], (~looks_up & ~drains)[place]


def _basin(pit: int, heights: list[float], neighbours: list[Indices], is_keel: Flags) -> tuple[list[int], float]:
    """Pour water in at a vertex until it runs out to the keel: the vertices that it covers first, and its level."""
    waiting, met = [(heights[pit], pit)], {pit}
    reached: list[int] = []
    level, covered = heights[pit], 0
    while waiting:
        height, vertex = heappop(waiting)
        if height > level:
            level, covered = height, len(reached)
        if is_keel[vertex]:
            break
        reached.append(vertex)
        for other in set(neighbours[vertex].tolist()) - met:
            met.add(other)
            heappush(waiting, (heights[other], other))
    return reached[:covered], level
