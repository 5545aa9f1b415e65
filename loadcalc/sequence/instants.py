"""The moments at which a step is evaluated: those known beforehand, and those where a check may dip between them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from math import ceil, floor, inf

from loadcalc.model.checks import Check
from loadcalc.model.condition.condition import Condition
from loadcalc.model.plan.schedule import Flow, Run, TimedStep
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.free_surface import NOMINALLY_FULL

ChecksAt = Callable[[float], Mapping[str, Check]]

_HAIR = 1e-5  # of an operation: how far to either side of a jump in free surface it is evaluated
_SAME_TIME = 1e-8  # hours
_FINEST = 1 / 3600
_MINUTE = 1 / 60
_NEAR = 0.01  # of a figure: how closely its worst value is sought, where the verdict is not in doubt
_SHORT = 0.1  # of the shortest operation that is running: a stretch that needs no point in its middle


def stretches(step: TimedStep, start: Condition) -> list[list[float]]:
    """The times to evaluate, in runs within which no rate changes and no free surface starts or stops."""
    corners = [
        step.start,
        step.end,
        *(time for run in step.runs for each in run.phases for time in (each.start, each.end)),
    ]
    jumps = [jump for run in step.runs for flow in run.flows for jump in _jumps(run, flow, start)]
    marks = [
        *map(float, range(ceil(step.start), floor(step.end) + 1)),
        *((run.start + run.end) / 2 for run in step.runs),
        *(run.time_of(share) for run in step.runs for flow in run.flows for share in _critical_shares(flow, start)),
    ]
    found = []
    for first, last in pairwise(distinct([*corners, *(time for jump in jumps for time in jump)])):
        times = distinct([first, last, *(time for time in marks if first < time < last)])
        running = [run.end - run.start for run in step.runs if run.start < (first + last) / 2 < run.end]
        if len(times) == 2 and last - first > _SHORT * min(running, default=inf):
            times.insert(1, (first + last) / 2)
        found.append(times)
    return found or [[step.start]]


def distinct(times: Sequence[float]) -> list[float]:
    kept: list[float] = []
    for time in sorted(times):
        if not kept or time - kept[-1] > _SAME_TIME:
            kept.append(time)
    return kept


def _jumps(run: Run, flow: Flow, start: Condition) -> Iterator[tuple[float, float]]:
    """Just before and after the tank becomes slack or stops being so."""
    if not isinstance(flow.space, Tank) or not flow.volume:
        return
    band = start.ship.free_surface
    keeps_surface = flow.is_cargo_tank and band.below == NOMINALLY_FULL and not flow.space.shape
    for percent in (band.above,) if keeps_surface else (band.above, band.below):
        share = round(flow.share_at(percent), 9)
        if 0 <= share <= 1:
            yield run.time_of(max(0.0, share - _HAIR)), run.time_of(min(1.0, share + _HAIR))


def _critical_shares(flow: Flow, start: Condition) -> Iterator[float]:
    """The shares of a flow at the middle of a barred range, or at the greatest free surface or grain moment."""
    space = flow.space
    if not flow.volume or flow.after.volume is None or flow.before.volume is None:
        return
    percents = []
    if isinstance(space, Tank):
        limits = start.limits.in_force(start.at).tanks.get(space.id)
        percents += [(low + high) / 2 for low, high in limits.barred_fills] if limits else []
        curve = space.levels.inertia if space.levels else None
    else:
        curve = start.ship.rule_data.grain.moments.get(space.id) if "grain" in start.rules else None
    if curve:
        percents += [100 * curve.xs[index] / space.capacity for index in _peak_rows(curve.ys)]
    yield from (share for share in map(flow.share_at, percents) if 0 < share < 1)


def _peak_rows(values: Sequence[float]) -> Iterator[int]:
    """The rows at which a column stops rising or starts to fall, leaving aside mere rounding.

    >>> list(_peak_rows([0, 5, 9, 9, 9, 2, 4, 1]))
    [2, 4, 6]
    """
    noise = 1e-3 * max(values)
    for index in range(1, len(values) - 1):
        rise, fall = values[index] - values[index - 1], values[index] - values[index + 1]
        if min(rise, fall) > -1e-3 * noise and max(rise, fall) > noise:
            yield index


def refine(times: list[float], checks_at: ChecksAt, least: dict[str, float]) -> None:
    """Halve each interval in which a check could be broken, or markedly worse than its `least` margin so far."""
    while wanted := set(_times_to_refine(times, [checks_at(time) for time in times], least)):
        for time in wanted:
            lower_margins(least, checks_at(time))
        times[:] = sorted([*times, *wanted])


def lower_margins(least: dict[str, float], checks: Mapping[str, Check]) -> None:
    for name, check in checks.items():
        if check.margin is not None and check.margin < least.get(name, inf):
            least[name] = check.margin


def _times_to_refine(
    times: Sequence[float], found: Sequence[Mapping[str, Check]], least: dict[str, float]
) -> Iterator[float]:
    for name, worst in least.items():
        margins = [checks[name].margin if name in checks else None for checks in found]
        for index, (first, last) in enumerate(pairwise(times)):
            if last - first < _FINEST or margins[index] is None or margins[index + 1] is None:
                continue
            check = found[index][name]
            near = _NEAR * max(abs(check.actual or 0.0), abs(check.required or 0.0))
            lowest = _lowest_between(times, margins, index)
            if lowest is None:  # a stretch too short to bend
                continue
            if lowest < worst - near - 1e-6 or (lowest < -1e-6 and worst > -1e-6):
                yield (first + last) / 2


def _lowest_between(times: Sequence[float], margins: Sequence[float | None], index: int) -> float | None:
    """A margin that dips lies above the straight lines carried on from the intervals on either side.

    >>> _lowest_between([0, 1, 3, 4], [2, 1, 1, 2], index=1)
    0.0
    """
    first, last = margins[index] or 0.0, margins[index + 1] or 0.0
    width = times[index + 1] - times[index]
    before = margins[index - 1] if index else None
    after = margins[index + 2] if index + 2 < len(times) else None
    # Where each line has got to at the far end of the interval.
    onward = None if before is None else first + (first - before) / (times[index] - times[index - 1]) * width
    back = None if after is None else last + (last - after) / (times[index + 2] - times[index + 1]) * width
    if onward is None or back is None:
        reached = back if onward is None else onward
        return None if reached is None else min(first, last, reached)
    if back >= first or onward >= last:
        return min(first, last)
    share = (first - back) / (first - back + last - onward)
    return min(first, last, first + (onward - first) * share)


def first_moment(passing: float, broken: float, is_broken: Callable[[float], bool]) -> float:
    """When, to within half a minute, a limit that holds at one time and is broken at a later one gives way."""
    while broken - passing > _MINUTE / 2:
        middle = (passing + broken) / 2
        passing, broken = (passing, middle) if is_broken(middle) else (middle, broken)
    return broken
