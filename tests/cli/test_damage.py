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
        path = ship(tanks=tanks, kg=8.7, rules=[rule], damage_cases={"Hold": ["HOLD"]})
        assert cli("ballast", path, "--trim", "-0.2").code == code


def test_advice_finds_the_most_cargo_that_passes_in_damage(cli, ship):
    tanks = [space(name, aft, aft + 20, bottom=4, group="cargo", density=1) for name, aft in (("A", 20), ("F", 60))]
    vents = [{"name": f"Vent {y}", "x": 50, "y": y, "z": 10, "kind": "weathertight"} for y in (-3, 3)]
    path = ship(
        spaces=SPACES[2:3], tanks=tanks, kg=4, openings=vents, rules=["marpol-damage"], damage_cases={"Hold": ["HOLD"]}
    )
    found = data_of(cli, "trim", path, "--max-draft", "9.5", "--into", "A,F")
    # The 80 m that are left may sink to the vents: 80 x 20 x 10 x 1.025 t, less her own 10,250 t.
    assert (found["status"], sum(move["change_t"] for move in found["moves"])) == ("pass", pytest.approx(6150, abs=3))


def test_advice_takes_in_ballast_for_the_damage_rule_alone(cli, ship):
    tanks = [space(name, aft, aft + 20, -2, 2, top=6, group="ballast") for name, aft in (("A", 12), ("F", 68))]
    path = ship(tanks=tanks, kg=8.3, rules=["load-line-damage"], damage_cases={"Hold": ["HOLD"]})
    assert [cli(*command, path).code for command in (["calc"], ["ballast", "--trim", "0"])] == [1, 0]


def test_a_tank_with_no_group_may_hold_cargo(cli, ship):
    def is_judged(*tanks, mass):
        path = ship(
            type="oil-tanker", tanks=[space("T", 15, 35, top=4, density=0.9), *tanks], loads={"tanks": {"T": mass}}
        )
        return data_of(cli, "calc", path)["damage"] is not None

    assert [is_judged(mass="100 t"), is_judged(*CARGO, mass="100 t"), is_judged(*CARGO, mass="900 t")] == [1, 0, 1]


@pytest.mark.parametrize(("kind", "is_named"), [("passenger", True), ("chemical-tanker", True), ("oil-tanker", False)])
def test_the_rule_of_another_type_does_not_stand_for_her_own(cli, ship, kind, is_named):
    found = data_of(cli, "calc", ship(type=kind, tanks=CARGO, loads={"tanks": {"CO": "100 t"}}))
    assert ("damage stability by the rule for her type" in found["not_assessed"]) == is_named


def test_damage_says_that_it_leaves_out_the_arrival(cli, ship):
    assert "arrival" in data_of(cli, "damage", ship(loads={"arrival": "10%"}))["not_assessed"]


def test_damage_is_judged_on_passage_when_a_tank_is_slack(cli, ship, write):
    keys = {"kg": 8.0, "rules": ["load-line-damage"], "damage_cases": {"Hold": ["HOLD"]}}
    keys["tanks"] = [space("FO", 15, 35, -8, 8, top=1.5, group="fuel-oil", density=0.95)]
    found = data_of(cli, "calc", ship(**keys, loads={"tanks": {"FO": "100%"}, "arrival": "0%"}))
    # Nearly dry, its surface takes 0.95 x 20 x 16^3 / 12 / 10,250 = 0.63 m from a damaged GM of 0.46 m.
    failed = {check["id"] for check in found["checks"] if check["status"] == "fail"}
    assert "passage.load-line-damage.gm" in failed
    assert all(name.startswith("passage.") for name in failed)


def test_liquid_that_no_case_can_open_draws_a_warning(cli, ship):
    tank = {"id": "FW", "capacity": 500, "lcg": 50, "vcg": 2, "inertia": 10, "density": 1}
    keys = {"tanks": [tank], "damage_cases": None, "particulars": {"summer_draft": 6}}
    for mass, count in (("20 t", 0), ("400 t", 1)):
        warnings = data_of(cli, "damage", ship(**keys, loads={"tanks": {"FW": mass}}))["warnings"]
        assert sum("No damage case opens FW" in text for text in warnings) == count
