"""The GZ curves of flooded ships: where each rests, and what stability it has left.

Each solved heel gives the lever and its exact slope, so a cubic joins it to the next. Heels are added where that
cubic is in doubt, and at the angles that are reported, until none is needed. Angles are in radians.
"""

from itertools import pairwise

import numpy as np
from msgspec import Struct

from loadcalc.hull.arrays import Flags, Floats, Indices
from loadcalc.hull.flooding.afloat import LEVEL, MOMENT, TRIM, Afloat

LAST_HEEL, JUDGED, NEARLY_UPRIGHT = np.radians([60.0, 20.0, 1.0])
_FIRST_HEELS = np.radians([0.0, 20.0, 40.0, 60.0])
_FINE, _COARSE = 2e-4, 5e-3  # the tolerances of `Afloat.solve`: at a reported angle, and between them
_BALANCED = 1e-6  # m: with a smaller lever upright, she has no side to fall to
_WIDEST, _NARROWEST, _NEAR = np.radians([21, 0.2, 0.1])
_DOUBT = 0.004  # m
_PARTS = 12  # straight pieces in which a cubic is measured
_ROUNDS = 16


class Residuals(Struct, frozen=True, kw_only=True):
    """One entry a curve. Angles run toward its `side`. `rest` is NaN if she finds none.

    Attributes:
        row: The state that it belongs to.
        side: 1 for starboard, -1 for port.
        rest: Her heel at rest.
        end: Where the range of stability ends.
        opening: The number of the opening that ends it, or -1.
        greatest: The greatest lever in the first 20 degrees of the range, m.
        area: The area under that part, m.rad.
    """

    row: Indices
    side: Floats
    rest: Floats
    end: Floats
    opening: Indices
    greatest: Floats
    area: Floats


