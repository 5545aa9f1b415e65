"""Figures of the ship as she floats that several rules need."""

from math import atan, degrees

from loadcalc.model.condition.condition import Condition
from loadcalc.model.results.result import Floating, Result
from loadcalc.model.ship.angles import beyond_the_table
from loadcalc.model.ship.weight import Weight

UPRIGHT = 1.0  # degrees


def is_listed(result: Result) -> bool:
    return abs(result.floating.heel_deg or 0.0) > UPRIGHT


def is_on_deck(weight: Weight, condition: Condition) -> bool:
    """Whether the weight's centre is above the deck. If her depth is not given, any above her marks may be."""
    particulars = condition.ship.particulars
    deck = particulars.depth or particulars.summer_draft or 0.0
    return weight.mass > 0 and not weight.suspended and weight.vcg > deck


def moulded_draft_at(result: Result, x: float) -> float:
    """The draft x metres forward of the AP. A keel that is hogged or sagged is taken as a parabola."""
    return draft_along(result.floating, x / result.condition.ship.particulars.lbp)


def draft_along(floating: Floating, along: float) -> float:
    """The moulded draft at this share of the length from the AP."""
    hog = (floating.draft_aft_m + floating.draft_fwd_m) / 2 - floating.draft_mid_m
    return floating.draft_aft_m - floating.trim_m * along - 4 * along * (1 - along) * hog


def block_coefficient(result: Result) -> float | None:
    """Cb from the hydrostatic table, or else volume / (waterline length x breadth x draft)."""
    particulars, draft = result.condition.ship.particulars, result.floating.draft_mid_m
    if result.hydrostatics.cb or not particulars.breadth or draft <= 0:
        return result.hydrostatics.cb
    volume = result.totals.displacement_t / result.condition.water_density
    return volume / ((result.hydrostatics.lwl_m or particulars.lbp) * particulars.breadth * draft)


def deck_edge_angle(result: Result) -> tuple[float | None, str | None]:
    """The angle of deck edge immersion: from the ship's data, or else atan(2 x freeboard / breadth).

    The estimate is for upright sides, the full breadth and no sheer at her deeper end, which is the safe side.

    Args:
        result: The calculated condition.

    Returns:
        The angle, degrees, with a note if it is estimated; or None, with the data that is missing.
    """
    ship, curve, floating = result.condition.ship, result.righting.curve, result.floating
    if curve and curve.deck_edge is not None:
        return curve.deck_edge, None
    if beyond := beyond_the_table("deck edge", ship.deck_edge_angle, floating.draft_mid_m, floating.trim_m):
        return None, beyond
    breadth, depth = ship.particulars.breadth, ship.particulars.depth
    if not (breadth and depth):
        return None, "the ship has no deck_edge_angle, nor a breadth and depth to estimate it from"
    freeboard = max(0.0, depth - max(floating.draft_aft_m, floating.draft_fwd_m))
    angle = degrees(atan(2 * freeboard / breadth))
    return angle, f"deck edge at {angle:.1f} degrees, estimated from the least freeboard of {freeboard:.2f} m"
