from math import atan, cos, degrees, radians, sin, tan

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import ConvexHull, HalfspaceIntersection

from loadcalc.hull import balance
from loadcalc.hull.solid import earth_axes
from loadcalc.hull.sweep import widest_sweep
from loadcalc.hull.tank import Liquid, TankShape
from loadcalc.model.errors import InputError
from loadcalc.model.spline import Spline
from tests.hull.shapes import box, hull_of, prism, wigley_side

BOX = hull_of(box())
VEE = hull_of(prism([(0, 0), (10, 10), (-10, 10)]))
WIGLEY = hull_of(wigley_side(21, 7))


@pytest.mark.parametrize("seed", range(5))
def test_cut_agrees_with_qhull_on_a_random_convex_body(seed):
    random = np.random.default_rng(seed)
    convex = ConvexHull(random.normal(size=(60, 3)) * [20, 5, 3])
    solid = hull_of(convex.points[convex.simplices]).solid
    axes, level = earth_axes(*random.uniform(-1.5, 1.5, (2, 1))), np.array([1.0])
    up = axes[0, 2]
    halves = np.vstack([convex.equations, [*up, -1.0 - up @ solid.middle]])
    wet = ConvexHull(HalfspaceIntersection(halves, solid.middle).intersections)
    assert solid.cut(axes, level).volume == approx([wet.volume])


@pytest.mark.parametrize("share", [1e-4, 0.02, 0.5, 0.97])
@pytest.mark.parametrize("lcg", [47.0, 50.5])
def test_every_heel_ends_in_balance(share, lcg):
    solid, heels = WIGLEY.solid, np.radians(np.arange(-180, 181, 15.0))
    gravity = np.array([lcg if share < 0.9 else 50 + (lcg - 50) / 5, 0.2, 4.0])
    found = WIGLEY.loaded(share * solid.volume, tuple(gravity), 1.0).heeled(heels)[0]
    cut = solid.cut(found.axes, found.level)
    buoyancy = solid.centres(found.axes, found.level, cut)
    assert cut.volume == approx(share * solid.volume, rel=1e-6)
    assert ((buoyancy - gravity) * found.axes[:, 0]).sum(axis=1) == approx(0, abs=1e-4)
    assert found.buoyancy == approx(buoyancy, abs=1e-4)


def test_the_bracketed_search_finds_what_newton_does(monkeypatch):
    heels = range(0, 181, 20)
    by_newton = WIGLEY.gz_curve(2500, (46, 0, 4), heels)
    monkeypatch.setattr(balance, "_NEWTON_STEPS", 0)
    assert WIGLEY.gz_curve(2500, (46, 0, 4), heels) == approx(by_newton, abs=1e-7)


@pytest.mark.parametrize(
    ("displacement", "gravity", "message"),
    [
        (21_000, (50, 0, 5), "sinks: she weighs 21,000.0 t.*only 20,500.0 t"),
        (10_000, (50, 0, 14), "capsizes"),
        (10_000, (50, -4, 7), "capsizes"),
        (15_000, (20, 0, 5), "goes down by the stern"),
        (15_000, (80, 0, 5), "goes down by the head"),
        (0, (50, 0, 5), "more than 0 t"),
        (10_000, (50, 0, float("nan")), "three numbers"),
    ],
)
def test_a_ship_that_cannot_float_upright_says_why(displacement, gravity, message):
    with pytest.raises(InputError, match=message):
        BOX.equilibrium(displacement, gravity)


def test_density_in_kilograms_is_refused():
    with pytest.raises(InputError, match="t/m3"):
        BOX.gz_curve(10_000, (50, 0, 5), [10], density=1025)


def test_a_draft_clear_of_the_hull_is_refused():
    with pytest.raises(InputError, match=r"reaches from 0\.000 to 10\.000 m"):
        BOX.hydrostatics(11)


def test_draft_for_a_displacement():
    assert VEE.draft_for(100 * 36, density=1.0) == approx(6)
    assert BOX.draft_for(8200, trim=2) == approx(4)


def test_points_go_under_where_the_waterline_reaches_them():
    sweep = widest_sweep(BOX.loaded(12_300, (50, 0, 6)))
    points = np.array([(20, 8, 9.0), (70, 5, 7.0), (50, -9, 8.0)])
    assert sweep.immersion(points, 1) == (approx(degrees(atan(1 / 5)), abs=0.001), 1)
    assert sweep.immersion(points, -1) == (approx(degrees(atan(2 / 9)), abs=0.001), 2)
    assert sweep.immersion(BOX.deck_points, 1)[0] == approx(degrees(atan(4 / 10)), abs=0.01)
    assert sweep.immersion(np.array([(50, -9, 10.0)]), 1) is None
    assert sweep.immersion(np.array([(50, 0, 5.0)]), 1) == (0, 0)


