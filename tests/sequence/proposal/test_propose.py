"""Least times are closed forms: the tonnes over the loaders' rate, or the water over the pumps'."""

from itertools import pairwise

import pytest

from loadcalc.sequence.proposal.search import Effort
from scripts.measure_plans import outcome_of, random_job
from tests.voyage.box_ships import BUNKERS, bulker

BALLAST = {f"WB{number}": "full" for number in range(1, 6)}
LIGHT = {"tanks": BUNKERS | BALLAST}
COAL = dict(zip(("CH1", "CH2", "CH3", "CH4", "CH5"), (9300, 10000, 10300, 10600, 10800), strict=True))
LOADED = {"tanks": BUNKERS, "holds": {name: {"mass": mass, "stowage_factor": 1.05} for name, mass in COAL.items()}}
BERTH = {"limits": {"max_draft": 12.0, "max_trim_by_stern": 3.5, "max_trim_by_head": 1.0, "max_air_draft": 39.5}}
RATES = "--cargo-rate", "2500 t/h", "--ballast-rate", "1500 m3/h"
FULL_BALLAST = {"tanks": LIGHT["tanks"] | {"FPT": "full"}}
EXCHANGE = "--exchange", "--ballast-rate", "2000 m3/h"


def operations(found, *actions):
    return [each for step in found["steps"] for each in step["operations"] if each["action"] in actions]


def final_masses(found):
    return {
        change["id"]: change["after_t"]
        for step in found["steps"]
        for each in step["operations"]
        for change in each["changes"]
    }


def most_at_once(found, key, *actions):
    phases = [phase for each in operations(found, *actions) for phase in each["phases"]]
    times = sorted({phase[end] for phase in phases for end in ("start_h", "end_h")})
    middles = [(first + last) / 2 for first, last in pairwise(times) if last - first > 1e-7]
    return max(sum(phase[key] for phase in phases if phase["start_h"] < time < phase["end_h"]) for time in middles)


def assert_passes(found, least_hours, ballast_rate):
    assert (found["code"], found["solved"], found["again"]["status"]) == (0, True, "pass")
    assert found["again"]["steps"] == found["steps"]
    assert least_hours - 1e-6 <= found["duration_h"] <= 1.15 * least_hours
    assert most_at_once(found, "rate_m3_h", "ballast", "deballast", "flow-through") <= ballast_rate + 1e-6


def test_a_loading_is_quick_round_and_the_same_each_time(propose):
    found = propose(LIGHT, LOADED, *RATES, berth=BERTH)
    assert_passes(found, 51000 / 2500, 1500)
    assert final_masses(found) == pytest.approx(COAL | dict.fromkeys(BALLAST, 0))
    pours = [each["mass_t"] for each in operations(found, "load")]
    assert len(pours) <= 20
    assert all(round(mass, 6) % 100 == 0 for mass in pours)
    assert {step["at"] for step in found["steps"]} == {"harbour"}
    assert propose(LIGHT, LOADED, *RATES, berth=BERTH)["text"].split("steps:")[1] == found["text"].split("steps:")[1]


def test_a_loader_too_low_for_her_arrival_is_named_and_nothing_is_written(propose):
    found = propose(LIGHT, LOADED, *RATES, berth={"limits": {"max_air_draft": 38.0}})
    assert (found["code"], found["solved"], found["text"]) == (1, False, None)
    assert [each["id"] for each in found["limited_by"]] == ["limits.max-air-draft"]
    assert "38.33" in found["limited_by"][0]["message"]


def test_two_unloaders_take_ore_from_alternate_holds(propose):
    bunkers = {"FO1": "400 t", "FO2": "300 t", "FW": "150 t"}
    ore = {
        name: {"mass": mass, "stowage_factor": 0.45} for name, mass in (("CH1", 14000), ("CH3", 19000), ("CH5", 17500))
    }
    berth = {"limits": BERTH["limits"] | {"max_trim_by_stern": 3.0, "max_air_draft": 39.0}, "cargo_rate": "1 t/h"}
    rates = "--cargo-rate", "1000 t/h", "--loaders", 2, "--ballast-rate", "1200 m3/h"
    found = propose({"tanks": bunkers, "holds": ore}, {"tanks": bunkers | BALLAST}, *rates, berth=berth)
    assert_passes(found, 50500 / 2000, 1200)
    assert final_masses(found) == pytest.approx(dict.fromkeys(ore, 0) | dict.fromkeys(BALLAST, 3485))
    assert most_at_once(found, "rate_t_h", "discharge") == pytest.approx(2000)
    assert sum(hold["pours"] for hold in found["holds"]) <= 15


