"""The report as lines of text, for a terminal (`table`) or a file (`plain`)."""

import io
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import takewhile
from operator import le
from typing import TYPE_CHECKING, cast

from msgspec import Struct
from msgspec.structs import replace
from rich.cells import cell_len
from rich.text import Text as Styled

from loadcalc.reports import document as model
from loadcalc.reports.document import Block, Document, Table, cell_text
from loadcalc.reports.writers.escaping import inert_line, printable
from loadcalc.reports.writers.imprint import DISCLAIMER, dated_provenance, provenance, report_time
from loadcalc.reports.writers.layout import column_runs, fitted
from loadcalc.reports.writers.plots import CHART_ROWS, chart_key, chart_lines
from loadcalc.reports.writers.sketches import drawing_lines, plan_lines

if TYPE_CHECKING:
    from rich.console import Console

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
        more = [Styled(), *page.block(block)]
        if not isinstance(block, model.Picture) or len(lines) + len(more) <= room:
            lines += more
    if len(lines) > room:
        lines = [line for line in lines if line.plain]
    if len(lines) > room:
        lines[room - 1 :] = [Styled(f"... {len(lines) - room + 1} more lines: enlarge the window", "bold")]
    return page.printed([*lines, Styled(printable(footer), "dim")])


def styled_lines(document: Document, screen: Screen) -> list[Styled]:
    """The verdict, if there is one, and the blocks, for a program that draws the screen itself."""
    page = _Page(screen)
    lines = list(page.verdict(document))
    for block in document.blocks:
        lines += [*[Styled()] * bool(lines), *page.block(block)]
    return lines


class _Page:
    def __init__(self, screen: Screen) -> None:
        self.screen = screen
        self.rule = "─" if screen.unicode else "-"

    @cached_property
    def console(self) -> "Console":
        """Only colour needs it, and it is slow to import."""
        from rich.console import Console

        return Console(
            file=io.StringIO(),
            width=self.screen.width,
            force_terminal=True,
            color_system="standard",
            legacy_windows=False,
        )

    def printed(self, lines: Iterable[Styled]) -> str:
        return "".join(inert_line(self._printed(line)) for line in lines)

    def _printed(self, line: Styled) -> str:
        if not (self.screen.colour and (line.style or line.spans)):  # the console is slow for a long list
            return f"{line.plain.rstrip()}\n"
        line.rstrip()
        with self.console.capture() as captured:
            self.console.print(line, soft_wrap=True)
        return captured.get()

    def wrapped(self, text: str, style: str = "", *, first: str = "", width: int | None = None) -> Iterator[Styled]:
        room = (width or self.screen.width) - len(first)
        no_console = cast("Console", None)  # rich uses it only to justify text
        for number, line in enumerate(Styled(printable(text)).wrap(no_console, room, overflow="fold")):
            yield Styled.assemble(" " * len(first) if number else first, (line.plain.rstrip(), style))

    def verdict(self, judged: Document | model.Heading) -> Iterator[Styled]:
        if judged.status:
            word = judged.status.upper()
            for number, line in enumerate(self.wrapped(judged.verdict, first=f"{word}  ")):
                if number == 0:
                    line.stylize(BANNERS[judged.status], 0, len(word))
                yield line

    def reminder(self, document: Document) -> Iterator[Styled]:
        """Repeat the failures and the verdict at the end, because the top of a long report scrolls away."""
        for block in takewhile(lambda each: not isinstance(each, model.Heading), document.blocks):
            if isinstance(block, model.Text) and block.tone == "fail":
                yield from (Styled(), *self.block(block))
        yield from (Styled(), *self.verdict(document))

    def opening(self, document: Document) -> Iterator[Styled]:
        yield from self.verdict(document)
        yield from self.wrapped(document.full_title, "bold")
        for line in document.head_lines:
            yield from self.wrapped(line)

    def document(self, document: Document) -> Iterator[Styled]:
        yield from self.opening(document)
        for block in document.blocks:
            yield Styled()
            yield from self.block(block)
        if document.always_signed:
            yield from self.signatures(document.signatures)
        yield Styled()
        yield from self.wrapped(
            dated_provenance(document, report_time()) if self.screen.dated else provenance(document), "dim"
        )
        yield from self.wrapped(DISCLAIMER, "dim")

    def signatures(self, signers: Sequence[str]) -> Iterator[Styled]:
        margin = max(map(len, signers), default=0)
        room = max(4, min(self.screen.width, 80) - margin - len("  Name  Signed  Date ")) // 5
        for signer in signers:
            yield from (Styled(), Styled())
            yield Styled(f"{signer:<{margin}}  Name {'_' * 2 * room} Signed {'_' * 2 * room} Date {'_' * room}")

    def block(self, block: Block) -> Iterator[Styled]:
        if isinstance(block, model.Heading):
            yield Styled(("═" if self.screen.unicode else "=") * self.screen.width)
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
                Styled, chart_lines(block, self.screen.width, unicode=self.screen.unicode, rows=self.screen.chart_rows)
            )
            if key := chart_key(block, unicode=self.screen.unicode):
                yield from self.wrapped(key)
        else:
            width, unicode = self.screen.width, self.screen.unicode
            if isinstance(block, model.Drawing):
                yield from map(Styled, drawing_lines(block, width, unicode=unicode))
            else:
                yield from map(Styled, plan_lines(block, width, unicode=unicode))
            if block.caption:
                yield from self.wrapped(block.caption, "dim")

    def facts(self, facts: Sequence[model.Fact]) -> Iterator[Styled]:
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

    def table(self, table: Table) -> Iterator[Styled]:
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
                yield Styled()
            yield from self.row([table.columns[index].title for index in part], widths, right, "bold", low=True)
            if any(table.columns[index].unit for index in part):
                yield from self.row([table.columns[index].unit for index in part], widths, right, "")
            yield Styled(self.rule * (sum(widths) + _GAP * (len(part) - 1)), "dim")
            for cells, row in zip(body, table.rows, strict=True):
                yield from self.row([cells[index] for index in part], widths, right, STYLES[row.tone])
        for note in table.notes:
            yield from self.wrapped(note)

    def row(
        self, cells: list[str], widths: list[int], right: list[bool], style: str, *, low: bool = False
    ) -> Iterator[Styled]:
        """Cells that wrap start on one line, or with `low` end on one, as headings do."""
        if (whole := "".join(cells)).isascii() and whole.isprintable() and all(map(le, map(len, cells), widths)):
            sized = zip(cells, widths, right, strict=True)
            yield Styled(
                (" " * _GAP).join([cell.rjust(width) if flush else cell.ljust(width) for cell, width, flush in sized]),
                style,
            )
            return
        stacks = [
            [cell] if cell_len(cell) <= width else [line.plain for line in self.wrapped(cell, width=width)]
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
            yield Styled((" " * _GAP).join(padded), style)
