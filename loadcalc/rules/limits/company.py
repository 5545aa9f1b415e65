"""The margins that a company orders: a share of the permissible shear and bending, and a ship that is not too stiff."""

from collections.abc import Iterator

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.limits import Limits
from loadcalc.model.results.result import Result

_CLAUSE = "Operating limit"
_SHEAR = Criterion("limits.max-shear", "Shear force, to the company's limit", _CLAUSE, "%")
_BENDING = Criterion("limits.max-bending", "Bending moment, to the company's limit", _CLAUSE, "%")
_MAX_GM = Criterion("limits.max-gm", "Greatest GM", _CLAUSE, "m")
_ROLL = Criterion("limits.min-roll-period", "Roll period", _CLAUSE, "s")


def company_checks(result: Result, limits: Limits) -> Iterator[Check]:
    if limits.max_shear is not None:
        yield _girder_check(_SHEAR, ("shear",), limits.max_shear, result)
    if limits.max_bending is not None:
        yield _girder_check(_BENDING, ("hog", "sag"), limits.max_bending, result)
    if limits.max_gm is not None:
        yield _MAX_GM.at_most(limits.max_gm, result.stability.gm_m)
    if limits.min_roll_period is not None:
        yield _roll_check(limits.min_roll_period, result)


def _girder_check(criterion: Criterion, loads: tuple[str, ...], percent: float, result: Result) -> Check:
    from loadcalc.rules.strength import girder_check

    return min((girder_check(name, criterion, percent, result) for name in loads), key=lambda check: check.standing)


def _roll_check(least: float, result: Result) -> Check:
    if (period := result.stability.roll_period_s) is not None:
        return _ROLL.at_least(least, period)
    has_breadth = result.condition.ship.particulars.breadth
    return _ROLL.not_checked("it needs a positive GM and draft" if has_breadth else "the ship has no breadth", least)
