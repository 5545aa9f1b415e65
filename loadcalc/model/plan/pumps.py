"""Pumps, the lines that they discharge through, and what is found of them. Rates are m3/h and heads are metres."""

from math import pi

from msgspec import Struct

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.curve import Curve
from loadcalc.model.plan.plan import Ending


class Pump(Struct, frozen=True, kw_only=True):
    """So many alike. Efficiencies and the margin are fractions."""

    name: str
    count: int = 1
    rate: float | None = None  # of each
    curve: Curve | None = None  # head by rate, falling
    efficiency: float | Curve | None = None
    motor_efficiency: float | None = None
    motor_margin: float = 0.1
    motor_power: float | None = None  # kW, as fitted


class Pipe(Struct, frozen=True, kw_only=True):
    name: str
    length: float
    diameter: float
    lines: int = 1  # side by side, sharing the flow
    roughness: float
    friction_factor: float | None = None
    fittings: float = 0.0  # the sum of their loss coefficients


class System(Struct, frozen=True, kw_only=True):
    static_lift: float
    manifold_pressure: float  # bar, gauge
    pipes: tuple[Pipe, ...] = ()


class Pumping(Struct, frozen=True, kw_only=True):
    name: str
    volume: float | None
    mass: float | None
    density: float | None
    viscosity: float | None  # cSt
    pumps: tuple[Pump, ...]
    head: float | System | None
    time: float | None  # allowed, hours
    ending: Ending
    warnings: tuple[str, ...] = ()

    @property
    def pump_count(self) -> int:
        return sum(pump.count for pump in self.pumps)


class PipeLoss(Struct, frozen=True, kw_only=True):
    """Field names, here and below, are the keys of the JSON result."""

    name: str
    velocity_m_s: float
    reynolds: float | None
    friction_factor: float
    friction_m: float
    fittings_m: float


class Head(Struct, frozen=True, kw_only=True):
    static_m: float
    pressure_m: float
    friction_m: float
    velocity_m: float
    total_m: float
    pipes: tuple[PipeLoss, ...]


class Duty(Struct, frozen=True, kw_only=True):
    """Of each pump of a kind."""

    name: str
    count: int
    rate_m3_h: float
    efficiency_percent: float | None
    hydraulic_power_kw: float | None
    shaft_power_kw: float | None
    motor_power_kw: float | None
    electric_power_kw: float | None


class Times(Struct, frozen=True, kw_only=True):
    full_rate_h: float
    reduced_rate_h: float
    pumping_h: float
    stripping_h: float
    total_h: float


class OperatingPoint(Struct, frozen=True, kw_only=True):
    pumps: int
    rate_m3_h: float | None  # None where it is not on their curves
    head_m: float | None
    total_h: float | None


class PumpResult(Struct, frozen=True, kw_only=True):
    pumping: Pumping
    rate: float | None  # of all the pumps; None where there is no answer
    needed_rate: float | None
    times: Times | None
    head: float | None
    pressure: float | None  # the head, in bar
    head_parts: Head | None
    duties: tuple[Duty, ...]
    points: tuple[OperatingPoint, ...]  # with one pump running, then two, and so on
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]

    @property
    def status(self) -> Status:
        return overall_status(self.checks)

    @property
    def needed_rate_per_pump(self) -> float | None:
        return self.needed_rate and self.needed_rate / self.pumping.pump_count


def line_rate(diameter: float, velocity: float) -> float:
    """Flow through a pipe: area x velocity x 3600.

    Args:
        diameter: Bore, m.
        velocity: Mean velocity of the liquid, m/s.

    Returns:
        The flow, m3/h.

    >>> round(line_rate(diameter=0.4, velocity=1), 1)
    452.4
    """
    return pi * diameter**2 / 4 * velocity * 3600
