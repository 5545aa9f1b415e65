"""A plan over time."""

from loadcalc.model.plan.results import PlanResult
from loadcalc.reports.document import Chart, Series

_MOST_MARKERS = 12
_CHARTS = (
    ("Drafts", "Draft, m", {"Aft": "extreme_draft_aft_m", "Forward": "extreme_draft_fwd_m"}),
    ("Cargo and ballast aboard", "Mass, t", {"Cargo": "cargo_t", "Ballast": "ballast_t"}),
    ("GM, corrected for free surface", "GM, m", {"GM": "gm_m"}),
    (
        "Longitudinal strength",
        "Percent of permissible",
        {"Bending": "max_bending_percent", "Shear": "max_shear_percent"},
    ),
)


def sequence_charts(result: PlanResult) -> list[Chart]:
    end, steps = result.schedule.end, result.schedule.steps
    markers = [(step.start, f"step {step.number}") for step in steps[1:]] if len(steps) <= _MOST_MARKERS else []
    limits = {"Drafts": result.plan.limits.max_draft, "Longitudinal strength": 100.0}
    charts = []
    for title, label, figures in _CHARTS:
        series: list[Series] = []
        for name, field in figures.items():
            points = [(state.time_h, value) for state in result.states if (value := getattr(state, field)) is not None]
            if any(value for _, value in points):
                series.append(Series(name, points, "second" if series else "main"))
        if series and end:
            if (limit := limits.get(title)) is not None:
                series.append(Series("Limit", [(0.0, limit), (end, limit)], "limit"))
            charts.append(Chart(title, "Hours from the start", label, series, markers))
    return charts
