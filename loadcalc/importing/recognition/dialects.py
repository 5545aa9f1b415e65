"""The ways of some programs and yards, put as the readers know them."""

import re

from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow, uncovered
from loadcalc.files.tables.header import Header
from loadcalc.files.values.numbers import readings

_SIDED = re.compile(r"(-?[0-9]+\.[0-9]+)([sp])")
_SIDE_HEADING = r"(?i)side|p ?/ ?s(?: ?/ ?c)?|pos(?:ition|\.)?|борт|seite|banda|舷别?"
_SIDES = r"(?i)\(?(?:p|s|c|ps|sb|port|stbd|starboard|cent(?:re|er))\.?\)?|-?"
_GHS_HYDROSTATICS = r"(?i) *draft-+weight ?\(mt\)-+lcb-+vcb-+cm-+lcf-+(cm|deg) trim-+([kg]ml)-+([kg]mt) *"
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


def without_dashed_headings(grid: Grid) -> Grid:
    """GHS joins the headings of its hydrostatics with dashes, and puts half of some in the line above."""
    for at, row in enumerate(grid.rows):
        if "--" in row.text and (found := re.fullmatch(_GHS_HYDROSTATICS, row.text)):
            mtc = f"MTC (t.m/{found[1].lower()})"
            cells = ["Draft", "Displacement (t)", "LCB", "VCB", "TPC", "LCF", mtc, found[2], found[3]]
            start = at - (at > 0 and "buoyancy" in grid.rows[at - 1].text.lower())
            rows = [*grid.rows[:start], replace(row, cells=cells, text="  ".join(cells)), *grid.rows[at + 1 :]]
            return without_dashed_headings(replace(grid, rows=rows))
    return grid


def with_centimetres_joined(header: Header) -> Grid | None:
    """A sounding may have its metres in one column, and its further centimetres in the next."""
    headings, grid = header.headings, header.grid
    if len(headings) < 3 or headings[0].key not in ("sounding", "ullage") or headings[0].unit != "m":
        return None
    if headings[1].text.strip("()[] ").lower() != "cm":
        return None
    rows, metres = [], ""
    for row in grid.rows[header.end :]:
        if len(row.cells) != len(headings) or not readings(row.cells[1]):
            rows.append(row)
            continue
        metres, further = uncovered(row.cells[0]) or metres, row.cells[1]  # the metres may be printed only once
        if not metres.isdecimal() or not further.isdecimal() or int(further) > 99:
            return None
        rows.append(GridRow(row.line, [f"{metres}.{int(further):02}", *row.cells[2:]]))
    top = GridRow(header.line, [each.text for at, each in enumerate(headings) if at != 1])
    titles = [GridRow(row.line, [" ".join(filter(None, row.cells))]) for row in grid.rows[: header.first]]
    return replace(grid, rows=[*titles, top, *rows], delimiter="")
