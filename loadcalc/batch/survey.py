"""What `check` keeps of a survey."""

from loadcalc.files.fleet import Fleet
from loadcalc.files.survey.read import read_survey
from loadcalc.files.yaml_tree import Node
from loadcalc.model.checks import Check
from loadcalc.model.results.outcome import Finding, Outcome
from loadcalc.survey import assess_survey


def survey_outcome(path: str, root: Node, fleet: Fleet) -> Outcome:
    result = assess_survey(read_survey(root, fleet))
    return Outcome(
        path=path,
        status=result.status,
        kind="survey",
        ship=result.survey.ship.name,
        name=result.survey.name,
        summary=result.summary,
        figures={"constant_t": result.constant_t, "cargo_t": result.cargo_t, "difference_t": result.difference_t},
        findings=tuple(
            Finding(check, root[_reading_of(check)].line) for check in result.checks if check.status != "pass"
        ),
        warnings=result.warnings,
        is_judged=bool(result.checks),
        on_example_ship=result.survey.ship.is_example,
    )


def _reading_of(check: Check) -> str:
    return "final" if check.id in ("survey.cargo", "survey.tanks") or check.title.startswith("Final") else "initial"
