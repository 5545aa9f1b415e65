"""What the drafts, the tanks or the weights show is not lost on the way to the verdict."""

import json
from math import atan, cos, sin

import pytest

from tests import barge, surveys

FUEL = {"id": "FUEL", "group": "fuel-oil", "density": 1.0, "capacity": 1000, "lcg": 50, "vcg": 1, "inertia": 4100}
WATER = FUEL | {"id": "WATER", "group": "ballast"}
PARTICULARS = {"lbp": barge.LENGTH, "breadth": barge.BREADTH, "depth": barge.DEPTH}


def weight(mass, vcg, **more):
    return {"name": "Load", "mass": mass, "lcg": 50, "vcg": vcg, **more}


def with_fuel(mass, vcg, ship=None, **more):
    ship = barge.ship(tanks={"rows": [FUEL]}, **(ship or {}))
    return {"ship": ship, "tanks": {"FUEL": "full"}, "weights": [weight(mass, vcg)], **more}


def test_weight_that_the_drafts_show_is_still_aboard_on_arrival(calc):
    # She is 400 t heavier than listed. At deck level that leaves GM on departure, but none to spare on arrival.
    listed = with_fuel(15000, 8.4, arrival="10%")
    entered = calc(listed | {"weights": [*listed["weights"], weight(400, barge.DEPTH)]})["checks"]
    assert entered["slack.is-general.gm"]["status"] == "pass" and entered["arrival.is-general.gm"]["status"] == "fail"
    assert calc(listed)["code"] == 0
    check = calc(listed | {"observed": surveys.reading(10.0)})["checks"]["arrival.is-general.gm"]
    assert check["status"] == "not-checked" and "400 t more" in check["reason"]


def test_drafts_as_read_count_for_the_zone_and_the_port_of_arrival(calc):
    # Listed: 19,500 t, or 9.512 m. Read: 9.95 m. The winter mark is 9.792 m, and 100 t are used.
    arrival = {"remaining": 90, "zone": "winter", "limits": {"max_draft": 9.8}}
    listed = with_fuel(14400, 5, {"particulars": PARTICULARS | {"summer_draft": 10}}, arrival=arrival)
    assert calc(listed)["code"] == 0
    checks = calc(listed | {"observed": surveys.reading(9.95)})["checks"]
    for name in ("arrival.load-line.draft", "arrival.limits.max-draft"):
        assert checks[name]["status"] == "not-checked"
        assert checks[name]["uncertainty"] == pytest.approx(9.95 - 19500 / 2050, abs=1e-3)
    entry = checks["passage.load-line.draft"]
    assert entry["status"] == "not-checked" and entry["reason"].startswith(f"{2050 * (9.95 - 10 * 47 / 48):.0f} t")


def test_the_least_gm_holds_with_consumables_slack(calc):
    data = with_fuel(15400, 8)
    gm = calc(data)["stability"]["gm_m"]
    checks = calc(data | {"limits": {"min_gm": round(gm - 0.1, 2), "max_list": 1}})["checks"]
    assert checks["limits.min-gm"]["status"] == "pass" and "slack.limits.max-list" not in checks
    assert checks["slack.limits.min-gm"]["status"] == "fail"
    assert checks["slack.limits.min-gm"]["actual"] == pytest.approx(gm - 4100 / 20500)


def test_a_slack_tank_typed_with_no_moment_still_has_its_surface_at_sea(calc):
    tanks = {"WATER": {"percent": 50, "fsm": 0}}
    found = calc({"ship": barge.ship(tanks={"rows": [WATER]}), "tanks": tanks, "weights": [weight(15900, 8.85)]})
    assert found["checks"]["is-general.gm"]["status"] == "pass" and found["code"] == 1
    assert found["checks"]["slack.is-general.gm"]["actual"] == pytest.approx(found["stability"]["gm_m"] - 0.2)


@pytest.mark.parametrize(("more", "is_named"), [({}, True), ({"fsm": 500}, False)])
def test_fuel_among_the_weights_with_no_moment_is_named(calc, more, is_named):
    weights = [weight(9000, 5), weight(400, 1, name="HFO", group="fuel-oil", **more)]
    assert ("free surface of HFO" in calc({"ship": barge.ship(), "weights": weights})["not_assessed"]) == is_named


@pytest.mark.parametrize(("mass", "is_named"), [(9000, True), (100, False)])
def test_cargo_with_no_group_needs_what_cargo_needs(calc, mass, is_named):
    found = calc({"ship": barge.ship(type="chemical-tanker"), "weights": [weight(mass, 5)]})
    assert ("damage stability" in found["not_assessed"]) == is_named


