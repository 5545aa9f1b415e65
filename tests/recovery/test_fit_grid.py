"""The figures of a hull on the fit's grid, against closed forms and the exact hull."""

from math import radians, sin, tan

import numpy as np
import pytest

from loadcalc import Hull
from loadcalc.recovery.grid import SHARES, Grid, Lines

GRID = Grid(lbp=100, depth=12)


def wall_sided(taper):
    """100 x 16 m, with a square stern and a wedge bow of this length."""
    ends = np.array([0 * SHARES, 100 - taper * SHARES])
    return Lines(ends[..., None] + 0 * GRID.z, np.full_like(GRID.z, 8.0))


def kn(hull, heel, draft=6.0):
    return GRID.kn(hull, np.array([draft]), np.radians([heel]))


def test_a_triangular_section_has_its_centre_at_two_thirds():
    area, moment = (weights(np.array(5.0)) @ GRID.z for weights in (GRID.under, GRID.moment_under))
    assert (area, moment / area) == pytest.approx((12.5, 10 / 3))


@pytest.mark.parametrize("heel", [10, 20, 30])
def test_kn_of_a_box_is_the_wall_sided_formula(heel):
    bm, angle = 16**2 / 12 / 6, radians(heel)
    expected = sin(angle) * (3 + bm * (1 + tan(angle) ** 2 / 2))
    assert kn(wall_sided(0), heel)[0][0] == pytest.approx(expected, abs=0.001)


def test_with_her_bottom_out_of_the_water_a_wedge_bow_trims_as_the_exact_hull_does(tmp_path):
    (tmp_path / "hull.csv").write_text("x,0,12\n0,8,8\n60,8,8\n100,0,0\n")
    exact = Hull.from_file(tmp_path / "hull.csv", lbp=100).kn_curves([80 * 16 * 2], [35], density=1)[0][0]
    (found,), _, (from_trim,) = kn(wall_sided(40), 35, draft=2.0)
    assert abs(found - exact) < abs(from_trim) / 5


def test_the_gradient_of_kn_is_its_change():
    hull = wall_sided(40)
    (level,), gradient, _ = kn(hull, 20)
    flare, rake = 0.004 * (GRID.z - 3), 0.002 * hull.ends * GRID.z / 12
    assert gradient.half[0] @ flare == pytest.approx(kn(hull._replace(half=8 + flare), 20)[0][0] - level, rel=0.05)
    raked = kn(hull._replace(ends=hull.ends + rake), 20)[0][0]
    assert (gradient.ends[0] * rake).sum() == pytest.approx(raked - level, rel=0.05)


def test_the_offsets_of_a_wedge_bow_are_on_its_straight_side():
    inside = (GRID.x > 1) & (GRID.x < 99) & (np.abs(GRID.x - 60) > 2)
    middles = np.convolve(GRID.x, [0.25, 0.5, 0.25], mode="same")  # of the length that each station stands for
    expected = 8 * ((100 - middles) / 40).clip(max=1)
    assert GRID.breadths(wall_sided(40))[inside, 5] == pytest.approx(expected[inside], abs=0.05)


def test_the_written_hull_has_the_area_of_the_fit_when_the_ends_of_lines_pass_each_other():
    ends = np.array([60 * SHARES, 100 - 60 * SHARES])  # the outer sixth of the lines have a negative length
    hull = Lines(ends[..., None] + 0 * GRID.z, np.full_like(GRID.z, 8.0))
    assert GRID.crossed_share(hull, 6) == pytest.approx(1 / 26, rel=0.05)
    assert np.trapezoid(GRID.breadths(hull)[:, 0], GRID.x) == pytest.approx(8 * (100 - 60), rel=0.003)
