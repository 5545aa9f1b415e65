"""Reads how a tank was measured: its level, its oil and any free water."""

from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.quantities import Length, LiquidDensity, Mass, Moment, Percent, Volume, WaterDensity, split_unit
from loadcalc.files.spec import Spec, about, convert
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Directed
from loadcalc.model.condition.measurement import Measurement
from loadcalc.model.condition.oil import DENSITY_RANGES, AstmTable, Oil, density_from_api, hottest_in_table
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.soundings import Gauging

_Trim = Annotated[float, Meta(ge=-30, le=30, extra={"units": {"m": 1.0, "cm": 0.01}, "letters": "FA"})]
_List = Annotated[float, Meta(ge=-20, le=20, extra={"units": {"deg": 1.0, "°": 1.0}, "letters": "SP"})]
_Api = Annotated[float, Meta(ge=-10, le=100)]
_Celsius = Annotated[float, Meta(ge=-18, le=150, extra={"advice": 'a bare number is C; write Fahrenheit as "86 F"'})]
_Fahrenheit = Annotated[float, Meta(ge=0, le=302)]
_HOT = 50.0  # C: few cargoes are warmer, and few are colder than 50 F
_TABLE_OF_GROUP: dict[str, AstmTable] = {"fuel-oil": "54B", "diesel-oil": "54B", "lube-oil": "54D"}

Sounding = Annotated[Length | None, about('Depth at the pipe, m, or with its unit: "420 cm"')]
Ullage = Annotated[Length | None, about("Distance down to the surface, m, or with its unit")]


class FreeWaterSpec(Spec):
    """The water under the oil, by one measure."""

    sounding: Sounding = None
    ullage: Ullage = None
    volume: Annotated[Volume | None, about("Volume, m3")] = None
    density: Annotated[WaterDensity, about("Density, t/m3; default 1.000")] = 1.0


class TankLoadSpec(Spec):
    """A tank's contents, by one measure."""

    percent: Annotated[Percent | None, about("Percent of the tank's volume")] = None
    volume: Annotated[Volume | None, about("Volume as it lies, m3")] = None
    mass: Annotated[Mass | None, about("Mass in air, t")] = None
    sounding: Annotated[Length | Literal["full", "F"] | None, about("Depth at the pipe, m, or full")] = None
    ullage: Ullage = None
    density: Annotated[LiquidDensity | None, about("Density as it lies, t/m3; default the tank's")] = None
    trim: Annotated[_Trim | None, about("Trim when it was sounded, m, positive by the stern")] = None
    list: Annotated[_List | None, about("List when it was sounded, degrees, positive to starboard")] = None
    density_15: Annotated[LiquidDensity | None, about("An oil's density at 15 C in vacuum, t/m3")] = None
    api: Annotated[_Api | None, about("An oil's API gravity at 60 F, in place of density_15")] = None
    temperature: Annotated[str | None, about('The oil\'s temperature, C, or as "86 F"')] = None
    astm_table: Annotated[
        AstmTable | None, about("54A for crude, 54B for products, 54D for lubricants; default by the tank's group")
    ] = None
    free_water: FreeWaterSpec | None = None
    fsm: Annotated[Moment | None, about("Free surface moment, t.m, in place of the tank's own")] = None


def one_measure(entry: Spec, measures: tuple[str, ...], name: str) -> str:
    """Which of `measures` the entry gives."""
    given = [measure for measure in measures if getattr(entry, measure) is not None]
    if len(given) != 1:
        found = f"has {' and '.join(given)}" if given else "has no quantity"
        raise ValueError(f"{name} {found}; give one of {', '.join(measures)}")
    return given[0]


def level_of(sounding: float | str | None, ullage: float | None) -> Gauging | None:
    if isinstance(sounding, float):
        return Gauging("sounding", sounding)
    return None if ullage is None else Gauging("ullage", ullage)


