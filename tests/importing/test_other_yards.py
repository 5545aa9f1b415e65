"""Papers in which a unit, a side or an axis is given somewhere other than a column's heading."""

import json

import pytest
from reportlab.pdfgen.canvas import Canvas

from loadcalc import InputError, load_ship

SHIP = {"name": "Model", "particulars": {"lbp": 100, "breadth": 18}}
G = 9.80665


def limits(title, *headings, cells=(9000, 200000, -180000)):
    return [[title], ["x (m)", *headings], *([x, *cells] for x in (20, 40, 60))]


@pytest.mark.parametrize(
    "rows",
    [
        limits("Permissible at sea. Unit: kN, kN-m", "Shear", "Hogging", "Sagging"),
        limits("Допускаемые значения в море, кН, кНм", "Перерезывающая сила", "Перегиб", "Прогиб"),
        limits("Permissible at sea, in MN and MNm", "Shear", "Hogging", "Sagging", cells=(9, 200, -180)),
        limits("At sea", "Shear (x1000 kN)", "Hogging (10^3 kNm)", "Sagging x 10³ (kNm)", cells=(9, 200, -180)),
    ],
)
def test_limits_take_their_units_and_multiples(found, row, rows):
    read = row(found(rows), x=40)
    assert (read["shear_sea"], read["hog_sea"], abs(read["sag_sea"])) == pytest.approx(
        (9000 / G, 200000 / G, 180000 / G), abs=0.01
    )


@pytest.mark.parametrize(
    ("title", "shear", "cause"),
    [
        ("At sea", "Shear (kips)", "not known"),
        ("At sea", "Shear /1000 (kN)", "not known"),
        ("At sea, in kN (tonnes)", "Shear", 'says "kN"'),
    ],
)
def test_limits_in_a_doubtful_unit_are_refused(found, title, shear, cause):
    with pytest.raises(InputError, match=cause):
        found(limits(title, shear, "Hogging (t.m)", "Sagging (t.m)"))


FEET = [[10, 3900], [15.5, 6100], [20.5, 8400]]
RECORDS = [{"draft": draft, "displacement": mass} for draft, mass in FEET]


@pytest.mark.parametrize(
    "tree",
    [
        {"units": {"draft": "ft", "displacement": "LT"}, "ship": {"hydrostatics": RECORDS}},
        {"draft_unit": "ft", "displacementUnit": "LT", "rows": RECORDS},
        {"columns": ["draft", "displacement"], "units": ["ft", "LT"], "rows": FEET},
        {"columns": [{"name": "draft", "unit": "ft"}, {"name": "displacement", "unit": "LT"}], "rows": FEET},
    ],
)
def test_json_units_are_used(found, row, tree):
    assert row(found(json.dumps(tree)), draft=3.048)["displacement"] == pytest.approx(3900 * 1.016047, abs=0.01)


@pytest.mark.parametrize("units", ["imperial", {"length": "ft"}])
def test_json_units_for_no_one_column_are_queried(found, units):
    with pytest.raises(InputError, match="has no unit"):
        found(json.dumps({"units": units, "ship": {"hydrostatics": RECORDS}}))


def test_a_json_matrix_has_a_list_for_each_side(found, row, levers):
    tree = {"heels": levers[0][1:], "drafts": [3, 4, 5], "kn": [each[1:] for each in levers[1:4]]}
    assert row(found(json.dumps(tree)), draft=5)[30] == 5.026


@pytest.mark.parametrize("tens_down", [(0, 10, 20, 30), (30, 20, 10, 0)])
def test_tens_and_units_are_not_trims(found, tens_down):
    rows = [["Tank: WB1"], ["Sounding (cm)", *range(10)]]
    rows += [[tens, *((tens + units) / 2 for units in range(10))] for tens in tens_down]
    (tank,) = found(rows).imported[0].sounded
    assert (tank.id, tank.table.keys, tank.table.rows()[23]) == ("WB1", ["sounding", "volume"], ["0.23", "11.5"])


def test_five_even_trims_stay_trims(found):
    rows = [["Sounding (m)", 0, 1, 2, 3, 4]]
    rows += [[level, *(100 * level - 3 * trim for trim in range(5))] for level in (0.5, 1.0, 1.5, 2.0)]
    assert found(rows).imported[0].sounded[0].table.keys == ["sounding", 0, 1, 2, 3, 4]


