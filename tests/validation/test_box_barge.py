"""A box barge on tables, against closed forms."""

from math import atan, cos, degrees, radians, sin, sqrt, tan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import InputError, calculate, load_condition
from tests import barge
from tests.barge import BREADTH, LENGTH, SEA, bm, km


@pytest.fixture
def run(write):
    def run(weights, ship=None, **keys):
        return calculate(load_condition(write({"ship": ship or barge.ship(), "weights": weights, **keys})))

    return run


def test_draft_and_gm(run):
    result = run(barge.loaded_to(10, kg=7))
    assert (result.floating.draft_aft_m, result.floating.draft_fwd_m) == approx((10, 10))
    assert result.stability.gm_m == approx(5 + 400 / 120 - 7)
    assert result.totals.deadweight_t == approx(20500 - 4100)
    assert result.floating.heel_deg == 0
    assert result.status == "pass"


def test_trim(run):
    floating = run(barge.loaded_to(10, lcg=49.5)).floating
    trim = 0.5 * LENGTH / (LENGTH**2 / (12 * 10))
    assert (floating.trim_m, floating.draft_aft_m, floating.draft_fwd_m) == approx((trim, 10 + trim / 2, 10 - trim / 2))


def test_fresh_water(run):
    result = run(barge.loaded_to(10, lcg=49.5, density=1.0), water_density=1.0)
    assert (result.floating.draft_mid_m, result.floating.trim_m) == approx((10, 0.6))
    assert result.hydrostatics.tpc_t_cm == approx(20)
    assert result.stability.gz[6].gz_m == approx(barge.wall_sided_kn(10, 30) - 3.5)


def test_wall_sided_levers_and_areas(run):
    result = run(barge.loaded_to(10, kg=7))
    gm, curve = km(10) - 7, result.righting.curve
    for heel in (2, 7.5, 18, 33):
        assert curve.gz(heel) == approx(sin(radians(heel)) * (gm + bm(10) * tan(radians(heel)) ** 2 / 2), abs=1e-4)
    c = cos(radians(30))
    area = gm * (1 - c) + bm(10) / 2 * (1 / c + c - 2)
    assert result.checks[0].actual == approx(area, rel=1e-4)


@pytest.mark.parametrize("heel", [-12, 0.4, 21])
def test_list(run, heel):
    tcg = tan(radians(heel)) * (km(10) - 7 + bm(10) * tan(radians(heel)) ** 2 / 2)
    result = run(barge.loaded_to(10, kg=7, tcg=tcg))
    assert result.floating.heel_deg == approx(heel, abs=0.005)
    assert result.stability.gz[0].gz_m == approx(-abs(tcg))


@pytest.mark.parametrize("gm", [-0.002, -0.05, -0.4])
def test_loll(run, gm):
    result = run(barge.loaded_to(10, kg=km(10) - gm))
    assert result.floating.heel_deg == approx(degrees(atan(sqrt(-2 * gm / bm(10)))), abs=0.02)
    assert result.status == "fail"


def test_free_surface(run):
    weights = barge.loaded_to(10)
    weights[0]["mass"] -= 205
    result = run(weights, tanks={"AFT": "50%"})
    correction = SEA * 10**4 / 12 / 20500
    assert result.stability.gm_solid_m - result.stability.gm_m == approx(correction)
    assert result.stability.gz[6].gz_m == approx(barge.wall_sided_kn(10, 30) - (result.totals.vcg_m + correction) / 2)


def test_roll_period(run):
    period = 2 * (0.373 + 0.023 * 2 - 0.043) * BREADTH / sqrt(km(10) - 7)
    assert run(barge.loaded_to(10, kg=7)).stability.roll_period_s == approx(period)


def test_marks_and_keel(run):
    ship = barge.ship(marks={"fwd": -5, "mid": -1, "aft": 4})
    ship["particulars"]["keel_thickness"] = 0.02
    ship["hydrostatics"]["draft"] = "moulded"
    floating = run(barge.loaded_to(10, lcg=49.5), ship).floating
    expected = [10.02 + 0.6 * (50 - x) / 100 for x in (4, 49, 95)]
    assert [floating.mark_draft_aft_m, floating.mark_draft_mid_m, floating.mark_draft_fwd_m] == approx(expected)


def test_tables_by_extreme_draft(run):
    ship = barge.ship()
    ship["particulars"]["keel_thickness"] = 0.02
    ship["hydrostatics"]["draft"] = "extreme"
    for row in ship["hydrostatics"]["rows"] + ship["cross_curves"]["rows"]:
        row["draft"] += 0.02
    result = run(barge.loaded_to(10), ship)
    assert (result.floating.draft_mid_m, result.floating.extreme_draft_mid_m) == approx((10, 10.02))
    assert result.stability.gz[6].kn_m == approx(barge.wall_sided_kn(10, 30))


def test_volume_with_kb_and_bm_in_a_fresh_water_table(run):
    rows = [
        {"draft": d, "volume": 2000 * d, "lcb": 50, "lcf": 50, "kb": d / 2, "bm": bm(d), "tpc": 20, "mtc": 2000 / 12}
        for d in barge.DRAFTS
    ]
    result = run(barge.loaded_to(10, lcg=49.5), barge.ship(hydrostatics={"density": 1.0, "rows": rows}))
    assert (result.floating.draft_mid_m, result.floating.trim_m, result.hydrostatics.km_m) == approx((10, 0.6, km(10)))


def levers(lever, key=lambda draft: {"draft": draft}):
    return [key(d) | {str(heel): lever(d, heel) for heel in barge.HEELS} for d in barge.DRAFTS]


