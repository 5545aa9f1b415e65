"""Converts a report for people to feet, long tons, barrels and Fahrenheit. Its JSON and CSV stay metric.

A figure's unit is that of its `Fact` or `Column`. In a column with none, it is the row's: the cell under "Unit", or the
end of the row's label, as in "Displacement, t". In a sentence, it is the unit that follows the figure.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from math import isfinite
from typing import Any, NamedTuple

import msgspec
from msgspec.structs import replace

from loadcalc.model.ship.ship import Ship
from loadcalc.model.units import BARREL, FOOT, INCH, LONG_TON, feet_and_inches
from loadcalc.model.wording import figure
from loadcalc.reports.document import (
    BayLevel,
    BayPlan,
    Block,
    Cell,
    Chart,
    Column,
    Document,
    Drawing,
    Fact,
    Facts,
    Heading,
    Row,
    StackLoad,
    Table,
    Text,
    Worded,
)


class _Unit(NamedTuple):
    name: str
    size: float  # in the metric unit
    fewer_decimals: int = 0
    zero: float = 0.0

    def of(self, value: float) -> float:
        return value / self.size + self.zero

    def decimals(self, metric: int) -> int:
        return max(0, metric - self.fewer_decimals)

    def text(self, value: float, decimals: int) -> str:
        if self is _FEET_AND_INCHES:
            return feet_and_inches(value, max(1, decimals - 1))
        return figure(self.of(value), self.decimals(decimals))


_FEET_AND_INCHES = _Unit("ft-in", FOOT)
_FOR_OIL = {"m3": _Unit("bbl", BARREL, 1), "m3/h": _Unit("bbl/h", BARREL)}
_UNITS = {
    "m": _Unit("ft", FOOT),
    "m2": _Unit("ft2", FOOT**2, 1),
    "m3": _Unit("ft3", FOOT**3, 1),
    "m4": _Unit("ft4", FOOT**4, 2),
    "m.rad": _Unit("ft.rad", FOOT),
    "m/s": _Unit("ft/s", FOOT),
    "m3/h": _Unit("ft3/h", FOOT**3),
    "m3/t": _Unit("ft3/LT", FOOT**3 / LONG_TON, 1),
    "t": _Unit("LT", LONG_TON),
    "t/h": _Unit("LT/h", LONG_TON),
    "t/m": _Unit("LT/ft", LONG_TON / FOOT),
    "t/m2": _Unit("LT/ft2", LONG_TON / FOOT**2, -1),
    "t/cm": _Unit("LT/in", LONG_TON * 0.01 / INCH),
    "t.m": _Unit("LT.ft", LONG_TON * FOOT),
    "t.m/cm": _Unit("LT.ft/in", LONG_TON * FOOT * 0.01 / INCH),
    "C": _Unit("F", 1 / 1.8, zero=32.0),
}
_PER_INCH = {"t/cm": ("TPC", "TPI"), "t.m/cm": ("MTC", "MTI")}
_OIL_GROUPS = ("cargo", "fuel-oil", "diesel-oil", "lube-oil")
_NOTE = "Converted from metric units. Densities stay in t/m3. A formula without TPI is for metric units."

_ANY_UNIT = f"({'|'.join(map(re.escape, sorted(_UNITS, key=len, reverse=True)))})(?![\\w/]|[.'-]\\w)"
_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
_FIGURE = re.compile(rf"([-+]?)({_NUMBER})(?: {_ANY_UNIT})?")
# In a range such as "from 3 to 4 m", the first figure has no unit of its own.
_RANGE_START = rf"(?:(?<=from )|(?<=between )|(?<=of )|(?=-?\d+\.\d))(-?{_NUMBER})( (?:to|and|or) )"
_QUANTITY = re.compile(rf"(?<![\w.,])(?:{_RANGE_START})?([-+]?{_NUMBER}) {_ANY_UNIT}")
_LABEL_UNIT = re.compile(rf"(?:^|(?<=, )){_ANY_UNIT}")
_ROW_UNIT = re.compile(rf"(?<=, ){_ANY_UNIT}$")
_LEVEL = re.compile(
    r"(?i)draft|ullage|sounding|freeboard|reading|mean of means|deepest|marks\b|deck line|stop at"
    r"|(least|observed) (aft|forward|mid)|^(aft|midship|forward), "
)
_NOT_A_LEVEL = re.compile(r"(?i)marks, from|between marks|load at|\b(GM|KG|LCG|trim)\b")
_AS_WRITTEN = (r"`[^`]*`", r"(?:[Aa]t|to) 15 C", r"\d C B\b")  # the last is in the formula of the roll period
# Such a remark quotes figures from a file, and must match them.
_ABOUT_A_LINE = re.compile(r"[^,;]*\.\w{3,4}:\d+: ").match
_KEYS_OF_USERS_TEXT = frozenset(
    ("id", "name", "ship", "condition", "survey", "plan", "voyage", "grade", "path", "file", "time", "details")
)


def in_imperial(document: Document) -> Document:
    converter = Converter([document.subject, *users_text(msgspec.to_builtins(document.data))], document.ship)
    blocks = [converter.block(block) for block in document.blocks]
    # On a paper to sign, the last block is the result, which stays beside the signatures.
    blocks.insert(len(blocks) - document.always_signed, Text([_NOTE], tone="note"))
    return replace(document, verdict=converter.sentence(document.verdict), blocks=blocks)


def users_text(data: Any, key: str = "") -> Iterator[str]:
    """The names and remarks in a JSON result. A weight called "20 t crane" must keep that name."""
    if isinstance(data, dict):
        yield from map(str, data)
        for inner, value in data.items():
            yield from users_text(value, key if key == "details" else inner)
    elif isinstance(data, list | tuple):
        for value in data:
            yield from users_text(value, key)
    elif isinstance(data, str) and key in _KEYS_OF_USERS_TEXT:
        yield data


class Converter:
    """Converts blocks and sentences, and leaves the `kept` texts as they are."""

    def __init__(self, kept: Iterable[str], ship: Ship | None = None) -> None:
        spaces = [*ship.tanks.values(), *ship.holds.values()] if ship else []
        names = {*kept, *(space.name for space in spaces), ship.name if ship else ""}
        self._kept = {name for name in names if _QUANTITY.search(name) or _ROW_UNIT.search(name)}
        longest_first = sorted(self._kept, key=len, reverse=True)
        self._split = re.compile(f"({'|'.join([*map(re.escape, longest_first), *_AS_WRITTEN])})").split
        tanks = ship.tanks.values() if ship else ()
        self._oil = {name for tank in tanks if tank.group in _OIL_GROUPS for name in (tank.id, tank.name)}
        self._spaces = {name for space in spaces for name in (space.id, space.name)}
        self._pumps_oil = ship is None or any(tank.group == "cargo" for tank in tanks)

    def block(self, block: Block) -> Block:
        if isinstance(block, Heading):
            return replace(block, verdict=self.sentence(block.verdict))
        if isinstance(block, Text):
            return replace(block, lines=self._sentences(block.lines))
        if isinstance(block, Facts):
            return Facts(block.title and self.sentence(block.title), [self._fact(fact) for fact in block.facts])
        if isinstance(block, Table):
            return self._table(block)
        if isinstance(block, Chart):
            return self._chart(block)
        if isinstance(block, BayPlan):
            return replace(block, title=self.sentence(block.title), levels=list(map(_bay_level, block.levels)))
        if isinstance(block, Drawing):
            block = replace(
                block,
                labels=[replace(label, lines=self._sentences(label.lines)) for label in block.labels],
                shapes=[replace(shape, label=self.sentence(shape.label)) for shape in block.shapes],
                ends=block.ends and (self.sentence(block.ends[0], "draft"), self.sentence(block.ends[1], "draft")),
            )
        return replace(block, caption=self.sentence(block.caption))

    def sentence(self, text: str, label: str = "") -> str:
        if _ABOUT_A_LINE(text):
            return text
        is_oil = not self._oil.isdisjoint(re.findall(r"[^\s,;:]+", text))

        def converted(found: re.Match[str]) -> str:
            start, joint, number, metric = found.groups()
            clause = re.split(r"\. |, (?:and |but )?(?=[A-Z])", found.string[: found.start()])[-1]
            unit = self._unit(metric, label + clause, is_oil=is_oil)
            first = _in_words(start, unit) + joint if start else ""
            return first + _in_words(number, unit) + _suffix(unit)

        parts = self._split(text)
        return "".join(part if index % 2 else _QUANTITY.sub(converted, part) for index, part in enumerate(parts))

    def _sentences(self, lines: Sequence[str]) -> list[str]:
        return [self.sentence(line) for line in lines]

    def _unit(self, metric: str, label: str, *, is_oil: bool = False) -> _Unit:
        if metric == "m" and _LEVEL.search(label) and not _NOT_A_LEVEL.search(label):
            return _FEET_AND_INCHES
        if (metric == "m3" and is_oil) or (metric == "m3/h" and self._pumps_oil):
            return _FOR_OIL[metric]
        return _UNITS[metric]

    def _label(self, text: str, metric: str) -> str:
        return self.sentence(text.replace(*_PER_INCH[metric]) if metric in _PER_INCH else text)

    def _cell(self, cell: Cell, unit: _Unit | None, decimals: int | None, label: str = "") -> Cell:
        if isinstance(cell, Worded):
            return self._worded(cell, unit, label)
        if isinstance(cell, str):
            return self.sentence(cell)
        if cell is None or unit is None or not isfinite(cell):
            return cell
        return Worded(unit.of(cell), unit.text(cell, 3 if decimals is None else decimals))

    def _worded(self, cell: Worded, unit: _Unit | None, label: str) -> Worded:
        found = _FIGURE.search(cell.text)
        if found and cell.text[found.end() :].lstrip().startswith(("%", "deg")):
            return cell
        if found and found[3] and not unit:
            unit = self._unit(found[3], label)
        if unit is None or found is None or not isfinite(cell.value):
            return cell if unit is None else Worded(unit.of(cell.value), cell.text)
        # The words may stand for the sign. Take the size from the value, which is not rounded.
        shown, decimals = float(found[2].replace(",", "")), len(found[2].partition(".")[2])
        size = abs(cell.value) if abs(abs(cell.value) - shown) <= 10**-decimals else shown
        number = found[1].strip("-") + unit.text(-size if found[1] == "-" else size, decimals)
        after = (_suffix(unit) if found[3] else "") + self.sentence(cell.text[found.end() :])
        return Worded(unit.of(cell.value), cell.text[: found.start()] + number + after)

    def _fact(self, fact: Fact) -> Fact:
        unit = self._unit(fact.unit, fact.label) if fact.unit in _UNITS else None
        return replace(
            fact,
            label=self._label(fact.label, fact.unit),
            value=self.sentence(fact.value, fact.label)
            if isinstance(fact.value, str)
            else self._cell(fact.value, unit, fact.decimals, fact.label),
            unit=unit.name if unit else fact.unit,
            working=self.sentence(fact.working),
        )

    def _table(self, table: Table) -> Table:
        named = {name for row in table.rows if (name := self._space_of(row))}
        is_pumped = self._pumps_oil and any(column.unit == "m3/h" for column in table.columns)
        is_oil = is_pumped or (bool(named) and named <= self._oil)
        # Under a corner that says Draft, the columns are only Aft, Midship and Forward.
        corner = "draft " if table.columns and table.columns[0] == Column("Draft") else ""
        units = [
            self._unit(column.unit, corner + column.title, is_oil=is_oil) if column.unit in _UNITS else None
            for column in table.columns
        ]
        columns = [
            replace(column, title=self._label(column.title, column.unit), unit=unit.name if unit else column.unit)
            for column, unit in zip(table.columns, units, strict=True)
        ]
        rows = [self._row(row, table.columns, units) for row in table.rows]
        title = table.title and self.sentence(table.title)
        return replace(table, title=title, columns=columns, rows=rows, notes=self._sentences(table.notes))

    def _space_of(self, row: Row) -> str | None:
        return next((cell for cell in row.cells[:3] if isinstance(cell, str) and cell in self._spaces), None)

    def _row(self, row: Row, columns: Sequence[Column], units: Sequence[_Unit | None]) -> Row:
        cells = list(row.cells)
        label = cells[0] if isinstance(cells[0], str) else ""
        under = next((index for index, column in enumerate(columns) if column.title == "Unit"), None)
        ending = None if label in self._kept else _ROW_UNIT.search(label)
        metric = str(cells[under]) if under is not None else ending[1] if ending else ""
        of_row = self._unit(metric, label) if metric in _UNITS else None
        if of_row and label:
            stem = label[: ending.start()] + of_row.name if ending else label
            cells[0] = stem.replace(*_PER_INCH[metric]) if metric in _PER_INCH else stem
        if of_row and under is not None:
            cells[under] = of_row.name
        is_oil = self._space_of(row) in self._oil
        for index, (column, unit) in enumerate(zip(columns, units, strict=True)):
            is_oil_among_others = is_oil and unit is _UNITS["m3"]
            unit = _FOR_OIL["m3"] if is_oil_among_others else unit if column.unit or "%" in column.title else of_row
            cell = self._cell(cells[index], unit, column.decimals, label)
            cells[index] = (
                replace(cell, text=f"{cell.text} bbl") if is_oil_among_others and isinstance(cell, Worded) else cell
            )
        return replace(row, cells=cells)

    def _chart(self, chart: Chart) -> Chart:
        (x_label, across), (y_label, up) = _axis(chart.x_label), _axis(chart.y_label)
        series = [
            replace(each, label=self.sentence(each.label), points=[(across.of(x), up.of(y)) for x, y in each.points])
            for each in chart.series
        ]
        markers = [(across.of(x), self.sentence(label)) for x, label in chart.markers]
        return replace(chart, x_label=x_label, y_label=y_label, series=series, markers=markers)


def _bay_level(level: BayLevel) -> BayLevel:
    tons = _UNITS["t"].of
    return replace(
        level,
        cells={place: replace(cell, mass=tons(cell.mass)) for place, cell in level.cells.items()},
        loads={row: StackLoad(tons(load.mass), load.limit and tons(load.limit)) for row, load in level.loads.items()},
    )


def _axis(label: str) -> tuple[str, _Unit]:
    found = _LABEL_UNIT.search(label)
    if found is None:
        return label, _Unit("", 1.0)
    unit = _FOR_OIL["m3/h"] if found[1] == "m3/h" else _UNITS[found[1]]
    return label[: found.start()] + unit.name + label[found.end() :], unit


def _suffix(unit: _Unit) -> str:
    return "" if unit is _FEET_AND_INCHES else f" {unit.name}"


def _in_words(number: str, unit: _Unit) -> str:
    """A figure in a sentence is rounded already. A round one needs more places, and a large one fewer."""
    value, decimals = float(number.replace(",", "")), len(number.partition(".")[2])
    if unit is _FEET_AND_INCHES:
        return "+" * number.startswith("+") + feet_and_inches(value)
    decimals = min(decimals, 1) if abs(value) >= 1000 else max(decimals, 1 if abs(value) >= 10 else 2)
    return "+" * number.startswith("+") + unit.text(value, decimals)
