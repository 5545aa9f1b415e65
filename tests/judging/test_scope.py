"""A smaller scope leaves checks out, but does not change those that it makes."""

import pytest
from msgspec.structs import replace

from loadcalc import load_condition
from loadcalc.model.rule_book import PENDING, RULES, Scope, selectable_rules
from loadcalc.pipeline import calculate, calculate_within
from tests.planning.small_ships import condition, tank


@pytest.mark.parametrize("name", ["spar-scorpio/loaded", "tanker-120000/ballast-departure"])
def test_a_rule_needs_no_more_than_its_record_says(root, name):
    loaded = replace(load_condition(root / "conditions" / f"{name}.yaml"), rules=tuple(selectable_rules()))
    full = calculate(loaded).checks
    made = [check for check in calculate_within(loaded, Scope.DRAFTS).checks if check.reason != PENDING]
    assert {"load-line.draft", "marpol-port.gm", "strength.shear"} <= {check.id for check in made}
    assert [check for check in made if check not in full] == []
    rules = {check.id.removeprefix("arrival.").removeprefix("slack.").partition(".")[0] for check in made}
    assert all(RULES[name].needs == Scope.DRAFTS for name in rules)


def test_under_keel_clearance_waits_for_her_list(write):
    loaded = load_condition(write(condition([tank("DB", 50)], tcg=0.3, water_depth=9)))
    for scope, status in ((Scope.DRAFTS, "not-checked"), (Scope.INTACT, "pass")):
        checks = {check.id: check.status for check in calculate_within(loaded, scope).checks}
        assert checks["limits.min-under-keel-clearance"] == status
