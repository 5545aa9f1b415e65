"""Decides what becomes of a file that is in the way of a new one."""

import os
from collections.abc import Iterable
from pathlib import Path
from stat import S_IWUSR
from typing import Literal

from loadcalc.files.gate import marks
from loadcalc.files.gate.run import inputs_read, is_forced
from loadcalc.model.errors import InputError, Problem

Over = Literal["own", "report", "backed-up", "edit", "edit-backed-up", "nothing"]
"""What a new file may replace without --force.

own: earlier output of its own kind. Where that cannot be told from the user's file, a backup is kept.
report: any report.
backed-up: anything, because a backup is kept.
edit: anything, with no backup. Only for a file that the user has asked to change, and that may have been read.
edit-backed-up: the same, with a backup, for a file that another program has changed meanwhile.
nothing: no file that has content.
"""

_LARGEST_OUTPUT = 300_000_000  # bytes; a larger file is not ours, and is not read


def refusal(path: Path, cause: str, remedy: str = "name another") -> InputError:
    return InputError(Problem(f"{cause}; {remedy}, or add --force to replace it", str(path)))


def refuse_input(path: Path, inputs: Iterable[Path], over: Over) -> None:
    """Not even --force replaces an input."""
    if any(is_same_file(path, each) for each in {*inputs, *(() if over.startswith("edit") else inputs_read())}):
        message = "this file is an input and would be lost, so it is not overwritten; name another"
        raise InputError(Problem(message, str(path)))


def is_same_file(one: Path, other: Path) -> bool:
    try:
        first, second = one.stat(), other.stat()
    except OSError:
        return False
    if first.st_ino and second.st_ino:
        return os.path.samestat(first, second)
    # Some network and cloud drives give every file the number 0.
    return os.path.normcase(one.resolve()) == os.path.normcase(other.resolve())


def needs_backup(path: Path, new: bytes, over: Over) -> bool:
    """Whether the file at `path` must be kept beside the new one. Raises InputError if it may not be replaced."""
    status = path.stat()
    # The bit, and not the right to write, which an administrator always has.
    if not status.st_mode & S_IWUSR and not is_forced():
        raise refusal(path, "this file is write-protected", "write elsewhere")
    if over == "edit" or (is_forced() and not over.endswith("backed-up")):
        return False
    if status.st_size > _LARGEST_OUTPUT:
        raise refusal(path, "this file exists, and is too large to be loadcalc's own")
    old = path.read_bytes()
    if not marks.plain(old).strip() or (over != "nothing" and marks.plain(old) == marks.plain(new)):
        return False
    if over.endswith("backed-up"):
        return True
    if over == "nothing":
        raise refusal(path, "this file exists, and would be lost")
    if over == "report":
        if marks.is_report(old) or marks.are_alike_records(old, new):
            return False
        raise refusal(path, "this file is not a report as loadcalc wrote it, and would be lost")
    return _is_in_doubt(path, old, new)


def is_recorded_kind(path: Path) -> bool:
    """A condition or a plan that we write looks like the user's own, so only a record tells them apart."""
    return path.suffix.lower() in (".yaml", ".yml")


def _is_in_doubt(path: Path, old: bytes, new: bytes) -> bool:
    """False for our own earlier output of this kind, and True for a file that may be that or may be the user's."""
    if marks.is_schema(new):
        if marks.is_schema(old):
            return False
    elif is_recorded_kind(path):
        kinds, names = ({marks.top_value(each, key) for each in (old, new)} for key in ("kind", "name"))
        if len({kind or b"condition" for kind in kinds}) == 1 and path.stem.lower() != "ship":
            if marks.recorded(path.parent).get(path.name) == marks.checksum(old):
                return False
            if len(names) == 1:  # an answer keeps the name of the file that it was made from
                return True
    elif marks.first_heading(old) == marks.first_heading(new):
        return True
    raise refusal(path, "this file is not earlier output of the same kind, and would be lost")
