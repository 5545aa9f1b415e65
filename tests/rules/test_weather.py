from math import asin, degrees, radians, sqrt

import pytest
from scipy.integrate import quad

from tests.rules.trials import DISPLACEMENT, NUDGES, arch, arch_area, condition, particulars, ship, straight, windage

ALL = ["is-weather.steady-heel", "is-weather.deck-edge", "is-weather.area"]
# The box at 10 m has X1 = X2 = k = 1 and r = 0.55. Her period is 15.04 / sqrt(GM) s, so s is 0.035 up to GM 0.56.
ROLL = 109 * sqrt(0.55 * 0.035)


def windy(gz, lever, **changes):
    return ship(gz, **{"rules": ["is-weather"], "windage": windage(lever)} | changes)


def test_every_intermediate_by_hand(calc):
    data = calc(condition(windy(straight(1.0), 0.05)))
    s = 0.053 + (15.04 - 14) / 2 * (0.044 - 0.053)
    roll = 109 * sqrt(0.55 * s)
    wanted = {
        "lw1_m": 0.05,
        "lw2_m": 0.075,
        "underwater_z_m": 5,
        "r": 0.55,
        "s": s,
        "roll_period_s": 15.04,
        "roll_deg": roll,
        "steady_heel_deg": degrees(0.05),
        "gust_heel_deg": degrees(0.075),
        "area_a_m_rad": (radians(roll) + 0.025) ** 2 / 2,
        "area_b_m_rad": (radians(50) - 0.075) ** 2 / 2,
    }
    assert {key: data["weather"][key] for key in wanted} == pytest.approx(wanted, rel=1e-5)
    assert (data["code"], data["not_assessed"]) == (0, ["general stability criteria", "load line", "strength"])


@pytest.mark.parametrize(("share", "status"), NUDGES)
def test_steady_heel(judge, share, status):
    check = judge(condition(windy(straight(0.5), 0.5 * radians(16) / share))).checks["is-weather.steady-heel"]
    assert (check.status, check.actual) == (status, pytest.approx(16 / share))


@pytest.mark.parametrize(("share", "status"), NUDGES)
def test_deck_edge(judge, share, status):
    low_deck = windy(straight(0.5), 0.5 * radians(8), deck_edge_angle=10 * share)
    assert judge(condition(low_deck)).checks["is-weather.deck-edge"].status == status


@pytest.mark.parametrize(("share", "status"), NUDGES)
def test_area_b_against_area_a(judge, share, status):
    """On a straight curve they are equal when flooding is as far beyond the gust's heel as the roll is short of it."""
    steady, gust = 4.0, 6.0
    flooding = share * (gust + (gust - (steady - ROLL)))
    check = judge(condition(windy(straight(0.5), 0.5 * radians(steady), flooding_angle=flooding))).checks[
        "is-weather.area"
    ]
    assert (check.status, check.required) == (status, pytest.approx(0.25 * radians(ROLL + 2) ** 2, rel=1e-5))


def test_area_b_ends_where_gz_falls_below_the_gust(judge):
    weather = judge(condition(windy(arch(0.12, peak=20), 0.04, end=60))).result.weather
    first = 20 / 90 * 30  # where the arch is half its height
    assert weather.area_b_end_deg == pytest.approx(40 - first, abs=0.002)
    wanted = 0.12 * arch_area(first, 40 - first, peak=20) - 0.06 * radians(40 - 2 * first)
    assert weather.area_b_m_rad == pytest.approx(wanted, rel=1e-3)


def test_the_wind_blows_her_further_into_her_list(judge):
    for tcg in (0.05, -0.05):
        weather = judge(condition(windy(straight(1.0), 0.05), tcg=tcg)).result.weather
        assert weather.steady_heel_deg == pytest.approx(degrees(0.05 + 0.05 * 0.995), abs=0.002)


