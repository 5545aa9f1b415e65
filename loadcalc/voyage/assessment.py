"""Judges each stage of a voyage, and finds the worst moment within each passage."""

from collections.abc import Iterator, Sequence
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.judging.arrival import ARRIVAL
from loadcalc.judging.passage import ways_to_calculate
from loadcalc.model.checks import Check, Status, overall_status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.plan.voyage import Itinerary
from loadcalc.model.progress import counting
from loadcalc.model.results.result import Result
from loadcalc.pipeline import calculate
from loadcalc.planning.observed import observed_in_words, starting_result
from loadcalc.planning.sailing import as_she_lies
from loadcalc.voyage.stages import Stage, first_stage, stage_between, stages_from

_NOTICED = {"m": 5e-4, "m.rad": 5e-5}  # half of what reports show
_NOTICED_OTHERWISE = 0.05


class JudgedStage(Struct, frozen=True):
    stage: Stage
    result: Result

    @property
    def deciding_check(self) -> Check | None:
        """The first check that fails, or else the first that could not be made."""
        worst = min(self.result.checks, key=lambda check: check.standing[0], default=None)
        return worst if worst and worst.status != "pass" else None


class VoyageResult(Struct, frozen=True, kw_only=True):
    voyage: Itinerary
    start: Result  # of the condition, before the first leg
    stages: Sequence[JudgedStage]

    @property
    def status(self) -> Status:
        return overall_status(check for each in self.stages for check in each.result.checks)

    @property
    def governing(self) -> tuple[JudgedStage, str] | None:
        """The first stage that does not pass, or else the one with the least to go; and the check's id."""
        for each in self.stages:
            if check := each.deciding_check:
                return each, check.id
        limited = [(each, to_go) for each in self.stages if (to_go := each.result.to_go)]
        if not limited:
            return None
        each, to_go = min(limited, key=lambda pair: round(pair[1].deadweight_t, 3))
        return each, to_go.limited_by

    @property
    def troubles(self) -> list[tuple[Check, list[Stage]]]:
        """Each check that does not pass, as it is at its worst; and its stages, from the worst."""
        found: dict[tuple[str, str], list[tuple[Check, Stage]]] = {}
        for each in self.stages:
            for check in each.result.checks:
                if check.status != "pass":
                    found.setdefault((check.id, check.status), []).append((check, each.stage))
        ranked = (sorted(pairs, key=lambda pair: pair[0].standing) for pairs in found.values())
        return [(pairs[0][0], [stage for _, stage in pairs]) for pairs in ranked]

    @property
    def warnings(self) -> tuple[str, ...]:
        """A warning that is not about the whole voyage names the first stage that has it."""
        where: dict[str, list[Stage]] = {}
        for each in self.stages:
            for text in each.result.warnings:
                where.setdefault(text, []).append(each.stage)
        return tuple(
            dict.fromkeys(
                (
                    *self.voyage.warnings,
                    *(text for text in self.start.warnings if text.startswith(("Observed:", "Tank "))),
                    *(text for each in self.stages for text in each.stage.warnings),
                    *(text if len(at) == len(self.stages) else f"{at[0].title}: {text}" for text, at in where.items()),
                )
            )
        )

    @property
    def not_assessed(self) -> tuple[str, ...]:
        ends = (each for each in self.stages if each.stage.point != "worst")
        names = (name for each in ends for name in each.result.not_assessed if name != ARRIVAL)
        return tuple(dict.fromkeys(names))

    @property
    def notes(self) -> list[str]:
        notes = ["Each stage is judged by the limits at sea, in its own zone and water."]
        if any(leg.movements for leg in self.voyage.legs):
            notes.append("In port she is judged before and after the work. `loadcalc sequence` checks the work itself.")
        if self.voyage.condition.arrival:
            notes.append("The condition's `arrival` is not used: the legs take its place.")
        return [*notes, *filter(None, [observed_in_words(self.start, "voyage")])]


def voyage_start(voyage: Itinerary) -> Result:
    """The ship before the first leg, corrected to the drafts that were read, if any."""
    return starting_result(replace(voyage.condition, arrival=None))


def assess_voyage(voyage: Itinerary) -> VoyageResult:
    """Judge every stage of a voyage.

    Raises:
        InputError: A space runs dry or is overfilled, or a stage is outside the ship's data.
    """
    start = voyage_start(voyage)
    return assess_from(first_stage(voyage, start.condition), voyage, start)


def assess_from(first: Stage, voyage: Itinerary, start: Result) -> VoyageResult:
    """Judge the voyage as it goes on from this first stage."""
    judged: list[JudgedStage] = []
    for stage in counting(stages_from(first, voyage), "Stage"):
        is_same = judged and judged[-1].stage.condition == stage.condition
        here = JudgedStage(stage, judged[-1].result) if is_same else _judged(stage, voyage)
        if stage.point == "end" and not is_same:
            judged += _worst_between(judged[-1], here, voyage)
        judged.append(here)
    return VoyageResult(voyage=voyage, start=start, stages=judged)


def at_its_leg(error: InputError, stage: Stage, voyage: Itinerary) -> InputError:
    """The error of one stage's calculation, told at the line of its leg."""
    where = f"{stage.title}, on day {stage.day:.1f}"
    return InputError(*(Problem(f"{where}: {each.message}", voyage.file, stage.leg.line) for each in error.problems))


def _judged(stage: Stage, voyage: Itinerary) -> JudgedStage:
    judge = calculate if stage.condition.hog_beyond_estimate is None else as_she_lies
    try:
        return JudgedStage(stage, judge(stage.condition))
    except InputError as error:
        raise at_its_leg(error, stage, voyage) from None


def _worst_between(start: JudgedStage, end: JudgedStage, voyage: Itinerary) -> list[JudgedStage]:
    """The stage within a passage at which a check is worse than at both ends, if there is one."""
    ways = {
        *ways_to_calculate(start.result, end.result, also_as_typed=True),
        *_in_barred_ranges(start.stage.condition, end.stage.condition),
    }
    ranked = []
    for way in sorted(ways):
        between = _judged(stage_between(start.stage, end.stage, way), voyage)
        if worse := [check for check in between.result.checks if _is_worse(check, start.result, end.result)]:
            ranked.append((min(map(_rank, worse)), between))
    return [min(ranked, key=lambda pair: pair[0])[1]] if ranked else []


def _in_barred_ranges(start: Condition, end: Condition) -> Iterator[float]:
    """Shares of the way at which a tank is in the middle of a range of fillings that is barred."""
    for name, limits in start.limits.in_force("sea").tanks.items():
        first, last = (each.tanks[name].volume if name in each.tanks else 0.0 for each in (start, end))
        for low, high in limits.barred_fills if first != last else ():
            way = (start.ship.tanks[name].capacity * (low + high) / 200 - first) / (last - first)
            if 0 < way < 1:
                yield way


def _is_worse(check: Check, *ends: Result) -> bool:
    alike = [each.standing for end in ends for each in end.checks if each.id == check.id]
    if not alike:
        return check.status != "pass"
    (severity, margin), (at_an_end, its_margin) = check.standing, min(alike)
    noticed = _NOTICED.get(check.unit, _NOTICED_OTHERWISE)
    return severity < at_an_end or (severity == at_an_end and margin < its_margin - noticed)


def _rank(check: Check) -> tuple[int, float]:
    return check.standing[0], -inf if check.margin is None else check.margin / (abs(check.required or 0.0) or 1.0)
