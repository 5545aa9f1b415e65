"""Tables printed in another shape than ours: turned round, side by side, long or wide."""

import re
from collections import Counter
from itertools import pairwise

from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow, uncovered
from loadcalc.files.tables.header import Header, header_at, is_figure
from loadcalc.files.tables.headings import vocabulary_of
from loadcalc.files.tables.layouts.booklet import DRAFT, SOUNDINGS, TRIM
from loadcalc.files.tables.table import Column, Layout, Series
from loadcalc.files.values.numbers import readings
from loadcalc.importing.clean import format_number
from loadcalc.importing.columns import Choices, ChosenVocabulary
from loadcalc.importing.formats.sources import Line
from loadcalc.importing.glossary import in_english

_ENTRIES = ("sounding", "ullage", "draft", "displacement")
_LABELLED = re.compile(r"([^\W\d]{1,12}\.?) ?[=:]? ?([-+]?[0-9][0-9.,]*) ?([^\W\d]{0,3})")
_FEWEST_ACROSS = 3
_BY_TANK = Layout("soundings", (*SOUNDINGS.columns, TRIM, Column("id", "text", "")))
_BY_STATION = Layout("bonjean", (DRAFT, Column("x", "x", ""), Column("area", "area", "")))
# In the long form, a row gives one value for two arguments. Each has what goes down, across, and in the cells.
_LONG_FORMS: tuple[tuple[ChosenVocabulary, tuple[str, ...], str, str], ...] = (
    (ChosenVocabulary(_BY_TANK, Choices()), ("sounding", "ullage"), "trim", "volume"),
    (ChosenVocabulary(_BY_STATION, Choices()), ("draft",), "x", "area"),
)
_HYDROSTATIC = r"\b(displacement|lcb|lcf|kmt?|kb|vcb|tpc|mtc|mct)\b"
_BY_TRIM = Layout("by-trim", (DRAFT, Column("displacement", "mass", "")), Series("trim", "number"))
# What a table with a column for each trim may hold, as its title says.
_WIDE_TITLES = {
    "max_kg": r"(?:max|allow|permis|limit)\w*\.? (?:\w+ )?(?:kg|vcg)|(?:kg|vcg) ?(?:max|limit)",
    "min_gm": r"(?:min|requir|limit)\w*\.? (?:\w+ )?gm|gm ?(?:min|limit)",
    "flooding angle": r"flood",
    "deck edge angle": r"deck (?:edge|immersion)",
}


def strips_of(header: Header) -> list[Grid]:
    """The tables that stand side by side, each from one repeat of the first heading to the next."""
    first = next((each for each in header.headings if each.key in _ENTRIES), None)
    starts = [
        at for at, each in enumerate(header.headings) if first and (each.key, each.text) == (first.key, first.text)
    ]
    grid, width = header.grid, len(header.headings)
    if len(starts) < 2 or starts[1] - starts[0] < 2:
        return []
    if grid.spaced and any(len(row.cells) != width for row in grid.rows[header.first :] if is_figure(row.cells[0])):
        return []  # with no delimiter, a short row could belong to any of them
    lead = starts[0] - next(at for at, each in enumerate(header.headings) if each.text)
    edges = [0, *(start - lead for start in starts[1:]), max(len(row.cells) for row in grid.rows)]
    strips = []
    for start, end in pairwise(edges):
        rows = [
            GridRow(row.line, row.cells[start:end]) if not grid.spaced or len(row.cells) == width else row
            for row in grid.rows
            if not grid.spaced or len(row.cells) == width or not start
        ]
        strips.append(replace(grid, rows=[row for row in rows if any(row.cells)], delimiter=""))
    return strips


