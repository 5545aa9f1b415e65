"""The comparison of a booklet's test conditions with our figures, as a class surveyor asks for it."""

from collections.abc import Sequence
from math import floor, log10
from typing import Literal

from msgspec import Struct
from msgspec.structs import asdict

from loadcalc.audit.verification import Comparison, Rerun, Verification
from loadcalc.model.axes import Axes
from loadcalc.model.checks import Check, Status
from loadcalc.model.wording import counted, figure, x_axis_in_words
from loadcalc.reports.check_blocks import CHECK_TONES, CHECK_WORDS, trouble_blocks
from loadcalc.reports.document import Block, Cell, Column, Document, Row, Table, Text, Worded

_POSITIONS = ("lcg", "lcb", "lcf")
_DECIMALS = {"m": 3, "m.rad": 4, "deg": 1, "t": 1, "t.m": 0}
_METHOD = (
    "Difference is the booklet's figure less ours, and % is of the booklet's (from the AP for a position).",
    "Tolerances: IACS UR L5 and MSC.1/Circ.1461, the smaller where two are given; IACS Rec. 48 for strength.",
)


class FigureData(Struct, frozen=True, kw_only=True):
    """One figure of the booklet (`expected`) and ours (`actual`)."""

    key: str
    at: float | str | None
    line: int
    unit: str
    expected: float
    actual: float | None
    difference: float | None
    deviation_percent: float | None
    tolerance: float | None
    status: Literal["pass", "fail", "not-checked"]
    reason: str | None


class RerunData(Struct, frozen=True):
    path: str | None
    name: str
    status: Status
    figures: Sequence[FigureData]


class VerificationData(Struct, frozen=True):
    """The JSON of `loadcalc ship verify`."""

    ship: str
    status: Status
    warnings: Sequence[str]
    checks: Sequence[Check]
    conditions: Sequence[RerunData]


def verification_document(verification: Verification) -> Document:
    ship, reruns = verification.ship, verification.reruns
    blocks: list[Block] = trouble_blocks(
        [*verification.checks, *(doubt for rerun in reruns for doubt in rerun.doubts)], verification.warnings
    )
    blocks += [_table(rerun, ship.axes) for rerun in reruns]
    along = f"Positions are {x_axis_in_words(ship.axes)}, and TCG is to {ship.axes.y_positive}."
    blocks.append(Text([*_METHOD, along], "Notes", "note") if reruns else _how_to_begin(verification))
    conditions = [
        RerunData(rerun.condition.file, rerun.condition.name, rerun.status, list(map(_figure_data, rerun.comparisons)))
        for rerun in reruns
    ]
    return Document(
        title="Test conditions",
        ship=ship,
        status=verification.status,
        verdict=verification_verdict(verification),
        blocks=blocks,
        data=VerificationData(ship.name, verification.status, verification.warnings, verification.checks, conditions),
        records=[{"condition": rerun.name, **asdict(each)} for rerun in conditions for each in rerun.figures],
        warned=bool(verification.warnings),
        signatures=("Master", "Surveyor"),
    )


def verification_verdict(verification: Verification) -> str:
    statuses = [each.status for rerun in verification.reruns for each in rerun.comparisons]
    whole = f"{counted(len(statuses), 'figure')} in {counted(len(verification.reruns), 'test condition')}"
    parts = [
        f"{statuses.count(status)} of {whole} {words}"
        for status, words in (("fail", "outside tolerance"), ("not-checked", "could not be compared"))
        if status in statuses
    ]
    text = "; ".join(parts) or (f"{whole} within tolerance" if statuses else "no test condition was found")
    return (
        f"the seal is broken; {text}." if any(check.status == "fail" for check in verification.checks) else f"{text}."
    )


def _how_to_begin(verification: Verification) -> Text:
    return Text(
        [
            f"Searched: {', '.join(map(str, verification.searched))}.",
            "Type a condition from the booklet, and add what it prints, as in: "
            "expected: {displacement: 64544.4, draft_aft: 12.72, gm: 5.29}",
        ],
        "Notes",
        "note",
    )


def _figure_data(comparison: Comparison) -> FigureData:
    expected = comparison.expected
    return FigureData(
        key=expected.key,
        at=expected.at,
        line=expected.line,
        unit=comparison.unit,
        expected=expected.value,
        actual=comparison.actual,
        difference=comparison.difference,
        deviation_percent=comparison.deviation_percent,
        tolerance=comparison.tolerance,
        status=comparison.status,
        reason=comparison.reason,
    )


def _table(rerun: Rerun, axes: Axes) -> Table:
    numbers = (Column(title, decimals=3) for title in ("Booklet", "loadcalc", "Diff."))
    columns = [Column("Figure"), *numbers, Column("%", decimals=2), Column("Allowed", decimals=3), Column("Result")]
    notes = [f"{_label(each)}: {each.reason}." for each in rerun.comparisons if each.reason]
    if any(each.by_rounding for each in rerun.comparisons):
        notes.append("* One unit of the booklet's last digit, which is more than the rules allow.")
    notes += dict.fromkeys(
        f"Drafts are {'as the marks read' if each.expected.at == 'marks' else each.expected.at}."
        for each in rerun.comparisons
        if each.expected.key.startswith("draft_")
    )
    notes.append(f"File: {rerun.condition.file}")
    return Table(rerun.condition.name, columns, [_row(each, axes) for each in rerun.comparisons], notes)


def _label(comparison: Comparison) -> str:
    key, at = comparison.expected.key, comparison.expected.at
    if at is None or key.startswith("draft_"):
        return comparison.title
    return f"GZ at {at:g} deg" if key == "gz" else f"{comparison.title} {'in' if key == 'masses' else 'at'} {at}"


def _row(comparison: Comparison, axes: Axes) -> Row:
    expected, decimals = comparison.expected, _DECIMALS.get(comparison.unit, 2)
    if expected.last_digit:
        decimals = min(6, max(decimals, -floor(log10(expected.last_digit) + 1e-6)))
    as_typed = axes.booklet_x if expected.key in _POSITIONS else axes.booklet_y if expected.key == "tcg" else float
    printed = as_typed(expected.value)
    ours = None if comparison.actual is None else as_typed(comparison.actual)

    def shown(value: float | None, mark: str = "") -> Cell:
        return None if value is None else Worded(value, mark + figure(value, decimals))

    cells = [
        f"{_label(comparison)}, {comparison.unit}",
        shown(printed),
        shown(ours),
        shown(None if ours is None else printed - ours),
        comparison.deviation_percent,
        shown(comparison.tolerance, "*" if comparison.by_rounding else ""),
        CHECK_WORDS[comparison.status],
    ]
    return Row(cells, CHECK_TONES.get(comparison.status))
