"""Which of a condition's weights lie in which hold."""

from collections.abc import Collection
from functools import lru_cache
from itertools import accumulate
from math import inf

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.ship.compartments import Hold
from loadcalc.model.ship.hold_bounds import ends_of
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.containers import stowage_of


def weights_in_holds(condition: Condition, groups: Collection[str] = ("cargo",)) -> dict[str, list[Weight]]:
    """The weights that name a hold, or whose centre lies inside one. Cargo above a hold is deck cargo, and is left out.

    Args:
        condition: The loading.
        groups: The groups of weights to look at.

    Returns:
        The weights by the hold's id. One whose `aft` and `fore` reach over several holds is shared among them by
        length. Each part has its own mass and ends. The answer is shared, so do not change it.
    """
    if not (condition.ship.holds and (condition.weights or condition.containers)):
        return {}
    return _sorted_into_holds(_Same(condition), tuple(groups))


class _Same:
    """A condition as the key of a cache. Searches and plans ask about one long list of weights many times."""

    def __init__(self, condition: Condition) -> None:
        self.condition, self._key = condition, (id(condition.weights), id(condition.containers), id(condition.ship))

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and self._key == other._key


@lru_cache(maxsize=8)
def _sorted_into_holds(same: _Same, groups: tuple[str, ...]) -> dict[str, list[Weight]]:
    condition, found = same.condition, dict[str, list[Weight]]()
    ship, stowage = condition.ship, stowage_of(condition)
    boxes = [lot.weight for lot in stowage.lots if lot.level == "hold"] if stowage else []
    tops = {name: _top(hold, ship.particulars.depth) for name, hold in ship.holds.items()}
    for weight in (*condition.weights, *boxes):
        if weight.mass and weight.group in groups and not weight.suspended:
            for name, part in ({weight.hold: weight} if weight.hold else _parts(weight, ship, tops)).items():
                found.setdefault(name, []).append(part)
    return found


def floor_load(hold: Hold, weights: Collection[Weight]) -> float | None:
    """The greatest load of these weights on the hold's floor, t/m2; None without the hold's dimensions.

    Each is spread over the hold's breadth, between its own ends or else over the hold's length.
    """
    if not weights:
        return 0.0
    ends = ends_of(hold)
    breadth = hold.breadth or (hold.capacity / hold.length / hold.depth if hold.length and hold.depth else None)
    if ends is None or not breadth:
        return None
    steps: dict[float, float] = {}  # how much the load a metre changes at each end
    for weight in weights:
        aft, fore = _extent(weight) or ends
        # Ends that meet must not overlap by a rounding.
        for x, sign in ((round(aft, 6), 1), (round(fore, 6), -1)):
            steps[x] = steps.get(x, 0.0) + sign * weight.mass / (fore - aft)
    return max(accumulate(steps[x] for x in sorted(steps))) / breadth


def _parts(weight: Weight, ship: Ship, tops: dict[str, float]) -> dict[str, Weight]:
    in_line = {
        name: ends
        for name, hold in ship.holds.items()
        if (ends := ends_of(hold)) and weight.vcg <= tops[name] and _is_within_breadth(weight, hold)
    }
    middles = {name: (aft + fore) / 2 for name, (aft, fore) in in_line.items()}
    # Of a lower hold and the tween deck over it, the weight is in the lower one that reaches up to it.
    in_line = {
        name: (aft, fore)
        for name, (aft, fore) in in_line.items()
        if not any(aft < middle < fore and tops[other] < tops[name] for other, middle in middles.items())
    }
    around = [name for name, (aft, fore) in in_line.items() if aft <= weight.lcg <= fore]
    extent = _extent(weight)
    if extent is None:
        return {min(around, key=lambda name: abs(middles[name] - weight.lcg)): weight} if around else {}
    overlaps = {name: (max(aft, extent[0]), min(fore, extent[1])) for name, (aft, fore) in in_line.items()}
    overlaps = {name: (aft, fore) for name, (aft, fore) in overlaps.items() if fore > aft}
    if not around and len(overlaps) < 2:
        return {}
    length = sum(fore - aft for aft, fore in overlaps.values())
    return {
        name: replace(weight.with_mass(weight.mass * (fore - aft) / length), lcg=(aft + fore) / 2, aft=aft, fore=fore)
        for name, (aft, fore) in overlaps.items()
    }


def _extent(weight: Weight) -> tuple[float, float] | None:
    return None if weight.aft is None or weight.fore is None or weight.aft == weight.fore else (weight.aft, weight.fore)


def _top(hold: Hold, ships_depth: float | None) -> float:
    if hold.top is not None:
        return hold.top
    return hold.centre.vcg + hold.depth / 2 if hold.centre and hold.depth else ships_depth or inf


def _is_within_breadth(weight: Weight, hold: Hold) -> bool:
    return not hold.breadth or abs(weight.tcg - (hold.centre.tcg if hold.centre else 0.0)) <= hold.breadth / 2
