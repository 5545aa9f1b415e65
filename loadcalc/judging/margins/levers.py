"""The doubt about GZ, GM and the angles of immersion that are read from a booklet's tables."""

from bisect import bisect
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from math import exp, pi, sin

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt, is_about_stability
from loadcalc.judging.margins.drafts import flotation_of, further_trim, on_even_keel_tables
from loadcalc.model.curve import Curve
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import RADIAN, GzCurve
from loadcalc.model.results.result import Result
from loadcalc.model.spline import Spline
from loadcalc.stages.stability import with_kg
from loadcalc.stages.table_errors.drafts import angle_errors
from loadcalc.stages.table_errors.heels import Between, between_heels
from loadcalc.stages.table_errors.lines import Errors
from loadcalc.stages.table_errors.rows import row_errors, row_step
from loadcalc.stages.table_errors.trim import trim_errors

# Times KM, and (step between rows / draft)^2, (step between heels)^2 and trim / draft. Together they are a quarter
# more than any estimate of the calibration.
_MOST_BY_ROWS, _MOST_BY_HEELS, _MOST_BY_TRIM = 0.3, 0.4, 0.06
_PEAKS, _WIDE_HULL_PEAKS = (25.0,), (15.0, 18.0, 21.0, 24.0, 27.0, 30.0)  # where it matters whether GZ still rises
_LAST_HEEL = 50.0  # no criterion reads the curve further
_TURN = 11.0  # degrees in which an error from the rows or the trim may go from nothing to its full size
_BEND = 5.0  # degrees to each side over which an error in the spline's slope holds
_BLIND_STEP = 20.0  # degrees: a wider step may hide a peak anywhere within it
_PARTS = 6  # points of a case's curve in each step of the table


def lever_doubt(result: Result) -> Doubt | None:
    """They come from between the rows, heels or trims that the tables give. A ship known by her hull has no doubt."""
    ship, curve, flotation = result.condition.ship, result.righting.curve, flotation_of(result)
    if ship.hydrostatics is None:
        return None
    share = _MOST_BY_ROWS * row_step(ship, flotation) ** 2
    share += _MOST_BY_TRIM * abs(flotation.trim) / max(flotation.hydrostatics.draft_lcf_m, 1e-3)
    angles, strip = Errors(), 0.0
    if curve:
        share += _MOST_BY_HEELS * (_widest_step(curve.heels, _LAST_HEEL) * RADIAN) ** 2
        angles = angle_errors(ship, flotation, further_trim(result))
        # An earlier flooding angle takes a strip off each area, and moves the limits that are angles.
        strip = 2 * angles.size * RADIAN * (abs(result.stability.max_gz_m or 0.0) + abs(result.stability.gm_m))
    most = share * abs(result.hydrostatics.km_m) + strip
    return Doubt(result, is_about_stability, partial(_cases, result, flotation, angles), most)


def _widest_step(heels: Sequence[float], end: float) -> float:
    return max((high - low for low, high in pairwise(heels) if low < end), default=0.0)


def _cases(result: Result, flotation: Flotation, angles: Errors) -> Cases:
    ship, curve = result.condition.ship, result.righting.curve
    rows, trim = row_errors(ship, flotation), _uncorrected(trim_errors(ship, flotation, further_trim(result)), result)
    nothing = [0.0] * (len(curve.heels) if curve else 1)
    errors = rows + trim + Errors(nothing, nothing)
    km = result.hydrostatics.km_m + errors.likely[0]
    lower, higher = (
        replace(result, hydrostatics=replace(result.hydrostatics, km_m=km + sign * errors.spread[0]))
        for sign in (-1, 1)
    )
    results, sizes = [lower], [0.0, rows.size, trim.size]
    if curve:
        levers = [curve.kn[0], *(kn + more for kn, more in zip(curve.kn[1:], errors.likely[1:], strict=True))]
        between = between_heels(curve.heels, levers, km, ship, flotation)
        results = _with_worst_curves(
            lower, higher, Curve(tuple(curve.heels), (0.0, *errors.spread[1:])), between, angles
        )
        sizes[0] = max(spread for spread, heel in zip(between.spreads, curve.heels, strict=False) if heel < _LAST_HEEL)
    cause, remedy = _explanations(result)[sizes.index(max(sizes))]
    return Cases([with_kg(each, result.stability.kg_corrected_m) for each in results], cause, remedy)


def _uncorrected(errors: Errors, result: Result) -> Errors:
    """A recovered hull has already corrected her even-keel tables for what the trim is likely to do."""
    ship = result.condition.ship
    if ship.recovered_hull is None or ship.hydrostatics is None or ship.hydrostatics.tables[1:]:
        return errors
    from loadcalc.stages.trim_corrections import correction_share

    left = 1 - correction_share(ship, flotation_of(result))
    count = 1 if ship.cross_curves and ship.cross_curves.tables[1:] else len(errors.likely)
    return Errors([*(left * each for each in errors.likely[:count]), *errors.likely[count:]], errors.spread)


