"""A document's blocks, one after another."""

import io
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, NextPageTemplate, PageBreak, Spacer
from reportlab.platypus import Table as Grid

from loadcalc.reports.document import (
    BayPlan,
    Block,
    Chart,
    Document,
    Facts,
    Heading,
    Picture,
    Status,
    Table,
    Text,
)
from loadcalc.reports.writers.imprint import report_time
from loadcalc.reports.writers.paper import is_long, page_groups
from loadcalc.reports.writers.pdf.bays import BayFlowable
from loadcalc.reports.writers.pdf.fonts import BROWN, GREY, INK, NAVY, RED, paragraph, register_fonts
from loadcalc.reports.writers.pdf.pages import HEIGHTS, STATUS_COLOURS, WIDTHS, Pages, Part, Stamp
from loadcalc.reports.writers.pdf.tables import facts_flowable, table_flowables

_SPACE = 9
_START_OF_LONG = 110  # a long block starts on this page only if there is room for its title and some rows
_LONGEST_VERDICT = 1500  # characters
_SMALLEST_PAPER = 125  # percent of the page that a signed paper may take before it is scaled down: type of 6.4 pt
_MOST_ROWS = 130
_NO_PADDING: list[Any] = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
_CALLOUTS = {"fail": (RED, 5.0, HexColor("#fbe9e7")), "warning": (BROWN, 1.5, HexColor("#fff8e1"))}


def write_pdf(document: Document) -> bytes:
    register_fonts()
    story, turn = _one_page(document) or _pages(document)
    output = io.BytesIO()
    Pages(output, document, report_time(), turn).write(story)
    return output.getvalue()


def _one_page(document: Document) -> tuple[list[Flowable], str] | None:
    """A sheet, or a paper that is signed under its figures if that stays legible. With the direction of its page.

    It is laid out wider and wider until, scaled down to the page, it fits.
    """
    is_sheet = document.layout == "sheet"
    if not is_sheet and not (document.always_signed and _is_short(document)):
        return None
    turn = "sideways" if is_sheet else "upright"
    for percent in range(100, 300 if is_sheet else _SMALLEST_PAPER + 1, 5):
        width = WIDTHS[turn] * percent // 100
        story = list((_judgement if is_sheet else _opening)(document, width))  # a sheet's title is in the page's head
        for block in document.blocks:
            story += [] if isinstance(block, Heading) else [Spacer(0, _SPACE), *_block(block, width)]
        story += [Spacer(0, _SPACE), _signatures(document.signatures, width, heights=(24, 22, 20, 11))]
        height = sum(each.wrap(width, inf)[1] + each.getSpaceBefore() + each.getSpaceAfter() for each in story)
        if fits := height <= HEIGHTS[turn] * percent / 100:
            break
    if not fits and not is_sheet:
        return None
    scaled = Grid([[story]], [width], style=_NO_PADDING, hAlign="LEFT")
    return [_Scaled(scaled, width, min(100 / percent, HEIGHTS[turn] / height))], turn


class _Scaled(Flowable):
    def __init__(self, content: Flowable, width: int, scale: float) -> None:
        super().__init__()
        self._content, self._scale = content, scale
        self.width, self.height = (scale * size for size in content.wrap(width, inf))

    def draw(self) -> None:
        self.canv.scale(self._scale, self._scale)
        self._content.drawOn(self.canv, 0, 0)


def _is_short(document: Document) -> bool:
    """Whether it is one upright part, with few enough rows that one page is worth trying."""
    rows = sum(len(block.rows) for block in document.blocks if isinstance(block, Table))
    is_one_part = not any(isinstance(block, Heading) for block in document.blocks)
    return is_one_part and rows <= _MOST_ROWS and not any(group.sideways for group in page_groups(document))


def _pages(document: Document) -> tuple[list[Flowable], str]:
    """With the direction of the first page."""
    groups = page_groups(document)
    directions = ["sideways" if group.sideways else "upright" for group in groups]
    story: list[Flowable] = list(_opening(document, WIDTHS[directions[0]]))
    for group, direction in zip(groups, directions, strict=True):
        if group is not groups[0]:
            story += [NextPageTemplate(direction), PageBreak()]
        is_signed = group is groups[-1] and document.signatures
        closing = [Spacer(0, 2 * _SPACE), _signatures(document.signatures, WIDTHS[direction])] if is_signed else []
        story += _flowables(group.blocks, WIDTHS[direction], closing)
    return story, directions[0]


