"""At sea, the stability rules must also hold with the free surfaces that IS Code B 3.1 says to assume.

These are further checks. The figures of the condition as typed do not change.
"""

from bisect import bisect_right
from collections.abc import Sequence
from functools import partial

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.judging.apply import findings_of
from loadcalc.judging.margins.doubt import Doubt
from loadcalc.judging.margins.weigh import weighed
from loadcalc.model.checks import Check
from loadcalc.model.condition.condition import Condition
from loadcalc.model.curve import ROUNDING
from loadcalc.model.results.result import Item, Result
from loadcalc.model.rule_book import PENDING, RULES, Rule, rules_in_force
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.free_surface import CONSUMABLE_LIQUIDS, NOMINALLY_FULL
from loadcalc.model.wording import figure
from loadcalc.rules.limits import stability_checks
from loadcalc.stages.loads.allowances import worst_consumables
from loadcalc.stages.loads.free_surface import slack_moment, surface_moment
from loadcalc.stages.stability import with_kg

SLACK, SLACK_HEADING = "slack.", "With tanks slack"
# About her list on sailing, which an assumed surface does not change.
_AS_SHE_LIES = ("grain.list", "observed.grain.list", "limits.max-list")
_NEGLIGIBLE = 0.01  # t.m
_LEAST_HEIGHT = 1.0  # m: bounds the area of a tank whose length is not known


class Slack(Struct, frozen=True):
    """The free surface that is assumed beyond what the condition counts."""

    moments: dict[str, float]  # t.m, by tank id
    unknown: tuple[str, ...] = ()  # these tanks have no inertia, so their moment is an upper bound


def with_assumptions(result: Result, doubts: Sequence[Doubt]) -> Result:
    """Add the checks with the assumed tanks slack. There are none in harbour, or if these tanks count already."""
    slack = assumed_slack(result.items, result.condition)
    if not slack.moments:
        return result
    further = _slack_checks(result, slack, judged_rules(result), result.checks, doubts)
    return replace(result, checks=(*result.checks, *further))


def kg_checks(result: Result, rules: Sequence[str], doubts: Sequence[Doubt]) -> list[Check]:
    """Every check that depends on the height of G: of these rules, of the operating limits, and with tanks slack."""
    own = _stability_checks(result, rules, doubts)
    return [*own, *_slack_checks(result, assumed_slack(result.items, result.condition), rules, own, doubts)]


def _stability_checks(result: Result, rules: Sequence[str], doubts: Sequence[Doubt]) -> list[Check]:
    checks = [check for rule in rules for check in findings_of(rule, result, doubts).checks]
    operating = partial(stability_checks, limits=result.condition.limits.in_force(result.condition.at))
    return [*checks, *weighed(operating(result), RULES["limits"], result, doubts, operating)]


def judged_rules(result: Result) -> list[str]:
    """The rules in force that limit the height of G, without those that a partial calculation has left out."""
    pending = {check.id.partition(".")[0] for check in result.checks if check.reason == PENDING}
    rules = rules_in_force(result.condition.rules)
    return [rule.name for rule in rules if bears_on_kg(rule) and rule.name not in pending]


def bears_on_kg(rule: Rule) -> bool:
    return rule.bears_on != "other" or rule.name == "afloat"


def assumed_slack(items: Sequence[Item], condition: Condition) -> Slack:
    """The worst tanks of each consumable (B 3.1.4), and each tank under 98 % that has no moment (B 3.1.2)."""
    if condition.at != "sea":
        return Slack({})
    ship, band = condition.ship, condition.ship.free_surface
    tanks = [item for item in items if item.kind == "tank" and item.mass_t > 0]
    found: dict[str, float | None] = {}
    is_narrow = band.above or band.below < NOMINALLY_FULL
    for item in tanks:
        if not item.fsm_tm and (item.fill_percent or 0.0) < NOMINALLY_FULL - ROUNDING:
            moment = surface_moment(ship.tanks[item.id], item.volume_m3 or 0.0, item.density_t_m3 or 0.0, band)
            if is_narrow or moment:  # otherwise `fsm: 0` is all that is known of this tank
                found[item.id] = moment
    consumables = [item for item in tanks if item.group in CONSUMABLE_LIQUIDS and not band.slack_consumables]
    greatest = {item.id: _greatest_while_emptied(item, condition) for item in consumables}
    if any((moment := greatest[item.id]) is None or moment > item.fsm_tm + _NEGLIGIBLE for item in consumables):
        known = {item.id: _or_bound(greatest[item.id], item, condition) for item in consumables}
        found |= {name: greatest[name] for name in worst_consumables(consumables, known, condition)}
    unknown = tuple(name for name, moment in found.items() if moment is None)
    further = {item.id: _or_bound(found[item.id], item, condition) - item.fsm_tm for item in tanks if item.id in found}
    return Slack({name: moment for name, moment in further.items() if moment > _NEGLIGIBLE}, unknown)


