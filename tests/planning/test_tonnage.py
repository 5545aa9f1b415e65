"""A given tonnage, spread over holds or tanks."""

import random

import pytest
from pytest import approx

from loadcalc import calculate, load_condition
from loadcalc.planning.choices import cargo_spaces
from loadcalc.planning.observed import starting_result
from loadcalc.planning.spaces import with_masses
from loadcalc.planning.tonnage import spread_tonnage
from tests.voyage.box_ships import HOLDS, bulker, loaded

TANKS = {"HO1P": "60%", "HO1S": "75%", "HO2P": "50%", "HO2S": "55%", "DOS": "60%", "FWP": "80 t", "FWS": "80 t"}
SPAR = {"ship": "spar-scorpio", "tanks": TANKS, "limits": {"holds": {"CH3": {"max_mass": 9500}}}}
PART_LOADED = loaded(7000, 10000, 10000, 10000, 8000)


def masses(advice, key="change_t"):
    return {move["id"]: move[key] for move in advice["moves"]}


def test_a_whole_cargo_ends_on_its_trim_within_a_holds_limit(advise):
    advice = advise(SPAR, "trim", "--load", 52_000, "--into", HOLDS, "--trim", 0.3, "--stowage-factor", 1.1)
    result = calculate(advice["written"])
    assert result.status == "pass" and result.totals.cargo_t == approx(52_000, abs=0.05)
    assert (result.floating.extreme_draft_aft_m, result.floating.extreme_draft_fwd_m) == approx(
        (12.651, 12.351), abs=0.002
    )
    assert masses(advice)["CH3"] <= 9500


def test_too_much_has_no_answer(advise):
    advice = advise(SPAR, "trim", "--load", 53_000, "--into", HOLDS, "--trim", 0.3, "--stowage-factor", 1.1)
    assert not advice["solved"] and advice["limited_by"][0]["id"] == "load-line.draft" and advice["written"] is None


def test_two_holds_have_a_closed_form(advise):
    advice = advise(PART_LOADED, "trim", "--load", 5000, "--into", "CH1,CH5", "--trim", 0.5)
    assert masses(advice) == approx({"CH1": 1820.7, "CH5": 3179.3}, abs=0.1)


@pytest.mark.parametrize(
    ("load", "after"),
    [(3000, {"CH1": 9000, "CH5": 9000}), (-6000, {"CH2": 8000, "CH3": 8000, "CH4": 8000})],
)
def test_without_a_trim_the_fillings_are_even_and_move_one_way(advise, load, after):
    assert masses(advise(PART_LOADED, "trim", "--load", load, "--into", HOLDS), "after_t") == approx(after, abs=0.1)


def test_a_limit_on_arrival_moves_the_cargo_aft(advise):
    arrival = {"remaining": "10%", "limits": {"max_trim_by_head": 0}}
    advice = advise(loaded(arrival=arrival), "trim", "--load", 40_000, "--into", HOLDS)
    assert advice["status"] == "pass" and calculate(advice["written"]).arrival.floating.trim_m == approx(0, abs=0.01)


def test_grain_leaves_the_fewest_holds_slack(advise, write):
    table = ((0, 0), (1176, 12000), (3528, 21000), (5880, 23000), (8232, 21000), (10584, 12000), (11760, 1000))
    moments = [{"hold": hold, "volume": volume, "moment": each} for hold in HOLDS.split(",") for volume, each in table]
    hull = write("x,0,16\n0,15,15\n180,15,15\n", "hull.csv")
    ship = bulker(hull={"file": hull.name}, grain={"moments": {"rows": moments}})
    ship = {key: value for key, value in ship.items() if key not in ("hydrostatics", "tanks")}
    data = {"ship": ship, "rules": ["grain"], "limits": {"max_trim": 0.5}}
    advice = advise(data, "trim", "--load", 40_815, "--into", HOLDS, "--stowage-factor", 1.3)
    full = 11760 / 1.3
    assert advice["status"] == "pass"
    assert masses(advice) == approx(dict.fromkeys(HOLDS.split(","), full) | {"CH2": 40_815 - 4 * full}, abs=0.1)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--load", 100), "or --into"),
        (("--load", 100, "--trim", 1), "needs --into"),
        (("--load", 100, "--at", "CH1", "--trim", 1), "does not go with"),
        (("--max-draft", 11, "--into", "CH1", "--trim", 1), "--trim does not go with"),
    ],
)
def test_a_question_that_is_not_whole(cli, write, options, words):
    run = cli("trim", write(PART_LOADED), *options)
    assert run.code == 2 and words in run.err


def test_a_tonnage_that_is_known_to_pass_is_always_spread(write):
    chance, tried = random.Random(1), 0
    start = starting_result(load_condition(write(SPAR | {"arrival": "20%"})))
    spaces, _ = cargo_spaces(start.condition, list(start.condition.ship.holds.values()), 0.9, "")
    while tried < 4:
        share = chance.uniform(0.3, 0.9)
        known = [round(space.most * min(1, share * chance.uniform(0.7, 1.3))) for space in spaces]
        goal = calculate(with_masses(start.condition, spaces, known))
        if goal.status == "pass":
            tried += 1
            advice = spread_tonnage(start, sum(known), HOLDS.split(","), goal.floating.trim_m, 0.9)
            result = calculate(advice.after.condition)
            assert advice.solved and result.status == "pass" and result.totals.cargo_t == approx(sum(known), abs=0.1)
            assert result.floating.trim_m == approx(goal.floating.trim_m, abs=0.01)
