"""Reads a ship's slots."""

import re
from functools import lru_cache
from typing import Any

from loadcalc.files.positions import off_the_ship
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.containers import SLOTS
from loadcalc.model.axes import Axes
from loadcalc.model.garbage import collector_paused
from loadcalc.model.ship.compartments import Centre
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.slots import Level, Slots, Stack

_LEVELS: dict[str, Level] = {"hold": "hold", "below": "hold", "deck": "deck", "above": "deck"}
_MOST_PROBLEMS = 20


@collector_paused()
def read_slots(spec: TableSpec, vcg_percent: float, ship: Ship) -> Slots | None:
    if (table := load_table(spec, SLOTS, ship.axes)) is None:
        return None
    if 0 < vcg_percent <= 1:
        spec.place["vcg_percent"].error(f"vcg_percent is in percent of a box's height; write {100 * vcg_percent:g}")
    for heading in table.unused:
        spec.place.warn(f'slots has no use for its column "{heading}"; limits are max_mass, max_height and plugs')
    axes, columns = with_axes(ship.axes, spec.axes), {**table.numbers, **table.texts}
    stacks: dict[tuple[int, int], tuple[Stack, ...]] = {}
    problems = 0
    for row, cells in enumerate(zip(*columns.values(), strict=True)):
        try:
            stack = _stack(dict(zip(columns, cells, strict=True)), ship, axes)
            others = stacks.get((stack.bay, stack.row), ())
            _refuse_overlap(stack, others)
            stacks[stack.bay, stack.row] = (*others, stack)
        except ValueError as error:
            table_error(spec.place, table, row, str(error))
            if (problems := problems + 1) == _MOST_PROBLEMS:
                break
    return Slots(stacks, vcg_percent)


def _stack(cells: dict[str, Any], ship: Ship, axes: Axes) -> Stack:
    for name in ("bay", "row", "bottom_tier", "top_tier"):
        if cells[name] % 1:
            raise ValueError(f"{name} {cells[name]:g} is not a whole number")
    bottom, top, level = int(cells["bottom_tier"]), int(cells["top_tier"]), _LEVELS.get(cells["level"].lower())
    if level is None:
        raise ValueError(f'level "{cells["level"]}" is not known; write hold or deck')
    if top < bottom or (top - bottom) % 2:
        raise ValueError(f"tiers go up in twos, so they cannot run from {bottom:02} to {top:02}; check both")
    for name in ("max_mass", "max_height"):
        if cells.get(name) == 0:
            raise ValueError(f"{name} is 0; leave the cell empty where there is no limit")
    centre = Centre(axes.x(cells["lcg"]), axes.y(cells["tcg"]), cells["base"])
    for fault in off_the_ship(centre, ship.particulars, axes).values():
        raise ValueError(fault)
    return Stack(
        bay=int(cells["bay"]),
        row=int(cells["row"]),
        level=level,
        bottom_tier=bottom,
        top_tier=top,
        lcg=centre.lcg,
        tcg=centre.tcg,
        base=centre.vcg,
        max_mass=cells.get("max_mass"),
        max_height=cells.get("max_height"),
        plugs=_tiers(cells.get("plugs"), "plugs"),
        tiers_45=_tiers(cells.get("tiers_45"), "tiers_45"),
        gap=cells.get("gap") or 0.0,
    )


def _refuse_overlap(stack: Stack, others: tuple[Stack, ...]) -> None:
    for other in others:
        name = f"bay {stack.bay:02}, row {stack.row:02}"
        if other.level == stack.level:
            raise ValueError(f"{name} has a second {stack.level} stack; keep one")
        hold, deck = (stack, other) if stack.level == "hold" else (other, stack)
        if hold.top_tier >= deck.bottom_tier:
            raise ValueError(f"in {name} the deck's tiers must be above the hold's; check both rows")


@lru_cache(maxsize=256)
def _tiers(text: str | None, column: str) -> frozenset[int] | None:
    """
    >>> sorted(_tiers("02+82-86", "plugs"))
    [2, 82, 84, 86]
    """
    if text is None:
        return None
    tiers: set[int] = set()
    for word in re.split(r"[+,;/\s]+", re.sub(" ?- ?", "-", text)):
        if found := re.fullmatch(r"([0-9]{1,3})(?:-([0-9]{1,3})|\.0)?", word):
            tiers.update(range(int(found[1]), int(found[2] or found[1]) + 1, 2))
        elif word.lower() not in ("", "-", "none"):
            raise ValueError(f'{column} "{text}" is not a list of tiers; write them as 82+84')
    return frozenset(tiers)
