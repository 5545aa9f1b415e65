"""A stow as it stands in the ship."""

from collections.abc import Sequence

from msgspec import Struct

from loadcalc.model.containers.stow import Stow, Unit
from loadcalc.model.results.containers import StowTotals
from loadcalc.model.ship.rule_data import Point, SideArea
from loadcalc.model.ship.slots import Level, Slots, Stack
from loadcalc.model.ship.weight import Weight


class Box(Struct, gc=False):
    """A unit in its stack. Heights are above the baseline, m."""

    unit: Unit
    stack: Stack
    length: float
    height: float
    teu: int
    underside: float = 0.0
    vcg: float = 0.0

    @property
    def top(self) -> float:
        """With any cargo that stands above it."""
        return self.underside + self.height + self.unit.excess.height


class LoadedStack(Struct, frozen=True):
    stack: Stack
    boxes: Sequence[Box]  # from the bottom
    mass: float  # t. In an even bay, with the heavier pile of 20s under its boxes.
    height: float  # m above its base

    @property
    def mass_percent(self) -> float | None:
        return 100 * self.mass / self.stack.max_mass if self.stack.max_mass else None

    @property
    def height_percent(self) -> float | None:
        return 100 * self.height / self.stack.max_height if self.stack.max_height else None


class Lot(Struct, frozen=True):
    """The boxes of one bay, level and length, as one weight."""

    id: str
    level: Level
    weight: Weight
    bottom: float
    top: float


class Stowage(Struct, frozen=True, kw_only=True):
    """Without `slots` it has only its totals."""

    stow: Stow
    totals: StowTotals
    not_assessed: tuple[str, ...]
    slots: Slots | None = None
    boxes: Sequence[Box] = ()  # in the order of the stow's units
    stacks: Sequence[LoadedStack] = ()
    lots: Sequence[Lot] = ()
    windage: tuple[SideArea, ...] = ()
    obstructions: tuple[Point, ...] = ()
