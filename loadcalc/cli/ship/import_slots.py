"""`ship import --as slots`."""

from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import typer

from loadcalc.cli.common.output import emit, tell
from loadcalc.importing.writing.folder import Folder
from loadcalc.importing.writing.slots import import_slots
from loadcalc.model.errors import InputError
from loadcalc.reports.writers.escaping import inert_text


def is_profile(sources: list[Path]) -> bool:
    """Whether the one file given is a STAF profile."""
    from loadcalc.files.containers.staf import is_staf

    if len(sources) != 1 or not sources[0].is_file():
        return False
    try:
        with sources[0].open(encoding="utf-8-sig", errors="replace") as stream:
            return is_staf(stream.read(1000))
    except OSError:  # the import itself gives the cause
        return False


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
