"""What is aboard as a plan goes on, and the condition that this makes."""

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad, TankLoad
from loadcalc.model.plan.schedule import Stock, Stocks, key_of
from loadcalc.model.ship.compartments import Hold, Tank


def stock_of(space: Tank | Hold, start: Condition, changed: Stocks) -> Stock:
    if key_of(space) in changed:
        return changed[key_of(space)]
    if isinstance(space, Tank):
        liquid = start.tanks.get(space.id)
        return Stock(liquid.volume * liquid.density, liquid.volume) if liquid else Stock()
    cargo = start.holds.get(space.id)
    if cargo is None or not cargo.mass:
        return Stock()
    return Stock(cargo.mass, cargo.mass / cargo.density if cargo.density else None, cargo.heights)


def density_of(stock: Stock) -> float | None:
    return round(stock.mass / stock.volume, 13) if stock.volume else None


def _as_stated(density: float | None, stated: float | None) -> float | None:
    """Keep the stated density if the calculated one is the same, so that the entry in a file need not change."""
    return stated if density and stated and abs(density - stated) < 1e-11 else density


def clearance_in(hold: Hold, start: Condition) -> float:
    return start.holds[hold.id].clearance if hold.id in start.holds else start.hold_clearance


def with_stocks(start: Condition, changed: Stocks) -> Condition:
    tanks, holds = dict(start.tanks), dict(start.holds)
    for (kind, name), stock in changed.items():
        if kind is Tank:
            usual = tanks[name].density if name in tanks else start.ship.tanks[name].density or 1.0
            tanks[name] = TankLoad(stock.volume or 0.0, _as_stated(density_of(stock), usual) or usual)
        else:
            stated = holds[name].density if name in holds else None
            density = _as_stated(density_of(stock), stated) if stock.mass else stated
            clearance = clearance_in(start.ship.holds[name], start)
            holds[name] = HoldLoad(mass=stock.mass, density=density, heights=stock.heights, clearance=clearance)
    return replace(start, tanks=tanks, holds=holds)


def mass_aboard(condition: Condition, group: str) -> float:
    tanks = condition.ship.tanks
    return (
        sum(load.volume * load.density for name, load in condition.tanks.items() if tanks[name].group == group)
        + sum(weight.mass for weight in condition.weights if weight.group == group)
        + sum(load.mass for load in condition.holds.values() if group == "cargo")
    )
