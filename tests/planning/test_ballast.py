import json
import random
from math import radians, tan

import pytest

from loadcalc import calculate, load_condition
from loadcalc.planning.ballast import advise_ballast
from loadcalc.planning.observed import starting_result
from tests import barge
from tests.planning.small_ships import condition, least_water, random_case, tank

MTC = barge.hydrostatic_row(1)["mtc"]
ENDS = [tank("AFT", 10), tank("FWD", 90)]
WINGS = [tank("WP", 50, tcg=-8), tank("WS", 50, tcg=8)]


@pytest.fixture
def advise(write):
    return lambda data, **targets: advise_ballast(starting_result(load_condition(write(data))), **targets)


def changes(advice):
    return {move.id: move.change_t for move in advice.moves}


def test_the_longest_lever_is_used(advise):
    advice = advise(condition([*ENDS, tank("NEAR", 30)]), trim=0.5)
    assert changes(advice) == {"AFT": pytest.approx(0.5 * 100 * MTC / 40, abs=0.01)}


def test_pumping_out_is_used_where_it_does_more(advise):
    advice = advise(condition([tank("AFT", 30), tank("FWD", 90)], filled={"FWD": "full"}), trim=-0.5)
    assert changes(advice) == {"FWD": pytest.approx(0.5 * 100 * MTC / 40 - 410, abs=0.01)}


def test_equal_water_leaves_one_tank_slack(advise):
    twins = [tank(name, 10, capacity=100) for name in "ABCD"]
    fills = sorted(move.after_percent for move in advise(condition(twins), trim=0.6).moves)
    assert fills == pytest.approx([50, 100, 100], abs=0.02)


def test_tanks_are_worked_in_pairs_where_the_least_water_would_twist_her(advise):
    pairs = [
        tank(f"{end}{side}", x, 1000, tcg=y) for end, x in (("A", 10), ("F", 90)) for side, y in (("P", -8), ("S", 8))
    ]
    advice = advise(condition(pairs, limits={"min_draft_aft": 6.4, "min_draft_fwd": 6.4}), heel=0)
    quarter = 0.4 * barge.hydrostatic_row(1)["displacement"] / 4
    assert changes(advice) == pytest.approx(dict.fromkeys(("AP", "AS", "FP", "FS"), quarter), abs=1)
    assert not advice.after.warnings


def test_free_surface_rules_out_the_longest_lever(advise):
    broad = [tank("BROAD", 5, inertia=2400), tank("NARROW", 25, inertia=10)]
    data = condition(broad, kg=barge.km(6) - 0.5)
    assert list(changes(advise(data, trim=0.3))) == ["BROAD"]
    assert list(changes(advise(data, trim=0.3, min_gm=0.45))) == ["NARROW"]


def test_pressing_up_a_slack_tank_restores_gm(advise):
    data = condition([tank("DB", 50, inertia=6000)], kg=barge.km(6) - 0.2, filled={"DB": "90%"}, ship={"rules": []})
    assert changes(advise(data, min_gm=0.15)) == {"DB": pytest.approx(0.10 * 410, abs=0.05)}


def test_a_heel_follows_the_wall_sided_formula_and_slacks_no_other_tank(advise):
    advice = advise(condition([*ENDS, *WINGS]), heel=2.0)
    (move,), after = advice.moves, advice.after
    slope, bm = tan(radians(2)), barge.bm(after.floating.draft_mid_m)
    assert move.id == "WS"
    moment = after.totals.displacement_t * slope * (after.stability.gm_m + bm * slope**2 / 2)
    assert move.change_t == pytest.approx(moment / 8, rel=0.005)


def test_a_trace_of_water_is_not_saved_by_a_list(advise):
    pair = [tank("AP", 10, tcg=-6), tank("AS", 11, tcg=6)]
    advice = advise(condition(pair), trim=0.5)
    assert advice.after.floating.heel_deg == pytest.approx(0, abs=0.01)
    alone = advise(condition(pair), trim=0.5, only=["AP"])
    assert alone.solved and "to port" in alone.warnings[0]


def test_the_least_water_may_list_her_and_the_upright_way_is_told(advise):
    data = condition([tank("WING", 10, tcg=-4), tank("CENTRE", 25)])
    advice = advise(data, trim=0.5)
    assert changes(advice) == {"WING": pytest.approx(50 * MTC / 40, abs=0.01)}
    assert f"add --heel 0, which moves about {50 * MTC * (1 / 25 - 1 / 40):.1f} t more" in advice.warnings[0]
    assert changes(advise(data, trim=0.5, heel=0)) == {"CENTRE": pytest.approx(50 * MTC / 25, abs=0.01)}


@pytest.mark.parametrize(
    ("tanks", "targets", "words"),
    [
        (ENDS, {"heel": 1.0}, "AFT and FWD are on the centreline; a list needs tanks off it."),
        ([tank("MID", 50)], {"trim": 0.5}, "No filling of MID was found that gives a trim of 0.50 m by the stern."),
    ],
)
def test_tanks_that_cannot_help_are_named(advise, tanks, targets, words):
    assert [each.message for each in advise(condition(tanks), **targets).obstacles] == [words]


def test_a_list_that_is_eased_may_change_sides_to_save_water(advise):
    tanks = [tank("WING", 10, tcg=3), tank("CENTRE", 10.5)]
    advice = advise(condition(tanks, tcg=-0.04), trim=0.5)
    assert changes(advice) == {"WING": pytest.approx(50 * MTC / 40, abs=0.01)}


def test_a_group_stands_for_its_tanks(advise):
    assert list(changes(advise(condition(ENDS), trim=0.5, only=["Ballast"]))) == ["AFT"]