@pytest.mark.parametrize("draft", [0.3, 5, 9.7])
def test_a_spline_through_a_sweep_is_the_curve(draft):
    sweep, heels = widest_sweep(BOX.loaded(2050 * draft, (50, 0, 4))), np.arange(-89.9, 90, 0.7)
    spline = Spline(sweep.heels, sweep.levers)
    assert list(map(spline.value, heels)) == approx(BOX.gz_curve(2050 * draft, (50, 0, 4), heels), abs=0.001)


def test_the_top_of_a_bulb_is_no_deck():
    assert set(hull_of(box(), box(100, 105, -1, 1, 0, 3)).deck_points[:, 2]) == {10}


def test_section_areas_include_the_ends():
    assert VEE.section_areas([100, -1, 0, 30], [3, 12]) == [approx([9, 0, 9, 9]), approx([100, 0, 100, 100])]


def test_volume_aft_of_a_station_under_trim():
    volumes, moments = BOX.volume_aft_of([0, 40, 100], draft=5, trim=2)
    assert volumes == approx([20 * (6 * x - x**2 / 100) for x in (0, 40, 100)])
    assert moments == approx([20 * (3 * x**2 - x**3 / 300) for x in (0, 40, 100)])


def test_side_area_under_trim():
    above, under = BOX.side_areas(5, trim=2)
    assert (above.area, above.x, under.z) == approx((500, 50 + 10 / 3, 2.5 + 1 / 30), rel=1e-6)


def test_a_wing_tank_takes_the_hulls_shape():
    tank = VEE.tank([10, 30, 20, 4, -1, 8])  # a right-angled triangle with 4 m sides
    assert tank.capacity == approx(160)
    assert tank.centre == approx((20, 4 + 4 / 3, 8 - 4 / 3))
    assert (tank.low, tank.high) == (approx((10, 4, 4)), approx((30, 8, 8)))
    table = tank.sounding_table(4)
    assert [row.volume for row in table] == approx([0, 10, 40, 90, 160])
    assert [row.inertia for row in table] == approx([20 * width**3 / 12 for width in range(5)], abs=1e-5)


def test_boxes_that_fill_the_hull_add_up_to_it():
    spans = [[(-5, 31), (31, 105)], [(-9, 0), (0, 1.5), (1.5, 9)], [(0, 4), (4, 10)]]
    tanks = [WIGLEY.tank([*x, *y, *z]) for x in spans[0] for y in spans[1] for z in spans[2]]
    assert sum(tank.capacity for tank in tanks) == approx(WIGLEY.solid.volume)
    assert sum(tank.capacity * np.array(tank.centre) for tank in tanks) == approx(
        WIGLEY.solid.volume * WIGLEY.solid.centre, abs=1e-6
    )


def test_a_tank_flush_with_the_shell_is_whole():
    tank = BOX.tank([0, 100, -10, 10, 0, 10])
    assert (tank.capacity, tank.low, tank.high) == (
        approx(20_000),
        approx((0, -10, 0)),
        approx((100, 10, 10)),
    )


@pytest.mark.parametrize(
    ("corners", "message"), [([10, 30, 8, 9, 0, 2], "outside the hull"), ([10, 10, 0, 1, 0, 2], "no length")]
)
def test_an_empty_box_is_refused(corners, message):
    with pytest.raises(InputError, match=message):
        VEE.tank(corners)


def test_a_trimmed_sounding_of_a_wedge():
    # 0.1 m at mid-length and a slope of 1 in 50: 0.3 m at the aft wall, running out 15 m forward.
    tank = TankShape.from_box([0, 20, 0, 6, 0, 3])
    assert tank.at_soundings([0.1], slope=0.02)[0].volume == approx(6 * 0.3 * 15 / 2)


def test_liquid_shifts_across_the_ship():
    liquid = Liquid(BOX.tank([30, 70, -5, 5, 0, 8]), volume=1600, mass=1400)
    solid, slack = (BOX.gz_curve(10_250, (50, 0, 6), [20], liquids=each)[0] for each in ([], [liquid]))
    inertia, heel = 40 * 10**3 / 12, radians(20)
    assert solid - slack == approx(1400 / 1600 * inertia * sin(heel) * (1 + tan(heel) ** 2 / 2) / 10_250)


def test_liquid_shifts_along_the_ship():
    """Wall-sided, the free surface takes rho i / displacement off BML."""
    liquid = Liquid(BOX.tank([10, 90, -8, 8, 0, 8]), volume=5120, mass=5120)
    bml, slope = 100**2 / 60 - 16 * 80**3 / 12 / 10_250, 0.02
    lcg = 50 - slope * (2.5 + bml - 6 + bml * slope**2 / 2)
    rest = BOX.equilibrium(10_250, (lcg, 0, 6), liquids=[liquid])
    assert (rest.trim, cos(radians(rest.heel))) == approx((2, 1))
