"""Longitudinal strength against the ship's own limits (IACS UR S1), and her hold mass curves (UR S1A)."""

from collections.abc import Iterator

from msgspec.structs import replace

from loadcalc.model.axes import Axes
from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import Curve
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result
from loadcalc.model.ship.strength import Extremes, HoldMassCurve, Peak, Strength
from loadcalc.model.wording import figure
from loadcalc.stages.loads.hold_weights import weights_in_holds
from loadcalc.stages.strength import mass_in_holds, without_extent

_CRITERIA = {
    "shear": Criterion("strength.shear", "Shear force", "IACS UR S1", "%"),
    "hog": Criterion("strength.bending-hog", "Hogging moment", "IACS UR S1", "%"),
    "sag": Criterion("strength.bending-sag", "Sagging moment", "IACS UR S1", "%"),
}
_FULL = 100.0
_WARNING_PERCENT = 50.0  # percent of an end frame's limit, beyond that frame; limits usually fall toward the ends


def evaluate(result: Result) -> Findings:
    strength, ship = result.strength, result.condition.ship
    hold_checks = [check for curve in ship.strength.hold_mass_curves for check in _hold_checks(curve, result)]
    checks = [girder_check(name, criterion, _FULL, result) for name, criterion in _CRITERIA.items()] + hold_checks
    if strength is None or strength.doubts:
        return Findings(checks)
    warnings = [
        f"{_CRITERIA[name].title.lower()} is {_beyond_the_frames(name, peak, ship.axes)}"
        for name in _CRITERIA
        if (peak := _load(name, strength)[0].unguarded) and _WARNING_PERCENT < (peak.percent or 0.0) <= _FULL
    ]
    return Findings(checks, warnings, list(_notes(result)))


def _shorter(limit: Curve | None, other: Curve | None) -> Curve | None:
    return min(filter(None, (limit, other)), key=lambda curve: curve.xs[-1] - curve.xs[0], default=None)


def _load(name: str, strength: Strength) -> tuple[Extremes, Curve | None]:
    allowed = strength.permissible
    if name == "shear":
        return strength.shearing, _shorter(allowed.shear, allowed.negative_shear)
    return (strength.hogging, allowed.hog) if name == "hog" else (strength.sagging, allowed.sag)


def girder_check(name: str, criterion: Criterion, most: float, result: Result) -> Check:
    """Check "shear", "hog" or "sag" against `most` percent of its permissible value."""
    if (strength := result.strength) is None:
        return criterion.not_checked(result.strength_missing or "not computed", most, "max")
    check = _girder_check(name, criterion, most, strength, result)
    is_estimate = strength.estimates and check.actual is not None
    return replace(check, reason=f"estimated: {check.reason or 'none'}") if is_estimate else check


def _girder_check(name: str, criterion: Criterion, most: float, strength: Strength, result: Result) -> Check:
    found, limit = _load(name, strength)
    peak, axes = found.governing, result.condition.ship.axes
    if limit is None or peak is None:
        return criterion.not_checked(f"the ship has no {name}_{result.condition.at} in strength_limits", most, "max")
    percent = peak.percent or 0.0
    if strength.doubts:
        return criterion.not_checked(f"about {percent:.0f} %, but {'; and '.join(strength.doubts)}", most, "max")
    permissible = f"{figure(peak.limit or 0.0, 0)} {'t' if name == 'shear' else 't.m'}"
    working = f"{_in_words(name, peak, axes)}, of {permissible} permissible" if peak.value else None
    check = criterion.at_most(most, percent, working)
    if check.status == "fail":
        return check
    if found.unguarded and (found.unguarded.percent or 0.0) > most:
        return criterion.not_checked(_beyond_the_frames(name, found.unguarded, axes), most, "max")
    if len(limit.xs) == 1:
        return criterion.not_checked("a limit at one frame cannot cover the ship; give it at more", most, "max")
    if not limit.xs[0] <= result.condition.ship.particulars.lbp / 2 <= limit.xs[-1]:
        first, last = sorted(axes.booklet_x(x) for x in (limit.xs[0], limit.xs[-1]))
        reason = f"its limits run only from {first:g} to {last:g} m, and miss midship; add frames, or check the axes"
        return criterion.not_checked(reason, most, "max")
    return check


def _in_words(name: str, peak: Peak, axes: Axes) -> str:
    return f"{figure(abs(peak.value), 0)} {'t' if name == 'shear' else 't.m'} at {axes.booklet_x(peak.x):z.2f} m"


def _beyond_the_frames(name: str, peak: Peak, axes: Axes) -> str:
    return (
        f"{_in_words(name, peak, axes)}, beyond the last frame that has a limit, and "
        f"{peak.percent:.0f} % of that frame's; strength_limits should reach there"
    )


def _hold_checks(hold: HoldMassCurve, result: Result) -> Iterator[Check]:
    ship, floating, name = result.condition.ship, result.floating, "+".join(hold.holds)
    draft = floating.draft_aft_m - floating.trim_m * (hold.aft + hold.fore) / 2 / ship.particulars.lbp
    weights = weights_in_holds(result.condition)
    mass = mass_in_holds(hold, ship, result.items)
    mass += sum(weight.mass for each in hold.holds for weight in weights.get(each, ()))
    allowed = hold.harbour if result.condition.at == "harbour" else hold.sea
    for bound, word, curve in (("max", "Greatest", allowed.most), ("min", "Least", allowed.least)):
        if curve is None:
            continue
        criterion = Criterion(f"strength.hold-mass-{bound}-{name}", f"{word} mass in {name}", "IACS UR S1A", "t")
        judge = criterion.at_most if bound == "max" else criterion.at_least
        # Both curves rise with the draft. Below the first row an empty hold is not too heavy, and no more is needed.
        if draft < curve.xs[0] and (mass >= curve.ys[0] if bound == "min" else not mass):
            yield judge(curve.ys[0], mass, f"for a draft of {curve.xs[0]:.2f} m, the least of its curve")
        elif (limit := curve.at(draft)) is None:
            reason = f"its draft is {draft:.2f} m, but its curve runs from {curve.xs[0]:g} to {curve.xs[-1]:g} m"
            yield criterion.not_checked(reason, bound="max" if bound == "max" else "min")
        else:
            yield judge(limit, mass, f"for a draft of {draft:.2f} m at its middle")


def _notes(result: Result) -> Iterator[str]:
    if pointed := without_extent(result.items):
        yield f"With no aft and fore, taken as point loads for strength: {', '.join(item.id for item in pointed)}."
    limits = result.condition.ship.strength.limits
    if limits and result.condition.at == "harbour":
        borrowed = [
            name for name in _CRITERIA if (own := getattr(limits.sea, name)) and getattr(limits.harbour, name) is own
        ]
        if borrowed:
            yield f"The ship has no harbour limit for {', '.join(borrowed)}, so that for sea is used."
