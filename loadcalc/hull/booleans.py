"""Unions, differences and intersections of solids. manifold3d is imported only when one is needed."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from loadcalc.hull.solid import Solid
from loadcalc.model.errors import InputError

_NOTHING = 1e-9  # of the first solid's volume


def union(solids: Sequence[Solid]) -> Solid:
    found = solids[0] if len(solids) == 1 else _combined(solids, "Add")
    if found is None:
        raise InputError("the parts enclose no volume")
    return found


def difference(solid: Solid, others: Sequence[Solid]) -> Solid | None:
    """What lies in `solid` and in none of the others, if anything does."""
    return _combined([solid, *others], "Subtract") if others else solid


def intersection(one: Solid, other: Solid) -> Solid | None:
    """What lies in both, if anything does."""
    return _combined([one, other], "Intersect")


def _combined(solids: Sequence[Solid], operation: str) -> Solid | None:
    from manifold3d import Manifold, OpType

    result = Manifold.batch_boolean([_manifold(each) for each in solids], getattr(OpType, operation))
    if not result.volume() > _NOTHING * solids[0].volume:
        return None
    mesh = result.to_mesh64()
    return Solid(np.array(mesh.vert_properties, dtype=np.float64), np.array(mesh.tri_verts, dtype=np.intp))


def _manifold(solid: Solid) -> Any:
    from manifold3d import Error, Manifold, Mesh64

    vertices: Any = np.array(solid.vertices, order="C")
    faces: Any = np.array(solid.faces, dtype=np.uint64, order="C")
    made = Manifold(Mesh64(vertices, faces))
    if made.status() != Error.NoError:
        raise InputError("the faces of a mesh do not join edge to edge; unite its parts in the drawing program")
    return made
