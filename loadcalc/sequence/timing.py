"""Lays a plan's operations out in time, and refuses those that cannot be done."""

from msgspec.structs import replace

from loadcalc.files.plan.rates import LONGEST
from loadcalc.model.condition.condition import Condition
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.plan.clock import duration_in_words
from loadcalc.model.plan.plan import Operation, Plan, Step
from loadcalc.model.plan.schedule import Run, Schedule, Stocks, TimedStep, key_of
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.sequence.flows import Mover
from loadcalc.sequence.phases import phases_of


def schedule_of(plan: Plan, start: Condition) -> Schedule:
    """`start` has plain volumes in its tanks."""
    return _Scheduler(plan, start).schedule()


class _Scheduler:
    def __init__(self, plan: Plan, start: Condition) -> None:
        self._plan, self._start = plan, start
        self._changed: Stocks = {}
        self._fullest: dict[str, float] = {}  # m3, by tank
        self._named: dict[tuple[type, str], Run] = {}  # the last operation to name each space
        self._busy: dict[tuple[type, str], Run] = {}  # and the last to move anything in each place
        self._refused: set[tuple[type, str]] = set()  # what is in these is unknown, so no more is said of them
        self._problems: list[Problem] = []
        self._warnings: list[str] = []
        self._last_discharge = next((step for step in reversed(plan.steps) if _discharges_liquid(step)), None)

    def schedule(self) -> Schedule:
        steps: list[TimedStep] = []
        for number, step in enumerate(self._plan.steps, 1):
            steps.append(self._timed(number, step, steps[-1].end if steps else 0.0))
            if steps[-1].end > LONGEST:
                message = f"by the end of this step the plan has run for over {LONGEST:,.0f} h; check the rates"
                raise InputError(*self._problems, Problem(message, self._plan.file, step.line))
        if self._problems:
            raise InputError(*self._problems)
        return Schedule(tuple(steps), tuple(dict.fromkeys(self._warnings)))

    def _timed(self, number: int, step: Step, start: float) -> TimedStep:
        changed, runs = dict(self._changed), list[Run]()
        for operation in step.operations:
            places = {_place(space) for space in (*operation.sources, *operation.receivers)}
            follows = runs[-1].end if runs else start
            begins = follows if operation.after is None else start + operation.after
            try:
                if places.isdisjoint(self._refused):
                    runs.append(self._run(operation, step, begins))
                    continue
            except ValueError as error:
                message = f"step {number}, at {duration_in_words(begins)}: {error}"
                self._problems.append(Problem(message, self._plan.file, operation.line))
            self._refused |= places
        end = max((run.end for run in runs), default=start) + step.wait
        return TimedStep(number=number, step=step, start=start, end=end, runs=tuple(runs), changed=changed)

    def _run(self, operation: Operation, step: Step, begins: float) -> Run:
        named = (*operation.sources, *operation.receivers)
        for space in named:
            _refuse_overlap(space, self._named.get(key_of(space)), begins)
        mover = Mover(operation, step.at, self._plan, self._start, self._changed)
        run = mover.run()
        for flow in run.flows:
            _refuse_overlap(flow.space, self._busy.get(_place(flow.space)), begins)
            self._fullest[flow.space.id] = max(self._fullest.get(flow.space.id, 0.0), flow.before.volume or 0.0)
        fullest = sum(self._fullest[flow.space.id] for flow in run.flows)
        phases = phases_of(run, begins, self._plan, fullest, is_last_discharge=step is self._last_discharge)
        if not phases or phases[-1].end - begins < 1e-6:
            raise ValueError("this moves next to nothing; check its quantity and its rate")
        run = replace(run, phases=phases)
        for flow in run.flows:
            self._changed[key_of(flow.space)] = flow.after
            self._busy[_place(flow.space)] = run
        self._named.update((key_of(space), run) for space in named)
        self._warnings += [str(Problem(text, self._plan.file, operation.line)) for text in mover.warnings]
        return run


def _refuse_overlap(space: Tank | Hold, earlier: Run | None, begins: float) -> None:
    if earlier and earlier.end > begins + ROUNDING:
        raise ValueError(
            f"{space.id} is being worked by the operation on line {earlier.operation.line} until "
            f"{duration_in_words(earlier.end)}; add `after: previous`, or move this to the next step"
        )


def _place(space: Tank | Hold) -> tuple[type, str]:
    """A hold that takes ballast is one place under either name."""
    return (Hold, space.hold) if isinstance(space, Tank) and space.hold else key_of(space)


def _discharges_liquid(step: Step) -> bool:
    drawn = (space for each in step.operations if each.action == "discharge" for space in each.sources)
    return any(isinstance(space, Tank) and space.group == "cargo" for space in drawn)
