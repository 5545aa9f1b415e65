import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import CubicSpline

from loadcalc.model.spline import Spline

POINTS = st.lists(st.tuples(st.integers(2, 20), st.floats(-10, 10)), min_size=1, max_size=9)


def assert_agree(ours, reference, xs):
    for x in np.linspace(xs[0], xs[-1], 17):
        assert ours.value(x) == approx(reference(x), abs=1e-8)
        assert ours.slope(x) == approx(reference(x, 1), abs=1e-8)
        assert ours.integral(x) - ours.integral(xs[0]) == approx(reference.integrate(xs[0], x), abs=1e-7)
    rising = np.linspace(0, abs(xs[-1]), 17)
    assert ours.slopes(rising) == [ours.slope(x) for x in rising]


@given(POINTS)
def test_from_zero_it_is_scipys_spline_through_the_mirrored_points(points):
    xs, ys = np.cumsum([0, *(step for step, _ in points)]), np.array([0, *(y for _, y in points)])
    both = np.concatenate([-xs[:0:-1], xs])
    assert_agree(Spline(list(xs), list(ys)), CubicSpline(both, np.concatenate([-ys[:0:-1], ys])), both)


@given(POINTS)
def test_through_zero_it_is_scipys_spline(points):
    xs, ys = np.cumsum([-31, *(step for step, _ in points)]), [1, *(y for _, y in points)]
    assert_agree(Spline(list(xs), ys), CubicSpline(xs, ys), xs)
