"""Reads a tanker's grades, her bills of lading and her experience factor."""

from __future__ import annotations

from typing import Annotated

from msgspec import Meta
from msgspec.structs import replace

from loadcalc.files.compartment_names import is_same_id
from loadcalc.files.condition.liquids import CHEMICAL_KEYS, OIL_KEYS, LiquidSpec, given_keys
from loadcalc.files.condition.measurements import TankLoadSpec
from loadcalc.files.condition.tank_loads import TankEntries
from loadcalc.files.spec import Spec, about
from loadcalc.files.values.quantities import Mass, Volume, measure_of, number_reader, split_unit
from loadcalc.files.yaml_tree import Node
from loadcalc.model.condition.grades import Amount, CargoPapers, Grade, PastVoyage
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.ship import Ship
from loadcalc.model.units import BARREL

_PAPER_UNITS = "t or LT in air, m3 at 15 C, or bbl at 60 F"
_AT_SIXTY = ("bbl", "barrel", "gal", "usg", "ft", "feet")  # volumes in US units are at 60 F
_Measured = Annotated[float, Meta(gt=0, le=1e9, extra={"units": {"t": 1.0, "m3": 1.0, "bbl": BARREL}})]


class GradeSpec(LiquidSpec, kw_only=True):
    """One grade of cargo. A tank takes these keys unless it has its own."""

    obq: Annotated[str | None, about(f"On board before loading: {_PAPER_UNITS}")] = None
    bill_of_lading: Annotated[str | None, about(f"The shore's figure: {_PAPER_UNITS}")] = None


class PastVoyageSpec(Spec):
    """What was loaded on one voyage, both figures in one unit."""

    ship: Annotated[_Measured, about("The ship's figure, less OBQ")]
    shore: Annotated[_Measured, about("The bill of lading")]


GradeEntries = Annotated[dict[str, GradeSpec], about("A tanker's grades of cargo, by name")]
VefEntry = Annotated[
    Annotated[float, Meta(ge=0.98, le=1.02, extra={"advice": "it is the ship's figure over the shore's, as 1.0012"})]
    | list[PastVoyageSpec]
    | None,
    about("The vessel experience factor, ship over shore; or past voyages, newest first"),
]


def with_grades(entries: TankEntries, grades: GradeEntries, place: Node | None) -> TankEntries:
    """The entries, each with its grade's name as that is declared, and with what it takes from the grade.

    `place` is that of the grades. It also has those that were refused for a mistake of their own.
    """
    declared = list(place.value) if place and isinstance(place.value, dict) else []
    return {
        name: _with_grade(entry, entry.grade, grades, declared) if not isinstance(entry, str) and entry.grade else entry
        for name, entry in entries.items()
    }


def _with_grade(entry: TankLoadSpec, written: str, grades: GradeEntries, declared: list[str]) -> TankLoadSpec | str:
    name = written if written in grades else next((each for each in grades if is_same_id(each, written)), None)
    if name is None:
        advice = did_you_mean(written, grades) or f"; add `grades: {{{written}: {{density_15: ...}}}}`"
        if not any(is_same_id(each, written) for each in declared):
            entry.place["grade"].error(f'no grade "{written}" under grades{advice}')
        return "empty"
    grade = grades[name]
    inherited = _inherited_keys(entry, grade)
    if not inherited and not entry.temperature and grade.temperature:
        remedy = "add the tank's temperature" if grade.density_per_degree else "write it as density_15"
        entry.place["density"].warn(
            f"this density is taken as it lies, and is not corrected to the temperature of {name}; "
            f"if it is at the grade's standard temperature, {remedy}"
        )
    lacking = (key for key in inherited if getattr(entry, key) is None)
    return replace(entry, grade=name, **{key: getattr(grade, key) for key in lacking})


def _inherited_keys(entry: LiquidSpec, grade: LiquidSpec) -> list[str]:
    """The grade's keys that go with what the tank says of its own liquid."""
    if entry.density:  # as it lies, unless it comes with a temperature and changes by the degree
        is_chemical = given_keys(entry, CHEMICAL_KEYS) or (entry.temperature and grade.density_per_degree)
        return [*CHEMICAL_KEYS, "temperature"] if is_chemical else []
    if given_keys(entry, OIL_KEYS if grade.density else ("density_15", "api")):
        return ["astm_table", "temperature"]
    # The grade's VCF is for the grade's temperature.
    of_oil = (key for key in OIL_KEYS if key != "vcf" or not entry.temperature)
    return ["density", "temperature", *CHEMICAL_KEYS, *of_oil]


def read_papers(grades: GradeEntries, entries: TankEntries, vef: VefEntry, tolerance: float, ship: Ship) -> CargoPapers:
    """`entries` are those from `with_grades`."""
    graded = {
        next(
            (tank for tank in (name, *ship.tanks) if tank in ship.tanks and is_same_id(tank, name.strip())), name
        ): entry.grade
        for name, entry in entries.items()
        if not isinstance(entry, str) and entry.grade
    }
    voyages = vef if isinstance(vef, list) else []
    for voyage in voyages:
        if len({measure_of(str(voyage.place[key].value)) for key in ("ship", "shore")}) > 1:
            voyage.place.error("give the ship's and the shore's figure in the same unit")
    return CargoPapers(
        grades=tuple(
            Grade(
                name=name,
                tanks=tuple(tank for tank, its_grade in graded.items() if its_grade == name),
                obq=_amount(grade, "obq"),
                bill_of_lading=_amount(grade, "bill_of_lading"),
            )
            for name, grade in grades.items()
        ),
        vef=None if isinstance(vef, list) else vef,
        voyages=tuple(PastVoyage(voyage.ship, voyage.shore) for voyage in voyages),
        tolerance=tolerance,
    )


def _amount(grade: GradeSpec, key: str) -> Amount | None:
    text = getattr(grade, key)
    if not text or (key == "obq" and text.lower() in ("0", "nil")):
        return None
    measure = measure_of(text)
    try:
        if measure not in ("mass", "volume"):
            raise ValueError(f'{key} "{text}" needs its unit: {_PAPER_UNITS}')
        value = number_reader(Mass if measure == "mass" else Volume)(text, key)
        if key == "bill_of_lading" and not value:
            raise ValueError("bill_of_lading is 0; give its figure, or delete the key")
    except ValueError as error:
        grade.place[key].error(str(error))
        return None
    if measure == "mass":
        return Amount("mass_in_air_t", value)
    if any(word in split_unit(text)[1] for word in _AT_SIXTY):
        return Amount("standard_volume_bbl", value / BARREL)
    return Amount("standard_volume_m3", value)
