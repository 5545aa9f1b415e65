import json

import pytest

from loadcalc import calculate, load_condition
from tests import barge
from tests.strength_barge import SEA_LIMITS, bonjean_rows, by_table, limit_rows, weight

GIRDER = ("shear", "bending-hog", "bending-sag")
CENTRAL = [weight(6000, 50, 40, 60)]  # 2,400 t of shear, and a sag of 60,000 t.m
ENDS = [weight(2000, 5, 0, 10), weight(2000, 95, 90, 100)]  # 1,600 t, and a hog of 40,000 t.m


@pytest.fixture
def judge(write):
    def run(weights=(), ship=None, **keys):
        result = calculate(load_condition(write({"ship": ship or by_table(), "weights": list(weights)} | keys)))
        checks = {check.id.removeprefix("strength."): check for check in result.checks if "strength" in check.id}
        return result, checks

    return run


def statuses(checks):
    return [checks[name].status for name in GIRDER]


def tanks_from(aft, fore):
    return {"rows": [row | {"aft": aft, "fore": fore} for row in barge.ship()["tanks"]["rows"]]}


def test_hog_and_sag_have_their_own_limits(judge):
    result, checks = judge(CENTRAL)
    assert [checks[name].actual for name in GIRDER] == pytest.approx([60, 0, 120])
    assert (statuses(checks), result.status) == (["pass", "pass", "fail"], "fail")
    assert checks["bending-sag"].reason == "60,000 t.m at 50.00 m, of 50,000 t.m permissible"
    assert [judge(ENDS)[1][name].actual for name in GIRDER] == pytest.approx([40, 100 * 40 / 60, 0])
    assert "strength" not in result.not_assessed


def test_harbour_limits_apply_in_harbour(judge):
    _, checks = judge(CENTRAL, at="harbour")
    assert [checks[name].actual for name in GIRDER] == pytest.approx([48, 0, 75])


def test_without_harbour_limits_those_for_sea_stand(judge):
    result, checks = judge(CENTRAL, by_table(strength_limits=limit_rows(SEA_LIMITS)), at="harbour")
    assert checks["bending-sag"].actual == pytest.approx(120)
    assert any("no harbour limit for shear, hog, sag" in note for note in result.notes)


def test_a_harbour_limit_never_stands_for_the_sea(judge):
    _, checks = judge(ENDS, by_table(strength_limits=limit_rows({"shear_sea": 4000, "hog_harbour": 90_000})))
    assert statuses(checks) == ["pass", "not-checked", "not-checked"]
    assert "no hog_sea" in checks["bending-hog"].reason


def test_a_maximum_between_frames_that_both_pass_fails(judge):
    result, checks = judge(CENTRAL, by_table(strength_limits=limit_rows(frames=(10, 40, 60, 90))))
    assert max(frame.bending_percent for frame in result.strength.frames) == pytest.approx(96)
    assert checks["bending-sag"].actual == pytest.approx(120)


def test_an_excess_beyond_the_last_frame_is_no_pass(judge):
    forward = [weight(6000, 60, 55, 65)]  # a sag of 45,000 t.m amidships, and over 60,000 under the load
    result, checks = judge(forward, by_table(strength_limits=limit_rows(frames=(10, 50))))
    assert statuses(checks) == ["pass", "pass", "not-checked"]
    assert "% of that frame's" in checks["bending-sag"].reason
    assert any(warning.startswith("shear force is") for warning in result.warnings)


def test_limits_that_miss_midship_pass_nothing(judge):
    _, checks = judge(ENDS, by_table(strength_limits=limit_rows(frames=(2, 5))))
    assert statuses(checks) == ["not-checked"] * 3
    assert "only from 2 to 5 m" in checks["bending-hog"].reason


@pytest.mark.parametrize("limits", [limit_rows(frames=(2, 5)), limit_rows({"hog_sea": 60_000})])
def test_a_percent_that_was_not_checked_does_not_head_the_report(write, cli, limits):
    condition = write({"ship": by_table(strength_limits=limits), "weights": [weight(1000, 50)]})
    assert "of permissible" not in cli("calc", condition).out


