"""All that each hold carries: its bulk cargo, and the weights that lie in it."""

from itertools import accumulate, pairwise

from loadcalc.model.condition.loads import HoldLoad
from loadcalc.model.results.result import HoldContents, Result
from loadcalc.model.ship.compartments import Hold
from loadcalc.model.ship.weight import Weight, volume_of
from loadcalc.stages.loads.hold_weights import floor_load, weights_in_holds

_NO_BULK = HoldLoad(mass=0.0, density=None)


def loaded_holds(result: Result) -> tuple[HoldContents, ...]:
    """Each hold that has cargo, in the order of the ship's list."""
    condition = result.condition
    weights = weights_in_holds(condition)
    found = (
        hold_contents(hold, condition.holds.get(name), weights.get(name, []))
        for name, hold in condition.ship.holds.items()
    )
    return tuple(each for each in found if each.mass_t)


def hold_contents(hold: Hold, load: HoldLoad | None, weights: list[Weight]) -> HoldContents:
    load = load or _NO_BULK
    bulk, further = tank_top_load(hold, load) if load.mass else 0.0, floor_load(hold, weights)
    volume = (load.volume or 0.0) + volume_of(weights)
    return HoldContents(
        id=hold.id,
        mass_t=load.mass + sum(each.mass for each in weights),
        fill_percent=min(100.0, 100 * volume / hold.capacity) if volume and load.volume is not None else None,
        tank_top_load_t_m2=None if bulk is None or further is None else bulk + further,
    )


def tank_top_load(hold: Hold, load: HoldLoad) -> float | None:
    """The density times the greatest height of each layer, in t/m2; None without the hold's dimensions."""
    if load.heights and load.density:
        return max(load.heights) * load.density
    loads = [load.mass * hold.depth / hold.capacity] if hold.depth else []
    if hold.length and hold.breadth:
        loads.append(load.mass / (hold.length * hold.breadth))
    if load.density and hold.levels and hold.levels.vcg and hold.bottom is not None:
        # Between hoppers cargo stands higher than in a box, though never twice as high as its centre.
        volumes = accumulate(lot.volume or 0.0 for lot in load.lots)
        heights = [0.0, *(2 * (hold.levels.vcg.held(each) - hold.bottom) if each else 0.0 for each in volumes)]
        layers = zip(load.lots, pairwise(heights), strict=True)
        loads.append(sum((high - low) * (lot.density or 0.0) for lot, (low, high) in layers))
    return max(loads, default=None)
