"""`ship import --as slots`."""

from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import typer

from loadcalc.cli.output import emit, tell
from loadcalc.importing.writing.folder import Folder
from loadcalc.importing.writing.slots import import_slots
from loadcalc.model.errors import InputError
from loadcalc.reports.writers.escaping import inert_text


def run(files: Sequence[Path], folder: Folder | None, output: Path | None) -> NoReturn:
    if len(files) != 1:
        raise InputError("--as slots reads one STAF profile; name only that file")
    text, lines = import_slots(files[0], folder)
    if folder is None:
        emit(text, output, files, over="own")
    if written := folder.written[0] if folder else output:
        emit(inert_text("\n".join([*lines, f"Wrote {written}"])), None, for_console=True)
    else:
        tell(*lines)
    raise typer.Exit
