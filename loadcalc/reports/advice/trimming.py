"""The indifferent points and the trimming table of a condition."""

from typing import Any

import msgspec

from loadcalc.model.results.result import Result
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import trim_in_words, x_axis_in_words
from loadcalc.planning.trimming import TABLE_LOAD, DraftChange, cargo_spaces_at, holds_without_ends, trimming_table
from loadcalc.reports.check_blocks import trouble_blocks, verdict
from loadcalc.reports.document import Block, Column, Document, Fact, Facts, Row, Table, Worded
from loadcalc.reports.positions import x_cell

_METHOD = (
    "Each is 100 / TPC + 100 x (LCG - LCF) / MTC x (x - LCF) / LBP, for a small load at the centre of the full "
    "space. Trim is positive by the stern."
)


def trimming_document(result: Result) -> Document:
    ship, table = result.condition.ship, list(trimming_table(result))
    blocks: list[Block] = [_now(result), _points(result), *trouble_blocks(result.checks, result.warnings)]
    if table:
        blocks.append(_table(table, result))
    return Document(
        title="Trimming table",
        subject=result.condition.name,
        ship=ship,
        status=result.status,
        verdict=f"As she lies, {verdict(result.checks, result.not_assessed)}",
        blocks=blocks,
        data={
            "ship": ship.name,
            "condition": result.condition.name,
            "status": result.status,
            "warnings": result.warnings,
            "not_assessed": result.not_assessed,
            "floating": result.floating,
            "hydrostatics": result.hydrostatics,
            **points_data(result),
            "trimming_load_t": TABLE_LOAD,
            "trimming_table": table,
            "checks": result.checks,
        },
        records=msgspec.to_builtins(table) or None,
        warned=bool(result.warnings),
    )


def points_data(result: Result) -> dict[str, Any]:
    points, ship = result.indifferent_points, result.condition.ship
    spaces = {
        "aft_draft_unchanged_in": cargo_spaces_at(points.aft_draft_unchanged_x_m, ship),
        "fwd_draft_unchanged_in": cargo_spaces_at(points.fwd_draft_unchanged_x_m, ship),
    }
    return {"indifferent_points": msgspec.structs.asdict(points) | spaces}


def _now(result: Result) -> Facts:
    floating, hydrostatics, axes = result.floating, result.hydrostatics, result.condition.ship.axes
    facts = [
        Fact("Draft aft", floating.extreme_draft_aft_m, "m", working="extreme, at the perpendicular"),
        Fact("Draft midship", floating.extreme_draft_mid_m, "m"),
        Fact("Draft forward", floating.extreme_draft_fwd_m, "m"),
        Fact("Trim", Worded(floating.trim_m, trim_in_words(floating.trim_m, 3))),
        Fact("TPC", hydrostatics.tpc_t_cm, "t/cm", 2),
        Fact("MTC", hydrostatics.mtc_tm_cm, "t.m/cm", 2),
        Fact("LCF", x_cell(hydrostatics.lcf_m, axes), "m", working=x_axis_in_words(axes)),
    ]
    return Facts(None, facts)


def _points(result: Result) -> Facts:
    points, ship = result.indifferent_points, result.condition.ship
    facts = []
    for end, x in (("Aft", points.aft_draft_unchanged_x_m), ("Forward", points.fwd_draft_unchanged_x_m)):
        where = x_axis_in_words(ship.axes) + _in_which(x, ship)
        facts.append(Fact(f"{end} draft unchanged by a load at", x_cell(x, ship.axes), "m", 2, where))
    return Facts("Indifferent points", facts)


def _in_which(x: float | None, ship: Ship) -> str:
    if spaces := cargo_spaces_at(x, ship):
        return f", in {' and '.join(spaces)}"
    if x is None or not ship.holds:
        return ""
    if not (unbounded := holds_without_ends(ship)):
        return ", in no hold"
    distances = {hold.id: abs(hold.centre.lcg - x) for hold in unbounded if hold.centre}
    return f", nearest to {min(distances, key=distances.__getitem__)}, whose ends are not given" if distances else ""


def _table(table: list[DraftChange], result: Result) -> Table:
    axes = result.condition.ship.axes
    rows = []
    for row in table:
        changes = (row.draft_aft_change_m, row.draft_mid_change_m, row.draft_fwd_change_m, row.trim_change_m)
        centimetres = (Worded(100 * change, f"{100 * change:+z.2f}") for change in changes)
        rows.append(Row([row.id, x_cell(row.lcg_m, axes), *centimetres]))
    columns = [
        Column("Where"),
        Column("LCG", "m", 2),
        *(Column(title, "cm", 2) for title in ("Aft", "Midship", "Forward", "Trim")),
    ]
    return Table(f"Change of draft for {TABLE_LOAD:g} t loaded", columns, rows, [_METHOD])
