"""The sheet of a bunker survey."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import astuple

from loadcalc.model.checks import Check, Status
from loadcalc.model.survey.bunkers import BunkerResult, Delivery, OnBoard
from loadcalc.reports.check_blocks import trouble_blocks
from loadcalc.reports.document import Block, Column, Document, Row, Table
from loadcalc.reports.survey.paper import signed_paper, with_details
from loadcalc.reports.survey.quantities import formulas, quantities_table


class BunkerData(Struct, frozen=True, kw_only=True):
    """The JSON of `loadcalc survey` for a bunker survey."""

    ship: str
    survey: str
    status: Status
    operation: Literal["bunker"] = "bunker"
    warnings: Sequence[str]
    not_assessed: Sequence[str] = ()
    details: dict[str, str]
    received_t: float | None
    received_in_vacuum_t: float | None
    delivery_note_t: float | None
    difference_t: float | None
    difference_percent: float | None
    groups: dict[str, Delivery]
    initial: OnBoard
    final: OnBoard | None
    checks: Sequence[Check]


def bunker_document(result: BunkerResult) -> Document:
    survey, total = result.survey, result.total
    readings = {"Before": result.initial, "After": result.final} if result.final else {"Tanks": result.initial}
    blocks: list[Block] = [
        *trouble_blocks(result.checks, result.warnings),
        *(_reading_table(title, reading) for title, reading in readings.items()),
        _received_table(result, total) if total else _on_board_table(result.initial),
    ]
    data = BunkerData(
        ship=survey.ship.name,
        survey=survey.name,
        status=result.status,
        warnings=result.warnings,
        details=survey.details,
        received_t=total.received_t if total else None,
        received_in_vacuum_t=total.received_in_vacuum_t if total else None,
        delivery_note_t=total.delivery_note_t if total else None,
        difference_t=total.difference_t if total else None,
        difference_percent=total.difference_percent if total else None,
        groups=result.groups,
        initial=result.initial,
        final=result.final,
        checks=result.checks,
    )
    document = Document(
        title="Bunker survey",
        subject=survey.name,
        ship=survey.ship,
        blocks=with_details(blocks, survey.details),
        data=data,
        signatures=("Surveyor", "Chief engineer", "Supplier" if total else "Master"),
    )
    return signed_paper(document, result.summary, result.checks, result.warnings)


def _named(group: str) -> str:
    return group.replace("-", " ").capitalize()


def _reading_table(title: str, reading: OnBoard) -> Table:
    groups = {_named(group): [tank for tank in reading.tanks if tank.group == group] for group in reading.groups}
    return quantities_table(f"{title}: {reading.time}" if reading.time else title, groups)


def _on_board_table(reading: OnBoard) -> Table:
    rows = [Row([_named(group), each.mass_in_vacuum_t, each.mass_in_air_t]) for group, each in reading.groups.items()]
    return Table(
        "On board", [Column("Group"), Column("In vacuum", "t", 2), Column("In air", "t", 2)], rows, [formulas()]
    )


def _received_table(result: BunkerResult, total: Delivery) -> Table:
    deliveries = {_named(group): delivery for group, delivery in result.groups.items()}
    if len(result.counted) == 1:
        deliveries[_named(result.counted[0])] = total
    else:
        deliveries["Total"] = total
    titles = ("Before", "After", "Received", "In vacuum", "Delivery note", "Difference")
    columns = [Column("Group"), *(Column(title, "t", 2) for title in titles), Column("Difference", "%", 2)]
    rows = [Row([name, *astuple(each)], "strong" if each is total else None) for name, each in deliveries.items()]
    notes = [
        formulas(),
        "Received = after - before, in air and without free water. What she burned meanwhile is not added.",
    ]
    if left_out := [_named(group).lower() for group in result.groups if group not in result.counted]:
        notes.append(f"Not part of the delivery: {', '.join(left_out)}.")
    if total.delivery_note_t:
        notes.append(
            f"Difference = received - delivery note, both in air. The tolerance is {result.survey.tolerance:g} %."
        )
    return Table("Received", columns, rows, notes)
