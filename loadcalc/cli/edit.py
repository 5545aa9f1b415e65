import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import ForceOption
from loadcalc.cli.common.progress import stop_progress
from loadcalc.model.errors import InputError


def command(
    condition: Annotated[Path, typer.Argument(help="A condition file. With --ship, it may be a new one.")],
    ship: Annotated[
        str | None,
        typer.Option("--ship", metavar="DIR", help="The ship of a new condition, or one in place of the file's."),
    ] = None,
    force: ForceOption = False,
) -> None:
    """Change a condition on a full screen, with the results beside it.

    \b
    Examples:
      loadcalc edit conditions/bulker-50000/alternate.yaml
      loadcalc edit departure.yaml --ship bulker-50000
    """
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()) or os.environ.get("TERM") == "dumb":
        raise InputError(
            "the editor needs a terminal that can show a full screen, and its input or output is not one; "
            "run it in a terminal window, or change the file and use `loadcalc calc --brief`"
        )
    from loadcalc.editor.app import Editor
    from loadcalc.editor.session import Session
    from loadcalc.reports.writers.imprint import report_time

    report_time()  # a bad SOURCE_DATE_EPOCH is told before the screen opens
    editor = Editor(Session(condition, ship))
    stop_progress()
    sys.setswitchinterval(0.001)  # so that a key does not wait long for work in the background
    editor.run()
    raise typer.Exit(3 if editor.return_code else 0)
