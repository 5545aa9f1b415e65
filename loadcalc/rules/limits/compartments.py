"""What each tank and hold may carry. Each kind of limit is one check, on the compartment with least in hand."""

from collections.abc import Iterator

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.limits import Limits
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.loads.hold_totals import hold_contents
from loadcalc.stages.loads.hold_weights import weights_in_holds

_MIN_FILL = Criterion("limits.min-fill", "Least tank filling", "Operating limit", "%")
_MAX_FILL = Criterion("limits.max-fill", "Tank filling", "Operating limit", "%")
_BARRED_FILL = Criterion("limits.barred-fill", "Filling near a barred range", "Operating limit", "%")
_MAX_DENSITY = Criterion("limits.max-density", "Density in a tank", "Operating limit", "t/m3")
_HOLD_MASS = Criterion("limits.hold-mass", "Cargo in a hold", "Operating limit", "t")
_TANK_TOP = Criterion("limits.tank-top-load", "Tank top load", "Operating limit", "t/m2")

_MOST_NAMED = 6
_Named = tuple[str, Check]  # a compartment's id, and its check


def compartment_checks(condition: Condition, limits: Limits) -> list[Check]:
    by_kind: dict[str, list[_Named]] = {}
    of_holds = _hold_checks(condition, limits) if _limits_a_hold(condition, limits) else ()
    for name, check in (*_tank_checks(condition, limits), *of_holds):
        by_kind.setdefault(check.id, []).append((name, check))
    return [_worst(checks) for checks in by_kind.values()]


def _limits_a_hold(condition: Condition, limits: Limits) -> bool:
    return bool(limits.holds) or any(hold.max_mass is not None for hold in condition.ship.holds.values())


def _worst(checks: list[_Named]) -> Check:
    name, check = min(checks, key=lambda each: each[1].standing)
    others = [other for other, each in checks if each.status == check.status != "pass" and other != name]
    reason = f"in {name}" + (f", {check.reason}" if check.reason else "")
    return replace(check, reason=f"{reason}; also {', '.join(dict.fromkeys(others))}" if others else reason)


def _tank_checks(condition: Condition, limits: Limits) -> Iterator[_Named]:
    for name, limit in limits.tanks.items():
        load = condition.tanks.get(name)
        fill = 100 * load.volume / condition.ship.tanks[name].capacity if load else 0.0
        if limit.min_fill is not None:
            yield name, _MIN_FILL.at_least(limit.min_fill, fill)
        if limit.max_fill is not None:
            yield name, _MAX_FILL.at_most(limit.max_fill, fill)
        for low, high in limit.barred_fills:
            barred = f"which is barred from {low:g} to {high:g} %"
            is_nearer_low = fill < (low + high) / 2
            yield (
                name,
                (
                    _BARRED_FILL.at_most(low, fill, barred)
                    if is_nearer_low
                    else _BARRED_FILL.at_least(high, fill, barred)
                ),
            )
        if limit.max_density is not None:
            yield name, _MAX_DENSITY.at_most(limit.max_density, load.density if load and load.volume else 0.0)


def _hold_checks(condition: Condition, limits: Limits) -> Iterator[_Named]:
    weights = weights_in_holds(condition)
    for name, hold in condition.ship.holds.items():
        limit = limits.holds.get(name)
        if limit is None and hold.max_mass is None:
            continue
        others = weights.get(name, [])
        aboard = hold_contents(hold, condition.holds.get(name), others)
        counted = f"with {_names(others)}" if others else None
        if masses := [mass for mass in (hold.max_mass, limit.max_mass if limit else None) if mass is not None]:
            yield name, _HOLD_MASS.at_most(min(masses), aboard.mass_t, counted)
        if limit and limit.max_tank_top_load is not None:
            if aboard.tank_top_load_t_m2 is None:
                yield name, _TANK_TOP.not_checked("which has no depth", limit.max_tank_top_load, "max")
            else:
                yield name, _TANK_TOP.at_most(limit.max_tank_top_load, aboard.tank_top_load_t_m2, counted)


def _names(weights: list[Weight]) -> str:
    if len(weights) > _MOST_NAMED:
        return f"{len(weights):,} weights"
    return ", ".join(each.name for each in weights)
