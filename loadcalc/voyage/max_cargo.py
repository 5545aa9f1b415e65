"""The most cargo with which every stage of a voyage passes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.limits import Limits, tighter
from loadcalc.model.plan.voyage import OUTWARD, Itinerary
from loadcalc.model.results.result import Result
from loadcalc.planning.advice import Advice, Obstacle, check_words, fault_obstacle
from loadcalc.planning.choices import cargo_spaces, named
from loadcalc.planning.pours import greatest_load
from loadcalc.planning.sailing import Judged, Trying, as_she_lies, judged_in, states_of
from loadcalc.planning.spaces import Space, TankSpace, with_masses
from loadcalc.planning.spread import with_spread_remarks
from loadcalc.voyage.assessment import VoyageResult, assess_from, at_its_leg, voyage_start
from loadcalc.voyage.stages import Point, Stage, first_stage, stage_between, stages_from

_MOST_SEARCHES = 6  # each with one more moment within a passage, at which the last answer did not pass
_AS_NEAR = 1e-4  # of a limit: stages whose margins differ by less than this are both at the limit


class StageLimit(Obstacle, frozen=True):
    """What stops more cargo, and where. A limit of no one stage, such as a full hold, is at the first."""

    leg: int
    point: Point


class MostCargo(Struct, frozen=True):
    advice: Advice
    result: VoyageResult  # with that cargo
    limits: Sequence[StageLimit]

    @property
    def status(self) -> Status:
        faults = [fault.check for fault in self.advice.way.faults] if self.advice.way else []
        checks = (check for each in self.result.stages for check in each.result.checks)
        return overall_status([*checks, *faults]) if self.advice.solved else "fail"


class _VoyageJudge:
    """Judges a loading on sailing by all that follows from it."""

    def __init__(self, first: Stage, voyage: Itinerary) -> None:
        self._first, self._voyage = first, voyage
        self.days: set[tuple[int, float]] = set()  # a leg's number, and a day within it that is judged too

    def stages(self, condition: Condition) -> dict[str, Stage]:
        """By the name of each one's state."""
        stages = stages_from(replace(self._first, condition=condition), self._voyage)
        found = stages[:1]
        for before, stage in pairwise(stages):
            days = sorted(day for number, day in self.days if (number, "end") == (stage.leg.number, stage.point))
            found += [stage_between(before, stage, (day - before.day) / stage.leg.days) for day in days]
            found.append(stage)
        return {f"{stage.title}, day {stage.day:.4f}": stage for stage in found}

    def __call__(self, condition: Condition, trying: Trying | None = None) -> Judged:
        return judged_in(condition, {name: stage.condition for name, stage in self.stages(condition).items()}, trying)


def most_cargo_for(voyage: Itinerary, into: Sequence[str], density: float | None) -> MostCargo:
    """Find the most cargo to add on sailing, so that every stage passes.

    Args:
        voyage: The voyage, with any cargo that is fixed already.
        into: Ids of the holds or tanks to load, or groups of tanks.
        density: Of the cargo as stowed, t/m3, for spaces that do not say.
    """
    start = voyage_start(voyage)
    first = first_stage(voyage, start.condition)
    limited = replace(first.condition, limits=tighter(first.condition.limits, _limits_of_spaces(voyage)))
    spaces, warnings = cargo_spaces(limited, named(into, limited.ship, "--into"), density, "--into")
    loading, spaces = _ready_for_later_ports(limited, spaces, voyage, density)
    loading, judge = replace(loading, limits=first.condition.limits), _VoyageJudge(first, voyage)
    for _ in range(_MOST_SEARCHES):
        advice = greatest_load(_judged_start(loading, judge, voyage), spaces, "the most cargo for the voyage", judge)
        result = assess_from(replace(first, condition=advice.after.condition), voyage, start)
        within = (each.stage for each in result.stages if each.stage.point == "worst" and each.deciding_check)
        missed = {(stage.leg.number, stage.day) for stage in within} - judge.days
        if not (missed and advice.solved):
            break
        judge.days |= missed
    if advice.solved and result.status == "fail":
        advice = replace(advice, solved=False, gave_up=True, way=None)
    advice = replace(advice, before=as_she_lies(first.condition), warnings=(*warnings, *advice.warnings))
    limits = dict.fromkeys(_limits(advice, judge.stages(advice.after.condition), result))
    return MostCargo(with_spread_remarks(advice), result, tuple(limits))


def _judged_start(loading: Condition, judge: _VoyageJudge, voyage: Itinerary) -> Judged:
    stages = judge.stages(loading).values()
    try:
        return judge(loading)
    except InputError:
        for stage in stages:
            try:
                as_she_lies(stage.condition)
            except InputError as error:
                raise at_its_leg(error, stage, voyage) from None
        raise


