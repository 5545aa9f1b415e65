import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc.model.curve import Curve
from loadcalc.model.ship.strength import (
    Bonjean,
    Load,
    Permissible,
    ShearCorrection,
    StrengthData,
    StrengthLimits,
)
from loadcalc.stages.girder.beam import solve_beam
from loadcalc.stages.girder.buoyancy import OutsideBonjeanError
from loadcalc.stages.girder.weights import mass_between, spread

BOX = Bonjean((0, 100), (0, 20), ((0, 400), (0, 400)))
STEEL = Load(2000, 50, 0, 100)
SAGGING = [STEEL, Load(4000, 50, 40, 60)]  # shear -40 x to x = 40; moment -40,000 t.m amidships
FINE_ENDED = Bonjean(
    tuple(range(0, 101, 10)),
    tuple(range(31)),
    tuple(
        tuple(20 * (1 - 0.8 * ((x - 50) / 50) ** 4) * draft**2 / (draft + 1) for draft in range(31))
        for x in range(0, 101, 10)
    ),
)


def solve(loads, bonjean=BOX, drafts=(3, 3), **data):
    return solve_beam(loads, bonjean, StrengthData(**data), lbp=100, water_density=1, drafts=drafts)


def limits(places, values):
    curve = Curve(places, values)
    permissible = Permissible(curve, curve, curve)
    return StrengthLimits(tuple(("", x) for x in places), permissible, permissible)


@st.composite
def loads(draw):
    aft = draw(st.floats(-3, 100))
    length = draw(st.just(0) | st.floats(0, 103 - aft))
    return Load(draw(st.floats(0, 400)), aft + length * draw(st.floats(-0.02, 1.02)), aft, aft + length)


@given(loads())
@settings(derandomize=True, max_examples=200, deadline=None)
def test_a_spread_load_keeps_its_mass_and_lcg_and_is_nowhere_negative(load):
    weights = spread([load])
    if weights.point_x.size:
        assert (weights.point_x[0], weights.point_mass[0]) == (load.lcg, load.mass)
        return
    aft, fore, start, slope = weights.aft[0], weights.fore[0], weights.aft_intensity[0], weights.slope[0]
    end = start + slope * (fore - aft)
    assert load.aft <= aft < fore <= load.fore
    assert min(start, end) > -1e-6
    assert (start + end) / 2 * (fore - aft) == pytest.approx(load.mass)
    moment = (fore - aft) / 6 * (start * (2 * aft + fore) + end * (aft + 2 * fore))
    assert moment == pytest.approx(load.mass * load.lcg, abs=1e-6)


@given(st.lists(loads(), max_size=8))
@settings(derandomize=True, max_examples=60, deadline=None)
def test_any_load_closes_both_curves_and_its_mirror_image_mirrors_them(cargo):
    found = solve([Load(4000, 50, 0, 100), *cargo], FINE_ENDED)
    images = [Load(each.mass, 100 - each.lcg, 100 - each.fore, 100 - each.aft) for each in cargo]
    mirrored = solve([Load(4000, 50, 0, 100), *images], FINE_ENDED)
    assert abs(found.shear[-1]) < 1e-3
    assert abs(found.bending[-1]) < 0.1
    assert mirrored.balance.draft_aft == pytest.approx(found.balance.draft_fwd, abs=1e-6)
    assert np.interp(100 - np.array(found.x), mirrored.x, mirrored.bending) == pytest.approx(found.bending, abs=0.1)
    assert (max(mirrored.shear), min(mirrored.shear)) == pytest.approx((-min(found.shear), -max(found.shear)), abs=0.5)


def test_mass_between_takes_the_part_of_each_load_inside():
    cargo = [Load(90, 11, 10, 20), Load(100, 15, 10, 20), Load(7, 12.5, 12.5, 12.5), Load(5, 30, 30, 30)]
    assert mass_between(cargo, 12, 25) == pytest.approx(90 / 9 + 80 + 7)


def test_a_sloping_limit_moves_the_worst_place_off_the_greatest_moment():
    found = solve(SAGGING, limits=limits((10, 90), (20_000, 100_000)))
    x = np.linspace(40, 60, 200_001)
    percent = 100 * (20 * x**2 - 100 * (x - 40) ** 2) / (10_000 + 1000 * x)
    assert found.sagging.greatest.x == pytest.approx(50)
    assert found.sagging.governing.x == pytest.approx(x[percent.argmax()], abs=0.01)
    assert found.max_bending_percent == pytest.approx(percent.max(), rel=1e-7)


def test_limits_are_not_extrapolated_but_an_excess_beyond_the_end_frames_is_noticed():
    found = solve(SAGGING, limits=limits((10, 20), (30_000, 30_000)))
    assert found.sagging.governing.value == pytest.approx(-8000)
    assert (found.sagging.unguarded.x, found.sagging.unguarded.value) == pytest.approx((50, -40_000))


def test_a_frame_under_a_point_load_reads_the_greater_side():
    found = solve([STEEL, Load(1000, 25, 25, 25), Load(1000, 75, 75, 75)], limits=limits((25, 75), (1000, 1000)))
    assert [abs(frame.shear) for frame in found.frames] == pytest.approx([500, 500])
    assert found.x.count(25) == 2
    assert found.max_shear_percent == pytest.approx(50)


def test_a_bulkhead_correction_takes_a_share_of_the_holds_net_load_off_each_end():
    holds = tuple(ShearCorrection(aft, aft + 20, 0.1) for aft in (20, 40, 60))
    found = solve(SAGGING, limits=limits((40, 60), (2000, 2000)), shear_corrections=holds)
    at_bulkhead = [shear for x, shear in zip(found.x, found.corrected_shear, strict=True) if x == 40]
    # The empty hold's net load is -800 t and the full one's 3,200 t.
    assert at_bulkhead == pytest.approx([-1600 + 80, -1600 + 320])
    assert [frame.shear for frame in found.frames] == pytest.approx([-1520, 1520])
    assert min(found.shear) == pytest.approx(-1600)


def test_buoyancy_is_balanced_from_a_poor_start_and_the_gap_is_reported():
    found = solve(SAGGING, drafts=(5, 3)).balance
    assert (found.draft_aft, found.draft_fwd) == pytest.approx((3, 3))
    assert found.buoyancy_error == pytest.approx(2000)
    assert found.lcb_error == pytest.approx(100 * (5 + 2 * 3) / (3 * 8) - 50)


@pytest.mark.parametrize(
    ("drafts", "areas", "message"),
    [
        ((0, 2), (0, 40), "floats at 3.00 m, but the Bonjean table runs from 0 to 2 m"),
        ((4, 8), (80, 160), "from 4 to 8"),
    ],
)
def test_the_bonjean_table_is_not_extrapolated(drafts, areas, message):
    with pytest.raises(OutsideBonjeanError, match=message):
        solve(SAGGING, Bonjean((0, 100), drafts, (areas, areas)))


def test_a_load_that_no_waterline_floats_is_refused():
    with pytest.raises(OutsideBonjeanError, match="no waterline"):
        solve(SAGGING, Bonjean((0, 100), (0, 2, 9), ((0, 40, 40), (0, 40, 40))))
