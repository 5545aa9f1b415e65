"""Spaces that run into each other or out through the hull, found along upright lines through the whole ship."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Flags, Floats, Indices
from loadcalc.hull.flooding.rays import crossings
from loadcalc.hull.sections import sections_at
from loadcalc.hull.solid import Solid
from loadcalc.hull.tank import TankShape

_STRIPS, _HULL_STRIPS = 4, 16  # the fewest along and across each
_MOST_STRIPS = 400
_THINNEST = 2e-3  # m


class Clash(Struct, frozen=True):
    """A doubtful volume, m3, as the lines measure it, and the height of its lowest point, m."""

    volume: float
    bottom: float


def find_clashes(
    shapes: Sequence[TankShape], hull: Solid | None
) -> tuple[dict[tuple[int, int], Clash], dict[int, Clash]]:
    """What each pair of shapes shares, and what each has outside the hull and below her deck, by their numbers."""
    (stations, lengths), (lines, widths) = (_strips(shapes, hull, axis) for axis in (0, 1))
    solids = [each.solid for each in shapes] + ([hull] if hull else [])
    met = [crossings(sections_at(solid, stations), lines, 1, 1.0) for solid in solids]
    owner = np.repeat(np.arange(len(solids)), [len(each[0]) for each in met])
    ray, height, inward = (np.concatenate([each[column] for each in met]) for column in range(3))
    order = np.argsort(ray + (height - height.min(initial=0)) / (2 * np.ptp(np.append(height, [0, 1]))))
    ray, height, inward, owner = ray[order].astype(np.intp), height[order], inward[order], owner[order]
    # Each crossing begins a span, which the next one ends. Outlines are closed, so nothing is inside between lines.
    tops = np.append(height[1:], 0.0)
    footprints = np.outer(lengths, widths).ravel()[ray]
    is_hull = owner == len(shapes)
    spaces = np.cumsum(inward * ~is_hull)

    def inside(spans: Flags) -> dict[int, Flags]:
        near = np.isin(ray, ray[spans])
        owners, signs, wanted = owner[near], inward[near], spans[near]
        numbers = np.flatnonzero(np.bincount(owners, minlength=len(solids))[: len(shapes)]).tolist()
        found = {number: (np.cumsum(signs * (owners == number)) > 0)[wanted] for number in numbers}
        return {number: flags for number, flags in found.items() if flags.any()}

    def clash(spans: Indices, ends: Floats) -> Clash:
        return Clash(float((ends - height)[spans] @ footprints[spans]), float(height[spans].min()))

    shared, outside = {}, {}
    if (is_double := (spaces > 1) & (tops - height > _THINNEST)).any():
        within, spans = inside(is_double), np.flatnonzero(is_double)
        for one, other in ((one, other) for one in within for other in within if one < other):
            if (both := within[one] & within[other]).any():
                shared[one, other] = clash(spans[both], tops)
    if hull:
        ends = np.minimum(tops, _decks(ray[is_hull], height[is_hull], len(stations), len(lines))[ray])
        if (is_out := (spaces > 0) & (np.cumsum(inward * is_hull) < 1) & (ends - height > _THINNEST)).any():
            spans = np.flatnonzero(is_out)
            outside = {number: clash(spans[flags], ends) for number, flags in inside(is_out).items()}
    return shared, outside


def _strips(shapes: Sequence[TankShape], hull: Solid | None, axis: int) -> tuple[Floats, Floats]:
    """The middles and widths of strips, which end where the shapes end."""
    ends = np.array([(each.low[axis], each.high[axis]) for each in shapes])
    around = np.linspace(hull.low[axis], hull.high[axis], _HULL_STRIPS + 1) if hull else ends[0]
    for count in (_STRIPS, 1):
        bounds = np.sort(np.append(np.linspace(ends[:, 0], ends[:, 1], count + 1), around).round(2))
        bounds = bounds[np.append(True, np.diff(bounds) > 0)]
        if len(bounds) <= _MOST_STRIPS:
            break
    return (bounds[1:] + bounds[:-1]) / 2, np.diff(bounds)


def _decks(ray: Indices, height: Floats, stations: int, lines: int) -> Floats:
    """For each line, the top of the hull on it. Beside the hull, the top of that section; past her ends, her top."""
    tops = np.full(stations * lines, -np.inf)
    tops[ray] = height  # they rise along each line, so the last stays
    grid = tops.reshape(stations, lines)
    beside = grid.max(axis=1, keepdims=True)
    return np.where(np.isinf(grid), np.where(np.isinf(beside), grid.max(), beside), grid).ravel()
