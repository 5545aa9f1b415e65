"""Compares a condition with the observed drafts, to find the unaccounted weight and its position."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.form import Form
from loadcalc.model.results.observation import SURVEY_TOLERANCE, Observation
from loadcalc.model.results.result import Item, Totals
from loadcalc.model.survey.results import ReadingFigures, Remarks
from loadcalc.model.wording import trim_in_words

_TRIM_TOLERANCE = 0.002  # of LBP
_MIN_SINKAGE_TO_LOCATE = 0.1  # cm of draft: less weight than this has no position worth giving


def observe(
    condition: Condition, form: Form, items: Sequence[Item], totals: Totals
) -> tuple[Observation | None, Remarks]:
    if condition.observed is None:
        return None, Remarks()
    from loadcalc.stages.survey.reading import work_reading

    lbp = condition.ship.particulars.lbp
    observed, remarks = work_reading(condition.ship, condition.observed, "Observed", condition.file)
    remarks.warnings.extend(f"Observed: {check.reason}." for check in remarks.checks)
    calculated = form.settle(totals, observed.water_density_t_m3, items)
    mass = observed.displacement_t - totals.displacement_t
    lcg = _lcg_for_trim(observed, form, totals, remarks)
    moment = place = None
    if lcg is not None:
        moment = observed.displacement_t * (lcg - lbp / 2) - totals.displacement_t * (totals.lcg_m - lbp / 2)
        place = lbp / 2 + moment / mass if abs(mass) >= _MIN_SINKAGE_TO_LOCATE * observed.tonnes_per_cm else None
    if abs(mass) > SURVEY_TOLERANCE * observed.displacement_t:
        remarks.warnings.append(
            f"The observed drafts show {abs(mass):,.1f} t {'more' if mass > 0 else 'less'} than this condition lists "
            f"({100 * abs(mass) / observed.displacement_t:.1f} % of the displacement). The checks judge the condition "
            "as listed; find the unaccounted weight and enter it."
        )
    if abs(observed.trim_m - calculated.trim) > _TRIM_TOLERANCE * lbp:
        remarks.warnings.append(
            f"The observed trim is {trim_in_words(observed.trim_m)} and the calculated one "
            f"{trim_in_words(calculated.trim)}; check where the weights lie."
        )
    observation = Observation(
        observed=observed,
        calculated_draft_aft_m=calculated.draft_at(0.0, lbp),
        calculated_draft_mid_m=calculated.draft_at(lbp / 2, lbp),
        calculated_draft_fwd_m=calculated.draft_at(lbp, lbp),
        calculated_trim_m=calculated.trim,
        observed_lcg_m=lcg,
        unaccounted_t=mass,
        unaccounted_moment_tm=moment,
        unaccounted_lcg_m=place,
        unaccounted_lcg_per_cm_m=None if place is None else calculated.hydrostatics.mtc_tm_cm / abs(mass),
    )
    return observation, remarks


def _lcg_for_trim(observed: ReadingFigures, form: Form, totals: Totals, remarks: Remarks) -> float | None:
    """The LCG that gives the observed trim, m. One step by MTC is exact for even-keel tables; others need more."""
    trial = replace(totals, displacement_t=observed.displacement_t)
    try:
        for _ in range(30):
            flotation = form.settle(trial, observed.water_density_t_m3)
            if abs(miss := flotation.trim - observed.trim_m) < 1e-7:
                return trial.lcg_m
            shift = miss * 100 * flotation.hydrostatics.mtc_tm_cm / observed.displacement_t
            trial = replace(trial, lcg_m=trial.lcg_m + shift)
    except InputError:
        pass
    remarks.notes.append("Observed: the ship's data do not reach this waterline, so the weight cannot be placed.")
    return None
