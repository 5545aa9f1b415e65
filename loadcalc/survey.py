"""From a survey to its verdict."""

from msgspec.structs import replace

from loadcalc.model.survey.results import SurveyResult
from loadcalc.model.survey.survey import Survey
from loadcalc.rules.seal import seal_checks, seal_warnings
from loadcalc.stages.survey.cargo import work_survey


def assess_survey(survey: Survey) -> SurveyResult:
    """The figures, which pass only if the ship's tables are as they were sealed."""
    result = work_survey(survey)
    return replace(
        result,
        checks=(*result.checks, *seal_checks(survey.ship)),
        warnings=(*result.warnings, *seal_warnings(survey.ship)),
    )
