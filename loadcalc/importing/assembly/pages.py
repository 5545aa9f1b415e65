"""Reading a booklet's pages, which may hold several tables with titles between them."""

import re
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.body import Body, body_of, clash
from loadcalc.files.tables.corrections import correction_in
from loadcalc.files.tables.grids import Grid, GridRow, refuse_if_too_wide
from loadcalc.files.tables.header import Header, best_headers, header_at, is_figure
from loadcalc.files.tables.headings import (
    BY_FIGURES,
    Heading,
    Vocabulary,
    correction_heading,
    without_remarks,
    words_of,
)
from loadcalc.files.tables.hidden import warnings_of
from loadcalc.files.tables.names import FREE_SURFACE_MOMENTS
from loadcalc.files.tables.queries import settled
from loadcalc.files.tables.read import no_rows, only_header, refuse_if_mostly_unreadable, table_of
from loadcalc.files.tables.table import Table
from loadcalc.files.tables.titles import titled_trim
from loadcalc.files.tables.units import UNITS
from loadcalc.importing.account import LETTERS_ONLY, Account
from loadcalc.importing.clean import CleanTable, clean_table_of
from loadcalc.importing.columns import Choices, assumed_header, figures_width
from loadcalc.importing.formats.pasted import with_rows_mended
from loadcalc.importing.glossary import in_english
from loadcalc.importing.recognition.shapes import without_empty_columns
from loadcalc.model.axes import Directed
from loadcalc.model.errors import InputError, Problem

_MINOR_COLUMNS = ("bottom", "top", "breadth", "length", "depth", "deadweight", "waterplane_area", "lwl", "cb", "cw")
_TITLE_PAGE_LINES = 4
_A_RESULT = r"(?i)\b(?:heel|trim)\W{1,4}[0-9]|[0-9] ?(?:feet|barrels|gallons|long tons)\b"
_COLUMNS_REMEDY = "say what each column is with --columns"


class Pages(Struct, frozen=True):
    """A text file or one sheet."""

    sheet: str
    parts: list[CleanTable]  # one for each run of pages with the same columns
    titles: list[GridRow]  # every other line but the headings
    moments: bool  # whether what stands under `inertia` is in t.m, and must be divided by the density
    heading_words: str  # in English


def headers_as_told(grids: list[Grid], vocabulary: Vocabulary, choices: Choices, file: str) -> list[Header]:
    """For a file whose kind the user has given, and perhaps its columns: the header of each run of pages."""
    layout = vocabulary.layout
    headers = best_headers(grids, vocabulary)
    if choices.by_position and not (
        headers and all(_suits(each, choices) for each in headers if each.known > 1) and _suits(headers[0], choices)
    ):
        return _unheaded(grids, choices, file)
    if not headers:
        refuse_if_too_wide(grids, file)
        message = f"no headings of a {layout.kind} table were found; check --as, or {_COLUMNS_REMEDY}"
        raise InputError(Problem(message, file))
    every_sheet = layout.kind == "soundings" or choices.by_position
    chosen = [each for each in headers if each.known > 1 and every_sheet] or [only_header(headers, layout, file)]
    return [run for header in chosen for run in _runs(header, vocabulary)]


def _suits(header: Header, choices: Choices) -> bool:
    width = choices.width or figures_width(header.grid)[0]
    return len(header.headings) == width and (header.known > 1 or not is_figure(header.headings[0].text))


def _unheaded(grids: list[Grid], choices: Choices, file: str) -> list[Header]:
    """Each sheet that has as many columns as the user lists, with or without its empty ones. Of a text, one cut."""
    if choices.width:
        grids = [grid if figures_width(grid)[0] == choices.width else without_empty_columns(grid) for grid in grids]
    widths = [figures_width(grid) for grid in grids]
    fitting = [at for at, (width, _) in enumerate(widths) if width and choices.width in (0, width)]
    fitting = [at for at in fitting if not grids[at].hidden] or fitting
    if fitting and not grids[0].sheet:
        fitting = [max(fitting, key=lambda at: widths[at][1])]
    if headers := [header for at in fitting if (header := assumed_header(grids[at], widths[at][0]))]:
        return headers
    width = max(widths, key=lambda each: each[1], default=(0, 0))[0]
    found = f"the rows have {width}" if width else "no rows of figures were found"
    raise InputError(
        Problem(f"--columns lists {choices.width} columns, but {found}; use - for each unwanted one", file)
    )


