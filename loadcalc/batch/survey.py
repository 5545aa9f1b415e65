"""What `check` keeps of a survey."""

from loadcalc.files.fleet import Fleet
from loadcalc.files.survey.read import read_survey
from loadcalc.files.yaml_tree import Node
from loadcalc.model.checks import Check
from loadcalc.model.results.outcome import Finding, Outcome
from loadcalc.model.survey.bunkers import BunkerResult, BunkerSurvey
from loadcalc.model.survey.results import SurveyResult
from loadcalc.survey import assess_bunkers, assess_survey


def survey_outcome(path: str, root: Node, fleet: Fleet) -> Outcome:
    survey = read_survey(root, fleet)
    result = assess_bunkers(survey) if isinstance(survey, BunkerSurvey) else assess_survey(survey)
    return Outcome(
        path=path,
        status=result.status,
        kind="survey",
        ship=result.survey.ship.name,
        name=result.survey.name,
        summary=result.summary,
        figures=_figures(result),
        findings=tuple(
            Finding(check, root[_reading_of(check)].line) for check in result.checks if check.status != "pass"
        ),
        warnings=result.warnings,
        is_judged=bool(result.checks),
        on_example_ship=result.survey.ship.is_example,
    )


def _figures(result: SurveyResult | BunkerResult) -> dict[str, float | None]:
    if isinstance(result, SurveyResult):
        return {"constant_t": result.constant_t, "cargo_t": result.cargo_t, "difference_t": result.difference_t}
    return {"received_t": result.total.received_t, "difference_t": result.total.difference_t} if result.total else {}


def _reading_of(check: Check) -> str:
    return "final" if check.id in ("survey.cargo", "survey.tanks") or check.title.startswith("Final") else "initial"
