"""Whether 11,203 is eleven or eleven thousand: what the rest of the column and the file say."""

from collections import Counter
from collections.abc import Iterable

from loadcalc.files.tables.grids import Stored
from loadcalc.files.values.numbers import with_decimal_mark

# A mark is the table's own when it outnumbers the other so; the rest are slips.
_MAJORITY = 10
# One or two decimal commas may be slips themselves.
_FEWEST_COMMAS = 3


def possible(number: str, low: float, high: float) -> dict[str, float]:
    """The number's value by each decimal mark under which it has one, leaving out one that is out of range.

    >>> possible("1,025", 0.3, 3.5), possible("11,203", 0, 1e6)
    ({',': 1.025}, {'.': 11203.0, ',': 11.203})
    """
    whole, point, fraction = number.partition(".")
    if point and len(fraction) != 3 and len(number) < 20 and (whole + fraction).isdecimal():
        return {".": float(number)}  # the usual case, at full speed
    marks = "." if isinstance(number, Stored) else ".,"
    values = {mark: value for mark in marks if (value := with_decimal_mark(number, mark)) is not None}
    if len(set(values.values())) < 2:
        return values
    within = {mark: value for mark, value in values.items() if low <= value <= high}
    return within or {mark: value for mark, value in values.items() if mark in number}


def votes(numbers: Iterable[tuple[str, dict[str, float]]]) -> Counter[str]:
    """How many of the numbers, each with its possible values, can be read with only one decimal mark."""
    return Counter(
        next(iter(values)) for number, values in numbers if len(values) == 1 and not isinstance(number, Stored)
    )


def decimal_mark(number: str, column: list[str], in_column: Counter[str], in_table: Counter[str]) -> str | None:
    """The decimal mark of a number that could have either, or None if nothing settles it."""
    if "," in number and any(_has_three_decimals(each) for each in column):
        return None  # among 10.912 and 11.514, the comma of 11,203 may be a slip
    for counted in (in_column, in_table):
        if counted["."] > _MAJORITY * counted[","]:
            return "."
        if counted[","] > _MAJORITY * counted["."] and counted[","] >= _FEWEST_COMMAS:
            return ","
    return "." if "," not in number and in_table["."] >= in_table[","] else None


def _has_three_decimals(number: str) -> bool:
    return "," not in number and len(number.partition(".")[2]) == 3
