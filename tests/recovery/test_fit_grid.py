"""The figures of a hull on the fit's grid, against closed forms."""

from math import radians, sin, tan

import numpy as np
import pytest

from loadcalc.recovery.grid import Grid

GRID = Grid(lbp=100, depth=12)
PRISM = np.full((len(GRID.x), len(GRID.z)), 8.0)


def kn(breadths, heel):
    volume = GRID.lengths.sum() * 16 * 6
    return GRID.kn(breadths, np.array([volume]), GRID.drafts(6, 0)[None], np.radians([heel]))


def test_a_triangular_section_has_its_centre_at_two_thirds():
    area, moment = (weights[0] @ GRID.z for weights in GRID.under(np.array([5.0])))
    assert (area, moment / area) == pytest.approx((25, 10 / 3))


@pytest.mark.parametrize("heel", [10, 20, 30])
def test_kn_of_a_box_is_the_wall_sided_formula(heel):
    bm, angle = 16**2 / 12 / 6, radians(heel)
    assert kn(PRISM, heel)[0][0] == pytest.approx(sin(angle) * (3 + bm * (1 + tan(angle) ** 2 / 2)), abs=0.002)


def test_the_gradient_of_kn_is_its_change():
    flare = np.broadcast_to(0.004 * (GRID.z - 3), PRISM.shape)
    (level,), (gradient,) = kn(PRISM, 20)
    assert (gradient * flare).sum() == pytest.approx(kn(PRISM + flare, 20)[0][0] - level, rel=0.05)
