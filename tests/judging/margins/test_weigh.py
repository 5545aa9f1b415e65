"""Margins against their uncertainty, on a model box of 100 x 16 x 10 m whose tables are exact."""

from functools import cache

import pytest
from pytest import approx

from loadcalc.judging.margins.drafts import flotation_of
from loadcalc.stages.table_errors.box import box_kn
from loadcalc.stages.table_errors.trim import trim_errors
from tests.hull.shapes import box, hull_of

LIGHTSHIP = {"mass": 2400, "lcg": 50, "vcg": 6.5}
SIDE = {"profile": [[0, 0], [100, 0], [100, 10], [12, 10], [12, 22], [0, 22]]}
STACK = {"name": "Containers", "count": 200, "unit_mass": 4.5, "teu": 1, "lcg": 50, "vcg": 15.2}


@cache
def tables(step, rows):
    hull, heels = hull_of(box(port=-8, starboard=8)), range(step, 61, step)
    drafts = [1 + rows * number for number in range(int(8.5 / rows) + 1)]
    upright = [
        {"draft": d, "displacement": 1640 * d, "lcb": 50, "lcf": 50, "km": d / 2 + 16**2 / (12 * d)}
        | {"tpc": 16.4, "mtc": 136.667}
        for d in drafts
    ]
    levers = [
        {"draft": d}
        | {str(h): float(kn) for h, kn in zip(heels, hull.gz_curve(1640 * d, (50, 0, 0), heels), strict=True)}
        for d in drafts
    ]
    return {"hydrostatics": {"rows": upright}, "cross_curves": {"kind": "kn", "rows": levers}}


def loaded(mass, vcg, lcg=50, *others, step=5, rows=0.5, **keys):
    ship = {"name": "Box", "particulars": {"lbp": 100, "breadth": 16, "depth": 10}, "lightship": LIGHTSHIP}
    ship |= tables(step, rows) | {"flooding_angle": 55, "windage": SIDE}
    return {"ship": ship, "weights": [{"mass": mass, "lcg": lcg, "vcg": vcg, "group": "cargo"}, *others], **keys}


def held_back(judged, words):
    assert judged.result.status == "incomplete"
    checks = [check for check in judged.checks.values() if check.status != "pass"]
    assert all(check.is_too_close and check.sure_margin < 0 <= check.margin for check in checks)
    assert all(words in check.reason for check in checks), checks
    return {check.id for check in checks}


def test_coarse_cross_curves(judge):
    """Her exact section peaks at 23.75 degrees."""
    judged = judge(loaded(9900, 5.75, step=15))
    assert held_back(judged, "closer angles") == {"is-general.max-gz-angle"}
    check = judged.checks["is-general.max-gz-angle"]
    assert check.actual - check.uncertainty < 23.75
    assert judge(loaded(9900, 5.75)).result.status == "fail"


def test_trim_on_even_keel_tables(judge):
    """The box cut in 41 slices, free to trim, gives these figures."""
    judged = judge(loaded(9080, 6.13, 44))
    true = {"is-general.area-0-40": 0.083, "is-general.area-30-40": 0.025, "is-general.gz-30": 0.172}
    assert held_back(judged, "trimmed tables") >= set(true)
    assert all(judged.checks[name].actual - judged.checks[name].uncertainty < value for name, value in true.items())


def test_rows_far_apart(judge):
    """At 4 m her KM is 7.333 m, and the line between the rows for 3 and 5 m gives 7.689 m."""
    judged = judge(loaded(4160, (7.3 * 6560 - 2400 * 6.5) / 4160, rows=2))
    assert "is-general.gm" in held_back(judged, "closer drafts")
    assert judged.checks["is-general.gm"].uncertainty > 7.689 - 7.333


@pytest.mark.parametrize("condition", [{"step": 15}, {"rows": 2}, {"lcg": 44}])
def test_a_wide_margin_passes_quietly(judge, condition):
    result = judge(loaded(6000, 3, **condition)).result
    assert (result.status, result.warnings) == ("pass", ())


def test_she_passes_at_the_kg_limit_and_is_held_back_above_it(judge):
    limit = judge(loaded(9900, 5.75, step=15)).result.kg_limit.max_kg_m
    for more, status in ((-0.001, "pass"), (0.001, "incomplete")):
        assert judge(loaded(9900, ((limit + more) * 12300 - 2400 * 6.5) / 9900, step=15)).result.status == status


def test_deck_cargo_needs_its_windage(judge):
    def with_deck(weight, **keys):
        return judge(loaded(3260, 5.37, 50, weight, rules=["is-weather"], **keys))

    assert "is-weather.steady-heel" in held_back(with_deck(STACK), "`windage`")
    assert with_deck(STACK, windage=[{"area": 884, "z": 15.2}]).checks["is-weather.steady-heel"].status == "fail"
    assert held_back(with_deck(STACK, windage=[{"area": 10, "z": 15.2}]), "too small for the deck cargo")
    assert held_back(with_deck({"mass": 900, "lcg": 50, "vcg": 15.2}), "`windage`")
    for weight in (STACK | {"count": 4}, {"mass": 900, "lcg": 50, "vcg": 15.2, "group": "stores"}):
        result = with_deck(weight).result
        assert (result.status, result.warnings) == ("pass", ())


