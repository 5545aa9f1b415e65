"""Doubts about what is aboard: deck cargo of unknown size, and weight that the drafts show but no list does."""

from math import inf

from msgspec.structs import replace

from loadcalc.judging.margins.doubt import Cases, Doubt, is_about_stability
from loadcalc.model.errors import InputError
from loadcalc.model.results.observation import SURVEY_TOLERANCE
from loadcalc.model.results.result import Floating, Item, Result, Righting
from loadcalc.model.rule_book import DAMAGE, LOAD_LINE, MARPOL_BALLAST, PENDING, STRENGTH, WEATHER
from loadcalc.model.ship.rule_data import SideArea
from loadcalc.model.ship.weight import Weight
from loadcalc.stages.form import form_of
from loadcalc.stages.loads.free_surface import with_a749_moments
from loadcalc.stages.loads.totals import sum_items
from loadcalc.stages.stability import assess_stability
from loadcalc.stages.strength import assess_strength

_SIDE_OF_A_TEU = 6.1 * 2.9  # m2: a high cube, with nothing beside it
_SIDE_OF_A_TONNE = 4.0  # m2: 10 m3 a tonne, and as narrow as one container
_VOLUME_OF_A_TEU, _DENSEST = 30.0, 3.0  # m3, and t/m3: cargo from side to side shows no less than these give
_TOO_HEAVY_FOR_EFFECTS = 0.02  # of the displacement: weights of no group that come to more are taken as cargo


def deck_cargo_doubt(result: Result) -> Doubt | None:
    """Cargo stands on deck, and the condition gives no `windage` for it, or too little to be true."""
    condition = result.condition
    if WEATHER not in condition.rules:
        return None
    deck = max(condition.ship.particulars.depth or 0.0, result.floating.draft_mid_m)
    heavy = _TOO_HEAVY_FOR_EFFECTS * result.totals.displacement_t
    above = [weight for weight in condition.weights if weight.vcg > deck and weight.mass > 0 and not weight.suspended]
    ungrouped = [weight for weight in above if weight.group == "other" and not weight.fsm]
    cargo = [weight for weight in above if weight.group == "cargo"]
    cargo += ungrouped if sum(weight.mass for weight in ungrouped) > heavy else []
    given, breadth = sum(side.area for side in condition.voyage.windage), condition.ship.particulars.breadth or inf
    least = sum(max(each.mass / _DENSEST, (each.teu or 0.0) * _VOLUME_OF_A_TEU) for each in cargo) / breadth
    if not cargo or (condition.voyage.windage and given >= least):
        return None

    def cases() -> Cases:
        voyage = replace(condition.voyage, windage=_greatest_sides(cargo, deck, condition.ship.particulars.lbp))
        return Cases(
            [replace(result, condition=replace(condition, voyage=voyage))],
            f"the `windage` of {given:,.0f} m2 is too small for the deck cargo, which shows {least:,.0f} m2 or more"
            if condition.voyage.windage
            else f'the wind also acts on deck cargo, such as "{max(cargo, key=lambda each: each.mass).name}"',
            "give its side area and height under `windage`",
        )

    return Doubt(result, lambda rule: rule.name == WEATHER, cases)


def _greatest_sides(cargo: list[Weight], deck: float, length: float) -> tuple[SideArea, ...]:
    """Each lot stands on the deck with its centre at half height. The tallest take the ship's length first."""
    sides = []
    for weight in sorted(cargo, key=lambda each: -each.vcg):
        height = 2 * (weight.vcg - deck)
        most = weight.teu * _SIDE_OF_A_TEU if weight.teu else weight.mass * _SIDE_OF_A_TONNE
        extent = most / height if weight.aft is None or weight.fore is None else weight.fore - weight.aft
        extent = min(extent, length)
        sides.append(SideArea(extent * height, weight.vcg))
        length -= extent
    return tuple(sides)


