"""How much more she may load before the nearest limit on her draft."""

from loadcalc.judging.arrival import PREFIX
from loadcalc.model.results.result import Result
from loadcalc.model.results.rule_results import ToGo
from loadcalc.model.rule_book import LOAD_LINE
from loadcalc.rules.load_line import mass_to_sink

_DRAFT_LIMITS = ("limits.max-draft", "limits.max-mean-draft", "limits.min-under-keel-clearance")


def to_go(result: Result) -> ToGo | None:
    """The least load that reaches a load line or a draft limit, now or on arrival. None if she has neither."""
    found = []
    if (line := result.load_line) and line.deadweight_to_go_t is not None:
        found.append(ToGo(line.deadweight_to_go_t, f"{LOAD_LINE}.draft"))
    for check in result.checks:
        if check.id in _DRAFT_LIMITS and check.margin is not None:
            found.append(ToGo(mass_to_sink(result, check.margin), check.id))
    if result.arrival and (later := result.arrival.to_go):
        found.append(ToGo(later.deadweight_t, PREFIX + later.limited_by))
    return min(found, key=lambda each: each.deadweight_t, default=None)
