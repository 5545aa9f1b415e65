"""A beam search for the order of pours and pumping.

Time goes on one piece of cargo at a time. Every partial plan that is kept is tried with each choice of holds and
each task for the pumps. Those that break a limit are dropped, and the most promising of the rest go on.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from loadcalc.planning.slopes import Floats
from loadcalc.sequence.proposal.cargo import Station
from loadcalc.sequence.proposal.estimate import Estimate
from loadcalc.sequence.proposal.pumps import Task, hours_per_tonne, tasks_of
from loadcalc.sequence.proposal.work import Work

Indices = NDArray[np.intp]

# Costs are in pours.
_PER_LEAST_TIME = 150.0  # so that a pour is saved only for less than 0.7 % of the time
_PER_PAUSE, _PER_TASK, _PER_DETOUR, _PER_RISK = 0.5, 0.2, 0.6, 0.04
_PER_IDLE_PUMPS = 0.05  # for each piece: ballast is best out of the way before the trimming pours
_POURS_A_HOLD, _POURS_A_TANK = 5, 2
_MOST_TRIES = 25_000  # at one moment
# Where strength is not known: how far a space may be ahead or behind, as a share of the largest cargo in any.
_EVEN_HOLDS, _EVEN_TANKS = 0.3, 0.5  # a tank has fewer pours
_TINY = 1e-7


class Effort(Struct, frozen=True, kw_only=True):
    """One way to run the search."""

    pieces: int = 8  # for each hold
    width: int = 40  # partial plans kept by each of three rankings
    caution: float = 1.0
    is_backward: bool = False  # from the final condition: a narrow start is easier to leave than to reach
    with_detours: bool = False
    tanks_together: bool = True
    quick_enough: float = np.inf  # times the least time: with such a route, no further effort is made


class Stretch(Struct, frozen=True):
    """A time in which nothing is changed."""

    job: tuple[int, ...]  # the stations that are worked
    task: Task | None
    hours: float
    masses: Floats  # at its end


class Route(Struct, frozen=True):
    stretches: Sequence[Stretch]
    stations: Sequence[Station]
    cost: float
    hours: float
    least_hours: float


class _Plans:
    """Partial plans, as arrays with a row for each."""

    masses: Floats
    speeds: Floats  # t/h of cargo, for the rest of this piece
    levels: Indices  # of each station, once this piece is done
    job: Indices
    task: Indices
    pours: Indices
    last: Indices  # its last stretch, in the search's log
    now: Floats
    left: Floats  # hours of this piece
    span: Floats  # hours of its last stretch
    cost: Floats
    risk: Floats
    pumping: Floats  # hours still to do

    def __init__(self, **arrays: NDArray[Any]) -> None:
        vars(self).update(arrays)

    def __len__(self) -> int:
        return len(self.now)

    def rows(self, chosen: NDArray[Any]) -> "_Plans":
        return _Plans(**{name: array[chosen] for name, array in vars(self).items()})


class Search:
    """`run` finds the best route. If there is none, `obstacles` counts the checks that ended the furthest tries."""

    def __init__(
        self,
        work: Work,
        stations: Sequence[Station],
        estimate: Estimate,
        effort: Effort,
        loaders: int,
        *,
        keeps_even: bool,
    ) -> None:
        self._work, self._stations, self._estimate, self._effort = work, stations, estimate, effort
        self._loaders, self._keeps_even = min(loaders, len(stations)) or 1, keeps_even
        way = -1 if effort.is_backward else 1
        self._start, self._goal = (np.array(each) for each in (work.first, work.last)[::way])
        self._lay_out_cargo(way)
        self._tasks: list[Task | None] = [None, *tasks_of(work, self._goal.tolist(), with_detours=effort.with_detours)]
        self._per_tonne = np.array(hours_per_tonne(work))
        self._aims = np.full((len(self._tasks), len(self._start)), np.nan)
        for row, task in zip(self._aims, self._tasks, strict=True):
            if task:
                row[list(task.goals)] = list(task.goals.values())
        self._task_costs = np.array(
            [(task and (_PER_DETOUR if task.is_detour else _PER_TASK)) or 0.0 for task in self._tasks]
        )
        self._pumping = float(abs(self._goal - self._start) @ self._per_tonne)
        self._least = max(self._pumping, float(self._cargo_hours(np.zeros((1, len(stations)), np.intp))[0]))
        self._pause = float(np.median(self._hours[:, 0])) if stations else self._least / (4 * effort.pieces)
        self._random = np.random.RandomState(1)
        self._mixer = self._random.random_sample(len(stations) + len(self._start) + 2)
        self._log: list[tuple[int, int, int, float, Floats]] = []
        self.obstacles: Counter[str] = Counter()

    def _lay_out_cargo(self, way: int) -> None:
        stations, parcels = self._stations, self._work.parcels
        self._each = np.arange(len(stations))
        self._pieces = np.array([len(station.hours) for station in stations], np.intp)
        self._hours = np.zeros((len(stations), self._pieces.max(initial=0) + 1))
        self._moves = np.zeros((*self._hours.shape, len(parcels)))
        for number, station in enumerate(stations):
            self._hours[number, : len(station.hours)] = station.hours[::way]
            self._moves[number, : len(station.hours)][:, station.parcels] = np.diff(station.levels[::way], axis=0)
        self._hours_to_go = self._hours[:, ::-1].cumsum(axis=1)[:, ::-1]
        moved = abs(self._moves).sum(axis=1)
        self._cargo_per_tonne = self._hours_to_go[:, 0] @ (moved > 0) / moved.sum(axis=0).clip(_TINY)
        self._jobs = [job for size in range(self._loaders + 1) for job in combinations(range(len(stations)), size)]
        self._in_job = np.array([[each in job for each in self._each] for job in self._jobs], bool)
        self._is_unbroken = np.array([station.is_unbroken for station in stations], bool)
        self._spaces = np.array([sum(len(parcels[each].spaces) for each in one.parcels) for one in stations], np.intp)
        allowed = [_POURS_A_HOLD if parcels[each.parcels[0]].is_hold else _POURS_A_TANK for each in stations]
        self._most_pours = self._spaces @ allowed
        self._is_cargo = np.array([parcel.is_cargo for parcel in parcels])

    def _cargo_hours(self, levels: Indices) -> Floats:
        to_go = self._hours_to_go[self._each, levels]
        return np.asarray(np.maximum(to_go.sum(axis=1) / self._loaders, to_go.max(axis=1, initial=0.0)))

    def run(self) -> Route | None:
        plans = _Plans(
            masses=self._start[None],
            speeds=np.zeros((1, len(self._start))),
            levels=np.zeros((1, len(self._stations)), np.intp),
            last=np.array([-1]),
            pumping=np.array([self._pumping]),
            **{name: np.zeros(1, np.intp) for name in ("job", "task", "pours")},
            **{name: np.zeros(1) for name in ("now", "left", "span", "cost", "risk")},
        )
        best, best_cost = None, np.inf
        while len(plans):
            plans = self._through_a_piece(self._with_jobs(plans))
            costs, is_done = self._costs(plans), self._is_done(plans)
            if is_done.any() and costs[is_done].min() < best_cost:
                winner = int(np.where(is_done, costs, np.inf).argmin())
                best, best_cost = int(plans.last[winner]), float(costs[winner])
            plans = plans.rows(~is_done & (costs < best_cost) & (plans.now < 3 * self._least))
        return None if best is None else self._route(best, best_cost)

    def _is_done(self, plans: _Plans) -> NDArray[np.bool_]:
        return np.asarray((plans.levels == self._pieces).all(axis=1) & (plans.pumping < _TINY))

    def _with_jobs(self, plans: _Plans) -> _Plans:
        """Each plan with each choice of stations for the next piece."""
        is_open = plans.levels < self._pieces
        must_go_on = is_open & (plans.levels > 0) & self._is_unbroken
        barred = (~is_open[:, None] & self._in_job).any(axis=2) | (must_go_on[:, None] & ~self._in_job).any(axis=2)
        rows, jobs = np.nonzero(~barred)
        plans, worked = plans.rows(rows), self._in_job[jobs]
        is_new = jobs != plans.job
        plans.left = np.where(
            jobs, (self._hours[self._each, plans.levels] * worked).max(axis=1, initial=0.0), self._pause
        )
        plans.speeds = (self._moves[self._each, plans.levels] * worked[..., None]).sum(axis=1) / plans.left[:, None]
        plans.cost = plans.cost + is_new * np.maximum(worked.sum(axis=1), _PER_PAUSE)
        plans.pours = plans.pours + is_new * (worked @ self._spaces)
        plans.levels, plans.job = plans.levels + worked, jobs
        waiting = (plans.levels < self._pieces) & ~worked
        return plans.rows(plans.pours + waiting @ self._spaces <= self._most_pours)

    def _through_a_piece(self, plans: _Plans) -> _Plans:
        """The pumps may finish several tasks within one piece of cargo."""
        through = [plans.rows(np.zeros(0, np.intp))]
        while len(plans):
            plans = self._within_limits(self._with_tasks(plans))
            is_through = (plans.left < _TINY) | ((plans.job == 0) & self._is_done(plans))
            through.append(self._logged(self._best(plans.rows(is_through), self._effort.width)))
            plans = self._logged(self._best(plans.rows(~is_through), self._effort.width // 2))
        joined = _Plans(**{name: np.concatenate([getattr(each, name) for each in through]) for name in vars(plans)})
        return self._best(joined, self._effort.width)

    def _with_tasks(self, plans: _Plans) -> _Plans:
        """Each plan with each task, until the task or the piece is done."""
        changes = np.nan_to_num(self._aims - plans.masses[:, None])
        needed = abs(changes) @ self._per_tonne
        is_open = needed > _TINY
        is_open[:, 0] = plans.job > 0
        if is_open.sum() > _MOST_TRIES:
            goes_on = np.arange(len(self._tasks)) == plans.task[:, None]
            is_open &= goes_on | (self._random.random_sample(is_open.shape) < _MOST_TRIES / is_open.sum())
        rows, tasks = np.nonzero(is_open)
        plans, changes, needed = plans.rows(rows), changes[rows, tasks], needed[rows, tasks]
        plans.span = np.where(tasks, np.minimum(needed, plans.left), plans.left)
        before = plans.masses
        plans.masses = before + (plans.speeds + changes / needed.clip(_TINY)[:, None]) * plans.span[:, None]
        plans.now, plans.left = plans.now + plans.span, plans.left - plans.span
        plans.cost, plans.task = plans.cost + (tasks != plans.task) * self._task_costs[tasks], tasks
        plans.pumping = abs(plans.masses - self._goal) @ self._per_tonne
        if not self._effort.is_backward:
            plans.cost += _PER_IDLE_PUMPS * ((tasks == 0) & (plans.pumping > _TINY)) * plans.span / self._pause
        is_allowed, in_use = np.ones(len(plans), bool), np.maximum(before, plans.masses) > 1e-3
        for hold, tank in self._work.sharing_a_hold():
            is_allowed &= ~(in_use[:, hold] & in_use[:, tank])
        return plans if is_allowed.all() else plans.rows(is_allowed)

    def _within_limits(self, plans: _Plans) -> _Plans:
        margins = self._estimate.margins(plans.masses, self._effort.caution)
        tight = (1 - margins).clip(0)
        plans.risk = np.einsum("ij,ij->i", tight, tight)
        plans.cost = plans.cost + _PER_RISK * plans.risk * plans.span / self._pause
        margins[:, ~self._estimate.is_limit] = 1.0
        is_broken = margins.min(axis=1) < 0
        if len(plans) and is_broken.mean() > 0.5:
            self.obstacles = Counter({name: count / 2 for name, count in self.obstacles.items()})
        columns, counts = np.unique(margins[is_broken].argmin(axis=1), return_counts=True)
        for column, count in zip(columns.tolist(), counts.tolist(), strict=True):
            self.obstacles[self._estimate.keys[column][0]] += count
        if self._keeps_even and self._is_cargo.any():
            most = _EVEN_HOLDS if any(parcel.is_hold for parcel in self._work.parcels) else _EVEN_TANKS
            is_broken |= abs(self._ahead(plans, self._is_cargo)).max(axis=1) > most
        return plans.rows(~is_broken)

    def _ahead(self, plans: _Plans, chosen: NDArray[np.bool_]) -> Floats:
        """How far each of these parcels is ahead of the others, as a share of the largest."""
        totals, done = abs(self._goal - self._start)[chosen], abs(plans.masses - self._start)[:, chosen]
        shares = done.sum(axis=1, keepdims=True) / max(totals.sum(), _TINY)
        return np.asarray((done - shares * totals) / totals.max(initial=1.0))

    def _costs(self, plans: _Plans) -> Floats:
        """So far, and the least that is still to come."""
        cargo = np.where(plans.job > 0, plans.left, 0.0) + self._cargo_hours(plans.levels)
        end = plans.now + np.maximum(cargo, plans.pumping)
        for hold, tank in self._work.sharing_a_hold():  # one must wait for the other
            to_go = abs(plans.masses - self._goal)
            in_turn = to_go[:, hold] * self._cargo_per_tonne[hold] + to_go[:, tank] * self._per_tonne[tank]
            end = np.maximum(end, plans.now + in_turn)
        waiting = (plans.levels < self._pieces) & ~self._in_job[plans.job]
        unpumped = (abs(plans.masses - self._goal) * self._per_tonne > _TINY) & np.isnan(self._aims[plans.task])
        to_come = waiting.sum(axis=1) + _PER_TASK * unpumped.sum(axis=1)
        return np.asarray(plans.cost + to_come + _PER_LEAST_TIME * (end / self._least - 1))

    def _best(self, plans: _Plans, width: int) -> _Plans:
        """The cheapest often lead to a dead end, so plans that keep nearer to the direct way are kept too."""
        if len(plans) <= width:
            return plans
        costs = self._costs(plans) + 4 * plans.pumping / self._least
        uneven = (self._ahead(plans, self._is_cargo) ** 2).sum(axis=1)
        uneven += 0.1 * (self._ahead(plans, ~self._is_cargo) ** 2).sum(axis=1)
        sizes = np.maximum(self._start, self._goal).clip(100)
        cargo = np.column_stack([plans.levels, plans.job]) @ self._mixer[: len(self._stations) + 1]
        ballast = np.column_stack([np.round(3 * plans.masses / sizes), plans.task]) @ self._mixer[-len(sizes) - 1 :]
        kept = []
        for by_spread, by_risk in ((0.5, 0.05), (4.0, 0.2), (16.0, 0.6)):
            scores = costs + by_spread * uneven + by_risk * plans.risk
            order = np.argsort(scores.round(6), kind="stable")[: 30 * width]
            order = order[_repeats((cargo + ballast)[order]) == 0]
            kept.append(order[np.argsort(scores[order].round(6) + 0.3 * _repeats(cargo[order]), kind="stable")[:width]])
        return plans.rows(np.unique(np.concatenate(kept)))

    def _logged(self, plans: _Plans) -> _Plans:
        rows = zip(
            plans.last.tolist(), plans.job.tolist(), plans.task.tolist(), plans.span.tolist(), plans.masses, strict=True
        )
        plans.last = np.arange(len(plans)) + len(self._log)
        self._log += rows
        return plans

    def _route(self, last: int, cost: float) -> Route:
        stretches = []
        while last >= 0:
            last, job, task, hours, masses = self._log[last]
            if self._effort.is_backward:
                masses = self._log[last][-1] if last >= 0 else self._start
            stretches.append(Stretch(self._jobs[job], self._tasks[task], hours, masses))
        in_order = stretches if self._effort.is_backward else stretches[::-1]
        return Route(in_order, self._stations, cost, sum(each.hours for each in stretches), self._least)


def _repeats(keys: Floats) -> Indices:
    """How many times each key has come before.

    >>> _repeats(np.array([7.0, 3.0, 7.0, 7.0])).tolist()
    [0, 0, 1, 2]
    """
    keys = keys.round(9)
    order = np.argsort(keys, kind="stable")
    found = np.empty(len(keys), np.intp)
    found[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    return found
