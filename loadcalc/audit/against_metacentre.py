"""Checks the cross curves against the hydrostatics by the wall-sided formula.

KN = sin(heel) (KM + BM tan(heel)^2 / 2)

This holds for a wall-sided hull, and nearly for any other, until the bilge or the deck edge meets the water.
"""

from collections.abc import Iterator
from math import inf, radians, sin, tan
from statistics import median, pstdev

from msgspec import Struct

from loadcalc.audit.findings import Finding
from loadcalc.audit.papers import Papers
from loadcalc.model.ship.booklet import CrossCurves, HydrostaticTable, HydrostaticTables, LeverTable

_KIND = "cross-curves"
_LARGEST_SMALL_HEEL = 15.0
_LEAST_PAGE_MISS = 0.02  # m of KM


class _LeverComparison(Struct, frozen=True):
    draft: float
    km: float
    miss: float  # the lever less the wall-sided one, over sin(heel): what KM would have to be out by
    slack: float


def check_cross_curves(papers: Papers) -> Iterator[Finding]:
    ship, hydrostatics = papers.ship, papers.level_table()
    curves = ship.cross_curves
    if curves is None:
        return
    if curves.heels[-1] < 40:
        message = f"the levers stop at {curves.heels[-1]:g} degrees, but the criteria need 40; add the other heels"
        yield papers.in_heading(_KIND, None, "warning", message)
    if hydrostatics is None or ship.hydrostatics is None:
        return
    levers = min(curves.tables, key=lambda table: abs(table.trim))
    to_hydrostatics = ship.hydrostatics.density / curves.density
    yield from _check_trim_pages(papers, curves, ship.hydrostatics)
    drafts = [
        entry if curves.entered_by == "draft" else hydrostatics.draft_by_displacement.at(entry * to_hydrostatics)
        for entry in levers.entries
    ]
    yield from _check_reach(papers, curves, hydrostatics, levers.entries)
    if "km" in hydrostatics.columns and curves.heels[1] <= _LARGEST_SMALL_HEEL and levers.trim == hydrostatics.trim:
        rows = (
            _compared(papers, curves, hydrostatics, draft, row[1])
            for draft, row in zip(drafts, levers.levers, strict=True)
            if draft
        )
        yield from _check_small_heel(papers, curves, [row for row in rows if row])


def _check_trim_pages(papers: Papers, curves: CrossCurves, hydrostatics: HydrostaticTables) -> Iterator[Finding]:
    """From one trim to another, KN / sin(heel) at the least heel changes as KM does."""
    tables = {table.trim: table for table in hydrostatics.tables if "km" in table.columns}
    pages = [page for page in curves.tables if page.trim in tables]
    if len(pages) < 2 or curves.residuary or curves.heels[1] > _LARGEST_SMALL_HEEL:
        return
    level, sine = min(pages, key=lambda page: abs(page.trim)), sin(radians(curves.heels[1]))
    level_rows = dict(zip(level.entries, level.levers, strict=True))

    def km_at(trim: float, entry: float) -> float | None:
        table, mass = tables[trim], entry * hydrostatics.density / curves.density
        draft = entry if curves.entered_by == "draft" else table.draft_by_displacement.at(mass)
        return None if draft is None else table.columns["km"].at(draft)

    def miss(page: LeverTable, trim: float) -> float:
        misses = [
            abs((row[1] - level_rows[entry][1]) / sine - (km - level_km))
            for entry, row in zip(page.entries, page.levers, strict=True)
            if entry in level_rows and (km := km_at(trim, entry)) and (level_km := km_at(level.trim, entry))
        ]
        return median(misses) if len(misses) > 3 else inf

    for page in pages:
        own = miss(page, page.trim)
        best = min(tables, key=lambda trim: miss(page, trim))
        if _LEAST_PAGE_MISS < own < inf and 4 * miss(page, best) < own:
            message = (
                f"the page for {_trim_in_words(page.trim)} suits the KM for {_trim_in_words(best)}, and is "
                f"{own:.2f} m from its own; check the trims of both tables, and their signs"
            )
            yield papers.in_heading(_KIND, "trim", "warning", message)


