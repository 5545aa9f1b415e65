"""A condition that asks for an icing allowance does not pass on part of one (2008 IS Code, part B, 6.3)."""

from loadcalc.model.checks import Criterion
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.stages.loads.allowances import ICE_ON_DECKS, ICE_ON_SIDES

_ALLOWANCE = Criterion("icing.allowance", "Icing allowance", "IS Code B 6.3.1", "t")
_NEEDS = {ICE_ON_DECKS: "the ship's open_decks", ICE_ON_SIDES: "the ship's windage at this draft"}


def evaluate(result: Result) -> Findings:
    share = result.condition.voyage.icing
    if not share:
        return Findings([])
    aboard = {item.id for item in result.items if item.kind == "weight"}
    if missing := [data for ice, data in _NEEDS.items() if ice not in aboard]:
        return Findings([_ALLOWANCE.not_checked(f"the mass of ice needs {' and '.join(missing)}")])
    note = (
        f"Ice is {30 * share:g} kg/m2 on the open decks and {7.5 * share:g} kg/m2 on each side, with 5 % more side "
        "area and 10 % more moment for rails and rigging (IS Code B 6.3.1)."
    )
    return Findings([], notes=[note])
