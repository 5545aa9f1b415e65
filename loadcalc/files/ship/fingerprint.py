"""Checksums of a ship's fixed data.

Comments, encodings and line ends are left out, so that a checkout on another system gives the same sums.
"""

import hashlib
import json
from pathlib import Path

from loadcalc.files.text import decode
from loadcalc.files.yaml_tree import Node
from loadcalc.model.errors import InputError

DESCRIPTION = "ship.yaml"


def checksums(root: Node) -> dict[str, str]:
    """SHA-256 of the ship's description and of each file that it names, by that name."""
    contents = {DESCRIPTION: json.dumps(root.plain(), sort_keys=True).encode()}
    contents |= {name: _content(path) for name, path in sorted(root.source.named_files.items())}
    return {name: hashlib.sha256(content).hexdigest() for name, content in contents.items()}


def fingerprint(sums: dict[str, str]) -> str:
    """Twelve hex digits that change with any of `sums`."""
    return hashlib.sha256(json.dumps(sums, sort_keys=True).encode()).hexdigest()[:12]


def raw_checksums(path: Path) -> set[str]:
    """SHA-256 of a file's very bytes, with either kind of line end. Version 0.1.0 sealed a large file so."""
    data = path.read_bytes()
    if b"\0" in data:
        return {hashlib.sha256(data).hexdigest()}
    unix = data.replace(b"\r\n", b"\n")
    return {hashlib.sha256(each).hexdigest() for each in (data, unix, unix.replace(b"\n", b"\r\n"))}


def _content(path: Path) -> bytes:
    data = path.read_bytes()
    try:
        return decode(data, str(path)).encode()
    except InputError:
        return data
