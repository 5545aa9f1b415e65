"""From a plan to its verdict."""

import re
from collections.abc import Iterable, Iterator, Sequence
from math import floor

from msgspec.structs import replace

from loadcalc.judging.apply import findings_of
from loadcalc.judging.arrival import ARRIVAL, PASSAGE, PREFIX
from loadcalc.model.checks import Check
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.plan.clock import duration_in_words
from loadcalc.model.plan.plan import Plan
from loadcalc.model.plan.results import PlanResult, State, TimedCheck
from loadcalc.model.plan.schedule import Schedule, TimedStep
from loadcalc.model.progress import counting
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import DAMAGE, RULES, Scope, damage_rules, sea_only_rules
from loadcalc.pipeline import run_stages
from loadcalc.planning.advice import in_words
from loadcalc.sequence.instants import distinct, first_moment, lower_margins, refine, stretches
from loadcalc.sequence.moments import Moment, Moments
from loadcalc.sequence.screening import safe_spans
from loadcalc.sequence.tanker import tanker_checks, tanker_warnings
from loadcalc.sequence.timing import schedule_of

_FIGURES = re.compile(r"\d[\d.,]*")


def assess_plan(plan: Plan, *, floating_in: float | None = None) -> PlanResult:
    """Every check at its worst, over the whole operation. Raises `InputError` if it cannot be carried out.

    With `floating_in`, t/m3, she floats in that water, while her ballast stays that of the plan.
    """
    try:
        start = run_stages(plan.condition)
    except InputError as error:
        raise error.located(plan.condition.file, plan.condition.loads_line) from None
    schedule = schedule_of(plan, start.condition)
    moments = Moments(replace(plan, water_density=floating_in or plan.water_density), start.condition)
    last = schedule.steps[-1]
    _search(schedule, moments)
    log = _log(schedule, moments)
    during = _worst(_timed_checks(moments))
    checks = [_with_first_moment(each, schedule, moments) for each in during]
    checks += _worst((1, 0.0, check) for check in _as_read(start, moments.basis(plan.steps[0].at)))
    if plan.tanker:
        found = ((step.number, *each) for step in schedule.steps for each in tanker_checks(step, plan.tanker))
        checks += _worst(sorted(found, key=lambda each: each[:2]))
    departure, final = moments.final(last, sails=plan.departure)
    if plan.departure or last.step.at == "sea":
        checks += _departure_checks(departure, last)
    judged_at_end = {ARRIVAL, *([DAMAGE] if damage_rules(plan.rules) else [])}
    in_order = [moments.seen[key] for key in sorted(moments.seen)]
    of_the_plan = (*plan.warnings, *schedule.warnings, *(tanker_warnings(schedule) if plan.tanker else ()))
    return PlanResult(
        plan=plan,
        schedule=schedule,
        start=start,
        final=final,
        states=tuple(moment.state for moment in in_order),
        log=log,
        checks=tuple(checks),
        warnings=(*of_the_plan, *_warnings(start.warnings, in_order, departure)),
        notes=tuple(_notes(plan, len(in_order), is_screened=bool(moments.safe_spans))),
        not_assessed=(
            *(name for name in moments.not_assessed if name not in judged_at_end),
            *_not_assessed(plan, schedule, final),
        ),
    )


def _as_read(start: Result, basis: Condition) -> Sequence[Check]:
    """Drafts that were read are evidence for the first moment only."""
    return findings_of("observed", replace(start, condition=basis)).checks


def _search(schedule: Schedule, moments: Moments) -> None:
    """Evaluate the known moments first. Then search between them only where a check could be worse."""
    work = [(step, times) for step in schedule.steps for times in stretches(step, moments.basis(step.step.at))]
    if moments.basis("sea").ship.hydrostatics is None:
        _screen([(step, time) for step, times in work for time in times], moments)
    least: dict[str, float] = {}
    for step, times in counting(work, "Part of the plan"):
        for time in times:
            lower_margins(least, moments.at(step, time).checks)
    for step, times in work:

        def checks_at(time: float, step: TimedStep = step) -> dict[str, Check]:
            return moments.at(step, time).checks

        refine(times, checks_at, least)


def _screen(known: Sequence[tuple[TimedStep, float]], moments: Moments) -> None:
    """Mark the spans in which her GZ curve is not needed."""
    quick, start = [moments.within(Scope.DRAFTS, *each) for each in known], moments.basis("sea")
    keys = [(step.number, round(time, 9)) for step, time in known]
    lbp, max_list = start.ship.particulars.lbp, start.limits.in_force("sea").max_list
    spans = safe_spans(quick, lambda index: moments.at(*known[index]), lbp, max_list)
    moments.safe_spans = [(keys[first], keys[last]) for first, last in spans]


