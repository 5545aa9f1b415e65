"""The ways of some programs and yards, put as the readers know them."""

import re
from itertools import pairwise
from math import log10
from statistics import median

from msgspec.structs import replace

from loadcalc.files.numbers import readings
from loadcalc.files.tables.grids import Grid, GridRow, uncovered
from loadcalc.files.tables.header import Header
from loadcalc.importing.clean import format_number

_SIDED = re.compile(r"(-?[0-9]+\.[0-9]+)([sp])")
_SIDE_HEADING = r"(?i)side|p ?/ ?s(?: ?/ ?c)?|pos(?:ition|\.)?|борт|seite|banda|舷别?"
_SIDES = r"(?i)\(?(?:p|s|c|ps|sb|port|stbd|starboard|cent(?:re|er))\.?\)?|-?"
_DITTO = ("", '"', "''", "〃", "”", "do", "do.")


def without_side_letters(grid: Grid) -> Grid:
    """GHS prints the side after each heel and each lever, as in 10.00s, with the unit of the displacement beside."""
    rows, side = list(grid.rows), ""
    for at, row in enumerate(grid.rows):
        if not row.cells[-1].endswith(("s", "p")):
            continue
        sided = [_SIDED.fullmatch(cell) for cell in row.cells]
        figures = [each for each in sided if each]
        lead = row.cells[: len(row.cells) - len(figures)]
        if len(figures) < 2 or any(sided[: len(lead)]):
            continue
        corner = " ".join(lead)
        if len(lead) == 1 and readings(corner):
            if side:  # a lever to the other side is negative
                levers = [each[1] if each[2] == side else f"-{each[1]}".removeprefix("--") for each in figures]
                rows[at] = replace(row, cells=[corner, *levers])
        elif len({each[2] for each in figures}) == 1 and not re.search("[:=]", corner):
            above = " ".join(grid.rows[at - 1].cells) if at else ""
            if found := re.match(r"(?i) *(displacement|draft)\b.*heel angles", above):
                corner = f"{found[1]} ({re.sub('(?i)metric tons', 't', corner)})"
                rows[at - 1] = GridRow(rows[at - 1].line, ["Heel angles in degrees"])
            if re.match(r"(?i)disp|dra[fu]", corner):
                side = figures[0][2]
                rows[at] = replace(row, cells=[corner, *(f"{each[1]}°" for each in figures)])
    return replace(grid, rows=rows) if side else grid


def with_sides_in_names(header: Header) -> Grid | None:
    """A list may name a pair of tanks once, with P and S in a column of their own."""
    headings, grid = header.headings, header.grid
    names = [at for at, each in enumerate(headings) if each.key in ("id", "name")]
    side = next((at for at, each in enumerate(headings) if re.fullmatch(_SIDE_HEADING, each.text)), None)
    below = [row for row in grid.rows[header.end :] if len(row.cells) == len(headings)]
    if side is None or len(names) != 1 or not all(re.fullmatch(_SIDES, uncovered(row.cells[side])) for row in below):
        return None
    rows, name = list(grid.rows), ""
    for at, row in enumerate(rows):
        if (
            at >= header.end
            and len(row.cells) == len(headings)
            and (letter := row.cells[side].strip("(-)")[:1].upper())
        ):
            own = uncovered(row.cells[names[0]])
            name = name if own in _DITTO else own
            cells = list(row.cells)
            is_told = not name or letter == "C" or re.search(rf"[0-9 (.]{letter}\)?$", name)
            cells[names[0]] = name if is_told else f"{name} ({letter})"
            rows[at] = replace(row, cells=cells)
    return replace(grid, rows=rows) if rows != grid.rows else None


def unfolded(header: Header, words: list[str]) -> Grid | None:
    """As in a table of logarithms: a row for each 10 cm, and a column for each further cm. They are not trims."""
    (entry, *others), grid = header.headings, header.grid
    heads = [value for each in others for value in readings(each.text.lstrip("+"))[:1]]
    count, about = len(others), " ".join(words[:-1])
    if count not in (5, 10) or len(heads) != count or heads[1] <= 0:
        return None
    if any(abs(head - at * heads[1]) > 1e-9 for at, head in enumerate(heads)):
        return None
    if re.match(r"sounding|ullage", words[0]):
        value = "volume"
    elif re.match(r"dra[fu]", words[0]) and "displacement" in about:
        value = "displacement"
    else:
        return None
    below = [row for row in grid.rows[header.end :] if len(row.cells) > 1 and readings(row.cells[0])]
    full = [[v for cell in row.cells for v in readings(cell)[:1]] for row in below]
    full = sorted(row for row in full if len(row) == count + 1)
    if len(full) < 2 or (step := median(b[0] - a[0] for a, b in pairwise(full)) / count) <= 0:
        return None
    # The end of each row must lead on to the start of the next, as one more step along it would.
    leads = [(b[1] - a[-1]) / (a[-1] - a[-2]) for a, b in pairwise(full) if a[-1] != a[-2]]
    scale = log10(step / heads[1])
    if not leads or not 0.6 < median(leads) < 1.6 or abs(scale - round(scale)) > 1e-6 or "trim" in about:
        return None
    rows = [
        GridRow(row.line, [format_number(readings(row.cells[0])[0] + at * step, 0), cell])
        for row in sorted(below, key=lambda row: readings(row.cells[0]))
        for at, cell in enumerate(row.cells[1:])
        if cell.strip("-")
    ]
    top = GridRow(header.line, [entry.text, value.capitalize()])
    notes = [row for row in grid.rows[header.end :] if row not in below]
    titles = [GridRow(row.line, [" ".join(filter(None, row.cells))]) for row in grid.rows[: header.first]]
    return replace(grid, rows=[*titles, top, *rows, *notes], delimiter="")
