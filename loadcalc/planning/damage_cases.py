"""Lets a search steer by a damage rule. All her cases are too slow for a trial, so it works those that have failed."""

from collections.abc import Collection, Iterator

from msgspec.structs import replace

from loadcalc.judging.arrival import PASSAGE
from loadcalc.judging.arrival import PREFIX as ARRIVAL
from loadcalc.model.checks import Check
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import damage_rules

Flooding = tuple[str, tuple[str, ...]]  # a rule's name, and the ids that the damage opens
_AT_A_TIME = 6  # cases for each rule and state: mending the worst few usually mends the rest


def failed_floodings(result: Result) -> Iterator[Flooding]:
    """The worst of the cases that fail: on sailing, on passage or on arrival."""
    for _, state in _stages(result):
        failed = {check.id.partition(".")[0] for check in state.checks if check.status == "fail"}
        for rule in failed.intersection(damage_rules(state.condition.rules)):
            from loadcalc.damage.study import requirements_of, study_damage

            cases = [case for case in study_damage(state, [requirements_of(rule)]).worst_first if case.status == "fail"]
            for case in cases[:_AT_A_TIME]:
                yield rule, tuple(each for each in case.flooded if each not in case.progressive)


def with_floodings(result: Result, floodings: Collection[Flooding]) -> Result:
    """Add to a trial the checks of these cases, each from the case where it is worst. The rule stays pending."""
    found: dict[str, dict[str, Check]] = {"": {}, ARRIVAL: {}, PASSAGE: {}}
    for prefix, state in _stages(result):
        for check in _checks(state, floodings):
            found[prefix][check.id] = min(found[prefix].get(check.id, check), check, key=lambda each: each.standing)
    named = [replace(check, id=prefix + check.id) for prefix, checks in found.items() for check in checks.values()]
    arrival = result.arrival and replace(result.arrival, checks=(*result.arrival.checks, *found[ARRIVAL].values()))
    return replace(result, checks=(*result.checks, *named), arrival=arrival)


def _stages(result: Result) -> list[tuple[str, Result]]:
    """Each with the prefix of its checks."""
    arrival = [(ARRIVAL, result.arrival)] if result.arrival else []
    return [("", result), *arrival, *((PASSAGE, stage) for stage in result.passage)]


def _checks(state: Result, floodings: Collection[Flooding]) -> Iterator[Check]:
    from loadcalc.damage.criteria import worst_checks
    from loadcalc.damage.study import requirements_of, study_damage

    for rule in damage_rules(state.condition.rules) if state.condition.at == "sea" else ():
        if floods := [ids for name, ids in floodings if name == rule]:
            for case in study_damage(state, [requirements_of(rule)], floods).cases:
                yield from worst_checks(case)
