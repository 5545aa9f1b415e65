"""What a condition puts aboard."""

from msgspec import Struct

from loadcalc.model.condition.measurement import Measurement


class TankLoad(Struct, frozen=True):
    volume: float
    density: float
    # With one, the figures above are a first guess, which the pipeline corrects for trim and list.
    measurement: Measurement | None = None
    is_density_typed: bool = False  # in the condition, even if it is the tank's usual one
    fsm: float | None = None  # t.m, given in the condition; it then stands in place of the tank's own


class HoldLoad(Struct, frozen=True, kw_only=True):
    mass: float
    density: float | None  # of the cargo as stowed: the inverse of its stowage factor
    heights: tuple[float, ...] = ()  # in equal sections, aft to forward; none for level cargo
    clearance: float = 0.0
