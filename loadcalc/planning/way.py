"""The order in which to work an answer's moves, with the ship judged on the way.

An order is safe if no check stands worse on the way than at the start, and she never falls over to her other side.
"""

from collections.abc import Iterator, Sequence
from math import ceil

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import At
from loadcalc.model.errors import InputError
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import PENDING, RULES, WEATHER, Scope, sea_only_rules
from loadcalc.pipeline import calculate_within
from loadcalc.planning.spaces import Space, TankSpace, with_masses

_CALCULATED = Criterion("data-range", "The ship's data do not reach", "", "")
_FALLS_OVER = Criterion("afloat.falls-over", "She falls over to her other side", "", "")
_PASSED_THROUGH = "limits.barred-fill"  # a barred range is for sailing in; it has to be pumped through
_NOT_TO_WORSEN = (
    "strength.",
    "limits.max-shear",
    "limits.max-bending",
    "load-line.",
    "limits.max-draft",
    "limits.min-under-keel-clearance",
)
_BETWEEN_STATES = 0.03  # of the displacement: the most that is moved between two states that are judged
_MOST_INTERVALS = 8
_GRID = (0.001, *(number / 100 for number in range(1, 100, 2)), 0.999)  # of a step
_WHOLE_CARGO = 0.1  # of the displacement: so much is not loaded one space at a time
_ON_HER_SIDE = 1.0  # degrees

_Step = tuple[int, ...]  # the spaces that are worked together


class Fault(Struct, frozen=True):
    """A check as it stands on the way, while these spaces are worked."""

    check: Check
    ids: tuple[str, ...]


class WorstOnTheWay(Struct, frozen=True, kw_only=True):
    """The worst figures from start to finish. Field names are the keys of the JSON result."""

    at: At  # which limits were applied
    heel_deg: float | None  # None if she has no angle of rest
    gm_m: float
    trim_m: float
    max_shear_percent: float | None
    max_bending_percent: float | None


class Way(Struct, frozen=True, kw_only=True):
    steps: tuple[tuple[str, ...], ...]  # ids; those of one step are worked together, and finish together
    worst: WorstOnTheWay
    trims: tuple[float, ...] = ()  # m, at the end of each step
    faults: tuple[Fault, ...] = ()  # why no safe order was found
    worsened: tuple[Fault, ...] = ()  # failed at the start, and is further over its limit on the way


class _Walk(Struct):
    steps: list[_Step] = []
    states: list[Result] = []
    faults: list[Fault] = []
    worsened: list[Fault] = []
    trims: list[float] = []


def find_way(start: Result, spaces: Sequence[Space], masses: Sequence[float], at: At) -> Way:
    """Find a safe order in which to bring `spaces` to `masses`, t, within the limits that hold `at` sea or in harbour.

    If none is found, the way has `faults`, and its steps are the first order that was tried.
    """
    return _Finder(start, spaces, masses, at).way()