def test_with_slow_pumps_the_loader_waits_and_the_pumps_do_not(propose):
    assert_passes(
        propose(LIGHT, LOADED, "--cargo-rate", "6000 t/h", "--ballast-rate", "800 m3/h", berth=BERTH), 17000 / 800, 800
    )


def test_she_finishes_on_an_even_keel_with_a_centimetre_in_hand(propose):
    # She ends at 61,400 / 5,535 = 11.093 m, trimmed by 0.01 m.
    assert_passes(propose(LIGHT, LOADED, *RATES, berth={"limits": {"max_draft": 11.11}}), 51000 / 2500, 1500)


def test_a_limit_that_no_order_can_keep_is_named(propose, monkeypatch):
    monkeypatch.setattr("loadcalc.sequence.proposal.propose._EFFORTS", [Effort(pieces=14)])
    # CH1 trims her 11,000 x 67 / 83,025 = 8.9 m in all. Five pours and no pumps cannot keep that within 1.6 m.
    ore = {name: {"mass": mass, "stowage_factor": 0.5} for name, mass in (("CH1", 11000), ("CH5", 13900))}
    berth = {"limits": {"max_trim_by_stern": 1.6, "max_trim_by_head": 0}}
    found = propose(LIGHT, LIGHT | {"holds": ore}, "--cargo-rate", "2500 t/h", berth=berth, ship=bulker())
    assert (found["code"], found["solved"], found["text"]) == (1, False, None)
    assert found["limited_by"][0]["id"] in ("limits.max-trim-by-stern", "limits.max-trim-by-head")


def test_without_strength_data_the_cargo_is_kept_even_and_that_is_said(propose):
    found = propose(LIGHT, LOADED, *RATES, ship=bulker())
    assert_passes(found, 51000 / 2500, 1500)
    assert "strength" in found["not_assessed"]
    assert "evenly spread" in found["notes"][0]
    assert min(hold["pours"] for hold in found["holds"]) >= 2


def test_a_final_condition_that_fails_its_own_limit_gets_no_plan(propose):
    found = propose(LIGHT, LOADED | {"limits": {"min_gm": 9}}, *RATES)
    assert (found["solved"], [each["id"] for each in found["limited_by"]]) == (False, ["limits.min-gm"])


def test_an_exchange_pairs_the_tanks_that_cannot_be_emptied_alone(propose):
    found = propose(
        FULL_BALLAST, FULL_BALLAST, *EXCHANGE, berth={"limits": {"min_draft_fwd": 3.6, "min_draft_aft": 4.0}}
    )
    assert_passes(found, 2 * 18500 / 2000, 2000)
    assert not operations(found, "flow-through")
    emptied = {
        change["id"] for each in operations(found, "deballast") for change in each["changes"] if not change["after_t"]
    }
    assert emptied == {*BALLAST, "FPT"}
    assert final_masses(found) == pytest.approx(dict.fromkeys(BALLAST, 3485) | {"FPT": 1537.5})
    assert {step["at"] for step in found["steps"]} == {"sea"}


def test_only_a_tank_that_cannot_be_emptied_is_flowed_through(propose):
    found = propose(FULL_BALLAST, FULL_BALLAST, *EXCHANGE, berth={"limits": {"tanks": {"WB3": {"min_fill": 90}}}})
    assert_passes(found, (2 * 15100 + 3 * 3400) / 2000, 2000)
    assert [change["id"] for each in operations(found, "flow-through") for change in each["changes"]] == ["WB3"]


@pytest.mark.parametrize(
    ("end", "options", "berth", "words"),
    [
        (LOADED | {"tanks": BUNKERS | {"FO1": "600 t"}}, RATES, None, "FO1 has 600.0 t here and 700.0 t"),
        (LOADED | {"weights": [{"name": "Spares", "mass": 5, "lcg": 9, "vcg": 9}]}, RATES, None, "Spares"),
        (LOADED | {"ship": bulker(name="Sister")}, RATES, None, "two conditions of one ship"),
        (LOADED, RATES[2:], None, "add --cargo-rate"),
        (LOADED, RATES[:2], None, "add --ballast-rate"),
        (LOADED, ("--cargo-rate", "2500"), None, "--cargo-rate: is 2500 tonnes or m3"),
        (LOADED, EXCHANGE, None, "keep the cargo the same"),
        (LIGHT, RATES, None, "add --exchange"),
        (LOADED, RATES, "port: Here\nlimits: {max_draf: 12}", "berth.yaml:2"),
        (LOADED, RATES, "steps: []", "a berth file has no `steps`"),
    ],
)
def test_bad_input_is_named(propose, end, options, berth, words):
    found = propose(LIGHT, end, *options, berth=berth)
    assert (found["code"], found["text"]) == (2, None)
    assert words in found["err"]


