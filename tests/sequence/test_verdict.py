"""The ways in which a plan could get a pass that it has not earned."""

import random
from math import sqrt

import pytest

from loadcalc import calculate
from loadcalc.sequence.inventory import with_stocks
from tests import barge, strength_barge
from tests.plans import assessed, check_of, not_passed, step, tank, with_tanks

AT_FIVE_METRES = barge.displacement(5)


def gm_with(mass, vcg, moment=0.0, kg=7.0):
    """Of the box at 5 m, with this mass and free surface moment added."""
    total = AT_FIVE_METRES + mass
    return barge.km(total / barge.displacement(1)) - (AT_FIVE_METRES * kg + mass * vcg + moment) / total


def test_safe_ends_and_an_unsafe_middle_fail_with_the_time(write):
    ship = with_tanks(tank("WIDE", inertia=25_000))
    result = assessed(write, [step({"ballast": "WIDE"})], ship=ship)
    assert (result.states[0].status, result.states[-1].status, result.status) == ("pass", "pass", "fail")
    gm = check_of(result, "is-general.gm")
    assert gm.check.actual == pytest.approx(gm_with(0, 2, 25_000 * 1.025), abs=0.002)
    assert gm.since == pytest.approx(0, abs=1e-3)


def test_a_tank_is_slack_only_below_98_percent(write):
    keys = {"ship": with_tanks(tank("WIDE", inertia=25_000)), "start": {"tanks": {"WIDE": "full"}}}
    assert assessed(write, [step({"deballast": "WIDE", "to": "98%"})], **keys).status == "pass"
    assert assessed(write, [step({"deballast": "WIDE", "to": "97.9%"})], **keys).status == "fail"


def test_two_tanks_slack_together_for_half_a_minute_fail(write):
    ship = with_tanks(tank("A", inertia=13_000), tank("B", inertia=13_000))

    def overlapping(after):
        return assessed(write, [step({"ballast": "A"}, {"ballast": "B", "after": after})], ship=ship)

    # A stops being slack at 98 %, after 58.8 minutes.
    assert overlapping("58.9 min").status == "pass"
    result = overlapping("58.3 min")
    assert result.status == "fail"
    assert check_of(result, "is-general.gm").since == pytest.approx(58.3 / 60, abs=1e-3)


def test_a_smooth_peak_between_the_known_moments_is_found(write):
    """For the box, GM = T/2 + B^2/12T - KG. With cargo at a height z it is least at T^2 = B^2/6 + 2 T0 (z - KG0)."""
    ship = barge.ship(holds={"rows": [{"id": "H1", "capacity": 20_000, "lcg": 50, "vcg": 7}]}, rules=[])
    lowest = sqrt(barge.BREADTH**2 / 6)
    # Her tables are straight between rows half a metre apart, so the least is at the nearest row.
    least = barge.km(round(2 * lowest) / 2) - 7

    def loaded(min_gm):
        pour = {"load": "H1", "amount": "16400 t", "rate": "20000 t/h", "density": 1}
        return assessed(write, [step(pour)], ship=ship, limits={"min_gm": min_gm})

    assert loaded(least - 0.01).status == "pass"
    assert loaded(least - 0.001).status == "incomplete"  # between the rows, her true GM is less than the table's
    result = loaded(least + 0.001)
    assert not_passed(result) == {"limits.min-gm": "fail"}
    assert check_of(result, "limits.min-gm").hours == pytest.approx(3 * barge.displacement(1) / 20_000, abs=0.01)


def test_the_time_at_which_a_limit_is_first_broken(write):
    pour = {"load": "H1", "amount": "3000 t", "density": 1}
    result = assessed(write, [step(pour)], limits={"max_draft": 5.6})
    draft = check_of(result, "limits.max-draft")
    assert (draft.since, draft.hours) == pytest.approx((0.6 * barge.displacement(1) / 1000, 3), abs=1 / 120)


def test_a_narrow_barred_range_is_not_stepped_over(write):
    limits = {"at_sea": {"tanks": {"AFT": {"barred_fill": [20, 20.5]}}}}
    assert not_passed(assessed(write, [step({"ballast": "AFT"})], limits=limits)) == {"limits.barred-fill": "fail"}
    assert assessed(write, [step({"ballast": "AFT"}, at="harbour")], limits=limits).status == "pass"


def test_a_wide_place_in_a_sounding_table_is_not_stepped_over(write):
    inertias = {0: 100, 80: 100, 84: 25_000, 88: 100, 400: 100}
    rows = [{"sounding": volume / 100, "volume": volume, "inertia": inertia} for volume, inertia in inertias.items()]
    ship = with_tanks(tank("STEPPED", inertia=25_000, table={"rows": rows}))
    result = assessed(write, [step({"ballast": "STEPPED"})], ship=ship)
    assert result.status == "fail"
    assert check_of(result, "is-general.gm").hours == pytest.approx(84 / 400, abs=1e-3)


def test_steps_are_at_sea_unless_they_say_harbour_and_she_departs_at_sea(write):
    limits = {"at_sea": {"max_trim": 0.5}}
    there, back = {"ballast": "AFT"}, {"deballast": "AFT"}
    assert not_passed(assessed(write, [step(there), step(back)], limits=limits)) == {"limits.max-trim": "fail"}
    assert assessed(write, [step(there, at="harbour"), step(back, at="harbour")], limits=limits).status == "pass"
    sails = assessed(write, [step(there, at="harbour")], limits=limits)
    assert not_passed(sails) == {"departure.limits.max-trim": "fail"}
    assert assessed(write, [step(there, at="harbour"), step(back)], limits=limits).status == "fail"
    stays = assessed(write, [step(there, at="harbour")], limits=limits, departure=False)
    assert stays.status == "pass"
    assert "departure" in stays.not_assessed


