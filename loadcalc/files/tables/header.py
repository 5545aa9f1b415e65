"""Finding a table's headings among titles, units and page furniture."""

import re
from collections.abc import Iterable
from itertools import combinations, islice, pairwise, zip_longest

from msgspec import Struct

from loadcalc.files.tables.corrections import correction_in
from loadcalc.files.tables.grids import SPACES, Grid, GridRow, Stored, fault_of
from loadcalc.files.tables.headings import BY_FIGURES, Heading, Vocabulary, unit_of
from loadcalc.files.tables.hidden import with_hidden_parts
from loadcalc.files.tables.units import ANY_UNIT, UNITS
from loadcalc.model.size_limits import TABLE_COLUMNS

_LETTER = re.compile(r"[^\W\d_]|[∇∆°]")
_FIGURE = re.compile(
    r"(?!\d+ ?% ?[(\[]?m[3³])"  # a heading, as in "100% (m3)"
    r"[^\w]{0,3}\d[\W\d]*(?:[eE][-+]?\d+)?(?:[^\W\d]{1,4}\d?\W?)?|[FAPS] ?\d[\d.,]*"
)
_MOST_CANDIDATES = 400
_MOST_PLACINGS = 5_000
_WATER = re.compile(r"(?i)\W*(?:f\.?w|s\.?w|(?:fresh|salt|sea)(?: ?water)?)\b")


class Header(Struct, frozen=True):
    grid: Grid
    first: int  # the index of its first row in the grid
    end: int  # and of the first row after it
    headings: list[Heading]

    @property
    def line(self) -> int:
        return self.grid.rows[self.first].line

    @property
    def known(self) -> int:
        return len({each.key for each in self.headings if each.key is not None})

    @property
    def is_legible(self) -> bool:
        """Whether most headings are known. A title that contains one column name by chance is not a header."""
        return self.known >= 2 and 2 * self.known > sum(bool(each.text) for each in self.headings)


def is_figure(cell: str) -> bool:
    """Whether a cell is a number, or was one before it was damaged.

    >>> is_figure("3/982"), is_figure("8.84 F"), is_figure("m2"), is_figure("Page 3")
    (True, True, False, False)
    """
    if len(cell) < 40 and _FIGURE.fullmatch(cell):
        return True
    return bool(fault_of(cell)) or (isinstance(cell, Stored) and not cell[0].isalpha())


def has_letters(row: GridRow) -> bool:
    return _LETTER.search("".join(row.cells)) is not None


def best_headers(grids: Iterable[Grid], vocabulary: Vocabulary) -> list[Header]:
    """The header of each sheet that has one, best first; or that of a text's most sensible cut."""
    found = []
    for grid in grids:
        if header := find_header(grid, vocabulary):
            found.append(header)
            if not grid.sheet and _is_convincing(header):
                return [header]
    found.sort(key=lambda header: header.known, reverse=True)
    if found and not found[0].grid.sheet:
        return [next((each for each in found if len(each.headings) > 1 and _fits_rows(each)), found[0])]
    visible = [each for each in found if not each.grid.hidden]
    if any(each.is_legible or each.known == found[0].known for each in visible):
        found = visible
    return [with_hidden_cells(each, vocabulary) for each in found]


def with_hidden_cells(header: Header, vocabulary: Vocabulary) -> Header:
    if not header.grid.hidden_rows and not header.grid.hidden_columns:
        return header
    grid, headings = with_hidden_parts(header.grid, range(header.first, header.end), header.headings, vocabulary)
    return Header(grid, header.first, header.end, headings)


def find_header(grid: Grid, vocabulary: Vocabulary) -> Header | None:
    best = None
    worded = (at for at, row in enumerate(grid.rows) if has_letters(row))
    for at in islice(worded, _MOST_CANDIDATES):
        header = header_at(grid, at, vocabulary)
        if header and (best is None or header.known > best.known):
            best = header
            if _is_convincing(best):
                break
    return best


