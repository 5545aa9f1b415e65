"""Drafts and trim at her list, where her hull gives them.

The regulations are written for a ship upright, and are judged so. An operating limit must hold both at her list
and upright, so that it is never met by heeling her.
"""

from msgspec.structs import replace

from loadcalc.model.checks import Check
from loadcalc.model.form import Flotation
from loadcalc.model.results.result import Result
from loadcalc.model.spline import Spline
from loadcalc.model.wording import trim_in_words
from loadcalc.rules import limits
from loadcalc.stages.trim import floating_position

_SHOWN = 0.0005  # the least change that reports show


def with_heeled_drafts(result: Result) -> Result:
    """Replace the upright drafts by the centreline drafts at her list, and check the operating limits again."""
    upright, waterlines, ship = result.floating, result.righting.waterlines, result.condition.ship
    heel = upright.heel_deg
    if not (heel and waterlines):
        return result
    heels, drafts, trims = zip(*waterlines, strict=True)
    if not heels[0] <= heel <= heels[-1]:
        return replace(result, notes=(*result.notes, "Drafts are for the ship upright: at her list they mean nothing."))
    draft, trim = Spline(heels, drafts).value(heel), Spline(heels, trims).value(heel)
    amidships = replace(result.hydrostatics, draft_lcf_m=draft, lcf_m=ship.particulars.lbp / 2)
    floating = floating_position(ship, Flotation(amidships, trim, result.condition.water_density), heel)
    listed = replace(result, floating=floating, upright=upright)
    at_list = {check.id: check for check in limits.evaluate(listed).checks}
    return replace(
        listed,
        checks=tuple(_worse(check, at_list.get(check.id, check)) for check in result.checks),
        notes=(*result.notes, *_notes(listed)),
        warnings=(*result.warnings, *_warnings(listed, heel)),
    )


def with_upright_drafts(result: Result) -> Result:
    """Put back the upright drafts, on which the regulations were judged."""
    return replace(result, floating=result.upright, upright=None) if result.upright else result


def _worse(upright: Check, listed: Check) -> Check:
    if listed.standing <= upright.standing:
        return listed
    if abs((upright.actual or 0.0) - (listed.actual or 0.0)) < _SHOWN:
        return upright
    return replace(upright, reason="; ".join(filter(None, ("when she is brought upright", upright.reason))))


def _warnings(listed: Result, heel: float) -> list[str]:
    deck_edge = listed.stability.deck_edge_heel_deg
    if deck_edge and abs(heel) > deck_edge:
        return [f"The deck edge is under water at her list: it dips at {deck_edge:.1f} degrees."]
    return []


def _notes(listed: Result) -> list[str]:
    floating, upright = listed.floating, with_upright_drafts(listed).floating
    if abs(floating.draft_mid_m - upright.draft_mid_m) + abs(floating.trim_m - upright.trim_m) / 2 < _SHOWN:
        return []
    return [
        f"Drafts are on the centreline, at her list. Hydrostatics, strength and the load line are for the ship "
        f"upright: {upright.draft_mid_m:.3f} m moulded amidships, {trim_in_words(upright.trim_m, 3)}."
    ]
