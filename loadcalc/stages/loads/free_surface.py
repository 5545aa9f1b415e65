"""The free surface moment of a tank (IS Code B 3.1)."""

from collections.abc import Sequence
from functools import lru_cache
from math import cos, radians, sin, sqrt, tan
from typing import Any

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Item, Righting, Totals
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.free_surface import NOMINALLY_FULL, FreeSurface

_FULL_CARGO_HEEL = 5.0  # degrees: IS Code B 3.1.2
_SMALL_TANK = 0.01  # m: Mfs at 30 degrees over the minimum displacement


class ItemWithGivenMoment(Item, frozen=True):
    """A tank whose free surface moment is given in the condition. No method of the ship's replaces it."""


def free_surface_moment(tank: Tank, load: TankLoad, condition: Condition) -> float:
    """Free surface moment of a tank as loaded: density x inertia of the surface (IS Code B 3.1).

    Args:
        tank: The tank.
        load: Its volume, m3, and density, t/m3.
        condition: The loading condition.

    Returns:
        The moment, t.m. It is zero for an empty tank, and for a full one unless it is a cargo tank.
        A moment that is given with the load is returned as it is.
    """
    if load.fsm is not None:
        return load.fsm
    band = condition.ship.free_surface
    fill, volume = 100 * load.volume / tank.capacity, load.volume
    if fill == 0 or (band.above and fill <= band.above + ROUNDING):
        return 0.0
    if fill >= band.below - ROUNDING:
        if tank.group != "cargo":
            return 0.0
        if tank.shape and is_full_cargo_tank(tank, fill, band):
            return load.density * tank.capacity * _full_inertia_per_volume(tank.shape)
        volume = tank.capacity * min(fill, NOMINALLY_FULL) / 100
    moment = surface_moment(tank, volume, load.density, band)
    return required_slack_moment(tank, load.density, condition) if moment is None else moment


def surface_moment(tank: Tank, volume: float, density: float, free_surface: FreeSurface) -> float | None:
    """The moment, t.m, of a slack tank with `volume` m3 of `density` t/m3. None if the tank has no inertia."""
    if tank.levels and tank.levels.inertia and free_surface.method_of(tank.id) == "actual":
        return density * tank.levels.inertia.held(volume)
    return slack_moment(tank, density, free_surface)


def is_full_cargo_tank(tank: Tank, fill: float, band: FreeSurface) -> bool:
    """Whether IS Code B 3.1.2 takes the surface of this tank, `fill` percent full, at 98 % and 5 degrees of heel."""
    is_full = fill >= max(band.below, NOMINALLY_FULL) - ROUNDING
    return is_full and tank.group == "cargo" and band.method_of(tank.id) == "actual"


@lru_cache(maxsize=256)
def _full_inertia_per_volume(shape: Any) -> float:
    return float(shape.heeled_inertia(shape.capacity * NOMINALLY_FULL / 100, _FULL_CARGO_HEEL) / shape.capacity)


def required_slack_moment(tank: Tank, density: float, condition: Condition) -> float:
    """As `slack_moment`, but raises `InputError` if the tank has no inertia."""
    moment = slack_moment(tank, density, condition.ship.free_surface)
    if moment is None:
        message = f"tank {tank.id} has a free surface, but no inertia; add it to the ship's list of tanks"
        raise InputError(Problem(message, condition.file, condition.lines.get(f"tanks.{tank.id}")))
    return moment


def slack_moment(tank: Tank, density: float, free_surface: FreeSurface) -> float | None:
    """The greatest free surface moment of a tank at any filling, with the ship upright.

    Args:
        tank: The tank.
        density: Density of the liquid, t/m3.
        free_surface: The ship's method for each tank.

    Returns:
        The moment, t.m, or None if the tank has no inertia.
    """
    method = free_surface.method_of(tank.id)
    if not isinstance(method, str):
        return method
    if method == "a749":
        scale, breadth_to_height = _a749_terms(tank, density)
        small = a749_moment(tank, density, 30) < _SMALL_TANK * free_surface.minimum_displacement
        return 0.0 if small else scale * breadth_to_height / 12  # Mfs / sin(heel) as the heel vanishes
    if tank.levels and tank.levels.inertia:
        return density * max(*tank.levels.inertia.ys, tank.inertia or 0.0)
    return None if tank.inertia is None else density * tank.inertia


