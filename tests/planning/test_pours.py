import json
import random
from math import cos, radians, sin

import pytest

from loadcalc import calculate, load_condition
from loadcalc.planning.observed import starting_result
from loadcalc.planning.pours import finish_on_drafts, most_cargo
from loadcalc.planning.trimming import load_at, trimming_table
from tests import barge

MTC, TPM = barge.hydrostatic_row(1)["mtc"], barge.displacement(1)
HOLDS = {
    "rows": [
        {"id": f"H{number}", "capacity": 4000, "lcg": lcg, "vcg": 7, "length": 30, "depth": 10}
        for number, lcg in ((1, 80), (2, 50), (3, 20))
    ]
}
ALL = ["H1", "H2", "H3"]


@pytest.fixture
def start(write):
    def start(holds=None, ship=None, **more):
        data = {"ship": barge.ship(**{"holds": HOLDS} | (ship or {})), "weights": barge.loaded_to(5, kg=5), **more}
        return starting_result(load_condition(write(data | {"holds": holds or {}})))

    return start


def changes(advice):
    return {move.id: move.change_t for move in advice.moves}


def test_the_trimming_table_of_a_box(start):
    row = next(row for row in trimming_table(start()) if row.id == "H1")
    assert row.trim_change_m == pytest.approx(-100 * 30 / 100 / MTC)
    assert row.draft_fwd_change_m == pytest.approx(100 / TPM + 15 / MTC)
    assert row.draft_aft_change_m == pytest.approx(100 / TPM - 15 / MTC)


def test_the_trimming_table_agrees_with_real_loads(root):
    before = starting_result(load_condition(root / "conditions/spar-scorpio/loaded.yaml"))
    for row in list(trimming_table(before))[:6]:
        after = load_at(before, 100, row.id, None, None).after.floating
        assert after.draft_aft_m - before.floating.draft_aft_m == pytest.approx(row.draft_aft_change_m, abs=0.002)
        assert after.draft_fwd_m - before.floating.draft_fwd_m == pytest.approx(row.draft_fwd_change_m, abs=0.002)


@pytest.mark.parametrize(("place", "x"), [("aft-unchanged", 200 / 3), ("fwd-unchanged", 100 / 3)])
def test_a_box_is_indifferent_at_its_thirds(start, place, x):
    assert load_at(start(), -100, place, 3.0, None).moves[0].lcg_m == pytest.approx(x, abs=0.001)


def test_a_large_load_still_leaves_the_draft_unchanged(root):
    before = starting_result(load_condition(root / "conditions/spar-scorpio/ballast.yaml"))
    advice = load_at(before, 5000, "aft-unchanged", None, None)
    assert advice.after.floating.draft_aft_m == pytest.approx(before.floating.draft_aft_m, abs=0.0005)
    assert "indifferent point" in advice.notes[0]


def test_a_load_that_does_not_fit_or_is_not_there(start):
    before = start({"H1": {"mass": 3900, "density": 1}})
    assert load_at(before, 200, "H1", None, None).obstacles[0].message == "H1 has room for only 100.0 t more."
    assert not load_at(before, -1, "h2", None, None).solved


def test_no_more_is_discharged_than_is_aboard(start):
    advice = load_at(start(), -7000, "50", 5.0, None)
    assert not advice.solved and "only 6,150.0 t" in advice.obstacles[0].message
    assert advice.after.totals.displacement_t == pytest.approx(barge.LIGHTSHIP["mass"])


def test_where_she_fails_already_the_pours_for_the_drafts_are_still_told(start):
    advice = finish_on_drafts(start(weights=barge.loaded_to(6, kg=8.5)), 6.1, 6.1, ["H1", "H3"], 1.0)
    assert not advice.solved and "fails as she lies" in advice.obstacles[-1].message
    assert f"+{TPM / 20} t in H1 and +{TPM / 20} t in H3" in advice.notes[0]


def test_two_pours_by_moments(start):
    total, difference = 0.75 * TPM, 0.5 * 100 * MTC / 30
    advice = finish_on_drafts(start(), 6.0, 5.5, ["H1", "H3"], 1.0)
    assert changes(advice) == pytest.approx({"H1": (total - difference) / 2, "H3": (total + difference) / 2}, abs=0.02)