def _with_worst_curves(lower: Result, higher: Result, spread: Curve, between: Between, angles: Errors) -> list[Result]:
    """GZ as low as it may be at every heel, and GZ that peaks as early as it may.

    Args:
        lower: The result with KM as low as it may be.
        higher: The result with KM as high as it may be.
        spread: How far KN may be from its likely value at each tabulated heel, m.
        between: Her likely KN, and the spread between those heels.
        angles: The errors of the flooding angle and of the deck edge angle.
    """
    steps = [(low, high, part / _PARTS) for low, high in pairwise(spread.xs) for part in range(_PARTS)]
    heels = [*(low + (high - low) * share for low, high, share in steps), spread.xs[-1]]
    likely, smooth = [between.kn(heel) for heel in heels], [spread.held(heel) for heel in heels]
    arches = [*(size * sin(pi * part / _PARTS) for size in between.spreads for part in range(_PARTS)), 0.0]
    band = [one + other for one, other in zip(smooth, arches, strict=True)]

    def case(result: Result, changes: Sequence[float], side: int) -> Result:
        flooding, deck_edge = (one + side * other for one, other in zip(angles.likely, angles.spread, strict=True))
        levers = [likely[0], *(kn + change for kn, change in zip(likely[1:], changes[1:], strict=True))]
        return _with_levers(result, heels, levers, flooding, deck_edge)

    lowest = [-size for size in band]
    results = [case(lower, lowest, -1)]
    if angles.spread[0]:  # where GZ is negative, a later flooding angle takes off area
        results.append(case(lower, lowest, 1))
    is_wide_hull = "is-wide-hull" in lower.condition.rules
    if is_wide_hull:  # her area ends at the peak, so a later peak must not hide a loss of GZ before it
        most = max(size for heel, size in zip(heels, band, strict=True) if heel <= _WIDE_HULL_PEAKS[-1])
        results.append(case(lower, [-most * min(1.0, heel / _WIDE_HULL_PEAKS[0]) for heel in heels], -1))
    if _widest_step(spread.xs, _PEAKS[0]) > _BLIND_STEP:
        smooth = band
    for peak in _WIDE_HULL_PEAKS if is_wide_hull else _PEAKS:
        near = (bisect(spread.xs, peak + side, 1, len(between.slopes)) - 1 for side in (-1, 1))
        slope = max(between.slopes[index] for index in near)
        tilt = [_tilt(peak - heel, size, slope) for heel, size in zip(heels, smooth, strict=True)]
        results.append(case(higher, tilt, 0))
    return results


def _tilt(before_peak: float, spread: float, slope: float) -> float:
    """The change of KN, this many degrees before a peak, if it was read too small before it and too great after."""
    turn = max(-1.0, min(1.0, before_peak / _TURN))
    return turn * spread + slope * before_peak * RADIAN * exp(-((before_peak / _BEND) ** 2))


def _with_levers(
    result: Result, heels: Sequence[float], kn: Sequence[float], flooding: float, deck_edge: float
) -> Result:
    """With these levers, and these degrees added to the two angles. Her shifting liquids lose what they did."""

    def changed(curve: GzCurve | None) -> GzCurve | None:
        if curve is None:
            return None
        losses = Spline(curve.heels, curve.losses) if curve.losses else None
        return GzCurve(
            heels,
            [each - losses.value(heel) for heel, each in zip(heels, kn, strict=True)] if losses else kn,
            curve.kg,
            curve.tcg,
            side=curve.side,
            flooding=curve.flooding and max(0.0, curve.flooding + flooding),
            deck_edge=curve.deck_edge and max(0.0, curve.deck_edge + deck_edge),
            has_fine_heels=True,
        )

    righting = result.righting
    return replace(
        result, righting=replace(righting, curve=changed(righting.curve), other_side=changed(righting.other_side))
    )


def _explanations(result: Result) -> list[tuple[str, str]]:
    """The cause and its remedy, for the heels, the rows and the trim."""
    ship, trim = result.condition.ship, abs(result.floating.trim_m)
    step = _widest_step(ship.cross_curves.heels if ship.cross_curves else (), 40)
    by_trim = ship.cross_curves or ship.hydrostatics
    return [
        (f"the cross curves are {step:g} degrees apart", "give them at closer angles, or lower G"),
        ("she floats between two rows of the tables", "give rows at closer drafts, or lower G"),
        ("she floats between the tables for two trims", "give tables at closer trims, or lower G")
        if by_trim and len(by_trim.tables) > 1
        else on_even_keel_tables(trim),
    ]
