"""Faces of any number of corners, cut into triangles that cover just the face."""

from typing import Any

import numpy as np

from loadcalc.hull.arrays import Floats

_FLAT = 1e-9  # of a face's size


def triangulated(faces: Floats) -> Floats:
    """Triangles from faces that all have one number of corners.

    A twisted face is cut about its centre, so that a face and its mirror image are cut alike.
    """
    if faces.shape[1] == 3 or not np.isfinite(faces).all():
        return _from_first_corner(faces)
    spokes = faces - faces.mean(axis=1, keepdims=True)
    normals = np.cross(spokes, np.roll(spokes, -1, axis=1)).sum(axis=1)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-300)
    sizes = np.abs(spokes).max(axis=(1, 2))
    edges = np.roll(faces, -1, axis=1) - faces
    turns = (np.cross(np.roll(edges, 1, axis=1), edges) * normals[:, None]).sum(axis=2)
    is_hollow = turns.min(axis=1) < -_FLAT * sizes**2
    if faces.shape[1] > 4:  # a repeated corner hides the turn that is made there
        is_hollow |= (np.abs(edges).max(axis=2).min(axis=1) == 0) & normals.any(axis=1)
    is_twisted = np.abs((spokes * normals[:, None]).sum(axis=2)).max(axis=1) > _FLAT * sizes
    parts = [_from_first_corner(faces[~is_hollow & ~is_twisted]), about_centres(faces[~is_hollow & is_twisted])]
    parts += [_hollow(face, normal) for face, normal in zip(faces[is_hollow], normals[is_hollow], strict=True)]
    return np.concatenate(parts)


def about_centres(faces: Floats) -> Floats:
    """A triangle from each edge to its face's centre. Four such hold the same volume as a twisted panel."""
    centres = np.broadcast_to(faces.mean(axis=1, keepdims=True), faces.shape)
    return np.stack([faces, np.roll(faces, -1, axis=1), centres], axis=2).reshape(-1, 3, 3)


def _from_first_corner(faces: Floats) -> Floats:
    fan = np.array([(0, corner, corner + 1) for corner in range(1, faces.shape[1] - 1)])
    return faces[:, fan].reshape(-1, 3, 3)


def _hollow(face: Floats, normal: Floats) -> Floats:
    from manifold3d import triangulate

    axis = int(np.abs(normal).argmax())
    outline: Any = np.ascontiguousarray(face[:, [(axis + 1) % 3, (axis + 2) % 3]] * [np.sign(normal[axis]), 1])
    corners = np.array(triangulate([outline]), dtype=np.intp)
    return face[corners] if len(corners) == len(face) - 2 else _from_first_corner(face[None])


def crosses_itself(outline: Floats) -> bool:
    """Whether a closed outline of (y, z) crosses itself, or turns straight back.

    >>> crosses_itself(np.array([(0, 0), (2, 0), (0, 2), (2, 2)]))
    True
    """
    points = (outline @ np.array([1, 1j]))[(outline != np.roll(outline, 1, axis=0)).any(axis=1)]
    edges = np.roll(points, -1) - points
    turns = edges * np.roll(edges, 1).conj()
    sides = np.sign(((points - points[:, None]) * edges[:, None].conj()).imag.round(9))
    straddles = sides * np.roll(sides, -1, axis=1) < 0
    return bool((straddles & straddles.T).any() or ((np.abs(turns.imag) < 1e-9) & (turns.real < 0)).any())
