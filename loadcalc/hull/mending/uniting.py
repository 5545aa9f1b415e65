"""Closed bodies that touch or run into each other, as a skeg does into a hull, made one."""

import numpy as np

from loadcalc.hull.arrays import Flags, Indices
from loadcalc.hull.booleans import difference, union
from loadcalc.hull.mending.edges import unbalanced_edges
from loadcalc.hull.solid import Solid
from loadcalc.model.errors import InputError

_MOST_BODIES = 2_000


def united(solid: Solid, shells: Indices, was_turned: Flags) -> tuple[Solid, int]:
    """The union of the solid's bodies, and their number. Where they cannot be united, the solid as it is.

    Args:
        solid: The mesh, with every face looking outward.
        shells: For each face, a number that it shares with the faces joined to it.
        was_turned: The faces that looked inward as drawn.
    """
    if shells.min() == shells.max() or len(np.unique(shells)) > _MOST_BODIES:
        return solid, 1
    order = np.argsort(shells, kind="stable")
    closed: list[Indices] = []
    rest: list[Indices] = []
    for faces in np.split(order, np.flatnonzero(np.diff(shells[order])) + 1):
        (rest if len(unbalanced_edges(solid.faces[faces])) else closed).append(faces)
    found = [
        (Solid.of_faces(solid.vertices, solid.faces[faces]), bool(was_turned[faces].mean() > 0.5))
        for faces in (*closed, *([np.concatenate(rest)] if rest else []))
    ]
    found = sorted((each for each in found if each[0].volume > 1e-9 * solid.volume), key=lambda each: -each[0].volume)
    bodies = [body for body, _ in found]
    if len(bodies) < 2:
        return solid, 1
    try:
        # An inner surface that looks the other way bounds a cavity, and nothing says whether water can reach it.
        if any(is_turned != found[0][1] and difference(body, bodies[:1]) is None for body, is_turned in found):
            return solid, 1
        return union(bodies), len(bodies)
    except InputError:
        return solid, 1