def test_ghs_cross_curves(found, row):
    booklet = found(
        "Showing righting arms in heel at VCG = 0.00\n"
        "Displacement      Heel Angles in Degrees\n"
        " METRIC TONS    10.00s    20.00s    30.00s\n"
        "    3,907.90    2.220s    4.463s    5.886s\n"
        "    5,393.00    1.817s    3.723s    5.457s\n"
        "    6,909.00    1.610s    3.286s    5.026s\n"
    )
    assert (row(booklet, displacement=6909)[30], booklet.imported[0].table.stated["kind"]) == (5.026, "kn")


@pytest.mark.parametrize(
    ("title", "stated"),
    [
        (
            "LCB from midship, positive aft. Draft is extreme",
            {"x_origin": "midship", "x_positive": "aft", "draft": "extreme"},
        ),
        ("LCB and LCF: (-) aft, (+) forward", {"x_positive": "forward"}),
        ("LCF: aft negative, forward positive", {"x_positive": "forward"}),
        ("LCB from midship, LCF from AP", {}),
        ("Trim is positive aft", {}),
        ("LCG is measured from midship", {}),
    ],
)
def test_a_title_states_the_axes(found, coaster, title, stated):
    assert found([[title], *coaster()]).imported[0].table.stated == stated


@pytest.mark.parametrize(
    ("title", "trim"),
    [
        ("Trim: Aft 1.000/100.000, No Heel", "1.00 A"),
        ("Assiette 1.00 m sur cul", "1.00 A"),
        ("For a trim of 1.0 m by the stern", "1.00 A"),
        ("1.0 m trim by stern", "1.00 A"),
        ("Trim [cm] : 100", "1.00"),
        ("Trim (+ by stern);-1.0;m", "1.00 F"),
    ],
)
def test_a_trim_in_a_title_is_not_lost(found, coaster, title, trim):
    assert found([[title], *coaster(1)]).imported[0].table.entries[0].cells["trim"] == trim


def test_a_greatest_trim_is_not_the_tables(found, coaster):
    assert "trim" not in found([["Maximum trim 2.0 m"], *coaster()]).imported[0].table.keys


@pytest.mark.parametrize("beside", [{"trim": 1.0}, {"trim_m": 1.0}, {"state": {"trim": 1.0}}])
def test_a_trim_beside_a_json_table_is_not_lost(found, row, beside):
    assert row(found(json.dumps(beside | {"ship": {"rows": RECORDS}})), draft=10)["trim"] == 1


VOLUMES = [["Sounding (m)", "Volume"], [0, 0], [0.5, 20], [1, 40], [1.5, 60]]
BY_NUMBERS = [["Sounding (m)", -1, 0, 1], [0, 1, 0, 0], [0.5, 21, 20, 19], [1, 41, 40, 39], [1.5, 61, 60, 59]]
DRAFTS = [["Draft", "Displacement"], *FEET]
AREAS = [
    ["Draft", 0, 25, 50, 75, 100],
    *([draft, *(draft * each for each in (2, 8, 9, 8, 1))] for draft in range(1, 7)),
]


@pytest.mark.parametrize(
    ("title", "rows", "cause"),
    [
        ("Volumes in barrels", VOLUMES, "has no unit"),
        ("Capacity in cubic feet", VOLUMES, "has no unit"),
        ("Volume: US gallons", VOLUMES, "has no unit"),
        ("Inhalt in Liter", VOLUMES, "has no unit"),
        ("测深表 单位: 厘米", [["测深", "容积(m3)"], *VOLUMES[1:]], "has no unit"),
        ("Contents in tonnes", BY_NUMBERS, "speaks of tonnes"),
        ("Volume (m3) at heel angle (deg)", BY_NUMBERS, "speaks of heel"),
        ("Trim in degrees", BY_NUMBERS, "trim in degrees"),
        ("Trim: 0.5 deg", DRAFTS, "trim in degrees"),
        ("Heel: 10 deg", DRAFTS, "upright"),
        ("All x 1000", limits("Permissible at sea", "Shear", "Hogging", "Sagging"), "in full"),
        ("Flooded", limits("Permissible at sea", "Shear", "Hogging", "Sagging"), "flooded ship"),
        ("Bonjean half areas", AREAS, r"area\*2"),
        ("Fuel tanks, 98% full", [["Tank", "Volume", "LCG"], ["FO1", 98, 15], ["FO2", 49, 25]], "filling"),
    ],
)
def test_a_title_that_changes_the_meaning_is_heeded(found, title, rows, cause):
    with pytest.raises(InputError, match=cause):
        found([[title], *rows])


