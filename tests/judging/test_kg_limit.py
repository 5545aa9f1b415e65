"""The booklet's limit curve, our own from `loadcalc limits`, and how far G may rise."""

import json
from math import cos, radians

import pytest
from scipy.integrate import quad

from tests import barge
from tests.rules.trials import NUDGES, condition, particulars, ship, straight, windage


def curve(by="draft", **columns):
    entries = (8, 12) if by == "draft" else (barge.displacement(8), barge.displacement(12))
    return {
        "rows": [{by: entry} | {name: ends[row] for name, ends in columns.items()} for row, entry in enumerate(entries)]
    }


@pytest.mark.parametrize(("share", "status"), NUDGES)
@pytest.mark.parametrize("by", ["draft", "displacement"])
def test_just_inside_and_just_outside(judge, by, share, status):
    limited = ship(limit_curve=curve(by, max_kg=(8, 6), min_gm=(1, 3)))
    judged = judge(condition(limited, kg=7 / share, water_density=1.0))
    for name, limit in (("limit-curve.kg", 7), ("limit-curve.gm", 2)):
        assert (judged.checks[name].status, judged.checks[name].required) == (status, pytest.approx(limit))


def test_free_surface_counts_against_the_curve(judge):
    slack = condition(ship(limit_curve=curve(max_kg=(7.01, 7.01))))
    slack["weights"][0]["fsm"] = 410  # 0.02 m
    assert judge(slack).checks["limit-curve.kg"].actual == pytest.approx(7.02)


def test_curves_by_trim(judge, assert_not_checked):
    rows = [{"trim": trim, "draft": draft, "max_kg": 8 - trim / 2} for trim in (0, 2) for draft in (8, 12)]
    limited = ship(limit_curve={"rows": rows})
    assert judge(condition(limited, trim=0.5)).checks["limit-curve.kg"].required == pytest.approx(7.75)
    assert_not_checked(condition(limited, trim=-0.1), ["limit-curve.kg"], "this draft and trim")


def test_missing_data(assert_not_checked):
    assert_not_checked(condition(ship(), rules=["limit-curve"]), ["limit-curve.kg"], "no limit_curve")
    limited = ship(limit_curve=curve(max_kg=(8, 8), min_gm=(1, 1)))
    assert_not_checked(condition(limited, draft=7.9), ["limit-curve.kg", "limit-curve.gm"], "does not reach this draft")


@pytest.mark.parametrize("kg", [7.0, 8.3])
def test_g_may_rise_or_must_come_down_to_the_least_area(calc, kg):
    limit = calc(condition(barge.ship(), kg=kg))["kg_limit"]
    wall_sided = quad(lambda heel: barge.wall_sided_kn(10, heel), 0, 30)[0]
    assert limit["max_kg_m"] == pytest.approx((radians(wall_sided) - 0.055) / (1 - cos(radians(30))), abs=0.001)
    assert (limit["governing"], limit["rise_m"]) == ("is-general.area-0-30", pytest.approx(limit["max_kg_m"] - kg))


def test_the_limit_is_where_the_verdict_turns(calc):
    windy = ship(rules=["is-general", "is-weather"], windage=windage(0.25), flooding_angle=38)
    limit = calc(condition(windy, tcg=0.05))["kg_limit"]
    assert calc(condition(windy, tcg=0.05, kg=limit["max_kg_m"] - 0.001))["status"] == "pass"
    above = calc(condition(windy, tcg=0.05, kg=limit["max_kg_m"] + 0.001))["checks"]
    assert [name for name, check in above.items() if check["status"] == "fail"] == [limit["governing"]]


def test_no_rise_is_promised_on_checks_that_could_not_be_made(calc):
    limit = calc(condition(ship(cross_curves=None)))["kg_limit"]
    assert (limit["rise_m"], "no cross curves" in limit["reason"]) == (None, True)


def test_the_report_shows_the_condition_on_the_curve(cli, write):
    out = cli("calc", write(condition(ship(limit_curve=curve(max_kg=(8, 7)))))).out
    assert all(words in out for words in ("The booklet's limit curve", "This condition", "G may rise", "0.500 m"))


@pytest.fixture
def limits(cli, write):
    def limits(ship, *arguments):
        run = cli("limits", write(ship, "barge/ship.yaml").parent, "--format", "json", *arguments)
        return run.code, json.loads(run.out)

    return limits


