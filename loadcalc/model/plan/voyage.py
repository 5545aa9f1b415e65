"""A voyage: a starting condition, and the ports and passages that follow."""

from pathlib import Path
from typing import Literal

from msgspec import Struct

from loadcalc.model.condition.condition import Condition, Zone
from loadcalc.model.condition.loads import HoldLoad
from loadcalc.model.limits import Limits
from loadcalc.model.plan.plan import Quantity
from loadcalc.model.ship.compartments import Hold, Tank

Verb = Literal["discharge", "deballast", "load", "ballast", "bunker"]  # in the order in which a port works them
OUTWARD = ("discharge", "deballast")


class Movement(Struct, frozen=True, kw_only=True):
    """What a port moves in or out of some spaces, or of some of the condition's weights."""

    verb: Verb
    spaces: tuple[Tank | Hold, ...] = ()
    weights: tuple[str, ...] = ()  # by name
    has_containers: bool = False  # the condition's whole stow is landed
    amount: Quantity | None = None  # None moves all that there is, or fills to `level`
    level: float = 100.0  # percent
    density: float | None = None  # of what comes aboard, t/m3
    stow: HoldLoad | None = None  # as a condition would give it
    port: str | None = None  # that what comes aboard is for
    line: int = 1


class Consumption(Struct, frozen=True, kw_only=True):
    name: str  # a tank's id, or a group
    is_group: bool
    daily: Quantity  # negative if it is made aboard
    line: int = 1


class Leg(Struct, frozen=True, kw_only=True):
    number: int  # from 1
    name: str
    is_port: bool
    days: float
    zone: Zone
    water_density: float
    water_depth: float | None
    speed: float  # knots
    limits: Limits  # the tighter of the condition's and its own
    consumption: tuple[Consumption, ...] = ()
    movements: tuple[Movement, ...] = ()
    lands_its_cargo: bool = False  # a port with no `discharge`: it lands the cargo that names it
    line: int = 1


class Itinerary(Struct, frozen=True, kw_only=True):
    name: str
    condition: Condition
    condition_path: Path
    legs: tuple[Leg, ...]
    file: str | None = None
    warnings: tuple[str, ...] = ()
