"""Where a small weight leaves one end's draft as it was."""

from loadcalc.model.results.result import Hydrostatics, IndifferentPoints


def indifferent_points(hydrostatics: Hydrostatics, lbp: float) -> IndifferentPoints:
    """The positions at which a small weight does not change the draft aft, or the draft forward.

    Each is MTC x LBP / (TPC x l) from the LCF, on the side away from the perpendicular that is l metres from the LCF.

    There the bodily sinkage at that perpendicular equals its rise by trim.

    Args:
        hydrostatics: LCF, m, TPC, t/cm, and MTC, t.m/cm, at the present draft.
        lbp: Length between perpendiculars, m.

    Returns:
        The positions, m forward of the aft perpendicular. Valid while TPC and MTC hardly change.
    """
    lcf = hydrostatics.lcf_m
    reach = hydrostatics.mtc_tm_cm * lbp / hydrostatics.tpc_t_cm
    return IndifferentPoints(
        aft_draft_unchanged_x_m=lcf + reach / lcf if lcf > 0 else None,
        fwd_draft_unchanged_x_m=lcf - reach / (lbp - lcf) if lcf < lbp else None,
    )
