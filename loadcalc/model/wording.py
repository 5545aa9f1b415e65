"""Figures as an officer says them: words in place of signs."""

from collections.abc import Sequence

from loadcalc.model.axes import Axes

_ORIGINS = {"ap": "the AP", "midship": "midship", "fp": "the FP"}


def x_axis_in_words(axes: Axes) -> str:
    return f"{axes.x_positive} of {_ORIGINS[axes.x_origin]}"


def figure(value: float, decimals: int) -> str:
    """A number for people: thousands marked, and no minus on what rounds to zero.

    >>> figure(64544.42, 1), figure(-0.0004, 3)
    ('64,544.4', '0.000')
    """
    return f"{value:z,.{decimals}f}"


def trim_in_words(trim: float, decimals: int = 2) -> str:
    """
    >>> trim_in_words(0.353), trim_in_words(-1.2), trim_in_words(0.001)
    ('0.35 m by the stern', '1.20 m by the head', 'even keel')
    """
    if round(trim, decimals) == 0:
        return "even keel"
    return f"{abs(trim):.{decimals}f} m by the {'stern' if trim > 0 else 'head'}"


def sided(value: float, decimals: int = 2) -> str:
    """
    >>> sided(0.04), sided(-7.49), sided(0.001)
    ('0.04 S', '7.49 P', '0.00')
    """
    side = "" if round(value, decimals) == 0 else " S" if value > 0 else " P"
    return figure(abs(value), decimals) + side


def heel_in_words(heel: float | None, decimals: int = 1) -> str:
    """
    >>> heel_in_words(-0.46), heel_in_words(0.0), heel_in_words(None)
    ('0.5 deg to port', 'upright', 'no equilibrium')
    """
    if heel is None:
        return "no equilibrium"
    if round(heel, decimals) == 0:
        return "upright"
    return f"{abs(heel):.{decimals}f} deg to {'starboard' if heel > 0 else 'port'}"


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "check"), counted(2, "check")
    ('1 check', '2 checks')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Sequence[str]) -> str:
    """
    >>> listed("ab"), listed("abcdefg")
    ('a, b', 'a, b, c, d and 3 more')
    """
    return ", ".join(names[:4]) + (f" and {len(names) - 4:,} more" if len(names) > 4 else "")
