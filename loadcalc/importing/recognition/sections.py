"""Cuts a page into its tables, each with the titles above it."""

from collections.abc import Iterator
from itertools import islice, pairwise

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.body import clash
from loadcalc.files.tables.grids import SPACES, WIDE_SPACES, Grid, GridRow, cut_at_spaces
from loadcalc.files.tables.header import Header, has_letters, is_figure, with_hidden_cells
from loadcalc.files.tables.headings import Heading, unit_of
from loadcalc.files.tables.tens import unfolded
from loadcalc.files.tables.units import ANY_UNIT
from loadcalc.files.values.numbers import readings as values_of
from loadcalc.importing.formats.sources import Line, Page
from loadcalc.importing.recognition import dialects, shapes
from loadcalc.importing.recognition.candidate import is_data
from loadcalc.importing.recognition.readings import Reader, Reading, stacked_header, words_about

_MOST_HEADINGS = 5_000  # rows of one page that are tried as headings
_MOST_MISSES = 300  # of them, one after the other
_FEWEST_UNKNOWN_ROWS = 2
_MOST_STEPS = 5  # from the last row of one page to the first of the next


class Section(Struct, frozen=True):
    """One table. Its headers are on a grid that has only its own rows and titles."""

    page: Page
    header: Header
    readings: list[Reading]  # none if it is no kind of ours

    @property
    def label(self) -> str:
        line = self.header.grid.rows[self.header.first].line
        return f"{self.page.file} [{line.page}]" if isinstance(line, Line) and line.page else self.page.label


def sections_of(page: Page, reader: Reader) -> list[Section]:
    """The page's tables. Of the ways to cut a text into cells, that which explains most of it is taken."""
    best: list[Section] = []
    for grid in page.grids:
        found = list(_sections(page, dialects.without_side_letters(dialects.without_dashed_headings(grid)), reader))
        if grid.delimiter == WIDE_SPACES and len(found) > 1:
            found = [part for section in found for part in _at_single_spaces(section, reader)]
        if not best or _cells_explained(found) > _cells_explained(best):
            best = found
        if best and all(each.readings for each in best) and _rows_fitted(best) > 0.9 * len(grid.rows):
            break
    return best


def _at_single_spaces(section: Section, reader: Reader) -> list[Section]:
    """In text that is laid out in columns, one crowded table may have only a space between its cells."""
    grid = section.header.grid
    if section.readings and _rows_fitted([section]) > 0.7 * len(grid.rows):
        return [section]
    rows = [replace(row, cells=cut_at_spaces(row.text)) for row in grid.rows if row.text]
    crowded = list(_sections(section.page, replace(grid, rows=rows, delimiter=SPACES), reader))
    return crowded if _cells_explained(crowded) > 1.2 * _cells_explained([section]) else [section]


def _rows_fitted(sections: list[Section]) -> int:
    return sum(len(row.cells) == len(each.header.headings) for each in sections for row in each.header.grid.rows)


def _cells_explained(sections: list[Section]) -> int:
    return sum(each.header.known * (1 + _rows_fitted([each])) for each in sections if each.readings)


def _sections(page: Page, grid: Grid, reader: Reader) -> Iterator[Section]:
    found = [part for section in _cut(page, grid, reader) for part in _reshaped(section, reader)]
    if not any(each.readings for each in found) and (other_way := _turned(page, grid, reader)):
        yield from other_way
        return
    if page.runs_on and not any(each.readings for each in found) and (one_draft := _for_one_draft(page, reader)):
        yield from one_draft
        return
    for section in found:
        unknown = not section.readings and len(found) > 1
        yield from (_turned(page, section.header.grid, reader) if unknown else []) or [section]


def _turned(page: Page, grid: Grid, reader: Reader) -> list[Section]:
    turned = shapes.turned(grid)
    found = _cut(page, turned, reader) if turned else []
    return found if any(each.readings for each in found) else []


def _for_one_draft(page: Page, reader: Reader) -> list[Section]:
    """Among other tables, a list of quantities for one draft is a condition's. Alone, it is what the user chose."""
    is_titled = any("hydrostatic" in row.cells[0].lower() for row in page.rows[:10])
    turned = shapes.turned(page.grids[0], fewest=1) if is_titled else None
    found = _cut(page, turned, reader) if turned else []
    return [each for each in found if each.readings and each.readings[0].kind == "hydrostatics"]


