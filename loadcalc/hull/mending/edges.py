"""How a mesh's faces join: its open edges, the loops that they form, and which way each face should turn."""

from collections import defaultdict

import numpy as np

from loadcalc.hull.arrays import Flags, Floats, Indices, area_vectors


def _edges(faces: Indices) -> tuple[Indices, Flags, int]:
    """For every face's edges: a key that ignores direction, and the direction. Then the keys' base."""
    start, end = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    base = int(faces.max(initial=0)) + 1
    return np.minimum(start, end) * base + np.maximum(start, end), start < end, base


def open_edges(faces: Indices) -> Indices:
    """The edges with an odd number of faces, whichever way those are turned."""
    keys, _, base = _edges(faces)
    distinct, counts = np.unique(keys, return_counts=True)
    return np.stack(np.divmod(distinct[counts % 2 == 1], base), axis=1)


def unbalanced_edges(faces: Indices) -> Indices:
    """Each edge as often as it is run along more one way than the other. A mesh with none holds a volume."""
    keys, is_upward, base = _edges(faces)
    distinct, numbers = np.unique(keys, return_inverse=True)
    excess = np.bincount(numbers, 2.0 * is_upward - 1).astype(np.intp)
    pairs = np.stack(np.divmod(distinct.repeat(np.abs(excess)), base), axis=1)
    return np.where(excess.repeat(np.abs(excess))[:, None] > 0, pairs, pairs[:, ::-1])


def loops(edges: Indices) -> list[list[int]]:
    """Open edges as closed chains of vertices, none of which passes a vertex twice."""
    neighbours: dict[int, set[int]] = defaultdict(set)
    for start, end in edges.tolist():
        neighbours[start].add(end)
        neighbours[end].add(start)
    found = []
    for origin in neighbours:
        path, places = [origin], {origin: 0}
        while neighbours[path[-1]]:
            following = neighbours[path[-1]].pop()
            neighbours[following].discard(path[-1])
            if following in places:
                found.append(path[places[following] :])
                while path[-1] != following:
                    del places[path.pop()]
            else:
                places[following] = len(path)
                path.append(following)
    return found


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` things, the lowest that a chain of (first, second) pairs joins it to."""
    leaders = np.arange(count)
    while (differ := leaders[first] != leaders[second]).any():
        first, second = first[differ], second[differ]
        left, right = leaders[first], leaders[second]
        np.minimum.at(leaders, np.maximum(left, right), np.minimum(left, right))
        while ((further := leaders[leaders]) != leaders).any():
            leaders = further
    return leaders


def inverted_faces(vertices: Floats, faces: Indices) -> tuple[Flags, Indices]:
    """The faces to turn so that neighbours agree and every body has its inside within; and each face's shell."""
    shell, is_turned = _agreeing_shells(faces)
    triangles = vertices[faces] - vertices.mean(axis=0)
    normals = area_vectors(triangles) * np.where(is_turned, -1.0, 1.0)[:, None]
    areas = np.linalg.norm(normals, axis=1)
    volumes = np.bincount(shell, (normals * triangles[:, 0]).sum(axis=1))
    gaps = sum(np.abs(np.bincount(shell, component)) for component in normals.T)
    is_closed = gaps <= 1e-9 * np.bincount(shell, areas)
    # A shell that is closed only together with others has no volume of its own: trust most of its faces.
    is_minority = np.bincount(shell, np.where(is_turned, areas, -areas)) > 0
    is_inside_out = np.where(is_minority, -volumes, volumes)[~is_closed].sum() < 0
    inverted: Flags = is_turned ^ np.where(is_closed, volumes < 0, is_minority ^ is_inside_out)[shell]
    return inverted, shell


def _agreeing_shells(faces: Indices) -> tuple[Indices, Flags]:
    """Each face's shell, and whether it disagrees with that shell's first face.

    Face n stands twice, as 2n and turned over as 2n + 1; an edge with just two faces joins those that agree.
    """
    keys, is_upward, _ = _edges(faces)
    order = np.argsort(keys)
    is_repeat = np.concatenate([[False], np.diff(keys[order]) == 0, [False]])
    pairs = np.flatnonzero(is_repeat[1:-1] & ~is_repeat[:-2] & ~is_repeat[2:])
    first, second = order[pairs], order[pairs + 1]
    left, right = first // 3 * 2, second // 3 * 2 + (is_upward[first] == is_upward[second])
    leaders = groups(2 * len(faces), np.append(left, left ^ 1), np.append(right, right ^ 1))[::2]
    return leaders // 2, leaders % 2 == 1


def without_collapsed(faces: Indices) -> Indices:
    kept: Indices = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    return kept


def without_repeats(faces: Indices) -> Indices:
    """One of each repeated face, or none where it is the wall between two bodies that touch."""
    corners = np.sort(faces, axis=1)
    order = np.lexsort(corners.T)
    starts = np.flatnonzero(np.append(True, np.diff(corners[order], axis=0).any(axis=1)))
    if len(starts) == len(faces):
        return faces
    is_odd = np.diff(starts, append=len(faces)) % 2 == 1
    one_of_each, unpaired = faces[np.sort(order[starts])], faces[np.sort(order[starts[is_odd]])]
    is_wall = 2 * len(unpaired) > len(one_of_each) and len(open_edges(unpaired)) < len(open_edges(one_of_each))
    return unpaired if is_wall else one_of_each
