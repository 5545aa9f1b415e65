"""The mass and centre of each hold's cargo.

A hold without a table is taken as a box of its length and depth about its full centre, with the breadth
that gives its capacity.
"""

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad
from loadcalc.model.results.result import Item
from loadcalc.model.ship.compartments import Centre, Hold
from loadcalc.stages.loads.tanks import centre_at


def hold_items(condition: Condition) -> list[Item]:
    return [hold_item(condition.ship.holds[name], load) for name, load in condition.holds.items()]


def hold_item(hold: Hold, load: HoldLoad) -> Item:
    volume = load.mass / load.density if load.density else None
    centre = centre_at(hold, hold.capacity if volume is None else volume)
    aft, fore = hold.aft, hold.fore
    sections: tuple[float, ...] = ()
    if load.mass and load.heights and hold.centre and hold.length and hold.depth:
        centre = heaped_centre(load.heights, hold.centre, hold.length, hold.depth)
        aft, fore = _within_bulkheads(hold, centre.lcg, hold.centre.lcg, hold.length)
        sections = tuple(load.mass * height / sum(load.heights) for height in load.heights)
    elif volume is not None and hold.depth and not (hold.levels and hold.levels.vcg):
        centre = Centre(centre.lcg, centre.tcg, centre.vcg - hold.depth * (1 - volume / hold.capacity) / 2)
    if aft is None and hold.length and hold.centre:
        aft, fore = hold.centre.lcg - hold.length / 2, hold.centre.lcg + hold.length / 2
    return Item(
        id=hold.id,
        name=hold.name,
        kind="hold",
        group="cargo",
        mass_t=load.mass,
        volume_m3=volume,
        fill_percent=None if volume is None else min(100.0, 100 * volume / hold.capacity),
        density_t_m3=load.density,
        lcg_m=centre.lcg,
        tcg_m=centre.tcg,
        vcg_m=centre.vcg,
        aft_m=aft,
        fore_m=fore,
        section_masses_t=sections,
    )


def _within_bulkheads(hold: Hold, lcg: float, middle: float, length: float) -> tuple[float, float]:
    """The ends of the hold's box, drawn in toward the cargo's LCG until no cargo lies beyond a bulkhead."""
    aft, fore = middle - length / 2, middle + length / 2
    if hold.aft is None or hold.fore is None:
        return aft, fore
    if not hold.aft < lcg < hold.fore:
        return hold.aft, hold.fore
    scale = min(1.0, (lcg - hold.aft) / (lcg - aft), (hold.fore - lcg) / (fore - lcg))
    return lcg + scale * (aft - lcg), lcg + scale * (fore - lcg)


def heaped_centre(heights: tuple[float, ...], full: Centre, length: float, depth: float) -> Centre:
    """Centre of gravity of cargo that stands at different heights along a box-shaped hold.

    Args:
        heights: Height of the cargo in sections of equal length, aft to forward, m.
        full: Centre of the full hold, m.
        length: Length of the hold, m.
        depth: Depth of the hold, m.

    Returns:
        The centre in ship axes, m.

    >>> heaped_centre((6.0, 2.0), Centre(lcg=50.0, tcg=0.0, vcg=7.0), length=20.0, depth=10.0)
    Centre(lcg=47.5, tcg=0.0, vcg=4.5)
    """
    total = sum(heights)
    share_of_length = sum(height * (index + 0.5) for index, height in enumerate(heights)) / total / len(heights)
    above_floor = sum(height * height for height in heights) / total / 2
    return Centre(full.lcg + length * (share_of_length - 0.5), full.tcg, full.vcg - depth / 2 + above_floor)


def hold_notes(condition: Condition) -> list[str]:
    boxes: list[str] = []
    kept: list[str] = []
    for name, load in condition.holds.items():
        hold = condition.ship.holds[name]
        if load.mass and (load.heights or not (load.density and hold.levels and hold.levels.vcg)):
            (boxes if load.density and hold.depth else kept).append(name)
    notes = [f"Taken as boxes about their full centres: holds {', '.join(boxes)}."] if boxes else []
    if kept:
        notes.append(f"With no cargo height known, cargo keeps the hold's full centre: {', '.join(kept)}.")
    return notes