def _trim_in_words(trim: float) -> str:
    return f"{abs(trim):g} m by the {'stern' if trim > 0 else 'head'}" if trim else "an even keel"


def _check_reach(
    papers: Papers, curves: CrossCurves, hydrostatics: HydrostaticTable, entries: tuple[float, ...]
) -> Iterator[Finding]:
    displacement, summer = hydrostatics.columns["displacement"], papers.ship.particulars.summer_draft
    by_draft = curves.entered_by == "draft"
    known = displacement.xs if by_draft else displacement.ys
    span = f"runs from {entries[0]:g} to {entries[-1]:g}"
    if entries[0] > known[-1] or entries[-1] < known[0]:
        message = f"{span}, and the hydrostatics from {known[0]:g} to {known[-1]:g}; check its name and unit"
        yield papers.in_heading(_KIND, curves.entered_by, "error", message)
    elif summer and entries[-1] < 0.999 * (needed := summer if by_draft else displacement.at(summer) or 0.0):
        message = f"{span}, short of the {needed:g} at the summer draft; add the deeper rows"
        yield papers.in_heading(_KIND, curves.entered_by, "warning", message)


def _compared(
    papers: Papers, curves: CrossCurves, hydrostatics: HydrostaticTable, draft: float, lever: float
) -> _LeverComparison | None:
    particulars, heel = papers.ship.particulars, radians(curves.heels[1])
    km = hydrostatics.columns["km"].at(draft)
    immersion = tan(heel) * (particulars.breadth or particulars.lbp / 6) / 2
    if km is None or immersion > 0.8 * draft or draft + immersion > (particulars.depth or float("inf")):
        return None
    kb = hydrostatics.columns["kb"].held(draft) if "kb" in hydrostatics.columns else 0.53 * draft
    wedges = (km - kb) * tan(heel) ** 2 / 2
    by_lever = lever / sin(heel) + (km if curves.residuary else 0.0)
    return _LeverComparison(draft, km, by_lever - km - wedges, abs(wedges) + 0.01 * km + 0.005 / sin(heel))


def _check_small_heel(papers: Papers, curves: CrossCurves, rows: list[_LeverComparison]) -> Iterator[Finding]:
    if not rows:
        return
    heel, column = curves.heels[1], f"heel {curves.heels[1]:g}" if papers.tables[_KIND].series else "kn"
    usual = sorted(rows, key=lambda row: row.miss / row.slack)[len(rows) // 2]
    worst = usual if abs(usual.miss) > usual.slack else max(rows, key=lambda row: abs(row.miss) / row.slack)
    said = (
        f"at draft {worst.draft:.2f} the lever at {heel:g} degrees gives a KM of {worst.km + worst.miss:.2f}, "
        f"where the hydrostatics have {worst.km:.2f}"
    )
    if abs(usual.miss) > 4 * usual.slack:
        yield papers.in_heading(_KIND, column, "error", f"{said}; {_cause(curves, rows)}")
    elif abs(usual.miss) > usual.slack:
        message = f"{said}, and so in most rows; are both tables for this ship, from the same baseline?"
        yield papers.in_heading(_KIND, column, "warning", message)
    elif abs(worst.miss) > 4 * worst.slack:
        count = sum(abs(row.miss) > 4 * row.slack for row in rows)
        message = f"{said}; {count} of {len(rows)} rows differ so: compare both tables with the booklet"
        yield papers.in_heading(_KIND, column, "warning", message)


def _cause(curves: CrossCurves, rows: list[_LeverComparison]) -> str:
    share, misses = median(row.miss / row.km for row in rows), [row.miss for row in rows]
    if curves.residuary and abs(share - 1) < 0.1:
        return "these are KN: write `kind: kn`"
    if not curves.residuary and abs(share + 1) < 0.05:
        return "these are residuary levers: write `kind: ms`"
    if median(misses) < 0 and pstdev(misses) < 0.1 * abs(median(misses)):
        return f"the levers are about a point some {-median(misses):.1f} m higher: check `kind: gz` and `assumed_kg`"
    return "check the table's `kind`, its unit and its heels"