def observed(draft):
    return {"water_density": 1.025, "drafts": dict.fromkeys(("fwd", "mid", "aft"), draft)}


def test_unaccounted_weight_may_be_on_deck(judge):
    judged = judge(loaded(5800, 6.6, observed=observed(5.25)))
    assert "is-general.gm" in held_back(judged, "410 t more")
    km, kg = (6.7667 + 6.6288) / 2, (2400 * 6.5 + 5800 * 6.6 + 410 * 10) / 8610
    check = judged.checks["is-general.gm"]
    assert check.actual - check.uncertainty == approx(km - kg, abs=0.001)


def test_missing_weight_may_be_from_the_bottom(judge):
    assert "is-general.gm" in held_back(judge(loaded(5800, 6.6, observed=observed(4.75))), "410 t less")
    assert judge(loaded(5800, 4, observed=observed(4.75))).result.status == "pass"
    assert judge(loaded(5800, 6.6, observed=observed(5.01))).result.status == "pass"  # within a survey's error


def test_calculated_drafts_agree_with_their_own_survey(judge):
    """Both have the second trim correction, 50 x trim^2 x MTC change / LBP, which here is over 150 t."""
    condition = {"ship": "spar-scorpio", "weights": [{"mass": 18000, "lcg": 95, "vcg": 7}]}
    result = judge(condition).result
    floating = result.floating
    drafts = {end: getattr(floating, f"extreme_draft_{end}_m") for end in ("fwd", "mid", "aft")}
    found = judge(condition | {"observed": {"water_density": 1.025, "drafts": drafts}}).result.observation
    assert found.observed.second_trim_correction_t > 150
    assert abs(found.unaccounted_t) < result.hydrostatics.tpc_t_cm


def test_a_draft_limit_at_a_large_trim_on_even_keel_tables(judge):
    condition = {"ship": "spar-scorpio", "weights": [{"mass": 18000, "lcg": 95, "vcg": 7}]}
    forward = judge(condition).result.floating.extreme_draft_fwd_m
    assert held_back(judge(condition | {"limits": {"min_draft_fwd": forward - 0.02}}), "even keel")
    assert judge(condition | {"limits": {"min_draft_fwd": forward - 0.5}}).result.status == "pass"


def test_what_is_always_true_is_a_note_and_in_ship_check(cli, judge):
    result = judge({"ship": "spar-scorpio", "weights": [{"mass": 30000, "lcg": 102, "vcg": 8}]}).result
    assert not result.warnings
    assert "No flooding angle" in " ".join(result.notes)
    assert "No flooding angle" in cli("ship", "check", "spar-scorpio").out


def test_the_likely_change_of_km_with_trim_is_a_trimmed_box_s(judge):
    """A box's KB rises by trim^2 / (24 draft), and her BM stays."""
    result = judge(loaded(5800, 5, 46)).result
    errors = trim_errors(result.condition.ship, flotation_of(result), further=0.0)
    assert abs(errors.likely[0] - result.floating.trim_m**2 / (24 * 5)) < errors.spread[0] < errors.likely[0]


@pytest.mark.parametrize("draft", [2.0, 5.0, 8.5])
def test_kn_of_a_box_agrees_with_the_hull(draft):
    heels = range(5, 90, 10)
    levers = hull_of(box(port=-8, starboard=8)).gz_curve(1640 * draft, (50, 0, 0), heels)
    assert [box_kn(16, 10, draft, heel) for heel in heels] == approx(list(levers), abs=1e-6)


def test_a_straight_line_between_the_only_two_rows_is_no_pass(judge):
    """At 5 m her KM is 2.5 + 16^2 / 60 = 6.767 m, so GM is 0.10 m. The rows at 3 and 7 m give a KM of 7.58 m."""
    data = loaded(5800, (8200 * 6.667 - 2400 * 6.5) / 5800, rows=2)
    data["ship"]["hydrostatics"] = {"rows": data["ship"]["hydrostatics"]["rows"][1::2]}
    check = judge(data).checks["is-general.gm"]
    assert check.status == "not-checked"
    assert check.actual - check.uncertainty < 0.10


@pytest.mark.parametrize("particulars", [{"breadth": 16}, {}])
def test_coarse_cross_curves_without_her_dimensions(judge, particulars):
    """Her exact section peaks at 23.75 degrees."""
    data = loaded(9900, 5.75, step=15)
    data["ship"]["particulars"] = {"lbp": 100, **particulars}
    check = judge(data).checks["is-general.max-gz-angle"]
    assert check.actual - check.uncertainty < 23.75
