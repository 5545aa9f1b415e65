"""Conditions side by side."""

from collections.abc import Callable, Mapping, Sequence

from loadcalc.judging.arrival import own_checks
from loadcalc.model.checks import Check, overall_status
from loadcalc.model.results.result import Result
from loadcalc.model.wording import figure, sided
from loadcalc.reports.check_blocks import actual_cell
from loadcalc.reports.document import Cell, Column, Row, Table, Worded

_Reading = Callable[[Result], float | None]

_WEIGHTS: tuple[tuple[str, int, _Reading], ...] = (
    ("Deadweight, t", 1, lambda result: result.totals.deadweight_t),
    ("Displacement, t", 1, lambda result: result.totals.displacement_t),
    ("Containers, TEU", 0, lambda result: result.totals.teu),
    ("Water density, t/m3", 3, lambda result: result.condition.water_density),
    ("Draft aft, m", 3, lambda result: result.floating.extreme_draft_aft_m),
    ("Draft amidships, m", 3, lambda result: result.floating.extreme_draft_mid_m),
    ("Draft forward, m", 3, lambda result: result.floating.extreme_draft_fwd_m),
    ("Trim by the stern, m", 3, lambda result: result.floating.trim_m),
)
_STABILITY: tuple[tuple[str, int, _Reading], ...] = (
    ("LCG, m", 3, lambda result: result.condition.ship.axes.booklet_x(result.totals.lcg_m)),
    ("KG, solid, m", 3, lambda result: result.totals.vcg_m),
    ("Free surface correction, m", 3, lambda result: result.stability.free_surface_correction_m),
    ("KG, corrected, m", 3, lambda result: result.stability.kg_corrected_m),
    ("GM, corrected, m", 3, lambda result: result.stability.gm_m),
    ("Maximum GZ, m", 3, lambda result: result.stability.max_gz_m),
    ("Shear, % of limit", 1, lambda result: result.strength.max_shear_percent if result.strength else None),
    ("Bending, % of limit", 1, lambda result: result.strength.max_bending_percent if result.strength else None),
)


def comparison_table(title: str, results: Mapping[str, Result]) -> Table:
    """The leading figures, with a column for each result under its key."""
    states = list(results.values())
    heels = [state.floating.heel_deg for state in states]
    statuses = [overall_status(own_checks(state)) for state in states]
    rows = [
        *_group_rows(states),
        *_rows(_WEIGHTS, states),
        Row(["List, deg", *(None if heel is None else Worded(heel, sided(heel)) for heel in heels)]),
        *_rows(_STABILITY, states),
        Row(["Result", *(status if status == "pass" else status.upper() for status in statuses)], "strong"),
    ]
    return Table(title, _columns("Condition", results), rows, ["Drafts are extreme, at the perpendiculars."])


def checks_comparison(results: Mapping[str, Result]) -> Table:
    """A table with a row for each check and a column for each condition."""
    found = [{check.id: check for check in own_checks(result)} for result in results.values()]
    rows = []
    for name, first in {name: check for each in found for name, check in each.items()}.items():
        checks = [each.get(name) for each in found]
        status = overall_status(check for check in checks if check)
        title = f"{first.title}, {first.unit}" if first.unit else first.title
        cells = [title, *(_check_cell(check) if check else None for check in checks)]
        rows.append(Row(cells, "fail" if status == "fail" else "warning" if status == "incomplete" else None))
    return Table("Checks", _columns("Check", results), rows, ["Each condition's own pages give the limits."])


def _check_cell(check: Check) -> Cell:
    cell = actual_cell(check)
    if cell is None:
        return {"pass": "pass", "fail": "FAIL", "not-checked": "not checked"}[check.status]
    return Worded(cell.value, f"FAIL {cell.text}") if check.status == "fail" else cell


def _columns(first: str, results: Mapping[str, Result]) -> list[Column]:
    return [Column(first), *(Column(name, decimals=3) for name in results)]


def _group_rows(states: Sequence[Result]) -> list[Row]:
    masses = [{group.group: group.mass_t for group in state.totals.groups} for state in states]
    groups = dict.fromkeys(group for each in masses for group, mass in each.items() if mass)
    return [
        Row([f"{group.replace('-', ' ').capitalize()}, t", *(_cell(each.get(group, 0.0), 1) for each in masses)])
        for group in sorted(groups, key=lambda group: (group != "lightship", group != "cargo"))
    ]


def _rows(figures: Sequence[tuple[str, int, _Reading]], states: Sequence[Result]) -> list[Row]:
    rows = [[label, *(_cell(read(state), decimals) for state in states)] for label, decimals, read in figures]
    return [Row(cells) for cells in rows if any(cell is not None for cell in cells[1:])]


def _cell(value: float | None, decimals: int) -> Cell:
    return None if value is None else Worded(value, figure(value, decimals))
