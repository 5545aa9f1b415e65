"""The GZ curve from a booklet's cross curves."""

from math import radians, sin

from loadcalc.model.curve import ROUNDING, blend, bracket
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.model.results.result import Righting, Totals
from loadcalc.model.ship.angles import angle_at, beyond_the_table
from loadcalc.model.ship.booklet import CrossCurves, LeverTable
from loadcalc.model.ship.ship import Ship

_SMALL_HEEL = 20.0  # degrees: up to here a wall-sided ship's KN is within 7 % of KM sin(heel)
_MAX_KM_RATIO, _MIN_KM_RATIO = 1.75, 0.05  # times KM; KN read as residuary levers gives 2


def righting(ship: Ship, flotation: Flotation, totals: Totals) -> Righting:
    """The GZ curve from the cross curves: GZ = KN - KG sin(heel) - TCG cos(heel).

    KG is corrected for free surface. The curve is for the side of the list, the worse side of a symmetric hull.

    Args:
        ship: The ship.
        flotation: The upright floating position.
        totals: The displacement, t, and its centre, m.

    Returns:
        The curve, m by degrees, or the reason why there is none. The tables are not extrapolated.
    """
    curves, lbp = ship.cross_curves, ship.particulars.lbp
    if curves is None:
        return Righting(None, missing="the ship has no cross curves")
    levers = _levers(curves, flotation, lbp)
    if levers is None:
        outside = curves.entered_by if len(curves.tables) == 1 else f"{curves.entered_by} and trim"
        return Righting(None, missing=f"the cross curves do not reach this {outside}")
    if curves.residuary:
        km = flotation.hydrostatics.km_m
        levers = [lever + km * sin(radians(heel)) for heel, lever in zip(curves.heels, levers, strict=True)]
    draft = flotation.draft_at(lbp / 2, lbp)
    flooding, deck_edge = (
        angle_at(angles, draft, flotation.trim) or angle_at(angles, draft, flotation.table_trim)
        for angles in (ship.flooding_angle, ship.deck_edge_angle)
    )
    curve = GzCurve(
        curves.heels,
        levers,
        totals.kg_corrected_m,
        abs(totals.tcg_m),
        side=-1 if totals.tcg_m < -ROUNDING else 1,
        flooding=flooding,
        deck_edge=deck_edge,
    )
    if flooding is None and (beyond := beyond_the_table("flooding", ship.flooding_angle, draft, flotation.trim)):
        return Righting(curve, missing=beyond)
    return Righting(curve, missing=km_mismatch(curve, flotation.hydrostatics.km_m, _MAX_KM_RATIO))


def km_mismatch(curve: GzCurve, km: float, most: float) -> str | None:
    """Check the cross curves against KM: at a small heel, KN / sin(heel) is close to KM.

    Levers of the wrong `kind` or unit look like this, and too great ones would pass any criterion.

    Args:
        curve: The GZ curve. It is checked only if its first tabulated heel is 20 degrees or less.
        km: KM from the hydrostatics, m.
        most: The greatest acceptable ratio of KN / sin(heel) to KM.

    Returns:
        A description of the mismatch, or None if they agree.
    """
    heel = curve.heels[1]
    if curve.has_fine_heels or heel > _SMALL_HEEL:
        return None
    implied = curve.kn[1] / sin(radians(heel))
    if _MIN_KM_RATIO * km <= implied <= most * km:
        return None
    return (
        f"the cross curves give a KM of {implied:.2f} m at {heel:g} degrees, and the hydrostatics {km:.2f} m; "
        "check their `kind` and unit with `loadcalc ship check`"
    )


def _levers(curves: CrossCurves, flotation: Flotation, lbp: float) -> list[float] | None:
    trims = [table.trim for table in curves.tables]
    between = bracket(trims, flotation.trim) or bracket(trims, flotation.table_trim if trims[1:] else 0.0)
    if between is None:
        return None
    first = _table_levers(curves, curves.tables[between[0]], flotation, lbp)
    if first is None or between[0] == between[1]:
        return first
    second = _table_levers(curves, curves.tables[between[1]], flotation, lbp)
    return second and [blend(one, other, between[2]) for one, other in zip(first, second, strict=True)]


def _table_levers(curves: CrossCurves, table: LeverTable, flotation: Flotation, lbp: float) -> list[float] | None:
    return levers_at(table, entry_for(curves, table, flotation, lbp))


def entry_for(curves: CrossCurves, table: LeverTable, flotation: Flotation, lbp: float) -> float:
    """The displacement in the table's water, or the draft amidships that she would have at the table's trim."""
    hydrostatics = flotation.hydrostatics
    if curves.entered_by == "displacement":
        return hydrostatics.displacement_t * curves.density / flotation.water_density
    return hydrostatics.draft_lcf_m + table.trim * (hydrostatics.lcf_m - lbp / 2) / lbp


def levers_at(table: LeverTable, entry: float) -> list[float] | None:
    rows = bracket(table.entries, entry)
    if rows is None:
        return None
    lower, upper, share = rows
    return [one + (other - one) * share for one, other in zip(table.levers[lower], table.levers[upper], strict=True)]
