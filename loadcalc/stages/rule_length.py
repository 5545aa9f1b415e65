"""The length L that the Load Lines Convention (article 2) and MARPOL (Annex I, regulation 1.19) use."""

from functools import lru_cache
from typing import TYPE_CHECKING

from loadcalc.model.ship.ship import Ship

if TYPE_CHECKING:
    from loadcalc.hull.body import Body


def load_line_length(ship: Ship) -> tuple[float, str]:
    """The ship's length L: as her file gives it, or else from her hull, or else her LBP.

    On the waterline at 85 % of her depth, L is 96 % of the whole length, or the length from the stem to the rudder
    stock if that is more. The rudder stock is taken at the aft perpendicular.

    Returns:
        The length, m, and the words that say where it is from.
    """
    particulars = ship.particulars
    if length := particulars.load_line_length:
        return length, f"L is {length:g} m"
    if ship.hull and particulars.depth and (length := _from_hull(ship.hull.body, 0.85 * particulars.depth)):
        return length, f"L is {length:.2f} m, from her hull"
    return particulars.lbp, f"L is taken as the LBP, {particulars.lbp:g} m, as she has no load_line_length"


@lru_cache(maxsize=8)
def _from_hull(body: "Body", height: float) -> float | None:
    import numpy as np

    from loadcalc.hull.clipping import split

    waterline = split(body.solid.triangles, np.array([0.0, 0.0, 1.0]), height)[1].reshape(-1, 3)[:, 0]
    if not len(waterline):
        return None
    stern, stem = float(waterline.min()), float(waterline.max())
    return round(max(0.96 * (stem - stern), stem - max(stern, 0.0)), 3)
