"""A ship known by her hull. The meshes themselves belong to `loadcalc.hull`, which lies above this layer."""

from typing import Any

from msgspec import Struct

Point = tuple[float, float, float]


class Opening(Struct, frozen=True):
    """A place where water gets in, because it cannot be shut weathertight."""

    name: str
    point: Point


class Geometry(Struct, frozen=True, kw_only=True):
    file: str
    body: Any  # loadcalc.hull.body.Body
    repairs: tuple[str, ...] = ()
    openings: tuple[Opening, ...] = ()
    deck_line: tuple[Point, ...] = ()  # both sides; when empty, the deck is found from the mesh
