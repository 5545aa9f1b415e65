"""The audit of one table, on model hulls whose right values come from formulas."""

from collections import Counter

import pytest
from msgspec.structs import replace

from loadcalc.audit.tables.table import audit_table
from loadcalc.files.tables.layouts.booklet import BONJEAN, CROSS_CURVES, HYDROSTATICS, SOUNDINGS, TANKS
from loadcalc.files.tables.read import read_leniently
from loadcalc.model.axes import Directed
from scripts.measure_table_audit import (
    bonjean,
    cross_curves,
    hydrostatics,
    measure,
    soundings,
    with_cell,
)

TANKER = hydrostatics("tanker with a transom", 0.25)


def with_rows(table, rows):
    return replace(
        table,
        lines=list(range(2, len(rows) + 2)),
        numbers={name: [cells[row] for row in rows] for name, cells in table.numbers.items()},
        series={name: [cells[row] for row in rows] for name, cells in table.series.items()},
    )


def with_column(table, name, change):
    return replace(table, numbers={**table.numbers, name: [change(cell) for cell in table.numbers[name]]})


def places(audit):
    return [(finding.line, finding.column, finding.severity) for finding in audit.findings]


def assert_restored(audit, table=TANKER):
    for name, cells in table.numbers.items():
        assert audit.repaired.numbers[name] == pytest.approx(cells, rel=2e-4, abs=0.021), name


def read(tmp_path, layout, text):
    path = tmp_path / "table.csv"
    path.write_text(text, encoding="utf-8")
    return audit_table(layout, read_leniently(path, layout))


def test_planted_digits_are_found_with_no_false_error():
    tallies = measure(trials=4)
    for kind, tally in tallies.items():
        print(kind, dict(tally))
    total = sum(tallies.values(), Counter())
    assert total["false_errors"] == 0
    assert total["false_warnings"] < total["clean_cells"] / 1000
    assert total["large"] > 40
    assert total["large_found"] >= 0.9 * total["large"]
    close = tallies["hydrostatics, close rows"]
    assert close["large_mended"] == close["large"]


def test_a_real_step_is_no_finding_and_no_change():
    steps = [abs(b - a) for a, b in zip(TANKER.numbers["lcf"], TANKER.numbers["lcf"][1:], strict=False)]
    assert max(steps) > 5 * sorted(steps)[-2]
    audit = audit_table(HYDROSTATICS, TANKER)
    assert (audit.findings, audit.changes, audit.repaired) == ((), (), TANKER)


@pytest.mark.parametrize("row", [0, 1, 20, -1])
def test_one_wrong_digit_gets_its_right_value(row):
    right = TANKER.numbers["displacement"][row]
    audit = audit_table(HYDROSTATICS, with_cell(TANKER, "displacement", row, round(right + 1000, 1)))
    assert places(audit) == [(TANKER.lines[row], "displacement", "error")]
    assert audit.findings[0].suggestion == pytest.approx(right, rel=1e-4)
    assert len(audit.changes) == 1


def test_a_run_misread_the_same_way_is_not_two_steps():
    table = TANKER
    for row in range(42, 50):
        table = with_cell(table, "km", row, round(TANKER.numbers["km"][row] - 1, 2))
    audit = audit_table(HYDROSTATICS, table)
    assert places(audit) == [(line, "km", "error") for line in range(44, 52)]
    assert_restored(audit)


def test_drafts_that_slipped_a_row_are_put_back():
    table = TANKER
    for row in (10, 11, 12):
        table = with_cell(table, "draft", row, TANKER.numbers["draft"][row - 1])
    audit = audit_table(HYDROSTATICS, table)
    assert places(audit) == [(line, "draft", "error") for line in (12, 13, 14)]
    assert_restored(audit)


def test_descending_or_swapped_rows_are_no_fault():
    rows = list(range(len(TANKER.lines)))[::-1]
    rows[5], rows[9] = rows[9], rows[5]
    audit = audit_table(HYDROSTATICS, with_rows(TANKER, rows))
    assert audit.findings == ()
    assert audit.repaired.numbers == TANKER.numbers


def test_a_missing_row_is_reported_and_every_cell_of_it_listed():
    audit = audit_table(HYDROSTATICS, with_rows(TANKER, [row for row in range(len(TANKER.lines)) if row != 20]))
    assert places(audit) == [(22, "draft", "warning")]
    assert {change.column for change in audit.changes} == set(TANKER.numbers)
    assert_restored(audit)


def test_a_change_of_spacing_is_not_missing_rows():
    assert audit_table(HYDROSTATICS, with_rows(TANKER, [*range(12), *range(12, 50, 2)])).findings == ()


