"""From a tanker's condition to her ullage report."""

from collections.abc import Iterator
from functools import cache

from msgspec.structs import asdict

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.grades import FEWEST_VOYAGES, UNGRADED, CargoPapers, Experience, Grade, experience_factor
from loadcalc.model.condition.measurement import TankFigures, TrimSource
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.rule_book import Scope
from loadcalc.model.ship.soundings import Attitude
from loadcalc.model.ship.stop_ullage import stop_ullage
from loadcalc.model.survey.quantities import factors_of, quantities_in
from loadcalc.model.survey.ullage import CargoTank, UllageResult
from loadcalc.pipeline import run_stages
from loadcalc.rules.seal import seal_checks, seal_warnings
from loadcalc.stages.loads.soundings import measure_tanks
from loadcalc.stages.observed_waterline import waterline_of
from loadcalc.stages.survey.grades import at_usual_density, grade_total

_FULLEST = 98.0  # percent: the usual limit for filling a cargo tank


def ullage_report(condition: Condition, trim: float | None = None) -> UllageResult:
    """Work out the cargo by tank and by grade, and set it against the bills of lading.

    She is calculated only if her trim is needed and not given, so her tank tables alone may be enough.

    Args:
        condition: The loading.
        trim: Her trim, m by the stern: for the stop ullages, and for readings that have no trim of their own.

    Returns:
        The figures and the warnings.
    """
    ship, papers = condition.ship, condition.papers
    loads = {name: load for name, load in condition.tanks.items() if ship.tanks[name].group == "cargo"}

    @cache
    def her_trim() -> float:
        return _calculated_trim(condition) if trim is None else trim

    stop_source: TrimSource = "calculated" if trim is None else "given"
    attitude, source = Attitude(trim or 0.0), stop_source
    if condition.observed:
        attitude = waterline_of(condition.observed, ship.particulars).attitude
        attitude, source = (attitude, "observed") if trim is None else (Attitude(trim, attitude.heel), source)
    elif any(each.is_sounded and each.trim is None for load in loads.values() if (each := load.measurement)):
        attitude = Attitude(her_trim())
    measured = measure_tanks(ship, loads, attitude, source, condition.file)
    tanks = {tank.id: tank for tank in measured.tanks if tank.volume_m3 or tank.gauge}
    if not any(tank.volume_m3 for tank in tanks.values()):
        message = "no cargo tank has contents; list them under tanks, and give them `group: cargo` in the ship's list"
        raise InputError(Problem(message, condition.file, condition.loads_line))
    to_stop = [name for name, tank in tanks.items() if not tank.gauge and ship.tanks[name].soundings]
    stops = {
        name: stop_ullage(ship.tanks[name], tanks[name].volume_m3, her_trim(), ship.particulars.lbp) for name in to_stop
    }
    warnings = [*ship.warnings, *condition.warnings, *measured.warnings, *seal_warnings(ship)]
    warnings += _doubts(condition, list(tanks.values()))
    experience = _experience(papers, warnings)
    members = _members(papers, tanks)
    return UllageResult(
        condition=condition,
        measured=tanks,
        tanks=tuple(_row(tank, grade, stops.get(tank.id)) for grade, its in members for tank in its if tank.volume_m3),
        grades=tuple(grade_total(grade, its, experience.factor, papers.tolerance, warnings) for grade, its in members),
        totals=quantities_in(list(tanks.values())),
        experience=experience,
        stop_trim_m=her_trim() if to_stop else None,
        stop_trim_source=stop_source,
        checks=tuple(seal_checks(ship)),
        warnings=tuple(warnings),
    )


def _calculated_trim(condition: Condition) -> float:
    try:
        return run_stages(condition, Scope.DRAFTS).floating.trim_m
    except InputError as error:
        remedy = Problem("her trim could not be calculated; mend that, or give it with --trim", condition.file)
        raise InputError(*error.located(condition.file, condition.loads_line).problems, remedy) from None


def _doubts(condition: Condition, tanks: list[TankFigures]) -> Iterator[str]:
    if usual := at_usual_density(tanks, condition.tanks):
        yield f"The tank's usual density is taken for {', '.join(usual)}; give the cargo's own density."
    fills = [(tank, round(100 * tank.volume_m3 / condition.ship.tanks[tank.id].capacity, 1)) for tank in tanks]
    if high := [f"{tank.id} to {fill:g} %" for tank, fill in fills if not tank.gauge and fill > _FULLEST]:
        yield f"This fills {', '.join(high)}. Over {_FULLEST:g} %, cargo has little room to expand."
    if full := [tank.id for tank, fill in fills if tank.gauge == "ullage" and fill >= 100]:
        yield f"The ullage of {', '.join(full)} is that of a full tank; check it. If it has no cargo, write empty."


def _experience(papers: CargoPapers, warnings: list[str]) -> Experience:
    if not papers.voyages:
        return Experience(papers.vef)
    experience = experience_factor(papers.voyages)
    if experience.factor is None:
        warnings.append(
            f"No VEF is applied: {FEWEST_VOYAGES} voyages must qualify, and she has {len(experience.qualified)}."
        )
    return experience


def _members(papers: CargoPapers, tanks: dict[str, TankFigures]) -> list[tuple[Grade, list[TankFigures]]]:
    """Each grade with its tanks. One that has neither cargo nor papers, such as a grade of bunkers, is left out."""
    grades = {grade.name: grade for grade in papers.grades}
    grades.setdefault(UNGRADED, Grade(name=UNGRADED))
    grade_of = {tank: grade.name for grade in papers.grades for tank in grade.tanks}
    members = [
        (grade, [tank for tank in tanks.values() if grade_of.get(tank.id, UNGRADED) == name])
        for name, grade in grades.items()
    ]
    return [(grade, its) for grade, its in members if any(tank.volume_m3 for tank in its) or grade.bill_of_lading]


def _row(tank: TankFigures, grade: Grade, stop: float | None) -> CargoTank:
    vcf, wcf = factors_of(tank)
    return CargoTank(
        **asdict(quantities_in([tank])),
        id=tank.id,
        grade=grade.name,
        ullage_m=tank.reading_m if tank.gauge == "ullage" else None,
        stop_ullage_m=stop,
        vcf=vcf,
        wcf=wcf,
    )