@pytest.mark.parametrize(
    "curves",
    [
        {"kind": "ms", "rows": levers(lambda d, h: barge.wall_sided_kn(d, h) - km(d) * sin(radians(h)))},
        {"kind": "gz", "assumed_kg": 5, "rows": levers(lambda d, h: barge.wall_sided_kn(d, h) - 5 * sin(radians(h)))},
        {"kind": "kn", "rows": levers(barge.wall_sided_kn, lambda d: {"displacement": barge.displacement(d)})},
        {
            "kind": "kn",
            "rows": [
                {"draft": d, "heel": h, "kn": barge.wall_sided_kn(d, h)} for h in barge.HEELS for d in (11, 10, 9)
            ],
        },
    ],
    ids=["residuary", "assumed-kg", "by-displacement", "long-form"],
)
def test_every_form_of_cross_curves(run, curves):
    result = run(barge.loaded_to(10, kg=7, density=1.01), barge.ship(cross_curves=curves), water_density=1.01)
    assert result.stability.gz[6].gz_m == approx(barge.wall_sided_kn(10, 30) - 3.5)


def trimmed_ship():
    rows = [
        barge.hydrostatic_row(d) | {"trim": trim, "lcb": 50 - trim * LENGTH / (12 * d)}
        for trim in (-2, 0, 2, 4)
        for d in (9, 10, 11)
    ]
    return barge.ship(hydrostatics={"rows": rows})


@pytest.mark.parametrize("trim", [-1.5, 0, 3.1])
def test_one_table_a_trim(run, trim):
    result = run(barge.loaded_to(10, lcg=50 - trim * LENGTH / 120), trimmed_ship())
    assert (result.floating.trim_m, result.floating.draft_mid_m) == approx((trim, 10))
    assert not any("even keel" in warning for warning in result.warnings)


def test_a_trim_beyond_the_tables_is_not_extrapolated(run):
    with pytest.raises(InputError, match="trims further by the head"):
        run(barge.loaded_to(10, lcg=52), trimmed_ship())


def test_a_dry_keel_is_no_pass(run):
    result = run(barge.loaded_to(3, kg=6, lcg=32))
    assert result.floating.draft_fwd_m < 0
    assert result.status != "pass"


def in_axes(data, axes):
    """The same data as a booklet with these axes would print it."""
    if isinstance(data, list):
        return [in_axes(each, axes) for each in data]
    if not isinstance(data, dict):
        return data
    origin = {"ap": 0, "midship": 50, "fp": 100}[axes["x_origin"]]
    x_sign = 1 if axes["x_positive"] == "forward" else -1
    signs = {
        "tcg": 1 if axes["y_positive"] == "starboard" else -1,
        "trim": 1 if axes["trim_positive"] == "stern" else -1,
    }
    return {
        key: x_sign * (value - origin)
        if key in ("lcg", "lcb", "lcf")
        else signs[key] * value
        if key in signs
        else in_axes(value, axes)
        for key, value in data.items()
    }


AXES = st.fixed_dictionaries(
    {
        "x_origin": st.sampled_from(["ap", "midship", "fp"]),
        "x_positive": st.sampled_from(["forward", "aft"]),
        "y_positive": st.sampled_from(["starboard", "port"]),
        "trim_positive": st.sampled_from(["stern", "bow"]),
    }
)


@given(ship_axes=AXES, table_axes=AXES, lcg=st.floats(48.5, 51), tcg=st.floats(-0.3, 0.3), by_trim=st.booleans())
def test_the_same_ship_in_any_axes_gives_the_same_result(run, ship_axes, table_axes, lcg, tcg, by_trim):
    ship = trimmed_ship() if by_trim else barge.ship()
    ship["cross_curves"]["rows"] = ship["cross_curves"]["rows"][16:21]
    ship["tanks"]["rows"][0]["tcg"] = 3
    for row in ship["hydrostatics"]["rows"]:
        row["lcf"] = 47
    weights = barge.loaded_to(9.8, lcg=lcg, tcg=tcg)
    loads = {"tanks": {"AFT": "40%"}, "holds": {"H1": {"heights": [1, 2], "density": 1}}}
    turned = in_axes(ship, ship_axes) | {"axes": ship_axes}
    turned["hydrostatics"] = in_axes(ship["hydrostatics"], table_axes) | {"axes": table_axes}

    def figures(result):
        floating, points = result.floating, result.indifferent_points
        return floating.draft_aft_m, floating.draft_fwd_m, floating.heel_deg, points.aft_draft_unchanged_x_m

    expected = figures(run(weights, ship, **loads))
    assert figures(run(in_axes(weights, ship_axes), turned, **loads)) == approx(expected, abs=1e-7)


@given(draft=st.floats(4, 12), mass=st.floats(-300, 300), lcg=st.floats(49, 51), end=st.sampled_from(["aft", "fwd"]))
def test_loading_at_an_indifferent_point_leaves_that_draft(run, draft, mass, lcg, end):
    ship, weights = barge.ship(cross_curves=None), barge.loaded_to(draft, lcg=lcg)
    before = run(weights, ship)
    x = getattr(before.indifferent_points, f"{end}_draft_unchanged_x_m")
    after = run([*weights, {"mass": mass, "lcg": x, "vcg": 5}], ship)
    assert x == approx(LENGTH * (2 if end == "aft" else 1) / 3)
    assert getattr(after.floating, f"draft_{end}_m") == approx(getattr(before.floating, f"draft_{end}_m"))
