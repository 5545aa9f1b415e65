"""From two conditions to a plan that passes, or to the checks that are in its way."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.plan.berth import Berth, WrittenStep
from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.plan.plan import Plan, Step
from loadcalc.model.plan.results import PlanResult, TimedCheck
from loadcalc.model.plan.schedule import TimedStep
from loadcalc.model.progress import counting
from loadcalc.model.rule_book import Scope
from loadcalc.pipeline import run_stages
from loadcalc.planning.bounds import DATA_RANGE, falls_short, is_unknown
from loadcalc.planning.sailing import Judged, as_she_lies, as_she_sails
from loadcalc.planning.slopes import Floats
from loadcalc.sequence.assessment import assess_plan
from loadcalc.sequence.inventory import stock_of, with_stocks
from loadcalc.sequence.moments import Moments
from loadcalc.sequence.proposal.cargo import stations_of, stowage_keys
from loadcalc.sequence.proposal.estimate import Estimate
from loadcalc.sequence.proposal.exchange import LIST, Exchange
from loadcalc.sequence.proposal.pumps import ballast_rate, hours_per_tonne
from loadcalc.sequence.proposal.remarks import differences, own_rules, with_its_source
from loadcalc.sequence.proposal.search import Effort, Route, Search
from loadcalc.sequence.proposal.steps import steps_of
from loadcalc.sequence.proposal.views import View, binding_checks, doubts_of, said_of, views_of
from loadcalc.sequence.proposal.work import Work, work_between

_EFFORTS = (
    Effort(quick_enough=1.03),
    Effort(is_backward=True, quick_enough=1.03),
    Effort(pieces=14, caution=0.4, tanks_together=False, quick_enough=1.08),
    Effort(pieces=14, caution=0.4, is_backward=True, quick_enough=1.08),
    Effort(pieces=12, caution=0.3, with_detours=True, quick_enough=1.12),
    Effort(pieces=12, caution=0.3, with_detours=True, is_backward=True, tanks_together=False),
    Effort(pieces=24, caution=0.1, width=30, with_detours=True),
    Effort(pieces=24, caution=0.1, width=30, with_detours=True, is_backward=True),
)
_ROUNDS = 5  # of proposing and checking
_BEYOND_DATA = Criterion(DATA_RANGE, "Draft and trim within the ship's data", "Range of her data", "")
_HEAVY_LIST = Criterion(LIST, "List", "Good practice", "deg")
_EVEN_NOTE = "Strength was not assessed, so the cargo is kept evenly spread at every step."
_NO_ORDER = "no order of work was found that keeps to it"


class Proposal(Struct, frozen=True, kw_only=True):
    """A plan with its assessment, or else the checks that are in the way."""

    head: Plan
    text: str | None = None
    result: PlanResult | None = None
    limited_by: Sequence[Check] = ()
    not_assessed: Sequence[str] = ()


def propose_plan(berth: Berth, end: Condition, *, loaders: int = 1, is_exchange: bool = False) -> Proposal:
    """Find the steps from the berth's starting condition to `end`.

    Args:
        berth: The starting condition, the limits and the rates.
        end: The condition to reach.
        loaders: How many holds may be worked at once, each at the cargo rate.
        is_exchange: Empty and refill every ballast tank that has water.

    Raises:
        InputError: The conditions differ in more than cargo and ballast, or a rate is missing.
    """
    start, final = _resolved(berth.head.condition), _resolved(end)
    if "zone" in end.lines and end.zone != start.zone and "zone" not in berth.keys:
        berth.keys["zone"], berth.head = end.zone, replace(berth.head, zone=end.zone)
    work = _work(berth, start, final, is_exchange=is_exchange)
    proposer = _Proposer(berth, work, end)
    if proposer.at_the_ends:
        return proposer.without_plan(proposer.at_the_ends)
    return proposer.exchange() if is_exchange else proposer.sequence(loaders)


def _resolved(condition: Condition) -> Condition:
    try:
        return run_stages(condition, Scope.INTACT).condition
    except InputError as error:
        raise error.located(condition.file, condition.loads_line) from None


def _work(berth: Berth, start: Condition, end: Condition, *, is_exchange: bool) -> Work:
    work = work_between(berth.head, start, end, is_exchange=is_exchange)
    if is_exchange and work.at == "harbour":
        message = f"the cargo differs from that in {start.file}; an exchange is made at sea, so keep the cargo the same"
        raise InputError(Problem(message, end.file, end.loads_line))
    if not any(parcel.change or (is_exchange and parcel.before.mass) for parcel in work.parcels):
        remedy = "she has no ballast to exchange" if is_exchange else "for a ballast exchange, add --exchange"
        raise InputError(Problem(f"this has the same cargo and ballast as the start; {remedy}", end.file))
    if is_exchange or any(parcel.change and not parcel.is_cargo for parcel in work.parcels):
        ballast_rate(work)
    named = "Ballast exchange" if is_exchange else f"{start.name} to {end.name}"
    berth.keys = {"name": named} | berth.keys
    loaded = [parcel for parcel in work.parcels if parcel.is_cargo and parcel.change > 0]
    stowages = [stowage_keys(parcel) if parcel.density else {} for parcel in loaded]
    if loaded and not berth.head.cargo_density and all(each == stowages[0] for each in stowages):
        berth.keys |= stowages[0]
        return replace(work, head=replace(work.head, cargo_density=loaded[0].density))
    return work


class _Proposer:
    def __init__(self, berth: Berth, work: Work, end: Condition) -> None:
        self._berth, self._work, self._end = berth, work, end
        self._views = views_of(work, end, is_water_given="water_density" in berth.keys)
        self._bases: list[Condition] = []
        self._not_assessed: Sequence[str] = ()
        self._final: Judged | None = None
        found = [each for view in self._views for each in self._at_both_ends(view)]
        self._checks = {LIST: _HEAVY_LIST.failed("")} | {check.id: check for check in found}
        self._unknown = {check.id for check in found if is_unknown(check)}
        broken: dict[str, Check] = {}
        for check in filter(falls_short, found):
            broken.setdefault(check.id, check)
        self.at_the_ends = list(broken.values())

    def _at_both_ends(self, view: View) -> list[Check]:
        work, end = self._work, self._end
        moments, stocks = Moments(replace(work.head, water_density=view.water), view.start), work.stocks(work.last)
        self._bases.append(basis := moments.basis(work.at))
        first = TimedStep(number=0, step=Step(at=work.at), start=0.0, end=0.0, runs=(), changed={})
        last = replace(first, number=1, changed=stocks)
        found = {
            "at the start": list(moments.at(first, 0.0).checks.values()),
            "at the end": list(moments.at(last, 0.0).checks.values()),
        }
        self._not_assessed = self._not_assessed or tuple(moments.not_assessed)
        if end.deflection or basis.hog_beyond_estimate is not None:
            with suppress(InputError):  # beyond her data, which the end has shown already
                bent = replace(with_stocks(basis, stocks), deflection=end.deflection)
                found["at the end, with her hog or sag"] = list(binding_checks(as_she_lies(bent)))
        if work.head.departure:
            found["on departure"] = list(moments.final(last, sails=True)[0].checks.values())
        if work.head.departure and view.water == work.head.water_density:
            # The plan knows only the rules of the start, so the final condition is also judged by its own.
            if view.start is not work.start:
                weights = (*end.weights, *view.start.weights[len(work.start.weights) :])
                end = replace(
                    end, weights=weights, hog_beyond_estimate=basis.hog_beyond_estimate, observed=None, expected=()
                )
            sailing = as_she_sails(replace(end, at="sea"))
            self._final = self._final or sailing
            found["on departure"] += binding_checks(sailing)
        return [said_of(check, when, view.words) for when, checks in found.items() for check in checks]

    def _assessed(self, steps: Sequence[WrittenStep]) -> tuple[PlanResult, list[TimedCheck]]:
        """The plan as written, and what it breaks in the first view that it does not pass."""
        plan = self._berth.plan(steps)
        result = assess_plan(plan)
        broken = self._broken(result)
        for view in self._views[1:]:
            if not broken:
                seen = self._broken(assess_plan(replace(plan, condition=view.start), floating_in=view.water))
                broken = [replace(each, check=said_of(each.check, view.words)) for each in seen]
        return result, broken

    def without_plan(self, obstacles: Sequence[Check]) -> Proposal:
        head = replace(self._work.head, name=str(self._berth.keys["name"]))
        obstacles = [with_its_source(check, head.condition, self._end) for check in obstacles]
        return Proposal(head=head, limited_by=obstacles, not_assessed=self._not_assessed)

    def _named(self, names: Iterable[str]) -> list[Check]:
        found = (self._checks.get(name) or _BEYOND_DATA.failed("") for name in names)
        return list({each.id: replace(each.left_open(_NO_ORDER), status="fail") for each in found}.values())

    def _broken(self, result: PlanResult) -> list[TimedCheck]:
        """A check that lacks data at an end, or a key of the berth, does not stand in the way: no order could help."""

        def lacks_data(timed: TimedCheck) -> bool:
            name = timed.check.id
            return is_unknown(timed.check) and (
                timed.on_departure or name in self._unknown or name.startswith(("tanker.", "observed."))
            )

        return [each for each in result.checks if each.check.status != "pass" and not lacks_data(each)]

    def _answer(self, steps: Sequence[WrittenStep], result: PlanResult, notes: Sequence[str]) -> Proposal:
        own = {each.check.id.removeprefix("departure.") for each in result.checks}
        unjudged = [
            f"In the final condition, {check.title} is not checked: {check.reason}."
            for check in (self._final.checks if self._final else ())
            if is_unknown(check) and check.id not in own
        ]
        unjudged += doubts_of(self._final) if self._final else []
        end = _resolved(self._end)
        notes = (*notes, *dict.fromkeys(view.note for view in self._views if view.note), *own_rules(result.plan, end))
        warnings = (*self._work.head.warnings, *result.warnings, *unjudged, *differences(result, end))
        result = replace(result, warnings=warnings, notes=(*notes, *result.notes))
        return Proposal(head=result.plan, text=self._berth.text(steps), result=result)

    def sequence(self, loaders: int) -> Proposal:
        work, obstacles = self._work, list[Check]()
        estimate = Estimate(work, self._bases, self._unknown)
        shear = self._checks.get("strength.shear")
        keeps_even = shear is None or is_unknown(shear)
        for _ in range(_ROUNDS):
            route, names = self._route(estimate, loaders, keeps_even=keeps_even)
            if route is None:
                return self.without_plan(obstacles or self._named(names))
            steps = list(steps_of(route, work))
            result, broken = self._assessed(steps)
            if not broken:
                return self._answer(steps, result, [_EVEN_NOTE] if keeps_even and work.at == "harbour" else [])
            obstacles = [each.check for each in broken]
            if any(each.on_departure or each.check.id.startswith(("tanker.", "observed.")) for each in broken):
                break  # the order of work does not change these
            estimate.learn([each.id for each in obstacles], self._loadings(result, broken))
        return self.without_plan(obstacles)

    def _route(self, estimate: Estimate, loaders: int, *, keeps_even: bool) -> tuple[Route | None, list[str]]:
        """The best route of as many efforts as it takes; or the checks that ended the most tries."""
        work, best, obstacles = self._work, None, Counter[str]()
        pumping = sum(abs(each.change) * hours for each, hours in zip(work.parcels, hours_per_tonne(work), strict=True))
        for effort in counting(_EFFORTS, "Search"):
            stations = stations_of(work, self._berth, effort.pieces, pumping, tanks_together=effort.tanks_together)
            at_once = loaders if any(parcel.is_hold for parcel in work.parcels) else 1
            search = Search(work, stations, estimate, effort, at_once, keeps_even=keeps_even)
            route, obstacles = search.run(), search.obstacles
            if route and (best is None or route.cost < best.cost):
                best = route
            if best and best.hours <= effort.quick_enough * best.least_hours:
                break
        most = max(obstacles.values(), default=0)
        return best, [name for name, count in obstacles.most_common(3) if count > most / 4] or [DATA_RANGE]

    def _loadings(self, result: PlanResult, broken: Sequence[TimedCheck]) -> list[Floats]:
        """At the worst moment of each broken check, and at some others of the plan."""
        moments = [(each.step, each.hours) for each in broken]
        moments += [(state.step, state.time_h) for state in result.states[:: 1 + len(result.states) // 25]]
        stocks = (result.schedule.steps[step - 1].stocks_at(hours) for step, hours in moments)
        work = self._work
        return [
            np.array([stock_of(parcel.spaces[0], work.start, each).mass for parcel in work.parcels]) for each in stocks
        ]

    def exchange(self) -> Proposal:
        exchange, obstacles = Exchange(self._work, self._bases, self._unknown), list[Check]()
        for _ in range(2 * _ROUNDS):
            if (turns := exchange.turns()) is None:
                return self.without_plan(obstacles or self._named(exchange.obstacles))
            owners, steps = zip(*exchange.steps(turns), strict=True)
            result, broken = self._assessed(steps)
            if not broken:
                flushed = [
                    space.id
                    for run in result.schedule.runs
                    if run.operation.action == "flow-through"
                    for space in run.operation.receivers
                ]
                notes = [
                    f"Flowed through, because no way was found to empty them within the limits: {', '.join(flushed)}."
                ]
                return self._answer(steps, result, notes if flushed else [])
            obstacles = [each.check for each in broken]
            exchange.banned.update(
                owners[step - 1] for each in broken for step in (each.step, each.since_step or each.step)
            )
        return self.without_plan(obstacles)
