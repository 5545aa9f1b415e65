"""The one gate for every write. Files are written whole or not at all, and nothing of the user's is lost."""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from loadcalc.files.gate.marks import RECORD, checksum, record_text, recorded
from loadcalc.files.gate.policy import Over, is_recorded_kind, needs_backup, refusal, refuse_input
from loadcalc.files.gate.run import is_forced
from loadcalc.files.gate.swapping import cannot_write, is_device, refuse_reserved, swap_in
from loadcalc.files.text import without_inner_formula
from loadcalc.model.errors import InputError, Problem

_PLAIN_YAML = re.compile(r"[^\W\d_][\w .()/+-]*(?<! )").fullmatch
YAML_WORDS = frozenset(("y", "n", "yes", "no", "on", "off", "true", "false", "null"))


class Writes:
    """Files that belong together. `add` refuses what would lose something; `commit` writes all or none."""

    def __init__(self, inputs: Iterable[Path] = ()) -> None:
        self._inputs = tuple(inputs)
        self.pending: dict[Path, bytes] = {}
        self._records: dict[Path, dict[str, str]] = {}
        self.notes: list[str] = []  # one for each backup, to be shown to the user

    def add(self, path: Path, content: str | bytes, over: Over = "own") -> None:
        data = _encoded(path, content)
        refuse_reserved(path)
        try:
            if path not in self.pending and path.exists():
                refuse_input(path, self._inputs, over)
                if not is_device(path) and needs_backup(path, data, over):
                    names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
                    backup = next(name for name in names if not os.path.lexists(name))
                    self.pending[backup] = path.read_bytes()
                    self.notes.append(f"the earlier {path.name} is kept as {backup.name}")
        except OSError as error:
            raise cannot_write(path, error) from None
        self.pending[path] = data
        if over == "own" and is_recorded_kind(path):
            self.record(path.parent, {path.name: checksum(data)})

    def record(self, folder: Path, sums: dict[str, str]) -> None:
        """Keep these checksums in the folder, so that the files can be known again."""
        self._records.setdefault(folder, {}).update(sums)

    def commit(self, *, make_folders: bool = True) -> None:
        files = dict(self.pending)
        for path in self.pending:
            try:
                if is_device(path):
                    path.write_bytes(files.pop(path))
            except BrokenPipeError:
                continue
            except OSError as error:
                raise cannot_write(path, error) from None
        swap_in(files, make_folders=make_folders)
        for folder, sums in self._records.items():
            # Apart from the rest, as other commands may be writing it too. A file left out of it counts as the user's.
            with suppress(InputError):
                swap_in(
                    {folder / RECORD: record_text(recorded(folder) | sums).encode(errors="replace")}, make_folders=False
                )


def write_file(path: Path, content: str | bytes, inputs: Iterable[Path] = (), over: Over = "own") -> list[str]:
    """Write one file through the gate.

    Args:
        path: The file. Its folder must exist.
        content: Text is written as UTF-8.
        inputs: Files that must not be replaced, besides those that this command has read with `read_bytes`.
        over: What it may replace without --force; see `Over`.

    Returns:
        A note for the user, if the old file was kept as a backup.
    """
    writes = Writes(inputs)
    writes.add(path, content, over)
    writes.commit(make_folders=False)
    return writes.notes


def write_folder(
    folder: Path,
    files: Mapping[str, str | bytes],
    inputs: Iterable[Path] = (),
    is_older_output: Callable[[Path], bool] = lambda folder: False,
) -> list[str]:
    """Write a folder of results, whole or not at all, with a record by which later edits are noticed.

    Args:
        folder: It is made if need be. Other files in it are left alone.
        files: The content of each file, by its path inside the folder.
        inputs: As for `write_file`.
        is_older_output: Recognises a folder of this kind that has no record. Its files are kept as backups.

    Returns:
        A note for the user on each backup.
    """
    writes, record = Writes(inputs), recorded(folder)
    is_older = not any(name in record for name in files) and is_older_output(folder)
    unknown: Over = "backed-up" if is_older and not is_forced() else "nothing"
    problems: list[Problem] = []
    for name, content in files.items():
        path, data = folder / name, _encoded(folder / name, content)
        try:
            if name in record and path.is_file():
                refuse_input(path, inputs, "nothing")
                if checksum(path.read_bytes()) not in (record[name], checksum(data)) and not is_forced():
                    raise refusal(path, "this file was edited since loadcalc wrote it", "name another folder")
            writes.add(path, data, "edit" if name in record else unknown)
        except InputError as error:
            problems += error.problems
        except OSError as error:
            problems += cannot_write(path, error).problems
        record[name] = checksum(data)
    if problems:
        raise InputError(*problems)
    writes.record(folder, record)
    writes.commit()
    return writes.notes


def _encoded(path: Path, content: str | bytes) -> bytes:
    if isinstance(content, bytes):
        return content
    # Without a byte-order mark, Excel reads a CSV file in the local code page.
    needs_mark = path.suffix.lower() == ".csv" and not content.isascii() and not content.startswith(("\ufeff", "{"))
    return content.encode("utf-8-sig" if needs_mark else "utf-8", "replace")


def relative_reference(target: Path, folder: Path) -> str:
    """How a file in `folder` names `target`."""
    try:
        return Path(os.path.relpath(target.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return target.resolve().as_posix()


def schema_comment(kind: str, folder: Path | None) -> str:
    """The first line of a generated file, which points editors to the nearest schema at or above `folder`."""
    name = f"{kind}.schema.json"
    home = (folder or Path()).resolve()
    nearby = (each / shelf / name for each in (home, *home.parents) for shelf in ("", "schemas"))
    found = next((path for path in nearby if path.is_file()), None)
    if found is None:
        return f"# yaml-language-server: $schema={name}\n# (write that file with: loadcalc schema {kind} -o {name})"
    return f"# yaml-language-server: $schema={relative_reference(found, folder) if folder else found.as_uri()}"


def yaml_text(text: str) -> str:
    """Text as a YAML scalar that any reader takes for the same text.

    >>> print(yaml_text("DB1P"), yaml_text("NO"), yaml_text("a: b"))
    DB1P "NO" "a: b"
    """
    if _PLAIN_YAML(text) and text.lower() not in YAML_WORDS:
        return text
    return json.dumps(text, ensure_ascii=not text.isprintable())


def as_text(cell: str) -> str:
    """Text that a spreadsheet will not run as a formula, nor our reader take for a comment."""
    cell = without_inner_formula(cell)
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "#", "//")) else cell
