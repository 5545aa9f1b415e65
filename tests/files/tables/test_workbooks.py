from datetime import date
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from xlsxwriter import Workbook

from loadcalc.files.tables.layouts.booklet import CROSS_CURVES, HYDROSTATICS
from loadcalc.files.tables.read import read_table
from loadcalc.model.errors import InputError

ROWS = [["MV Example"], [], ["Draft", "DISP"], ["m", "t"], [2.5, 11.203], [0.1 + 0.2, 1500]]


def xlsx(path, corner=(0, 0), **sheets):
    with Workbook(path, {"default_date_format": "d-mmm"}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(corner[0] + at, corner[1], row)
    return path


def ods(path, rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="A">'
            f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return path


def test_stored_numbers_are_exact_and_lines_are_the_sheet_s(tmp_path):
    table = read_table(xlsx(tmp_path / "a.xlsx", (2, 1), Cover=[["Booklet"]], Sheet2=ROWS), HYDROSTATICS)
    assert table.numbers == {"draft": [2.5, 0.3], "displacement": [11.203, 1500]}
    assert table.lines == [7, 8]


def test_an_xls_workbook():
    """LibreOffice saved it in the Excel 97 format: a title, headings, units, and a displacement as a formula."""
    table = read_table(Path(__file__).with_name("barge.xls"), HYDROSTATICS)
    assert table.numbers == {"draft": [2.5, 3], "displacement": [5125, 6150], "lcb": [-1.25, 0.5]}
    assert table.lines == [5, 6]


def test_a_stored_number_stays_decimal_among_typed_commas(tmp_path):
    rows = [["draft", "displacement"], ["1,5", 11.203], ["2,5", 12.001], ["3,5", 13.002]]
    assert read_table(xlsx(tmp_path / "a.xlsx", A=rows), HYDROSTATICS).numbers["displacement"][0] == 11.203


def test_each_kind_finds_its_own_sheet(tmp_path):
    hydrostatics = [["draft", "displacement", "km", "tpc"], [1, 100, 5, 1]]
    path = xlsx(tmp_path / "a.xlsx", One=hydrostatics, Two=[["draft", "displacement", 10, 20], [1, 100, 1, 2]])
    assert read_table(path, HYDROSTATICS).numbers["km"] == [5]
    assert read_table(path, CROSS_CURVES).series == {10: [1], 20: [2]}


def test_two_likely_sheets_are_queried_unless_one_is_named(tmp_path):
    with pytest.raises(InputError, match='"Even", "Trimmed" could each be'):
        read_table(xlsx(tmp_path / "a.xlsx", Even=ROWS, Trimmed=ROWS), HYDROSTATICS)
    table = read_table(xlsx(tmp_path / "a.xlsx", Old=ROWS, Hydrostatics=ROWS[:-1]), HYDROSTATICS)
    assert table.numbers["draft"] == [2.5]


def test_a_number_turned_into_a_date_is_named(tmp_path):
    with pytest.raises(InputError, match="is a date"):
        read_table(xlsx(tmp_path / "a.xlsx", A=[*ROWS, [date(2024, 5, 2), 1]]), HYDROSTATICS)


def test_text_with_a_workbook_s_name(tmp_path):
    (tmp_path / "a.xls").write_text("draft\tkm\n1\t2\n", encoding="utf-8")
    assert read_table(tmp_path / "a.xls", HYDROSTATICS).numbers == {"draft": [1], "km": [2]}


def test_open_document(tmp_path):
    head = '<table:table-cell office:value-type="string"><text:p>draft</text:p></table:table-cell>'
    cell = '<table:table-cell office:value-type="float" office:value="2.5"/>'
    blank = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>'
    rows = f"<table:table-row>{head}</table:table-row><table:table-row>{cell}</table:table-row>{blank}"
    assert read_table(ods(tmp_path / "a.ods", rows), HYDROSTATICS).numbers == {"draft": [2.5]}
    repeated = f'<table:table-row table:number-rows-repeated="999999999">{cell}</table:table-row>'
    with pytest.raises(InputError, match="past the limit"):
        read_table(ods(tmp_path / "a.ods", repeated), HYDROSTATICS)


def test_a_far_cell_is_refused_before_it_fills_the_memory(tmp_path):
    with Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", "draft")
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="past the limit"):
        read_table(tmp_path / "a.xlsx", HYDROSTATICS)


def test_an_archive_that_unpacks_too_far(tmp_path):
    with ZipFile(tmp_path / "a.xlsx", "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(51_000_000))
    with pytest.raises(InputError, match="unpacked workbook is past the limit"):
        read_table(tmp_path / "a.xlsx", HYDROSTATICS)


@pytest.mark.parametrize("start", [b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"])
def test_a_damaged_workbook(tmp_path, start):
    (tmp_path / "a.xls").write_bytes(start + bytes(600))
    with pytest.raises(InputError, match="damaged"):
        read_table(tmp_path / "a.xls", HYDROSTATICS)