def _runs(main: Header, vocabulary: Vocabulary) -> list[Header]:
    """The file cut wherever its columns change, each part with the most legible of its headers."""
    grid = main.grid
    starts: list[int] = []
    best: list[Header] = []
    end = 0
    for at, row in enumerate(grid.rows):
        header = header_at(grid, at, vocabulary) if at == main.first or (at >= end and _may_be_header(row)) else None
        if header is None or not (at == main.first or header.is_legible):
            continue
        if at < main.first < header.end and header.known <= main.known:
            continue
        end = header.end
        if not best or any(map(clash, best[-1].headings, header.headings)) or _is_wider(header, best[-1]):
            starts.append(at if best else 0)
            best.append(header)
        elif header.known > best[-1].known:
            best[-1] = header
    return [
        Header(replace(grid, rows=grid.rows[start:stop]), each.first - start, each.end - start, each.headings)
        for each, start, stop in zip(best, starts, [*starts[1:], len(grid.rows)], strict=True)
    ]


def _may_be_header(row: GridRow) -> bool:
    return not is_figure(next(cell for cell in row.cells if cell)) or sum(map(is_figure, row.cells)) < 2


def _is_wider(header: Header, before: Header) -> bool:
    """Whether the rows under two headers that agree as far as they go are of different widths."""
    widths = {
        figures_width(replace(each.grid, rows=each.grid.rows[each.end : each.end + 5]))[0] - len(each.headings)
        for each in (header, before)
    }
    return widths == {0} and len(header.headings) != len(before.headings)


def read_pages(headers: list[Header], vocabulary: Vocabulary, choices: Choices, account: Account) -> Pages:
    layout = vocabulary.layout
    parts, titles, moments = [], [], False
    warnings = dict.fromkeys(each for header in headers for each in warnings_of(header.grid))
    account.notes += [Problem(each, account.file) for each in warnings]
    for header in headers:
        header = _with_free_surface(header, vocabulary, account)
        moments |= any(each.key == "inertia" and each.unit in UNITS["moment"] for each in header.headings)
        header = _without_minor_doubts(_without_empty(_with_whole_rows(header, account)), account)
        refuse_if_mostly_unreadable(account.file, header, vocabulary)
        body = body_of(header, vocabulary)
        skipped = _without_other_pages(body, account)
        titles += skipped
        account.skipped += [row.line for row in body.skipped]
        if not body.rows:
            continue
        headings = settled(header.headings, header.line, vocabulary)[0]
        if not any(each.column for each in headings):
            raise InputError(Problem(f"no column is left to read; {_COLUMNS_REMEDY}", account.file, header.line))
        if choices.by_position:  # the user's word holds for every page, whatever its own headings say
            body = replace(body, flaws=[flaw for flaw in body.flaws if flaw.row is not None])
        body = replace(body, skipped=[GridRow(row.line, list(map(in_english, row.cells))) for row in skipped])
        table = table_of(account.file, header.line, header.headings, body, vocabulary)
        if doubts := [flaw.problem(account.file) for flaw in table.flaws if flaw.row is None]:
            raise InputError(*doubts, f'or {_COLUMNS_REMEDY}, such as --columns "2=displacement (LT),5=-"')
        headings = _as_told(headings, table)
        _record_columns(headings, table, account)
        account.notes += table.warnings
        account.unread += [flaw.problem(account.file) for flaw in table.flaws]
        parts.append(clean_table_of(table, layout, {each.key: each.unit for each in headings if each.key is not None}))
    if not parts:
        raise no_rows(account.file, headers[0])
    words = " ".join(in_english(each.text) for each in headers[0].headings).lower()
    return Pages(headers[0].grid.sheet, parts, titles, moments, words)