def test_gz_that_never_reaches_the_wind_lever(calc):
    data = calc(condition(windy(arch(0.1), 0.11)))
    assert [data["checks"][name]["status"] for name in ALL] == ["fail"] * 3
    assert (data["weather"]["steady_heel_deg"], data["code"]) == (None, 1)


def test_gz_that_reaches_the_steady_wind_but_not_the_gust(judge):
    judged = judge(condition(windy(arch(0.1, peak=20), 0.08)))
    assert judged.checks["is-weather.steady-heel"].actual == pytest.approx(degrees(asin(0.8)) * 20 / 90, abs=0.002)
    assert (judged.checks["is-weather.area"].status, judged.result.status) == ("fail", "fail")


def test_negative_gm_fails(judge):
    judged = judge(condition(windy(lambda heel: 4 * radians(heel) ** 3 - 0.02 * radians(heel), 0.01)))
    assert (judged.checks["is-weather.area"].status, judged.result.weather.roll_deg) == ("fail", None)


def test_a_table_that_ends_before_50_degrees(judge, assert_not_checked):
    assert "at least this" in judge(condition(windy(straight(0.5), 0.02, end=40))).checks["is-weather.area"].reason
    assert_not_checked(condition(windy(straight(0.5), 0.02, end=16)), ["is-weather.area"], "end at 16")
    assert_not_checked(condition(windy(straight(0.5), 0.02, end=10)), ["is-weather.area"], "she rolls to")
    assert_not_checked(condition(windy(straight(0.5), 0.1, end=10)), ALL, "end at 10")


@pytest.mark.parametrize(
    ("changes", "draft", "words"),
    [
        ({"windage": None}, 10, "no windage"),
        ({}, 8.5, "windage table does not reach"),
        ({"particulars": {"lbp": 100}}, 10, "no breadth"),
        ({"cross_curves": None}, 10, "no cross curves"),
    ],
)
def test_missing_data(assert_not_checked, changes, draft, words):
    assert_not_checked(condition(windy(arch(1), 0.05, **changes), draft=draft), ALL, words)


def test_the_deck_edge_is_estimated_from_the_freeboard_or_else_not_checked(judge, assert_not_checked):
    check = judge(condition(windy(arch(1), 0.05))).checks["is-weather.deck-edge"]
    assert (check.required, "estimated" in check.reason) == (pytest.approx(0.8 * 45), True)
    no_depth = windy(arch(1), 0.05, particulars={"lbp": 100, "breadth": 20})
    assert_not_checked(condition(no_depth), ["is-weather.deck-edge"], "deck_edge_angle")


def test_only_a_ship_that_may_carry_timber_is_spared_the_deck_edge(judge):
    allowed = windy(arch(1), 0.05, alternative_rules=["is-timber"])
    assert "is-weather.deck-edge" not in judge(condition(allowed, rules=["is-timber"])).checks
    assert "is-weather.deck-edge" in judge(condition(windy(arch(1), 0.05), rules=["is-timber"])).checks


def test_a_profile_with_deck_cargo(judge):
    house = [[0, 0], [100, 0], [100, 20], [20, 20], [20, 30], [0, 30]]
    for corners in (house, house[::-1]):
        found = judge(condition(windy(arch(1), 0, windage={"profile": corners}), windage=[{"area": 300, "z": 24}]))
        moment = 1000 * 15 + 200 * 25 + 300 * 24
        assert found.result.weather.windage_area_m2 == pytest.approx(1500)
        assert found.result.weather.lw1_m == pytest.approx(504 * (moment - 1500 * 5) / (9810 * DISPLACEMENT))


def test_the_lever_runs_to_the_centre_of_the_underwater_side(judge):
    raked = {"profile": [[0, 0], [80, 0], [120, 20], [0, 20]]}
    wanted = quad(lambda z: z * (80 + 2 * z), 0, 10)[0] / quad(lambda z: 80 + 2 * z, 0, 10)[0]
    assert judge(condition(windy(arch(1), 0, windage=raked))).result.weather.underwater_z_m == pytest.approx(wanted)


