"""Shear force and bending moment of a box barge, against beam theory: by Bonjean table and by hull alike."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import calculate, load_condition
from tests import barge
from tests.strength_barge import BOX_HULL, by_hull, by_table, weight

LENGTH = barge.LENGTH
MASS = 6000.0


@pytest.fixture(params=["table", "hull"])
def solve(request, write):
    write(BOX_HULL, "hull.obj")
    ship = write(by_table() if request.param == "table" else by_hull(), "ship.yaml")
    return lambda *weights, **keys: calculate(
        load_condition(write({"ship": str(ship), "weights": list(weights)} | keys))
    )


def assert_curves(strength, shear, bending):
    """Everywhere within 0.1 % of the greatest. `shear` may be None at a step."""
    x = np.array(strength.x)
    smooth = np.array([strength.x.count(each) == 1 for each in strength.x])
    assert np.array(strength.shear)[smooth] == pytest.approx(shear(x)[smooth], abs=0.001 * np.abs(shear(x)).max())
    assert strength.bending == pytest.approx(bending(x), abs=0.001 * np.abs(bending(x)).max())


def test_a_central_point_load_sags_her_by_wl_over_8(solve):
    strength = solve(weight(MASS, 50)).strength
    assert_curves(
        strength,
        lambda x: -MASS * x / LENGTH + MASS * (x > 50),
        lambda x: -MASS * np.minimum(x, LENGTH - x) ** 2 / (2 * LENGTH),
    )
    assert strength.sagging.greatest.value == pytest.approx(-MASS * LENGTH / 8)
    assert (min(strength.shear), max(strength.shear)) == pytest.approx((-MASS / 2, MASS / 2))
    assert strength.hogging.greatest.value == pytest.approx(0, abs=0.01)


def test_a_central_spread_load_in_fresh_water(solve):
    strength = solve(weight(MASS, 50, 30, 70), water_density=1.0).strength
    assert strength.sagging.greatest.value == pytest.approx(-MASS * (LENGTH - 40) / 8)
    assert abs(strength.shearing.greatest.value) == pytest.approx(MASS * (LENGTH - 40) / (2 * LENGTH))


def test_end_loads_hog_her(solve):
    strength = solve(weight(MASS / 2, 10, 0, 20), weight(MASS / 2, 90, 80, 100)).strength
    assert (strength.hogging.greatest.x, strength.hogging.greatest.value) == pytest.approx(
        (50, MASS * (LENGTH - 40) / 8)
    )
    assert np.interp(20, strength.x, strength.shear) == pytest.approx(MASS / 2 - MASS * 20 / LENGTH)


def test_a_trimming_load_has_its_maximum_between_the_frames(solve):
    """The added buoyancy is a straight line that balances the load's force and moment."""
    mass, aft, fore = 3000.0, 60.0, 84.0
    slope = 12 * mass * ((aft + fore) / 2 - 50) / LENGTH**3
    at_stern, intensity = mass / LENGTH - 50 * slope, mass / (fore - aft)

    def shear(x):
        return intensity * (np.clip(x, aft, fore) - aft) - at_stern * x - slope * x**2 / 2

    def bending(x):
        load = intensity * (np.maximum(x - aft, 0) ** 2 - np.maximum(x - fore, 0) ** 2) / 2
        return load - at_stern * x**2 / 2 - slope * x**3 / 6

    strength = solve(weight(mass, 72, aft, fore)).strength
    assert_curves(strength, shear, bending)
    turn = min(np.roots([-slope / 2, intensity - at_stern, -intensity * aft]))
    assert (strength.sagging.greatest.x, strength.sagging.greatest.value) == pytest.approx((turn, bending(turn)))
    assert turn not in [frame.x for frame in strength.frames]


def test_a_load_that_lifts_the_bow_clear(solve):
    """Buoyancy is then a triangle, three times as long as the LCG is far from the stern."""
    total = MASS + 4100
    wetted = 3 * (MASS * 10 + 4100 * 50) / total
    peak = 2 * total / wetted

    def shear(x):
        wet = np.minimum(x, wetted)
        return 41 * x + MASS * np.minimum(x, 20) / 20 - peak * (wet - wet**2 / (2 * wetted))

    def bending(x):
        wet = np.minimum(x, wetted)
        buoyancy = peak * (wet**2 / 2 - wet**3 / (6 * wetted)) + total * (x - wet)
        return 41 * x**2 / 2 + MASS * (x**2 - np.maximum(x - 20, 0) ** 2) / 40 - buoyancy

    assert_curves(solve(weight(MASS, 10, 0, 20)).strength, shear, bending)


def test_stress_and_sag_under_a_central_load(write):
    """A box girder of 20 mm plate. Relative to her ends she sags by W L^3 (1/48 - 5/384) / EI."""
    corners = [[0, 0], [10, 0], [10, 20], [0, 20]]
    plates = [{"from": corners[index], "to": corners[index + 1], "thickness": 20} for index in range(3)]
    write({"kind": "section", "symmetric": True, "plates": plates}, "section.yaml")
    condition = {"ship": by_table(section={"file": "section.yaml"}), "weights": [weight(MASS, 50)]}
    response = calculate(load_condition(write(condition))).strength.response
    inertia = 2 * 20 * 0.02 * 10**2 + 2 * 0.02 * 20**3 / 12
    stress = MASS * 9.81 * LENGTH / 8 * 10 / inertia / 1000
    assert (response.deck_stress, response.keel_stress) == pytest.approx((-stress, stress), rel=0.001)
    assert response.deflection == pytest.approx(-MASS * 9.81 * LENGTH**3 / 128 / (206e6 * inertia), rel=0.001)


@given(
    fillings=st.tuples(*[st.integers(0, 100)] * 3),
    heights=st.lists(st.integers(1, 10), min_size=1, max_size=5),
    mass=st.integers(0, 800),
    aft=st.integers(0, 80),
    share=st.floats(0, 1),
)
@settings(max_examples=10)
def test_slack_tanks_and_heaped_cargo_close_the_curves_and_mirror(solve, fillings, heights, mass, aft, share):
    def strength(tanks, heights, load):
        percents = {tank: f"{percent}%" for tank, percent in zip(tanks, fillings, strict=True)}
        return solve(load, tanks=percents, holds={"H1": {"heights": heights, "density": 1.2}}).strength

    lcg = round(aft + 20 * share, 3)
    found = strength(("AFT", "OIL", "FWD"), heights, weight(mass, lcg, aft, aft + 20))
    mirrored = strength(("FWD", "OIL", "AFT"), heights[::-1], weight(mass, 100 - lcg, 80 - aft, 100 - aft))
    assert (found.shear[-1], found.bending[-1]) == pytest.approx((0, 0), abs=0.01)
    assert np.interp(100 - np.array(found.x), mirrored.x, mirrored.bending) == pytest.approx(found.bending, abs=0.01)
    assert max(mirrored.shear) == pytest.approx(-min(found.shear), abs=0.01)
