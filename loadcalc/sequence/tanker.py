"""A tanker's rates against her lines and vents, and her ballast alongside."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import ROUNDING
from loadcalc.model.plan.plan import TankerPractice
from loadcalc.model.plan.pumps import line_rate
from loadcalc.model.plan.schedule import Phase, Run, Schedule, TimedStep
from loadcalc.sequence.phases import STATIC_VELOCITY

_CLAUSE = "Cargo plan"
_INITIAL = Criterion("tanker.initial-velocity", "Initial speed in the line", _CLAUSE, "m/s")
_LINES = Criterion("tanker.line-velocity", "Speed in the lines", _CLAUSE, "m/s")
_VENTS = Criterion("tanker.vent-rate", "Loading rate, to the venting", _CLAUSE, "m3/h")
_TANK_VENT = Criterion("tanker.tank-vent-rate", "Rate into one tank", _CLAUSE, "m3/h")
_TOPPING_OFF = Criterion("tanker.topping-off-rate", "Topping-off rate", _CLAUSE, "m3/h")
_BALLAST = Criterion("tanker.ballast-fill", "Ballasting alongside", _CLAUSE, "%")

_Working = tuple[Run, Phase]


def tanker_checks(step: TimedStep, tanker: TankerPractice) -> Iterator[tuple[float, Check]]:
    """Each check with its time. Operations that run at once share the lines and the vents."""
    phases = [
        (run, phase) for run in step.runs if any(flow.is_cargo_tank for flow in run.flows) for phase in run.phases
    ]
    times = sorted({time for _, phase in phases for time in (phase.start, phase.end)})
    for start, end in pairwise(times):
        if end - start > ROUNDING:
            working = [(run, phase) for run, phase in phases if phase.start < (start + end) / 2 < phase.end]
            for check in (*_line_checks(working, tanker), *_filling_checks(working, tanker)):
                yield start, check
    if step.step.at == "harbour":
        yield from _ballast_checks(step, tanker.max_ballast_fill)


def _rate(run: Run, phase: Phase) -> float:
    return (run.volume or 0.0) * phase.pace


def _missing(key: str) -> str:
    return f"the plan has no {key} under `tanker`"


def _line_checks(working: Sequence[_Working], tanker: TankerPractice) -> Iterator[Check]:
    per_line = tanker.line_diameter and line_rate(tanker.line_diameter, velocity=1.0)
    ashore = sum(_rate(*each) for each in working if each[0].operation.action != "transfer")
    initial = [_rate(*each) for each in working if each[1].name == "initial" and tanker.static_accumulator]
    if ashore and per_line:
        yield _LINES.at_most(tanker.max_velocity, ashore / tanker.lines / per_line, f"{ashore:,.0f} m3/h")
    elif ashore:
        yield _LINES.not_checked(_missing("line_diameter"), tanker.max_velocity, "max")
    if initial and per_line:
        # All of one operation's flow may take one line.
        rate = max(*initial, sum(initial) / tanker.lines)
        yield _INITIAL.at_most(STATIC_VELOCITY, rate / per_line, f"{rate:,.0f} m3/h in one line")
    elif initial:
        yield _INITIAL.not_checked(_missing("line_diameter"), STATIC_VELOCITY, "max")


def _filling_checks(working: Sequence[_Working], tanker: TankerPractice) -> Iterator[Check]:
    rates = {flow.space.id: flow.volume * phase.pace for run, phase in working for flow in run.filled_cargo_tanks}
    if not rates:
        return
    if tanker.vent_capacity:
        yield _VENTS.at_most(tanker.vent_capacity, round(sum(rates.values()), 6))
    if tanker.tank_vent_capacity:
        fastest = max(rates, key=rates.__getitem__)
        yield _TANK_VENT.at_most(tanker.tank_vent_capacity, round(rates[fastest], 6), f"into {fastest}")
    elif not tanker.vent_capacity:
        yield _VENTS.not_checked(_missing("vent_capacity"), bound="max")
    for run, phase in working:
        if any(flow.share_at(tanker.topping_off_from) < phase.share_after - 1e-6 for flow in run.filled_cargo_tanks):
            if tanker.topping_off_rate:
                yield _TOPPING_OFF.at_most(tanker.topping_off_rate, round(_rate(run, phase), 6))
            else:
                yield _TOPPING_OFF.not_checked(_missing("topping_off_rate"), bound="max")


def _ballast_checks(step: TimedStep, most: float) -> Iterator[tuple[float, Check]]:
    """The limit guards against overflowing, so it is on tanks being filled, not on those that arrive full."""
    for run in step.runs:
        for flow in run.flows:
            if (run.is_ballast or flow.group == "ballast") and (flow.volume > 0 or flow.flushed):
                fill = 100 * (flow.after.volume or 0.0) / flow.space.capacity
                check = _BALLAST.at_most(most, fill, f"in {flow.space.id}")
                if check.status == "fail":
                    yield (run.time_of(max(0.0, flow.share_at(most))) if flow.volume else run.start), check
                else:
                    yield run.end, check


def tanker_warnings(schedule: Schedule) -> list[str]:
    """Deballasting belongs between the start of loading and the last topping off."""
    loading = [run for run in schedule.runs if run.filled_cargo_tanks and run.operation.action == "load"]
    deballasting = [
        run
        for step in schedule.steps
        for run in step.runs
        if step.step.at == "harbour" and run.operation.action == "deballast"
    ]
    if not loading or not deballasting:
        return []
    warnings = []
    if min(run.start for run in deballasting) < min(run.start for run in loading) - ROUNDING:
        warnings.append("Deballasting starts before loading does.")
    last = max(loading, key=lambda run: run.end).phases[-1]
    if last.name == "topping-off" and any(
        run.start < last.end and run.end > last.start + ROUNDING for run in deballasting
    ):
        warnings.append("Deballasting goes on during the last topping off; it should be finished by then.")
    return warnings
