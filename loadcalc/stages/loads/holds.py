"""The mass and centre of each hold's cargo.

A hold without a table is taken as a box of its length and depth about its full centre, with the breadth
that gives its capacity.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import inf

from msgspec.structs import astuple, replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad
from loadcalc.model.curve import blend
from loadcalc.model.results.result import Item
from loadcalc.model.ship.compartments import Centre, Hold
from loadcalc.model.ship.hold_bounds import floor_and_top
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.loads.hold_space import FreeSpace, level_centre
from loadcalc.stages.loads.hold_weights import weights_in_holds
from loadcalc.stages.loads.tanks import centre_at

_THINNEST = 1e-9  # of the hold: a thinner layer's centre would be lost in rounding


def hold_items(condition: Condition) -> list[Item]:
    holds, weights = condition.ship.holds, weights_with_volume(condition)
    return [
        item for name, load in condition.holds.items() for item in layer_items(holds[name], load, weights.get(name, ()))
    ]


def weights_with_volume(condition: Condition) -> dict[str, list[Weight]]:
    """As `weights_in_holds`, but empty if no weight takes room from bulk cargo."""
    return weights_in_holds(condition) if any(each.volume for each in condition.weights) else {}


def layer_items(hold: Hold, load: HoldLoad, weights: Sequence[Weight] = ()) -> list[Item]:
    """An item for each lot, from the bottom up, raised by the room that `weights` take under its surface."""
    items = _items_in_a_bare_hold(hold, load)
    if not weights or load.heights or not load.volume:
        return items
    space, belows = FreeSpace(hold, weights), accumulate((item.volume_m3 or 0.0 for item in items), initial=0.0)
    return [
        replace(item, vcg_m=item.vcg_m + space.rise(below, item.volume_m3 or 0.0))
        for item, below in zip(items, belows, strict=False)
    ]


def _items_in_a_bare_hold(hold: Hold, load: HoldLoad) -> list[Item]:
    """A lot's moments are those of the hold up to its top, less those below."""
    whole = hold_item(hold, load)
    if not load.layers:
        return [whole]
    items, below = [], 0.0
    for lot in load.layers:
        volume = lot.volume or 0.0
        lower, upper = astuple(level_centre(hold, below)), astuple(level_centre(hold, below + volume))
        lever = below / volume if volume > _THINNEST * hold.capacity else 0.0
        lcg, tcg, vcg = (high + lever * (high - low) for low, high in zip(lower, upper, strict=True))
        items.append(
            replace(
                whole,
                name=lot.name or hold.name,
                port=lot.port,
                mass_t=lot.mass,
                volume_m3=volume,
                fill_percent=min(100.0, 100 * volume / hold.capacity),
                density_t_m3=lot.density,
                lcg_m=lcg,
                tcg_m=tcg,
                vcg_m=vcg,
            )
        )
        below += volume
    return items


def with_layers_joined(items: Iterable[Item]) -> list[Item]:
    """The items with one for each hold, however many layers it has."""
    joined: list[Item] = []
    for item in items:
        if item.kind == "hold" and joined and (joined[-1].kind, joined[-1].id) == ("hold", item.id):
            item = _joined(joined.pop(), item)
        joined.append(item)
    return joined


def _joined(lower: Item, upper: Item) -> Item:
    mass, volume = lower.mass_t + upper.mass_t, (lower.volume_m3 or 0.0) + (upper.volume_m3 or 0.0)
    share = upper.mass_t / mass if mass else 1.0
    return replace(
        upper,
        mass_t=mass,
        volume_m3=volume,
        fill_percent=min(100.0, (lower.fill_percent or 0.0) + (upper.fill_percent or 0.0)),
        density_t_m3=mass / volume if volume else upper.density_t_m3,
        **{arm: blend(getattr(lower, arm), getattr(upper, arm), share) for arm in ("lcg_m", "tcg_m", "vcg_m")},
    )


def layer_heights(hold: Hold, load: HoldLoad, weights: Sequence[Weight]) -> list[tuple[float, float]]:
    """The bottom and the top of each lot above the baseline, m, with the hold taken as a box.

    Cargo that has no stowage factor, or whose hold has no depth, is taken to fill the hold.
    """
    floor, top = floor_and_top(hold) or (0.0, inf)
    if load.volume is None or top == inf:
        return [(floor, top)] * len(load.lots)
    volumes = map(FreeSpace(hold, weights).surface, accumulate((lot.volume or 0.0 for lot in load.lots), initial=0.0))
    return list(pairwise(blend(floor, top, min(1.0, each / hold.capacity)) for each in volumes))


def hold_item(hold: Hold, load: HoldLoad) -> Item:
    """The hold's cargo as one lot of its mean density."""
    volume = load.mass / load.density if load.density else None
    centre = centre_at(hold, hold.capacity) if volume is None else level_centre(hold, volume)
    aft, fore = hold.aft, hold.fore
    sections: tuple[float, ...] = ()
    if load.mass and load.heights and hold.centre and hold.length and hold.depth:
        centre = heaped_centre(load.heights, hold.centre, hold.length, hold.depth)
        aft, fore = _within_bulkheads(hold, centre.lcg, hold.centre.lcg, hold.length)
        sections = tuple(load.mass * height / sum(load.heights) for height in load.heights)
    if aft is None and hold.length and hold.centre:
        aft, fore = hold.centre.lcg - hold.length / 2, hold.centre.lcg + hold.length / 2
    return Item(
        id=hold.id,
        name=load.name or hold.name,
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
        hold=hold.id,
        port=load.port,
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
    if unraised := _on_unmeasured_weights(condition):
        notes.append(
            f"The bulk cargo in {', '.join(unraised)} lies on weights that give no volume, so its VCG is too low."
        )
    return notes


def _on_unmeasured_weights(condition: Condition) -> list[str]:
    found = []
    may_be_under = condition.holds and (condition.containers or any(each.hold for each in condition.weights))
    for name, weights in weights_in_holds(condition).items() if may_be_under else ():
        load = condition.holds.get(name)
        if load and load.volume and (lows := [each.vcg for each in weights if each.hold and each.volume is None]):
            surface = layer_heights(condition.ship.holds[name], load, weights)[-1][1]
            found += [name] if min(lows) < surface < inf else []
    return found
