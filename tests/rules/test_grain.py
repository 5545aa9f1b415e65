from math import acos, degrees, radians

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from tests import barge
from tests.rules.trials import DISPLACEMENT, KG, NUDGES, arch, particulars, ship, straight

STOWAGE = 1.25
BOTH = ["grain.heel", "grain.residual-area"]


def with_grain(gz=arch(1), *, lever=0.1, percent=100, hold=None, keys=None, load=None, **changes):  # noqa: B008
    """She floats at the usual draft and KG. When filled, her hold gives this heeling arm."""
    row = {"id": "H1", "capacity": 4000, "lcg": 50, "vcg": 7, "length": 40, "depth": 10}
    row |= {"grain_moment_filled": lever * DISPLACEMENT * STOWAGE} if hold is None else hold
    mass, light = 40 * percent / STOWAGE, barge.LIGHTSHIP
    rest = DISPLACEMENT - mass - light["mass"]
    height = (DISPLACEMENT * KG - light["mass"] * light["vcg"] - mass * (2 + 0.05 * percent)) / rest
    return {
        "ship": ship(gz, **{"rules": ["grain"], "holds": {"rows": [row]}} | changes),
        "holds": {"H1": load or {"percent": percent, "stowage_factor": STOWAGE}},
        "weights": [{"mass": rest, "lcg": 50, "vcg": height}],
    } | (keys or {})


def lever_for(heel, slope):
    """The upright arm that heels a straight curve this far."""
    return slope * radians(heel) / (1 - 0.2 * heel / 40)


@pytest.mark.parametrize(("share", "status"), NUDGES)
def test_heel(judge, share, status):
    check = judge(with_grain(straight(1), lever=lever_for(12 / share, 1))).checks["grain.heel"]
    assert (check.status, check.actual) == (status, pytest.approx(12 / share))


@pytest.mark.parametrize(("share", "status"), NUDGES)
def test_heel_is_limited_by_the_deck_edge(judge, share, status):
    low_deck = {"lever": lever_for(8, 1), "deck_edge_angle": 8 * share}
    assert judge(with_grain(straight(1), **low_deck)).checks["grain.heel"].status == status
    older = with_grain(straight(1), grain={"built_before_1994": True}, **low_deck)
    assert judge(older).checks["grain.heel"].required == 12


@pytest.mark.parametrize(("share", "status"), NUDGES)
def test_residual_area(judge, share, status):
    """A triangle from 10 to 40 degrees, whose height is GZ less 0.8 of the arm."""
    slope = share * 0.075 / (radians(30) * (radians(40) - 0.8 * lever_for(10, 1)) / 2)
    check = judge(with_grain(straight(slope), lever=lever_for(10, slope))).checks["grain.residual-area"]
    assert (check.status, check.actual) == (status, pytest.approx(share * 0.075, rel=1e-5))


@pytest.mark.parametrize(("share", "status"), NUDGES)
def test_gm(judge, share, status):
    assert judge(with_grain(gm=0.30 * share)).checks["grain.gm"].status == status


@pytest.mark.parametrize("flooding", [None, 21])
def test_the_area_ends_at_the_greatest_difference_or_at_flooding(judge, flooding):
    def gap(heel):
        return arch(0.8, peak=25)(heel) - 0.2 * (1 - heel / 200)

    widest = degrees(acos(-0.001 / (0.8 * radians(3.6)))) / 3.6  # where the two slopes are equal
    grain = judge(with_grain(arch(0.8, peak=25), lever=0.2, flooding_angle=flooding)).result.grain
    assert grain.area_end_deg == pytest.approx(flooding or widest, abs=0.002)
    assert grain.residual_area_m_rad == pytest.approx(
        radians(quad(gap, brentq(gap, 0, 20), flooding or widest)[0]), rel=1e-4
    )


