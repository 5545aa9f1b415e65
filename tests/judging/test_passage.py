"""The stages between departure and arrival, and the entry into a stricter zone."""

import random

import pytest

from loadcalc import calculate
from loadcalc.judging.arrival import stage_condition
from tests import barge

# A V bottom: the surface is widest from 40 % up.
LEVELS = [(0, 0, 0), (60, 0.667, 360), (135, 1.0, 1215), (240, 1.333, 2880), (600, 2.183, 2880)]


def fuel_tank(name="FO", scale=1.0, floor=0.0):
    rows = [
        {"sounding": row, "volume": volume, "lcg": 50, "tcg": 0, "vcg": floor + vcg, "inertia": scale * inertia}
        for row, (volume, vcg, inertia) in enumerate(LEVELS)
    ]
    return {"id": name, "group": "fuel-oil", "density": 0.95, "table": {"rows": rows}}


def voyage(cargo_vcg, tanks=None, **keys):
    particulars = {"lbp": 100, "breadth": 20, "depth": 20, "summer_draft": 10.08}
    return {
        "ship": barge.ship(particulars=particulars, tanks={"rows": tanks or [fuel_tank(scale=4)]}, flooding_angle=45),
        "tanks": {"FO": "full"},
        "weights": [{"mass": 15830, "lcg": 50, "vcg": cargo_vcg, "group": "cargo"}],
        "arrival": "10%",
    } | keys


def test_a_stage_can_fail_between_two_ends_that_pass(judge):
    judged = judge(voyage(8.3))
    mass = 4100 + 15830 + 228
    gm = barge.km(mass / 2050) - (4100 * 6 + 15830 * 8.3 + 228 * 1.333 + 0.95 * 4 * 2880) / mass
    check = judged.checks["passage.is-general.gm"]
    assert (check.status, check.actual) == ("fail", pytest.approx(gm, abs=0.002))
    assert "40 %" in check.reason
    assert judged.checks["is-general.gm"].status == judged.checks["arrival.is-general.gm"].status == "pass"


@pytest.mark.parametrize("seed", range(12))
def test_no_stage_is_worse_than_the_checks_show(judge, seed):
    """Against a whole calculation at every fiftieth of the way, with G close to its limit."""
    chance = random.Random(seed)
    tanks = [fuel_tank(f"FO{each}", chance.uniform(0.2, 2), chance.choice([0, 0, 8, 16])) for each in range(3)]
    keys = {"arrival": f"{chance.choice([0, 10, 30])}%"}
    loads = {"tanks": {each["id"]: f"{chance.choice([100, 99, 90, 60])}%" for each in tanks}}
    first = judge(voyage(7.0, tanks, **keys) | loads).result
    in_hand = min(state.kg_limit.rise_m for state in (first, first.arrival))
    result = judge(voyage(7.0 + in_hand * first.arrival.totals.displacement_t / 15830, tanks, **keys) | loads).result

    def least_gm(checks):
        return min(check.actual for check in checks if check.id.endswith("is-general.gm"))

    stages = [calculate(stage_condition(result.condition, step / 50)) for step in range(1, 50)]
    assert least_gm(result.checks) <= min(least_gm(stage.checks) for stage in stages) + 0.001


@pytest.mark.parametrize(
    ("keys", "is_named"),
    [
        ({"arrival": None}, True),
        ({"arrival": "40%"}, False),
        ({"arrival": None, "at": "harbour"}, False),
        ({"arrival": None, "tanks": {}}, False),
        ({"arrival": None, "tanks": {"FO": "10%"}}, False),
    ],
)
def test_an_arrival_that_was_not_judged_is_named(judge, keys, is_named):
    result = judge({key: value for key, value in (voyage(7.0) | keys).items() if value is not None}).result
    assert ("arrival" in result.not_assessed) == is_named
    assert not result.arrival or "arrival" not in result.arrival.not_assessed


def test_a_stricter_zone_holds_from_where_she_enters_it(judge):
    """She sails at 10 m and arrives at 9.75 m. The winter mark is at 10.08 x 47 / 48 = 9.87 m."""
    judged = judge(voyage(7.0, arrival={"zone": "winter"}))
    assert judged.result.status == "incomplete"
    tonnes, _, words = judged.checks["passage.load-line.draft"].reason.partition(" ")
    assert float(tonnes) == pytest.approx((10 - 9.87) * 2050, abs=0.6)
    assert words.startswith("t must be used up")


def test_she_may_sail_within_the_stricter_mark_or_for_an_easier_one(judge):
    light = voyage(7.0, arrival={"zone": "winter"}) | {"tanks": {"FO": "50%"}}
    assert judge(light).checks["passage.load-line.draft"].status == "pass"
    assert "passage.load-line.draft" not in judge(voyage(7.0, arrival={"zone": "tropical"})).checks
