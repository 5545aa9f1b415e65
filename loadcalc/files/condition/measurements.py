"""Reads how a tank was measured: its level, its oil and any free water."""

from __future__ import annotations

from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.condition.liquids import LiquidSpec, read_liquid
from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import Length, Mass, Moment, Percent, Volume, WaterDensity
from loadcalc.model.axes import Directed
from loadcalc.model.condition.measurement import Measurement
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.soundings import Gauging, GaugingMethod

Trim = Annotated[float, Meta(ge=-30, le=30, extra={"units": {"m": 1.0, "cm": 0.01}, "letters": "FA"})]
Heel = Annotated[float, Meta(ge=-20, le=20, extra={"units": {"deg": 1.0, "°": 1.0}, "letters": "SP"})]

Sounding = Annotated[Length | None, about('Depth at the pipe, m, or with its unit: "420 cm"')]
Ullage = Annotated[Length | None, about("Distance down to the surface, m, or with its unit")]


class FreeWaterSpec(Spec):
    """The water under the oil, by one measure."""

    sounding: Sounding = None
    ullage: Ullage = None
    volume: Annotated[Volume | None, about("Volume, m3")] = None
    density: Annotated[WaterDensity, about("Density, t/m3; default 1.000")] = 1.0


class TankLoadSpec(LiquidSpec):
    """A tank's contents, by one measure."""

    percent: Annotated[Percent | None, about("Percent of the tank's volume")] = None
    volume: Annotated[Volume | None, about("Volume as it lies, m3")] = None
    mass: Annotated[Mass | None, about("Mass in air, t")] = None
    sounding: Annotated[Length | Literal["full", "F"] | None, about("Depth at the pipe, m, or full")] = None
    ullage: Ullage = None
    trim: Annotated[Trim | None, about("Trim when it was sounded, m, positive by the stern")] = None
    list: Annotated[Heel | None, about("List when it was sounded, degrees, positive to starboard")] = None
    gauging: Annotated[
        GaugingMethod | None, about("open for a tape that hangs plumb, or pipe; default as in the ship's list")
    ] = None
    grade: Annotated[str | None, about("Its grade, from the condition's grades")] = None
    port: Annotated[str | None, about("The port of discharge of a tank's cargo")] = None
    free_water: FreeWaterSpec | None = None
    fsm: Annotated[Moment | None, about("Free surface moment, t.m, in place of the tank's own")] = None


def one_measure(entry: Spec, measures: tuple[str, ...], name: str) -> str:
    """Which of `measures` the entry gives."""
    given = [measure for measure in measures if getattr(entry, measure) is not None]
    if len(given) != 1:
        found = f"has {' and '.join(given)}" if given else "has no quantity"
        raise ValueError(f"{name} {found}; give one of {', '.join(measures)}")
    return given[0]


def level_of(sounding: float | str | None, ullage: float | None, method: GaugingMethod | None = None) -> Gauging | None:
    if isinstance(sounding, float):
        return Gauging("sounding", sounding, method)
    return None if ullage is None else Gauging("ullage", ullage)


def read_measurement(tank: Tank, entry: TankLoadSpec) -> Measurement | None:
    """How a tank was measured, or None if only a quantity is given. Raises ValueError if it is wrong."""
    name = f"tank {tank.id}"
    level, water = level_of(entry.sounding, entry.ullage, entry.gauging), entry.free_water
    corrected = read_liquid(entry, tank.group, name)
    if all(each is None for each in (entry.sounding, entry.ullage, water)) and (entry.trim or entry.list):
        entry.place.warn(f"{name} has no sounding or ullage, so its trim and list are not used")
    if level is None and corrected is None and water is None:
        return None
    liquid = corrected or entry.density or tank.density
    if liquid is None:
        raise ValueError(f"{name} has no usual density; add its density, or for oil density_15 and temperature")
    if water:
        one_measure(water, ("sounding", "ullage", "volume"), f"the free water in {name}")
        if entry.mass is not None:
            raise ValueError(f"{name} has free water, so give oil and water together by level, volume or percent")
    return Measurement(
        level=level,
        liquid=liquid,
        # A dip that finds no water is nil, though at a trim some could lie beyond the pipe.
        free_water=(level_of(water.sounding or None, water.ullage, entry.gauging) or water.volume or 0.0)
        if water
        else 0.0,
        free_water_density=water.density if water else 1.0,
        trim=by_the_stern(entry.trim),
        heel=None if entry.list is None else entry.list + 0.0,
        line=entry.place.line,
    )


def by_the_stern(trim: float | None) -> float | None:
    """A lettered trim is read as positive forward, which is by the head."""
    return None if trim is None else (-trim if isinstance(trim, Directed) else trim) + 0.0
