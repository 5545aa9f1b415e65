"""A file cut into rows of cells, in each of the ways that it might be meant."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Self

from msgspec import Struct

from loadcalc.model.errors import InputError, Problem
from loadcalc.model.size_limits import LINE_CHARACTERS, TABLE_CELLS, TABLE_COLUMNS, TABLE_LINES

_DELIMITERS = "\t;|,"
SPACES = " "
WIDE_SPACES = "  "
_MANY_BLANKS = 200


class SheetCell(str):
    """What a workbook's cell shows. `fault` says why it cannot be used, as when it is an error."""

    __slots__ = ("address", "fault", "sheet")
    address: str
    sheet: str
    fault: str

    def __new__(cls, text: str, address: str = "", sheet: str = "", fault: str = "") -> Self:
        cell = super().__new__(cls, text)
        cell.address, cell.sheet, cell.fault = address, sheet, fault
        return cell


class Stored(SheetCell):
    """A number that a workbook holds as a number: its point is a decimal point in any country."""

    __slots__ = ()


class Covered(SheetCell):
    """A place under a merged cell. Among headings and titles it is blank, and in a row of data it is `value`."""

    __slots__ = ("value",)
    value: str

    def __new__(cls, value: str) -> Self:
        cell = super().__new__(cls, "")
        cell.value = value
        return cell


class GridRow(Struct, frozen=True):
    line: int
    cells: list[str]
    text: str = ""  # the line itself, where spaces part the cells and its layout may matter


class Grid(Struct, frozen=True):
    """The rows that are not blank."""

    rows: list[GridRow]
    delimiter: str = ""  # none in a workbook
    sheet: str = ""
    hidden: bool = False
    hidden_rows: list[GridRow] = []
    hidden_columns: dict[str, dict[int, str]] = {}  # by their letters: the cell on each line
    doubts: tuple[str, ...] = ()  # what was assumed in reading the file

    @property
    def spaced(self) -> bool:
        return self.delimiter in (SPACES, WIDE_SPACES)


def cuts_of(text: str, file: str, mended: Callable[[str], str]) -> Iterator[Grid]:
    TABLE_LINES.check(text.count("\n"), file)
    text = _without_empty_columns(text)
    lines = mended(text).split("\n")
    LINE_CHARACTERS.check(max(map(len, lines)), file)
    if text.lstrip()[:14].lower().startswith(("<html", "<!doctype", "<?xml", "<table")):
        raise InputError(Problem("this is a web page or XML; open it in a spreadsheet and save it as CSV", file))
    TABLE_CELLS.check(max(map(text.count, _DELIMITERS)), file)
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0], re.IGNORECASE) if len(lines[0]) < 8 else None
    if declared:
        lines[0] = ""
    for delimiter in declared[1] if declared else [each for each in _DELIMITERS if each in text]:
        yield Grid(_delimited(lines, delimiter, '"' in text), delimiter)
    most = TABLE_CELLS.most
    if len(text) > 4 * most and len(text.split(maxsplit=most)) > most:
        raise TABLE_CELLS.refusal(file)
    for delimiter in (WIDE_SPACES, SPACES) if WIDE_SPACES in text else (SPACES,):
        cut = (GridRow(line, cut_at_spaces(each, delimiter), each) for line, each in enumerate(lines, 1))
        yield Grid([row for row in cut if any(row.cells)], delimiter)


def _without_empty_columns(text: str) -> str:
    """A spreadsheet saves every column that was ever formatted, and there may be thousands."""
    for delimiter in _DELIMITERS:
        for blank in (delimiter, f'{delimiter}""'):
            if blank * _MANY_BLANKS not in text:
                continue
            lines = text.split("\n")
            width = max(line.rstrip(f"{blank} ").count(delimiter) for line in lines)
            # Each line keeps the blanks that stand under the other lines' cells.
            text = "\n".join(line.removesuffix(blank * (line.count(delimiter) - width)) for line in lines)
    return text


def refuse_if_too_wide(grids: Iterable[Grid], file: str) -> None:
    """For a file in which no headings were found: they are not looked for in a row past the limit."""
    for row in (row for grid in grids if not grid.spaced for row in grid.rows[:100]):
        TABLE_COLUMNS.check(len(row.cells), file, row.line)


def fault_of(cell: str) -> str:
    return cell.fault if isinstance(cell, SheetCell) else ""


def place_of(cell: str) -> str:
    """The words that name a workbook's cell in a message. Nothing for a cell of a text file."""
    return f' in cell {cell.address} of sheet "{cell.sheet}"' if isinstance(cell, SheetCell) and cell.address else ""


def uncovered(cell: str) -> str:
    """What a cell holds in a row of data, where a merged cell holds for each of its places."""
    return cell.value if isinstance(cell, Covered) else cell


def _delimited(lines: list[str], delimiter: str, quoted: bool) -> list[GridRow]:
    cut = _quoted(lines, delimiter) if quoted else enumerate((each.split(delimiter) for each in lines), 1)
    rows = (GridRow(line, list(map(str.strip, cells))) for line, cells in cut)
    return [row for row in rows if any(row.cells)]


def _quoted(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Records with their first lines. A quote that is never closed must not swallow the rows below it."""
    at = 0
    while at < len(lines):
        cells, taken = _record(lines[at : at + 12], delimiter)
        yield at + 1, cells
        at += taken


def _record(lines: list[str], delimiter: str) -> tuple[list[str], int]:
    if '"' not in lines[0]:
        return lines[0].split(delimiter), 1
    reader = csv.reader((each + "\n" for each in lines), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        cells = []
    # A heading may run over lines, but a cell that holds whole rows comes of two stray quotes.
    if cells and not any("\n" in cell and cell.count(delimiter) > 2 for cell in cells):
        return [" ".join(cell.split("\n")) for cell in cells], reader.line_num
    if lines[0].count('"') % 2:
        return lines[0].split(delimiter), 1
    return next(csv.reader(lines[:1], delimiter=delimiter, skipinitialspace=True)), 1


def cut_at_spaces(line: str, delimiter: str = SPACES) -> list[str]:
    """Cells parted by spaces. What is in brackets stays with the cell before it.

    >>> cut_at_spaces('Draft (m) "Tank name" LCB [m from AP]')
    ['Draft (m)', 'Tank name', 'LCB [m from AP]']
    """
    if not line.isascii():
        # A no-break space is a thousands separator between digits, and elsewhere just a space.
        line = re.sub(r"(?<![0-9])[^\S\t]|[^\S\t](?![0-9]{3}(?![0-9]))", " ", line)
    line = line.strip()
    if delimiter == WIDE_SPACES:
        return re.split(r"[ \t]{2,}|\t", line) if line else []
    cells = re.findall(
        r'"[^"]{0,200}"(?![^ \t])|[(\[][^ \t]*|[^ \t]+(?: [(\[][^()\[\]]{0,40}[)\]])*', _with_brackets_masked(line)
    )
    return [cell.strip('"').replace("\0", " ") if cell[0] == '"' else cell.replace("\0", " ") for cell in cells]


def _with_brackets_masked(line: str) -> str:
    """The line with the spaces inside brackets hidden."""
    if "(" not in line and "[" not in line:
        return line
    return re.sub(r"[(\[][^()\[\]]{0,40}[)\]]", lambda found: found[0].replace(" ", "\0"), line)
