"""A nominally full cargo tank has its inertia at 5 degrees of heel (IS Code B 3.1.2)."""

from math import cos, radians, sin, sqrt, tan

import pytest

from tests import barge

BOX = {"box": [20, 80, -10, 10, 2, 12]}
UPRIGHT = 0.85 * 60 * 20**3 / 12


def tanker(percent, tank=BOX, **changes):
    rows = [{"id": "CO1", "group": "cargo", "density": 0.85} | tank]
    return {"ship": barge.ship(tanks={"rows": rows}, **changes), "tanks": {"CO1": f"{percent}%"}}


def void(heel):
    """The two sides of the wedge of 4 m2 under the tank's top, m."""
    along = sqrt(2 * 4 / tan(radians(heel)))
    return along, along * tan(radians(heel))


@pytest.mark.parametrize("percent", [98, 100])
def test_the_surface_is_that_of_a_wedge(judge, percent):
    width = void(5)[0] / cos(radians(5))
    assert judge(tanker(percent)).result.totals.fsm_tm == pytest.approx(0.85 * 60 * width**3 / 12, rel=1e-4)


def test_gz_takes_the_real_shift(judge):
    result = judge(tanker(98)).result
    along, down = void(10)
    moment = 0.85 * 240 * ((10 - along / 3) * cos(radians(10)) + (down / 3 - 0.1) * sin(radians(10)))
    lever = next(each for each in result.stability.gz if each.heel_deg == 10)
    solid = lever.kn_m - result.totals.vcg_m * sin(radians(10))
    assert solid - lever.gz_m == pytest.approx(moment / result.totals.displacement_t, rel=1e-3)


def test_a_slack_tank_or_another_method_stays_upright(judge):
    assert judge(tanker(97.9)).result.totals.fsm_tm == pytest.approx(UPRIGHT)
    assert judge(tanker(98, free_surface={"method": "maximum"})).result.totals.fsm_tm == pytest.approx(UPRIGHT)


def test_a_tank_without_a_shape_says_that_it_asks_more(judge):
    result = judge(tanker(98, {"capacity": 12000, "lcg": 50, "tcg": 0, "vcg": 7, "inertia": 40000})).result
    assert result.totals.fsm_tm == pytest.approx(UPRIGHT)
    assert any("asks more" in note for note in result.notes)
