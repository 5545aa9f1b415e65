"""Putting imported tables into a ship's folder, without losing anything that is there."""

import re
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct, field

from loadcalc.files.gate.policy import is_same_file
from loadcalc.files.gate.swapping import RESERVED_ON_WINDOWS
from loadcalc.files.tables.read import read_leniently
from loadcalc.files.text import read_bytes, read_text
from loadcalc.files.writing import Writes
from loadcalc.files.yaml_edit import YamlText
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.importing.account import Account
from loadcalc.importing.clean import CleanTable, clean_table_of
from loadcalc.importing.kinds import LISTS, SAVED_KINDS
from loadcalc.model.errors import InputError, Problem

SOUNDINGS_FOLDER = "soundings"
_AXES = {"x_origin": "ap", "x_positive": "forward", "y_positive": "starboard", "trim_positive": "stern"}


class Folder(Struct):
    """Where an import goes. `ship` is the tree of the ship.yaml there, which may be far from complete."""

    path: Path
    sources: Sequence[Path]  # the files being imported
    ship: Node | None = None
    written: list[Path] = []
    named: list[str] = []  # the kinds that this import has named in ship.yaml
    writes: Writes = field(default_factory=Writes)  # nothing reaches the folder until these are committed

    def said(self, *keys: str) -> str | None:
        """What ship.yaml gives under these keys."""
        node = self._node(keys)
        return node.value if node and isinstance(node.value, str) else None

    def _node(self, keys: Sequence[str]) -> Node | None:
        node = self.ship
        for key in keys:
            node = node.get(key) if node else None
        return node

    def number(self, *keys: str) -> float | None:
        """A plain figure in ship.yaml, in metres or tonnes."""
        found = re.fullmatch(r"([0-9]+(?:\.[0-9]+)?)(?: ?[mt])?", self.said(*keys) or "")
        return float(found[1]) if found else None

    def text_of(self, path: Path) -> str:
        """A file as this import has left it so far. Empty if there is none."""
        if path in self.writes.pending:
            return self.writes.pending[path].decode("utf-8-sig")
        return read_text(path) if path.exists() else ""

    def table(self, kind: str) -> CleanTable | None:
        """The table that is in the folder now, as far as it can be read."""
        named = self.said(*SAVED_KINDS[kind].ship_key, "file")
        path = self.path / named.replace("\\", "/") if named else self.file_for(kind)
        try:
            return clean_table_of(read_leniently(path, SAVED_KINDS[kind].layout), SAVED_KINDS[kind].layout)
        except InputError:
            return None

    def gives(self, *keys: str) -> bool:
        """Whether ship.yaml has this key, and has not left it blank."""
        return _is_given(self._node(keys))

    def y_positive(self, key: str) -> str | None:
        stated = self.said(key, "axes", "y_positive") or self.said("axes", "y_positive")
        return (stated or "starboard").lower() if self.ship else None

    def file_for(self, kind: str) -> Path:
        """The CSV file in this folder that ship.yaml names for a kind of table, or else the usual name."""
        named = self.path / (self.said(*SAVED_KINDS[kind].ship_key, "file") or "").replace("\\", "/")
        inside = named.resolve().is_relative_to(self.path.resolve())
        return named if inside and named.suffix.lower() == ".csv" else self.path / f"{SAVED_KINDS[kind].file_stem}.csv"

    def write(self, path: Path, text: str, account: Account, keep_old: bool = True) -> None:
        """A file that would be lost is kept beside the new one, under a name that is not yet taken."""
        if path.exists() and any(is_same_file(path, source) for source in self.sources):
            message = "this is the file being imported, so it is not overwritten; name another with -o"
            raise InputError(Problem(message, str(path)))
        has_rows = path.is_file() and b"\n" in path.read_bytes().strip().replace(b"\r", b"\n")
        noted = len(self.writes.notes)
        self.writes.add(path, text, "edit-backed-up" if keep_old and has_rows else "edit")
        for note in self.writes.notes[noted:]:
            account.note(note)
        self.written += [path] * (path not in self.written)

    def name_in_ship(self, kind: str, path: Path, account: Account, stated: dict[str, str]) -> None:
        """Add the table to ship.yaml if it has none of this kind and nothing needs asking; else say how."""
        keys = SAVED_KINDS[kind].ship_key
        if self.ship is None or not keys or kind in self.named:
            return
        self.named.append(kind)
        key, name = keys[-1], path.relative_to(self.path).as_posix()
        own_keys = ("kind", "draft", "density") if kind in ("hydrostatics", "cross-curves") else ()
        extras = "".join(f", {each}: {stated[each]}" for each in own_keys if each in stated)
        # Where the headings say how x is measured, and the ship's axes may differ, the table keeps its own.
        axes = [
            f"{each}: {said}"
            for each, said in stated.items()
            if each in _AXES and said != (self.said("axes", each) or _AXES[each])
        ]
        extras += f", axes: {{{', '.join(axes)}}}" * bool(axes and kind not in LISTS)
        line = f"{key}: {{file: {name}{extras}}}"
        if self.gives(*keys):
            if self.path / (self.said(*keys, "file") or "").replace("\\", "/") != path:
                account.note(f"ship.yaml has another {kind} table; to use this one, write {line}")
        elif kind == "cross-curves" and stated.get("kind") not in ("kn", "ms"):
            account.note(
                f"the levers may be KN, residuary (ms) or GZ for an assumed_kg; add to ship.yaml, with the right "
                f"kind, {key}: {{file: {name}, kind: {stated.get('kind', 'kn')}}}"
            )
        elif (len(keys) == 1 or self._node(keys[:-1])) and _add_line(self.ship, keys, line, self.writes):
            account.note(f"added to ship.yaml: {line}")
        else:
            account.note(f"add to ship.yaml{f', under {keys[0]}' * (len(keys) > 1)}: {line}")


def open_folder(path: Path, sources: Sequence[Path]) -> Folder:
    """`path` is a folder, which need not exist yet, or a ship's own file."""
    candidates = (path, path / "ship.yaml", path / "ship.yml")
    ship_file = next((each for each in candidates if each.is_file()), None)
    return Folder(ship_file.parent, sources, read_tree(ship_file)) if ship_file else Folder(path, sources)


def _is_given(node: Node | None) -> bool:
    """False for a key with nothing after it, or with nothing but blank keys under it."""
    if node is not None and isinstance(node.value, dict):
        return any(map(_is_given, node.value.values()))
    return node is not None and bool(node.value)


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


def _add_line(ship: Node, keys: Sequence[str], line: str, writes: Writes) -> bool:
    """In place of a blank key or of the skeleton's commented example, or at the end. False where that is unsafe."""
    path = ship.source.path
    try:
        text = (writes.pending.get(path) or read_bytes(path)).decode()
    except UnicodeDecodeError:
        return False
    if "\0" in text or re.search(r"(?m)^(?:\{|\.\.\.)", text) or not re.search(r"(?m)^\w+:", text):
        return False
    end = "\r\n" if "\r\n" in text else "\n"
    key = keys[-1]
    if ship.get(keys[0]) is not None:
        mark = "\ufeff" * text.startswith("\ufeff")
        edited = YamlText(text.removeprefix(mark).replace("\r\n", "\n"))
        edited.put(keys, YamlText(line).get(key))
        text = mark + edited.text.replace("\n", end)
    else:
        text, found = re.subn(rf"(?m)^# {key}: \{{[^\r\n]*\}}", lambda _: line, text, count=1)
        text += "" if found else end * (not text.endswith("\n")) + line + end
    writes.add(path, text, "edit")
    return True
