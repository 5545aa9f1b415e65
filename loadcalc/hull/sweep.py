"""How a loaded ship floats at every heel from port to starboard."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, radians, sin

import numpy as np

from loadcalc.hull.arrays import Floats
from loadcalc.hull.loading import Loading
from loadcalc.hull.solid import earth_axes
from loadcalc.model.errors import InputError
from loadcalc.model.results.gz_curve import find_root
from loadcalc.model.spline import Spline

_STEP = 5
_ENDS = (90, 70, 50, 40, 30, 20, 10)
# Levers this near to upright give the curve its first slope, on which a list or a loll depends.
_NEAR_UPRIGHT = (-0.1, 0.1)
# Metres by which a spline may miss a new lever. With that lever added, it is at least four times nearer.
_MISS = 0.001
_HALVINGS = 6

Solved = dict[float, tuple[float, float, float]]  # by heel: the lever, the trim angle and the water's level


class Sweep:
    """Levers and waterplanes at `heels`, in degrees to starboard. They run through 0, and splines join them."""

    def __init__(self, loading: Loading, found: Solved) -> None:
        self._middle = loading.solid.middle
        self.heels = sorted(found)
        self.levers, trims, levels = zip(*map(found.__getitem__, self.heels), strict=True)
        self._trim, self._level = Spline(self.heels, trims), Spline(self.heels, levels)
        # At each heel: the upward direction in the ship's axes, and the water's level over the solid's middle.
        self.ups, self.levels = earth_axes(np.radians(self.heels), np.array(trims))[:, 2], np.array(levels)

    def immersion(self, points: Floats, side: int) -> tuple[float, int] | None:
        """The least heel toward `side` (1 is starboard) that puts a point under, and which point that is."""
        points = points - self._middle

        def freeboards(heel: float) -> Floats:
            angle, trim = radians(heel), self._trim.value(heel)
            up = (sin(trim), -sin(angle) * cos(trim), cos(angle) * cos(trim))
            heights: Floats = points @ up - self._level.value(heel)
            return heights

        dry = 0.0
        for row in range(self.heels.index(0), len(self.heels) if side > 0 else -1, side):
            if (points @ self.ups[row]).min() <= self.levels[row]:
                heel = find_root(lambda each: float(freeboards(each).min()), dry, self.heels[row])
                return abs(heel), int(freeboards(heel).argmin())
            dry = self.heels[row]
        return None


def sweep_at(loading: Loading, heels: Sequence[float]) -> Sweep:
    return Sweep(loading, _solved(loading, heels))


def widest_sweep(loading: Loading) -> Sweep:
    """To 90 degrees, unless she goes down by one end before that, as a deep ship may."""
    for end in _ENDS[:-1]:
        try:
            return _refined_sweep(loading, end)
        except InputError:
            continue
    return _refined_sweep(loading, _ENDS[-1])


def _refined_sweep(loading: Loading, end: int) -> Sweep:
    """Halve each step of heel once, and again wherever the new lever differs from the interpolated one."""
    known = sorted([*map(float, range(-end, end + 1, _STEP)), *_NEAR_UPRIGHT])
    spans = [span for span in pairwise(known) if 0 not in span]
    found = _solved(loading, [float(heel) for heel in range(-end, end + 1, 2 * _STEP)])  # these foretell the rest
    for _ in range(_HALVINGS):
        middles = [(low + high) / 2 for low, high in spans]
        found |= _solved(loading, [heel for heel in (*known, *middles) if heel not in found])
        coarse = Spline(known, [found[heel][0] for heel in known])
        missed = [each for each in middles if abs(coarse.value(each) - found[each][0]) > _MISS]
        # A spline may hit one middle by luck, so the spans beside a miss are halved too.
        spans = [
            half
            for (low, high), middle in zip(spans, middles, strict=True)
            if any(abs(each - middle) < 1.5 * (high - low) for each in missed)
            for half in ((low, middle), (middle, high))
        ]
        known = sorted(found)
        if not spans:
            break
    return Sweep(loading, found)


def _solved(loading: Loading, heels: Sequence[float]) -> Solved:
    attitudes, levers = loading.heeled(np.radians(heels))
    rows = zip(levers.tolist(), attitudes.trim.tolist(), attitudes.level.tolist(), strict=True)
    return dict(zip(heels, rows, strict=True))
