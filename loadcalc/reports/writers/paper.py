"""Page layout that HTML and PDF share, for proportional fonts."""

import re
from collections.abc import Sequence
from itertools import takewhile

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.reports.document import (
    Block,
    Cell,
    Column,
    Document,
    Drawing,
    Facts,
    Heading,
    Row,
    Table,
    Text,
    Worded,
    cell_text,
)
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.layout import column_runs

GAP = Column("")  # between the parts of a folded table
_FOLDED_COLUMNS, _FOLDED_ROWS = 11, 12
_SHORT_ROWS = 16
_UPRIGHT_WIDTH, _SIDEWAYS_WIDTH, _PADDING, _NARROWEST_TEXT = 104, 162, 2, 14  # characters
_POWERS = str.maketrans("234", "²³⁴")
_NO_BREAK, _FIGURE_SPACE = "\u00a0", "\u2007"


class PageGroup(Struct, frozen=True):
    """Blocks that start on a new page. Their pages are all upright or all sideways."""

    part: Heading  # the heading that they come under
    sideways: bool
    blocks: list[Block]


def page_groups(document: Document) -> list[PageGroup]:
    """Group blocks by page direction. A wide table gets a sideways page, as do tables between two wide ones."""
    blocks = document.blocks
    if document.layout != "pages":
        return [PageGroup(Heading(""), True, list(blocks))]
    groups = [PageGroup(Heading(""), False, [])]
    wide = [isinstance(block, Table) and len(table_parts(block, sideways=False)) > 1 for block in blocks]
    alone = {index for index, block in enumerate(blocks) if isinstance(block, Drawing) and block.has_own_page}
    for index, block in enumerate(blocks):
        last = groups[-1]
        tables = len(list(takewhile(lambda each: isinstance(each, Table), blocks[index:])))
        sideways = wide[index] or (last.sideways and any(wide[index : index + tables]))
        if isinstance(block, Heading):
            groups.append(PageGroup(block, False, [block]))
        elif index in alone:
            groups.append(PageGroup(last.part, any(wide[index : index + 2]), [block]))
        elif index - 2 in alone:
            groups.append(PageGroup(last.part, wide[index], [block]))
        elif sideways == last.sideways:
            last.blocks.append(block)
        elif all(isinstance(each, Heading) for each in last.blocks):
            groups[-1] = PageGroup(last.part, sideways, [*last.blocks, block])
        else:
            groups.append(PageGroup(last.part, sideways, [block]))
    return groups


def table_parts(table: Table, *, sideways: bool) -> list[Table]:
    """Split a table into parts that fit the page. Widths are estimated in characters."""
    table, least = folded(table), []
    for index, column in enumerate(table.columns):
        title = min(_NARROWEST_TEXT, max(map(len, [column.unit, *column.title.split()])))
        width = max([title, *(len(typeset(row.cells[index], column.decimals)) for row in table.rows)])
        least.append(min(width, _NARROWEST_TEXT) if column.decimals is None else width)
    runs = column_runs(least, _SIDEWAYS_WIDTH if sideways else _UPRIGHT_WIDTH, _PADDING)
    return [with_columns(table, run) for run in runs]


def unit_text(unit: str) -> str:
    """
    >>> unit_text("t/m3"), unit_text("cm2.m2")
    ('t/m³', 'cm².m²')
    """
    return re.sub(r"(?<=m)[234]\b", lambda power: power[0].translate(_POWERS), printable(unit))


def typeset(cell: Cell, decimals: int | None) -> str:
    """Replace padding with spaces as wide as a digit, so that figures line up in a proportional font."""
    text = printable(cell_text(cell, decimals))
    if not isinstance(cell, Worded):
        return text
    text = re.sub("^[<>]=", lambda sign: "≥" if sign[0] == ">=" else "≤", text)
    return re.sub(" +$", lambda blanks: _NO_BREAK + _FIGURE_SPACE * (len(blanks[0]) - 1), text)


def folded(table: Table) -> Table:
    """A long, narrow table of figures in parts side by side, with an empty column between them."""
    parts = min(3, (_FOLDED_COLUMNS + 1) // (len(table.columns) + 1))
    is_plain = all(column.decimals is not None for column in table.columns) and not any(row.tone for row in table.rows)
    if parts < 2 or len(table.rows) < _FOLDED_ROWS or not is_plain:
        return table
    length = -(-len(table.rows) // parts)
    blank: Sequence[Cell] = [""] * len(table.columns)
    cells = [*(row.cells for row in table.rows), *[blank] * parts]
    rows = [
        Row([cell for part in range(parts) for cell in ("", *cells[part * length + index])][1:])
        for index in range(length)
    ]
    return replace(table, columns=([GAP, *table.columns] * parts)[1:], rows=rows)


def is_blank_column(table: Table, index: int) -> bool:
    """Whether the column is left blank to be filled in by hand. It then needs a line at its side."""
    return table.columns[index] is not GAP and all(row.cells[index] == "" for row in table.rows)


def with_columns(table: Table, indices: Sequence[int]) -> Table:
    rows = [Row([row.cells[index] for index in indices], row.tone) for row in table.rows]
    return replace(table, columns=[table.columns[index] for index in indices], rows=rows)


def is_long(block: Block) -> bool:
    """Whether it may run over the end of a page. A short block moves whole to the next."""
    if isinstance(block, Table):
        return len(folded(block).rows) > _SHORT_ROWS
    if isinstance(block, Text):
        return sum(1 + len(line) // 110 for line in block.lines) > _SHORT_ROWS
    return isinstance(block, Facts) and len(block.facts) > 2 * _SHORT_ROWS
