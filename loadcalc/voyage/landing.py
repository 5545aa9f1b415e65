"""Lands each lot at the port that it names, and refuses an overstow."""

from collections.abc import Iterator

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import Layer, is_for, port_key, stacked
from loadcalc.model.condition.ports import cargo_by_port
from loadcalc.model.plan.voyage import Itinerary, Leg
from loadcalc.model.ship.weight import Weight
from loadcalc.model.wording import figure
from loadcalc.stages.loads.hold_weights import weights_in_holds
from loadcalc.stages.loads.holds import layer_heights

_TRACE = 0.05  # t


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
        heights = layer_heights(condition.ship.holds[name], load)
        layers = [(lot, top) for lot, (_, top) in zip(load.lots, heights, strict=True) if lot.mass]
        for index, (lot, top) in enumerate(layers):
            yield from ((name, lot, over) for over, _ in layers[index + 1 :])
            for weight in weights.get(name, ()):
                if weight.mass > 0:
                    yield (name, weight, lot) if weight.vcg < top else (name, lot, weight)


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
