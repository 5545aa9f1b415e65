"""Reading a table from a file, or from rows written in YAML."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.frames import frame_in
from loadcalc.files.tables.body import Body, body_of
from loadcalc.files.tables.cells import numbers_of, thousands_in_doubt, with_letters_joined
from loadcalc.files.tables.grids import Grid, GridRow, cuts_of, fault_of, place_of, refuse_if_too_wide, uncovered
from loadcalc.files.tables.header import Header, best_headers
from loadcalc.files.tables.headings import FSM, Heading, Vocabulary, vocabulary_of
from loadcalc.files.tables.hidden import warnings_of
from loadcalc.files.tables.queries import lost_series, settled
from loadcalc.files.tables.table import Flaw, Key, Layout, Table
from loadcalc.files.tables.tank_book import liquid_in_titles, told_by_figures, with_words_as_figures
from loadcalc.files.tables.tens import unfolded
from loadcalc.files.tables.titles import (
    misfits_in_titles,
    sides_in_titles,
    titled_density,
    trims_in_titles,
    units_in_titles,
)
from loadcalc.files.text import decode, encoding_doubt, read_bytes
from loadcalc.files.values.numbers import readings
from loadcalc.model.errors import InputError, Problem, did_you_mean

_MOST_PROBLEMS = 100
_FOOTNOTE_MARK = "(?<!m)(?<!ft)[⁰¹²³⁴-⁹]+"
_SAMPLE_ROWS = 500
_LONG_TABLE_ROWS = 5_000
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def grids_of(path: Path, mended: Callable[[str], str] = str) -> Iterator[Grid]:
    """A workbook's sheets, or a text file cut at each delimiter that it holds. Content decides, not name."""
    data = read_bytes(path)
    if data.startswith(WORKBOOKS):
        from loadcalc.files.tables.workbooks.read import sheets_of

        return sheets_of(data, str(path))
    cuts = cuts_of(decode(data, str(path)), str(path), mended)
    doubt = encoding_doubt(data)
    return (replace(grid, doubts=(doubt,)) for grid in cuts) if doubt else cuts


def read_table(path: Path, layout: Layout) -> Table:
    """The table in a text file or a workbook. Anything that cannot be read for certain is an `InputError`."""
    return _flawless(read_leniently(path, layout))


def table_from_rows(file: str, rows: list[tuple[int, dict[str, str]]], layout: Layout) -> Table:
    """The table of rows written in YAML, each given as its line and its text under each heading."""
    return _flawless(rows_leniently(file, rows, layout))


def read_leniently(path: Path, layout: Layout) -> Table:
    """What can be read of a table, with the rest in its `flaws`. Raises only if the file has no table."""
    vocabulary = vocabulary_of(layout)
    headers = best_headers(grids_of(path), vocabulary)
    if not headers:
        refuse_if_too_wide(grids_of(path), str(path))
    header = _without_tens(only_header(headers, layout, str(path)), vocabulary)
    refuse_if_mostly_unreadable(str(path), header, vocabulary)
    body = body_of(header, vocabulary)
    if not body.rows:
        raise no_rows(str(path), header)
    table = table_of(str(path), header.line, header.headings, body, vocabulary)
    trimmed = trims_in_titles(table, layout, body.skipped)
    warnings = (*(Problem(each, table.file) for each in warnings_of(header.grid)), *table.warnings)
    if header.grid.delimiter == ";":
        warnings += tuple(_commas_in_doubt(table))
    return replace(table, flaws=(*trimmed, *table.flaws), warnings=warnings)


def _without_tens(header: Header, vocabulary: Vocabulary) -> Header:
    """The columns of a sounding table by tens and units would pass for trims."""
    if vocabulary.layout.kind != "soundings" or len(header.headings) not in (6, 11):
        return header
    titles = (" ".join(row.cells).lower() for row in header.grid.rows[: header.first])
    grid = unfolded(header, [f"{header.headings[0].key} {header.headings[0].text.lower()}", *titles, ""])
    return next(iter(best_headers(iter([grid]), vocabulary)), header) if grid else header


def _commas_in_doubt(table: Table) -> Iterator[Problem]:
    """Semicolons part the cells where the comma is the decimal mark, whatever points the other columns have."""
    for key, cells in table.cells.items():
        if key in table.texts or any("," in cell and "." in cell for cell in cells):
            continue
        for line, cell, value in zip(table.lines, cells, table.values(key), strict=True):
            if value and abs(value / table.factors.get(key, 1)) > 999.9995 and len(both := readings(cell)) == 2:
                message = (
                    f'"{cell}" under "{table.headings[key]}" is read as {both[1]:.0f}, but may be {both[0]:g}; '
                    "use one decimal mark in the whole table, and no thousands separator"
                )
                yield Problem(message, table.file, line)
                return