def test_cargo_under_the_waterline_is_no_timber_on_deck_though_her_depth_is_unknown(calc):
    particulars = {"lbp": barge.LENGTH, "breadth": barge.BREADTH, "summer_draft": 9.8}
    ship = barge.ship(particulars=particulars, timber_draft=10.2, alternative_rules=["is-timber"])
    found = calc({"ship": ship, "rules": ["is-timber"], "weights": [weight(16400, 4, group="cargo")]})
    assert found["checks"]["load-line.draft"]["status"] == "fail"


def test_the_low_corner_of_a_box_that_lists_and_trims_is_her_deepest_point(calc):
    data = {"ship": barge.ship(), "weights": barge.loaded_to(10, kg=6, lcg=49.5, tcg=0.08)}
    corner = calc(data)["floating"]["draft_aft_m"] * cos(heel := atan(0.08 / (barge.km(10) - 6))) + 10 * sin(heel)
    for spare, status in ((-0.01, "not-checked"), (0.01, "pass")):
        assert calc(data | {"limits": {"max_draft": corner + spare}})["checks"]["limits.max-draft"]["status"] == status


def test_a_large_trim_is_as_great_as_gml_makes_it(calc):
    data = {"ship": barge.ship(), "weights": barge.loaded_to(10, kg=8, lcg=48)}
    trim = barge.LENGTH * 2 / (barge.LENGTH**2 / 120 + 5 - 8)  # L x (LCB - LCG) / GML
    for spare, status in ((-0.01, "not-checked"), (0.01, "pass")):
        assert calc(data | {"limits": {"max_trim": trim + spare}})["checks"]["limits.max-trim"]["status"] == status


def test_a_survey_checks_the_masthead_and_the_propeller(cli, write):
    ship = barge.ship(
        masthead={"x": 0, "z": 30},
        propeller={"diameter": 4, "shaft_height": 3, "x": 0},
        limits={"max_air_draft": 25, "min_propeller_immersion": 100},
    )
    run = cli("survey", write(surveys.survey(surveys.reading(4), surveys.reading(8), ship)), "--format", "json")
    failed = {check["id"]: check["actual"] for check in json.loads(run.out)["checks"] if check["status"] == "fail"}
    assert failed == {"initial.limits.max-air-draft": 26, "initial.limits.min-propeller-immersion": 75}


def test_the_trimming_table_starts_from_the_drafts_as_read(cli, write):
    data = {"ship": barge.ship(), "weights": barge.loaded_to(9), "observed": surveys.reading(9.2, aft=9.6)}
    floating = json.loads(cli("trim", write(data), "--format", "json").out)["floating"]
    assert (floating["draft_fwd_m"], floating["draft_aft_m"]) == pytest.approx((9.2, 9.6), abs=2e-3)


def test_a_stowage_factor_typed_for_an_empty_hold_holds_and_the_flag_is_named(cli, write):
    data = {"ship": barge.ship(), "holds": {"H1": {"mass": 0, "stowage_factor": 2}}}
    run = cli("trim", write(data), "--load", "3000", "--at", "H1", "--stowage-factor", "1", "--format", "json")
    found = json.loads(run.out)
    assert run.code == 1 and found["added_t"] == 4000 / 2
    assert any("H1: 1 m3/t is not used" in text for text in found["warnings"])


def test_grain_entered_as_a_weight_in_another_hold_is_not_passed_without_its_moment(calc):
    hold = {"capacity": 4000, "vcg": 5, "length": 40, "depth": 10, "grain_moment": 900}
    ship = barge.ship(holds={"rows": [hold | {"id": "H1", "lcg": 70}, hold | {"id": "H2", "lcg": 30}]})
    data = {"ship": ship, "rules": ["grain"], "holds": {"H1": {"mass": 3000, "stowage_factor": 1.3}}}
    data["weights"] = [weight(3000, 5, lcg=30, group="cargo")]
    check = calc(data)["checks"]["grain.heel"]
    assert check["status"] == "not-checked" and "H2" in check["reason"]
    assert calc(data | {"grain": {"H2": "not-grain"}})["checks"]["grain.heel"]["status"] == "pass"


def test_deck_cargo_in_many_small_lots_needs_its_windage_as_one_lot_does(calc):
    ship = barge.ship(rules=["is-weather"], windage={"profile": [[0, 0], [100, 0], [100, 20], [0, 20]]})
    for lots in (1, 10):
        weights = [weight(14400, 6.2), *(weight(2000 / lots, 28, name=f"Bay {bay}") for bay in range(lots))]
        check = calc({"ship": ship, "weights": weights})["checks"]["is-weather.steady-heel"]
        assert check["status"] == "not-checked" and "windage" in check["reason"]


def test_full_tanks_with_no_group_leave_slack_consumables_not_assessed(calc):
    data = with_fuel(9000, 5)
    assert not any("slack consumables" in name for name in calc(data)["not_assessed"])
    data["ship"] = barge.ship(tanks={"rows": [{key: value for key, value in FUEL.items() if key != "group"}]})
    assert any("slack consumables" in name for name in calc(data)["not_assessed"])
