"""The body plan of a hull."""

import numpy as np

from loadcalc.hull.body import Body
from loadcalc.hull.sections import sections_at
from loadcalc.reports.document import Drawing, Point, Shape

# In twentieths of the LBP from the aft perpendicular, with half stations at the ends.
_STATIONS = np.array([0, 0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 15, 16, 17, 18, 19, 19.5, 20]) / 20


def body_plan(body: Body, draft: float | None = None, title: str = "Body plan") -> Drawing:
    """Half sections: the after body on the left and the fore body on the right, with a waterline at `draft`, m."""
    sections = sections_at(body.solid, _STATIONS * body.lbp + body.midship - body.lbp / 2)
    shapes = []
    for number, place in enumerate(_STATIONS):
        edges = np.stack([sections.start, sections.end], axis=1)[sections.station_of == number]
        sides = [side for side in (-1, 1) if side * (place - 0.5) >= 0]
        shapes += [Shape(line, "outline") for side in sides for line in joined(_one_side(edges, side))]
    (_, port, keel), (_, starboard, top) = body.solid.low.tolist(), body.solid.high.tolist()
    shapes.append(Shape([(0.0, keel), (0.0, top)], "guide"))
    if draft is not None:
        shapes.append(Shape([(1.05 * port, draft), (1.05 * starboard, draft)], "water"))
    return Drawing(
        title, shapes, "Sections from the AP to the FP, closer together at the ends.", ends=("Aft", "Forward")
    )


def _one_side(edges: np.ndarray, side: int) -> list[tuple[Point, Point]]:
    """The edges, each as [end, (y, z)], cut off at the centreline."""
    kept = []
    for (y0, z0), (y1, z1) in edges[(side * edges[..., 0]).max(axis=1, initial=0) > 0].tolist():
        crossing = (0.0, z0 + (z1 - z0) * y0 / (y0 - y1) if y0 != y1 else z0)
        kept.append(((y0, z0) if side * y0 >= 0 else crossing, (y1, z1) if side * y1 >= 0 else crossing))
    return kept


def joined(edges: list[tuple[Point, Point]]) -> list[list[Point]]:
    """Loose edges joined end to start, to a tenth of a millimetre."""
    rounded = ([(round(y, 4), round(z, 4)) for y, z in edge] for edge in edges)
    following = {start: end for start, end in rounded if start != end}
    lines = []
    for first in [*sorted(set(following) - set(following.values())), *following]:
        line = [first]
        while line[-1] in following:
            line.append(following.pop(line[-1]))
        if len(line) > 1:
            lines.append(line)
    return lines
