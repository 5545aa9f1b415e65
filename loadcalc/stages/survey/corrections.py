"""The formulas of a draft survey (UN ECE Code of uniform standards for draught surveys, ECE/ENERGY/19)."""

from loadcalc.model.condition.reading import MeanOfMeans


def mean_of_means(fwd: float, mid: float, aft: float, rule: MeanOfMeans = "6/8") -> float:
    """The mean draft that allows for hog or sag.

    Args:
        fwd: Draft F at the forward perpendicular, m.
        mid: Draft M amidships, m.
        aft: Draft A at the aft perpendicular, m.
        rule: "6/8" for (F + 6 M + A) / 8. Otherwise (F + 4 M + A) / 6, which suits a box-like hull.

    Returns:
        The mean of means, m.

    >>> round(mean_of_means(6.35, 6.40, 6.37), 3)
    6.39
    """
    weight = 6 if rule == "6/8" else 4
    return (fwd + weight * mid + aft) / (weight + 2)


def first_trim_correction(trim: float, lcf: float, tpc: float, lbp: float) -> float:
    """Mass to add because the ship trims about the LCF: 100 x TPC x trim x (LCF aft of midship) / LBP.

    Args:
        trim: Trim between perpendiculars, m, positive by the stern.
        lcf: Centre of flotation, m forward of the aft perpendicular.
        tpc: Tonnes per centimetre immersion, t/cm.
        lbp: Length between perpendiculars, m.

    Returns:
        The correction, t. Valid for even-keel tables only.

    >>> round(first_trim_correction(trim=1.465, lcf=55.194, tpc=15.76, lbp=112.0), 1)
    16.6
    """
    return 100 * tpc * trim * (lbp / 2 - lcf) / lbp + 0.0


def list_correction(draft_difference: float, tpc_difference: float) -> float:
    """Mass to add because the immersed wedge is larger than the emerged one: 6 x draft difference x TPC difference.

    Args:
        draft_difference: Midship draft on one side less that on the other, m.
        tpc_difference: TPC at the first of those drafts less TPC at the second, t/cm.

    Returns:
        The correction, t. Valid for a small list.

    >>> round(list_correction(draft_difference=3.60 - 3.42, tpc_difference=15.826 - 15.701), 3)
    0.135
    """
    return 6 * draft_difference * tpc_difference + 0.0
