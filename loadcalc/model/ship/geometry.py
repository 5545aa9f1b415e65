"""A ship known by her hull. The meshes themselves belong to `loadcalc.hull`, which lies above this layer."""

from typing import Any, Literal

from msgspec import Struct

Point = tuple[float, float, float]
OpeningKind = Literal["unprotected", "weathertight", "watertight"]


class Opening(Struct, frozen=True):
    """A place where water can get in. `space` is the id of the tank, hold or space that it leads to."""

    name: str
    point: Point
    kind: OpeningKind = "unprotected"
    space: str | None = None


class DrawnSpace(Struct, frozen=True):
    """A tank that comes in the hull's own file."""

    id: str
    fluid: str
    density: float | None
    permeability: float
    solid: Any  # loadcalc.hull.solid.Solid


class Geometry(Struct, frozen=True, kw_only=True):
    file: str
    body: Any  # loadcalc.hull.body.Body
    moulded: Any = None  # the Solid as drawn, which cuts boxes: without plating, and with its wells open
    has_wells: bool = False
    spaces: tuple[DrawnSpace, ...] = ()
    repairs: tuple[str, ...] = ()
    all_openings: tuple[Opening, ...] = ()
    deck_line: tuple[Point, ...] = ()  # both sides; when empty, the deck is found from the mesh

    @property
    def openings(self) -> tuple[Opening, ...]:
        """Those that cannot be shut weathertight. Only they give the intact flooding angle."""
        return tuple(each for each in self.all_openings if each.kind == "unprotected")
