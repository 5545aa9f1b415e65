"""The indifferent points and the trimming table of a condition."""

from collections.abc import Sequence

import msgspec

from loadcalc.model.checks import Check, Status
from loadcalc.model.results.result import Floating, Hydrostatics, IndifferentPoints, Result
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import trim_in_words, x_axis_in_words
from loadcalc.planning.trimming import (
    TABLE_LOAD,
    DraftChange,
    cargo_spaces_at,
    holds_without_ends,
    nearest_hold_without_ends,
    trimming_table,
)
from loadcalc.reports.check_blocks import trouble_blocks, verdict
from loadcalc.reports.document import Block, Column, Document, Fact, Facts, Row, Table, Worded
from loadcalc.reports.positions import x_cell

_METHOD = (
    "Each is 100 / TPC + 100 x (LCG - LCF) / MTC x (x - LCF) / LBP, for a small load at the centre of the full "
    "space. Trim is positive by the stern."
)


class PointsData(IndifferentPoints, frozen=True):
    """The indifferent points, and the ids of the cargo spaces that contain each."""

    aft_draft_unchanged_in: Sequence[str]
    fwd_draft_unchanged_in: Sequence[str]


class TrimmingData(msgspec.Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc trim` when it only prints the trimming table."""

    ship: str
    condition: str
    status: Status
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    floating: Floating
    hydrostatics: Hydrostatics
    indifferent_points: PointsData
    trimming_load_t: float
    trimming_table: Sequence[DraftChange]
    checks: Sequence[Check]


def trimming_document(result: Result) -> Document:
    ship, table = result.condition.ship, list(trimming_table(result))
    blocks: list[Block] = [
        _floating_facts(result),
        _point_facts(result),
        *trouble_blocks(result.checks, result.warnings),
    ]
    if table:
        blocks.append(_table(table, result))
    return Document(
        title="Trimming table",
        subject=result.condition.name,
        details=result.condition.details,
        ship=ship,
        status=result.status,
        verdict=f"As she lies, {verdict(result.checks, result.not_assessed)}",
        blocks=blocks,
        data=TrimmingData(
            ship=ship.name,
            condition=result.condition.name,
            status=result.status,
            warnings=result.warnings,
            not_assessed=result.not_assessed,
            floating=result.floating,
            hydrostatics=result.hydrostatics,
            indifferent_points=points_data(result),
            trimming_load_t=TABLE_LOAD,
            trimming_table=table,
            checks=result.checks,
        ),
        records=msgspec.to_builtins(table) or None,
        warned=bool(result.warnings),
    )


def points_data(result: Result) -> PointsData:
    points, ship = result.indifferent_points, result.condition.ship
    aft, fwd = points.aft_draft_unchanged_x_m, points.fwd_draft_unchanged_x_m
    return PointsData(aft, fwd, cargo_spaces_at(aft, ship), cargo_spaces_at(fwd, ship))


def _floating_facts(result: Result) -> Facts:
    floating, hydrostatics, axes = result.floating, result.hydrostatics, result.condition.ship.axes
    seen = "; from the observed drafts" if result.observation else ""
    facts = [
        Fact("Draft aft", floating.extreme_draft_aft_m, "m", working=f"extreme, at the perpendicular{seen}"),
        Fact("Draft midship", floating.extreme_draft_mid_m, "m"),
        Fact("Draft forward", floating.extreme_draft_fwd_m, "m"),
        Fact("Trim", Worded(floating.trim_m, trim_in_words(floating.trim_m, 3))),
        Fact("TPC", hydrostatics.tpc_t_cm, "t/cm", 2),
        Fact("MTC", hydrostatics.mtc_tm_cm, "t.m/cm", 2),
        Fact("LCF", x_cell(hydrostatics.lcf_m, axes), "m", working=x_axis_in_words(axes)),
    ]
    return Facts(None, facts)


def _point_facts(result: Result) -> Facts:
    points, ship = result.indifferent_points, result.condition.ship
    facts = []
    for end, x in (("Aft", points.aft_draft_unchanged_x_m), ("Forward", points.fwd_draft_unchanged_x_m)):
        where = x_axis_in_words(ship.axes) + _space_in_words(x, ship)
        facts.append(Fact(f"{end} draft unchanged by a load at", x_cell(x, ship.axes), "m", 2, where))
    return Facts("Indifferent points", facts)


def _space_in_words(x: float | None, ship: Ship) -> str:
    if spaces := cargo_spaces_at(x, ship):
        return f", in {' and '.join(spaces)}"
    if x is None or not ship.holds:
        return ""
    if not holds_without_ends(ship):
        return ", in no hold"
    nearest = nearest_hold_without_ends(x, ship)
    return f", nearest to {nearest}, whose ends are not given" if nearest else ""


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
