"""Reads what is in the tanks."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Annotated, TypeVar

from loadcalc.files.compartment_names import is_same_id
from loadcalc.files.condition.measurements import TankLoadSpec, one_measure, read_measurement
from loadcalc.files.condition.rounding import is_full_by_rounding
from loadcalc.files.spec import about
from loadcalc.files.values.quantities import Mass, Percent, Volume, measure_of, number_reader, split_unit
from loadcalc.files.yaml_tree import Node
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.condition.measurement import mean_density, work_tank
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.compartments import Compartment, Tank
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.soundings import Attitude

CompartmentT = TypeVar("CompartmentT", bound=Compartment)
EntryT = TypeVar("EntryT")

_WORDS = {"full": 100.0, "f": 100.0, "empty": 0.0}
_MEASURE_OF_UNIT = {"m3": "volume", "t": "mass"}
# Most entries are spelt so, and are in range by their digits alone; this is the hot path of `check`.
_USUAL_QUANTITY = re.compile(r"(\d\d?(?:\.\d+)?) ?%|(\d{1,6}(?:\.\d+)?) ?(t|m3)", re.ASCII).fullmatch
_READERS = {"percent": number_reader(Percent), "volume": number_reader(Volume), "mass": number_reader(Mass)}


TankEntries = Annotated[
    dict[str, str | TankLoadSpec],
    about("By tank id: full, empty, 50%, 100 t, 100 m3, or the keys below. A tank not listed is empty"),
]


def read_tank_loads(entries: dict[str, str | TankLoadSpec], place: Node, ship: Ship) -> dict[str, TankLoad]:
    loads = {}
    for tank, entry, at in named_compartments(entries, place, ship.tanks, "tank", ship):
        try:
            loads[tank.id] = _load(tank, entry, ship)
        except ValueError as error:
            at.error(str(error))
    return loads


def read_tank_ports(entries: dict[str, str | TankLoadSpec], ship: Ship) -> dict[str, str]:
    """The port of each tank that names one."""
    ports = {}
    for name, entry in entries.items():
        if isinstance(entry, str) or not entry.port:
            continue
        for tank in (each for each in ship.tanks.values() if is_same_id(each.id, name.strip())):
            if tank.group != "cargo":
                entry.place["port"].error(f"{tank.id} is a {tank.group} tank, and only cargo has a port; delete it")
            ports[tank.id] = entry.port
    return ports


def named_compartments(
    entries: dict[str, EntryT], place: Node, aboard: Mapping[str, CompartmentT], noun: str, ship: Ship
) -> Iterator[tuple[CompartmentT, EntryT, Node]]:
    """Each entry with the compartment that it names, in any letter case, and its place."""
    seen = set()
    for name, entry in entries.items():
        found = aboard.get(name) or next((each for each in aboard.values() if is_same_id(each.id, name.strip())), None)
        if found is None:
            place[name].error(f'no {noun} "{name}" on {ship.name}{_advice(name, aboard, noun, ship)}')
        elif found.id in seen:
            place[name].error(f"{noun} {found.id} is repeated in another spelling; keep one")
        else:
            seen.add(found.id)
            yield found, entry, place[name]


def quantity_in_words(text: str, name: str) -> tuple[str, float]:
    """The measure and the amount in text such as "full", "50%", "100 t" or "100 m3"."""
    if usual := _usual_quantity(text):
        return usual
    number, unit = split_unit(text)
    measure = measure_of(text)
    if measure in _READERS:
        return measure, _READERS[measure](number if unit in ("%", "t", "m3") else text, f"the {measure} in {name}")
    if not unit and not measure and number[-1:].isdigit():
        raise ValueError(f'{name}: is {text} tonnes, percent or m3? Write "{text} t", "{text}%" or "{text} m3"')
    if measure == "length":
        raise ValueError(f"{name}: is {text} a sounding or an ullage? Write {{sounding: {text}}} or {{ullage: {text}}}")
    raise ValueError(f'{name} cannot hold "{text}"; write full, empty, or a finite number with %, t or m3')


@lru_cache(maxsize=1024)
def _usual_quantity(text: str) -> tuple[str, float] | None:
    if usual := _USUAL_QUANTITY(text):
        return "percent" if usual[1] else _MEASURE_OF_UNIT[usual[3]], float(usual[1] or usual[2])
    return ("percent", _WORDS[text.lower()]) if text.lower() in _WORDS else None


def _advice(name: str, aboard: Mapping[str, Compartment], noun: str, ship: Ship) -> str:
    if noun == "tank" and name in ship.holds:
        return f"; {name} is a hold, so list it under holds"
    if noun == "hold" and name in ship.tanks:
        return f"; {name} is a tank, so list it under tanks"
    if not aboard:
        return f"; her ship.yaml lists no {noun}s"
    return did_you_mean(name, aboard) or f"; `loadcalc new` lists her {noun}s"


def _load(tank: Tank, entry: str | TankLoadSpec, ship: Ship) -> TankLoad:
    if isinstance(entry, str):
        measure, amount = _usual_quantity(entry) or quantity_in_words(entry, f"tank {tank.id}")
        return _plain_load(tank, measure, amount, tank.density, entry)
    name = f"tank {tank.id}"
    measure = one_measure(entry, ("percent", "volume", "mass", "sounding", "ullage"), name)
    amount = getattr(entry, measure)
    if isinstance(amount, str):  # pressed up until the pipe overflows
        measure, amount = "percent", 100.0
    measurement = read_measurement(tank, entry)
    typed, is_density_typed = str(entry.place[measure].value), entry.density is not None
    if measurement is None:
        plain = _plain_load(tank, measure, amount, entry.density or tank.density, typed)
        return TankLoad(plain.volume, plain.density, None, is_density_typed, entry.fsm)
    volume = 0.0
    if not measurement.level:
        plain = _plain_load(tank, measure, amount, measurement.density, typed)
        volume = plain.volume * (plain.density / measurement.density)
    try:
        figures, _ = work_tank(tank, volume, measurement, Attitude(), "calculated", ship.particulars.lbp)
    except ValueError as error:
        raise ValueError(f"{name} {error}") from None
    return TankLoad(figures.volume_m3, mean_density(figures), measurement, is_density_typed, entry.fsm)


def _plain_load(tank: Tank, measure: str, amount: float, density: float | None, typed: str) -> TankLoad:
    if density is None:
        if amount:
            raise ValueError(f"tank {tank.id} has no usual density; write {{{measure}: {amount:g}, density: ...}}")
        density = 1.0
    if measure == "percent":
        return TankLoad(tank.capacity * amount / 100, density)
    volume = amount / density if measure == "mass" else amount
    # A full tank's mass, rounded to a tenth of a tonne, may come to a trace more than its capacity.
    rounding = min(0.05 / density, 0.001 * tank.capacity) if measure == "mass" else ROUNDING
    is_apart = abs(volume - tank.capacity) > rounding
    if measure == "mass" and is_apart and is_full_by_rounding(amount, typed, tank.capacity, density):
        return TankLoad(tank.capacity, amount / tank.capacity)
    if volume > tank.capacity + rounding:
        found = (
            f"{amount:g} t at {density:g} t/m3 is {volume:.1f} m3" if measure == "mass" else f"{amount:g} m3 is given"
        )
        most = f"{tank.capacity * density:.1f} t" if measure == "mass" else "that"
        raise ValueError(
            f"tank {tank.id} holds {tank.capacity:g} m3, but {found}; load no more than {most}, or write full"
        )
    return TankLoad(volume, density)
