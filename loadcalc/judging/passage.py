"""The way from departure to arrival: the stages between them, and the entry into a stricter load line zone.

Most figures change almost evenly as the consumables are used, so one of the two ends is their worst. The height of G
does not, because tanks become slack and their surfaces widen. That is cheap to follow, and it shows which stages
need a whole calculation.
"""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise

from msgspec.structs import replace

from loadcalc.judging.arrival import CONSUMED, PASSAGE, PASSAGE_HEADING, stage_condition, with_unaccounted
from loadcalc.judging.assumptions import SLACK, SLACK_HEADING, assumed_slack, bears_on_kg, judged_rules, kg_checks
from loadcalc.judging.at_rest import with_upright_drafts
from loadcalc.judging.margins.weigh import doubts_of
from loadcalc.model.checks import Check, Criterion
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.curve import blend
from loadcalc.model.errors import InputError
from loadcalc.model.results.result import Result
from loadcalc.model.rule_book import LOAD_LINE, RULES, damage_rules
from loadcalc.model.ship.free_surface import NOMINALLY_FULL
from loadcalc.model.ship.rule_data import Arrival
from loadcalc.model.wording import figure
from loadcalc.rules.load_line import draft_check, load_line, load_line_in_hand
from loadcalc.rules.observed import floating_as_read
from loadcalc.stages.loads.allowances import with_slack_consumables
from loadcalc.stages.loads.tanks import tank_item
from loadcalc.stages.stability import with_kg

ZONE_ENTRY = f"{PASSAGE}{LOAD_LINE}.draft"
_CLAUSE = "IS Code B 3.1.3.2"
_CALCULATED = Criterion(f"{PASSAGE}afloat.waterline", f"{PASSAGE_HEADING}: drafts and stability", _CLAUSE, "m")
_LIMITS_ON_KG = ("limits.min-gm", "limits.max-list")
_STEPS, _BENDS = 8, 6
_JUST_UNDER, _NEARLY_DRY = 1 - 1e-6, 0.001
_NOTICED = 0.0005  # m: the least rise of G that reports show


def with_passage(departure: Result, calculate: Callable[[Condition], Result]) -> Result:
    """Add the checks between a departure and its arrival. Each is from the stage where it is worst."""
    condition = with_unaccounted(departure)
    if condition.arrival is None:
        return departure
    checks, stages = list(_zone_entry(departure, condition.arrival)), {}
    if departure.arrival and condition.at == "sea" and condition.arrival.remaining < 100:
        try:
            for way in ways_to_calculate(departure, departure.arrival):
                stage = stage_condition(condition, way)
                stages[blend(100.0, condition.arrival.remaining, way)] = calculate(stage)
        except InputError as error:
            checks.append(_CALCULATED.not_checked("; ".join(problem.message for problem in error.problems)))
    named = (_at_stage(check, left) for left, stage in stages.items() for check in stage.checks if _is_on_kg(check))
    return replace(
        departure, checks=(*departure.checks, *checks, *_worst(named).values()), passage=tuple(stages.values())
    )


def _zone_entry(departure: Result, arrival: Arrival) -> Iterable[Check]:
    """A stricter mark holds from where she enters its zone, and the condition does not say where that is."""
    condition = departure.condition
    if LOAD_LINE not in condition.rules or arrival.zone in (None, condition.zone):
        return
    there = replace(departure, condition=replace(condition, zone=arrival.zone or condition.zone))
    line, own = load_line_in_hand(there), load_line(condition)
    if line is None or own is None or line.mark_draft_m >= own.mark_draft_m:
        return
    draft, too_much = with_upright_drafts(departure).floating.draft_mid_m, -(line.deadweight_to_go_t or 0.0)
    if seen := departure.observation:
        deeper = max(0.0, floating_as_read(seen.observed, condition.water_density).draft_mid_m - draft)
        draft, too_much = draft + deeper, too_much + 100 * deeper * departure.hydrostatics.tpc_t_cm
    check = draft_check(line, draft)
    check = replace(check, id=ZONE_ENTRY, title=f"{PASSAGE_HEADING}: Draft on entering the {line.mark} zone")
    if check.status == "pass":
        yield check
        return
    reason = (
        f"{figure(too_much, 0)} t must be used up before she enters that zone, and the "
        f"condition does not say where that is; check her as she will be there, with `zone: {arrival.zone}`, "
        "or with `loadcalc voyage`"
    )
    # With its figures and an uncertainty, `trim` can still steer by it.
    yield replace(check, status="not-checked", reason=reason, uncertainty=0.0)


