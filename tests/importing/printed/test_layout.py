"""Tables as other yards print them. What is read must equal what was printed."""

import pytest
from reportlab.pdfgen.canvas import Canvas

from loadcalc.importing.formats.sources import pages_of


def rows_in(path):
    return [row.cells for page in pages_of(path) for row in page.rows]


def figures(table, *keys):
    return [[entry.number(key) for key in keys or table.keys] for entry in table.entries]


@pytest.mark.parametrize(
    "style",
    [
        {"heads": "left"},
        {"heads": "centre", "font": "Times-Roman", "width": 90},
        {"font": "Courier"},
        {"rotate": 90, "turn": 90},
        {"rotate": 270},
        {"turn": 180},
        {"turn": 270},
        {"scatter": True},
        {"scatter": True, "font": "Courier", "turn": 90},
        {"stamp": True},
    ],
    ids=str,
)
def test_a_table_over_three_pages(found, printed, coaster, style):
    level, trimmed = coaster(0)[1:], coaster(1)[1:]
    top = [{60: "A2010044", 700: "2012-05-08"}, {60: "Model yard", 700: "15:38"}, ""]
    heads = [["T", "DISP", "LCB", "LCF", "VCB", "KMT", "TPC", "MCT"], ["m", "t", "m", "m", "m", "m", "t/cm", "tm/cm"]]
    pages = [
        [*top, "Hydrostatics for Trim = 0 m", "-" * 80, *heads, "-" * 80, *level[:5], "", *level[5:-1]],
        [*top, level[-1], "", "", "Trim 1 m by stern", *heads, *trimmed[:4]],
        [*top, *trimmed[4:]],
    ]
    (imported,) = found(printed(*pages, **style)).imported
    assert not imported.account.unread
    assert figures(imported.table, "draft", "displacement", "lcb", "lcf", "kb", "km", "tpc", "mtc") == level + trimmed
    assert [each.cells["trim"] for each in imported.table.entries] == ["0.00"] * len(level) + ["1.00 A"] * len(trimmed)


def test_one_space_between_the_columns_of_a_fixed_width_font(printed):
    lines = [
        "Name         Frame Volume   LCG   TCG",
        "Fore peak 1    120  874.3 98.10",
        "DB 2 port       95 1204.0 71.00 -4.20",
        "DB 2 stbd       95  204.0 71.00  4.20",
        "Aft peak         4  101.5  2.30",
    ]
    assert rows_in(printed(lines, font="Courier")) == [
        ["Name", "Frame", "Volume", "LCG", "TCG"],
        ["Fore peak 1", "120", "874.3", "98.10", ""],
        ["DB 2 port", "95", "1204.0", "71.00", "-4.20"],
        ["DB 2 stbd", "95", "204.0", "71.00", "4.20"],
        ["Aft peak", "4", "101.5", "2.30", ""],
    ]


def test_rules_that_are_typed(printed):
    lines = ["+-----+------+", "|Draft|Displ.|", "+-----+------+", "|    2|   950|", "|    3|  1480|"]
    assert rows_in(printed(lines, font="Courier")) == [["Draft", "Displ."], ["2", "950"], ["3", "1480"]]


@pytest.mark.parametrize("font", ["Helvetica", "Courier"])
def test_spaces_inside_a_cell(printed, font):
    rows = [["2,00", "9 870,5", "1,25 F"], ["2,50", "11 203,5", "0,80 F"], ["3,00", "12 950,0", "0,10 A"]]
    table = [["Draft", "Displ.", "LCB"], *rows]
    assert rows_in(printed(table, font=font, heads="centre")) == table


def test_a_sign_that_stands_apart(printed):
    lines = ["Draft     LCB", " 2.00  -  1.25", " 2.50  -  0.40", " 3.00     0.30"]
    assert [row[1] for row in rows_in(printed(lines, font="Courier"))] == ["LCB", "-1.25", "-0.40", "0.30"]


@pytest.mark.parametrize("heads", ["centre", "right"])
def test_a_column_that_is_blank_on_a_whole_page(printed, heads):
    table = [["Name", "Capacity", "LCG", "TCG", "VCG"], ["FPT", 874.3, 98.1, "", 5.2], ["APT", 101.5, 2.3, "", 7.9]]
    more = [["FW", 55.0, 6.0, "", 8.8]]
    assert rows_in(printed(table, more, heads=heads)) == [list(map(str, row)) for row in table + more]


