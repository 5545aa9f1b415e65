"""Operating limits, the load line and MARPOL, on the box barge at 10 m."""

from math import cos, radians, sin

import pytest

from tests import barge
from tests.rules.trials import DISPLACEMENT, arch, condition, particulars, ship

INSIDE_AND_OUT = [(0.001, "pass"), (-0.001, "fail")]
LIST = 3.0
GEOMETRY = {
    "particulars": particulars(keel_thickness=0.02, loa=104),
    "propeller": {"diameter": 6, "shaft_height": 4, "x": 5},
    "masthead": {"x": 25, "z": 40},
    "bridge": {"eye": {"x": 10, "z": 30.8}, "bow": {"x": 100, "z": 19}},
}
# Trimmed 2 m by the stern, so the moulded draft is 11 m aft and 9 m forward; listed, and under way.
UNDER_WAY = {"trim": 2.0, "tcg": arch(1)(LIST) / cos(radians(LIST)), "water_depth": 15, "speed": 5}
FIGURES = {
    "max_draft": 11.02,
    "max_mean_draft": 10.02,
    "min_draft_fwd": 9.02,
    "min_draft_aft": 11.02,
    "max_trim": 2.0,
    "max_trim_by_stern": 2.0,
    "max_list": LIST,
    "min_gm": 2.0,
    "min_propeller_immersion": 100 * (10.9 - 1) / 6,
    "max_air_draft": 40 - 10.5,
    "min_under_keel_clearance": 15 - 11.02 - 10 * sin(radians(LIST)) - 5**2 / 50,
    "max_blind_distance": 90.0,  # the eye is 20 m above the water, and the bow 10 m
}
# The box itself trims 2 x BML / GML = 2.05 m, so a millimetre in hand by her tables is no pass for these.
TIGHTER_WITH_TRIM = (
    "max_draft", "min_draft_fwd", "max_trim", "max_trim_by_stern", "min_under_keel_clearance", "max_blind_distance",
)  # fmt: skip


@pytest.mark.parametrize(("in_hand", "status"), INSIDE_AND_OUT)
@pytest.mark.parametrize("key", FIGURES)
def test_just_inside_and_just_outside(judge, key, in_hand, status):
    limit = FIGURES[key] + (in_hand if key.startswith("max") else -in_hand)
    judged = judge(condition(ship(**GEOMETRY), limits={key: limit}, **UNDER_WAY))
    check = judged.checks[f"limits.{key.replace('_', '-')}"]
    assert check.margin == pytest.approx(in_hand, abs=1e-5)
    is_too_close = status == "pass" and key in TIGHTER_WITH_TRIM
    assert (check.status, judged.result.status) == (("not-checked", "incomplete") if is_too_close else (status, status))


@pytest.mark.parametrize(("in_hand", "status"), INSIDE_AND_OUT)
def test_trimmed_by_the_head(judge, in_hand, status):
    limits = {"max_trim_by_head": 1 + in_hand, "max_trim": 1 + in_hand, "max_draft": 10.5 + in_hand}
    found = judge(condition(ship(rules=[]), trim=-1.0, limits=limits | {"max_trim_by_stern": 0})).checks
    assert found.pop("limits.max-trim-by-stern").status == "pass"
    assert [check.status for check in found.values()] == [status] * 3


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("min_propeller_immersion", "no propeller"),
        ("max_air_draft", "no masthead"),
        ("min_under_keel_clearance", "no water_depth"),
        ("max_blind_distance", "no bridge"),
    ],
)
def test_missing_data(assert_not_checked, key, words):
    assert_not_checked(condition(ship(), limits={key: 50}), [f"limits.{key.replace('_', '-')}"], words)


def test_squat_in_open_water_and_a_depth_with_no_limit(judge):
    check = judge(condition(ship(), water_depth=10.9, speed=10, channel="open")).checks[
        "limits.min-under-keel-clearance"
    ]
    assert (check.status, check.required, check.actual) == ("fail", 0, pytest.approx(-0.1))


@pytest.mark.parametrize(("in_hand", "status"), INSIDE_AND_OUT)
def test_solas_allows_two_ship_lengths_of_hidden_sea(judge, in_hand, status):
    top = 30.8 - 20.8 * 40 / (90 + 208) - in_hand  # on the line from the eye to 208 m ahead of the bow
    stacked = condition(ship(**GEOMETRY), obstructions=[{"x": 50, "z": top}, {"x": 5, "z": 45}])
    assert judge(stacked).checks["limits.max-blind-distance"].status == status
    assert "limits.max-blind-distance" not in judge(stacked | {"at": "harbour"}).checks