def _is_convincing(header: Header) -> bool:
    return header.is_legible and _fits_rows(header)


def _fits_rows(header: Header) -> bool:
    below = header.grid.rows[header.end : header.end + 5]
    return 2 * sum(len(row.cells) == len(header.headings) for row in below) > len(below)


def header_at(grid: Grid, at: int, vocabulary: Vocabulary) -> Header | None:
    """The header that starts in this row and takes in the rows of units or further words below it."""
    cells = grid.rows[at].cells
    if len(cells) > TABLE_COLUMNS.most or (cells[0] and not any(map(vocabulary.may_name_a_column, cells))):
        return None
    if grid.delimiter == SPACES:
        cells = _phrases_over_figures(grid, at, vocabulary)
    headings = [vocabulary.heading(cell) for cell in cells]
    if all(each.key is None and not each.doubt for each in headings):
        return None
    written = [each for each in headings if each.text]
    if len(written) == 1 and written[0].key is None and re.search(r"[ =:][-+]?[0-9]", written[0].text):
        return None  # a title such as "Trim = 1 m", which must not be lost among the headings below it
    end = at + 1
    for row in grid.rows[at + 1 : at + 4]:
        if not is_ruled_line(row):
            joined = _joined(headings, grid.rows[at], row, grid.spaced, vocabulary)
            if joined is None:
                break
            headings = joined
        end += 1
    # "Tank 1" is a title, though it could head a column of ids and one for a trim of 1 m.
    names = [
        each.column for each in headings if each.column and isinstance(each.key, str) and not correction_in(each.key)
    ]
    named = any(column.quantity != "text" or not vocabulary.layout.series for column in names)
    cornerless = not cells[0] and sum(each.key is not None for each in headings) > 1
    if not named and not cornerless:
        return None
    return Header(grid, at, end, _with_block_coefficient(headings, grid.rows[end : end + 8], vocabulary))


def _with_block_coefficient(headings: list[Heading], rows: list[GridRow], vocabulary: Vocabulary) -> list[Heading]:
    """In Russian and German booklets, delta over figures below 1 is the block coefficient."""
    headings = list(headings)
    for at, heading in enumerate(headings):
        if heading.key == "displacement" and heading.text.lower() in ("δ", "delta") and "cb" in vocabulary.columns:
            cells = [row.cells[at] for row in rows if len(row.cells) == len(headings)]
            below_one = [re.match(r"(?i)0?[.,][0-9]|nan", cell) is not None for cell in cells]
            if 2 * sum(below_one) > len(cells):
                headings[at] = Heading(heading.text, "cb", vocabulary.columns["cb"], told_by=BY_FIGURES)
    return headings


def is_ruled_line(row: GridRow) -> bool:
    """Whether a row is only a ruled line."""
    return not "".join(row.cells).strip("-=_+:|*~` ─━═┼│") or row.cells[0].startswith("```")


def _phrases_over_figures(grid: Grid, at: int, vocabulary: Vocabulary) -> list[str]:
    """A lone Cm is the midship coefficient, not a unit, where the figures below have a column for it."""
    words = grid.rows[at].cells
    cells = _phrases(words, vocabulary)
    if any(word.lower() == "cm" for word in words):
        parted = _phrases(words, vocabulary, apart="cm")
        widths = [len(row.cells) for row in grid.rows[at + 1 : at + 6] if is_figure(row.cells[0])]
        if widths.count(len(parted)) > widths.count(len(cells)):
            return parted
    return cells


def _phrases(words: list[str], vocabulary: Vocabulary, apart: str = "") -> list[str]:
    """Group words into headings where only single spaces separate them: "Draft m Tank name" has two."""
    cells: list[str] = []
    for word in words:
        longer = vocabulary.heading(f"{cells[-1]} {word}") if cells else None
        alone = vocabulary.heading(word)
        continues = longer is not None and longer.key is not None and not is_figure(word)
        belongs = longer and (alone.key in (None, longer.key) or word == "t" or cells[-1].endswith(("/", "\\")))
        if longer and continues and belongs and longer.unit + word != "T" and word.lower() != apart:
            cells[-1] = longer.text
        else:
            cells.append(word)
    return cells