def test_a_heading_over_a_group_of_columns(found, printed):
    rows = [
        [10.0, 900.0, 8000.0, 7000.0, 1100.0, 9500.0, 8500.0],
        [50.0, 950.0, 9000.0, 8000.0, 1200.0, 9900.0, 9100.0],
    ]
    heads = [{200: "Sea", 386: "Harbour"}, ["x", *["Shear", "Hogging", "Sagging"] * 2]]
    (imported,) = found(printed(["Permissible limits", "", *heads, *rows], heads="centre")).imported
    keys = [f"{name}_{place}" for place in ("sea", "harbour") for name in ("shear", "hog", "sag")]
    assert figures(imported.table, "x", *keys) == rows


def test_trims_under_their_sides(found, printed):
    rows = [[level, *(100.0 * level + 2 * step for step in (2, 1, -1, -2, -3, -4))] for level in (1.0, 2.0, 3.0, 4.0)]
    heads = [{175: "Trim by head", 360: "Trim by stern"}, ["Sounding", "1.0", "0.5", "0.5", "1.0", "1.5", "2.0"]]
    (tank,) = found(printed(["Tank: DB1", "", *heads, *rows])).imported[0].sounded
    assert tank.table.as_csv().splitlines()[0] == "sounding,1 F,0.5 F,0.5 A,1 A,1.5 A,2 A"
    assert figures(tank.table) == rows


@pytest.mark.parametrize("above", [[], [{220: "Angle of heel (deg)"}]])
def test_headings_that_are_numbers(found, printed, levers, above):
    heads = list(map(str, levers[0]))
    (imported,) = found(printed(["Cross curves, KN", "", *above, heads, ["(m)"], *levers[1:]])).imported
    assert (imported.table.keys, figures(imported.table)) == (["draft", 10, 20, 30, 40], levers[1:])


def test_tanks_side_by_side(found, printed):
    rows = [[0.0, 0.0, 0.0, 0.0], [1.0, 40.0, 1.0, 55.0], [2.0, 85.0, 2.0, 115.0], ["", "", 3.0, 180.0]]
    page = [{100: "Tank: DB1", 225: "Tank: DB2"}, ["Sounding", "Volume"] * 2, ["m", "m³"] * 2, *rows]
    tanks = found(printed(page)).imported[0].sounded
    assert {tank.id: figures(tank.table, "volume")[-1] for tank in tanks} == {"DB1": [85], "DB2": [180]}


def test_the_last_row_of_a_list_is_no_heading_of_the_next_table(printed, levers):
    masses = [["Item", "Aft", "Fore", "Mass"], ["Hull", 0.0, 99.0, 900.0], ["Machinery", 8.25, 27.0, 175.5]]
    assert ["Machinery", "8.25", "27.0", "175.5"] in rows_in(printed([*masses, "KN", *levers]))


def test_a_name_on_two_lines(printed):
    table = [["Name", "Capacity", "LCG"], ["Fore", 874.3, 98.1], ["peak"], ["Aft", 101.5, 2.3], ["peak"]]
    assert [row[0] for row in rows_in(printed(table))] == ["Name", "Fore peak", "Aft peak"]


def test_a_figure_between_two_columns_is_queried(found, printed, coaster):
    heads, *rows = coaster()
    page = [heads, *rows[:4], {90: str(rows[4][0]), 150: str(rows[4][1]), 240: "49.90000000000"}, *rows[5:]]
    assert "49.9" in found(printed(page)).imported[0].account.unread[0].message


def test_labelled_lines_above_a_table_are_its_title(found, printed):
    page = """Compartment ident: R2.01
Contents         : Water Ballast
Aft end at frame      120
Fore end at frame     140
--------------------------
   H  Tr=-1   Tr=0   Tr=1
  cm     m3     m3     m3
--------------------------
   0    4.1    1.0    0.0
  50   54.1   51.0   48.0
 100  104.1  101.0   98.0"""
    (tank,) = found(printed(page.split("\n"), font="Courier")).imported[0].sounded
    assert (tank.id, figures(tank.table)[-1]) == ("R2.01", [1, 104.1, 101, 98])


