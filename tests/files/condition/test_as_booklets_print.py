"""Tanks as a booklet's conditions print them: with a moment of their own, and a rounded mass when full."""

import pytest

from tests import barge

FUEL = {"id": "FO", "group": "fuel-oil", "density": 0.9, "capacity": 200, "lcg": 50, "vcg": 1, "inertia": 1200}
SMALL = FUEL | {"id": "LO", "capacity": 3.4, "inertia": 1}
TINY = FUEL | {"id": "TY", "capacity": 1.25, "inertia": 1}
BALLAST = FUEL | {"id": "DB", "group": "ballast", "density": 1.025, "capacity": 245.5}


def condition(tanks, ship=None, **more):
    ship = barge.ship(tanks={"rows": [FUEL, SMALL, TINY, BALLAST]}, rules=[], **(ship or {}))
    return {"ship": ship, "tanks": tanks, "weights": barge.loaded_to(9)} | more


def item(data, name):
    return next(each for each in data["items"] if each["id"] == name)


@pytest.mark.parametrize("entry", [{"mass": 90}, {"percent": 100}, {"percent": 0}])
@pytest.mark.parametrize("fsm", [0, 380])
@pytest.mark.parametrize("method", [{}, {"free_surface": {"method": "maximum", "slack_consumables": True}}])
def test_a_given_moment_is_used_whatever_the_filling_and_the_method(judge, entry, fsm, method):
    assert judge(condition({"FO": entry | {"fsm": fsm}}, method)).result.totals.fsm_tm == fsm


def test_a_given_moment_holds_for_gz_though_the_tank_has_a_formula(judge):
    shaped = FUEL | {"aft": 45, "fore": 55, "breadth": 10, "bottom": 0, "top": 2}
    ship = barge.ship(tanks={"rows": [shaped]}, rules=[], free_surface={"method": "a749"})
    given, none = (
        judge({"ship": ship, "tanks": {"FO": {"mass": 90, "fsm": fsm}}, "weights": barge.loaded_to(9)}).result
        for fsm in (380, 0)
    )
    assert none.righting.curve.gz(30) - given.righting.curve.gz(30) == pytest.approx(
        380 / given.totals.displacement_t / 2
    )


def test_a_negative_moment_is_refused(cli, write):
    run = cli("calc", write(condition({"FO": {"mass": 90, "fsm": -1}})))
    assert run.code == 2
    assert "fsm is -1, but cannot be negative" in run.err


@pytest.mark.parametrize(("tank", "mass"), [("DB", 252), ("DB", 251.7), ("DB", 252.1), ("LO", 3.1), ("TY", 1.1)])
def test_a_rounded_mass_is_a_full_tank_and_is_kept(calc, tank, mass):
    found = item(calc(condition({tank: f"{mass} t"})), tank)
    assert (found["mass_t"], found["fill_percent"], found["fsm_tm"]) == pytest.approx((mass, 100, 0))


def test_a_coarse_figure_does_not_fill_a_slack_tank(calc):
    assert item(calc(condition({"TY": "1 t"})), "TY")["fsm_tm"] == pytest.approx(0.9)
    assert item(calc(condition({"LO": {"mass": 3, "density": 0.91}})), "LO")["fsm_tm"] == pytest.approx(0.91)


@pytest.mark.parametrize("tanks", [{"DB": "260 t"}, {"DB": "252.3 t"}, {"LO": "3.2 t"}])
def test_an_overfull_tank_is_refused(cli, write, tanks):
    assert "load no more than" in cli("calc", write(condition(tanks))).err


def test_a_hold_may_be_over_by_as_much(calc, cli, write):
    data = calc(condition({}, holds={"H1": {"mass": 2003, "density": 0.5}}))
    assert (item(data, "H1")["mass_t"], item(data, "H1")["fill_percent"]) == pytest.approx((2003, 100))
    assert cli("calc", write(condition({}, holds={"H1": {"mass": 2005, "density": 0.5}}))).code == 2
