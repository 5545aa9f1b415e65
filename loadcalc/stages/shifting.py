"""Liquids that really shift as she heels, in place of a rise of G (IS Code B 3.1.2)."""

from collections.abc import Sequence
from math import radians, sin

from msgspec.structs import replace

from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Item, Righting, Totals
from loadcalc.model.ship.free_surface import NOMINALLY_FULL
from loadcalc.model.ship.ship import Ship
from loadcalc.model.spline import Spline

SIDE_TOLERANCE = 0.001  # metres of lever or degrees of heel within which the two sides are the same


def free_liquids(ship: Ship, items: Sequence[Item]) -> list[Item]:
    """The slack tanks whose liquid is shifted with the heel. Those with a fixed booklet moment are left out."""
    slack = (item for item in items if item.kind == "tank" and item.fsm_tm)
    return [item for item in slack if ship.free_surface.uses_actual_level(item.id, item.group)]


def shifting_share(ship: Ship, item: Item) -> float:
    """The share of its tank that the liquid is taken to fill: a nominally full one shifts as at 98 % (B 3.1.2)."""
    percent = item.fill_percent or 0.0
    return (min(percent, NOMINALLY_FULL) if percent >= ship.free_surface.below - ROUNDING else percent) / 100


def has_lesser_levers(other: GzCurve, curve: GzCurve) -> bool:
    return any(other.gz(heel) < curve.gz(heel) - SIDE_TOLERANCE for heel in range(0, int(curve.end) + 1, 5))


def with_tabled_shifts(righting: Righting, ship: Ship, items: Sequence[Item], totals: Totals) -> Righting:
    """The curves with density x the tabled moment in place of FSM x sin(heel), for the tanks that have one."""
    curve = righting.curve
    if curve is None or not ship.shifting_moments:
        return righting
    shifting, fsm = {}, 0.0
    for item in free_liquids(ship, items):
        table = ship.shifting_moments.get(item.id)
        if moments := table and table.at(ship.tanks[item.id].capacity * shifting_share(ship, item)):
            shifting[item.id] = [(item.density_t_m3 or 0.0) * moment for moment in moments]
            fsm += item.fsm_tm
    if not shifting:
        return righting
    heels = next(iter(ship.shifting_moments.values())).heels
    total = dict(zip(heels, map(sum, zip(*shifting.values(), strict=True)), strict=True))

    def losses(side: int) -> list[float]:
        toward = sorted(abs(heel) for heel in heels if side * heel > 0)
        moment = Spline([0.0, *toward], [0.0, *(total[side * heel] for heel in toward)])
        return [(moment.value(heel) - fsm * sin(radians(heel))) / totals.displacement_t for heel in curve.heels]

    listed, other = curve.with_losses(losses(curve.side)), curve.with_losses(losses(-curve.side))
    other.side, other.tcg = -curve.side, -curve.tcg
    return replace(
        righting,
        curve=listed,
        other_side=other if has_lesser_levers(other, listed) else None,
        notes=(*righting.notes, f"GZ takes the ship's shifting moments for {', '.join(shifting)}."),
    )
