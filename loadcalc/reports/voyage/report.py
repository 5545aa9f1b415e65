"""The report of a voyage: its stages, what decides it, and the most cargo if that was asked."""

from collections.abc import Sequence
from typing import Any

import msgspec
from msgspec.structs import asdict, replace

from loadcalc.model.checks import Check
from loadcalc.model.wording import counted, figure
from loadcalc.reports.advice import remarks
from loadcalc.reports.advice.report import orders_table
from loadcalc.reports.check_blocks import checks_table, not_assessed_sentence, trouble_blocks
from loadcalc.reports.document import Block, Cell, Column, Document, Row, Table, Text, Tone
from loadcalc.reports.voyage.charts import voyage_charts
from loadcalc.reports.voyage.data import MaxCargoData, StageData, VoyageData, voyage_data
from loadcalc.voyage.assessment import VoyageResult
from loadcalc.voyage.max_cargo import MostCargo

_WORDS = {"pass": "pass", "fail": "FAIL", "incomplete": "INCOMPLETE"}
_TONES: dict[str, Tone] = {"fail": "fail", "incomplete": "warning"}
_LOADING = {
    "time_days": Column("Day", decimals=1),
    "zone": Column("Zone"),
    "water_density_t_m3": Column("Water", "t/m3", 3),
    "displacement_t": Column("Displacement", "t", 1),
    "cargo_t": Column("Cargo", "t", 1),
    "to_go_t": Column("To go", "t", 1),
}
_FLOATING = {
    "extreme_draft_aft_m": Column("Aft", "m", 3),
    "extreme_draft_fwd_m": Column("Forward", "m", 3),
    "gm_m": Column("GM", "m", 3),
    "max_shear_percent": Column("Shear", "%", 0),
    "max_bending_percent": Column("Bending", "%", 0),
    "status": Column("Result"),
}


def voyage_document(result: VoyageResult) -> Document:
    return _document(result, voyage_data(result), _verdict(result), [])


def max_cargo_document(answer: MostCargo) -> Document:
    advice, result = answer.advice, answer.result
    own: dict[str, Any] = {
        "status": answer.status,
        "warnings": tuple(dict.fromkeys((*advice.warnings, *result.warnings))),
        "not_assessed": (*result.not_assessed, *advice.not_assessed),
        "notes": (*remarks.notes(advice, "cargo"), *result.notes),
    }
    data = MaxCargoData(
        **asdict(voyage_data(result)) | own,
        solved=advice.solved,
        added_t=advice.added_t,
        moves=advice.moves_with_ullages(),
        limited_by=answer.limits,
        search_gave_up=advice.gave_up,
    )
    limits = [each.message for each in answer.limits]
    if advice.solved:
        verdict = f"She can lift {figure(advice.added_t, 1)} t more on this voyage. With it, {_verdict(result)}"
        first: list[Block] = [Text(limits, "What stops more", "note")]
    else:
        verdict = "No cargo was found with which every stage passes; the nearest is shown."
        first = [Text(limits, "In the way", "fail")]
    return _document(result, data, verdict, [*first, *([orders_table(advice, "cargo")] if data.moves else [])])


def _document(result: VoyageResult, data: VoyageData, verdict: str, first: Sequence[Block]) -> Document:
    blocks = [
        *first,
        *trouble_blocks(_troubles(result), data.warnings),
        _stages_table(
            "Loading", _LOADING, data.stages, "To go is the load that would reach a load line or a draft limit."
        ),
        _stages_table(
            "Drafts, stability and strength", _FLOATING, data.stages, "Drafts are extreme, at the perpendiculars."
        ),
        *voyage_charts(result),
    ]
    if governing := result.governing:
        blocks.append(
            checks_table(governing[0].result.checks, f"Checks of the governing stage: {governing[0].stage.title}")
        )
    blocks.append(Text(data.notes, "Notes", "note"))
    return Document(
        title="Voyage",
        subject=result.voyage.name,
        ship=result.voyage.condition.ship,
        status=data.status,
        verdict=verdict + not_assessed_sentence(data.not_assessed),
        blocks=[block for block in blocks if not isinstance(block, Text) or block.lines],
        data=data,
        records=[
            {key: value for key, value in each.items() if key != "checks"} for each in msgspec.to_builtins(data.stages)
        ],
        warned=bool(data.warnings),
    )


def _verdict(result: VoyageResult) -> str:
    total, governing = counted(len(result.stages), "stage"), result.governing
    if governing is None:
        return f"{total} passed."
    judged, check_id = governing
    where = f"{judged.stage.title}, on day {figure(judged.stage.day, 1)} ({check_id})"
    if result.status == "pass" and judged.result.to_go:
        return f"{total} passed. The least to go is {figure(judged.result.to_go.deadweight_t, 1)} t: {where}."
    return f"{sum(each.result.status != 'pass' for each in result.stages)} of {total} did not pass. The first: {where}."


def _troubles(result: VoyageResult) -> list[Check]:
    """Each check that does not pass, at the stage where it is worst."""
    found = []
    for check, stages in result.troubles:
        others = f" (and {counted(len(stages) - 1, 'other stage')})" if len(stages) > 1 else ""
        found.append(replace(check, title=f"{stages[0].title}, day {figure(stages[0].day, 1)}{others}: {check.title}"))
    return found


def _stages_table(title: str, columns: dict[str, Column], stages: Sequence[StageData], note: str) -> Table:
    shown = [key for key in columns if any(getattr(stage, key) is not None for stage in stages)]
    rows = []
    for stage in stages:
        cells: list[Cell] = [_WORDS[stage.status] if key == "status" else getattr(stage, key) for key in shown]
        rows.append(Row([f"{stage.leg} {stage.name}, {stage.point}", *cells], _TONES.get(stage.status)))
    return Table(title, [Column("Stage"), *(columns[key] for key in shown)], rows, [note])