def _without_other_pages(body: Body, account: Account) -> list[GridRow]:
    """The titles, less the heels, trims and sizes in the prose of pages that have no row of this table."""
    own = {account.place(row.line)[0] for row in body.rows}
    kept = []
    for page, group in groupby(body.skipped, lambda row: account.place(row.line)[0]):
        rows = list(group)
        # A page with few lines may be the title page of what follows, and a title may end a page.
        is_prose = page not in own and len(rows) > _TITLE_PAGE_LINES and page.endswith("]") and "[page " in page
        titles = [row for row in rows[-1:] if titled_trim(row) is not None]
        kept += [row for row in rows if not is_prose or row in titles or not re.search(_A_RESULT, " ".join(row.cells))]
    return kept


def _as_told(headings: list[Heading], table: Table) -> list[Heading]:
    """With the corrections that only the table's figures showed."""
    told = {text: own for key, text in table.headings.items() if (own := correction_in(key))}
    return [
        replace(correction_heading(each.text, told[each.text]), told_by=BY_FIGURES)
        if each.text in told and each.key not in table.headings
        else each
        for each in headings
    ]


def _record_columns(headings: list[Heading], table: Table, account: Account) -> None:
    used = [each.key is not None or not each.text or each.text in table.unused for each in headings]
    shown = [each if plain else replace(each, unit=LETTERS_ONLY) for each, plain in zip(headings, used, strict=True)]
    if shown in account.columns:
        return
    account.columns.append(shown)
    lettered = [name for name, values in table.numbers.items() if any(isinstance(each, Directed) for each in values)]
    if lettered:
        account.note(f"{', '.join(lettered)}: the letters are kept; F and A count from midship, whatever the axes")


def _without_minor_doubts(header: Header, account: Account) -> Header:
    """A heading that is merely like that of a minor column does not stop the table."""
    headings = list(header.headings)
    for at, each in enumerate(headings):
        if each.resembles in _MINOR_COLUMNS and all(other.key != each.resembles for other in headings):
            account.note(f'"{each.text}" is not used; if it is {each.resembles}, say so with --columns', header.line)
            headings[at] = Heading(each.text)
    return replace(header, headings=headings)


def _without_empty(header: Header) -> Header:
    """A program prints NaN all down a column that it did not compute."""
    below = [row.cells for row in header.grid.rows[header.end :] if len(row.cells) == len(header.headings)]
    headings = [
        Heading(each.text) if below and all(cells[at].lower() == "nan" for cells in below) else each
        for at, each in enumerate(header.headings)
    ]
    return replace(header, headings=headings)


def _with_whole_rows(header: Header, account: Account) -> Header:
    grid = header.grid
    below, mended = with_rows_mended(replace(grid, rows=grid.rows[header.end :]), len(header.headings))
    if mended:
        account.note(f"{len(mended)} rows that were broken in two are joined: {account.lines_in_short(mended)}")
    return replace(header, grid=replace(grid, rows=grid.rows[: header.end] + below.rows))


def _with_free_surface(header: Header, vocabulary: Vocabulary, account: Account) -> Header:
    """With no inertia column, a free surface moment serves as one."""
    if any(each.key == "inertia" for each in header.headings):
        return header
    headings = list(header.headings)
    for at, heading in enumerate(headings):
        words = without_remarks(words_of(in_english(heading.text))) if heading.resembles == "inertia" else []
        cuts = [end for end in range(len(words), 0, -1) if "".join(words[:end]) in FREE_SURFACE_MOMENTS]
        unit = "".join(words[cuts[0] :]).replace("-", "") if cuts else None
        if unit == "" or unit in UNITS["moment"]:
            factor = UNITS["moment"].get(unit, 1.0)
            headings[at] = Heading(heading.text, "inertia", vocabulary.columns["inertia"], unit, factor)
            if not unit:
                account.note(
                    f'"{heading.text}" has no unit and is taken as an inertia in m4; if the booklet gives it '
                    "in t.m, add (t.m) to the heading and import it again",
                    header.line,
                )
            break
    return replace(header, headings=headings)
