"""Columns of typed cells turned into numbers in our units."""

import re
from collections import Counter
from math import inf, isfinite

from msgspec import Struct

from loadcalc.files.frames import frame_in
from loadcalc.files.tables.grids import SheetCell, Stored, fault_of, place_of
from loadcalc.files.tables.headings import Heading, unit_of
from loadcalc.files.tables.marks import decimal_mark, possible, votes
from loadcalc.files.tables.queries import label
from loadcalc.files.tables.table import Column, Flaw, Key
from loadcalc.files.tables.units import DEGREE_F, OUR_UNITS, UNITS
from loadcalc.files.values.numbers import direction, split_direction, tidied
from loadcalc.model.axes import Directed
from loadcalc.model.units import FOOT, INCH

LETTERS = {"x": "FA", "trim": "FA", "y": "SP"}
_BLANKS = frozenset(("", "-", "--", "---", "n/a", "n.a.", "na"))
_NO_SIDE = ("", "-", "C", "CL", "C.L.")
_PLAIN_COLUMN = re.compile(r"[-+0-9.]*")
_WITH_UNIT = r"([-+]? ?[0-9.,][0-9.,' ]*?) ?([a-zA-Z°][^ ]{0,9})"
_BEFORE_A_WORD = re.compile(r"-?[0-9.]+(?= |%$|°$)")
_FEET_AND_INCHES = r"([0-9]{1,3}) ?(?:'|′|ft) ?-? ?(?:([0-9]{1,2}(?:\.[0-9]+)?) ?(?:\"|”|''|′′|in))?"

Values = list[float | None]


class _Cell(Struct, frozen=True):
    """A cell taken apart."""

    number: str
    values: dict[str, float]  # by decimal mark, before the factor
    factor: float
    sign: float | None = None  # where a letter gave it


class _Unreadable(Exception):
    def __init__(self, cause: str, value: float | None = None) -> None:
        self.cause, self.value = cause, value


def numbers_of(
    columns: list[tuple[Heading, list[str]]], lines: list[int], letters_may_mix: bool = False
) -> tuple[dict[Key, Values], list[Flaw]]:
    """Each column's values, with None and a flaw for each cell that cannot be read."""
    has_commas = any("," in "".join(cells) or not "".join(cells).isascii() for _, cells in columns)
    plain = [None if has_commas else _plain_values(heading, cells) for heading, cells in columns]
    parted = [
        [_parse_cell(cell, heading) for cell in cells] if values is None else []
        for (heading, cells), values in zip(columns, plain, strict=True)
    ]
    in_columns = [votes((each.number, each.values) for each in column if each) for column in parted]
    in_table = sum(in_columns, Counter[str]())
    read: dict[Key, Values] = {}
    flaws: list[Flaw] = []
    for (heading, cells), values, parts, in_column in zip(columns, plain, parted, in_columns, strict=True):
        assert heading.key is not None
        if values is None:
            reader = _ColumnReader(heading, parts, in_column, in_table, letters_may_mix)
            values = reader.values(cells, lines, flaws)
        read[heading.key] = values
    return read, flaws


def _plain_values(heading: Heading, cells: list[str]) -> Values | None:
    """The values of a column of plain numbers that are all in range, read at full speed."""
    assert heading.column is not None
    if not cells or not _PLAIN_COLUMN.fullmatch("".join(cells)) or any(map(fault_of, cells)):
        return None
    try:
        values = list(map(float, cells))
    except ValueError:
        return None
    if heading.factor != 1:
        values = [_scaled(value, heading.factor) for value in values]
    least, most = min(values), max(values)
    within = heading.column.low <= least and most <= heading.column.high and isfinite(most - least)
    return list(values) if within else None


def _scaled(value: float, factor: float) -> float:
    """The product without binary noise, so that 35 cm is the same number as 0.35 m."""
    value -= 32 if factor == DEGREE_F else 0
    return value if factor == 1 else float(f"{value * factor:.14g}")


def _parse_cell(cell: str, heading: Heading) -> _Cell | None:
    """The parts of a cell, or None if it is blank. A cell that is not a number has no values."""
    column = heading.column
    assert column is not None
    number = cell if isinstance(cell, Stored) else tidied(cell).removeprefix("'")
    # A position by frame is placed later, by whoever has the ship's frames.
    if number.lower() in _BLANKS or (column.quantity == "x" and frame_in(number) is not None):
        return None
    factor, sign = heading.factor, None
    if not number[-1].isdigit() or number[0].isalpha():
        number, factor, sign = _without_words(number, column, factor)
        if isinstance(cell, Stored):
            # A cell's format may add a unit that we do not know. Beside a distance, the word could be its side.
            figure = _BEFORE_A_WORD.match(number) if column.quantity not in LETTERS else None
            number = Stored(figure[0] if figure else number)
    low, high = (0, max(-column.low, column.high)) if sign else (column.low, column.high)
    return _Cell(number, possible(number, low / factor, high / factor), factor, sign)


