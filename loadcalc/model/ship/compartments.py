"""Tanks and holds."""

from typing import Any, Literal

from msgspec import Struct

from loadcalc.model.curve import Curve
from loadcalc.model.ship.soundings import SoundingTable

Group = Literal["cargo", "ballast", "fuel-oil", "diesel-oil", "lube-oil", "fresh-water", "stores", "other"]


class Centre(Struct, frozen=True):
    lcg: float
    tcg: float
    vcg: float


class Levels(Struct, frozen=True, kw_only=True):
    """What changes as a compartment fills, each by volume on an even keel; None where it is not known."""

    lcg: Curve | None = None
    tcg: Curve | None = None
    vcg: Curve | None = None
    inertia: Curve | None = None


class Compartment(Struct, frozen=True, kw_only=True):
    id: str
    name: str
    capacity: float
    centre: Centre | None  # when full; a ship that is only surveyed needs none
    aft: float | None = None
    fore: float | None = None
    bottom: float | None = None
    top: float | None = None
    breadth: float | None = None
    levels: Levels | None = None
    soundings: SoundingTable | None = None
    shape: Any = None  # loadcalc.hull.tank.TankShape, when it is given as a box or a mesh


class Tank(Compartment, frozen=True, kw_only=True):
    group: Group = "other"
    density: float | None = None
    inertia: float | None = None  # the largest at any filling
    hold: str | None = None  # the hold that this tank is


class SpaceFault(Struct, frozen=True):
    """Space that two compartments both count, or that one counts outside the hull.

    Attributes:
        text: What is wrong, with the ids.
        sound_volumes: By id, what each can hold below the doubtful space, m3.
        needs_all: It matters only when all are loaded, because they may be one space with two uses.
    """

    text: str
    sound_volumes: dict[str, float]
    needs_all: bool = False


class Hold(Compartment, frozen=True, kw_only=True):
    length: float | None = None
    depth: float | None = None
    max_mass: float | None = None
    grain_moment: float | None = None
    grain_moment_filled: float | None = None
    grain_moment_untrimmed: float | None = None

    def room(self, clearance: float) -> float:
        """The volume that leaves `clearance` metres above level cargo, with the hold taken as a box."""
        return self.capacity * max(0.0, 1 - clearance / self.depth) if self.depth else self.capacity
