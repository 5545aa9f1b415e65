"""Limits that follow from the ship's geometry: propeller, masthead, keel and the view from the bridge."""

from math import inf, radians, sin

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.limits import Limits
from loadcalc.model.results.result import Floating, Result
from loadcalc.model.rule_book import PENDING
from loadcalc.model.ship.rule_data import Channel, Point
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.containers import stowage_of
from loadcalc.stages.hull_figures import block_coefficient, draft_along, moulded_draft_at

_VIEW_LENGTH = 55.0  # m overall
_PROPELLER = Criterion("limits.min-propeller-immersion", "Propeller immersion", "Operating limit", "%")
_AIR_DRAFT = Criterion("limits.max-air-draft", "Air draft", "Operating limit", "m")
_UNDER_KEEL = Criterion("limits.min-under-keel-clearance", "Under-keel clearance", "Operating limit", "m")
_BLIND = Criterion("limits.max-blind-distance", "Sea hidden ahead", "SOLAS V/22.1.1", "m")


def clearance_checks(result: Result, limits: Limits) -> list[Check]:
    condition = result.condition
    checks = height_checks(condition.ship, result.floating, limits)
    if limits.min_under_keel_clearance is not None or condition.voyage.water_depth is not None:
        checks.append(_under_keel_check(limits.min_under_keel_clearance or 0.0, result))
    allowed = limits.max_blind_distance or inf
    if _needs_a_view(condition):
        allowed = min(allowed, 500.0, 2 * (condition.ship.particulars.loa or condition.ship.particulars.lbp))
    return checks if allowed == inf else [*checks, _visibility_check(allowed, result)]


def height_checks(ship: Ship, floating: Floating, limits: Limits) -> list[Check]:
    """The propeller and the masthead, which need only her drafts."""
    checks = []
    if limits.min_propeller_immersion is not None:
        checks.append(propeller_check(_PROPELLER, limits.min_propeller_immersion, ship, floating))
    if limits.max_air_draft is not None:
        checks.append(_air_draft_check(limits.max_air_draft, ship, floating))
    return checks


def _needs_a_view(condition: Condition) -> bool:
    return condition.at == "sea" and bool(condition.ship.rule_data.bridge or condition.voyage.obstructions)


def visibility_warnings(condition: Condition) -> list[str]:
    length = condition.ship.particulars.loa or condition.ship.particulars.lbp
    if length >= _VIEW_LENGTH or not _needs_a_view(condition):
        return []
    return [
        f"SOLAS V/22, on the sea hidden ahead, binds ships of {_VIEW_LENGTH:g} m and more, and she is {length:g} m "
        "long; see what her flag asks."
    ]


def propeller_check(criterion: Criterion, required: float, ship: Ship, floating: Floating) -> Check:
    """Immersion is the water over the lowest tip, in percent of the diameter: 100 just covers the propeller."""
    propeller = ship.rule_data.propeller
    if propeller is None:
        return criterion.not_checked("the ship has no propeller; give its diameter and shaft_height", required)
    draft = draft_along(floating, propeller.x / ship.particulars.lbp)
    over_lowest_tip = draft - propeller.shaft_height + propeller.diameter / 2
    return criterion.at_least(required, 100 * over_lowest_tip / propeller.diameter)


def squat(block: float, speed: float, channel: Channel) -> float:
    """Sinkage under way in shallow water (Barrass's short forms).

    Args:
        block: Block coefficient, Cb.
        speed: Speed through the water, V, knots.
        channel: Open water, or a confined channel.

    Returns:
        The squat, m: Cb V^2 / 100 in open water, and twice that in a confined channel.

    >>> squat(block=0.8, speed=10, channel="open"), squat(block=0.8, speed=10, channel="confined")
    (0.8, 1.6)
    """
    return block * speed**2 / (100 if channel == "open" else 50)


def blind_distance(eye: Point, obstruction: Point, bow_x: float) -> float:
    """Length of sea ahead of the bow that an obstruction hides from the bridge (SOLAS V/22.1.1).

    Args:
        eye: Position forward of the AP and height above the water, m. It must be higher than the obstruction.
        obstruction: Its top, measured in the same way, m.
        bow_x: Position of the bow forward of the AP, m.

    Returns:
        The hidden length, m.

    >>> blind_distance(eye=Point(20, 30), obstruction=Point(120, 20), bow_x=200)
    120.0
    """
    return (obstruction.x - eye.x) * obstruction.z / (eye.z - obstruction.z) - (bow_x - obstruction.x)


def _air_draft_check(allowed: float, ship: Ship, floating: Floating) -> Check:
    masthead = ship.rule_data.masthead
    if masthead is None:
        return _AIR_DRAFT.not_checked("the ship has no masthead", allowed, "max")
    return _AIR_DRAFT.at_most(allowed, masthead.z - draft_along(floating, masthead.x / ship.particulars.lbp))


def _under_keel_check(required: float, result: Result) -> Check:
    voyage, floating, breadth = result.condition.voyage, result.floating, result.condition.ship.particulars.breadth
    block = block_coefficient(result)
    if voyage.water_depth is None:
        return _UNDER_KEEL.not_checked("the condition has no water_depth", required)
    if result.righting.missing == PENDING:  # her list deepens the bilge
        return _UNDER_KEEL.not_checked(PENDING, required)
    if floating.heel_deg is None:
        return _UNDER_KEEL.not_checked("she has no angle of equilibrium", required)
    if (floating.heel_deg and not breadth) or (voyage.speed and not block):
        return _UNDER_KEEL.not_checked("list and squat need the ship's breadth", required)
    deepest = max(floating.extreme_draft_aft_m, floating.extreme_draft_mid_m, floating.extreme_draft_fwd_m)
    listing = (breadth or 0.0) / 2 * sin(radians(abs(floating.heel_deg)))
    sinkage = squat(block or 0.0, voyage.speed, voyage.channel)
    working = f"depth {voyage.water_depth:.2f} - draft {deepest:.3f} - list {listing:.3f} - squat {sinkage:.3f} m"
    return _UNDER_KEEL.at_least(required, voyage.water_depth - deepest - listing - sinkage, working)


def _visibility_check(allowed: float, result: Result) -> Check:
    bridge = result.condition.ship.rule_data.bridge
    if bridge is None:
        return _BLIND.not_checked("the ship has no bridge; give its eye and the bow", allowed, "max")
    eye = _above_water(bridge.eye, result)
    places = (bridge.bow, *bridge.obstructions, *result.condition.voyage.obstructions)
    if stowage := stowage_of(result.condition):
        places += stowage.obstructions
    ahead = [_above_water(place, result) for place in places if place.x > eye.x]
    if any(place.z >= eye.z for place in ahead):
        return _BLIND.failed("something ahead is as high as the eye, and hides the horizon", allowed, "max")
    return _BLIND.at_most(allowed, max(blind_distance(eye, place, bridge.bow.x) for place in ahead))


def _above_water(place: Point, result: Result) -> Point:
    return Point(place.x, place.z - moulded_draft_at(result, place.x))