def test_typed_drafts_are_extreme(start):
    ship = {
        "particulars": barge.ship()["particulars"] | {"keel_thickness": 0.03},
        "hydrostatics": barge.ship()["hydrostatics"] | {"draft": "moulded"},
    }
    after = finish_on_drafts(start(ship=ship), 6.0, 6.0, ["H1", "H3"], 1.0).after
    assert after.totals.displacement_t == pytest.approx(barge.displacement(5.97), abs=0.05)


def test_a_heap_keeps_its_shape_under_the_clearance(start):
    before = start({"H1": {"heights": [2, 8], "density": 0.5}, "H3": {"mass": 900, "density": 1}}, hold_clearance=1)
    advice = finish_on_drafts(before, 6.5, 6.5, ["H1", "H3"], None)
    low, high = advice.after.condition.holds["H1"].heights
    assert advice.solved and high == 9 and 3 < low < 9


def test_an_empty_hold_takes_the_bulkiest_cargo_aboard_and_says_so(start):
    before = start({"H1": {"mass": 100, "stowage_factor": 1.25}, "H2": {"mass": 100, "stowage_factor": 0.5}})
    advice = finish_on_drafts(before, 6.0, 6.0, ["H1", "H3"], None)
    assert advice.after.condition.holds["H3"].density == 0.8
    assert "H3: the stowage factor is taken as 1.25" in advice.warnings[0]


def test_drafts_beyond_the_load_line_have_no_answer(start):
    ship = {"particulars": barge.ship()["particulars"] | {"summer_draft": 6.0}}
    advice = finish_on_drafts(start(ship=ship), 6.5, 6.5, ["H1", "H3"], 1.0)
    assert not advice.solved and advice.obstacles[0].id == "load-line.draft"
    assert advice.after.floating.draft_mid_m == pytest.approx(6.0, abs=0.001)


def test_the_most_cargo_is_on_an_even_keel_and_evenly_spread(start):
    assert changes(most_cargo(start(), 8.0, ALL, 1.0)) == pytest.approx(dict.fromkeys(ALL, TPM), abs=0.1)


def test_one_hold_is_stopped_by_the_deeper_end(start):
    assert changes(most_cargo(start(), 6.0, ["H1"], 1.0))["H1"] == pytest.approx(1 / (1 / TPM + 0.15 / MTC), abs=0.1)


@pytest.mark.parametrize(
    ("more", "density", "obstacle", "lifted"),
    [
        ({}, 0.25, "capacity", 3000),
        ({"hold_clearance": 2}, 0.25, "capacity", 2400),
        ({"ship": {"particulars": barge.ship()["particulars"] | {"summer_draft": 7}}}, 1, "load-line.draft", 2 * TPM),
        ({"limits": {"holds": {"all": {"max_mass": 700}}}}, 1, "capacity", 2100),
        ({"limits": {"holds": {"all": {"max_tank_top_load": 2}}}}, 1, "capacity", 2400),
        ({"water_depth": 7, "limits": {"min_under_keel_clearance": 1}}, 1, "limits.min-under-keel-clearance", TPM),
    ],
)
def test_every_limit_bounds_the_lift(start, more, density, obstacle, lifted):
    advice = most_cargo(start(**more), 9.0, ALL, density)
    assert advice.status == "pass" and obstacle in [each.id for each in advice.obstacles]
    assert sum(changes(advice).values()) == pytest.approx(lifted, abs=0.2)


def test_at_her_marks_she_is_not_trimmed_to_lift_a_little_more(root):
    before = starting_result(load_condition(root / "conditions/spar-scorpio/part-loaded.yaml"))
    advice = most_cargo(before, 14.0, ["CH1", "CH2", "CH3", "CH4", "CH5"], None)
    floating = advice.after.floating
    assert (floating.draft_aft_m, floating.draft_fwd_m) == pytest.approx((12.54, 12.54), abs=0.002)
    assert "t more" in advice.notes[0]


def test_stability_bounds_the_lift(start):
    advice = most_cargo(start(limits={"min_gm": 3.2}), 9.0, ALL, 1.0)
    check = next(each for each in advice.after.checks if each.id == "limits.min-gm")
    assert advice.after.stability.gm_m - check.uncertainty == pytest.approx(3.2, abs=0.001)
    assert "limits.min-gm" in [each.id for each in advice.obstacles]


