"""The maximum KG: the height of G at which the first stability check fails.

This is a search, so it runs only when `Result.kg_limit` is read.
"""

from collections.abc import Sequence

from loadcalc.judging.assumptions import bears_on_kg, kg_checks
from loadcalc.judging.at_rest import with_upright_drafts
from loadcalc.judging.margins.doubt import Doubt
from loadcalc.judging.margins.weigh import doubts_of
from loadcalc.model.checks import Check
from loadcalc.model.results.result import Result
from loadcalc.model.results.rule_results import KgLimit
from loadcalc.model.rule_book import rules_in_force
from loadcalc.rules.limits import stability_checks
from loadcalc.stages.stability import with_kg

# A stiffer ship rolls further, so lowering G does not always help: the search steps before it halves.
_STEPS = 16
_PRECISION = 2e-5  # m


def kg_limit(result: Result) -> KgLimit:
    """The highest corrected KG, m, to which G can rise with every stability check still passing.

    If she fails now, it is the nearest lower KG at which she passes.
    """
    result = with_upright_drafts(result)
    kg, km = result.stability.kg_corrected_m, result.hydrostatics.km_m
    doubts = doubts_of(result)
    checks = _checks(result, doubts)
    if not checks:
        return KgLimit(reason="no stability rule applies")
    unmet = _first_unmet(checks)
    if unmet and unmet.status == "not-checked" and not unmet.is_too_close:
        return KgLimit(reason=f"{unmet.title} cannot be evaluated: {unmet.reason}")
    # Some rules ask for no GM, but none is met with G far above M.
    heights = _heights(min(kg, km), 0.0) if unmet else _heights(kg, km + 0.5 * abs(km))
    before = kg
    for height in heights:
        found = _unmet_at(result, doubts, height)
        if found and not unmet:
            return _refined(result, doubts, before, height, found)
        if unmet and not found:
            return _refined(result, doubts, height, before, unmet)
        before, unmet = height, found
    if unmet is None:
        return KgLimit(reason="no check limits the height of G")
    why = f"no height of G meets every check: {unmet.title}" + (f", as {unmet.reason}" if unmet.reason else "")
    return KgLimit(governing=unmet.id, governing_title=unmet.title, reason=why)


def _heights(start: float, end: float) -> list[float]:
    """The heights to try. They are closest near the start, where the answer usually is."""
    return [start + (end - start) * (step / _STEPS) ** 2 for step in range(1, _STEPS + 1)]


def _refined(result: Result, doubts: Sequence[Doubt], passing: float, failing: float, unmet: Check) -> KgLimit:
    while failing - passing > _PRECISION:
        middle = (passing + failing) / 2
        if found := _unmet_at(result, doubts, middle):
            failing, unmet = middle, found
        else:
            passing = middle
    # Most margins are linear over so short an interval, so interpolation gives the limit exactly.
    at_passing = _checks(with_kg(result, passing), doubts)
    in_hand = next((check.sure_margin for check in at_passing if check.id == unmet.id), None)
    if in_hand and in_hand > 0 and unmet.sure_margin:
        exact = passing + (failing - passing) * in_hand / (in_hand - unmet.sure_margin)
        passing = passing if _unmet_at(result, doubts, exact) else exact
    return KgLimit(
        max_kg_m=passing,
        min_gm_m=result.hydrostatics.km_m - passing,
        rise_m=passing - result.stability.kg_corrected_m,
        governing=unmet.id,
        governing_title=unmet.title,
        reason=f"higher than that, {unmet.reason}" if unmet.status == "not-checked" else None,
    )


def _unmet_at(result: Result, doubts: Sequence[Doubt], kg: float) -> Check | None:
    return _first_unmet(_checks(with_kg(result, kg), doubts))


def _first_unmet(checks: Sequence[Check]) -> Check | None:
    unmet = [check for check in checks if check.status != "pass"]
    return min(unmet, key=lambda check: (check.status != "fail", check.is_too_close), default=None)


def _checks(result: Result, doubts: Sequence[Doubt]) -> list[Check]:
    condition = result.condition
    rules = [rule.name for rule in rules_in_force(condition.rules) if bears_on_kg(rule)]
    if rules == ["afloat"] and not stability_checks(result, condition.limits.in_force(condition.at)):
        return []
    return kg_checks(result, rules, doubts)
