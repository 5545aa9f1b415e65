"""The error of the spline between two tabulated heels.

KN bends sharply where the deck edge or the bilge meets the water, and a spline rounds that off. A box of her
dimensions has the same bends, and its KN is known at every heel. So the spline's error on the box is a guide to hers,
as far as her own spline shows the same bends.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import hypot, sin

from msgspec import Struct

from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import RADIAN
from loadcalc.model.ship.ship import Ship
from loadcalc.model.spline import Spline
from loadcalc.stages.table_errors.box import box_kn, breadth_of, depth_of

_CLOSE_START, _NEAR_UPRIGHT = 6.0, 1.0  # degrees. After a wider first step, KM gives one more point near upright
_UNLIKE_BOX = 0.4  # the spread, as times the spline's error on the box
_UNEXPLAINED = 0.005  # and times step^3 x the jumps in her spline's third derivative that the box does not have
_UNSEEN = 0.25  # and times step^3 x breadth x sin(heel), for a bend that does not show
_SEEING_STEP = 4.5 * RADIAN  # with steps as close as this, such a bend changes only the slope
_CLOSE_STEP = 2.5  # degrees: in steps as close as this every bend shows. From twice this, one may hide
_SLOPE = 5.5  # the spread of the slope, as times spread / step
_MOST_SLOPE = 0.007, 7.0  # but at most these, times breadth and times breadth x step^5
_SEEN_SLOPE = 3.5  # unless this, times the spread from the bends that show / step, is more, as with a low freeboard
_SOFTER, _LATER_DECK = 0.12, 0.06  # times breadth x (1 - Cw): the range of the box's drafts, and its extra freeboard


class Between(Struct, frozen=True):
    """KN between the tabulated heels.

    Attributes:
        kn: Her likely KN at a heel in degrees, m.
        spreads: How far that may be wrong half way along each step, m.
        slopes: How far its slope may be wrong within each step, m/rad.
    """

    kn: Callable[[float], float]
    spreads: Sequence[float]
    slopes: Sequence[float]


def between_heels(heels: Sequence[float], kn: Sequence[float], km: float, ship: Ship, flotation: Flotation) -> Between:
    """Estimate KN between these heels, degrees, from KN at each of them and KM, m."""
    nodes, levers, breadth = list(heels), list(kn), breadth_of(ship, flotation)
    if heels[1] > _CLOSE_START:
        nodes.insert(1, _NEAR_UPRIGHT)
        levers.insert(1, km * sin(_NEAR_UPRIGHT * RADIAN))
    box = _box_like(ship, flotation, breadth, depth_of(ship, flotation, heels, kn))
    own, boxed = Spline(nodes, levers), Spline(nodes, [box(heel) for heel in nodes])
    jumps = list(zip(own.jumps(), boxed.jumps(), strict=True))
    fit = sum(hers * its for hers, its in jumps) / (sum(its**2 for _, its in jumps) or 1.0)
    likeness = min(1.0, max(0.0, fit))
    rest = [abs(hers - likeness * its) for hers, its in jumps]
    spreads, slopes = [], []
    for index, (low, high) in enumerate(pairwise(heels), len(nodes) - len(heels)):
        step, inside = (high - low) * RADIAN, (low + (high - low) * quarter / 4 for quarter in (1, 2, 3))
        may_hide = min(1.0, max(0.0, (high - low) / _CLOSE_STEP - 1))
        missed = max(likeness, may_hide) * max(abs(box(heel) - boxed.value(heel)) for heel in inside)
        seen = _UNLIKE_BOX * missed + _UNEXPLAINED * (high - low) ** 3 * (rest[index] + rest[index + 1])
        unseen = may_hide * _UNSEEN * breadth * sin((low + high) / 2 * RADIAN)
        spreads.append(seen + unseen * max(0.0, step**3 - _SEEING_STEP**3))
        most = max(breadth * (_MOST_SLOPE[0] + _MOST_SLOPE[1] * step**5), _SEEN_SLOPE * seen / step)
        slopes.append(min(_SLOPE * (seen + unseen * step**3) / step, most))
    return Between(lambda heel: own.value(heel) + likeness * (box(heel) - boxed.value(heel)), spreads, slopes)


def _box_like(ship: Ship, flotation: Flotation, breadth: float, depth: float) -> Callable[[float], float]:
    """KN by heel of a box of her breadth, freeboard and BM.

    Trim and fine ends spread the bends over more heels, so it is a mean of three drafts.
    """
    lbp = ship.particulars.lbp
    upright, draft = flotation.hydrostatics, flotation.draft_at(lbp / 2, lbp)
    fineness = max(0.0, 1 - 100 * upright.tpc_t_cm / (flotation.water_density * lbp * breadth))
    freeboard, bm = depth - draft + _LATER_DECK * fineness * breadth, max(upright.km_m - 0.53 * draft, 1e-3)
    draft = min(max(breadth**2 / (12 * bm), 0.7 * draft), 1.4 * draft)
    reach = min(hypot(0.3 * flotation.trim, _SOFTER * fineness * breadth), 0.9 * draft, 0.9 * freeboard)
    if min(draft, freeboard) <= 0:
        return lambda heel: 0.0
    drafts, top = (draft - reach, draft, draft + reach), draft + freeboard
    return lambda heel: sum(box_kn(breadth, top, each, min(heel, 90.0)) for each in drafts) / 3
