"""Finds the YAML files among the files and folders that a command is given."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple


class FoundFile(NamedTuple):
    path: str
    named: bool  # the user named the file itself, not its folder


def find_files(paths: Sequence[Path], *, follow_links: bool = True) -> list[FoundFile]:
    """The files named, and the YAML files in the folders named, each once.

    Hidden files and folders are passed over. A folder that cannot be read is returned as a named file,
    so that reading it reports the cause.
    """
    found: dict[str, FoundFile] = {}
    for path in paths:
        for file in _in_folder(path, follow_links) if path.is_dir() else [FoundFile(str(path), True)]:
            found.setdefault(os.path.normcase(os.path.abspath(file.path)), file)  # noqa: PTH100 (resolve() is slower)
    return list(found.values())


def _in_folder(top: Path, follow_links: bool) -> Iterator[FoundFile]:
    unreadable: list[OSError] = []
    visited = set()
    for folder, subfolders, names in os.walk(top, onerror=unreadable.append, followlinks=follow_links):
        if (real := os.path.realpath(folder)) in visited:
            subfolders.clear()
            continue
        visited.add(real)
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        inside = "" if Path(folder) == Path() else str(Path(folder))  # a Path for each file would be slow
        for name in sorted(names):
            if name.lower().endswith((".yaml", ".yml")) and not name.startswith("."):
                yield FoundFile(os.path.join(inside, name), False)  # noqa: PTH118
    yield from (FoundFile(error.filename, True) for error in unreadable)
