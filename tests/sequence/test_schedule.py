"""Quantities and times, and operations that cannot be carried out."""

from math import exp, pi

import pytest

from loadcalc import InputError
from tests import barge
from tests.plans import assessed, check_of, not_passed, step, tank, with_tanks

FLOODABLE = with_tanks(tank("H1WB", capacity=4000, vcg=6, hold="H1"))
TANKER = with_tanks(
    tank("C1", "cargo", capacity=1000, density=0.9), tank("C2", "cargo", capacity=1000, density=0.9), tank("WB")
)
PRACTICE = {"line_diameter": "200 mm", "vent_capacity": 600, "topping_off_rate": 100}
ONE_METRE_A_SECOND = pi * 0.1**2 * 3600


def test_operations_run_at_once_and_each_start_middle_end_and_hour_is_evaluated(write):
    pour = {"load": "H1", "amount": "2500 t", "stowage_factor": 1.25}
    first = step(pour, {"ballast": "AFT", "after": "15 min"}, {"ballast": "FWD", "after": "previous"}, wait="10 min")
    result = assessed(write, [first, step({"discharge": "H1", "amount": "1000 m3"})])
    second = 2.5 + 1 / 6
    assert result.schedule.end == pytest.approx(second + 0.8)
    times = [state.time_h for state in result.states]
    for wanted in (0, 0.25, 0.75, 1, 1.25, 1.75, 2, 2.25, 2.5, second, 3, second + 0.4, second + 0.8):
        assert min(abs(time - wanted) for time in times) < 1e-6
    assert [state.cargo_t for state in result.log] == pytest.approx([0, 1000, 2000, 2500 - 1000 / 3, 1700])
    assert [state.ballast_t for state in result.log] == pytest.approx([0, 307.5, 717.5, 820, 820])
    assert result.log[1].extreme_draft_mid_m == pytest.approx(5 + 1307.5 / barge.displacement(1))


def test_ballast_is_the_water_she_floats_in_and_mixes_with_what_is_there(write):
    result = assessed(write, [step({"ballast": "AFT"})], start={"tanks": {"AFT": "25%"}}, water_density=1.0)
    load = result.final.condition.tanks["AFT"]
    assert (load.volume, load.density) == (400, pytest.approx((100 * 1.025 + 300) / 400))


def test_a_transfer_keeps_mass_and_volume(write):
    start = {"tanks": {"AFT": {"volume": 300, "density": 1.0}, "FWD": "100 m3"}}
    result = assessed(write, [step({"transfer": "AFT", "into": "FWD", "to": "75%"})], start=start)
    tanks = result.final.condition.tanks
    assert (tanks["AFT"].volume, tanks["FWD"].density) == pytest.approx((100, 302.5 / 300))
    assert [state.ballast_t for state in result.states] == pytest.approx([402.5] * len(result.states))
    assert result.schedule.end == pytest.approx(0.5)


def test_flow_through_dilutes_a_full_tank_without_free_surface(write):
    start = {"tanks": {"AFT": {"percent": 100, "density": 1.0}}}
    result = assessed(write, [step({"flow_through": "AFT"})], start=start)
    assert [state.ballast_t for state in result.log] == pytest.approx([410 - 10 * exp(-hour) for hour in range(4)])
    assert result.final.totals.fsm_tm == 0
    short = assessed(write, [step({"flow_through": "AFT", "volumes": 2})], start=start)
    assert any("86 %" in warning for warning in short.warnings)


def test_parcels_of_two_stowage_factors_add_their_volumes(write):
    start = {"holds": {"H1": {"mass": 1000, "stowage_factor": 2}}}
    result = assessed(write, [step({"load": "H1", "to": "full", "stowage_factor": 1})], start=start)
    assert result.log[-1].cargo_t == pytest.approx(3000)
    assert [item.volume_m3 for item in result.final.items if item.id == "H1"] == pytest.approx([2000, 2000])