def _joined(
    upper: list[Heading], top: GridRow, row: GridRow, spaced: bool, vocabulary: Vocabulary
) -> list[Heading] | None:
    """The headings with this row's cells added, or None if the row is no part of the header."""
    lower = row.cells
    if _is_data(upper, lower, vocabulary):
        return None
    # An id has no unit, so the T under that heading is a tank.
    worded = {at for at, each in enumerate(upper) if each.column and each.column.quantity == "text"}
    placed = (cell for at, cell in enumerate(lower) if at not in worded or len(lower) != len(upper))
    units = [cell for cell in placed if cell and unit_of(cell) in ANY_UNIT]
    mostly_units = 2 * len(units) > sum(bool(cell.strip("-")) for cell in lower)
    mostly_units |= bool(units) and len(lower) == len(upper) and not any(map(is_figure, lower))
    if spaced and len(lower) != len(upper):
        if not mostly_units:
            return None
        lower = _units_by_position(upper, top, row) or _spread_units(upper, lower)
    upper = _spanning_waters(upper, lower)
    pairs = list(zip_longest(upper, lower[: TABLE_COLUMNS.most], fillvalue=None))
    joined = [_stacked(above or Heading(""), below or "", vocabulary) for above, below in pairs]
    gained = sum(each.key is not None for each in joined) > sum(each.key is not None for each in upper)
    named_before = any(isinstance(each.key, str) for each in upper)
    lost = any(old.key is not None and new.key is None for old, new in zip(upper, joined, strict=False))
    series = vocabulary.layout.series
    for old, new in zip(upper, joined, strict=False):
        if series and isinstance(old.key, str) and new.key not in (None, old.key):
            gained |= old.key == series.heading or isinstance(new.key, float)
    if mostly_units or (gained and named_before and not lost and not _is_complete_header(lower, joined, vocabulary)):
        return joined
    # "(m from AP)" under "LCB"
    return joined if not lost and named_before and _only_qualifies(upper, lower, joined) else None


def _is_data(headings: list[Heading], cells: list[str], vocabulary: Vocabulary) -> bool:
    """Whether there is a figure under a named column, other than under a title that spans a series."""
    under = [at for at, each in enumerate(headings[: len(cells)]) if isinstance(each.key, str)]
    if vocabulary.layout.series and len(under) > 1:
        spanning = [at for at in under[1:] if not any(each.text for each in headings[at + 1 : at + 2])]
        under = [at for at in under if at not in spanning or not is_figure("".join(cells[at + 1 : at + 2]))]
        # "KN" may stand over each heel.
        keys = [headings[at].key for at in under]
        under = [at for at in under if at == under[0] or keys.count(headings[at].key) == 1]
    return any(is_figure(cells[at]) for at in under)


def _is_complete_header(cells: list[str], joined: list[Heading], vocabulary: Vocabulary) -> bool:
    """Whether the lower row is a header by itself, so that the upper is only a title."""
    return [vocabulary.heading(cell).key for cell in cells] == [each.key for each in joined]


def _only_qualifies(upper: list[Heading], lower: list[str], joined: list[Heading]) -> bool:
    changed = [(old, new) for old, new in zip(upper, joined, strict=False) if old.key is not None and old != new]
    return any(new.unit or new.stated for _, new in changed) and not any(map(is_figure, lower))


