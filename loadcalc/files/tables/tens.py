"""Tables that are printed by tens and units."""

import re
from itertools import pairwise
from math import log10

from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow
from loadcalc.files.tables.header import Header
from loadcalc.files.values.numbers import readings


def unfolded(header: Header, words: list[str]) -> Grid | None:
    """As in a table of logarithms: a row for each 10 cm, and a column for each further cm. They are not trims.

    `words` are in lower case: the headings, the titles, and last the file's name.
    """
    from statistics import median  # slow to import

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
        GridRow(row.line, [f"{round(readings(row.cells[0])[0] + at * step, 6):.12g}", cell])
        for row in sorted(below, key=lambda row: readings(row.cells[0]))
        for at, cell in enumerate(row.cells[1:])
        if cell.strip("-")
    ]
    top = GridRow(header.line, [entry.text, value.capitalize()])
    notes = [row for row in grid.rows[header.end :] if row not in below]
    titles = [GridRow(row.line, [" ".join(filter(None, row.cells))]) for row in grid.rows[: header.first]]
    return replace(grid, rows=[*titles, top, *rows, *notes], delimiter="")