@pytest.mark.parametrize(
    ("changes", "governing", "max_kg"),
    [
        ({"gz": straight(5), "gm": 1.0}, "is-general.gm", 7.85),
        ({"gz": straight(5), "gm": 1.0, "limits": {"min_gm": 0.6}}, "limits.min-gm", 7.4),
        (
            {"gz": straight(0.5), "gm": 3.0},
            "is-general.area-0-30",
            7 + (0.25 * radians(30) ** 2 - 0.055) / (1 - cos(radians(30))),
        ),
        (
            {"gz": straight(0.5), "gm": 3.0, "rules": ["is-timber"]},
            "is-timber.area-0-40",
            7 + (0.25 * radians(40) ** 2 - 0.08) / (1 - cos(radians(40))),
        ),
    ],
)
def test_limits_names_what_governs(limits, changes, governing, max_kg):
    code, data = limits(ship(**changes), "--draft", 10)
    (row,) = data["limits"]
    assert (code, row["governing"]) == (0, governing)
    assert 0 <= max_kg - row["max_kg_m"] + 1e-6 < 0.001


def test_limits_runs_from_the_lightship_to_beyond_the_load_line(limits):
    _, data = limits(ship(particulars=particulars(summer_draft=9.6)), "--step", 2)
    assert [row["draft_m"] for row in data["limits"]] == [2, 4, 6, 8, 9.6, 10, 10.1]


def test_deck_cargo_lowers_the_limit(limits):
    windy = ship(rules=["is-weather"], windage=windage(0.1))
    as_cargo = limits(windy, "--draft", 10, "--windage", windage(0.1)["rows"][0]["area"], 15)[1]["limits"]
    assert as_cargo == limits(ship(rules=["is-weather"], windage=windage(0.2)), "--draft", 10)[1]["limits"]
    assert as_cargo[0]["max_kg_m"] < limits(windy, "--draft", 10)[1]["limits"][0]["max_kg_m"]


@pytest.mark.parametrize(
    ("changes", "words"), [({"cross_curves": None}, "no cross curves"), ({"flooding_angle": 25}, "flooding angle")]
)
def test_limits_gives_no_figure_where_no_kg_passes(limits, changes, words):
    code, data = limits(ship(**changes), "--draft", 10)
    assert (code, data["limits"][0]["max_kg_m"]) == (1, None)
    assert words in data["limits"][0]["reason"]


def test_the_csv_of_limits_is_a_limit_curve(cli, write, judge, tmp_path):
    cli("limits", write(ship(), "barge/ship.yaml"), "--step", 2, "-o", tmp_path / "limits.csv")
    found = judge(condition(ship(limit_curve={"file": "limits.csv"}))).checks
    assert found["limit-curve.kg"].required + found["limit-curve.gm"].required == pytest.approx(9.0, abs=0.0011)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--draft", 30], "do not reach a moulded draft of 29.978"),
        (["--draft", "nan"], "must be a finite number"),
        (["--step", 0], "--step must be"),
        (["--rule", "is-wether"], "did you mean is-weather"),
        (["--rule", "grain"], "not a rule that limits KG by draft"),
        (["--windage", 100, 20], "only on is-weather"),
    ],
)
def test_limits_refuses(cli, arguments, words):
    run = cli("limits", "spar-scorpio", *arguments)
    assert (run.code, words in run.err) == (2, True)


@pytest.mark.parametrize(("tcg", "is_warned"), [(0.0, False), (0.1, True)])
def test_a_list_is_not_allowed_for_by_the_curve(judge, tcg, is_warned):
    limited = ship(rules=[], limit_curve={"rows": [{"draft": draft, "max_kg": 8} for draft in (8, 12)]})
    assert any("upright" in warning for warning in judge(condition(limited, tcg=tcg)).result.warnings) == is_warned


@pytest.mark.parametrize(("arguments", "moulded"), [([], 7.978), (["--moulded"], 8)])
def test_a_typed_draft_is_extreme_unless_said(cli, arguments, moulded):
    ran = cli("limits", "spar-scorpio", "--draft", 8, *arguments, "--format", "json")
    assert json.loads(ran.out)["limits"][0]["draft_m"] == moulded
