"""A draft survey, as it was read."""

from typing import Literal

from msgspec import Struct

from loadcalc.model.condition.condition import Zone
from loadcalc.model.condition.reading import Reading
from loadcalc.model.ship.ship import Ship

Operation = Literal["load", "discharge"]


class Survey(Struct, frozen=True, kw_only=True):
    ship: Ship
    name: str
    operation: Operation = "load"
    zone: Zone = "summer"
    initial: Reading
    final: Reading | None = None
    bill_of_lading: float | None = None
    tolerance: float = 0.5  # percent
    usual_constant: float | None = None
    details: dict[str, str] = {}  # port, berth, voyage, cargo, surveyor and remarks: those given
    file: str | None = None
    warnings: tuple[str, ...] = ()

    @property
    def is_by_deadweight(self) -> bool:
        """Whether her displacements leave out the lightship, as she has only a scale of deadweight."""
        readings = (self.initial, self.final)
        return bool(self.ship.deadweight_scale and not self.ship.hull) and any(
            each and not each.booklet for each in readings
        )
