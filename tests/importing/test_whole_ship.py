import csv

import pytest

from loadcalc import calculate, load_condition, load_ship

SHIP = {
    "name": "Coaster",
    "model": True,
    "particulars": {"lbp": 100, "breadth": 18, "depth": 10},
    "rules": [],
    "lightship": {"mass": 2000, "lcg": 47, "vcg": 6.5},
}
# A box 10 m long and 6 m wide. Its inertia is 10 x 6^3 / 12 = 180 m4.
FUEL = [["Sounding (m)", "Volume (m3)", "Weight (t)", "LCG", "VCG", "FSM (t.m)"]] + [
    [h, 60 * h, 54 * h, 30, h / 2, 162] for h in (2, 1.5, 1, 0.5, 0)
]


@pytest.fixture
def ship(write):
    return write(SHIP, "ship/ship.yaml").parent


def loaded(write, ship, tanks):
    condition = {"ship": str(ship), "weights": [{"name": "Cargo", "mass": 4000, "lcg": 51.5, "vcg": 5}], "tanks": tanks}
    return next(item for item in calculate(load_condition(write(condition))).items if item.kind == "tank")


def test_a_folder_of_papers_with_one_command(cli, write, workbook, ship, coaster, levers, tmp_path):
    write("Dear Captain,\nthe tables are attached.\n", "papers/letter.txt")
    sheets = {
        "Cover": [["Stability information"]],
        "Table 1": coaster(),
        "Table 2": [["Draft", *(f"KN {heel}" for heel in levers[0][1:])], *levers[1:]],
        "Table 3": [
            ["Tank", "Contents", "Volume (m3)", "LCG", "VCG"],
            ["FO1", 21, 120, 30, 1],
            ["Hold 1", "", 900, 50, 5],
        ],
        "FO1": FUEL,
        "Weights": [["From x (m)", "To x (m)", "Weight (t)"], [0, 50, 1120], [50, 100, 880]],
        "Paint": [["Area", "Coats", "Litres"], ["Deck", 2, 300], ["Hull", 3, 900]],
    }
    workbook(sheets, "papers/booklet.xlsx")
    run = cli("ship", "import", tmp_path / "papers", "--ship", ship, "--groups", "21=fuel-oil")
    assert run.code == 0, run.out + run.err
    left, _, rest = run.out.partition("Left out:")[2].partition("She can now compute:")
    can, _, missing = rest.partition("Still missing:")
    assert all(name in left for name in ("[Cover]", "[Paint]", "letter.txt"))
    assert ("the GZ curve" in can, "shear" in can, "bonjean" in missing) == (True, False, True)
    sources = dict(csv.reader((ship / "imported-from.csv").read_text(encoding="utf-8").splitlines()))
    assert (sources["hydrostatics.csv"], sources["soundings/FO1.csv"]) == (
        "booklet.xlsx [Table 1]",
        "booklet.xlsx [FO1]",
    )
    her = load_ship(ship)
    assert (list(her.holds), her.tanks["FO1"].group, len(her.strength.lightship)) == (["Hold 1"], "fuel-oil", 2)
    tank = loaded(write, ship, {"FO1": {"volume": 60}})
    assert (tank.mass_t, tank.fsm_tm) == pytest.approx((54, 162))


def test_the_density_for_a_moment_comes_from_the_weights_a_title_or_the_list(found, workbook):
    unweighed = [each[:2] + each[3:] for each in FUEL]
    heavier = [FUEL[0], *([*each[:2], each[1], *each[3:5], 180] for each in FUEL[1:])]
    sheets = {"A": FUEL, "B": heavier, "C": [["Density = 0.900"], *unweighed], "D": unweighed}
    listed = {"List": [["Tank", "Capacity", "Density"], ["D", 120, 0.9]]}
    tanks = found(workbook(sheets | listed)).imported[1].sounded
    assert [tank.table.entries[1].number("inertia") for tank in tanks] == [180] * 4
    with pytest.raises(Exception, match="needs the density"):
        found(workbook(sheets))


def test_most_tanks_settle_the_sign_of_trim(cli, write, ship, cases):
    run = cli("ship", "import", cases / "six-tanks.txt", cases / "coaster.csv", "--ship", ship)
    assert (run.code, "trims of BLG" in run.out) == (0, True)
    tank = loaded(write, ship, {"WB1": {"sounding": 1.0, "trim": 1.0}})
    assert tank.volume_m3 == pytest.approx(14 * 10 * (1 - 6.5 / 100))


def test_a_table_that_is_left_for_a_flag_is_exit_1(cli, write, ship, cases):
    run = cli("ship", "import", cases / "coaster.csv", write("Draft,Angle\n3,60\n4,50\n", "a.csv"), "--ship", ship)
    assert (run.code, "--as flooding-angle" in " ".join(run.out.split())) == (1, True)
    assert load_ship(ship).flooding_angle is None


def test_a_table_keeps_the_axes_that_its_headings_state(cli, write, ship):
    page = write("Draft,Disp,LCB (from midship)\n4,5393.6,0.524\n5,6909,0.161\n", "a.csv")
    cli("ship", "import", page, "--ship", ship)
    assert load_ship(ship).hydrostatics.tables[0].columns["lcb"].ys == pytest.approx((50.524, 50.161))


def test_nothing_is_written_when_nothing_is_found(cli, write, ship):
    run = cli("ship", "import", write("Dear Captain,\n", "a.txt"), "--ship", ship)
    assert (run.code, [each.name for each in ship.iterdir()]) == (2, ["ship.yaml"])


def test_a_hold_s_grain_moments_are_kept(cli, write, ship):
    page = write("Depth of cargo [m],Volume [m3],Grain moment [m4]\n0,0,0\n1,180,400\n", "H1.csv")
    cli("ship", "import", page, "--ship", ship)
    assert (ship / "grain-moments.csv").read_text(encoding="utf-8") == "hold,volume,moment\nH1,0,0\nH1,180,400\n"
    assert list(load_ship(ship).holds) == ["H1"]
