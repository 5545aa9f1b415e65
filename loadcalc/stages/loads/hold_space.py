"""Where bulk cargo finds room in a hold that has weights in it too.

A level is told by the volume of the bare hold under it, in m3. A weight that gives its volume is a block about its
centre, across the hold's breadth and as long as itself. Bulk fills what the blocks leave, from the floor up.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import inf

from loadcalc.model.curve import Curve
from loadcalc.model.ship.compartments import Centre, Hold
from loadcalc.model.ship.hold_bounds import ends_of
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.loads.tanks import centre_at

_SLICES = 20
_SOLID = 1e-9  # a smaller share of a level is no room


def level_centre(hold: Hold, volume: float) -> Centre:
    """The centre of the lowest `volume` m3 of the bare hold."""
    centre = centre_at(hold, volume)
    if not hold.depth or (hold.levels and hold.levels.vcg):
        return centre
    return Centre(centre.lcg, centre.tcg, centre.vcg - hold.depth * (1 - volume / hold.capacity) / 2)


def _moment(hold: Hold, level: float) -> float:
    return level * level_centre(hold, min(level, hold.capacity)).vcg


class FreeSpace:
    """The room that these weights leave in a hold."""

    def __init__(self, hold: Hold, weights: Sequence[Weight]) -> None:
        self._hold = hold
        blocks = [each for each in weights if each.volume and each.mass > 0]
        levels = _levels_by_height(hold) if blocks else None
        self._bands = list(_free_bands(hold, blocks, levels)) if levels else []

    def _filled(self, volume: float) -> Iterator[tuple[float, float, float]]:
        for low, high, share in self._bands:
            if volume <= 0:
                return
            yield low, min(high, low + volume / share), share
            volume -= (high - low) * share

    def surface(self, volume: float) -> float:
        """The level that `volume` m3 of bulk reaches."""
        return max((high for _, high, _ in self._filled(volume)), default=volume)

    def rise(self, below: float, volume: float) -> float:
        """By how much the weights raise the centre of `volume` m3 of bulk that lies on `below` m3 of other bulk, m."""
        if not self._bands or volume <= _SOLID * self._hold.capacity:
            return 0.0
        return (self._further_moment(below + volume) - self._further_moment(below)) / volume

    def _further_moment(self, volume: float) -> float:
        hold = self._hold
        moment = sum(share * (_moment(hold, high) - _moment(hold, low)) for low, high, share in self._filled(volume))
        return moment - _moment(hold, volume)


def _levels_by_height(hold: Hold) -> Curve | None:
    """None if the hold has neither a depth nor a table."""
    step = hold.capacity / _SLICES
    moments = [_moment(hold, step * number) for number in range(_SLICES + 1)]
    middles = accumulate(((high - low) / step for low, high in pairwise(moments)), max)
    levels = {round(height, 9): step * (number + 0.5) for number, height in enumerate(middles)}
    if len(levels) < 2:
        return None
    heights = list(levels)
    floor, top = 1.5 * heights[0] - heights[1] / 2, 1.5 * heights[-1] - heights[-2] / 2
    return Curve((floor, *heights, top), (0.0, *levels.values(), hold.capacity))


def _free_bands(hold: Hold, blocks: Sequence[Weight], levels: Curve) -> Iterator[tuple[float, float, float]]:
    """From the floor up: two levels, and the share of the hold between them that is free."""
    ends, steps = ends_of(hold), {0.0: 0.0, inf: 0.0}
    for block in blocks:
        volume, middle = block.volume or 0.0, levels.held(block.vcg)
        length = block.fore - block.aft if block.aft is not None and block.fore is not None else 0.0
        share = min(1.0, length / (ends[1] - ends[0])) if ends and length and ends[1] > ends[0] else 1.0
        depth = min(volume / share, max(volume, hold.capacity))
        low = max(0.0, min(middle - depth / 2, hold.capacity - depth))
        for level, sign in ((low, 1), (low + depth, -1)):
            steps[level] = steps.get(level, 0.0) + sign * volume / depth
    taken = crowded = 0.0  # where blocks overlap, the volume that is too much is pushed up
    for low, high in pairwise(sorted(steps)):
        taken += steps[low]
        free = 1 - taken
        if free > _SOLID and crowded < free * (high - low):
            yield low + crowded / free, high, free
        crowded = max(0.0, crowded - free * (high - low))
