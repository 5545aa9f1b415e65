"""The drawings of a ship with a hull."""

from math import cos, radians, sin, tan
from pathlib import Path

import numpy as np
from pytest import approx

from loadcalc import calculate, load_condition, load_ship
from loadcalc.reports.condition.heeled_section import heeled_drawings
from loadcalc.reports.ship.drawings import ship_drawings

CASES = Path(__file__).parents[1] / "files/meshes/cases"


def test_b_and_g_of_a_wall_sided_barge():
    """12 m wide at 2 m, with G 3 m up. Her well floods before 30 degrees, so she is drawn at that angle."""
    result = calculate(load_condition(CASES / "dry-hold-floods/condition.yaml"))
    (drawing,) = heeled_drawings(result)
    (by, bz), (gy, gz) = (shape.points[0] for shape in drawing.shapes if shape.role == "point")
    heel = radians(result.stability.flooding_heel_deg)
    slope = tan(heel)
    # The water passes through the centre of the section, and cuts the deck and the bottom.
    y, z = 3 - 4 / 36 / slope**2, 2 - 4 / 18 / slope
    assert (by, bz) == approx((y * cos(heel) + z * sin(heel), z * cos(heel) - y * sin(heel)), abs=2e-3)
    assert (gy, gz) == approx((3 * sin(heel), 3 * cos(heel)), abs=2e-3)


def test_the_spaces_of_the_bulk_carrier_fill_her_midship_section():
    *_, plan, section = ship_drawings(load_ship("bulker-50000"), 12, shaded=True)
    hull, *spaces = (
        abs(y @ np.roll(z, 1) - z @ np.roll(y, 1)) / 2 for y, z in (np.array(each.points).T for each in section.shapes)
    )
    assert sum(spaces) == approx(hull, rel=0.005)
    assert "CH3" in {line for label in plan.labels for line in label.lines}


def test_they_are_in_the_reports(cli):
    condition = CASES / "tank-of-several-boxes/condition.yaml"
    assert "Section at 5.1 degrees to starboard" in cli("calc", condition, "--format", "html").out
    assert "Body plan" in cli("ship", "show", "bunker-barge").out
