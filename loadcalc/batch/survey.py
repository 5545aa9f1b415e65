"""What `check` keeps of a survey."""

from loadcalc.files.fleet import Fleet
from loadcalc.files.survey.read import read_survey
from loadcalc.files.yaml_tree import Node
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
            Finding(check, root["final" if check.id == "survey.cargo" else "initial"].line)
            for check in result.checks
            if check.status != "pass"
        ),
        warnings=result.warnings,
    )
