"""The report of `ship recover`."""

from collections.abc import Iterator, Sequence
from typing import Literal

import msgspec

from loadcalc.model.ship.booklet import forward_move_of_lcf
from loadcalc.recovery.agreement import Agreement
from loadcalc.recovery.recover import Recovery
from loadcalc.reports.body_plan import body_plan
from loadcalc.reports.document import Block, Column, Document, Fact, Facts, Row, Table, Text

_COLUMNS = (
    Column("Table"), Column("Figure"), Column("Unit"), Column("Rows", "", 0), Column("Usual", "", 2),
    Column("Allowed", "", 2), Column("Greatest", "", 2), Column("At draft", "m", 2),
)  # fmt: skip


class RecoveryData(msgspec.Struct, frozen=True):
    """The JSON of `loadcalc ship recover`. The uncertainties are the greatest along the ship, at `draft_m`."""

    ship: str
    status: Literal["pass", "fail"]
    fitted_to: Sequence[str]
    agreements: Sequence[Agreement]
    draft_m: float
    shear_uncertainty_t: float
    bending_uncertainty_tm: float
    notes: Sequence[str]


def recovery_document(recovery: Recovery) -> Document:
    ship, poor, table = recovery.ship, recovery.poor, recovery.ship.strength.buoyancy_uncertainty
    assert table
    summer = ship.particulars.summer_draft
    row = min(range(len(table.drafts)), key=lambda row: abs(table.drafts[row] - (summer or 0.7 * table.drafts[-1])))
    data = RecoveryData(
        ship=ship.name,
        status="fail" if poor else "pass",
        fitted_to=recovery.sources,
        agreements=recovery.agreements,
        draft_m=table.drafts[row],
        shear_uncertainty_t=max(table.shear[row]),
        bending_uncertainty_tm=max(table.bending[row]),
        notes=[] if poor else list(_notes(recovery)),
    )
    facts = [
        Fact("Shear force", data.shear_uncertainty_t, "t", 0),
        Fact("Bending moment", data.bending_uncertainty_tm, "t.m", 0),
    ]
    blocks: list[Block] = [_agreement_table(recovery), body_plan(recovery.body, summer, "Body plan of the fitted hull")]
    if not poor:
        blocks += [
            Facts(f"Greatest uncertainty from the hull, at a draft of {data.draft_m:.1f} m", facts),
            Text(data.notes, "Notes", "note"),
        ]
    return Document(
        title="Recovered hull",
        ship=ship,
        status=data.status,
        verdict=_refusal(poor) if poor else "The hull reproduces her tables.",
        blocks=blocks,
        data=data,
        records=msgspec.to_builtins(recovery.agreements),
        signatures=("Checked by",),
    )


def _refusal(poor: Sequence[Agreement]) -> str:
    names = ", ".join(dict.fromkeys(each.figure for each in poor))
    return (
        f"No fair hull reproduces her {names}, so nothing was written. Run `loadcalc ship check` on her, and check "
        "lbp, breadth, depth and `axes`. A ship with two hulls cannot be recovered."
    )


def _agreement_table(recovery: Recovery) -> Table:
    rows = [
        Row(
            [
                each.table,
                each.figure,
                each.unit,
                each.rows,
                each.usual,
                each.allowed,
                each.greatest,
                each.greatest_at_draft_m,
            ],
            "fail" if each.is_poor else None,
        )
        for each in recovery.agreements
    ]
    notes = [f"Fitted to her {', '.join(recovery.sources)}. Nine rows in ten are within the usual difference."]
    return Table("Differences between the hull and her tables", _COLUMNS, rows, notes)


def _notes(recovery: Recovery) -> Iterator[str]:
    ship = recovery.ship
    yield "These are not her real lines. Her tables still give drafts, GM and GZ. Damage stability cannot pass."
    yield (
        f"Check that her LBP is {ship.particulars.lbp:g} m, and check her breadth. With a wrong one a hull may still "
        "fit, but shear and bending can be outside their uncertainty."
    )
    if recovery.has_other_mtc:
        yield (
            "Her MTC is not displacement x BML / (100 x LBP). The booklet may use GML or another length, "
            "or the LBP may be wrong. The fit allows for another MTC, so the uncertainty is greater."
        )
    if recovery.is_doubtful:
        yield "Her shape is unusual for the fit, or her tables are coarsely rounded, so the uncertainty is greater."
    tables = ship.hydrostatics.tables if ship.hydrostatics else ()
    if ship.type != "barge" and any(forward_move_of_lcf(table, ship.particulars.lbp) for table in tables):
        yield (
            "Her LCF moves forward as she sinks, where on most ships it moves aft. Check `x_positive` in the axes: "
            "if it is wrong, this hull is back to front, and shear and bending are outside their uncertainty."
        )
    if not ship.particulars.depth:
        yield "She has no `depth`, so the hull's deck is a guess and her tables are not corrected for trim. Give it."
    if ship.strength.bonjean:
        yield "She has Bonjean curves, so shear and bending use those and not this hull."
    if ship.strength.has_standard_lightship:
        yield "Her lightship is spread by a standard approximation, which adds uncertainty. Give her own if you can."
    if ship.strength.limits is None:
        yield "She has no `strength_limits`, so you get the curves of shear and bending and no verdict on them."
    if without_ends := sum(tank.aft is None for tank in ship.tanks.values()):
        yield f"Give `aft` and `fore` for each tank: {without_ends} have none, and count as point loads."
    if ship.needs_seal:
        yield "The copy has no seal. Check her, and then run `loadcalc ship seal`."
