"""What all pictures on paper share."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from warnings import catch_warnings, filterwarnings

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

WIDTH = 510.0  # points: A4 within its margins
POINTS_AN_INCH = 72
INK, GREY, FAINT, NAVY, RED, SEA = "#111111", "#666666", "#dddddd", "#14406b", "#b3261e", "#1f6fb2"
FILLS = {
    "cargo": "#c9a063",
    "ballast": "#8dbfe0",
    "fuel-oil": "#d9928a",
    "diesel-oil": "#eeb57c",
    "lube-oil": "#e0d070",
    "fresh-water": "#93d3c8",
    "stores": "#b9aed6",
    "other": "#bdbdbd",
}
_SETTINGS = {
    "font.family": ["DejaVu Sans", "sans-serif"],
    "font.size": 7.5,
    "text.parse_math": False,  # a name with two $ in it is no formula
    "text.hinting": "none",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "svg.fonttype": "none",
}


@contextmanager
def house_style(salt: str = "") -> Iterator[None]:
    """Apply our style in place of the user's matplotlib settings. `salt` gives each SVG different ids."""
    with style.context(["default", _SETTINGS | {"svg.hashsalt": salt}]), catch_warnings():
        filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def sheet(
    height: float, *, left: float = 0, bottom: float = 0, right: float = 0, top: float = 0
) -> tuple[Figure, Axes]:
    """A figure as wide as the page, and its axes within these margins. All are in points."""
    figure = Figure((WIDTH / POINTS_AN_INCH, height / POINTS_AN_INCH), dpi=POINTS_AN_INCH)
    box = (left / WIDTH, bottom / height, 1 - (left + right) / WIDTH, 1 - (bottom + top) / height)
    return figure, figure.add_axes(box)


def fitting_size(texts: list[str], room: float, size: float = 7.0) -> float:
    """The type size, up to `size`, at which each of `texts` fits in `room` points."""
    return min(size, room / max([1e-9, *map(text_width, texts)]))


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    """The text's width in points, at a font size of one point."""
    return float(text_to_path.get_text_width_height_descent(text, FontProperties(size=1), ismath=False)[0])
