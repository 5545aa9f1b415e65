"""A bay plan as rectangles and words, in points from the top left corner. HTML and PDF draw the same ones."""

from collections.abc import Iterator

from msgspec import Struct

from loadcalc.reports.document import BayCell, BayLevel, BayPlan, PortKey
from loadcalc.reports.writers.escaping import printable

WIDTH = 510.0  # A4 within its margins
# Pale, so that black print is legible on each. A cell also names its port, for a printer without colour.
_FILLS = (
    "#a9d3f0", "#ffd98a", "#a8e0b8", "#f3b9d8", "#cfc2f0", "#f5f1a0",
    "#9fe3e0", "#f9bf9b", "#d3e29a", "#d9c3a8", "#c2cbe0", "#e9d5f5",
)  # fmt: skip
_INK, _GREY, _FAINT, _RED, _WHITE, _NO_PORT = "#111111", "#555555", "#bbbbbb", "#b3261e", "#ffffff", "#e6e6e6"
_MARGIN, _WIDEST_CELL, _CELL_HEIGHT, _LINE = 28.0, 34.0, 16.0, 9.0
_LETTER = 0.66  # of the type size: the width of a capital or a figure


class Rectangle(Struct, frozen=True):
    x: float
    y: float
    width: float
    height: float
    fill: str
    edge: str = _GREY
    weight: float = 0.4
    is_crossed: bool = False
    hint: str = ""  # shown when a pointer rests on it


class Words(Struct, frozen=True):
    x: float  # of their middle
    y: float  # of their baseline
    text: str
    size: float = 7.0
    colour: str = _INK
    is_bold: bool = False


class BaySheet:
    """The shapes of one plan, and the height that they take."""

    def __init__(self, plan: BayPlan) -> None:
        self._cell = min(_WIDEST_CELL, (WIDTH - _MARGIN) / len(plan.rows))
        self._size = min(7.0, self._cell / 3.3)
        self._lefts = {row: _MARGIN + index * self._cell for index, row in enumerate(plan.rows)}
        self.rectangles: list[Rectangle] = []
        self.words: list[Words] = []
        self.height = 0.0
        self._figures("row", {row: (f"{row:02}", _INK) for row in plan.rows}, is_bold=True)
        for number, level in enumerate(plan.levels):
            if number:  # the hatch covers
                self.rectangles.append(Rectangle(_MARGIN, self.height + 1, self._cell * len(plan.rows), 1.5, _GREY))
                self.height += 4
            self._level(level)
        self._key(plan)
        self.rectangles.sort(key=lambda each: each.weight)  # so that no neighbour covers a fault's edge

    def _figures(self, label: str, texts: dict[int, tuple[str, str]], *, is_bold: bool = False) -> None:
        self.height += _LINE
        y = self.height - 2
        self.words.append(Words(_MARGIN / 2, y, label, colour=_GREY))
        self.words += [
            Words(self._lefts[row] + self._cell / 2, y, text, self._size, colour, is_bold or colour == _RED)
            for row, (text, colour) in texts.items()
        ]

    def _level(self, level: BayLevel) -> None:
        self.height += 1
        for tier in level.tiers:
            self.words.append(Words(_MARGIN / 2, self.height + 10.5, f"{tier:02}", is_bold=True))
            for row, left in self._lefts.items():
                if cell := level.cells.get((row, tier)):
                    self.rectangles.append(_rectangle(cell, left, self.height, self._cell))
                    self.words += self._contents(cell, left + self._cell / 2)
            self.height += _CELL_HEIGHT
        loads = level.loads.items()
        self._figures(level.name, {row: (f"{each.mass:.1f}", _RED if each.is_over else _INK) for row, each in loads})
        if limits := {row: (f"{each.limit:.4g}", _GREY) for row, each in loads if each.limit}:
            self._figures("limit", limits)

    def _contents(self, cell: BayCell, x: float) -> Iterator[Words]:
        if cell.kind != "box":
            return
        is_faulty, code = "!" in cell.marks, printable(cell.port.code)
        colour = _RED if is_faulty else _INK
        if name := (code[2:] if len(code) == 5 else code[:3]) + cell.marks:
            size = min(self._size - 0.8, (self._cell - 2) / (_LETTER * len(name)))
            yield Words(x, self.height + 6.7, name, size, colour, bool(cell.marks))
        yield Words(x, self.height + 14, f"{cell.mass:.1f}", self._size, colour, is_faulty)

    def _key(self, plan: BayPlan) -> None:
        entries = [(printable(port.code)[:30], port_colour(port)) for port in plan.ports]
        entries += [(text, "") for text in plan.marks_in_words]
        x = WIDTH
        for text, fill in entries:
            width = 7 * _LETTER * len(text)
            if x + width + 12 > WIDTH:
                x, self.height = _MARGIN, self.height + _LINE + 2
            if fill:
                self.rectangles.append(Rectangle(x, self.height - 7, 9, 7, fill))
                x += 12
            self.words.append(Words(x + width / 2, self.height - 1, text, colour=_GREY))
            x += width + 10
        self.height += 2


def port_colour(port: PortKey) -> str:
    return _NO_PORT if port.number is None else _FILLS[port.number % len(_FILLS)]


def _rectangle(cell: BayCell, x: float, y: float, width: float) -> Rectangle:
    if cell.kind != "box":
        return Rectangle(x, y, width, _CELL_HEIGHT, _WHITE, _FAINT, 0.3, cell.kind == "taken")
    edge, weight = (_RED, 1.8) if "!" in cell.marks else (_INK, 1.1) if cell.marks else (_GREY, 0.4)
    return Rectangle(x, y, width, _CELL_HEIGHT, port_colour(cell.port), edge, weight, hint=printable(cell.names))
