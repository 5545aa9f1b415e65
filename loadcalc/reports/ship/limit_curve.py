"""The report of a ship's maximum KG and minimum GM."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import asdict

from loadcalc.model.checks import Status
from loadcalc.model.rule_book import LIMIT_CURVE, RULES, WEATHER, short_title
from loadcalc.model.ship.rule_data import SideArea
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import counted
from loadcalc.planning.limit_curve import LimitRow
from loadcalc.reports.check_blocks import not_assessed_sentence
from loadcalc.reports.document import Block, Chart, Column, Document, Row, Series, Table, Text


class LimitRecord(Struct, frozen=True):
    """The limits at one moulded draft, rounded to the safe side."""

    draft_m: float
    displacement_t: float
    km_m: float
    max_kg_m: float | None
    min_gm_m: float | None
    governing: str | None


class LimitData(LimitRecord, frozen=True):
    reason: str | None


class LimitsData(Struct, frozen=True):
    """The JSON of `loadcalc limits`."""

    ship: str
    status: Status
    rules: Sequence[str]
    not_assessed: Sequence[str]
    warnings: Sequence[str]
    limits: Sequence[LimitData]


def limits_document(
    ship: Ship, rules: Sequence[str], rows: Sequence[LimitRow], deck_cargo: Sequence[SideArea] = ()
) -> Document:
    lacking = [row for row in rows if row.limit.max_kg_m is None]
    text = f"No limit was found at {len(lacking)} of" if lacking else "Limits found for"
    left_out = [rule for rule in ship.rules if RULES[rule].bears_on != "other" and rule not in (*rules, LIMIT_CURVE)]
    if WEATHER not in (*rules, *left_out):
        left_out.append(WEATHER)
    not_assessed = [short_title(rule) for rule in left_out]
    warnings = _remarks_with_drafts([(row, text) for row in rows for text in row.warnings], len(rows))
    remarks = _remarks_with_drafts([(row, row.limit.reason) for row in rows if row.limit.reason], len(rows))
    status: Status = "incomplete" if lacking else "pass"
    limits = [LimitData(**asdict(_record(row)), reason=row.limit.reason) for row in rows]
    blocks: list[Block] = [
        _table(ship, rows),
        *([_chart(rows)] if len(rows) - len(lacking) > 1 else []),
        *([Text(remarks, "Where the data or the rules run out", "warning")] if remarks else []),
        *([Text(warnings, "Warnings", "warning")] if warnings else []),
        Text(_notes(left_out, deck_cargo), "Notes", "note"),
    ]
    return Document(
        title="Maximum KG and minimum GM",
        subject="; ".join(RULES[rule].title for rule in rules),
        ship=ship,
        status=status,
        verdict=f"{text} {counted(len(rows), 'draft')}." + not_assessed_sentence(not_assessed),
        blocks=blocks,
        data=LimitsData(ship.name, status, rules, left_out, warnings, limits),
        records=[asdict(_record(row)) for row in rows],
        warned=bool(warnings),
    )


def _record(row: LimitRow) -> LimitRecord:
    return LimitRecord(row.draft_m, row.displacement_t, row.km_m, row.max_kg_m, row.min_gm_m, row.limit.governing)


def _table(ship: Ship, rows: Sequence[LimitRow]) -> Table:
    columns = [Column("Draft", "m", 2), Column("Displacement", "t", 0), Column("KM", "m", 3)]
    columns += [Column("Max KG", "m", 3), Column("Min GM", "m", 3), Column("Governed by")]
    has_curve = ship.rule_data.limit_curve is not None
    lines = [
        Row(
            [
                row.draft_m,
                row.displacement_t,
                row.km_m,
                row.max_kg_m,
                row.min_gm_m,
                row.limit.governing_title,
                *([row.booklet_kg_m] if has_curve else []),
            ],
            "warning" if row.limit.max_kg_m is None else None,
        )
        for row in rows
    ]
    return Table(None, [*columns, Column("Booklet KG", "m", 3)] if has_curve else columns, lines)


def _chart(rows: Sequence[LimitRow]) -> Chart:
    series = [
        Series("Maximum KG", [(row.draft_m, row.limit.max_kg_m) for row in rows if row.limit.max_kg_m is not None]),
        Series("KM", [(row.draft_m, row.km_m) for row in rows], "guide"),
        Series("Booklet", [(row.draft_m, row.booklet_kg_m) for row in rows if row.booklet_kg_m is not None], "limit"),
    ]
    return Chart("Maximum KG", "Moulded draft, m", "KG, corrected, m", [each for each in series if each.points])


def _remarks_with_drafts(remarks: Sequence[tuple[LimitRow, str]], row_count: int) -> list[str]:
    """List each remark once, with its drafts. Warnings that differ only after a colon count as one."""
    kinds: dict[str, list[tuple[LimitRow, str]]] = {}
    for row, text in remarks:
        kinds.setdefault(text.partition(": ")[0] if row.warnings and text in row.warnings else text, []).append(
            (row, text)
        )
    lines = []
    for kind, found in kinds.items():
        text = found[0][1] if len({text for _, text in found}) == 1 else f"{kind}."
        drafts = dict.fromkeys(f"{row.draft_m:g}" for row, _ in found)
        lines.append(text if len(drafts) == row_count else f"At {', '.join(drafts)} m: {text}")
    return lines


def _notes(left_out: Sequence[str], deck_cargo: Sequence[SideArea]) -> list[str]:
    notes = [
        "For the ship upright on an even keel in sea water. Drafts are moulded; KG and GM are corrected for free "
        "surface, and rounded to the safe side.",
        *(f"With deck cargo of {each.area:g} m2 in the wind, {each.z:g} m above the baseline." for each in deck_cargo),
    ]
    if by_loading := [short_title(rule) for rule in left_out if RULES[rule].bears_on != "kg"]:
        notes.append(
            f"What is aboard decides the limit for {' and '.join(by_loading)}: `loadcalc calc` gives each condition's."
        )
    return notes
