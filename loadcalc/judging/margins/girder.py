"""Doubts about shear force and bending moment."""

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import STRENGTH


def estimate_doubt(result: Result) -> Doubt | None:
    """The curves rest on a recovered hull, or on a standard lightship distribution."""
    strength = result.strength
    if strength is None or strength.at_worst is None:
        return None
    shearing, hogging, sagging = strength.at_worst

    def cases() -> Cases:
        worst = replace(strength, shearing=shearing, hogging=hogging, sagging=sagging)
        remedy = "reduce the load there, or give those data from her loading manual"
        return Cases([replace(result, strength=worst)], " and ".join(strength.estimates), remedy)

    limits = result.condition.limits.in_force(result.condition.at)
    rules = (STRENGTH, "limits") if limits.max_shear or limits.max_bending else (STRENGTH,)
    return Doubt(result, lambda rule: rule.name in rules, cases)
