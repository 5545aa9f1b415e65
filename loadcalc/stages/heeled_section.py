"""Where B, G and the waterline are at one heel, for the drawing of the heeled section."""

from math import cos, radians, sin

import numpy as np
from msgspec import Struct

from loadcalc.hull.body import waterplane
from loadcalc.model.results.result import Result
from loadcalc.model.spline import Spline

_SHOWN_HEEL = 30.0  # degrees
_LEAST_LIST = 5.0  # degrees: a smaller one hardly shows


class HeeledSection(Struct, frozen=True, kw_only=True):
    """Points are (y, z) in the ship's axes, m. The heel is in degrees to starboard."""

    heel: float
    is_at_rest: bool
    draft: float  # amidships, on the centreline
    buoyancy: tuple[float, float]
    gravity: tuple[float, float]  # moved level by the shift of liquids
    gz: float


def heeled_section(result: Result) -> HeeledSection | None:
    """At her list if that is large, or else at 30 degrees, or the flooding angle if less. None without a hull."""
    hull, curve, waterlines = result.condition.ship.hull, result.righting.curve, result.righting.waterlines
    if hull is None or curve is None or len(waterlines) < 2:
        return None
    heels, drafts, trims = zip(*waterlines, strict=True)
    at_rest = result.floating.heel_deg or 0.0
    is_at_rest = abs(at_rest) >= _LEAST_LIST
    heel = at_rest if is_at_rest else curve.side * min(_SHOWN_HEEL, curve.flooding or _SHOWN_HEEL)
    if not heels[0] <= heel <= heels[-1]:
        return None
    draft, trim = Spline(heels, drafts).value(heel), Spline(heels, trims).value(heel)
    solid, plane = hull.body.solid, waterplane(hull.body, draft, trim, heel)
    buoyancy = solid.centres(*plane, solid.cut(*plane))[0, 1:]
    gz = 0.0 if is_at_rest else curve.gz(abs(heel))
    across = np.array([cos(radians(heel)), sin(radians(heel))])
    gravity = np.array([result.totals.tcg_m, result.totals.vcg_m])
    gravity += across * ((buoyancy - gravity) @ across - curve.side * gz)
    (by, bz), (gy, gz_height) = buoyancy.tolist(), gravity.tolist()
    return HeeledSection(
        heel=heel, is_at_rest=is_at_rest, draft=draft, buoyancy=(by, bz), gravity=(gy, gz_height), gz=gz
    )
