import json

import pytest

from loadcalc import calculate, load_condition
from tests.damage.boxes import box_ship, space

SPACES = [space("AFT", 0, 10), space("MID", 10, 40), space("HOLD", 40, 60), space("FORE", 60, 100)]
CASES = {"Hold": ["HOLD"], "Aft end": ["aft"]}
VENTS = [{"name": f"Vent {y}", "x": 80, "y": y, "z": 20} for y in (-2, 2)]
CARGO = [space("CO", 45, 55, top=4, group="cargo", density=0.9)]


@pytest.fixture
def ship(write):
    return lambda **keys: box_ship(write, **{"spaces": SPACES, "damage_cases": CASES, "openings": VENTS} | keys)


def data_of(cli, *arguments):
    return json.loads(cli(*arguments, "--format", "json").out)


def test_all_cases_or_one(cli, ship):
    path = ship()
    every, one = data_of(cli, "damage", path), data_of(cli, "damage", path, "--case", "aft END")
    assert [case["name"] for case in every["cases"]] == ["Hold", "Aft end"]
    assert (every["status"], every["warnings"], len(every["cases"][0]["stages"])) == ("pass", [], 5)
    assert [case["flooded"] for case in one["cases"]] == [["AFT"]]
    assert "all other damage cases" in set(one["not_assessed"]) - set(every["not_assessed"])


def test_exit_codes(cli, ship):
    assert cli("damage", ship(), "--strict").code == 0
    sunk = cli("damage", ship(), "--flood", "MID, HOLD,FORE")
    assert (sunk.code, "she sinks" in sunk.out) == (1, True)
    assert [cli("damage", ship(openings=[]), *more).code for more in ([], ["--strict"])] == [0, 1]


def test_spaces_that_do_not_fill_the_hull_give_no_pass(cli, write):
    path = box_ship(write, SPACES[2:3], particulars={"summer_draft": 6})
    assert [data_of(cli, command, path)["status"] for command in ("damage", "calc")] == ["incomplete"] * 2
    assert "80.0 % of her hull" in cli("damage", path).out


@pytest.mark.parametrize(
    ("keys", "arguments", "message"),
    [
        ({}, ["--flood", "HOLT"], 'no tank, hold or space "HOLT" on Box; did you mean HOLD?'),
        ({}, ["--flood", ","], "--flood names nothing"),
        ({}, ["--case", "Hole"], 'no damage case "Hole" on Box; did you mean Hold?'),
        ({}, ["--case", "Hold", "--flood", "HOLD"], "either --flood or --case"),
        ({"tanks": [{"id": "FW", "capacity": 9, "lcg": 5, "vcg": 5}]}, ["--flood", "FW"], "FW has no shape"),
        ({"spaces": [*SPACES, {"id": "ER"}]}, [], "ER: it has no shape"),
        ({"spaces": [*SPACES, space("ER", 1, 5, use="engines")]}, [], "machinery"),
        ({"spaces": [*SPACES, space("TWIN", 40, 60)]}, [], "takes up the same place"),
        ({"tanks": [space("hold", 45, 55)]}, [], "has this id too"),
        ({"damage_cases": {"One": ["HOLT"]}}, [], 'damage case "One": no tank, hold or space "HOLT"'),
        ({"damage_standard": "4G"}, [], "damage_standard"),
        ({"openings": [VENTS[0] | {"kind": "airtight"}]}, [], 'kind cannot be "airtight"'),
        ({"openings": [VENTS[0] | {"space": "HOLT"}]}, [], "did you mean HOLD?"),
    ],
)
def test_bad_input(cli, ship, keys, arguments, message):
    run = cli("damage", ship(**keys), *arguments)
    assert run.code == 2
    assert message in " ".join(run.err.split())


def test_a_ship_without_a_hull(cli, root, write):
    run = cli("damage", root / "conditions/spar-scorpio/loaded.yaml")
    assert (run.code, "has no `hull`" in run.err) == (2, True)
    path = write({"ship": str(root / "ships/spar-scorpio"), "rules": ["marpol-damage"], "holds": {"CH3": "9000 t"}})
    checks = {check.id: check.status for check in calculate(load_condition(path)).checks}
    assert checks["marpol-damage.cases"] == "not-checked"


