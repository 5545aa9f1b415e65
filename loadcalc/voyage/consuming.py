"""What is left aboard as the days of a leg go by."""

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.curve import blend
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.plan.voyage import Consumption, Leg
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.wording import figure

_TRACE = 1e-6  # t or m3


def after_consumption(condition: Condition, leg: Leg, first_day: float) -> Condition:
    """The loading at the end of the leg, which begins on `first_day` of the voyage.

    Raises:
        InputError: A tank runs dry or overflows.
    """
    for use in sorted(leg.consumption, key=lambda each: each.is_group):
        if use.daily.amount and leg.days:
            condition = _after(condition, use, leg, first_day)
    return condition


def part_way(start: Condition, end: Condition, way: float) -> Condition:
    """The loading at this share of the way between the two ends of a passage."""

    def load(name: str, last: TankLoad) -> TankLoad:
        first = start.tanks[name].volume if name in start.tanks else 0.0
        return replace(last, volume=blend(first, last.volume, way)) if first != last.volume else last

    pairs = zip(start.weights, end.weights, strict=True)
    return replace(
        start,
        tanks={name: load(name, last) for name, last in end.tanks.items()},
        weights=tuple(replace(first, mass=blend(first.mass, last.mass, way)) for first, last in pairs),
    )


def _after(condition: Condition, use: Consumption, leg: Leg, first_day: float) -> Condition:
    """What is used comes from each tank and weight by its contents. What is made goes to each tank by its room."""
    tanks = [tank for tank in condition.ship.tanks.values() if (tank.group if use.is_group else tank.id) == use.name]
    loads = {tank.id: _load_of(tank, condition) for tank in tanks}
    is_made, by_mass = use.daily.amount < 0, use.daily.measure == "mass"
    weights = [each for each in condition.weights if use.is_group and each.group == use.name and each.mass > 0]
    if weights and not by_mass:
        message = f"{use.name} includes the weight {weights[0].name}, which has no volume; give its consumption in t"
        raise InputError(Problem(message, line=use.line))
    if is_made and tanks:
        weights = []
    volumes = {tank.id: tank.capacity - loads[tank.id].volume if is_made else loads[tank.id].volume for tank in tanks}
    stock = sum(volume * (loads[name].density if by_mass else 1.0) for name, volume in volumes.items())
    stock += sum(weight.mass for weight in weights)
    needed = abs(use.daily.amount) * leg.days
    if needed > stock + _TRACE and not (is_made and weights):
        raise InputError(Problem(_shortage(use, stock, needed, leg, first_day), line=leg.line))
    share = 1.0 if abs(needed - stock) <= _TRACE else needed / stock
    change = share if is_made else -share
    return replace(
        condition,
        tanks=condition.tanks
        | {name: replace(load, volume=load.volume + change * volumes[name]) for name, load in loads.items()},
        weights=tuple(
            replace(each, mass=each.mass * (1 + change), fsm=each.fsm if change > -1 else 0.0)
            if each in weights
            else each
            for each in condition.weights
        ),
    )


def _load_of(tank: Tank, condition: Condition) -> TankLoad:
    return condition.tanks.get(tank.id) or TankLoad(0.0, tank.density or 1.0)


def _shortage(use: Consumption, stock: float, needed: float, leg: Leg, first_day: float) -> str:
    day = f"{first_day + stock / abs(use.daily.amount):.1f}".removesuffix(".0")
    unit = "t" if use.daily.measure == "mass" else "m3"
    needs, has = (f"{figure(each, 1)} {unit}" for each in (needed, stock))
    if use.daily.amount < 0:
        return (
            f"{use.name} overflows on day {day}: {leg.name} makes {needs}, and there is room for {has}; "
            f"make less (line {use.line}), or split the leg where the tank is full"
        )
    return (
        f"{use.name} runs dry on day {day}: {leg.name} uses {needs}, and only {has} is aboard by then; "
        f"take more before this leg, or change its consumption (line {use.line})"
    )
