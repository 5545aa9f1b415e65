"""A picture as SVG, as PNG, or as a figure for another writer to draw."""

import io
import re

from matplotlib.figure import Figure

from loadcalc.reports.document import Chart, Drawing, Picture
from loadcalc.reports.writers.figures.charts import chart_figure
from loadcalc.reports.writers.figures.drawings import drawing_figure, plan_figure
from loadcalc.reports.writers.figures.style import house_style

_PNG_DPI = 192


def figure_of(picture: Picture) -> Figure:
    """Make and draw the figure inside a `house_style` block."""
    if isinstance(picture, Chart):
        return chart_figure(picture)
    return drawing_figure(picture) if isinstance(picture, Drawing) else plan_figure(picture)


def svg_element(picture: Picture, number: int) -> str:
    """For inclusion in HTML, as that page's picture of this `number`."""
    output = io.StringIO()
    with house_style(str(number)):
        figure_of(picture).savefig(output, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = output.getvalue()
    # The names of groups are the same in every picture, and nothing refers to them.
    return re.sub(r'<g id="\w[\w.]*"', "<g", svg[svg.index("<svg") :])


def png_image(picture: Picture) -> tuple[io.BytesIO, float]:
    """The PNG image, and its height in points."""
    output = io.BytesIO()
    with house_style():
        figure = figure_of(picture)
        figure.savefig(output, format="png", dpi=_PNG_DPI, metadata={"Software": None})
    return output, float(figure.bbox.height)
