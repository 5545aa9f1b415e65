"""A breach that can be seen is a failed check."""

from math import atan, cos, degrees, radians, sin

import pytest

from tests import barge
from tests.rules.trials import DRAFT, condition, particulars, ship, straight

HOLDS = [
    {"id": name, "aft": aft, "fore": aft + 30, "breadth": 18, "depth": 14, "capacity": 7560, "lcg": aft + 15, "vcg": 9}
    for name, aft in (("CH1", 50), ("CH2", 20))
]


def coils(judge, **changes):
    weight = {"name": "Coils", "group": "cargo", "mass": 2700, "lcg": 65, "vcg": 3, "aft": 50, "fore": 80} | changes
    data = {
        "ship": barge.ship(holds={"rows": HOLDS}),
        "holds": {name: {"mass": 3240, "stowage_factor": 0.35} for name in ("CH1", "CH2")},
        "weights": [{key: value for key, value in weight.items() if value is not None}],
        "limits": {"holds": {"all": {"max_mass": 5000, "max_tank_top_load": 10}}},
    }
    return judge(data)


@pytest.mark.parametrize(
    ("changes", "mass", "load"),
    [
        ({}, 5940, 11),  # on a floor of 30 x 18 m
        ({"aft": None, "fore": None}, 5940, 11),
        ({"aft": 60, "fore": 70}, 5940, 6 + 15),
        ({"aft": 20, "lcg": 50}, 4590, 8.5),  # half in each hold
        ({"vcg": 21}, 3240, 6),  # on deck
        ({"aft": 82, "fore": 90, "lcg": 86}, 3240, 6),
        ({"group": "stores"}, 3240, 6),
    ],
)
def test_cargo_among_the_weights_counts_in_its_hold(judge, changes, mass, load):
    checks = coils(judge, **changes).checks
    assert (checks["limits.hold-mass"].actual, checks["limits.tank-top-load"].actual) == pytest.approx((mass, load))


def test_a_weight_with_no_group_that_would_overload_a_hold_is_no_pass(judge):
    check = coils(judge, group=None).checks["limits.hold-mass"]
    assert (check.status, check.sure_margin) == ("not-checked", pytest.approx(5000 - 5940))
    assert "Coils" in check.reason
    assert coils(judge, group=None, mass=100).checks["limits.hold-mass"].status == "pass"


@pytest.mark.parametrize(("name", "warns"), [("Item 7", True), ("Constant", False), ("Cargo gear", False)])
def test_a_weight_that_may_be_anything_draws_a_warning_and_her_own_draw_none(judge, name, warns):
    judged = coils(judge, group=None, name=name)
    assert judged.checks["limits.hold-mass"].status == "pass"
    assert any(f'"{name}" are cargo' in text for text in judged.result.warnings) == warns


@pytest.mark.parametrize("tcg", [0.04, -0.04])
def test_the_low_bilge_counts_in_the_deepest_draft(judge, tcg):
    judged = judge(condition(ship(straight(1.0)), tcg=tcg, limits={"max_draft": 10.2}))
    heel = radians(abs(judged.result.floating.heel_deg))
    check = judged.checks["limits.max-draft"]
    assert (check.status, check.actual) == ("fail", pytest.approx(DRAFT * cos(heel) + 10 * sin(heel)))


@pytest.mark.parametrize(
    ("keys", "warned"), [({}, True), ({"at": "harbour"}, False), ({"limits": {"max_list": 7}}, False)]
)
def test_a_heavy_list_at_sea_is_warned_of(judge, keys, warned):
    warnings = judge(condition(ship(straight(1.0)), tcg=0.1, **keys)).result.warnings
    assert any("lists 5.7 degrees at sea" in text for text in warnings) == warned


def test_a_ship_that_lolls_fails_whatever_her_rules(judge):
    judged = judge(condition(barge.ship(rules=[]), kg=barge.km(DRAFT) + 0.07))
    assert (judged.result.status, judged.checks["afloat.loll"].actual) == ("fail", pytest.approx(-0.07))


@pytest.mark.parametrize(
    ("drafts", "limits", "failed", "actual"),
    [
        ((10.12, 10.12, 10.12), {}, "load-line.draft", 10.12),
        ((10, {"port": 9.5, "starboard": 10.5}, 10), {"max_list": 1}, "limits.max-list", degrees(atan(1 / 20))),
        ((9.4, 10, 10.6), {"max_trim": 1}, "limits.max-trim", 1.2),
        ((10, 10.08, 10), {"max_draft": 10.05}, "limits.max-draft", 10.08),  # she sags
        ((9.8, 10, 10.2), {"min_draft_fwd": 9.9}, "limits.min-draft-fwd", 9.8),
    ],
)
def test_drafts_as_read_are_evidence_for_each_limit(judge, drafts, limits, failed, actual):
    seen = {"drafts": dict(zip(("fwd", "mid", "aft"), drafts, strict=True))}
    checks = judge(condition(ship(particulars=particulars(summer_draft=10.1)), limits=limits, observed=seen)).checks
    assert [name for name, check in checks.items() if check.status == "fail"] == [f"observed.{failed}"]
    assert checks[f"observed.{failed}"].actual == pytest.approx(actual)


def test_drafts_read_in_fresh_water_are_brought_to_the_conditions(judge):
    seen = {"water_density": 1.0, "drafts": dict.fromkeys(("fwd", "mid", "aft"), 10.25)}
    marked = ship(particulars=particulars(summer_draft=10.1))
    checks = judge(condition(marked, limits={"max_draft": 10.1}, observed=seen)).checks
    assert checks["observed.limits.max-draft"].actual == pytest.approx(10.25 / 1.025)
    assert checks["observed.load-line.draft"].required == pytest.approx(10.1 * 1.025)


def test_a_list_as_read_breaks_the_grain_code(judge):
    holds = {"rows": [hold | {"grain_moment": 100} for hold in HOLDS]}
    data = {
        "ship": barge.ship(holds=holds, rules=["grain"]),
        "holds": {name: {"percent": 100, "stowage_factor": 1.2} for name in ("CH1", "CH2")},
        "observed": {"drafts": {"fwd": 8.15, "mid": {"port": 7.85, "starboard": 8.45}, "aft": 8.15}},
    }
    check = judge(data).checks["observed.grain.list"]
    assert (check.status, check.actual) == ("fail", pytest.approx(degrees(atan(0.6 / 20))))


def test_a_ship_may_require_her_seal(cli, write):
    folder = write(barge.ship(sealed=True), "box/ship.yaml").parent
    loading = write(condition(barge.ship()) | {"ship": "box"})
    assert "no seal lies beside her file" in cli("check", loading).out
    assert [cli(*command).code for command in (("calc", loading), ("ship", "check", folder))] == [1, 1]
    assert cli("ship", "seal", folder).code == 0
    assert cli("calc", loading).code == 0
    (folder / "seal.yaml").unlink()
    assert cli("calc", loading).code == 1
