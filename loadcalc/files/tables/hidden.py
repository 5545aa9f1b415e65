"""What a workbook hides is read only where nothing that it shows can serve, and never without a warning."""

from collections.abc import Iterable

from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow
from loadcalc.files.tables.headings import Heading, Vocabulary

_LISTS = ("tanks", "holds")


def with_hidden_parts(
    grid: Grid, header_rows: range, headings: list[Heading], vocabulary: Vocabulary
) -> tuple[Grid, list[Heading]]:
    """The grid and its headings, with the hidden rows and columns that the table needs.

    To leave out the only column of inertias would take away the free surface. To leave out the rows that a filter
    hides would take away tanks.
    """
    lines = [grid.rows[at].line for at in header_rows]
    tanks = _only_hidden_tanks(grid, lines[-1], headings) if vocabulary.layout.kind in _LISTS else []
    rows = sorted([*grid.rows, *tanks], key=lambda row: row.line)
    headings, columns = list(headings), []
    for letters, cells in grid.hidden_columns.items():
        heading = vocabulary.heading(" ".join(cells.get(line, "") for line in lines).strip())
        if isinstance(heading.key, str) and all(heading.key not in (each.key, each.resembles) for each in headings):
            headings.append(heading)
            columns.append(letters)
    added = [grid.hidden_columns[letters] for letters in columns]
    read = {row.line for row in tanks}
    doubts = list(grid.doubts)
    if tanks or columns:
        parts = _parts(sorted(read), columns)
        doubts.append(
            f'sheet "{grid.sheet}" hides {parts}, which no visible cell replaces, so the hidden cells are read; '
            "unhide or delete them"
        )
    whole = replace(
        grid,
        rows=[GridRow(row.line, row.cells + [cells.get(row.line, "") for cells in added]) for row in rows],
        hidden_rows=[row for row in grid.hidden_rows if row.line not in read],
        hidden_columns={letters: cells for letters, cells in grid.hidden_columns.items() if letters not in columns},
        doubts=tuple(doubts),
    )
    return whole, headings


def _only_hidden_tanks(grid: Grid, header_line: int, headings: list[Heading]) -> list[GridRow]:
    keys = [each.key for each in headings]
    at = next((keys.index(key) for key in ("id", "name") if key in keys), None)
    if at is None:
        return []
    shown = {"", *(row.cells[at].casefold() for row in grid.rows)}
    return [row for row in grid.hidden_rows if row.line > header_line and row.cells[at].casefold() not in shown]


def warnings_of(grid: Grid) -> list[str]:
    """What to tell whoever takes a table from this grid."""
    warnings = list(grid.doubts)
    if grid.hidden:
        warnings.append(f'the hidden sheet "{grid.sheet}" is read, as no visible one has this table; unhide it')
    if parts := _parts([row.line for row in grid.hidden_rows], grid.hidden_columns):
        warnings.append(f'sheet "{grid.sheet}" hides {parts}; the hidden cells are left out, so unhide or delete them')
    return warnings


def _parts(rows: Iterable[int], columns: Iterable[str]) -> str:
    """Rows and columns, named in short.

    >>> _parts(range(3, 20), ["D"])
    'rows 3, 4, 5, 6, 7 and 12 more and column D'
    """
    named = []
    for kind, names in (("row", list(map(str, rows))), ("column", list(columns))):
        if names:
            more = f" and {len(names) - 5} more" if len(names) > 5 else ""
            named.append(f"{kind}{'s' * (len(names) > 1)} {', '.join(names[:5])}{more}")
    return " and ".join(named)
