"""The audit on real ships' tables, damaged and clean."""

import numpy as np
import pytest

from loadcalc.audit.tables.table import audit_table
from loadcalc.files.tables.layouts.booklet import CROSS_CURVES, HOLDS, HYDROSTATICS, TANKS
from loadcalc.files.tables.read import read_leniently

SHARES = {"displacement": 0.005, "tpc": 0.005, "mtc": 0.005}
LENGTHS = {"lcb": 0.10, "lcf": 0.10, "km": 0.10}


@pytest.fixture
def scan(shared_data):
    return read_leniently(shared_data / "spar-scorpio/hydrostatics-scan.txt", HYDROSTATICS)


@pytest.fixture
def clean(shared_data):
    return read_leniently(shared_data / "spar-scorpio/hydrostatics.csv", HYDROSTATICS)


def is_off(name, value, right):
    return value is None or abs(value - right) > LENGTHS.get(name, SHARES.get(name, 0) * right) + 1e-9


def test_every_damaged_row_of_the_scan_is_an_error(scan, clean):
    flagged = {each.line for each in audit_table(HYDROSTATICS, scan).findings if each.severity == "error"}
    row_at = {draft: row for row, draft in enumerate(clean.numbers["draft"])}
    damaged = {
        line
        for row, (line, draft) in enumerate(zip(scan.lines, scan.numbers["draft"], strict=True))
        if draft not in row_at
        or any(is_off(name, scan.numbers[name][row], clean.numbers[name][row_at[draft]]) for name in SHARES | LENGTHS)
    }
    assert len(damaged) > 20
    assert damaged <= flagged
    sound = {
        line
        for line, draft in zip(scan.lines, scan.numbers["draft"], strict=True)
        if draft and not 6.3 <= draft <= 7.8 and not 10 <= draft <= 11.7
    }
    assert not flagged & sound


def test_the_repaired_scan_matches_the_clean_table_at_every_draft(scan, clean):
    audit = audit_table(HYDROSTATICS, scan)
    assert audit.repaired.numbers["draft"] == clean.numbers["draft"]
    for name in SHARES | LENGTHS:
        pairs = zip(audit.repaired.numbers[name], clean.numbers[name], strict=True)
        assert not any(is_off(name, value, right) for value, right in pairs), name
    assert audit.remaining == ()
    assert not [each for each in audit_table(HYDROSTATICS, audit.repaired).findings if each.severity == "error"]


def test_every_cell_that_the_repair_changed_is_listed(scan):
    audit = audit_table(HYDROSTATICS, scan)
    listed = {(change.line, change.column, change.new) for change in audit.changes}
    for name, cells in audit.repaired.numbers.items():
        typed = dict(zip(scan.lines, scan.numbers[name], strict=True))
        for line, value in zip(audit.repaired.lines, cells, strict=True):
            assert value == typed[line] or (line, name, value) in listed


@pytest.mark.parametrize(
    ("file", "layout", "expected"),
    [
        ("hydrostatics.csv", HYDROSTATICS, []),
        ("residuary-levers.csv", CROSS_CURVES, []),
        ("holds.csv", HOLDS, []),
        ("tanks.csv", TANKS, [(49, "vcg", "warning")]),  # LOS: a centre of 14.80 in a tank from 15.5 to 17.5
    ],
)
def test_clean_tables_have_no_error(shared_data, file, layout, expected):
    audit = audit_table(layout, read_leniently(shared_data / "spar-scorpio" / file, layout))
    assert [(each.line, each.column, each.severity) for each in audit.findings] == expected
    assert audit.changes == ()


def test_the_panamax_rows_that_disagree_are_the_only_errors(shared_data):
    table = read_leniently(shared_data / "public/panamax/hydrostatics.csv", HYDROSTATICS)
    draft_on = dict(zip(table.lines, table.numbers["draft"], strict=True))
    errors = [each for each in audit_table(HYDROSTATICS, table).findings if each.severity == "error"]
    assert [draft_on[each.line] for each in errors] == [5.0, *np.arange(6.5, 14, 0.5)]
    assert all("disagrees" in each.message for each in errors)