def _without_words(text: str, column: Column, factor: float) -> tuple[str, float, float | None]:
    """The number, the size of its unit and the sign of its letter."""
    letters = LETTERS.get(column.quantity)
    if letters and (parts := split_direction(text, letters)):
        return parts[0], factor, parts[1]
    if column.quantity == "y" and text.upper() in ("C", "CL", "C.L."):
        return "0", factor, None
    if column.quantity == "length" and (found := re.fullmatch(_FEET_AND_INCHES, text)):
        return Stored(f"{int(found[1]) * FOOT + float(found[2] or 0) * INCH:.6f}"), 1.0, None
    if column.quantity == "number" and column.high < 2 and text.endswith("%"):
        return text[:-1].strip(), 0.01, None
    found = re.fullmatch(_WITH_UNIT, text) if len(text) < 64 else None
    # A lone l is far more often a misread 1 than a litre.
    if found and found[2] != "l" and (size := UNITS[column.quantity].get(unit_of(found[2]))):
        return found[1], size, None
    return text, factor, None


class _ColumnReader:
    def __init__(
        self,
        heading: Heading,
        parts: list[_Cell | None],
        in_column: Counter[str],
        in_table: Counter[str],
        letters_may_mix: bool,
    ) -> None:
        assert heading.column is not None
        self.heading, self.column, self.parts = heading, heading.column, parts
        self.in_column, self.in_table = in_column, in_table
        self.lettered = not letters_may_mix and any(each and each.sign for each in parts)
        self.marks: dict[bool, str | None] = {}

    def values(self, cells: list[str], lines: list[int], flaws: list[Flaw]) -> Values:
        values: Values = []
        for row, (cell, parts) in enumerate(zip(cells, self.parts, strict=True)):
            try:
                values.append(None if parts is None else self._value(parts, cell))
            except _Unreadable as error:
                shown = cell if len(cell) <= 40 else f"{cell[:37]}..."
                message = f'{label(self.heading)} "{shown}"{place_of(cell)} {error.cause}'
                flaws.append(Flaw(lines[row], self.heading.key, cell, message, row, error.value))
                values.append(None)
        return values

    def _value(self, parts: _Cell, cell: str) -> float:
        if fault := fault_of(cell):
            raise _Unreadable(fault)
        value = _scaled(self._number(parts, cell), parts.factor)
        if parts.sign and dict(self.heading.stated).get("x_origin", "midship") != "midship":
            raise _Unreadable("has a letter, which counts from midship, but its heading does not; use signs")
        if parts.sign is not None or (self.lettered and value == 0):
            value = Directed((parts.sign or 1) * value + 0.0)
        elif self.lettered:
            letters = " or ".join(LETTERS[self.column.quantity])
            raise _Unreadable(f"has no letter, while others in its column have; add {letters}")
        if not self.column.low <= value <= self.column.high:
            raise _Unreadable(_out_of_range(value, self.column), value)
        return value

    def _number(self, parts: _Cell, cell: str) -> float:
        if not parts.values:
            raise _Unreadable(_not_a_number(cell, self.column))
        if len(set(parts.values.values())) == 1:
            return next(iter(parts.values.values()))
        has_comma = "," in parts.number
        if has_comma not in self.marks:
            column = [each.number for each in self.parts if each]
            self.marks[has_comma] = decimal_mark(
                parts.number, column, self.in_column, self._decimal_mark_evidence(has_comma)
            )
        mark = self.marks[has_comma]
        if mark is None:
            small, large = sorted(parts.values.values(), key=abs)
            raise _Unreadable(f"may be {small:g} or {large:.0f}; write {small:.4f} or {large:.0f}")
        return parts.values[mark]

    def _decimal_mark_evidence(self, has_comma: bool) -> Counter[str]:
        """The evidence for a column's decimal mark. Commas in other columns do not make 11,203 t into 11.203 t."""
        if has_comma and self.column.name == "displacement" and self.in_table[","] > self.in_table["."]:
            return Counter()
        return self.in_table


