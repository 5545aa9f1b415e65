"""A plan: what is to be loaded, discharged and pumped, step by step."""

from datetime import datetime
from pathlib import Path
from typing import Literal

from msgspec import Struct

from loadcalc.model.condition.condition import At, Condition, Zone
from loadcalc.model.limits import Limits
from loadcalc.model.ship.compartments import Hold, Tank

Action = Literal["load", "discharge", "ballast", "deballast", "transfer", "flow-through"]
DENSEST_LIQUID = 3.5  # t/m3


class Quantity(Struct, frozen=True):
    """Tonnes, m3 or percent of capacity; as a rate, tonnes or m3 an hour."""

    measure: str  # mass, volume or percent
    amount: float


class NamedWeight(Hold, frozen=True, kw_only=True):
    """The condition's weights of one name, which a plan works as it does a hold of no known volume."""

    holds: tuple[str, ...] = ()  # that they name


class Operation(Struct, frozen=True, kw_only=True):
    action: Action
    sources: tuple[Tank | Hold, ...] = ()
    receivers: tuple[Tank | Hold, ...] = ()
    amount: Quantity | None = None  # in all
    to: Quantity | None = None  # in each
    rate: Quantity | None = None  # in all
    density: float | None = None  # of what comes aboard
    name: str | None = None  # of what comes into a hold
    port: str | None = None  # likewise, or into a cargo tank
    volumes: float = 3.0  # pumped through each tank
    after: float | None = 0.0  # hours into the step; None when it follows the operation above
    line: int = 1


class Step(Struct, frozen=True, kw_only=True):
    name: str = ""
    at: At = "sea"
    operations: tuple[Operation, ...] = ()
    wait: float = 0.0  # hours, once its operations are done
    line: int = 1


class Ending(Struct, frozen=True, kw_only=True):
    """How a discharge of liquid ends. Shares are fractions."""

    reduced_share: float = 0.0  # of the cargo
    reduced_rate: float = 1.0  # of the full rate
    stripping_time: float = 0.0


class TankerPractice(Struct, frozen=True, kw_only=True):
    """Rates are in m3/h and fillings in percent."""

    line_diameter: float | None
    lines: int
    max_velocity: float
    vent_capacity: float | None
    tank_vent_capacity: float | None
    static_accumulator: bool
    initial_rate: float | None
    initial_until: float
    topping_off_rate: float | None
    topping_off_from: float
    max_ballast_fill: float
    ending: Ending


class Plan(Struct, frozen=True, kw_only=True):
    name: str
    condition: Condition  # as its file has it
    condition_path: Path
    steps: tuple[Step, ...]
    water_density: float
    rules: tuple[str, ...]  # the condition's with the plan's
    limits: Limits  # likewise
    departure: bool = True
    start: datetime | None = None
    is_dated: bool = False  # whether `start` has a date as well as a time
    heading: dict[str, str] = {}  # port, berth and cargo
    cargo_density: float | None = None
    cargo_rate: Quantity | None = None
    ballast_rate: Quantity | None = None
    tanker: TankerPractice | None = None
    file: str = ""
    warnings: tuple[str, ...] = ()
    zone: Zone | None = None  # in place of the condition's
