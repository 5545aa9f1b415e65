"""Puts a stow in the ship, and totals it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import fsum
from typing import TypeVar

from msgspec.structs import replace

from loadcalc.model.containers.sizes import TWENTY, Size, feet
from loadcalc.model.containers.stow import IN_GAUGE, Stow, Unit
from loadcalc.model.garbage import collector_paused
from loadcalc.model.results.containers import BayTotal, PortTotal, StowTotals
from loadcalc.model.results.stowage import Box, Lot, Stowage
from loadcalc.model.rule_book import LASHING, REEFER_PLUGS, SEGREGATION, STACK_HEIGHTS, STACK_MASSES
from loadcalc.model.ship.slots import Level, Slots
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.containers.faults import cell_faults, mass_faults, stack_faults
from loadcalc.stages.containers.outline import deck_outline, forward_edges, side_area
from loadcalc.stages.containers.stacking import loaded_stacks, stack_up

_Key = TypeVar("_Key")


@lru_cache(maxsize=2)  # a search calculates one stow many times
@collector_paused()
def stowed(stow: Stow, slots: Slots | None) -> Stowage:
    """The stow in these slots, which must have a stack for each unit. Without slots, only its totals."""
    sizes = [unit.size for unit in stow.units]
    teus = list(_teus(stow.units, sizes))
    totals = _totals(stow.units, teus)
    if slots is None:
        return Stowage(stow=stow, totals=totals, not_assessed=("stowage (no ship is given)", LASHING, SEGREGATION))
    boxes = [
        Box(unit, slots.stack_of(unit.bay, unit.row, unit.tier), size.length, size.height, teu)
        for unit, size, teu in zip(stow.units, sizes, teus, strict=True)
    ]
    cells, stacks = stack_up(boxes, slots), list(loaded_stacks(boxes))
    outline = deck_outline(boxes)
    side = side_area(outline)
    totals = replace(
        totals,
        windage_area_m2=side.area if side else 0.0,
        windage_z_m=side.z if side else None,
        faults=(*totals.faults, *sorted(cell_faults(cells), key=lambda each: each.position), *stack_faults(stacks)),
    )
    if totals.mass_t:
        lcg, tcg, vcg = _centre(boxes)
        totals = replace(totals, lcg_m=lcg, tcg_m=tcg, vcg_m=vcg)
    return Stowage(
        stow=stow,
        totals=totals,
        not_assessed=(LASHING, SEGREGATION, *_without_limits(slots)),
        slots=slots,
        boxes=boxes,
        stacks=stacks,
        lots=list(_lots(boxes)),
        windage=(side,) if side else (),
        obstructions=forward_edges(outline),
    )


def _teus(units: Sequence[Unit], sizes: Sequence[Size]) -> Iterator[int]:
    with_a_flat = set()
    for unit, size in zip(units, sizes, strict=True):
        is_counted = not unit.is_breakbulk
        if size.is_flat:
            cell = (unit.bay, unit.row, unit.tier)
            is_counted = cell not in with_a_flat
            with_a_flat.add(cell)
        yield is_counted * (1 if size.length <= TWENTY else 2)


def _totals(units: Sequence[Unit], teus: Sequence[int]) -> StowTotals:
    def sums(keys: Iterable[_Key]) -> dict[_Key, tuple[int, int, float]]:
        groups: dict[_Key, list[int]] = defaultdict(list)
        for index, key in enumerate(keys):
            groups[key].append(index)
        return {
            key: (
                sum([not units[at].is_breakbulk for at in group]),
                sum([teus[at] for at in group]),
                fsum([units[at].mass for at in group]),
            )
            for key, group in groups.items()
        }

    containers = [unit for unit in units if not unit.is_breakbulk]
    ports = [PortTotal(port or None, *each) for port, each in sums(unit.discharge_port for unit in units).items()]
    return StowTotals(
        count=len(containers),
        teu=sum(teus),
        mass_t=fsum(unit.mass for unit in units),
        breakbulk_t=fsum(unit.mass for unit in units if unit.is_breakbulk),
        empty=sum([unit.is_empty is True for unit in containers]),
        reefers=sum([unit.temperature is not None for unit in containers]),
        dangerous=sum([bool(unit.dangerous) for unit in containers]),
        out_of_gauge=sum([unit.excess != IN_GAUGE for unit in containers]),
        vgm=sum([unit.is_vgm for unit in containers]),
        ports=tuple(sorted(ports, key=lambda port: -port.mass_t)),
        bays=tuple(BayTotal(bay, *each) for bay, each in sorted(sums(unit.bay for unit in units).items())),
        faults=tuple(mass_faults(units)),
    )


def _centre(boxes: Sequence[Box]) -> tuple[float, float, float]:
    """LCG, TCG and VCG. Boxes that all lack a mass count alike."""
    masses = [box.unit.mass for box in boxes]
    masses = masses if any(masses) else [1.0] * len(boxes)
    places = ([box.stack.lcg for box in boxes], [box.stack.tcg for box in boxes], [box.vcg for box in boxes])
    lcg, tcg, vcg = (fsum(map(float.__mul__, masses, each)) / fsum(masses) for each in places)
    return lcg, tcg, vcg


def _lots(boxes: Sequence[Box]) -> Iterator[Lot]:
    groups: dict[tuple[int, Level, float], list[Box]] = defaultdict(list)
    for box in boxes:
        groups[box.stack.bay, box.stack.level, box.length].append(box)
    for (bay, level, length), group in sorted(groups.items()):
        lcg, tcg, vcg = _centre(group)
        weight = Weight(
            name=f"Bay {bay:02} {level}, {feet(length)} ft",
            mass=fsum([box.unit.mass for box in group]),
            lcg=lcg,
            tcg=tcg,
            vcg=vcg,
            aft=lcg - length / 2,
            fore=lcg + length / 2,
            group="cargo",
            teu=sum([box.teu for box in group]),
        )
        bottom, top = min([box.underside for box in group]), max([box.top for box in group])
        yield Lot(f"bay-{bay:02}-{level}-{length:g}m", level, weight, bottom, top)


def _without_limits(slots: Slots) -> Iterator[str]:
    stacks = slots.all_stacks()
    if not any(stack.max_mass for stack in stacks):
        yield STACK_MASSES
    if not any(stack.max_height for stack in stacks if stack.level == "hold"):
        yield STACK_HEIGHTS
    if all(stack.plugs is None for stack in stacks):
        yield REEFER_PLUGS
