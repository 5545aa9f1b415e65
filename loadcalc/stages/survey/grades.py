"""Sets a measured quantity against its paper: a grade against its bill of lading, or bunkers against their note."""

from collections.abc import Iterable, Mapping, Sequence

from msgspec.structs import asdict

from loadcalc.model.condition.grades import Amount, Grade
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.condition.measurement import TankFigures
from loadcalc.model.curve import ROUNDING
from loadcalc.model.survey.quantities import Quantities, quantities_in
from loadcalc.model.survey.ullage import GradeTotal
from loadcalc.model.units import BARREL


def against_paper(
    subject: str, measured: float | None, paper: str, stated: float | None, tolerance: float, warnings: list[str]
) -> tuple[float | None, float | None]:
    """How far a measured mass is over the one on its paper, with a warning if that is beyond the tolerance.

    Args:
        subject: What was measured, to start the warning.
        measured: Its mass, t.
        paper: The paper's name, such as "bill of lading".
        stated: The mass on the paper, t.
        tolerance: Percent of the stated mass.
        warnings: Receives the warning.

    Returns:
        The difference in tonnes and in percent, or None for both if a mass is not known.
    """
    if measured is None or not stated:
        return None, None
    difference, percent = measured - stated, 100 * (measured - stated) / stated
    if abs(percent) > tolerance + ROUNDING:
        warnings.append(
            f"{subject} is {abs(difference):,.2f} t ({abs(percent):.2f} %) {'over' if percent > 0 else 'under'} "
            f"the {paper}, beyond the tolerance of {tolerance:g} %."
        )
    return difference, percent


def at_usual_density(tanks: Iterable[TankFigures], loads: Mapping[str, TankLoad]) -> list[str]:
    """The gauged tanks whose mass rests on the density in the ship's list, which nobody has measured."""
    return [
        tank.id
        for tank in tanks
        if tank.gauge and tank.mass_t and not (tank.oil or tank.chemical or loads[tank.id].is_density_typed)
    ]


def grade_total(
    grade: Grade, tanks: Sequence[TankFigures], vef: float | None, tolerance: float, warnings: list[str]
) -> GradeTotal:
    aboard = quantities_in(tanks)
    obq, bill = (_in_air(amount, aboard) for amount in (grade.obq, grade.bill_of_lading))
    papers = [amount for amount in (grade.obq, grade.bill_of_lading) if amount]
    if papers and not aboard.gov_m3:
        warnings.append(f"No cargo tank holds {grade.name}; give its tanks `grade: {grade.name}`.")
    elif obq and obq > aboard.mass_in_air_t:
        warnings.append(f"The OBQ of {grade.name} is more than all of it that is aboard; check its figure and unit.")
    elif any(getattr(aboard, amount.basis) is None for amount in papers):
        warnings.append(f"{grade.name} has no standard volume, so a volume on its papers is taken as the liquid lies.")
    loaded = aboard.mass_in_air_t - (obq or 0.0)
    adjusted = loaded / (vef or 1.0)
    difference, percent = against_paper(grade.name, adjusted, "bill of lading", bill, tolerance, warnings)
    return GradeTotal(
        **asdict(aboard),
        name=grade.name,
        obq_t=obq or 0.0,
        loaded_t=loaded,
        loaded_vef_t=adjusted,
        bill_of_lading_t=bill,
        difference_t=difference,
        difference_percent=percent,
    )


def _in_air(amount: Amount | None, aboard: Quantities) -> float | None:
    """Tonnes in air. A volume weighs as the grade's own cargo does."""
    if amount is None or amount.basis == "mass_in_air_t":
        return amount.value if amount else None
    as_it_lies = aboard.gov_m3 / (BARREL if amount.basis == "standard_volume_bbl" else 1.0)
    volume = getattr(aboard, amount.basis) or as_it_lies
    return amount.value * aboard.mass_in_air_t / volume if volume else None
