"""Reads a pumps file."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.plan.rates import RATE_UNITS, Bore, EndingSpec, Share, VolumeRate, read_duration, read_ending
from loadcalc.files.spec import FORMAT, Format, Spec, about, read_spec
from loadcalc.files.values.quantities import LiquidDensity, Mass, PositiveLength, SignedLength, Volume
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.curve import Curve
from loadcalc.model.plan.plan import Ending
from loadcalc.model.plan.pumps import Pipe, Pump, Pumping, System

_BARS = {"bar": 1.0, "barg": 1.0, "kpa": 0.01, "mpa": 10.0, "kg/cm2": 0.980665, "kgf/cm2": 0.980665, "psi": 0.0689476}
_PERCENT = {"units": {"%": 1.0}}
_Pressure = Annotated[float, Meta(ge=0, le=50, extra={"units": _BARS, "advice": "a bare number is bar"})]
_Viscosity = Annotated[float, Meta(ge=0.1, le=1e5, extra={"units": {"cst": 1.0, "mm2/s": 1.0}})]
_PipeLength = Annotated[float, Meta(ge=0, le=1e5, extra={"units": {"m": 1.0, "km": 1000.0}})]
_Roughness = Annotated[float, Meta(ge=0, le=10, extra={"units": {"mm": 1.0}})]
_Power = Annotated[float, Meta(gt=0, le=1e5, extra={"units": {"kw": 1.0, "mw": 1000.0}})]
_Count = Annotated[int, Meta(ge=1, le=20)]


class LiquidSpec(Spec):
    """What is pumped."""

    mass: Annotated[Mass | None, about("t")] = None
    volume: Annotated[Volume | None, about("m3, in place of the mass")] = None
    density: Annotated[LiquidDensity | None, about("t/m3")] = None
    viscosity: Annotated[_Viscosity | None, about("Kinematic, cSt, for pipe friction")] = None


class CurvePointSpec(Spec):
    """A point on one pump's curve."""

    rate: Annotated[float, Meta(ge=0, le=1e5, extra={"units": RATE_UNITS}), about("m3/h")]
    head: Annotated[float, Meta(ge=0, le=1000, extra={"units": {"m": 1.0}}), about("m")]
    efficiency: Annotated[Annotated[float, Meta(ge=0, le=100, extra=_PERCENT)] | None, about("Percent")] = None


class PumpSpec(Spec):
    """So many pumps alike. All of them run in parallel."""

    name: Annotated[str | None, about("For the report")] = None
    count: Annotated[_Count, about("How many are working")] = 1
    rate: Annotated[VolumeRate | None, about("Of each, m3/h; leave it out to find the rate needed")] = None
    curve: Annotated[
        Annotated[list[CurvePointSpec], Meta(min_length=2, max_length=200)] | None,
        about("The maker's curve, in place of a rate"),
    ] = None
    efficiency: Annotated[Share | None, about("Of the pump, percent")] = None
    motor_margin: Annotated[
        float, Meta(ge=0, le=100, extra=_PERCENT), about("Percent by which the motor should exceed the shaft power")
    ] = 10.0
    motor_efficiency: Annotated[Share | None, about("Percent, for the electric power")] = None
    motor_power: Annotated[_Power | None, about("Of the motor fitted, kW, to be checked")] = None


class PipeSpec(Spec):
    """A length of line. The flow goes through each in turn."""

    length: Annotated[_PipeLength, about("m")]
    diameter: Annotated[Bore, about("The bore: 400 mm")]
    name: Annotated[str | None, about("For the report")] = None
    lines: Annotated[_Count, about("Lines side by side that share the flow")] = 1
    roughness: Annotated[_Roughness, about("mm; the default is that of clean steel")] = 0.045
    friction_factor: Annotated[
        Annotated[float, Meta(gt=0, le=1)] | None, about("Darcy's, in place of working it out")
    ] = None
    fittings: Annotated[float, Meta(ge=0, le=1e4), about("The sum of the loss coefficients of valves and bends")] = 0.0


class SystemSpec(Spec):
    """What the pumps work against."""

    static_lift: Annotated[SignedLength, about("From the level in the tank up to the manifold, m")]
    manifold_pressure: Annotated[_Pressure, about("Gauge, bar")] = 0.0
    pipes: Annotated[list[PipeSpec], about("From the tank to the manifold")] = []


class PumpsSpec(EndingSpec):
    """A discharge by pumps."""

    cargo: LiquidSpec
    format: Format = FORMAT
    kind: Annotated[Literal["pumps"], about("What this file is")] = "pumps"
    name: Annotated[str | None, about("For the report; default the file's")] = None
    pumps: Annotated[PumpSpec | list[PumpSpec] | None, about("One kind of pump, or a list of kinds")] = None
    time: Annotated[str | None, about("The time allowed, stripping included: 21.5 h")] = None
    head: Annotated[PositiveLength | None, about("The total head, m, in place of a system")] = None
    system: SystemSpec | None = None


