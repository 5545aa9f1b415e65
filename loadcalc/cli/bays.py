from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import (
    DATA_FORMATS,
    FormatOption,
    ShipOption,
    StrictOption,
    choose_format,
    deliver,
    exit_code,
    tell,
)
from loadcalc.files.condition.stow import load_stow_or_condition
from loadcalc.files.containers.read import BAPLIE_SUFFIXES
from loadcalc.files.writing import write_file
from loadcalc.model.checks import overall_status
from loadcalc.reports.check_blocks import check_sentence, verdict
from loadcalc.reports.containers.report import bays_document
from loadcalc.rules.containers import stow_checks
from loadcalc.stages.containers.stowage import stowed


def command(
    file: Annotated[Path, typer.Argument(help="A BAPLIE file, a table of boxes, or a condition with `containers`.")],
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="Write the report, or to an .edi file BAPLIE 2.2."),
    ] = None,
    strict: StrictOption = False,
) -> None:
    """A container stow: its totals, and with a ship its faults and bay plans.

    \b
    Examples:
      loadcalc bays conditions/container-20000/stow.edi
      loadcalc bays conditions/container-20000/stow-departure.yaml -o bays.pdf
    """
    is_baplie = output is not None and report_format is None and output.suffix.lower() in BAPLIE_SUFFIXES
    chosen = "" if is_baplie else choose_format(report_format, output)
    name, vessel, stow, warnings = load_stow_or_condition(file, ship)
    stowage = stowed(stow, vessel.slots if vessel else None)
    checks = list(stow_checks(stowage))
    if output and is_baplie:
        from loadcalc.files.containers.baplie_writer import baplie_text
        from loadcalc.reports.writers.imprint import report_time

        text, status = baplie_text(stow, report_time(), vessel.name if vessel else ""), overall_status(checks)
        notes = write_file(output, text, vessel.sources if vessel else ())
        troubles = [*(check_sentence(check) for check in checks if check.status != "pass"), *warnings]
        tell(*troubles, *notes, f"{status.upper()}  {verdict(checks, stowage.not_assessed)} Wrote {output}")
        raise typer.Exit(exit_code(status, warned=strict and bool(warnings)))
    document = bays_document(
        name,
        vessel,
        stowage,
        checks,
        warnings,
        "data" if chosen in DATA_FORMATS else "list" if chosen == "xlsx" else "plans",
    )
    deliver(document, report_format, output, [file], strict=strict)
