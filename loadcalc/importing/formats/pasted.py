"""Repairs a table copied from a PDF: displaced headings, and rows broken in two."""

import re
from collections import Counter

from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow

_RULE_THEN_WORDS = re.compile(r"\s*[-_=]{10,} ?([A-Za-z][A-Za-z .]{0,30}?)\s*")
_HYPHENATED = re.compile(r"\s*[(\[]?([A-Za-z]{2,15}(?:-[A-Za-z]{2,15})+)[)\]]?\s*")


def with_headings_mended(text: str) -> str:
    """The text, line for line, with each row of headings whole and parted by spaces.

    >>> with_headings_mended("------------sounding\\nvolume\\n(ullage-volume)\\n1 2").split("\\n")
    ['', 'sounding volume', 'ullage volume', '1 2']
    """
    lines = text.split("\n")
    for at, line in enumerate(lines[:-1]):
        if len(line) > 500:
            continue
        if found := _RULE_THEN_WORDS.fullmatch(line):
            lines[at], lines[at + 1] = "", f"{found[1]} {lines[at + 1]}"
        elif (found := _HYPHENATED.fullmatch(line)) and len(lines[at + 1].split()) == found[1].count("-") + 1:
            lines[at] = found[1].replace("-", " ")
    return "\n".join(lines)


def with_rows_mended(grid: Grid, width: int) -> tuple[Grid, list[int]]:
    """The grid with broken rows put together, and the first line of each such row.

    A PDF may give up the left part of a page first and the right part after it, even with the rows of
    the right part run together. They are joined only when the figures that follow fill the short rows
    exactly, each with the decimals that its column has in the whole rows.
    """
    decimals = _decimals_by_column(grid, width)
    if not grid.spaced or not decimals:
        return grid, []
    rows, mended, at = [], [], 0
    while at < len(grid.rows):
        count, whole, taken = _run_from(grid.rows, at, decimals)
        rows += whole or grid.rows[at : at + count]
        mended += [row.line for row in whole]
        at += count + taken
    return replace(grid, rows=rows), mended


def _is_numbers(row: GridRow) -> bool:
    text = "".join(row.cells)
    return not text.strip("-.0123456789") and bool(text.strip("-."))


def _decimals_by_column(grid: Grid, width: int) -> list[int]:
    whole = [row.cells for row in grid.rows if len(row.cells) == width and _is_numbers(row)]
    counts = [Counter(len(cell.partition(".")[2]) for cell in column) for column in zip(*whole, strict=True)]
    return [count.most_common(1)[0][0] for count in counts]


def _run_from(rows: list[GridRow], at: int, decimals: list[int]) -> tuple[int, list[GridRow], int]:
    """How many rows from here are short alike; those rows made whole, if they can be; and the rows used up."""
    have = len(rows[at].cells)
    if have >= len(decimals) or not _is_numbers(rows[at]):
        return 1, [], 0
    end = at
    while end < len(rows) and len(rows[end].cells) == have and _is_numbers(rows[end]):
        end += 1
    count = end - at
    text = ""
    for taken, row in enumerate(rows[end : end + count], 1):
        if not _is_numbers(row):
            break
        text += " " + " ".join(row.cells)
        if taken in (1, count) and (rests := _cut(text, decimals[have:], count)):
            pairs = zip(rows[at:end], rests, strict=True)
            return count, [GridRow(left.line, left.cells + rest) for left, rest in pairs], taken
    return count, [], 0


def _cut(text: str, decimals: list[int], count: int) -> list[list[str]] | None:
    """The text as exactly `count` rows of figures with these decimals."""
    figures = [rf"(-?[0-9]+\.[0-9]{{{places}}})" if places else r"(-?[0-9]+)(?![0-9.])" for places in decimals]
    pattern = re.compile(" ?" + " ".join(figures))
    rows, position = [], 0
    while found := pattern.match(text, position):
        rows.append(list(found.groups()))
        position = found.end()
    return rows if len(rows) == count and position == len(text) else None
