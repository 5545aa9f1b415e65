"""Trim, and the drafts that follow from it."""

from loadcalc.model.form import Flotation
from loadcalc.model.results.result import Floating
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.marks import mark_drafts


def trim_by_moment(displacement: float, lcb: float, lcg: float, mtc: float) -> float:
    """Trim from the trimming moment: displacement x (LCB - LCG) / (100 MTC).

    Args:
        displacement: Displacement, t.
        lcb: Centre of buoyancy on an even keel, m forward of the aft perpendicular.
        lcg: Centre of gravity, m forward of the aft perpendicular.
        mtc: Moment to change trim one centimetre, t.m/cm.

    Returns:
        The trim, m, positive by the stern. Less exact beyond about 1 % of LBP.

    >>> round(trim_by_moment(displacement=64544.42, lcb=96.570, lcg=96.134, mtc=796.645), 3)
    0.353
    """
    return displacement * (lcb - lcg) / (100 * mtc)


def second_trim_correction(trim: float, mtc_change: float, lbp: float) -> float:
    """Mass to add because the LCF moves as the ship trims: 50 x trim^2 x MTC change / LBP (Nemoto's formula).

    Args:
        trim: Trim between perpendiculars, m. Either sign.
        mtc_change: MTC half a metre deeper less MTC half a metre lighter, t.m/cm.
        lbp: Length between perpendiculars, m.

    Returns:
        The correction, t. Valid for even-keel tables only.

    >>> round(second_trim_correction(trim=1.465, mtc_change=13.797, lbp=112.0), 2)
    13.22
    """
    return 50 * trim**2 * mtc_change / lbp


def floating_position(ship: Ship, flotation: Flotation, heel: float | None) -> Floating:
    lbp, keel = ship.particulars.lbp, ship.particulars.keel_thickness
    aft, mid, fwd = (flotation.draft_at(x, lbp) for x in (0.0, lbp / 2, lbp))
    mark_aft, mark_mid, mark_fwd = mark_drafts(ship, mid + keel, flotation.trim)
    return Floating(
        draft_aft_m=aft,
        draft_mid_m=mid,
        draft_fwd_m=fwd,
        trim_m=flotation.trim,
        heel_deg=heel,
        extreme_draft_aft_m=aft + keel,
        extreme_draft_mid_m=mid + keel,
        extreme_draft_fwd_m=fwd + keel,
        mark_draft_aft_m=mark_aft,
        mark_draft_mid_m=mark_mid,
        mark_draft_fwd_m=mark_fwd,
    )