class _Finder:
    def __init__(self, start: Result, spaces: Sequence[Space], masses: Sequence[float], at: At) -> None:
        left_out = [] if at == "sea" else [WEATHER, *sea_only_rules(start.condition.rules)]
        rules = tuple(rule for rule in start.condition.rules if rule not in left_out)
        self._basis = replace(start.condition, at=at, rules=rules, arrival=None)
        moved = [(space, mass) for space, mass in zip(spaces, masses, strict=True) if mass != space.mass]
        self._spaces, self._ends = [space for space, _ in moved], [mass for _, mass in moved]
        self._known: dict[tuple[float, ...], Result | str] = {}
        self._start = calculate_within(self._basis, Scope.EVERYTHING, is_trial=True)
        self._at_start = {check.id: check for check in self._start.checks}
        self._lolls = self._start.stability.gm_m < 0

    def way(self) -> Way:
        walks = []
        for steps in dict.fromkeys(self._groupings()):
            walks.append(walk := self._ordered(steps))
            if not (walk.faults or walk.worsened):
                break
        walk = min(walks, key=lambda each: (bool(each.faults), bool(each.worsened and not each.faults)))
        return Way(
            steps=tuple(self._ids(step) for step in walk.steps),
            worst=_worst([self._start, *walk.states], self._basis.at),
            trims=tuple(walk.trims),
            faults=tuple(walk.faults),
            worsened=tuple(walk.worsened),
        )

    def _groupings(self) -> Iterator[tuple[_Step, ...]]:
        """The ways to group the moves into steps, from the one that is easiest to work."""
        everything = tuple(range(len(self._spaces)))
        singly, together = tuple((at,) for at in everything), (everything,) if everything else ()
        is_cargo = all(getattr(space.compartment, "group", "cargo") == "cargo" for space in self._spaces)
        if self._lolls:
            yield singly
        elif is_cargo and self._moved(everything) > _WHOLE_CARGO * self._start.totals.displacement_t:
            yield from (together, self._balanced(), singly)
        else:
            yield from (self._balanced(), together, singly)

    def _balanced(self) -> tuple[_Step, ...]:
        """Each move, with the nearest other that takes away most of its heeling moment."""
        left = sorted(range(len(self._spaces)), key=lambda at: -abs(self._moment((at,), "tcg_m")))
        steps = []
        while left:
            first = left.pop(0)
            alone = abs(self._moment((first,), "tcg_m"))
            partners = [at for at in left if abs(self._moment((first, at), "tcg_m")) < 0.7 * alone]
            partners.sort(key=lambda at: abs(self._arm(at, "lcg_m") - self._arm(first, "lcg_m")))
            steps.append(tuple(sorted((first, *partners[:1]))))
            left = [at for at in left if at not in partners[:1]]
        return tuple(steps)

    def _ordered(self, steps: Sequence[_Step]) -> _Walk:
        """Take each time the most helpful step that is safe."""
        whole, left, here = _Walk(), list(steps), self._start
        while left:
            done = {at for step in whole.steps for at in step}
            left.sort(key=lambda step: self._rank(step, here))
            tried = []
            for step in left[: 1 if whole.faults else None]:
                tried.append(walk := self._walked(step, done, here))
                if not (walk.faults or walk.worsened):
                    break
            walk = min(tried, key=lambda each: (bool(each.faults), bool(each.worsened and not each.faults)))
            left.remove(walk.steps[0])
            whole.steps += walk.steps
            whole.states += walk.states
            whole.faults = whole.faults or walk.faults
            whole.worsened += walk.worsened
            here = walk.states[-1] if walk.states else here
            whole.trims.append(here.floating.trim_m)
        return whole

    def _rank(self, step: _Step, here: Result) -> tuple[float, ...]:
        """In a loll, the centreline and the low side come first. Otherwise, whatever keeps her upright and level."""
        totals, heeling = here.totals, self._moment(step, "tcg_m")
        added = sum(self._ends[at] - self._spaces[at].mass for at in step)
        rise = self._moment(step, "vcg_m") - added * totals.vcg_m
        if here.stability.gm_m < 0:
            toward_low_side = heeling * (here.floating.heel_deg or 1.0)
            return rise > 0, toward_low_side < 0, abs(heeling) > 0, rise
        stiffness = totals.displacement_t * max(here.stability.gm_m, 0.15)
        degrees = 57.3 * abs(totals.tcg_m * totals.displacement_t + heeling) / stiffness
        trimming = (self._moment(step, "lcg_m") - added * here.hydrostatics.lcf_m) / 100 / here.hydrostatics.mtc_tm_cm
        return round(degrees), abs(here.floating.trim_m - trimming)

    def _walked(self, step: _Step, done: set[int], before: Result) -> _Walk:
        walk, ids = _Walk([step]), self._ids(step)
        for share in self._shares(step):
            masses = tuple(
                _part_way(space, end, share if at in step else at in done)
                for at, (space, end) in enumerate(zip(self._spaces, self._ends, strict=True))
            )
            if isinstance(state := self._state(masses), str):
                walk.faults.append(Fault(_CALCULATED.not_checked(state), ids))
                continue
            if _falls_over(before, state):
                walk.faults.append(Fault(_FALLS_OVER.failed("her GM is negative"), ids))
            walk.faults += [Fault(check, ids) for check in state.checks if self._is_new_fault(check)]
            walk.worsened += [Fault(check, ids) for check in state.checks if self._is_worsened(check)]
            walk.states.append(before := state)
        return replace(walk, faults=_worst_of_each(walk.faults), worsened=_worst_of_each(walk.worsened))

    def _shares(self, step: _Step) -> list[float]:
        """How far through the step she is judged: evenly, and where each free surface starts, peaks and stops."""
        intervals = ceil(self._moved(step) / (_BETWEEN_STATES * self._start.totals.displacement_t))
        intervals = min(_MOST_INTERVALS, max(intervals, 4 if self._lolls else 1))
        shares = {(number + 1) / intervals for number in range(intervals)}
        tanks = [(space, self._ends[at]) for at in step if isinstance(space := self._spaces[at], TankSpace)]
        try:
            surface = {
                share: sum(space.item(_part_way(space, end, share), self._basis).fsm_tm for space, end in tanks)
                for share in _GRID
            }
        except InputError:  # a tank has no inertia, which the state half way will say
            return [0.5, 1.0]
        if slack := [share for share in _GRID if surface[share]]:
            shares |= {slack[0], max(slack, key=surface.__getitem__), slack[-1]}
        # A state that is only a trace from an end is that end, unless a free surface starts or stops between them.
        if all(space.item(end, self._basis).fsm_tm for space, end in tanks):
            shares.discard(_GRID[-1])
        if all(space.item(space.mass, self._basis).fsm_tm for space, _ in tanks):
            shares.discard(_GRID[0])
        return sorted(shares)

    def _state(self, masses: tuple[float, ...]) -> Result | str:
        if masses not in self._known:
            try:
                condition = with_masses(self._basis, self._spaces, masses)
                self._known[masses] = calculate_within(condition, Scope.EVERYTHING, is_trial=True)
            except InputError as error:
                self._known[masses] = error.problems[0].message.split(";")[0]
        return self._known[masses]

    def _is_new_fault(self, check: Check) -> bool:
        if check.status == "pass" or check.reason == PENDING or check.id == _PASSED_THROUGH:
            return False
        if self._lolls and _is_stability_criterion(check):
            return False  # no cure for a loll keeps them: the first weight on the low side heels her further
        before = self._at_start.get(check.id)
        return before is None or check.standing[0] < before.standing[0]

    def _is_worsened(self, check: Check) -> bool:
        before = self._at_start.get(check.id)
        if not (before and before.status == check.status == "fail" and check.id.startswith(_NOT_TO_WORSEN)):
            return False
        return (check.margin or 0.0) < (before.margin or 0.0) - 0.001 * abs(check.required or 0.0)

    def _ids(self, step: _Step) -> tuple[str, ...]:
        return tuple(self._spaces[at].compartment.id for at in step)

    def _moved(self, step: _Step) -> float:
        return sum(abs(self._ends[at] - self._spaces[at].mass) for at in step)

    def _arm(self, at: int, arm: str) -> float:
        space = self._spaces[at]
        return float(getattr(space.item(max(space.mass, self._ends[at]), self._basis), arm))

    def _moment(self, step: _Step, arm: str) -> float:
        """How much the step changes her moment, t.m, on the arm of this name."""
        items = [
            (sign, self._spaces[at].item(mass, self._basis))
            for at in step
            for sign, mass in ((1, self._ends[at]), (-1, self._spaces[at].mass))
        ]
        return round(float(sum(sign * item.mass_t * getattr(item, arm) for sign, item in items)), 1)


