"""Stands each box on the one below it, by real heights."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec import Struct

from loadcalc.model.containers.sizes import STANDARD_HEIGHT
from loadcalc.model.results.stowage import Box, LoadedStack
from loadcalc.model.ship.slots import Slots, Stack, halves_of

_OTHER_LEVEL = 30  # tier numbers: a tier this far from its stack is a deck tier in a hold stack, or the reverse


class Cell(Struct, gc=False):
    """The containers at one position, and what is in the 20 ft spaces under and beside them."""

    stack: Stack
    tier: int
    boxes: list[Box]
    under: "tuple[Cell | None, Cell | None]"  # the nearest cell below its forward end, and below its aft end
    beside: "Cell | None" = None  # a cell of another bay that takes up the same space
    top: float = 0.0  # m: where the next box would stand


def stack_up(boxes: Sequence[Box], slots: Slots) -> list[Cell]:
    """Give each box its underside and its VCG, and return the cells that hold containers, from the lowest tier."""
    tiers: dict[int, dict[Stack, list[Box]]] = defaultdict(lambda: defaultdict(list))
    for box in boxes:
        tiers[box.unit.tier][box.stack].append(box)
    highest: dict[tuple[int, int, str], Cell] = {}  # by 20 ft space
    spaces_of = {
        stack: [(half, stack.row, stack.level) for half in halves_of(stack.bay)] for stack in slots.all_stacks()
    }
    cells, share = [], slots.vcg_percent / 100
    for tier in sorted(tiers):
        filled: dict[tuple[int, int, str], Cell] = {}
        for stack, units in tiers[tier].items():
            spaces = spaces_of[stack]
            forward, aft = highest.get(spaces[0]), highest.get(spaces[-1])
            underside = _underside(stack, tier, forward or aft)
            if aft is not forward and (tier > stack.bottom_tier or (forward and aft)):
                underside = max(_underside(stack, tier, forward), _underside(stack, tier, aft))
            containers, height = units, units[0].height
            if len(units) > 1 or units[0].unit.is_breakbulk:
                containers = [box for box in units if not box.unit.is_breakbulk]
                height = max((box.height for box in containers), default=STANDARD_HEIGHT)
            for box in units:
                box.underside = underside
                if box.unit.is_breakbulk:
                    box.height = height
                box.vcg = underside + box.height * (0.5 if box.unit.is_breakbulk else share)
            if containers:
                cells.append(cell := Cell(stack, tier, containers, (forward, aft), None, underside + height))
                for space in spaces:
                    if (other := filled.setdefault(space, cell)) is not cell:
                        cell.beside = other
        highest |= filled
    return cells


def _underside(stack: Stack, tier: int, below: Cell | None) -> float:
    """An empty cell counts as a standard box."""
    if below and below.stack is stack and tier - below.tier == 2:
        return below.top + stack.gap
    pitch = STANDARD_HEIGHT + stack.gap
    if tier > stack.top_tier + _OTHER_LEVEL:
        tier = stack.top_tier + 2
    from_base = stack.base + max(0, tier - stack.bottom_tier) // 2 * pitch
    if below is None:
        return from_base
    on_it = below.top + stack.gap + max(0, (tier - below.tier) // 2 - 1) * pitch
    # A low 20 in the step under this stack does not reach up to it.
    is_low = below.tier < stack.bottom_tier and below.boxes[0].height < STANDARD_HEIGHT
    return max(on_it, from_base) if is_low else on_it


def loaded_stacks(boxes: Sequence[Box]) -> Iterator[LoadedStack]:
    """Each stack that has a unit in it, by bay, level and row.

    Each end of a 40 ft stack bears half of its own boxes and half of the pile of 20s at that end. So the heavier pile
    counts in full against the 40 ft limit.
    """
    piles: dict[tuple[int, str, int], list[Box]] = defaultdict(list)
    for box in sorted(boxes, key=lambda box: box.unit.tier):
        piles[box.stack.bay, box.stack.level, box.stack.row].append(box)
    for (bay, level, row), own in sorted(piles.items()):
        stack, mass = own[0].stack, sum([box.unit.mass for box in own])
        if bay % 2 == 0:
            under = range(stack.bottom_tier, own[-1].unit.tier)
            mass += max(
                sum([box.unit.mass for box in piles.get((half, level, row), ()) if box.unit.tier in under])
                for half in halves_of(bay)
            )
        yield LoadedStack(stack, own, mass, max([box.top for box in own]) - stack.base)
