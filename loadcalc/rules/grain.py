"""The stability of a ship with grain in bulk (International Grain Code, A 7.1)."""

from msgspec.structs import replace

from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import HoldLoad
from loadcalc.model.curve import ROUNDING, blend, bracket
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.gz_curve import RADIAN, GzCurve, crossings
from loadcalc.model.results.result import Item, Result
from loadcalc.model.results.rule_results import Grain, GrainHold
from loadcalc.model.ship.ship import SEA_WATER
from loadcalc.rules.observed import as_read
from loadcalc.stages.curve_criteria import (
    check_lower_bound,
    ends,
    flooding_angle_or_inf,
    floods,
    heel_under,
)
from loadcalc.stages.hull_figures import UPRIGHT, deck_edge_angle, is_listed
from loadcalc.stages.loads.hold_space import FreeSpace
from loadcalc.stages.loads.hold_weights import weights_in_holds
from loadcalc.stages.loads.holds import weights_with_volume, with_layers_joined

_HEEL = Criterion("grain.heel", "Heel from a shift of grain", "Grain Code A 7.1.1", "deg")
_AREA = Criterion("grain.residual-area", "Residual area", "Grain Code A 7.1.2", "m.rad")
_GM = Criterion("grain.gm", "GM with grain", "Grain Code A 7.1.3", "m")
_MOMENT = Criterion("grain.moment", "Grain heeling moment", "Grain Code A 6.3.2", "t.m")
_LIST = Criterion("grain.list", "List with grain", "Grain Code A 7.3", "deg")

_MOST_HEEL = 12.0
_LEAST_AREA = 0.075
FILLED = 99.9  # percent: a mass rounded to the tonne still fills the hold
_NEARLY_FULL = 95.0  # percent: the least that voids under the deck can explain
_FULL_UNTRIMMED = 90.0  # percent: the least that empty ends can explain as well
_DENSEST_GRAIN = 1.0  # t/m3
_SUNDRIES = 0.05  # of the displacement: the most that crew, spares and the constant come to
# For the rise of the grain's centre as it shifts, where its VCG is below that of the whole space.
_FILLED_FACTOR, _PARTLY_FILLED_FACTOR = 1.06, 1.12


def evaluate(result: Result) -> Findings:
    gm, curve = _GM.at_least(0.30, result.stability.gm_m), result.righting.curve
    grain, ship = _heeling(result), result.condition.ship
    if isinstance(grain, str):
        return Findings([*_not_checked(grain), gm])
    others = [gm]
    if grain.holds and ship.rule_data.grain.permissible_moments:
        grain = replace(grain, permissible_moment_tm=_permissible_moment(result))
        others.append(_moment_check(result, grain))
    if grain.holds and result.condition.at == "sea" and result.floating.heel_deg is not None:
        others.append(_LIST.at_most(UPRIGHT, abs(result.floating.heel_deg)))
        if result.observation and (seen := result.observation.observed.list_deg):
            others += as_read([_LIST.at_most(UPRIGHT, abs(seen))])
    if grain.holds and ship.rule_data.grain.permissible_moments and not (ship.cross_curves or ship.hull):
        return Findings(others, notes=_notes(result.condition, grain, None), figures={"grain": grain})
    if curve is None or result.righting.missing:
        return Findings([*_not_checked(result.righting.missing or ""), *others], figures={"grain": grain})
    grain, residual = _residual_area(replace(grain, heel_deg=_heel(grain, curve)), curve)
    warnings = []
    if grain.holds and result.condition.at != "sea" and is_listed(result):
        warnings.append("A ship with grain must be upright before she sails (Grain Code A 7.3).")
    notes = _notes(result.condition, grain, curve)
    return Findings([_heel_check(result, grain, curve), residual, *others], warnings, notes, {"grain": grain})


def _permissible_moment(result: Result) -> float | None:
    """The manual's moment, t.m, by straight lines between its displacements and its KGs; None beyond them."""
    table = result.condition.ship.rule_data.grain.permissible_moments
    # The table is for sea water. In other water, the same draft allows the same heeling arm.
    to_sea_water = SEA_WATER / result.condition.water_density
    between = bracket(list(table), result.totals.displacement_t * to_sea_water)
    if between is None:
        return None
    columns = list(table.values())
    lighter, heavier = (columns[row].at(result.stability.kg_corrected_m) for row in between[:2])
    return None if lighter is None or heavier is None else blend(lighter, heavier, between[2]) / to_sea_water


def _moment_check(result: Result, grain: Grain) -> Check:
    if grain.permissible_moment_tm is not None:
        return _MOMENT.at_most(grain.permissible_moment_tm, grain.heeling_moment_tm)
    entry = f"{result.totals.displacement_t:,.0f} t with a KG of {result.stability.kg_corrected_m:.2f} m"
    return _MOMENT.not_checked(f"the table of permissible moments does not reach {entry}", bound="max")