def _part_way(space: Space, end: float, share: float) -> float:
    return end if share == 1 else space.mass + share * (end - space.mass)


def _is_stability_criterion(check: Check) -> bool:
    return any(name in RULES and RULES[name].bears_on != "other" for name in check.id.split("."))


def _falls_over(before: Result, after: Result) -> bool:
    """Whether she goes from one side to the other with a negative GM, and so with nothing to hold her."""
    first, second = before.floating.heel_deg or 0.0, after.floating.heel_deg or 0.0
    is_unstable = min(before.stability.gm_m, after.stability.gm_m) < 0
    return is_unstable and first * second < 0 and min(abs(first), abs(second)) > _ON_HER_SIDE


def _worst_of_each(faults: Sequence[Fault]) -> list[Fault]:
    ranked = sorted(faults, key=lambda fault: fault.check.standing, reverse=True)
    return sorted({fault.check.id: fault for fault in ranked}.values(), key=lambda fault: fault.check.standing)


def _worst(states: Sequence[Result], at: At) -> WorstOnTheWay:
    heels = [heel for state in states if (heel := state.floating.heel_deg) is not None]
    girders = [state.strength for state in states if state.strength]
    shears = [percent for each in girders if (percent := each.max_shear_percent) is not None]
    bendings = [percent for each in girders if (percent := each.max_bending_percent) is not None]
    return WorstOnTheWay(
        at=at,
        heel_deg=max(heels, key=abs) if len(heels) == len(states) else None,
        gm_m=min(state.stability.gm_m for state in states),
        trim_m=max((state.floating.trim_m for state in states), key=abs),
        max_shear_percent=max(shears, default=None),
        max_bending_percent=max(bendings, default=None),
    )
