"""Criteria on the GZ curve. They ignore it beyond the flooding angle, and never read past its table."""

from math import inf

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Righting


def area(criterion: Criterion, required: float, righting: Righting, start: float, end: float) -> Check:
    """Check the area under the GZ curve between two heels.

    Args:
        criterion: The criterion to report.
        required: Least area, m.rad.
        righting: The GZ curve.
        start: First heel, degrees.
        end: Last heel, degrees. The flooding angle is used if it is less.

    Returns:
        The check. It is not checked if the curve ends too soon.
    """
    curve = righting.curve
    if curve is None or righting.missing:
        return criterion.not_checked(righting.missing or "", required)
    stop = min(end, flooding_angle_or_inf(curve))
    reason = floods(curve) if stop < end else None
    if stop <= start:
        return criterion.at_least(required, 0.0, reason)
    if stop > curve.end + ROUNDING:
        return criterion.not_checked(ends(curve), required)
    return criterion.at_least(required, curve.area(start, stop), reason)


def greatest_lever(criterion: Criterion, required: float, righting: Righting, start: float) -> Check:
    """Check that GZ reaches `required` metres at a heel of `start` degrees or more, before flooding."""
    curve = righting.curve
    if curve is None or righting.missing:
        return criterion.not_checked(righting.missing or "", required)
    if flooding_angle_or_inf(curve) < start:
        return criterion.at_least(required, 0.0, floods(curve))
    if curve.end < start:
        return criterion.not_checked(ends(curve), required)
    heel, lever = curve.maximum(start, min(curve.end, flooding_angle_or_inf(curve)))
    return _peak_check(criterion, required, lever, heel, curve)


def angle_of_maximum(criterion: Criterion, required: float, righting: Righting) -> Check:
    """Check that the greatest GZ before flooding is at a heel of `required` degrees or more."""
    curve = righting.curve
    if curve is None or righting.missing:
        return criterion.not_checked(righting.missing or "", required)
    heel, _ = curve.maximum(0.0, min(curve.end, flooding_angle_or_inf(curve)))
    return _peak_check(criterion, required, heel, heel, curve)


def _peak_check(criterion: Criterion, required: float, actual: float, peak: float, curve: GzCurve) -> Check:
    if peak >= flooding_angle_or_inf(curve) - ROUNDING:
        return criterion.at_least(required, actual, floods(curve))
    if peak < curve.end - ROUNDING:
        return criterion.at_least(required, actual)
    why = f"{ends(curve)}, with GZ still rising" if curve.slope(curve.end) > 0 else ends(curve)
    return check_lower_bound(criterion, required, actual, why)


def check_lower_bound(criterion: Criterion, required: float, actual: float, why: str) -> Check:
    """Check a figure that a longer curve could only increase. If it is too small, it is not checked, not failed."""
    if actual >= required - ROUNDING:
        return criterion.at_least(required, actual, f"at least this: {why}")
    return criterion.not_checked(why, required)


def heel_under(criterion: Criterion, allowed: float, heel: float | None, curve: GzCurve, lever: str) -> Check:
    """Check the heel caused by a heeling lever, in degrees. `heel` is None if GZ never reaches the lever."""
    if heel is not None:
        return criterion.at_most(allowed, abs(heel))
    if curve.end < allowed:
        return criterion.not_checked(ends(curve), allowed, "max")
    return criterion.failed(f"GZ does not reach the {lever} up to {curve.end:g} degrees", allowed, "max")


def flooding_angle_or_inf(curve: GzCurve) -> float:
    return inf if curve.flooding is None else curve.flooding


def floods(curve: GzCurve) -> str:
    return f"the curve stops at the flooding angle, {curve.flooding:.1f} degrees"


def ends(curve: GzCurve) -> str:
    return f"the cross curves end at {curve.end:g} degrees"