def _not_checked(missing: str) -> list[Check]:
    return [_HEEL.not_checked(missing, _MOST_HEEL, "max"), _AREA.not_checked(missing, _LEAST_AREA)]


def _notes(condition: Condition, grain: Grain, curve: GzCurve | None) -> list[str]:
    if not grain.holds:
        return ["No hold has grain in it, so there is no grain heeling arm."]
    notes, holds = [], condition.ship.holds
    if curve and not curve.has_fine_heels and not {12, 40} <= set(curve.heels):
        notes.append("The Grain Code asks for cross curves at 12 and 40 degrees; here one is interpolated.")
    stows = condition.voyage.grain
    if short := [each.id for each in grain.holds if stows.get(each.id) == "filled" and each.stow != "filled"]:
        notes.append(
            f"These holds are said to be filled, but are short of their capacity: {', '.join(short)}. Each counts "
            "with its grain_moment_untrimmed or, without one, as partly filled."
        )
    if coarse := [each.id for each in grain.holds if each.volumetric_moment_m4 == holds[each.id].grain_moment]:
        notes.append(
            f"These holds count with their largest grain moment at any filling: {', '.join(coarse)}. "
            "The ship's grain_moment_filled, or her moments by volume, would give less."
        )
    return notes


def _heeling(result: Result) -> Grain | str:
    """The heeling arm: sum(VHM x factor / stowage factor) / displacement, and 0.8 of that at 40 degrees."""
    loaded = [item for item in with_layers_joined(result.items) if item.kind == "hold" and item.mass_t > 0]
    if not loaded and _has_cargo_as_weights(result):
        return "the cargo is under `weights`; put grain under `holds`, which have heeling moments"
    stows = result.condition.voyage.grain
    if unknown := _holds_with_only_weights(result, {item.id for item in loaded}):
        return (
            f"the cargo in {', '.join(unknown)} is under `weights`; put grain under `holds`, "
            f"or say `grain: {{{unknown[0]}: not-grain}}`"
        )
    found = [_hold(item, result.condition) for item in loaded if stows.get(item.id) != "not-grain"]
    if missing := [each for each in found if isinstance(each, str)]:
        return "; ".join(missing)
    holds = tuple(each for each in found if isinstance(each, GrainHold))
    moment = sum(hold.heeling_moment_tm for hold in holds)
    lever = moment / result.totals.displacement_t
    return Grain(holds=holds, heeling_moment_tm=moment, lever_0_m=lever, lever_40_m=0.8 * lever)


def grain_heeling_moment(item: Item, condition: Condition) -> float:
    """One hold's share, in t.m; 0 where it has no grain or its moment is not known."""
    has_grain = item.mass_t > 0 and condition.voyage.grain.get(item.id) != "not-grain"
    found = _hold(item, condition) if has_grain else None
    return found.heeling_moment_tm if isinstance(found, GrainHold) else 0.0


def _holds_with_only_weights(result: Result, loaded: set[str]) -> list[str]:
    """The holds whose cargo is all among the weights, and may be grain in bulk, if it is more than sundries."""
    masses = {
        name: sum(each.mass for each in weights if not each.teu)
        for name, weights in weights_in_holds(result.condition, ("cargo", "other")).items()
        if name not in loaded and result.condition.voyage.grain.get(name) not in ("not-grain", "secured")
    }
    is_notable = sum(masses.values()) > _SUNDRIES * result.totals.displacement_t
    return [name for name, mass in masses.items() if mass > 0 and is_notable]


def _has_cargo_as_weights(result: Result) -> bool:
    """Whether any weight is of group cargo, or is so heavy that it must be cargo."""
    weights = [each for each in result.condition.weights if each.mass > 0]
    ungrouped = sum(each.mass for each in weights if each.group == "other")
    return any(each.group == "cargo" for each in weights) or ungrouped > _SUNDRIES * result.totals.displacement_t