def _reshaped(section: Section, reader: Reader) -> list[Section]:
    header = section.header
    other = shapes.widened(header.grid, header.first) or dialects.with_sides_in_names(header)
    other = other or dialects.with_centimetres_joined(header)
    if other is None and len(header.headings) in (6, 11):
        other = unfolded(header, words_about(section.page, header))
    if other is None and not section.readings:
        other = shapes.lengthened(header.grid, header.first, words_about(section.page, header))
    grids = shapes.strips_of(header) or ([other] if other else [])
    if not grids and not section.readings:
        grids = shapes.strips_by_tank(header.grid, header.first, words_about(section.page, header))
    found = [each for grid in grids for each in _cut(section.page, grid, reader)]
    return found if any(each.readings for each in found) else [section]


def _cut(page: Page, grid: Grid, reader: Reader) -> list[Section]:
    starts = _headers(page, grid, reader)
    edges = [0] + [_title_start(before[0], after[0]) for before, after in pairwise(starts)]
    sections = []
    for (header, readings), start, end in zip(starts, edges, [*edges[1:], len(grid.rows)], strict=False):
        own = replace(grid, rows=grid.rows[start:end])
        moved = [replace(each, header=_moved(each.header, own, start)) for each in readings]
        if grid is page.grids[0]:  # a table that has been reshaped no longer has the sheet's rows and columns
            moved = [replace(e, header=with_hidden_cells(e.header, reader.vocabularies[e.kind])) for e in moved]
        sections.append(Section(page, moved[0].header if moved else _moved(header, own, start), moved))
    return sections


def _moved(header: Header, grid: Grid, start: int) -> Header:
    return Header(grid, header.first - start, header.end - start, header.headings)


def _headers(page: Page, grid: Grid, reader: Reader) -> list[tuple[Header, list[Reading]]]:
    starts: list[tuple[Header, list[Reading]]] = []
    misses = 0
    most = None if page.runs_on else _MOST_HEADINGS  # a booklet is limited by its pages
    for at in islice((at for at in range(len(grid.rows)) if _may_be_headings(grid.rows, at)), most):
        readings = reader.readings(page, grid, at, starts[-1][1][0].kind if starts and starts[-1][1] else "")
        header = readings[0].header if readings else _unknown_header(grid, at)
        misses = 0 if readings else misses + 1
        if misses > _MOST_MISSES and not starts and not page.runs_on:
            break
        if header is None:
            continue
        before, its_readings = starts[-1] if starts else (None, [])
        if before and not any(_belongs(row, before) for row in grid.rows[before.end : at]):
            # Two rows of one header, or a title that happens to name a column.
            if (bool(readings), header.known) > (bool(its_readings), before.known):
                starts[-1] = header, readings
        elif before and its_readings and _goes_on(before, header, its_readings, readings):
            if readings and header.known > before.known:
                starts[-1] = (
                    replace(before, headings=header.headings),
                    [replace(each, header=replace(before, headings=each.header.headings)) for each in readings],
                )
        else:
            starts.append((header, readings))
    first = starts[0][0] if starts else None
    bare = _bare_figures(grid, first.first if first else len(grid.rows))
    if bare and (first is None or len(bare.headings) != len(first.headings)):
        readings = reader.without_headings(page, bare)
        starts.insert(0, (readings[0].header if readings else bare, readings))
    return starts


def _may_be_headings(rows: list[GridRow], at: int) -> bool:
    row = rows[at]
    filled = [cell for cell in row.cells if cell]
    if not filled or (len(filled) < 2 and not (at + 1 < len(rows) and len(row.cells) > 1)):
        return False
    if is_figure(filled[0]) and row.cells[0]:
        return False
    if len(filled) == 2 and is_figure(filled[1]) and at and any(map(is_figure, rows[at - 1].cells)):
        return False  # a row with a name for its number, such as frame "A"
    if is_data(row):
        # Headings such as "Draft 10 20 30" have a word where the rows below have a figure.
        below = rows[at + 1] if at + 1 < len(rows) else row
        lead = next(column for column, cell in enumerate(row.cells) if cell)
        if is_figure(filled[0]):
            return lead > 0 and is_figure("".join(below.cells[lead - 1 : lead])) and not (at and is_data(rows[at - 1]))
        if is_data(below) and not is_figure("".join(below.cells[lead : lead + 1])):
            return False
    # Where spaces part the cells, a line with far fewer than the figures below it is a title.
    figured = [
        each
        for each in rows[at + 1 : at + 7]
        if is_data(each) or any(map(is_figure, each.cells[-1:] if row.text else each.cells))
    ]
    return bool(figured) and (not row.text or 3 * len(row.cells) > len(figured[0].cells))


