"""Drawings and tank plans in characters."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from textwrap import wrap
from typing import get_args

from rich.cells import cell_len, chop_cells

from loadcalc.model.ship.compartments import Group
from loadcalc.reports.document import Drawing, Gauge, Label, Point, Shape, TankPlan, percent_full
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.layout import gauge_grid
from loadcalc.reports.writers.plots import WIDEST, Canvas

_STRETCHED_ROWS = (9, 14)
_TALLEST = 22
_EIGHTHS_UP = " ▁▂▃▄▅▆▇█"
_EIGHTHS_ACROSS = " ▏▎▍▌▋▊▉█"
_GAUGE_WIDTHS = (8, 14)
_SYMBOLS = {"guide": ".", "weight": "o"}


def drawing_lines(drawing: Drawing, width: int, *, unicode: bool) -> list[str]:
    points = [point for shape in drawing.shapes for point in shape.points]
    if not points:
        return []
    canvas = _canvas(points, min(width, WIDEST), stretched=drawing.stretched)
    for shape in sorted(drawing.shapes, key=lambda shape: {"water": 2, "lot": -1}.get(shape.role, 0)):
        _draw(canvas, shape, unicode=unicode, by_slope=drawing.stretched)
    left, right = map(printable, drawing.ends or ("", ""))
    ends = [f"{left} {right:>{max(0, canvas.columns - len(left) - 1)}}"] if drawing.ends else []
    key = wrap(", ".join(f"{port.letter} = {printable(port.code)}" for port in drawing.ports), width)
    return [*ends, *canvas.lines(), *_label_lines(drawing.labels, canvas), *key]


def _canvas(points: list[Point], width: int, *, stretched: bool) -> Canvas:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    across, up = max(xs) - min(xs) or 1.0, max(ys) - min(ys) or 1.0
    scale = min((width - 3) / across, 2 * _TALLEST / up)  # a character is twice as tall as it is wide
    columns, rows = int(across * scale) + 1, max(2, int(up * scale / 2) + 1)
    if stretched:
        columns, rows = width - 1, min(max(_STRETCHED_ROWS[0], round(up * scale)), _STRETCHED_ROWS[1])
    return Canvas(columns, rows, (min(xs), min(xs) + across), (min(ys), min(ys) + up))


def _draw(canvas: Canvas, shape: Shape, *, unicode: bool, by_slope: bool) -> None:
    outline = [*shape.points, *shape.points[:1]] if shape.closed else shape.points
    if shape.port:
        _letters(canvas, outline, shape.port.letter)
    elif shape.role in get_args(Group):
        _fill(canvas, outline, unicode=unicode)
    elif shape.role == "water":
        canvas.line(outline, "~", behind=True)
    elif shape.role == "space":
        _walls(canvas, outline, "│" if unicode else "|")
    elif shape.role in _SYMBOLS or unicode or not by_slope:
        canvas.line(outline, _SYMBOLS.get(shape.role, None if unicode else "#"))
    else:
        strokes = [
            (_stroke(canvas.locate(*start), canvas.locate(*end)), start, end) for start, end in pairwise(outline)
        ]
        for symbol, start, end in sorted(strokes, key=lambda stroke: stroke[0] == "-"):
            canvas.line([start, end], symbol, behind=True)


def _stroke(start: Point, end: Point) -> str:
    across, down = end[0] - start[0], end[1] - start[1]
    if abs(down) <= 0.15 * abs(across):
        return "-"
    return "|" if abs(across) <= 0.4 * abs(down) else "\\" if across * down > 0 else "/"


def _inside(canvas: Canvas, top: float, bottom: float) -> range:
    """The rows between two heights. The first and the last are kept for the deck and the keel."""
    return range(max(1, int(top)), min(canvas.rows - 1, int(bottom) + 1))


def _walls(canvas: Canvas, outline: Sequence[Point], symbol: str) -> None:
    columns, rows = zip(*(canvas.locate(*point) for point in outline), strict=True)
    for row in _inside(canvas, min(rows), max(rows)):
        canvas.cells[row][int(min(columns))] = canvas.cells[row][int(max(columns))] = symbol


def _letters(canvas: Canvas, outline: Sequence[Point], letter: str) -> None:
    """A lot has at least one row, and leaves the row of the lot under it."""
    columns, rows = zip(*(canvas.locate(*point) for point in outline), strict=True)
    bottom = min(canvas.rows - 2, max(0, round(max(rows)) - 1))
    for row in range(min(bottom, round(min(rows))), bottom + 1):
        for column in range(int(min(columns)), int(max(columns)) + 1):
            canvas.cells[row][column] = letter


def _fill(canvas: Canvas, outline: Sequence[Point], *, unicode: bool) -> None:
    """Fill from the floor up to each level part of the surface, to the nearest eighth of a row."""
    spots = [canvas.locate(*point) for point in outline]
    floor = max(row for _, row in spots)
    for (left, surface), (right, _) in pairwise(spots):
        if surface == floor or left == right:
            continue
        rows = _inside(canvas, surface, floor) or range(canvas.rows - 2, canvas.rows - 1)
        for row in rows:
            eighths = max(int(row == rows[-1]), min(8, round(8 * (row + 1 - surface))))
            symbol = _EIGHTHS_UP[eighths] if unicode else " ....####"[eighths]
            for column in range(int(min(left, right)), int(max(left, right)) + 1):
                canvas.cells[row][column] = symbol


def _label_lines(labels: Sequence[Label], canvas: Canvas) -> list[str]:
    lines = [""] * max((len(label.lines) for label in labels), default=0)
    taken = 0
    for label in sorted(labels, key=lambda label: label.left):
        left, right = (int(canvas.locate(x, 0.0)[0]) for x in (label.left, label.right))
        texts = [printable(line) for line in label.lines]
        if left < taken or max(map(cell_len, texts)) >= right - left:
            continue
        taken = right
        for row, text in enumerate(texts):
            start = left + 1 + (right - left - 1 - cell_len(text)) // 2
            lines[row] += " " * (start - cell_len(lines[row])) + text
    return [line for line in lines if line]


def plan_lines(plan: TankPlan, width: int, *, unicode: bool) -> list[str]:
    narrowest, widest = _GAUGE_WIDTHS
    needed = min(widest, max([narrowest, *(cell_len(printable(gauge.label)) for gauge in plan.gauges)]))
    grid = gauge_grid(plan.gauges, (width + 1) // (needed + 1))
    pitch = min(widest + 2, (width + 1) // len(grid[0])) if grid else 0
    size = max(needed, pitch - 2)
    return [line.rstrip() for row in grid for line in _gauge_row(row, size, pitch, unicode)]


def _gauge_row(row: Sequence[Gauge | None], size: int, pitch: int, unicode: bool) -> Iterator[str]:
    cells = [
        [*chop_cells(printable(gauge.label), size), _bar(gauge.percent, size, unicode)] if gauge else []
        for gauge in row
    ]
    for level in range(-max(map(len, cells)), 0):
        texts = [cell[level] if -level <= len(cell) else "" for cell in cells]
        yield "".join(text + " " * (pitch - cell_len(text)) for text in texts)


def _bar(percent: float, size: int, unicode: bool) -> str:
    """
    >>> _bar(50, 8, unicode=False), _bar(0, 8, unicode=False)
    ('##..  50', '....   0')
    """
    length = size - 4
    steps = 8 if unicode else 1
    filled = max(int(percent > 0), int(min(percent + 0.05, 100) / 100 * length * steps))
    whole, part = divmod(filled, steps)
    bar = ("█" if unicode else "#") * whole + _EIGHTHS_ACROSS[part].strip()
    return f"{bar.ljust(length, '·' if unicode else '.')} {percent_full(percent):>3}"
