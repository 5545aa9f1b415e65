"""Damage stability of chemical tankers: IBC Code, chapter 2."""

from loadcalc.damage.findings import damage_findings
from loadcalc.damage.requirements import Damage, Requirements, Size, Spared
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result


def _damages(size: Size) -> list[Damage]:
    """Clauses 2.5.1 and 2.8.1. She is damaged on her other bulkheads at any length."""
    standard = size.standard(("1", "2", "3"))
    spared: Spared = "machinery bulkheads"
    if standard == "1" or size.is_over(150 if standard == "2" else 225):
        spared = "nothing"
    elif standard == "3" and not size.is_over(125, or_at=True):
        spared = "machinery"
    return [size.side(spared), *size.bottom(spared)]


REQUIREMENTS = Requirements(
    name="ibc-damage", damages=_damages, clauses=("IBC Code 2.9.2.1", "IBC Code 2.9.2.2", "IBC Code 2.9.3.1")
)


def evaluate(result: Result) -> Findings:
    return damage_findings(result, REQUIREMENTS)
