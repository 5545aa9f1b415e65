from math import radians, sin

import numpy as np
import pytest
from scipy.optimize import brentq

from loadcalc import calculate, load_condition
from loadcalc.stages.loads.free_surface import a749_coefficient
from tests import barge

BOX = {"capacity": 400, "lcg": 50, "vcg": 2, "aft": 45, "fore": 55, "bottom": 0, "top": 4, "breadth": 10}
INERTIA = 10 * 10**3 / 12
# Its surface narrows toward the top.
TABLE = {"rows": [{"sounding": depth, "volume": 100 * depth, "inertia": 1000 - 200 * depth} for depth in range(5)]}


@pytest.fixture
def loaded(write):
    def loaded(tanks, loads, free_surface=None):
        rows = [{"density": 1.0, **BOX, "inertia": INERTIA} | tank for tank in tanks]
        ship = barge.ship(tanks={"rows": rows}, free_surface=free_surface)
        return calculate(load_condition(write({"ship": ship, "tanks": loads, "weights": barge.loaded_to(9)})))

    return loaded


@pytest.mark.parametrize(
    ("group", "percent", "free_surface", "moment"),
    [
        ("ballast", 50, None, 600),
        ("ballast", 97.9, None, 216.8),
        ("ballast", 98, None, 0),
        ("ballast", 0, None, 0),
        ("cargo", 100, None, 216),
        ("ballast", 50, {"method": "maximum"}, 1000),
        ("ballast", 50, {"tanks": {"ballast": "maximum"}}, 1000),
        ("ballast", 50, {"method": "maximum", "tanks": {"T": "actual"}}, 600),
        ("ballast", 50, {"tanks": {"T": {"fsm": 123}}}, 123),
        ("ballast", 100, {"tanks": {"T": {"fsm": 123}}}, 0),
        ("ballast", 50, {"method": "a749"}, INERTIA),
        ("ballast", 4, {"above": 5}, 0),
    ],
)
def test_each_way_of_counting(loaded, group, percent, free_surface, moment):
    result = loaded([{"id": "T", "group": group, "table": TABLE}], {"T": f"{percent}%"}, free_surface)
    assert result.totals.fsm_tm == pytest.approx(moment)


def half_full_box_shift(breadth, height, heel):
    """The sideways shift of the liquid's centre along the horizon, by summing thin columns."""
    y = (np.arange(20000) + 0.5) / 20000 * breadth - breadth / 2
    depth = np.clip(height / 2 + y * np.tan(radians(heel)), 0, height)
    across, up = (y * depth).sum() / depth.sum(), (depth**2 / 2).sum() / depth.sum() - height / 4
    return across * np.cos(radians(heel)) + up * sin(radians(heel))


@pytest.mark.parametrize("ratio", [0.3, 1, 2.5, 10])
@pytest.mark.parametrize("heel", [5, 30, 45, 75])
def test_the_a749_coefficient_is_that_of_a_half_full_box(ratio, heel):
    assert a749_coefficient(ratio, heel) == pytest.approx(half_full_box_shift(ratio, 1, heel) / 2 / ratio, rel=1e-5)


def test_a749_corrects_gz_by_mfs_at_each_heel(loaded):
    free, solid = (loaded([{"id": "T"}], {"T": "50%"}, each) for each in ({"method": "a749"}, {"above": 60}))
    for lever, unshifted in zip(free.stability.gz[1:], solid.stability.gz[1:], strict=True):
        loss = 200 * half_full_box_shift(10, 4, lever.heel_deg) / free.totals.displacement_t
        assert (lever.gz_m, lever.kn_m) == pytest.approx((unshifted.gz_m - loss, unshifted.kn_m), abs=1e-4)


@pytest.mark.parametrize(("share", "moment"), [(0.999, INERTIA), (1.001, 0)])
def test_a_small_tank_is_exempt(loaded, share, moment):
    displacement = brentq(lambda mass: 200 * half_full_box_shift(10, 4, 30) / mass - 0.01, 1, 1e6)
    result = loaded([{"id": "T"}], {"T": "50%"}, {"method": "a749", "minimum_displacement": share * displacement})
    assert result.totals.fsm_tm == pytest.approx(moment)


def test_each_consumable_has_its_worst_tank_or_pair_slack(loaded):
    tanks = [
        {"id": "FO1P", "group": "fuel-oil", "tcg": -5, "inertia": 300},
        {"id": "FO1S", "group": "fuel-oil", "tcg": 5, "inertia": 300},
        {"id": "FO2", "group": "fuel-oil", "inertia": 500},
        {"id": "FO3", "group": "fuel-oil", "inertia": 40},
        {"id": "FO4", "group": "fuel-oil", "inertia": 5000},
        {"id": "FW1", "group": "fresh-water", "inertia": 70},
        {"id": "FW2", "group": "fresh-water", "inertia": 20},
        {"id": "WB", "group": "ballast", "inertia": 900},
    ]
    loads = {tank["id"]: "full" for tank in tanks} | {"FO3": "50%", "FO4": "empty"}
    moments = {item.id: item.fsm_tm for item in loaded(tanks, loads, {"slack_consumables": True}).items if item.fsm_tm}
    assert moments == {"FO1P": 300, "FO1S": 300, "FO3": 40, "FW1": 70}
