"""The cubic spline that joins tabulated levers.

Written out because scipy takes longer to import than a whole calculation takes to run.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from operator import sub, truediv


class Spline:
    """Passes through every point, with not-a-knot ends. Points that start at x = 0 give an odd function.

    >>> cube = Spline([0, 1, 2, 4], [0, 1, 8, 64])
    >>> round(cube.value(-3), 9), round(cube.slope(3), 9), round(cube.integral(3), 9)
    (-27.0, 27.0, 20.25)
    """

    def __init__(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self._xs = xs
        self._odd = xs[0] == 0
        self._last = len(xs) - 1
        steps = list(map(sub, xs[1:], xs))
        slopes = list(map(truediv, map(sub, ys[1:], ys), steps))
        bends = _second_derivatives(steps, slopes, self._odd)
        self._pieces: list[tuple[float, float, float, float, float]] = []
        self._areas = [area := 0.0]
        for row, step in enumerate(steps):
            y, bend, next_bend = ys[row], bends[row], bends[row + 1]
            linear = slopes[row] - step * (2.0 * bend + next_bend) / 6.0
            self._pieces.append((xs[row], y, linear, bend / 2.0, (next_bend - bend) / (6.0 * step)))
            area = area + (step * (y + ys[row + 1]) / 2.0 - step**3 * (bend + next_bend) / 24.0)
            self._areas.append(area)

    def value(self, x: float) -> float:
        if x < 0.0 and self._odd:
            return -self.value(-x)
        start, a, b, c, d = self._pieces[bisect_right(self._xs, x, 1, self._last) - 1]
        t = x - start
        return a + t * (b + t * (c + t * d))

    def slope(self, x: float) -> float:
        x = abs(x) if self._odd else x
        start, _, b, c, d = self._pieces[bisect_right(self._xs, x, 1, self._last) - 1]
        t = x - start
        return b + t * (2.0 * c + 3.0 * t * d)

    def slopes(self, xs: Sequence[float]) -> list[float]:
        """As `slope`, at many points that rise from 0 or more."""
        found, row, pieces, last = [], 0, self._pieces, self._last - 1
        for x in xs:
            while row < last and x >= pieces[row + 1][0]:
                row += 1
            start, _, b, c, d = pieces[row]
            t = x - start
            found.append(b + t * (2.0 * c + 3.0 * t * d))
        return found

    def jumps(self) -> list[float]:
        """How much the third derivative changes at each point. It is 0 at the ends."""
        return [0.0, *(6 * (after[4] - before[4]) for before, after in pairwise(self._pieces)), 0.0]

    def integral(self, x: float) -> float:
        """The area from the first point to `x`."""
        x = abs(x) if self._odd else x
        row = bisect_right(self._xs, x, 1, self._last) - 1
        start, a, b, c, d = self._pieces[row]
        t = x - start
        return self._areas[row] + t * (a + t * (b / 2 + t * (c / 3 + t * d / 4)))


def _second_derivatives(steps: list[float], slopes: list[float], odd: bool) -> list[float]:
    count = len(steps) - 1
    if count == 0:
        return [0.0, 0.0]
    below, above = steps[:-1], steps[1:]
    diagonal = [2.0 * (steps[row] + steps[row + 1]) for row in range(count)]
    right = [6.0 * (slopes[row + 1] - slopes[row]) for row in range(count)]
    if count == 1 and not odd:
        return [right[0] / (1.5 * diagonal[0])] * 3

    # Not-a-knot: the bend at an end follows from its two neighbours, so it is folded into their row.
    first, last = steps[0] / steps[1], steps[-1] / steps[-2]
    diagonal[-1] += steps[-1] * (1 + last)
    below[-1] -= steps[-1] * last
    if not odd:
        diagonal[0] += steps[0] * (1 + first)
        above[0] -= steps[0] * first

    for row in range(1, count):
        factor = below[row] / diagonal[row - 1]
        diagonal[row] -= factor * above[row - 1]
        right[row] -= factor * right[row - 1]
    bends = [0.0] * (count + 2)
    for row in reversed(range(count)):
        bends[row + 1] = (right[row] - above[row] * bends[row + 2]) / diagonal[row]
    bends[-1] = bends[-2] * (1 + last) - bends[-3] * last
    if not odd:
        bends[0] = bends[1] * (1 + first) - bends[2] * first
    return bends
