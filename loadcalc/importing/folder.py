"""Putting imported tables into a ship's folder, without losing anything that is there."""

import re
from pathlib import Path

from msgspec import Struct, field

from loadcalc.files.gate.policy import is_same_file
from loadcalc.files.gate.swapping import RESERVED_ON_WINDOWS
from loadcalc.files.text import read_bytes
from loadcalc.files.writing import Writes
from loadcalc.files.yaml_edit import YamlText
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.importing.account import Account
from loadcalc.importing.clean import CleanTable
from loadcalc.model.errors import InputError, Problem

SOUNDINGS_FOLDER = "soundings"


class Folder(Struct):
    """Where an import goes. `ship` is the tree of the ship.yaml there, which may be far from complete."""

    path: Path
    source: Path  # the file being imported
    ship: Node | None = None
    written: list[Path] = []
    writes: Writes = field(default_factory=Writes)  # nothing reaches the folder until these are committed

    def said(self, *keys: str) -> str | None:
        """What ship.yaml gives under these keys."""
        node = self.ship
        for key in keys:
            node = node.get(key) if node else None
        return node.value if node and isinstance(node.value, str) else None

    def gives(self, key: str) -> bool:
        """Whether ship.yaml has this key, and has not left it blank."""
        return self.ship is not None and _is_given(self.ship.get(key))

    def y_positive(self, key: str) -> str | None:
        stated = self.said(key, "axes", "y_positive") or self.said("axes", "y_positive")
        return (stated or "starboard").lower() if self.ship else None

    def file_for(self, kind: str) -> Path:
        """The CSV file in this folder that ship.yaml names for a kind of table, or else the usual name."""
        named = self.path / (self.said(ship_key(kind), "file") or "").replace("\\", "/")
        inside = named.resolve().is_relative_to(self.path.resolve())
        return named if inside and named.suffix.lower() == ".csv" else self.path / f"{kind}.csv"

    def write(self, path: Path, text: str, account: Account, keep_old: bool = True) -> None:
        """A file that would be lost is kept beside the new one, under a name that is not yet taken."""
        if is_same_file(path, self.source):
            message = "this is the file being imported, so it is not overwritten; name another with -o"
            raise InputError(Problem(message, str(path)))
        has_rows = path.is_file() and b"\n" in path.read_bytes().strip().replace(b"\r", b"\n")
        noted = len(self.writes.notes)
        self.writes.add(path, text, "backed-up" if keep_old and has_rows else "edit")
        for note in self.writes.notes[noted:]:
            account.note(note)
        self.written.append(path)

    def name_in_ship(self, kind: str, path: Path, account: Account, stated: dict[str, str]) -> None:
        """Add the table to ship.yaml if it has none of this kind and nothing needs asking; else say how."""
        if self.ship is None:
            return
        key, name = ship_key(kind), path.relative_to(self.path).as_posix()
        extras = "".join(f", {each}: {stated[each]}" for each in ("kind", "draft", "density") if each in stated)
        line = f"{key}: {{file: {name}{extras}}}"
        if self.gives(key):
            if self.path / (self.said(key, "file") or "").replace("\\", "/") != path:
                account.note(f"ship.yaml has another {kind} table; to use this one, write {line}")
        elif kind == "cross-curves" and stated.get("kind") not in ("kn", "ms"):
            account.note(
                f"the levers may be KN, residuary (ms) or GZ for an assumed_kg; add to ship.yaml, with the right "
                f"kind, {key}: {{file: {name}, kind: {stated.get('kind', 'kn')}}}"
            )
        elif _add_line(self.ship, key, line, self.writes):
            account.note(f"added to ship.yaml: {line}")
        else:
            account.note(f"add to ship.yaml: {line}")


def open_folder(path: Path, source: Path) -> Folder:
    """`path` is a folder, which need not exist yet, or a ship's own file."""
    candidates = (path, path / "ship.yaml", path / "ship.yml")
    ship_file = next((each for each in candidates if each.is_file()), None)
    return Folder(ship_file.parent, source, read_tree(ship_file)) if ship_file else Folder(path, source)


def _is_given(node: Node | None) -> bool:
    """False for a key with nothing after it, or with nothing but blank keys under it."""
    if node is not None and isinstance(node.value, dict):
        return any(map(_is_given, node.value.values()))
    return node is not None and bool(node.value)


def ship_key(kind: str) -> str:
    return kind.replace("-", "_")


def file_stem(tank: str) -> str:
    """A tank's id as a file's name that is safe on any system.

    >>> file_stem("No 1 D.B. (P)"), file_stem("../x"), file_stem("AUX")
    ('No-1-D.B.-P', 'x', 'tank-AUX')
    """
    stem = re.sub(r"[^\w.]+", "-", tank)[:60].strip(".-")
    return f"tank-{stem}".rstrip("-") if not stem or RESERVED_ON_WINDOWS.fullmatch(stem) else stem


def link_soundings(table: CleanTable, folder: Folder, account: Account) -> None:
    """Give a list of tanks the sounding tables that were imported before it."""
    names = {entry.line: f"{SOUNDINGS_FOLDER}/{file_stem(entry.cells['id'])}.csv" for entry in table.entries}
    linked = [e for e in table.entries if not e.cells.get("table") and (folder.path / names[e.line]).is_file()]
    for entry in linked:
        table.add_column("table")
        entry.cells["table"] = names[entry.line]
    if linked:
        account.note(f"{len(linked)} of them are linked to their tables in {SOUNDINGS_FOLDER}")


def _add_line(ship: Node, key: str, line: str, writes: Writes) -> bool:
    """In place of a blank key or of the skeleton's commented example, or at the end. False where that is unsafe."""
    path = ship.source.path
    try:
        text = (writes.pending.get(path) or read_bytes(path)).decode()
    except UnicodeDecodeError:
        return False
    if "\0" in text or re.search(r"(?m)^(?:\{|\.\.\.)", text) or not re.search(r"(?m)^\w+:", text):
        return False
    end = "\r\n" if "\r\n" in text else "\n"
    if ship.get(key) is not None:
        mark = "\ufeff" * text.startswith("\ufeff")
        edited = YamlText(text.removeprefix(mark).replace("\r\n", "\n"))
        edited.put([key], YamlText(line).get(key))
        text = mark + edited.text.replace("\n", end)
    else:
        text, found = re.subn(rf"(?m)^# {key}: \{{[^\r\n]*\}}", lambda _: line, text, count=1)
        text += "" if found else end * (not text.endswith("\n")) + line + end
    writes.add(path, text, "edit")
    return True
