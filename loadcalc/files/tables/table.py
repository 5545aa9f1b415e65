"""What a kind of table may hold, and what was read from one."""

import re
from collections import Counter
from math import inf, log10
from typing import Literal

from msgspec import Struct

from loadcalc.model.errors import Problem

# Each is read into metres, tonnes and degrees. `x`, `y` and `trim` stay in the table's own axes, and are
# `Directed` where a letter gave the sign.
Quantity = Literal[
    "text", "length", "x", "y", "trim", "area", "volume", "inertia", "mass", "moment",
    "density", "tpc", "mtc", "angle", "temperature", "number",
]  # fmt: skip


class Column(Struct, frozen=True):
    name: str
    quantity: Quantity
    description: str
    required: bool = False  # the column must be there, with a value in every row
    low: float = -inf
    high: float = inf


class Series(Struct, frozen=True):
    """Columns headed by a number: a lever for each heel, a volume for each trim, an area for each station."""

    heading: Literal["heel", "trim", "station"]
    quantity: Quantity
    is_correction: bool = False  # its figures are added to something, and so have either sign


class Layout(Struct, frozen=True):
    kind: str
    columns: tuple[Column, ...]
    series: Series | None = None


# A column's name, or the number that heads a column of a series.
Key = str | float


class Flaw(Struct, frozen=True):
    """Something that could not be read: a cell, or with no `column` a whole row or a heading."""

    line: int
    column: Key | None
    text: str  # as typed
    message: str
    row: int | None = None  # the index into `Table.lines`
    value: float | None = None  # the number, when it is only out of range
    is_doubt: bool = False  # `ship import` queries it, but a ship's own table still opens, with a warning

    def problem(self, file: str) -> Problem:
        return Problem(self.message, file, self.line)


class Table(Struct, frozen=True, kw_only=True):
    """Rows in the file's order. A column that the file lacks is absent; an empty cell is None or ""."""

    file: str
    header_line: int
    lines: list[int]
    numbers: dict[str, list[float | None]]
    texts: dict[str, list[str]]
    series: dict[float, list[float | None]]
    unused: tuple[str, ...] = ()  # headings that the layout has no use for
    flaws: tuple[Flaw, ...] = ()  # only in a table read leniently, where such cells are None
    headings: dict[Key, str] = {}  # as typed
    cells: dict[Key, list[str]] = {}  # as typed
    # What headings say of the table, by the key of ship.yaml that must agree: {"x_origin": "midship"}.
    stated: dict[str, str] = {}
    factors: dict[Key, float] = {}  # what the columns in other units than ours were multiplied by
    warnings: tuple[Problem, ...] = ()  # what was assumed in reading it

    def values(self, column: Key) -> list[float | None]:
        return self.numbers[column] if isinstance(column, str) else self.series[column]

    def decimals(self, column: Key) -> int:
        """How many decimals of our units the column is printed to.

        Spreadsheets drop trailing zeros, so this is the most that a quarter of its values need.
        """
        factor = self.factors.get(column, 1.0)
        values = [None if each is None else float(f"{each / factor:.14g}") for each in self.values(column)]
        needed = Counter(_decimals(each) for each in values if each is not None)
        printed = max((count for count in needed if 4 * needed[count] >= needed.total()), default=0)
        typed = Counter(map(_typed_decimals, self.cells.get(column, ()), values))
        usual, count = max(((each, typed[each]) for each in typed if each), key=lambda pair: pair[1], default=(0, 0))
        if 2 * count > needed.total():
            printed = max(printed, usual)
        return max(0, printed - round(log10(factor)))


def _decimals(value: float) -> int:
    return len(f"{value:.9f}".rstrip("0").partition(".")[2])


def _typed_decimals(cell: str, value: float | None) -> int:
    """The digits after the cell's last point or comma, unless that is a thousands separator."""
    found = re.search(r"([0-9]*)[.,]([0-9]{1,9})[^0-9]*$", cell[-40:])
    if found is None or value is None:
        return 0
    whole, fraction = f"{value:.{len(found[2])}f}".split(".")
    return len(fraction) if fraction == found[2] and whole.endswith(found[1]) else 0
