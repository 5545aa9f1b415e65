"""A weight on the ship's own hook."""

from math import radians, tan

import pytest

from tests import barge

HOOK = {"name": "Transformer", "mass": 200, "lcg": 50, "tcg": 16, "vcg": 31.1}


def lifting(**hook):
    ship = barge.ship(lightship={"mass": 10050, "lcg": 50, "vcg": 6.5}, flooding_angle=50)
    return {"ship": ship, "at": "harbour", "weights": [HOOK | hook]}


def test_a_lift_over_the_side(judge):
    result = judge(lifting(suspended=True)).result
    gm, slope = barge.km(5) - (10050 * 6.5 + 200 * 31.1) / 10250, tan(radians(result.floating.heel_deg))
    assert result.stability.gm_m == pytest.approx(gm)
    assert slope * (gm + barge.bm(5) * slope**2 / 2) == pytest.approx(3200 / 10250, rel=1e-3)  # she is wall-sided
    assert "lifting criteria" in result.not_assessed


def test_a_high_jib_beyond_the_stern_draws_no_warning(judge):
    result = judge(lifting(suspended=True, mass=10, lcg=-20, tcg=0, vcg=60)).result
    assert (result.totals.lcg_m, result.warnings) == (pytest.approx((10050 * 50 - 200) / 10060), ())


@pytest.mark.parametrize(
    ("hook", "is_suggested"),
    [({}, True), ({"tcg": 0, "lcg": -20}, True), ({"tcg": 160, "suspended": True}, False), ({"tcg": 160}, False)],
)
def test_any_other_weight_off_the_ship_is_refused(cli, write, hook, is_suggested):
    run = cli("calc", write(lifting(**hook)))
    assert (run.code, "suspended" in run.err) == (2, is_suggested)