def _not_a_number(cell: str, column: Column) -> str:
    letters = LETTERS.get(column.quantity)
    if letters and split_direction(tidied(cell).lstrip("+-"), letters):
        return "has both a sign and a letter; keep one"
    if re.fullmatch(r"\d{4}-\d\d-\d\d.*|\d\d?[-. ][A-Za-z]{3}|[A-Za-z]{3}[- ]\d\d", cell):
        return "is a date, as a spreadsheet makes of some numbers; type the number again"
    if cell.startswith(("#", "=")):
        return "is a spreadsheet's formula or error; put the number in its place"
    if re.fullmatch(r".*\d.*(?:[⁰¹²³⁴-⁹*†‡]\)?|\^\w+)|[⁰¹²³⁴-⁹].*", cell[:64]):
        return "has a footnote mark; read the footnote, and leave only the number"
    if re.fullmatch(r"\([0-9.,]+\)", cell):
        return "is in brackets; if it is negative, write it with a minus"
    if re.fullmatch(r"-?\d+ \d{1,2}", cell):
        return f"is not a number; is it {cell.replace(' ', '.')}?"
    return "is not a number; correct it"


def _out_of_range(value: float, column: Column) -> str:
    unit = f" {OUR_UNITS[column.quantity]}".rstrip()
    if column.quantity == "density" and column.low <= value / 1000 <= column.high:
        return f'looks like kg/m3; write {value / 1000:g}, or head the column "{column.name} (kg/m3)"'
    if value < column.low:
        return "cannot be negative" if column.low == 0 else f"is under {column.low:g}{unit}; check it and its unit"
    smaller = {"length": "cm", "x": "mm", "y": "mm", "trim": "cm"}.get(column.quantity)
    hint = f'if it is in {smaller}, head the column "{column.name} ({smaller})"' if smaller else "check its unit"
    return f"is over {column.high:.10g}{unit}; {hint}" if column.high < inf else "is too large"


def with_letters_joined(headings: list[Heading], columns: list[list[str]]) -> list[int]:
    """Join each column of F/A or P/S letters to the distances beside it. Returns those columns."""
    joined = []
    taken: set[int] = set()
    for at, cells in enumerate(columns):
        if headings[at].key is not None:
            continue
        filled = [cell for cell in cells if cell.upper() not in _NO_SIDE]
        for beside in (at - 1, at + 1):
            column = headings[beside].column if 0 <= beside < len(headings) and beside not in taken else None
            letters = LETTERS.get(column.quantity) if column else None
            if letters and headings[at].text.lower() == "side" and "-" in "".join(columns[beside]):
                continue  # it describes the tank, and the distances have their own signs
            # Under a heading such as "P/S", a spreadsheet's error stands where a letter should.
            lost = sum(map(bool, map(fault_of, filled))) if len(headings[at].text) < 5 else 0
            if letters and 2 * (lost + sum(direction(cell, letters) is not None for cell in filled)) > len(filled):
                columns[beside] = [_lettered(*pair) for pair in zip(columns[beside], cells, strict=True)]
                joined.append(at)
                taken.add(beside)
                break
    return joined


def _lettered(number: str, letter: str) -> str:
    if not number or letter.upper() in _NO_SIDE:
        return number
    if fault_of(letter) or not isinstance(number, SheetCell):
        return letter if fault_of(letter) else f"{number} {letter}"
    return SheetCell(f"{number} {letter}", number.address, number.sheet, number.fault)


def thousands_in_doubt(columns: list[tuple[Heading, list[str]]], values: dict[Key, Values]) -> list[tuple[int, str]]:
    """A row and a warning for each column with text such as 13.333 among a workbook's stored numbers.

    A spreadsheet keeps as text what is no number in its own country, so the point may well mark thousands.
    """
    if not any(isinstance(cell, Stored) for _, cells in columns for cell in cells):
        return []
    doubts = []
    for heading, cells in columns:
        assert heading.key is not None
        typed = {row: _parse_cell(e, heading) for row, e in enumerate(cells) if e and not isinstance(e, Stored)}
        read = values[heading.key]
        rows = [row for row, e in typed.items() if e and read[row] is not None and len(set(e.values.values())) > 1]
        shown = votes((e.number, e.values) for e in typed.values() if e and not e.number.lstrip("-").isdigit())
        if rows and len(shown) != 1 and (first := typed[rows[0]]):
            small, large = sorted(first.values.values(), key=abs)
            taken = small if read[rows[0]] == _scaled((first.sign or 1) * small, first.factor) else large
            others = ", ".join(getattr(cells[row], "address", "") for row in rows[1:6]) + " ..." * (len(rows) > 6)
            message = (
                f'{label(heading)} "{cells[rows[0]]}"{place_of(cells[rows[0]])} is text among numbers, and may be '
                f"{small:g} or {large:.0f}; it is read as {taken:g}{f' (likewise {others})' if others else ''}. "
                "Type it again as a number"
            )
            doubts.append((rows[0], message))
    return doubts
