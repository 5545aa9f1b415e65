"""Still-water torsion: how weights off the centreline twist the hull."""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.curve import Curve
from loadcalc.model.ship.strength import Load, Torsion
from loadcalc.stages.girder.readout import extremes
from loadcalc.stages.girder.weights import spread

_STEPS = 200  # along the LBP, besides the frames and the ends of every load


def torsion_curve(moments: Sequence[Load], lbp: float, frames: Sequence[float], limit: Curve | None) -> Torsion:
    """The moment at x is mass x TCG of all that is aft of x, less the ship's whole moment spread evenly over the LBP.

    Args:
        moments: Each load with its mass x TCG, t.m, in place of its mass.
        lbp: Length between perpendiculars, m.
        frames: Positions at which to read it, m forward of the aft perpendicular.
        limit: The permissible moment, t.m. Without one, the curve is found only at the frames.

    Returns:
        The curve, t.m, positive where the part aft of x is heavy to starboard.

    >>> torsion_curve([Load(150, 30, 24, 36)], lbp=100, frames=[20, 40], limit=None).moment
    [-30.0, 90.0]
    """
    loads = spread(moments or [Load(0.0, 0.0, 0.0, 0.0)])
    x = np.array(frames, float)
    if limit:
        x = np.unique(np.concatenate((x, loads.aft, loads.fore, loads.point_x, np.linspace(0.0, lbp, _STEPS + 1))))
    reach = np.minimum(np.maximum(x[:, None], loads.aft), loads.fore) - loads.aft
    whole = sum(each.mass for each in moments)
    smooth = (reach * (loads.aft_intensity + loads.slope * reach / 2)).sum(axis=1) - whole * (x / lbp).clip(0.0, 1.0)
    # At a point load the curve steps, and the greater side counts.
    aft_side = smooth + (x[:, None] > loads.point_x) @ loads.point_mass
    fore_side = smooth + (x[:, None] >= loads.point_x) @ loads.point_mass
    moment = np.where(np.abs(fore_side) > np.abs(aft_side), fore_side, aft_side)
    return Torsion(x.tolist(), moment.tolist(), limit, extremes(x, moment, limit).governing if limit else None)
