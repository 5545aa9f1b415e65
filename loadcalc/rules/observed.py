"""Drafts, trim and list as they were read, against the load line and every limit on them."""

from collections.abc import Iterable

from msgspec.structs import replace

from loadcalc.model.checks import Check
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Floating, Result, Righting
from loadcalc.model.rule_book import LOAD_LINE, MARPOL_BALLAST
from loadcalc.model.survey.results import ReadingFigures
from loadcalc.rules.limits import draft_checks, list_checks
from loadcalc.rules.limits.clearances import clearance_checks
from loadcalc.rules.load_line import draft_check, load_line


def evaluate(result: Result) -> Findings:
    if result.observation is None:
        return Findings([])
    condition, seen = result.condition, result.observation.observed
    limits = condition.limits.in_force(condition.at)
    floating = floating_as_read(seen, condition.water_density)
    afloat = replace(result, floating=floating, upright=None, righting=Righting(None))
    checks = [*draft_checks(condition.ship, floating, limits), *clearance_checks(afloat, limits)]
    if MARPOL_BALLAST in condition.rules:
        from loadcalc.rules import marpol_ballast

        checks += marpol_ballast.evaluate(afloat).checks
    if seen.water_density_t_m3 != condition.water_density:
        moved = f"brought to water of {condition.water_density:g} t/m3"
        checks = [replace(check, reason="; ".join(filter(None, (moved, check.reason)))) for check in checks]
    # What could not be checked is already reported, for the calculated drafts.
    checks = [check for check in checks if check.status != "not-checked" or check.margin is not None]
    checks += list_checks_as_read(seen, limits.max_list)
    if LOAD_LINE in condition.rules and (line := load_line(replace(condition, water_density=seen.water_density_t_m3))):
        checks.insert(0, draft_check(line, seen.draft_mid_m))
    return Findings(as_read(checks))


def floating_as_read(seen: ReadingFigures, water_density: float) -> Floating:
    """The drafts of a reading, with the sinkage that would bring her to water of this density, t/m3."""
    sinkage = seen.displacement_t * (seen.water_density_t_m3 / water_density - 1) / (100 * seen.tonnes_per_cm)
    return Floating(
        draft_aft_m=seen.draft_aft_m + sinkage,
        draft_mid_m=seen.draft_mid_m + sinkage,
        draft_fwd_m=seen.draft_fwd_m + sinkage,
        trim_m=seen.trim_m,
        heel_deg=seen.list_deg or 0.0,
        extreme_draft_aft_m=seen.extreme_draft_aft_m + sinkage,
        extreme_draft_mid_m=seen.extreme_draft_mid_m + sinkage,
        extreme_draft_fwd_m=seen.extreme_draft_fwd_m + sinkage,
    )


def list_checks_as_read(seen: ReadingFigures, max_list: float | None) -> list[Check]:
    """No check where the two sides are alike: one figure for both is no evidence that she is upright."""
    if max_list is None or seen.list_deg == 0:
        return []
    (check,) = list_checks(max_list, seen.list_deg)
    if seen.list_deg is None:
        return [replace(check, status="not-checked", reason="the two midship drafts differ; give the ship's breadth")]
    return [check]


def as_read(checks: Iterable[Check], name: str = "observed", heading: str = "As read") -> list[Check]:
    """The checks, with ids and titles that say which reading they are of."""
    return [replace(check, id=f"{name}.{check.id}", title=f"{heading}: {check.title}") for check in checks]
