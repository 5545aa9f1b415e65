"""A voyage is followed stage by stage, and each stage is judged."""

import json

import pytest
from pytest import approx

from tests.voyage.box_ships import BUNKERS, WINTER, coaster, loaded

DAILY = {"fuel-oil": "30 t", "fresh-water": "5 t"}
ZONES = [
    {"port": "Load port", "zone": "tropical"},
    {"passage": "Tropical zone", "days": 6},
    {"passage": "Summer zone", "distance": 2880, "speed": 12, "zone": "summer"},
    {"port": "Bunker port", "bunker": {"FO1": "200 t"}},
    {"passage": "To the winter zone", "days": 4},
    {"passage": "Winter zone", "days": 5, "zone": "winter"},
    {"port": "Discharge port", "water_density": 1.010, "limits": {"max_draft": 12.0}},
]
PART_LOADED = loaded(9000, 9500, 10000, 10000, 10500)
STORES = {"name": "Provisions", "mass": 100, "lcg": 90, "vcg": 15, "group": "stores"}
COILS = {"name": "Coils", "mass": 500, "lcg": 90, "vcg": 17, "group": "cargo"}


def not_passed(data):
    return [key for key, stage in data["at"].items() if stage["status"] != "pass"]


def test_she_is_over_her_mark_where_she_enters_the_winter_zone(sail):
    data = sail(loaded(9400, 10400, 10800, 11000, 11000), ZONES, DAILY)
    assert data["code"] == 1 and not_passed(data) == [(6, "start")]
    assert data["governing"] == {"name": "Winter zone", "leg": 6, "point": "start", "id": "load-line.draft"}
    assert data["at"][6, "start"]["to_go_t"] == approx(WINTER - 62_500) == approx(-65.2)
    expected = {
        (1, "departure"): (0, 63_000, 11.357, 11.407),
        (3, "start"): (6, 62_790, 11.221, 11.467),
        (4, "arrival"): (16, 62_440, 10.996, 11.566),
        (4, "departure"): (16, 62_640, 11.119, 11.515),
        (6, "start"): (20, 62_500, 11.029, 11.554),
        (7, "arrival"): (25, 62_325, 11.079, 11.776),
    }
    keys = ("time_days", "displacement_t", "extreme_draft_aft_m", "extreme_draft_fwd_m")
    for where, figures in expected.items():
        assert [data["at"][where][key] for key in keys] == approx(figures, abs=0.001)
    assert "arrival" not in data["not_assessed"]


def test_a_voyage_that_passes_is_governed_by_the_least_to_go(sail):
    data = sail(loaded(9400, 10300, 10800, 11000, 11000), ZONES, DAILY)
    assert data["code"] == 0 and (data["governing"]["leg"], data["governing"]["point"]) == (6, "start")


def test_part_cargo_and_a_limit_that_holds_in_one_port(sail):
    river = {"discharge": "all", "ballast": {f"WB{n}": "full" for n in range(1, 6)}}
    legs = [
        {"passage": "Ocean", "days": 20},
        {"port": "Outer port", "limits": {"max_draft": 11.5}, "discharge": {"CH2": "4000 t", "CH4": "4000 t"}},
        {"passage": "Coast", "distance": 576, "speed": 12},
        {"port": "River port", "water_density": 1.0, "limits": {"max_draft": 9.6}, **river},
    ]
    data = sail(PART_LOADED, legs, {"FO1": "25 t", "FW": "-4 t"})
    assert not_passed(data) == [(4, "arrival")] and data["governing"]["id"] == "limits.max-draft"
    arrival = data["at"][4, "arrival"]
    assert (arrival["extreme_draft_aft_m"], arrival["extreme_draft_fwd_m"]) == approx((9.656, 9.210), abs=0.001)
    assert (data["at"][2, "departure"]["displacement_t"], data["at"][2, "departure"]["cargo_t"]) == (50_980, 41_000)
    assert data["at"][4, "departure"]["displacement_t"] == approx(26_938)


def test_the_worst_moment_is_just_before_the_tank_is_empty(sail):
    data = sail(coaster(min_gm=0.22), [{"passage": "Across", "days": 9, "consumption": {"DB": "10 t"}}])
    assert not_passed(data) == [(1, "worst")] and data["governing"]["id"] == "limits.min-gm"
    assert [stage["gm_m"] for stage in data["stages"]] == approx([0.506, 0.4424 - 0.9 * 1600 / 5740, 0.442], abs=0.001)


def test_a_tank_that_is_filled_on_passage_is_slack_on_the_way(sail):
    data = sail(coaster(0.22) | {"tanks": {}}, [{"passage": "Across", "days": 9}], {"DB": "-10 t"})
    assert data["at"][1, "worst"]["gm_m"] == approx(0.192, abs=0.001) and data["at"][1, "worst"]["time_days"] < 0.1


def test_a_barred_filling_is_found_between_the_ends(sail):
    barred = PART_LOADED | {"limits": {"tanks": {"FO1": {"barred_fill": [40, 50]}}}}
    data = sail(barred, [{"passage": "Ocean", "days": 20}], {"FO1": "25 t"})
    assert not_passed(data) == [(1, "worst")] and data["governing"]["id"].startswith("limits.barred-fill")


