"""Checksums of a ship's fixed data.

Comments, encodings and line ends are left out, so that a checkout on another system gives the same sums.
"""

import hashlib
import json
from pathlib import Path

from loadcalc.files.text import read_text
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


def _content(path: Path) -> bytes:
    try:
        return read_text(path).encode()
    except InputError:
        return path.read_bytes()
