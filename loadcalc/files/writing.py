"""Writes files whole or not at all, and never over an input."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path

from loadcalc.model.errors import InputError, Problem

_PLAIN_YAML = re.compile(r"[^\W\d_][\w .()/+-]*(?<! )").fullmatch
YAML_WORDS = frozenset(("y", "n", "yes", "no", "on", "off", "true", "false", "null"))


def write_file(path: Path, content: str | bytes, inputs: Iterable[Path] = ()) -> None:
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists():
            if any(each.exists() and path.samefile(each) for each in inputs):
                raise InputError(Problem("this file is an input, so it is not overwritten; name another", str(path)))
            if not path.is_file():  # a device or a pipe cannot be replaced
                path.write_bytes(data)
                return
        target = path.resolve()
        unfinished = target.with_name(f".{target.name}.{os.getpid()}.part")
        try:
            unfinished.write_bytes(data)
            unfinished.replace(target)
        finally:
            unfinished.unlink(missing_ok=True)
    except OSError as error:
        remedy = "check that its folder exists and that no other program has it open"
        raise InputError(Problem(f"cannot write it ({error.strerror}); {remedy}", str(path))) from None


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(Problem(f"cannot make this folder ({error.strerror}); choose another", str(path))) from None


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
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "#", "//")) else cell