def _limits_of_spaces(voyage: Itinerary) -> Limits:
    """The limits of tanks and holds, from every leg until cargo is next worked."""
    limits = Limits()
    for leg in voyage.legs:
        own = leg.limits.in_force("sea")
        limits = tighter(limits, Limits(tanks=own.tanks, holds=own.holds))
        if leg.number > 1 and any(each.verb in ("load", "discharge") for each in leg.movements):
            break
    return limits


def _ready_for_later_ports(
    condition: Condition, spaces: Sequence[Space], voyage: Itinerary, density: float | None
) -> tuple[Condition, list[Space]]:
    """Start each space with what later ports will discharge from it, and keep room for what they will load."""
    changes = [_later_changes(space, spaces, voyage) for space in spaces]
    masses = [max(space.mass, min(space.most, -min(own))) for space, own in zip(spaces, changes, strict=True)]
    condition = with_masses(condition, spaces, masses)
    spaces, _ = cargo_spaces(condition, [space.compartment for space in spaces], density, "--into")
    kept = []
    for space, own in zip(spaces, changes, strict=True):
        most = max(min(space.mass, space.most), space.most - max(own))
        kept.append(replace(space, least=max(space.least, min(space.mass, most)), most=most))
    return condition, kept


def _later_changes(space: Space, spaces: Sequence[Space], voyage: Itinerary) -> list[float]:
    """How far the space's contents stand from those on sailing, t, after each later movement until it is emptied."""
    density = (space.density if isinstance(space, TankSpace) else space.cargo.density) or 0.0
    changes, chosen = [0.0], [each.compartment.id for each in spaces]
    for movement in (each for leg in voyage.legs[1:] for each in leg.movements):
        ids = [each.id for each in movement.spaces]
        if space.compartment.id not in ids:
            continue
        if movement.amount is None:
            break
        own = movement.density or density
        mass = movement.amount.amount * (own if movement.amount.measure == "volume" else 1.0)
        mass *= space.most / (sum(each.most for each, name in zip(spaces, chosen, strict=True) if name in ids) or 1.0)
        # Other cargo takes the room of more or fewer tonnes of this one.
        changes.append(changes[-1] + (-mass if movement.verb in OUTWARD else mass * (density / own if density else 1)))
    return changes


def _limits(advice: Advice, stages: dict[str, Stage], result: VoyageResult) -> Iterator[StageLimit]:
    """Each obstacle, at the stages where its check is nearest to its limit."""
    first = result.stages[0].stage
    faults = map(fault_obstacle, advice.way.faults if advice.way else ())
    yield from (StageLimit(each.id, each.message, 1, first.point) for each in faults)
    distinct = {id(each.result): each for each in reversed(result.stages)}  # a port may change nothing
    states: list[tuple[Stage, Result]] = [(each.stage, each.result) for each in reversed(distinct.values())]
    states += [(stages[name], state) for name, state in _deflected(advice.after, stages)]
    failed = [check.id for each in result.stages if (check := each.deciding_check) and check.status == "fail"]
    for name in dict.fromkeys([*(each.id for each in advice.obstacles), *failed]):
        found = [(stage, state, check) for stage, state in states for check in state.checks if check.id == name]
        if not found:
            own = (each for each in advice.obstacles if each.id == name)
            yield from (StageLimit(name, each.message, 1, first.point) for each in own)
            continue
        least = min(_in_hand(check) for _, _, check in found)
        nearest: dict[tuple[int, Point], StageLimit] = {}
        for stage, state, check in found:
            if _in_hand(check) <= least + _AS_NEAR * abs(check.required or 0.0):
                how = {"pass": "is at its limit", "fail": "still fails"}.get(check.status, "is not sure to pass")
                bent = "" if any(state is each.result for each in result.stages) else ", with her hog or sag"
                limit = StageLimit(
                    name, f"{stage.title}{bent}: {check_words(check, how)}", stage.leg.number, stage.point
                )
                nearest.setdefault((limit.leg, limit.point), limit)
                if check.status != "pass" or check.unit != "m":  # such a check stands alike in many stages
                    break
        yield from nearest.values()


def _deflected(after: Result, stages: dict[str, Stage]) -> Iterator[tuple[str, Result]]:
    for name, state in states_of(after).items():
        if name not in stages and (straight := name.rpartition(", ")[0]) in stages:
            yield straight, state


def _in_hand(check: Check) -> float:
    if check.sure_margin is None:
        return inf if check.status == "pass" else -inf
    return check.sure_margin
