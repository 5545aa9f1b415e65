"""Which of a condition's weights lie in which hold."""

from collections.abc import Collection
from math import inf

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.ship.compartments import Hold
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.containers import stowage_of


def weights_in_holds(condition: Condition, groups: Collection[str] = ("cargo",)) -> dict[str, list[Weight]]:
    """The weights whose centre lies inside a hold. Cargo above a hold is deck cargo, and is left out.

    Args:
        condition: The loading.
        groups: The groups of weights to look at.

    Returns:
        The weights by the hold's id. One whose `aft` and `fore` reach over several holds is shared among them by
        length. Each part has its own mass and ends.
    """
    found: dict[str, list[Weight]] = {}
    stowage = stowage_of(condition)
    boxes = [lot.weight for lot in stowage.lots if lot.level == "hold"] if stowage else []
    for weight in (*condition.weights, *boxes) if condition.ship.holds else ():
        if weight.mass and weight.group in groups and not weight.suspended:
            for name, part in _parts(weight, condition).items():
                found.setdefault(name, []).append(part)
    return found


def floor_load(hold: Hold, weights: Collection[Weight]) -> float | None:
    """The greatest load of these weights on the hold's floor, t/m2; None without the hold's dimensions.

    Each is spread over the hold's breadth, between its own ends or else over the hold's length.
    """
    if not weights:
        return 0.0
    ends = _ends(hold)
    breadth = hold.breadth or (hold.capacity / hold.length / hold.depth if hold.length and hold.depth else None)
    if ends is None or not breadth:
        return None
    spans = [(_extent(weight) or ends, weight.mass) for weight in weights]
    per_metre = (
        sum(mass / (fore - aft) for (aft, fore), mass in spans if aft <= x < fore)
        for x in {end for span, _ in spans for end in span}
    )
    return max(per_metre) / breadth


def _parts(weight: Weight, condition: Condition) -> dict[str, Weight]:
    ship = condition.ship
    tops = {name: _top(hold, ship.particulars.depth) for name, hold in ship.holds.items()}
    in_line = {
        name: ends
        for name, hold in ship.holds.items()
        if (ends := _ends(hold)) and weight.vcg <= tops[name] and _is_within_breadth(weight, hold)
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
        name: replace(weight, mass=weight.mass * (fore - aft) / length, lcg=(aft + fore) / 2, aft=aft, fore=fore)
        for name, (aft, fore) in overlaps.items()
    }


def _extent(weight: Weight) -> tuple[float, float] | None:
    return None if weight.aft is None or weight.fore is None or weight.aft == weight.fore else (weight.aft, weight.fore)


def _ends(hold: Hold) -> tuple[float, float] | None:
    if hold.aft is not None and hold.fore is not None:
        return hold.aft, hold.fore
    if hold.centre and hold.length:
        return hold.centre.lcg - hold.length / 2, hold.centre.lcg + hold.length / 2
    return None


def _top(hold: Hold, ships_depth: float | None) -> float:
    if hold.top is not None:
        return hold.top
    return hold.centre.vcg + hold.depth / 2 if hold.centre and hold.depth else ships_depth or inf


def _is_within_breadth(weight: Weight, hold: Hold) -> bool:
    return not hold.breadth or abs(weight.tcg - (hold.centre.tcg if hold.centre else 0.0)) <= hold.breadth / 2
