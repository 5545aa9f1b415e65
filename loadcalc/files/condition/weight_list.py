"""Reads a condition's weights. Each row of a table goes through the same checks as a weight that is typed."""

import re
from pathlib import Path
from typing import Annotated, Any, get_args

from loadcalc.files.condition.weights import WeightSpec, read_weight
from loadcalc.files.spec import about
from loadcalc.files.table_spec import TableSpec, load_table, table_choice, with_axes
from loadcalc.files.tables.layouts.weights import WEIGHTS
from loadcalc.files.tables.table import Table
from loadcalc.files.yaml_tree import Node, Source, plain_key
from loadcalc.model.errors import Problem
from loadcalc.model.garbage import collector_paused
from loadcalc.model.ship.compartments import Group
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.weight import Weight

_MOST_PROBLEMS, _MOST_WARNINGS = 100, 5
_ROUNDED = 0.002  # the share by which a printed total may differ from its count times its unit mass
_MAY_MATTER = r"(?i)^(?!.*(?:load|origin)).*\b(?:hold|hatch|compart|stowage$|port|disch|dest)"
_ON_DECK = re.compile(r"(?:on |main |weather )?deck|-", re.IGNORECASE)
_DITTO = frozenset(('"', "''", "”", "〃", ",,", "do", "do.", "-do-", "ditto"))


class WeightTableSpec(TableSpec, kw_only=True):
    """A table of weights, such as a cargo list."""

    file: Annotated[str, about("A CSV file or a workbook, from this file's folder")]


_Entries = list[WeightSpec | WeightTableSpec] | WeightTableSpec
WeightEntries = Annotated[_Entries, about("Everything else aboard: weights, and tables of weights")]


def read_weights(entries: _Entries, ship: Ship) -> tuple[Weight, ...]:
    weights: list[Weight] = []
    for entry in entries if isinstance(entries, list) else [entries]:
        if isinstance(entry, WeightSpec):
            weights.append(read_weight(entry, entry.name or f"Weight {len(weights) + 1}", ship, ship.axes))
        elif table := load_table(entry, WEIGHTS, ship.axes):
            source, axes = Source(Path(table.file)), with_axes(ship.axes, entry.axes)
            with collector_paused():
                for spec in _specs(table, source, ship):
                    weights.append(read_weight(spec, spec.name or f"Weight {len(weights) + 1}", ship, axes, table.file))
            _pass_on(source, entry.place.source)
    return tuple(weights)


def _pass_on(source: Source, own: Source) -> None:
    """Add the first mistakes and warnings of a table to those of the condition."""
    own.problems += source.problems[:_MOST_PROBLEMS]
    if (more := len(source.problems) - _MOST_PROBLEMS) > 0:
        own.problems.append(Problem(f"and {more} more like these", source.name))
    own.warnings += source.warnings[:_MOST_WARNINGS]
    if (more := len(source.warnings) - _MOST_WARNINGS) > 0:
        own.warnings.append(f"{source.name}: and {more} more like these")


def _specs(table: Table, source: Source, ship: Ship) -> list[WeightSpec]:
    heading = Node(None, table.header_line, source)
    if "mass" not in table.numbers and not {"count", "unit_mass"} <= table.numbers.keys():
        heading.error("a table of weights needs a column mass, or the columns count and unit_mass")
        return []
    if not {"hold", "port"} <= table.texts.keys():
        for text in (each for each in table.unused if re.search(_MAY_MATTER, each)):
            heading.warn(f'the column "{text}" is not read; head it hold, or port for the port of discharge')
    columns: dict[str, list[Any]] = {
        **table.numbers,
        **{key: _without_dittos(cells) for key, cells in table.texts.items()},
    }
    is_total = "total" in table.headings.get("mass", "").lower()
    if _is_kind_of_cargo(table):
        del columns["group"]
    specs = []
    for row, (line, *cells) in enumerate(zip(table.lines, *columns.values(), strict=True)):
        keys = {key: cell for key, cell in zip(columns, cells, strict=True) if cell is not None and cell != ""}
        place = Node(None, line, source)
        for key, declared in (("group", Group), ("suspended", bool)):
            if key in keys:
                keys[key] = table_choice(place, table, row, key, declared, keys.get("name", "this weight"))
        if keys.get("count", 0) % 1:
            place.error(f"count is {keys['count']:g}, but must be a whole number")
        if "mass" in keys and "count" in keys:
            _keep_one_mass(keys, place, is_total=is_total)
        if keys.get("hold") not in ship.holds and _ON_DECK.fullmatch(keys.get("hold", "")):
            keys |= {"hold": None} if keys["hold"] == "-" else {"hold": None, "group": keys.get("group", "cargo")}
        elif {"hold", "port"} <= columns.keys() and keys.keys().isdisjoint(("hold", "port", "group", "teu")):
            place.warn(
                f"{keys.get('name', 'this row')} has no hold and no port, so it is not counted as cargo; "
                "fill them in, or give its group"
            )
        specs.append(WeightSpec(place=place, **keys))
    return specs


def _without_dittos(cells: list[str]) -> list[str]:
    found: list[str] = []
    for cell in cells:
        found.append(found[-1] if found and cell.lower() in _DITTO else cell)
    return found


def _is_kind_of_cargo(table: Table) -> bool:
    """A column such as "Type" may hold our groups, but in a cargo list it says car or trailer."""
    words = {plain_key(text).replace("_", "-") for text in set(table.texts.get("group", ()))}
    return bool(words) and plain_key(table.headings["group"]) != "group" and words.isdisjoint(get_args(Group))


def _keep_one_mass(keys: dict[str, Any], place: Node, *, is_total: bool) -> None:
    """A cargo list often prints the total beside the count."""
    total, count, unit = keys.pop("mass"), keys["count"], keys.get("unit_mass")
    if unit is None and count != 1 and not is_total:
        place.error(f"is {total:g} t the mass of one unit or of all {count:g}? Head it unit_mass, or total mass")
    elif unit is not None and abs(total - count * unit) > max(0.05, _ROUNDED * abs(total)):
        place.error(
            f"{count:g} units of {unit:g} t are {count * unit:g} t, but the mass is {total:g} t; check all three"
        )
    keys["unit_mass"] = total / count if count else 0.0
