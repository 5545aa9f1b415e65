"""Reads a loading condition."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from loadcalc.files.condition.deflection import DeflectionEntry, read_deflection
from loadcalc.files.condition.expected import ExpectedSpec, read_expected
from loadcalc.files.condition.grades import GradeEntries, VefEntry, read_papers, with_grades
from loadcalc.files.condition.hold_loads import HoldEntries, read_hold_loads
from loadcalc.files.condition.readings import ObservedSpec, read_observed
from loadcalc.files.condition.rule_keys import VoyageKeysSpec, read_arrival, read_voyage
from loadcalc.files.condition.tank_loads import TankEntries, read_tank_loads, read_tank_ports
from loadcalc.files.condition.weight_list import WeightEntries, read_weights
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.limits import LimitsSpec, read_limits
from loadcalc.files.rule_names import condition_rules
from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.spec import FORMAT, Format, about, raise_problems, read_spec
from loadcalc.files.table_spec import TableSpec
from loadcalc.files.values.quantities import Length, Percent, WaterDensity
from loadcalc.files.yaml_tree import Node, parse_tree, plain_key, read_tree
from loadcalc.model.condition.condition import At, Condition, Zone
from loadcalc.model.errors import InputError
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.ship.weight import Weight, volume_of

DETAILS = ("port", "voyage", "date", "prepared_by")
_NO_FILE = "<mapping>"

ShipReference = Annotated[
    str | ShipSpec | None,
    about("A path from this file, a name (in ./ships, LOADCALC_SHIPS or the examples), or a ship written in place"),
]


class ConditionSpec(VoyageKeysSpec):
    """A loading condition."""

    format: Format = FORMAT
    kind: Annotated[Literal["condition"], about("What this file is")] = "condition"
    ship: ShipReference = None
    name: Annotated[str | None, about("The condition's name; default the file's")] = None
    port: Annotated[str, about("Printed at the head of reports")] = ""
    voyage: Annotated[str, about("Printed at the head of reports")] = ""
    date: Annotated[str, about("Printed at the head of reports, as it is written")] = ""
    prepared_by: Annotated[str, about("Printed at the head of reports")] = ""
    water_density: Annotated[WaterDensity, about("Density of the water she floats in, t/m3")] = SEA_WATER
    at: Annotated[At, about("Which limits apply")] = "sea"
    zone: Annotated[Zone, about("The load line zone")] = "summer"
    tanks: TankEntries = {}
    holds: HoldEntries = {}
    hold_clearance: Annotated[Length, about("Height to keep clear above the cargo in every hold, m")] = 0.0
    weights: WeightEntries = []
    containers: Annotated[TableSpec | None, about("The stow: a BAPLIE file, or a table of containers")] = None
    rules: Annotated[list[str], about("Rules to add to the ship's")] = []
    limits: LimitsSpec | None = None
    expected: ExpectedSpec | None = None
    observed: ObservedSpec | None = None
    deflection: DeflectionEntry = None
    grades: GradeEntries = {}
    vef: VefEntry = None
    tolerance: Annotated[Percent, about("A grade further than this from its bill of lading draws a warning, %")] = 0.5


def load_condition(path: str | Path | Mapping[str, Any], ship: Ship | str | Path | None = None) -> Condition:
    """Read a loading condition, and the ship that it names.

    Args:
        path: The condition's YAML file, or a mapping with a file's keys. Paths in a mapping start from the
            current folder, and its `ship` may be one from `load_ship`.
        ship: A ship to use in place of the one that the file names: from `load_ship`, or a path to one.

    Returns:
        The condition, to pass to `calculate`.

    Raises:
        InputError: A file is not found, or has mistakes.
    """
    override = load_ship(ship) if isinstance(ship, str | Path) else ship
    if isinstance(path, Mapping):
        return _read_mapping({"name": "Condition", **path}, override)
    return read_condition(read_tree(Path(path)), Fleet(override))


def _read_mapping(keys: dict[str, Any], ship: Ship | None) -> Condition:
    from loadcalc.files.yaml_edit import document_text

    own = keys.pop("ship") if isinstance(keys.get("ship"), Ship) else None
    try:
        return read_condition(parse_tree(document_text(keys), Path(_NO_FILE)), Fleet(ship or own))
    except InputError as error:
        raise error.unplaced(_NO_FILE) from None


def read_condition(root: Node, fleet: Fleet) -> Condition:
    spec = read_spec(root, ConditionSpec, "condition")
    ship = fleet.ship_for(spec.ship, root)
    stow = None
    if spec.containers:
        from loadcalc.files.containers.read import read_stow

        stow = read_stow(spec.containers, ship)
    tanks = with_grades(spec.tanks, spec.grades, root.get("grades"))
    condition = Condition(
        ship=ship,
        name=spec.name or root.source.path.stem,
        water_density=spec.water_density,
        at=spec.at,
        zone=spec.zone,
        tanks=read_tank_loads(tanks, root["tanks"], ship),
        holds=read_hold_loads(spec.holds, root["holds"], ship, spec.hold_clearance),
        tank_ports=read_tank_ports(tanks, ship),
        hold_clearance=spec.hold_clearance,
        weights=read_weights(spec.weights, ship),
        containers=stow,
        rules=condition_rules(spec.rules, root["rules"], ship),
        limits=read_limits(spec.limits, ship.limits, ship),
        voyage=read_voyage(spec, ship),
        arrival=read_arrival(spec, ship),
        expected=read_expected(spec.expected, ship),
        observed=read_observed(spec.observed, ship, spec.water_density),
        deflection=read_deflection(spec.deflection, root["deflection"], ship),
        papers=read_papers(spec.grades, tanks, spec.vef, spec.tolerance, ship),
        details={key: getattr(spec, key) for key in DETAILS if getattr(spec, key)},
        file=root.source.name,
        text=root.source.text,
        lines=_lines(root),
        warnings=tuple(root.source.warnings),
    )
    _check_shared_spaces(condition, root)
    _check_weights_in_holds(condition, root)
    raise_problems(root, ConditionSpec)
    return condition


def _lines(root: Node) -> dict[str, int]:
    lines = {}
    for written, node in root.value.items() if isinstance(root.value, dict) else ():
        key = plain_key(written)
        lines[key] = node.line
        if isinstance(node.value, dict) and key in ("tanks", "holds", "limits"):
            for name, entry in node.value.items():
                lines[f"{key}.{plain_key(name) if key == 'limits' else name}"] = entry.line
    return lines


def _check_shared_spaces(condition: Condition, root: Node) -> None:
    for tank_id, load in condition.tanks.items():
        hold_id = condition.ship.tanks[tank_id].hold
        if hold_id and load.volume and hold_id in condition.holds and condition.holds[hold_id].mass:
            root["tanks"][tank_id].error(
                f"tank {tank_id} is hold {hold_id}, which has cargo on line {root['holds'][hold_id].line}; "
                "it takes ballast or cargo, so empty one"
            )


def _check_weights_in_holds(condition: Condition, root: Node) -> None:
    by_hold: dict[str, list[Weight]] = {}
    for weight in condition.weights:
        if weight.hold and weight.mass > 0:
            by_hold.setdefault(weight.hold, []).append(weight)
    for name, load in condition.tanks.items() if by_hold else ():
        if load.volume and (hold := condition.ship.tanks[name].hold) in by_hold:
            cargo = by_hold[hold][0].name
            root["tanks"][name].error(f"tank {name} is hold {hold}, which has {cargo} in it; empty one, or move that")
    for name, weights in by_hold.items():
        bulk, capacity = condition.holds.get(name), condition.ship.holds[name].capacity
        taken = (bulk.volume or 0.0) if bulk else 0.0
        if (volume := volume_of(weights)) and taken + volume > capacity + 0.05:
            besides = f", besides {taken:.1f} m3 of bulk cargo" if taken else ""
            root["weights"].error(
                f"hold {name} takes {capacity:.1f} m3, but its weights have a volume of {volume:.1f} m3{besides}; "
                "load less there"
            )
