"""The cargo, cut into the pieces from which the search builds its pours."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, floor, log10

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.plan.berth import Berth, Keys, WrittenStep
from loadcalc.model.errors import InputError
from loadcalc.model.plan.plan import Quantity
from loadcalc.model.plan.schedule import Run, key_of
from loadcalc.sequence.phases import greatest_loading_rate
from loadcalc.sequence.proposal.work import Parcel, Work, abreast, rate_in_words, tonnes
from loadcalc.sequence.timing import schedule_of

_SHORTEST_PIECE = 0.3  # of a usual one: a smaller remainder goes with the piece before it


class Station(Struct, frozen=True, kw_only=True):
    """What one loader works at a time: a hold, or tanks that share the rate."""

    parcels: tuple[int, ...]  # indices of the work's
    levels: Sequence[Sequence[float]]  # t in each space of each parcel: at the start, and after each piece
    hours: Sequence[float]  # of each piece
    keys: Sequence[Keys]  # that each parcel's operation needs beyond its quantity
    is_unbroken: bool = False  # once started, it runs to its end

    def operations(self, work: Work, first: int, last: int) -> list[Keys]:
        """For one pour, from one level to a later one."""
        found = []
        for index, before, after, keys in zip(
            self.parcels, self.levels[first], self.levels[last], self.keys, strict=True
        ):
            parcel = work.parcels[index]
            if abs(after - before) > 1e-6:
                amount: Keys = {"amount": tonnes(abs(after - before))}
                keys = {key: value for key, value in keys.items() if key != "after" or not first}
                if parcel.layered and after > before:
                    found += _layers_poured(parcel, before, after)
                    continue
                found.append(parcel.ids | (amount if parcel.is_hold else level_keys(after)) | keys)
        return found


def _layers_poured(parcel: Parcel, before: float, after: float) -> list[Keys]:
    """One pour as an operation for each layer that it reaches into, the one after the other."""
    found: list[Keys] = []
    below = 0.0
    for number, layer in enumerate(parcel.after.layers):
        if (mass := min(after, below + layer.mass) - max(before, below)) >= 0.01:
            keys = stowage_keys(replace(parcel, density=layer.density)) | _labels(parcel, number)
            found.append(parcel.ids | {"amount": tonnes(mass)} | keys | ({"after": "previous"} if found else {}))
        below += layer.mass
    return found


def level_keys(mass: float) -> Keys:
    return {"to": tonnes(mass) if mass > 0 else "empty"}


def round_size(mass: float) -> float:
    """The step in which tonnages of about this size are round.

    >>> round_size(1275), round_size(250)
    (100.0, 10.0)
    """
    return float(10.0 ** floor(log10(mass / 3)))


def stations_of(work: Work, berth: Berth, pieces: int, ballast_hours: float, *, tanks_together: bool) -> list[Station]:
    """Each hold, and the cargo tanks all together or two by two, in about `pieces` pieces for each."""
    parcels = work.parcels
    holds = [index for index, parcel in enumerate(parcels) if parcel.is_hold]
    tanks = [index for index, parcel in enumerate(parcels) if parcel.is_cargo and not parcel.is_hold]
    if not (holds or tanks):
        return []
    rate, pairs = _cargo_rate(work), abreast(parcels, tanks)
    hours = sum(abs(parcels[index].change) * parcels[index].per_tonne(rate) for index in holds + tanks) / rate.amount
    piece = hours / pieces / max(len(holds) + len(pairs), 5 if tanks else 3)
    stations = [_hold_station(work, index, rate, piece) for index in holds]
    if not (tanks and tanks_together):
        return stations + [_tank_station(work, berth, pair, rate, piece) for pair in pairs]
    if not holds and ballast_hours > hours:  # she would only wait for her pumps
        rate, piece = replace(rate, amount=rate.amount * hours / ballast_hours), piece * ballast_hours / hours
    together = _tank_station(work, berth, _ends_in_turn(parcels, pairs), rate, piece)
    return [*stations, replace(together, is_unbroken=True)]


def _cargo_rate(work: Work) -> Quantity:
    """As given, but no more than her lines and vents take."""
    rate, tanker = work.head.cargo_rate, work.head.tanker
    cargo = [parcel for parcel in work.parcels if parcel.is_cargo]
    if tanker and not any(parcel.is_hold for parcel in cargo):
        is_loading = any(parcel.change > 0 for parcel in cargo)
        most = greatest_loading_rate(tanker if is_loading else replace(tanker, vent_capacity=None))
        if most and rate:
            by_volume = Quantity("volume", most)
            least_density = min(parcel.per_tonne(rate) / parcel.per_tonne(by_volume) for parcel in cargo)
            return replace(rate, amount=min(rate.amount, most * least_density))
        if most and is_loading:
            return Quantity("volume", most)
    if rate is None:
        raise InputError('cargo is to be moved, but it has no rate; add --cargo-rate "2000 t/h"')
    return rate


def _ends_in_turn(parcels: Sequence[Parcel], pairs: Sequence[tuple[int, ...]]) -> list[int]:
    """From the two ends toward the middle, so that she keeps her trim where tanks start and finish in turn."""
    along = sorted(pairs, key=lambda pair: centre.lcg if (centre := parcels[pair[0]].spaces[0].centre) else 0.0)
    return [index for turn in range(len(along)) for index in along[-1 - turn // 2 if turn % 2 else turn // 2]]


def _stowage(parcel: Parcel, work: Work) -> Keys:
    density = parcel.density
    if parcel.change < 0 or not density or abs(density - (work.head.cargo_density or 0.0)) < 1e-9:
        return {}
    return stowage_keys(parcel)


def stowage_keys(parcel: Parcel) -> Keys:
    density = parcel.density or 1.0
    return {"stowage_factor": f"{1 / density:.10g}"} if parcel.is_hold else {"density": f"{density:.10g}"}


def _labels(parcel: Parcel, number: int) -> Keys:
    """A layer that is aboard already keeps its name, since another would start a new one."""
    layer = parcel.after.layers[number]
    name = layer.name if number >= len(parcel.before.layers) else None
    return {key: text for key, text in (("name", name), ("port", layer.port)) if text}


def _hold_station(work: Work, index: int, rate: Quantity, piece: float) -> Station:
    parcel = work.parcels[index]
    layers = parcel.after.layers
    per_hour, total = rate.amount / parcel.per_tonne(rate), abs(parcel.change)
    step = round_size(piece * per_hour)
    size = step * round(piece * per_hour / step)
    moved = [*(size * count for count in range(max(1, ceil(total / size - _SHORTEST_PIECE)))), total]
    return Station(
        parcels=(index,),
        levels=[[parcel.before.mass + (each if parcel.change > 0 else -each)] for each in moved],
        hours=[(after - before) / per_hour for before, after in pairwise(moved)],
        keys=[_stowage(parcel, work) | (_labels(parcel, len(layers) - 1) if parcel.change > 0 and layers else {})],
    )


def _tank_station(work: Work, berth: Berth, indices: Sequence[int], rate: Quantity, piece: float) -> Station:
    """The tanks share the rate so that all take equally long. Their timing is taken from the plan's own schedule."""
    parcels, tanker = [work.parcels[index] for index in indices], work.head.tanker
    amounts = [abs(parcel.change) * parcel.per_tonne(rate) for parcel in parcels]
    hours = sum(amounts) / rate.amount
    if tanker and tanker.tank_vent_capacity:
        fullest = max(parcel.change / (parcel.density or 1.0) for parcel in parcels)
        hours = max(hours, fullest / tanker.tank_vent_capacity)
    keys = [
        Keys(rate=rate_in_words(amount / hours, rate)) | _stowage(parcel, work)
        for parcel, amount in zip(parcels, amounts, strict=True)
    ]

    def runs() -> Sequence[Run]:
        operations = [each.ids | level_keys(each.after.mass) | own for each, own in zip(parcels, keys, strict=True)]
        return schedule_of(berth.plan([WrittenStep("harbour", operations)]), work.start).steps[0].runs

    if tanker:
        for own, minutes in zip(
            keys, _delays(runs(), tanker.lines, is_topped_in_turn=bool(tanker.topping_off_rate)), strict=True
        ):
            own.update({"after": f"{minutes} min"} if minutes else {})
    timed = runs()
    end = max(run.time_of(1.0) for run in timed)
    count = max(1, round(end / piece))
    levels = [
        [_level(each, run, end * number / count) for each, run in zip(parcels, timed, strict=True)]
        for number in range(count + 1)
    ]
    return Station(parcels=tuple(indices), levels=levels, hours=[end / count] * count, keys=keys)


def _level(parcel: Parcel, run: Run, hours: float) -> float:
    flow = next(each for each in run.flows if key_of(each.space) == key_of(parcel.spaces[0]))
    share = run.share(hours)
    if not 0 < share < 1 - 1e-9:
        return parcel.after.mass if share else parcel.before.mass
    step = round_size(abs(parcel.change) / 10)
    return parcel.before.mass + step * int(share * flow.mass / step)


def _delays(runs: Sequence[Run], lines: int, *, is_topped_in_turn: bool) -> list[int]:
    """Minutes by which each starts late: a line starts one operation slowly at a time, and they top off one by one."""
    delays, lines_free, topped = [], [0.0] * lines, 0.0
    for run in runs:
        initial = [phase.end for phase in run.phases if phase.name == "initial"]
        topping = [phase.start for phase in run.phases if phase.name == "topping-off" and is_topped_in_turn]
        delay = ceil(60 * max(0.0, min(lines_free) if initial else 0.0, topped - topping[0] if topping else 0.0))
        if initial:
            lines_free[lines_free.index(min(lines_free))] = delay / 60 + initial[-1]
        if topping:
            topped = delay / 60 + run.end
        delays.append(delay)
    return delays