def a749_moment(tank: Tank, density: float, heel: float) -> float:
    """Free surface moment Mfs = v b density k sqrt(delta), with delta = v / (b l h) (resolution A.749(18), 3.3).

    Args:
        tank: The tank, with its capacity v, m3, and its breadth b, length l and height h, m.
        density: Density of the liquid, t/m3.
        heel: Angle of heel, degrees.

    Returns:
        The moment, t.m, with the sign of the heel.
    """
    scale, breadth_to_height = _a749_terms(tank, density)
    return scale * a749_coefficient(breadth_to_height, heel)


def a749_coefficient(breadth_to_height: float, heel: float) -> float:
    """The coefficient k of Mfs (resolution A.749(18), 3.3). It is exact for a half-full box.

    Args:
        breadth_to_height: The tank's greatest breadth over its greatest height.
        heel: Angle of heel, degrees, from -180 to 180.

    Returns:
        k, without unit, with the sign of the heel.

    >>> [round(a749_coefficient(ratio, heel=30), 4) for ratio in (1, 2, 5)]
    [0.0486, 0.0944, 0.1135]
    """
    if heel < 0:
        return -a749_coefficient(breadth_to_height, -heel)
    angle = radians(min(heel, 180 - heel))
    ratio, slope = breadth_to_height, tan(angle)
    if slope * ratio <= 1:
        return sin(angle) / 12 * (1 + slope**2 / 2) * ratio
    return cos(angle) / 8 * (1 + slope / ratio) - cos(angle) / (12 * ratio**2) * (1 + 1 / (2 * slope**2))


def _a749_terms(tank: Tank, density: float) -> tuple[float, float]:
    """Mfs / k, and b / h. A tank without these dimensions is refused when the ship is read."""
    breadth = tank.breadth or 0.0
    length, height = (tank.fore or 0.0) - (tank.aft or 0.0), abs((tank.top or 0.0) - (tank.bottom or 0.0))
    return tank.capacity * breadth * density * sqrt(tank.capacity / (breadth * length * height)), breadth / height


def slack_tanks(items: Sequence[Item]) -> list[Item]:
    """The tanks with a free surface that the ship's own method finds."""
    return [item for item in items if item.kind == "tank" and item.fsm_tm and not isinstance(item, ItemWithGivenMoment)]


def with_a749_moments(righting: Righting, condition: Condition, items: Sequence[Item], totals: Totals) -> Righting:
    """The curves with Mfs at each heel in place of FSM x sin(heel), for the tanks that are counted so."""
    ship = condition.ship
    if ship.free_surface.method != "a749" and not ship.free_surface.tanks:
        return righting
    slack = [item for item in slack_tanks(items) if ship.free_surface.method_of(item.id) == "a749"]

    def further_loss(heel: float) -> float:
        shifting = sum(a749_moment(ship.tanks[item.id], item.density_t_m3 or 0.0, heel) for item in slack)
        return (shifting - sum(item.fsm_tm for item in slack) * sin(radians(heel))) / totals.displacement_t

    def corrected(curve: GzCurve | None) -> GzCurve | None:
        return curve.with_losses([further_loss(heel) for heel in curve.heels]) if curve and slack else curve

    return replace(righting, curve=corrected(righting.curve), other_side=corrected(righting.other_side))


def free_surface_notes(band: FreeSurface) -> list[str]:
    if band.above == 0 and band.below >= NOMINALLY_FULL:
        return []
    return [
        f"This ship counts free surface only between {band.above:g} and {band.below:g} % full; "
        f"the IS Code counts it from empty to {NOMINALLY_FULL:g} %, and so do the further checks at sea."
    ]