def unaccounted_weight_doubt(result: Result) -> Doubt | None:
    """The observed drafts show a different displacement, by more than a draft survey can be wrong."""
    weight = unaccounted_weight(result)
    if weight is None:
        return None
    # Where the drafts were read, the limits on them are judged as read. Later in the voyage they cannot be.
    is_later = result.observation is None
    others = (STRENGTH, LOAD_LINE, MARPOL_BALLAST) if is_later else (STRENGTH,)

    def cases() -> Cases:
        mass, case = weight.mass, _with_item(result, _item_of(weight))
        return Cases(
            [replace(case, floating=_sunk(case.floating, result, weight)) if is_later else case],
            f"the observed drafts show {abs(mass):,.0f} t {'more' if mass > 0 else 'less'} than is listed, "
            "and its place is not known",
            "find that weight and enter it",
        )

    return Doubt(result, lambda rule: is_about_stability(rule) or rule.name in others or rule.covers == DAMAGE, cases)


def unaccounted_weight(result: Result) -> Weight | None:
    """What the drafts show beyond the lists, now or when she sailed, if it is more than a draft survey can be wrong.

    Extra weight is taken on deck, or with the highest cargo. Missing weight is taken from the bottom.
    """
    found = result.observation
    if found is None or abs(found.unaccounted_t) <= SURVEY_TOLERANCE * found.observed.displacement_t:
        return result.condition.unaccounted
    particulars, mass = result.condition.ship.particulars, found.unaccounted_t
    deck = particulars.depth or 2 * result.totals.vcg_m
    highest = max([deck, *(item.vcg_m for item in result.items if item.group == "cargo" and item.mass_t > 0)])
    lcg = particulars.lbp / 2 if found.unaccounted_lcg_m is None else found.unaccounted_lcg_m
    return Weight(
        name="Unaccounted", mass=mass, lcg=min(max(lcg, 0.0), particulars.lbp), vcg=highest if mass > 0 else 0.0
    )


def _item_of(weight: Weight) -> Item:
    return Item(
        id="unaccounted",
        name=weight.name,
        kind="weight",
        group="other",
        mass_t=weight.mass,
        lcg_m=weight.lcg,
        tcg_m=0.0,
        vcg_m=weight.vcg,
    )


def _sunk(floating: Floating, result: Result, weight: Weight) -> Floating:
    """These drafts with the weight aboard. Any hog or sag in them stays."""
    upright, lbp = result.hydrostatics, result.condition.ship.particulars.lbp
    trim = weight.mass * (upright.lcf_m - weight.lcg) / (100 * upright.mtc_tm_cm)
    deeper = {
        name: getattr(floating, name) + weight.mass / (100 * upright.tpc_t_cm) + trim * (upright.lcf_m - x) / lbp
        for place, x in (("aft", 0.0), ("mid", lbp / 2), ("fwd", lbp))
        for name in (f"draft_{place}_m", f"extreme_draft_{place}_m")
    }
    return replace(floating, trim_m=floating.trim_m + trim, **deeper)


def _with_item(result: Result, item: Item) -> Result:
    condition, items = result.condition, (*result.items, item)
    ship, totals = condition.ship, sum_items(items)
    form = form_of(ship)
    try:
        flotation = form.settle(totals, condition.water_density, items)
        righting = result.righting
        if righting.missing != PENDING:
            righting = with_a749_moments(form.righting(flotation, totals, items), condition, items, totals)
    except InputError:  # her data does not reach that waterline, so nothing on the curve can be confirmed
        return replace(result, righting=Righting(None, missing="beyond the ship's data"), strength=None)
    stability, heel = assess_stability(ship.particulars, totals, flotation, righting)
    strength, strength_missing = assess_strength(condition, items, flotation)
    return replace(
        result,
        totals=totals,
        hydrostatics=flotation.hydrostatics,
        floating=replace(result.floating, heel_deg=heel),
        stability=stability,
        righting=righting,
        strength=strength,
        strength_missing=strength_missing,
    )
