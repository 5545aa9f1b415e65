"""The operating limits of the ship and of the port."""

from math import cos, radians, sin

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.curve import ROUNDING
from loadcalc.model.limits import Limits
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Floating, Result
from loadcalc.model.rule_book import PENDING
from loadcalc.model.ship.ship import SEA_WATER, Ship
from loadcalc.rules.limits.clearances import clearance_checks, visibility_warnings
from loadcalc.rules.limits.company import company_checks
from loadcalc.rules.limits.compartments import compartment_checks
from loadcalc.stages.form import form_of

_UPRIGHT = 1e-6  # radians
_WIDEST = 0.5  # of LBP: no ship is broader
_NO_PARALLEL_BODY = 0.55  # block coefficient
_NEAR = 0.05  # m from the limit
WITH_TRIM = "with her list and trim, the low bilge may draw"
_CLAUSE = "Operating limit"
_MAX_DRAFT = Criterion("limits.max-draft", "Deepest draft", _CLAUSE, "m")
_MAX_MEAN_DRAFT = Criterion("limits.max-mean-draft", "Draft amidships", _CLAUSE, "m")
_MIN_DRAFT_FWD = Criterion("limits.min-draft-fwd", "Draft forward", _CLAUSE, "m")
_MIN_DRAFT_AFT = Criterion("limits.min-draft-aft", "Draft aft", _CLAUSE, "m")
_MAX_TRIM = Criterion("limits.max-trim", "Trim", _CLAUSE, "m")
_BY_HEAD = Criterion("limits.max-trim-by-head", "Trim by the head", _CLAUSE, "m")
_BY_STERN = Criterion("limits.max-trim-by-stern", "Trim by the stern", _CLAUSE, "m")
_MAX_LIST = Criterion("limits.max-list", "List", _CLAUSE, "deg")
_MIN_GM = Criterion("limits.min-gm", "GM, to the ship's limit", _CLAUSE, "m")


def evaluate(result: Result) -> Findings:
    condition = result.condition
    limits = condition.limits.in_force(condition.at)
    # Where her hull gives the drafts at her list, the limits are judged again on those, and this is her upright.
    is_upright = bool(result.righting.waterlines) and result.upright is None
    checks = [
        *draft_checks(
            condition.ship, replace(result.floating, heel_deg=0.0) if is_upright else result.floating, limits
        ),
        *stability_checks(result, limits),
        *company_checks(result, limits),
        *clearance_checks(result, limits),
        *compartment_checks(condition, limits),
    ]
    return Findings(checks, visibility_warnings(condition))


def draft_checks(ship: Ship, floating: Floating, limits: Limits) -> list[Check]:
    """Check the limits on draft and trim."""
    aft, fwd, trim = floating.extreme_draft_aft_m, floating.extreme_draft_fwd_m, floating.trim_m
    tries = (
        (_MAX_MEAN_DRAFT.at_most, limits.max_mean_draft, floating.extreme_draft_mid_m),
        (_MIN_DRAFT_FWD.at_least, limits.min_draft_fwd, fwd),
        (_MIN_DRAFT_AFT.at_least, limits.min_draft_aft, aft),
        (_MAX_TRIM.at_most, limits.max_trim, abs(trim)),
        (_BY_HEAD.at_most, limits.max_trim_by_head, 0.0 - trim),
        (_BY_STERN.at_most, limits.max_trim_by_stern, trim),
    )
    checks = [judge(limit, actual) for judge, limit, actual in tries if limit is not None]
    return checks if limits.max_draft is None else [_deepest_draft_check(ship, floating, limits.max_draft), *checks]


def _deepest_draft_check(ship: Ship, floating: Floating, allowed: float) -> Check:
    """At the keel, or at the low bilge when she lists. Without a hull, the bilge is taken as square, amidships."""
    mid, heel = floating.extreme_draft_mid_m, floating.heel_deg or 0.0
    keel = max(floating.extreme_draft_aft_m, mid, floating.extreme_draft_fwd_m)
    particulars, angle = ship.particulars, radians(abs(heel))
    if angle < _UPRIGHT:
        return _MAX_DRAFT.at_most(allowed, keel)
    if ship.hull:
        bilge = ship.hull.body.deepest(floating.draft_mid_m, floating.trim_m, heel) + particulars.keel_thickness
        if particulars.breadth and 2 * mid > floating.extreme_draft_aft_m + floating.extreme_draft_fwd_m + ROUNDING:
            # That takes the whole keel as deep as her sag makes it amidships. A list adds no more than this.
            bilge = min(bilge, keel + particulars.breadth / 2 * sin(angle))
    else:
        bilge = mid * cos(angle) + (particulars.breadth or _WIDEST * particulars.lbp) / 2 * sin(angle)
        if not particulars.breadth:
            if keel <= allowed < bilge:
                return _MAX_DRAFT.not_checked("her list deepens the bilge; give the ship's breadth", allowed, "max")
            bilge = keel
    reason = f"at the low bilge, with a list of {abs(heel):.2f} degrees" if bilge > keel + 5e-4 else None
    check = _MAX_DRAFT.at_most(allowed, max(keel, bilge), reason)
    if check.status != "pass" or ship.hull or not particulars.breadth:
        return check
    if bilge + abs(floating.trim_m) / 2 <= allowed - _NEAR:
        return check
    deepest = bilge + parallel_body(ship, floating) * abs(floating.trim_m) / 2 * cos(angle)
    reason = f"{WITH_TRIM} {deepest:.3f} m toward her deeper end"
    if deepest <= allowed + ROUNDING:
        return replace(check, reason=reason) if deepest > max(keel, bilge) + 5e-4 else check
    # With its figures and an uncertainty, advice can still steer by it.
    return replace(check, status="not-checked", reason=f"{reason}; reduce either", uncertainty=0.0)


def parallel_body(ship: Ship, floating: Floating) -> float:
    """The share of her length over which the bilge may be as wide as amidships: all of it for a box."""
    particulars, draft = ship.particulars, floating.draft_mid_m
    level = form_of(ship).at_draft(draft, SEA_WATER) if ship.hydrostatics and draft > 0 else None
    if level is None or not particulars.breadth:
        return 1.0
    block = level.displacement_t / (SEA_WATER * particulars.lbp * particulars.breadth * draft)
    return min(1.0, max(0.0, (block - _NO_PARALLEL_BODY) / (1 - _NO_PARALLEL_BODY)))


def list_checks(allowed: float, heel: float | None) -> list[Check]:
    if heel is None:
        return [_MAX_LIST.failed("she has no angle of equilibrium", allowed, "max")]
    return [_MAX_LIST.at_most(allowed, abs(heel))]


def stability_checks(result: Result, limits: Limits) -> list[Check]:
    """Check the limits that depend on the height of G: list and GM."""
    checks, heel = [], result.floating.heel_deg
    if limits.max_list is not None:
        if result.righting.missing == PENDING:
            checks.append(_MAX_LIST.not_checked(PENDING, limits.max_list, "max"))
        else:
            checks += list_checks(limits.max_list, heel)
    if limits.min_gm is not None:
        checks.append(_MIN_GM.at_least(limits.min_gm, result.stability.gm_m))
    return checks
