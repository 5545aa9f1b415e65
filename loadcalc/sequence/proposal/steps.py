"""Turns the route that the search found into the steps of a plan."""

from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

import numpy as np

from loadcalc.files.plan.berth import Keys, WrittenStep
from loadcalc.sequence.proposal.cargo import round_size
from loadcalc.sequence.proposal.pumps import Pumps
from loadcalc.sequence.proposal.search import Route
from loadcalc.sequence.proposal.work import Parcel, Work


def steps_of(route: Route, work: Work) -> Iterator[WrittenStep]:
    """One step for each pour, with the ballast that is worked during it."""
    pumps, levels = Pumps(work), [0] * len(route.stations)
    for job, found in groupby(route.stretches, attrgetter("job")):
        stretches, hours = list(found), 0.0
        cargo: list[Keys] = []
        for number in job:
            station = route.stations[number]
            reached = int(
                abs(np.array(station.levels) - stretches[-1].masses[list(station.parcels)]).sum(axis=1).argmin()
            )
            cargo += station.operations(work, levels[number], reached)
            levels[number] = reached
        for task, same in groupby(stretches, attrgetter("task")):
            run = list(same)
            if task:
                masses = run[-1].masses
                pumps.pump(
                    {
                        each: _rounded(work.parcels[each], masses[each], pumps.stocks[each].mass, task.goals[each])
                        for each in task.goals
                    },
                    hours,
                )
                if not job:  # a step for each, so that her figures are shown after it
                    yield from _step(work, pumps.next_step())
                    continue
            hours += sum(each.hours for each in run)
        yield from _step(work, cargo + pumps.next_step())


def _step(work: Work, operations: list[Keys]) -> list[WrittenStep]:
    return [WrittenStep(work.at, operations)] if operations else []


def _rounded(parcel: Parcel, mass: float, before: float, goal: float) -> float:
    """A round level short of `mass`, so that the pumps do not hold up the next pour. A goal stays as it is."""
    for level in (parcel.before.mass + parcel.change, goal, 0.0, before):
        if abs(mass - level) < 1e-3:
            return level
    step = round_size(parcel.capacity / 20)
    return float(max(before, step * (mass // step)) if mass > before else min(before, -step * (-mass // step)))