@pytest.mark.parametrize(
    ("title", "rows"),
    [
        ("Heel angle: 0 deg", BY_NUMBERS),
        ("Trim: 0.00 deg, Heel: 0.0", DRAFTS),
        ("Volumes in m3, weights in tonnes", BY_NUMBERS),
    ],
)
def test_a_harmless_title_passes(found, title, rows):
    assert len(found([[title], *rows]).imported) == 1


def test_levers_about_a_pole_are_not_named_kn(found, levers):
    assert "kind" not in found([["KN values"], ["KG = 5.00 m"], *levers]).imported[0].table.stated


def test_of_two_systems_the_metric_is_read(found):
    rows = [["Ullage (m)", "Volume (bbl)", "Volume (m3)"], [1, 629, 100.1], [2, 314, 50], [3, 0, 0]]
    assert found(rows).imported[0].sounded[0].listing()["capacity"] == "100.1"


def test_the_results_on_an_earlier_page_are_not_titles(found, levers, tmp_path):
    canvas = Canvas(str(tmp_path / "booklet.pdf"))
    prose = ["Worked case", "Heel: 2.5 deg", "Trim: 0.40 m", "Bridge height 90 feet", "Cargo 30000 barrels"]
    for lines in (prose, ["KN", *("".join(f"{cell:>12}" for cell in cells) for cells in levers)]):
        canvas.setFont("Courier", 8)
        for down, line in enumerate(lines):
            canvas.drawString(30, 800 - 11 * down, line)
        canvas.showPage()
    canvas.save()
    assert found(tmp_path / "booklet.pdf").imported[0].table.keys == ["draft", 10, 20, 30, 40]


def test_a_unit_alone_heads_its_column(found, row, coaster):
    headings, *rows = coaster()
    assert row(found([[each.replace("tpc", "t/cm") for each in headings], *rows]), draft=5)["tpc"] == 15.28


def test_sides_in_a_column_and_extents(found):
    rows = [["Tank", "Side", "Extent Aft", "Extent Fwd", "Capacity", "TCG"]]
    rows += [["No.1 WBT", "P", 10, 20, 98, 4], ['"', "S", 10, 20, 98, 4], ["FPT", "C", 90, 99, 20, 0]]
    assert [
        [each.cells[key] for key in ("id", "aft", "fore", "tcg")] for each in found(rows).imported[0].table.entries
    ] == [
        ["No.1 WBT (P)", "10", "20", "4 P"],
        ["No.1 WBT (S)", "10", "20", "4 S"],
        ["FPT", "90", "99", "0"],
    ]


def test_a_list_that_was_edited_is_replaced_with_a_backup(cli, write):
    home = write(SHIP | {"tanks": {"file": "tanks.csv"}}, "ship/ship.yaml").parent
    write("id,capacity,lcg,vcg\nOLD,5,5,5\n", "ship/tanks.csv")
    new = write("id,capacity,lcg,vcg\nFO1,98,15,1\nFO2,196,25,1\n", "new.csv")
    assert cli("ship", "import", new, "--ship", home).code == 0
    assert (list(load_ship(home).tanks), "OLD" in (home / "tanks.csv.1.bak").read_text()) == (["FO1", "FO2"], True)


def test_a_table_that_cannot_be_used_is_not_work_done(cli, write):
    falling = write("draft,displacement\n2,9000\n3,7000\n4,5000\n5,3000\n", "falling.csv")
    run = cli("ship", "import", falling)
    assert (run.code, "displacement falls as the draft rises" in run.err) == (1, True)
    twice = write("id,capacity,lcg,vcg\nFO1,98,15,1\nFO1,196,25,1\n", "twice.csv")
    assert cli("ship", "import", twice, "--ship", write(SHIP, "ship/ship.yaml").parent).code == 1


@pytest.mark.parametrize("is_hidden", [True, False])
def test_a_scanners_own_text_is_a_scan(found, coaster, tmp_path, is_hidden):
    canvas = Canvas(str(tmp_path / "scan.pdf"))
    text = canvas.beginText(30, 800)
    text.setFont("Courier", 8)
    text.setTextRenderMode(3 * is_hidden)
    for cells in coaster():
        text.textLine("".join(f"{cell:>14}" if isinstance(cell, str) else f"{cell:14.3f}" for cell in cells))
    canvas.drawText(text)
    canvas.save()
    assert found(tmp_path / "scan.pdf").imported[0].account.is_scanned == is_hidden