def test_the_lift_sees_the_step_in_the_grain_moment(start):
    """Any cargo in a hold brings its whole grain moment, and she can stand that of one hold, not of two."""
    holds = {"rows": [row | {"grain_moment": 6000} for row in HOLDS["rows"]]}
    advice = most_cargo(start(ship={"holds": holds}, rules=["grain"]), 9.0, ALL, 0.8)
    assert advice.status == "pass" and list(changes(advice).values()) == [3200]
    assert "grain.heel" in [each.id for each in advice.obstacles]


def test_water_deeper_than_the_tables_stops_at_their_end(start):
    advice = most_cargo(start(ship={"rules": []}), 18.0, ALL, 3.0)
    assert advice.after.totals.displacement_t == pytest.approx(barge.displacement(14), abs=1)
    assert advice.obstacles[0].id == "data-range"


def test_a_ship_too_deep_is_told_to_discharge(start):
    advice = most_cargo(start({name: {"mass": 2050, "density": 1} for name in ALL}), 7.0, ALL, None)
    assert sum(changes(advice).values()) == pytest.approx(-TPM, abs=0.2)
    assert "must first be discharged" in advice.warnings[0]
    assert not most_cargo(start(), 4.0, ALL, 1.0).solved


@pytest.mark.parametrize("seed", range(15))
def test_written_conditions_finish_on_their_drafts(cli, root, tmp_path, seed):
    chance, written = random.Random(seed), tmp_path / "new.yaml"
    path = root / "conditions" / "spar-scorpio" / chance.choice(["loaded.yaml", "part-loaded.yaml"])
    into = [chance.choice(["CH1", "CH2"]), chance.choice(["CH4", "CH5"])]
    reachable = starting_result(load_condition(path))
    for hold in into:
        mass = chance.uniform(-300, 100) if path.stem == "loaded" else chance.uniform(0, 2000)
        reachable = load_at(reachable, mass, hold, None, None).after
    aft, fwd = round(reachable.floating.extreme_draft_aft_m, 2), round(reachable.floating.extreme_draft_fwd_m, 2)
    assert cli("trim", path, "--aft", aft, "--fwd", fwd, "--into", ",".join(into), "-o", written).code == 0
    floating = json.loads(cli("calc", written, "--format", "json").out)["floating"]
    assert (floating["extreme_draft_aft_m"], floating["extreme_draft_fwd_m"]) == pytest.approx((aft, fwd), abs=0.005)


def test_pours_that_list_a_hull_still_meet_both_drafts(root):
    """On a hull the drafts move a little with the list, which these two starboard tanks give her."""
    before = starting_result(load_condition(root / "conditions/tanker-120000/loaded-arrival.yaml"))
    goal = load_at(load_at(before, -950, "CO2S", None, None).after, -770, "CO6S", None, None).after.floating
    advice = finish_on_drafts(before, goal.extreme_draft_aft_m, goal.extreme_draft_fwd_m, ["CO2S", "CO6S"], None)
    assert changes(advice) == pytest.approx({"CO2S": -950, "CO6S": -770}, abs=1)
    assert "to port" in advice.warnings[-1]


def test_a_written_lift_is_on_its_draft(cli, root, tmp_path):
    path, written = root / "conditions/spar-scorpio/part-loaded.yaml", tmp_path / "new.yaml"
    assert cli("trim", path, "--max-draft", 11.8, "--into", "CH1,CH2,CH3,CH4,CH5", "-o", written).code == 0
    floating = calculate(load_condition(written)).floating
    heel = radians(abs(floating.heel_deg))
    bilge = floating.extreme_draft_mid_m * cos(heel) + 32.26 / 2 * sin(heel)
    assert floating.extreme_draft_aft_m <= 11.8 and 11.79 < bilge <= 11.8  # less the doubt in her list


def test_a_heavy_load_at_a_position_in_a_hold_is_warned_of_as_one_in_that_hold(start):
    for place, vcg in (("H2", None), ("50", 3.0)):
        advice = load_at(start(), 2500, place, vcg, None if vcg else 1.0)
        assert any("H2 takes 3.0 times its even share" in text for text in advice.warnings)
