"""The severe wind and rolling criterion (2008 IS Code, part A, 2.3)."""

from math import sqrt

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import ROUNDING, Curve
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.gz_curve import RADIAN, GzCurve
from loadcalc.model.results.result import Result
from loadcalc.model.results.rule_results import Weather
from loadcalc.model.ship.rule_data import Windage
from loadcalc.model.ship.ship import Ship
from loadcalc.rules.is_timber import is_timber_voyage
from loadcalc.stages.curve_criteria import (
    check_lower_bound,
    ends,
    flooding_angle_or_inf,
    floods,
    heel_under,
)
from loadcalc.stages.hull_figures import block_coefficient, deck_edge_angle
from loadcalc.stages.standing_notes import WIND_ON_MESH
from loadcalc.stages.windage import exposure

_STEADY_HEEL = Criterion("is-weather.steady-heel", "Heel in a steady wind", "IS Code A 2.3.1.2", "deg")
_DECK_EDGE = Criterion("is-weather.deck-edge", "Wind heel, to the deck edge", "IS Code A 2.3.1.2", "deg")
_AREA = Criterion("is-weather.area", "Area b, against area a", "IS Code A 2.3.1.4", "m.rad")

_GRAVITY = 9.81
_GUST = 1.5
_MOST_STEADY_HEEL = 16.0
_SHARE_OF_DECK_EDGE = 0.8
_LAST_HEEL = 50.0
_SHARP_BILGE_K = 0.7
_AMPLE_AREA = 1.5  # b over a: enough for a roll about a fifth greater than the formula gives

# Tables 2.3.4-1 to 2.3.4-4. Their end values hold beyond them.
_X1_BY_BREADTH_TO_DRAFT = Curve(
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),
    (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.82, 0.80),
)
_X2_BY_BLOCK = Curve((0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.00))
_K_BY_KEEL_PERCENT = Curve((0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0), (1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70))
_S_BY_PERIOD = Curve((6, 7, 8, 12, 14, 16, 18, 20), (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035))


def wind_lever(pressure: float, area: float, arm: float, displacement: float) -> float:
    """Heeling lever of a steady wind: P A Z / (1000 g displacement) (IS Code A 2.3.2).

    Args:
        pressure: Wind pressure, P, Pa.
        area: Side area above the waterline, A, m2.
        arm: Height of the centre of that area above the centre of the side area under water, Z, m.
        displacement: The ship's mass, t.

    Returns:
        lw1, m.

    >>> round(wind_lever(504, area=2000, arm=10, displacement=20000), 4)
    0.0514
    """
    return pressure * area * arm / (1000 * _GRAVITY * displacement)


def roll_angle(k: float, x1: float, x2: float, r: float, s: float) -> float:
    """Angle of roll to windward: 109 k X1 X2 sqrt(r s) (IS Code A 2.3.4).

    Args:
        k: Factor for the bilge's shape and the bilge keels.
        x1: Factor for breadth over draft.
        x2: Factor for the block coefficient.
        r: 0.73 + 0.6 (KG - d) / d, where d is the mean moulded draft.
        s: Factor for the roll period.

    Returns:
        The angle, degrees.

    >>> round(roll_angle(k=0.999, x1=0.921, x2=1.0, r=0.837, s=0.035), 1)
    17.2
    """
    return 109 * k * x1 * x2 * sqrt(r * s)


def evaluate(result: Result) -> Findings:
    weather, curve = _wind_and_roll(result), result.righting.curve
    if isinstance(weather, str):
        return Findings(_none_checked(result, weather))
    if curve is None or result.righting.missing:
        return Findings(_none_checked(result, result.righting.missing or ""), figures={"weather": weather})
    at_rest = curve.equilibrium()
    steady, gust = (
        None if at_rest is None else curve.crossing(at_rest - 1e-6, curve.end, rising=True, lever=lever)
        for lever in (weather.lw1_m, weather.lw2_m)
    )
    weather, areas = _areas(replace(weather, steady_heel_deg=steady, gust_heel_deg=gust), curve)
    checks = [heel_under(_STEADY_HEEL, _MOST_STEADY_HEEL, steady, curve, "wind lever")]
    if not is_timber_voyage(result.condition):
        checks.append(_deck_edge_check(result, steady, curve))
    warnings, notes = [], _notes(result.condition.ship)
    if outside := _outside_the_range(result, weather):
        if areas.status == "pass" and (areas.actual or 0.0) < _AMPLE_AREA * (areas.required or 0.0):
            warnings.append(f"{outside} Area b has little to spare: lower G, or confirm her roll from model tests.")
        else:
            notes.append(outside)
    return Findings([*checks, areas], warnings, notes, {"weather": weather})


def _none_checked(result: Result, missing: str) -> list[Check]:
    deck_edge = [] if is_timber_voyage(result.condition) else [_DECK_EDGE.not_checked(missing, bound="max")]
    return [_STEADY_HEEL.not_checked(missing, _MOST_STEADY_HEEL, "max"), *deck_edge, _AREA.not_checked(missing)]


