"""Telling a table's rows from its titles and page headers, and putting each cell under its heading."""

import re
from itertools import pairwise

from msgspec import Struct

from loadcalc.files.tables.grids import SPACES, GridRow, cut_at_spaces, fault_of, place_of
from loadcalc.files.tables.header import Header, cell_spans, header_at, is_figure, is_ruled_line
from loadcalc.files.tables.headings import Heading, Vocabulary, unit_of
from loadcalc.files.tables.table import Flaw
from loadcalc.files.tables.tank_book import is_full_or_empty
from loadcalc.files.tables.units import ANY_UNIT
from loadcalc.files.values.numbers import direction, readings

_PAGE = r"(?i)\W*(?:page|sheet|seite|p\.) ?\W?\d+(?:\W{1,3}\d+| of \d+)?\W*|- \d+ -"
_MOST_STEPS = 3  # from one row to the next, in steps of the two rows before
_LABEL = re.compile(r"(?i)(?:tank|hold|compartment|contents?|density|trim)\b")
_TOTAL = re.compile(r"(?i)(?:(?:sub|grand)\W?)?totals?\b|sum\W*$")


class Body(Struct, frozen=True):
    rows: list[GridRow]  # each with a cell for every heading; all blank where they could not be placed
    skipped: list[GridRow]  # titles, page headers, totals
    flaws: list[Flaw]


def body_of(header: Header, vocabulary: Vocabulary) -> Body:
    """The rows of data. A line is skipped only if it cannot be one; any other that does not fit is a flaw."""
    sorter = _Sorter(header, vocabulary)
    rows = header.grid.rows
    start = next((at for at in range(header.first) if sorter.is_full_of_figures(rows[at])), header.first)
    body = Body([], rows[:start], [])
    for row in rows[header.first : header.end]:
        faulty = filter(fault_of, row.cells)
        body.flaws.extend(Flaw(row.line, None, e, f'the heading "{e}"{place_of(e)} {fault_of(e)}') for e in faulty)
    for at in (*range(header.first), *range(header.end, len(rows))):
        row = rows[at]
        if sorter.is_plain(row) and at >= start and not (at == header.end and _numbers_the_columns(row)):
            body.rows.append(row)
        elif at < start or sorter.is_not_data(row) or sorter.is_page_number(row, body.rows):
            if at >= start:
                body.skipped.append(row)
            if start < header.first or at >= header.end:
                body.flaws.extend(sorter.other_headings(at))
        else:
            cells = sorter.placed(row)
            if cells is None:
                body.flaws.append(Flaw(row.line, None, _shown(row, header), sorter.misfit(row), len(body.rows)))
            body.rows.append(GridRow(row.line, cells or [""] * len(header.headings)))
    return body


def _shown(row: GridRow, header: Header) -> str:
    return row.text.strip() or (header.grid.delimiter or ",").join(row.cells)


def _numbers_the_columns(row: GridRow) -> bool:
    return len(row.cells) > 4 and [each.strip("()") for each in row.cells] == [
        str(number) for number in range(1, len(row.cells) + 1)
    ]