def no_rows(file: str, header: Header) -> InputError:
    message = "there are no rows of figures under these headings; add them, a line each"
    return InputError(Problem(message, file, header.line))


def refuse_if_mostly_unreadable(file: str, header: Header, vocabulary: Vocabulary) -> None:
    """Refuse a long table early if most rows of a sample fail. Its headings or units are wrong."""
    rows = header.grid.rows
    if len(rows) - header.end < _LONG_TABLE_ROWS:
        return
    sample = rows[header.end :: len(rows) // _SAMPLE_ROWS]
    body = body_of(replace(header, grid=replace(header.grid, rows=rows[: header.end] + sample)), vocabulary)
    if not body.rows:
        raise no_rows(file, header)
    flaws = table_of(file, header.line, header.headings, body, vocabulary).flaws
    if 2 * len({flaw.row for flaw in flaws}) > len(sample):
        summary = f"most of its {len(rows):,} lines fail like these; is it the right file, with the right headings?"
        raise InputError(*(flaw.problem(file) for flaw in flaws[:10]), Problem(summary, file))


def rows_leniently(file: str, rows: list[tuple[int, dict[str, str]]], layout: Layout) -> Table:
    """As `read_leniently`, for rows written in YAML."""
    if not rows:
        raise InputError(Problem(f"the {layout.kind} table has no rows", file))
    vocabulary = vocabulary_of(layout)
    headings: dict[tuple[Key, float], Heading] = {}
    placed, flaws = [], []
    for line, row in rows:
        cells: dict[tuple[Key, float], str] = {}
        for text, cell in row.items():
            heading = vocabulary.heading(text)
            if heading.key is None:
                flaws.append(Flaw(line, None, text, _unknown(heading, layout)))
            elif (place := (heading.key, heading.factor)) in cells:
                flaws.append(Flaw(line, None, text, f'"{text}" gives {heading.key} a second time; keep one'))
            else:
                headings.setdefault(place, heading)
                cells[place] = cell.strip()
        placed.append((line, cells))
    body = Body([GridRow(line, [cells.get(place, "") for place in headings]) for line, cells in placed], [], flaws)
    return table_of(file, rows[0][0], list(headings.values()), body, vocabulary, typed_in_place=True)


def table_of(
    file: str,
    header_line: int,
    headings: list[Heading],
    body: Body,
    vocabulary: Vocabulary,
    typed_in_place: bool = False,
    is_told: bool = False,
) -> Table:
    """The table that these headings and rows make. `is_told` once its figures have corrected its headings."""
    headings, heading_flaws = settled(headings, header_line, vocabulary)
    lines = [row.line for row in body.rows]
    columns = [list(map(uncovered, cells)) for cells in zip(*(row.cells for row in body.rows), strict=True)]
    letters = with_letters_joined(headings, columns)
    heading_flaws += lost_series(headings, header_line, columns, vocabulary)
    heading_flaws += [Flaw(header_line, None, "", each) for each in _footnoted(headings, vocabulary)]
    heading_flaws += units_in_titles(headings, body.skipped) + sides_in_titles(headings, body.skipped)
    heading_flaws += misfits_in_titles(headings, body.skipped, vocabulary.layout)
    used = {each.key: (each, columns[at]) for at, each in enumerate(headings) if each.key is not None}
    texts = {str(key): list(map(_plain_text, cells)) for key, (each, cells) in used.items() if _is_text(each)}
    numeric = [pair for pair in used.values() if not _is_text(pair[0])]
    values, cell_flaws = numbers_of(numeric, lines, typed_in_place)
    stated = titled_density(headings, body.skipped)
    if vocabulary.layout.kind == "soundings":
        if not heading_flaws and not is_told and (told := told_by_figures(headings, values, cell_flaws)) != headings:
            return table_of(file, header_line, told, body, vocabulary, typed_in_place, is_told=True)
        cell_flaws = with_words_as_figures(values, cell_flaws, headings)
        stated = liquid_in_titles(body.skipped) if FSM.name in values else {}
    cell_flaws += [
        Flaw(lines[row], key, cell, f'{key} "{cell}"{place_of(cell)} {fault_of(cell)}', row)
        for key in texts
        for row, cell in enumerate(used[key][1])
        if fault_of(cell)
    ]
    table = Table(
        file=file,
        header_line=header_line,
        lines=lines,
        numbers={key: column for key, column in values.items() if isinstance(key, str)},
        texts=texts,
        series={key: column for key, column in values.items() if not isinstance(key, str)},
        unused=tuple(e.text for at, e in enumerate(headings) if e.key is None and e.text and at not in letters),
        headings={key: each.text for key, (each, _) in used.items()},
        cells={key: list(map(str, cells)) for key, (_, cells) in used.items()},
        stated=stated | dict(pair for each, _ in used.values() for pair in each.stated),
        factors={key: each.factor for key, (each, _) in used.items() if each.factor != 1},
        warnings=tuple(Problem(message, file, lines[row]) for row, message in thousands_in_doubt(numeric, values)),
    )
    flaws = [*heading_flaws, *body.flaws, *cell_flaws]
    flaws += _blanks(table, vocabulary.layout, flaws)
    # A workbook's cells leave here as plain text, which every report can write.
    flaws = [replace(flaw, text=str(flaw.text)) for flaw in flaws]
    return replace(table, flaws=tuple(sorted(flaws, key=lambda flaw: flaw.line))) if flaws else table


def _footnoted(headings: list[Heading], vocabulary: Vocabulary) -> Iterator[str]:
    """A raised digit would make the heel 3¹ into 31, and leave the column I¹ unread."""
    keys = {each.key for each in headings}
    for heading in (each for each in headings if not each.text.isascii()):
        if (plain := re.sub(_FOOTNOTE_MARK, "", heading.text)) != heading.text and not heading.doubt:
            meant = vocabulary.heading(plain).key
            if meant is not None and meant != heading.key and (heading.key is not None or meant not in keys):
                yield f'the heading "{heading.text}" has a footnote mark; read the footnote, and delete the mark'


def _plain_text(text: str) -> str:
    """Text with plain spaces, and without the apostrophe that keeps a spreadsheet from running it."""
    text = " ".join(text.replace("\u200b", "").split())
    if "'" in text:
        text = re.sub(r"""([;\t])'(?=[ "]*[=+@-])""", r"\1", text)
    return text[1:] if text.startswith(("'=", "'+", "'-", "'@", "'#", "'/")) else text


def _is_text(heading: Heading) -> bool:
    return heading.column is not None and heading.column.quantity == "text"


def _blanks(table: Table, layout: Layout, known: list[Flaw]) -> list[Flaw]:
    """A flaw for each blank in a required column."""
    reported = {(flaw.row, flaw.column) for flaw in known}
    return [
        Flaw(table.lines[row], column.name, "", f"{column.name} is blank; every row needs one", row)
        for column in layout.columns
        if column.required
        for row, value in enumerate(table.texts.get(column.name) or table.numbers.get(column.name) or ())
        if value in (None, "") and reported.isdisjoint(((row, None), (row, column.name)))
        if column.quantity != "x" or frame_in(table.cells[column.name][row]) is None
    ]


def _unknown(heading: Heading, layout: Layout) -> str:
    known = [column.name for column in layout.columns]
    if heading.doubt and "did you mean" not in heading.doubt:
        return f'"{heading.text}" {heading.doubt}'
    remedy = did_you_mean(heading.resembles or heading.text, known) or f"; its columns are {', '.join(known)}"
    return f'the {layout.kind} table has no column "{heading.text}"{remedy}'


def only_header(headers: list[Header], layout: Layout, file: str) -> Header:
    """The one table of this kind in the file. Of several sheets, it is the one named for the kind."""
    if not headers:
        raise _no_headings(layout, file)
    rivals = [each for each in headers if each.known == headers[0].known or each.known > 2]
    named = [each for each in headers if each.grid.sheet.lower().startswith(layout.kind[:5])]
    if len(named) == 1 or len(rivals) == 1:
        return named[0] if len(named) == 1 else rivals[0]
    sheets = ", ".join(f'"{each.grid.sheet}"' for each in rivals[:8])
    remedy = f'name the right one "{layout.kind}", or run `loadcalc ship import --sheet`'
    raise InputError(Problem(f"the sheets {sheets} could each be the {layout.kind} table; {remedy}", file))


def _no_headings(layout: Layout, file: str) -> InputError:
    wanted = ", ".join(column.name for column in layout.columns[:8])
    message = f"no row of headings for the {layout.kind} table was found; above the figures, add one from: {wanted}"
    return InputError(Problem(message, file))


def _flawless(table: Table) -> Table:
    if not table.flaws:
        return table
    if all(flaw.is_doubt for flaw in table.flaws):
        return replace(table, flaws=(), warnings=(*table.warnings, *(flaw.problem(table.file) for flaw in table.flaws)))
    problems = [flaw.problem(table.file) for flaw in table.flaws[:_MOST_PROBLEMS]]
    if len(table.flaws) > _MOST_PROBLEMS:
        problems.append(Problem(f"and {len(table.flaws) - _MOST_PROBLEMS} more like these", table.file))
    raise InputError(*problems)
