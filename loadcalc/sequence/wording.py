"""Adds to each of a plan's checks the time at which it applies."""

from msgspec.structs import replace

from loadcalc.judging.arrival import PASSAGE, PREFIX
from loadcalc.model.checks import Check
from loadcalc.model.plan.clock import elapsed, moment_in_words
from loadcalc.model.plan.plan import Plan
from loadcalc.model.plan.results import TimedCheck


def with_its_time(timed: TimedCheck, plan: Plan) -> Check:
    check = timed.check
    if timed.on_departure:
        return check if check.id.startswith((PREFIX, PASSAGE)) else replace(check, title=f"On departure: {check.title}")
    when = f"at {moment_in_words(plan, timed.hours)} in step {timed.step}"
    if timed.since is not None and (elapsed(timed.since), timed.since_step) != (elapsed(timed.hours), timed.step):
        first = f"from {moment_in_words(plan, timed.since)} in step {timed.since_step}"
        when = f"{first}, and worst {when}" if check.status == "fail" else first
    return replace(check, reason=f"{when}; {check.reason}" if check.reason else when)
