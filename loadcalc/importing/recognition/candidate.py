"""A table taken for one kind, with its columns told one by one."""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables import names
from loadcalc.files.tables.cells import numbers_of
from loadcalc.files.tables.grids import GridRow, uncovered
from loadcalc.files.tables.header import Header, is_figure
from loadcalc.files.tables.headings import BY_FIGURES, Heading, Vocabulary, folded, words_of
from loadcalc.files.tables.table import Column
from loadcalc.files.tables.units import ANY_UNIT, UNITS
from loadcalc.files.tables.water import WEIGHED_COLUMNS, without_density
from loadcalc.importing.glossary import in_english

FEWEST_ROWS = 4  # that can show a curve
_MOST_ROWS = 400
_ANY_NUMBER = Column("figure", "x", "")
_NEVER_OURS = names.OTHER_NAMES - {"mass", "weight", "area", "depth", "height", "sw"}

Values = list[float]


class ShipFacts(Struct, frozen=True):
    """What ship.yaml says that helps to tell a table, in metres and tonnes."""

    lbp: float | None = None
    breadth: float | None = None
    lightship: float | None = None


def is_data(row: GridRow) -> bool:
    filled = [cell for cell in row.cells if cell]
    figures = sum(map(is_figure, filled))
    return figures > 1 and (not row.text or 2 * figures >= len(filled) or is_figure(filled[-1]))


class Figures:
    """A sample of the numbers under a header, as printed. Columns of text and damaged rows are left out."""

    def __init__(self, header: Header, most: int = _MOST_ROWS) -> None:
        self.width = len(header.headings)
        self._rows = header.grid.rows[header.end : header.end + most]

    @cached_property
    def rows(self) -> list[list[str]]:
        """The full rows, down to the next headings."""
        rows: list[list[str]] = []
        for row in self._rows:
            cells = list(map(uncovered, row.cells))
            filled = sum(map(bool, cells))
            if len(cells) == self.width and filled > 1 and any(map(is_figure, cells)):
                if rows and is_figure(rows[-1][0]) and len(cells[0]) > 1 and cells[0][:2].isalpha():
                    break
                rows.append(cells)
            elif rows and filled > 1 and not any(map(is_figure, cells)):
                break
        return rows

    @cached_property
    def columns(self) -> dict[int, Values]:
        headed = [
            (Heading("", str(at), _ANY_NUMBER), list(cells)) for at, cells in enumerate(zip(*self.rows, strict=True))
        ]
        count = len(self.rows)
        read = numbers_of(headed, list(range(count)))[0]
        full = {int(key): cells for key, cells in read.items() if 5 * cells.count(None) <= count}
        whole = [row for row in range(count) if all(cells[row] is not None for cells in full.values())]
        return {at: [float(cells[row] or 0) for row in whole] for at, cells in full.items()} if whole else {}

    def run_along(self, at: int) -> list[int]:
        """The longest run of rows in which this column only rises or only falls, in rising order."""
        values = self.columns.get(at, [])
        steps = range(len(values) - 1)
        runs = groupby(steps, lambda row: (values[row + 1] > values[row]) - (values[row + 1] < values[row]))
        sense, run = max(
            ((sense, list(run)) for sense, run in runs if sense), key=lambda each: len(each[1]), default=(1, [])
        )
        return [*run, run[-1] + 1][::sense] if run else []


@lru_cache(maxsize=4096)
def name_and_unit(text: str) -> tuple[str, str]:
    """A heading's words in English, and the unit that ends it.

    >>> name_and_unit("Bending moment min [kN.m]"), name_and_unit("M, т"), name_and_unit("T")
    (('bending moment min', 'knm'), ('m', 't'), ('t', ''))
    """
    english = in_english(text)
    if english == "t/cm":
        return "", "tcm"
    if (bracket := re.fullmatch(r"(.*)[(\[,]([^()\[\],]+)[)\]]? *", english)) and (
        unit := "".join(word for word in words_of(bracket[2]) if word not in ("per", "-"))
    ) in ANY_UNIT:
        return " ".join(words_of(bracket[1])), unit
    words = words_of(english)
    for at in range(1, len(words)):
        if (unit := "".join(words[at:])) in ANY_UNIT and unit not in ("l", "in"):
            return " ".join(words[:at]), unit
    return " ".join(words), ""


