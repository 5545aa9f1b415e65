"""The doubt about weights that lie in a hold and have no group."""

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import STRENGTH
from loadcalc.stages.loads.hold_weights import weights_in_holds


def ungrouped_weight_doubt(result: Result) -> Doubt | None:
    """Such a weight may be cargo, and then it counts in the limits of its hold."""
    condition = result.condition
    lying = [weight for weights in weights_in_holds(condition, ("other",)).values() for weight in weights]
    if not lying:
        return None

    def cases() -> Cases:
        names, heaviest = {each.name for each in lying}, max(lying, key=lambda each: each.mass)
        weights = tuple(
            replace(each, group="cargo") if each.group == "other" and each.name in names else each
            for each in condition.weights
        )
        return Cases(
            [replace(result, condition=replace(condition, weights=weights))],
            f'a weight with no group, such as "{heaviest.name}", lies in a hold and may be cargo',
            "give each weight its `group`",
        )

    return Doubt(result, lambda rule: rule.name in ("limits", STRENGTH), cases)
