from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import FormatOption, OutputOption, ShipOption, StrictOption, deliver, number


def command(
    condition: Annotated[Path, typer.Argument(help="A tanker's condition file.")],
    trim: Annotated[
        str | None,
        typer.Option(
            "--trim", metavar="M", help="Her trim by the stern, for stop ullages and readings. Default: as calculated."
        ),
    ] = None,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """A tanker's cargo by grade, and the ullage at which to stop each tank.

    \b
    Examples:
      loadcalc ullage conditions/tanker-120000/gauged.yaml -o ullages.pdf
      loadcalc ullage conditions/tanker-120000/loaded-departure.yaml --trim 0.5
    """
    from loadcalc.files.condition.measurements import Trim, by_the_stern
    from loadcalc.files.condition.read import load_condition
    from loadcalc.reports.survey.ullage import ullage_document
    from loadcalc.ullage import ullage_report

    given = by_the_stern(number(trim, Trim, "--trim"))
    document = ullage_document(ullage_report(load_condition(condition, ship), given))
    deliver(document, report_format, output, [condition], strict=strict)