class Curves:
    """Traces a curve toward the side that each state falls to, and to the other side too if she is nearly upright.

    Args:
        afloat: The states.
        displacement: The mass that each state's levers are referred to, t.
        start: Values from which to look for each upright balance.
        openings: The points that end the range when they dip, m.
        counts: Which of them count in each state.
    """

    def __init__(self, afloat: Afloat, displacement: Floats, start: Floats, openings: Floats, counts: Flags) -> None:
        self._afloat, self._displacement = afloat, displacement
        self._openings, self._counts = openings - afloat.hull.middle, counts
        self._row, self._heel = np.empty(0, dtype=np.intp), np.empty(0)
        self._values = self._rates = np.empty((0, afloat.width))
        rows = np.flatnonzero(afloat.reserve > 1e-9 * afloat.floodings.mass)
        self.upright, self.gm = np.full(start.shape, np.nan), np.full(len(start), np.nan)
        rates = np.zeros(start.shape)
        self.upright[rows], rates[rows] = self._add(rows, np.zeros(len(rows)), start[rows], _FINE / 8)
        self.gm = rates[:, MOMENT]
        rows = np.flatnonzero(np.isfinite(self.upright[:, MOMENT]))
        self._is_balanced = np.abs(self.upright[:, MOMENT]) < _BALANCED
        self._falls = np.where(self._is_balanced | (self.upright[:, MOMENT] < 0), 1.0, -1.0)

        falls = self._falls[rows]
        levers = self._turned(rows, falls, 0.0, NEARLY_UPRIGHT, self.upright[rows], rates[rows])[0][:, MOMENT]
        both = rows[self._is_balanced[rows] | (falls * levers >= 0)]
        rows, side = np.append(rows, both), np.append(falls, -self._falls[both])
        last = self.upright[rows], rates[rows]
        for before, heel in pairwise(_FIRST_HEELS):
            last = self._turned(rows, side, before, heel, *last)
        self.residuals = self._refined(rows, side)

    def at(self, rows: Indices, heel: Floats) -> Floats:
        """The values at these heels to starboard, from the cubics. `MOMENT` holds the lever, m."""
        keys, wanted = self._keys(self._row, self._heel), self._keys(rows, heel)
        after = np.searchsorted(keys, wanted - 1e-10).clip(max=len(keys) - 1)
        before = np.where(keys[after] < wanted + 1e-10, after, after - 1)
        width = self._heel[after] - self._heel[before]
        share = (heel - self._heel[before]) / np.where(width > 0, width, 1.0)
        ends = self._values[before], self._values[after], self._rates[before], self._rates[after]
        return _cubic(*ends, width[:, None], share[:, None])

    def solve(self, rows: Indices, heel: Floats, tolerance: Floats | float = _COARSE) -> None:
        """Make these heels exact. They must lie between heels that are solved."""
        keys, first = np.unique(self._keys(rows, heel).round(9), return_index=True)
        new = first[~np.isin(keys, self._keys(self._row, self._heel).round(9))]
        guess = self.at(rows[new], heel[new])
        self._add(rows[new], heel[new], guess, np.broadcast_to(tolerance, len(rows))[new])

    @staticmethod
    def _keys(rows: Indices, heel: Floats) -> Floats:
        return 4.0 * rows + heel

    def _add(self, rows: Indices, heel: Floats, guess: Floats, tolerance: Floats | float) -> tuple[Floats, Floats]:
        if not len(rows):
            return guess, guess
        guess = np.where(np.isfinite(guess), guess, self.upright[rows])  # no balance was found at a heel nearby
        values, rates = self._afloat.solve(rows, heel, guess, np.broadcast_to(tolerance, len(rows)))
        values[:, MOMENT] /= self._displacement[rows]
        rates[:, MOMENT] /= self._displacement[rows]
        row, heels = np.append(self._row, rows), np.append(self._heel, heel)
        order = np.argsort(self._keys(row, heels))
        self._row, self._heel = row[order], heels[order]
        self._values = np.concatenate([self._values, values])[order]
        self._rates = np.concatenate([self._rates, rates])[order]
        return values, rates

    def _turned(
        self, rows: Indices, side: Floats, before: float, heel: float, values: Floats, rates: Floats
    ) -> tuple[Floats, Floats]:
        """Solve a further heel. It starts from the one `before`, with every surface turned about its centre."""
        guess = values * np.cos(heel - before) + rates * side[:, None] * np.sin(heel - before)
        return self._add(rows, side * heel, guess, _FINE if heel == NEARLY_UPRIGHT else _COARSE)

    def _refined(self, rows: Indices, side: Floats) -> Residuals:
        figures, open_ = np.empty((5, len(rows))), np.arange(len(rows))
        for _ in range(_ROUNDS):
            if not len(open_):
                break
            figures[:, open_], curve, heel, tolerance = self._measured(rows[open_], side[open_])
            asking = open_[curve]
            self.solve(rows[asking], side[asking] * heel, tolerance)
            open_ = np.flatnonzero(np.isin(rows, rows[asking]))
        rest, end, opening, greatest, area = figures
        return Residuals(
            row=rows, side=side, rest=rest, end=end, opening=opening.astype(np.intp), greatest=greatest, area=area
        )

    def _measured(self, rows: Indices, side: Floats) -> tuple[Floats, Indices, Floats, Floats]:
        """The figures of these curves as they stand, and the curves, heels and tolerances that would mend them."""
        solved, values, rates = self._toward(rows, side)
        width = np.diff(solved, axis=1)
        shares = np.arange(_PARTS) / _PARTS

        def finely(column: int) -> Floats:
            y, slope = values[..., column, None], rates[..., column, None]
            between = _cubic(y[:, :-1], y[:, 1:], slope[:, :-1], slope[:, 1:], width[..., None], shares)
            between[..., 0] = y[:, :-1, 0]
            return np.append(between.reshape(len(rows), -1), y[:, -1], axis=1)

        heel = np.append((solved[:, :-1, None] + width[..., None] * shares).reshape(len(rows), -1), solved[:, -1:], 1)
        lever = finely(MOMENT)
        rest = self._rest(rows, side, heel, lever)
        vanishing = _first_fall(heel, lever, rest)
        dips, opening = np.full(len(rows), np.inf), np.full(len(rows), -1)
        if len(self._openings):
            trim, level = finely(TRIM), finely(LEVEL)
            up = np.stack([np.sin(trim), -side[:, None] * np.sin(heel) * np.cos(trim), np.cos(heel) * np.cos(trim)], 2)
            for number, point in enumerate(self._openings):
                own = np.where(self._counts[rows, number], _first_fall(heel, up @ point - level, rest), np.inf)
                dips, opening = np.minimum(dips, own), np.where(own < np.minimum(dips, vanishing), number, opening)
        end = np.where(np.isnan(rest), np.nan, np.minimum(np.minimum(vanishing, dips), LAST_HEEL))
        judged = np.minimum(end, rest + JUDGED)
        greatest, area = _greatest_and_area(heel, lever, rest, judged)
        figures = np.array([rest, end, opening, greatest, area])

        left, right = solved[:, :-1], solved[:, 1:]
        levers = values[..., MOMENT]
        doubt = _doubt(width, levers, rates[..., MOMENT])
        is_judged = (right > rest[:, None]) & (left < judged[:, None])
        widest = np.where(is_judged, _WIDEST / 4, np.where(left >= judged[:, None], _WIDEST, _WIDEST / 2))
        # Outside the part that is judged only the sign of the lever matters, and inside it the greatest lever most.
        pieces = lever[:, :-1].reshape(*width.shape, -1)
        allowed = np.maximum(2 * _DOUBT, np.abs(pieces).min(axis=2) * ~is_judged)
        allowed[is_judged & (np.maximum(pieces.max(axis=2), levers[:, 1:]) + doubt > greatest[:, None])] = _DOUBT
        is_doubtful = (width > widest) | (doubt > allowed)
        is_doubtful |= np.isnan(levers[:, :-1]) != np.isnan(levers[:, 1:])
        is_doubtful &= (width > _NARROWEST) & (left >= 0) & ~(left > end[:, None]) & np.isfinite(levers[:, :-1])
        halved, interval = np.nonzero(is_doubtful)
        middles = np.where(left == NEARLY_UPRIGHT, right / 2, (left + right) / 2)  # keeps to heels that cases share
        middles = np.where(middles > left + _NEAR, middles, (left + right) / 2)
        angles = np.array([rest, end])
        is_far = np.abs(solved - angles[..., None]).min(axis=2) > _NEAR
        which, pinned = np.nonzero(is_far & ~is_doubtful.any(axis=1))
        tolerance = np.repeat([_COARSE, _FINE], [len(halved), len(pinned)])
        return (
            figures,
            np.append(halved, pinned),
            np.append(middles[halved, interval], angles[which, pinned]),
            tolerance,
        )

    def _toward(self, rows: Indices, side: Floats) -> tuple[Floats, Floats, Floats]:
        """The solved heels from just before upright toward each side, a row a curve. The last fills up a short row."""
        keys = self._keys(self._row, self._heel)
        reach = np.where(side == self._falls[rows], 0.0, NEARLY_UPRIGHT) + 1e-9
        first = np.searchsorted(keys, self._keys(rows, -side * reach)) - (side < 0)
        last = np.searchsorted(keys, self._keys(rows, side * 1.5)) - (side > 0)
        count = np.abs(last - first)
        index = first[:, None] + side.astype(np.intp)[:, None] * np.minimum(np.arange(count.max() + 1), count[:, None])
        values, rates = self._values[index, : LEVEL + 1], self._rates[index, : LEVEL + 1]
        values[..., MOMENT] *= side[:, None]
        rates[..., TRIM:] *= side[:, None, None]
        return side[:, None] * self._heel[index], values, rates

    def _rest(self, rows: Indices, side: Floats, heel: Floats, lever: Floats) -> Floats:
        """The first heel at which the lever rights her. Seen from the other side, the same heel is negative."""
        is_balanced = self._is_balanced[rows]
        rest = _first_fall(heel, -lever, np.where(is_balanced, 0.0, -np.inf))
        rest = np.where(is_balanced & (self.gm[rows] > 0), 0.0, rest)
        beyond = (heel > rest[:, None]).argmax(axis=1)
        rest = np.where(np.isfinite(rest) & np.isfinite(lever[np.arange(len(rows)), beyond]), rest, np.nan)
        is_own = side == self._falls[rows]
        by_row = np.empty(len(self.gm))
        by_row[rows[is_own]] = rest[is_own]
        return np.where(is_own | is_balanced, rest, -by_row[rows])


