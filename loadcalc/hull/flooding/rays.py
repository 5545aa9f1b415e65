"""Where straight lines from outside first enter a solid."""

import numpy as np

from loadcalc.hull.arrays import Flags, Floats, Indices, spread
from loadcalc.hull.sections import Sections, sections_at, strip_middles
from loadcalc.hull.solid import Solid

_GRID = 11
_THINNEST = 1e-3  # m: two skins that are closer than this lie on each other, and hold nothing


def entries(sections: Sections, lines: Floats, axis: int, sign: float) -> Floats:
    """The least of sign x a coordinate that is inside the solid, along each line in each section.

    Args:
        sections: The solid's sections. A space with parts cut out has their outlines reversed.
        lines: Rising values of the other coordinate, m.
        axis: 0 for lines across the ship, 1 for upright ones.
        sign: 1 for lines that run toward rising values, -1 for the opposite.

    Returns:
        A row a station and a column a line, m. Infinite where the line misses the solid.
    """
    ray, place, inward = crossings(sections, lines, axis, sign)
    order = np.lexsort((place, ray))
    ray, place, inward = ray[order], place[order], inward[order]
    # Outlines are closed, so the count returns to zero at the end of each line.
    is_inside = (np.cumsum(inward)[:-1] > 0) & (np.diff(place) > _THINNEST) & (np.diff(ray) == 0)
    found = np.full(len(sections.stations) * len(lines), np.inf)
    np.minimum.at(found, ray[:-1][is_inside], place[:-1][is_inside])
    return found.reshape(-1, len(lines))


def crossings(sections: Sections, lines: Floats, axis: int, sign: float) -> tuple[Indices, Floats, Floats]:
    """Where lines cross the outlines: the number of the station and line, the place, and 1 for in or -1 for out."""
    start, end = sections.start[:, 1 - axis], sections.end[:, 1 - axis]
    edge, line = spread(*np.searchsorted(lines, [np.minimum(start, end), np.maximum(start, end)]))
    share = (lines[line] - start[edge]) / (end - start)[edge]
    place = sign * (sections.start[edge, axis] + share * (sections.end - sections.start)[edge, axis])
    return sections.station_of[edge] * len(lines) + line, place, np.sign(end - start)[edge] * (sign if axis else -sign)


def share_inside(inner: Solid, outer: Solid) -> float:
    """About what share of one solid lies in another, from the points of a grid."""
    stations, across, up = (strip_middles(inner.low[axis], inner.high[axis], _GRID) for axis in range(3))
    own, other = (_is_inside(sections_at(solid, stations), across, up) for solid in (inner, outer))
    return float((own & other).sum() / max(1, own.sum()))


def _is_inside(sections: Sections, across: Floats, up: Floats) -> Flags:
    ray, place, inward = crossings(sections, up, 0, 1.0)
    counts = np.zeros((len(sections.stations) * len(up), len(across)))
    np.add.at(counts, ray, inward[:, None] * (place[:, None] < across))
    return counts > 0
