"""All that each hold carries: its bulk cargo, and the weights that lie in it."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad
from loadcalc.model.results.result import HoldContents, Result
from loadcalc.model.ship.compartments import Hold
from loadcalc.model.ship.weight import Weight, volume_of
from loadcalc.model.wording import figure
from loadcalc.stages.loads.hold_space import level_centre
from loadcalc.stages.loads.hold_weights import floor_load, weights_in_holds
from loadcalc.stages.loads.holds import weights_with_volume

_NO_BULK = HoldLoad(mass=0.0, density=None)
_ROUNDED_VOLUME = 0.05  # m3
_HEAVY_AT_THE_FOOT = 1.0  # m by which the centre of a stow's mass may well be under that of its volume


def loaded_holds(result: Result) -> tuple[HoldContents, ...]:
    """Each hold that has cargo, in the order of the ship's list."""
    condition = result.condition
    weights = weights_in_holds(condition)
    found = (
        hold_contents(hold, condition.holds.get(name), weights.get(name, []))
        for name, hold in condition.ship.holds.items()
    )
    return tuple(each for each in found if each.mass_t)


def overfilled_holds(condition: Condition) -> dict[str, str]:
    """What to say of each hold that has no room for its weights."""
    found = {}
    for name, weights in weights_with_volume(condition).items():
        capacity = condition.ship.holds[name].capacity
        volume = volume_of(weights) + (condition.holds.get(name, _NO_BULK).volume or 0.0)
        if volume_of(weights) and volume > capacity + _ROUNDED_VOLUME:
            found[name] = f"hold {name} takes {figure(capacity, 1)} m3, but its cargo needs {figure(volume, 1)} m3"
    return found


def refuse_overfill(condition: Condition, before: Condition) -> None:
    """Raise a ValueError if a hold has no room for the weights that have been loaded since `before`."""
    for name, text in overfilled_holds(condition).items():
        if name not in overfilled_holds(before):
            raise ValueError(f"{text}; load less there")


def volume_warnings(condition: Condition) -> Iterator[str]:
    """Query weights whose volume does not fit their hold, or cannot lie as low as their centre."""
    overfilled = overfilled_holds(condition)
    yield from (f"{text}; check each weight's volume and place" for text in overfilled.values())
    for name, weights in weights_with_volume(condition).items():
        hold, volume = condition.ship.holds[name], volume_of(weights)
        if volume and name not in overfilled and (hold.depth or (hold.levels and hold.levels.vcg)):
            given = sum(each.vcg * volume_of([each]) for each in weights) / volume
            if given < (lowest := level_centre(hold, volume).vcg) - _HEAVY_AT_THE_FOOT:
                yield (
                    f"the weights in {name} have a VCG of {figure(given, 2)} m, but their {figure(volume, 0)} m3 have "
                    f"a centre at {figure(lowest, 2)} m or higher; check that each vcg is from the baseline"
                )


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
