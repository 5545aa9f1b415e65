"""The loading after a port's cargo work, bunkering and ballasting."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from loadcalc.judging.premises import with_premises
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import is_for
from loadcalc.model.condition.ports import cargo_by_port
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.plan.plan import Operation, Plan, Quantity
from loadcalc.model.plan.schedule import key_of
from loadcalc.model.plan.voyage import OUTWARD, Itinerary, Leg, Movement
from loadcalc.model.rule_book import TIMBER
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.weight import with_total
from loadcalc.model.wording import figure
from loadcalc.rules.is_timber import timber_on_deck
from loadcalc.sequence.flows import Mover
from loadcalc.sequence.inventory import clearance_in, stock_of, with_stocks
from loadcalc.stages.loads.hold_totals import refuse_overfill
from loadcalc.voyage.landing import after_own_discharge, seeming_overstows, with_cargo_landed

_TRACE = 1e-6  # t or m3
_ROUNDED_MASS = 0.05  # t: what a quantity written to a tenth of a tonne may be out by
# A plan's advice on its own keys, and the same for a voyage's.
_OWN_WORDS = {"`to: empty`": "`all`", "give this operation a `density`": "`load` it as {mass: ..., density: ...}"}


def after_port_work(condition: Condition, leg: Leg, voyage: Itinerary, day: float) -> tuple[Condition, list[str]]:
    """The loading with all the leg's movements made, and the warnings from them.

    Raises:
        InputError: A space would be overfilled, or does not have so much in it.
    """
    warnings = [f"{voyage.file}:{leg.line}: {text}" for text in seeming_overstows(condition, leg.name)]
    before = condition
    if any(is_for(port, leg.name) for port in cargo_by_port(condition)) and leg.lands_its_cargo:
        with _refused_at(leg, day, leg.line):
            condition = _without_landed_premises(with_cargo_landed(condition, leg.name), condition)
    discharged = condition
    for movement in leg.movements:
        with _refused_at(leg, day, movement.line):
            condition, remarks = _with_spaces_worked(_with_weights_moved(condition, movement), movement, leg, voyage)
        discharged = condition if movement.verb == "discharge" else discharged
        warnings += [
            f"{voyage.file}:{movement.line}: {text}" for text in remarks if not movement.stow or movement.density
        ]
    if not leg.lands_its_cargo and cargo_by_port(before):
        with _refused_at(leg, day, leg.line):
            queries = after_own_discharge(before, discharged, leg, voyage)
            warnings += [f"{voyage.file}:{leg.line}: {text}" for text in queries]
    return condition, warnings


@contextmanager
def _refused_at(leg: Leg, day: float, line: int) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        message = f"at {leg.name} on day {figure(day, 1).removesuffix('.0')}, {error}"
        for of_a_plan, own in _OWN_WORDS.items():
            message = message.replace(of_a_plan, own)
        raise InputError(Problem(message, line=line)) from None


def _with_spaces_worked(
    condition: Condition, movement: Movement, leg: Leg, voyage: Itinerary
) -> tuple[Condition, list[str]]:
    is_outward, amount = movement.verb in OUTWARD, movement.amount
    spaces = tuple(space for space in movement.spaces if amount or _has_more_to_move(space, movement, condition))
    if not spaces or (amount and not amount.amount):
        return condition, []
    operation = Operation(
        action="load" if movement.verb == "bunker" else movement.verb,
        sources=spaces if is_outward else (),
        receivers=() if is_outward else spaces,
        amount=amount,
        to=None if amount or is_outward else Quantity("percent", movement.level),
        density=movement.density,
        name=movement.stow.name if movement.stow else None,
        port=movement.port,
    )
    plan = Plan(
        name=leg.name,
        condition=condition,
        condition_path=voyage.condition_path,
        steps=(),
        water_density=leg.water_density,
        rules=condition.rules,
        limits=leg.limits,
    )
    mover = Mover(operation, "harbour", plan, condition, {})
    flows = mover.run().flows
    worked = with_stocks(condition, {key_of(flow.space): flow.after for flow in flows})
    holds, ports = dict(worked.holds), dict(worked.tank_ports)
    for flow in flows:
        if isinstance(flow.space, Tank):
            if not flow.after.mass:
                ports.pop(flow.space.id, None)
            elif movement.port:
                ports[flow.space.id] = movement.port
        elif not flow.after.mass:
            del holds[flow.space.id]  # its stowage factor says nothing of the next cargo
        elif movement.stow and not flow.before.mass:
            holds[flow.space.id] = movement.stow
    return replace(worked, holds=holds, tank_ports=ports), mover.warnings


def _has_more_to_move(space: Tank | Hold, movement: Movement, condition: Condition) -> bool:
    """To empty what is empty, or to fill what is full, is no mistake."""
    stock = stock_of(space, condition, {})
    if movement.verb in OUTWARD:
        return stock.mass > 0
    room = space.room(clearance_in(space, condition)) if isinstance(space, Hold) else space.capacity
    return (stock.volume or 0.0) < min(room, space.capacity * movement.level / 100) - _TRACE


def _with_weights_moved(condition: Condition, movement: Movement) -> Condition:
    if movement.has_containers and condition.containers:
        condition = replace(condition, containers=None, voyage=replace(condition.voyage, windage=(), obstructions=()))
    if not movement.weights:
        return condition
    names = set(movement.weights)
    named = [each for each in condition.weights if each.name in names]
    aboard, is_outward = sum(each.mass for each in named), movement.verb in OUTWARD
    moved = movement.amount.amount if movement.amount else aboard
    left = aboard - moved if is_outward else aboard + moved
    if left < -_ROUNDED_MASS or (moved and not named):
        raise ValueError(f"only {figure(aboard, 1)} t of {movement.weights[0]} is aboard; move no more than that")
    if left > _ROUNDED_MASS:
        worked = replace(condition, weights=with_total(condition.weights, names, left))
        refuse_overfill(worked, condition)
        return worked
    return _without_landed_premises(
        replace(condition, weights=tuple(each for each in condition.weights if each.name not in names)), condition
    )


def _without_landed_premises(condition: Condition, before: Condition) -> Condition:
    """Deck cargo that is ashore has no windage and hides nothing, and timber's rule goes with the timber."""
    if timber_on_deck(before) and not timber_on_deck(condition):
        condition = replace(condition, rules=tuple(rule for rule in with_premises(condition).rules if rule != TIMBER))
    cargo, earlier = (any(each.group == "cargo" for each in state.weights) for state in (condition, before))
    if cargo or not earlier:
        return condition
    return replace(condition, voyage=replace(condition.voyage, windage=(), obstructions=()))
