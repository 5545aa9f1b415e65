"""A draft survey: each reading's net displacement, the constant and the cargo."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.model.checks import Criterion
from loadcalc.model.condition.reading import Reading
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.soundings import Attitude
from loadcalc.model.survey.results import Comparison, ReadingFigures, Remarks, SurveyResult
from loadcalc.model.survey.survey import Survey
from loadcalc.model.wording import trim_in_words
from loadcalc.stages.loads.soundings import measure_tanks
from loadcalc.stages.survey.deductibles import ballast_density_warnings, compare_deductibles
from loadcalc.stages.survey.grades import against_paper
from loadcalc.stages.survey.reading import work_reading

_CONSTANT_TOLERANCE = 0.2  # of the usual constant
_READING_ERROR = 2.0  # cm of draft
_LARGEST_CONSTANT = 0.1  # of the lightship
_CARGO = Criterion("survey.cargo", "Cargo by survey", "Change in net displacement", "t")


def work_survey(survey: Survey) -> SurveyResult:
    """Calculate a draft survey. Raises `InputError` if the ship's data do not cover a reading."""
    remarks = Remarks([*survey.ship.warnings, *survey.warnings])
    if survey.is_by_deadweight:
        _check_deadweight_scale(survey, remarks)
    initial = _net_displacement(survey, survey.initial, "Initial", remarks)
    final = _net_displacement(survey, survey.final, "Final", remarks) if survey.final else None
    constant = _constant(survey, initial if survey.operation == "load" else final, remarks)
    cargo = _cargo(survey, initial, final, remarks) if final else None
    if final:
        compare_deductibles(initial, final, remarks)
    billed, lightship = survey.bill_of_lading, survey.ship.lightship_mass
    difference, percent = against_paper(
        "The cargo", cargo, "bill of lading", billed, survey.tolerance, remarks.warnings
    )
    estimate = None
    if survey.operation == "discharge" and final is None and lightship and survey.usual_constant is not None:
        estimate = initial.net_displacement_t - lightship - survey.usual_constant
    return SurveyResult(
        survey=survey,
        initial=initial,
        final=final,
        constant_t=constant,
        cargo_t=cargo,
        estimated_cargo_aboard_t=estimate,
        difference_t=difference,
        difference_percent=percent,
        checks=tuple(remarks.checks),
        warnings=tuple(remarks.warnings),
        notes=tuple(remarks.notes),
    )


def _check_deadweight_scale(survey: Survey, remarks: Remarks) -> None:
    """The lightship, and what the water's density does to it, cancel only between two readings in the same water."""
    first, last = survey.initial, survey.final or survey.initial
    if first.water_density != last.water_density or first.booklet or last.booklet:
        differing = "one has booklet values" if first.booklet or last.booklet else "their water densities differ"
        message = (
            f"her table gives only deadweight, and the two readings cannot be compared as {differing}; "
            "add her lightship to the ship, as `lightship: {mass: ...}`"
        )
        raise InputError(Problem(message, survey.file, last.line))
    remarks.notes.append(
        "Her table gives deadweight, so each displacement here is without the lightship. "
        "That drops out of the cargo, if both readings are in the same water."
    )


def _net_displacement(survey: Survey, reading: Reading, label: str, remarks: Remarks) -> ReadingFigures:
    figures, own = work_reading(survey.ship, reading, label, survey.file)
    if round(figures.trim_m, 2) < 0:
        trim = trim_in_words(figures.trim_m)
        own.warnings.append(f"{label}: her trim is {trim}, so liquid may lie forward of the sounding pipes.")
    attitude = Attitude(figures.trim_m, figures.list_deg or 0.0)
    measured = measure_tanks(survey.ship, reading.tanks, attitude, "observed", survey.file)
    remarks.warnings += [*own.warnings, *(f"{label}: t{warning[1:]}" for warning in measured.warnings)]
    remarks.notes += own.notes
    remarks.checks += own.checks
    if cargo := [tank.id for tank in measured.tanks if tank.group == "cargo" and tank.mass_t]:
        remarks.warnings.append(
            f"{label}: what is in the cargo tanks {', '.join(cargo)} is deducted; if it is the cargo, leave them out."
        )
    total = sum(tank.mass_t for tank in measured.tanks) + sum(reading.deductibles.values(), 0.0)
    figures = replace(figures, tanks=measured.tanks)
    remarks.warnings += ballast_density_warnings(reading, figures, label)
    return replace(
        figures,
        deductibles=reading.deductibles,
        deductibles_t=total,
        net_displacement_t=figures.displacement_t - total,
    )


