"""is-general and the three alternatives to it."""

from math import cos, exp, radians, sin, sqrt

import pytest
from scipy.integrate import quad

from tests.rules import trials
from tests.rules.trials import NUDGES, arch, arch_area, condition, ship

C = 10 * 20 / 20**2  # the box at 10 m with KG under her draft: CB = CW, L = 100
SIN_30 = sin(radians(30))

# Each gives a ship on which the check's figure is `share` of its limit.
CASES = {
    "is-general.area-0-30": (0.055, lambda x: {"gz": arch(x / arch_area(0, 30))}),
    "is-general.area-0-40": (0.090, lambda x: {"gz": arch(x / arch_area(0, 40))}),
    "is-general.area-30-40": (0.030, lambda x: {"gz": arch(x / arch_area(30, 40))}),
    "is-general.gz-30": (0.20, lambda x: {"gz": arch(x)}),
    "is-general.max-gz-angle": (25, lambda x: {"gz": arch(1, peak=x)}),
    "is-general.gm": (0.15, lambda x: {"gm": x}),
    "is-timber.area-0-40": (0.08, lambda x: {"gz": arch(x / arch_area(0, 40))}),
    "is-timber.max-gz": (0.25, lambda x: {"gz": arch(x, peak=24)}),
    "is-timber.gm": (0.10, lambda x: {"gm": x}),
    "is-wide-hull.area-to-peak": (0.063, lambda x: {"gz": arch(x / arch_area(0, 22, peak=22), peak=22)}),
    "is-wide-hull.area-0-40": (0.090, lambda x: {"gz": arch(x / arch_area(0, 40))}),
    "is-wide-hull.area-30-40": (0.030, lambda x: {"gz": arch(x / arch_area(30, 40))}),
    "is-wide-hull.gz-30": (0.20, lambda x: {"gz": arch(x / SIN_30, peak=18), "end": 60}),
    "is-wide-hull.max-gz-angle": (15, lambda x: {"gz": arch(1, peak=x), "end": 44}),
    "is-wide-hull.gm": (0.15, lambda x: {"gm": x}),
    "is-container.area-0-30": (0.009 / C, lambda x: {"gz": arch(x / arch_area(0, 30))}),
    "is-container.area-0-40": (0.016 / C, lambda x: {"gz": arch(x / arch_area(0, 40))}),
    "is-container.area-30-40": (0.006 / C, lambda x: {"gz": arch(x / arch_area(30, 40))}),
    "is-container.gz-30": (0.033 / C, lambda x: {"gz": arch(x)}),
    "is-container.max-gz": (0.042 / C, lambda x: {"gz": arch(x, peak=24)}),
    "is-container.area-to-flooding": (0.029 / C, lambda x: {"gz": arch(x / arch_area(0, 55)), "flooding_angle": 55}),
}
RULES = ("is-general", "is-timber", "is-wide-hull", "is-container")


def curve_checks(rule):
    return [name for name in CASES if name.startswith(rule) and not name.endswith(".gm")]


@pytest.mark.parametrize(("share", "status"), NUDGES)
@pytest.mark.parametrize("name", CASES)
def test_just_inside_and_just_outside(judge, name, share, status):
    limit, making = CASES[name]
    check = judge(condition(ship(rules=[name.partition(".")[0]], **making(share * limit)))).checks[name]
    assert (check.status, check.required) == (status, pytest.approx(limit, rel=1e-4))
    assert check.actual == pytest.approx(share * limit, rel=2e-4)


@pytest.mark.parametrize("rule", RULES)
def test_without_cross_curves(assert_not_checked, rule):
    assert_not_checked(condition(ship(rules=[rule], cross_curves=None)), curve_checks(rule), "no cross curves")


@pytest.mark.parametrize("rule", RULES)
def test_flooding_angles_that_do_not_reach_the_draft(assert_not_checked, rule):
    angles = {"rows": [{"draft": 2, "angle": 60}, {"draft": 9, "angle": 45}]}
    assert_not_checked(condition(ship(rules=[rule], flooding_angle=angles)), curve_checks(rule), "flooding angles")


def test_kn_declared_as_residuary_levers_earns_no_pass(assert_not_checked):
    mistaken = ship()
    mistaken["cross_curves"]["kind"] = "ms"
    assert_not_checked(condition(mistaken), curve_checks("is-general"), "KM of 18.00 m at 2 degrees")


def test_residuary_levers_declared_as_kn_are_named_as_the_cause(judge):
    found = judge(condition(ship(lambda heel: -trials.KG * sin(radians(heel)), gm=1.0)))
    assert (found.result.status, "`kind`" in found.checks["is-general.gz-30"].reason) == ("fail", True)


@pytest.mark.parametrize(("gm", "is_warned"), [(0.9, False), (0.8, True)])
def test_levers_well_over_what_km_allows_draw_a_warning(judge, gm, is_warned):
    warnings = judge(condition(ship(gm=gm))).result.warnings  # the levers are those of a KM of 9 m, 1.15 x 7.83
    assert any("too great" in warning for warning in warnings) == is_warned


def test_form_factor_needs_the_depth(assert_not_checked):
    lacking = ship(rules=["is-container"], particulars={"lbp": 100, "breadth": 20})
    assert_not_checked(condition(lacking), curve_checks("is-container"), "depth")


def test_form_factor_with_coamings_and_a_high_g(judge):
    coamings = {"length": 40, "breadth": 15, "height": 2, "half_draft_breadth": 19}
    found = judge(condition(ship(arch(4), rules=["is-container"], coamings=coamings), kg=12.1)).result.form_factor
    assert found.corrected_depth_m == pytest.approx(20 + 2 * 0.5 * 0.8)
    assert found.c == pytest.approx(10 * 20.8 / 19**2 * sqrt(10 / 12.1))