def load_pumps(path: str | Path) -> Pumping:
    root = read_tree(Path(path))
    spec = read_spec(root, PumpsSpec, "pumps")
    cargo = spec.cargo
    listed = spec.pumps if isinstance(spec.pumps, list) else [spec.pumps] if spec.pumps else []
    # What follows from a mistake that is already told would only confuse.
    if not root.source.problems:
        _check_cargo(spec)
        _check_question(spec, listed)
    pumps = [_pump(each, f"Pump {number}" if listed[1:] else "Pump") for number, each in enumerate(listed, 1)]
    time = read_duration(spec.time, root, "time")
    if time == 0:
        root["time"].error("time is 0, but must be more than that")
    pumping = Pumping(
        name=spec.name or root.source.path.stem,
        volume=cargo.volume or (cargo.mass / cargo.density if cargo.mass and cargo.density else None),
        mass=cargo.mass,
        density=cargo.density,
        viscosity=cargo.viscosity,
        pumps=tuple(pumps) or (Pump(name="Pump"),),
        head=spec.head or (_system(spec.system) if spec.system else None),
        time=time,
        ending=read_ending(spec, Ending()),
        warnings=tuple(root.source.warnings),
    )
    root.source.raise_problems()
    return pumping


def _check_cargo(spec: PumpsSpec) -> None:
    cargo, place = spec.cargo, spec.cargo.place
    if cargo.mass is not None and cargo.volume is not None:
        place["volume"].error("the cargo has both a mass and a volume; keep one")
    elif 0 in (cargo.mass, cargo.volume):
        place.error("there is no cargo to pump; give its mass or its volume")
    elif spec.time and not (cargo.mass or cargo.volume):
        place.error("a time needs the cargo's mass or volume; add one")
    if cargo.density is None and (cargo.mass or spec.head or spec.system):
        place.error(f"{'a mass' if cargo.mass else 'power'} needs the cargo's density; add it")
    if spec.system and cargo.viscosity is None and any(pipe.friction_factor is None for pipe in spec.system.pipes):
        place.error("pipe friction needs the cargo's viscosity; add it, or give each pipe a friction_factor")
    if spec.head and spec.system:
        spec.place["head"].error("both a head and a system are given; keep one")


def _check_question(spec: PumpsSpec, pumps: list[PumpSpec]) -> None:
    unrated = [pump for pump in pumps if pump.rate is None and pump.curve is None]
    has_head = bool(spec.head or spec.system)
    if len(unrated) == len(pumps) and spec.time is None:
        spec.place["pumps"].error("there is nothing to work out; give the pumps a rate or a curve, or give a `time`")
    elif unrated and len(unrated) < len(pumps):
        unrated[0].place.error("this pump has no rate or curve, though another has; give it one")
    if not (has_head or spec.cargo.mass or spec.cargo.volume or spec.time):
        spec.cargo.place.error("there is nothing to work out; give the cargo's mass or volume, or a `head`")
    for pump in pumps:
        if pump.curve and pump.rate:
            pump.place["rate"].error("this pump has both a rate and a curve; keep one")
        if pump.curve and not has_head:
            pump.place["curve"].error("a curve needs something to work against; add a `system` or a `head`")


def _pump(spec: PumpSpec, unnamed: str) -> Pump:
    points = sorted(spec.curve or (), key=lambda point: point.rate)
    for lower, upper in pairwise(points):
        if upper.rate == lower.rate:
            upper.place.error(f"the curve has {upper.rate:g} m3/h twice; keep one")
        elif upper.head >= lower.head:
            upper.place.error(
                f"the head must fall as the rate rises, but is {lower.head:g} m at {lower.rate:g} m3/h and "
                f"{upper.head:g} m at {upper.rate:g} m3/h; check them, or give only the falling part of the curve"
            )
    return Pump(
        name=spec.name or unnamed,
        count=spec.count,
        rate=spec.rate,
        curve=Curve(tuple(each.rate for each in points), tuple(each.head for each in points)) if points else None,
        efficiency=_efficiency(spec, points),
        motor_efficiency=spec.motor_efficiency and spec.motor_efficiency / 100,
        motor_margin=_margin(spec),
        motor_power=spec.motor_power,
    )


def _margin(spec: PumpSpec) -> float:
    place = spec.place["motor_margin"]
    if 0 < spec.motor_margin < 2 and "%" not in str(place.value):
        place.error(f"motor_margin is in percent, and {place.value} looks like a factor; write it as, say, 10%")
    return spec.motor_margin / 100


def _efficiency(spec: PumpSpec, points: list[CurvePointSpec]) -> float | Curve | None:
    rated = [(point.rate, point.efficiency) for point in points if point.efficiency is not None]
    if not rated:
        return spec.efficiency and spec.efficiency / 100
    if spec.efficiency:
        spec.place["efficiency"].error("an efficiency is given both here and on the curve; keep one")
    if max(percent for _, percent in rated) <= 1:
        spec.place["curve"].error("the curve's efficiencies look like fractions; write them in percent")
    return Curve(tuple(rate for rate, _ in rated), tuple(percent / 100 for _, percent in rated))


def _system(spec: SystemSpec) -> System:
    for pipe in spec.pipes:
        if pipe.roughness / 1000 > 0.05 * pipe.diameter:
            pipe.place["roughness"].error(
                "the roughness is over 5 % of the bore, beyond Colebrook's formula; check both"
            )
    pipes = (
        Pipe(
            name=pipe.name or f"Pipe {number}",
            length=pipe.length,
            diameter=pipe.diameter,
            lines=pipe.lines,
            roughness=pipe.roughness / 1000,
            friction_factor=pipe.friction_factor,
            fittings=pipe.fittings,
        )
        for number, pipe in enumerate(spec.pipes, 1)
    )
    return System(static_lift=spec.static_lift, manifold_pressure=spec.manifold_pressure, pipes=tuple(pipes))
