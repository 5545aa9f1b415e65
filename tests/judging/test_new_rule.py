"""A new rule is one module and one record. Every command then uses it."""

import json
import sys

import pytest

import loadcalc.rules
from loadcalc import load_condition
from loadcalc.judging.apply import _evaluator
from loadcalc.model.rule_book import PENDING, RULES, Rule, Scope
from loadcalc.pipeline import calculate, calculate_within
from loadcalc.planning.ballast import advise_ballast
from loadcalc.planning.observed import starting_result
from tests import barge
from tests.planning.small_ships import condition, tank

MODULE = """
from loadcalc.model.checks import Criterion
from loadcalc.model.results.findings import Findings

calls = []


def evaluate(result):
    calls.append(result)
    check = Criterion("trial.kg", "KG", "Trial 1", "m").at_most(6.0, result.stability.kg_corrected_m)
    return Findings([check])
"""


@pytest.fixture
def add_rule(write, monkeypatch):
    """Adds a rule that KG is at most 6 m."""
    folder = write(MODULE, "rules/trial.py").parent
    monkeypatch.setattr(loadcalc.rules, "__path__", [*loadcalc.rules.__path__, str(folder)])
    yield lambda **more: monkeypatch.setitem(RULES, "trial", Rule("trial", "Trial rule", "kg", **more))
    sys.modules.pop("loadcalc.rules.trial", None)
    _evaluator.cache_clear()


def loading(kg, **more):
    return condition([tank("DB", 50, capacity=2000, vcg=1, inertia=0)], kg=kg, ship={"rules": ["trial"]}, **more)


def test_calc_judges_it_and_g_may_rise_to_it(add_rule, calc):
    add_rule()
    data = calc(loading(5.75))
    assert data["checks"]["trial.kg"]["status"] == "pass"
    assert (data["kg_limit"]["governing"], data["kg_limit"]["rise_m"]) == ("trial.kg", pytest.approx(0.25, abs=1e-4))
    assert calc(loading(6.1))["code"] == 1


def test_limits_draws_its_curve(add_rule, cli, write):
    add_rule()
    data = json.loads(cli("limits", write(barge.ship(rules=["trial"])), "--draft", 6, "--format", "json").out)
    assert (data["rules"], data["limits"][0]["max_kg_m"]) == (["trial"], pytest.approx(6.0, abs=0.001))


@pytest.mark.parametrize("needs", list(Scope))
def test_ballast_steers_by_its_margin(add_rule, write, needs):
    add_rule(needs=needs)
    advice = advise_ballast(starting_result(load_condition(write(loading(6.2)))))
    # Moments about the keel: (6.2 W + 1.0 w) / (W + w) = 6.0
    assert advice.status == "pass"
    assert advice.moves[0].change_t == pytest.approx(0.2 * barge.displacement(6) / 5, abs=0.5)


@pytest.mark.parametrize(("kg", "status"), [(5.0, "pass"), (6.5, "fail")])
def test_a_rule_that_searches_leave_out_still_judges_the_answer(add_rule, write, kg, status):
    add_rule(in_searches=False)
    data = condition([tank("APT", 5)], kg=kg, ship={"rules": ["trial"]})
    advice = advise_ballast(starting_result(load_condition(write(data))), trim=0.3)
    assert advice.after.floating.trim_m == pytest.approx(0.3, abs=0.01)
    assert {check.id: check.status for check in advice.after.checks} == {"trial.kg": status}
    assert (advice.status, advice.solved) == (status, status == "pass")
    # The start and the answer; an answer that fails is sought once more.
    assert len(sys.modules["loadcalc.rules.trial"].calls) == (2 if status == "pass" else 3)


@pytest.mark.parametrize(
    ("scope", "pending"),
    [
        (Scope.DRAFTS, {"trial.pending", "afloat.pending", "limits.max-list"}),
        (Scope.INTACT, {"trial.pending"}),
        (Scope.EVERYTHING, set()),
    ],
)
def test_rules_outside_the_scope_are_pending_and_never_pass(add_rule, write, scope, pending):
    add_rule(needs=Scope.EVERYTHING)
    loaded = load_condition(write(loading(5.0, lcg=49, limits={"max_list": 1}, arrival={"remaining": 10})))
    result = calculate_within(loaded, scope)
    left_out = {check.id for check in result.checks if (check.status, check.reason) == ("not-checked", PENDING)}
    assert left_out == pending | {f"arrival.{each}" for each in pending}
    assert result.status == ("incomplete" if pending else "pass")
    assert result.floating == calculate(loaded).floating
    assert (result.righting.curve is None) == (scope == Scope.DRAFTS)
