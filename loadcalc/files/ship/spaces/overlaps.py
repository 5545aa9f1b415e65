"""Tanks and holds whose shapes take up the same space, or go through the hull."""

from collections.abc import Iterator

from loadcalc.files.yaml_tree import Node
from loadcalc.model.ship.compartments import Compartment, SpaceFault, Tank
from loadcalc.model.ship.ship import Ship

# Of the smaller. Curved surfaces that were meshed one by one cross each other a little.
_MOST_SHARED, _MOST_OUTSIDE = 0.005, 0.01
_WHOLLY = 0.99


def space_faults(place: Node, ship: Ship) -> tuple[SpaceFault, ...]:
    """The faults, each recorded as a warning. The ship still opens, because a condition may leave them empty."""
    faults = tuple(_faults(ship))
    for fault in faults:
        key = "tanks" if next(iter(fault.sound_volumes)) in ship.tanks else "holds"
        (place.get(key) or place).warn(fault.text)
    return faults


def _faults(ship: Ship) -> Iterator[SpaceFault]:
    shaped: list[Compartment] = [each for each in (*ship.tanks.values(), *ship.holds.values()) if each.shape]
    has_meshes = any(not each.shape.boxes for each in shaped)
    hull = ship.hull.body.solid if ship.hull and has_meshes else None
    if len(shaped) < (1 if hull else 2):
        return
    from loadcalc.hull.clashes import find_clashes

    shared, outside = find_clashes([each.shape for each in shaped], hull)
    for (first, second), clash in shared.items():
        one, other = shaped[first], shaped[second]
        least = _MOST_SHARED * min(one.shape.capacity, other.shape.capacity)
        is_that_hold = isinstance(one, Tank) and not isinstance(other, Tank) and (one.hold or one.id) == other.id
        if clash.volume > least / 4 and not is_that_hold and (volume := one.shape.shared_with(other.shape)) > least:
            yield from _overlap(one, other, volume, clash.bottom)
    for number, clash in outside.items():
        each = shaped[number]
        if clash.volume > _MOST_OUTSIDE * each.shape.capacity and not each.shape.boxes:
            text = f"{each.id} goes through the hull, with about {clash.volume:,.1f} m3 outside; check its mesh"
            yield SpaceFault(text, {each.id: _volume_below(each, clash.bottom)})


def _overlap(one: Compartment, other: Compartment, volume: float, bottom: float) -> Iterator[SpaceFault]:
    text = f"{one.id} and {other.id} share {volume:,.1f} m3, which both count"
    sound = {each.id: _volume_below(each, bottom) for each in (one, other)}
    inner, outer = sorted((one, other), key=lambda each: each.shape.capacity)
    if volume < _WHOLLY * inner.shape.capacity:
        yield SpaceFault(f"{text}; check their shapes", sound)
    elif volume >= _WHOLLY * outer.shape.capacity or (
        type(one) is not type(other) and volume > outer.shape.capacity / 2
    ):
        remedy = "check their shapes" if type(one) is type(other) else f"if they are one space, give `hold: {other.id}`"
        yield SpaceFault(f"{text}; {remedy}", dict.fromkeys(sound, 0.0), needs_all=True)
    elif outer.capacity > outer.shape.capacity - _WHOLLY * volume:
        remedy = f"shape {outer.id} round {inner.id}, or give its net `capacity`"
        yield SpaceFault(f"{text}; {remedy}", {outer.id: sound[outer.id]})


def _volume_below(compartment: Compartment, height: float) -> float:
    shape = compartment.shape
    return float(shape.at_soundings([height - shape.low[2]])[0].volume * compartment.capacity / shape.capacity)
