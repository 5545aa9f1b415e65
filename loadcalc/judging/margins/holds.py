"""Weights that lie in a hold and have no group. If they are cargo, they count in the limits of that hold."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import STRENGTH
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.loads.hold_weights import weights_in_holds

HOLD_RULES = ("limits", STRENGTH)


def ungrouped_in_holds(result: Result) -> list[Weight]:
    return [weight for weights in weights_in_holds(result.condition, ("other",)).values() for weight in weights]


def as_cargo(result: Result, weights: Sequence[Weight]) -> Result:
    names, condition = {each.name for each in weights}, result.condition
    changed = (
        replace(each, group="cargo") if each.group == "other" and each.name in names else each
        for each in condition.weights
    )
    return replace(result, condition=replace(condition, weights=tuple(changed)))


def ungrouped_weight_doubt(result: Result) -> Doubt | None:
    """Those that seem to be cargo are a doubt. The others draw at most a warning."""
    lying = [weight for weight in ungrouped_in_holds(result) if weight.seems_cargo]
    if not lying:
        return None

    def cases() -> Cases:
        return Cases(
            [as_cargo(result, lying)],
            f'"{max(lying, key=lambda each: each.mass).name}" lies in a hold with no group, and seems to be cargo',
            "give each weight its `group`",
        )

    return Doubt(result, lambda rule: rule.name in HOLD_RULES, cases)
