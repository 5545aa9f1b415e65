"""Reads the keys of a condition that only the rules need."""

from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.limits import LimitsSpec, by_compartment, stated_limits
from loadcalc.files.ship.rule_data import read_point
from loadcalc.files.ship.rule_spec import PointSpec
from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import Area, Length, Percent, PositiveLength, WaterDensity
from loadcalc.model.condition.condition import Zone
from loadcalc.model.ship.rule_data import Arrival, Channel, GrainStow, SideArea, Voyage
from loadcalc.model.ship.ship import Ship

Speed = Annotated[float, Meta(ge=0, le=50, extra={"units": {"kn": 1.0, "kt": 1.0, "kts": 1.0, "knots": 1.0}})]
_ICING: dict[bool | str, float] = {False: 0.0, True: 1.0, "none": 0.0, "half": 0.5, "full": 1.0, "double": 2.0}


class SideAreaSpec(Spec):
    """Deck cargo as seen from abeam."""

    area: Annotated[Area, about("Side area, m2")]
    z: Annotated[Length, about("Height of its centre above the baseline, m")]
    name: Annotated[str | None, about("What it is, for whoever reads the file")] = None


class ArrivalSpec(Spec):
    """The end of the voyage, where more differs than the consumables."""

    remaining: Annotated[Percent, about("Percent of the oils, fresh water and stores still aboard")] = 10.0
    water_density: Annotated[WaterDensity | None, about("Density of the water there, t/m3")] = None
    zone: Annotated[Zone | None, about("The load line zone there")] = None
    limits: Annotated[LimitsSpec | None, about("Each takes the place of the condition's own, on arrival")] = None


class VoyageKeysSpec(Spec, kw_only=True):
    """What the rules ask about a voyage."""

    arrival: Annotated[
        Percent | ArrivalSpec | None,
        about("Also check her arrival, with this percent of the oils, fresh water and stores left: 10%"),
    ] = None
    windage: Annotated[list[SideAreaSpec], about("Deck cargo that the wind acts on")] = []
    obstructions: Annotated[list[PointSpec], about("The top forward edge of deck cargo ahead of the bridge")] = []
    grain: Annotated[dict[str, GrainStow], about("By hold id: how it is stowed, where its filling does not say")] = {}
    icing: Annotated[bool | Literal["none", "half", "full", "double"], about("The allowance for ice; true is full")] = (
        False
    )
    water_depth: Annotated[PositiveLength | None, about("Charted depth plus the tide, m")] = None
    speed: Annotated[Speed, about("Speed through the water, knots, for squat")] = 0.0
    channel: Annotated[Channel, about("Squat is twice as great in a confined channel as in open water")] = "confined"


def read_voyage(spec: VoyageKeysSpec, ship: Ship) -> Voyage:
    depth = ship.particulars.depth
    for each in spec.windage:
        if depth and each.z < depth:
            each.place["z"].warn(f"windage z {each.z:g} m is below the deck at {depth:g} m; it runs from the baseline")
    stows = by_compartment(spec.grain, spec.place["grain"], ship.holds, "hold") if spec.grain else {}
    return Voyage(
        windage=tuple(SideArea(each.area, each.z) for each in spec.windage),
        obstructions=tuple(read_point(each, ship) for each in spec.obstructions),
        grain={name: each[-1] for name, each in stows.items()},
        icing=_ICING[spec.icing],
        water_depth=spec.water_depth,
        speed=spec.speed,
        channel=spec.channel,
    )


def read_arrival(spec: VoyageKeysSpec, ship: Ship) -> Arrival | None:
    given = spec.arrival
    if given is None:
        return None
    if isinstance(given, ArrivalSpec):
        limits = stated_limits(given.limits, ship.limits, ship) if given.limits else None
        arrival = Arrival(remaining=given.remaining, water_density=given.water_density, zone=given.zone, limits=limits)
        place = given.place["remaining"]
    else:
        arrival, place = Arrival(remaining=given), spec.place["arrival"]
    if 0 < arrival.remaining <= 1 and "%" not in str(place.value):
        place.error(f"arrival {place.value} could be {100 * arrival.remaining:g}% or {place.value}%; write it with %")
    return arrival