def _log(schedule: Schedule, moments: Moments) -> tuple[State, ...]:
    times = distinct([*map(float, range(floor(schedule.end) + 1)), schedule.end])
    steps, states = list(reversed(schedule.steps)), []
    for time in times:
        while steps[1:] and steps[-1].end < time - 1e-8:
            steps.pop()
        states.append(moments.at(steps[-1], time).state)
    return tuple(states)


def _timed_checks(moments: Moments) -> Iterator[tuple[int, float, Check]]:
    for step, hours in sorted(moments.seen):
        for check in moments.seen[step, hours].checks.values():
            yield step, hours, check


def _worst(in_order: Iterable[tuple[int, float, Check]]) -> list[TimedCheck]:
    worst: dict[str, TimedCheck] = {}
    first: dict[tuple[str, str], tuple[float, int]] = {}
    for step, hours, check in in_order:
        first.setdefault((check.id, check.status), (hours, step))
        if check.id not in worst or check.standing < worst[check.id].check.standing:
            worst[check.id] = TimedCheck(check=check, hours=hours, step=step)
    return [
        each if each.check.status == "pass" else replace(each, since=since, since_step=step)
        for name, each in worst.items()
        for since, step in [first[name, each.check.status]]
    ]


def _with_first_moment(timed: TimedCheck, schedule: Schedule, moments: Moments) -> TimedCheck:
    if timed.since is None or timed.since_step is None:
        return timed
    step, since = schedule.steps[timed.since_step - 1], timed.since

    def is_broken(hours: float) -> bool:
        check = moments.at(step, hours).checks.get(timed.check.id)
        return check is not None and check.status == timed.check.status

    earlier = [hours for number, hours in moments.seen if number == step.number and hours < since]
    return replace(timed, since=first_moment(max(earlier), since, is_broken)) if earlier else timed


def _departure_checks(departure: Moment, last: TimedStep) -> Iterator[TimedCheck]:
    """After a step at sea, only damage and the arrival are still to be judged."""
    for check in departure.checks.values():
        is_arrival = check.id.startswith((PREFIX, PASSAGE))
        if is_arrival or last.step.at == "harbour" or check.id.partition(".")[0] in damage_rules(RULES):
            named = check if is_arrival else replace(check, id=f"departure.{check.id}")
            yield TimedCheck(check=named, hours=last.end, step=last.number, on_departure=True)


def _warnings(at_start: Iterable[str], in_order: list[Moment], departure: Moment) -> Iterator[str]:
    """Give each warning once, even if its figures change. Add the time if it does not apply from the start."""
    known = dict.fromkeys(at_start)
    yield from known
    kinds = {_FIGURES.sub("", text) for text in known}
    timed = [(moment.state.time_h, moment.warnings) for moment in in_order]
    for hours, warnings in (*timed, (None, departure.warnings)):
        for text in warnings:
            if text not in known and (kind := _FIGURES.sub("", text)) not in kinds:
                kinds.add(kind)
                when = "On completion: " if hours is None else f"At {duration_in_words(hours)}: " if hours else ""
                yield when + text
            known[text] = None


def _notes(plan: Plan, count: int, *, is_screened: bool) -> Iterator[str]:
    yield (
        f"Evaluated at {count:,} moments: each operation's start, middle and end, every hour, each change of rate, "
        "where a tank becomes slack or stops being so, and wherever a limit could be broken in between."
    )
    if is_screened:
        yield "The GZ curve was left out between like moments that pass each check on it by 20 % or more."
    if any(step.at == "harbour" for step in plan.steps) and (left := sea_only_rules(plan.rules)):
        yield f"Applied at sea, and not to steps in harbour: {in_words(left)}."


def _not_assessed(plan: Plan, schedule: Schedule, final: Result | None) -> Iterator[str]:
    if plan.tanker is None and any(flow.is_cargo_tank for run in schedule.runs for flow in run.flows):
        yield "tanker rates"
    ends_in_harbour = not plan.departure and plan.steps[-1].at == "harbour"
    if ends_in_harbour:
        yield "departure"
    if damage_rules(plan.rules) and (ends_in_harbour or any(step.at == "sea" for step in plan.steps)):
        yield DAMAGE if ends_in_harbour else f"{DAMAGE} during steps at sea"
    if (not plan.departure and plan.condition.arrival) or (final and ARRIVAL in final.not_assessed):
        yield ARRIVAL
