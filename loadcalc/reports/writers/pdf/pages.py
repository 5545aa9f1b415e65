"""The head and foot of every page, and the file's own properties."""

from datetime import datetime
from typing import Any

from reportlab.lib.colors import HexColor, white
from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from loadcalc.reports.document import Document, Heading, Status
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.imprint import DISCLAIMER, dated_provenance, page_statuses, running_head, shortened
from loadcalc.reports.writers.pdf.fonts import BOLD, BROWN, GREEN, GREY, INK, RED, REGULAR, legible, width_of
from loadcalc.version import __version__

_MARGIN, _HEAD, _FOOT = 42.5, 58.0, 50.0  # from the edges; the last two to their rules
_SIZES = {"upright": A4, "sideways": landscape(A4)}
_STAMP_SIZE, _STAMP_HEIGHT = 13.0, 22.0
TALLEST_PICTURE = 640.0  # points: what a page has left under a title and over a caption
WIDTHS = {turn: int(size[0] - 2 * _MARGIN) for turn, size in _SIZES.items()}
HEIGHTS = {turn: size[1] - _HEAD - _FOOT - 14 for turn, size in _SIZES.items()}
_PAGE_COUNT = "page-count"
STATUS_COLOURS = {"pass": GREEN, "fail": RED, "error": RED, "incomplete": BROWN}


class Stamp(Flowable):
    """The status in a box. Any status but a pass is light on dark, so that it shows without colour."""

    def __init__(self, status: Status, words: str = "", scale: float = 1.0) -> None:
        super().__init__()
        self._status, self._words, self._scale = status, words or status.upper(), scale
        self.width, self.height = scale * (width_of(self._words, BOLD, _STAMP_SIZE) + 22), scale * _STAMP_HEIGHT

    def draw(self) -> None:
        canvas, colour = self.canv, STATUS_COLOURS[self._status]
        canvas.setStrokeColor(colour)
        canvas.setFillColor(colour)
        canvas.rect(0, 0, self.width, self.height, fill=self._status != "pass")
        canvas.setFillColor({"pass": GREEN, "incomplete": HexColor("#ffd54a")}.get(self._status, white))
        canvas.setFont(BOLD, self._scale * _STAMP_SIZE)
        canvas.drawCentredString(self.width / 2, self._scale * 6.3, self._words)


class Part(Flowable):
    """Starts a part: it is named in the head of its pages, and in the reader's list of contents."""

    def __init__(self, heading: Heading) -> None:
        super().__init__()
        self.heading = heading

    def draw(self) -> None:
        key = f"page-{self.canv.getPageNumber()}"
        self.canv.bookmarkPage(key)
        self.canv.addOutlineEntry(shortened(self.heading.text), key)


class Pages(BaseDocTemplate):
    def __init__(self, output: Any, document: Document, time: datetime, first_turn: str) -> None:
        super().__init__(
            output,
            pagesize=A4,
            pageTemplates=[self._template(turn) for turn in sorted(_SIZES, key=lambda turn: turn != first_turn)],
            title=printable(document.full_title),
            subject=running_head(document)[0],
            author="",
            creator=f"loadcalc {__version__}",
            lang="en",
            invariant=True,
            initialFontName=REGULAR,
        )
        self._document, self._time, self._part = document, time, Heading("")

    def _template(self, turn: str) -> PageTemplate:
        frame = Frame(_MARGIN, _FOOT + 6, WIDTHS[turn], HEIGHTS[turn], 0, 0, 0, 0)
        return PageTemplate(
            turn, [frame], onPageEnd=lambda canvas, _: self._decorate(canvas, turn), pagesize=_SIZES[turn]
        )

    def write(self, flowables: list[Flowable]) -> None:
        self.build(flowables, canvasmaker=_CountingCanvas)

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Part):
            self._part = flowable.heading

    def _decorate(self, canvas: Canvas, turn: str) -> None:
        document, room = self._document, float(WIDTHS[turn])
        right, head = _MARGIN + room, _SIZES[turn][1] - _HEAD
        canvas.setDateFormatter(lambda *_: f"D:{self._time:%Y%m%d%H%M%S}+00'00'")
        canvas.saveState()
        status, overall = page_statuses(document, self._part)
        stamps = [Stamp(status)] if status else []
        if overall and document.status:
            stamps.append(Stamp(document.status, overall, scale=0.6))
        for stamp in stamps:
            stamp.drawOn(canvas, _MARGIN + room - stamp.width, head + 4)
            room -= stamp.width + 8
        ship, title = running_head(document)
        canvas.setFillColor(INK)
        _line(canvas, ship, head + 16, BOLD, 8, room)
        _line(canvas, "  /  ".join(filter(None, (title, shortened(self._part.text)))), head + 5, REGULAR, 8, room)
        canvas.setLineWidth(0.6)
        canvas.lines([(_MARGIN, head, right, head), (_MARGIN, _FOOT, right, _FOOT)])
        canvas.setFillColor(GREY)
        _line(canvas, dated_provenance(document, self._time), _FOOT - 10, REGULAR, 7, WIDTHS[turn] - 70)
        _line(canvas, DISCLAIMER, _FOOT - 19, REGULAR, 7, WIDTHS[turn])
        # The count is known only at the end, so each page refers to a form that is filled in then.
        canvas.translate(right - 14, _FOOT - 10)
        canvas.drawRightString(0, 0, f"Page {canvas.getPageNumber()} of ")
        canvas.doForm(_PAGE_COUNT)
        canvas.restoreState()


class _CountingCanvas(Canvas):
    def save(self) -> None:
        count = self.getPageNumber() - 1
        self.beginForm(_PAGE_COUNT, 0, -5, 40, 10)
        self.setFont(REGULAR, 7)
        self.drawString(0, 0, str(count))
        self.endForm()
        super().save()


def _line(canvas: Canvas, text: str, height: float, font: str, size: float, room: float) -> None:
    """One line, in smaller type if it is long, and cut only if that is not enough."""
    text = legible(text)
    size = max(5.5, min(size, size * room / (width_of(text, font, size) or 1)))
    while width_of(text, font, size) > room + 0.01:
        text = shortened(text, len(text) - 1)
    canvas.setFont(font, size)
    canvas.drawString(_MARGIN, height, text)
