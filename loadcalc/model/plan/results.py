"""What the evaluation of a plan finds."""

from msgspec import Struct

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.plan.plan import Plan
from loadcalc.model.plan.schedule import Schedule
from loadcalc.model.results.result import Result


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


class TimedCheck(Struct, frozen=True, kw_only=True):
    """A check at its worst."""

    check: Check
    hours: float
    step: int
    since: float | None = None  # when it first does not pass
    since_step: int | None = None
    on_departure: bool = False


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
