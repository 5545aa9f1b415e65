"""The JSON of a plan. Times that end in `_h` are hours from its start."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import asdict

from loadcalc.model.checks import Check, Status
from loadcalc.model.condition.condition import At
from loadcalc.model.plan.clock import clock
from loadcalc.model.plan.plan import Action
from loadcalc.model.plan.results import HoldTotal, LogLine, PlanResult, State, Worst
from loadcalc.model.plan.schedule import Run


class ChangeData(Struct, frozen=True):
    id: str
    change_t: float
    after_t: float
    stop_ullage_m: float | None


class PhaseData(Struct, frozen=True):
    name: str
    start_h: float
    end_h: float
    rate_t_h: float
    rate_m3_h: float | None


class OperationData(Struct, frozen=True):
    action: Action
    start_h: float
    end_h: float
    mass_t: float
    volume_m3: float | None
    changes: Sequence[ChangeData]
    phases: Sequence[PhaseData]


class StepData(Struct, frozen=True, kw_only=True):
    step: int
    name: str
    at: At
    start_h: float
    end_h: float
    operations: Sequence[OperationData]
    status: Status
    end: State
    worst: Worst


class TimedCheckData(Check, frozen=True, kw_only=True):
    """A check at its worst moment. `since_h` is when it first does not pass."""

    time_h: float
    step: int
    since_h: float | None


class SequenceData(Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc sequence`."""

    ship: str
    plan: str
    condition: str
    status: Status
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    notes: Sequence[str]
    duration_h: float
    start: str | None
    completion: str | None
    water_density_t_m3: float
    holds: Sequence[HoldTotal]
    steps: Sequence[StepData]
    log: Sequence[LogLine]
    states: Sequence[State]
    checks: Sequence[TimedCheckData]


def sequence_data(result: PlanResult) -> SequenceData:
    plan, ends, statuses = result.plan, result.end_states(), result.step_statuses()
    worst = result.worst_states()
    return SequenceData(
        ship=plan.condition.ship.name,
        plan=plan.name,
        condition=plan.condition.name,
        status=result.status,
        warnings=result.warnings,
        not_assessed=result.not_assessed,
        notes=result.notes,
        duration_h=result.schedule.end,
        start=clock(plan, 0.0),
        completion=clock(plan, result.schedule.end),
        water_density_t_m3=plan.water_density,
        holds=result.holds(),
        steps=[
            StepData(
                step=step.number,
                name=step.step.name,
                at=step.step.at,
                start_h=step.start,
                end_h=step.end,
                operations=[_operation_data(run, result.stop_ullages(run)) for run in step.runs],
                status=statuses[step.number],
                end=ends[step.number],
                worst=worst[step.number],
            )
            for step in result.schedule.steps
        ],
        log=result.log_lines(),
        states=result.states,
        checks=[
            TimedCheckData(**asdict(timed.check), time_h=timed.hours, step=timed.step, since_h=timed.unmet_since)
            for timed in result.checks
        ],
    )


def _operation_data(run: Run, ullages: Sequence[float | None]) -> OperationData:
    changes = [
        ChangeData(flow.space.id, flow.mass, flow.after.mass, ullage)
        for flow, ullage in zip(run.flows, ullages, strict=True)
    ]
    phases = [PhaseData(phase.name, phase.start, phase.end, *run.rates(phase)) for phase in run.phases]
    return OperationData(run.operation.action, run.start, run.end, run.mass, run.volume, changes, phases)
