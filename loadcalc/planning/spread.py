"""What advice on cargo must say when the ship's data do not limit where it goes."""

from collections.abc import Iterable

from msgspec.structs import replace

from loadcalc.model.limits import HoldLimits
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import STRENGTH
from loadcalc.model.ship.compartments import Compartment
from loadcalc.planning.advice import Advice, in_words

_UNEVEN = 1.5  # times the even share
_NOTABLE_EXCESS = 0.03  # of the displacement


def with_spread_remarks(advice: Advice, under_a_weight: Iterable[str] = ()) -> Advice:
    """Add what was not assessed for the spaces that are loaded, and a warning if they take far more than the rest."""
    loaded = [*(move.id for move in advice.moves if move.change_t > 0), *under_a_weight]
    return replace(
        advice,
        not_assessed=tuple(_missing_hold_limits(advice.after, loaded)),
        warnings=(*advice.warnings, *(_uneven_spread(advice.after, loaded) if advice.solved else ())),
    )


def _missing_hold_limits(after: Result, loaded: list[str]) -> list[str]:
    """What was not assessed, because one of the `loaded` holds has no limit for it."""
    condition = after.condition
    ship, limits = condition.ship, condition.limits.in_force("sea")
    holds = [(ship.holds[name], limits.holds.get(name, HoldLimits())) for name in loaded if name in ship.holds]
    curves = ship.strength.hold_mass_curves if STRENGTH in condition.rules else ()
    on_curves = {name for curve in curves for name in curve.holds}
    missing = {
        "hold mass": any(hold.max_mass is own.max_mass is None and hold.id not in on_curves for hold, own in holds),
        "tank top load": any(own.max_tank_top_load is None for _, own in holds),
    }
    return [name for name, is_missing in missing.items() if is_missing]


def _uneven_spread(after: Result, loaded: list[str]) -> list[str]:
    """Warn if `loaded` spaces end with far more than their share of the cargo, and nothing checks her strength."""
    ship = after.condition.ship
    if STRENGTH in after.condition.rules:
        return []
    spaces: list[Compartment] = [*ship.holds.values()] or [t for t in ship.tanks.values() if t.group == "cargo"]
    loads = after.holds if ship.holds else [item for item in after.items if item.kind == "tank"]
    masses = {each.id: each.mass_t for each in loads}
    total, volume = sum(masses.get(each.id, 0.0) for each in spaces), sum(each.capacity for each in spaces)
    # A large space may take more than the mean, and a small one may be fuller than the rest.
    shares = {each.id: total * max(1 / len(spaces), each.capacity / volume) for each in spaces}
    heavy = [name for name in loaded if name in shares and masses.get(name, 0.0) > _UNEVEN * shares[name]]
    mass, share = sum(masses[name] for name in heavy), sum(shares[name] for name in heavy)
    if mass - share <= _NOTABLE_EXCESS * after.totals.displacement_t:
        return []
    takes = "takes {:.1f} times its" if len(heavy) == 1 else "take {:.1f} times their"
    return [
        f"{in_words(heavy)} {takes.format(mass / share)} even share of the cargo, and her strength was not assessed. "
        "Check this loading against her loading manual, or spread it over more spaces."
    ]
