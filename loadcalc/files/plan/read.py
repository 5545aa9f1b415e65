"""Reads a plan."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta
from msgspec.structs import replace

from loadcalc.files.condition.hold_loads import StowageFactor
from loadcalc.files.condition.read import read_condition
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.limits import LimitsSpec, read_limits
from loadcalc.files.plan.rates import Bore, EndingSpec, Share, VolumeRate, read_clock, read_ending, read_rate
from loadcalc.files.plan.steps import StepSpec, read_step, stated_density
from loadcalc.files.rule_names import condition_rules
from loadcalc.files.spec import FORMAT, Format, Spec, about, read_spec
from loadcalc.files.values.quantities import CargoDensity, WaterDensity
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.condition.condition import Condition, Zone
from loadcalc.model.errors import InputError
from loadcalc.model.plan.plan import Ending, Plan, TankerPractice
from loadcalc.model.size_limits import PLAN_STEPS

_Velocity = Annotated[float, Meta(gt=0, le=15, extra={"units": {"m/s": 1.0}})]
_Filling = Annotated[float, Meta(gt=0, le=50, extra={"units": {"%": 1.0}})]
_USUAL_ENDING = Ending(reduced_share=0.1, reduced_rate=0.5, stripping_time=1.25)


class TankerSpec(EndingSpec):
    """What governs the rates in and out of cargo tanks."""

    line_diameter: Annotated[Bore | None, about("The narrowest bore of a cargo line: 400 mm")] = None
    lines: Annotated[Annotated[int, Meta(ge=1, le=20)], about("Lines connected")] = 1
    max_velocity: Annotated[_Velocity, about("Greatest speed in a line, m/s")] = 7.0
    vent_capacity: Annotated[VolumeRate | None, about("Greatest loading rate that the venting allows, m3/h")] = None
    tank_vent_capacity: Annotated[VolumeRate | None, about("The same for any one tank, m3/h")] = None
    static_accumulator: Annotated[bool, about("Whether loading must start at under 1 m/s")] = True
    initial_rate: Annotated[VolumeRate | None, about("m3/h; default just under 1 m/s in one line")] = None
    initial_until: Annotated[_Filling, about("The filling that covers a tank's inlet, percent")] = 3.0
    topping_off_rate: Annotated[VolumeRate | None, about("m3/h")] = None
    topping_off_from: Annotated[Share, about("The filling at which topping off begins, percent")] = 95.0
    max_ballast_fill: Annotated[Share, about("How far a ballast tank may be filled in harbour, percent")] = 90.0


class PlanSpec(Spec):
    """A cargo or ballast operation, step by step."""

    condition: Annotated[str, about("The starting condition: a path from this file")]
    steps: Annotated[list[StepSpec], Meta(min_length=1, max_length=PLAN_STEPS.most), about("What is done, in order")]
    format: Format = FORMAT
    kind: Annotated[Literal["plan"], about("What this file is")] = "plan"
    name: Annotated[str | None, about("The plan's name; default the file's")] = None
    start: Annotated[str | None, about("When work begins: 06:00, or 2026-05-03 06:00")] = None
    port: Annotated[str | None, about("Printed on the plan")] = None
    berth: Annotated[str | None, about("Printed on the plan")] = None
    cargo: Annotated[str | None, about("Printed on the plan")] = None
    stowage_factor: Annotated[StowageFactor | None, about("Of the cargo to load, m3/t")] = None
    density: Annotated[CargoDensity | None, about("Of the cargo to load, t/m3")] = None
    cargo_rate: Annotated[str | None, about("For a load or discharge that gives none: 2000 t/h")] = None
    ballast_rate: Annotated[str | None, about("For ballast work that gives none: 1500 m3/h")] = None
    water_density: Annotated[
        WaterDensity | None, about("Of the water she floats in and takes as ballast; default the condition's")
    ] = None
    rules: Annotated[list[str], about("Rules to add to the condition's")] = []
    limits: LimitsSpec | None = None
    departure: Annotated[bool, about("Whether she must be fit for sea at the end; false if more work follows")] = True
    tanker: TankerSpec | None = None
    zone: Annotated[Zone | None, about("The load line zone that she sails in; default the condition's")] = None


def load_plan(path: str | Path, ship: str | None = None) -> Plan:
    return read_plan(read_tree(Path(path)), Fleet(None if ship is None else load_ship(ship)))


def read_plan(root: Node, fleet: Fleet) -> Plan:
    spec = read_spec(root, PlanSpec, "plan")
    path = root.source.resolve(spec.condition)
    condition = starting_condition(path, root["condition"], fleet)
    ship = condition.ship
    start, is_dated = read_clock(spec.start, root["start"])
    plan = Plan(
        name=spec.name or root.source.path.stem,
        condition=condition,
        condition_path=path,
        steps=tuple(read_step(step, condition) for step in spec.steps),
        water_density=spec.water_density or condition.water_density,
        rules=condition_rules(spec.rules, root["rules"], replace(ship, rules=condition.rules)),
        limits=read_limits(spec.limits, condition.limits, ship),
        departure=spec.departure,
        zone=spec.zone,
        start=start,
        is_dated=is_dated,
        heading={key: text for key in ("port", "berth", "cargo") if (text := getattr(spec, key))},
        cargo_density=stated_density(spec.density, spec.stowage_factor, root),
        cargo_rate=read_rate(spec.cargo_rate, root, "cargo_rate"),
        ballast_rate=read_rate(spec.ballast_rate, root, "ballast_rate"),
        tanker=None if spec.tanker is None else _practice(spec.tanker),
        file=root.source.name,
        warnings=tuple(root.source.warnings),
    )
    root.source.raise_problems()
    return plan


def starting_condition(path: Path, place: Node, fleet: Fleet) -> Condition:
    try:
        root = read_tree(path)
        fleet.sources.add(path)
        return read_condition(root, fleet)
    except InputError as error:
        if all(problem.line is None for problem in error.problems):
            place.error(f"the starting condition cannot be read: {error}")
        else:
            place.absorb(error)
        place.source.raise_problems()
        raise


def _practice(spec: TankerSpec) -> TankerPractice:
    given = {name: getattr(spec, name) for name in TankerPractice.__struct_fields__ if name != "ending"}
    return TankerPractice(**given, ending=read_ending(spec, _USUAL_ENDING))
