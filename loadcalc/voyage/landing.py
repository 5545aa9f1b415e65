"""Lands each lot at the port that it names, and refuses an overstow."""

from collections.abc import Iterator

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import Layer, is_for, port_key, stacked
from loadcalc.model.condition.ports import cargo_by_port
from loadcalc.model.plan.voyage import Itinerary, Leg
from loadcalc.model.ship.hold_bounds import ends_of, floor_and_top
from loadcalc.model.ship.weight import Weight
from loadcalc.model.wording import figure
from loadcalc.stages.loads.hold_weights import weights_in_holds
from loadcalc.stages.loads.holds import layer_heights

_TRACE = 0.05  # t
_IN_LINE = 2.0  # m athwartships, within which one weight cannot be beside another
_OVER_THE_HATCH = 0.25  # of a hold's length and breadth, to each side of its middle


def with_cargo_landed(condition: Condition, port: str) -> Condition:
    """Without the cargo for this port. A ValueError says what lies in its way."""
    refuse_overstow(condition, port)
    holds = {}
    for name, load in condition.holds.items():
        kept = [lot for lot in load.lots if not is_for(lot.port, port)]
        if len(kept) == len(load.lots):
            holds[name] = load
        elif any(lot.mass for lot in kept):
            holds[name] = stacked(kept, load.clearance)
    emptied = {name for name, own in condition.tank_ports.items() if is_for(own, port)}
    return replace(
        condition,
        holds=holds,
        tanks={name: load for name, load in condition.tanks.items() if name not in emptied},
        tank_ports={name: own for name, own in condition.tank_ports.items() if name not in emptied},
        weights=tuple(each for each in condition.weights if not is_for(each.port, port)),
    )


def refuse_overstow(condition: Condition, port: str, holds: set[str] | None = None) -> None:
    """Raise a ValueError if cargo for this port lies under cargo that stays, in any hold or in one of `holds`."""
    for hold, under, over in _stacked_pairs(condition):
        if is_for(under.port, port) and not is_for(over.port, port) and (holds is None or hold in holds):
            remedy = "stow it on top, or call at the ports in another order" if over.port else "give that a `port` too"
            raise ValueError(f"{hold} is overstowed: {_in_words(under)} lies under {_in_words(over)}; {remedy}")


def _stacked_pairs(condition: Condition) -> Iterator[tuple[str, Layer | Weight, Layer | Weight]]:
    """Each lot with each that is over it. A weight is under a layer whose surface is above its centre."""
    weights = weights_in_holds(condition)
    for name, load in condition.holds.items():
        heights = layer_heights(condition.ship.holds[name], load, weights.get(name, ()))
        layers = [(lot, top) for lot, (_, top) in zip(load.lots, heights, strict=True) if lot.mass]
        for index, (lot, top) in enumerate(layers):
            yield from ((name, lot, over) for over, _ in layers[index + 1 :])
            for weight in weights.get(name, ()):
                if weight.mass > 0:
                    yield (name, weight, lot) if weight.vcg < top else (name, lot, weight)


def seeming_overstows(condition: Condition, port: str) -> Iterator[str]:
    """Query a weight that stays, and lies over a weight for this port or on its hatch. It may be on another deck."""
    weights = weights_in_holds(condition)
    staying = [each for each in condition.weights if each.port and each.mass > 0 and not is_for(each.port, port)]
    for name, hold in condition.ship.holds.items():
        ends, heights, inside = ends_of(hold), floor_and_top(hold), weights.get(name, [])
        landed = [each for each in inside if each.mass > 0 and is_for(each.port, port)]
        bulk = condition.holds[name].lots if name in condition.holds else ()
        lots: list[Layer | Weight] = [*landed, *(lot for lot in bulk if lot.mass and is_for(lot.port, port))]
        if not (lots and ends and heights):
            continue
        kept = [each for each in inside if each.mass > 0 and not is_for(each.port, port)]
        if pair := _one_on_another(landed, kept, heights[0]):
            yield f"in {name}, {_in_words(pair[0])} seems to lie under {_in_words(pair[1])}; check the stow"
        middle, reach = sum(ends) / 2, _OVER_THE_HATCH * (ends[1] - ends[0])
        side = hold.centre.tcg if hold.centre else 0.0
        breadth = hold.breadth or condition.ship.particulars.breadth or 0.0
        for each in staying:
            aft, fore = _ends(each, (each.lcg, each.lcg))
            is_on_deck = not (each.hold or each.suspended) and each.vcg > heights[1]
            is_across = abs(each.tcg - side) <= _OVER_THE_HATCH * breadth
            if is_on_deck and is_across and aft < middle + reach and fore > middle - reach:
                yield (
                    f"{_in_words(each)} seems to lie on the hatch of {name}, over {_in_words(lots[0])}; "
                    "check that the hatch can be opened"
                )
                break


def _one_on_another(landed: list[Weight], kept: list[Weight], floor: float) -> tuple[Weight, Weight] | None:
    """The first pair in line, with the centre of the one that is kept well above that of the other."""
    highest_first = sorted(kept, key=lambda each: -each.vcg)
    for under in landed:
        aft, fore = _ends(under, (under.lcg - _IN_LINE, under.lcg + _IN_LINE))
        top = under.vcg + min(under.vcg - floor, _IN_LINE)
        for over in highest_first:
            if over.vcg <= top:
                break
            start, end = _ends(over, (over.lcg, over.lcg))
            if (aft < over.lcg < fore or start < under.lcg < end) and abs(over.tcg - under.tcg) < _IN_LINE:
                return under, over
    return None


def _ends(weight: Weight, usual: tuple[float, float]) -> tuple[float, float]:
    return usual if weight.aft is None or weight.fore is None else (weight.aft, weight.fore)


def _in_words(lot: Layer | Weight) -> str:
    cargo = f"{figure(lot.mass, 0)} t of {lot.name or 'cargo'}"
    return f"{cargo} for {lot.port}" if lot.port else f"{cargo} with no port"


def after_own_discharge(before: Condition, after: Condition, leg: Leg, voyage: Itinerary) -> Iterator[str]:
    """Query a `discharge` that lands another port's cargo, or leaves this port's. Refuse one that digs for it."""
    aboard, left = cargo_by_port(before), {port_key(name): mass for name, mass in cargo_by_port(after).items()}
    later = [each.name for each in voyage.legs[leg.number :] if each.is_port]
    for port, mass in aboard.items():
        landed = mass - left.get(port_key(port), 0.0)
        if is_for(port, leg.name):
            if mass - landed > _TRACE and not any(is_for(port, each) for each in later):
                yield f"{figure(mass - landed, 1)} t for {port} stays aboard, as `discharge` does not land it"
        elif landed > _TRACE and any(is_for(port, each) for each in later):
            yield f"`discharge` at {leg.name} lands {figure(landed, 1)} t that is for {port}"
    worked = {name for name, load in before.holds.items() if after.holds.get(name) != load}
    moved = set(before.weights).difference(after.weights)
    worked |= {each.hold for each in moved if each.hold}
    if not any(is_for(leg.name, each) for each in later):
        refuse_overstow(before, leg.name, worked)
