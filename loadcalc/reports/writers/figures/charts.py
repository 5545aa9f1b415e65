"""Curves against their limits."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from loadcalc.reports.document import Chart, Series
from loadcalc.reports.writers.figures.style import FAINT, GREY, INK, NAVY, RED, WIDTH, sheet, text_width
from loadcalc.reports.writers.imprint import shortened

_PLOT_HEIGHT, _KEY_ROW = 135.0, 12.0
_LEFT, _BOTTOM, _RIGHT = 62.0, 28.0, 12.0
_PLOT_WIDTH = WIDTH - _LEFT - _RIGHT
_LABEL = 48
_DASHES = ((0, (6, 2)), (0, (6, 2, 1, 2)), (0, (2.5, 1.5)), (0, (10, 2, 1, 2, 1, 2)))
# Series of one role differ in dash, shade or marker, never in colour alone.
_STYLES: dict[str, list[dict[str, Any]]] = {
    "main": [{"color": NAVY, "linewidth": 1.6, "linestyle": dash} for dash in ("-", *_DASHES[1:])],
    "second": [{"color": GREY, "linewidth": 0.9, "linestyle": dash} for dash in ("-", *_DASHES[1:])],
    "limit": [{"color": RED, "linewidth": 1.1, "linestyle": dash} for dash in _DASHES],
    "guide": [{"color": INK, "linewidth": 0.8, "linestyle": (0, (1, gap))} for gap in (2, 5)],
    "point": [{"color": INK, "linestyle": "none", "marker": marker, "markersize": 5.5} for marker in "oDs^"],
    "area": [{"facecolor": shade, "edgecolor": GREY, "linewidth": 0.3} for shade in ("#e2ecf5", "#a5c0da", "#7799bb")],
}


def chart_figure(chart: Chart) -> Figure:
    drawn = [series for series in chart.series if series.points]
    labels = list(dict.fromkeys(shortened(series.label, _LABEL) for series in drawn if series.label))
    key_columns = _key_columns(labels)
    marker_row = _KEY_ROW if chart.markers else 0
    top = 6 + marker_row + (_KEY_ROW * -(-len(labels) // key_columns) if len(labels) > 1 else 0)
    figure, axes = sheet(_PLOT_HEIGHT + _BOTTOM + top, left=_LEFT, bottom=_BOTTOM, right=_RIGHT, top=top)
    key = _plot(axes, drawn)
    _scale(axes, drawn)
    _markers(axes, chart.markers)
    axes.set_xlabel(shortened(chart.x_label))
    axes.set_ylabel(shortened(chart.y_label, _LABEL))
    if len(labels) > 1:
        axes.legend(
            [key[label] for label in labels], labels, ncols=key_columns,
            loc="lower left", bbox_to_anchor=(0, 1.01 + marker_row / _PLOT_HEIGHT),
            frameon=False, borderaxespad=0, borderpad=0.1, handlelength=2.6, columnspacing=1.4, labelspacing=0.4,
        )  # fmt: skip
    return figure


def _key_columns(labels: list[str]) -> int:
    widths = [7.5 * (text_width(label) + 4.8) for label in labels]
    return max(1, len(labels) if sum(widths) <= _PLOT_WIDTH else int(_PLOT_WIDTH / max(widths)))


def _plot(axes: Axes, drawn: list[Series]) -> dict[str, Artist]:
    """Series with one label, such as the limits above and below, are drawn alike and have one entry in the key."""
    styles: dict[tuple[str, str], dict[str, Any]] = {}
    used: Counter[str] = Counter()
    key: dict[str, Artist] = {}
    for series in drawn:
        if (series.role, series.label) not in styles:
            choices = _STYLES[series.role]
            styles[series.role, series.label] = choices[used[series.role] % len(choices)]
            used[series.role] += 1
        style = styles[series.role, series.label]
        xs, ys = zip(*series.points, strict=True)
        if series.role == "area":
            artist: Artist = axes.fill(xs, ys, zorder=1, **style)[0]
        else:
            lone: dict[str, Any] = {"marker": "o", "markersize": 3} if len(xs) == 1 else {}
            artist = axes.plot(xs, ys, zorder=4 if series.role in ("main", "point") else 3, **(lone | style))[0]
        key.setdefault(shortened(series.label, _LABEL), artist)
    return key


def _scale(axes: Axes, drawn: list[Series]) -> None:
    axes.margins(x=0.02 if any(series.role == "point" for series in drawn) else 0, y=0.06)
    axes.grid(color=FAINT, linewidth=0.4)
    axes.set_axisbelow(True)
    axes.tick_params(length=2, width=0.5)
    for axis, count in ((axes.xaxis, 10), (axes.yaxis, 7)):
        axis.set_major_locator(MaxNLocator(count, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{round(value, 9):z,.10g}"))
    low, high = axes.get_ylim()
    if low < 0 < high:
        axes.axhline(0, color=INK, linewidth=0.6, zorder=2)


def _markers(axes: Axes, markers: Sequence[tuple[float, str]]) -> None:
    """Draw the marker lines, with labels above the plot. A label that has no room is left out."""
    left, right = axes.get_xlim()
    taken = -_LEFT
    for x, label in sorted(marker for marker in markers if left <= marker[0] <= right):
        axes.axvline(x, color=GREY if len(markers) > 2 else INK, linewidth=0.6, linestyle=(0, (4, 2, 1, 2)), zorder=2)
        text = shortened(label if len(markers) > 2 else f"{label} at {x:,.1f}", _LABEL)
        half = 7 * text_width(text) / 2
        middle = min((x - left) / (right - left) * _PLOT_WIDTH, _PLOT_WIDTH + _RIGHT - half)
        if middle - half > taken:
            axes.text(middle / _PLOT_WIDTH, 1.02, text, transform=axes.transAxes, ha="center", fontsize=7)
            taken = middle + half + 4
