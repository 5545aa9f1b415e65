"""A box of her dimensions. Its figures are known at every draft and heel, so it shows what her tables leave out."""

from collections.abc import Sequence
from math import cos, sin, sqrt, tan

from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import RADIAN
from loadcalc.model.ship.ship import Ship

_DECK_EDGE_ANGLES = range(2, 62, 2)  # degrees: those that are tried for a ship with no depth
_LAST_FITTED = 60.0  # degrees


def box_kn(breadth: float, depth: float, draft: float, heel: float) -> float:
    """KN of a box on an even keel, m, at a heel from 0 to 90 degrees. The draft must be less than the depth.

    >>> [round(box_kn(16, 10, 2, heel), 4) for heel in (10, 30, 60)]
    [2.0547, 4.902, 6.011]
    """
    angle = heel * RADIAN
    if draft > depth / 2:  # the part above the water is a box at a lesser draft, turned over
        dry = depth - draft
        return (depth * (depth / 2 - dry) * sin(angle) + dry * box_kn(breadth, depth, dry, heel)) / draft
    slope, area = tan(angle), breadth * draft
    if slope < 2 * draft / breadth:  # wall-sided
        y = breadth**2 * slope / (12 * draft)
        z = (draft + y * slope) / 2
    elif slope < depth**2 / (2 * area):  # the bilge is out of the water
        z = sqrt(2 * area * slope) / 3
        y = breadth / 2 - z / slope
    else:  # and the deck edge is under it
        z = depth / 2 - depth**3 / (12 * area * slope)
        y = breadth / 2 - area / (2 * depth) - depth**3 / (24 * area * slope**2)
    return y * cos(angle) + z * sin(angle)


def box_km(breadth: float, draft: float) -> float:
    return draft / 2 + breadth**2 / (12 * draft)


def breadth_of(ship: Ship, flotation: Flotation) -> float:
    """Her breadth, or else that of a box with her draft and KM, m."""
    draft, km = flotation.hydrostatics.draft_lcf_m, flotation.hydrostatics.km_m
    return ship.particulars.breadth or sqrt(12 * max(draft, km / 100) * max(km - draft / 2, km / 10))


def depth_of(ship: Ship, flotation: Flotation, heels: Sequence[float], kn: Sequence[float]) -> float:
    """Her depth, or else that of the box whose KN at these heels, degrees, is most like hers, m."""
    if ship.particulars.depth:
        return ship.particulars.depth
    breadth, km = breadth_of(ship, flotation), flotation.hydrostatics.km_m
    draft = max(flotation.hydrostatics.draft_lcf_m, km / 100)
    higher = km - box_km(breadth, draft)

    def misfit(depth: float) -> float:
        return sum(
            (box_kn(breadth, depth, draft, heel) + higher * sin(heel * RADIAN) - lever) ** 2
            for heel, lever in zip(heels, kn, strict=True)
            if 0 < heel <= _LAST_FITTED
        )

    return min((draft + breadth / 2 * tan(angle * RADIAN) for angle in _DECK_EDGE_ANGLES), key=misfit)