def _unknown_header(grid: Grid, at: int) -> Header | None:
    """Headings that we do not know, over rows of as many figures."""
    header = stacked_header(grid, at) or _over_short_units(grid, at)
    if (
        at
        and is_data(grid.rows[at])
        and is_data(grid.rows[at - 1])
        and len(grid.rows[at].cells) == len(grid.rows[at - 1].cells)
    ):
        return None  # a damaged row
    if header is None or (grid.spaced and (len(header.headings) < 3 or set(":=") & set(grid.rows[at].text))):
        return None
    below = grid.rows[header.end : header.end + _FEWEST_UNKNOWN_ROWS]
    headed = sum(bool(each.text) for each in header.headings)
    fitting = [
        row for row in below if len(row.cells) == len(header.headings) and sum(map(bool, row.cells)) < 2 * headed
    ]
    return header if len(fitting) == _FEWEST_UNKNOWN_ROWS else None


def _over_short_units(grid: Grid, at: int) -> Header | None:
    """Where spaces part the cells, a line of units has none for a column of names."""
    units = grid.rows[at + 1].cells if grid.spaced and at + 1 < len(grid.rows) else []
    if len(units) < 2 or not all(unit_of(cell) in ANY_UNIT for cell in units):
        return None
    return Header(grid, at, at + 2, [Heading(cell) for cell in grid.rows[at].cells])


def _bare_figures(grid: Grid, end: int) -> Header | None:
    """A table with no headings, before any other."""
    rows = grid.rows[: min(end, 100)]
    for at in range(len(rows) - 3):
        run = rows[at : at + 4]
        if len({len(row.cells) for row in run}) == 1 and all(is_data(row) and not has_letters(row) for row in run):
            return Header(grid, at, at, [Heading("")] * len(run[0].cells))
    return None


def _belongs(row: GridRow, header: Header) -> bool:
    """Whether this could be a row of the table, however damaged."""
    if is_data(row) or (not has_letters(row) and any(map(is_figure, row.cells))):
        return True
    numeric = [at for at, each in enumerate(header.headings) if each.column and each.column.quantity != "text"]
    is_list = any(each.key in ("id", "name") for each in header.headings) or not numeric
    if not is_list or len(row.cells) != len(header.headings):
        return False
    return sum(map(bool, row.cells)) > 1 and any(is_figure(row.cells[at]) for at in numeric or range(len(row.cells)))


def _title_start(before: Header, after: Header) -> int:
    rows, start = after.grid.rows, after.first
    while start > before.end and not _belongs(rows[start - 1], before):
        start -= 1
    return start


def _goes_on(before: Header, after: Header, its_readings: list[Reading], readings: list[Reading]) -> bool:
    """Whether these are the same table's headings again, perhaps damaged, or a page header in the midst of it."""
    same_width = len(before.headings) == len(after.headings)
    if not readings:
        same_words = [each.text for each in before.headings] == [each.text for each in after.headings]
        return same_words or (same_width and _entries_go_on(before, after))
    if not same_width:
        return False
    if any(map(clash, before.headings, after.headings)):
        pairs = zip(before.headings, after.headings, strict=True)
        only_fuller = not any(ours.key is not None and clash(ours, theirs) for ours, theirs in pairs)
        return (only_fuller or len(readings) > 1) and _entries_go_on(before, after)
    is_damaged = readings[0].kind == its_readings[0].kind and before.known != after.known
    is_unsure = len(readings) > 1 or readings[0].kind != its_readings[0].kind or bool(readings[0].doubt)
    return is_damaged or (is_unsure and _entries_go_on(before, after))


def _entries_go_on(before: Header, after: Header) -> bool:
    """Whether the first column below the second header carries on from that above it."""
    rows = after.grid.rows
    above = [row for row in rows[max(before.end, after.first - 30) : after.first] if is_data(row)]
    above = [row for row in above if len(row.cells) == len(before.headings)][-2:]
    entries = [
        value
        for row in (*above, *[row for row in rows[after.end : after.end + 4] if is_data(row)][:1])
        for value in values_of(row.cells[0])[:1]
    ]
    if len(entries) < 3 or entries[0] == entries[1]:
        return False
    return 0 <= (entries[2] - entries[1]) / (entries[1] - entries[0]) <= _MOST_STEPS
