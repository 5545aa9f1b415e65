"""Soundings and observed drafts in a condition."""

import pytest
from pytest import approx

from loadcalc import calculate, load_condition
from tests import barge
from tests.surveys import exact_volume, reading, sounded_barge

CARGO = {"name": "Cargo", "mass": 6000, "lcg": 51, "vcg": 6}


@pytest.fixture
def worked(write):
    return lambda **keys: calculate(load_condition(write({"ship": sounded_barge(), "weights": [CARGO], **keys})))


def drafts_of(result, **more):
    at = result.floating
    return reading(at.extreme_draft_fwd_m, at.extreme_draft_mid_m, at.extreme_draft_aft_m, **more)


@pytest.mark.parametrize("sounding", [0.02, 2.0])
def test_soundings_and_trim_are_solved_together(worked, sounding):
    result = worked(tanks={"BOX": {"sounding": sounding}})
    load = result.condition.tanks["BOX"]
    assert abs(result.floating.trim_m) > 0.1
    assert load.volume == approx(exact_volume(sounding, result.floating.trim_m, 11), abs=1e-4)
    assert load.measurement is None
    assert calculate(result.condition).totals == result.totals


@pytest.mark.parametrize(("noted", "trim", "source"), [({}, 2, "observed"), ({"trim": 0.5}, 0.5, "given")])
def test_a_noted_trim_comes_before_the_observed_one(worked, noted, trim, source):
    result = worked(tanks={"BOX": {"sounding": 2, **noted}}, observed=reading(4, aft=6))
    assert result.condition.tanks["BOX"].volume == approx(exact_volume(2, trim, 11))
    assert result.measured_tanks[0].trim_source == source


@pytest.mark.parametrize(("mass", "lcg"), [(300, 15), (-200, 80)])
def test_a_weight_left_out_is_found_and_placed(worked, mass, lcg):
    extra = {"name": "Forgotten", "mass": abs(mass), "lcg": lcg, "vcg": 5}
    aboard, listed = ([CARGO, extra], [CARGO]) if mass > 0 else ([CARGO], [CARGO, extra])
    result = worked(weights=listed, observed=drafts_of(worked(weights=aboard)))
    assert (result.observation.unaccounted_t, result.observation.unaccounted_lcg_m) == approx((mass, lcg))
    assert any(f"{abs(mass)}.0 t {'more' if mass > 0 else 'less'}" in warning for warning in result.warnings)


def test_drafts_read_in_dock_water_are_compared_in_it(worked):
    in_dock = worked(water_density=1.005)
    result = worked(observed=drafts_of(in_dock, water_density=1.005))
    assert result.observation.unaccounted_t == approx(0, abs=1e-6)
    assert result.observation.unaccounted_lcg_m is None
    assert result.observation.calculated_draft_aft_m == approx(in_dock.floating.draft_aft_m)
    assert result.warnings == worked().warnings


def test_a_misplaced_weight_shows_as_a_moment(worked):
    result = worked(observed=drafts_of(worked(weights=[CARGO | {"lcg": 49}])))
    assert result.observation.unaccounted_moment_tm == approx(-2 * 6000)
    assert any("check where the weights lie" in warning for warning in result.warnings)


def test_marks_that_follow_the_stem_are_read_where_the_water_is(worked):
    marks = {"fwd": {"rows": [{"draft": 0, "distance": -10}, {"draft": 10, "distance": 0}]}}
    at = worked(ship=barge.ship(marks=marks)).floating
    assert at.mark_draft_fwd_m == approx(at.draft_fwd_m + (10 - at.mark_draft_fwd_m) * at.trim_m / 100)


def test_the_report_shows_both_and_the_ullage_report(cli, write):
    tanks = {"BOX": {"sounding": 2, "api": 33, "temperature": 30, "astm_table": "54A", "free_water": {"volume": 3}}}
    condition = {"ship": sounded_barge(), "weights": [CARGO], "tanks": tanks, "observed": reading(5, aft=5.4)}
    report = cli("calc", write(condition), "--format", "plain").out
    for title in ("Calculated and observed drafts", "It lies at", "Soundings", "Ullage report", "In vacuum"):
        assert title in report


def test_observed_drafts_without_their_second_trim_correction_say_so(worked):
    booklet = {"draft": 5, "displacement": 10250, "tpc": 20.5, "lcf": 50}
    result = worked(observed=reading(4.5, aft=5.5, booklet=booklet))
    assert any("displacement lacks this correction" in warning for warning in result.warnings)
