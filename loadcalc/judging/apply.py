"""Runs the rules that apply to a condition.

A rule is a module here with `evaluate(result) -> Findings`, and a line in `model/rule_book.py`.
"""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result, Righting
from loadcalc.model.rule_book import ALTERNATIVES, GENERAL, LIMIT_CURVE

_ALWAYS = ("afloat", "limits", "icing", "seal")
_SHOWN = 5e-5  # the least difference that reports show
_WORTH_NAMING = {"load-line": "load line", "is-weather": "weather criterion", "strength": "strength"}


def apply_rules(result: Result) -> Result:
    """The result with its checks, and with what the rules have to say."""
    rules = result.condition.rules
    found = [findings_of(name, result) for name in (*rules, *_ALWAYS)]
    warnings = [text for each in found for text in each.warnings]
    return replace(
        result,
        checks=(*(check for each in found for check in each.checks), *result.checks),
        warnings=tuple(dict.fromkeys((*result.warnings, *warnings, *_unused_keys(result.condition)))),
        notes=tuple(dict.fromkeys((*result.notes, *(text for each in found for text in each.notes)))),
        not_assessed=_not_assessed(rules),
        **{name: figure for each in found for name, figure in each.figures.items()},
    )


def findings_of(rule: str, result: Result) -> Findings:
    return _on_worse_side(_rule(rule), result)


def _unused_keys(condition: Condition) -> list[str]:
    """Whoever gives one of these expects a check that is not being made."""
    voyage, unused = condition.voyage, []
    if voyage.grain and "grain" not in condition.rules:
        unused.append("`grain` says how holds are stowed, but the Grain Code is not applied; add `rules: [grain]`.")
    if voyage.speed and voyage.water_depth is None:
        unused.append("`speed` is for squat, which is not checked without a `water_depth`.")
    return unused


@cache
def _not_assessed(rules: tuple[str, ...]) -> tuple[str, ...]:
    unjudged = [] if {GENERAL, *ALTERNATIVES, LIMIT_CURVE} & set(rules) else ["general stability criteria"]
    return (*unjudged, *(title for name, title in _WORTH_NAMING.items() if name not in rules))


@cache
def _rule(name: str) -> Callable[[Result], Findings]:
    evaluate: Callable[[Result], Findings] = import_module(f"loadcalc.rules.{name.replace('-', '_')}").evaluate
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
