"""The sets of compartments that a damage can open.

Lines are drawn in from the shell, on a grid that has a line just either side of every bulkhead and deck. Each gives
the depth at which it meets each compartment. A damage is a window of the grid, taken to some depth.
"""

from collections.abc import Sequence
from math import inf

import numpy as np
from numpy.typing import NDArray

from loadcalc.damage.requirements import Damage
from loadcalc.hull.arrays import Flags, Floats, area_vectors
from loadcalc.hull.flooding.rays import entries
from loadcalc.hull.sections import sections_at, strip_middles
from loadcalc.hull.solid import Solid

_Masks = NDArray[np.uint64]
_BESIDE = 0.001  # m from a boundary: to touch it is not to breach it
_STATIONS, _LINES, _DEPTHS = 80, 30, 8  # of the grid, besides those at the boundaries
_SAME_DEPTH = 0.005  # m
_AT_SHELL = 0.05  # m: the mesh of a tank need not follow the hull's exactly
_DECK_SLOPE = 3.0  # where the hull narrows by more than this for each metre of height, it is deck and not side


class Reach:
    """How deep each compartment lies from the bottom (`side` 0), or from the side to starboard (1) or port (-1)."""

    def __init__(
        self, hull: Solid, solids: Sequence[Solid], side: int, draft: float | None, damages: Sequence[Damage]
    ) -> None:
        across = 2 if side else 1
        self._planes = [_planes(each, 0) for each in solids]
        ends = np.array([end for each in damages for end in (each.aft, each.fore) if abs(end) < inf])
        self._stations = _grid(hull, 0, [*self._planes, ends], _STATIONS)
        self._lines = _grid(hull, across, [_planes(each, across) for each in solids], _LINES)
        axis, sign = (0, -float(side)) if side else (1, 1.0)
        sections = sections_at(hull, self._stations)
        self._depths = np.array(
            [entries(sections_at(each, self._stations), self._lines, axis, sign) for each in solids]
        )
        self._shell = entries(sections, self._lines, axis, sign)
        if side:
            widest = self._shell.min(axis=1, keepdims=True)
            datum = widest if draft is None else entries(sections, np.array([draft]), axis, sign)
            datum = np.where(np.isfinite(datum), datum, 0.0)
            self._depths -= datum
            self._shell = np.where(self._is_deck(), inf, self._shell - datum)

    def sets(self, damage: Damage) -> set[frozenset[int]]:
        """Every set that it opens, at any place and any lesser extent."""
        within = (self._stations > damage.aft) & (self._stations < damage.fore)
        depths = np.concatenate([self._depths, self._shell[None]])[:, within]
        limits = np.array([damage.depth - _BESIDE])
        if damage.kind == "raking":
            depths = np.where(depths < depths[-1] + _AT_SHELL, depths, inf)
        else:
            limits = _lesser_depths(depths, limits[0])
        if not within.any():
            return set()
        masks = np.zeros((len(limits), *depths.shape[1:], len(depths) // 64 + 1), dtype=np.uint64)
        for number, own in enumerate(depths):
            met = np.flatnonzero(own.min(axis=1) < limits[-1])
            word, bit = divmod(number, 64)
            masks[..., word][:, met] |= (own[met] < limits[:, None, None]).astype(np.uint64) << np.uint64(bit)
        along = _unions(masks.reshape(*masks.shape[:2], -1), self._stations[within], damage.length)
        opened = _unions(along.reshape(len(along), *masks.shape[2:]), self._lines, damage.width)
        bits = np.unpackbits(opened.astype("<u8").view(np.uint8), axis=1, bitorder="little")
        shell = len(self._depths)
        return {frozenset(np.flatnonzero(row[:shell]).tolist()) for row in bits if row[shell] and row[:shell].any()}

    def extents(self, damage: Damage) -> dict[int, tuple[float, float]]:
        """The bulkheads that bound each compartment within the damage's depth: x aft and x forward, m."""
        found = {}
        for number, (depths, planes) in enumerate(zip(self._depths, self._planes, strict=True)):
            met = self._stations[depths.min(axis=1) < damage.depth - _BESIDE]
            if len(met):
                aft, fore = planes[planes <= met[0]], planes[planes >= met[-1]]
                found[number] = float(aft.max(initial=planes[0])), float(fore.min(initial=planes[-1]))
        return found

    def _is_deck(self) -> Flags:
        """The lines that pass over the deck at side. A damage that met only its camber would be no side damage."""
        shell = np.where(np.isfinite(self._shell), self._shell, 0.0)
        is_flat = np.diff(shell, axis=1, prepend=inf) > _DECK_SLOPE * np.diff(self._lines, prepend=0.0)
        is_deck: Flags = is_flat & (np.arange(len(self._lines)) > shell.argmin(axis=1)[:, None])
        return is_deck


def _planes(solid: Solid, axis: int) -> Floats:
    """Where the solid ends along an axis, and where it has flat faces square to that axis."""
    triangles = solid.triangles
    is_square = np.ptp(triangles[..., axis], axis=1) < 1e-6
    places, place_of = np.unique(triangles[is_square, 0, axis].round(5), return_inverse=True)
    areas = np.abs(np.bincount(place_of, area_vectors(triangles[is_square])[:, axis], len(places)))
    return np.unique(np.array([solid.low[axis], solid.high[axis], *places[areas > 0.01]]).round(5))


def _grid(hull: Solid, axis: int, planes: Sequence[Floats], count: int) -> Floats:
    known = np.unique(np.concatenate(planes))
    even = strip_middles(hull.low[axis], hull.high[axis], count)
    even = even[np.abs(even[:, None] - known).min(axis=1) > 2 * _BESIDE]
    return np.unique(np.concatenate([known - _BESIDE, known + _BESIDE, even]))


def _lesser_depths(depths: Floats, deepest: float) -> Floats:
    """Depths that stop just short of each compartment's nearest point and of its walls, and some between."""
    found = [np.linspace(0, deepest, _DEPTHS + 1)[1:-1], np.array([_SAME_DEPTH])]
    for own in depths:
        places, counts = np.unique(own[own < deepest].round(3), return_counts=True)
        is_wall = counts > max(3, 0.05 * counts.sum())
        found += [places[:1] - _SAME_DEPTH, places[is_wall] - _SAME_DEPTH]
    limits = np.unique(np.floor(np.concatenate(found) / _SAME_DEPTH + 1e-6)) * _SAME_DEPTH
    return np.append(limits[limits > 0], deepest)


def _unions(masks: _Masks, places: Floats, reach: float) -> _Masks:
    """The distinct unions of runs along the second axis, each of which spans no more than `reach`."""
    is_first = np.ones(masks.shape[:2], dtype=bool)
    is_first[:, 1:] = (masks[:, 1:] != masks[:, :-1]).any(axis=2)
    found = [masks[is_first]]
    for step in range(1, len(places)):
        fits = places[step:] - places[:-step] <= reach
        if not fits.any():
            break
        longer = masks[:, :-1] | masks[:, 1:]
        found.append(longer[fits & (longer != masks[:, :-1]).any(axis=2) & (longer != masks[:, 1:]).any(axis=2)])
        masks = longer
    distinct = b"".join({row.tobytes() for rows in found for row in rows})
    return np.frombuffer(distinct, dtype=np.uint64).reshape(-1, masks.shape[2])