def ways_to_calculate(departure: Result, arrival: Result, *, also_as_typed: bool = False) -> list[float]:
    """Shares of the way: where G is highest above its even change, and where each check may come near its limit.

    The tanks change evenly between the two results. With `also_as_typed`, the highest G is also looked for without
    the free surfaces that are only assumed.
    """
    bulges = _bulges(departure, arrival, with_assumed=True)
    highest = max(bulges, key=lambda way: bulges[way])
    found = {highest} if bulges[highest] > _NOTICED else set()
    if also_as_typed:
        rise, way = max((rise, way) for way, rise in _bulges(departure, arrival, with_assumed=False).items())
        found |= {way} if rise > _NOTICED else set()

    # KM and the cross curves do not change quite evenly either. This is a wide allowance for that, at half way.
    drafts = departure.hydrostatics.draft_lcf_m, arrival.hydrostatics.draft_lcf_m
    change = abs(drafts[0] - drafts[1]) / max(*drafts, 0.1)
    allowance = 0.01 + change * (change + 0.05) * departure.hydrostatics.km_m
    rise = max(0.0, bulges[highest]) + allowance
    rules = judged_rules(departure)
    ends = [with_upright_drafts(end) for end in (departure, arrival)]
    doubts = [doubts_of(end) for end in ends]

    def checks_at_ends(rise: float) -> list[dict[str, Check]]:
        moved = (with_kg(end, end.stability.kg_corrected_m + rise) for end in ends)
        return [_worst(map(_plain, kg_checks(end, rules, own))) for end, own in zip(moved, doubts, strict=True)]

    raised = checks_at_ends(rise)
    near = {name for end in raised for name, check in end.items() if check.status != "pass"}
    if not near:
        return sorted(found)

    now = checks_at_ends(0.0)
    for name in near:
        margins = [check.sure_margin if (check := state.get(name)) else None for state in (*now, *raised)]
        if None in margins:
            if all(name not in state or state[name].status == "pass" for state in now):
                found |= {highest, 0.5}
            continue
        first, last, first_raised, last_raised = (margin or 0.0 for margin in margins)
        for spare in (0.0, allowance):
            estimates = {
                way: blend(first, last, way)
                - blend(first - first_raised, last - last_raised, way) * (bulge + 4 * way * (1 - way) * spare) / rise
                for way, bulge in bulges.items()
            }
            way = min(estimates, key=lambda each: estimates[each])
            if estimates[way] < min(first, last):
                found.add(way)
    return sorted(found)


def _bulges(departure: Result, arrival: Result, *, with_assumed: bool) -> dict[float, float]:
    """How far the corrected G stands above its even change, m, by the share of the way from departure."""
    condition = departure.condition
    ship, before = condition.ship, {name: load.volume for name, load in condition.tanks.items()}
    loads = {
        name: load
        for name, load in arrival.condition.tanks.items()
        if load.volume != before.get(name, 0.0) or (load.volume and ship.tanks[name].group in CONSUMED)
    }

    def moment(way: float) -> float:
        items = [
            tank_item(ship.tanks[name], replace(load, volume=blend(before.get(name, 0.0), load.volume, way)), condition)
            for name, load in loads.items()
        ]
        items = with_slack_consumables(items, condition)
        own = sum(item.mass_t * item.vcg_m + item.fsm_tm for item in items)
        return own + (sum(assumed_slack(items, condition).moments.values()) if with_assumed else 0.0)

    ways = {step / _STEPS for step in range(1, _STEPS)}
    ways.update(_turning_ways(condition, before, loads))
    first, last = moment(0.0), moment(1.0)
    masses = departure.totals.displacement_t, arrival.totals.displacement_t
    return {way: (moment(way) - blend(first, last, way)) / blend(*masses, way) for way in sorted(ways)}


def _turning_ways(condition: Condition, before: Mapping[str, float], after: Mapping[str, TankLoad]) -> list[float]:
    """The shares of the way at which a tank starts or stops being slack, or its surface starts to narrow."""
    ways, bends, band = [], [], condition.ship.free_surface
    for name, load in after.items():
        tank, first = condition.ship.tanks[name], before.get(name, 0.0)
        if not (change := load.volume - first):
            continue
        percents = (_JUST_UNDER * NOMINALLY_FULL, _JUST_UNDER * band.below, band.above / _JUST_UNDER)
        volumes = [tank.capacity * percent / 100 for percent in percents if percent]
        volumes += [] if first and load.volume else [_NEARLY_DRY * abs(change)]
        ways += [(volume - first) / change for volume in volumes]
        if inertia := tank.levels and tank.levels.inertia:
            steps = zip(pairwise(inertia.xs), pairwise(inertia.ys), strict=True)
            slopes = [(top - bottom) / ((high - low) or 1.0) for (low, high), (bottom, top) in steps]
            for volume, (below, above) in zip(inertia.xs[1:], pairwise(slopes), strict=False):
                if below > above and 0 < (way := (volume - first) / change) < 1:
                    bends.append(((below - above) * abs(change) * load.density, way))
    ways += [way for _, way in sorted(bends)[-_BENDS:]]
    return sorted({round(way, 9) for way in ways if 0 < way < 1})


def _is_on_kg(check: Check) -> bool:
    name = check.id.removeprefix(SLACK)
    rule = RULES.get(name.partition(".")[0])
    is_on_kg = rule and (bears_on_kg(rule) or damage_rules([rule.name]))
    return name in _LIMITS_ON_KG or bool(is_on_kg and not name.endswith((".pending", "-damage.cases")))


def _plain(check: Check) -> Check:
    """Under the id of the requirement, whether or not tanks were taken as slack."""
    return replace(check, id=check.id.removeprefix(SLACK), title=check.title.removeprefix(f"{SLACK_HEADING}: "))


def _at_stage(check: Check, left: float) -> Check:
    stage, check = f"with {left:.0f} % of the consumables left ({_CLAUSE})", _plain(check)
    return replace(
        check,
        id=PASSAGE + check.id,
        title=f"{PASSAGE_HEADING}: {check.title}",
        reason=f"{stage}; {check.reason}" if check.reason else stage,
    )


def _worst(checks: Iterable[Check]) -> dict[str, Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.standing < worst[check.id].standing:
            worst[check.id] = check
    return worst
