"""Reads a voyage."""

from pathlib import Path
from typing import Annotated, Literal, get_args

from msgspec import Meta

from loadcalc.files.condition.rule_keys import Speed
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.limits import LimitsSpec, read_limits
from loadcalc.files.plan.port_work import Consumptions, PortWorkSpec, read_consumption, read_movements
from loadcalc.files.plan.read import starting_condition
from loadcalc.files.spec import FORMAT, Format, Spec, about, raise_problems, read_spec
from loadcalc.files.values.quantities import PositiveLength, WaterDensity
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.condition.condition import Condition, Zone
from loadcalc.model.condition.loads import is_for
from loadcalc.model.condition.ports import cargo_by_port, sum_by_port
from loadcalc.model.errors import did_you_mean
from loadcalc.model.plan.voyage import Consumption, Itinerary, Leg, Verb
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.model.size_limits import VOYAGE_LEGS

_Days = Annotated[float, Meta(ge=0, le=1000, extra={"units": {"d": 1.0, "day": 1.0, "days": 1.0, "h": 1 / 24}})]
_Miles = Annotated[float, Meta(gt=0, le=30000, extra={"units": {"nm": 1.0, "nmi": 1.0, "miles": 1.0}})]


class LegSpec(PortWorkSpec):
    """A stay in port, or a passage within one load line zone."""

    port: Annotated[str | None, about("The port's name")] = None
    passage: Annotated[str | None, about("The passage's name")] = None
    days: Annotated[_Days | None, about("How long it lasts; in port, default 0")] = None
    distance: Annotated[_Miles | None, about("Nautical miles, with `speed`, in place of `days`")] = None
    speed: Annotated[Speed | None, about("Knots; with a `water_depth` it also gives the squat")] = None
    zone: Annotated[Zone | None, about("The load line zone; default that of the leg before")] = None
    water_density: Annotated[WaterDensity | None, about("t/m3; default 1.025, or in a first port the condition's")] = (
        None
    )
    water_depth: Annotated[PositiveLength | None, about("Charted depth plus the tide, m")] = None
    limits: LimitsSpec | None = None
    consumption: Annotated[Consumptions | None, about("Replaces the voyage's; in port, default nothing")] = None


class VoyageSpec(Spec):
    """A voyage, port by port and passage by passage."""

    condition: Annotated[str, about("The starting condition: a path from this file")]
    legs: Annotated[list[LegSpec], Meta(min_length=1, max_length=VOYAGE_LEGS.most), about("In order")]
    format: Format = FORMAT
    kind: Annotated[Literal["voyage"], about("What this file is")] = "voyage"
    name: Annotated[str | None, about("The voyage's name; default the file's")] = None
    consumption: Annotated[
        Consumptions, about("Used in a day at sea, by group or tank id: 28 t. Negative is made aboard")
    ] = {}


def load_voyage(path: str | Path, ship: str | None = None) -> Itinerary:
    return read_itinerary(read_tree(Path(path)), Fleet(None if ship is None else load_ship(ship)))


def read_itinerary(root: Node, fleet: Fleet) -> Itinerary:
    spec = read_spec(root, VoyageSpec, "voyage")
    path = root.source.resolve(spec.condition)
    condition = starting_condition(path, root["condition"], fleet)
    at_sea = read_consumption(spec.consumption, root["consumption"], condition)
    legs: list[Leg] = []
    for each in spec.legs:
        legs.append(_leg(each, legs[-1] if legs else None, condition, at_sea))
    _query_ports(condition, legs, root["legs"])
    raise_problems(root, VoyageSpec)
    return Itinerary(
        name=spec.name or root.source.path.stem,
        condition=condition,
        condition_path=path,
        legs=tuple(legs),
        file=root.source.name,
        warnings=tuple(root.source.warnings),
    )


def _query_ports(condition: Condition, legs: list[Leg], place: Node) -> None:
    calls = [leg.name for leg in legs if leg.is_port]
    loaded = ((each.port, 0.0) for leg in legs for each in leg.movements)
    for port in sum_by_port([*cargo_by_port(condition).items(), *loaded]):
        if not any(is_for(port, each) for each in calls):
            advice = did_you_mean(port, calls) or "; add that port, or correct its name"
            place.warn(f"there is cargo for {port}, but no leg names that port{advice}")


def _leg(spec: LegSpec, before: Leg | None, condition: Condition, at_sea: tuple[Consumption, ...]) -> Leg:
    is_port = spec.passage is None
    if (spec.port is None) == is_port:
        spec.place.error("a leg is one port or one passage; give it either `port: NAME` or `passage: NAME`")
    is_first_port = is_port and before is None
    consumption = () if is_port else at_sea
    if spec.consumption is not None:
        consumption = read_consumption(spec.consumption, spec.place["consumption"], condition)
        if is_port and consumption and spec.days is None:
            spec.place["consumption"].error("consumption is for one day; add the `days` that she stays in this port")
    depth = spec.water_depth or (condition.voyage.water_depth if is_first_port else None)
    return Leg(
        number=before.number + 1 if before else 1,
        name=spec.port or spec.passage or "",
        is_port=is_port,
        days=_days_in_port(spec) if is_port else _days_at_sea(spec),
        zone=spec.zone or (before or condition).zone,
        water_density=spec.water_density or (condition.water_density if is_first_port else SEA_WATER),
        water_depth=depth,
        speed=(condition.voyage.speed if spec.speed is None else spec.speed) if depth else 0.0,
        limits=read_limits(spec.limits, condition.limits, condition.ship),
        consumption=consumption,
        movements=read_movements(spec, condition),
        lands_its_cargo=is_port and spec.place["discharge"] is spec.place,
        line=spec.place.line,
    )


def _days_in_port(spec: LegSpec) -> float:
    if spec.distance is not None and spec.port is not None:
        spec.place["distance"].error("a port has no distance; put the way there in a passage of its own")
    return spec.days or 0.0


def _days_at_sea(spec: LegSpec) -> float:
    for verb in get_args(Verb):
        if getattr(spec, verb):
            spec.place[verb].error(f"{verb} is for a port; put it in a leg of its own, with `port: NAME`")
    if spec.days is not None and spec.distance is not None:
        spec.place["distance"].error("both days and distance are given; keep one")
    if spec.days is None and not (spec.distance and spec.speed):
        spec.place.error("how long is this passage? Give `days`, or `distance` and `speed`")
    return spec.distance / spec.speed / 24 if spec.distance and spec.speed else spec.days or 0.0