@pytest.mark.parametrize(
    ("percent", "stow", "data", "moment"),
    [
        (100, None, None, 1000),
        (60, None, None, 1.12 * 9000),
        (99, None, None, 1.12 * 9000),
        (98, "filled", None, 1.12 * 9000),
        (100, "filled", None, 1000),
        (100, "filled-untrimmed", None, 9000),
        (100, "partly-filled", None, 1.12 * 9000),
        (60, "secured", None, 0),
        (60, "not-grain", None, 0),
        (60, None, {"factors_included": True}, 9000),
        (
            60,
            None,
            {"moments": {"rows": [{"hold": "H1", "volume": v, "moment": 2 * v} for v in (0, 3000)]}},
            1.12 * 4800,
        ),
    ],
)
def test_heeling_moments(judge, percent, stow, data, moment):
    hold, keys = {"grain_moment": 9000, "grain_moment_filled": 1000}, {"grain": {"H1": stow}} if stow else {}
    grain = judge(with_grain(percent=percent, hold=hold, grain=data, keys=keys)).result.grain
    assert grain.lever_0_m == pytest.approx(moment / STOWAGE / DISPLACEMENT)
    assert grain.lever_40_m == pytest.approx(0.8 * grain.lever_0_m)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hold": {}}, "no grain_moment_filled"),
        ({"percent": 60}, "no grain_moment for 2,400 m3"),
        ({"percent": 60, "keys": {"grain": {"H1": "filled"}}}, "60.0 % full"),
        ({"load": {"mass": 3200}}, "no stowage_factor"),
        ({"load": {"heights": [4, 8], "stowage_factor": 1.25}, "hold": {"grain_moment": 900}}, "heaped"),
        ({"keys": {"holds": {}, "weights": [{"mass": 9000, "lcg": 50, "vcg": 5, "group": "cargo"}]}}, "under `holds`"),
        ({"cross_curves": None}, "no cross curves"),
        ({"end": 8, "lever": 0.4}, "end at 8"),
    ],
)
def test_missing_data(assert_not_checked, changes, words):
    assert_not_checked(with_grain(**changes), BOTH, words)


def test_heel_is_not_checked_without_a_deck_edge(assert_not_checked):
    assert_not_checked(with_grain(particulars={"lbp": 100}), ["grain.heel"], "deck_edge_angle")


def test_gz_that_never_reaches_the_arm(judge):
    judged = judge(with_grain(arch(0.2), lever=0.5, particulars=particulars()))
    assert [judged.checks[name].status for name in BOTH] == ["fail", "fail"]


@pytest.mark.parametrize(
    ("percent", "hold", "moment"),
    [(100, {"grain_moment": 9000}, 9000), (99.5, {"grain_moment_filled": 1000}, 1.12 * 1000)],
)
def test_a_table_that_runs_down_to_nothing_leaves_the_voids_their_moment(judge, percent, hold, moment):
    rows = [{"hold": "H1", "volume": volume, "moment": vhm} for volume, vhm in ((0, 0), (2000, 9000), (4000, 0))]
    grain = judge(with_grain(percent=percent, hold=hold, grain={"moments": {"rows": rows}})).result.grain
    assert grain.heeling_moment_tm == pytest.approx(moment / STOWAGE)


def test_grain_under_weights_does_not_pass_for_want_of_a_moment(assert_not_checked):
    wheat = {"holds": {}, "weights": [{"name": "Wheat", "mass": 9000, "lcg": 50, "vcg": 5}]}
    assert_not_checked(with_grain(keys=wheat), BOTH, "under `holds`")


def test_a_grain_ship_passes_in_ballast(judge):
    crew = {"holds": {}, "weights": [{"name": "Crew", "mass": 50, "lcg": 50, "vcg": 20}]}
    result = judge(with_grain(keys=crew)).result
    assert (result.status, result.grain.lever_0_m) == ("pass", 0)
    assert any("No hold has grain" in note for note in result.notes)


def test_a_stow_without_the_rule_draws_a_warning(judge):
    result = judge(with_grain(rules=["is-general"], keys={"grain": {"H1": "filled"}})).result
    assert any("rules: [grain]" in warning for warning in result.warnings)
