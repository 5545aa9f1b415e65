"""The lateral area exposed to the wind."""

from collections.abc import Sequence
from itertools import pairwise

from msgspec import Struct

from loadcalc.model.condition.condition import Condition
from loadcalc.model.curve import ROUNDING
from loadcalc.model.ship.rule_data import Point, SideArea
from loadcalc.stages.containers import stowage_of


class Exposure(Struct, frozen=True):
    """The side above water with its deck cargo. Heights are above the baseline."""

    area: float
    z: float
    underwater_z: float


def exposure(condition: Condition, draft: float, trim: float) -> Exposure | str:
    """The windage area above the waterline, with deck cargo.

    Args:
        condition: The loading condition.
        draft: Moulded draft amidships, m.
        trim: Trim between perpendiculars, m, positive by the stern.

    Returns:
        The area, m2, and the heights of the centres above and below water, m; or a text that says what is missing.
    """
    windage, lbp = condition.ship.rule_data.windage, condition.ship.particulars.lbp
    above: SideArea | None
    if windage is None:
        if condition.ship.hull is None:
            return "the ship has no windage"
        dry, wet = condition.ship.hull.body.side_areas(draft, trim)
        above, underwater_z = SideArea(dry.area, dry.z), wet.z
    elif windage.profile:
        heights = [corner.z - draft - trim * (0.5 - corner.x / lbp) for corner in windage.profile]
        above = _part(windage.profile, heights)
        below = _part(windage.profile, [-height for height in heights])
        if above is None:
            return "the windage profile does not reach above the water"
        # An outline that stops short of the keel would put the underwater centre too high.
        lowest = min(corner.z for corner in windage.profile)
        whole = lowest <= 0.05 * draft
        if not whole and lowest > draft - abs(trim) / 2 + ROUNDING:
            return f"the windage profile stops at z {lowest:g} m, above the water; take it down to the keel"
        underwater_z = below.z if below and whole else None
    else:
        area, z = (curve.at(draft) if curve else None for curve in (windage.area, windage.z))
        if area is None or z is None:
            return f"the windage table does not reach a draft of {draft:.2f} m"
        above = SideArea(area, z)
        underwater_z = windage.underwater_z.at(draft) if windage.underwater_z else None
    if sunk := [part.z for part in condition.voyage.windage if part.z <= draft]:
        return f"the deck cargo's windage at z {sunk[0]:g} m is under water; measure it from the baseline"
    stowage = stowage_of(condition)
    parts = (above, *condition.voyage.windage, *(stowage.windage if stowage else ()))
    total = sum(part.area for part in parts)
    centre = sum(part.area * part.z for part in parts) / total if total else above.z
    return Exposure(total, centre, draft / 2 if underwater_z is None else underwater_z)


def _part(outline: Sequence[Point], heights: Sequence[float]) -> SideArea | None:
    """The part of an outline in which `heights`, one a corner, are positive."""
    corners = list(zip(outline, heights, strict=True))
    kept = []
    for (start, at_start), (end, at_end) in pairwise([*corners, corners[0]]):
        if at_start >= 0:
            kept.append(start)
        if at_start * at_end < 0:
            share = at_start / (at_start - at_end)
            kept.append(Point(start.x + share * (end.x - start.x), start.z + share * (end.z - start.z)))
    area = moment = 0.0
    for start, end in pairwise([*kept, *kept[:1]]):
        triangle = (start.x * end.z - end.x * start.z) / 2
        area += triangle
        moment += triangle * (start.z + end.z) / 3
    return SideArea(abs(area), moment / area) if abs(area) > 1e-9 else None
