import pytest
from pytest import approx

from loadcalc import calculate, load_condition
from tests import barge


@pytest.fixture
def run(write):
    return lambda ship=None, **keys: calculate(load_condition(write({"ship": ship or barge.ship(), **keys})))


@pytest.mark.parametrize(
    "entry", ["50%", "50 %", "200 m3", "200m³", "205 t", "205,0 T", {"percent": 50}, {"mass": 205}, {"volume": 200}]
)
def test_a_tank_by_any_measure(run, entry):
    item = run(tanks={"AFT": entry}).items[1]
    assert (item.mass_t, item.volume_m3, item.fill_percent, item.fsm_tm) == approx((205, 200, 50, 1.025 * 10**4 / 12))


@pytest.mark.parametrize(
    ("tank", "entry", "counts"),
    [
        ("AFT", "empty", False),
        ("AFT", "0.1%", True),
        ("AFT", "97.9%", True),
        ("AFT", "98%", False),
        ("AFT", "401.8 t", False),
        ("AFT", "full", False),
        ("OIL", "full", True),
    ],
)
def test_free_surface_counts_below_98_percent_and_in_full_cargo_tanks(run, tank, entry, counts):
    assert (run(tanks={tank: entry}).totals.fsm_tm > 0) == counts


def test_a_narrower_band_is_used_and_noted(run):
    result = run(barge.ship(free_surface={"above": 5, "below": 95}), tanks={"AFT": "4%", "FWD": "96%"})
    assert result.totals.fsm_tm == 0
    assert any("between 5 and 95" in note for note in result.notes)


@pytest.mark.parametrize(
    ("cargo", "volume"),
    [
        ({"stowage_factor": 1.25}, 1250),
        ({"density": 0.8}, 1250),
        ({"stowage_factor": "35.881 ft3/LT"}, 1000),
        ({"stowage_factor": "35.3147 ft3/t"}, 1000),
    ],
)
def test_level_cargo_lies_on_the_holds_floor(run, cargo, volume):
    item = run(holds={"H1": {"mass": 1000, **cargo}}).items[1]
    assert (item.volume_m3, item.vcg_m) == approx((volume, 4 + volume / 400 / 2), rel=1e-4)


def test_heaped_cargo(run):
    item = run(holds={"H1": {"heights": [8, 4], "density": 0.5}}).items[1]
    # Two blocks of 20 x 10 m: 800 t at (40, 8) and 400 t at (60, 6).
    assert (item.mass_t, item.lcg_m, item.vcg_m) == approx((1200, 140 / 3, 22 / 3))


def test_cargo_of_unknown_stowage_keeps_the_full_centre_and_warns(run):
    result = run(holds={"H1": {"mass": 1000}})
    assert result.items[1].vcg_m == 9
    assert any("whether 1000 t fits" in warning for warning in result.warnings)


def test_weights_by_count_with_teu_and_a_weight_taken_off(run):
    place = {"lcg": 50, "vcg": 8}
    weights = [
        {"count": 10, "unit_mass": 20, "teu": 2, **place},
        {"count": 30, "unit_mass": 10, "teu": 30, **place},
        {"mass": -50, **place},
    ]
    totals = run(weights=weights, tanks={"OIL": "full"}).totals
    assert (totals.teu, totals.cargo_t, totals.deadweight_t) == approx((50, 860, 810))


def test_lighter_than_the_lightship_is_warned_of(run):
    assert any("50.0 t lighter" in warning for warning in run(weights=[{"mass": -50, "lcg": 50, "vcg": 8}]).warnings)