@pytest.mark.parametrize(("discharges", "together"), [(False, True), (True, True), (False, False)])
def test_two_grades_keep_to_a_tankers_lines_and_top_off_in_turn(propose, monkeypatch, discharges, together):
    effort = Effort(tanks_together=together, is_backward=not together)
    monkeypatch.setattr("loadcalc.sequence.proposal.propose._EFFORTS", [effort])
    ship, oil = bulker(), {}
    for hold in ship.pop("holds")["rows"]:
        for side, tcg in (("P", -7), ("S", 7)):
            tank = {key: hold[key] for key in ("aft", "fore", "lcg", "vcg")} | {"tcg": tcg, "capacity": 5000}
            ship["tanks"]["rows"].append(tank | {"id": hold["id"] + side, "group": "cargo", "inertia": 6000})
            oil[hold["id"] + side] = {"percent": 97, "density": 0.75 if hold["id"] == "CH3" else 0.85}
    tanker = {"line_diameter": "400 mm", "lines": 2, "vent_capacity": 5000, "topping_off_rate": 1000}
    ends = [{"tanks": BUNKERS | dict.fromkeys(BALLAST, "90%")}, {"tanks": BUNKERS | oil}][:: -1 if discharges else 1]
    found = propose(
        *ends, "--cargo-rate", "9000 m3/h", "--ballast-rate", "3000 m3/h", berth={"tanker": tanker}, ship=ship
    )
    assert found["solved"], found["limited_by"]
    assert (found["again"]["status"], len(found["steps"]) == 1) == ("pass", together)
    assert sum(hold["pours"] for hold in found["holds"]) <= 20
    assert abs(sum(hold["change_t"] for hold in found["holds"])) == pytest.approx(4850 * (2 * 0.75 + 8 * 0.85), abs=0.2)
    topping = [
        (phase["start_h"], phase["end_h"])
        for each in operations(found, "load")
        for phase in each["phases"]
        if phase["name"] == "topping-off"
    ]
    assert len(topping) >= (0 if discharges else 5)
    assert all(first[1] <= second[0] + 1e-9 for first, second in pairwise(sorted(topping)))


@pytest.mark.parametrize(("ship", "seed", "most_pours"), [("bulker-50000", 2, 5), ("tanker-120000", 2, 2)])
def test_a_plan_for_a_random_loading_passes_and_ends_where_it_should(tmp_path, ship, seed, most_pours):
    outcome = outcome_of(random_job(ship, seed, tmp_path))
    assert outcome.status == "pass"
    assert outcome.miss <= 1
    assert 1 - 1e-9 <= outcome.slowness <= 1.15
    assert outcome.pours <= most_pours


def test_an_exchange_does_not_list_her_heavily_to_save_a_flow_through(propose):
    # Both empty, she draws 10,600 / 5,535 = 1.915 m. One empty lists her by about 512 x 12 / (11,100 x 4) = 0.14 rad.
    wings = [
        {"id": side, "tcg": tcg, "lcg": 90, "vcg": 2, "capacity": 500, "inertia": 50, "group": "ballast"}
        for side, tcg in (("P", -12), ("S", 12))
    ]
    ship = bulker(
        tanks={"rows": [each | {"density": 1.025} for each in wings]}, lightship={"mass": 10600, "lcg": 90, "vcg": 35.8}
    )
    full = {"tanks": {"P": "full", "S": "full"}}
    found = propose(
        full, full, *EXCHANGE, ship=ship, berth={"limits": {"min_draft_aft": 1.925, "min_draft_fwd": 1.925}}
    )
    assert (found["code"], len(operations(found, "flow-through")), operations(found, "deballast")) == (0, 2, [])


def test_a_plan_at_sea_is_reported_with_its_checks_for_slack_tanks(cli, root, write):
    start = root / "conditions" / "bulker-50000" / "ballast.yaml"
    plan = write({"kind": "plan", "condition": str(start), "steps": [{"wait": "10 min"}]})
    ran = cli("sequence", plan)
    assert (ran.code, "With tanks slack" in ran.out) == (0, True)


@pytest.mark.parametrize("is_the_berths", [True, False])
def test_the_berths_draft_limit_does_not_hold_at_the_next_port(propose, is_the_berths):
    # She leaves at 28,825 / 5,535 = 5.21 m, 5.76 m aft. In fresh water she is 0.13 m deeper.
    limits, arrival = {"limits": {"max_draft": 5.85}}, {"arrival": {"remaining": "100%", "water_density": 1.0}}
    start = LIGHT | arrival | ({} if is_the_berths else limits)
    end = LIGHT | {"holds": {"CH2": {"mass": 1000, "stowage_factor": 1}}}
    found = propose(start, end, *RATES, berth=limits if is_the_berths else None)
    assert [each["id"] for each in found["limited_by"]] == ([] if is_the_berths else ["arrival.limits.max-draft"])
