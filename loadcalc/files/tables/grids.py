"""A file cut into rows of cells, in each of the ways that it might be meant."""

import csv
import re
from collections.abc import Callable, Iterator

from msgspec import Struct

from loadcalc.model.errors import InputError, Problem

MOST_ROWS = 100_000
MOST_COLUMNS = 1_000
MOST_CELLS = 2_000_000
LONGEST_LINE = 50_000

_DELIMITERS = "\t;|,"
SPACES = " "
WIDE_SPACES = "  "


class Stored(str):
    """A number that a workbook holds as a number: its point is a decimal point in any country."""


class GridRow(Struct, frozen=True):
    line: int
    cells: list[str]
    text: str = ""  # the line itself, where spaces part the cells and its layout may matter


class Grid(Struct, frozen=True):
    """The rows that are not blank."""

    rows: list[GridRow]
    delimiter: str = ""  # none in a workbook
    sheet: str = ""

    @property
    def spaced(self) -> bool:
        return self.delimiter in (SPACES, WIDE_SPACES)


def cuts_of(text: str, file: str, mended: Callable[[str], str]) -> Iterator[Grid]:
    if text.count("\n") > MOST_ROWS:
        raise too_large(f"{MOST_ROWS:,} lines", file)
    lines = mended(text).split("\n")
    if max(map(len, lines)) > LONGEST_LINE:
        raise too_large(f"{LONGEST_LINE:,} characters in a line", file)
    if text.lstrip()[:14].lower().startswith(("<html", "<!doctype", "<?xml", "<table")):
        raise InputError(Problem("this is a web page or XML; open it in a spreadsheet and save it as CSV", file))
    if max(map(text.count, _DELIMITERS)) > MOST_CELLS:
        raise too_large(f"{MOST_CELLS:,} cells", file)
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0], re.IGNORECASE) if len(lines[0]) < 8 else None
    if declared:
        lines[0] = ""
    for delimiter in declared[1] if declared else [each for each in _DELIMITERS if each in text]:
        yield Grid(_delimited(lines, delimiter, '"' in text), delimiter)
    if len(text) > 4 * MOST_CELLS and len(text.split(maxsplit=MOST_CELLS)) > MOST_CELLS:
        raise too_large(f"{MOST_CELLS:,} cells", file)
    for delimiter in (WIDE_SPACES, SPACES) if WIDE_SPACES in text else (SPACES,):
        cut = (GridRow(line, cut_at_spaces(each, delimiter), each) for line, each in enumerate(lines, 1))
        yield Grid([row for row in cut if any(row.cells)], delimiter)


def too_large(limit: str, file: str) -> InputError:
    return InputError(Problem(f"the table is past the limit of {limit}; is it the right file?", file))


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