def _hold(item: Item, condition: Condition) -> GrainHold | str:
    hold, data = condition.ship.holds[item.id], condition.ship.rule_data.grain
    if item.volume_m3 and (weights := weights_with_volume(condition).get(hold.id)):
        # The moment is that of the grain's surface, which stands higher over other cargo.
        level = min(hold.capacity, FreeSpace(hold, weights).surface(item.volume_m3))
        item = replace(item, volume_m3=level, fill_percent=100 * level / hold.capacity)
    if not (item.density_t_m3 and item.fill_percent and item.volume_m3):
        return f"hold {hold.id} has no stowage_factor"
    is_level = len(set(condition.holds[item.id].heights)) <= 1
    stow = condition.voyage.grain.get(hold.id) or ("filled" if item.fill_percent >= FILLED else "partly-filled")
    table = data.moments.get(hold.id)
    # A table may run down to nothing at capacity, but the Code always leaves voids under the deck.
    filled = _first(hold.grain_moment_filled, (table.at(hold.capacity) or None) if table else None)
    if item.fill_percent < {"filled": _NEARLY_FULL, "filled-untrimmed": _FULL_UNTRIMMED}.get(stow, 0.0):
        return f"hold {hold.id} is said to be filled, but is {item.fill_percent:.1f} % full"
    if stow == "filled" and item.fill_percent < FILLED:  # the trimmed moment is for the whole capacity
        stow = "partly-filled" if hold.grain_moment_untrimmed is None else "filled-untrimmed"
        if stow == "partly-filled" and _first(table.at(item.volume_m3) if table else None, hold.grain_moment) is None:
            return f"hold {hold.id} is {item.fill_percent:.1f} % full, so it needs a grain_moment_untrimmed"
    if stow == "secured":
        moment, factor = 0.0, 1.0
    elif stow == "filled":
        given = _first(filled, hold.grain_moment)
        if given is None:
            return f"hold {hold.id} has no grain_moment_filled"
        moment, factor = given, 1.0
    elif stow == "filled-untrimmed":
        given = _first(hold.grain_moment_untrimmed, hold.grain_moment)
        if given is None:
            return f"hold {hold.id} has no grain_moment_untrimmed"
        moment, factor = max(given, filled or 0.0), 1.0 if item.fill_percent >= FILLED else _FILLED_FACTOR
    else:
        if not is_level:
            return f"the grain in hold {hold.id} is heaped, and the Code's moments are for a level surface"
        given = _first(table.at(item.volume_m3) if table else None, hold.grain_moment)
        if given is None:
            return f"hold {hold.id} has no grain_moment for {item.volume_m3:,.0f} m3"
        least = (filled or 0.0) if item.fill_percent >= _NEARLY_FULL else 0.0
        moment, factor = max(given, least), _PARTLY_FILLED_FACTOR
    if data.factors_included:
        factor = 1.0
    density = _density_that_shifts(condition.holds[item.id]) or item.density_t_m3
    return GrainHold(
        id=hold.id,
        stow=stow,
        volumetric_moment_m4=moment,
        factor=factor,
        stowage_factor_m3_t=1 / density,
        heeling_moment_tm=moment * factor * density,
    )


def _density_that_shifts(load: HoldLoad) -> float | None:
    """That of the top layer, or of a denser one under it that may be grain too: a shift can reach into that."""
    densities = [lot.density for lot in load.lots if lot.mass and lot.density]
    return max([*densities[-1:], *(each for each in densities if each <= _DENSEST_GRAIN)], default=None)


def _first(*moments: float | None) -> float | None:
    return next((moment for moment in moments if moment is not None), None)


def _heel(grain: Grain, curve: GzCurve) -> float | None:
    at_rest = curve.equilibrium()
    if at_rest is None or not grain.lever_0_m:
        return at_rest
    found = crossings(lambda heel: curve.gz(heel) - grain.lever(heel), at_rest, curve.end, rising=True, first_only=True)
    return found[0] if found else None


def _heel_check(result: Result, grain: Grain, curve: GzCurve) -> Check:
    check = heel_under(_HEEL, _MOST_HEEL, grain.heel_deg, curve, "grain heeling arm")
    if result.condition.ship.rule_data.grain.built_before_1994 or grain.heel_deg is None:
        return check
    deck_edge, remark = deck_edge_angle(result)
    if deck_edge is None:
        return check if check.status == "fail" else _HEEL.not_checked(remark or "", _MOST_HEEL, "max")
    if deck_edge < _MOST_HEEL:
        return _HEEL.at_most(deck_edge, abs(grain.heel_deg), f"limited by the {remark or 'deck edge'}")
    return replace(check, reason=remark) if check.status == "pass" else check


def _residual_area(grain: Grain, curve: GzCurve) -> tuple[Grain, Check]:
    """Between GZ and the arm, from her heel to the least of their greatest difference, 40 degrees and flooding."""
    start, flooding = grain.heel_deg, flooding_angle_or_inf(curve)
    last, reach = min(40.0, flooding), min(curve.end, flooding)
    if start is None:
        if curve.end < last - ROUNDING:
            return grain, _AREA.not_checked(ends(curve), _LEAST_AREA)
        return grain, _AREA.at_least(_LEAST_AREA, 0.0, "GZ never reaches the grain heeling arm")
    arm_slope = (grain.lever_40_m - grain.lever_0_m) / 40
    tops = crossings(lambda heel: curve.slope(heel) - arm_slope, start, reach, rising=False)
    widest = max([*tops, reach], key=lambda heel: curve.gz(heel) - grain.lever(heel))
    end = max(start, min(widest, last))
    area = curve.area(start, end) - grain.lever((start + end) / 2) * (end - start) * RADIAN
    grain = replace(grain, area_end_deg=end, residual_area_m_rad=area)
    if widest == curve.end and curve.end < last - ROUNDING:
        return grain, check_lower_bound(_AREA, _LEAST_AREA, area, ends(curve))
    return grain, _AREA.at_least(_LEAST_AREA, area, floods(curve) if end >= flooding else None)
