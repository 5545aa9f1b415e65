"""From a survey to its verdict."""

from msgspec.structs import replace

from loadcalc.model.checks import Check
from loadcalc.model.results.findings import Findings
from loadcalc.model.survey.bunkers import BunkerResult, BunkerSurvey
from loadcalc.model.survey.results import ReadingFigures, SurveyResult
from loadcalc.model.survey.survey import Survey
from loadcalc.rules.limits import draft_checks
from loadcalc.rules.limits.clearances import height_checks
from loadcalc.rules.load_line import draft_check, mark_for
from loadcalc.rules.observed import as_read, floating_as_read, list_checks_as_read
from loadcalc.rules.seal import seal_checks, seal_warnings
from loadcalc.stages.survey.bunkers import work_bunkers
from loadcalc.stages.survey.cargo import work_survey
from loadcalc.stages.survey.reading import MAX_DEFLECTION


def assess_survey(survey: Survey) -> SurveyResult:
    """The figures, with each reading checked against the ship's load line and limits, and her seal."""
    result = work_survey(survey)
    checks, warnings = list(result.checks), list(result.warnings)
    for label, reading, seen in (("Initial", survey.initial, result.initial), ("Final", survey.final, result.final)):
        if reading and seen:
            line = _against_the_load_line(survey, seen)
            if not reading.mid.is_read:
                line = replace(line, checks=[_without_midship_draft(survey, check) for check in line.checks])
            checks += as_read([*line.checks, *_against_the_limits(survey, seen)], label.lower(), label)
            warnings += [f"{label}: {text}" for text in line.warnings]
    return replace(
        result, checks=(*checks, *seal_checks(survey.ship)), warnings=(*warnings, *seal_warnings(survey.ship))
    )


def assess_bunkers(survey: BunkerSurvey) -> BunkerResult:
    """The figures, with the ship's seal checked."""
    result = work_bunkers(survey)
    checks, warnings = (*result.checks, *seal_checks(survey.ship)), (*result.warnings, *seal_warnings(survey.ship))
    return replace(result, checks=checks, warnings=warnings)


def _against_the_limits(survey: Survey, seen: ReadingFigures) -> list[Check]:
    limits, floating = survey.ship.limits.in_force("harbour"), floating_as_read(seen, seen.water_density_t_m3)
    # A survey needs no propeller or masthead in the ship's file.
    heights = [check for check in height_checks(survey.ship, floating, limits) if check.status != "not-checked"]
    return [*draft_checks(survey.ship, floating, limits), *heights, *list_checks_as_read(seen, limits.max_list)]


def _without_midship_draft(survey: Survey, check: Check) -> Check:
    """A sag that was not measured may put her mark under water."""
    if check.status != "pass" or (check.margin or 0.0) >= MAX_DEFLECTION * survey.ship.particulars.lbp:
        return check
    return replace(check, status="not-checked", reason="a sag could use up this margin; read the midship drafts")


def _against_the_load_line(survey: Survey, seen: ReadingFigures) -> Findings:
    ship = survey.ship
    # Without her tables the reading's own figures give the allowance, as they matter only near the mark.
    allowance = None if ship.hydrostatics or ship.hull else seen.displacement_t / (4000 * seen.tonnes_per_cm)
    ordinary, timber = (
        mark_for(ship, survey.zone, seen.water_density_t_m3, with_timber=each, fresh_allowance=allowance)
        for each in (False, True)
    )
    if ordinary is None or timber is None:
        return Findings([])
    check = draft_check(ordinary, seen.draft_mid_m)
    if check.status == "fail" and (deeper := draft_check(timber, seen.draft_mid_m)).status == "pass":
        return Findings([deeper], [f"she is over her {ordinary.mark} mark, which only a timber deck cargo allows."])
    return Findings([check])
