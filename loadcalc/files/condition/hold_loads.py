"""Reads what is in the holds."""

from typing import Annotated

from msgspec import Meta

from loadcalc.files.condition.measurements import Sounding, Ullage, level_of, one_measure
from loadcalc.files.condition.rounding import is_full_by_rounding
from loadcalc.files.condition.tank_loads import named_compartments, quantity_in_words
from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import CargoDensity, Length, Mass, Percent, Volume
from loadcalc.files.yaml_tree import Node
from loadcalc.model.condition.loads import HoldLoad, stacked
from loadcalc.model.curve import ROUNDING
from loadcalc.model.ship.compartments import Hold
from loadcalc.model.ship.gauging import gauged_volume
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.soundings import Attitude
from loadcalc.model.size_limits import HOLD_LAYERS
from loadcalc.model.units import FOOT, LONG_TON

_STOWAGE_UNITS = {"m3/t": 1.0, "ft3/lt": FOOT**3 / LONG_TON, "ft3/t": FOOT**3}
_STOWAGE_ADVICE = 'a bare number is m3/t, so write cubic feet as "44 ft3/LT" or "44 ft3/t"'
StowageFactor = Annotated[float, Meta(ge=0.08, le=10, extra={"units": _STOWAGE_UNITS, "advice": _STOWAGE_ADVICE})]


class HoldLoadSpec(Spec):
    """A hold's cargo, by one measure, with its stowage factor or density."""

    mass: Annotated[Mass | None, about("Mass, t")] = None
    heights: Annotated[
        Annotated[list[Length], Meta(min_length=1, max_length=100)] | None,
        about("Cargo heights in equal lengthwise sections, aft to forward, m"),
    ] = None
    volume: Annotated[Volume | None, about("Volume, m3")] = None
    percent: Annotated[Percent | None, about("Percent of the hold's volume")] = None
    sounding: Sounding = None
    ullage: Ullage = None
    stowage_factor: Annotated[StowageFactor | None, about('m3/t, or with its unit: "44 ft3/LT", "44 ft3/t"')] = None
    density: Annotated[CargoDensity | None, about("Density as stowed, t/m3")] = None
    clearance: Annotated[Length | None, about("Height to keep clear above the cargo, m")] = None
    name: Annotated[str | None, about("The cargo's name in reports")] = None
    port: Annotated[str | None, about("Its port of discharge")] = None


_Entry = str | HoldLoadSpec | Annotated[list[HoldLoadSpec], Meta(max_length=HOLD_LAYERS.most)]
HoldEntries = Annotated[
    dict[str, _Entry],
    about("By hold id: empty, the keys below, or a list of such layers from the bottom up. A hold not listed is empty"),
]


def read_hold_loads(entries: dict[str, _Entry], place: Node, ship: Ship, clearance: float) -> dict[str, HoldLoad]:
    loads = {}
    for hold, entry, at in named_compartments(entries, place, ship.holds, "hold", ship):
        try:
            specs = [_from_words(entry, hold, at)] if isinstance(entry, str) else entry
        except ValueError as error:
            at.error(str(error))
            continue
        if load := _stack(hold, specs if isinstance(specs, list) else [specs], clearance, at):
            loads[hold.id] = load
    return loads


def _stack(hold: Hold, specs: list[HoldLoadSpec], clearance: float, at: Node) -> HoldLoad | None:
    """None if there is no cargo, or once a mistake has been recorded."""
    if own := [spec.clearance for spec in specs if spec.clearance is not None]:
        clearance = max(own)
    loads: list[HoldLoad] = []
    for spec in specs:
        try:
            if len(specs) > 1:
                _check_layer(hold, spec)
            below = sum(each.volume or 0.0 for each in loads) if loads else 0.0
            loads.append(_load(hold, spec, clearance, below))
        except ValueError as error:
            (spec.place if isinstance(at.value, list) else at).error(str(error))
            return None
    if len(loads) < 2:
        return loads[0] if loads else None
    return stacked([each.lots[0] for each in loads], clearance)


