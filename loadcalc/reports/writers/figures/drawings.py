"""Profiles, sections and tank plans."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from loadcalc.reports.document import Drawing, Gauge, Point, PortKey, Shape, TankPlan, percent_full
from loadcalc.reports.writers.bays.shapes import port_colour
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.figures.style import (
    FILLS,
    GREY,
    INK,
    NAVY,
    RED,
    SEA,
    WIDTH,
    fitting_size,
    sheet,
    text_width,
)
from loadcalc.reports.writers.imprint import shortened
from loadcalc.reports.writers.layout import gauge_grid

_LINE, _EDGE = 9.0, 4.0
_TALLEST = 290.0
_STRETCHED_HEIGHTS = (80.0, 125.0)
_SMALLEST_TYPE = 5.0
_PLAN_HEIGHT = 230.0  # of a stowage plan, whose lots have words in them
_STROKES: dict[str, dict[str, Any]] = {
    "outline": {"color": INK, "linewidth": 1.0},
    "space": {"color": INK, "linewidth": 0.6, "zorder": 2.3},
    "plate": {"color": INK, "linewidth": 1.2},
    "stiffener": {"color": NAVY, "linewidth": 0.5, "zorder": 2.25},
    "water": {"color": SEA, "linewidth": 1.0, "linestyle": "--", "zorder": 4},
    "guide": {"color": RED, "linewidth": 0.9, "linestyle": ":", "zorder": 2.4},
}
_PLAN_COLUMNS, _GAUGE_HEIGHT, _GAUGE_WIDEST, _GAUGE_GAP = 12, 21.0, 72.0, 2.5
_BOW, _STERN = 26.0, 8.0


def drawing_figure(drawing: Drawing) -> Figure:
    points = [point for shape in drawing.shapes for point in shape.points] or [(0.0, 0.0)]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    across, up = max(xs) - min(xs) or 1.0, max(ys) - min(ys) or 1.0
    x_scale = y_scale = min((WIDTH - 2 * _EDGE) / across, _TALLEST / up)
    if drawing.stretched:
        x_scale = (WIDTH - 2 * _EDGE) / across
        y_scale = min(max(2 * x_scale * up, _STRETCHED_HEIGHTS[0]), max(_STRETCHED_HEIGHTS[1], y_scale * up)) / up
    if drawing.ports:
        y_scale = _PLAN_HEIGHT / up
    key = _key_places(drawing.ports)
    key_height = max((row + 1 for _, row in key), default=0) * (_LINE + 3)
    below = key_height + _EDGE + _LINE * max((len(label.lines) for label in drawing.labels), default=0)
    above, side = _EDGE + (_LINE + 2 if drawing.ends else 0), (WIDTH - across * x_scale) / 2
    height = below + up * y_scale + above
    figure, axes = _blank(height)

    def placed(point: Point) -> Point:
        return side + (point[0] - min(xs)) * x_scale, below + (point[1] - min(ys)) * y_scale

    # Shaded shapes keep their order, because a later one may lie in front.
    shaded = [shape for shape in drawing.shapes if shape.role in FILLS]
    paths, fills = [list(map(placed, _path(shape))) for shape in shaded], [FILLS[shape.role] for shape in shaded]
    axes.add_collection(PolyCollection(paths, facecolors=fills, edgecolor=INK, linewidth=0.4, zorder=2.2))
    for role in dict.fromkeys(shape.role for shape in drawing.shapes if shape.role not in (*FILLS, "point")):
        shapes = [shape for shape in drawing.shapes if shape.role == role]
        paths = [[placed(point) for point in _path(shape)] for shape in shapes]
        if role == "lot":
            _lots(axes, shapes, paths)
        else:
            _shapes(axes, role, paths)
    for port, (x, row) in zip(drawing.ports, key, strict=True):
        y = key_height - (row + 1) * (_LINE + 3) + 1
        swatch = [_box((x, y), 12, 8)]
        axes.add_collection(PolyCollection(swatch, facecolor=port_colour(port), edgecolor=INK, linewidth=0.4))
        axes.text(x + 16, y + 1.5, _port_name(port))
    for shape in (each for each in drawing.shapes if each.role == "point"):
        x, y = placed(shape.points[0])
        axes.plot(x, y, "o", markersize=4, color=RED, zorder=5)
        axes.text(x - 4, y + 3, shape.label, ha="right", color=RED, fontweight="bold", zorder=5)
    for label in drawing.labels:
        left, right = placed((label.left, 0))[0], placed((label.right, 0))[0]
        lines = [printable(line) for line in label.lines]
        if (size := fitting_size(lines, right - left - 2)) >= _SMALLEST_TYPE:
            for row, line in enumerate(lines, 1):
                axes.text((left + right) / 2, below - row * _LINE - 1, line, ha="center", fontsize=size)
    for text, x, align in zip(drawing.ends or (), (side, WIDTH - side), ("left", "right"), strict=False):
        axes.text(x, height - _LINE, printable(text), ha=align, color=NAVY)
    return figure


def _port_name(port: PortKey) -> str:
    return shortened(port.code, 40)


def _key_places(ports: list[PortKey]) -> list[tuple[float, int]]:
    """The left edge and the row of each port in the key."""
    places, x, row = [], _EDGE, 0
    for port in ports:
        width = 28 + 7.5 * text_width(_port_name(port))
        if x + width > WIDTH:
            x, row = _EDGE, row + 1
        places.append((x, row))
        x += width
    return places


def _lots(axes: Axes, shapes: list[Shape], paths: list[list[Point]]) -> None:
    """A box has as many of its words as fit. Marks lie over boxes."""
    colours = [port_colour(shape.port) if shape.port else FILLS["cargo"] for shape in shapes]
    boxes = [path if len(path) > 1 else _box((path[0][0] - 2, path[0][1] - 2), 4, 4) for path in paths]
    axes.add_collection(PolyCollection(boxes, facecolors=colours, edgecolor=INK, linewidth=0.4, zorder=2.2))
    spans = [(min(box)[0], max(box)[0], min(y for _, y in box), max(y for _, y in box)) for box in boxes]
    for index, (shape, (left, right, low, high)) in enumerate(zip(shapes, spans, strict=True)):
        if not shape.label:
            continue
        # The words go in the taller part that later lots leave free.
        for aft, fore, bottom, top in spans[index + 1 :]:
            if min(right, fore) - max(left, aft) > 5 and min(high, top) - max(low, bottom) > 1:
                low, high = (top, high) if high - top > bottom - low else (low, bottom)
        lines = [shortened(line, 24) for line in shape.label.split("\n")]
        for words in (lines, [", ".join(lines[:2]), *lines[2:]], lines[:2], [", ".join(lines[:2])], lines[:1]):
            size = min(fitting_size(words, right - left - 2, 6.5), (high - low - 1) / 1.15 / len(words))
            if size >= _SMALLEST_TYPE:
                for row, line in enumerate(words):
                    y = (low + high) / 2 + 1.15 * size * ((len(words) - 1) / 2 - row) - 0.35 * size
                    axes.text((left + right) / 2, y, line, ha="center", fontsize=size, zorder=5)
                break


def _blank(height: float) -> tuple[Figure, Axes]:
    """An empty figure whose coordinates are in points."""
    figure, axes = sheet(height)
    axes.set(xlim=(0, WIDTH), ylim=(0, height))
    axes.set_axis_off()
    return figure, axes


def _path(shape: Shape) -> list[Point]:
    return [*shape.points, *shape.points[:1]] if shape.closed else list(shape.points)


def _shapes(axes: Axes, role: str, paths: list[list[Point]]) -> None:
    if role == "weight":
        xs, ys = zip(*(point for path in paths for point in path), strict=True)
        axes.plot(xs, ys, "s", markersize=4.5, color=FILLS["cargo"], markeredgecolor=INK, markeredgewidth=0.5, zorder=3)
    else:
        axes.add_collection(LineCollection(paths, **_STROKES.get(role, _STROKES["outline"])))
    if role == "water":
        seas = [[*path, (path[-1][0], 0), (path[0][0], 0)] for path in paths]
        axes.add_collection(PolyCollection(seas, facecolor="#eef5fb", edgecolor="none", zorder=0))
    elif role in ("outline", "space"):  # the hull hides the sea, and a hatch the deck
        layer = 0.5 if role == "outline" else 2.1
        axes.add_collection(PolyCollection(paths, facecolor="white", edgecolor="none", zorder=layer))


def plan_figure(plan: TankPlan) -> Figure:
    grid = gauge_grid(plan.gauges, _PLAN_COLUMNS) or [[None]]
    width = min(_GAUGE_WIDEST, (WIDTH - _BOW - _STERN - 2) / len(grid[0]))
    groups = [group for group in FILLS if any(each.group == group and each.percent for each in plan.gauges)]
    bottom = _LINE + _EDGE if len(groups) > 1 else 1
    deck = _GAUGE_HEIGHT * len(grid) + 2 * _EDGE
    figure, axes = _blank(bottom + deck + 1)
    fore = _STERN + width * len(grid[0])
    hull = [(1, bottom), (fore, bottom), (fore + _BOW, bottom + deck / 2), (fore, bottom + deck), (1, bottom + deck)]
    if plan.outlined:
        axes.add_collection(PolyCollection([hull], facecolor="none", edgecolor=GREY, linewidth=0.8))
    placed = [
        (gauge, (_STERN + column * width, bottom + _EDGE + row * _GAUGE_HEIGHT + _GAUGE_GAP / 2))
        for row, gauges in enumerate(reversed(grid))
        for column, gauge in enumerate(gauges)
        if gauge
    ]
    _gauges(axes, placed, width - _GAUGE_GAP)
    for number, group in enumerate(groups if len(groups) > 1 else ()):
        axes.add_collection(PolyCollection([_box((1 + 63 * number, 2), 7, 7)], facecolor=FILLS[group]))
        axes.text(11 + 63 * number, 3, group.replace("-", " "), fontsize=6.5)
    return figure


def _gauges(axes: Axes, placed: list[tuple[Gauge, Point]], width: float) -> None:
    """Each is a box, shaded from the left as far as its tank is full."""
    height = _GAUGE_HEIGHT - _GAUGE_GAP
    shaded = [_box(corner, width * min(gauge.percent, 100) / 100, height) for gauge, corner in placed]
    fills = [FILLS.get(gauge.group, FILLS["other"]) for gauge, _ in placed]
    inks = [INK if gauge.percent else GREY for gauge, _ in placed]
    axes.add_collection(PolyCollection(shaded, facecolors=fills, edgecolor="none"))
    boxes = [_box(corner, width, height) for _, corner in placed]
    axes.add_collection(PolyCollection(boxes, facecolor="none", edgecolors=inks, linewidth=0.5))
    for (gauge, (x, y)), ink in zip(placed, inks, strict=True):
        name, filling = shortened(gauge.label, 16), f"{percent_full(gauge.percent)} %" if gauge.percent else "empty"
        axes.text(x + width / 2, y + 10.5, name, ha="center", fontsize=fitting_size([name], width - 3, 6.5), color=ink)
        axes.text(x + width / 2, y + 2.8, filling, ha="center", fontsize=6.5, color=ink)


def _box(corner: Point, width: float, height: float) -> list[Point]:
    x, y = corner
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
