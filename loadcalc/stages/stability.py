"""GM, list, and the figures read from the GZ curve."""

from math import atan, cos, degrees, radians, sin, sqrt

from msgspec.structs import replace

from loadcalc.model.curve import ROUNDING
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Hydrostatics, Lever, Result, Righting, Stability, Totals
from loadcalc.model.ship.ship import Particulars
from loadcalc.model.spline import Spline


def roll_period(breadth: float, draft: float, waterline_length: float, gm: float) -> float:
    """Natural roll period: 2 C B / sqrt(GM), with C = 0.373 + 0.023 B/d - 0.043 Lwl/100 (IS Code A 2.3.4).

    Args:
        breadth: Moulded breadth B, m.
        draft: Mean moulded draft d, m.
        waterline_length: Length of the waterline Lwl, m.
        gm: GM corrected for free surface, m. It must be positive.

    Returns:
        The period, s.

    >>> round(roll_period(breadth=20, draft=8, waterline_length=100, gm=1.0), 2)
    15.5
    """
    return 2 * (0.373 + 0.023 * breadth / draft - 0.043 * waterline_length / 100) * breadth / sqrt(gm)


def assess_stability(
    particulars: Particulars, totals: Totals, flotation: Flotation, righting: Righting, *, is_reported: bool = True
) -> tuple[Stability, float | None]:
    """Calculate GM, the list and the figures of the GZ curve. Without a curve, tan(list) = TCG / GM.

    Args:
        particulars: The ship's main dimensions, m.
        totals: The displacement, t, and its centre, m.
        flotation: The upright floating position.
        righting: The GZ curve, if there is one.
        is_reported: False leaves out the table of levers and the angle of vanishing stability. No rule reads them.

    Returns:
        The figures, and the heel at equilibrium in degrees to starboard, or None if there is no equilibrium.
    """
    hydrostatics, lbp = flotation.hydrostatics, particulars.lbp
    gm = hydrostatics.km_m - totals.kg_corrected_m
    draft = flotation.draft_at(lbp / 2, lbp)
    initial = Stability(
        gm_solid_m=hydrostatics.km_m - totals.vcg_m,
        gm_m=gm,
        kg_corrected_m=totals.kg_corrected_m,
        free_surface_correction_m=totals.fsm_tm / totals.displacement_t,
        roll_period_s=_roll_period(particulars, hydrostatics, draft, gm),
    )
    curve = righting.curve
    if curve is None:
        return initial, _list_by_gm(totals.tcg_m, gm)
    heel = curve.equilibrium()
    peak_heel, peak = curve.maximum(0.0, curve.end)
    stability = replace(
        initial,
        gz_side="starboard" if curve.side > 0 else "port",
        max_gz_m=peak,
        max_gz_heel_deg=peak_heel,
        max_gz_at_table_end=peak_heel >= curve.end - ROUNDING,
        flooding_heel_deg=curve.flooding,
        deck_edge_heel_deg=curve.deck_edge,
    )
    if is_reported:
        vanishing = None if heel is None else curve.crossing(max(heel, 0.0) + 1e-3, curve.end, rising=False)
        stability = replace(stability, gz=_levers(curve), vanishing_heel_deg=vanishing)
    return stability, heel and heel * curve.side


def with_kg(result: Result, kg: float) -> Result:
    """A copy of the result with another corrected KG, m. Only the figures that the rules read are updated."""
    righting, totals, particulars = result.righting, result.totals, result.condition.ship.particulars
    gm, draft = result.hydrostatics.km_m - kg, result.floating.draft_mid_m
    curve, other_side = (each and each.with_kg(kg) for each in (righting.curve, righting.other_side))
    heel = curve.equilibrium() if curve else _list_by_gm(totals.tcg_m, gm)
    period = _roll_period(particulars, result.hydrostatics, draft, gm)
    return replace(
        result,
        totals=replace(totals, vcg_m=totals.vcg_m + kg - totals.kg_corrected_m),
        stability=replace(result.stability, gm_m=gm, kg_corrected_m=kg, roll_period_s=period),
        floating=replace(result.floating, heel_deg=heel * curve.side if heel and curve else heel),
        righting=replace(righting, curve=curve, other_side=other_side),
    )


def _roll_period(particulars: Particulars, hydrostatics: Hydrostatics, draft: float, gm: float) -> float | None:
    if not particulars.breadth or gm <= 0 or draft <= 0:
        return None
    return roll_period(particulars.breadth, draft, hydrostatics.lwl_m or particulars.lbp, gm)


def _list_by_gm(tcg: float, gm: float) -> float | None:
    return degrees(atan(tcg / gm)) if gm > 0 else None


def _levers(curve: GzCurve) -> tuple[Lever, ...]:
    """At the table's angles and every 5 degrees."""
    levers = []
    losses = Spline(curve.heels, curve.losses) if curve.losses else None
    for heel in sorted(
        {
            *(each for each in curve.heels if each >= 0 and not curve.has_fine_heels),
            *map(float, range(0, int(curve.end) + 1, 5)),
        }
    ):
        gz = curve.gz(heel)
        kn = gz + curve.kg * sin(radians(heel)) + curve.tcg * cos(radians(heel))
        levers.append(Lever(heel, gz, kn + losses.value(heel) if losses else kn))
    return tuple(levers)