def _stacked(above: Heading, below: str, vocabulary: Vocabulary) -> Heading:
    if not below.strip("-[]() "):
        return above
    both = vocabulary.heading(f"{above.text} {below}".strip())
    if is_figure(below) and not isinstance(both.key, float) and not correction_in(both.key):
        # Under a title such as "KN (m)", only the title's unit joins the angle.
        both = vocabulary.heading(" ".join([below, *re.findall(r"[(\[].*[)\]]", above.text)]))
    series = vocabulary.layout.series
    if series and above.key == series.heading and both.key is None and vocabulary.names_a_column(below):
        return vocabulary.heading(below)  # a corner in two cells: the upper names the columns, the lower the rows
    if not above.text and unit_of(below) in ANY_UNIT:
        return Heading(below)  # a unit alone names nothing, though "t" could be a draft
    if both.key is None and above.key is None and unit_of(below) not in ANY_UNIT:
        alone = vocabulary.heading(below)
        return alone if alone.key is not None else both
    return both


def _spanning_waters(upper: list[Heading], lower: list[str]) -> list[Heading]:
    """One heading may stand over two columns, for fresh and for salt water."""
    spread = list(upper)
    for at, (left, right) in enumerate(pairwise(lower), 1):
        if at <= len(upper) and _WATER.match(left) and _WATER.match(right):
            spread += [Heading("")] * (at + 1 - len(spread))
            if not spread[at].text:
                spread[at] = upper[at - 1]
    return spread


def cell_spans(row: GridRow) -> list[tuple[int, int]]:
    """Where each cell starts and ends in the text of its line."""
    spans, end = [], 0
    for cell in row.cells:
        start = row.text.find(cell, end)
        end = start + len(cell)
        spans.append((start, end))
    return spans


def _suits(unit: str, heading: Heading) -> bool:
    """Whether the unit could be this column's. An unknown column may have any."""
    if heading.column is None or not unit.strip("-[]() "):
        return True
    return unit_of(unit) in UNITS[heading.column.quantity]


def _units_by_position(headings: list[Heading], top: GridRow, row: GridRow) -> list[str] | None:
    """In text that is laid out in columns, each unit stands under its own heading."""
    if len(top.cells) != len(headings) or "  " not in top.text.strip() or "  " not in row.text.strip():
        return None
    above, placed = cell_spans(top), [""] * len(headings)
    for unit, (start, end) in zip(row.cells, cell_spans(row), strict=True):
        under = [at for at, span in enumerate(above) if start < span[1] and span[0] < end]
        if len(under) != 1 or placed[under[0]] or not _suits(unit, headings[under[0]]):
            return None
        placed[under[0]] = unit
    return placed


def _spread_units(headings: list[Heading], units: list[str]) -> list[str]:
    """A row of units that has lost its blanks, put under the headings that they suit.

    A column whose figures would differ between two such placings gets both units, so that it is queried.
    """
    suited = [{at for at, heading in enumerate(headings) if _suits(unit, heading)} for unit in units]
    placings = [
        dict(zip(places, units, strict=True))
        for places in islice(combinations(range(len(headings)), len(units)), _MOST_PLACINGS)
        if all(map(set.__contains__, suited, places))
    ]
    if not placings:
        return _units_in_order(headings, units)
    spread = []
    for at, heading in enumerate(headings):
        sizes = UNITS[heading.column.quantity] if heading.column else {}
        by_size = {sizes.get(unit_of(each.get(at, "")), 1.0): each.get(at, "") for each in reversed(placings)}
        choices = [unit or "no unit" for unit in by_size.values()]
        spread.append(f"({' or '.join(choices)})" if len(choices) > 1 else placings[0].get(at, ""))
    return spread


def _units_in_order(headings: list[Heading], units: list[str]) -> list[str]:
    """Each unit under the next heading that it suits."""
    spread, left = [], list(units)
    for at, heading in enumerate(headings):
        spare = len(headings) - at > len(left)
        suits = bool(left) and heading.column is not None and unit_of(left[0]) in UNITS[heading.column.quantity]
        spread.append(left.pop(0) if left and (suits or not spare) else "")
    if left:
        spread[-1] = " ".join([spread[-1], *left])
    return spread
