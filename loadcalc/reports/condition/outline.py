"""The ship's outline as seen from starboard."""

from typing import TYPE_CHECKING

from loadcalc.model.ship.ship import Ship
from loadcalc.reports.document import Point

if TYPE_CHECKING:
    from loadcalc.hull.solid import Solid

_STEPS = 48


def known_outline(ship: Ship) -> list[Point] | None:
    """The outline from the windage profile if that reaches the keel, or else from the hull."""
    windage = ship.rule_data.windage
    if windage and windage.profile and min(point.z for point in windage.profile) <= 0:
        return [(point.x, point.z) for point in windage.profile]
    return _silhouette(ship.hull.body.solid) if ship.hull else None


def schematic_outline(lbp: float, loa: float | None, height: float) -> list[Point]:
    """A ship-like shape, open along the deck: down the stern, along the keel and up the stem."""
    overhang = max(0.0, (loa or lbp) - lbp)
    stern, stem = -0.6 * overhang, lbp + 0.4 * overhang
    return [
        (stern, height), (stern, 0.45 * height), (0.02 * lbp, 0.3 * height), (0.035 * lbp, 0.0),
        (0.985 * lbp, 0.0), (lbp, 0.15 * height), (lbp, 0.7 * height), (stem, height),
    ]  # fmt: skip


def _silhouette(solid: "Solid") -> list[Point]:
    """The ends are cut by waterlines, to show a bulb. The deck is cut by stations, to show a poop and a forecastle."""
    import numpy as np

    corners = solid.triangles[:, :, ::2]
    starts, ends = corners.reshape(-1, 2), np.roll(corners, 1, axis=1).reshape(-1, 2)

    def reach(axis: int, at: float) -> Point:
        """The least and the greatest of the other coordinate, where edges cross this station or waterline."""
        crossing = (starts[:, axis] <= at) != (ends[:, axis] <= at)
        first, last = starts[crossing], ends[crossing]
        share = (at - first[:, axis]) / (last[:, axis] - first[:, axis])
        found = first[:, 1 - axis] + share * (last[:, 1 - axis] - first[:, 1 - axis])
        return (float(found.min()), float(found.max())) if len(found) else (np.nan, np.nan)

    def steps(low: float, high: float, count: int) -> list[float]:
        inside = 1e-6 * (high - low)
        return [float(each) for each in np.linspace(low + inside, high - inside, count)]

    deck = [(x, reach(0, x)[1]) for x in steps(solid.low[0], solid.high[0], 2 * _STEPS)]
    waist = float(np.nanmin([z for _, z in deck[_STEPS // 2 : -_STEPS // 2]]))
    waterlines = [(z, reach(1, z)) for z in steps(solid.low[2], waist, _STEPS)]
    points = [
        *((aft, z) for z, (aft, _) in reversed(waterlines)),
        *((fore, z) for z, (_, fore) in waterlines),
        *((x, z) for x, z in reversed(deck) if z >= waist),
    ]
    return [point for point in points if not np.isnan(point[0])]
