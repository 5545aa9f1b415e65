"""Operating limits of a ship or a port."""

from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace


class TankLimits(Struct, frozen=True, kw_only=True):
    """Fillings are in percent."""

    min_fill: float | None = None
    max_fill: float | None = None
    max_density: float | None = None
    barred_fills: tuple[tuple[float, float], ...] = ()  # ranges in which the liquid would slosh


class HoldLimits(Struct, frozen=True, kw_only=True):
    max_mass: float | None = None
    max_tank_top_load: float | None = None


class Limits(Struct, frozen=True, kw_only=True):
    """Drafts are to the underside of the keel."""

    max_draft: float | None = None
    max_mean_draft: float | None = None
    min_draft_fwd: float | None = None
    min_draft_aft: float | None = None
    max_trim: float | None = None
    max_trim_by_head: float | None = None
    max_trim_by_stern: float | None = None
    max_list: float | None = None
    min_gm: float | None = None
    max_gm: float | None = None
    min_roll_period: float | None = None
    max_shear: float | None = None  # percent of the permissible value
    max_bending: float | None = None  # likewise
    min_propeller_immersion: float | None = None
    max_air_draft: float | None = None
    min_under_keel_clearance: float | None = None
    max_blind_distance: float | None = None
    tanks: dict[str, TankLimits] = {}
    holds: dict[str, HoldLimits] = {}
    at_sea: "Limits | None" = None  # further limits that do not hold in harbour

    def in_force(self, at: str) -> "Limits":
        """All that hold at "sea" or in "harbour"."""
        return tighter(self, self.at_sea) if at == "sea" and self.at_sea else self


LimitsT = TypeVar("LimitsT", Limits, TankLimits, HoldLimits)


def tighter(first: LimitsT, second: LimitsT) -> LimitsT:
    """The stricter of each pair of limits.

    >>> both = tighter(Limits(max_trim=3.0, min_gm=0.5), Limits(max_trim=1.0, min_gm=0.3))
    >>> both.max_trim, both.min_gm
    (1.0, 0.5)
    """
    changes = {}
    for name in first.__struct_fields__:
        one, other = getattr(first, name), getattr(second, name)
        if other is None:
            continue
        if one is None:
            changes[name] = other
        elif isinstance(one, dict):
            changes[name] = one | {key: tighter(one.get(key, each), each) for key, each in other.items()}
        elif isinstance(one, tuple):
            changes[name] = tuple(dict.fromkeys(one + other))
        elif isinstance(one, Limits):
            changes[name] = tighter(one, other)
        else:
            changes[name] = max(one, other) if name.startswith("min") else min(one, other)
    return replace(first, **changes)


def overridden(limits: Limits, others: Limits) -> Limits:
    """The limits, with each one that `others` states put in its place, whether that is stricter or not.

    >>> both = overridden(Limits(max_draft=10.5, min_gm=0.5), Limits(max_draft=12.0))
    >>> both.max_draft, both.min_gm
    (12.0, 0.5)
    """
    at_sea = _without(limits.at_sea, others.in_force("sea")) if limits.at_sea else None
    kept = replace(_without(limits, others), at_sea=at_sea)
    return tighter(kept, others)


def _without(limits: LimitsT, others: LimitsT) -> LimitsT:
    changes: dict[str, object] = {}
    for name in limits.__struct_fields__:
        own, other = getattr(limits, name), getattr(others, name)
        if isinstance(own, dict):
            changes[name] = {key: _without(each, other[key]) if key in other else each for key, each in own.items()}
        elif other not in (None, ()) and name != "at_sea":
            changes[name] = () if isinstance(own, tuple) else None
    return replace(limits, **changes)