def _wind_and_roll(result: Result) -> Weather | str:
    """Calculate the figures that need no GZ curve. If data is missing, return a sentence that names it."""
    ship, draft = result.condition.ship, result.floating.draft_mid_m
    particulars, windage = ship.particulars, ship.rule_data.windage or Windage()
    side, block = exposure(result.condition, draft, result.floating.trim_m), block_coefficient(result)
    if isinstance(side, str):
        return side
    if not (particulars.breadth and block and draft > 0):
        return "the ship has no breadth" if draft > 0 else "the keel is out of the water amidships"
    lever = wind_lever(windage.pressure, side.area, side.z - side.underwater_z, result.totals.displacement_t)
    length = result.hydrostatics.lwl_m or particulars.lbp
    keel_percent = 100 * (particulars.bilge_keel_area or 0.0) / (length * particulars.breadth)
    k = _SHARP_BILGE_K if particulars.sharp_bilge else _K_BY_KEEL_PERCENT.held(keel_percent)
    x1, x2 = _X1_BY_BREADTH_TO_DRAFT.held(particulars.breadth / draft), _X2_BY_BLOCK.held(block)
    r = max(0.0, 0.73 + 0.6 * (result.stability.kg_corrected_m - draft) / draft)
    period = result.stability.roll_period_s
    s = None if period is None else _S_BY_PERIOD.held(period)
    return Weather(
        pressure_pa=windage.pressure,
        windage_area_m2=side.area,
        windage_z_m=side.z,
        underwater_z_m=side.underwater_z,
        lw1_m=lever,
        lw2_m=_GUST * lever,
        breadth_to_draft=particulars.breadth / draft,
        block_coefficient=block,
        x1=x1,
        x2=x2,
        k=k,
        r=r,
        s=s,
        roll_period_s=period,
        roll_deg=None if s is None else roll_angle(k, x1, x2, r, s),
    )


def _deck_edge_check(result: Result, steady: float | None, curve: GzCurve) -> Check:
    angle, remark = deck_edge_angle(result)
    if angle is None:
        return _DECK_EDGE.not_checked(remark or "", bound="max")
    check = heel_under(_DECK_EDGE, _SHARE_OF_DECK_EDGE * angle, steady, curve, "wind lever")
    return replace(check, reason=check.reason or f"80 % of the {remark or f'deck edge angle, {angle:.1f} degrees'}")


def _areas(weather: Weather, curve: GzCurve) -> tuple[Weather, Check]:
    """Area a runs from the windward roll to the gust's heel, and area b on from there."""
    steady, gust, lever = weather.steady_heel_deg, weather.gust_heel_deg, weather.lw2_m
    last = min(_LAST_HEEL, flooding_angle_or_inf(curve))
    if weather.roll_deg is None:
        return weather, _AREA.failed("GM is not positive, so she has no roll period")
    if steady is None or gust is None:
        if curve.end < last - ROUNDING:
            return weather, _AREA.not_checked(f"{ends(curve)}, with GZ still under the gust lever")
        return weather, _AREA.failed("GZ never reaches the gust lever")
    windward = steady - weather.roll_deg
    if windward < curve.start - ROUNDING:
        return weather, _AREA.not_checked(f"{ends(curve)}, and she rolls to {-windward:.1f}")
    area_a = lever * (gust - windward) * RADIAN - curve.area(windward, gust)
    falling = curve.crossing(gust + 1e-6, min(last, curve.end), rising=False, lever=lever)
    end = max(gust, min(last, curve.end) if falling is None else falling)
    area_b = curve.area(gust, end) - lever * (end - gust) * RADIAN
    weather = replace(weather, area_a_m_rad=area_a, area_b_m_rad=area_b, area_b_end_deg=end)
    if falling is None and curve.end < last - ROUNDING:
        return weather, check_lower_bound(_AREA, area_a, area_b, ends(curve))
    if area_b <= 0 and area_a <= 0:  # a hump to windward can turn area a negative, which must not pass for nothing
        return weather, _AREA.failed("there is no area b above the gust lever")
    return weather, _AREA.at_least(area_a, area_b, floods(curve) if falling is None and last < _LAST_HEEL else None)


def _outside_the_range(result: Result, weather: Weather) -> str | None:
    """A sentence if the ship is outside the range for which the roll formula was derived (IS Code A 2.3.5)."""
    rise = result.stability.kg_corrected_m / result.floating.draft_mid_m - 1
    outside = []
    if weather.breadth_to_draft >= 3.5:
        outside.append(f"B/d is {weather.breadth_to_draft:.2f}, not under 3.5")
    if not -0.3 - ROUNDING <= rise <= 0.5 + ROUNDING:
        outside.append(f"KG/d - 1 is {rise:.2f}, not from -0.3 to 0.5")
    if weather.roll_period_s is not None and weather.roll_period_s >= 20:
        outside.append(f"the roll period is {weather.roll_period_s:.1f} s, not under 20")
    if not outside:
        return None
    return f"The weather criterion's roll formula is outside its range (IS Code A 2.3.5): {'; '.join(outside)}."


def _notes(ship: Ship) -> list[str]:
    notes = [WIND_ON_MESH] if ship.rule_data.windage is None else []
    if ship.particulars.bilge_keel_area is None and not ship.particulars.sharp_bilge:
        notes.append("No bilge_keel_area is given, so she rolls as with a round bilge and no keels.")
    return notes
