from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import FormatOption, OutputOption, StrictOption, deliver


def command(
    file: Annotated[Path, typer.Argument(help="A pumps file.")],
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """Discharge time or the rate needed, with the pumps' head, power and operating point.

    \b
    Example:
      loadcalc pumps conditions/tanker-120000/pumps.yaml
    """
    from loadcalc.files.plan.pumps import load_pumps
    from loadcalc.pumps.discharge import work_pumps
    from loadcalc.reports.pumps import pumps_document

    deliver(pumps_document(work_pumps(load_pumps(file))), report_format, output, [file], strict=strict)
