"""The `--columns` option, which names columns that cannot be recognised from their headings."""

import re
from collections import Counter
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid
from loadcalc.files.tables.header import Header, has_letters, is_figure, is_ruled_line
from loadcalc.files.tables.headings import Heading, Vocabulary, folded, unit_of, vocabulary_of, words_of
from loadcalc.files.tables.table import Layout
from loadcalc.files.tables.units import UNITS
from loadcalc.importing.glossary import in_english
from loadcalc.model.errors import InputError, did_you_mean

SKIP = "-"
_BY_THE_USER = "--columns"
_SCALE = re.compile(r"(x|area) ?([*/]) ?([0-9]{1,6}(?:\.[0-9]{1,9})?)")


class Choices(Struct, frozen=True):
    by_position: dict[int, str] = {}
    by_heading: dict[str, str] = {}
    width: int = 0  # when every column is listed
    scales: dict[str, float] = {}  # for the x and the area of a Bonjean table

    @property
    def by_number(self) -> str:
        """As the option would give them."""
        return "" if self.width else ",".join(f"{at + 1}={name}" for at, name in self.by_position.items())


def parse_choices(text: str, layouts: Sequence[Layout]) -> Choices:
    """`draft,-,km` lists every column; `DICD=displacement,3=-` names some, by heading or by number."""
    entries = [entry.strip() for entry in text.split(",")] if text.strip() else []
    scaled = [_SCALE.fullmatch(entry) for entry in entries]
    if any(scaled):
        if not all(found and float(found[3]) for found in scaled) or all(each.kind != "bonjean" for each in layouts):
            raise InputError('--columns: factors, as in "x*1.5,area/1.5", are above 0, and are for a Bonjean table')
        return Choices(scales={each[1]: float(each[3]) ** (1 if each[2] == "*" else -1) for each in scaled if each})
    pairs = [entry.rpartition("=") for entry in entries]
    for _, _, name in pairs:
        if name not in ("", SKIP) and all(vocabulary_of(each).heading(name).key is None for each in layouts):
            known = list(dict.fromkeys(column.name for each in layouts for column in each.columns))
            remedy = did_you_mean(name, known) or f"; choose from {', '.join(known)}, or - to leave one out"
            table = f"a {layouts[0].kind} table has no" if len(layouts) == 1 else "no table has a"
            raise InputError(f'--columns: {table} column "{name}"{remedy}')
    if not any(equals for _, equals, _ in pairs):
        return Choices({at: name for at, name in enumerate(entries) if name}, width=len(entries))
    if not all(old and name for old, _, name in pairs):
        raise InputError("--columns: either list every column in order, or give each as HEADING=NAME")
    numbered = {int(old) - 1: name for old, _, name in pairs if re.fullmatch(r"[0-9]{1,4} *", old)}
    return Choices(numbered, {old.strip(): name for old, _, name in pairs if not old.strip().isdecimal()})


class ChosenVocabulary(Vocabulary):
    """A layout's headings, in other languages too, with those that the user has explained."""

    def __init__(self, layout: Layout, choices: Choices) -> None:
        super().__init__(layout)
        self._choices = choices
        self.met: set[str] = set()

    def may_name_a_column(self, text: str) -> bool:
        return bool(self._choices.by_heading) or super().may_name_a_column(in_english(text))

    def _heading(self, text: str) -> Heading:
        words = words_of(text)
        english = in_english(text)
        usual = super()._heading(text)
        if english != text and (usual.key is None or not text.isascii()):
            usual = replace(super()._heading(english), text=text)
        for old, name in self._choices.by_heading.items():
            if name != SKIP and vocabulary_of(self.layout).heading(name).key is None:
                continue  # it is for another kind of table
            chosen = words_of(old)
            if folded(text) == folded(old) or (chosen and words[: len(chosen)] == chosen and _only_unit(text, old)):
                self.met.add(old)
                return renamed(usual, name, self.layout)
        return usual


def _only_unit(text: str, name: str) -> bool:
    unit = unit_of(text).removeprefix(unit_of(name))
    return any(unit in units for units in UNITS.values())


def renamed(old: Heading, name: str, layout: Layout) -> Heading:
    """The heading taken as `name`. A unit that the file states holds, unless `name` gives another."""
    if name == SKIP:
        return Heading(old.text, told_by=_BY_THE_USER)
    new = vocabulary_of(layout).heading(name)
    if new.column and not new.unit:
        if old.key == new.key:
            return old
        words = words_of(in_english(old.text))
        tails = ["".join(words[at:]) for at in range(1, len(words))] + [unit_of(old.text)] * ("(" in old.text)
        if unit := next((tail for tail in tails if tail in UNITS[new.column.quantity]), None):
            new = replace(new, unit=unit, factor=UNITS[new.column.quantity][unit])
    return replace(new, text=old.text, told_by=_BY_THE_USER)


def with_positions(header: Header, choices: Choices, layout: Layout) -> Header:
    headings = list(header.headings)
    for at, name in choices.by_position.items():
        if not 0 <= at < len(headings):
            raise InputError(f"--columns: there is no column {at + 1}; the table has {len(headings)}")
        headings[at] = renamed(headings[at], name, layout)
    return replace(header, headings=headings)


def figures_width(grid: Grid) -> tuple[int, int]:
    """The usual number of cells in a row of figures, and how many rows have it."""
    widths = Counter(len(row.cells) for row in grid.rows if _is_figures(row.cells))
    return widths.most_common(1)[0] if widths else (0, 0)


def assumed_header(grid: Grid, width: int) -> Header | None:
    """For a table with no heading that we know: whatever stands over its first row of figures."""
    rows = grid.rows
    end = next((at for at, row in enumerate(rows) if len(row.cells) == width and _is_figures(row.cells)), None)
    if end is None:
        return None
    first = end
    while first > max(0, end - 3) and len(rows[first - 1].cells) == width and has_letters(rows[first - 1]):
        first -= 1
    above = [row.cells for row in rows[first:end] if not is_ruled_line(row)]
    texts = [" ".join(cells[at] for cells in above).strip() or f"column {at + 1}" for at in range(width)]
    return Header(grid, first, end, [Heading(text) for text in texts])


def _is_figures(cells: list[str]) -> bool:
    """Whether these are a row of data: a name or two may stand before the figures, but not a heading."""
    figures = [is_figure(cell) for cell in cells if cell]
    heads_a_series = cells[0].isalpha() and len(figures) > 3 and all(cell.isdecimal() for cell in cells[1:])
    return len(figures) > 1 and 2 * sum(figures) >= len(figures) and not heads_a_series
