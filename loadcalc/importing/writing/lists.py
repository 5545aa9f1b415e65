"""Saving sounding tables, and entering each in the ship's list of tanks or of holds."""

import csv
from itertools import count
from pathlib import Path

from loadcalc.files.tables.headings import vocabulary_of
from loadcalc.files.tables.layouts.booklet import HOLDS, TANKS
from loadcalc.files.tables.table import Layout
from loadcalc.files.values.numbers import directed, readings
from loadcalc.files.writing import as_text
from loadcalc.importing.account import Account
from loadcalc.importing.clean import csv_text
from loadcalc.importing.glossary import in_english
from loadcalc.importing.tanks.compartments import normalised_id
from loadcalc.importing.tanks.soundings import TankSoundings
from loadcalc.importing.writing.folder import SOUNDINGS_FOLDER, Folder, file_stem
from loadcalc.model.errors import InputError, Problem


def save_soundings(
    tanks: list[TankSoundings], folder: Folder, account: Account, taken: set[str]
) -> list[tuple[TankSoundings, Path]]:
    """Each tank with its file. `taken` has the names of the files that this import has written."""
    saved = []
    holds = _List.of(folder, folder.file_for("holds"), HOLDS) if tanks else None
    in_holds = {tank.id for tank in tanks if tank.is_hold or (holds and holds.claim_row(tank))}
    in_tanks = _List.of(folder, folder.file_for("tanks"), TANKS) if in_holds else None
    # A hold that takes ballast may be listed as a tank.
    in_holds -= {tank.id for tank in tanks if in_tanks and in_tanks.claim_row(tank)}
    for layout in (TANKS, HOLDS):
        own = [tank for tank in tanks if (tank.id in in_holds) == (layout is HOLDS)]
        if not own:
            continue
        path = folder.file_for(layout.kind)
        elsewhere = folder.gives(layout.kind) and not folder.said(layout.kind, "file")
        listed = None if elsewhere else _List.of(folder, path, layout)
        if listed is None:
            path = folder.path / f"{layout.kind}-from-soundings.csv"
            listed = (_List.of(folder, path, layout) if path in folder.written else None) or _List([["id"]], layout)
            account.note(f"the ship's list of {layout.kind} is not plain CSV; copy to it from {path.name}")
        known = len(listed.rows)
        for tank in own:
            row = listed.claim_row(tank)
            if row and listed.cell(row, "table") and folder.path / listed.cell(row, "table") in folder.written:
                message = f"{tank.id} has a sounding table in another of these files; import only one of them"
                raise InputError(Problem(message, account.file))
            tank.id = row[listed.places["id"]] if row else tank.id
            name = _free_name(tank.id, taken)
            folder.write(folder.path / name, tank.table.as_csv(), account)
            saved.append((tank, folder.path / name))
            tables = {"table": name}
            for column, text in tank.corrections.items():
                tables[column] = _free_name(f"{tank.id} {column.removesuffix('_table').replace('_', ' ')}", taken)
                folder.write(folder.path / tables[column], text, account)
            listed.enter(row, tank.listing(), tables, folder.y_positive(layout.kind) or "starboard")
        # Rows and cells are only added to the list, so there is nothing of the old one to keep.
        folder.write(path, csv_text(listed.rows), account, keep_old="from-soundings" in path.name)
        added = len(listed.rows) - known
        account.note(f"{path.name}: {added} added, {len(own) - added} already listed and now linked to a table")
        folder.name_in_ship(layout.kind, path, account, {})
    return saved


def _free_name(tank: str, taken: set[str]) -> str:
    stem = file_stem(tank)
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    stem = next(name for name in names if name.casefold() not in taken)
    taken.add(stem.casefold())
    return f"{SOUNDINGS_FOLDER}/{stem}.csv"


def _same_name(one: str, other: str) -> bool:
    return normalised_id(one) == normalised_id(other) or normalised_id(in_english(one)) == normalised_id(
        in_english(other)
    )


class _List:
    """A list of tanks or holds cell by cell, so that the user's own columns and figures stay as they are."""

    def __init__(self, rows: list[list[str]], layout: Layout) -> None:
        headings = [vocabulary_of(layout).heading(cell.strip()) for cell in rows[0]]
        self.rows = [row + [""] * (len(headings) - len(row)) for row in rows]
        self.places = {each.key or each.text: at for at, each in enumerate(headings)}
        self.unclaimed = self.rows[1:]
        self.is_plain = "id" in self.places and all(each.factor == 1 for each in headings)
        self.is_plain &= all(len(row) == len(headings) for row in self.rows)

    @classmethod
    def of(cls, folder: Folder, path: Path, layout: Layout) -> "_List | None":
        """None if the file is not comma-separated and metric, with its headings first."""
        try:
            text = folder.text_of(path)
            rows = [row for row in csv.reader(text.splitlines(keepends=True), strict=True) if row]
        except (InputError, csv.Error):
            return None
        listed = cls(rows or [["id"]], layout)
        return listed if listed.is_plain else None

    def claim_row(self, tank: TankSoundings) -> list[str] | None:
        """The one row that already stands for this tank, by its id or its name."""
        for column, wanted in (("id", tank.id), ("name", tank.id), ("name", tank.name), ("id", tank.name)):
            if column in self.places and normalised_id(wanted):
                found = [row for row in self.unclaimed if _same_name(row[self.places[column]], wanted)]
                if len(found) == 1:
                    self.unclaimed.remove(found[0])
                    return found[0]
        return None

    def enter(self, row: list[str] | None, listing: dict[str, str], tables: dict[str, str], y_positive: str) -> None:
        if row is None:
            listing = listing | {
                name: self._in_column_notation(name, listing.get(name, ""), y_positive) for name in ("tcg", "pipe_y")
            }
            row = [""] * len(self.rows[0])
            self.rows.append(row)
            for column, cell in listing.items():
                self._set(row, column, as_text(cell) if column in ("id", "name") else cell)
        elif not self.cell(row, "density").strip("-"):
            self._set(row, "density", listing.get("density", ""))
        for column, file in tables.items():
            self._set(row, column, file)

    def cell(self, row: list[str], column: str) -> str:
        return row[self.places[column]] if column in self.places else ""

    def _set(self, row: list[str], column: str, cell: str) -> None:
        if not cell:
            return
        if column not in self.places:
            self.places[column] = len(self.rows[0])
            for each in self.rows:
                each.append(column if each is self.rows[0] else "")
        row[self.places[column]] = cell

    def _in_column_notation(self, column: str, offset: str, y_positive: str) -> str:
        """A column has either signs or letters, never both."""
        others = [row[self.places[column]] for row in self.rows[1:]] if column in self.places else []
        starboard = 1 if y_positive == "starboard" else -1
        lettered, signed = directed(offset, "SP"), readings(offset)
        if lettered is not None and any(any(readings(cell)) for cell in others):
            return ("-" if lettered * starboard < 0 else "") + offset[:-2]
        if any(signed) and any(directed(cell, "SP") for cell in others):
            return f"{offset.lstrip('-')} {'S' if signed[0] * starboard > 0 else 'P'}"
        return offset
