"""A hull as the two ends of her buttock lines, and what each figure of a booklet is on it.

At each height, a line runs fore and aft at a fixed share of the greatest half-breadth there. Every figure is a sum over
those lines of a power of their ends. So it is exact along the ship, and nearly linear in what the fit must find.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from loadcalc.hull.arrays import Floats

# Shares of the LBP and of the depth: closer together at the ends and at the bilge.
_STATIONS = np.r_[np.arange(-80, 120, 8), np.arange(120, 880, 20), np.arange(880, 1081, 8)] / 1000
_WATERLINES = np.r_[0, 0.002, 0.006, 0.012, 0.021, 0.033, 0.048, 0.067, 0.09, np.linspace(0.118, 1, 24)]
_UNDER_KEEL = np.array([-0.28, -0.14, -0.002])
_NODES, _WEIGHTS = leggauss(16)
SHARES, WIDTHS = (_NODES + 1) / 2, _WEIGHTS / 2  # of the half-breadth: where each line lies, and what it stands for
SIGNS = np.array([-1.0, 1.0])[:, None, None]  # the aft end of a line takes away what its fore end adds
_BALANCE_STEPS = 4
_STRIPS = 3  # to a layer between two waterlines


def _beyond(power: int) -> Floats:
    """For even steps from port to starboard, the weight of each line in all that lies to starboard of there."""
    across = (np.arange(-512, 512) + 0.5) / 512
    on_lines = legvander(2 * np.abs(across) - 1, len(_NODES) - 1) @ np.linalg.inv(legvander(_NODES, len(_NODES) - 1))
    on_lines *= WIDTHS / on_lines.mean(axis=0) / 512
    return np.pad((on_lines * across[:, None] ** power)[::-1].cumsum(axis=0)[::-1], ((0, 1), (0, 0)))


_BEYOND, _MOMENT_BEYOND = _beyond(0), _beyond(1)
_EVENLY = np.array([np.interp(np.arange(0.5, 64) / 64, SHARES, unit) for unit in np.eye(len(SHARES))]).T


class Lines(NamedTuple):
    """A hull, or the gradients of some figures on it; those have one more axis in front."""

    ends: Floats  # x as [aft or fore, line, waterline], m
    half: Floats  # the greatest half-breadth of each waterline, m


class Grid:
    """The heights of the waterlines, and the stations at which the hull is written. Units are metres."""

    def __init__(self, lbp: float, depth: float, drafts: Sequence[float] = (), *, has_dome: bool = False) -> None:
        """A waterline moves to the nearest of `drafts`, so that a row of the table needs no interpolation."""
        self.lbp, self.depth, self.has_dome = lbp, depth, has_dome
        heights = _WATERLINES * depth
        reach = 0.4 * np.gradient(heights)
        for row in range(2, len(heights) - 1):
            nearest = min(drafts, key=lambda draft: abs(draft - heights[row]), default=np.inf)
            if abs(nearest - heights[row]) < reach[row]:
                heights[row] = nearest
        self.x, self.z = (_STATIONS * lbp).round(3), np.r_[_UNDER_KEEL[: 3 * has_dome] * depth, heights].round(4)

    def at_heights(self, heights: Floats) -> Floats:
        """Weights for each height, on a last axis. Dotted with a value at each waterline, they give it there."""
        passed = self._passed(heights)
        weights = _on_waterlines(-passed, passed)
        weights[..., 0] += 1
        return weights

    def under(self, heights: Floats) -> Floats:
        """The same for its integral from the keel to each height."""
        wet, gap = self._passed(heights), np.diff(self.z)
        return _on_waterlines(gap * (wet - wet**2 / 2), gap * wet**2 / 2)

    def moment_under(self, heights: Floats) -> Floats:
        """The same for the moment of that integral about the baseline."""
        wet = self._passed(heights)
        lower = np.diff(self.z) ** 2 * (wet**2 / 2 - wet**3 / 3)
        weights: Floats = self.under(heights) * self.z + _on_waterlines(lower, -lower)
        return weights

    def _passed(self, heights: Floats) -> Floats:
        passed: Floats = ((heights[..., None] - self.z[:-1]) / np.diff(self.z)).clip(0, 1)
        return passed

    def breadths(self, hull: Lines) -> Floats:
        """Half-breadths as [station, waterline]. Each is the mean over the length that its station stands for.

        A line whose ends have passed each other takes breadth away between them, as it does in every figure of the fit.
        """
        edges = np.r_[self.x[0], (self.x[1:] + self.x[:-1]) / 2, self.x[-1]]
        aft, fore = _EVENLY @ hull.ends
        before = (np.minimum(edges[:, None, None], fore) - np.minimum(edges[:, None, None], aft)).mean(axis=1)
        breadths: Floats = np.diff(before, axis=0).clip(0) / np.diff(edges)[:, None] * hull.half
        return breadths

    def crossed_share(self, hull: Lines, draft: float) -> float:
        """What the lines whose ends have passed each other take away, as a share of the volume at this draft."""
        lengths, weights = hull.ends[1] - hull.ends[0], hull.half * self.under(np.array(draft))
        return float(WIDTHS @ (-lengths).clip(0) @ weights / (WIDTHS @ np.abs(lengths) @ weights))

    def kn(self, hull: Lines, drafts: Floats, heels: Floats) -> tuple[Floats, Lines, Floats]:
        """KN at free trim, for several cases at once. The hull is cut into thin level strips.

        Args:
            hull: The hull.
            drafts: The upright draft on an even keel in each case, m.
            heels: The angle of heel in each case, radians.

        Returns:
            KN in m, its gradient, and the part of it that comes from her change of trim.
        """
        z = np.interp(np.arange(0.5, _STRIPS * (len(self.z) - 1)) / _STRIPS, range(len(self.z)), self.z)
        to_strips, thickness = self.at_heights(z), np.diff(self.z).repeat(_STRIPS) / _STRIPS
        half = to_strips @ hull.half
        powers = [(SIGNS * hull.ends**power).sum(axis=0) / power * hull.half for power in (1, 2, 3)]
        area, moment, inertia = (to_strips @ each.T * thickness[:, None] for each in powers)  # [strip, line]
        upright = self.under(drafts)[:, None] * 2 * WIDTHS[:, None]
        volumes = np.tensordot(upright, powers[0])
        tan, sin, cos = (function(heels)[:, None] for function in (np.tan, np.sin, np.cos))
        # Where the sea stands on the centreline of a box: lower, once her bottom leaves the water.
        rises = half.max() * tan[:, 0]
        levels = np.where(rises < drafts, drafts, 2 * np.sqrt(drafts * rises) - rises)
        beyond, strips, step = area @ _BEYOND.T, np.arange(len(z)), 2 / (len(_BEYOND) - 1)
        for count in range(_BALANCE_STEPS + 1):
            edge = (z - levels[:, None]) / tan  # y of the sea's edge on each strip
            place = ((edge / half + 1) / step).clip(0, len(_BEYOND) - 1.000001)
            cell, past = place.astype(int), place % 1
            # A strip is partly crossed where the sea meets her side, so that the waterplane changes smoothly.
            crossed = ((half - np.abs(edge)) * tan / thickness + 0.5).clip(0, 1) / (half * tan * step)
            fall = beyond[strips, cell] - beyond[strips, cell + 1]
            lacking = volumes - (beyond[strips, cell] - past * fall).sum(axis=1)
            plane = (fall * crossed).sum(axis=1).clip(1e-6)
            levels = levels + (lacking / plane).clip(-self.depth / 4, self.depth / 4) * (count < _BALANCE_STEPS)
        arms = edge * cos + z * sin
        flotation = ((fall * crossed * arms).sum(axis=1) / plane)[:, None]
        falls = _BEYOND[cell] - _BEYOND[cell + 1]  # [case, strip, line], as are the next three
        wet, surface = _BEYOND[cell] - past[..., None] * falls, falls * crossed[..., None]
        middles = (cell + (1 + past) / 2) * step - 1
        outward = (_MOMENT_BEYOND[cell + 1] + ((1 - past) * middles)[..., None] * falls) * (half * cos)[..., None]
        turning, twisted = outward + wet * (z * sin - flotation)[..., None], surface * (arms - flotation)[..., None]
        levers = flotation[:, 0] + np.tensordot(turning, area) / volumes
        # She trims until B is under G again, and the waterplane's product of inertia turns that into a heeling moment.
        centre = np.tensordot(surface, moment) / plane
        stiffness = (np.tensordot(surface, inertia) - plane * centre**2).clip(1e-6)
        shift = np.tensordot(wet, moment) - np.tensordot(upright, powers[1]) + centre * lacking
        slope = np.tensordot(twisted, moment) / stiffness
        layers = to_strips * thickness[:, None]
        by_stiffness = (shift / stiffness)[:, None, None]
        by_moment = -(wet * slope[:, None, None] + twisted * by_stiffness).transpose(0, 2, 1) @ layers
        by_moment += upright * slope[:, None, None]
        by_area = turning.transpose(0, 2, 1) @ layers - (levers - flotation[:, 0])[:, None, None] * upright
        by_area -= centre[:, None, None] * by_moment
        by_ends = SIGNS * hull.half * (by_area[:, None] + by_moment[:, None] * hull.ends)
        widening = ((outward + twisted * edge[..., None] * tan[..., None]) * area).sum(axis=2) / half
        by_half = (by_area * powers[0] + by_moment * powers[1]).sum(axis=1) / hull.half + widening @ to_strips
        from_trim = -shift * slope / volumes
        return levers + from_trim, Lines(by_ends / volumes[:, None, None, None], by_half / volumes[:, None]), from_trim


def _on_waterlines(lower: Floats, upper: Floats) -> Floats:
    """From what each layer gives to the waterlines under and over it."""
    weights = np.zeros((*lower.shape[:-1], lower.shape[-1] + 1))
    weights[..., :-1] = lower
    weights[..., 1:] += upper
    return weights
