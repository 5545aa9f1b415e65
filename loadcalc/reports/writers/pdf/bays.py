"""A bay plan for the PDF report."""

from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable

from loadcalc.reports.document import BayPlan
from loadcalc.reports.writers.bays.shapes import WIDTH, BaySheet
from loadcalc.reports.writers.pdf.fonts import BOLD, REGULAR, legible
from loadcalc.reports.writers.pdf.pages import TALLEST_PICTURE


class BayFlowable(Flowable):
    def __init__(self, plan: BayPlan) -> None:
        super().__init__()
        self._sheet = BaySheet(plan)
        self._scale = min(1.0, TALLEST_PICTURE / self._sheet.height)
        self.width, self.height = self._scale * WIDTH, self._scale * self._sheet.height

    def draw(self) -> None:
        canvas, height = self.canv, self._sheet.height
        canvas.scale(self._scale, self._scale)
        for each in self._sheet.rectangles:
            left, right, top, bottom = each.x, each.x + each.width, height - each.y, height - each.y - each.height
            canvas.setFillColor(HexColor(each.fill))
            canvas.setStrokeColor(HexColor(each.edge))
            canvas.setLineWidth(each.weight)
            canvas.rect(left, bottom, each.width, each.height, fill=1)
            if each.is_crossed:
                canvas.lines([(left, bottom, right, top), (left, top, right, bottom)])
        for words in self._sheet.words:
            canvas.setFillColor(HexColor(words.colour))
            canvas.setFont(BOLD if words.is_bold else REGULAR, words.size)
            canvas.drawCentredString(words.x, height - words.y, legible(words.text))
