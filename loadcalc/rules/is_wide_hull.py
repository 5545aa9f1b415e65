"""The criteria for a wide and shallow hull, whose GZ peaks early (MSC.1/Circ.1281, chapter 4)."""

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result, Righting
from loadcalc.stages.curve_criteria import (
    angle_of_maximum,
    area,
    ends,
    flooding_angle_or_inf,
    greatest_lever,
)

_AREA_TO_PEAK = Criterion("is-wide-hull.area-to-peak", "Area to maximum GZ", "MSC.1/Circ.1281 4", "m.rad")
_AREA_0_40 = Criterion("is-wide-hull.area-0-40", "Area 0 to 40 deg", "IS Code A 2.2.1", "m.rad")
_AREA_30_40 = Criterion("is-wide-hull.area-30-40", "Area 30 to 40 deg", "IS Code A 2.2.1", "m.rad")
_GZ_30 = Criterion("is-wide-hull.gz-30", "GZ at 30 deg or more", "IS Code A 2.2.2", "m")
_MAX_GZ_ANGLE = Criterion("is-wide-hull.max-gz-angle", "Angle of maximum GZ", "MSC.1/Circ.1281 4", "deg")
_GM = Criterion("is-wide-hull.gm", "GM, corrected", "IS Code A 2.2.4", "m")
_WIDE = 2.5  # breadth over depth


def required_area(peak: float) -> float:
    """Least area under the GZ curve up to its maximum: 0.055 + 0.001 (30 - angle).

    Args:
        peak: Angle of maximum GZ, degrees. It is taken as not less than 15 and not more than 30.

    Returns:
        The area, m.rad.

    >>> [round(required_area(peak), 3) for peak in (12, 15, 22, 30, 45)]
    [0.07, 0.07, 0.063, 0.055, 0.055]
    """
    return 0.055 + 0.001 * (30 - min(30.0, max(15.0, peak)))


def evaluate(result: Result) -> Findings:
    righting, particulars = result.righting, result.condition.ship.particulars
    checks = [
        _area_to_peak(righting),
        area(_AREA_0_40, 0.090, righting, 0, 40),
        area(_AREA_30_40, 0.030, righting, 30, 40),
        greatest_lever(_GZ_30, 0.20, righting, 30),
        angle_of_maximum(_MAX_GZ_ANGLE, 15.0, righting),
        _GM.at_least(0.15, result.stability.gm_m),
    ]
    warnings = []
    if particulars.breadth and particulars.depth and (ratio := particulars.breadth / particulars.depth) < _WIDE:
        warnings.append(f"is-wide-hull is meant for a breadth of {_WIDE} depths or more, and hers is {ratio:.2f}.")
    return Findings(checks, warnings)


def _area_to_peak(righting: Righting) -> Check:
    curve = righting.curve
    if curve is None or righting.missing:
        return _AREA_TO_PEAK.not_checked(righting.missing or "")
    peak, _ = curve.maximum(0.0, min(curve.end, flooding_angle_or_inf(curve)))
    if curve.end - ROUNDING <= peak < min(30.0, flooding_angle_or_inf(curve)):
        return _AREA_TO_PEAK.not_checked(f"{ends(curve)}, with GZ still rising")
    end = min(30.0, peak)
    return _AREA_TO_PEAK.at_least(required_area(peak), curve.area(0.0, end), f"from 0 to {end:.1f} degrees")
