"""Arrival states, and the booklet that shows them."""

import json

import pytest

from tests import barge

TANK = {"capacity": 1000, "lcg": 50, "vcg": 1, "inertia": 500}
TANKS = {
    "rows": [
        {"id": "FO", "group": "fuel-oil", "density": 0.95, **TANK},
        {"id": "FW", "group": "fresh-water", **TANK},
        {"id": "WB", "group": "ballast", **TANK},
    ]
}


def voyage(cargo_vcg=7.0, **keys):
    return {
        "ship": barge.ship(tanks=TANKS, flooding_angle=45, alternative_rules=["is-timber"]),
        "name": "Voyage",
        "tanks": {"FO": "full", "FW": "500 t", "WB": "full"},
        "weights": [
            {"name": "Cargo", "mass": 13000, "lcg": 50, "vcg": cargo_vcg, "group": "cargo"},
            {"name": "Stores", "mass": 100, "lcg": 50, "vcg": 10, "group": "stores"},
        ],
        "arrival": "10%",
    } | keys


TENDER = 10.0  # with her cargo this high she leaves with GM 0.43 m, and arrives with none to speak of


def test_only_consumables_are_used_up(judge):
    arrival = judge(voyage()).result.arrival
    masses = {item.name: item.mass_t for item in arrival.items}
    assert masses == pytest.approx({"Lightship": 4100, "FO": 95, "FW": 50, "WB": 1025, "Cargo": 13000, "Stores": 10})
    assert arrival.totals.fsm_tm == pytest.approx(500 * (0.95 + 1.0))


def test_arrival_may_be_in_other_water(judge):
    arrival = judge(voyage(arrival={"remaining": "20%", "water_density": 1.0, "zone": "winter"})).result.arrival
    assert (arrival.floating.draft_mid_m, arrival.condition.zone) == (pytest.approx(18435 / 2000), "winter")


def test_timber_on_deck_arrives_a_tenth_heavier(judge):
    timber = voyage(rules=["is-timber"])
    timber["weights"].append({"name": "Logs", "mass": 500, "lcg": 50, "vcg": 22, "group": "cargo"})
    assert judge(timber).result.arrival.totals.cargo_t == pytest.approx(13550)


@pytest.mark.parametrize("command", ["calc", "check", "booklet"])
def test_a_failure_on_arrival_fails_every_command(cli, write, command):
    assert cli(command, write(voyage(TENDER, arrival="100%"))).code == 0
    run = cli(command, write(voyage(TENDER)))
    assert (run.code, "arrival" in run.out, run.out.startswith("FAIL")) == (1, True, True)


def test_the_json_of_calc_holds_both(calc):
    data = calc(voyage(TENDER))
    assert (data["checks"]["is-general.gm"]["status"], data["checks"]["arrival.is-general.gm"]["status"]) == (
        "pass",
        "fail",
    )
    assert (data["status"], data["arrival"]["status"], data["arrival"]["arrival"]) == ("fail", "fail", None)


def test_a_remark_that_holds_on_arrival_too_is_printed_once(cli, write):
    voyage = {"ship": barge.ship(), "arrival": "10%", "limits": {"tanks": {"AFT": {"max_fill": 90}}}}
    assert cli("calc", write(voyage), "--format", "plain").out.count("Tank filling: in AFT.") == 1


def test_an_arrival_beyond_the_tables_is_not_checked(assert_not_checked):
    short = voyage()
    short["ship"]["hydrostatics"]["rows"] = [barge.hydrostatic_row(draft) for draft in (9.5, 10)]
    assert_not_checked(short, ["arrival.afloat.waterline"], "outside the hydrostatic table")


def test_an_arrival_that_changes_nothing_draws_a_warning(judge):
    same = {"ship": barge.ship(), "weights": barge.loaded_to(10), "arrival": "10%"}
    assert any("Nothing is used up" in warning for warning in judge(same).result.warnings)


def test_a_booklet_has_the_summary_and_then_each_condition(cli, write):
    paths = [write(voyage(TENDER)), write(voyage(name="Other", arrival="50%"))]
    data = json.loads(cli("booklet", *paths, "--format", "json").out)
    names = ["Voyage", "Voyage (arrival, 10 %)", "Other", "Other (arrival, 50 %)"]
    assert [(each["condition"], each["status"]) for each in data["conditions"]] == list(
        zip(names, ["pass", "fail", "pass", "pass"], strict=True)
    )
    text = cli("booklet", *paths, "--format", "plain").out
    places = [
        text.index(words) for words in ("Summary of conditions", *(f"{n}. {name}" for n, name in enumerate(names, 1)))
    ]
    assert places == sorted(places)
    assert len(cli("booklet", *paths, "--format", "csv").out.splitlines()) == 5


def test_a_booklet_takes_a_folder(cli, root):
    data = json.loads(cli("booklet", root / "conditions" / "spar-scorpio", "--format", "json").out)
    assert "Published condition" in [each["condition"] for each in data["conditions"]]


def test_a_booklet_is_of_one_ship_and_tells_every_mistake(cli, write, tmp_path):
    other = {"ship": barge.ship(name="Another"), "weights": barge.loaded_to(10)}
    run = cli("booklet", write(voyage()), write(other), write(voyage(zone="autumn")), "-o", tmp_path / "booklet.md")
    assert (run.code, "one booklet a ship" in run.err, "autumn" in run.err) == (2, True, True)
    assert not (tmp_path / "booklet.md").exists()


def test_drafts_read_on_departure_are_not_held_against_the_arrival(judge):
    drafts = {end: {"port": 9.6, "starboard": 9.6} for end in ("fwd", "mid", "aft")}
    result = judge(voyage(observed={"water_density": 1.025, "drafts": drafts})).result
    assert (result.observation is None, result.arrival.observation is None) == (False, True)
