"""The criteria for a ship with timber deck cargo (2008 IS Code, part A, 3.3)."""

from loadcalc.model.checks import Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import TIMBER
from loadcalc.stages.curve_criteria import area, flooding_warnings, greatest_lever

_AREA_0_40 = Criterion("is-timber.area-0-40", "Area 0 to 40 deg", "IS Code A 3.3.2.1", "m.rad")
_MAX_GZ = Criterion("is-timber.max-gz", "Maximum GZ", "IS Code A 3.3.2.2", "m")
_GM = Criterion("is-timber.gm", "GM, corrected", "IS Code A 3.3.2.3", "m")
_STIFF = 0.03  # of the breadth


def evaluate(result: Result) -> Findings:
    righting, gm, breadth = result.righting, result.stability.gm_m, result.condition.ship.particulars.breadth
    checks = [
        area(_AREA_0_40, 0.08, righting, 0, 40),
        greatest_lever(_MAX_GZ, 0.25, righting, 0),
        _GM.at_least(0.10, gm),
    ]
    warnings = flooding_warnings(righting)
    if breadth and gm > _STIFF * breadth:
        warnings.append(
            f"GM is over 3 % of the breadth, {_STIFF * breadth:.2f} m: so quick a roll strains the timber's lashings "
            "(IS Code B 3.7.5)."
        )
    return Findings(checks, warnings)


def is_timber_voyage(condition: Condition) -> bool:
    """Whether the easements for timber apply. A condition cannot claim them of a ship that does not allow it."""
    return TIMBER in condition.rules and TIMBER in (*condition.ship.rules, *condition.ship.alternative_rules)
