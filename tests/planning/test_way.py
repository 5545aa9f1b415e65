"""The order of work, on a model box of 100 x 16 x 10 m with exact tables."""

import json

import pytest
from msgspec.structs import replace

from loadcalc import calculate, load_condition
from loadcalc.model.condition.loads import TankLoad
from loadcalc.planning import solver
from tests.planning.small_ships import condition, tank

KN = {
    4.5: (0.6109, 1.2267, 1.8534, 2.4984, 3.1722, 3.8889, 4.5572, 5.0683, 5.4192, 5.6526, 5.7929, 5.855),
    5.0: (0.5912, 1.1865, 1.791, 2.411, 3.0558, 3.7389, 4.421, 4.9135, 5.2591, 5.4961, 5.6461, 5.7225),
    5.5: (0.579, 1.1615, 1.7517, 2.3551, 2.9797, 3.6363, 4.25, 4.7311, 5.0767, 5.3213, 5.4843, 5.5777),
    6.0: (0.5725, 1.148, 1.7297, 2.3227, 2.9339, 3.5418, 4.0703, 4.5281, 4.8776, 5.1327, 5.3113, 5.4238),
}
BOTTOMS = [
    tank(f"DB{number}{side}", lcg, 240, tcg=tcg, vcg=0.75, inertia=853)
    for number, lcg in ((1, 70), (2, 30))
    for side, tcg in (("S", 4), ("P", -4))
]
BROAD_AND_WINGS = [
    tank("DB1", 85, 240, vcg=0.75, inertia=3413),
    *(tank(name, 75, 240, tcg=tcg, vcg=2.5, inertia=16) for name, tcg in (("WT1P", -7), ("WT1S", 7))),
]


@pytest.fixture
def box(write):
    def box(tanks, observed=None, **cargo):
        same = {"lcb": 50, "lcf": 50, "tpc": 16.4, "mtc": 136.667}
        upright = [{"draft": d, "displacement": 1640 * d, "km": d / 2 + 16**2 / 12 / d, **same} for d in KN]
        heeled = [{"draft": d, **{str(5 * at): kn for at, kn in enumerate(row, 1)}} for d, row in KN.items()]
        ship = {
            "name": "Box 100",
            "particulars": {"lbp": 100, "breadth": 16, "depth": 10},
            "lightship": {"mass": 2400, "lcg": 50, "vcg": 6.5},
            "hydrostatics": {"rows": upright},
            "cross_curves": {"kind": "kn", "rows": heeled},
            "flooding_angle": 55,
            "tanks": {"rows": tanks},
        }
        weights = [{"mass": 5800, "lcg": 50, "group": "cargo"} | cargo]
        return write({"ship": ship, "weights": weights} | ({"observed": observed} if observed else {}))

    return box


@pytest.fixture
def ballast(cli):
    return lambda *arguments: json.loads(cli("ballast", *arguments, "--format", "json").out)


def test_a_loll_is_cured_one_tank_at_a_time_from_the_low_side(box, ballast):
    path = box(BOTTOMS, vcg=7.0, tcg=-0.005)
    advice = ballast(path, "--heel", 0)
    assert advice["status"] == "pass" and "loll, 12.4 deg to port" in advice["warnings"][0]
    assert [move["step"] for move in advice["moves"]] == [1, 2, 3, 4] and advice["moves"][0]["id"].endswith("P")

    start, tanks, states = load_condition(path), {}, []
    for move in advice["moves"]:
        for percent in (1, 25, 50, 75, 97.9, 100):
            tanks[move["id"]] = TankLoad(move["change_m3"] * percent / 100, 1.025)
            states.append(calculate(replace(start, tanks=dict(tanks))))
    assert all(state.floating.heel_deg < 0 for state in states if state.stability.gm_m < 0)
    worst = advice["on_the_way"]
    assert worst["heel_deg"] == pytest.approx(min(state.floating.heel_deg for state in states), abs=0.1)
    assert worst["gm_m"] == pytest.approx(-0.087 - 853 * 1.025 / 8200, abs=0.002)


def test_the_drafts_as_read_say_which_way_she_lolls(box, ballast):
    drafts = {"fwd": 5, "mid": {"port": 6.2, "starboard": 3.8}, "aft": 5}
    assert ballast(box(BOTTOMS, vcg=6.95, observed={"drafts": drafts}))["moves"][0]["id"].endswith("P")


def test_a_loll_with_no_safe_order_is_no_pass(box, ballast):
    advice = ballast(box([tank("HIGH", 50, 1200, tcg=0.35, vcg=0.5, inertia=100)], vcg=7.0, tcg=-0.005))
    assert advice["status"] == "fail" and [each["id"] for each in advice["limited_by"]] == ["afloat.falls-over"]


def test_a_tank_that_would_fail_her_on_the_way_is_left_alone(box, ballast):
    path = box(BROAD_AND_WINGS, lcg=48.5, vcg=6.52)
    advice, each = ballast(path, "--trim", 0), pytest.approx(5800 * 1.5 / 25 / 2, abs=0.1)
    assert [(move["step"], move["id"], move["change_t"]) for move in advice["moves"]] == [
        (1, "WT1P", each),
        (1, "WT1S", each),
    ]
    assert advice["status"] == "pass" and "DB1" in advice["notes"][0]
    alone = ballast(path, "--trim", 0, "--only", "DB1")
    assert not alone["solved"] and "is-general.gm" in [each["id"] for each in alone["limited_by"]]


def test_a_given_load_is_judged_on_the_way_too(box, cli):
    run = cli("trim", box(BROAD_AND_WINGS, lcg=48.5, vcg=6.52), "--load", 246, "--at", "DB1")
    assert run.code == 1 and "While DB1 is worked" in run.out


def test_a_tank_whose_free_surface_would_fail_her_is_pressed_full(box, ballast):
    advice = ballast(box(BOTTOMS, vcg=6.95))
    assert advice["status"] == "pass" and [move["after_percent"] for move in advice["moves"]] == [100, 100]
    assert advice["after"]["gm_m"] == pytest.approx(0.209, abs=0.001)


def test_water_goes_out_before_it_comes_in_where_she_is_at_her_limit(write, ballast):
    tanks = [tank("IN", 40, inertia=10), tank("OUT", 90, 100, inertia=10)]
    data = condition(tanks, filled={"OUT": "full"}, limits={"max_mean_draft": 6.06})
    assert [move["id"] for move in ballast(write(data), "--trim", 0.06)["moves"]] == ["OUT", "IN"]


def test_a_search_that_gave_up_says_so(write, ballast, monkeypatch):
    monkeypatch.setitem(solver._OPTIONS, "mip_max_nodes", 1)
    tanks = [
        tank(f"T{n}", 5 + 4.5 * n, 50 + n * 37 % 61, tcg=(-1) ** n * (2 + n % 7), inertia=900 + n * 53 % 400)
        for n in range(20)
    ]
    advice = ballast(write(condition(tanks, kg=7)), "--min-gm", 1.72)
    assert advice["search_gave_up"] and advice["status"] == "pass"
    assert any("not proved to be the least" in note for note in advice["notes"])
