"""Runs the rules that apply to a condition.

A rule is a module in `loadcalc.rules` with `evaluate(result) -> Findings`, and a record in `model/rule_book.py`.
"""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from msgspec.structs import replace

from loadcalc.judging.needs import left_out, rules_for
from loadcalc.model.checks import Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result, Righting
from loadcalc.model.rule_book import GRAIN, PENDING, RULES, Rule, Scope, rules_in_force

_SHOWN = 5e-5  # the least difference that reports show


def apply_rules(result: Result, scope: Scope = Scope.EVERYTHING, *, is_trial: bool = False) -> Result:
    """Add each rule's checks, warnings, notes and figures to the result. A rule that is left out is pending."""
    chosen, judged = rules_for(result), result
    if chosen != result.condition.rules:
        judged = replace(result, condition=replace(result.condition, rules=chosen))
    found = [
        findings_of(rule.name, judged) if rule.needs <= scope and (rule.in_searches or not is_trial) else _pending(rule)
        for rule in rules_in_force(chosen)
    ]
    checks = (*(check for each in found for check in each.checks), *result.checks)
    not_assessed, doubts = left_out(result, chosen, checks)
    warnings = [text for each in found for text in each.warnings]
    return replace(
        result,
        checks=checks,
        warnings=tuple(dict.fromkeys((*result.warnings, *warnings, *doubts, *_unused_keys(result.condition)))),
        notes=tuple(dict.fromkeys((*result.notes, *(text for each in found for text in each.notes)))),
        not_assessed=not_assessed,
        **{name: figure for each in found for name, figure in each.figures.items()},
    )


def findings_of(rule: str, result: Result) -> Findings:
    """Run the rule of this name, for a heel to port and to starboard."""
    return _on_worse_side(_evaluator(RULES[rule].module), result)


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
