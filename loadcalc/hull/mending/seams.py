"""Join surfaces that were meshed one by one, and so meet only nearly."""

import numpy as np

from loadcalc.hull.arrays import Floats, Indices, area_vectors, spread
from loadcalc.hull.mending.edges import groups, loops, open_edges, without_collapsed

_MOST_OPEN_EDGES = 50_000
_EDGES_AT_ONCE = 500
# A gap is a seam only when it is this narrow against the edge beside it.
_SLENDERNESS = 0.1


def weld(vertices: Floats, faces: Indices, reach: float) -> Indices:
    """Make one point of the ends of open edges that lie within about `reach` of each other."""
    loose = np.unique(open_edges(faces))
    first, second = [], []
    # Two points within a quarter of a cell share a cell in at least one of these four grids.
    for shift in (0.0, 0.25, 0.5, 0.75):
        cells = np.floor(vertices[loose] / reach + shift)
        order = np.lexsort(cells.T)
        together = np.flatnonzero(~np.diff(cells[order], axis=0).any(axis=1))
        first.append(loose[order[together]])
        second.append(loose[order[together + 1]])
    leaders = groups(len(vertices), np.concatenate(first), np.concatenate(second))
    # Along a finely drawn edge each point is near the next, and the chain must not shrink to one point.
    is_chain = np.bincount(leaders, np.abs(vertices - vertices[leaders]).max(axis=1) > 2 * reach) > 0
    return without_collapsed(np.where(is_chain[leaders], np.arange(len(vertices)), leaders)[faces])


def stitches(vertices: Floats, faces: Indices, reach: float) -> Indices:
    """Slivers that lead each open edge through the loose points lying along it, so that both sides match."""
    edges = open_edges(faces)
    if not 0 < len(edges) <= _MOST_OPEN_EDGES:
        return faces[:0]
    loose = np.unique(edges)
    loose = loose[np.argsort(vertices[loose, 0])]
    batches = [
        _points_along(vertices, edges, np.arange(len(edges))[start : start + _EDGES_AT_ONCE], loose, reach)
        for start in range(0, len(edges), _EDGES_AT_ONCE)
    ]
    edge, point, share, distance = (np.concatenate(column) for column in zip(*batches, strict=True))
    by_distance = np.argsort(distance, kind="stable")
    nearest = by_distance[np.unique(point[by_distance], return_index=True)[1]]
    nearest = nearest[np.lexsort((share[nearest], edge[nearest]))]
    edge, point = edge[nearest], point[nearest]
    following = np.where(edge == np.append(edge[1:], -1), np.roll(point, -1), edges[edge, 1])
    return np.stack([edges[edge, 0], point, following], axis=1)


def _points_along(
    vertices: Floats, edges: Indices, batch: Indices, loose: Indices, reach: float
) -> tuple[Indices, Indices, Floats, Floats]:
    """Pairs of an edge and a point beside it, with how far along and how far off the point lies."""
    span = np.sort(vertices[edges[batch], 0], axis=1)
    first, end = np.searchsorted(vertices[loose, 0], [span[:, 0] - reach, span[:, 1] + reach])
    owner, rank = spread(first, end)
    edge, point = batch[owner], loose[rank]
    start = vertices[edges[edge, 0]]
    along, offset = vertices[edges[edge, 1]] - start, vertices[point] - start
    length = np.linalg.norm(along, axis=1)
    share = (offset * along).sum(axis=1) / np.maximum(length**2, 1e-300)
    distance = np.linalg.norm(offset - share[:, None] * along, axis=1)
    is_beside = (share > 0) & (share < 1) & (distance < np.minimum(reach, _SLENDERNESS * length))
    is_beside &= (point != edges[edge, 0]) & (point != edges[edge, 1])
    return edge[is_beside], point[is_beside], share[is_beside], distance[is_beside]


def plugs(vertices: Floats, faces: Indices, width: float) -> Indices:
    """Faces that fill each hole no wider than `width`."""
    edges = open_edges(faces)
    found = [faces[:0]]
    for loop in loops(edges) if len(edges) <= _MOST_OPEN_EDGES else []:
        plug = lid(vertices, loop, int(np.ptp(vertices[loop], axis=0).argmax()))
        area = np.linalg.norm(area_vectors(vertices[plug]), axis=1).sum()
        if area <= width * np.linalg.norm(np.ptp(vertices[loop], axis=0)) / 2:
            found.append(plug)
    return np.concatenate(found)


def tangle_patches(vertices: Floats, unbalanced: Indices, width: float) -> Indices:
    """Fans that balance each tangle no wider than `width`, as welding leaves where a detail was that small."""
    hub = groups(len(vertices), unbalanced[:, 0], unbalanced[:, 1])[unbalanced[:, 0]]
    fans = np.column_stack([hub, unbalanced[:, ::-1]])
    reach = np.zeros(len(vertices))
    np.maximum.at(reach, hub, np.linalg.norm(vertices[unbalanced[:, 0]] - vertices[hub], axis=1))
    areas = np.bincount(hub, np.linalg.norm(area_vectors(vertices[fans]), axis=1), len(vertices))
    return without_collapsed(fans[(areas <= width * reach)[hub]])


def lid(vertices: Floats, loop: list[int], axis: int) -> Indices:
    """Faces that span a loop like the rungs of a ladder laid along an axis."""
    lowest = int(vertices[loop, axis].argmin())
    ring = loop[lowest:] + loop[: lowest + 1]
    position = vertices[ring, axis].tolist()
    left, right = 1, len(ring) - 1
    faces = []
    while right - left > 1:
        if position[left + 1] <= position[right - 1]:
            faces.append((ring[left], ring[left + 1], ring[right]))
            left += 1
        else:
            faces.append((ring[left], ring[right - 1], ring[right]))
            right -= 1
    return np.array(faces, dtype=np.intp).reshape(-1, 3)
