"""What a grain loading manual adds: untrimmed ends, and the table of permissible moments."""

from math import cos, radians

import pytest

from tests import barge
from tests.rules.test_grain import STOWAGE, with_grain
from tests.rules.trials import DISPLACEMENT, arch

TABLE = {"moments": {"rows": [{"hold": "H1", "volume": v, "moment": m} for v, m in ((3600, 2300), (4000, 400))]}}


@pytest.mark.parametrize(
    ("percent", "stow", "untrimmed", "counted", "moment"),
    [
        (96, "filled", None, "partly-filled", 1.12 * 1160),
        (96, "filled", 900, "filled-untrimmed", 1.06 * 900),
        (92, "filled-untrimmed", 900, "filled-untrimmed", 1.06 * 900),
        (100, "filled-untrimmed", 900, "filled-untrimmed", 900),
        (100, "filled", 900, "filled", 400),
        (100, None, 900, "filled", 400),
    ],
)
def test_the_trimmed_moment_is_for_the_whole_capacity(judge, percent, stow, untrimmed, counted, moment):
    hold = {"grain_moment_filled": 400} | ({"grain_moment_untrimmed": untrimmed} if untrimmed else {})
    keys = {"grain": {"H1": stow}} if stow else {}
    (found,) = judge(with_grain(percent=percent, hold=hold, grain=TABLE, keys=keys)).result.grain.holds
    assert (found.stow, found.heeling_moment_tm) == (counted, pytest.approx(moment / STOWAGE))


def test_a_hold_short_of_its_capacity_with_only_the_trimmed_moment(assert_not_checked):
    condition = with_grain(percent=96, keys={"grain": {"H1": "filled"}})
    assert_not_checked(condition, ["grain.heel", "grain.residual-area"], "grain_moment_untrimmed")


@pytest.mark.parametrize(
    ("heel", "at", "status"), [(0.9, "sea", "pass"), (1.1, "sea", "fail"), (1.1, "harbour", "pass")]
)
def test_she_sails_upright(judge, heel, at, status):
    condition = with_grain(keys={"at": at})
    (weight,) = condition["weights"]
    weight["tcg"] = arch(1)(heel) / cos(radians(heel)) * DISPLACEMENT / weight["mass"]
    assert judge(condition).result.status == status


ROWS = [
    (14000, 6.5, 7230),
    (14000, 7, 5682),
    (14000, 7.5, 4134),
    (16000, 6.5, 7052),
    (16000, 7, 5283),
    (16000, 7.5, 3513),
]


def by_the_table(*weights, rows=ROWS, **changes):
    keys = {
        "lightship": {"mass": 5000, "lcg": 50, "vcg": 7},
        "cross_curves": None,
        "rules": ["grain"],
        "holds": {"rows": [{"id": "H1", "capacity": 12500, "lcg": 50, "vcg": 7, "grain_moment_filled": 5000}]},
        "grain": {"permissible_moments": {"rows": [{"displacement": d, "kg": g, "moment": m} for d, g, m in rows]}},
    }
    holds = {"H1": {"percent": 100, "stowage_factor": 1.25}}
    return {"ship": barge.ship(**keys | changes), "holds": holds, "weights": list(weights)}


@pytest.mark.parametrize(
    ("weights", "permissible", "status"),
    [([], 5482.5, "pass"), ([{"mass": 400, "lcg": 50, "vcg": 7, "fsm": 6930}], 3869.6, "fail")],
)
def test_permissible_moment(calc, weights, permissible, status):
    data = calc(by_the_table(*weights))
    assert (data["status"], data["checks"]["grain.moment"]["actual"]) == (status, 4000)
    assert data["grain"]["permissible_moment_tm"] == pytest.approx(permissible, abs=0.05)


@pytest.mark.parametrize("weight", [{"mass": 1500, "vcg": 7}, {"mass": 900, "vcg": 17}])
def test_beyond_the_table(assert_not_checked, weight):
    assert_not_checked(by_the_table(weight | {"lcg": 50, "group": "stores"}), ["grain.moment"], "does not reach")


def test_a_ship_with_cross_curves_must_meet_both(judge):
    judged = judge(by_the_table(cross_curves=barge.ship()["cross_curves"]))
    assert {"grain.moment", "grain.heel", "grain.residual-area"} <= set(judged.checks)


def test_a_moment_that_grows_with_kg_is_a_mistake(cli, write):
    run = cli("calc", write(by_the_table(rows=[*ROWS[:5], (16000, 7.5, 35130)])))
    assert (run.code, "it must fall" in run.err) == (2, True)
