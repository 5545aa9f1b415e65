"""The free surfaces that IS Code B 3.1 tells the master to assume, on the box barge at 10 m."""

import pytest

from tests import barge

DISPLACEMENT, KM = barge.displacement(10), barge.km(10)


def tank(name, group="fuel-oil", **keys):
    return {"id": name, "group": group, "density": 1.0, "capacity": 200, "lcg": 50, "tcg": 0, "vcg": 1} | keys


PAIR = [tank("FOP", tcg=-5, inertia=1500), tank("FOS", tcg=5, inertia=1500)]


def loaded(rows, percents, gm, *, ship=None, **keys):
    """At 10 m, with this solid GM."""
    mass = sum(200 * percent / 100 for percent in percents.values())
    (load,) = barge.loaded_to(10, kg=KM - gm)
    load |= {"mass": load["mass"] - mass, "vcg": (load["mass"] * load["vcg"] - mass) / (load["mass"] - mass)}
    return {
        "ship": barge.ship(tanks={"rows": rows}, flooding_angle=45, **ship or {}),
        "tanks": {name: f"{percent}%" for name, percent in percents.items()},
        "weights": [load],
    } | keys


def test_full_consumables_are_taken_as_slack(calc):
    data = calc(loaded(PAIR, {"FOP": 100, "FOS": 100}, 0.25))
    check = data["checks"]["slack.is-general.gm"]
    assert (data["code"], check["status"]) == (1, "fail")
    assert check["actual"] == pytest.approx(0.25 - 3000 / DISPLACEMENT)
    assert "FOP, FOS" in check["reason"]
    assert (data["stability"]["gm_m"], data["totals"]["fsm_tm"]) == (pytest.approx(0.25), 0)


def test_only_the_worst_tanks_of_each_liquid_are_taken(judge):
    rows = [*PAIR, tank("FOC", lcg=50, inertia=2000), tank("FW", "fresh-water", inertia=300), tank("WB", "ballast")]
    judged = judge(loaded(rows, dict.fromkeys(("FOP", "FOS", "FOC", "FW", "WB"), 100), 1.0))
    assert judged.checks["slack.is-general.gm"].actual == pytest.approx(1 - 3300 / DISPLACEMENT)


@pytest.mark.parametrize(
    ("percent", "keys"),
    [(100, {"at": "harbour"}), (90, {}), (100, {"ship": {"free_surface": {"slack_consumables": True}}})],
)
def test_nothing_is_added_in_harbour_or_counted_twice(judge, percent, keys):
    judged = judge(loaded(PAIR, {"FOP": percent, "FOS": percent}, 1.0, **keys))
    assert not [name for name in judged.checks if name.startswith("slack.")]


@pytest.mark.parametrize(("band", "percent"), [({"below": 95}, 96), ({"above": 5}, 4)])
def test_a_tank_that_the_booklet_leaves_out_is_counted(judge, band, percent):
    rows = [tank("DB", "ballast", inertia=3000)]
    judged = judge(loaded(rows, {"DB": percent}, 0.25, ship={"free_surface": band}))
    assert (judged.result.status, judged.result.stability.gm_m) == ("fail", pytest.approx(0.25))
    assert judged.checks["slack.is-general.gm"].actual == pytest.approx(0.25 - 3000 / DISPLACEMENT)
    assert not judged.result.warnings


@pytest.mark.parametrize(("gm", "status"), [(1.0, "pass"), (0.3, "incomplete"), (0.1, "fail")])
def test_a_full_tank_without_an_inertia_passes_only_by_a_wide_margin(judge, gm, status):
    """As wide as the ship and 1 m high, it would cost 200 x 20^2 / 12 t.m, or 0.33 m."""
    judged = judge(loaded([tank("FO")], {"FO": 100}, gm))
    assert judged.result.status == status
    assert status != "incomplete" or "inertia of FO" in judged.checks["slack.is-general.gm"].reason


def test_g_may_rise_only_as_far_as_the_assumed_state_allows(judge):
    condition = loaded(PAIR, {"FOP": 100, "FOS": 100}, 1.0, ship={"rules": ["marpol-port"]})
    condition["ship"]["cross_curves"] = None
    limit = judge(condition).result.kg_limit
    assert limit.rise_m == pytest.approx(1 - 3000 / DISPLACEMENT - 0.15)
    assert limit.governing == "slack.marpol-port.gm"


def test_the_report_shows_the_closest_further_check(cli, write):
    out = " ".join(cli("calc", write(loaded(PAIR, {"FOP": 100, "FOS": 100}, 1.0)), "--format", "markdown").out.split())
    assert out.count("| With tanks slack") == 1
    assert "5 further checks" in out


def test_ballast_mends_a_failure_of_the_assumed_state(cli, write, calc, tmp_path):
    rows = [*PAIR, tank("DB", "ballast", capacity=600, inertia=100)]
    start, mended = write(loaded(rows, {"FOP": 100, "FOS": 100}, 0.25)), tmp_path / "mended.yaml"
    assert cli("ballast", start, "--trim", 0, "-o", mended).code == 0
    data = calc(mended.read_text("utf-8"))
    assert data["status"] == "pass"
    assert data["checks"]["slack.is-general.gm"]["actual"] == pytest.approx(0.15, abs=0.02)
