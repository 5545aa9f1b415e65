"""The body plan of a hull, and the outlines and sections that other drawings are made of."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import cos, radians, sin

import numpy as np

from loadcalc.hull.body import Body
from loadcalc.hull.sections import sections_at
from loadcalc.hull.solid import Solid
from loadcalc.hull.tank import TankShape
from loadcalc.reports.document import Drawing, Label, Point, Shape

# In twentieths of the LBP from the aft perpendicular, with half stations at the ends.
_STATIONS = np.array([0, 0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 15, 16, 17, 18, 19, 19.5, 20]) / 20
_OUTLINE_STATIONS = 40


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


def outline_of(solid: Solid, axis: int) -> list[Point]:
    """As seen from above (axis 0, with port upward), or from starboard (axis 1)."""
    stations = np.linspace(solid.low[0], solid.high[0], _OUTLINE_STATIONS + 1)
    sections, sign = sections_at(solid, stations), 1 if axis else -1
    places = [sign * sections.start[sections.station_of == number, axis] for number in range(len(stations))]
    met = [(x, own) for x, own in zip(stations.tolist(), places, strict=True) if len(own)]
    return [*((x, float(own.min())) for x, own in met), *((x, float(own.max())) for x, own in reversed(met))]


def section_shapes(solid: Solid, x: float, role: str, heel: float = 0.0) -> list[Shape]:
    """The section at `x`, looking forward, at a heel in degrees to starboard."""
    cut = sections_at(solid, np.array([x]))
    edges = [((y0, z0), (y1, z1)) for (y0, z0), (y1, z1) in zip(cut.start.tolist(), cut.end.tolist(), strict=True)]
    return [Shape([heeled_point(point, heel) for point in line], role, closed=True) for line in joined(edges)]


def heeled_point(point: Point, heel: float) -> Point:
    (y, z), angle = point, radians(heel)
    return y * cos(angle) + z * sin(angle), z * cos(angle) - y * sin(angle)


def labels_abreast(spaces: Sequence[tuple[str, TankShape]]) -> list[Label]:
    """The ids of spaces, to go under a plan. Those that lie abreast share a label."""
    labels: list[Label] = []
    for name, shape in sorted(spaces, key=lambda each: each[1].low[0]):
        aft, fore = shape.low[0], shape.high[0]
        if labels and aft < labels[-1].right - 0.1 * (fore - aft):
            labels[-1] = Label(labels[-1].left, max(fore, labels[-1].right), [*labels[-1].lines, name])
        else:
            labels.append(Label(aft, fore, [name]))
    return labels


def joined(edges: list[tuple[Point, Point]]) -> list[list[Point]]:
    """Loose edges joined end to start, to a tenth of a millimetre."""
    # Nudged, or a point half way between two round figures would round one way in each of its edges.
    rounded = (np.array(edges).reshape(-1, 4) + np.pi * 1e-7).round(4).tolist()
    counts = Counter(((y0, z0), (y1, z1)) for y0, z0, y1, z1 in rounded)
    following: dict[Point, list[Point]] = defaultdict(list)
    for (start, end), count in counts.items():
        following[start] += [end] * (count - counts[end, start])  # a wall between two parts is run both ways
    ends = {end for each in following.values() for end in each}
    lines = []
    for first in [*sorted(set(following) - ends), *following]:
        line = [first]
        while following.get(line[-1]):
            line.append(following[line[-1]].pop())
        if len(line) > 1:
            lines.append(line)
    return lines
