"""The model bulk carrier's spaces and conditions."""

from math import radians, tan

import pytest

from loadcalc import calculate, load_condition, load_ship


@pytest.fixture(scope="module")
def bulker(root):
    return load_ship(root / "ships" / "bulker-50000")


@pytest.mark.parametrize("name", ["ballast", "heavy-ballast", "homogeneous", "alternate", "grain"])
def test_her_conditions_pass_with_strength_in_hand(root, bulker, name):
    result = calculate(load_condition(root / "conditions" / "bulker-50000" / f"{name}.yaml", bulker))
    girder = [check.actual for check in result.checks if "strength.shear" in check.id or "strength.bending" in check.id]
    assert result.status == "pass"
    assert len(girder) == 6 and 50 < max(girder) < 90


@pytest.mark.parametrize("number", "12345")
def test_a_hold_and_its_wing_tanks_fill_the_hull_between_its_bulkheads(bulker, number):
    hold = bulker.holds[f"CH{number}"]
    tanks = [bulker.tanks[f"{stem}{number}{side}"] for stem in ("DB", "TS") for side in "PS"]
    within_shell = bulker.hull.body.tank([hold.aft, hold.fore, -20, 20, 0, 25]).capacity
    assert sum(each.shape.capacity for each in (hold, *tanks)) == pytest.approx(within_shell, rel=0.001)


def test_a_half_full_hold_has_nearly_the_grain_moment_of_a_box(bulker):
    """Two wedges of 25 degrees, across 32.2 m and along 30 m. The hoppers and topside tanks cut their corners."""
    box = 30 * 32.2**3 / 12 * tan(radians(25))
    assert 0.85 * box < bulker.rule_data.grain.moments["CH3"].at(bulker.holds["CH3"].capacity / 2) < 1.1 * box
