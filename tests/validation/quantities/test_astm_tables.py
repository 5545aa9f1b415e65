"""Volume correction factors of ASTM D1250-80."""

from math import exp

import pytest
from pytest import approx

from loadcalc.model.condition.oil import Oil, density_from_api, volume_correction


def test_a_published_bunker_calculation():
    oil = Oil("54B", density_15=0.985, temperature=45)
    assert oil.volume_factor == approx(0.9793, abs=5e-5)
    assert 500 * oil.volume_factor * oil.weight_factor == approx(481.8, abs=0.05)


@pytest.mark.parametrize(
    ("table", "density", "temperature", "factor"),
    [
        ("54A", 0.850, 40, 0.97863),
        ("54B", 0.730, 30, 0.98113),
        ("54B", 0.780, 30, 0.98429),
        ("54B", 0.800, 30, 0.98601),
        ("54D", 0.900, 40, 0.98247),
    ],
)
def test_each_group_against_the_formula_worked_separately(table, density, temperature, factor):
    assert Oil(table, density, temperature).volume_factor == factor


@pytest.mark.parametrize(
    ("table", "api", "fahrenheit", "published"),
    [("6A", 17.785, -27.7, 1.03301), ("6B", 141.5 * 999.016 / 936.784 - 131.5, 48.04, 1.00486)],
)
def test_the_examples_of_api_mpms_11_1(table, api, fahrenheit, published):
    assert volume_correction(table, density_from_api(table, api), (fahrenheit - 32) / 1.8) == approx(
        published, abs=1e-5
    )


@pytest.mark.parametrize(("kind", "density"), [("A", 0.85), ("D", 0.9), *(("B", each) for each in (0.73, 0.8, 0.95))])
def test_a_table_6_gives_the_mass_of_its_table_54(kind, density):
    assert Oil(f"6{kind}", density, 45).density == approx(Oil(f"54{kind}", density, 45).density, abs=5e-5)


@pytest.mark.parametrize("at_sixty", [770.35, 787.52, 838.31])
def test_the_groups_of_6b_meet(at_sixty):
    """This also holds the transition group, where 6B and 54B differ because each is entered with its own density."""
    densities = (density_from_api("6B", 141.5 * 999.016 / (at_sixty + step) - 131.5) for step in (-0.02, 0.02))
    below, above = (volume_correction("6B", density, 50) for density in densities)
    assert below == approx(above, abs=2e-5)


@pytest.mark.parametrize("boundary", [0.77035, 0.78752, 0.83831])
def test_the_groups_of_54b_meet(boundary):
    below, above = (volume_correction("54B", boundary + step, 50) for step in (-1e-6, 1e-6))
    assert below == approx(above, abs=2e-5)


def test_ten_degrees_api_is_as_dense_as_water_at_sixty_fahrenheit():
    cooled = exp(613.9723 / 999.4**2 * 5 / 9)
    assert density_from_api("54A", 10) == approx(0.999016 * cooled, abs=1e-5)
