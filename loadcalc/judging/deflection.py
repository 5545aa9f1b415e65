"""Drafts with the hull hogged or sagged, and the checks that depend on them."""

from msgspec.structs import replace

from loadcalc.judging.apply import findings_of
from loadcalc.judging.at_rest import with_upright_drafts
from loadcalc.model.checks import Check
from loadcalc.model.results.result import Floating, Result
from loadcalc.model.rule_book import LOAD_LINE
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.marks import mark_drafts


def draft_changes(hog: float) -> tuple[float, float]:
    """How a deflection changes the drafts at one displacement, so that (F + 6 M + A) / 8 stays the same.

    Args:
        hog: Height of the keel amidships above the line between its ends, m. Negative for a sag.

    Returns:
        The increase of draft at each perpendicular, and amidships, m.

    >>> draft_changes(hog=-0.5)
    (-0.375, 0.125)
    """
    return hog - hog / 4, -hog / 4


def deflection_in_words(hog: float) -> str:
    return f"{'hog' if hog > 0 else 'sag'} of {abs(hog):.3f} m"


def with_deflection(result: Result) -> Result:
    """Bend the drafts by the condition's `deflection`, and judge the load line and the limits again."""
    if not (hog := result.condition.deflection):
        return result
    deflected = deflected_drafts(result, hog)
    again = {check.id: check for check in deflected.checks}
    return replace(
        deflected,
        checks=tuple(again.get(check.id, check) for check in result.checks),
        notes=(*result.notes, f"Drafts are with a {deflection_in_words(hog)}, as `deflection` gives."),
    )


def deflected_drafts(result: Result, hog: float) -> Result:
    """The result with its drafts bent by `hog` metres. It has only the checks of the load line and the limits."""
    ship, upright = result.condition.ship, result.upright
    bent = replace(
        result,
        floating=_bent(result.floating, hog, ship),
        upright=upright and _bent(upright, hog, ship),
        arrival=result.arrival and deflected_drafts(result.arrival, hog),
    )
    level = with_upright_drafts(bent)
    found = [*findings_of("limits", level).checks, *(findings_of("limits", bent).checks if upright else ())]
    if LOAD_LINE in result.condition.rules:
        found += findings_of(LOAD_LINE, level).checks
    worst: dict[str, Check] = {}
    for check in found:
        if check.id not in worst or check.standing < worst[check.id].standing:
            worst[check.id] = check
    return replace(bent, checks=tuple(worst.values()))


def _bent(straight: Floating, hog: float, ship: Ship) -> Floating:
    ends, middle = draft_changes(hog)
    aft_mark, _, fwd_mark = mark_drafts(ship, straight.extreme_draft_mid_m + ends, straight.trim_m)
    _, mid_mark, _ = mark_drafts(ship, straight.extreme_draft_mid_m + middle, straight.trim_m)
    return replace(
        straight,
        draft_aft_m=straight.draft_aft_m + ends,
        draft_mid_m=straight.draft_mid_m + middle,
        draft_fwd_m=straight.draft_fwd_m + ends,
        extreme_draft_aft_m=straight.extreme_draft_aft_m + ends,
        extreme_draft_mid_m=straight.extreme_draft_mid_m + middle,
        extreme_draft_fwd_m=straight.extreme_draft_fwd_m + ends,
        mark_draft_aft_m=aft_mark,
        mark_draft_mid_m=mid_mark,
        mark_draft_fwd_m=fwd_mark,
    )