def test_a_start_in_harbour_does_not_soften_the_departure(write):
    start = {"at": "harbour", "limits": {"at_sea": {"max_trim": 0.5}}}
    assert assessed(write, [step({"ballast": "AFT"}, at="harbour")], start=start).status == "fail"


def test_strength_is_judged_by_the_limits_of_each_step(write):
    """Cargo of w on the middle 40 m of the box sags her by w (100 - 40) / 8."""
    pour, keys = {"load": "H1", "amount": "8000 t", "density": 2.5}, {"ship": strength_barge.by_table()}
    result = assessed(write, [step(pour, at="harbour")], start={"weights": []}, **keys)
    assert result.states[-1].max_bending_percent == pytest.approx(100 * 60_000 / 80_000, rel=1e-3)
    assert not_passed(result) == {"departure.strength.bending-sag": "fail"}
    at_sea = assessed(write, [step(pour)], start={"weights": []}, **keys)
    assert check_of(at_sea, "strength.bending-sag").since == pytest.approx(8 * 50 / 60, abs=0.01)


def test_the_arrival_is_that_of_the_final_condition(write):
    ship = with_tanks(tank("FUEL", "fuel-oil", lcg=10, density=1), tank("FWD", lcg=90))
    start = {"tanks": {"FUEL": "full"}, "arrival": "10%", "limits": {"max_trim_by_head": 0.3}}
    result = assessed(write, [step({"ballast": "FWD"}, at="harbour")], ship=ship, start=start)
    assert not_passed(result) == {"arrival.limits.max-trim-by-head": "fail"}
    unjudged = assessed(write, [step({"ballast": "FWD"})], ship=ship, start=start, departure=False)
    assert "arrival" in unjudged.not_assessed


def test_a_state_outside_the_tables_is_not_a_pass(write):
    ship = barge.ship(holds={"rows": [{"id": "H1", "capacity": 20_000, "lcg": 50, "vcg": 2}]}, rules=[])
    steps = [step({"load": "H1", "amount": "19000 t", "density": 1}), step({"discharge": "H1"})]
    result = assessed(write, steps, ship=ship)
    assert not_passed(result) == {"sequence.calculated": "not-checked"}
    assert check_of(result, "sequence.calculated").since == pytest.approx(9 * 2.05, abs=0.01)
    assert result.log[19].gm_m is None


def test_a_slack_tank_without_an_inertia_is_not_a_pass(write):
    ship = with_tanks({"id": "T", "group": "ballast", "capacity": 400, "lcg": 50, "vcg": 2})
    result = assessed(write, [step({"ballast": "T"})], ship=ship)
    assert result.status == "incomplete"
    assert "no inertia" in check_of(result, "sequence.calculated").check.reason


def test_a_check_that_cannot_be_evaluated_is_not_a_pass(write):
    result = assessed(write, [step({"ballast": "AFT"})], limits={"max_air_draft": 30})
    assert not_passed(result) == {"limits.max-air-draft": "not-checked"}


def test_rules_of_the_voyage_wait_for_the_departure(write):
    ship = barge.ship(propeller={"diameter": 3, "shaft_height": 2, "x": 0})
    start = {"weights": barge.loaded_to(3.8), "rules": ["marpol-ballast"]}

    def ballasted(to):
        return assessed(write, [step({"ballast": ["AFT", "FWD"], "to": to}, at="harbour")], ship=ship, start=start)

    assert ballasted("full").status == "pass"
    assert not_passed(ballasted("25%")) == {"departure.marpol-ballast.draft": "fail"}


@pytest.mark.parametrize("seed", range(12))
def test_the_verdict_agrees_with_sampling_every_half_minute(write, seed):
    chance = random.Random(seed)
    tanks = [
        tank(f"T{n}", lcg=chance.uniform(10, 90), tcg=chance.uniform(-2, 2), inertia=chance.uniform(100, 4000))
        for n in range(4)
    ]
    full = {each["id"]: "full" for each in tanks[:2]}
    operations = [
        {"deballast" if each["id"] in full else "ballast": each["id"]}
        | {"rate": f"{chance.uniform(300, 900):.0f} m3/h", "after": f"{chance.uniform(0, 40):.1f} min"}
        for each in tanks
    ]
    pour = {"load": "H1", "amount": "7000 t", "density": 2, "rate": "6000 t/h"}
    keys = {"ship": with_tanks(*tanks), "start": {"tanks": full}}
    loose = assessed(write, [step(pour, *operations)], **keys)
    timed = loose.schedule.steps[0]
    times = [minute / 120 for minute in range(int(120 * timed.end))] + [timed.end]
    sampled = [calculate(with_stocks(loose.start.condition, timed.stocks_at(time))) for time in times]
    just_broken = {
        "min_gm": min(each.stability.gm_m for each in sampled) + 1e-4,
        "max_list": max(abs(each.floating.heel_deg) for each in sampled) - 1e-4,
        "max_trim": max(abs(each.floating.trim_m) for each in sampled) - 1e-4,
    }
    tight = assessed(write, [step(pour, *operations)], limits=just_broken, **keys)
    assert set(not_passed(tight)) >= {"limits.min-gm", "limits.max-list", "limits.max-trim"}
