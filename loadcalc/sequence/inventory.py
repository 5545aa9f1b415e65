"""What is aboard as a plan goes on, and the condition that this makes."""

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad, TankLoad, stacked
from loadcalc.model.plan.plan import NamedWeight
from loadcalc.model.plan.schedule import Stock, Stocks, key_of
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.weight import Weight, with_total
from loadcalc.stages.loads.hold_weights import weights_in_holds


def stock_of(space: Tank | Hold, start: Condition, changed: Stocks) -> Stock:
    if key_of(space) in changed:
        return changed[key_of(space)]
    if isinstance(space, NamedWeight):
        return Stock(sum(each.mass for each in start.weights if each.name == space.id), None)
    if isinstance(space, Tank):
        liquid = start.tanks.get(space.id)
        return Stock(liquid.volume * liquid.density, liquid.volume) if liquid else Stock()
    cargo = start.holds.get(space.id)
    if cargo is None or not cargo.mass:
        return Stock()
    layers = tuple(lot for lot in cargo.lots if lot.mass) if cargo.density and not cargo.heights else ()
    return Stock(cargo.mass, cargo.volume, cargo.heights, layers)


def density_of(stock: Stock) -> float | None:
    return round(stock.mass / stock.volume, 13) if stock.volume else None


def _as_stated(density: float | None, stated: float | None) -> float | None:
    """Keep the stated density if the calculated one is the same, so that the entry in a file need not change."""
    return stated if density and stated and abs(density - stated) < 1e-11 else density


def clearance_in(hold: Hold, start: Condition) -> float:
    return start.holds[hold.id].clearance if hold.id in start.holds else start.hold_clearance


def with_stocks(start: Condition, changed: Stocks) -> Condition:
    tanks, holds, weights = dict(start.tanks), dict(start.holds), start.weights
    for (kind, name), stock in changed.items():
        if kind is Tank:
            usual = tanks[name].density if name in tanks else start.ship.tanks[name].density or 1.0
            tanks[name] = TankLoad(stock.volume or 0.0, _as_stated(density_of(stock), usual) or usual)
        elif kind is NamedWeight:
            weights = with_total(weights, [name], stock.mass)
        else:
            holds[name] = _hold_load(stock, holds.get(name), clearance_in(start.ship.holds[name], start))
    return replace(start, tanks=tanks, holds=holds, weights=weights)


def _hold_load(stock: Stock, old: HoldLoad | None, clearance: float) -> HoldLoad:
    if stock.layers:
        return stacked(stock.layers, clearance)
    lot = stacked(old.lots[:1], clearance) if old else HoldLoad(mass=0.0, density=None, clearance=clearance)
    density = _as_stated(density_of(stock), lot.density) if stock.mass else lot.density
    return replace(lot, mass=stock.mass, density=density, heights=stock.heights)


def weights_in(hold: Hold, start: Condition, changed: Stocks) -> list[Weight]:
    moved = {key: stock for key, stock in changed.items() if key[0] is NamedWeight}
    return weights_in_holds(with_stocks(start, moved)).get(hold.id, [])


def mass_aboard(condition: Condition, group: str) -> float:
    tanks = condition.ship.tanks
    return (
        sum(load.volume * load.density for name, load in condition.tanks.items() if tanks[name].group == group)
        + sum(weight.mass for weight in condition.weights if weight.group == group)
        + sum(load.mass for load in condition.holds.values() if group == "cargo")
    )