def test_a_trimmed_waterline_cuts_the_profile(judge):
    box = {"profile": [[0, 0], [100, 0], [100, 20], [0, 20]]}
    weather = judge(condition(windy(arch(1), 0, windage=box), trim=2.0)).result.weather
    assert weather.underwater_z_m == pytest.approx(5 + 2.0**2 / (24 * 10))  # of a trapezium


@pytest.mark.parametrize(("bilge", "k"), [({"bilge_keel_area": 45}, 0.835), ({"sharp_bilge": True}, 0.7), ({}, 1.0)])
def test_the_bilge_damps_the_roll(judge, bilge, k):
    assert judge(condition(windy(arch(1), 0.05, particulars=particulars(**bilge)))).result.weather.k == pytest.approx(k)


def test_a_remark_outside_the_range_of_the_roll_formula(judge):
    def warned(gz, **loading):
        side = {"profile": [[0, 0], [100, 0], [100, 20], [0, 20]]}
        result = judge(condition(windy(gz, 0, windage=side, flooding_angle=50), **loading)).result
        return " ".join(text for text in (*result.warnings, *result.notes) if "roll formula" in text)

    assert warned(arch(1), kg=7.5) == ""
    assert "KG/d - 1 is -0.35" in warned(arch(1), kg=6.5)
    assert "B/d is 4.00" in warned(arch(1), draft=5)
    assert "roll period is 21.3" in warned(straight(0.5))


def test_icing(judge, assert_not_checked):
    side = {"profile": [[0, 0], [100, 0], [100, 20], [0, 20]]}
    decks = {"area": 2000, "lcg": 50, "vcg": 20}
    for allowance, share in ((True, 1), ("half", 0.5), ("double", 2)):
        totals = judge(condition(ship(windage=side, open_decks=decks), icing=allowance)).result.totals
        mass, moment = share * (60 + 15 * 1.05), share * (60 * 20 + 15 * 15 * 1.10)
        assert totals.displacement_t == pytest.approx(DISPLACEMENT + mass)
        assert totals.vcg_m == pytest.approx((DISPLACEMENT * 7 + moment) / (DISPLACEMENT + mass))
    assert_not_checked(condition(ship(windage=side), icing="full"), ["icing.allowance"], "open_decks")
    assert_not_checked(condition(ship(open_decks=decks), icing="full"), ["icing.allowance"], "windage")


@pytest.mark.parametrize(("bottom", "trim"), [(12, 0.0), (9.5, 2.0), (9.5, -2.0)])
def test_a_profile_that_stops_above_the_water_leaves_out_some_side(assert_not_checked, bottom, trim):
    side = {"profile": [[0, bottom], [100, bottom], [100, 20], [0, 20]]}
    assert_not_checked(condition(windy(arch(1), 0, windage=side), trim=trim), ALL, "down to the keel")


def test_a_profile_from_the_waterline_up_takes_half_the_draft(judge):
    side = {"profile": [[0, 10], [100, 10], [100, 20], [0, 20]]}
    weather = judge(condition(windy(arch(1), 0, windage=side))).result.weather
    assert weather.lw1_m == pytest.approx(504 * 1000 * 10 / (9810 * DISPLACEMENT))


def test_deck_cargo_measured_from_the_deck_cannot_shorten_the_lever(assert_not_checked):
    assert_not_checked(condition(windy(arch(1), 0.05), windage=[{"area": 900, "z": 3}]), ALL, "from the baseline")


def test_an_underwater_centre_above_the_water_is_refused(cli, write):
    side = {"rows": [{"draft": draft, "area": 1000, "z": 15, "underwater_z": 14} for draft in (9, 11)]}
    run = cli("calc", write(condition(windy(arch(1), 0, windage=side))))
    assert (run.code, "underwater_z 14 m is above water" in run.err) == (2, True)
