"""A workbook gives the figures that a person sees in it, or a refusal that names the cell."""

import re
from pathlib import Path
from zipfile import ZipFile

import pytest
import yaml
from xlsxwriter import Workbook

import loadcalc
from loadcalc.audit.ship import audit_ship
from loadcalc.files.tables.layouts.booklet import BONJEAN, CROSS_CURVES, HYDROSTATICS, TANKS
from loadcalc.files.tables.layouts.rules import LIMIT_CURVE
from loadcalc.files.tables.read import grids_of, read_table
from loadcalc.files.tables.workbooks.formats import shown_number
from loadcalc.importing.booklet import import_file
from loadcalc.model.errors import InputError
from tests import barge

HEADINGS = ["id", "group", "capacity", "lcg", "tcg", "vcg", "inertia"]
ROWS = [HEADINGS, ["DB1P", "ballast", 400, 50, -5, 1, 1666.7], ["DB1S", "ballast", 400, 50, 5, 1, 1666.7]]


@pytest.fixture
def book(tmp_path):
    """Saves rows as a workbook, after `change(sheet, workbook)`."""

    def save(change=None, rows=ROWS):
        with Workbook(tmp_path / "tanks.xlsx") as workbook:
            sheet = workbook.add_worksheet("Table")
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
            if change:
                change(sheet, workbook)
        return tmp_path / "tanks.xlsx"

    return save


def rewritten(path, old, new):
    with ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert any(old in text for text in parts.values())
    with ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text.replace(old, new))
    return path


def formatted(address, value, code):
    return lambda sheet, workbook: sheet.write(address, value, workbook.add_format({"num_format": code}))


def raised(address, text, mark):
    return lambda sheet, workbook: sheet.write_rich_string(address, text, workbook.add_format({"font_script": 1}), mark)


def hidden_column(letters):
    return lambda sheet, _: sheet.set_column(f"{letters}:{letters}", None, None, {"hidden": True})


def hidden_row(line):
    return lambda sheet, _: sheet.set_row(line - 1, None, None, {"hidden": True})


def warnings(table):
    return " ".join(map(str, table.warnings))


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        (lambda sheet, _: sheet.write("G2", "=20*10^3/12"), "G2 .* result is not stored; open .* save"),
        (lambda sheet, _: sheet.write_formula("E3", "=-E2", None, ""), "E3 .* result is not stored"),
        (lambda sheet, _: sheet.write("B3", "=B2"), "B3 .* result is not stored"),
        (lambda sheet, _: sheet.write("E1", "=Z1"), "heading .* E1 .* result is not stored"),
        (lambda sheet, _: sheet.write_formula("E3", "=-#REF!", None, "#REF!"), '"#REF!" in cell E3 .* error'),
        (lambda sheet, _: sheet.write_formula("B3", "=NA()", None, "#N/A"), "B3 .* error"),
        (lambda sheet, _: sheet.write_row("A3", ["=A2"] * 7), "A3 .* result is not stored"),
        (raised("C2", "400", "1"), '"400¹" in cell C2 .* footnote'),
        (raised("D2", "50", "a"), "D2 .* footnote"),
        (lambda sheet, _: sheet.write("C2", "400*"), "C2 .* footnote"),
        (formatted("E2", -5, "0.0;0.0"), "E2 .* without its minus sign"),
        (formatted("E2", -5, ";;;"), 'E2 .* shown as ""'),
        (formatted("E2", -5, '0.0" ПБ";0.0" ЛБ"'), '"5 ЛБ" in cell E2'),
        (formatted("C2", 400, "d-mmm"), "C2 .* is a date"),
    ],
)
def test_a_cell_that_gives_no_figure_is_named(book, change, refusal):
    path = book(change)
    with pytest.raises(InputError, match=refusal):
        read_table(path, TANKS)
    try:
        told = import_file(path, "tanks").account.unread
    except InputError as error:
        told = error.problems
    assert re.search(refusal, " ".join(map(str, told)))


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_each_format_shows_the_same(ending):
    """XlsxWriter wrote seen.xlsx, and LibreOffice saved it as the others.

    "Tanks" has a merged group, a hidden row and column, a formula, and formats that show a side, centimetres,
    thousands, a percentage and brackets. "Tanks old" is hidden. "Faults" has a faulty cell in each row.
    """
    path = Path(__file__).with_name(f"seen.{ending}")
    table = read_table(path, TANKS)
    assert table.texts == {"id": ["DB1P", "DB1S"], "group": ["ballast", "ballast"]}
    assert table.numbers == {
        "capacity": [400.125, 400], "lcg": [50, -50], "tcg": [-5.125, 5.125], "vcg": [1.5, 1],
        "permeability": [0.98, 0.98],
    }  # fmt: skip
    assert "hides row 4 and column F" in warnings(table)
    with pytest.raises(InputError, match=r"(?s)C2 .* error.*B3 .* footnote.*C4 .* format.*B5 .* date"):
        read_table(path, HYDROSTATICS)


