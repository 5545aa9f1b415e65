"""`ship check`: a whole ship, with her tables against each other."""

import json

import pytest

from tests import barge


@pytest.fixture
def check(cli):
    def check(ship, *options):
        run = cli("ship", "check", ship, "--format", "json", *options)
        return run.code, json.loads(run.out)["findings"]

    return check


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def errors(findings):
    return [finding for finding in findings if finding["severity"] == "error"]


def scaled(rows, column, factor):
    return [row | {column: row[column] * factor} for row in rows]


def test_clean_ships_pass_and_strict_counts_warnings(check, write):
    assert check(write(barge.ship())) == (0, [])
    code, findings = check("spar-scorpio")
    assert (code, [(each["line"], each["column"], each["severity"]) for each in findings]) == (
        0,
        [(49, "vcg", "warning")],
    )
    assert check("spar-scorpio", "--strict")[0] == 1


def test_a_wrong_digit_that_calc_cannot_see(check, spar_copy):
    edit(spar_copy / "hydrostatics.csv", "14.40,712.9", "14.90,712.9")
    code, findings = check(spar_copy)
    assert code == 1
    assert errors(findings) == [
        {
            "file": str(spar_copy / "hydrostatics.csv"),
            "line": 67,
            "column": "km",
            "severity": "error",
            "message": "14.90 does not fit the rows around it and the displacement; likely 14.40",
            "suggestion": 14.4,
        }
    ]


def test_a_ship_too_broken_to_load_is_audited_whole(cli, check, spar_copy, root):
    scan = root / "ships/spar-scorpio/booklet/hydrostatics-scan.txt"
    (spar_copy / "hydrostatics.csv").write_bytes(scan.read_bytes())
    edit(spar_copy / "ship.yaml", "mass: 11044.1", "mass: 17044.1")
    assert cli("ship", "show", spar_copy).code == 2
    code, findings = check(spar_copy)
    suggestions = {(each["line"], each["column"]): each["suggestion"] for each in findings}
    assert code == 1
    assert (suggestions[61, "draft"], suggestions[63, "draft"], suggestions[113, "displacement"]) == (6.9, 7.2, 58116)
    assert [each["suggestion"] for each in findings if each["column"] == "lightship.mass"] == [11044]
    assert "--repair" in cli("ship", "check", spar_copy).out


def test_a_repair_never_hides_what_stops_a_calculation(check, spar_copy):
    edit(spar_copy / "residuary-levers.csv", "7.20,-0.006,0.017,", "7.20,-0.006,,")
    code, findings = check(spar_copy)
    assert code == 1
    assert [each["line"] for each in errors(findings)] == [49]
    assert [each["suggestion"] for each in findings if each["column"] == "heel 10"] == [pytest.approx(0.017, abs=0.001)]


@pytest.mark.parametrize(
    ("old", "new", "column", "words"),
    [
        ("kind: ms", "kind: kn", "heel 5", "write `kind: ms`"),
        ("y_positive: port", "y_positive: starboard", "tcg", "change `y_positive`"),
        ("x_origin: ap, x_positive: forward", "x_origin: fp, x_positive: aft", "lcg", "named as the fore peak"),
        ("breadth: 32.26", "breadth: 12.26", None, "beyond the ship's breadth"),
        ("file: holds.csv", "file: gone.csv", None, "is not there"),
        ("name: Spar", "nmae: Spar", None, "did you mean name"),
    ],
)
def test_mistakes_in_the_description(check, spar_copy, old, new, column, words):
    edit(spar_copy / "ship.yaml", old, new)
    edit(spar_copy / "ship.yaml", "loa: 190", "loa: 200")
    code, findings = check(spar_copy)
    assert code == 1
    assert any(each["column"] == column and words in each["message"] for each in errors(findings)), findings


@pytest.mark.parametrize(
    ("kind", "words"),
    [({"kind": "ms"}, "write `kind: kn`"), ({"kind": "gz", "assumed_kg": 6}, "check the table's `kind`")],
)
def test_levers_of_another_kind(check, write, kind, words):
    ship = barge.ship()
    ship["cross_curves"] |= kind
    assert words in errors(check(write(ship))[1])[0]["message"]


def test_gz_taken_for_kn_names_the_assumed_kg(check, write):
    ship = barge.ship()
    for row in ship["cross_curves"]["rows"]:
        row |= {str(heel): row[str(heel)] - 6 * barge.sin(barge.radians(heel)) for heel in barge.HEELS}
    assert "some 6.0 m higher" in errors(check(write(ship))[1])[0]["message"]


@pytest.mark.parametrize(("column", "factor"), [("mtc", 9.81), ("mtc", 0.1), ("km", 3.2808)])
def test_a_column_in_another_unit(check, write, column, factor):
    ship = barge.ship(cross_curves=None)
    ship["hydrostatics"]["rows"] = scaled(ship["hydrostatics"]["rows"], column, factor)
    assert [each["column"] for each in errors(check(write(ship))[1])] == [column]


def test_a_fresh_water_table_taken_for_salt(check, write):
    ship = barge.ship()
    ship["hydrostatics"]["rows"] = [row | {"volume": row["displacement"]} for row in ship["hydrostatics"]["rows"]]
    assert [(each["column"], each["suggestion"]) for each in check(write(ship))[1]] == [("hydrostatics.density", 1.0)]


def test_bonjean_areas_against_the_displacement(check, write):
    def with_areas(breadth):
        rows = [{"draft": draft, **{str(x): breadth * draft for x in (0, 50, 100)}} for draft in barge.DRAFTS]
        return check(write(barge.ship(bonjean={"rows": rows})))[1]

    assert with_areas(barge.BREADTH) == []
    assert "one side only" in errors(with_areas(barge.BREADTH / 2))[0]["message"]


def test_a_tank_against_its_sounding_table(check, write):
    rows = [f"{step / 2},{50 * step},{step / 4},833" for step in range(9)]
    rows[4] = "2.0,260,1.0,833"
    write("\n".join(["sounding,volume,vcg,inertia", *rows]), "box.csv")
    tank = {"id": "BOX", "capacity": 400, "lcg": 10, "vcg": 2.5, "inertia": 83, "table": "box.csv"}
    findings = check(write(barge.ship(tanks={"rows": [tank]})))[1]
    assert {each["column"]: each["suggestion"] for each in findings} == {"volume": 200, "vcg": 2, "inertia": 833}


def test_a_capacity_against_its_sounding_table(check, write):
    write("sounding,volume\n0,0\n2,200\n4,400\n", "box.csv")
    tank = {"id": "BOX", "capacity": 460, "lcg": 10, "vcg": 2, "table": "box.csv"}
    findings = check(write(barge.ship(tanks={"rows": [tank]})))[1]
    assert len(findings) == 1
    assert "460" in findings[0]["message"] and "400" in findings[0]["message"]


def test_no_ship_is_bad_input_and_a_table_is_never_overwritten(cli, spar_copy):
    assert cli("ship", "check", spar_copy / "nowhere").code == 2
    edit(spar_copy / "hydrostatics.csv", "11203", "112O3x")
    before = (spar_copy / "hydrostatics.csv").read_bytes()
    assert cli("ship", "check", spar_copy, "-o", spar_copy / "hydrostatics.csv").code == 2
    assert (spar_copy / "hydrostatics.csv").read_bytes() == before
