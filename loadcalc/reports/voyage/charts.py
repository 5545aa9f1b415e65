"""Draft against its limit, and GM, over the days of a voyage."""

from collections.abc import Callable

from loadcalc.model.results.result import Result
from loadcalc.reports.document import Chart, Series
from loadcalc.voyage.assessment import VoyageResult

_DAYS = "Days from the start"
_MOST_MARKERS = 8


def voyage_charts(result: VoyageResult) -> list[Chart]:
    if not result.stages[-1].stage.day:
        return []
    ports = {each.stage.day: each.stage.leg.name for each in result.stages if each.stage.point == "arrival"}
    markers = list(ports.items()) if len(ports) <= _MOST_MARKERS else []

    def points(figure: Callable[[Result], float | None]) -> list[tuple[float, float]]:
        return [(each.stage.day, value) for each in result.stages if (value := figure(each.result)) is not None]

    limited = points(_most_draft)
    drafts = [
        Series("Amidships", points(lambda state: state.floating.extreme_draft_mid_m)),
        Series("Deepest", points(_deepest), "second"),
        Series("Load line, amidships", points(_load_line), "limit"),
        Series("Draft limit", limited, "limit" if len(limited) == len(result.stages) else "point"),
    ]
    gms = [
        Series("GM", points(lambda state: state.stability.gm_m)),
        Series("Least allowed", points(_least_gm), "limit"),
    ]
    return [
        Chart(title, _DAYS, label, [each for each in series if each.points], markers)
        for title, label, series in (
            ("Draft", "Extreme draft, m", drafts),
            ("GM, corrected for free surface", "GM, m", gms),
        )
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
