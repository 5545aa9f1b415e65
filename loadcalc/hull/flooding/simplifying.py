"""The same solid in fewer triangles, which makes every cut of it quicker."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import dist

import numpy as np

from loadcalc.hull.arrays import area_vectors, indexed
from loadcalc.hull.solid import Solid

_WORTH_IT = range(150, 20_000)  # faces: any other mesh takes longer to simplify than is saved
_DECIMALS = 7


@lru_cache(maxsize=512)
def simplified(solid: Solid) -> Solid:
    """Each flat face becomes one fan. Where a fan overlaps itself, the parts cancel in every integral."""
    if len(solid.faces) not in _WORTH_IT:
        return solid
    vertices, faces = indexed(solid.triangles.round(_DECIMALS) + 0.0)
    normals = area_vectors(vertices[faces])
    areas = np.linalg.norm(normals, axis=1)
    normals /= np.maximum(areas, 1e-30)[:, None]
    normals *= np.sign(normals @ (1.0, np.pi, np.e**3))[:, None]  # the two sides of a plane are one
    planes = np.column_stack([normals, (normals * vertices[faces[:, 0]]).sum(axis=1)]).round(_DECIMALS - 1)
    flat: dict[tuple[float, ...], list[list[int]]] = defaultdict(list)
    for plane, face in zip(planes.tolist(), faces.tolist(), strict=True):
        flat[tuple(plane)].append(face)
    points = vertices.tolist()
    merged = [face for own in flat.values() for face in (min(own, [*_fans(own, points)], key=len) if own[2:] else own)]
    triangles = vertices[np.array(merged)]
    has_area = np.linalg.norm(area_vectors(triangles), axis=1) > 1e-12 * solid.size**2
    return Solid(*indexed(triangles[has_area]))


def _fans(faces: Sequence[list[int]], points: Sequence[list[float]]) -> Iterator[list[int]]:
    edges = Counter((face[corner - 1], face[corner]) for face in faces for corner in range(3))
    following: dict[int, list[int]] = defaultdict(list)
    for (start, end), count in edges.items():
        following[start] += [end] * (count - edges[end, start])
    for first, ends in following.items():
        while ends:
            loop = [first]
            while (corner := following[loop[-1]].pop()) != first:
                if len(loop) > 1 and _is_between(points[loop[-2]], points[loop[-1]], points[corner]):
                    loop.pop()
                loop.append(corner)
            yield from ([first, *loop[number : number + 2]] for number in range(1, len(loop) - 1))


def _is_between(before: list[float], point: list[float], after: list[float]) -> bool:
    return dist(before, point) + dist(point, after) - dist(before, after) < 1e-11