@pytest.mark.parametrize(("kind", "rule"), [("bulk-carrier", "load-line"), ("gas-carrier", "igc"), ("barge", "marpol")])
def test_without_a_rule_that_of_her_type_is_used_by_damage_only(cli, ship, kind, rule):
    path = ship(rules=["is-general"], type=kind)
    found = data_of(cli, "damage", path)
    assert found["cases"][0]["checks"][0]["id"] == f"{rule}-damage.afloat"
    assert f"{rule}-damage is used" in found["notes"][0]
    assert data_of(cli, "calc", path)["damage"] is None


def test_two_rules_share_their_cases(cli, ship):
    path = ship(rules=["load-line-damage", "marpol-damage"], kg=8.7, damage_cases={"Hold": ["HOLD"]})
    (case,) = data_of(cli, "damage", path)["cases"]
    assert {check["id"] for check in case["checks"]} >= {"marpol-damage.heel", "load-line-damage.gm"}
    assert data_of(cli, "calc", path)["damage"]["status"] == "fail"


def test_calc_counts_it_at_sea_and_on_arrival_but_not_in_harbour(cli, ship):
    at_sea, in_harbour = (data_of(cli, "calc", ship(loads=keys)) for keys in ({"arrival": "10%"}, {"at": "harbour"}))
    assert {"marpol-damage.area", "arrival.marpol-damage.area"} <= {check["id"] for check in at_sea["checks"]}
    assert at_sea["damage"]["case_count"] == at_sea["arrival"]["damage"]["case_count"] == 2
    assert (in_harbour["damage"], "damage stability" in in_harbour["not_assessed"]) == (None, True)


def test_a_tanker_in_ballast_is_excused(cli, ship):
    empty, loaded = (
        data_of(cli, "calc", ship(type="oil-tanker", tanks=CARGO, loads={"tanks": {"CO": mass}}))
        for mass in ("0 t", "100 t")
    )
    assert (empty["damage"], loaded["damage"]["status"]) == (None, "pass")
    assert any("cargo tanks are empty" in note for note in empty["notes"])


def test_the_model_tanker_reaches_a_verdict_and_raking_governs(cli, root):
    found = data_of(cli, "damage", root / "conditions/tanker-120000/loaded-departure.yaml")
    governing = next(case for case in found["cases"] if case["name"] == found["governing"])
    assert (found["status"], found["warnings"]) == ("pass", [])
    # 0.6 L from the bow ends in No. 5, and her diesel oil gives her a small list to starboard.
    assert set(governing["flooded"]) == {"FPT", "WB1S", "WB2S", "WB3S", "WB4S", "WB5S"}


def test_each_hold_of_the_model_bulk_carrier_floods(cli, root):
    found = data_of(cli, "damage", root / "conditions/bulker-50000/homogeneous.yaml")
    assert [case["flooded"] for case in found["cases"]] == [[f"CH{number}"] for number in range(1, 6)]
    assert found["status"] == "pass"


@pytest.mark.parametrize(
    ("at", "prefix", "left_out"), [("harbour", "departure.", []), ("sea", "departure.", ["during steps at sea"])]
)
def test_a_plan_is_judged_in_the_state_that_it_ends_on(cli, ship, write, at, prefix, left_out):
    start = ship(tanks=[space("WB", 45, 55, top=2, group="ballast")], kg=8.7, rules=["load-line-damage"])
    steps = [{"at": at, "operations": [{"ballast": "WB", "to": "10%", "rate": "100 m3/h"}]}]
    found = data_of(cli, "sequence", write({"kind": "plan", "condition": start.name, "steps": steps}))
    assert f"{prefix}load-line-damage.gm" in [check["id"] for check in found["checks"] if check["status"] == "fail"]
    assert [name.removeprefix("damage stability ") for name in found["not_assessed"] if "damage" in name] == left_out


def test_advice_that_fails_in_damage_is_no_pass(cli, ship):
    tanks = [space("WB", 90, 100, -2, 2, group="ballast")]
    for rule, code in (("is-general", 0), ("load-line-damage", 1)):
        assert cli("ballast", ship(tanks=tanks, kg=8.7, rules=[rule]), "--trim", "-0.2").code == code
