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