def _flowables(blocks: Sequence[Block], width: int, closing: list[Flowable]) -> Iterator[Flowable]:
    for number, block in enumerate(blocks, 1):
        if isinstance(block, Heading):
            yield from (Part(block), paragraph(block.text, 12, bold=True), *_judgement(block, width))
            continue
        yield Spacer(0, _SPACE)
        if is_long(block):
            yield from (CondPageBreak(_START_OF_LONG), *_block(block, width))
        elif number < len(blocks):
            yield KeepTogether(list(_block(block, width)))
        else:  # so that the signatures are never alone on a page
            yield KeepTogether([*_block(block, width), *closing])
            return
    yield from closing


def _opening(document: Document, width: int) -> Iterator[Flowable]:
    yield paragraph(document.full_title, 14, bold=True)
    for line in document.head_lines:
        yield paragraph(line, 9.5, spaceBefore=2)
    yield from _judgement(document, width)


def _judgement(judged: Document | Heading, width: int) -> Iterator[Flowable]:
    if judged.status:
        yield Spacer(0, 6)
        fits_a_box = len(judged.verdict) <= _LONGEST_VERDICT
        yield _verdict(judged.status, judged.verdict if fits_a_box else "", width)
        if not fits_a_box:
            yield paragraph(judged.verdict, bold=True, spaceBefore=4)


def _verdict(status: Status, text: str, width: int) -> Flowable:
    stamp, passed = Stamp(status), status == "pass"
    style: list[Any] = [
        ("BOX", (0, 0), (-1, -1), 0.6 if passed else 2.2, STATUS_COLOURS[status]),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("TOPPADDING", (0, 0), (-1, -1), 5),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 5),
    ]
    cells = [[stamp, paragraph(text, 8.5, bold=not passed)]]
    return Grid(cells, [stamp.width + 10, width - stamp.width - 10], style=style)


def _block(block: Text | Facts | Table | Picture | BayPlan, width: int) -> Iterator[Flowable]:
    if isinstance(block, Text):
        yield from _text(block, width)
        return
    if block.title:
        yield _title(block.title, NAVY)
    if isinstance(block, Facts):
        yield facts_flowable(block.facts, width)
    elif isinstance(block, Table):
        yield from table_flowables(block, width)
        yield from map(_caption, block.notes)
    elif isinstance(block, BayPlan):
        yield BayFlowable(block)
    else:
        from loadcalc.reports.writers.pdf.pictures import PictureFlowable

        yield PictureFlowable(block)
        if not isinstance(block, Chart) and block.caption:
            yield _caption(block.caption)


def _title(text: str, colour: Any) -> Flowable:
    return paragraph(text, 9.5, bold=True, textColor=colour, spaceAfter=2.5)


def _caption(text: str) -> Flowable:
    return paragraph(text, 7.2, textColor=GREY, spaceBefore=1.5)


def _text(block: Text, width: int) -> list[Flowable]:
    callout = _CALLOUTS.get(block.tone or "")
    lines = [
        *([_title(block.title, callout[0] if callout else NAVY)] if block.title else []),
        *(
            paragraph(line, bold=block.tone == "strong", bullet=bool(block.title), spaceAfter=1.5)
            for line in block.lines
        ),
    ]
    if callout is None or not lines:
        return lines
    colour, weight, shade = callout
    style: list[Any] = [
        ("LINEBEFORE", (0, 0), (0, -1), weight, colour, "butt"),
        ("BACKGROUND", (0, 0), (-1, -1), shade),
        ("LEFTPADDING", (0, 0), (-1, -1), 8),
        ("TOPPADDING", (0, 1), (-1, -1), 0),
        ("BOTTOMPADDING", (0, 0), (-1, -2), 1.5),
    ]
    return [Grid([[line] for line in lines], [width], style=style, splitInRow=20)]


def _signatures(signers: Sequence[str], page_width: int, heights: Sequence[int] = (30, 32, 28, 14)) -> Flowable:
    gap = 18
    width = min(page_width / 2, (page_width + gap) / len(signers)) - gap
    rows: list[list[Any]] = [
        [cell for signer in signers for cell in (paragraph(signer, bold=True), "")],
        *([cell for _ in signers for cell in (_caption(word), "")] for word in ("Name", "Signature", "Date")),
    ]
    style: list[Any] = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    style += [("LINEABOVE", (2 * index, 1), (2 * index, -1), 0.5, INK) for index in range(len(signers))]
    widths = [width, gap] * len(signers)
    return Grid([row[:-1] for row in rows], widths[:-1], list(heights), style=style, hAlign="LEFT", splitByRow=0)
