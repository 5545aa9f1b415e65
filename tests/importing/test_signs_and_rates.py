"""Papers of a box 100 x 20 m that give a rate for a total, or a sign in words. Her MTC is 1.025 x 20 x 100^2 / 1200."""

import pytest

from loadcalc import InputError
from loadcalc.files.tables.layouts.booklet import SOUNDINGS
from loadcalc.files.tables.read import read_table
from loadcalc.importing.recognition.candidate import ShipFacts

BOX = ShipFacts(lbp=100, breadth=20)
MTC = 170.83


def hydrostatics(heading="MTC", cell=MTC):
    return [["Draft", "Displ", "LCB", heading], *([draft, 2050 * draft, 1.5, cell] for draft in range(2, 7))]


def test_a_named_table_by_tens_and_units_has_no_trims(write):
    rows = [["Sounding (cm)", *range(10)], *([t, *((t + u) / 2 for u in range(10))] for t in (0, 10, 20, 30))]
    table = read_table(write("".join(",".join(map(str, row)) + "\n" for row in rows), "w.csv"), SOUNDINGS)
    assert not table.series
    assert (table.numbers["sounding"][23], table.numbers["volume"][23]) == pytest.approx((0.23, 11.5))


@pytest.mark.parametrize(
    ("cell", "facts", "is_queried"),
    [(17083, BOX, True), (17083, ShipFacts(), True), (1675, BOX, True), (1.708, BOX, True), (MTC, BOX, False)],
)
def test_an_mtc_in_another_unit_is_queried(found, cell, facts, is_queried):
    assert bool(found(hydrostatics(cell=cell), facts=facts).imported[0].account.unread) == is_queried


@pytest.mark.parametrize(
    ("heading", "cell"), [("MCT (tm/m)", 17083), ("MTcm (MT-m/deg)", 29819), ("Moment to trim (t.m/deg)", 29819)]
)
def test_a_moment_per_metre_or_degree(found, row, heading, cell):
    assert row(found(hydrostatics(heading, cell), facts=BOX), draft=3)["mtc"] == pytest.approx(MTC, abs=0.01)


def test_ghs_hydrostatics(found, row):
    text = (
        "  LCF   Displacement   Buoyancy-Ctr.   Weight/           Moment/\n"
        " Draft----Weight(MT)----LCB-----VCB-------cm-----LCF---cm trim----KML-----KMT\n"
    )
    for d in range(2, 7):
        text += f" {d:.3f}  {2050 * d:10,.2f}  0.000  {d / 2:.3f}  20.50  0.000  {MTC}"
        text += f"  {833.3 / d + d / 2:.2f}  {33.333 / d + d / 2:.3f}\n"
    read = row(found(text), draft=4)
    assert [read[key] for key in ("displacement", "kb", "tpc", "mtc", "km")] == [8200, 2, 20.5, MTC, 10.333]


@pytest.mark.parametrize(
    ("title", "stated"),
    [
        ("MINUS SIGN MEANS FORWARD OF MIDSHIP", {"x_origin": "midship", "x_positive": "aft"}),
        ("(-) shows fore from midship", {"x_origin": "midship", "x_positive": "aft"}),
        ("The marks are aft of midship", {}),
        ("Fresh water", {"density": "1.000"}),
        ("Fresh water allowance", {}),
    ],
)
def test_a_title_gives_signs_or_water(found, title, stated):
    assert found([[title], *hydrostatics()]).imported[0].table.stated == stated


def test_a_title_gives_the_sign_of_a_trim_column(found):
    rows = [["Trim is negative by the stern"], *hydrostatics("Trim", -1)]
    assert found(rows).imported[0].table.stated == {"trim_positive": "bow"}


@pytest.mark.parametrize(
    ("title", "trim"),
    [
        ("트림 = 1.0 m 선미", "1.00 A"),
        ("선수트림 1.0 m", "1.00 F"),
        ("船首トリム 1.0 m", "1.00 F"),
        ("Trim 1,0 m forlig", "1.00 F"),
        ("Akterlig trim 1,0 m", "1.00 A"),
    ],
)
def test_trims_in_other_languages(found, title, trim):
    assert found([[title], *hydrostatics()]).imported[0].table.entries[0].cells["trim"] == trim