@pytest.mark.parametrize(("layout", "text"), [(CROSS_CURVES, "draft,3¹,10\n1,2,3"), (TANKS, "id,lcg,I¹ (m⁴)\nA,2,3")])
def test_a_footnote_mark_on_a_heading(write, layout, text):
    with pytest.raises(InputError, match=r"heading .* has a footnote mark"):
        read_table(write(text, "a.csv"), layout)


def test_a_limit_under_a_wrong_unit_is_not_dropped(write):
    with pytest.raises(InputError, match="not known for max_kg"):
        read_table(write("draft,max_kg,min_gm\nm,kg,m\n5,8,1\n"), LIMIT_CURVE)


def test_commas_among_semicolons_are_not_taken_for_thousands_in_silence(write):
    rows = "".join(f"{draft}.5;{draft},125;{draft},435\n" for draft in range(1, 5))
    assert "is read as 1125, but may be 1.125" in warnings(read_table(write(f"draft;0;25\n{rows}"), BONJEAN))
    table = read_table(write(f"draft;0;25\n{rows.replace('.', ',')}"), BONJEAN)
    assert (table.series[0][0], table.warnings) == (1.125, ())


def test_a_formula_with_its_result_is_read(book):
    path = book(lambda sheet, _: sheet.write_formula("E3", "=-E2", None, 5))
    assert read_table(path, TANKS).numbers["tcg"] == [-5, 5]
    path = rewritten(book(lambda sheet, _: sheet.write("E3", "=E2+5")), ' fullCalcOnLoad="1"', "")
    assert read_table(path, TANKS).numbers["tcg"] == [-5, 0]
    with pytest.raises(InputError, match="E3"):
        read_table(rewritten(path, "<f>E2+5</f><v>0</v>", "<f>E2+5</f><v/>"), TANKS)


def test_an_error_in_a_column_that_is_not_used_does_no_harm(book):
    path = book(lambda sheet, _: sheet.write_formula("H2", "=1/0", None, "#DIV/0!"), [[*HEADINGS, "Paint"], *ROWS[1:]])
    assert read_table(path, TANKS).numbers["capacity"] == [400, 400]


def test_sides_that_are_formulas_without_results(book):
    rows = [["id", "capacity", "tcg", "P/S"], ["DB1P", 400, 5, "=RIGHT(A2)"], ["DB1S", 400, 5, "=RIGHT(A3)"]]
    with pytest.raises(InputError, match="D2"):
        read_table(book(rows=rows), TANKS)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (5, '0.00" P"', "5 P"),
        (-5, r"0.00\ \P;0.00\ \S", "5 S"),
        (-5, '[Blue]0.0"S";[Red]0.0"P"', "5 P"),
        (-5, '[<0]"P "0.0;[>0]"S "0.0;"CL"', "P5"),
        (0, '0.0" S";0.0" P";"CL"', "0"),
        (-5, "0.0;[Red]0.0", "-5"),
        (-5, "#,##0.00_);(#,##0.00)", "-5"),
        (5, "-0.0;+0.0", "-5"),
        (-5, "-0.0;+0.0", "5"),
        (-5, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', "-5"),
        (1.23456, "0.0", "1.23456"),
        (1.5, "0.00E+00", "1.5"),
        (11203000, "#,##0,", "11203"),
        (7, '"WB"0', "WB7"),
        (30, '0"°"', "30°"),
        (2.5, "General", "2.5"),
        (2.5, "@", "2.5"),
    ],
)
def test_number_formats(value, code, text):
    shown = shown_number(value, code)
    assert (shown.text, shown.fault) == (text, "")


