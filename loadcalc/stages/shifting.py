"""Liquids that really shift as she heels, in place of a rise of G (IS Code B 3.1.2)."""

from collections.abc import Sequence
from copy import copy
from functools import lru_cache
from math import radians, sin
from typing import Any

from msgspec.structs import replace

from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Item, Righting, Totals
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.free_surface import NOMINALLY_FULL
from loadcalc.model.ship.ship import Ship
from loadcalc.model.spline import Spline
from loadcalc.stages.loads.free_surface import is_full_cargo_tank, slack_tanks

SIDE_TOLERANCE = 0.001  # metres of lever or degrees of heel within which the two sides are the same


def free_liquids(ship: Ship, items: Sequence[Item]) -> list[Item]:
    """The slack tanks whose liquid is shifted with the heel. Those with a fixed booklet moment are left out."""
    return [item for item in slack_tanks(items) if ship.free_surface.uses_actual_level(item.id, item.group)]


def shifting_share(ship: Ship, item: Item) -> float:
    """The share of its tank that the liquid is taken to fill: a nominally full one shifts as at 98 % (B 3.1.2)."""
    percent = item.fill_percent or 0.0
    return (min(percent, NOMINALLY_FULL) if percent >= ship.free_surface.below - ROUNDING else percent) / 100


def has_lesser_levers(other: GzCurve, curve: GzCurve) -> bool:
    return any(other.gz(heel) < curve.gz(heel) - SIDE_TOLERANCE for heel in range(0, int(curve.end) + 1, 5))


def shifting_moments(ship: Ship, tank: Tank, share: float, heels: Sequence[float]) -> Sequence[float] | None:
    """Moments of fluid transfer, from the ship's table or else from the tank's shape.

    Args:
        ship: The ship.
        tank: One of her tanks.
        share: The share of its capacity that the liquid fills.
        heels: Angles of heel, degrees to starboard.

    Returns:
        A moment to the low side for each heel, m4, with the sign of the heel. None if neither source gives them.
    """
    table = ship.shifting_moments.get(tank.id)
    if table and (row := table.at(tank.capacity * share)):
        return _between_heels(table.heels, row, heels)
    if not tank.shape:
        return None
    known = _shifts_per_volume(tank.shape, share)
    if new := [heel for heel in heels if heel not in known]:
        found = tank.shape.shifting_moments(tank.shape.capacity * share, tuple(new))
        known.update((heel, moment / tank.shape.capacity) for heel, moment in zip(new, found, strict=True))
    return [tank.capacity * known[heel] for heel in heels]


def _between_heels(tabled: Sequence[float], row: Sequence[float], heels: Sequence[float]) -> list[float]:
    points = dict(zip(tabled, row, strict=True))
    sides = {}
    for side in (1, -1):
        toward = sorted(abs(heel) for heel in tabled if side * heel > 0)
        sides[side] = Spline([0.0, *toward], [0.0, *(points[side * heel] for heel in toward)])
    return [sides[1].value(heel) if heel >= 0 else -sides[-1].value(-heel) for heel in heels]


@lru_cache(maxsize=512)
def _shifts_per_volume(shape: Any, share: float) -> dict[float, float]:
    """Those found so far, by heel. Each GZ curve has a few heels of its own, and shares the rest."""
    return {}


def heels_to_both_sides(curve: GzCurve) -> list[float]:
    """Every heel of the curve, to port and to starboard, in degrees to starboard."""
    return sorted({side * heel + 0.0 for heel in curve.heels for side in (1, -1)})


def with_heeling_moments(righting: Righting, moments: dict[float, float], displacement: float) -> Righting:
    """Both sides' curves with a further moment to starboard, t.m, at each heel to starboard in degrees."""
    curve = righting.curve
    if curve is None:
        return righting
    other = righting.other_side
    if other is None:  # the sides were alike, but these moments need not be
        other = copy(curve)
        other.side, other.tcg = -curve.side, -curve.tcg
    listed, other = (
        each.with_losses([each.side * moments[each.side * heel] / displacement for heel in each.heels])
        for each in (curve, other)
    )
    return replace(
        righting, curve=listed, other_side=other if righting.other_side or has_lesser_levers(other, listed) else None
    )


def with_tabled_shifts(righting: Righting, ship: Ship, items: Sequence[Item], totals: Totals) -> Righting:
    """The curves with density x the real moment in place of FSM x sin(heel), for the tanks that have it tabled.

    A full cargo tank with a shape shifts too, because its small FSM understates the moment at small heels.
    """
    if righting.curve is None or not (ship.shifting_moments or any(tank.shape for tank in ship.tanks.values())):
        return righting
    heels = heels_to_both_sides(righting.curve)
    total, shifting = dict.fromkeys(heels, 0.0), []
    for item in free_liquids(ship, items):
        tank = ship.tanks[item.id]
        if tank.id not in ship.shifting_moments and not is_full_cargo_tank(
            tank, item.fill_percent or 0.0, ship.free_surface
        ):
            continue
        if moments := shifting_moments(ship, tank, shifting_share(ship, item), heels):
            shifting.append(item.id)
            for heel, moment in zip(heels, moments, strict=True):
                total[heel] += (item.density_t_m3 or 0.0) * moment - item.fsm_tm * sin(radians(heel))
    if not shifting:
        return righting
    note = f"GZ takes the ship's shifting moments for {', '.join(shifting)}."
    return replace(with_heeling_moments(righting, total, totals.displacement_t), notes=(*righting.notes, note))