def _cubic(first: Floats, last: Floats, first_rate: Floats, last_rate: Floats, width: Floats, share: Floats) -> Floats:
    """Hermite's cubic, at a `share` of the way between two points."""
    rise = last - first
    bow = (1 - share) * (first_rate * width - rise) - share * (last_rate * width - rise)
    return first + share * (rise + (1 - share) * bow)


def _doubt(width: Floats, levers: Floats, slopes: Floats) -> Floats:
    """About ten times the error that each cubic may have, m.

    Where a deck edge or a tank's top meets the water, the curve bends at once. That shows as slopes that miss the
    change of lever, or as a step in curvature from one cubic to the next.
    """
    miss = np.diff(levers, axis=1) - width * (slopes[:, :-1] + slopes[:, 1:]) / 2
    some = np.where(width > _NARROWEST, width, np.nan)
    mean, change = np.diff(slopes, axis=1) / some, 6 * miss / some**2
    steps = np.pad(np.nan_to_num(np.abs((mean + change)[:, 1:] - (mean - change)[:, :-1])), ((0, 0), (1, 1)))
    doubt: Floats = np.maximum(np.abs(miss), np.maximum(steps[:, :-1], steps[:, 1:]) * width**2 / 8)
    return doubt


def _first_fall(heel: Floats, figure: Floats, start: Floats) -> Floats:
    """The first heel after `start` at which each figure is no longer positive, or has no value. Infinite if none."""
    has_fallen = ~(figure > 0) & (heel > start[:, None] + 1e-6)
    row, after = np.arange(len(heel)), has_fallen.argmax(axis=1)
    before = np.maximum(after - 1, 0)
    high, low = figure[row, before], figure[row, after]
    share = np.where((high > 0) & (low <= 0), high / np.maximum(high - low, 1e-300), 0.0)
    found = heel[row, before] + share * (heel[row, after] - heel[row, before])
    return np.where(has_fallen.any(axis=1), np.maximum(found, start), np.inf)


def _greatest_and_area(heel: Floats, lever: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    left, right = (side.clip(start[:, None], end[:, None]) for side in (heel[:, :-1], heel[:, 1:]))
    slope = np.diff(lever, axis=1) / np.maximum(np.diff(heel, axis=1), 1e-12)
    first, last = (np.where(right > left, lever[:, :-1] + slope * (at - heel[:, :-1]), 0.0) for at in (left, right))
    return last.max(axis=1).clip(0), ((first + last) / 2 * (right - left)).sum(axis=1).clip(0)
