"""A booklet of one ship's conditions: their summary side by side, then each in full."""

from collections.abc import Sequence
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.judging.arrival import own_checks
from loadcalc.model.checks import Status, overall_status
from loadcalc.model.results.result import Result
from loadcalc.model.wording import counted
from loadcalc.reports.batch import IN_HARBOUR, ON_EXAMPLE_SHIP
from loadcalc.reports.check_blocks import not_assessed_sentence
from loadcalc.reports.condition.comparison import checks_comparison, comparison_table
from loadcalc.reports.condition.data import CalcResult, condition_data
from loadcalc.reports.condition.report import condition_document
from loadcalc.reports.document import Block, Column, Document, Heading, Row, Table, Text, Tone

_TONES: dict[str, Tone] = {"fail": "fail", "incomplete": "warning"}


class BookletResult(Struct):
    """One ship's conditions. An arrival state follows its departure, as a condition of its own."""

    ship: str
    status: Status
    conditions: Sequence[CalcResult]


def booklet_document(results: Sequence[Result], *, in_full: bool = True) -> Document:
    states = [state for result in results for state in _states(result)]
    numbered = {str(number): state for number, state in enumerate(states, 1)}
    documents = [condition_document(state, blocks=in_full) for state in states]
    blocks: list[Block] = [_contents(numbered), comparison_table("Summary of conditions", numbered)]
    if any(state.checks for state in states):
        blocks.append(checks_comparison(numbered))
    for (number, state), document in zip(numbered.items(), documents, strict=True):
        blocks += [Heading(f"{number}. {state.condition.name}", document.status, document.verdict)]
        blocks += [Text(document.head_lines[1:])] if document.details and in_full else []
        blocks += document.blocks
    ship, status = states[0].condition.ship, overall_status(check for state in states for check in state.checks)
    return Document(
        title="Loading conditions",
        ship=ship,
        status=status,
        verdict=_verdict(states),
        blocks=blocks,
        data=BookletResult(ship.name, status, [condition_data(state) for state in states]),
        records=[_record(state) for state in states],
        warned=any(result.warnings for result in results),
    )


def _states(result: Result) -> list[Result]:
    if result.arrival is None:
        return [result]
    return [replace(result, arrival=None, checks=own_checks(result)), result.arrival]


def _contents(numbered: dict[str, Result]) -> Table:
    rows = []
    for number, state in numbered.items():
        word = state.status if state.status == "pass" else state.status.upper()
        where = f", {IN_HARBOUR}" if state.condition.at == "harbour" else ""
        rows.append(Row([number, state.condition.name, word + where], _TONES.get(state.status)))
    return Table(None, [Column("No."), Column("Condition"), Column("Result")], rows)


def _verdict(states: Sequence[Result]) -> str:
    statuses = [state.status for state in states]
    words = {"fail": "failed", "incomplete": "incomplete", "pass": "passed"}
    text = ", ".join(f"{statuses.count(status)} {word}" for status, word in words.items() if status in statuses)
    text = f"{counted(len(states), 'condition')}: {text}"
    if states[0].condition.ship.is_example:
        text += f", {ON_EXAMPLE_SHIP}"
    not_assessed = dict.fromkeys(name for state in states for name in state.not_assessed)
    return f"{text}.{not_assessed_sentence(not_assessed)}"


def _record(state: Result) -> dict[str, Any]:
    totals, floating, stability = state.totals, state.floating, state.stability
    return {
        "condition": state.condition.name,
        "status": state.status,
        "displacement_t": totals.displacement_t,
        "deadweight_t": totals.deadweight_t,
        "cargo_t": totals.cargo_t,
        "draft_aft_m": floating.draft_aft_m,
        "draft_mid_m": floating.draft_mid_m,
        "draft_fwd_m": floating.draft_fwd_m,
        "trim_m": floating.trim_m,
        "heel_deg": floating.heel_deg,
        "kg_corrected_m": stability.kg_corrected_m,
        "gm_m": stability.gm_m,
        "max_gz_m": stability.max_gz_m,
        "not_passed": " ".join(check.id for check in state.checks if check.status != "pass"),
        "not_assessed": "; ".join(state.not_assessed),
    }