def test_a_side_or_a_unit_that_only_the_format_shows(book):
    def change(sheet, workbook):
        formatted("E2", 5.125, '0.000" P";0.000" S"')(sheet, workbook)
        formatted("E3", -5.125, '0.000" P";0.000" S"')(sheet, workbook)
        formatted("F2", 150, '0" cm"')(sheet, workbook)
        formatted("C2", 400.125, '0" кубометров"')(sheet, workbook)
        formatted("H2", 0.98, "0%")(sheet, workbook)

    numbers = read_table(book(change, [[*HEADINGS, "permeability"], *ROWS[1:]]), TANKS).numbers
    assert (numbers["tcg"], numbers["vcg"], numbers["capacity"]) == ([-5.125, 5.125], [1.5, 1], [400.125, 400])
    assert numbers["permeability"] == [0.98, None]


def test_a_raised_power_in_a_heading_is_its_unit(book):
    table = read_table(book(raised("G1", "inertia ft", "4")), TANKS)
    assert table.numbers["inertia"][0] == pytest.approx(1666.7 * 0.3048**4)


def test_a_merged_cell_holds_for_each_of_its_rows_but_a_heading_only_once(book):
    def change(sheet, workbook):
        for cells, value in (("A1:A2", "id"), ("B1:B2", "group"), ("B3:B4", "ballast"), ("G3:G4", 1666.7)):
            sheet.merge_range(cells, value, workbook.add_format())
        sheet.write("G4", 1)  # under the merged cell, where nobody sees it

    table = read_table(book(change, [HEADINGS, ["", "", "m3", "m", "m", "m", "m4"], *ROWS[1:]]), TANKS)
    assert (table.texts["group"], table.numbers["inertia"]) == (["ballast"] * 2, [1666.7] * 2)


def test_a_title_merged_over_the_heels(book):
    def change(sheet, workbook):
        sheet.merge_range("A1:A2", "Draft", workbook.add_format())
        sheet.merge_range("B1:C1", "KN (m)", workbook.add_format())

    assert read_table(book(change, [[], ["", 10, 20], [2, 1, 2]]), CROSS_CURVES).series == {10: [1], 20: [2]}


def test_a_hidden_sheet_is_read_only_when_named_or_alone(book):
    def change(_, workbook):
        old = workbook.add_worksheet("Hydrostatics old")
        old.write_row(0, 0, ["draft", "displacement", "km", "tpc"])
        old.write_row(1, 0, [2, 4100, 18, 20.5])
        old.hide()

    path = book(change, [["draft", "displacement", "km"], [2, 4100, 17.5]])
    table = read_table(path, HYDROSTATICS)
    assert (table.numbers["km"], table.warnings) == ([17.5], ())
    assert import_file(path, "hydrostatics").table.entries[0].number("km") == 17.5
    assert import_file(path, "hydrostatics", sheet="hydrostatics old").table.entries[0].number("km") == 18
    table = read_table(book(change, [["Cover"]]), HYDROSTATICS)
    assert table.numbers["km"] == [18] and 'hidden sheet "Hydrostatics old" is read' in warnings(table)


def test_a_hidden_column_gives_way_to_a_visible_one(book):
    table = read_table(book(hidden_column("B"), [["draft", "km", "KMT"], [2, 18, 17.5]]), HYDROSTATICS)
    assert table.numbers["km"] == [17.5] and "hides column B; the hidden cells are left out" in warnings(table)


def test_the_only_inertias_are_not_lost_with_their_column(book):
    table = read_table(book(hidden_column("G")), TANKS)
    assert table.numbers["inertia"] == [1666.7] * 2 and re.search("column G, .* are read", warnings(table))


