"""A hull's figures at the round drafts and trims of a stability booklet."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from math import ceil, floor, log10, radians, sin

import numpy as np

from loadcalc.hull.arrays import Floats
from loadcalc.hull.body import Body, Hydrostatics
from loadcalc.hull.sweep import Sweep, sweep_at
from loadcalc.model.errors import InputError

# Close near upright, where a barge's bilge leaves the water; the Grain Code asks for 12 and 40.
HEELS = (1, 2.5, 5, 7.5, 10, 12, 15, 17.5, 20, 22.5, 25, 27.5, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90)
_PAST_UPRIGHT = (-2.5, -1, 0)
_DRAFTS, _STATIONS = 50, 80
_HALVINGS, _KM_MISS = 3, 0.004


def round_step(most: float) -> float:
    """The greatest of 1, 2 and 5 times a power of ten that is no more than this.

    >>> round_step(0.137), round_step(4.9)
    (0.1, 2.0)
    """
    power = 10.0 ** floor(log10(most))
    return round(power * max(each for each in (1, 2, 5) if each * power <= most * (1 + 1e-9)), 9)


def multiples(step: float, low: float, high: float) -> list[float]:
    """Those that lie between the two, and not on either.

    >>> multiples(0.5, -0.7, 1.0)
    [-0.5, 0.0, 0.5]
    """
    return [round(count * step, 9) for count in range(floor(low / step + 1e-6) + 1, ceil(high / step - 1e-6))]


def usual_trims(lbp: float) -> list[float]:
    """From 2 % of the length by the head to 3 % by the stern."""
    step = round_step(lbp / 200)
    return multiples(step, -0.02 * lbp - step, 0.03 * lbp + step)


class Tabulation:
    """Rows run from under the `lightship`'s mass, with all the keel immersed, until the `deck` reaches the water."""

    def __init__(self, body: Body, deck: Floats, lightship: float | None, step: float | None = None) -> None:
        self._body, self._deck = body, deck
        # Where she trims freely as she heels, G needs a height. The figures hardly depend on it.
        self._vcg = float(body.solid.centre[2])
        self._lightest = min(0.8 * lightship, 0.5 * body.solid.volume) if lightship else 0.05 * body.solid.volume
        depth = float(deck[:, 2].min())
        self.step = step or round_step(depth / _DRAFTS)
        self.drafts = multiples(
            self.step, max(0.0, body.solid.low[2], body.draft_for(self._lightest) - self.step), depth
        )
        if step is None:
            self._add_rows_at_light_drafts()

    def _add_rows_at_light_drafts(self) -> None:
        """KM of a light, wide hull falls too steeply for straight lines between the usual rows."""
        for _ in range(_HALVINGS):
            spans = list(takewhile(self._is_too_wide, pairwise(self.drafts)))
            self.drafts = sorted([*self.drafts, *(round((low + high) / 2, 9) for low, high in spans)])

    def _is_too_wide(self, span: tuple[float, float]) -> bool:
        low, middle, high = (self._body.hydrostatics(draft).km for draft in (span[0], sum(span) / 2, span[1]))
        return abs((low + high) / 2 - middle) > _KM_MISS

    def hydrostatics(self, trim: float) -> list[Hydrostatics]:
        body = self._body
        awash = float((self._deck[:, 2] + trim * (self._deck[:, 0] - body.midship) / body.lbp).min())
        rows = [body.hydrostatics(draft, trim) for draft in self.drafts if abs(trim) / 2 < draft < awash]
        return rows if len(rows) > 1 else []

    def sweeps(self, rows: Sequence[Hydrostatics]) -> list[Sweep]:
        """To starboard, for rows of one trim. They stop short where she would go down by one end when far over."""
        sweeps = []
        for row in rows:
            lcg = row.lcb + (self._vcg - row.kb) * row.trim / self._body.lbp
            loading = self._body.loaded(row.displacement, (lcg, 0.0, self._vcg))
            try:
                sweeps.append(sweep_at(loading, (*_PAST_UPRIGHT, *HEELS)))
            except InputError:
                break
        return sweeps

    def kn(self, sweep: Sweep) -> list[float]:
        """At `HEELS`."""
        levers = zip(HEELS, sweep.levers[len(_PAST_UPRIGHT) :], strict=True)
        return [lever + self._vcg * sin(radians(heel)) for heel, lever in levers]

    @staticmethod
    def immersion_angle(sweep: Sweep, points: Floats) -> float:
        """The least heel to either side that puts a point under; at most 90 degrees. The hull is symmetric."""
        first = sweep.immersion(np.concatenate([points, points * [1, -1, 1]]), 1)
        return first[0] if first else float(HEELS[-1])

    def bonjean(self) -> tuple[list[float], list[float], list[list[float]]]:
        """Stations from end to end, drafts from the lowest point to the highest, and a row of areas a draft."""
        (aft, _, keel), (fore, _, top) = self._body.solid.low.tolist(), self._body.solid.high.tolist()
        spacing, step = round_step((fore - aft) / _STATIONS), self.step
        stations = [aft, *multiples(spacing, aft + spacing / 10, fore - spacing / 10), fore]
        drafts = multiples(step, keel - step, top + step)
        return stations, drafts, self._body.section_areas(stations, drafts)

    def asymmetry(self) -> float:
        """The most that B lies off the centreline upright, in metres."""
        return float(np.abs([row.tcb for row in self.hydrostatics(0.0)]).max(initial=0.0))
