"""What to tell of the two conditions: where the plan falls short of the last, and what it took from the first."""

from collections.abc import Iterator

from msgspec.structs import replace

from loadcalc.judging.arrival import PREFIX
from loadcalc.model.checks import Check
from loadcalc.model.condition.condition import Condition
from loadcalc.model.plan.plan import Plan
from loadcalc.model.plan.results import PlanResult
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.wording import figure
from loadcalc.planning.advice import in_words
from loadcalc.sequence.inventory import stock_of

_OTHER_VOLUME = 0.02  # of a space's capacity


def differences(result: PlanResult, end: Condition) -> Iterator[str]:
    """Warnings of what the final condition says, and the plan does not do. `end` has plain volumes in its tanks."""
    water = result.plan.water_density
    filled = [run.operation for run in result.schedule.runs if run.operation.action in ("ballast", "flow-through")]
    if other := dict.fromkeys(
        tank.id for each in filled if abs((each.density or water) - water) > 0.002 for tank in each.receivers
    ):
        yield (
            f"The ballast for {', '.join(other)} has the density of the final condition, but she floats in water "
            f"of {water:g} t/m3. Give these tanks that density in the final condition."
        )
    if heaped := [name for name, load in end.holds.items() if len(set(load.heights)) > 1]:
        yield f"The plan does not shape cargo as the final condition's `heights` do, in {', '.join(heaped)}."
    if result.final and (unlike := list(_with_other_contents(result.final.condition, end))):
        yield (
            f"The plan ends with the final condition's tonnes but another volume in {in_words(unlike)}, because what "
            "was there at the start has another density. To change it, plan the discharge and the loading apart."
        )
    deepest = max(max(each.extreme_draft_aft_m or 0.0, each.extreme_draft_fwd_m or 0.0) for each in result.states)
    for key, limit in (("max_draft", end.limits.in_force("sea").max_draft), ("water_depth", end.voyage.water_depth)):
        if limit is not None and deepest > limit + 5e-4:
            yield (
                f"On the way she draws {figure(deepest, 2)} m, which is more than the final condition's `{key}` of "
                f"{figure(limit, 2)} m. If that holds at the berth, give a `max_draft` in the berth file."
            )


def _with_other_contents(reached: Condition, end: Condition) -> Iterator[str]:
    for space in list[Tank | Hold]([*end.ship.holds.values(), *end.ship.tanks.values()]):
        one, other = (stock_of(space, each, {}).volume for each in (reached, end))
        if one and other and abs(one - other) > _OTHER_VOLUME * space.capacity:
            yield space.id


def own_rules(plan: Plan, end: Condition) -> Iterator[str]:
    """A note of the rules that only the final condition has, since `sequence` will not apply them."""
    if plan.departure and (rules := [rule for rule in end.rules if rule not in plan.rules]):
        yield (
            f"The final condition was also judged by its own rules: {in_words(rules)}. They are not in the plan. "
            "If you change where the plan ends, check that condition with `calc`."
        )


def with_its_source(check: Check, start: Condition, end: Condition) -> Check:
    """Say so if only the starting condition sets this check, since it may be left from the last voyage."""
    key = "arrival" if check.id.startswith(PREFIX) else check.id.replace("-", "_")
    if key not in start.lines or key in end.lines:
        return check
    source = f"`{key}` at {start.file}:{start.lines[key]} holds for the whole plan"
    return replace(check, reason="; ".join(filter(None, (check.reason, source))))