@pytest.mark.parametrize(
    ("title", "first"),
    [("Trim: (-) by stern", "1 A"), ("Minus means trim by the head", "1 F"), ("Trim (m)", "-1")],
)
def test_a_title_gives_the_sign_of_a_tanks_trims(found, title, first):
    rows = [["Tank: WB1"], [title], ["Sounding (m)", -1, 0, 1]]
    rows += [[level, 100 * level - 5, 100 * level, 100 * level + 5] for level in (0.5, 1, 1.5, 2)]
    assert found(rows).imported[0].sounded[0].table.headings()[1] == first


def test_a_pair_of_sheets_with_the_same_tcg(found, workbook):
    rows = [["Sounding (m)", "Volume (m3)", "TCG"], *([level, 100 * level, 5] for level in range(4))]
    tanks = found(workbook({"No.1 WBT(P)": rows, "No.1 WBT(S)": rows})).imported[0].sounded
    assert [tank.listing()["tcg"] for tank in tanks] == ["5 P", "5 S"]


@pytest.mark.parametrize(
    ("title", "heading", "mass"),
    [("Lightship", "Weight (t/m)", 600), ("Lightship in t/m", "Weight", 600), ("Lightship, 21 t/m", "Weight (t)", 30)],
)
def test_lightship_per_metre(found, row, title, heading, mass):
    rows = [[title], ["From (m)", "To (m)", heading], [0, 20, 30], [20, 70, 20], [70, 100, 15]]
    assert row(found(rows), aft=0)["mass"] == mass


def test_lightship_per_metre_needs_its_lengths(found):
    with pytest.raises(InputError, match="both ends in metres"):
        found([["Lightship"], ["Aft", "Fore", "Weight (t/m)"], ["Fr 0", "Fr 20", 30], [20, 70, 20], [70, 100, 15]])


def test_the_column_for_a_full_tank_is_its_capacity(found):
    rows = [["Tank", "100% (m3)", "98% (m3)", "LCG", "VCG"], ["FO1", 200, 196, 20, 1], ["FO2", 400, 392, 40, 1]]
    assert found(rows).imported[0].table.entries[0].cells["capacity"] == "200"


@pytest.mark.parametrize(
    ("titles", "stated"),
    [
        (["TRIM = -1.00 M", "(+ BY HEAD, - BY STERN)"], {"trim_positive": "bow"}),
        (["Trim = -1.00 m (- aft)"], {"trim_positive": "bow"}),
        (["Trim = -1 m (+ve by stern)"], {"trim_positive": "stern"}),
        (["Дифферент -1,0 м (минус - на корму)"], {"trim_positive": "bow"}),
        (["舯前为负"], {"x_origin": "midship", "x_positive": "aft"}),
    ],
)
def test_a_legend_of_signs(found, titles, stated):
    assert found([*([each] for each in titles), *hydrostatics()]).imported[0].table.stated == stated


def test_a_title_gives_the_axes_of_a_sounding_table(found):
    rows = [["Tank: WB1"], ["LCG from midship, positive aft"], ["Sounding (m)", "Volume (m3)", "LCG"]]
    (tank,) = found(rows + [[level, 100 * level, 20] for level in range(4)]).imported[0].sounded
    assert tank.listing()["lcg"] == "20 A"


def test_the_axes_of_a_list(found):
    rows = [["TCG positive to port"], ["Tank", "Capacity", "MID.G", "TCG"], ["FO1", 200, 20, 5], ["FO2", 400, 35, -5]]
    assert found(rows).imported[0].table.stated == {"x_origin": "midship", "y_positive": "port"}


def test_the_axes_of_limits(found):
    rows = [["Permissible at sea"], ["x from FP"], ["x (m)", "Shear (t)", "Hogging (t.m)", "Sagging (t.m)"]]
    assert found(rows + [[x, 900, 20000, -18000] for x in (20, 40, 60)]).imported[0].table.stated == {"x_origin": "fp"}


def test_metres_and_centimetres(found):
    rows = [["Tank: WB1"], ["Sounding", "", "Volume"], ["m", "cm", "m3"], *([m, 5, 100 * m + 5] for m in range(5))]
    assert found(rows).imported[0].sounded[0].table.rows()[2] == ["2.05", "205"]
