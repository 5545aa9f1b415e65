"""The outside of the shell plating, from the moulded surface."""

import numpy as np

from loadcalc.hull.arrays import area_vectors
from loadcalc.hull.solid import Solid

_LONGEST_MITRE = 10  # thicknesses, at a knife edge
_DECK = np.cos(np.radians(30))


def plated(solid: Solid, thickness: float) -> Solid:
    """The solid with its bottom, sides and ends moved out by `thickness`, m. The decks stay where they are.

    Each vertex goes where the planes of its faces meet, by least squares.
    """
    triangles = solid.triangles
    normals = area_vectors(triangles)
    areas = np.linalg.norm(normals, axis=1)
    has_area = areas > 1e-12 * solid.size**2
    normals /= np.where(has_area, areas, np.inf)[:, None]
    ahead, behind = np.roll(triangles, -1, axis=1) - triangles, np.roll(triangles, 1, axis=1) - triangles
    angles = np.arctan2(2 * areas[:, None], (ahead * behind).sum(axis=2))
    weighted = angles[..., None] * normals[:, None]
    planes, pushes = np.zeros((len(solid.vertices), 3, 3)), np.zeros((len(solid.vertices), 3))
    np.add.at(planes, solid.faces, weighted[..., None] * normals[:, None, None])
    np.add.at(pushes, solid.faces, weighted * (normals[:, 2] < _DECK)[:, None, None])
    moves = (np.linalg.pinv(planes, 1e-3, hermitian=True) @ pushes[..., None])[..., 0]
    moves /= (np.linalg.norm(moves, axis=1, keepdims=True) / _LONGEST_MITRE).clip(1)
    return Solid(solid.vertices + thickness * moves, solid.faces)