def _constant(survey: Survey, light: ReadingFigures | None, remarks: Remarks) -> float | None:
    """The net displacement of the lighter reading, less the lightship and any other cargo, t."""
    lightship, usual = survey.ship.lightship_mass, survey.usual_constant
    reading = survey.initial if survey.operation == "load" else survey.final
    if light is None or reading is None:
        return None
    if lightship is None:
        remarks.notes.append("Without the lightship's mass the constant is not known.")
        return None
    constant = light.net_displacement_t - lightship - reading.cargo_aboard
    found = f"The constant of {constant:,.2f} t is"
    if round(constant, 2) < 0:
        remarks.warnings.append(f"{found} negative; check the drafts, and whether a deductible is overstated.")
    if usual is not None:
        if abs(constant - usual) > max(_CONSTANT_TOLERANCE * abs(usual), _READING_ERROR * light.tonnes_per_cm):
            remarks.warnings.append(f"{found} far from the ship's usual {usual:,.2f} t; check drafts and soundings.")
    elif constant > _LARGEST_CONSTANT * lightship:
        remarks.warnings.append(
            f"{found} over a tenth of the lightship; look for a deductible left out, or give any cargo_aboard."
        )
    return constant


def _cargo(survey: Survey, initial: ReadingFigures, final: ReadingFigures, remarks: Remarks) -> float:
    gained = final.net_displacement_t - initial.net_displacement_t
    cargo = gained if survey.operation == "load" else 0.0 - gained
    if round(cargo, 2) < 0:
        other = "discharge" if survey.operation == "load" else "load"
        reason = f"check the readings and their order, or write `operation: {other}`"
        remarks.checks.append(_CARGO.at_least(0.0, cargo, reason))
    return cargo


def compare_surveys(results: Sequence[SurveyResult]) -> Comparison:
    """Compare the total discharged with the total loaded, or the second of two like surveys with the first."""
    loads, discharges = ([each for each in results if each.survey.operation == kind] for kind in ("load", "discharge"))
    loaded, discharged = _total(loads), _total(discharges)
    before, after = (loads, discharges) if loads and discharges else (list(results[:1]), list(results[1:]))
    comparable = bool(loads and discharges) or len(results) == 2
    base, other = (_total(before), _total(after)) if comparable else (None, None)
    warnings = [
        f"{each.survey.name} has no final reading, so no cargo to compare." for each in results if each.cargo_t is None
    ]
    one_ship = len({each.survey.ship.name.casefold() for each in results}) == 1
    if not one_ship:
        warnings.append("These surveys are of different ships.")
    difference = percent = None
    if base and other is not None:
        difference, percent = other - base, 100 * (other - base) / abs(base)
        if abs(percent) > (tolerance := min(each.survey.tolerance for each in results)) + ROUNDING:
            warnings.append(
                f"The surveys differ by {abs(difference):,.2f} t ({abs(percent):.2f} %), "
                f"beyond the tolerance of {tolerance:g} %."
            )
    first, last = before[0].constant_t, after[-1].constant_t
    return Comparison(
        loaded_t=loaded if discharges or not comparable else None,
        discharged_t=discharged if loads or not comparable else None,
        difference_t=difference,
        difference_percent=percent,
        constant_difference_t=last - first if one_ship and first is not None and last is not None else None,
        warnings=tuple(warnings),
    )


def _total(results: Sequence[SurveyResult]) -> float | None:
    cargoes = [each.cargo_t for each in results if each.cargo_t is not None]
    return sum(cargoes) if cargoes and len(cargoes) == len(results) else None
