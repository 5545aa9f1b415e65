"""Soundings in a trimmed box tank, against the volume of the prism under the surface."""

from math import radians, tan

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx

from loadcalc import load_ship
from loadcalc.model.curve import Curve
from loadcalc.model.ship.compartments import Centre, Tank
from loadcalc.model.ship.gauging import gauged_volume
from loadcalc.model.ship.soundings import Attitude, Gauging, SoundingTable
from tests import barge
from tests.surveys import AFT, AREA, FORE, TANK_BREADTH, exact_volume, sounded_barge

SOUNDINGS = [step / 100 for step in (*range(70), 200, *range(340, 401))]


def tank(pipe, gauge="sounding"):
    column = Curve((0, 4), (0, 800)) if gauge == "sounding" else Curve((1, 5), (800, 0))
    table = SoundingTable(file="", gauge=gauge, volumes=(column,), pipe=pipe, pipe_y=-4, pipe_height=5)
    return Tank(id="BOX", name="", capacity=800, centre=Centre(20, 0, 2), aft=AFT, fore=FORE, soundings=table)


def volume(space, sounding, trim, heel=0.0):
    return gauged_volume(space, Gauging("sounding", sounding), Attitude(trim, heel), barge.LENGTH).volume


@pytest.mark.parametrize("trim", [-3, -0.4, 0, 0.4, 3])
@pytest.mark.parametrize("pipe", [10, 11, 20, 29])
@pytest.mark.parametrize("gauge", ["sounding", "ullage"])
def test_from_a_wedge_to_a_covered_bottom_to_an_air_pocket(gauge, pipe, trim):
    found = [volume(tank(pipe, gauge), sounding, trim) for sounding in SOUNDINGS]
    assert found == approx([exact_volume(sounding, trim, pipe) for sounding in SOUNDINGS], abs=1e-8)


@pytest.mark.parametrize(("trim", "from_low_bulkhead"), [(2, 1), (-2, 19)])
def test_the_wedge_formula(trim, from_low_bulkhead):
    depth = 0.01 + from_low_bulkhead * abs(trim) / barge.LENGTH
    assert volume(tank(11), 0.01, trim) == approx(TANK_BREADTH * depth**2 * barge.LENGTH / (2 * abs(trim)))


@given(st.floats(0, 4), st.floats(0.01, 5), st.sampled_from([-1, 1]), st.floats(AFT, FORE))
@example(0.38, 2, 1, 11)  # the surface just reaches the forward bulkhead
def test_any_sounding(sounding, trim, way, pipe):
    assert volume(tank(pipe), sounding, way * trim) == approx(exact_volume(sounding, way * trim, pipe), abs=1e-6)


@pytest.mark.parametrize("breadths", [(16, 4), (20, 0), (8, 12)])
def test_a_tank_that_tapers_in_plan(breadths):
    x = np.linspace(AFT, FORE, 4001)
    breadth = np.interp(x, (AFT, FORE), breadths)
    space = replace(tank(10.5), centre=Centre(np.trapezoid(breadth * x, x) / AREA, 0, 2))
    for sounding, trim in ((0, 2), (0.05, 2), (2, 2), (0, -2), (3.99, -2)):
        depth = np.clip(sounding + (10.5 - x) * trim / barge.LENGTH, 0, 4)
        assert volume(space, sounding, trim) == approx(np.trapezoid(breadth * depth, x), abs=1e-4)


def test_a_list_to_starboard_leaves_less_at_a_pipe_to_port():
    assert volume(tank(20), 2.0, 0.0, heel=2.0) == approx(AREA * (2 + 4 * tan(radians(2))))


@pytest.mark.parametrize("given_as", [{}, {"box": [AFT, FORE, -5, 5, 0, 4], "table": None, "aft": None, "fore": None}])
def test_a_tank_as_its_ship_lists_it(write, given_as):
    space = load_ship(write(sounded_barge(**given_as), "ship.yaml")).tanks["BOX"]
    for trim in (-2, 2):
        found = [volume(space, sounding, trim) for sounding in SOUNDINGS]
        assert found == approx([exact_volume(sounding, trim, 11) for sounding in SOUNDINGS], abs=1e-4)