def test_the_next_cargo_does_not_stow_as_the_ore_that_was_discharged(write):
    steps = [step({"discharge": "H1"}), step({"load": "H1", "amount": "3000 t"})]
    result = assessed(write, steps, start={"holds": {"H1": {"mass": 1000, "density": 3}}})
    assert next(item.vcg_m for item in result.final.items if item.id == "H1") == 9
    assert any("no stowage_factor" in warning for warning in result.warnings)


def test_a_heap_rises_evenly(write):
    start = {"holds": {"H1": {"heights": [2, 4], "density": 1}}}
    result = assessed(write, [step({"load": "H1", "amount": "800 t"})], start=start)
    assert result.final.condition.holds["H1"].heights == pytest.approx((4, 6))
    assert assessed(write, [step({"discharge": "H1"})], start=start).log[-1].cargo_t == 0


def test_a_hold_takes_cargo_once_its_ballast_is_out(write):
    operations = [{"deballast": "H1WB"}, {"load": "H1", "amount": "500 t", "density": 1, "after": "previous"}]
    result = assessed(write, [step(*operations)], ship=FLOODABLE, start={"tanks": {"H1WB": "400 m3"}})
    assert (result.schedule.end, result.log[-1].cargo_t, result.log[-1].ballast_t) == pytest.approx((1.5, 500, 0))


def test_a_group_may_be_deballasted_while_its_dry_hold_is_loaded(write):
    ship = with_tanks(tank("H1WB", capacity=4000, hold="H1"), tank("DB"))
    operations = [{"load": "H1", "amount": "500 t", "density": 1}, {"deballast": "ballast"}]
    for order in (operations, operations[::-1]):
        last = assessed(write, [step(*order)], ship=ship, start={"tanks": {"DB": "full"}}).log[-1]
        assert (last.time_h, last.cargo_t, last.ballast_t) == pytest.approx((1, 500, 0))


POUR = {"load": "H1", "amount": "500 t", "density": 1}
WET = {"ship": FLOODABLE, "start": {"tanks": {"H1WB": "400 m3"}}}
HALF = {"start": {"tanks": {"AFT": "50%", "FWD": "75%"}}}


@pytest.mark.parametrize(
    ("operations", "keys", "words"),
    [
        ([{"ballast": "AFT", "amount": "250 m3"}], HALF, "room for only 200.0 m3"),
        ([{"ballast": "AFT", "to": "500 t"}], {}, "room for only 410.0 t"),
        ([{"deballast": "AFT", "amount": "300 t"}], HALF, "only 205.0 t"),
        ([{"transfer": "AFT", "into": "FWD"}], HALF, "overfill FWD"),
        ([{"transfer": "AFT", "into": "OIL", "to": "full"}], HALF, "only 205.0 t"),
        ([{"deballast": "AFT"}], {}, "nothing in AFT"),
        ([{"ballast": "AFT", "to": "40%"}], HALF, "moves nothing"),
        ([{"ballast": "AFT"}, {"deballast": "AFT", "after": "10 min"}], {}, "is being worked"),
        ([{"flow_through": "AFT"}], HALF, "50.0 % full"),
        ([POUR | {"amount": "3900 t"}], {"start": {"hold_clearance": 0.5}}, "room for only 3,800.0 t"),
        ([POUR], WET, "deballast it first"),
        ([{"deballast": "H1WB"}, POUR], WET, "is being worked"),
        ([POUR, {"ballast": "H1WB", "after": "previous"}], {"ship": FLOODABLE}, "discharge that first"),
        ([{"load": "H1", "to": "50%"}], {}, "no stowage_factor"),
        ([{"load": "OIL", "to": "full"}], {"stowage_factor": 0.2}, "is no liquid"),
        ([POUR], {"cargo_rate": None}, "no rate"),
        ([POUR | {"rate": "0.1 t/h"}], {}, "check the rates"),
    ],
)
def test_what_cannot_be_done_is_refused_at_its_line(write, operations, keys, words):
    with pytest.raises(InputError) as raised:
        assessed(write, [step(*operations)], **keys)
    (problem,) = raised.value.problems
    assert words in problem.message
    assert problem.file.endswith("plan.yaml")
    assert problem.line > 3


