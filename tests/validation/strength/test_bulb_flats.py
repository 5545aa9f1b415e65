"""Bulb flats against published section properties."""

import pytest

from loadcalc.model.section import Profile
from loadcalc.section.profiles import equivalent_angle, profile_moments

UP = (0.0, 1.0)
# Areas in cm2 from a mill's catalogue of EN 10067 sizes.
CATALOGUE = {
    (120, 7): 10.5, (140, 8): 13.8, (160, 8): 16.2, (180, 9): 20.7, (200, 10): 25.6, (220, 10): 29.0,
    (240, 11): 34.9, (260, 11): 38.7, (280, 12): 45.5, (300, 12): 49.7, (320, 13): 57.4, (340, 14): 65.5,
    (370, 13): 69.6, (400, 14): 81.4, (430, 15): 94.1,
}  # fmt: skip


@pytest.mark.parametrize(("size", "area"), CATALOGUE.items())
def test_catalogue_areas(size, area):
    assert profile_moments(Profile("bulb", *size), UP)[0] / 100 == pytest.approx(area, rel=0.003, abs=0.05)


@pytest.mark.parametrize("size", CATALOGUE)
def test_the_outline_agrees_with_the_equivalent_angle_of_the_common_structural_rules(size):
    area, centre, inertia = profile_moments(Profile("bulb", *size), UP)
    angle = profile_moments(equivalent_angle(Profile("bulb", *size)), UP)
    assert angle[0] == pytest.approx(area, rel=0.02)
    assert angle[1:] == pytest.approx((centre, inertia), rel=0.007)


@pytest.mark.parametrize(
    ("size", "area", "centre", "inertia"),
    [((120, 8), 11.72, 69.6, 170), ((140, 7), 12.43, 83.2, 240), ((160, 8), 16.2, 95.0, 411)],
)
def test_sizes_printed_by_banos_fuentes(size, area, centre, inertia):
    found = profile_moments(Profile("bulb", *size), UP)
    assert (found[0] / 100, found[1]) == pytest.approx((area, centre), rel=0.003)
    assert found[2] / 1e4 == pytest.approx(inertia, abs=5 + 0.003 * inertia)  # printed to the nearest 10 cm4
