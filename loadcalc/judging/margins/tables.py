"""Doubts about what is read from a booklet's tables. A ship that is known by her hull has none."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise, zip_longest
from math import pi, sin

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt, is_about_stability
from loadcalc.model.curve import Curve, bracket
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import Rule
from loadcalc.model.spline import Spline
from loadcalc.stages.stability import with_kg
from loadcalc.stages.table_errors import (
    Errors,
    angle_error,
    draft_errors,
    heel_errors,
    row_errors,
    share_of_more_trim,
    trim_errors,
)
from loadcalc.stages.trim import floating_position

_NEGLIGIBLE = 1e-4  # m, or degrees: finer than any booklet prints
_PEAKS, _WIDE_HULL_PEAKS = (25.0,), (15.0, 18.0, 21.0, 24.0, 27.0, 30.0)  # where it matters whether GZ still rises
_LAST_HEEL = 50.0  # no criterion reads the curve further
_TURN = 10.0  # degrees in which an error may go from nothing to its full size
_HIDING_STEP, _MOST_TILT = 11.0, 1.5  # degrees of step at which the spline's error tilts the curve in full; at most
_TRUSTED_TRIM, _DOUBTED_TRIM = 0.01, 0.015  # of LBP: between these, doubt of even-keel drafts grows to its full size
# In the next such span, to 2 %, so does the doubt of the booklet's way of finding the trim.


def lever_doubt(result: Result) -> Doubt | None:
    """GZ, GM and the angles of immersion come from between the rows, heels or trims that the tables give."""
    ship, curve = result.condition.ship, result.righting.curve
    if ship.hydrostatics is None:
        return None
    flotation = _flotation(result)
    rows, trim = row_errors(ship, flotation), trim_errors(ship, flotation)
    heels: Sequence[float] = ()
    flooding = deck_edge = 0.0
    if curve and not curve.has_fine_heels:
        heels = heel_errors(curve, result.hydrostatics.km_m)
        flooding = angle_error(ship.flooding_angle, ship, flotation)
        deck_edge = angle_error(ship.deck_edge_angle, ship, flotation)
    sizes = [max(heels, default=0.0), _size(rows), _size(trim)]
    if sum(sizes) + flooding + deck_edge < _NEGLIGIBLE:
        return None

    def cases() -> Cases:
        smooth = [one + other for one, other in zip_longest(rows.kn, trim.kn, fillvalue=0.0)]
        lower = replace(result, hydrostatics=replace(result.hydrostatics, km_m=km - rows.km - trim.km))
        results = [lower]
        if curve and heels:
            band = Curve(tuple(curve.heels), tuple(smooth or [0.0] * len(curve.heels)))
            lowered = partial(_lowered, band, heels)
            results = [_with_error(lower, lowered, flooding, deck_edge)]
            if flooding and (curve.flooding or 0.0) < _LAST_HEEL:  # where GZ is negative, a later angle takes off area
                results.append(_with_error(lower, lowered, -flooding, deck_edge))
            is_wide_hull = "is-wide-hull" in result.condition.rules
            if is_wide_hull:  # her area ends at the peak, so a later peak must not hide a loss of GZ before it
                most = -min(map(lowered, range(31)))
                results.append(_with_error(lower, Curve((0.0, 15.0), (0.0, -most)).held, 0.0, 0.0))
            for peak in _WIDE_HULL_PEAKS if is_wide_hull else _PEAKS:
                results.append(_with_error(lower, _tilted(band, heels, peak), 0.0, 0.0))
        cause, remedy = _explanations(result)[sizes.index(max(sizes))]
        return Cases([with_kg(each, result.stability.kg_corrected_m) for each in results], cause, remedy)

    km = result.hydrostatics.km_m
    # An earlier flooding angle takes a strip off each area, and moves the limits that are angles.
    strip = (flooding + deck_edge) * (abs(result.stability.max_gz_m or 0.0) + abs(result.stability.gm_m)) * pi / 180
    return Doubt(result, is_about_stability, cases, sum(sizes) + strip)


def _flotation(result: Result) -> Flotation:
    return Flotation(result.hydrostatics, result.floating.trim_m, result.condition.water_density)


def _size(errors: Errors) -> float:
    return max((errors.km, *errors.kn))


def _lowered(band: Curve, between: Sequence[float], heel: float) -> float:
    """The change of KN if it was read too great at every heel."""
    return -band.held(heel) - _missed(band.xs, between, band.xs, heel)


def _tilted(band: Curve, between: Sequence[float], peak: float) -> Callable[[float], float]:
    """The change of KN by heel if it was read too small before `peak`, and too great after it."""
    low, high, _ = bracket(band.xs, peak + 1e-6) or (-2, -1, 0.0)
    before, after = band.xs[low], band.xs[high]
    weight = min(_MOST_TILT, (after - before) / _HIDING_STEP)
    # A wide step can hide a knuckle of the curve altogether, so the whole error may lie on each side of the peak.
    # In a closer step it is one arch, which changes its sign at the peak.
    nodes = sorted({*band.xs, min(peak, band.xs[-1])}) if weight > 1 else band.xs
    near = Curve(band.xs, tuple(max(band.held(x + step) for step in (-_TURN / 2, 0.0, _TURN / 2)) for x in band.xs))

    def change(heel: float) -> float:
        turn = max(-1.0, min(1.0, (peak - heel) / _TURN))
        side = weight if heel < peak else -weight
        if weight <= 1 and before < peak < after and before < heel < after:
            side *= (heel - peak) / ((before if heel < peak else after) - peak)
        return turn * near.held(heel) + side * _missed(band.xs, between, nodes, heel)

    return change


def _missed(heels: Sequence[float], between: Sequence[float], nodes: Sequence[float], heel: float) -> float:
    """The spline is right at each node, and furthest out half way between."""
    index, share = (bracket(heels, heel) or (0, 0, 0.0))[0], (bracket(nodes, heel) or (0, 0, 0.0))[2]
    return between[min(index, len(between) - 1)] * sin(pi * share)


def _with_error(result: Result, error: Callable[[float], float], flooding: float, deck_edge: float) -> Result:
    def changed(curve: GzCurve | None) -> GzCurve | None:
        if curve is None:
            return None
        heels = [low + (high - low) * step / 6 for low, high in pairwise(curve.heels) for step in range(6)]
        heels.append(curve.end)
        kn = Spline(curve.heels, [each - loss for each, loss in zip_longest(curve.kn, curve.losses, fillvalue=0.0)])
        return GzCurve(
            heels,
            [kn.value(heel) + error(heel) for heel in heels],
            curve.kg,
            curve.tcg,
            side=curve.side,
            flooding=curve.flooding and max(0.0, curve.flooding - flooding),
            deck_edge=curve.deck_edge and max(0.0, curve.deck_edge - deck_edge),
            has_fine_heels=True,
        )

    righting = result.righting
    return replace(
        result, righting=replace(righting, curve=changed(righting.curve), other_side=changed(righting.other_side))
    )


def _explanations(result: Result) -> list[tuple[str, str]]:
    """The cause and its remedy, for the heels, the rows and the trim."""
    ship, trim = result.condition.ship, abs(result.floating.trim_m)
    heels = ship.cross_curves.heels if ship.cross_curves else ()
    step = max((high - low for low, high in pairwise(heels) if low < 40), default=0.0)
    by_trim = ship.cross_curves or ship.hydrostatics
    return [
        (f"the cross curves are {step:g} degrees apart", "give them at closer angles, or lower G"),
        ("she floats between two rows of the tables", "give rows at closer drafts, or lower G"),
        ("she floats between the tables for two trims", "give tables at closer trims, or lower G")
        if by_trim and len(by_trim.tables) > 1
        else _on_even_keel_tables(trim),
    ]


def _on_even_keel_tables(trim: float) -> tuple[str, str]:
    return f"she trims {trim:.2f} m and the tables are for an even keel", "give trimmed tables, or reduce the trim"


def draft_doubt(result: Result) -> Doubt | None:
    """Her trim is large. All tables understate that a little, and those for an even keel may be wrong either way."""
    ship, trim = result.condition.ship, result.floating.trim_m
    beyond = (abs(trim) / ship.particulars.lbp - _TRUSTED_TRIM) / (_DOUBTED_TRIM - _TRUSTED_TRIM)
    share, later_share = min(1.0, beyond), min(1.0, max(0.0, beyond - 1))
    if ship.hydrostatics is None or share <= 0:
        return None
    is_even_keel = len(ship.hydrostatics.tables) == 1
    if not (is_even_keel or later_share):
        return None

    def case(stretch: float, sinkage: float) -> Result:
        floating, lbp = result.floating, ship.particulars.lbp
        draft = floating.draft_mid_m + sinkage
        amidships = replace(result.hydrostatics, draft_lcf_m=draft, lcf_m=lbp / 2)
        flotation = Flotation(amidships, trim * (1 + stretch), result.condition.water_density)
        return replace(result, floating=floating_position(ship, flotation, floating.heel_deg))

    def cases() -> Cases:
        further = later_share * _further_trim(result)
        if not is_even_keel:
            cause = f"she trims {abs(trim):.2f} m, and a hull trims a little more than its tables say"
            return Cases([case(further, 0.0)], cause, "reduce the trim")
        stretch, sinkage = (share * error for error in draft_errors(ship, _flotation(result)))
        most = stretch * share_of_more_trim(ship, _flotation(result)) + further
        results = [case(more, deeper) for more in (-stretch, most) for deeper in (-sinkage, sinkage)]
        return Cases(results, *_on_even_keel_tables(abs(trim)))

    return Doubt(result, _limits_drafts, cases)


def _further_trim(result: Result) -> float:
    """As a share of the trim. Tables resist it with BML, and the ship only with GML, which is less by BG."""
    upright = result.hydrostatics
    bml = 100 * upright.mtc_tm_cm * result.condition.ship.particulars.lbp / upright.displacement_t
    bg = max(0.0, result.totals.vcg_m - (upright.kb_m or upright.draft_lcf_m / 2))
    return bg / max(bml - bg, bg, _NEGLIGIBLE)


def _limits_drafts(rule: Rule) -> bool:
    return rule.name in ("limits", "marpol-ballast")