class _Sorter:
    def __init__(self, header: Header, vocabulary: Vocabulary) -> None:
        self.header, self.vocabulary = header, vocabulary
        self.headings = headings = header.headings
        self.width = len(headings)
        self.spaced = header.grid.spaced
        used = [(at, each.column) for at, each in enumerate(headings) if each.column]
        self.numeric = [at for at, column in used if column.quantity != "text"]
        self.worded = [at for at, column in used if column.quantity == "text"]
        self.headed = max((at + 1 for at, each in enumerate(headings) if each.text or each.column), default=0)
        self.above = {_squeezed(row) for row in header.grid.rows[header.first : header.end]}
        self._spans: list[tuple[int, int]] | None = None

    def is_plain(self, row: GridRow) -> bool:
        """The quick test that nearly every row of a clean table passes."""
        cells = row.cells
        if len(cells) != self.width or any(cells[self.headed :]) or not self.numeric:
            return False
        if self.worded or self.spaced:
            first, last = cells[self.numeric[0]], cells[self.numeric[-1]]
            return first[-1:].isdigit() and is_figure(first) and is_figure(last) and not self._is_comment_or_total(row)
        return cells[0][:1].isdigit() and cells[self.numeric[0]].replace(".", "").isdigit()

    def is_full_of_figures(self, row: GridRow) -> bool:
        figures = sum(map(is_figure, row.cells))
        enough = figures >= max(2, 0.6 * len(self.numeric)) and 2 * sum(map(bool, row.cells)) > self.headed
        return enough and not self.is_not_data(row)

    def _is_comment_or_total(self, row: GridRow) -> bool:
        """A comment, a total under a list, or the title of a tank's table."""
        first = next(cell for cell in row.cells if cell)
        if first[:2] in ("#", "# ", "//"):
            return True
        if self.worded:
            return _TOTAL.match(first) is not None
        return bool(_TOTAL.match(first) or _LABEL.match(first)) and not self._is_keyed(row)

    def is_not_data(self, row: GridRow) -> bool:
        """Whether the row is certainly not data, such as a title or a page heading."""
        filled = [cell for cell in row.cells if cell]
        if any(map(is_full_or_empty, filled)) and self._is_keyed(row):
            return False
        if (
            is_ruled_line(row)
            or self._is_comment_or_total(row)
            or _squeezed(row) in self.above
            or _numbers_the_columns(row)
        ):
            return True
        if re.fullmatch(_PAGE, " ".join(filled)) or self._names_columns(row):
            return True
        return self._is_title_in_a_list(filled) if self.worded else self._is_title_among_figures(row, filled)

    def is_page_number(self, row: GridRow, before: list[GridRow]) -> bool:
        """Whether the row is a lone whole number that could not be the next draft or sounding."""
        filled = [cell for cell in row.cells if cell]
        if len(filled) != 1 or not re.fullmatch("[1-9][0-9]{0,3}", filled[0]) or self.worded or self.headed < 3:
            return False
        if not self.numeric or (len(row.cells) == self.width and not self.header.grid.spaced):
            return False
        keys = [value for each in before[-2:] for value in readings(each.cells[self.numeric[0]])[:1]]
        if len(keys) < 2 or keys[0] == keys[1]:
            return False
        return not 0 <= (int(filled[0]) - keys[1]) / (keys[1] - keys[0]) <= _MOST_STEPS

    def _is_title_in_a_list(self, filled: list[str]) -> bool:
        if not self.numeric or any(map(is_figure, filled)):
            return False
        if len(filled) == 1:
            return " " in filled[0]
        return (self.spaced and len(filled) < self.width) or all(unit_of(cell) in ANY_UNIT for cell in filled)

    def _is_title_among_figures(self, row: GridRow, filled: list[str]) -> bool:
        text = "".join(filled)
        if sum(map(str.isdigit, text)) > sum(map(str.isalpha, text)) and not text[:2].isalpha() and "=" not in text:
            return False
        figures = sum(map(is_figure, filled))
        if self.spaced or len(row.cells) < self.headed:
            return not figures or len(filled) - figures > figures
        # A page header in a scan has a stray figure or two among its words.
        under_ours = any(is_figure(row.cells[at]) for at in self.numeric)
        return not under_ours or (4 * figures < len(filled) and not self._is_keyed(row))

    def _is_keyed(self, row: GridRow) -> bool:
        """Whether the first column of figures has a plain number in this row."""
        first = row.cells[self.numeric[0] : self.numeric[0] + 1] if self.numeric else []
        return "".join(first).replace(".", "").replace(",", "").isdigit()

    def _names_columns(self, row: GridRow) -> bool:
        if self._is_keyed(row):
            return False
        words = [cell for cell in row.cells[: self.width + 1] if not is_figure(cell)]
        named = sum(map(self.vocabulary.names_a_column, words))
        if self.vocabulary.layout.series and not self.worded:
            return named > 0
        return named >= 2 and 2 * named > len(words)

    def other_headings(self, at: int) -> list[Flaw]:
        """A flaw if the row heads a page whose columns or units are not those of the table."""
        row = self.header.grid.rows[at]
        other = header_at(self.header.grid, at, self.vocabulary)
        if other is None or not other.is_legible:
            return []
        pairs = zip(self.headings, other.headings, strict=False)
        if not any(clash(ours, theirs) for ours, theirs in pairs):
            return []
        message = (
            f"these headings or units differ from those on line {self.header.line}; "
            "put each table in its own file, or run `loadcalc ship import`"
        )
        return [Flaw(row.line, None, _shown(row, self.header), message)]

    def placed(self, row: GridRow) -> list[str] | None:
        """The row's cells, one for each heading, or None where that takes a guess."""
        cells = row.cells
        if self.spaced:
            return self._placed_by_spaces(row)
        if any(map(is_figure, cells[self.headed :])) or any(cells[self.width :]):
            return None
        if len(cells) >= self.headed or all(map(self._may_be_left_off, range(len(cells), self.headed))):
            return (cells + [""] * self.width)[: self.width]
        if self.header.grid.delimiter == "\t":
            return self._placed_by_spaces(GridRow(row.line, cut_at_spaces(" ".join(cells))))
        return None

    def _may_be_left_off(self, at: int) -> bool:
        """Whether the missing cells are only remarks. A missing number could belong to any column."""
        rows = self.header.grid.rows[self.header.end : self.header.end + 50]
        if isinstance(self.headings[at].key, float):
            return False
        return at in self.worded or not any(is_figure(row.cells[at]) for row in rows if len(row.cells) > at)

    def _placed_by_spaces(self, row: GridRow) -> list[str] | None:
        words = cut_at_spaces(row.text, SPACES) if row.text else row.cells
        for cells in (row.cells, _with_letters_joined(row.cells)):
            if len(cells) == self.width:
                return cells
        # A name of two words must not fill the place of a blank cell.
        if self.worded and (cells := self._placed_by_position(row) or []):
            return cells
        words = _with_letters_joined(words)
        return words if len(words) == self.width else self._placed_by_position(row) or self._with_name_joined(words)

    def _with_name_joined(self, words: list[str]) -> list[str] | None:
        keys = [each.key for each in self.headings]
        extra = len(words) - self.width
        if extra < 1 or not ({"name", "id"} & set(keys)):
            return None
        at = keys.index("name" if "name" in keys else "id")
        # In "Fore peak 1 874.3" the 1 may belong to the name or to the capacity.
        if is_figure(words[at + extra]):
            return None
        return [*words[:at], " ".join(words[at : at + extra + 1]), *words[at + extra + 1 :]]

    def _placed_by_position(self, row: GridRow) -> list[str] | None:
        """In text laid out in columns, a gap shows which cell is blank."""
        if self._spans is None:
            self._spans = self._column_spans()
        cells = [""] * self.width
        for cell, (start, end) in zip(row.cells, cell_spans(row), strict=True):
            under = [at for at, span in enumerate(self._spans) if start < span[1] and span[0] < end]
            if len(under) != 1 or cells[under[0]]:
                return None
            cells[under[0]] = cell
        return cells if sum(map(bool, cells)) > 1 else None

    def _column_spans(self) -> list[tuple[int, int]]:
        if self.header.grid.delimiter == SPACES or not self.spaced:
            return []
        rows = self.header.grid.rows[self.header.first : self.header.end + 200]
        full = [cell_spans(row) for row in rows if len(row.cells) == self.width]
        spans = [(min(s for s, _ in column), max(e for _, e in column)) for column in zip(*full, strict=True)]
        return spans if all(left[1] < right[0] for left, right in pairwise(spans)) else []

    def misfit(self, row: GridRow) -> str:
        count = max((at + 1 for at, cell in enumerate(row.cells) if cell), default=0)
        found = f"this row has {count} {'cell' if count == 1 else 'cells'} under {self.headed} headings"
        if count < self.headed:
            return f"{found}; fill in what is missing, with - for a blank, or delete the line"
        if self.header.grid.delimiter == ",":
            return f"{found}; a comma inside a number or a name splits it, so write 1234.5 or put it in quotes"
        if self.spaced:
            return f"{found}; a space inside a number or a name splits it, so close it up or put it in quotes"
        return f"{found}; delete what is extra, or give it a heading"


def clash(ours: Heading, theirs: Heading) -> bool:
    """Whether two pages have different things, units or axes in the same place."""
    if theirs.key is None or (ours.key is None and ours.text != "" and ours.resembles == theirs.key):
        return False
    contradicts = any(dict(ours.stated).get(key, said) != said for key, said in theirs.stated)
    return ours.key != theirs.key or contradicts or (bool(theirs.unit) and ours.factor != theirs.factor)


def _squeezed(row: GridRow) -> str:
    return "".join(row.cells).lower()


def _with_letters_joined(words: list[str]) -> list[str]:
    """The words with each F, A, P or S put back with the number before it."""
    cells: list[str] = []
    for word in words:
        if cells and cells[-1][-1:].isdigit() and (direction(word, "FA") or direction(word, "SP")):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells
