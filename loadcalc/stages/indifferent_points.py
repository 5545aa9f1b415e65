"""Where a small weight leaves one end's draft as it was."""

from loadcalc.model.results.result import Hydrostatics, IndifferentPoints


def indifferent_points(hydrostatics: Hydrostatics, lbp: float) -> IndifferentPoints:
    """Each lies MTC x LBP / (TPC x l) from the LCF, on the far side from the perpendicular l metres away.

    There the bodily sinkage at that perpendicular equals its rise by trim.
    """
    lcf = hydrostatics.lcf_m
    reach = hydrostatics.mtc_tm_cm * lbp / hydrostatics.tpc_t_cm
    return IndifferentPoints(
        aft_draft_unchanged_x_m=lcf + reach / lcf if lcf > 0 else None,
        fwd_draft_unchanged_x_m=lcf - reach / (lbp - lcf) if lcf < lbp else None,
    )
