"""Sets each margin against its uncertainty.

A rule is run again on the cases of each doubt. What a check loses in the worst case of a doubt is its uncertainty
from that doubt, and these are added. So a rule needs no code of its own for this.
"""

from collections.abc import Callable, Sequence
from math import inf

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt
from loadcalc.judging.margins.drafts import draft_doubt
from loadcalc.judging.margins.girder import estimate_doubt
from loadcalc.judging.margins.holds import ungrouped_weight_doubt
from loadcalc.judging.margins.levers import lever_doubt
from loadcalc.judging.margins.loading import deck_cargo_doubt, unaccounted_weight_doubt
from loadcalc.model.checks import Check
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import GENERAL, Rule, Scope
from loadcalc.model.wording import figure

_SOURCES = (
    lever_doubt,
    draft_doubt,
    deck_cargo_doubt,
    unaccounted_weight_doubt,
    ungrouped_weight_doubt,
    estimate_doubt,
)
_GENERAL_SPAN, _WIDEST_SPAN = 0.7, 2.0  # rad: how wide an area may be, in the general criteria and in any
_GM_BY_GZ = 3.0  # GM may be wrong by this many times as much as GZ
_DECIMALS = {"deg": 1, "%": 1, "m.rad": 4}  # as reports show them; an uncertainty well under the last digit is nil
_SURE_LOSS = 1e-6


def doubts_of(result: Result) -> list[Doubt]:
    """What the ship's data and the condition leave open."""
    return [doubt for source in _SOURCES if (doubt := source(result))]


def weighed(
    checks: Sequence[Check],
    rule: Rule,
    result: Result,
    doubts: Sequence[Doubt],
    judge: Callable[[Result], Sequence[Check]],
) -> Sequence[Check]:
    """Give the checks their uncertainty. One that passes by less than that is not checked.

    Args:
        checks: What `judge` gives for `result`.
        rule: The rule that they belong to.
        result: The figures.
        doubts: The doubts of this result, or of one that differs only in the height of G.
        judge: Makes the rule's checks.
    """
    doubts = [doubt for doubt in doubts if doubt.bears_on(rule)]
    if not checks:  # only a check that appears when it fails can matter, and those are on stability
        doubts = doubts if rule.needs >= Scope.INTACT else []
    if not doubts or _are_wide(checks, result, sum(doubt.most_lever for doubt in doubts)):
        return checks
    worst = [_worst_checks(doubt, result, judge) for doubt in doubts]
    own = {check.id: _with_uncertainty(check, doubts, worst) for check in checks}
    for doubt, found in zip(doubts, worst, strict=True):
        for check in found.values():
            if check.status == "fail" and check.id not in own:  # a check that is listed only when it fails
                own[check.id] = _may_fail(check, result, doubt.cases)
    return list(own.values())


def _may_fail(failed: Check, result: Result, cases: Cases) -> Check:
    check = failed.left_open(f"she may fail this, because {cases.cause}; {cases.remedy}")
    if failed.id == "afloat.loll" and failed.margin is not None:  # its margin is GM itself
        gm = result.stability.gm_m
        return replace(check, actual=gm, margin=gm, uncertainty=gm - failed.margin)
    return replace(check, uncertainty=abs(failed.margin or 0.0))


def _are_wide(checks: Sequence[Check], result: Result, lever: float) -> bool:
    """A quick test that no error in GZ of `lever` metres could matter. Most conditions end here."""
    if lever == inf or result.stability.gm_m < _GM_BY_GZ * lever:
        return False
    return all(_lever_in_hand(check, result) > lever for check in checks)


def _lever_in_hand(check: Check, result: Result) -> float:
    curve = result.righting.curve
    if check.margin is None or check.actual is None or check.required is None:
        return inf
    if check.unit == "m.rad":
        return abs(check.margin) / (_GENERAL_SPAN if GENERAL in check.id else _WIDEST_SPAN)
    if check.unit != "deg":
        return abs(check.margin) / _GM_BY_GZ if check.unit == "m" else inf
    if curve is None or max(check.actual, check.required) > curve.end:
        return 0.0
    lesser, greater = sorted((check.actual, check.required))
    return (curve.gz(greater) - curve.maximum(0.0, lesser)[1]) / 2  # one may rise as the other falls


def _worst_checks(doubt: Doubt, result: Result, judge: Callable[[Result], Sequence[Check]]) -> dict[str, Check]:
    worst: dict[str, Check] = {}
    for case in doubt.results_like(result):
        for check in judge(case):
            if check.id not in worst or check.standing < worst[check.id].standing:
                worst[check.id] = check
    return worst


def _with_uncertainty(check: Check, doubts: Sequence[Doubt], worst: Sequence[dict[str, Check]]) -> Check:
    if check.margin is None:
        return check
    losses = [_loss(check.margin, found.get(check.id, check)) for found in worst]
    total = sum(losses)
    decimals = _DECIMALS.get(check.unit, 3)
    has_size = all(found.get(check.id, check).margin is not None for found in worst)
    if has_size and total < 0.2 * 10**-decimals:
        return check
    if check.status != "pass" or check.margin >= total:
        return replace(check, uncertainty=total)
    cases = doubts[losses.index(max(losses))].cases
    size = f" of {figure(total, decimals)} {check.unit}".rstrip() if has_size and round(total, decimals) else ""
    reason = f"the margin is less than the uncertainty{size}, because {cases.cause}; {cases.remedy}"
    return replace(check, status="not-checked", reason=reason, uncertainty=total)


def _loss(margin: float, case: Check) -> float:
    """If the case has no figure, as when she capsizes in it, all that is known is that the margin is not enough."""
    return max(0.0, 2 * margin + _SURE_LOSS if case.margin is None else margin - case.margin)