def test_total_area_stops_where_stability_vanishes(judge):
    found = judge(condition(ship(arch(1, peak=30), rules=["is-container"], flooding_angle=78))).checks
    assert found["is-container.area-to-flooding"].actual == pytest.approx(arch_area(0, 60, peak=30), rel=1e-4)


def test_too_little_total_area_is_unknown_without_a_flooding_angle(assert_not_checked):
    small = ship(arch(0.12), rules=["is-container"])  # 0.050 up to 40 degrees, and 0.058 is required
    assert_not_checked(condition(small), ["is-container.area-to-flooding"], "flooding_angle")


@pytest.mark.parametrize(("first", "second", "peak"), [(0.6, 0.5, 20), (0.5, 0.6, 50)])
def test_the_higher_of_two_peaks_is_the_maximum(judge, first, second, peak):
    def humps(heel):
        return sum(top * exp(-(((heel - at) / 7) ** 2)) for top, at in ((first, 20), (second, 50)))

    found = judge(condition(ship(humps, gm=0.5))).checks
    assert found["is-general.max-gz-angle"].actual == pytest.approx(peak, abs=0.05)
    assert found["is-general.max-gz-angle"].status == ("pass" if peak > 25 else "fail")
    assert found["is-general.gz-30"].actual == pytest.approx(second, abs=0.001)


def test_loll(judge):
    def lolling(heel):  # wall-sided with GM -0.1 and BM 3.2, so tan(loll) = sqrt(2 x 0.1 / 3.2)
        angle = radians(heel)
        return sin(angle) * (-0.1 + 1.6 * (sin(angle) / cos(angle)) ** 2)

    judged = judge(condition(ship(lolling, end=44)))
    assert judged.result.floating.heel_deg == pytest.approx(14.036, abs=0.005)
    assert judged.checks["is-general.gm"].status == "fail"
    assert judged.checks["is-general.area-0-30"].actual == pytest.approx(radians(quad(lolling, 0, 30)[0]), rel=1e-4)
    assert "lolls to 14.0" in judged.checks["afloat.loll"].reason


def test_a_loll_that_the_cross_curves_do_not_show(judge):
    assert "too small" in judge(condition(ship(gm=-0.01))).checks["afloat.loll"].reason


def test_flooding_below_30_degrees(judge):
    found = judge(condition(ship(arch(2), flooding_angle=27))).checks
    assert found["is-general.area-0-30"].actual == pytest.approx(2 * arch_area(0, 27), rel=1e-4)
    assert found["is-general.area-0-40"].actual == found["is-general.area-0-30"].actual
    assert [name for name, check in found.items() if check.status == "fail"] == [
        "is-general.area-30-40",
        "is-general.gz-30",
    ]
    assert found["is-general.max-gz-angle"].actual == 27


def test_a_table_that_ends_early_proves_only_what_it_reaches(assert_not_checked, judge):
    short = condition(ship(end=34))
    assert_not_checked(short, ["is-general.area-0-40", "is-general.area-30-40"], "end at 34 degrees")
    assert "at least this" in judge(short).checks["is-general.max-gz-angle"].reason
    assert_not_checked(condition(ship(end=20)), curve_checks("is-general"), "end at 20 degrees")
    assert_not_checked(condition(ship(end=14, rules=["is-wide-hull"])), curve_checks("is-wide-hull"), "end at 14")


def test_a_ship_that_capsizes_fails_whatever_her_rules(calc):
    data = calc(condition(ship(arch(0.1), rules=[]), tcg=0.5))
    assert (data["checks"]["afloat.equilibrium"]["status"], data["code"]) == ("fail", 1)
    assert "general stability criteria" in data["not_assessed"]


@pytest.mark.parametrize(("flooding", "status"), [(10.01, "pass"), (9.99, "fail")])
def test_an_opening_under_water_at_rest(judge, flooding, status):
    tcg = arch(1.0)(10) / cos(radians(10))
    assert judge(condition(ship(rules=[], flooding_angle=flooding), tcg=tcg)).result.status == status


def test_either_side_gives_the_same_verdict(judge):
    port, starboard = (judge(condition(ship(), tcg=tcg)).checks["is-general.area-0-30"].actual for tcg in (-0.1, 0.1))
    assert port == starboard == pytest.approx(arch_area(0, 30) - 0.1 * SIN_30, rel=1e-4)


@pytest.mark.parametrize("rule", RULES[1:])
def test_an_alternative_replaces_the_general_criteria_only_where_the_ship_allows(judge, rule):
    def rules_of(judged):
        return {name.partition(".")[0] for name in judged.checks}

    assert rules_of(judge(condition(ship(alternative_rules=[rule]), rules=[rule]))) == {rule}
    assert rules_of(judge(condition(ship(alternative_rules=[rule])))) == {"is-general"}
    unasked = judge(condition(ship(), rules=[rule]))
    assert rules_of(unasked) == {"is-general", rule}
    assert any("alternative_rules" in warning for warning in unasked.result.warnings)


@pytest.mark.parametrize(
    ("rule", "words"),
    [("is-container", "over 100 m"), ("is-wide-hull", "2.5 depths"), ("is-timber", "3 % of the breadth")],
)
def test_a_ship_unlike_those_that_a_rule_is_for_draws_a_warning(judge, rule, words):
    judged = judge(condition(ship(rules=[rule], particulars=trials.particulars())))
    assert any(words in warning for warning in judged.result.warnings)
