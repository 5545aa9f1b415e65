"""Spreading each mass along the ship so that its LCG is kept."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from loadcalc.model.ship.strength import Load

Floats = NDArray[np.float64]
_POINT_LENGTH = 0.01  # m: a load shorter than this acts at a point


class Weights(Struct, frozen=True):
    """Trapezoids of `aft_intensity` t/m changing by `slope` a metre, and point loads."""

    aft: Floats
    fore: Floats
    aft_intensity: Floats
    slope: Floats
    point_x: Floats
    point_mass: Floats


def spread(loads: Sequence[Load]) -> Weights:
    """A trapezoid for each load, with ends m/l (1 -+ 6e/l) for an LCG e forward of its middle.

    Beyond the middle third one end would be negative, so the load becomes a triangle against the nearer
    end, three times as long as the LCG is far from it. An LCG on an end or outside gives a point load.

    Args:
        loads: The masses m, t, with their centres and ends, in metres forward of the aft perpendicular.

    Returns:
        The weight distribution, t/m, and the point loads, t.

    >>> triangle = spread([Load(mass=90, lcg=11, aft=10, fore=20)])
    >>> float(triangle.fore[0]), float(triangle.aft_intensity[0])
    (13.0, 60.0)
    """
    mass, lcg, aft, fore = np.array([(each.mass, each.lcg, each.aft, each.fore) for each in loads], float).T
    aft, fore = np.maximum(aft, 3 * lcg - 2 * fore), np.minimum(fore, 3 * lcg - 2 * aft)
    wide = fore - aft >= _POINT_LENGTH
    aft, fore = aft[wide], fore[wide]
    length = fore - aft
    mean = mass[wide] / length
    tilt = 6 * mean * (lcg[wide] - (aft + fore) / 2) / length
    return Weights(aft, fore, mean - tilt, 2 * tilt / length, lcg[~wide], mass[~wide])


def mass_between(loads: Sequence[Load], aft: float, fore: float) -> float:
    """The mass of these loads, t, between two positions in metres forward of the aft perpendicular."""
    if not loads:
        return 0.0
    weights = spread(loads)
    start, end = (np.clip(x, weights.aft, weights.fore) - weights.aft for x in (aft, fore))
    inside = (weights.point_x >= aft) & (weights.point_x <= fore)
    trapezoids = (end - start) * (weights.aft_intensity + weights.slope * (start + end) / 2)
    return float(trapezoids.sum() + weights.point_mass[inside].sum())
