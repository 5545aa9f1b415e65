"""The criteria for container ships over 100 m (2008 IS Code, part B, 2.3)."""

from math import sqrt

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result, Righting
from loadcalc.model.results.rule_results import FormFactor
from loadcalc.model.ship.rule_data import Coamings
from loadcalc.stages.curve_criteria import area, check_lower_bound, ends, greatest_lever

_AREA_0_30 = Criterion("is-container.area-0-30", "Area 0 to 30 deg", "IS Code B 2.3.2.1", "m.rad")
_AREA_0_40 = Criterion("is-container.area-0-40", "Area 0 to 40 deg", "IS Code B 2.3.2.1", "m.rad")
_AREA_30_40 = Criterion("is-container.area-30-40", "Area 30 to 40 deg", "IS Code B 2.3.2.2", "m.rad")
_GZ_30 = Criterion("is-container.gz-30", "GZ at 30 deg or more", "IS Code B 2.3.2.3", "m")
_MAX_GZ = Criterion("is-container.max-gz", "Maximum GZ", "IS Code B 2.3.2.4", "m")
_TOTAL_AREA = Criterion("is-container.area-to-flooding", "Area to flooding", "IS Code B 2.3.2.5", "m.rad")
_CRITERIA = (_AREA_0_30, _AREA_0_40, _AREA_30_40, _GZ_30, _MAX_GZ, _TOTAL_AREA)


def corrected_depth(depth: float, breadth: float, length: float, coamings: Coamings) -> float:
    """Depth with an addition for the hatch coamings: D + h (2 b - B) / B x 2 sum(lH) / L (IS Code B 2.3.2.6).

    Args:
        depth: Moulded depth, D, m.
        breadth: Moulded breadth, B, m.
        length: Length of the ship, L, m.
        coamings: Their total length sum(lH), mean breadth b and mean height h, m.

    Returns:
        D', m.

    >>> round(corrected_depth(32, 58, 382.4, Coamings(length=149.951, breadth=52.93, height=2.32)), 2)
    33.5
    """
    return depth + coamings.height * (2 * coamings.breadth - breadth) / breadth * 2 * coamings.length / length


def form_factor(draft: float, depth: float, breadth: float, kg: float, cb_over_cw: float, length: float) -> float:
    """Form factor of a container ship: d D' / Bm^2 x sqrt(d / KG) x (CB / CW)^2 x sqrt(100 / L) (IS Code B 2.3.2.6).

    Args:
        draft: Mean draft, d, m.
        depth: Depth corrected for the hatch coamings, D', m.
        breadth: Moulded breadth, Bm, m.
        kg: Height of G, corrected for free surface, m. It is taken as not less than the draft.
        cb_over_cw: Block coefficient divided by waterplane coefficient.
        length: Length of the ship, L, m.

    Returns:
        The factor C.

    >>> round(form_factor(draft=10, depth=20, breadth=20, kg=8, cb_over_cw=0.8, length=400), 3)
    0.16
    """
    return draft * depth / breadth**2 * sqrt(draft / max(kg, draft)) * cb_over_cw**2 * sqrt(100 / length)


def evaluate(result: Result) -> Findings:
    ship, righting = result.condition.ship, result.righting
    factor = _form_factor(result)
    if isinstance(factor, str):
        return Findings([criterion.not_checked(factor) for criterion in _CRITERIA])
    checks = [
        area(_AREA_0_30, 0.009 / factor.c, righting, 0, 30),
        area(_AREA_0_40, 0.016 / factor.c, righting, 0, 40),
        area(_AREA_30_40, 0.006 / factor.c, righting, 30, 40),
        greatest_lever(_GZ_30, 0.033 / factor.c, righting, 30),
        greatest_lever(_MAX_GZ, 0.042 / factor.c, righting, 0),
        _total_area(0.029 / factor.c, righting),
    ]
    warnings = []
    if ship.particulars.lbp <= 100:
        warnings.append(f"is-container is meant for ships over 100 m, and she is {ship.particulars.lbp:g} m long.")
    notes = [] if ship.rule_data.coamings else ["No coamings are given, so the form factor C takes no credit for them."]
    return Findings(checks, warnings, notes, {"form_factor": factor})


def _form_factor(result: Result) -> FormFactor | str:
    ship, draft = result.condition.ship, result.floating.draft_mid_m
    breadth, depth, length = ship.particulars.breadth, ship.particulars.depth, ship.particulars.lbp
    if not (breadth and depth):
        return "the form factor C needs the ship's breadth and depth"
    if draft <= 0 or result.hydrostatics.tpc_t_cm <= 0:
        return "the form factor C needs a positive draft and TPC"
    if coamings := ship.rule_data.coamings:
        depth, breadth = corrected_depth(depth, breadth, length, coamings), coamings.half_draft_breadth or breadth
    # Length and breadth cancel in CB / CW, so it does not matter on which the booklet bases them.
    ratio = result.totals.displacement_t / (100 * result.hydrostatics.tpc_t_cm * draft)
    kg = max(result.stability.kg_corrected_m, draft)
    return FormFactor(
        c=form_factor(draft, depth, breadth, kg, ratio, length),
        draft_m=draft,
        corrected_depth_m=depth,
        half_draft_breadth_m=breadth,
        kg_m=kg,
        cb_over_cw=ratio,
    )


def _total_area(required: float, righting: Righting) -> Check:
    """Up to the flooding angle, or to where her stability vanishes if that comes first."""
    curve = righting.curve
    if curve is None or righting.missing:
        return _TOTAL_AREA.not_checked(righting.missing or "", required)
    flooding = 40.0 if curve.flooding is None else curve.flooding
    reach = min(flooding, curve.end)
    vanishing = curve.crossing(1e-3, reach, rising=False)
    if vanishing is not None:
        reason = f"stability vanishes at {vanishing:.1f} degrees"
        return _TOTAL_AREA.at_least(required, curve.area(0.0, vanishing), reason)
    if curve.flooding is None:
        return check_lower_bound(_TOTAL_AREA, required, curve.area(0.0, reach), "the ship has no flooding_angle")
    if reach < flooding - ROUNDING:
        return check_lower_bound(_TOTAL_AREA, required, curve.area(0.0, reach), ends(curve))
    return _TOTAL_AREA.at_least(required, curve.area(0.0, reach))