def test_hidden_rows(book):
    table = read_table(book(hidden_row(3), [["draft", "km"], [2, 17], [3, 99], [4, 10]]), HYDROSTATICS)
    assert table.numbers["km"] == [17, 10] and "hides row 3" in warnings(table)
    assert read_table(book(hidden_row(4), [*ROWS, ["DB1S", "", 9]]), TANKS).numbers["capacity"] == [400, 400]
    filtered = read_table(book(hidden_row(2)), TANKS)
    assert filtered.texts["id"] == ["DB1P", "DB1S"] and "hides row 2" in warnings(filtered)


def test_thousands_typed_as_text_draw_a_warning_from_each_command(book, tmp_path):
    path = book(lambda sheet, _: sheet.write_column("G2", ["13.333", "13.333"]))
    (tmp_path / "ship.yaml").write_text(yaml.safe_dump(barge.ship(tanks={"file": path.name})), encoding="utf-8")
    told = [
        loadcalc.load_ship(tmp_path).warnings,
        [each.message for each in audit_ship(tmp_path / "ship.yaml").findings],
        import_file(path, "tanks").account.notes,
    ]
    for messages in told:
        assert re.search(r"G2 .* may be 13\.333 or 13333.* G3", " ".join(map(str, messages)))


@pytest.mark.parametrize("form", ["table", "json", "csv"])
def test_ship_check_names_the_cell(book, cli, write, form):
    rows = [[*HEADINGS, "Paint"], [*ROWS[1], "red"], [*ROWS[2][:4], "=-E2", 1, 1666.7, "red"]]
    run = cli("ship", "check", write(barge.ship(tanks={"file": book(rows=rows).name}), "ship.yaml"), "--format", form)
    assert run.code == 1 and "E3" in run.out and not re.search(r"\bnan\b", run.out)


def test_a_workbook_that_is_all_text_draws_no_warning(book):
    table = read_table(book(rows=[["draft", "displacement"], ["2", "13.333"]]), HYDROSTATICS)
    assert (table.numbers["displacement"], table.warnings) == ([13.333], ())


def test_a_line_break_in_a_heading(book):
    assert read_table(book(lambda sheet, _: sheet.write("E1", "tcg\r\n(m)")), TANKS).numbers["tcg"] == [-5, 5]


def test_a_blank_cell_does_not_count_however_far_out(book):
    assert read_table(book(lambda sheet, _: sheet.write("XFD1048576", " ")), TANKS).lines == [2, 3]
    with pytest.raises(InputError, match=r'1,000 columns \(cell XFD2 of sheet "Table"\)'):
        read_table(book(lambda sheet, _: sheet.write("XFD2", "x")), TANKS)


def test_the_limit_of_cells_is_for_all_sheets_together(book):
    def change(_, workbook):
        for sheet in [workbook.add_worksheet() for _ in range(40)]:
            sheet.write("A1", "x")
            sheet.write("ALL1999", "y")

    with pytest.raises(InputError, match=r"2,000,000 cells \(cell ALL1999"):
        grids_of(book(change))


@pytest.mark.parametrize("blank", [",", ',""', ";"])
@pytest.mark.parametrize("count", [1017, 16377])
def test_empty_columns_at_the_end_of_a_csv_file(tmp_path, blank, count):
    rows = [*ROWS, ["FW", "fresh-water", 36, 50, 0, 8, ""]]
    text = "".join(blank[0].join(map(str, row)) + blank * count + "\n" for row in rows)
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    assert read_table(tmp_path / "a.csv", TANKS).numbers["inertia"] == [1666.7, 1666.7, None]


def test_a_csv_file_that_is_too_wide_is_told_the_limit(tmp_path):
    (tmp_path / "a.csv").write_text("draft,km" + ",x" * 1000 + "\n1,2" + ",3" * 1000, encoding="utf-8")
    with pytest.raises(InputError, match=r"1,000 columns \(it has 1,002\)"):
        read_table(tmp_path / "a.csv", HYDROSTATICS)
