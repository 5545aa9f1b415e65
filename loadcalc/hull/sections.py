"""Cross-sections of a solid: their areas, and the side view that they add up to."""

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Floats, Indices, spread
from loadcalc.hull.solid import Solid

_STRIPS = 2000


class Sections(Struct, frozen=True):
    """Outlines as loose edges from `start` to `end` (y, z), with the inside on their left."""

    stations: Floats
    station_of: Indices
    start: Floats
    end: Floats

    def areas(self, drafts: Floats, heel: float = 0.0) -> Floats:
        """The immersed area of each section, as the integral of y dz around it.

        Args:
            drafts: Draft on the centreline at each station, m.
            heel: Angle of heel, radians to starboard.

        Returns:
            The areas, m2.
        """
        turn = np.array([[np.cos(heel), -np.sin(heel)], [np.sin(heel), np.cos(heel)]])
        (start_y, start_z), (end_y, end_z) = (self.start @ turn).T, (self.end @ turn).T
        water = drafts[self.station_of] * np.cos(heel)
        wet_start, wet_end = np.minimum(start_z, water), np.minimum(end_z, water)
        share = ((wet_start + wet_end) / 2 - start_z) / np.where(end_z == start_z, np.inf, end_z - start_z)
        strips = (start_y + (end_y - start_y) * share) * (wet_end - wet_start)
        return np.bincount(self.station_of, strips, len(self.stations)).clip(0).astype(np.float64)


def sections_at(solid: Solid, stations: Floats) -> Sections:
    """A station in the plane of a transom or a square bow has the section just inside it."""
    margin = 1e-9 * solid.size
    inside = np.clip(stations, solid.low[0] + margin, solid.high[0] - margin)
    positions = np.where(np.abs(inside - stations) < 2 * margin, inside, stations)
    order = np.argsort(positions)
    triangles = solid.triangles
    first, end = np.searchsorted(positions[order], [triangles[..., 0].min(1), triangles[..., 0].max(1)], "right")
    face, rank = spread(first, end)
    station = order[rank]
    ahead = triangles[face, :, 0] - positions[station, None]
    is_aft = ahead < 0
    next_is_aft = np.roll(is_aft, -1, axis=1)
    rows = np.arange(len(face))

    def crossing(corner: Indices) -> Floats:
        following = (corner + 1) % 3
        share = ahead[rows, corner] / (ahead[rows, corner] - ahead[rows, following])
        here = triangles[face, corner, 1:]
        points: Floats = here + (triangles[face, following, 1:] - here) * share[:, None]
        return points

    return Sections(
        stations,
        station,
        crossing((~is_aft & next_is_aft).argmax(1)),
        crossing((is_aft & ~next_is_aft).argmax(1)),
    )


def strip_middles(low: float, high: float, count: int) -> Floats:
    return low + (np.arange(count, dtype=np.float64) + 0.5) * (high - low) / count


class SideArea(Struct, frozen=True):
    """An area seen from abeam, m2, and its centre."""

    area: float
    x: float
    z: float


class Silhouette:
    """The solid seen from abeam, in narrow upright strips. What hides behind another part counts once."""

    def __init__(self, solid: Solid) -> None:
        sections = sections_at(solid, strip_middles(solid.low[0], solid.high[0], _STRIPS))
        # Lifting each strip clear of the last lets one running maximum merge the spans of them all.
        lift = sections.station_of * 2 * (solid.high[2] - solid.low[2])
        bottom, top = np.sort([sections.start[:, 1], sections.end[:, 1]], axis=0) + lift
        order = np.argsort(bottom)
        bottom, top, lift = bottom[order], np.maximum.accumulate(top[order]), lift[order]
        is_first = np.append(True, bottom[1:] > top[:-1] + 1e-9)
        self._x = sections.stations[sections.station_of[order][is_first]]
        self._bottom, self._top = (bottom - lift)[is_first], (top - lift)[np.roll(is_first, -1)]
        self._width = float(solid.high[0] - solid.low[0]) / _STRIPS

    def divided(self, draft_at_origin: float, slope: float) -> tuple[SideArea, SideArea]:
        """The areas above and under the waterline z = draft_at_origin + slope x."""
        water = np.clip(draft_at_origin + slope * self._x, self._bottom, self._top)
        return self._between(water, self._top), self._between(self._bottom, water)

    def _between(self, bottom: Floats, top: Floats) -> SideArea:
        heights = top - bottom
        total = float(heights.sum())
        if total <= 0:
            return SideArea(0.0, float(self._x.mean()), float(top.mean()))
        x, z = heights @ self._x / total, heights @ (bottom + top) / 2 / total
        return SideArea(total * self._width, float(x), float(z))
