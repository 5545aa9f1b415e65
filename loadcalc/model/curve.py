"""A table's column as a function: straight lines between its rows, and nothing beyond them."""

from bisect import bisect_right
from collections.abc import Sequence

from msgspec import Struct

ROUNDING = 1e-9  # what floating-point arithmetic may add to a figure that is exactly on a limit


def bracket(xs: Sequence[float], x: float) -> tuple[int, int, float] | None:
    """The rows on either side of `x` and its share of the way between them; None outside the rows.

    >>> bracket([2.0, 4.0, 6.0], 5.5)
    (1, 2, 0.75)
    """
    upper = bisect_right(xs, x)
    if 0 < upper < len(xs):
        below = xs[upper - 1]
        return (upper - 1, upper - 1, 0.0) if below == x else (upper - 1, upper, (x - below) / (xs[upper] - below))
    slack = ROUNDING * (1 + abs(x))
    if not xs or not xs[0] - slack <= x <= xs[-1] + slack:
        return None
    end = max(0, upper - 1)
    return end, end, 0.0


def blend(lower: float, upper: float, share: float) -> float:
    return lower + (upper - lower) * share


class Curve(Struct, frozen=True):
    xs: tuple[float, ...]  # rising
    ys: tuple[float, ...]

    def at(self, x: float) -> float | None:
        """The value at `x`, or None outside the rows."""
        rows = bracket(self.xs, x)
        return None if rows is None else blend(self.ys[rows[0]], self.ys[rows[1]], rows[2])

    def held(self, x: float) -> float:
        """The value at `x`, with the first and last values held beyond the rows."""
        value = self.at(x)
        if value is None:
            return self.ys[0] if x < self.xs[0] else self.ys[-1]
        return value
