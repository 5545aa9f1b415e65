"""Draft against its limit, and GM, over the days of a voyage."""

from collections.abc import Callable

from loadcalc.model.results.result import Result
from loadcalc.reports.document import Chart, Series
from loadcalc.voyage.assessment import VoyageResult

_DAYS, _DRAFT = "Days from the start", "Extreme draft, m"
_MOST_MARKERS = 8


def voyage_charts(result: VoyageResult) -> list[Chart]:
    if not result.stages[-1].stage.day:
        return []
    ports = {each.stage.day: each.stage.leg.name for each in result.stages if each.stage.point == "arrival"}
    markers = list(ports.items()) if len(ports) <= _MOST_MARKERS else []

    def points(figure: Callable[[Result], float | None]) -> list[tuple[float, float]]:
        return [(each.stage.day, value) for each in result.stages if (value := figure(each.result)) is not None]

    marks, limited = points(_load_line), points(_most_draft)
    amidships = points(lambda state: state.floating.extreme_draft_mid_m)
    charts = []
    if marks:
        charts.append(("Draft amidships", _DRAFT, amidships, Series("Load line", marks, "limit")))
    if limited or not marks:
        # A line would join the limits of two ports across a passage that has none.
        limit = Series("Limit", limited, "limit" if len(limited) == len(result.stages) else "point")
        charts.append(("Deepest draft", _DRAFT, points(_deepest), limit))
    gm = points(lambda state: state.stability.gm_m)
    charts.append(("Corrected GM", "GM, m", gm, Series("Least allowed", points(_least_gm), "limit")))
    return [
        Chart(title, _DAYS, label, [Series(title, figures), *([bound] if bound.points else [])], markers)
        for title, label, figures, bound in charts
    ]


def _deepest(result: Result) -> float:
    floating = result.floating
    return max(floating.extreme_draft_aft_m, floating.extreme_draft_mid_m, floating.extreme_draft_fwd_m)


def _load_line(result: Result) -> float | None:
    line = result.load_line
    return line.permitted_draft_m + result.condition.ship.particulars.keel_thickness if line else None


def _most_draft(result: Result) -> float | None:
    return result.condition.limits.in_force("sea").max_draft


def _least_gm(result: Result) -> float | None:
    """The highest of the limits that are stated as a GM."""
    limits = (check.required for check in result.checks if check.id.endswith((".gm", ".min-gm")))
    return max((limit for limit in limits if limit is not None), default=None)
