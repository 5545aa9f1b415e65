"""The report as lines of text, for a terminal (`table`) or a file (`plain`)."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from operator import le
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace
from rich.cells import cell_len

from loadcalc.reports import document as model
from loadcalc.reports.document import Block, Document, Table, cell_text
from loadcalc.reports.writers.escaping import inert_line, printable
from loadcalc.reports.writers.imprint import DISCLAIMER, dated_provenance, provenance, report_time
from loadcalc.reports.writers.layout import column_runs, fitted
from loadcalc.reports.writers.lines import Line, styled, wrap
from loadcalc.reports.writers.plots import CHART_ROWS, chart_key, chart_lines
from loadcalc.reports.writers.sketches import drawing_lines, plan_lines

if TYPE_CHECKING:
    from rich.text import Text

STYLES = {"pass": "green", "fail": "bold red", "warning": "yellow", "note": "", "strong": "bold", None: ""}
BANNERS = {
    "pass": "bold green",
    "fail": "bold reverse red",
    "error": "bold reverse red",
    "incomplete": "bold reverse yellow",
}
_GAP = 2
_NARROWEST_TEXT = 14


class Screen(Struct, frozen=True):
    """The size and abilities of the terminal. The defaults suit a file."""

    width: int = 80
    unicode: bool = False
    colour: bool = False
    height: int | None = None  # lines; None for a file
    dated: bool = False  # text in a file is not, so that two runs can be compared
    chart_rows: int = CHART_ROWS


def write_text(document: Document, screen: Screen) -> str:
    if document.is_brief:
        screen = replace(screen, width=min(screen.width, 80), height=None)
    page = _Page(screen)
    lines = list(page.document(document))
    if document.status and screen.height and len(lines) >= screen.height:
        lines += page.reminder(document)
    return page.printed(lines)


def write_screenful(document: Document, screen: Screen, height: int | None, footer: str) -> str:
    """As much as fits in `height` lines. A picture is shown whole or not at all; text that is cut says so."""
    page = _Page(screen)
    lines, room = list(page.opening(document)), max(3, height - 1) if height else sys.maxsize
    for block in document.blocks:
        more = [styled(), *page.block(block)]
        if not isinstance(block, model.Picture) or len(lines) + len(more) <= room:
            lines += more
    if len(lines) > room:
        lines = [line for line in lines if line.plain]
    if len(lines) > room:
        lines[room - 1 :] = [styled(f"... {len(lines) - room + 1} more lines: enlarge the window", "bold")]
    return page.printed([*lines, styled(printable(footer), "dim")])


def styled_lines(document: Document, screen: Screen) -> "list[Text]":
    """The verdict, if there is one, and the blocks, for a program that draws the screen itself."""
    from rich.text import Text

    page = _Page(screen)
    lines = list(page.verdict(document))
    for block in document.blocks:
        lines += [*[styled()] * bool(lines), *page.block(block)]
    return [Text.assemble(*line.pieces) for line in lines]


class _Page:
    def __init__(self, screen: Screen) -> None:
        self.screen = screen
        self.rule = "─" if screen.unicode else "-"

    def printed(self, lines: Iterable[Line]) -> str:
        texts = (line.coloured() if self.screen.colour else line.plain.rstrip() for line in lines)
        return "".join(inert_line(f"{text}\n") for text in texts)

    def wrapped(self, text: str, style: str = "", *, first: str = "") -> Iterator[Line]:
        for number, line in enumerate(wrap(printable(text), self.screen.width - len(first))):
            yield Line((" " * len(first) if number else first, ""), (line, style))

    def verdict(self, judged: Document | model.Heading) -> Iterator[Line]:
        if judged.status:
            word = judged.status.upper()
            first, *others = self.wrapped(judged.verdict, first=f"{word}  ")
            yield Line((word, BANNERS[judged.status]), (first.plain[len(word) :], ""))
            yield from others

    def reminder(self, document: Document) -> Iterator[Line]:
        """Repeat the failures and the verdict at the end, because the top of a long report scrolls away."""
        for block in takewhile(lambda each: not isinstance(each, model.Heading), document.blocks):
            if isinstance(block, model.Text) and block.tone == "fail":
                yield from (styled(), *self.block(block))
        yield from (styled(), *self.verdict(document))

    def opening(self, document: Document) -> Iterator[Line]:
        yield from self.verdict(document)
        yield from self.wrapped(document.full_title, "bold")
        for line in document.head_lines:
            yield from self.wrapped(line)

    def document(self, document: Document) -> Iterator[Line]:
        yield from self.opening(document)
        for block in document.blocks:
            yield styled()
            yield from self.block(block)
        if document.always_signed:
            yield from self.signatures(document.signatures)
        yield styled()
        yield from self.wrapped(
            dated_provenance(document, report_time()) if self.screen.dated else provenance(document), "dim"
        )
        yield from self.wrapped(DISCLAIMER, "dim")

    def signatures(self, signers: Sequence[str]) -> Iterator[Line]:
        margin = max(map(len, signers), default=0)
        room = max(4, min(self.screen.width, 80) - margin - len("  Name  Signed  Date ")) // 5
        for signer in signers:
            yield from (styled(), styled())
            yield styled(f"{signer:<{margin}}  Name {'_' * 2 * room} Signed {'_' * 2 * room} Date {'_' * room}")

    def block(self, block: Block) -> Iterator[Line]:
        if isinstance(block, model.Heading):
            yield styled(("═" if self.screen.unicode else "=") * self.screen.width)
            yield from self.wrapped(block.text, "bold")
            yield from self.verdict(block)
            return
        tone = STYLES[block.tone] if isinstance(block, model.Text) else ""
        if block.title:
            yield from self.wrapped(block.title, f"bold {tone}")
        if isinstance(block, model.Text):
            for line in block.lines:
                yield from self.wrapped(line, tone.removeprefix("bold "), first="- " if block.title else "")
        elif isinstance(block, model.Facts):
            yield from self.facts(block.facts)
        elif isinstance(block, Table):
            yield from self.table(block)
        elif isinstance(block, model.BayPlan):
            from loadcalc.reports.writers.bays.text import bay_key, bay_lines

            yield from bay_lines(block, self.screen.width, unicode=self.screen.unicode)
            if key := bay_key(block):
                yield from self.wrapped(key)
        elif isinstance(block, model.Chart):
            yield from map(
                styled, chart_lines(block, self.screen.width, unicode=self.screen.unicode, rows=self.screen.chart_rows)
            )
            if key := chart_key(block, unicode=self.screen.unicode):
                yield from self.wrapped(key)
        else:
            width, unicode = self.screen.width, self.screen.unicode
            if isinstance(block, model.Drawing):
                yield from map(styled, drawing_lines(block, width, unicode=unicode))
            else:
                yield from map(styled, plan_lines(block, width, unicode=unicode))
            if block.caption:
                yield from self.wrapped(block.caption, "dim")

    def facts(self, facts: Sequence[model.Fact]) -> Iterator[Line]:
        """Figures line up on their last digit; words start where the figures do."""
        values = [printable(cell_text(fact.value, fact.decimals)) for fact in facts]
        figures = [fact.is_figure for fact in facts]
        label_width = min(max((cell_len(fact.label) for fact in facts), default=0), self.screen.width // 2)
        figure_width = max(
            (cell_len(text) for text, is_figure in zip(values, figures, strict=True) if is_figure), default=0
        )
        unit_width = max((len(fact.unit) for fact in facts), default=0)
        for fact, value, is_figure in zip(facts, values, figures, strict=True):
            if is_figure:
                value = f"{value:>{figure_width}} {'' if fact.value is None else fact.unit:<{unit_width}}"
            cells = [fact.label, value, fact.working]
            value_width = min(cell_len(value), self.screen.width - label_width - _GAP - (16 if fact.working else 0))
            widths = [
                label_width,
                value_width,
                max(1, self.screen.width - label_width - value_width - 2 * _GAP),
            ]
            yield from self.row(cells, widths, [False] * 3, "")

    def table(self, table: Table) -> Iterator[Line]:
        numeric = [column.decimals is not None for column in table.columns]
        body = [
            [printable(cell_text(cell, column.decimals)) for cell, column in zip(row.cells, table.columns, strict=True)]
            for row in table.rows
        ]
        natural = [
            max(
                [
                    *map(cell_len, printable(column.title).split()),
                    len(column.unit),
                    *map(cell_len, {row[index] for row in body}),
                    1,
                ]
            )
            for index, column in enumerate(table.columns)
        ]
        least = [
            width if figures else min(width, _NARROWEST_TEXT) for width, figures in zip(natural, numeric, strict=True)
        ]
        for number, part in enumerate(column_runs(least, self.screen.width, _GAP)):
            widths = fitted(
                [natural[index] for index in part], [least[index] for index in part], self.screen.width, _GAP
            )
            right = [numeric[index] for index in part]
            if number:
                yield styled()
            yield from self.row([table.columns[index].title for index in part], widths, right, "bold", low=True)
            if any(table.columns[index].unit for index in part):
                yield from self.row([table.columns[index].unit for index in part], widths, right, "")
            yield styled(self.rule * (sum(widths) + _GAP * (len(part) - 1)), "dim")
            for cells, row in zip(body, table.rows, strict=True):
                yield from self.row([cells[index] for index in part], widths, right, STYLES[row.tone])
        for note in table.notes:
            yield from self.wrapped(note)

    def row(
        self, cells: list[str], widths: list[int], right: list[bool], style: str, *, low: bool = False
    ) -> Iterator[Line]:
        """Cells that wrap start on one line, or with `low` end on one, as headings do."""
        if (whole := "".join(cells)).isascii() and whole.isprintable() and all(map(le, map(len, cells), widths)):
            sized = zip(cells, widths, right, strict=True)
            yield styled(
                (" " * _GAP).join([cell.rjust(width) if flush else cell.ljust(width) for cell, width, flush in sized]),
                style,
            )
            return
        stacks = [
            [cell] if cell_len(cell) <= width else wrap(cell, width)
            for cell, width in zip(map(printable, cells), widths, strict=True)
        ]
        height = max(map(len, stacks))
        stacks = [[""] * (height - len(stack)) + stack for stack in stacks] if low else stacks
        for level in range(height):
            texts = [stack[level] if level < len(stack) else "" for stack in stacks]
            padded = [
                " " * (width - cell_len(text)) + text if flush else text + " " * (width - cell_len(text))
                for text, width, flush in zip(texts, widths, right, strict=True)
            ]
            yield styled((" " * _GAP).join(padded), style)