def test_with_no_target_a_failing_check_is_cured(advise):
    data = condition(ENDS, lcg=48, limits={"max_trim": 1.0})
    assert changes(advise(data)) == {"FWD": pytest.approx((12300 * 2 - 100 * MTC) / 40, abs=0.05)}
    assert advise(condition(ENDS)).moves == []


def test_a_ship_with_a_loll_is_brought_upright(advise):
    low = [tank(f"DB{number}", 50, vcg=0.5) for number in range(4)]
    advice = advise(condition(low, draft=8, kg=barge.km(8) + 0.1), heel=0)
    assert advice.before.stability.gm_m < 0
    assert advice.status == "pass" and advice.after.floating.heel_deg == 0


def test_barred_fillings_are_kept_out_of(advise):
    data = condition([tank("AFT", 10), tank("NEAR", 20)], limits={"tanks": {"AFT": {"barred_fill": [20, 70]}}})
    fills = {move.id: move.after_percent for move in advise(data, trim=0.5).moves}
    assert fills["AFT"] == pytest.approx(20, abs=0.01) and fills["NEAR"] > 0


def test_a_tank_without_inertia_cannot_be_judged_while_it_is_pumped(advise):
    blind = {key: value for key, value in tank("BLIND", 5, capacity=100).items() if key != "inertia"}
    assert list(changes(advise(condition([blind, tank("AFT", 20)]), trim=0.5))) == ["AFT"]
    alone = advise(condition([blind]), trim=102.5 * 45 / 100 / MTC)
    assert alone.solved and alone.status == "incomplete" and alone.moves[0].after_percent == 100


def test_no_answer_names_the_limit_and_the_nearest(advise):
    advice = advise(condition(ENDS), trim=3.0)
    assert not advice.solved
    assert advice.after.floating.trim_m == pytest.approx(410 * 40 / 100 / MTC)
    assert [each.message for each in advice.obstacles] == ["AFT is full.", "FWD is empty."]
    limited = advise(condition(ENDS, limits={"max_draft": 6.2}), trim=0.9)
    assert limited.after.floating.draft_aft_m == pytest.approx(6.2, abs=0.001)
    assert "limits.max-draft" in [each.id for each in limited.obstacles]


def test_the_search_stays_inside_the_tables(advise):
    deep = condition([tank("AFT", 40, capacity=5000)], draft=13.5, ship={"rules": []})
    advice = advise(deep, trim=2.0)
    assert not advice.solved and advice.obstacles[0].id == "data-range"
    assert advice.after.totals.displacement_t == pytest.approx(barge.displacement(14), abs=1)


def test_the_end_of_the_tables_turns_the_search_to_other_tanks(advise):
    tanks = [tank("AFT", 5, capacity=3000), tank("FWD", 70, capacity=1000)]
    advice = advise(condition(tanks, draft=13.3, filled={"FWD": "full"}, ship={"rules": []}), trim=0.6)
    assert advice.solved and changes(advice)["FWD"] < 0


@pytest.mark.parametrize("seed", [*range(30), 487])  # the last is met only by pressing a tank up
def test_no_more_water_than_exhaustive_search(write, seed):
    data, targets = random_case(seed)
    start = starting_result(load_condition(write(data)))
    advice, least = advise_ballast(start, **targets), least_water(start, **targets)
    if any("nearly full" in note for note in advice.notes):
        least = least_water(start, **targets, pressed=True)
    if any("The answer leaves" in note for note in advice.notes):  # the exhaustive search does not judge the way
        least = None
    assert advice.solved or (least is None and advice.obstacles)
    if least is not None:
        assert sum(map(abs, changes(advice).values())) <= least + 0.1


@pytest.mark.parametrize("seed", range(12))
def test_written_conditions_hit_their_targets(cli, root, tmp_path, seed):
    chance, written = random.Random(seed), tmp_path / "new.yaml"
    path = root / "conditions" / "spar-scorpio" / chance.choice(["ballast.yaml", "part-loaded.yaml"])
    trim, heel = round(chance.uniform(-0.5, 2.5), 2), round(chance.uniform(-1, 1), 2) * (seed % 2)
    assert cli("ballast", path, "--trim", trim, "--heel", heel, "-o", written).code == 0
    result = json.loads(cli("calc", written, "--format", "json").out)
    assert result["status"] == "pass"
    assert result["floating"]["trim_m"] == pytest.approx(trim, abs=0.01)
    assert result["floating"]["heel_deg"] == pytest.approx(heel, abs=0.05)


def test_strength_bounds_the_advice(write):
    """With 410 t at each end of a uniform box, 10 m from it, the moment amidships is 410 x (40 - 25) t.m."""
    ends = [each | {"aft": each["lcg"] - 10, "fore": each["lcg"] + 10} for each in (*ENDS, tank("MID", 50, 900))]
    limits = {"shear_sea": 5000, "hog_sea": 4000, "sag_sea": 4000}
    ship = {
        "lightship": barge.LIGHTSHIP | {"distribution": {"rows": [{"aft": 0, "fore": 100, "mass": 4100}]}},
        "bonjean": {"rows": [{"draft": draft, **dict.fromkeys(("0", "50", "100"), 20 * draft)} for draft in (0, 14)]},
        "strength_limits": {"rows": [{"x": x, **limits} for x in (0, 100)]},
    }
    data = condition(ends, ship=ship, filled={"AFT": "full", "FWD": "full"})
    data["weights"][0] |= {"aft": 0, "fore": 100}
    start = starting_result(load_condition(write(data)))
    assert start.strength.max_bending_percent == pytest.approx(100 * 410 * 15 / 4000, rel=1e-3)
    advice = advise_ballast(start, trim=0)
    assert calculate(advice.after.condition).status == "pass"
    assert advice.after.strength.max_bending_percent == pytest.approx(100, abs=0.1)
    assert "MID" in changes(advice)
