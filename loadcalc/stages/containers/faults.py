"""Finds the boxes that are wrongly stowed."""

from collections.abc import Iterator, Sequence

from loadcalc.model.containers.sizes import TWENTY, feet
from loadcalc.model.containers.stow import Unit
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.containers import StowFault
from loadcalc.model.results.stowage import Box, LoadedStack
from loadcalc.model.ship.slots import halves_of
from loadcalc.stages.containers.stacking import Cell

_UNEVEN = 0.01  # m
_ALMOST_45 = 13.6  # m


def mass_faults(units: Sequence[Unit]) -> Iterator[StowFault]:
    for unit in units:
        if not unit.mass and not unit.is_breakbulk:
            yield StowFault("containers.mass", unit.position, f"{unit.id or 'the box'} has no mass")


def cell_faults(cells: Sequence[Cell]) -> Iterator[StowFault]:
    for cell in cells:
        stack, last = cell.stack, cell.boxes[-1]
        for box in cell.boxes:
            if text := _misplaced(box):
                yield StowFault("containers.position", box.unit.position, text)
            if box.unit.temperature is not None and stack.plugs is not None and cell.tier not in stack.plugs:
                text = f"a reefer set to {box.unit.temperature:g} C has no plug"
                yield StowFault("containers.reefer", box.unit.position, text)
        if _is_plain(cell):
            continue
        bearing = [box for below in cell.under if below and cell.tier - below.tier <= 2 for box in below.boxes]
        if text := _clash(cell, bearing):
            yield StowFault("containers.clash", last.unit.position, text)
        if text := _unsupported(cell):
            yield StowFault("containers.support", last.unit.position, text)
        if last.length <= TWENTY and (longer := [box for box in bearing if box.length > TWENTY]):
            text = f"a {feet(last.length)} stands on the {feet(longer[0].length)} at {longer[0].unit.position}"
            yield StowFault("containers.twenty-on-forty", last.unit.position, text)


def _is_plain(cell: Cell) -> bool:
    """The quick test that most cells pass: one box, alone in its space, on one that is like it."""
    below = cell.under[0]
    if below is None or below is not cell.under[1] or cell.beside or len(cell.boxes) + len(below.boxes) > 2:
        return False
    lower = below.boxes[0]
    return cell.tier - below.tier == 2 and lower.length <= cell.boxes[0].length and not lower.unit.excess.height


def _misplaced(box: Box) -> str | None:
    stack, tier = box.stack, box.unit.tier
    if not stack.bottom_tier <= tier <= stack.top_tier or (tier - stack.bottom_tier) % 2:
        return f"the {stack.level} stack has tiers {stack.bottom_tier:02} to {stack.top_tier:02}, and no tier {tier:02}"
    if (box.length <= TWENTY) != (stack.bay % 2 == 1):
        return f"a {feet(box.length)} ft box is in a {20 if stack.bay % 2 else 40} ft bay"
    if box.length >= _ALMOST_45 and stack.tiers_45 is not None and tier not in stack.tiers_45:
        return f"a {feet(box.length)} ft box is in a cell that takes only 40 ft"
    return None


def _clash(cell: Cell, bearing: list[Box]) -> str | None:
    if len(cell.boxes) > 1 and not all(box.unit.size.is_flat for box in cell.boxes):
        return f"{len(cell.boxes)} boxes are in this cell"
    if cell.beside:
        return f"it is in the same space as the box at {cell.beside.boxes[0].unit.position}"
    for box in bearing:
        if box.unit.excess.height:
            return f"the cargo under it, at {box.unit.position}, is {box.unit.excess.height:.2f} m over height"
    return None


def _unsupported(cell: Cell) -> str | None:
    if cell.tier - cell.stack.bottom_tier < 2:
        return None
    empty = [below is None or cell.tier - below.tier > 2 for below in cell.under]
    if all(empty):
        return "the cell under it is empty"
    if any(empty):
        return f"the cell under its end in bay {halves_of(cell.stack.bay)[empty.index(True)]:02} is empty"
    if cell.under[0] is not cell.under[-1]:
        forward, aft = (_pile_height(below, cell.stack.bottom_tier) for below in cell.under)
        if abs(forward - aft) > _UNEVEN + ROUNDING:
            return f"the piles under it are {forward:.3f} and {aft:.3f} m high"
    return None


def _pile_height(cell: Cell | None, bottom_tier: int) -> float:
    """The heights of the 20s from this cell down to a tier, m."""
    height = 0.0
    while cell and cell.tier >= bottom_tier and cell.stack.bay % 2:
        height += max(box.height for box in cell.boxes)
        cell = cell.under[0]
    return height


def stack_faults(stacks: Sequence[LoadedStack]) -> Iterator[StowFault]:
    """The worst first."""
    for each in sorted(stacks, key=lambda each: -(each.height_percent or 0.0)):
        if (each.height_percent or 0.0) > 100 + ROUNDING:
            yield StowFault("containers.height", each.boxes[-1].unit.position, height_in_words(each))
    for each in sorted(stacks, key=lambda each: -(each.mass_percent or 0.0)):
        if (each.mass_percent or 0.0) > 100 + ROUNDING:
            yield StowFault("containers.stack-mass", each.boxes[-1].unit.position, mass_in_words(each))


def height_in_words(loaded: LoadedStack) -> str:
    return f"the stack is {loaded.height:.3f} m high, of {loaded.stack.max_height:g} m allowed"


def mass_in_words(loaded: LoadedStack) -> str:
    twenties = loaded.mass - sum(box.unit.mass for box in loaded.boxes)
    with_them = f" with {twenties:.1f} t of 20s under it" if twenties > 0.001 else ""
    return f"the stack weighs {loaded.mass:.2f} t{with_them}, of {loaded.stack.max_mass:g} t allowed"
