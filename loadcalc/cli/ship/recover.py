from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import FormatOption, choose_format, deliver, tell
from loadcalc.files.fleet import find_ship
from loadcalc.files.writing import write_folder


def command(
    ship: Annotated[str, typer.Argument(help="The folder or name of a ship that has tables and no hull.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder for her copy.")],
    report_format: FormatOption = None,
    report: Annotated[
        Path | None, typer.Option("--report", metavar="FILE", help="Write the report to a file, such as fit.pdf.")
    ] = None,
) -> None:
    """Fit a hull to a ship's tables, so that she has shear and bending.

    \b
    Example:
      loadcalc ship recover spar-scorpio -o ships/scorpio-recovered
    """
    from loadcalc.recovery.recover import recover
    from loadcalc.reports.ship.recovery import recovery_document

    choose_format(report_format, report)  # so that a wrong one is refused before anything is written
    recovery = recover(find_ship(ship))
    if not recovery.poor:
        tell(*write_folder(output, recovery.files), f"Wrote {len(recovery.files)} files into {output}.")
    deliver(recovery_document(recovery), report_format, report)
