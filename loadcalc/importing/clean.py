"""A table as it will be written: our names, our units, a point for decimals."""

import csv
from io import StringIO

from msgspec import Struct

from loadcalc.files.frames import frame_in
from loadcalc.files.tables.body import Body
from loadcalc.files.tables.cells import LETTERS
from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.headings import vocabulary_of
from loadcalc.files.tables.read import table_of
from loadcalc.files.tables.table import Flaw, Key, Layout, Quantity, Table
from loadcalc.files.tables.tank_book import FULL, is_full_or_empty
from loadcalc.files.tables.water import WEIGHED_COLUMNS
from loadcalc.files.values.numbers import readings
from loadcalc.files.writing import as_text
from loadcalc.model.axes import Directed, Frame

UNREAD = "?"
_MAX_DECIMALS = 6


class Entry(Struct):
    line: int  # in the file that it came from
    cells: dict[Key, str]

    def number(self, key: Key) -> float | None:
        """A cell's value, if it is a plain number."""
        values = readings(self.cells.get(key, ""))
        return values[0] if len(values) == 1 else None


class CleanTable(Struct):
    layout: Layout
    file: str  # that it came from
    header_line: int
    keys: list[Key]
    entries: list[Entry]
    stated: dict[str, str] = {}

    def add_column(self, key: Key, first: bool = False) -> None:
        if key not in self.keys:
            self.keys.insert(0 if first else len(self.keys), key)

    def drop_column(self, key: Key) -> None:
        self.keys.remove(key)
        for entry in self.entries:
            entry.cells.pop(key, None)

    def quantity(self, key: Key) -> Quantity:
        if isinstance(key, str):
            return vocabulary_of(self.layout).columns[key].quantity
        assert self.layout.series is not None
        return self.layout.series.quantity

    def rows(self) -> list[list[str]]:
        return [[entry.cells.get(key, "") for key in self.keys] for entry in self.entries]

    def headings(self) -> list[str]:
        """Our names. What the booklet's headings said of its axes and water is kept, so that it can be checked."""
        return [self._named(key) if isinstance(key, str) else self._numbered(key) for key in self.keys]

    def _named(self, name: str) -> str:
        quantity = self.quantity(name)
        said = [self.stated["draft"]] if name == "draft" and "draft" in self.stated else []
        if quantity == "x" and "x_origin" in self.stated:
            said.append(f"from {self.stated['x_origin']}")
        if name in WEIGHED_COLUMNS and "density" in self.stated:
            said.append(f"{self.stated['density']} t/m3")
        if side := self.stated.get(f"{quantity}_positive"):
            said.append(f"{side} +")
        return f"{name} ({'; '.join(said)})" if said else name

    def _numbered(self, number: float) -> str:
        if isinstance(number, Frame):
            return str(number)
        kind = self.stated.get("kind", "kn")
        return ("" if kind == "kn" else f"{kind} ") + format_number(number, 0, "FA")

    def as_csv(self) -> str:
        texts = [self.quantity(key) == "text" for key in self.keys]
        rows = [
            [
                as_text(cell) if text and not cell.removeprefix("-").isdecimal() else cell
                for cell, text in zip(row, texts, strict=True)
            ]
            for row in self.rows()
        ]
        return csv_text([self.headings(), *rows])

    def as_table(self) -> Table:
        """The table as it will read once written, but with the lines of the file that it came from."""
        vocabulary = vocabulary_of(self.layout)
        rows = [GridRow(entry.line, cells) for entry, cells in zip(self.entries, self.rows(), strict=True)]
        headings = [vocabulary.heading(text) for text in self.headings()]
        return table_of(self.file, self.header_line, headings, Body(rows, [], []), vocabulary)


def csv_text(rows: list[list[str]]) -> str:
    stream = StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def format_number(value: float, decimals: int, letters: str = "", most: int = _MAX_DECIMALS) -> str:
    """A number with at least these decimals, and with its letter if it had one.

    >>> format_number(2.5, 2), format_number(2.125, 2), format_number(Directed(-0.5), 0, "FA")
    ('2.50', '2.125', '0.5 A')
    """
    lettered = isinstance(value, Directed) and bool(letters)
    most = max(most, min(decimals, _MAX_DECIMALS))
    rounded = round(abs(value) if lettered else value, most) + 0.0
    needed = len(f"{rounded:.{most}f}".rstrip("0").partition(".")[2])
    text = f"{rounded:.{max(min(decimals, most), needed)}f}"
    return f"{text} {letters[value < 0]}" if lettered and rounded else text


def clean_table_of(table: Table, layout: Layout, units: dict[Key, str] | None = None) -> CleanTable:
    """The table in our names and number format. Unreadable cells stay as typed, in their `units`."""
    keys = list(table.headings)
    clean = CleanTable(layout, table.file, table.header_line, keys, [Entry(line, {}) for line in table.lines])
    clean.stated = dict(table.stated)
    for key in keys:
        for entry, cell in zip(clean.entries, _formatted_column(table, key, clean.quantity(key)), strict=True):
            entry.cells[key] = cell
    for flaw in table.flaws:
        if flaw.row is None:
            continue
        cells = clean.entries[flaw.row].cells
        if flaw.column is None:
            cells.update(dict.fromkeys(keys, UNREAD) | {keys[-1]: f"{UNREAD} {flaw.text[:300]}"})
        elif flaw.text:
            unit = (units or {}).get(flaw.column, "") if flaw.column in table.factors else ""
            cells[flaw.column] = f"{_marked_unreadable(flaw)} {unit}".strip()
    return clean


def _marked_unreadable(flaw: Flaw) -> str:
    """Mark a doubtful number, so that it is not read as valid once the table around it is clean."""
    doubtful = flaw.value is None and readings(flaw.text)
    return f"{UNREAD}{flaw.text}" if doubtful or flaw.text.startswith(("=", "@", "#")) else flaw.text


def _formatted_column(table: Table, key: Key, quantity: Quantity) -> list[str]:
    if quantity == "text":
        return table.texts[str(key)]
    decimals = table.decimals(key)
    # A converted figure keeps two more decimals than were printed, so that rounding adds no error.
    most = decimals + 2 if key in table.factors else _MAX_DECIMALS
    letters = LETTERS.get(quantity, "")
    cells = ["" if value is None else format_number(value, decimals, letters, most) for value in table.values(key)]
    for row, typed in enumerate(table.cells.get(key, ())):
        if not cells[row] and (frame := frame_in(typed)) is not None:
            cells[row] = str(frame)
        elif cells[row] and is_full_or_empty(typed) and FULL in typed.lower():
            cells[row] = FULL.upper()
    return cells
