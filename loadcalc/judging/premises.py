"""A rule that eases the requirements holds only if its premise does."""

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.rule_book import GENERAL, RULES, TIMBER
from loadcalc.rules.is_timber import timber_on_deck


def with_premises(condition: Condition) -> Condition:
    """Without timber on deck, the general criteria and the ordinary load line hold, whatever `rules` says."""
    if TIMBER not in condition.rules:
        return condition
    lacks_timber, rules = not timber_on_deck(condition), condition.rules
    if lacks_timber and not any(RULES[name].criteria in ("general", "alternative") for name in {*rules} - {TIMBER}):
        rules = (GENERAL, *rules)
    return replace(condition, rules=rules, voyage=replace(condition.voyage, lacks_timber=lacks_timber))