def test_no_bending_percent_when_she_bends_the_way_that_has_no_limit(judge):
    ship = by_table(strength_limits=limit_rows({"hog_sea": 80_000}))
    assert [judge(load, ship)[0].strength.max_bending_percent for load in (CENTRAL, ENDS)] == [None, pytest.approx(50)]


def test_sea_limits_stand_at_the_frames_that_harbour_limits_do_not_reach(judge):
    rows = [{"x": x, "shear_sea": 1000} for x in (10, 90)] + [{"x": x, "shear_harbour": 5000} for x in (40, 60)]
    _, checks = judge(ENDS, by_table(strength_limits={"rows": rows}), at="harbour")
    assert (checks["shear"].status, checks["shear"].actual) == ("fail", pytest.approx(160))


def test_heaped_cargo_stays_between_the_bulkheads(judge):
    hold = {"id": "H", "capacity": 4000, "lcg": 52, "vcg": 9, "aft": 40, "fore": 60, "depth": 10}
    result, _ = judge(ship=by_table(holds={"rows": [hold]}), holds={"H": {"heights": [10, 10], "density": 1}})
    # At the bulkhead all 4,000 t lie aft: the shear is the buoyancy forward of it, 40 m at 40 + 30 x 0.096 t/m.
    (at_bulkhead,) = (shear for x, shear in zip(result.strength.x, result.strength.shear, strict=True) if x == 60)
    assert at_bulkhead == pytest.approx(40 * (40 + 30 * 0.096))


def test_one_frame_can_fail_a_ship_but_not_pass_her(judge):
    _, checks = judge(CENTRAL, by_table(strength_limits=limit_rows(frames=(50,))))
    assert statuses(checks) == ["not-checked", "not-checked", "fail"]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"lightship": barge.LIGHTSHIP}, "lightship has no distribution"),
        ({"tanks": barge.ship()["tanks"]}, "no aft and fore for OIL"),
        ({"tanks": tanks_from(10, 30)}, "aft and fore of OIL are off the ship or on one side"),
        ({"tanks": tanks_from(45, 250)}, "aft and fore of OIL are off the ship"),
        ({"bonjean": bonjean_rows(breadth=10)}, "disagree with the hydrostatics"),
    ],
)
def test_approximate_curves_are_drawn_but_not_checked(judge, change, reason):
    result, checks = judge(ENDS, by_table(**change), tanks={"OIL": "full"})
    assert statuses(checks) == ["not-checked"] * 3
    assert reason in checks["shear"].reason
    assert result.status == "incomplete"
    assert 35_000 < result.strength.hogging.greatest.value < 40_000


@pytest.mark.parametrize(
    ("bonjean", "reason"),
    [(None, "neither a Bonjean table nor a hull"), (bonjean_rows(drafts=(0, 3)), "runs from 0 to 3 m")],
)
def test_limits_without_buoyancy_are_not_checked(judge, bonjean, reason):
    result, checks = judge(CENTRAL, by_table(bonjean=bonjean))
    assert (result.strength, statuses(checks)) == (None, ["not-checked"] * 3)
    assert reason in checks["shear"].reason


def test_bulkhead_corrections_ease_the_shear(judge):
    holds = {"rows": [{"aft": aft, "fore": aft + 20, "factor": 0.1} for aft in (20, 40, 60)]}
    _, checks = judge(CENTRAL, by_table(shear_corrections=holds))
    assert checks["shear"].actual == pytest.approx(100 * (2400 - 0.1 * 1200) / 4000)


