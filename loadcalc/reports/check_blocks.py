"""Checks and verdicts as parts of a document, for every report that has them."""

import re
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from loadcalc.judging.arrival import HEADING, PASSAGE, PREFIX
from loadcalc.judging.assumptions import SLACK
from loadcalc.model.checks import Check
from loadcalc.model.wording import counted, figure
from loadcalc.reports.document import Block, Cell, Column, Row, Table, Text, Tone, Worded

_DECIMALS = {"m": 3, "m.rad": 4, "deg": 1, "%": 1, "t": 1, "t.m": 0, "s": 1, "mm": 2, "kW": 1, "m3/h": 0, "h": 2}
_DECIMALS |= {"boxes": 0}
_FURTHER = re.compile(rf"({re.escape(PREFIX)})?({re.escape(SLACK)}|{re.escape(PASSAGE)}(?!load-line))")
CHECK_WORDS = {"pass": "pass", "fail": "FAIL", "not-checked": "NOT CHECKED"}
CHECK_TONES: dict[str, Tone] = {"fail": "fail", "not-checked": "warning"}


def verdict(checks: Sequence[Check], not_assessed: Sequence[str] = ()) -> str:
    failed = sum(check.status == "fail" for check in checks)
    unchecked = sum(check.status == "not-checked" for check in checks)
    parts = [f"{failed} of {counted(len(checks), 'check')} failed"] if failed else []
    if unchecked:
        parts.append(f"{unchecked} of {counted(len(checks), 'check')} could not be evaluated")
    text = "; ".join(parts) or (f"{counted(len(checks), 'check')} passed" if checks else "no check applies")
    return f"{text}.{not_assessed_sentence(not_assessed)}"


def not_assessed_sentence(names: Collection[str]) -> str:
    """To follow a verdict; nothing when all was assessed."""
    return f" Not assessed: {', '.join(names)}." if names else ""


def check_sentence(check: Check) -> str:
    """One check in a line of words."""
    text = check.title
    if check.unit == "boxes" and check.actual:  # none is ever allowed
        text += f": {check.actual:,.0f} {'box' if check.actual == 1 else 'boxes'}"
    elif check.actual is not None and check.required is not None:
        decimals, unit = _decimals(check), f" {check.unit}".rstrip()
        limit = "at least {} is required" if check.bound == "min" else "at most {} is allowed"
        text += f" is {figure(check.actual, decimals)}{unit}; {limit.format(figure(check.required, decimals) + unit)}"
    return f"{text} ({check.clause})" + (f": {check.reason}" if check.reason else "")


def trouble_blocks(checks: Sequence[Check], warnings: Sequence[str]) -> list[Block]:
    """What failed, what could not be checked, and the warnings."""
    lists = [
        Text([check_sentence(check) for check in checks if check.status == "fail"], "Failed", "fail"),
        Text(
            [check_sentence(check) for check in checks if check.status == "not-checked"],
            "Not checked",
            "warning",
        ),
        Text(warnings, "Warnings", "warning"),
    ]
    return [text for text in lists if text.lines]


def checks_table(checks: Sequence[Check], title: str = "Checks") -> Table:
    columns = [
        Column("Check"),
        Column("Required", decimals=3),
        Column("Actual", decimals=3),
        Column("Margin", decimals=3),
        Column("Result"),
        Column("Clause"),
    ]
    checks, folded = without_wide_further_checks(checks)
    remarks = [f"{check.title}: {check.reason}." for check in checks if check.reason and check.status == "pass"]
    notes = [text for text in remarks if (plain := text.removeprefix(f"{HEADING}: ")) == text or plain not in remarks]
    rows = [_row(check) for check in checks if not check.id.startswith(PREFIX)]
    if later := [check for check in checks if check.id.startswith(PREFIX)]:
        rows.append(Row([HEADING, "", "", "", "", ""], "strong"))
        rows += [_row(replace(check, title=check.title.removeprefix(f"{HEADING}: "))) for check in later]
    if folded:
        notes.append(
            f"{counted(folded, 'further check')} with tanks slack or on passage passed by more than those shown."
        )
    return Table(title, columns, rows, notes)


def without_wide_further_checks(checks: Sequence[Check]) -> tuple[list[Check], int]:
    """Of the further checks that pass, keep the closest of each kind. Also say how many were left out."""
    passing: dict[str, list[Check]] = {}
    for check in checks:
        if check.status == "pass" and (kind := _FURTHER.match(check.id)):
            passing.setdefault(kind[0], []).append(check)
    wide = {check.id for alike in passing.values() for check in sorted(alike, key=_share_in_hand)[1:]}
    return [check for check in checks if check.id not in wide], len(wide)


def nearest_checks(checks: Sequence[Check]) -> list[Check]:
    """The passes, from the least share of its limit in hand. A requirement that is judged again counts once."""
    nearest: dict[str, Check] = {}
    for check in sorted(checks, key=_share_in_hand):
        # A count of faults that is nil, as it must be, is not near to failing.
        if check.status == "pass" and check.margin is not None and (check.required or check.actual):
            nearest.setdefault(_FURTHER.sub("", check.id).removeprefix(PREFIX), check)
    return list(nearest.values())


def short_sentence(check: Check) -> str:
    """One check in few words, with its figures first so that a cut loses none."""
    if check.actual is None or check.required is None:
        return f"{check.title}: {check.reason}"
    actual, required = (
        f"{figure(each, _decimals(check))} {check.unit}".strip() for each in (check.actual, check.required)
    )
    return f"{actual} ({check.bound} {required}): {check.title}"


def _share_in_hand(check: Check) -> float:
    return (check.margin or 0.0) / (abs(check.required or 0.0) or 1.0)


def actual_cell(check: Check) -> Worded | None:
    return _shown(check, check.actual)


def _shown(check: Check, value: float | None, prefix: str = "") -> Worded | None:
    return None if value is None else Worded(value, prefix + figure(value, _decimals(check)))


def _row(check: Check) -> Row:
    cells: list[Cell] = [
        f"{check.title}, {check.unit}" if check.unit else check.title,
        _shown(check, check.required, ">= " if check.bound == "min" else "<= "),
        _shown(check, check.actual),
        _shown(check, check.margin),
        CHECK_WORDS[check.status],
        check.clause,
    ]
    return Row(cells, CHECK_TONES.get(check.status))


def _decimals(check: Check) -> int:
    """Enough that a failure never prints the same as its limit."""
    decimals = _DECIMALS.get(check.unit, 3)
    while check.status == "fail" and check.margin and abs(check.margin) < 10**-decimals and decimals < 9:
        decimals += 1
    return decimals
