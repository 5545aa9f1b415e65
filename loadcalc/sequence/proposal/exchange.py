"""A ballast exchange at sea: which tanks to empty and refill together, and which must be flowed through."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.plan.berth import WrittenStep
from loadcalc.model.condition.condition import Condition
from loadcalc.model.curve import blend
from loadcalc.model.errors import InputError
from loadcalc.model.plan.schedule import Stock, key_of
from loadcalc.model.progress import counting
from loadcalc.model.rule_book import PENDING, Scope
from loadcalc.pipeline import calculate_within
from loadcalc.rules.afloat import HEAVY_LIST
from loadcalc.sequence.inventory import with_stocks
from loadcalc.sequence.proposal.pumps import Pumps
from loadcalc.sequence.proposal.work import Work, abreast

# Shares of the way out at which a turn is tried. Free surface is there just after the start and just before the end.
_TRIED = ((1.0, Scope.DRAFTS), (0.5, Scope.DRAFTS), (0.97, Scope.INTACT), (0.03, Scope.INTACT))
_MOST_GROUPS = 150  # of one size, for one tank

LIST = "limits.max-list"

Group = tuple[int, ...]


class Turn(Struct, frozen=True):
    """Tanks that are emptied together, and then brought to their final levels."""

    tanks: Group
    helpers: tuple[tuple[int, float], ...] = ()  # others that go to this mass meanwhile, and back
    is_flushed: bool = False


class Exchange:
    """Chooses turns by calculating her at a few moments of each. One that fails in between is then `banned`."""

    def __init__(self, work: Work, bases: Sequence[Condition], unknown: Collection[str]) -> None:
        singles = [replace(parcel, spaces=(space,)) for parcel in work.parcels for space in parcel.spaces]
        self._work, self._bases, self._unknown = replace(work, parcels=tuple(singles)), bases, unknown
        self._pairs = abreast(singles, range(len(singles)))
        self._verdicts: dict[tuple[tuple[Stock, ...], Scope], list[str]] = {}
        self._stocks: list[Stock] = []
        own_list = max(abs(calculate_within(basis, Scope.DRAFTS).floating.heel_deg or 0.0) for basis in bases)
        self._most_list = bases[0].limits.in_force("sea").max_list or max(HEAVY_LIST, own_list + 1)
        self.banned: set[Turn] = set()
        self.obstacles: list[str] = []

    def turns(self) -> list[Turn] | None:
        """None if a tank can be neither emptied nor flowed through."""
        parcels, turns = self._work.parcels, list[Turn]()
        self._stocks = [parcel.before for parcel in parcels]
        waiting = [index for index, parcel in enumerate(parcels) if parcel.before.mass or parcel.after.mass]
        for _ in counting(range(len(waiting)), "Tank"):
            if not waiting:
                break
            turn = next((each for each in self._choices(waiting) if self._is_possible(each)), None)
            if turn is None:
                return None
            for index in turn.tanks:
                self._stocks[index] = parcels[index].after
                waiting.remove(index)
            turns.append(turn)
        return turns

    def _choices(self, waiting: Sequence[int]) -> Iterator[Turn]:
        """From the best. A tank that needs a partner goes first, while there still are partners."""
        pairs = [group for pair in self._pairs if (group := tuple(each for each in pair if each in waiting))]
        pairs.sort(key=lambda pair: any(self._stocks[each].mass for each in pair))  # what is only filled comes first
        hard = [pair for pair in pairs if not self._is_possible(Turn(pair))]
        for size in (1, 2, 3):
            for pair in hard:
                others = sorted((each for each in pairs if each != pair), key=lambda each: each not in hard)
                for partners in list(combinations(others, size))[:_MOST_GROUPS]:
                    yield Turn(tuple(sorted(sum(partners, pair))))
        singles = [(index,) for pair in hard for index in pair if len(pair) > 1]
        yield from map(Turn, pairs)
        yield from (Turn(one + other) for one, other in combinations(singles, 2) if self._are_opposite(*one, *other))
        for share in (0.25, 0.5, 1.0):
            yield from (Turn(pair, helpers) for pair in hard for helpers in self._helpers(pair, share))
        yield from map(Turn, singles)
        yield from (Turn(pair, is_flushed=True) for pair in hard if all(self._stocks[each].mass for each in pair))

    def _are_opposite(self, *indices: int) -> bool:
        one, other = (self._work.parcels[index].spaces[0].centre for index in indices)
        return bool(one and other and one.tcg * other.tcg < 0)

    def _helpers(self, worked: Group, share: float) -> Iterator[tuple[tuple[int, float], ...]]:
        """Other tanks, pumped this share of the way to empty or to full."""
        parcels = self._work.parcels
        for pair in self._pairs:
            if set(pair).isdisjoint(worked):
                for fill in (0.0, 1.0):
                    ends = [(each, self._stocks[each].mass, fill * self._full(each).mass) for each in pair]
                    if all(abs(end - mass) > 0.1 * parcels[each].capacity for each, mass, end in ends):
                        yield tuple((each, float(int(mass + share * (end - mass)))) for each, mass, end in ends)

    def _full(self, index: int) -> Stock:
        parcel, stock = self._work.parcels[index], self._stocks[index]
        return Stock(stock.mass + (parcel.capacity - (stock.volume or 0.0)) * (parcel.density or 1.0), parcel.capacity)

    def _is_possible(self, turn: Turn) -> bool:
        if turn in self.banned:
            return False
        parcels, before = self._work.parcels, self._stocks
        middle, after = list(before), list(before)
        for index in turn.tanks:
            middle[index], after[index] = self._full(index) if turn.is_flushed else Stock(), parcels[index].after
        for index, mass in turn.helpers:
            middle[index] = Stock(mass, min(parcels[index].capacity, mass / (parcels[index].density or 1.0)))
        for share, scope in _TRIED:
            for end in (before, after):
                if broken := self._broken(
                    tuple(_between(*each, share) for each in zip(end, middle, strict=True)), scope
                ):
                    if len(turn.tanks) <= 2 and not turn.helpers:
                        self.obstacles = broken
                    return False
        return not self._broken(tuple(after), Scope.DRAFTS)

    def _broken(self, stocks: tuple[Stock, ...], scope: Scope) -> list[str]:
        if (stocks, scope) not in self._verdicts:
            changed = {key_of(each.spaces[0]): stock for each, stock in zip(self._work.parcels, stocks, strict=True)}
            found: list[str] = []
            try:
                for basis in self._bases:
                    result = calculate_within(with_stocks(basis, changed), scope, is_trial=True)
                    found += [each.id for each in result.checks if each.status != "pass" and each.reason != PENDING]
                    found += [LIST] if abs(result.floating.heel_deg or 0.0) > self._most_list else []
            except InputError:
                found = ["data-range"]
            self._verdicts[stocks, scope] = [name for name in found if name not in self._unknown]
        return self._verdicts[stocks, scope]

    def steps(self, turns: Sequence[Turn]) -> list[tuple[Turn, WrittenStep]]:
        """Emptying and refilling are steps of their own, so that the plan shows her figures with the tanks empty."""
        parcels, pumps, steps = self._work.parcels, Pumps(self._work), []
        for turn in turns:
            back = {index: pumps.stocks[index].mass for index, _ in turn.helpers}
            if turn.is_flushed:
                pumps.pump({index: 2 * parcels[index].capacity for index in turn.tanks})
                for index in turn.tanks:
                    pumps.flush(index)
            else:
                pumps.pump(dict.fromkeys(turn.tanks, 0.0) | dict(turn.helpers))
            steps.append((turn, pumps.next_step()))
            pumps.pump({index: parcels[index].after.mass for index in turn.tanks} | back)
            steps.append((turn, pumps.next_step()))
        return [(turn, WrittenStep("sea", operations)) for turn, operations in steps if operations]


def _between(first: Stock, last: Stock, share: float) -> Stock:
    if first == last:
        return first
    return Stock(blend(first.mass, last.mass, share), blend(first.volume or 0.0, last.volume or 0.0, share))
