"""What the ballast pumps can be set to do, and how that is written in a plan."""

from collections.abc import Sequence
from math import ceil

from msgspec import Struct

from loadcalc.files.plan.berth import Keys
from loadcalc.model.errors import InputError
from loadcalc.model.plan.plan import Quantity
from loadcalc.model.plan.schedule import Stock, exchanged
from loadcalc.model.ship.compartments import Tank
from loadcalc.sequence.inventory import density_of
from loadcalc.sequence.proposal.work import Parcel, Work, abreast, rate_in_words, tonnes

_NOTHING = 0.02  # t


class Task(Struct, frozen=True):
    """Pump some parcels together toward these masses in each space."""

    goals: dict[int, float]
    is_detour: bool = False  # it leads away from the final condition, and must be undone


def ballast_rate(work: Work) -> Quantity:
    if work.head.ballast_rate is None:
        raise InputError('ballast is to be moved, but it has no rate; add --ballast-rate "1500 m3/h"')
    return work.head.ballast_rate


def hours_per_tonne(work: Work) -> list[float]:
    """Of pumping, for a tonne in each space of each parcel. Cargo takes none."""
    if not (work.head.ballast_rate or any(parcel.change and not parcel.is_cargo for parcel in work.parcels)):
        return [0.0] * len(work.parcels)
    rate = ballast_rate(work)
    return [0.0 if parcel.is_cargo else parcel.per_tonne(rate) / rate.amount for parcel in work.parcels]


def tasks_of(work: Work, goal: Sequence[float], *, with_detours: bool) -> list[Task]:
    parcels, tasks = work.parcels, []
    for group in abreast(parcels, [index for index, parcel in enumerate(parcels) if not parcel.is_cargo]):
        direct = Task({index: goal[index] for index in group})
        detours = []
        if with_detours and work.head.ballast_rate:
            for ends in zip(*(_range(work, parcels[index]) for index in group), strict=True):
                detours.append(Task(dict(zip(group, ends, strict=True)), is_detour=True))
        detours = [task for task in detours if any(abs(task.goals[each] - goal[each]) > 1 for each in group)]
        if detours or any(parcels[index].change for index in group):
            tasks += [direct, *detours]
    return tasks


def _range(work: Work, parcel: Parcel) -> tuple[float, float]:
    """The least and the most that a tank may have for a time. One with limits of its own keeps to the direct way."""
    low, high = sorted((parcel.before.mass, parcel.before.mass + parcel.change))
    limited, tanker = work.head.limits.in_force(work.at).tanks, work.head.tanker
    if any(space.id in limited or (isinstance(space, Tank) and space.hold) for space in parcel.spaces):
        return low, high
    density = min(parcel.density or 1.0, density_of(parcel.before) or 2.0)
    most = parcel.capacity * density * (tanker.max_ballast_fill / 100 if tanker and work.at == "harbour" else 1.0)
    return (0.0, most) if high <= most + _NOTHING else (low, high)


class Pumps:
    """Writes ballast operations one after another, so that together they never go over the pumps' rate."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self.stocks = {index: parcel.before for index, parcel in enumerate(work.parcels) if not parcel.is_cargo}
        self.operations: list[Keys] = []
        self._busy_until, self._is_single = 0.0, False

    def next_step(self) -> list[Keys]:
        """The operations that were written since the last call."""
        written, self.operations, self._busy_until = self.operations, [], 0.0
        return written

    def pump(self, goals: dict[int, float], not_before: float = 0.0) -> None:
        """Bring these parcels to their masses together. `not_before` is in hours into the step."""
        rate, orders = ballast_rate(self._work), list[tuple[Keys, float]]()
        for index, mass in goals.items():
            parcel, before = self._work.parcels[index], self.stocks[index]
            self.stocks[index] = after = self._brought_to(parcel, before, mass)
            if after is not before:
                moved = (
                    after.mass - before.mass
                    if rate.measure == "mass"
                    else (after.volume or 0.0) - (before.volume or 0.0)
                )
                orders.append((self._order(parcel, before, after), abs(moved) * len(parcel.spaces)))
        self._write(orders, not_before)

    def flush(self, index: int) -> None:
        """Three volumes through a parcel that is full."""
        parcel, rate = self._work.parcels[index], ballast_rate(self._work)
        density, old = parcel.density or 1.0, density_of(self.stocks[index]) or 1.0
        amount = 3 * parcel.capacity * len(parcel.spaces) * (density if rate.measure == "mass" else 1.0)
        self.stocks[index] = Stock(parcel.capacity * (old + exchanged(3) * (density - old)), parcel.capacity)
        self._write([(parcel.named("flow_through") | self._water(parcel), amount)], 0.0)

    def _write(self, orders: Sequence[tuple[Keys, float]], not_before: float) -> None:
        if not orders:
            return
        rate, total = ballast_rate(self._work), sum(amount for _, amount in orders)
        if self.operations and self._is_single and len(orders) == 1 and not_before < self._busy_until + 1 / 60:
            start, timing = self._busy_until, "previous"
        else:
            minutes = max(ceil(60 * self._busy_until), int(60 * not_before))
            start, timing = minutes / 60, f"{minutes} min" if minutes else ""
        self._is_single, self._busy_until = len(orders) == 1, start + total / rate.amount
        for keys, amount in orders:
            if not self._is_single:
                keys["rate"] = share = rate_in_words(rate.amount * amount / total, rate)
                self._busy_until = max(self._busy_until, start + amount / float(share.split()[0]))
            self.operations.append(keys | ({"after": timing} if timing else {}))

    @staticmethod
    def _brought_to(parcel: Parcel, before: Stock, mass: float) -> Stock:
        volume, density = before.volume or 0.0, parcel.density or 1.0
        if mass <= 0:
            return Stock() if before.mass else before
        if mass < before.mass - _NOTHING:
            return Stock(mass, volume * mass / before.mass)
        room = (parcel.capacity - volume) * density
        if min(mass - before.mass, room) < _NOTHING:
            return before
        if mass - before.mass > room - _NOTHING:
            return Stock(before.mass + room, parcel.capacity)
        return Stock(mass, volume + (mass - before.mass) / density)

    def _order(self, parcel: Parcel, before: Stock, after: Stock) -> Keys:
        if after.mass < before.mass:
            return parcel.named("deballast") | {"to": tonnes(after.mass) if after.mass else "empty"}
        level = "full" if after.volume == parcel.capacity else tonnes(after.mass)
        return parcel.named("ballast") | {"to": level} | self._water(parcel)

    def _water(self, parcel: Parcel) -> Keys:
        is_outside_water = abs((parcel.density or 0.0) - self._work.head.water_density) < 1e-9
        return {} if is_outside_water else {"density": f"{parcel.density:.10g}"}
