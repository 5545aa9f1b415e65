"""Copies the bundled examples out."""

from pathlib import Path

from loadcalc.files.fleet import examples_folder
from loadcalc.files.kinds import KINDS_WITH_SCHEMA
from loadcalc.files.schema import schema_text
from loadcalc.files.writing import Writes
from loadcalc.model.errors import InputError, Problem


def copy_examples(folder: Path) -> int:
    """Copy what is not there yet and return how many files that was. If any would be changed, none is copied."""
    home = examples_folder()
    sources = [path for part in ("ships", "conditions") for path in sorted((home / part).rglob("*")) if path.is_file()]
    contents = {folder / path.relative_to(home): path.read_bytes() for path in sources}
    changed = [path for path in contents if path.exists() and (path.is_dir() or path.read_bytes() != contents[path])]
    if changed:
        message = "this differs from the example of that name, so nothing was copied; choose another folder"
        raise InputError(*(Problem(message, str(path)) for path in changed))
    for kind in KINDS_WITH_SCHEMA:
        contents[folder / "schemas" / f"{kind}.schema.json"] = schema_text(kind).encode()
    writes = Writes()
    for path, content in contents.items():
        if not path.exists():
            writes.add(path, content, "nothing")
    writes.commit()
    return len(writes.pending)
