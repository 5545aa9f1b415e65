"""Charts in characters: braille dots where the console has them, ASCII where not."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, floor, log10

from loadcalc.reports.document import Chart, Point, Series
from loadcalc.reports.writers.escaping import printable

CHART_ROWS = 12
WIDEST = 110
_BRAILLE_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_SYMBOLS = {"guide": ".,", "limit": "=x^", "second": "+o~", "main": "*#%", "point": "OXV"}  # the last is drawn on top


class Canvas:
    """A grid of characters over a range of x and y."""

    def __init__(self, columns: int, rows: int, xs: Point, ys: Point) -> None:
        self.cells = [[" "] * columns for _ in range(rows)]
        self.columns, self.rows, self._xs, self._ys = columns, rows, xs, ys

    def locate(self, x: float, y: float) -> Point:
        """Column and row, with the middle of the top left character at (0.5, 0.5)."""
        (left, right), (bottom, top) = self._xs, self._ys
        return 0.5 + (x - left) / (right - left) * (self.columns - 1), 0.5 + (top - y) / (top - bottom) * (
            self.rows - 1
        )

    def line(self, points: Sequence[Point], symbol: str | None, *, behind: bool = False) -> None:
        """Joins the points with `symbol`, or with braille dots for None. One `behind` covers nothing."""
        spots = [self.locate(*point) for point in points]
        for (x1, y1), (x2, y2) in pairwise(spots if len(spots) > 1 else spots * 2):
            steps = max(1, min(2000, ceil(4 * max(abs(x2 - x1), abs(y2 - y1)))))
            for step in range(steps + 1):
                self._mark(x1 + (x2 - x1) * step / steps, y1 + (y2 - y1) * step / steps, symbol, behind)

    def _mark(self, column: float, row: float, symbol: str | None, behind: bool) -> None:
        if not (0 <= column < self.columns and 0 <= row < self.rows):
            return
        if behind and self.cells[int(row)][int(column)] != " ":
            return
        if symbol is None:
            dots = ord(self.cells[int(row)][int(column)]) - 0x2800
            bit = _BRAILLE_BITS[int(row % 1 * 4)][int(column % 1 * 2)]
            symbol = chr(0x2800 + ((dots if 0 <= dots < 256 else 0) | bit))
        self.cells[int(row)][int(column)] = symbol

    def lines(self) -> list[str]:
        return ["".join(row).rstrip() for row in self.cells]


def round_step(span: float, count: int) -> float:
    """The smallest round step that covers `span` in `count` steps.

    >>> round_step(75, 8), round_step(3.5, 8)
    (10.0, 0.5)
    """
    least = (span or 1.0) / count
    power = 10.0 ** floor(log10(least))
    return next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= least * (1 - 1e-9))


def chart_lines(chart: Chart, width: int, *, unicode: bool, rows: int = CHART_ROWS) -> list[str]:
    drawn = [series for series in chart.series if series.role != "area" and series.points]
    scaled = [point for series in drawn if series.role != "guide" for point in series.points]
    if not scaled:
        return []
    xs, ys = [x for x, _ in scaled], [y for _, y in scaled]
    y_step = round_step(max(ys) - min(ys), rows // 2)
    # Do not extend the scale for a dip that is smaller than one row.
    low, high = floor(min(ys) / y_step + 0.04), ceil(max(ys) / y_step - 1e-9)
    high = max(high, low + 1)
    rows_a_step = max(2, rows // (high - low))
    labels = [f"{step * y_step:z,.10g}" for step in range(high, low - 1, -1)]
    margin = max(map(len, labels))
    x_range = (min(xs), max(xs) if max(xs) > min(xs) else min(xs) + 1)
    canvas = Canvas(
        min(width, WIDEST) - margin - 6,
        (high - low) * rows_a_step + 1,
        x_range,
        (low * y_step, high * y_step),
    )
    upright, level = ("│", "─") if unicode else ("|", "-")
    if low < 0 < high:
        canvas.line([(x_range[0], 0), (x_range[1], 0)], level)
    for x, _ in chart.markers:
        canvas.line([(x, low * y_step), (x, high * y_step)], ":")
    for series in sorted(drawn, key=lambda each: list(_SYMBOLS).index(each.role)):
        canvas.line(series.points, _symbol(chart, series, unicode))
    body = [
        f"{labels[row // rows_a_step] if row % rows_a_step == 0 else '':>{margin}} {upright}{line}"
        for row, line in enumerate(canvas.lines())
    ]
    axis = [" " * (margin + 1) + line for line in _x_axis(canvas, x_range, unicode)]
    return [
        printable(chart.y_label),
        *body,
        *axis,
        printable(chart.x_label).rjust(margin + 2 + canvas.columns),
    ]


def chart_key(chart: Chart, *, unicode: bool) -> str:
    """What each symbol stands for; nothing for a chart of one curve."""
    key = [
        f"{(_symbol(chart, series, unicode) or '⠤') * 2} {series.label}"
        for series in chart.series
        if series.role != "area" and series.label and series.points
    ]
    key += [f"(:) {label} at {x:,.1f}" for x, label in chart.markers]
    return "   ".join(dict.fromkeys(key)) if len(key) > 1 else ""


def _symbol(chart: Chart, series: Series, unicode: bool) -> str | None:
    """Each label within a role gets its own symbol. None means braille dots."""
    labels = list(dict.fromkeys(each.label for each in chart.series if each.role == series.role))
    choices = _SYMBOLS[series.role]
    symbol = choices[labels.index(series.label) % len(choices)]
    return None if unicode and symbol == "*" else symbol


def _x_axis(canvas: Canvas, x_range: Point, unicode: bool) -> list[str]:
    corner, level, tick = "└─┬" if unicode else "+-+"
    rule, labels = [corner] + [level] * canvas.columns, ""
    step = round_step(x_range[1] - x_range[0], canvas.columns // 8)
    for count in range(ceil(x_range[0] / step - 1e-9), floor(x_range[1] / step + 1e-9) + 1):
        column, label = int(canvas.locate(count * step, 0)[0]) + 1, f"{count * step:z,.10g}"
        rule[column] = tick
        labels = f"{labels} ".ljust(column - len(label) // 2) + label
    return ["".join(rule), labels]
