"""How fast an operation goes: at one rate, or in a tanker's cargo tanks slowly at first and at the end."""

from itertools import pairwise
from math import ceil, inf

from msgspec import Struct

from loadcalc.model.plan.plan import Plan, Quantity, TankerPractice
from loadcalc.model.plan.pumps import line_rate
from loadcalc.model.plan.schedule import Phase, Run

STATIC_VELOCITY = 1.0  # m/s: slow enough that a static accumulator oil does not build up a charge


class Slowing(Struct, frozen=True):
    """Between two shares of an operation, the most m3/h."""

    name: str
    first: float
    last: float
    rate: float


def initial_rate(tanker: TankerPractice) -> float | None:
    """As given, or else the whole number of m3/h that is just under 1 m/s in one line."""
    if tanker.initial_rate or not (tanker.static_accumulator and tanker.line_diameter):
        return tanker.initial_rate
    at_the_limit = line_rate(tanker.line_diameter, STATIC_VELOCITY)
    return ceil(at_the_limit) - 1.0 or 0.99 * at_the_limit


def greatest_loading_rate(tanker: TankerPractice) -> float | None:
    """The lesser of what the lines and the venting take, in m3/h."""
    by_lines = tanker.line_diameter and tanker.lines * line_rate(tanker.line_diameter, tanker.max_velocity)
    return min(filter(None, (by_lines, tanker.vent_capacity)), default=None)


def phases_of(run: Run, start: float, plan: Plan, fullest: float, *, is_last_discharge: bool) -> tuple[Phase, ...]:
    """`fullest` is the most m3 that the tanks which it draws from have held during the plan."""
    pace, tanker = _full_pace(run, plan), plan.tanker
    slowings = _slowings(run, tanker, pace, fullest) if tanker else []
    shares = sorted({0.0, 1.0, *(share for each in slowings for share in (each.first, each.last))})
    phases = []
    for before, after in pairwise(shares):
        slow = [each for each in slowings if each.first <= before and after <= each.last]
        slowest = min([pace, *(each.rate / (run.volume or 1.0) for each in slow)])
        end = start + (after - before) / slowest
        if end > start:
            name = slow[0].name if slow else "full"
            phases.append(Phase(name=name, start=start, end=end, share_before=before, share_after=after))
        start = end
    if tanker and tanker.ending.stripping_time and is_last_discharge and _empties_a_cargo_tank(run):
        end = start + tanker.ending.stripping_time
        phases.append(Phase(name="stripping", start=start, end=end, share_before=1.0, share_after=1.0))
    return tuple(phases)


def _empties_a_cargo_tank(run: Run) -> bool:
    return run.operation.action == "discharge" and any(flow.is_cargo_tank and not flow.after.mass for flow in run.flows)


def _full_pace(run: Run, plan: Plan) -> float:
    """The share of the operation that is done in an hour."""
    is_cargo = all(flow.group == "cargo" for flow in run.flows)
    usual = plan.ballast_rate if run.is_ballast else plan.cargo_rate if is_cargo else None
    rate = run.operation.rate or usual or _by_lines_and_vents(run, plan.tanker)
    if rate is None:
        key = "ballast_rate" if run.is_ballast else "cargo_rate" if is_cargo else None
        raise ValueError(f"this operation has no rate; add `rate`{f', or `{key}` to the plan' if key else ''}")
    if rate.measure == "mass":
        return rate.amount / run.mass
    if run.volume is None:
        raise ValueError("a rate in m3/h needs the cargo's stowage_factor; give one, or the rate in t/h")
    return rate.amount / run.volume


def _by_lines_and_vents(run: Run, tanker: TankerPractice | None) -> Quantity | None:
    filled = run.filled_cargo_tanks
    most = greatest_loading_rate(tanker) if tanker and filled and run.operation.action == "load" else None
    if most is None or tanker is None:
        return None
    by_one_tank = (tanker.tank_vent_capacity or inf) * (run.volume or 0.0) / max(flow.volume for flow in filled)
    return Quantity("volume", min(most, by_one_tank))


def _slowings(run: Run, tanker: TankerPractice, pace: float, fullest: float) -> list[Slowing]:
    found = []
    if filled := run.filled_cargo_tanks:
        if tanker.static_accumulator or tanker.initial_rate:
            covered = max(flow.share_at(tanker.initial_until) for flow in filled)
            found.append(Slowing("initial", 0.0, _clamped(covered), initial_rate(tanker) or inf))
        nearly_full = min(flow.share_at(tanker.topping_off_from) for flow in filled)
        found.append(Slowing("topping-off", _clamped(nearly_full), 1.0, tanker.topping_off_rate or inf))
    elif run.operation.action == "discharge" and run.volume and all(flow.is_cargo_tank for flow in run.flows):
        above = sum(flow.before.volume or 0.0 for flow in run.flows) - tanker.ending.reduced_share * fullest
        found.append(
            Slowing("reduced", _clamped(above / run.volume), 1.0, tanker.ending.reduced_rate * pace * run.volume)
        )
    return [each for each in found if each.first < each.last]


def _clamped(share: float) -> float:
    return min(1.0, max(0.0, round(share, 10)))
