"""What only damage stability needs to know of a ship."""

from typing import Any, Literal

from msgspec import Struct

SpaceUse = Literal["machinery", "stores", "accommodation", "void"]
DamageStandard = Literal["1", "2", "3", "1G", "2G", "2PG", "3G", "A", "B-60", "B-100"]


class Space(Struct, frozen=True, kw_only=True):
    """A dry space, which carries no load but can flood."""

    id: str
    name: str
    use: SpaceUse
    permeability: float | None  # None: the rule's figure for its use
    shape: Any  # loadcalc.hull.tank.TankShape


class Subdivision(Struct, frozen=True, kw_only=True):
    spaces: dict[str, Space] = {}
    cases: dict[str, tuple[str, ...]] = {}  # the ids that each named case floods
    standard: DamageStandard | None = None