def _check_layer(hold: Hold, spec: HoldLoadSpec) -> None:
    if spec.heights:
        raise ValueError(f"a layer lies level, so in hold {hold.id} it takes no heights; give its mass or its volume")
    if spec.mass and not (spec.stowage_factor or spec.density):
        raise ValueError(f"each layer in hold {hold.id} needs a stowage_factor or a density, which gives its depth")


def _from_words(text: str, hold: Hold, place: Node) -> HoldLoadSpec:
    measure, amount = quantity_in_words(text, f"hold {hold.id}")
    if measure == "mass":
        return HoldLoadSpec(place=place, mass=amount)
    return HoldLoadSpec(place=place, volume=amount if measure == "volume" else hold.capacity * amount / 100)


def _load(hold: Hold, spec: HoldLoadSpec, clearance: float, below: float) -> HoldLoad:
    """`below` is the volume of the layers under this one."""
    name = f"hold {hold.id}"
    one_measure(spec, ("mass", "heights", "volume", "percent", "sounding", "ullage"), name)
    if spec.stowage_factor and spec.density:
        raise ValueError(f"{name} has both stowage_factor and density; keep one")
    if clearance and not hold.depth:
        raise ValueError(f"a clearance in {name} needs its depth; add that to the ship's list of holds")
    density = 1 / spec.stowage_factor if spec.stowage_factor else spec.density
    if spec.mass is not None:
        mass, volume = spec.mass, spec.mass / density if density else 0.0
        if mass and not density:
            spec.place.warn(f"{name} has no stowage_factor or density, so whether {mass:g} t fits is not checked")
    else:
        volume = _volume(hold, spec, clearance)
        if level_of(spec.sounding, spec.ullage) and (volume := volume - below) < -ROUNDING:
            raise ValueError(f"the surface of this layer in {name} is below that of the layer under it; check both")
        volume = max(0.0, volume)
        if volume and not density:
            raise ValueError(f"{name} needs a stowage_factor or a density to turn its volume into tonnes")
        mass = volume * (density or 0.0)
    room = max(0.0, hold.room(clearance) - below)
    is_over = density is not None and volume > room + 0.05 / density
    if (
        density
        and is_over
        and spec.mass
        and room
        and is_full_by_rounding(mass, str(spec.place["mass"].value), room, density)
    ):
        density = mass / room
    elif density and is_over:
        clear = f" with {clearance:g} m clear above the cargo" if clearance else ""
        over = f" over the {below:.1f} m3 of the layers below" if below else ""
        raise ValueError(
            f"{name} takes {room:.1f} m3{over}{clear}, but {mass:.1f} t at {1 / density:.4g} m3/t is {volume:.1f} m3; "
            f"load no more than {room * density:.1f} t"
        )
    return HoldLoad(
        mass=mass,
        density=density,
        heights=tuple(spec.heights or ()),
        clearance=clearance,
        name=spec.name or None,
        port=spec.port or None,
    )


def _volume(hold: Hold, spec: HoldLoadSpec, clearance: float) -> float:
    if level := level_of(spec.sounding, spec.ullage):
        try:
            # Cargo does not run as she trims, so neither the trim nor her length comes into it.
            return gauged_volume(hold, level, Attitude(), lbp=1.0).volume
        except ValueError as error:
            raise ValueError(f"hold {hold.id} {error}") from None
    if not spec.heights:
        return spec.volume or hold.capacity * (spec.percent or 0.0) / 100
    if not hold.length or not hold.depth:
        raise ValueError(f"heights in hold {hold.id} need its length and depth; add them to the ship's list of holds")
    if max(spec.heights) > hold.depth - clearance + ROUNDING:
        clear = f" and keeps {clearance:g} m clear" if clearance else ""
        raise ValueError(
            f"hold {hold.id} is {hold.depth:g} m deep{clear}, but a height of {max(spec.heights):g} m is given; "
            f"none may pass {hold.depth - clearance:g} m"
        )
    return hold.capacity * sum(spec.heights) / len(spec.heights) / hold.depth
