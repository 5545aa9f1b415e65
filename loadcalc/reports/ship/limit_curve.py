"""The report of a ship's maximum KG and minimum GM."""

from collections.abc import Sequence
from math import ceil, floor
from typing import Any

from loadcalc.model.rule_book import BY_DRAFT, LIMIT_CURVE, ON_STABILITY, RULES
from loadcalc.model.ship.rule_data import SideArea
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import counted
from loadcalc.planning.limit_curve import LimitRow
from loadcalc.reports.check_blocks import not_assessed_sentence
from loadcalc.reports.document import Block, Chart, Column, Document, Row, Series, Table, Text
from loadcalc.rules.limit_curve import limit_at, limited_by

_NAMED = {"is-weather": "weather criterion", "grain": "grain"}  # as a condition's verdict names them


def limits_document(
    ship: Ship, rules: Sequence[str], rows: Sequence[LimitRow], deck_cargo: Sequence[SideArea] = ()
) -> Document:
    lacking = [row for row in rows if row.limit.max_kg_m is None]
    text = f"No limit was found at {len(lacking)} of" if lacking else "Limits found for"
    left_out = [rule for rule in ship.rules if rule in ON_STABILITY and rule not in (*rules, LIMIT_CURVE)]
    if "is-weather" not in (*rules, *left_out):
        left_out.append("is-weather")
    not_assessed = [_NAMED.get(rule, RULES[rule]) for rule in left_out]
    warnings = _by_draft([(row, text) for row in rows for text in row.warnings], len(rows))
    remarks = _by_draft([(row, row.limit.reason) for row in rows if row.limit.reason], len(rows))
    records = [_record(row) for row in rows]
    blocks: list[Block] = [
        _table(ship, rows),
        *([_chart(ship, rows)] if len(rows) - len(lacking) > 1 else []),
        *([Text(remarks, "Where the data or the rules run out", "warning")] if remarks else []),
        *([Text(warnings, "Warnings", "warning")] if warnings else []),
        Text(_notes(left_out, deck_cargo), "Notes", "note"),
    ]
    return Document(
        title="Maximum KG and minimum GM",
        subject="; ".join(RULES[rule] for rule in rules),
        ship=ship,
        status="incomplete" if lacking else "pass",
        verdict=f"{text} {counted(len(rows), 'draft')}." + not_assessed_sentence(not_assessed),
        blocks=blocks,
        data={
            "ship": ship.name,
            "status": "incomplete" if lacking else "pass",
            "rules": list(rules),
            "not_assessed": left_out,
            "warnings": warnings,
            "limits": [record | {"reason": row.limit.reason} for record, row in zip(records, rows, strict=True)],
        },
        records=records,
        warned=bool(warnings),
    )


def _record(row: LimitRow) -> dict[str, Any]:
    """Rounded to the millimetre on the safe side, so that a ship loaded to the printed figure passes."""
    max_kg, min_gm = row.limit.max_kg_m, row.limit.min_gm_m
    return {
        "draft_m": row.draft_m,
        "displacement_t": row.displacement_t,
        "km_m": row.km_m,
        "max_kg_m": None if max_kg is None else floor(1000 * max_kg + 1e-6) / 1000,
        "min_gm_m": None if min_gm is None else ceil(1000 * min_gm - 1e-6) / 1000,
        "governing": row.limit.governing,
    }


def _table(ship: Ship, rows: Sequence[LimitRow]) -> Table:
    columns = [Column("Draft", "m", 2), Column("Displacement", "t", 0), Column("KM", "m", 3)]
    columns += [Column("Max KG", "m", 3), Column("Min GM", "m", 3), Column("Governed by")]
    has_curve = ship.rule_data.limit_curve is not None
    lines = [
        Row(
            [
                *(_record(row) | {"governing": row.limit.governing_title}).values(),
                *([_booklet_kg(ship, row)] if has_curve else []),
            ],
            "warning" if row.limit.max_kg_m is None else None,
        )
        for row in rows
    ]
    return Table(None, [*columns, Column("Booklet KG", "m", 3)] if has_curve else columns, lines)


def _booklet_kg(ship: Ship, row: LimitRow) -> float | None:
    curve = ship.rule_data.limit_curve
    if curve is None:
        return None
    entry = row.draft_m if curve.entered_by == "draft" else row.displacement_t
    limits = {limited: limit_at(curve, limited, entry, 0.0) for limited in limited_by(curve)}
    heights = [limit if name == "max_kg" else row.km_m - limit for name, limit in limits.items() if limit is not None]
    return min(heights, default=None)


def _chart(ship: Ship, rows: Sequence[LimitRow]) -> Chart:
    series = [
        Series("Maximum KG", [(row.draft_m, row.limit.max_kg_m) for row in rows if row.limit.max_kg_m is not None]),
        Series("KM", [(row.draft_m, row.km_m) for row in rows], "guide"),
        Series("Booklet", [(row.draft_m, kg) for row in rows if (kg := _booklet_kg(ship, row)) is not None], "limit"),
    ]
    return Chart("Maximum KG", "Moulded draft, m", "KG, corrected, m", [each for each in series if each.points])


def _by_draft(remarks: Sequence[tuple[LimitRow, str]], row_count: int) -> list[str]:
    """Each kind of remark once, with its drafts. Those that differ only after a colon are of one kind."""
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
    if by_loading := [_NAMED.get(rule, RULES[rule]) for rule in left_out if rule not in BY_DRAFT]:
        notes.append(
            f"What is aboard decides the limit for {' and '.join(by_loading)}: `loadcalc calc` gives each condition's."
        )
    return notes
