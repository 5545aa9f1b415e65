"""The criteria for a ship with timber deck cargo (2008 IS Code, part A, 3.3)."""

import re
from math import inf

from loadcalc.model.checks import Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import TIMBER
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.curve_criteria import area, greatest_lever
from loadcalc.stages.hull_figures import is_on_deck

_AREA_0_40 = Criterion("is-timber.area-0-40", "Area 0 to 40 deg", "IS Code A 3.3.2.1", "m.rad")
_MAX_GZ = Criterion("is-timber.max-gz", "Maximum GZ", "IS Code A 3.3.2.2", "m")
_GM = Criterion("is-timber.gm", "GM, corrected", "IS Code A 3.3.2.3", "m")
_STIFF = 0.03  # of the breadth
_LEAST_STOW = 0.01  # of her mass: a token parcel on deck earns no easement
_SUNDRIES = 0.05  # of her mass: the most that crew, spares and the constant come to
_HEAVIEST = 1.3  # t/m3: no stow of wood is as dense
_TIMBER_NAME = re.compile(r"timber|lumber|wood|\blogs?\b", re.IGNORECASE)
# Wood pulp and its like are not timber deck cargo (Load Lines Convention, regulation 42).
_WOOD_PRODUCT = re.compile(r"pulp(?! ?(?:wood|log))|chip|pellet|paper", re.IGNORECASE)
_NO_TIMBER = (
    "No timber is on deck, so the general criteria and the ordinary load line apply. "
    "Timber is a weight of group cargo with its centre above the deck, and not named as another cargo."
)


def evaluate(result: Result) -> Findings:
    righting, gm, breadth = result.righting, result.stability.gm_m, result.condition.ship.particulars.breadth
    checks = [
        area(_AREA_0_40, 0.08, righting, 0, 40),
        greatest_lever(_MAX_GZ, 0.25, righting, 0),
        _GM.at_least(0.10, gm),
    ]
    warnings = []
    if result.condition.voyage.lacks_timber:
        if TIMBER in result.condition.ship.rules:
            return Findings(checks, notes=[_NO_TIMBER])
        return Findings(checks, [_NO_TIMBER])
    if breadth and gm > _STIFF * breadth:
        warnings.append(
            f"GM is over 3 % of the breadth, {_STIFF * breadth:.2f} m: so quick a roll strains the timber's lashings "
            "(IS Code B 3.7.5)."
        )
    return Findings(checks, warnings)


def is_timber_voyage(condition: Condition) -> bool:
    """Whether the easements for timber apply. A condition cannot claim them of a ship that does not allow it."""
    is_allowed = TIMBER in (*condition.ship.rules, *condition.ship.alternative_rules)
    return is_allowed and TIMBER in condition.rules and not condition.voyage.lacks_timber


def timber_on_deck(condition: Condition) -> list[Weight]:
    """The weights that are taken for timber deck cargo: none, if together they are too light to be a stow."""
    mass = (condition.ship.lightship_mass or 0.0) + sum(weight.mass for weight in condition.weights)
    mass += sum(load.mass for load in condition.holds.values())

    def is_timber(weight: Weight) -> bool:
        if weight.teu or _WOOD_PRODUCT.search(weight.name) or weight.mass > _HEAVIEST * (weight.volume or inf):
            return False
        if _TIMBER_NAME.search(weight.name):
            return weight.group in ("cargo", "other")
        is_large = weight.group == "other" and weight.mass > _SUNDRIES * mass
        return (weight.group == "cargo" or is_large) and not weight.is_named_as_general_cargo

    found = [weight for weight in condition.weights if is_on_deck(weight, condition) and is_timber(weight)]
    return found if sum(weight.mass for weight in found) >= _LEAST_STOW * mass else []