def read_measurement(tank: Tank, entry: TankLoadSpec) -> Measurement | None:
    """How a tank was measured, or None if only a quantity is given. Raises ValueError if it is wrong."""
    name = f"tank {tank.id}"
    level, oil, water = level_of(entry.sounding, entry.ullage), _oil(tank, entry, name), entry.free_water
    if all(each is None for each in (entry.sounding, entry.ullage, water)) and (entry.trim or entry.list):
        entry.place.warn(f"{name} has no sounding or ullage, so its trim and list are not used")
    if level is None and oil is None and water is None:
        return None
    liquid = oil or entry.density or tank.density
    if liquid is None:
        raise ValueError(f"{name} has no usual density; add its density, or for oil density_15 and temperature")
    if water:
        one_measure(water, ("sounding", "ullage", "volume"), f"the free water in {name}")
        if entry.mass is not None:
            raise ValueError(f"{name} has free water, so give oil and water together by level, volume or percent")
    # A lettered trim is positive forward, which is by the head.
    trim = -entry.trim if isinstance(entry.trim, Directed) else entry.trim
    return Measurement(
        level=level,
        liquid=liquid,
        # A dip that finds no water is nil, though at a trim some could lie beyond the pipe.
        free_water=(level_of(water.sounding or None, water.ullage) or water.volume or 0.0) if water else 0.0,
        free_water_density=water.density if water else 1.0,
        trim=None if trim is None else trim + 0.0,
        heel=None if entry.list is None else entry.list + 0.0,
        line=entry.place.line,
    )


def _oil(tank: Tank, entry: TankLoadSpec, name: str) -> Oil | None:
    if entry.density_15 is None and entry.api is None:
        if entry.temperature is not None or entry.astm_table:
            raise ValueError(f"to correct {name} for temperature, give density_15 or api; density is taken as it lies")
        return None
    if entry.density or (entry.density_15 and entry.api is not None):
        raise ValueError(f"{name} has more than one of density, density_15 and api; keep one")
    if not entry.temperature:
        raise ValueError(f"the oil in {name} has no temperature; add it")
    table = entry.astm_table or _TABLE_OF_GROUP.get(tank.group)
    if table is None:
        raise ValueError(f"the oil in {name} needs an astm_table: 54A for crude, 54B for products, 54D for lubricants")
    density = entry.density_15 or density_from_api(table, entry.api or 0.0)
    lightest, heaviest = DENSITY_RANGES[table]
    if not lightest <= density <= heaviest:
        raise ValueError(
            f"the oil in {name} is {density:g} t/m3 at 15 C, and table {table} runs from {lightest:g} to "
            f"{heaviest:g}; check the figure and the table, or give the density as it lies"
        )
    place = entry.place["temperature"]
    celsius = _celsius(entry.temperature, place)
    is_bare, hottest = not split_unit(entry.temperature)[1], hottest_in_table(table, density)
    if celsius * 1.8 + 32 > hottest + 1e-6:
        advice = f'if Fahrenheit is meant, write "{celsius:g} F"' if is_bare else "check the temperature"
        place.warn(
            f"{name}: {celsius:g} C is beyond table {table}, which ends at {(hottest - 32) / 1.8:.0f} C "
            f"({hottest:g} F) for this oil; {advice}"
        )
    elif entry.api is not None and celsius > _HOT and is_bare:
        place.warn(f'{name}: {celsius:g} is taken as C, but API goes with F; write "{celsius:g} F" or "{celsius:g} C"')
    return Oil(table, density, celsius, entry.api)


def _celsius(text: str, place: Node) -> float:
    number, unit = split_unit(text.replace("º", "°"))
    unit = unit.removeprefix("°").removeprefix("deg")
    if unit not in ("", "c", "f"):
        raise ValueError(f'temperature "{text}" is in a unit that is not taken here; use C or F')
    degrees = convert(Node(number, place.line, place.source), _Fahrenheit if unit == "f" else _Celsius, "temperature")
    if degrees is None:  # the mistake has been recorded
        return 15.0
    return float((degrees - 32) / 1.8 if unit == "f" else degrees)