class Candidate:
    """`headings` gains a column each time that one is told."""

    def __init__(self, header: Header, vocabulary: Vocabulary, figures: Figures) -> None:
        self.header, self.vocabulary, self.figures = header, vocabulary, figures
        self.headings = list(header.headings)
        self.rows: list[int] = []  # the run of the figures that is being looked at

    def copy(self) -> "Candidate":
        return Candidate(self.told(), self.vocabulary, self.figures)

    def told(self) -> Header:
        return replace(self.header, headings=list(self.headings))

    def place(self, name: str) -> int | None:
        return next((at for at, each in enumerate(self.headings) if each.key == name), None)

    def has(self, *names: str) -> bool:
        return any(each.key in names for each in self.headings)

    def unknown(self) -> list[int]:
        """The columns that neither their headings nor the user have explained."""
        return [at for at, each in enumerate(self.headings) if each.key is None and not each.told_by]

    def as_column(self, at: int, name: str, told_by: str = BY_FIGURES) -> Heading | None:
        """The heading taken for this column, or None if its unit does not suit."""
        text, column = self.headings[at].text, self.vocabulary.columns[name]
        unit = "" if column.quantity == "text" else name_and_unit(text)[1]
        if unit and unit not in UNITS[column.quantity]:
            return None
        density = without_density(folded(in_english(text)))[1] if name in WEIGHED_COLUMNS else None
        stated = (("density", density),) if density else ()
        return Heading(text, name, column, unit, UNITS[column.quantity].get(unit, 1.0), stated, told_by=told_by)

    def take(self, at: int, name: str, told_by: str = BY_FIGURES) -> None:
        self.headings[at] = self.as_column(at, name, told_by) or self.headings[at]

    def values_at(self, at: int, factor: float = 1.0) -> Values:
        column = self.figures.columns.get(at)
        return [column[row] * factor for row in self.rows] if column else []

    def values(self, name: str) -> Values:
        """A known column along the run, in our units. Empty if there is none."""
        at = self.place(name)
        return [] if at is None else self.values_at(at, self.headings[at].factor)

    def series(self) -> dict[float, Values]:
        found = ((each.key, self.values_at(at, each.factor)) for at, each in enumerate(self.headings))
        return {key: values for key, values in found if isinstance(key, float) and values}

    def might_be(self, name: str) -> dict[int, Values]:
        """The unknown columns whose units allow them to be this one, along the run."""
        found = {}
        for at in self.unknown():
            old = self.headings[at]
            first_word = name_and_unit(old.text)[0].partition(" ")[0]
            # A heading that is queried for its unit or its origin is not settled by the shape of its figures.
            queried = old.doubt and "did you mean" not in old.doubt
            new = None if queried or first_word in _NEVER_OURS else self.as_column(at, name)
            if new and at in self.figures.columns:
                found[at] = self.values_at(at, new.factor)
        return found

    def take_only(self, name: str, fits: Callable[[Values], bool]) -> None:
        """Take the column that fits, unless two different ones do."""
        if not self.has(name):
            fitting = {at: values for at, values in self.might_be(name).items() if fits(values)}
            if len({tuple(values) for values in fitting.values()}) == 1:
                self.take(min(fitting), name)

    def run_along(self, *names: str) -> bool:
        """Look along the first of these columns that is known. False if it has too few rows to show a curve."""
        at = next((at for name in names if (at := self.place(name)) is not None), None)
        self.rows = [] if at is None else self.figures.run_along(at)
        return len(self.rows) >= FEWEST_ROWS