def strips_by_tank(grid: Grid, at: int, words: list[str]) -> list[Grid]:
    """One column of soundings may serve many tanks, each with a column of volumes under its name."""
    vocabulary = _LONG_FORMS[0][0]
    header = header_at(grid, at, vocabulary)
    written = [(place, each) for place, each in enumerate(header.headings) if each.text] if header else []
    if header is None or len(written) < 3 or written[0][1].key not in ("sounding", "ullage"):
        return []
    (level, gauge), *tanks = written
    named = [re.fullmatch(r"(.*?)(?: ?[(\[]? ?(m3|m³|cbm) ?[)\]]?)?", each.text) for _, each in tanks]
    names = [found[1] for found in named if found and (found[2] or re.search(r"\bm3\b", " ".join(words[1:])))]
    are_ids = 2 * sum(bool(re.search(r"[0-9]|\b[PSC]\b|[PS]$|T$", name)) for name in names) > len(names)
    below = grid.rows[header.end :]
    if len(set(names)) != len(tanks) or not are_ids or any(len(row.cells) != len(header.headings) for row in below):
        return []
    if any(each.key is not None or each.doubt for _, each in tanks):
        return []
    strips = []
    for (place, _), name in zip(tanks, names, strict=True):
        top = [GridRow(header.line, [f"Tank: {name}"]), GridRow(header.line, [gauge.text, "volume"])]
        rows = [GridRow(row.line, [row.cells[level], row.cells[place]]) for row in below if row.cells[place].strip("-")]
        strips.append(replace(grid, rows=[*grid.rows[: header.first], *top, *rows], delimiter=""))
    return strips


def turned(grid: Grid, fewest: int = _FEWEST_ACROSS) -> Grid | None:
    """The grid with each table's rows as its columns, where a label starts each row. None if it has no such table."""
    grid = without_empty_columns(grid)
    parted = [_label_and_figures(row, grid.spaced) for row in grid.rows]
    counts = Counter(len(figures) for _, figures in parted if len(figures) >= fewest)
    if counts.total() < 2:
        return None
    rows: list[GridRow] = []
    run: list[tuple[GridRow, str, list[str]]] = []
    for row, (label, figures) in zip(grid.rows, parted, strict=True):
        is_across = len(figures) >= fewest
        if run and is_across and label == run[0][1] and label:
            rows, run = rows + _turned_run(run), []
        if is_across or (run and len(figures) > 1 and label):
            run.append((row, label, figures))
        else:
            if len(run) > 1 and re.search(r"(?i)\btrim\b", in_english(" ".join(row.cells))):
                rows, run = rows + _turned_run(run), []
            rows.append(row)
    return replace(grid, rows=rows + _turned_run(run), delimiter="")


def _label_and_figures(row: GridRow, spaced: bool) -> tuple[str, list[str]]:
    cells = row.cells
    if not spaced:
        end = max((at + 1 for at, cell in enumerate(cells) if cell), default=0)
        start = 2 if len(cells) > 2 and not is_figure(cells[0]) and cells[1] and not _is_number(cells[1]) else 1
        figures = cells[start:end]
        return " ".join(cells[:start]), figures if 2 * sum(map(_is_number, figures)) > len(figures) else []
    start = len(cells)
    while start > 1 and _is_number(cells[start - 1]):
        start -= 1
    return " ".join(cells[:start]), cells[start:]


def _is_number(cell: str) -> bool:
    return is_figure(cell) or ("=" in cell and _LABELLED.fullmatch(cell) is not None)


def _turned_run(run: list[tuple[GridRow, str, list[str]]]) -> list[GridRow]:
    if len(run) < 2:
        return [row for row, _, _ in run]
    top, corner, heads = run[0]
    labelled = [_LABELLED.fullmatch(cell) for cell in heads]
    title = [GridRow(top.line, [corner])] if corner else []
    if all(labelled):  # "T=0.5"
        corner = " ".join(filter(None, labelled[0].group(1, 3))) if labelled[0] else corner
        heads = [found[2] for found in labelled if found]
    elif re.search(r"[/\\]", corner) and not re.search(r"[(\[][^)\]]*/", corner):
        corner = re.split(r"[/\\]", corner, maxsplit=1)[1].strip()
    elif re.match(r"(?i)(?:heel|angle)", in_english(corner)):
        corner = ""  # it names what now goes across
    else:
        title = []
    columns = [[corner, *heads]]
    for row, label, figures in run[1:]:
        # Where no delimiter shows which figure is missing, none of the line is placed.
        unplaced = len(figures) != len(heads) and (bool(row.text) or len(figures) > len(heads))
        columns.append([label, *(["?"] * len(heads) if unplaced else [*figures, *[""] * len(heads)][: len(heads)])])
    page = top.line.page if isinstance(top.line, Line) else ""
    rows = [GridRow(Line(at, page, turned=True), list(cells)) for at, cells in enumerate(zip(*columns, strict=True), 1)]
    return title + [row for row in rows if any(row.cells)]