def tanker(write, *operations, practice=PRACTICE, **keys):
    return assessed(write, [step(*operations, at="harbour")], ship=TANKER, tanker=practice, cargo_rate=None, **keys)


def test_a_tanker_starts_slowly_loads_at_her_greatest_rate_and_tops_off(write):
    result = tanker(write, {"load": "cargo", "to": "98%"})
    phases = {phase.name: phase.end - phase.start for phase in result.schedule.runs[0].phases}
    assert phases == pytest.approx({"initial": 60 / 113, "full": 1840 / 600, "topping-off": 60 / 100})
    assert check_of(result, "tanker.initial-velocity").check.actual == pytest.approx(113 / ONE_METRE_A_SECOND)
    assert result.status == "pass"
    by_line = tanker(write, {"load": "cargo", "to": "50%"}, practice=PRACTICE | {"vent_capacity": 5000})
    assert by_line.schedule.end == pytest.approx(60 / 113 + 940 / (7 * ONE_METRE_A_SECOND))
    assert by_line.status == "pass"


@pytest.mark.parametrize(
    ("operations", "practice", "broken"),
    [
        ([{"load": "C1", "to": "50%", "rate": "700 m3/h"}], {}, "vent-rate"),
        ([{"load": "C1", "to": "50%", "rate": "800 m3/h"}], {"vent_capacity": 900}, "line-velocity"),
        ([{"load": "C1", "to": "50%", "rate": "500 m3/h"}], {"tank_vent_capacity": 400}, "tank-vent-rate"),
        ([{"load": "C1", "to": "50%"}], {"initial_rate": 120}, "initial-velocity"),
        ([{"load": name, "to": "50%", "rate": "200 m3/h"} for name in ("C1", "C2")], {}, "initial-velocity"),
        ([{"load": name, "to": "50%", "rate": "400 m3/h"} for name in ("C1", "C2")], {"lines": 2}, "vent-rate"),
        ([{"ballast": "WB", "to": "full"}], {}, "ballast-fill"),
    ],
)
def test_a_tanker_limit_that_is_broken(write, operations, practice, broken):
    assert not_passed(tanker(write, *operations, practice=PRACTICE | practice)) == {f"tanker.{broken}": "fail"}


def test_what_a_tanker_plan_leaves_out_is_not_checked(write):
    result = tanker(write, {"load": "C1", "to": "98%", "rate": "500 m3/h"}, practice={"lines": 1})
    names = ("initial-velocity", "line-velocity", "vent-rate", "topping-off-rate")
    assert not_passed(result) == {f"tanker.{name}": "not-checked" for name in names}
    assert "tanker rates" in tanker(write, {"load": "C1", "to": "9%", "rate": "9 t/h"}, practice=None).not_assessed


def test_ballast_alongside_stops_at_90_percent_and_may_be_pressed_up_at_sea(write):
    steps = [step({"ballast": "WB"}, at="harbour"), step({"ballast": "WB"})]
    result = assessed(write, steps, ship=TANKER, tanker=PRACTICE)
    assert [each.end for each in result.schedule.steps] == pytest.approx([0.9, 1.0])
    assert result.status == "pass"
    assert check_of(tanker(write, {"ballast": "WB", "to": "95%"}), "tanker.ballast-fill").since == pytest.approx(0.9)


def test_a_discharge_slows_for_its_last_tenth_and_is_stripped_once(write):
    start = {"tanks": {"C1": "900 m3", "C2": "900 m3"}}
    steps = [step({"discharge": "cargo", "to": "45%"}), step({"discharge": "C1"}), step({"discharge": "C2"})]
    result = assessed(write, steps, ship=TANKER, tanker=PRACTICE, start=start, cargo_rate="600 m3/h")
    assert result.schedule.end == pytest.approx(0.9 * 1800 / 600 + 0.1 * 1800 / 300 + 1.25)


def test_deballasting_into_the_topping_off_draws_a_warning(write):
    operations = [{"load": "C1", "to": "98%"}, {"deballast": "WB", "rate": "100 m3/h"}]
    assert any("topping off" in text for text in tanker(write, *operations, start={"tanks": {"WB": "full"}}).warnings)