def test_cargo_above_the_eye_fails(judge):
    assert judge(condition(ship(**GEOMETRY), obstructions=[{"x": 50, "z": 31}])).result.status == "fail"


def test_limits_for_the_sea_do_not_hold_in_harbour(judge):
    light = condition(ship(limits={"min_draft_fwd": 3, "at_sea": {"min_draft_fwd": 6}}), draft=5)
    assert judge(light).checks["limits.min-draft-fwd"].required == 6
    assert judge(light | {"at": "harbour"}).checks["limits.min-draft-fwd"].required == 3


def test_a_condition_cannot_loosen_a_limit(judge):
    limited = ship(limits={"min_gm": 3, "max_draft": 9, "tanks": {"OIL": {"max_fill": 90}}})
    judged = judge(condition(limited, limits={"min_gm": 1, "max_draft": 12, "tanks": {"cargo": {"max_fill": 99}}}))
    assert [judged.checks[f"limits.{name}"].required for name in ("min-gm", "max-draft", "max-fill")] == [3, 9, 90]
    assert sum("looser" in warning for warning in judged.result.warnings) == 3


@pytest.mark.parametrize(("in_hand", "status"), INSIDE_AND_OUT)
def test_tanks_and_holds(judge, in_hand, status):
    limits = {
        "tanks": {
            "cargo": {"max_fill": 80 + in_hand, "min_fill": 80 - in_hand, "max_density": 0.9 + in_hand},
            "AFT": {"barred_fill": [10, 60 - in_hand]},
        },
        "holds": {"all": {"max_mass": 3000 + in_hand, "max_tank_top_load": 7.5 + in_hand}},
    }
    loads = {"tanks": {"OIL": "80%", "AFT": "60%", "FWD": "60%"}, "holds": {"H1": {"mass": 3000, "density": 2}}}
    found = judge({"ship": ship(rules=[], limits=limits)} | loads).checks
    kinds = ("min-fill", "max-fill", "max-density", "barred-fill", "hold-mass", "tank-top-load")
    assert {name: (check.status, round(check.margin, 6)) for name, check in found.items()} == {
        f"limits.{kind}": (status, in_hand) for kind in kinds
    }


def test_the_worst_tank_is_named_first_and_its_own_limit_overrides_its_group(judge):
    limits = {"tanks": {"OIL": {"max_fill": 99}, "all": {"max_fill": 50}}}
    check = judge({"ship": ship(limits=limits), "tanks": {"OIL": "90%", "AFT": "60%", "FWD": "70%"}}).checks[
        "limits.max-fill"
    ]
    assert (check.actual, check.reason) == (pytest.approx(70), "in FWD; also AFT")


def test_a_heap_loads_the_tank_top_by_its_greatest_height(judge):
    heaped = {
        "holds": {"H1": {"heights": [2, 6, 2], "density": 2}},
        "limits": {"holds": {"H1": {"max_tank_top_load": 10}}},
    }
    assert judge({"ship": ship()} | heaped).checks["limits.tank-top-load"].actual == pytest.approx(12)


def test_a_hold_with_a_greatest_mass_but_no_dimensions(judge, assert_not_checked):
    bare = ship(holds={"rows": [{"id": "H1", "capacity": 4000, "lcg": 50, "vcg": 6, "max_mass": 2000}]})
    assert judge({"ship": bare, "holds": {"H1": {"mass": 2001}}}).checks["limits.hold-mass"].status == "fail"
    asked = {"ship": bare, "holds": {"H1": {"mass": 1000}}, "limits": {"holds": {"H1": {"max_tank_top_load": 10}}}}
    assert_not_checked(asked, ["limits.tank-top-load"], "no depth")


