"""Criteria on the GZ curve. They ignore it beyond the flooding angle, and never read past its table."""

from math import inf

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Righting


def flooding_warnings(righting: Righting, assumed: str = "areas run to 40 degrees") -> list[str]:
    if righting.curve is None or righting.curve.flooding is not None or righting.missing:
        return []
    return [f"No flooding angle is given: {assumed}, which assumes that no opening dips sooner."]


def area(criterion: Criterion, required: float, righting: Righting, start: float, end: float) -> Check:
    """The area from `start` to `end`, or to the flooding angle if that comes first."""
    curve = righting.curve
    if curve is None or righting.missing:
        return criterion.not_checked(righting.missing or "", required)
    stop = min(end, flooding_or_never(curve))
    reason = floods(curve) if stop < end else None
    if stop <= start:
        return criterion.at_least(required, 0.0, reason)
    if stop > curve.end + ROUNDING:
        return criterion.not_checked(ends(curve), required)
    return criterion.at_least(required, curve.area(start, stop), reason)


def greatest_lever(criterion: Criterion, required: float, righting: Righting, start: float) -> Check:
    """The greatest GZ at a heel of `start` or more."""
    curve = righting.curve
    if curve is None or righting.missing:
        return criterion.not_checked(righting.missing or "", required)
    if flooding_or_never(curve) < start:
        return criterion.at_least(required, 0.0, floods(curve))
    if curve.end < start:
        return criterion.not_checked(ends(curve), required)
    heel, lever = curve.maximum(start, min(curve.end, flooding_or_never(curve)))
    return _peak_check(criterion, required, lever, heel, curve)


def angle_of_maximum(criterion: Criterion, required: float, righting: Righting) -> Check:
    curve = righting.curve
    if curve is None or righting.missing:
        return criterion.not_checked(righting.missing or "", required)
    heel, _ = curve.maximum(0.0, min(curve.end, flooding_or_never(curve)))
    return _peak_check(criterion, required, heel, heel, curve)


def _peak_check(criterion: Criterion, required: float, actual: float, peak: float, curve: GzCurve) -> Check:
    if peak >= flooding_or_never(curve) - ROUNDING:
        return criterion.at_least(required, actual, floods(curve))
    if peak < curve.end - ROUNDING:
        return criterion.at_least(required, actual)
    why = f"{ends(curve)}, with GZ still rising" if curve.slope(curve.end) > 0 else ends(curve)
    return at_least_so_far(criterion, required, actual, why)


def at_least_so_far(criterion: Criterion, required: float, actual: float, why: str) -> Check:
    """For a figure that more of the curve could only raise: enough is a pass, but too little is not yet a failure."""
    if actual >= required - ROUNDING:
        return criterion.at_least(required, actual, f"at least this: {why}")
    return criterion.not_checked(why, required)


def heel_under(criterion: Criterion, allowed: float, heel: float | None, curve: GzCurve, lever: str) -> Check:
    """The heel under a heeling `lever`, which is None where GZ never reaches it."""
    if heel is not None:
        return criterion.at_most(allowed, abs(heel))
    if curve.end < allowed:
        return criterion.not_checked(ends(curve), allowed, "max")
    return criterion.failed(f"GZ does not reach the {lever} up to {curve.end:g} degrees", allowed, "max")


def flooding_or_never(curve: GzCurve) -> float:
    return inf if curve.flooding is None else curve.flooding


def floods(curve: GzCurve) -> str:
    return f"the curve stops at the flooding angle, {curve.flooding:.1f} degrees"


def ends(curve: GzCurve) -> str:
    return f"the cross curves end at {curve.end:g} degrees"
