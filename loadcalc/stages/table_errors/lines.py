"""The error of a straight line between two rows, judged by how the next rows bend away from it."""

from collections.abc import Callable, Sequence
from itertools import zip_longest

from msgspec import Struct

from loadcalc.model.curve import blend, bracket

# A parabola through a third row gives the error. There is one such row on each side, or on one side only.
_AGREED, _DISPUTED, _ONE_SIDE = 0.12, 0.9, 0.75  # the spread: times their sum, their difference, and the only one
_CORNERS = 2.7  # times that
_COARSE = 0.25  # and twice that, if her volume grows by this share from one row to the next


class Errors(Struct, frozen=True):
    """For each figure of a row: what is likely to be added to it, and how far that may be wrong either way."""

    likely: Sequence[float] = ()
    spread: Sequence[float] = ()

    def __add__(self, other: "Errors") -> "Errors":
        return Errors(_sums(self.likely, other.likely), _sums(self.spread, other.spread))

    def __bool__(self) -> bool:
        return bool(self.likely)

    def times(self, factor: float) -> "Errors":
        return Errors([factor * each for each in self.likely], [abs(factor) * each for each in self.spread])

    @property
    def size(self) -> float:
        """The most that any figure may be wrong by."""
        return max((abs(one) + other for one, other in zip(self.likely, self.spread, strict=True)), default=0.0)


def _sums(first: Sequence[float], second: Sequence[float]) -> list[float]:
    return [one + other for one, other in zip_longest(first, second, fillvalue=0.0)]


class Lookup(Struct, frozen=True):
    """A table, and the place where it is entered.

    Attributes:
        xs: What the table is entered with, rising.
        x: Where it is entered.
        row: The figures in the row of this index, if it has any.
        growth: For levers: the share by which her volume grows in a unit of `x`. Their moments of volume bend more
            evenly than they do, so the parabolas are drawn through those.
        has_corners: True for KM and the angles of immersion. They turn sharply where a knuckle meets the water.
    """

    xs: Sequence[float]
    x: float
    row: Callable[[int], Sequence[float] | None]
    growth: float = 0.0
    has_corners: bool = False

    def bends(self, first: int, second: int, third: int) -> list[float]:
        """Half the second derivative of each figure, from three rows. Empty if one of them is missing."""
        if not 0 <= third < len(self.xs) or not all(rows := (self.row(first), self.row(second), self.row(third))):
            return []
        a, b, c = self.xs[first], self.xs[second], self.xs[third]
        share, scale = (c - a) / (b - a), (1 + self.growth * (c - self.x)) / ((c - a) * (c - b))
        return [scale * (z - x - (y - x) * share) for x, y, z in zip(*filter(None, rows), strict=True)]


def errors_like(table: Lookup, model: Callable[[float], Sequence[float]]) -> Errors:
    """Where there is no third row: the errors that the same straight line has on a `model` of the figures.

    Two rows that are the same say that the figures hold at every draft.

    >>> errors_like(Lookup([2, 4], 3, lambda index: [index]), lambda x: [x * x]).likely
    [-1.0]
    """
    low, high, share = bracket(table.xs, table.x) or (0, 0, 0.0)
    if table.row(low) == table.row(high):
        return Errors()
    rows = zip(model(table.x), model(table.xs[low]), model(table.xs[high]), strict=True)
    likely = [here - blend(below, above, share) for here, below, above in rows]
    return Errors(likely, [_ONE_SIDE * abs(each) for each in likely])


def line_errors(table: Lookup) -> Errors:
    """The errors of the figures read between two rows. There are none on a row, or if there is no third row.

    >>> squares = [[0.0], [4.0], [16.0], [36.0]]
    >>> line_errors(Lookup([0, 2, 4, 6], 3, squares.__getitem__)).likely
    [-1.0]
    """
    low, high, _ = bracket(table.xs, table.x) or (0, 0, 0.0)
    if low == high:
        return Errors()
    reach = (table.x - table.xs[low]) * (table.xs[high] - table.x)
    coarse = (table.growth * (table.xs[high] - table.xs[low]) / _COARSE) ** 4
    wide = reach * (_CORNERS if table.has_corners else 1.0) * (1 + min(coarse, 2.0))
    below, above = table.bends(low, high, low - 1), table.bends(low, high, high + 1)
    if not (below and above):
        bends = below or above
        return Errors([-reach * each for each in bends], [_ONE_SIDE * wide * abs(each) for each in bends])
    pairs = list(zip(below, above, strict=True))
    return Errors(
        [-reach * (one + other) / 2 for one, other in pairs],
        [wide * (_AGREED * abs(one + other) + _DISPUTED * abs(one - other)) for one, other in pairs],
    )