def test_of_two_rows_that_disagree_the_one_on_the_curve_is_kept():
    table = with_rows(TANKER, sorted([*range(len(TANKER.lines)), 8, 20]))
    table = with_cell(table, "displacement", 21, TANKER.numbers["displacement"][20] - 90)
    audit = audit_table(HYDROSTATICS, table)
    assert places(audit) == [(11, "draft", "warning"), (23, "draft", "error")]
    assert audit.repaired.numbers == TANKER.numbers
    assert [change.line for change in audit.changes] == [11, 23]


def test_a_hole_is_filled_but_a_sparse_column_is_left():
    assert_restored(audit_table(HYDROSTATICS, with_cell(TANKER, "mtc", 20, None)))
    sparse = [cell if row % 4 == 0 else None for row, cell in enumerate(TANKER.numbers["mtc"])]
    assert audit_table(HYDROSTATICS, replace(TANKER, numbers={**TANKER.numbers, "mtc": sparse})).findings == ()


def test_each_trim_is_a_curve_of_its_own():
    count = len(TANKER.lines)
    table = with_rows(TANKER, [*range(count), *range(count)])
    per_metre = [100 * mtc / mass for mtc, mass in zip(*map(table.values, ("mtc", "displacement")), strict=True)]
    shifted = [round(cell - per_metre[row] * (row >= count), 2) for row, cell in enumerate(table.numbers["lcb"])]
    table = replace(table, numbers={**table.numbers, "lcb": shifted, "trim": [0.0] * count + [1.0] * count})
    table = with_cell(with_cell(table, "trim", 9, 8.0), "lcb", count + 5, shifted[count + 5] + 3)
    found = [place for place in places(audit_table(HYDROSTATICS, table)) if place[2] == "error"]
    assert found == [(11, "trim", "error"), (count + 7, "lcb", "error")]


def test_a_wrong_letter_is_named_as_one():
    table = with_column(with_column(TANKER, "lcb", lambda x: Directed(x - 120)), "lcf", lambda x: Directed(x - 120))
    right = table.numbers["lcb"][9]
    audit = audit_table(HYDROSTATICS, with_cell(table, "lcb", 9, Directed(-right)))
    assert f"{right:.2f} A does not fit" in audit.findings[0].message
    assert audit.findings[0].message.endswith(f"likely {right:.2f} F")
    assert isinstance(audit.repaired.numbers["lcb"][9], Directed)


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("lcf", lambda x: -x, "opposite signs"),
        ("lcf", lambda x: x - 120, "origins are about 120 m apart"),
        ("lcf", lambda x: 120 - x, "both origin and direction"),
        ("tpc", lambda tpc: tpc * 2.5, "tons per inch"),
        ("tpc", lambda tpc: tpc * 100, "tonnes per metre"),
        ("kb", lambda kb: kb * 3.2808, "above the waterline"),
        ("km", lambda km: km / 10, "BM or GM"),
    ],
)
def test_a_whole_column_at_fault_is_named_and_not_repaired(name, change, words):
    audit = audit_table(HYDROSTATICS, with_column(TANKER, name, lambda cell: round(change(cell), 2)))
    errors = [finding for finding in audit.remaining if finding.severity == "error"]
    assert [(finding.line, finding.column) for finding in errors] == [(1, name)]
    assert words in errors[0].message
    assert audit.changes == ()


def test_three_rows_are_still_checked_against_their_tpc(tmp_path):
    audit = read(tmp_path, HYDROSTATICS, "draft,displacement,tpc\n3.4,4000,15\n3.5,4150,15\n3.6,4300,15\n3.7,4540,15\n")
    assert places(audit) == [(5, "displacement", "error")]
    assert "where the TPC gives 150" in audit.findings[0].message


def test_scanned_cells_are_read_only_if_they_then_fit(tmp_path):
    rows = [f"{2 + row / 10:.2f},{4000 + 200 * row},{30 - row / 4:.2f}" for row in range(12)]
    rows[3], rows[5], rows[7] = "2 30,4600,29 25", "2.50,5/00,28.75", "2.70,5400,23 25"
    audit = read(tmp_path, HYDROSTATICS, "\n".join(["draft,displacement,mtc", *rows]))
    assert {(each.line, each.column): each.suggestion for each in audit.findings} == {
        (5, "draft"): 2.3,
        (5, "mtc"): 29.25,
        (7, "displacement"): 5000,
        (9, "mtc"): 28.25,
    }
    assert len(audit.changes) == 4
    assert (audit.repaired.flaws, audit.remaining) == ((), ())


def test_an_unreadable_cell_with_no_neighbours_stays_an_error(tmp_path):
    audit = read(tmp_path, HYDROSTATICS, "draft,displacement\n2.0,4000\n2.1,4x!0\n2.2,4400\n")
    assert [(each.line, each.severity, each.suggestion) for each in audit.remaining] == [(3, "error", None)]
    assert [flaw.row for flaw in audit.repaired.flaws] == [1]


