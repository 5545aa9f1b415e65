from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import FormatOption, OutputOption, ShipOption, StrictOption, deliver
from loadcalc.model.errors import InputError, Problem


def command(
    surveys: Annotated[
        list[Path], typer.Argument(metavar="SURVEY...", help="A survey file, or those of the load and discharge ports.")
    ],
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """The cargo by draft survey, or the bunkers received, on a sheet to sign.

    \b
    Example:
      loadcalc survey conditions/sua/loading.yaml
    """
    from loadcalc.files.survey.read import load_survey
    from loadcalc.model.survey.bunkers import BunkerSurvey
    from loadcalc.reports.survey.bunkers import bunker_document
    from loadcalc.reports.survey.report import comparison_document, survey_document
    from loadcalc.stages.survey.cargo import compare_surveys
    from loadcalc.survey import assess_bunkers, assess_survey

    results = []
    problems: list[Problem] = []
    for path in surveys:
        try:
            survey = load_survey(path, ship)
            if not isinstance(survey, BunkerSurvey):
                results.append(assess_survey(survey))
            elif surveys[1:]:
                raise InputError("a bunker survey cannot be compared with another survey; give it alone")
            else:
                deliver(bunker_document(assess_bunkers(survey)), report_format, output, surveys, strict=strict)
        except InputError as error:
            problems += error.located(str(path)).problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    document = comparison_document(results, compare_surveys(results)) if results[1:] else survey_document(results[0])
    inputs = [*surveys, *(source for result in results for source in result.survey.ship.sources)]
    deliver(document, report_format, output, inputs, strict=strict)
