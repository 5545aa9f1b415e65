"""Finds the likely value of a misprinted number."""

import re
from collections.abc import Iterator
from math import isfinite, nan

MOST_DECIMALS = 4


def restore_decimal_point(text: str, decimals: int) -> float:
    """The number whose decimal point a scanner took for a space or a speck, or NaN.

    >>> restore_decimal_point("7 20", decimals=2), restore_decimal_point("3 204", decimals=2)
    (7.2, nan)
    """
    match = re.fullmatch(r"(-?[0-9]{1,9})[ ,:;'·]([0-9]{1,9})", text)
    return float(f"{match[1]}.{match[2]}") if match and len(match[2]) == decimals else nan


def guess_unreadable_digit(text: str) -> float:
    """The number with 0 for its one unreadable digit, which leaves it one slip from the truth; or NaN.

    >>> guess_unreadable_digit("3/982")
    30982.0
    """
    guess, guessed = re.subn(r"[^-0-9.]", "0", text)
    return float(guess) if guessed == 1 and re.fullmatch(r"-?[0-9]{1,9}(\.[0-9]+)?", guess) else nan


def slips(value: float, decimals: int) -> Iterator[float]:
    """The numbers that one slip turns into this one: a digit, two digits swapped, the point or the sign."""
    yield -value
    yield from (value * 10.0**shift for shift in (-3, -2, -1, 1, 2, 3))
    sign, digits = "-" if value < 0 else "", f"{round(abs(value) * 10**decimals):0{decimals + 1}d}"
    for place in range(len(digits)):
        head, tail = digits[:place], digits[place + 1 :]
        spellings = [head + digit + tail for digit in "0123456789"]
        spellings.append(head + tail[:1] + digits[place] + tail[1:])
        yield from (int(sign + spelling) / 10**decimals for spelling in spellings)


def likely_value(printed: float, estimate: float, doubt: float, decimals: int) -> float:
    """The value one slip away from what is printed, if that fits the curve; else the curve's own.

    >>> likely_value(55954.0, estimate=55853.4, doubt=1.5, decimals=0)
    55854.0
    >>> likely_value(50110.0, estimate=58116.2, doubt=1.5, decimals=0)
    58116.0
    """
    if isfinite(printed):
        nearest = min(slips(printed, decimals), key=lambda slip: abs(slip - estimate))
        # Some slip or other lies near any value, so a loose fit is no evidence.
        if (
            abs(nearest - estimate) <= min(doubt, 10.0**-decimals + abs(printed - estimate) / 200)
            and nearest != printed
        ):
            estimate = nearest
    return round(float(estimate), decimals) + 0.0
