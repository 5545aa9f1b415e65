from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import FormatOption, OutputOption, ShipArgument, StrictOption, deliver
from loadcalc.files.fleet import load_ship

ConditionsArgument = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[PATH]...",
        help="Test conditions, or folders of them. Default: her own folder, and hers under conditions/.",
        show_default=False,
    ),
]


def command(
    ship: ShipArgument,
    paths: ConditionsArgument = None,
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """Rerun the booklet's test conditions and compare, to class tolerances.

    A test condition is one with the booklet's figures under `expected:`.

    \b
    Example:
      loadcalc ship verify spar-scorpio
    """
    from loadcalc.audit.verification import verify_ship
    from loadcalc.reports.ship.verification import verification_document

    verification = verify_ship(load_ship(ship), paths or ())
    inputs = [Path(rerun.condition.file or "") for rerun in verification.reruns]
    deliver(verification_document(verification), report_format, output, inputs, strict=strict)
