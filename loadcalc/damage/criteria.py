"""Judges flooded states by a rule's criteria, and finds the case that governs."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf, isfinite
from typing import Any

from msgspec.structs import replace

from loadcalc.damage.flooding import FRACTIONS, LEAST_AREA, LEAST_LEVER, LEAST_RANGE, LISTED_HEELS, Outcome, Rest
from loadcalc.damage.requirements import Requirements
from loadcalc.model.checks import Check, Criterion, overall_status
from loadcalc.model.results.damage import DamageCase, DamagedLever, FloatingState, Flooded, FloodingStage, OpeningHeight
from loadcalc.model.ship.geometry import Opening

_MEASURED = (".heel", ".range", ".max-gz", ".area")
_LOWEST_OPENINGS = 5
_LOST = {"sinks": "she sinks", "capsizes": "she capsizes: she finds no rest within 60 degrees"}


class Judge:
    """The checks of one rule. `openings` are those that can let water in."""

    def __init__(self, rule: Requirements, openings: Sequence[Opening]) -> None:
        self._rule, self._openings = rule, openings
        waterline, heel, residual = rule.clauses
        self._afloat = Criterion(f"{rule.name}.afloat", "Afloat when damaged", waterline, "")
        self._dry = Criterion(f"{rule.name}.openings", "Lowest opening above the damaged waterline", waterline, "m")
        self._heel = Criterion(f"{rule.name}.heel", "Heel when damaged", heel, "deg")
        self._range = Criterion(f"{rule.name}.range", "Range of stability when damaged", residual, "deg")
        self._lever = Criterion(f"{rule.name}.max-gz", "Greatest GZ when damaged", residual, "m")
        self._area = Criterion(f"{rule.name}.area", "Area under GZ when damaged", residual, "m.rad")
        self._gm = Criterion(f"{rule.name}.gm", "GM when damaged", rule.gm_clause, "m")

    def checks(self, state: Rest | FloatingState, entries: dict[int, float] | None = None) -> list[Check]:
        """`entries` is given for the final stage only: the openings through which the flood spread."""
        if isinstance(state, str):
            return [self._afloat.failed(_LOST[state]), *([self._opening_check((), entries)] if entries else [])]
        rule, ended_by = self._rule, None if state.ended_by is None else self._openings[state.ended_by].name
        return [
            _met(self._afloat),
            self._opening_check(state.heights, entries or {}),
            self._heel.at_most(rule.heel_if_dry if state.is_deck_dry else rule.heel, abs(state.heel)),
            self._range.at_least(LEAST_RANGE, state.range, ended_by and f"it ends where {ended_by} dips"),
            self._lever.at_least(LEAST_LEVER, state.greatest),
            self._area.at_least(LEAST_AREA, state.area),
            *([self._gm.at_least(0.0, state.gm)] if rule.gm_clause and entries is not None else []),
        ]

    def _opening_check(self, heights: Sequence[float], entries: dict[int, float]) -> Check:
        if entries:
            names = ", ".join(self._openings[number].name for number in entries)
            return self._dry.at_least(0.0, min(entries.values()), f"the flood spreads through {names}")
        lowest = min(heights, default=inf)
        if lowest == inf:
            return _met(self._dry)
        return self._dry.at_least(0.0, lowest, self._openings[heights.index(lowest)].name)


def _met(criterion: Criterion) -> Check:
    return Check(criterion.id, criterion.title, criterion.clause, None, None, criterion.unit, "pass")


def judged_case(
    name: str, opened: int, outcome: Outcome, ids: Sequence[str], judges: Sequence[Judge], openings: Sequence[Opening]
) -> DamageCase:
    """The case with its checks. The damage itself `opened` the first so many of its compartments."""

    def figures(state: Rest | FloatingState, entries: dict[int, float] | None = None) -> dict[str, Any]:
        checks = tuple(check for judge in judges for check in judge.checks(state, entries))
        return {"checks": checks, "status": overall_status(checks), **_figures(state)}

    stages = tuple(
        FloodingStage(fraction=share, **figures(state)) for share, state in zip(FRACTIONS, outcome.stages, strict=False)
    )
    final, flooded = figures(outcome.final, outcome.entries), tuple(ids[number] for number in outcome.flooded)
    final["status"] = "fail" if any(stage.status == "fail" for stage in stages) else final["status"]
    heights = () if isinstance(outcome.final, str) else outcome.final.heights
    lowest = sorted((height, number) for number, height in enumerate(heights) if height < inf)[:_LOWEST_OPENINGS]
    levers = zip(LISTED_HEELS, outcome.levers, strict=False)
    return DamageCase(
        name=name,
        flooded=flooded,
        progressive=flooded[opened:],
        gz=tuple(DamagedLever(float(heel), lever + 0.0) for heel, lever in levers if isfinite(lever)),
        openings=tuple(OpeningHeight(openings[number].name, openings[number].kind, z) for z, number in lowest),
        stages=stages,
        **final,
    )


def _figures(state: Rest | FloatingState) -> dict[str, Any]:
    if isinstance(state, str):
        return {"state": state}
    return {
        "state": "afloat",
        "displacement_t": state.displacement,
        "draft_aft_m": state.draft + state.trim / 2,
        "draft_mid_m": state.draft,
        "draft_fwd_m": state.draft - state.trim / 2,
        "trim_m": state.trim,
        "heel_deg": state.heel,
        "gm_m": state.gm,
        "gz_side": "starboard" if state.side > 0 else "port",
        "range_deg": state.range,
        "max_gz_m": state.greatest,
        "area_m_rad": state.area,
    }


def least_margin(case: DamageCase) -> float:
    """The least margin of heel, range, lever or area at any stage, as a share of its limit."""
    checks = (check for state in (case, *case.stages) for check in state.checks)
    measured = (check for check in checks if check.id.endswith(_MEASURED))
    return min(((check.margin or 0.0) / (check.required or 1.0) for check in measured), default=-inf)


def governing_case(cases: Iterable[DamageCase]) -> DamageCase:
    """One that does not float; else, among those that fail or else all, the one with the least margin."""

    def standing(case: DamageCase) -> tuple[bool, bool, bool, float]:
        stays_afloat = all(stage.state == "afloat" for stage in case.stages)
        return case.state == "afloat", stays_afloat, case.status != "fail", round(least_margin(case), 6)

    return min(cases, key=standing)


def worst_checks(case: DamageCase) -> list[Check]:
    """Each check from the stage where it is worst. Its reason names that stage, unless it is the final one."""
    worst: dict[str, Check] = {}
    for check in _staged_checks(case):
        if check.id not in worst or _standing(check) < _standing(worst[check.id]):
            worst[check.id] = check
    return list(worst.values())


def _standing(check: Check) -> tuple[int, float]:
    severity, margin = check.standing
    return severity, round(margin, 6)


def _staged_checks(case: DamageCase) -> Iterator[Check]:
    states: list[Flooded] = [case, *case.stages]
    for number, state in enumerate(states):
        for check in state.checks:
            stage = f"at stage {number} of flooding" if number else None
            yield replace(check, reason="; ".join(filter(None, (stage, check.reason))) or None)
