"""The arrival state of a departure condition (IS Code B 3.4.1), judged with it."""

from collections.abc import Callable

from msgspec.structs import replace

from loadcalc.judging.margins.loading import unaccounted_weight
from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.curve import blend
from loadcalc.model.errors import InputError
from loadcalc.model.limits import Limits, overridden, tighter
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import TIMBER, TORSION
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.free_surface import CONSUMABLE_LIQUIDS
from loadcalc.model.ship.rule_data import Arrival
from loadcalc.model.ship.weight import Weight
from loadcalc.rules.is_timber import timber_on_deck

PREFIX, HEADING = "arrival.", "On arrival"
PASSAGE, PASSAGE_HEADING = "passage.", "On passage"
ARRIVAL = "arrival"  # as `not_assessed` names it
CONSUMED = (*CONSUMABLE_LIQUIDS, "stores")
_TIMBER_WATER = 10.0  # percent of its mass that timber on deck absorbs: IS Code B 3.5
_ON_ARRIVAL = 10.5  # percent of a tank: the tenth of IS Code B 3.4.1, as it is rounded
_CALCULATED = Criterion(f"{PREFIX}afloat.waterline", f"{HEADING}: drafts and stability", "IS Code B 3.4.1", "m")


def with_arrival(departure: Result, calculate: Callable[[Condition], Result]) -> Result:
    """Calculate the arrival state and add its checks to the departure's, so that they count in its status."""
    condition = departure.condition
    if condition.arrival is None:
        return (
            replace(departure, not_assessed=(*departure.not_assessed, ARRIVAL))
            if _needs_arrival(departure)
            else departure
        )
    try:
        arrival = calculate(arrival_condition(with_unaccounted(departure), condition.arrival))
    except InputError as error:
        reason = "; ".join(problem.message for problem in error.problems)
        return replace(departure, checks=(*departure.checks, _CALCULATED.not_checked(reason)))
    arrival = replace(arrival, not_assessed=tuple(name for name in arrival.not_assessed if name != ARRIVAL))
    # The stow is the same at both ends, so its faults are given once.
    changed = [each for each in arrival.checks if not each.id.startswith("containers.") or each.id.endswith(TORSION)]
    checks = [replace(check, id=PREFIX + check.id, title=f"{HEADING}: {check.title}") for check in changed]
    warnings = [f"{HEADING}: {text}" for text in arrival.warnings if text not in departure.warnings]
    return replace(
        departure,
        arrival=arrival,
        checks=(*departure.checks, *checks),
        warnings=(*departure.warnings, *warnings, *_arrival_warnings(condition)),
    )


def with_unaccounted(departure: Result) -> Condition:
    """Her loading, with a record of the weight that her drafts showed and no list has. It is aboard all the way."""
    weight = unaccounted_weight(departure)
    return replace(departure.condition, unaccounted=weight) if weight else departure.condition


def own_checks(result: Result) -> tuple[Check, ...]:
    """The result's checks, without those that were copied from its arrival state."""
    return tuple(check for check in result.checks if not (result.arrival and check.id.startswith(PREFIX)))


def stage_condition(condition: Condition, way: float) -> Condition:
    """The loading at a share of the `way` to her arrival, in the water and the zone of her departure.

    Each oil, fresh water and stores item has been used evenly, and timber on deck has taken up its water evenly.
    """
    left = blend(100.0, condition.arrival.remaining if condition.arrival else 100.0, way)
    tanks, timber = condition.ship.tanks, timber_on_deck(condition) if TIMBER in condition.rules else []

    def by_then(weight: Weight) -> Weight:
        if weight.group in CONSUMED:
            return replace(weight, mass=weight.mass * left / 100)
        if weight in timber:
            water = way * _TIMBER_WATER
            return replace(
                weight, name=f"{weight.name}, with {water:.3g} % of water", mass=weight.mass * (1 + water / 100)
            )
        return weight

    return replace(
        condition,
        name=f"{condition.name} ({'arrival' if way == 1 else 'on passage'}, {left:.4g} %)",
        tanks={
            name: _drawn_down(tanks[name], load, left) if tanks[name].group in CONSUMED else load
            for name, load in condition.tanks.items()
        },
        weights=tuple(map(by_then, condition.weights)),
        arrival=None,
        observed=None,  # drafts read and figures expected are the departure's
        expected=(),
    )


def arrival_condition(condition: Condition, arrival: Arrival) -> Condition:
    """The same loading with each oil, fresh water and stores item at its share of its departure mass."""
    return replace(
        stage_condition(replace(condition, arrival=arrival), 1.0),
        water_density=arrival.water_density or condition.water_density,
        zone=arrival.zone or condition.zone,
        limits=arrival_limits(condition, arrival),
    )


def arrival_limits(condition: Condition, arrival: Arrival) -> Limits:
    """The condition's, but each that the arrival states takes its place. None loosens the ship's own."""
    if arrival.limits is None:
        return condition.limits
    return tighter(condition.ship.limits, overridden(condition.limits, arrival.limits))


def _needs_arrival(departure: Result) -> bool:
    """Whether she is at sea with consumables to use. With a tenth left in each tank, this is an arrival itself."""
    if departure.condition.at != "sea":
        return False
    aboard = [item for item in departure.items if item.group in CONSUMED and item.mass_t > 0]
    fills = [item.fill_percent for item in aboard if item.fill_percent is not None]
    return max(fills) > _ON_ARRIVAL if fills else bool(aboard)


def _arrival_warnings(condition: Condition) -> list[str]:
    doubts = []
    groups = {condition.ship.tanks[name].group for name, load in condition.tanks.items() if load.volume}
    if groups.union(weight.group for weight in condition.weights).isdisjoint(CONSUMED):
        doubts.append(f"Nothing is used up before arrival: no tank or weight aboard is of group {', '.join(CONSUMED)}.")
    if unknown := [each.name for each in condition.weights if each.group in CONSUMABLE_LIQUIDS and not each.fsm]:
        doubts.append(f"On arrival these liquids are slack, but they have no fsm: {', '.join(unknown)}.")
    return doubts


def _drawn_down(tank: Tank, load: TankLoad, left: float) -> TankLoad:
    """With `left` percent of its contents. A given moment was for the old level, so the tank's own takes over."""
    is_same = left == 100 or not load.volume or (tank.inertia is None and bool(load.fsm))
    return replace(load, volume=load.volume * left / 100, fsm=load.fsm if is_same else None)