@pytest.mark.parametrize(
    ("layout", "table", "heading", "name"),
    [
        (CROSS_CURVES, cross_curves("Wigley hull", 40), 30.0, "heel 30"),
        (SOUNDINGS, soundings("double bottom with a hopper", 0.1), -1.0, "trim -1"),
        (BONJEAN, bonjean("Wigley hull", 0.25), 45.0, "station 45"),
    ],
)
def test_columns_headed_by_a_number(layout, table, heading, name):
    right = table.series[heading][12]
    audit = audit_table(layout, with_cell(table, heading, 12, right + 2))
    assert places(audit) == [(14, name, "error")]
    assert audit.repaired.series[heading][12] == pytest.approx(right, abs=0.011)


def test_a_volume_that_falls_in_a_short_table(tmp_path):
    audit = read(tmp_path, SOUNDINGS, "ullage,volume\n0,90\n1,60\n2,70\n3,0\n")
    assert places(audit) == [(3, "volume", "error")]


def test_a_volume_that_wavers_at_the_top_is_held(tmp_path):
    audit = read(tmp_path, SOUNDINGS, "sounding,volume\n0,0\n1,900.5\n2,1800.5\n2.1,1798.2\n2.2,1799.1\n2.3,1802.5\n")
    assert places(audit) == [(5, "volume", "warning"), (6, "volume", "warning")]
    assert audit.repaired.numbers["volume"] == [0, 900.5, 1800.5, 1800.5, 1800.5, 1802.5]


def test_a_key_off_an_even_spacing_is_doubted_but_an_added_row_is_not():
    table = cross_curves("tanker with a transom", 12)
    right = table.numbers["displacement"][1]
    audit = audit_table(CROSS_CURVES, with_cell(table, "displacement", 1, right + 4000))
    assert [each.suggestion for each in audit.findings if each.line == 3] == [pytest.approx(right, abs=0.2)]
    assert audit_table(HYDROSTATICS, with_rows(TANKER, sorted([*range(0, 56, 4), 21]))).findings == ()


def test_port_and_starboard(tmp_path):
    text = """id,group,density,capacity,lcg,tcg,vcg,inertia,bottom,top
DB1P,ballast,1.025,245.5,157.12,5.15,0.91,448,0,1.8
DB1S,ballast,1.025,245.5,157.12,-5.15,0.91,448,0,1.8
DB2P,ballast,1.025,607.7,132.91,7.49,1.24,2680,0,1.8
DB2S,ballast,1.025,607.7,132.91,7.49,1.24,2680,0,1.8
DB3P,ballast,1.025,607.7,104.11,7.49,1.24,2680,0,1.8
DB3S,ballast,1.025,670.7,104.11,-7.49,1.24,2680,0,1.8
FO1P,fuel-oil,0.95,433.9,23.89,9.91,12.56,353,6.2,17.5
FO1S,fuel-oil,0.95,343.4,24.07,-10.62,12.31,210,6.2,17.5
FPT,ballast,1.25,1874.3,179.02,0,93.0,3769,0,17.5
"""
    audit = read(tmp_path, TANKS, text)
    assert {(each.line, each.column, each.severity, each.suggestion) for each in audit.findings} == {
        (5, "tcg", "error", -7.49),
        (7, "capacity", "warning", 607.7),
        (10, "density", "warning", None),
        (10, "vcg", "warning", 8.75),
    }
    assert audit.changes == ()


def test_an_unusual_density_is_told_once_for_its_group(tmp_path):
    rows = "".join(f"T{number},fuel-oil,{density}\n" for number, density in enumerate((0.95, 1.05, 1.05, 1.05)))
    [finding] = read(tmp_path, TANKS, "id,group,density\n" + rows).findings
    assert (finding.line, "here and in 2 more tanks" in finding.message) == (3, True)


def test_a_waterline_that_jumps_and_comes_back_is_no_error():
    lengths = [240.0 - 2 * (row == 20) for row in range(len(TANKER.lines))]
    audit = audit_table(HYDROSTATICS, replace(TANKER, numbers={**TANKER.numbers, "lwl": lengths}))
    assert (places(audit), audit.changes) == ([(22, "lwl", "warning")], ())


def test_a_flaw_in_a_sliver_of_a_section_is_no_error():
    table = bonjean("container ship", 0.5)
    stern = min(table.series)
    audit = audit_table(BONJEAN, with_cell(table, stern, 10, round(table.series[stern][10] + 0.25, 2)))
    assert places(audit) == [(12, "station 14", "warning")]
