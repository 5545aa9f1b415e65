"""The report of `check`: one line a file."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from msgspec import UNSET, Struct, UnsetType

from loadcalc.model.checks import Check
from loadcalc.model.errors import Problem
from loadcalc.model.results.outcome import Outcome
from loadcalc.model.wording import counted
from loadcalc.reports.check_blocks import check_sentence
from loadcalc.reports.document import Column, Document, Row, Status, Table, Tone

_TONES: dict[str, Tone] = {"fail": "fail", "error": "fail", "incomplete": "warning"}
IN_HARBOUR, ON_EXAMPLE_SHIP = "judged in harbour", "on a bundled example ship"
_TALLIED = {
    "PASS": "passed",
    "DONE": "with nothing to judge",
    "FAIL": "failed",
    "INCOMPLETE": "incomplete",
    "ERROR": "with errors",
}
_Figure = float | None | UnsetType


class FileResult(Struct, kw_only=True):
    """One file, with the leading figures of its kind. `checks` holds only those that did not pass."""

    path: str
    status: Status
    kind: str | None
    ship: str | None
    name: str | None
    displacement_t: _Figure = UNSET
    draft_aft_m: _Figure = UNSET
    draft_fwd_m: _Figure = UNSET
    trim_m: _Figure = UNSET
    heel_deg: _Figure = UNSET
    gm_m: _Figure = UNSET
    duration_h: _Figure = UNSET
    duration_days: _Figure = UNSET
    least_to_go_t: _Figure = UNSET
    least_gm_m: _Figure = UNSET
    constant_t: _Figure = UNSET
    cargo_t: _Figure = UNSET
    difference_t: _Figure = UNSET
    checks: Sequence[Check]
    warnings: Sequence[str]
    not_assessed: Sequence[str]
    errors: Sequence[Problem]
    example_ship: bool


class CheckResult(Struct):
    """Every file that was checked, and the worst status among them."""

    status: Status
    results: Sequence[FileResult]


def batch_status(outcomes: Sequence[Outcome]) -> Status:
    found = {outcome.status for outcome in outcomes}
    worst_first: tuple[Status, ...] = ("error", "fail", "incomplete")
    return next((status for status in worst_first if status in found), "pass")


def tally(outcomes: Sequence[Outcome]) -> str:
    counts = Counter(outcome.word for outcome in outcomes)
    parts = [f"{counts[word]:,} {tallied}" for word, tallied in _TALLIED.items() if word in counts]
    if warned := sum(bool(outcome.warnings) for outcome in outcomes):
        parts.append(f"{warned:,} with warnings")
    if examples := sum(outcome.on_example_ship for outcome in outcomes):
        parts.append(f"{examples:,} {ON_EXAMPLE_SHIP}")
    text = f"{counted(len(outcomes), 'file')}: {', '.join(parts)}."
    left_out = Counter(name for outcome in outcomes for name in outcome.not_assessed)
    if left_out:
        text += f" Not assessed: {', '.join(f'{name} ({count:,})' for name, count in left_out.items())}."
    return text


def outcome_detail(outcome: Outcome, *, strict: bool = False) -> str:
    """Why a file did not pass, or else its leading figures; and how it was judged, if that is not as usual."""
    return _detail(outcome, strict) + how_judged(outcome)


def how_judged(outcome: Outcome) -> str:
    remarks = [IN_HARBOUR] * outcome.in_harbour + [ON_EXAMPLE_SHIP] * outcome.on_example_ship
    return f" ({', '.join(remarks)})" if remarks else ""


def _detail(outcome: Outcome, strict: bool) -> str:
    if outcome.errors:
        more = f" (and {len(outcome.errors) - 1} more)" if len(outcome.errors) > 1 else ""
        first = outcome.errors[0]
        place = "" if first.file != outcome.path else f"line {first.line}: " if first.line else ""
        return f"{place}{first.message if first.file == outcome.path else first}{more}"
    if outcome.findings:
        return "; ".join(f"{each.check.id}: {check_sentence(each.check)}" for each in outcome.findings)
    return " ".join(outcome.warnings) if strict and outcome.warnings else outcome.summary


def batch_document(outcomes: Sequence[Outcome], *, strict: bool) -> Document:
    status = batch_status(outcomes)
    rows = [
        Row([each.path, each.word, outcome_detail(each, strict=strict)], _TONES.get(each.status)) for each in outcomes
    ]
    figures = list(dict.fromkeys(name for outcome in outcomes for name in outcome.figures))
    return Document(
        title="Check",
        status=status,
        verdict=tally(outcomes),
        blocks=[Table(None, [Column("File"), Column("Result"), Column("Detail")], rows)],
        data=CheckResult(status, [_result(outcome) for outcome in outcomes]),
        records=[_record(outcome, figures) for outcome in outcomes],
        warned=any(outcome.warnings for outcome in outcomes),
    )


def _identity(outcome: Outcome) -> dict[str, Any]:
    return {name: getattr(outcome, name) for name in ("path", "status", "kind", "ship", "name")}


def _result(outcome: Outcome) -> FileResult:
    leading: dict[str, Any] = _identity(outcome) | outcome.figures
    return FileResult(
        **leading,
        checks=[finding.check for finding in outcome.findings],
        warnings=outcome.warnings,
        not_assessed=outcome.not_assessed,
        errors=outcome.errors,
        example_ship=outcome.on_example_ship,
    )


def _record(outcome: Outcome, figures: list[str]) -> dict[str, Any]:
    return {
        **_identity(outcome),
        **{name: outcome.figures.get(name) for name in figures},
        "checks": " ".join(finding.check.id for finding in outcome.findings),
        "warnings": " ".join(outcome.warnings),
        "not_assessed": "; ".join(outcome.not_assessed),
        "errors": " | ".join(map(str, outcome.errors)),
        "example_ship": outcome.on_example_ship,
    }
