"""Tests of how columns of figures run together. Medians are used, so that a misprint decides nothing."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import inf, log
from statistics import median

Values = Sequence[float]


def rises(values: Values) -> bool:
    """Whether the column ends higher than it starts, and seldom falls on the way."""
    noise = 0.002 * max(map(abs, values))
    falls = sum(second < first - noise for first, second in pairwise(values))
    return values[-1] > values[0] and falls <= len(values) // 8


def ratio(upper: Values, lower: Values) -> float:
    return median([one / other for one, other in zip(upper, lower, strict=True) if other] or [inf])


def is_multiple(upper: Values, lower: Values, low: float, high: float) -> bool:
    """Whether nearly every row has a ratio within these bounds."""
    within = [low <= one / other <= high for one, other in zip(upper, lower, strict=True) if other]
    return bool(within) and sum(within) >= 0.85 * len(within)


def power(values: Values, of: Values) -> float:
    """The n for which the values go as `of` to the power n. Infinite if they are not all positive.

    >>> round(power([1, 4, 9], of=[1, 2, 3]), 6)
    2.0
    """
    if min(*values, *of) <= 0 or of[0] == of[-1]:
        return inf
    return log(values[-1] / values[0]) / log(of[-1] / of[0])


def integral(values: Values, over: Values) -> list[float]:
    """From the first row to each row, by trapezoids."""
    strips = (
        (a + b) / 2 * (end - start) for (a, b), (start, end) in zip(pairwise(values), pairwise(over), strict=True)
    )
    return list(accumulate(strips, initial=0.0))


def is_slope(values: Values, of: Values, over: Values, times: float = 1.0) -> bool:
    """Whether the values are `times` the slope of one column over another, within 1 %."""
    half = len(values) // 2
    grown = [(each - of[0]) * times for each in of]
    return is_multiple(integral(values, over)[half:], grown[half:], 0.99, 1.01)


def centre_error(amounts: Values, centres: Values, added_at: Values) -> float:
    """How far the centres are from those of an amount that grows by layers at these positions, m.

    A volume's moment grows by each layer's volume times its position. So KB follows from the drafts, and LCB from LCF.

    >>> centre_error([10, 20, 30], centres=[0.5, 1.0, 1.5], added_at=[1, 2, 3])
    0.0
    """
    start = amounts[0] * centres[0]
    rows = list(zip(amounts, centres, integral(added_at, amounts), strict=True))[1:]
    return median([abs(centre - (start + moment) / amount) for amount, centre, moment in rows if amount] or [inf])
