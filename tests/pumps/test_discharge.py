from math import log10, pi, sqrt

import pytest
from scipy.optimize import brentq

from loadcalc import InputError
from loadcalc.files.plan.pumps import load_pumps
from loadcalc.pumps.discharge import work_pumps
from loadcalc.pumps.hydraulics import friction_factor

WATER = {"volume": 12_000, "density": 1.0}
STRAIGHT = [{"rate": 0, "head": 100, "efficiency": 0}, {"rate": 2000, "head": 20, "efficiency": 80}]
PIPE = {"length": 200, "diameter": 0.4, "friction_factor": 0.02, "fittings": 4}


@pytest.fixture
def worked(write):
    return lambda **keys: work_pumps(load_pumps(write({"cargo": WATER} | keys)))


@pytest.mark.parametrize("reynolds", [4e3, 1e5, 1e8])
@pytest.mark.parametrize("roughness", [0, 1e-4, 0.05])
def test_friction_solves_colebrooks_equation(reynolds, roughness):
    root = brentq(lambda f: 1 / sqrt(f) + 2 * log10(roughness / 3.7 + 2.51 / (reynolds * sqrt(f))), 1e-3, 1)
    assert friction_factor(reynolds, roughness) == pytest.approx(root)


def test_laminar_flow_follows_hagen_and_poiseuille(worked):
    system = {"static_lift": 10, "manifold_pressure": "490.5 kPa", "pipes": [{"length": 100, "diameter": "300 mm"}]}
    result = worked(cargo=WATER | {"viscosity": 1000}, pumps={"rate": 360}, system=system)
    friction = 128 * 1e-3 * 100 * 0.1 / (pi * 9.81 * 0.3**4)
    assert result.head == pytest.approx(10 + 50 + friction + (0.1 / (pi * 0.15**2)) ** 2 / (2 * 9.81))


def test_the_rate_needed_for_a_time(worked):
    result = worked(time="7 h", pumps={"count": 2}, reduced_share="10%", stripping_time="1 h 30 min", head=50)
    assert (result.needed_rate, result.times.total_h, result.status) == (pytest.approx(2400), pytest.approx(7), "pass")
    assert result.duties[0].hydraulic_power_kw == pytest.approx(9.81 * 1200 / 3600 * 50)
    assert worked(time="1 h", stripping_time="1 h").status == "fail"


def test_pumps_in_parallel_meet_the_system_where_the_quadratic_says(worked):
    """100 - 0.04 Q / n = 30 + c Q^2."""
    result = worked(pumps={"count": 3, "curve": STRAIGHT}, system={"static_lift": 30, "pipes": [PIPE]})
    c = (0.02 * 200 / 0.4 + 4 + 1) / (2 * 9.81) / (3600 * pi * 0.2**2) ** 2
    rates = [(sqrt((0.04 / n) ** 2 + 4 * c * 70) - 0.04 / n) / (2 * c) for n in (1, 2, 3)]
    assert [point.rate_m3_h for point in result.points] == pytest.approx(rates)
    assert (result.rate, result.duties[0].efficiency_percent) == pytest.approx((rates[2], rates[2] / 3 / 25))


def test_unlike_pumps_share_one_head_and_the_weaker_may_deliver_nothing(worked):
    pumps = [{"curve": STRAIGHT}, {"curve": [{"rate": 0, "head": 60}, {"rate": 1000, "head": 10}]}]
    assert [duty.rate_m3_h for duty in worked(pumps=pumps, head=40).duties] == pytest.approx([1500, 400])
    stalled = worked(pumps=pumps, head=80)
    assert (stalled.rate, len(stalled.warnings)) == (pytest.approx(500), 1)


@pytest.mark.parametrize(
    ("curve", "head", "status"),
    [
        (STRAIGHT, 110, "fail"),
        (STRAIGHT, 10, "incomplete"),
        ([{"rate": 500, "head": 80}, STRAIGHT[1]], 90, "incomplete"),
    ],
)
def test_a_curve_is_never_extended(cli, write, worked, curve, head, status):
    result = worked(pumps={"curve": curve}, head=head)
    assert (result.status, result.rate, result.times) == (status, None, None)
    assert cli("pumps", write({"cargo": WATER, "pumps": {"curve": curve, "count": 2}, "head": head})).code == 1


def test_motor_power(worked):
    pump = {"rate": 3600, "efficiency": 80, "motor_margin": "20%", "motor_efficiency": 90, "motor_power": 1400}
    result = worked(pumps=pump, head=100)
    duty = result.duties[0]
    assert (duty.shaft_power_kw, duty.motor_power_kw, duty.electric_power_kw) == pytest.approx(
        (1226.25, 1471.5, 1362.5)
    )
    assert result.status == "fail"
    assert worked(pumps={"rate": 3600, "motor_power": 1400}).status == "incomplete"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "nothing to work out"),
        ({"time": 20}, "hours or minutes"),
        ({"time": "9 h", "cargo": {"mass": 100}}, "density"),
        ({"pumps": {"rate": 9, "efficiency": 0.85}}, "more than 1"),
        ({"pumps": {"rate": 9}, "reduced_share": 0.1}, "could be 10%"),
        ({"pumps": {"rate": 9}, "reduced_rate": "30%"}, "add reduced_share"),
        ({"pumps": {"curve": STRAIGHT}}, "something to work against"),
        ({"pumps": {"curve": [*STRAIGHT, {"rate": 100, "head": 101}]}, "head": 9}, "must fall"),
        ({"time": "9 h", "system": {"static_lift": 1, "pipes": [{"length": 9, "diameter": 0.4}]}}, "viscosity"),
        ({"time": "9 h", "system": {"static_lift": 1, "pipes": [PIPE | {"diameter": 400}]}}, "400 mm"),
    ],
)
def test_mistakes_are_named(worked, keys, words):
    with pytest.raises(InputError, match=words):
        worked(**keys)
