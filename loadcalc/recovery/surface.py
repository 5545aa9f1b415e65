"""The hulls from which the fit chooses.

Of many sterns and bows, those about as full as hers give a usual end and the ways in which ends differ from it. Fair
and rough changes are added, for what none of them has. Each parameter is in standard deviations from the usual hull.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from msgspec import Struct
from scipy.special import expit

from loadcalc.hull.arrays import Floats
from loadcalc.recovery.ends import Draws, alike
from loadcalc.recovery.grid import SHARES, WIDTHS, Grid, Lines
from loadcalc.recovery.rows import Waterline

# What a parameter changes. The fit finds how much of each kind she needs.
Kind = Literal["usual", "fair stern", "fair bow", "rough", "tables", "peaks", "mtc", "breadth"]

_DRAWS, _NEAREST, _WAYS = 5000, 1100, 80
_BARGE_ENDS = (0.05, 0.85)  # the share of the draws for a ship, and for one of `type: barge`
_FAIR, _FAIR_SHARE = 0.0015, 0.015  # shares of the LBP, and of a line's distance from the tip
_ROUGH = 0.15  # share of the change from one waterline to the next
_SLIVERS = 0.015  # share of the LBP: the stem and the flat of her side hold little, so the rest says little of them
_DOME = (0.96, 0.04, 0.015, 0.08)  # its centre, half-length and their doubt in LBP; its half-breadth in breadths


class Dimensions(Struct, frozen=True, kw_only=True):
    """What the hull starts from, m."""

    breadth: float
    is_breadth_known: bool
    draft: float
    overhangs: tuple[tuple[float, float], ...]  # aft and forward: a guess and its doubt, as shares of the LBP
    barge_overhangs: tuple[tuple[float, float], ...]
    block: float  # the block coefficient at the design draft
    is_barge: bool
    is_vee: bool = False  # her midship section narrows all the way to the keel


class Surface:
    """Turns a parameter for each of `kinds` into a hull on the grid."""

    def __init__(self, grid: Grid, size: Dimensions, rows: Sequence[Waterline]) -> None:
        self._grid, self._size = grid, size
        self._heights = heights = (grid.z / size.draft).clip(0)
        self._narrowing = _modes(1.5**2 * (1 + alike(heights, 0.6)), 8)
        self._bottom = 0.3 * np.exp(-np.sqrt(heights) / 0.12)[:, None] * _modes(alike(np.sqrt(heights), 0.2), 8)
        midship: list[Kind] = ["tables", "breadth" if size.is_breadth_known else "usual"]
        midship += ["usual"] * (18 + int((grid.z < 0).sum()))
        self._midship = len(midship)
        draft, area, lcf = np.array([(row.draft, row.area, row.lcf) for row in rows]).T
        # A rectangle of each waterplane's area and centre shows about how much each end lacks.
        at = grid.at_heights(draft)
        reach = area / 4 / (at @ self._half(np.zeros(self._midship)))
        gaps = (lcf - reach) / grid.lbp, 1 - (lcf + reach) / grid.lbp
        usual, ways, kinds = zip(*(self._end(end, at, gap) for end, gap in enumerate(gaps)), strict=True)
        self._usual = grid.lbp * np.array([usual[0], 1 - usual[1]])
        self._ways = grid.lbp * np.array([ways[0], -ways[1]])  # [end, line and waterline, parameter]
        self.kinds: list[Kind] = [*kinds[0], *kinds[1], *midship]

    def hull(self, parameters: Floats) -> Lines:
        ends = self._usual + self.moved(parameters[:, None]).reshape(self._usual.shape)
        return Lines(ends, self._half(parameters[len(self.kinds) - self._midship : len(self.kinds)]))

    def moved(self, changes: Floats) -> Floats:
        """How far each end of a line moves, m, with each column of changes to the parameters."""
        count = self._ways.shape[2]
        moved: Floats = (self._ways @ changes[: 2 * count].reshape(2, count, -1)).reshape(self._usual.size, -1)
        return moved

    def chained(self, gradient: Lines, parameters: Floats) -> Floats:
        """From a gradient by the hull to one by the parameters."""
        own, step = parameters[len(self.kinds) - self._midship : len(self.kinds)], 1e-5
        slopes = (self._half(own + step * np.eye(len(own))) - self._half(own)) / step
        ends = gradient.ends.reshape(len(gradient.half), 2, -1)
        return np.hstack([ends[:, 0] @ self._ways[0], ends[:, 1] @ self._ways[1], gradient.half @ slopes.T])

    def _end(self, end: int, at: Floats, gaps: Floats) -> tuple[Floats, Floats, list[Kind]]:
        size, heights = self._size, self._heights
        barges = round(_DRAWS * _BARGE_ENDS[size.is_barge])
        of_ships = (Draws.sterns, Draws.bows)[end](Draws(heights, _DRAWS - barges, end), *size.overhangs[end])
        draws = np.concatenate([of_ships, Draws(heights, barges, 2 + end).barge_ends(*size.barge_overhangs[end])])
        apart = WIDTHS @ draws @ at.T - gaps
        # How her fullness changes with height tells more of her kind than the fullness itself.
        distances = np.square(apart - apart.mean(axis=1, keepdims=True) / 2).sum(axis=1)
        near = draws[np.argsort(distances)[:_NEAREST]].astype(float)
        usual, across = near.mean(axis=0), alike(np.arcsin(2 * SHARES - 1) / np.pi, 0.3)
        fair = _FAIR * (0.3 + 0.7 * SHARES[:, None] ** 0.3) + _FAIR_SHARE * _typical(near - near[:, :1])
        fair *= 1 + (heights - 1).clip(0) + 3 * np.exp(-heights / 0.1)  # topsides and bottoms differ most
        rough = _ROUGH * _typical(np.gradient(near, axis=2)) + 0.0002
        slivers = _SLIVERS * np.exp([-SHARES / 0.1, (SHARES - 1) / 0.05]).T
        fair_kind: Kind = "fair bow" if end else "fair stern"
        blocks: list[tuple[Kind, Floats]] = [
            ("usual", _modes(np.cov(near.reshape(_NEAREST, -1).T), _WAYS)),
            ("usual", np.kron(slivers, _modes(1 + alike(heights, 0.5), 6))),
            (fair_kind, fair.reshape(-1, 1) * np.kron(_modes(across, 7), _modes(alike(heights, 0.4), 9))),
            ("rough", rough.reshape(-1, 1) * np.kron(_modes(across, 2), np.eye(len(heights)))),
        ]
        is_dome = self._grid.z < 0
        place, length, doubt, _ = _DOME
        usual[:, is_dome] = abs(end - place) - length * np.sqrt(1 - SHARES[:, None])
        in_dome = np.tile(is_dome, len(SHARES))[:, None]
        blocks = [*((kind, ways * ~in_dome) for kind, ways in blocks), ("usual", doubt * in_dome)]
        return usual, np.hstack([ways for _, ways in blocks]), [kind for kind, ways in blocks for _ in ways.T]

    def _half(self, parameters: Floats) -> Floats:
        """The midship section: upright sides or flare, a bilge, and a bottom that may rise."""
        size, z = self._size, self._grid.z
        plating, other, bilge, oval, flare, bottom, dome = np.split(parameters, [1, 2, 3, 4, 12, 20], axis=-1)
        # The logit of the share of the breadth that she lacks. Only a fine ship is likely to have flare.
        usual = np.interp(size.block, (0.5, 0.62), (-4.0, -9.0))
        narrowing = np.interp(self._heights, (0, 0.3, 1), (2.0, 0.0, -4.0)) if size.is_vee else usual
        side = size.breadth / 2 * np.exp(0.002 * plating + 0.05 * other)
        side = side * expit(-narrowing - flare @ self._narrowing.T)
        width, height = (_bilge_radius(size) * np.exp(0.5 * bilge + sign * 0.2 * oval) for sign in (1, -1))
        turn = 1 - np.sqrt(1 - (1 - z / height).clip(0, 1) ** 2)
        half: Floats = side * (1 - np.tanh(width / side) * turn).clip(1e-3) * np.exp(bottom @ self._bottom.T)
        half[..., z < 0] = _DOME[3] * size.breadth * np.exp(dome)
        return half


def _bilge_radius(size: Dimensions) -> float:
    """From Jensen's estimate of the midship coefficient: 1 / (1 + (1 - Cb)^3.5). Very full ships keep a small one."""
    lacking = 1 - 1 / (1 + (1 - min(size.block, 0.82)) ** 3.5)
    return float(np.sqrt(lacking * size.breadth * size.draft / (2 - np.pi / 2))) / (1 + 3 * size.is_vee)


def _typical(values: Floats) -> Floats:
    typical: Floats = np.sqrt(np.square(values).mean(axis=0))
    return typical


def _modes(covariance: Floats, count: int) -> Floats:
    """The main ways in which something with this covariance varies, each of one standard deviation."""
    sizes, shapes = np.linalg.eigh(covariance)
    modes: Floats = (shapes * np.sqrt(sizes.clip(0)))[:, -count:]
    return modes
