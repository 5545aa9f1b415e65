"""Tables and lists of figures."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import Any

from reportlab.lib.colors import HexColor, white
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.platypus import Flowable, Spacer
from reportlab.platypus import Table as Grid

from loadcalc.reports.document import Fact, Row, Table
from loadcalc.reports.writers.layout import column_runs, fitted, is_subheading
from loadcalc.reports.writers.paper import GAP, folded, is_blank_column, typeset, unit_text, with_columns
from loadcalc.reports.writers.pdf.fonts import BOLD, GREY, INK, RED, REGULAR, RULE, SIZE, legible, paragraph, width_of

_PADDING, _INDENT = 3.5, 5
_FEW_ROWS = 8
_SHEET_COLUMNS, _SHEET_ROWS, _SHEET_LABEL, _GUTTER = 4, range(38, 76), 50, 10
_NARROWEST_TEXT, _NARROWEST_TABLE = 80, 300
_SHADES = {"fail": HexColor("#f4cfca"), "warning": HexColor("#fff0bd")}
_SUBHEADING = HexColor("#e9eef4")
_BASE: list[Any] = [
    ("FONT", (0, 0), (-1, -1), REGULAR, SIZE, 1.25 * SIZE),
    ("TEXTCOLOR", (0, 0), (-1, -1), INK),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("TOPPADDING", (0, 0), (-1, -1), 0.4),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 0.9),
    ("LEFTPADDING", (0, 0), (-1, -1), _PADDING),
    ("RIGHTPADDING", (0, 0), (-1, -1), _PADDING),
]


def table_flowables(table: Table, width: int) -> Iterator[Flowable]:
    if halves := _halves(table):
        wanted = [sum(_natural_width(each, index) for index in range(len(table.columns))) for each in halves]
        first = (width - _GUTTER) * wanted[0] // sum(wanted)
        widths = [first + _GUTTER, width - _GUTTER - first]
        left, right = list(table_flowables(halves[0], first)), list(table_flowables(halves[1], widths[1]))
        edges = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
        yield Grid([[left, right]], widths, style=[*edges, ("VALIGN", (0, 0), (-1, -1), "TOP")], hAlign="LEFT")
        return
    table = folded(table)
    natural = [
        min(width // 2 if column.decimals is not None else width, _natural_width(table, index))
        for index, column in enumerate(table.columns)
    ]
    least = [
        min(size, _NARROWEST_TEXT) if column.decimals is None else size
        for size, column in zip(natural, table.columns, strict=True)
    ]
    for number, run in enumerate(column_runs(least, width, 0)):
        widths = fitted([natural[index] for index in run], [least[index] for index in run], width, 0)
        spare = max(0, _NARROWEST_TABLE - sum(widths)) + min(
            max(0, width - max(_NARROWEST_TABLE, sum(widths))), 12 * len(run)
        )
        spare = min(spare, max(0, width - sum(widths)))
        if number:
            yield Spacer(0, 6)
        yield _grid(with_columns(table, run), [each + spare / len(run) for each in widths])


def _halves(table: Table) -> tuple[Table, Table] | None:
    """A long, narrow sheet is cut at a subheading and set in two columns, so that it can be signed on its own page."""
    cuts = [index for index, row in enumerate(table.rows) if index and is_subheading(row)]
    if len(table.columns) > _SHEET_COLUMNS or len(table.rows) not in _SHEET_ROWS or not cuts:
        return None
    cut = min(cuts, key=lambda index: abs(2 * index - len(table.rows)))
    if max(cut, len(table.rows) - cut) in _SHEET_ROWS or any(
        len(str(row.cells[0])) > _SHEET_LABEL for row in table.rows
    ):
        return None
    return Table(None, table.columns, table.rows[:cut]), Table(None, table.columns, table.rows[cut:])


def _font(row: Row) -> str:
    return BOLD if row.tone in ("fail", "strong") else REGULAR


def _natural_width(table: Table, index: int) -> int:
    column = table.columns[index]
    words = [min(_NARROWEST_TEXT, width_of(word, BOLD)) for word in legible(column.title).split()]
    cells = [
        width_of(legible(typeset(row.cells[index], column.decimals)), _font(row))
        for row in table.rows
        if not is_subheading(row)
    ]
    return ceil(max([width_of(unit_text(column.unit)), *words, *cells]) + 2 * _PADDING + 1) + _indent(table, index)


def _indent(table: Table, index: int) -> int:
    """The space between a figure and the words that follow it."""
    follows_figure = index > 0 and table.columns[index - 1].decimals is not None
    return _INDENT if follows_figure and table.columns[index].decimals is None else 0


def _grid(table: Table, widths: Sequence[float]) -> Grid:
    sides = [TA_LEFT if column.decimals is None else TA_RIGHT for column in table.columns]
    titles = [paragraph(each.title, bold=True, alignment=side) for each, side in zip(table.columns, sides, strict=True)]
    units = [legible(unit_text(column.unit)) for column in table.columns]
    cells: list[list[Any]] = [titles, units] if any(units) else [titles]
    head, inner = len(cells), [width - _indent(table, index) for index, width in enumerate(widths)]
    style = [
        *_BASE,
        *(("ALIGN", (index, 0), (index, -1), "RIGHT") for index, side in enumerate(sides) if side == TA_RIGHT),
        ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
        ("LINEBELOW", (0, head), (-1, -1), 0.25, RULE),
        ("LINEBELOW", (0, head - 1), (-1, head - 1), 0.6, INK),
    ]
    if len(table.rows) > _FEW_ROWS:  # no row is left alone on the last page
        style.append(("NOSPLIT", (0, -2), (-1, -1)))
    for index, column in enumerate(table.columns):
        if _indent(table, index):
            style.append(("LEFTPADDING", (index, 0), (index, -1), _PADDING + _INDENT))
        if table.rows and is_blank_column(table, index):
            style.append(("LINEBEFORE", (index, head), (index, -1), 0.4, RULE))
        if column is GAP:
            style.append(("LINEBELOW", (index, 0), (index, -1), 1, white))
    for number, row in enumerate(table.rows, head):
        whole = ((0, number), (-1, number))
        room = [sum(widths), *widths[1:]] if is_subheading(row) else inner
        texts = [typeset(cell, column.decimals) for cell, column in zip(row.cells, table.columns, strict=True)]
        cells.append([_cell(*each, _font(row)) for each in zip(texts, room, sides, strict=True)])
        if _font(row) == BOLD:
            style.append(("FONTNAME", *whole, BOLD))
        if is_subheading(row):
            style += [("SPAN", *whole), ("BACKGROUND", *whole, _SUBHEADING)]
            style += [("NOSPLIT", (0, number), (-1, number + 1))] if row is not table.rows[-1] else []
        elif row.tone in _SHADES:
            style.append(("BACKGROUND", *whole, _SHADES[row.tone]))
        if row.tone == "fail":
            style.append(("LINEBEFORE", (0, number), (0, number), 2.5, RED))
    return _splitting_grid(cells, widths, style, head)


def _splitting_grid(cells: list[list[Any]], widths: Sequence[float], style: list[Any], head: int = 0) -> Grid:
    """A row is split between pages only when no page could hold it."""
    return Grid(cells, list(widths), style=style, repeatRows=head, hAlign="LEFT", splitByRow=1, splitInRow=20)


def _cell(text: str, width: float, side: int, font: str) -> Any:
    """Use a Paragraph only where the text must wrap, because paragraphs are slow."""
    if width_of(legible(text), font) <= width - 2 * _PADDING:
        return legible(text)
    return paragraph(text, bold=font == BOLD, alignment=side)


def facts_flowable(facts: Sequence[Fact], width: int) -> Flowable:
    def widest(texts: Sequence[str], font: str) -> float:
        return min(width / 2.5, max((width_of(legible(text), font) for text in texts), default=0)) + 2 * _PADDING + 1

    figures = [fact for fact in facts if fact.is_figure]
    widths = [
        widest([fact.label for fact in facts], REGULAR),
        widest([typeset(fact.value, fact.decimals) for fact in figures], BOLD),
        widest([unit_text(fact.unit) for fact in figures], REGULAR),
    ]
    widths.append(max(4 * _PADDING + SIZE, width - sum(widths)))
    cells: list[list[Any]] = []
    style = [*_BASE, ("FONTNAME", (1, 0), (1, -1), BOLD), ("LEFTPADDING", (0, 0), (0, -1), 0)]
    for number, fact in enumerate(facts):
        label, value = _cell(fact.label, widths[0], TA_LEFT, REGULAR), typeset(fact.value, fact.decimals)
        working = paragraph(fact.working, textColor=GREY) if fact.working else ""
        if fact.is_figure:
            unit = "" if fact.value is None else legible(unit_text(fact.unit))
            cells.append([label, _cell(value, widths[1], TA_RIGHT, BOLD), unit, working])
            style += [("ALIGN", (1, number), (1, number), "RIGHT"), ("LEFTPADDING", (2, number), (2, number), 0)]
        else:
            cells.append([label, [paragraph(value, bold=True), *([working] if working else [])], "", ""])
            style.append(("SPAN", (1, number), (3, number)))
    return _splitting_grid(cells, widths, style) if cells else Spacer(0, 0)
