"""Runs the rules that apply to a condition.

A rule is a module in `loadcalc.rules` with `evaluate(result) -> Findings`, and a record in `model/rule_book.py`.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from importlib import import_module

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Doubt
from loadcalc.judging.margins.holds import HOLD_RULES, as_cargo, ungrouped_in_holds
from loadcalc.judging.margins.weigh import doubts_of, weighed
from loadcalc.judging.needs import left_out, rules_for
from loadcalc.model.checks import Check, Criterion, overall_status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result, Righting
from loadcalc.model.rule_book import DAMAGE, GRAIN, PENDING, RULES, Rule, Scope, rules_in_force
from loadcalc.stages.standing_notes import NO_FLOODING_ANGLE

_SHOWN = 5e-5  # the least difference that reports show


def apply_rules(
    result: Result, scope: Scope = Scope.EVERYTHING, *, is_trial: bool = False, doubts: Sequence[Doubt] | None = None
) -> Result:
    """Add each rule's checks, warnings, notes and figures to the result. A rule that is left out is pending."""
    chosen, judged = rules_for(result), result
    if chosen != result.condition.rules:
        judged = replace(result, condition=replace(result.condition, rules=chosen))
    if doubts is None or judged is not result:
        doubts = doubts_of(judged)
    found = [
        findings_of(rule.name, judged, doubts)
        if rule.needs <= scope and (rule.in_searches or not is_trial)
        else _pending(rule)
        for rule in rules_in_force(chosen)
    ]
    checks = (*(check for each in found for check in each.checks), *result.checks)
    not_assessed, cautions = left_out(result, chosen, checks)
    warnings = [text for each in found for text in each.warnings]
    warnings += () if is_trial else _overloads_if_cargo(judged, checks)
    notes = [text for each in found for text in each.notes]
    with_figures = [each for each in found if each.figures]
    return replace(
        result,
        checks=checks,
        warnings=tuple(dict.fromkeys((*result.warnings, *warnings, *cautions, *_unused_keys(result.condition)))),
        notes=tuple(dict.fromkeys((*result.notes, *notes, *_flooding_notes(judged)))),
        not_assessed=not_assessed,
        **{name: figure for each in sorted(with_figures, key=_severity) for name, figure in each.figures.items()},
    )


def findings_of(rule: str, result: Result, doubts: Sequence[Doubt] | None = None) -> Findings:
    """Run the rule of this name for a heel to each side, and set its margins against their uncertainty.

    `doubts` saves finding them again. They may be those of a result that differs only in the height of G.
    """
    record = RULES[rule]
    evaluate = _evaluator(record.module)
    if record.covers != DAMAGE:  # a damage rule heels her to both sides itself
        evaluate = partial(_on_worse_side, evaluate)
    found = evaluate(result)
    doubts = doubts_of(result) if doubts is None else doubts
    checks = weighed(found.checks, record, result, doubts, lambda case: evaluate(case).checks)
    return found if checks is found.checks else replace(found, checks=checks)


def _severity(found: Findings) -> int:
    """Where two rules give the same figure, as damage rules do, that of the worse is kept."""
    return ("pass", "incomplete", "fail").index(overall_status(found.checks))


def _flooding_notes(result: Result) -> list[str]:
    curve = result.righting.curve
    is_assumed = curve is not None and curve.flooding is None and not result.righting.missing
    rules = (RULES[name] for name in result.condition.rules)
    return [NO_FLOODING_ANGLE] if is_assumed and any(rule.needs >= Scope.INTACT for rule in rules) else []


def _overloads_if_cargo(result: Result, checks: Sequence[Check]) -> list[str]:
    """Warn if weights with no group, which may be anything, would overload the holds that they lie in."""
    if not (lying := [weight for weight in ungrouped_in_holds(result) if not weight.is_her_own]):
        return []
    case, passed = as_cargo(result, lying), {check.id for check in checks if check.status == "pass"}
    rules = (rule for rule in rules_in_force(result.condition.rules) if rule.name in HOLD_RULES)
    failed = (check for rule in rules for check in _evaluator(rule.module)(case).checks if check.status == "fail")
    name = max(lying, key=lambda weight: weight.mass).name
    return [
        f'{check.title} is over its limit if weights such as "{name}" are cargo. Give each weight its `group`.'
        for check in failed
        if check.id in passed
    ]


def _pending(rule: Rule) -> Findings:
    return Findings([Criterion(f"{rule.name}.pending", rule.title, "", "").not_checked(PENDING)])


def _unused_keys(condition: Condition) -> list[str]:
    """Warn about keys that have no effect because their rule is not applied."""
    voyage, unused = condition.voyage, []
    if voyage.grain and GRAIN not in condition.rules:
        unused.append("`grain` says how holds are stowed, but the Grain Code is not applied; add `rules: [grain]`.")
    if voyage.speed and voyage.water_depth is None:
        unused.append("`speed` is for squat, which is not checked without a `water_depth`.")
    return unused


@cache
def _evaluator(module: str) -> Callable[[Result], Findings]:
    evaluate: Callable[[Result], Findings] = import_module(module).evaluate
    return evaluate


def _on_worse_side(evaluate: Callable[[Result], Findings], result: Result) -> Findings:
    """Where port and starboard differ, each check takes the worse (IS Code B 3.5.1)."""
    found = evaluate(result)
    if result.righting.other_side is None:
        return found
    other = evaluate(replace(result, righting=Righting(result.righting.other_side, missing=result.righting.missing)))
    worst = {check.id: check for check in found.checks}
    way = f"heeling to {'starboard' if result.righting.other_side.side > 0 else 'port'}"
    for check in other.checks:
        drawn = worst.get(check.id)
        if drawn is None or check.standing < drawn.standing:
            # The report draws the other curve, so a figure that is not on it says where it is from.
            differs = drawn is None or abs((check.actual or 0.0) - (drawn.actual or 0.0)) >= _SHOWN
            worst[check.id] = replace(check, reason="; ".join(filter(None, (way, check.reason)))) if differs else check
    governing = min(found, other, key=lambda side: min((each.standing for each in side.checks), default=(3, 0.0)))
    return replace(governing, checks=list(worst.values()))
