"""What must be moved to get from one condition to another."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import floor

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.plan.berth import Keys
from loadcalc.model.condition.condition import At, Condition
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.plan.plan import Plan, Quantity
from loadcalc.model.plan.schedule import Stock, Stocks, key_of
from loadcalc.model.ship.compartments import Hold, Tank
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import figure
from loadcalc.sequence.inventory import density_of, stock_of
from loadcalc.stages.loads.hold_weights import weights_in_holds

SAME_MASS = 0.5  # t
_MIRRORED = 0.05  # m
_LIKE_DENSITY = 0.02  # a share


class Parcel(Struct, frozen=True, kw_only=True):
    """A hold, a tank, or a port and a starboard tank that are worked alike. Quantities are for each space."""

    spaces: tuple[Tank | Hold, ...]
    before: Stock
    after: Stock
    density: float | None  # of what comes aboard

    @property
    def is_hold(self) -> bool:
        return isinstance(self.spaces[0], Hold)

    @property
    def is_cargo(self) -> bool:
        return isinstance(self.spaces[0], Hold) or self.spaces[0].group == "cargo"

    @property
    def capacity(self) -> float:
        return self.spaces[0].capacity

    @property
    def change(self) -> float:
        change = self.after.mass - self.before.mass
        return change if abs(change) > SAME_MASS or not (self.after.mass and self.before.mass) else 0.0

    @property
    def ids(self) -> Keys:
        """The spaces, under the verb that moves cargo their way."""
        return self.named("load" if self.change > 0 else "discharge")

    @property
    def layered(self) -> Stock | None:
        """The fuller end, if it has several layers."""
        fuller = self.after if self.change > 0 else self.before
        return fuller if len(fuller.layers) > 1 else None

    def named(self, verb: str) -> Keys:
        return {verb: self.spaces[0].id if len(self.spaces) == 1 else [space.id for space in self.spaces]}

    def stock(self, mass: float) -> Stock:
        """The contents on the direct way from `before`, when they weigh `mass`."""
        before = self.before
        if mass <= 0:
            return Stock()
        if mass == before.mass:
            return before
        if self.layered:
            return self.layered.part(mass)
        if before.volume is None or (mass > before.mass and not self.density):
            return Stock(mass, None)
        if mass < before.mass:
            return Stock(mass, before.volume * mass / before.mass)
        return Stock(mass, min(self.capacity, before.volume + (mass - before.mass) / (self.density or 1.0)))

    def per_tonne(self, rate: Quantity) -> float:
        """What a tonne in each space comes to in all, in the measure of `rate`."""
        if rate.measure == "mass":
            return len(self.spaces)
        density = (density_of(self.before) if self.change < 0 else None) or self.density
        if density is None or (self.change < 0 and self.before.volume is None):
            name = self.spaces[0].id
            raise InputError(f"a rate in m3/h needs a stowage_factor in hold {name}; give one, or the rate in t/h")
        return len(self.spaces) / density


class Work(Struct, frozen=True, kw_only=True):
    head: Plan  # the berth's keys
    start: Condition  # with plain volumes in its tanks
    parcels: tuple[Parcel, ...]  # the cargo that moves, and all the ballast tanks

    @property
    def at(self) -> At:
        return "harbour" if any(parcel.is_cargo for parcel in self.parcels) else "sea"

    @property
    def first(self) -> list[float]:
        return [parcel.before.mass for parcel in self.parcels]

    @property
    def last(self) -> list[float]:
        return [parcel.before.mass + parcel.change for parcel in self.parcels]

    def stocks(self, masses: Sequence[float]) -> Stocks:
        filled = zip(self.parcels, masses, strict=True)
        return {key_of(space): parcel.stock(mass) for parcel, mass in filled for space in parcel.spaces}

    def sharing_a_hold(self) -> list[tuple[int, int]]:
        """Each hold that is worked and also takes ballast, with its tank, as indices of `parcels`."""
        holds = {parcel.spaces[0].id: index for index, parcel in enumerate(self.parcels) if parcel.is_hold}
        tanks = ((index, parcel.spaces[0]) for index, parcel in enumerate(self.parcels))
        return [(holds[tank.hold], index) for index, tank in tanks if isinstance(tank, Tank) and tank.hold in holds]


def work_between(head: Plan, start: Condition, end: Condition, *, is_exchange: bool) -> Work:
    """Both conditions have plain volumes in their tanks. Raises `InputError` if more differs than cargo and ballast."""
    if problems := list(_differences(start, end)):
        raise InputError(*problems)
    ship, parcels = start.ship, list[Parcel]()
    tanks = [tank for tank in ship.tanks.values() if tank.group in ("cargo", "ballast")]
    for space in list[Tank | Hold]([*ship.holds.values(), *tanks]):
        parcel = Parcel(
            spaces=(space,), before=stock_of(space, start, {}), after=stock_of(space, end, {}), density=None
        )
        parcel = replace(parcel, density=_incoming_density(parcel, head, is_exchange=is_exchange))
        _refuse_restow(parcel, end)
        twin = next((index for index, other in enumerate(parcels) if _are_twins(other, parcel)), None)
        if twin is not None:
            parcels[twin] = replace(parcels[twin], spaces=(*parcels[twin].spaces, space))
        elif parcel.change or (not parcel.is_cargo and space.centre and not _is_under_cargo(space, start, end)):
            parcels.append(parcel)
    for parcel in () if is_exchange else parcels:
        _refuse_other_contents(parcel, end)
    return Work(head=head, start=start, parcels=tuple(parcels))


def _is_under_cargo(space: Tank | Hold, *conditions: Condition) -> bool:
    hold = space.hold if isinstance(space, Tank) else None
    return any(
        (hold in each.holds and each.holds[hold or ""].mass) or hold in weights_in_holds(each) for each in conditions
    )


def _differences(start: Condition, end: Condition) -> Iterator[Problem]:
    def described(ship: Ship) -> object:
        return (
            ship.name,
            ship.particulars,
            [(each.id, each.capacity) for each in (*ship.tanks.values(), *ship.holds.values())],
        )

    if described(start.ship) != described(end.ship):
        message = f"this ship, {end.ship.name}, is not the ship of {start.file}; give two conditions of one ship"
        yield Problem(message, end.file, end.lines.get("ship", 1))
        return
    for tank in start.ship.tanks.values():
        before, after = (stock_of(tank, each, {}).mass for each in (start, end))
        if tank.group not in ("cargo", "ballast") and abs(after - before) > SAME_MASS:
            message = (
                f"{tank.group} tank {tank.id} has {figure(after, 1)} t here and {figure(before, 1)} t in {start.file}; "
                "a plan moves only cargo and ballast, so make them the same"
            )
            yield Problem(message, end.file, end.lines.get(f"tanks.{tank.id}", end.lines.get("tanks", 1)))
    first, last = (
        Counter((each.name, each.mass, each.lcg, each.tcg, each.vcg) for each in one.weights) for one in (start, end)
    )
    if names := dict.fromkeys(each[0] for each in (first - last) + (last - first)):
        message = (
            f"these weights differ from those in {start.file}: {', '.join(names)}; "
            "a proposed plan cannot move a weight, so make them the same, and add its steps to the plan yourself"
        )
        yield Problem(message, end.file, end.lines.get("weights", 1))


def _incoming_density(parcel: Parcel, head: Plan, *, is_exchange: bool) -> float | None:
    before, after = parcel.before, parcel.after
    stated = density_of(after)
    if stated is None:
        return (head.cargo_density or density_of(before)) if parcel.is_cargo else head.water_density
    if not is_exchange and before.mass and before.volume and after.volume and after.volume > before.volume:
        # What brings the mixture to the density that is stated for the end.
        added = (after.mass - before.mass) / (after.volume - before.volume)
        if 1e-9 < abs(added / stated - 1) < _LIKE_DENSITY:
            return added
    return stated


def _refuse_restow(parcel: Parcel, end: Condition) -> None:
    """Layers are only added on top, or taken off the top."""
    less, more = sorted((parcel.before, parcel.after), key=lambda stock: stock.mass)
    if max(len(less.layers), len(more.layers)) < 2 or not less.mass:
        return
    levels = {
        mass for stock in (less, more) for mass in accumulate(lot.mass for lot in stock.layers) if mass <= less.mass
    }
    if not (less.layers and more.layers) or any(
        abs((less.part(mass).volume or 0.0) - (more.part(mass).volume or 0.0)) > 1e-3 * parcel.capacity
        for mass in levels
    ):
        name = parcel.spaces[0].id
        message = (
            f"the layers in {name} differ from those at the start below the top; a plan only loads on top or "
            "discharges from the top, so plan the discharge and the loading apart"
        )
        raise InputError(Problem(message, end.file, end.lines.get(f"holds.{name}", end.loads_line)))


def _refuse_other_contents(parcel: Parcel, end: Condition) -> None:
    before, density = parcel.before, parcel.density
    if (
        parcel.change > 0
        and not parcel.layered
        and before.volume
        and density
        and before.volume + (parcel.change - SAME_MASS) / density > parcel.capacity
    ):
        remedy = (
            "plan the discharge and the loading apart" if parcel.is_cargo else "give it one density, or use --exchange"
        )
        message = f"{parcel.spaces[0].id} has no room for this on top of what is in it at the start; {remedy}"
        raise InputError(Problem(message, end.file, end.loads_line))


def are_mirrored(one: Tank | Hold, other: Tank | Hold) -> bool:
    """Whether they are tanks of one group, on either side at about the same place."""
    if not (isinstance(one, Tank) and isinstance(other, Tank) and one.centre and other.centre):
        return False
    first, second, reach = one.centre, other.centre, max(one.capacity, other.capacity) ** (1 / 3) / 4
    apart = abs(first.lcg - second.lcg), abs(first.tcg + second.tcg), abs(first.vcg - second.vcg)
    return one.group == other.group and first.tcg * second.tcg < -_MIRRORED and max(apart) < reach


def _are_twins(one: Parcel, other: Parcel) -> bool:
    pairs = (
        (one.capacity, other.capacity),
        (one.before.mass, other.before.mass),
        (one.after.mass, other.after.mass),
        (one.before.volume, other.before.volume),
        (one.after.volume, other.after.volume),
    )
    is_alike = all(abs((first or 0.0) - (second or 0.0)) < 0.004 for first, second in pairs)
    return len(one.spaces) == 1 and is_alike and are_mirrored(one.spaces[0], other.spaces[0])


def abreast(parcels: Sequence[Parcel], indices: Sequence[int]) -> list[tuple[int, ...]]:
    """These parcels alone or in twos, so that a port tank is worked with its starboard tank even if they differ."""
    groups: list[tuple[int, ...]] = []
    for index in indices:
        own = parcels[index].spaces
        alone = (group for group in groups if len(group) == len(own) == len(parcels[group[0]].spaces) == 1)
        if mate := next((group for group in alone if are_mirrored(parcels[group[0]].spaces[0], own[0])), None):
            groups[groups.index(mate)] = (*mate, index)
        else:
            groups.append((index,))
    return groups


def tonnes(mass: float) -> str:
    """Rounded down, so that what just fits still does.

    >>> tonnes(3100.0), tonnes(1234.567)
    ('3100 t', '1234.56 t')
    """
    return f"{floor(100 * mass + 1e-4) / 100:.12g} t"


def rate_in_words(amount: float, like: Quantity) -> str:
    """Rounded down, so that shares of a rate never add up to more.

    >>> rate_in_words(1428.57, Quantity("volume", 1))
    '1428 m3/h'
    """
    rounded = floor(amount + 1e-6) if amount >= 100 else floor(1e4 * amount + 1e-6) / 1e4
    return f"{rounded:.12g} {'t/h' if like.measure == 'mass' else 'm3/h'}"