def without_empty_columns(grid: Grid) -> Grid:
    """Merged cells leave columns with nothing in them."""
    used = sorted({at for row in grid.rows for at, cell in enumerate(row.cells) if cell})
    if grid.spaced or used == list(range(max((len(row.cells) for row in grid.rows), default=0))):
        return grid
    rows = [GridRow(row.line, [row.cells[at] for at in used if at < len(row.cells)]) for row in grid.rows]
    return replace(grid, rows=rows)


def widened(grid: Grid, at: int) -> Grid | None:
    """Soundings with a row for each trim, or areas with a row for each station, given a column for each."""
    for vocabulary, downs, across, value in _LONG_FORMS:
        header = header_at(grid, at, vocabulary)
        places = {each.key: place for place, each in enumerate(header.headings)} if header else {}
        down = next((name for name in downs if name in places), None)
        if header and down and across in places and value in places:
            return _pivoted(
                header, [places[name] for name in ("id", down) if name in places], places[across], places[value]
            )
    return None


def _pivoted(header: Header, downs: list[int], across: int, value: int) -> Grid | None:
    headings, grid = header.headings, header.grid
    others = [at for at, each in enumerate(headings) if at not in (*downs, across, value) and each.text]
    records: dict[tuple[str, ...], dict[str, GridRow]] = {}
    for row in grid.rows[header.end :]:
        cells = list(map(uncovered, row.cells))
        if len(cells) != len(headings) or not is_figure(cells[across]):
            return None
        if records.setdefault(tuple(cells[at] for at in downs), {}).setdefault(cells[across], row) is not row:
            return None
    heads = list(dict.fromkeys(head for record in records.values() for head in record))
    if not heads:
        return None
    level = min(heads, key=lambda head: abs(next(iter(readings(head)), 1e9)))
    units = f"{headings[across].unit} {headings[value].unit}".strip()
    top = [*(headings[at].text for at in downs), *(f"{head} {units}".strip() for head in heads)]
    rows = [GridRow(header.line, top + [headings[at].text for at in others])]
    for key, record in records.items():
        values = [record[head].cells[value] if head in record else "" for head in heads]
        rest = [record[level].cells[at] if level in record else "" for at in others]
        rows.append(GridRow(next(iter(record.values())).line, [*key, *values, *rest]))
    return replace(grid, rows=grid.rows[: header.first] + rows, delimiter="")


def lengthened(grid: Grid, at: int, words: list[str]) -> Grid | None:
    """Limits or angles with a column for each trim, given a row for each."""
    header = header_at(grid, at, vocabulary_of(_BY_TRIM))
    about = " ".join(words)
    said = [name for name, pattern in _WIDE_TITLES.items() if re.search(pattern, about)]
    # A hydrostatic quantity is named only by the nearest title, as the headings may name the displacement too.
    nearest = next((text for text in words[1:] if re.search(_HYDROSTATIC, text)), "")
    said = said or list(dict.fromkeys(re.findall(_HYDROSTATIC, nearest)))
    if header is None or len(said) != 1 or not re.search(r"\btr(?:im)?\b", about):
        return None
    entry = [place for place, each in enumerate(header.headings) if isinstance(each.key, str)]
    trims = [(place, each) for place, each in enumerate(header.headings) if isinstance(each.key, float)]
    below = grid.rows[header.end :]
    if not entry or len(trims) < 2 or any(len(row.cells) != len(header.headings) for row in below):
        return None
    if len(entry) + len(trims) != sum(bool(each.text) for each in header.headings):
        return None
    rows = [GridRow(header.line, ["trim", *(header.headings[place].text for place in entry), said[0]])]
    for place, heading in trims:
        assert isinstance(heading.key, float)
        trim = format_number(heading.key, 2, "FA")
        rows += [
            GridRow(row.line, [trim, *(row.cells[each] for each in entry), row.cells[place]])
            for row in below
            if row.cells[place].strip("-")
        ]
    return replace(grid, rows=grid.rows[: header.first] + rows, delimiter="")
