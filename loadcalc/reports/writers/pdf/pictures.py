"""Draws matplotlib's figures on the page as lines and text, so that they print sharp and can be searched."""

from typing import Any

from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from loadcalc.reports.document import Picture
from loadcalc.reports.writers.figures.export import figure_of
from loadcalc.reports.writers.figures.style import house_style
from loadcalc.reports.writers.pdf.fonts import REGULAR, legible, width_of
from loadcalc.reports.writers.pdf.pages import TALLEST_PICTURE


class PictureFlowable(Flowable):
    def __init__(self, picture: Picture) -> None:
        super().__init__()
        with house_style():
            self._figure: Figure = figure_of(picture)
        self._width, self._height = map(float, self._figure.bbox.size)
        self._scale = min(1.0, TALLEST_PICTURE / self._height)
        self.width, self.height = self._scale * self._width, self._scale * self._height

    def draw(self) -> None:
        self.canv.scale(self._scale, self._scale)
        with house_style():
            self._figure.draw(_Renderer(self.canv, self._width, self._height))


class _Renderer(RendererBase):
    """Figures are made at 72 dots an inch, so their coordinates are the page's."""

    def __init__(self, canvas: Canvas, width: float, height: float) -> None:
        super().__init__()
        self._canvas, self._size = canvas, (width, height)

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._size

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> tuple[float, float, float]:
        size = prop.get_size_in_points()
        return width_of(legible(s), REGULAR, size), 0.97 * size, 0.21 * size

    def draw_text(
        self, gc: GraphicsContextBase, x: float, y: float, s: str, prop: FontProperties, angle: float,
        ismath: Any = False, mtext: Any = None,
    ) -> None:  # fmt: skip
        canvas = self._canvas
        canvas.saveState()
        canvas.translate(x, y)
        canvas.rotate(angle)
        canvas.setFillColorRGB(*gc.get_rgb()[:3])
        canvas.setFont(REGULAR, prop.get_size_in_points())
        canvas.drawString(0, 0, legible(s))
        canvas.restoreState()

    def draw_path(self, gc: GraphicsContextBase, path: Path, transform: Any, rgbFace: Any = None) -> None:
        canvas = self._canvas
        is_stroked = gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0
        is_filled = rgbFace is not None and (len(rgbFace) < 4 or rgbFace[3] > 0)
        canvas.saveState()
        if (clip := gc.get_clip_rectangle()) is not None:
            window = canvas.beginPath()
            window.rect(*clip.bounds)
            canvas.clipPath(window, stroke=0)
        if is_filled:
            canvas.setFillColorRGB(*map(float, rgbFace[:4]))
        dashes: Any = gc.get_dashes()[1]
        canvas.setDash([] if dashes is None else [float(each) for each in dashes])
        canvas.setStrokeColorRGB(*gc.get_rgb()[:3])
        canvas.setLineWidth(gc.get_linewidth())
        canvas.setLineJoin(1)
        if len(path) > 1:
            canvas.drawPath(self._outline(path, transform), int(is_stroked), int(is_filled))
        canvas.restoreState()

    def _outline(self, path: Path, transform: Any) -> Any:
        outline = self._canvas.beginPath()
        for points, code in path.iter_segments(transform, simplify=False):
            if code == Path.CLOSEPOLY:
                outline.close()
            elif code == Path.CURVE4:
                outline.curveTo(*map(float, points))
            else:
                (outline.moveTo if code == Path.MOVETO else outline.lineTo)(*map(float, points[-2:]))
        return outline
