"""The righting lever as a function of heel."""

from collections.abc import Callable, Sequence
from copy import copy
from functools import lru_cache
from itertools import pairwise
from math import ceil, cos, floor, pi, sin

from loadcalc.model.spline import Spline

RADIAN = pi / 180
_SEARCH_STEP = 2.5  # degrees: closer than the heels of any table of levers
_PRECISION = 1e-9


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Find where `function` is zero (the Illinois method). It must have opposite signs at `low` and `high`.

    >>> round(find_root(lambda x: x * x - 2, 0, 2), 6)
    1.414214
    """
    at_low, at_high = function(low), function(high)
    for step in range(200):
        if at_high == 0 or at_high == at_low or abs(high - low) < _PRECISION:
            break
        guess = high - at_high * (high - low) / (at_high - at_low)
        if step >= 100:  # a jump or a flat stretch defeats the quick way, but halving always arrives
            guess = (low + high) / 2
        at_guess = function(guess)
        if (at_guess < 0) != (at_high < 0):
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = guess, at_guess
    return high


class GzCurve:
    """GZ = KN - KG sin(heel) - TCG cos(heel), with KN interpolated by a spline.

    Args:
        heels: Heels toward `side`, degrees. They start at 0 for a symmetric ship, or else below 0.
        kn: KN at each heel, m.
        kg: KG corrected for free surface, m.
        tcg: Centre of gravity from the centreline toward `side`, m.
        side: 1 for starboard, -1 for port.
        flooding: Angle of flooding, degrees, if known.
        deck_edge: Angle at which the deck edge is immersed, degrees, if known.
        losses: Loss of GZ at each heel from shifting liquids, beyond the correction in `kg`, m.
        has_fine_heels: True if the heels are from a hull, and too many to print.
    """

    def __init__(
        self,
        heels: Sequence[float],
        kn: Sequence[float],
        kg: float,
        tcg: float = 0.0,
        *,
        side: int = 1,
        flooding: float | None = None,
        deck_edge: float | None = None,
        losses: Sequence[float] = (),
        has_fine_heels: bool = False,
    ) -> None:
        self.heels, self.kn, self.kg, self.tcg = heels, kn, kg, tcg
        self.side, self.flooding, self.deck_edge = side, flooding, deck_edge
        self.has_fine_heels = has_fine_heels
        self.end = heels[-1]
        self.start = heels[0] or -self.end
        self.losses = losses
        self._kn = Spline(heels, [lever - loss for lever, loss in zip(kn, losses, strict=True)] if losses else kn)
        self._tops: list[float] | None = None
        self._kn_slopes: list[float] = []  # the same for any KG, so copies share them

    def with_kg(self, kg: float) -> "GzCurve":
        """A copy of the curve with G at the height `kg`, m."""
        moved = copy(self)
        moved.kg, moved._tops = kg, None
        return moved

    def with_losses(self, losses: Sequence[float]) -> "GzCurve":
        """A copy of the curve with further losses of GZ added, m, one for each heel."""
        if self.losses:
            losses = [own + more for own, more in zip(self.losses, losses, strict=True)]
        return GzCurve(
            self.heels,
            self.kn,
            self.kg,
            self.tcg,
            side=self.side,
            flooding=self.flooding,
            deck_edge=self.deck_edge,
            losses=losses,
            has_fine_heels=self.has_fine_heels,
        )

    def gz(self, heel: float) -> float:
        angle = heel * RADIAN
        return self._kn.value(heel) - self.kg * sin(angle) - self.tcg * cos(angle)

    def slope(self, heel: float) -> float:
        """The slope of the curve at a heel in degrees, m/degree."""
        return self._kn.slope(heel) - RADIAN * (self.kg * cos(heel * RADIAN) - self.tcg * sin(heel * RADIAN))

    def area(self, start: float, end: float) -> float:
        """The area under the curve between two heels in degrees, m.rad. Any part below zero is subtracted."""
        under_kn = (self._kn.integral(end) - self._kn.integral(start)) * RADIAN
        start, end = start * RADIAN, end * RADIAN
        return under_kn + self.kg * (cos(end) - cos(start)) - self.tcg * (sin(end) - sin(start))

    def maximum(self, start: float, end: float) -> tuple[float, float]:
        """The heel, degrees, and the lever, m, of the greatest GZ between two heels of 0 or more."""
        if self._tops is None:
            self._tops = self._find_tops()
        heel = max([start, *(top for top in self._tops if start < top < end), end], key=self.gz)
        return heel, self.gz(heel)

    def _find_tops(self) -> list[float]:
        """The heels at which the slope falls through zero. A search for the greatest KG asks this very often."""
        heels, kg, tcg = _search_heels(0.0, self.end), self.kg, self.tcg
        if not self._kn_slopes:
            self._kn_slopes[:] = self._kn.slopes(heels)
        tops, low, before = [], 0.0, 0.0
        for heel, of_kn, (cosine, sine) in zip(heels, self._kn_slopes, _directions(self.end), strict=True):
            slope = of_kn - RADIAN * (kg * cosine - tcg * sine)
            if before > 0.0 >= slope:
                tops.append(find_root(self.slope, low, heel))
            low, before = heel, slope
        return tops

    def crossing(self, start: float, end: float, *, rising: bool, lever: float = 0.0) -> float | None:
        """The first heel from `start` to `end`, degrees, at which GZ passes a constant heeling `lever`, m."""
        excess = (lambda heel: self.gz(heel) - lever) if lever else self.gz
        found = crossings(excess, start, end, rising=rising, first_only=True)
        return found[0] if found else None

    def equilibrium(self) -> float | None:
        """The angle of list or loll, degrees: where GZ rises through zero. None if it never does."""
        upright = self.gz(0.0)
        if abs(upright) < _PRECISION and self.slope(0.0) >= 0:
            return 0.0
        if upright >= _PRECISION:
            other_way = crossings(lambda heel: -self.gz(-heel), 0.0, -self.start, rising=True, first_only=True)
            return -other_way[0] if other_way else None
        return self.crossing(0.0 if upright <= -_PRECISION else 1e-3, self.end, rising=True)


def _search_heels(start: float, end: float) -> tuple[float, ...]:
    return (start, *_steps(floor(start / _SEARCH_STEP) + 1, ceil(end / _SEARCH_STEP)), end)


@lru_cache(maxsize=256)
def _steps(first: int, beyond: int) -> tuple[float, ...]:
    return tuple(step * _SEARCH_STEP for step in range(first, beyond))


@lru_cache(maxsize=16)
def _directions(end: float) -> tuple[tuple[float, float], ...]:
    return tuple((cos(heel * RADIAN), sin(heel * RADIAN)) for heel in _search_heels(0.0, end))


def crossings(
    function: Callable[[float], float], start: float, end: float, *, rising: bool, first_only: bool = False
) -> list[float]:
    found: list[float] = []
    if end <= start:
        return found
    sign = 1.0 if rising else -1.0
    before = sign * function(start)
    for low, high in pairwise(_search_heels(start, end)):
        after = sign * function(high)
        if before < 0 <= after:
            found.append(find_root(function, low, high))
            if first_only:
                break
        before = after
    return found