def _slack_checks(
    result: Result, slack: Slack, rules: Sequence[str], own: Sequence[Check], doubts: Sequence[Doubt]
) -> list[Check]:
    """The checks of `rules` with these tanks slack. `own` are the checks of the condition as typed."""
    if not slack.moments:
        return []
    checks = _checks_with(result, slack.moments, rules, doubts)
    if slack.unknown and any(check.status != "pass" for check in checks):
        checks = _without_the_bounds(checks, result, slack, rules, doubts)
    lack_data = {check.id for check in own if check.status == "not-checked" and check.margin is None}
    moment = f"{'at most ' * bool(slack.unknown)}{figure(sum(slack.moments.values()), 0)} t.m"
    why = f"IS Code B 3.1 takes {', '.join(slack.moments)} as slack, for {moment} more free surface"
    return [
        replace(
            check,
            id=SLACK + check.id,
            title=f"{SLACK_HEADING}: {check.title}",
            reason=f"{why}; {check.reason}" if check.reason else why,
        )
        for check in checks
        if not (check.status == "not-checked" and check.id in lack_data)
    ]


def _checks_with(
    result: Result, moments: dict[str, float], rules: Sequence[str], doubts: Sequence[Doubt]
) -> list[Check]:
    rise = sum(moments.values()) / result.totals.displacement_t
    items = tuple(
        replace(item, fsm_tm=item.fsm_tm + moments[item.id]) if item.id in moments and item.kind == "tank" else item
        for item in result.items
    )
    assumed = replace(with_kg(result, result.stability.kg_corrected_m + rise), items=items)
    return [check for check in _stability_checks(assumed, rules, doubts) if check.id not in _AS_SHE_LIES]


def _without_the_bounds(
    checks: Sequence[Check], result: Result, slack: Slack, rules: Sequence[str], doubts: Sequence[Doubt]
) -> list[Check]:
    """A check that fails only on the upper bound of a moment is not checked."""
    known = {name: moment for name, moment in slack.moments.items() if name not in slack.unknown}
    failing = {check.id: check for check in _checks_with(result, known, rules, doubts) if check.status == "fail"}
    ask = f"add the inertia of {', '.join(slack.unknown)} to the ship's list of tanks"
    return [check if check.status == "pass" else failing.get(check.id) or check.left_open(ask) for check in checks]


def _greatest_while_emptied(item: Item, condition: Condition) -> float | None:
    """A consumable only goes down at sea, so a wider surface above its level is never reached (B 3.1.3.2)."""
    tank, band, density = condition.ship.tanks[item.id], condition.ship.free_surface, item.density_t_m3 or 0.0
    inertia = tank.levels and tank.levels.inertia
    if not (inertia and item.fsm_tm and band.method_of(tank.id) == "actual"):
        return slack_moment(tank, density, band)
    return max(item.fsm_tm, density * max(inertia.ys[: bisect_right(inertia.xs, item.volume_m3 or 0.0)], default=0.0))


def _or_bound(moment: float | None, item: Item, condition: Condition) -> float:
    if moment is not None:
        return moment
    return (item.density_t_m3 or 0.0) * _inertia_bound(condition.ship.tanks[item.id], item, condition)


def _inertia_bound(tank: Tank, item: Item, condition: Condition) -> float:
    """Of a rectangle as wide as the tank can be, m4."""
    particulars = condition.ship.particulars
    breadth = tank.breadth or max(0.0, (particulars.breadth or particulars.lbp / 4) - abs(item.tcg_m))
    area = tank.capacity / _LEAST_HEIGHT if tank.aft is None or tank.fore is None else breadth * (tank.fore - tank.aft)
    return area * breadth**2 / 12
