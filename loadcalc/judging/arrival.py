"""The arrival state of a departure condition (IS Code B 3.4.1), judged with it."""

from collections.abc import Callable

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import TIMBER
from loadcalc.model.ship.free_surface import CONSUMABLE_LIQUIDS
from loadcalc.model.ship.rule_data import Arrival
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.hull_figures import is_on_deck

PREFIX, HEADING = "arrival.", "On arrival"
_CONSUMED = (*CONSUMABLE_LIQUIDS, "stores")
_WET_TIMBER_FACTOR = 1.10  # timber on deck absorbs water: IS Code B 3.5
_CALCULATED = Criterion(f"{PREFIX}afloat.waterline", f"{HEADING}: drafts and stability", "IS Code B 3.4.1", "m")


def with_arrival(departure: Result, calculate: Callable[[Condition], Result]) -> Result:
    """Calculate the arrival state and add its checks to the departure's, so that they count in its status."""
    condition = departure.condition
    if condition.arrival is None:
        return departure
    try:
        arrival = calculate(arrival_condition(condition, condition.arrival))
    except InputError as error:
        reason = "; ".join(problem.message for problem in error.problems)
        return replace(departure, checks=(*departure.checks, _CALCULATED.not_checked(reason)))
    checks = [replace(check, id=PREFIX + check.id, title=f"{HEADING}: {check.title}") for check in arrival.checks]
    warnings = [f"{HEADING}: {text}" for text in arrival.warnings if text not in departure.warnings]
    return replace(
        departure,
        arrival=arrival,
        checks=(*departure.checks, *checks),
        warnings=(*departure.warnings, *warnings, *_arrival_warnings(condition)),
    )


def own_checks(result: Result) -> tuple[Check, ...]:
    """The result's checks, without those that were copied from its arrival state."""
    return tuple(check for check in result.checks if not (result.arrival and check.id.startswith(PREFIX)))


def arrival_condition(condition: Condition, arrival: Arrival) -> Condition:
    """The same loading with each oil, fresh water and stores item at its share of its departure mass."""
    share, tanks = arrival.remaining / 100, condition.ship.tanks
    return replace(
        condition,
        name=f"{condition.name} (arrival, {arrival.remaining:g} %)",
        tanks={
            name: replace(load, volume=load.volume * share) if tanks[name].group in _CONSUMED else load
            for name, load in condition.tanks.items()
        },
        weights=tuple(_on_arrival(weight, share, condition) for weight in condition.weights),
        water_density=arrival.water_density or condition.water_density,
        zone=arrival.zone or condition.zone,
        arrival=None,
        observed=None,  # drafts read and figures expected are the departure's
        expected=(),
    )


def _on_arrival(weight: Weight, share: float, condition: Condition) -> Weight:
    if weight.group in _CONSUMED:
        return replace(weight, mass=weight.mass * share)
    if TIMBER in condition.rules and _is_deck_cargo(weight, condition):
        return replace(weight, name=f"{weight.name}, with 10 % of water", mass=weight.mass * _WET_TIMBER_FACTOR)
    return weight


def _is_deck_cargo(weight: Weight, condition: Condition) -> bool:
    return weight.group == "cargo" and is_on_deck(weight, condition)


def _arrival_warnings(condition: Condition) -> list[str]:
    doubts = []
    groups = {condition.ship.tanks[name].group for name, load in condition.tanks.items() if load.volume}
    if groups.union(weight.group for weight in condition.weights).isdisjoint(_CONSUMED):
        doubts.append(
            f"Nothing is used up before arrival: no tank or weight aboard is of group {', '.join(_CONSUMED)}."
        )
    if unknown := [each.name for each in condition.weights if each.group in CONSUMABLE_LIQUIDS and not each.fsm]:
        doubts.append(f"On arrival these liquids are slack, but they have no fsm: {', '.join(unknown)}.")
    if TIMBER in condition.rules and not any(_is_deck_cargo(weight, condition) for weight in condition.weights):
        doubts.append("No water is added to the timber on arrival: no weight of group cargo is above the deck.")
    return doubts
