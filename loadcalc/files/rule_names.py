"""Reads which rules a ship or a condition asks for."""

from loadcalc.files.yaml_tree import Node, plain_key
from loadcalc.model.errors import did_you_mean
from loadcalc.model.rule_book import GENERAL, alternative_criteria, selectable_rules
from loadcalc.model.ship.ship import Ship


def known_rules(names: list[str], place: Node) -> tuple[str, ...]:
    found, known = [], selectable_rules()
    for index, name in enumerate(names):
        rule = plain_key(name).replace("_", "-")
        if rule in known:
            found.append(rule)
        else:
            advice = did_you_mean(rule, known) or f"; the rules are {', '.join(known)}"
            place[index].error(f'no rule "{name}"{advice}')
    return tuple(dict.fromkeys(found))


def alternative_rules(names: list[str], place: Node) -> tuple[str, ...]:
    rules, alternatives = known_rules(names, place), alternative_criteria()
    for rule in rules:
        if rule not in (GENERAL, *alternatives):
            place.error(f"{rule} cannot stand in for {GENERAL}; the alternatives are {', '.join(alternatives)}")
    return rules


def condition_rules(names: list[str], place: Node, ship: Ship) -> tuple[str, ...]:
    """The ship's rules with the condition's added. Only an alternative that the ship allows replaces any."""
    if not names:
        return ship.rules
    added, alternatives = known_rules(names, place), alternative_criteria()
    for rule in added:
        if rule in alternatives and GENERAL in ship.rules and rule not in (*ship.alternative_rules, *ship.rules):
            place.warn(f"{rule} is not among the ship's alternative_rules, so {GENERAL} still applies too")
    replaces = GENERAL not in added and any(rule in alternatives and rule in ship.alternative_rules for rule in added)
    kept = [rule for rule in ship.rules if not (replaces and rule == GENERAL)]
    return tuple(dict.fromkeys((*kept, *added)))
