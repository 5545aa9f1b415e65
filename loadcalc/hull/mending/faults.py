"""Refuse a mesh that would give wrong figures, and say where the fault lies."""

import numpy as np

from loadcalc.hull.arrays import Floats, Indices, spread
from loadcalc.hull.mending.edges import groups
from loadcalc.hull.sections import sections_at, strip_middles
from loadcalc.hull.solid import Solid
from loadcalc.model.errors import InputError

_MOST_PLACES = 8
# Stations and waterlines. A tank is a small part of a ship, so fewer lines lie as close together in it.
_HULL_LINES, _TANK_LINES = (211, 97), (37, 29)
_MOST_OVERLAP = 0.001


def leak(vertices: Floats, edges: Indices) -> InputError:
    """The error for these open edges, with the largest holes first."""
    hole = groups(len(vertices), edges[:, 0], edges[:, 1])[edges[:, 0]]
    rims = np.bincount(hole, np.linalg.norm(vertices[edges[:, 0]] - vertices[edges[:, 1]], axis=1))
    holes = sorted(np.unique(hole).tolist(), key=lambda each: -rims[each])
    places = [
        f"open at {place_in_words(vertices[edges[hole == each]].reshape(-1, 3))} ({rims[each]:.2f} m of edge)"
        for each in holes[:_MOST_PLACES]
    ]
    if len(holes) > _MOST_PLACES:
        places.append(f"and {len(holes) - _MOST_PLACES} smaller holes")
    count = "1 place" if len(holes) == 1 else f"{len(holes)} places"
    heading = f"the mesh leaks in {count}, so it has no volume; close it and export it again"
    return InputError(heading, *places)


def overlap(solid: Solid, is_tank: bool) -> InputError | None:
    """The error for parts that lie inside one another, if any do. Lines drawn across the ship find them."""
    stations, waterlines = _TANK_LINES if is_tank else _HULL_LINES
    sections = sections_at(solid, strip_middles(solid.low[0], solid.high[0], stations))
    depth = solid.high[2] - solid.low[2]
    # Off the round numbers, so that no line passes exactly through an edge.
    heights = strip_middles(solid.low[2], solid.high[2], waterlines) + depth / waterlines / np.pi**3
    first, end = np.searchsorted(heights, np.sort([sections.start[:, 1], sections.end[:, 1]], axis=0))
    edge, waterline = spread(first, end)
    (start_y, start_z), (end_y, end_z) = sections.start[edge].T, sections.end[edge].T
    y = start_y + (end_y - start_y) * (heights[waterline] - start_z) / (end_z - start_z)
    order = np.lexsort((y, waterline, sections.station_of[edge]))
    bodies = np.cumsum(np.sign(start_z - end_z)[order])[:-1]
    widths = np.diff(y[order])
    wrong = np.abs(bodies - bodies.clip(0, 1)) * widths
    share = wrong.sum() / max((widths * (bodies != 0)).sum(), 1e-300)
    if share > _MOST_OVERLAP:
        points = np.stack([sections.stations[sections.station_of[edge]], y, heights[waterline]], axis=1)[order]
        spans = np.flatnonzero(wrong > 0.01 * wrong.max())
        return InputError(
            f"parts of the mesh lie inside one another, so {share:.1%} of its volume would count twice, "
            f"at {place_in_words(points[np.append(spans, spans + 1)])}; unite them, and leave out inner surfaces"
        )
    return None


def place_in_words(points: Floats) -> str:
    lows, highs = points.min(axis=0).round(2) + 0.0, points.max(axis=0).round(2) + 0.0
    return ", ".join(
        f"{name} {low:.2f}" + (f" to {high:.2f}" if high > low else "")
        for name, low, high in zip("xyz", lows, highs, strict=True)
    )
