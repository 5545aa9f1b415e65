"""What the evaluation of a plan finds."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from operator import attrgetter

from msgspec import Struct
from msgspec.structs import asdict

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.plan.clock import clock
from loadcalc.model.plan.plan import NamedWeight, Plan
from loadcalc.model.plan.schedule import Flow, Run, Schedule, key_of
from loadcalc.model.results.result import Result
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.stop_ullage import stop_ullage

_WORST_FIRST: tuple[Status, ...] = ("fail", "incomplete", "pass")


class State(Struct, frozen=True, kw_only=True):
    """The ship at one moment. Field names are the keys of the JSON result; None where she cannot be calculated."""

    time_h: float
    step: int
    at: str
    status: Status
    cargo_t: float
    ballast_t: float
    displacement_t: float | None = None
    extreme_draft_aft_m: float | None = None
    extreme_draft_mid_m: float | None = None
    extreme_draft_fwd_m: float | None = None
    trim_m: float | None = None
    heel_deg: float | None = None
    gm_m: float | None = None
    air_draft_m: float | None = None
    max_shear_percent: float | None = None
    max_bending_percent: float | None = None


class Worst(Struct, frozen=True, kw_only=True):
    """The worst of each figure over several states, each at its own moment. Trim and heel keep their signs."""

    least_draft_aft_m: float | None
    least_draft_fwd_m: float | None
    greatest_draft_m: float | None
    greatest_trim_m: float | None
    greatest_heel_deg: float | None
    least_gm_m: float | None
    max_shear_percent: float | None
    max_bending_percent: float | None


def worst_of(states: Sequence[State]) -> Worst:
    def known(*names: str) -> list[float]:
        return [value for state in states for name in names if (value := getattr(state, name)) is not None]

    return Worst(
        least_draft_aft_m=min(known("extreme_draft_aft_m"), default=None),
        least_draft_fwd_m=min(known("extreme_draft_fwd_m"), default=None),
        greatest_draft_m=max(known("extreme_draft_aft_m", "extreme_draft_fwd_m"), default=None),
        greatest_trim_m=max(known("trim_m"), key=abs, default=None),
        greatest_heel_deg=max(known("heel_deg"), key=abs, default=None),
        least_gm_m=min(known("gm_m"), default=None),
        max_shear_percent=max(known("max_shear_percent"), default=None),
        max_bending_percent=max(known("max_bending_percent"), default=None),
    )


class _ClockedState(State, frozen=True):
    # These are not keyword-only, so they come first in the JSON and the CSV.
    time_h: float
    clock: str | None


class LogLine(_ClockedState, frozen=True, kw_only=True):
    """One line of the hourly log. Each rate is the mean since the line before, and is negative when going out."""

    cargo_change_t: float  # since the start
    cargo_rate_t_h: float | None
    ballast_rate_t_h: float | None


class TimedCheck(Struct, frozen=True, kw_only=True):
    """A check at its worst."""

    check: Check
    hours: float
    step: int
    since: float | None = None  # when it first does not pass
    since_step: int | None = None
    on_departure: bool = False

    @property
    def unmet_since(self) -> float | None:
        """Hours from the start when the check first does not pass; None if it always passes."""
        return self.hours if self.on_departure and self.check.status != "pass" else self.since


class HoldTotal(Struct, frozen=True):
    """What a plan does to a hold or a cargo tank in all. `pours` counts the operations on it."""

    id: str
    before_t: float
    change_t: float
    after_t: float
    pours: int


class PlanResult(Struct, frozen=True, kw_only=True):
    plan: Plan
    schedule: Schedule
    start: Result  # of the condition as its file has it, before any rule
    final: Result | None  # None if it cannot be calculated
    states: tuple[State, ...]  # every one that was evaluated, in order
    log: tuple[State, ...]  # those at each hour, and at the end
    checks: tuple[TimedCheck, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    not_assessed: tuple[str, ...]

    @property
    def status(self) -> Status:
        return overall_status(each.check for each in self.checks)

    def holds(self) -> list[HoldTotal]:
        """Each hold and cargo tank that is worked, in the ship's order; then each weight in no one hold."""
        ship, flows = self.plan.condition.ship, [flow for run in self.schedule.runs for flow in run.flows]
        weights = {flow.space.id: flow.space for flow in flows if isinstance(flow.space, NamedWeight)}
        totals = []
        for space in list[Tank | Hold]([*ship.holds.values(), *ship.tanks.values(), *weights.values()]):
            if own := [flow for flow in flows if flow.group == "cargo" and _totalled_in(flow.space) == key_of(space)]:
                before, change = self._at_start(space, own[0]), sum(flow.mass for flow in own)
                totals.append(HoldTotal(space.id, before, change, round(before + change, 9) + 0.0, len(own)))
        return totals

    def _at_start(self, space: Tank | Hold, first: Flow) -> float:
        if type(space) is not Hold:
            return first.before.mass
        condition = self.plan.condition
        bulk = condition.holds[space.id].mass if space.id in condition.holds else 0.0
        return bulk + sum(each.mass for each in condition.weights if each.hold == space.id)

    def end_states(self) -> dict[int, State]:
        """The state at the end of each step, by step number."""
        return {state.step: state for state in self.states}

    def stop_ullages(self, run: Run) -> list[float | None]:
        """For each flow, what its gauge will read when the operation ends, at her trim at that moment."""
        trim = min(self.states, key=lambda state: abs(state.time_h - run.end)).trim_m
        lbp = self.plan.condition.ship.particulars.lbp
        return [stop_ullage(flow.space, flow.after.volume, trim, lbp) for flow in run.flows]

    def worst_states(self) -> dict[int, Worst]:
        """The worst figures of each step, by step number."""
        return {step: worst_of(list(states)) for step, states in groupby(self.states, attrgetter("step"))}

    def step_statuses(self) -> dict[int, Status]:
        """The worst status at any moment of each step, by step number."""
        found: dict[int, set[str]] = {}
        for state in self.states:
            found.setdefault(state.step, set()).add(state.status)
        for timed in self.checks:
            if not timed.on_departure:
                for step in (timed.step, timed.since_step or timed.step):
                    found[step].add(timed.check.status.replace("not-checked", "incomplete"))
        return {step: next(status for status in _WORST_FIRST if status in found[step]) for step in found}

    def log_lines(self) -> list[LogLine]:
        first, lines = self.log[0], []
        for earlier, state in pairwise([first, *self.log]):
            hours = state.time_h - earlier.time_h
            lines.append(
                LogLine(
                    **asdict(state),
                    clock=clock(self.plan, state.time_h),
                    cargo_change_t=state.cargo_t - first.cargo_t,
                    cargo_rate_t_h=(state.cargo_t - earlier.cargo_t) / hours if hours else None,
                    ballast_rate_t_h=(state.ballast_t - earlier.ballast_t) / hours if hours else None,
                )
            )
        return lines


def _totalled_in(space: Tank | Hold) -> tuple[type, str]:
    return (Hold, space.holds[0]) if isinstance(space, NamedWeight) and len(space.holds) == 1 else key_of(space)
