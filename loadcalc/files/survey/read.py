"""Reads a draft survey or a bunker survey."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.files.condition.read import ShipReference
from loadcalc.files.condition.readings import MeanOfMeansRule, SurveyReadingSpec, read_reading
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.spec import FORMAT, Format, Spec, about, convert, raise_problems, read_spec
from loadcalc.files.survey.bunkers import read_tank_reading
from loadcalc.files.values.quantities import Mass, Percent, SignedMass
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.condition.condition import Zone
from loadcalc.model.condition.reading import Reading
from loadcalc.model.ship.compartments import Group
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.model.survey.bunkers import BunkerSurvey
from loadcalc.model.survey.survey import Survey

_DETAILS = ("port", "berth", "voyage", "cargo", "surveyor", "remarks")
_Stated = Annotated[Mass, Meta(gt=0)]


class SurveySpec(Spec):
    """A draft survey, or a bunker survey."""

    initial: Annotated[SurveyReadingSpec, about("Before the cargo is worked")]
    format: Format = FORMAT
    kind: Annotated[Literal["survey"], about("What this file is")] = "survey"
    ship: ShipReference = None
    name: Annotated[str | None, about("The survey's name; default the file's")] = None
    operation: Annotated[Literal["load", "discharge", "bunker"], about("What was done between the readings")] = "load"
    zone: Annotated[Zone, about("The load line zone that the drafts are checked for")] = "summer"
    final: Annotated[SurveyReadingSpec | None, about("After the cargo is worked")] = None
    bill_of_lading: Annotated[_Stated | None, about("The cargo as billed, t")] = None
    delivery_note: Annotated[
        _Stated | dict[str, _Stated] | None, about("In a bunker survey: the supplier's figure, t in air, or by group")
    ] = None
    tolerance: Annotated[Percent, about("A difference from the bill or the note beyond this draws a warning, %")] = 0.5
    usual_constant: Annotated[SignedMass | None, about("The ship's usual constant, t; default her own file's")] = None
    mean_of_means: MeanOfMeansRule = "6/8"
    port: Annotated[str, about("Printed on the sheet")] = ""
    berth: Annotated[str, about("Printed on the sheet")] = ""
    voyage: Annotated[str, about("Printed on the sheet")] = ""
    cargo: Annotated[str, about("What the cargo is; printed on the sheet")] = ""
    surveyor: Annotated[str, about("Printed on the sheet")] = ""
    remarks: Annotated[str, about("Printed on the sheet, above the signatures")] = ""


def load_survey(path: str | Path, ship: Ship | str | Path | None = None) -> Survey | BunkerSurvey:
    """Read a survey. A `ship` given here is used in place of the one that the file names."""
    override = load_ship(ship) if isinstance(ship, str | Path) else ship
    return read_survey(read_tree(Path(path)), Fleet(override))


def read_survey(root: Node, fleet: Fleet) -> Survey | BunkerSurvey:
    spec = read_spec(root, SurveySpec, "survey")
    ship = fleet.ship_for(spec.ship, root)
    name, details = (
        spec.name or root.source.path.stem,
        {key: getattr(spec, key) for key in _DETAILS if getattr(spec, key)},
    )
    if spec.operation == "bunker":
        return _bunker_survey(spec, ship, name, details)
    if spec.delivery_note:
        root["delivery_note"].error("delivery_note goes with `operation: bunker`; for cargo, write bill_of_lading")
    initial = _reading(spec.initial, spec, ship)
    final = _reading(spec.final, spec, ship) if spec.final else None
    _compare_readings(spec, initial, final)
    raise_problems(root, SurveySpec)
    return Survey(
        ship=ship,
        name=name,
        operation=spec.operation,
        zone=spec.zone,
        initial=initial,
        final=final,
        bill_of_lading=spec.bill_of_lading,
        tolerance=spec.tolerance,
        usual_constant=ship.usual_constant if spec.usual_constant is None else spec.usual_constant,
        details=details,
        file=root.source.name,
        warnings=tuple(root.source.warnings),
    )


def _bunker_survey(spec: SurveySpec, ship: Ship, name: str, details: dict[str, str]) -> BunkerSurvey:
    root, note = spec.place, spec.delivery_note
    if spec.bill_of_lading:
        root["bill_of_lading"].error("a bunker survey has no bill_of_lading; write delivery_note")
    if note and spec.final is None:
        root["delivery_note"].warn("there is no final reading yet, so nothing is set against the delivery_note")
    if isinstance(note, dict):
        groups = {
            group: convert(Node(group, root["delivery_note"][group].line, root.source), Group, "a group")
            for group in note
        }
        note = {groups[written]: mass for written, mass in note.items()} or None
    initial = read_tank_reading(spec.initial, ship)
    final = read_tank_reading(spec.final, ship) if spec.final else None
    raise_problems(root, SurveySpec)
    return BunkerSurvey(
        ship=ship,
        name=name,
        initial=initial,
        final=final,
        delivery_note=note,
        tolerance=spec.tolerance,
        details=details,
        file=root.source.name,
        warnings=tuple(root.source.warnings),
    )


def _reading(spec: SurveyReadingSpec, survey: SurveySpec, ship: Ship) -> Reading:
    for key in ("trim", "list"):
        if spec.drafts and getattr(spec, key) is not None:
            spec.place[key].error(f"in a draft survey the drafts give her {key}; delete this, or put it by a sounding")
    if spec.water_density is None:
        spec.place.warn(f"this reading has no water_density, so {SEA_WATER} t/m3 is taken; measure it and add it")
    return read_reading(spec, ship, survey.mean_of_means, SEA_WATER)


def _compare_readings(spec: SurveySpec, initial: Reading, final: Reading | None) -> None:
    """Check for entries that are probably in the wrong reading, or missing from one of the two."""
    heavier = spec.final if spec.operation == "load" else spec.initial
    if heavier and heavier.cargo_aboard:
        heavier.place["cargo_aboard"].warn("cargo_aboard is not used here; give it in the lighter reading")
    if spec.final is None or final is None:
        return
    if initial.booklet and final.booklet and initial.booklet.density != final.booklet.density:
        spec.final.place["booklet"].warn(
            f"the booklet is taken to be for {final.booklet.density:g} t/m3 here, but for {initial.booklet.density:g} "
            "in the initial reading; give both the density printed on the ship's table, not that of the dock water"
        )
    if initial.marks_known != final.marks_known:
        (spec.final if initial.marks_known else spec.initial).place.warn(
            "only the other reading gives marks, so these drafts are taken at the perpendiculars; add marks here too"
        )
