"""What the IS Code adds to the weights as loaded: slack consumables, and ice."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.form import Form
from loadcalc.model.results.result import Item
from loadcalc.model.ship.free_surface import CONSUMABLE_LIQUIDS
from loadcalc.stages.loads.free_surface import ItemWithGivenMoment, required_slack_moment
from loadcalc.stages.loads.totals import sum_items
from loadcalc.stages.windage import exposure

ICE_ON_DECKS, ICE_ON_SIDES = "ice-decks", "ice-sides"
_DECK_ICE, _SIDE_ICE = 0.030, 0.0075  # t/m2: IS Code B 6.3.1
_RIGGING_AREA, _RIGGING_MOMENT = 1.05, 1.10


def with_allowances(items: Sequence[Item], condition: Condition, form: Form) -> tuple[Item, ...]:
    items = with_slack_consumables(items, condition)
    return (*items, *_ice(items, condition, form)) if condition.voyage.icing else tuple(items)


def with_slack_consumables(items: Sequence[Item], condition: Condition) -> list[Item]:
    """If her booklet counts IS Code B 3.1.4 in its own figures, give the worst tanks their greatest moment."""
    if not condition.ship.free_surface.slack_consumables:
        return list(items)
    tanks = [item for item in items if item.kind == "tank" and item.group in CONSUMABLE_LIQUIDS and item.mass_t > 0]
    moments = {
        item.id: item.fsm_tm
        if isinstance(item, ItemWithGivenMoment)
        else required_slack_moment(condition.ship.tanks[item.id], item.density_t_m3 or 0.0, condition)
        for item in tanks
    }
    worst = worst_consumables(tanks, moments, condition)
    return [
        replace(item, fsm_tm=max(item.fsm_tm, moments[item.id])) if item.kind == "tank" and item.id in worst else item
        for item in items
    ]


def worst_consumables(tanks: Sequence[Item], moments: dict[str, float], condition: Condition) -> list[str]:
    """For each consumable liquid, the centre tank or wing pair that has the greatest moment (IS Code B 3.1.4).

    Args:
        tanks: The tanks of consumable liquids that are in use.
        moments: The free surface moment of each when it is slack, t.m, by tank id.
        condition: The loading condition.

    Returns:
        The ids of the tanks to take as slack.
    """
    worst: list[str] = []
    reach = 0.02 * condition.ship.particulars.lbp
    for group in CONSUMABLE_LIQUIDS:
        alike = [item for item in tanks if item.group == group]
        choices = [_wing_pair(item, alike, reach) for item in alike]
        worst += max(choices, key=lambda choice: sum(map(moments.__getitem__, choice)), default=[])
    return worst


def _wing_pair(item: Item, others: Sequence[Item], reach: float) -> list[str]:
    """The id of the tank, and of the one abreast of it on the other side if there is one."""
    abreast = [
        other
        for other in others
        if other.tcg_m * item.tcg_m < 0
        and (abs(other.lcg_m - item.lcg_m) <= reach or _are_port_and_starboard(item.id, other.id))
    ]
    if len(abreast) > 1:
        abreast.sort(key=lambda other: (not _are_port_and_starboard(item.id, other.id), abs(other.tcg_m + item.tcg_m)))
    return [item.id, abreast[0].id] if abreast else [item.id]


def _are_port_and_starboard(one: str, other: str) -> bool:
    return one[:-1] == other[:-1] and {one[-1].upper(), other[-1].upper()} == {"P", "S"}


def _ice(items: Sequence[Item], condition: Condition, form: Form) -> list[Item]:
    """The ice on decks and sides (IS Code B 6.3.1). A part without data is left out, and the icing rule reports it."""
    share, decks, lbp = condition.voyage.icing, condition.ship.rule_data.open_decks, condition.ship.particulars.lbp
    ice = []
    if decks:
        ice.append(_ice_item(ICE_ON_DECKS, "Ice on decks", share * _DECK_ICE * decks.area, decks.lcg, decks.vcg, lbp))
    flotation = form.settle(sum_items(items), condition.water_density)
    side = exposure(condition, flotation.draft_at(lbp / 2, lbp), flotation.trim)
    if not isinstance(side, str):
        mass = share * _SIDE_ICE * 2 * side.area * _RIGGING_AREA
        height = side.z * _RIGGING_MOMENT / _RIGGING_AREA
        ice.append(_ice_item(ICE_ON_SIDES, "Ice on sides and rigging", mass, lbp / 2, height, lbp))
    return ice


def _ice_item(identifier: str, name: str, mass: float, lcg: float, vcg: float, lbp: float) -> Item:
    reach = max(1.0, min(lcg, lbp - lcg))
    return Item(
        id=identifier,
        name=name,
        kind="weight",
        group="other",
        mass_t=mass,
        lcg_m=lcg,
        tcg_m=0.0,
        vcg_m=vcg,
        aft_m=lcg - reach,
        fore_m=lcg + reach,
    )