def with_hold_mass_curves(**changes):
    holds = [
        {"id": name, "capacity": 4000, "lcg": aft + 10, "vcg": 9, "aft": aft, "fore": aft + 20}
        for name, aft in (("H1", 50), ("H2", 30))
    ]
    curves = [
        {"hold": "H1", "tanks": "OIL", "draft": 2, "max_sea": 2000, "min_sea": 0, "max_harbour": 4000},
        {"hold": "H1", "tanks": "OIL", "draft": 6, "max_sea": 4000, "min_sea": 1000, "max_harbour": 5000},
        {"hold": "H1+H2", "draft": 2, "max_sea": 7000},
        {"hold": "H2 + H1", "draft": 4, "max_sea": 7000},
    ]
    return by_table(holds={"rows": holds}, hold_mass_curves={"rows": curves}, **changes)


def test_hold_mass_counts_the_double_bottom_beneath_and_goes_by_the_draft(judge):
    cargo = {name: {"mass": 2895, "density": 1} for name in ("H1", "H2")}
    loads = {"holds": cargo, "tanks": {"OIL": "full"}}  # 360 t, half of it under H1; she floats at 5 m
    _, checks = judge(ship=with_hold_mass_curves(), **loads)
    most, least = checks["hold-mass-max-H1"], checks["hold-mass-min-H1"]
    assert (most.actual, most.required, least.required) == pytest.approx((2895 + 180, 3500, 750))
    assert checks["hold-mass-max-H1+H2"].status == "not-checked"
    in_harbour = judge(ship=with_hold_mass_curves(), at="harbour", **loads)[1]
    assert in_harbour["hold-mass-max-H1"].required == pytest.approx(4750)


@pytest.mark.parametrize("changes", [{}, {"bonjean": None}])
def test_an_empty_hold_at_a_deep_draft_fails(judge, changes):
    _, checks = judge(ENDS, with_hold_mass_curves(**changes))
    assert (checks["hold-mass-min-H1"].status, checks["hold-mass-max-H1"].status) == ("fail", "pass")


def test_a_weight_with_no_group_may_break_a_hold_mass_curve(judge):
    coils = {"name": "Coils", "mass": 4000, "lcg": 60, "vcg": 4, "aft": 50, "fore": 70}
    _, checks = judge([coils, coils | {"lcg": 40, "aft": 30, "fore": 50, "mass": 2000}], with_hold_mass_curves())
    assert (checks["hold-mass-max-H1"].status, checks["hold-mass-max-H1"].uncertainty) == ("not-checked", 4000)


def test_an_empty_hold_passes_below_the_first_row_of_its_curve(judge):
    curves = [{"hold": "H1", "draft": draft, "max_sea": 500 * draft, "min_sea": 100 * (draft - 7)} for draft in (7, 9)]
    ship = with_hold_mass_curves() | {"hold_mass_curves": {"rows": curves}}
    _, checks = judge(ENDS, ship)  # she floats at 5 m
    assert (checks["hold-mass-min-H1"].status, checks["hold-mass-max-H1"].status) == ("pass", "pass")
    _, checks = judge(ENDS, ship, holds={"H1": {"mass": 100, "density": 1}})
    assert checks["hold-mass-max-H1"].status == "not-checked"


def test_the_report_and_its_json(write, cli):
    condition = write({"ship": by_table(), "weights": CENTRAL})
    ran = cli("calc", condition, "--format", "json")
    strength = json.loads(ran.out)["strength"]
    assert ran.code == 1
    assert (strength["max_shear_percent"], strength["max_bending_percent"]) == pytest.approx((60, 120))
    (amidships,) = (station for station in strength["stations"] if station["x_m"] == 50)
    exact = {"shear_uncertainty_t": None, "bending_uncertainty_tm": None}
    assert amidships == pytest.approx({"x_m": 50, "shear_t": 0, "bending_tm": -60_000, **exact}, abs=1e-6)
    text = cli("calc", condition, "--format", "plain").out
    assert "60,000 sag" in text
    assert "Permissible" in text


def test_a_ship_without_the_data_says_so(root, cli):
    condition = root / "conditions" / "spar-scorpio" / "loaded.yaml"
    assert "Strength is not computed" in cli("calc", condition).out
    found = json.loads(cli("calc", condition, "--format", "json").out)
    assert found["strength"] is None
    assert "strength" in found["not_assessed"]
