"""How a ship's booklet counts free surface."""

from typing import Literal

from msgspec import Struct

NOMINALLY_FULL = 98.0  # percent: IS Code B 3.1.2

CONSUMABLE_LIQUIDS = ("fuel-oil", "diesel-oil", "lube-oil", "fresh-water")

Method = Literal["actual", "maximum", "a749"]


class FreeSurface(Struct, frozen=True, kw_only=True):
    """A tank is slack when filled to more than `above` and less than `below` percent."""

    above: float = 0.0
    below: float = NOMINALLY_FULL
    method: Method = "actual"
    tanks: dict[str, Method | float] = {}  # where a tank's differs: its method, or its moment as given
    minimum_displacement: float = 0.0  # which decides what A.749 calls a small tank
    slack_consumables: bool = False

    def method_of(self, tank_id: str) -> Method | float:
        return self.tanks.get(tank_id, self.method)

    def uses_actual_level(self, tank_id: str, group: str) -> bool:
        """Whether the tank's free surface is taken at its actual level, and not as a fixed or greatest moment."""
        return self.method_of(tank_id) == "actual" and not (self.slack_consumables and group in CONSUMABLE_LIQUIDS)