@pytest.mark.parametrize(
    ("port", "change"),
    [
        ({"days": 2, "consumption": {"Fuel Oil": "3 t/day", "stores": "1 t"}}, -8),
        ({"days": 2, "consumption": {"fw": "10 m3"}, "bunker": {"FW": "full"}}, 100),
        ({"days": 9, "consumption": {"FW": "30 t"}, "bunker": {"FW": "100 t"}}, -170),
        ({"bunker": {"fuel-oil": "full"}}, 2 * 800 * 0.95 - 1200),
        ({"bunker": {"FO2": "90%", "Provisions": "20 t"}}, 0.9 * 760 - 500 + 20),
        ({"water_density": 1.01, "ballast": {"WB3": "1000 m3"}, "deballast": {"WB1": "all"}}, 1010),
        ({"discharge": {"CH1": "all", "coils": "200 t"}}, -9200),
        ({"discharge": {"CH3": "all"}, "load": {"CH3": {"volume": 6000, "stowage_factor": 1.2}}}, -5000),
        ({"load": {"CH1": "full"}}, 2760),
        ({"discharge": "all"}, -49_500),
    ],
)
def test_what_a_port_moves(sail, port, change):
    data = sail(PART_LOADED | {"weights": [STORES, COILS]}, [{"passage": "In", "days": 1}, {"port": "Here", **port}])
    assert data["at"][2, "departure"]["displacement_t"] - data["at"][2, "arrival"]["displacement_t"] == approx(change)


def test_only_a_first_port_has_the_water_of_the_condition(sail):
    berth = PART_LOADED | {"water_density": 1.005, "at": "harbour", "zone": "winter", "water_depth": 13}
    data = sail(berth, [{"port": "A"}, {"passage": "B", "days": 1}, {"port": "C"}])
    assert [stage["water_density_t_m3"] for stage in data["stages"]] == [1.005, *[1.025] * 4]
    assert {stage["zone"] for stage in data["stages"]} == {"winter"} and "limits at sea" not in data["not_assessed"]
    assert [any("keel" in check["id"] for check in stage["checks"]) for stage in data["stages"]] == [True, *[False] * 4]


@pytest.mark.parametrize(
    ("leg", "words"),
    [
        ("{passage: Ocean, days: 30, consumption: {FO1: 25 t}}", "FO1 runs dry on day 29"),
        ("{passage: Ocean, days: 30, consumption: {fresh-water: -8 t}}", "fresh-water overflows on day 13.5"),
        ("{passage: Ocean, days: 3, consumption: {diesel-oil: 2 t}}", "diesel-oil runs dry on day 1"),
        ("{passage: Ocean, days: 3, consumption: {FO3: 2 t}}", "did you mean FO"),
        ("{passage: Ocean, days: 3, consumption: {FO1: 25}}", 'as "28 t"'),
        ("{passage: Ocean, distance: 300}", "`distance` and `speed`"),
        ("{passage: Ocean, days: 1, bunker: {FO1: 10 t}}", "bunker is for a port"),
        ("{days: 1}", "one port or one passage"),
        ("{port: B, consumption: {FO1: 2 t}}", "add the `days`"),
        ("{port: B, bunker: {FO1: 300 t}}", "on day 1, 300.0 t would overfill FO1"),
        ("{port: B, discharge: {CH1: 9500 t}}", "or write `all`"),
        ("{port: B, discharge: {CH1: 50%}}", "write how much is moved"),
        ("{port: B, ballast: {FO1: full}}", "not a ballast tank"),
        ("{port: B, load: {CH1: {mass: 100, stowage: 1}}}", "stowage_factor"),
    ],
)
def test_a_mistake_is_told_at_its_leg(cli, write, leg, words):
    path = write(f"condition: {write(PART_LOADED).name}\nlegs:\n  - {{passage: Out, days: 1}}\n  - {leg}\n")
    run = cli("voyage", path)
    assert run.code == 2 and f"{path.name}:4: " in run.err and words in run.err


def test_check_knows_a_voyage_by_its_keys(cli, write):
    path = write(
        {"condition": write(coaster(0.22)).name, "legs": [{"passage": "A", "days": 9}]}
        | {"consumption": {"DB": "10 t"}}
    )
    run = cli("check", path, "--format", "json")
    assert run.code == 1 and '"kind": "voyage"' in run.out and "worst" in run.out


def test_her_condition_on_sailing_is_written(cli, voyage_file, tmp_path):
    port = {
        "port": "A",
        "zone": "tropical",
        "water_density": 1.01,
        "bunker": {"FO2": "100 t"},
        "discharge": {"CH3": "all"},
    }
    path, target = voyage_file(PART_LOADED | {"at": "harbour", "arrival": "10%"}, [port]), tmp_path / "sailing.yaml"
    assert cli("voyage", path, "-o", target).code == 0
    data = json.loads(cli("calc", target, "--format", "json").out)
    assert (data["at"], data["zone"], data["water_density_t_m3"], data["arrival"]) == ("sea", "tropical", 1.01, None)
    assert data["totals"]["displacement_t"] == approx(
        9000 + 39_000 + 100 + sum(int(each[:3]) for each in BUNKERS.values())
    )


def test_containers_are_landed_with_all_other_cargo(cli, write, root):
    start = root / "conditions/container-20000/stow-departure.yaml"
    legs = [{"port": "A"}, {"port": "B", "discharge": "all", "ballast": {"ballast": "full"}}]
    stages = json.loads(cli("voyage", write({"condition": str(start), "legs": legs}), "--format", "json").out)["stages"]
    assert [stage["cargo_t"] > 0 for stage in stages] == [True, True, False]


def test_the_voyage_starts_from_the_drafts_that_were_read(sail):
    seen = PART_LOADED | {"observed": {"drafts": {"fwd": 10.8, "mid": 10.8, "aft": 10.8}}}
    data = sail(seen, [{"passage": "A", "days": 2}], DAILY)
    assert [stage["displacement_t"] for stage in data["stages"]] == approx([10.8 * 5535, 10.8 * 5535 - 70], abs=0.1)