@pytest.mark.parametrize(("in_hand", "status"), INSIDE_AND_OUT)
@pytest.mark.parametrize(
    ("keys", "draft"),
    [
        ({}, 9.6),
        ({"zone": "tropical"}, 9.8),
        ({"zone": "winter"}, 9.4),
        ({"zone": "winter-north-atlantic"}, 9.35),
        ({"water_density": 1.0}, 9.84),  # a box's fresh water allowance is 1/40 of her draft
        ({"water_density": 1.015, "zone": "tropical"}, 9.8 + 0.4 * 0.24),
        ({"rules": ["is-timber"]}, 10.8),
        ({"rules": ["is-timber"], "zone": "winter"}, 10.5),
        ({"rules": ["is-timber"], "zone": "tropical"}, 11.025),
        ({"rules": ["is-timber"], "zone": "winter-north-atlantic"}, 9.35),
    ],
)
def test_load_line(judge, keys, draft, in_hand, status):
    marked = ship(particulars=particulars(summer_draft=9.6), timber_draft=10.8, alternative_rules=["is-timber"])
    check = judge(condition(marked, draft=draft - in_hand, trim=1.0, **keys)).checks["load-line.draft"]
    assert (check.status, check.required) == (status, pytest.approx(draft))


def test_a_long_ship_has_no_north_atlantic_mark_and_timber_must_be_allowed(judge):
    long = ship(particulars=particulars(summer_draft=9.6, lbp=100.5), timber_draft=10.8)
    assert judge(condition(long, zone="winter-north-atlantic")).checks["load-line.draft"].required == pytest.approx(9.4)
    assert judge(condition(long, rules=["is-timber"])).checks["load-line.draft"].required == pytest.approx(9.6)


@pytest.mark.parametrize("draft", [8.0, 9.5])
def test_deadweight_to_go(calc, draft):
    marked = ship(particulars=particulars(summer_draft=9.6))
    line = calc(condition(marked, draft=draft, zone="winter"))["load_line"]
    assert line["deadweight_to_go_t"] == pytest.approx(barge.displacement(9.4 - draft))


def test_load_line_without_a_summer_draft(assert_not_checked):
    assert_not_checked(condition(ship(), rules=["load-line"]), ["load-line.draft"], "no summer_draft")


@pytest.mark.parametrize(("in_hand", "status"), INSIDE_AND_OUT)
def test_marpol_ballast(judge, in_hand, status):
    """At 100 m she needs 4 m amidships and at most 1.5 m of trim, which leaves 4.75 m aft."""
    propeller = {"diameter": 4, "shaft_height": 2.75 - in_hand}
    ballasted = condition(ship(rules=["marpol-ballast"], propeller=propeller), draft=4 + in_hand, trim=1.5 - in_hand)
    assert {name: check.status for name, check in judge(ballasted).checks.items()} == {
        f"marpol-ballast.{name}": status for name in ("draft", "trim", "propeller")
    }
    assert judge(ballasted | {"at": "harbour"}).checks == {}


def test_marpol_ballast_without_a_propeller(assert_not_checked):
    assert_not_checked(condition(ship(), rules=["marpol-ballast"]), ["marpol-ballast.propeller"], "no propeller")


@pytest.mark.parametrize(("in_hand", "status"), INSIDE_AND_OUT)
def test_marpol_port_takes_every_ballast_tank_as_slack(judge, in_hand, status):
    slack = 2 * 1.025 * 10**4 / 12 / DISPLACEMENT
    check = judge(condition(ship(gm=0.15 + slack + in_hand, rules=["marpol-port"]))).checks["marpol-port.gm"]
    assert (check.status, check.actual) == (status, pytest.approx(0.15 + in_hand))


def test_marpol_port_counts_a_slack_tank_once(judge):
    judged = judge(condition(ship(rules=["marpol-port"]), tanks={"AFT": "50%", "FWD": "50%"}))
    assert judged.checks["marpol-port.gm"].actual == pytest.approx(judged.result.stability.gm_m)


def test_marpol_port_without_inertias(assert_not_checked):
    tanks = {"rows": [{"id": "WB", "group": "ballast", "capacity": 100, "lcg": 50, "vcg": 1}]}
    assert_not_checked(condition(ship(rules=["marpol-port"], tanks=tanks)), ["marpol-port.gm"], "no inertia: WB")


def test_a_speed_without_a_depth_draws_a_warning(judge):
    assert any("water_depth" in warning for warning in judge(condition(ship(), speed=8)).result.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"timber_draft": 21}, "leaves no freeboard"), ({"masthead": {"x": 10, "z": 15}}, "below the deck")],
)
def test_heights_that_cannot_be_hers_are_refused(cli, write, changes, words):
    run = cli("calc", write(condition(ship(particulars=particulars(summer_draft=12), **changes))))
    assert (run.code, words in run.err) == (2, True)
