"""A sheet as its reader fills it in, and the grid that a person sees in it."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import cache

from loadcalc.files.tables.grids import Covered, Grid, GridRow, SheetCell, Stored
from loadcalc.files.tables.workbooks.formats import Shown, shown_number
from loadcalc.model.size_limits import TABLE_COLUMNS, TABLE_LINES, WORKBOOK_CELLS, WORKBOOK_SHEETS, SizeLimit

# Pieces of a cell's text, each with whether it is superscript.
Runs = list[tuple[str, bool]]

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_NO_RESULT = (
    "is a formula whose result is not stored; open the workbook in a spreadsheet, recalculate it (F9) and save it"
)


class Workbook:
    """Only cells with content are held, and the limits are checked as each one arrives."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.sheets: list[Sheet] = []
        self.cells = 0  # in the rectangles that the sheets' contents span

    def add_sheet(self, name: str, hidden: bool = False) -> "Sheet":
        if len(self.sheets) == WORKBOOK_SHEETS.most:
            raise WORKBOOK_SHEETS.refusal(self.file)
        self.sheets.append(Sheet(self, name, hidden))
        return self.sheets[-1]

    def grids(self) -> list[Grid]:
        return [sheet.grid() for sheet in self.sheets]


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, book: Workbook, name: str, hidden: bool) -> None:
        self.book, self.name, self.hidden = book, name, hidden
        self.rows: dict[int, dict[int, SheetCell]] = {}
        self.merged: list[tuple[range, range]] = []  # rows, columns
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._lines = self._columns = range(0)

    def put_number(self, row: int, column: int, value: float, number_format: str = "") -> None:
        self.put_shown(row, column, shown_number(value, number_format))

    def put_shown(self, row: int, column: int, shown: Shown) -> None:
        self._put(row, column, Stored if shown.is_number else SheetCell, shown.text, shown.fault)

    def put_text(self, row: int, column: int, text: str | Runs) -> None:
        plain = " ".join((text if isinstance(text, str) else _with_raised_marks(text)).split())
        if plain.strip("\u200b\ufeff"):
            self._put(row, column, SheetCell, plain)

    def put_error(self, row: int, column: int, text: str) -> None:
        self._put(row, column, SheetCell, text or "#N/A", "is a spreadsheet's error; put the right value in its place")

    def put_formula_without_result(self, row: int, column: int, formula: str) -> None:
        self._put(row, column, SheetCell, f"={formula or '...'}", _NO_RESULT)

    def hide_columns(self, columns: range) -> None:
        self.hidden_columns.update(columns[: max(0, TABLE_COLUMNS.most - columns.start)])

    def _put(self, row: int, column: int, kind: type[SheetCell], text: str, fault: str = "") -> None:
        if row not in self._lines or column not in self._columns:
            self._widen(row, column)
        self.rows.setdefault(row, {})[column] = kind(text, f"{_letters(column)}{row + 1}", self.name, fault)

    def _widen(self, row: int, column: int) -> None:
        before = len(self._lines) * len(self._columns)
        self._lines, self._columns = _reaching(self._lines, row), _reaching(self._columns, column)
        self.book.cells += len(self._lines) * len(self._columns) - before
        counts: Iterable[tuple[SizeLimit, int]] = (
            (TABLE_LINES, row + 1),
            (TABLE_COLUMNS, column + 1),
            (WORKBOOK_CELLS, self.book.cells),
        )
        for limit, count in counts:
            if count > limit.most:
                raise limit.refusal(self.book.file, found=f'cell {_letters(column)}{row + 1} of sheet "{self.name}"')

    def grid(self) -> Grid:
        lines = sorted(self.rows)
        self._cover_merged_cells(lines)
        columns = [each for each in self._columns if each not in self.hidden_columns]
        rows = [GridRow(row + 1, [self.rows[row].get(column, "") for column in columns]) for row in lines]
        hidden_columns: dict[str, dict[int, str]] = {
            _letters(column): {row + 1: self.rows[row][column] for row in lines if column in self.rows[row]}
            for column in self._columns
            if column in self.hidden_columns
        }
        return Grid(
            [row for row in rows if any(row.cells) and row.line - 1 not in self.hidden_rows],
            sheet=self.name,
            hidden=self.hidden,
            hidden_rows=[row for row in rows if any(row.cells) and row.line - 1 in self.hidden_rows],
            hidden_columns={letters: cells for letters, cells in hidden_columns.items() if any(cells.values())},
        )

    def _cover_merged_cells(self, lines: list[int]) -> None:
        """A merged cell shows its first value in its first visible place. What else is stored under it is not seen."""
        covered = 0
        for rows, columns in self.merged:
            value = self.rows.get(rows.start, {}).get(columns.start, SheetCell(""))
            across = range(max(columns.start, self._columns.start), min(columns.stop, self._columns.stop))
            down = lines[bisect_left(lines, rows.start) : bisect_left(lines, rows.stop)]
            covered += len(down) * len(across)
            if covered > WORKBOOK_CELLS.most:
                raise ValueError("merged cells overlap")
            if not down or not across:
                continue
            top = next((row for row in down if row not in self.hidden_rows), down[0])
            left = next((column for column in across if column not in self.hidden_columns), across[0])
            # Words across several columns are a title or a remark, and no value of each.
            below, beside = Covered(value), Covered(value if re.match(r"\W?\d", value) else "")
            for row in down:
                self.rows[row].update(dict.fromkeys(across, beside) | {left: below})
            self.rows[top][left] = value


def _reaching(span: range, index: int) -> range:
    return range(min(span.start, index), max(span.stop, index + 1)) if span else range(index, index + 1)


@cache
def _letters(column: int) -> str:
    """A column's name.

    >>> _letters(0), _letters(26), _letters(16383)
    ('A', 'AA', 'XFD')
    """
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def _with_raised_marks(runs: Runs) -> str:
    """Text in which a superscript can never be taken for a digit of the number, or for its F, A, P or S.

    >>> [_with_raised_marks([(text, False), (mark, True)]) for text, mark in (("12.5", "1"), ("3", "a"), ("30", "o"))]
    ['12.5¹', '3^a', '30°']
    """
    plain = "".join(text for text, raised in runs if not raised).strip()
    is_number = re.fullmatch(r"[\W\d]+", plain) is not None
    pieces = []
    for text, raised in runs:
        if raised and plain:
            text = f"^{text}" if is_number and text.strip().isalpha() else text.translate(_RAISED)
        pieces.append("°" if text == "^o" else text)
    return "".join(pieces)
