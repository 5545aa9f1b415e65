"""Damage stability for a reduced freeboard: Load Lines, regulation 27, applied to the condition as loaded."""

from loadcalc.damage.findings import damage_findings
from loadcalc.damage.requirements import Damage, Requirements, Size, Spared
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result


def _damages(size: Size) -> list[Damage]:
    """Side damage to one compartment, or for B-100 to two. The machinery space floods alone, and only over 150 m."""
    is_long = size.is_over(150)
    spared: Spared = "bulkheads" if is_long else "bulkheads and machinery"
    if size.standard(("B-100", "B-60", "A")) == "B-100":
        spared = "machinery bulkheads" if is_long else "machinery"
    return [size.side(spared)]


REQUIREMENTS = Requirements(
    name="load-line-damage",
    damages=_damages,
    clauses=("Load Lines 27(13)(a)", "Load Lines 27(13)(c)", "Load Lines 27(13)(e)"),
    heel=15.0,
    heel_if_dry=17.0,
    stores=0.95,
    gm_clause="Load Lines 27(13)(d)",
)


def evaluate(result: Result) -> Findings:
    return damage_findings(result, REQUIREMENTS)