def test_a_list_with_three_lines_of_headings_and_a_title_below_them(found, printed):
    page = """                   CAPACITY    CENTRE OF GRAVITY     MAX
COMPARTMENT          100%      LCG    TCG    VCG   INERTIA
                     (m3)      (m)    (m)    (m)    (m4)
WATER BALLAST TANKS   S.G.= 1.025
F.P.TK.             1234.5   180.20   0.00   8.10    900
NO.1 W.B.TK. (S)     834.5   160.20   8.00   1.10   1900
SUB TOTAL           2069.0
SLUDGE TK.            12.5"""
    table = found(printed(page.split("\n"), font="Courier")).imported[0].table
    assert figures(table, "capacity", "lcg", "tcg", "vcg", "inertia")[1:] == [
        [834.5, 160.2, 8, 1.1, 1900],
        [12.5, None, None, None, None],
    ]


def test_drafts_that_are_printed_without_their_metres(printed):
    lines = ["DRAFT  DISPT", " 2.00   9000", "  .01   9048", "  .02   9096"]
    assert [row[0] for row in rows_in(printed(lines, font="Courier"))[1:]] == ["2.00", "2.01", "2.02"]


def test_an_unknown_table_under_a_known_title_is_wanted(found, printed, coaster):
    unknown = [["Aa", "Bb", "Cc"], *([1.5 * step, 7.5 - step, step % 2 + 0.5] for step in range(5))]
    (left,) = found(printed(coaster(), ["Cross curves", "", *unknown])).left
    assert left.is_wanted


def test_names_that_are_centred_on_their_rows(printed):
    page = [
        ["Id", "Name", "Capacity", "LCG"],
        "",
        "",
        ["", "Cargo oil 1"],
        ["C1", "", 874.3, 98.1],
        ["", "port"],
        "",
        "",
    ]
    page += [["", "Water"], "", ["W3", "ballast 3", 101.5, 2.3], "", ["", "starboard"]]
    assert rows_in(printed(page, pitch=5))[1:] == [
        ["C1", "Cargo oil 1 port", "874.3", "98.1"],
        ["W3", "Water ballast 3 starboard", "101.5", "2.3"],
    ]


def test_one_word_at_the_foot_is_no_tank(found, printed):
    page = [["Name", "Capacity", "LCG"], ["FPT", 874.3, 98.1], ["APT", 101.5, 2.3], *[""] * 9, "Confidential"]
    assert [each.cells["id"] for each in found(printed(page)).imported[0].table.entries] == ["FPT", "APT"]


def test_a_title_in_two_parts_is_no_heading(found, printed):
    page = [["Tank", "WB1P"], ["Sounding", "Volume", "VCG"], [0.0, 0.0, 0.0], [1.0, 40.0, 0.5], [2.0, 80.0, 1.0]]
    assert found(printed(page)).imported[0].sounded[0].id == "WB1P"


def test_a_whole_number_at_the_end_of_a_list_is_no_page_number(printed):
    table = [["Name", "Capacity"], *([f"Tank {letter}", "120"] for letter in "ABC")]
    assert rows_in(printed(table, width=250)) == table


@pytest.mark.parametrize("turn", [90, -90])
def test_headings_that_are_printed_sideways(tmp_path, coaster, turn):
    canvas, rows = Canvas(str(tmp_path / "a.pdf")), [list(map(str, row[:4])) for row in coaster()[1:]]
    for across, heading in enumerate(["Draft", "Displacement", "LCB", "LCF"]):
        for down, row in enumerate(rows):
            canvas.drawRightString(100 + 60 * across, 680 - 15 * down, row[across])
        canvas.saveState()
        canvas.translate(85 + 60 * across, 735)
        canvas.rotate(turn)
        canvas.drawCentredString(0, 0, heading)
        canvas.drawCentredString(0, -13, "(t)" if across == 1 else "(m)")
        canvas.restoreState()
    canvas.save()
    assert rows_in(tmp_path / "a.pdf") == [["Draft (m)", "Displacement (t)", "LCB (m)", "LCF (m)"], *rows]
