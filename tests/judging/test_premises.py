"""The timber rule eases nothing without timber on deck."""

import pytest

from tests import barge

PARTICULARS = {"lbp": 100, "breadth": 20, "depth": 12, "summer_draft": 9.6}
STEEL = {"name": "Steel", "mass": 15500, "lcg": 50, "vcg": 5, "group": "cargo"}


def deep(on_deck, **ship):
    weights = [STEEL, {"lcg": 50, "vcg": 14} | on_deck] if on_deck else [STEEL | {"mass": 16000}]
    keys = {"particulars": PARTICULARS, "timber_draft": 10.2, "flooding_angle": 45, "alternative_rules": ["is-timber"]}
    return {"ship": barge.ship(**keys | ship), "rules": ["is-timber"], "weights": weights}


@pytest.mark.parametrize(
    ("on_deck", "is_timber"),
    [
        (None, False),
        ({"mass": 500, "group": "cargo"}, True),
        ({"mass": 500, "name": "Logs"}, True),
        ({"mass": 500, "name": "Constant"}, False),
        ({"mass": 500, "group": "cargo", "name": "Deck cargo, No. 2 hatch"}, True),
        ({"mass": 500, "group": "cargo", "name": "Steel pipes"}, False),
        ({"mass": 500, "group": "cargo", "name": "Wood pulp"}, False),
        ({"mass": 500, "group": "cargo", "name": "Pulpwood"}, True),
        ({"mass": 500, "group": "cargo", "name": "Logs between steel stanchions"}, True),
        ({"mass": 500, "group": "stores"}, False),
        ({"mass": 500, "teu": 40}, False),
        ({"mass": 500, "group": "cargo", "suspended": True}, False),
        ({"mass": 100, "group": "cargo"}, False),
    ],
)
def test_the_timber_mark_and_criteria_need_timber(judge, on_deck, is_timber):
    judged = judge(deep(on_deck))
    assert judged.checks["load-line.draft"].required == (10.2 if is_timber else 9.6)
    assert ("is-general.gm" in judged.checks) != is_timber
    assert any("No timber is on deck" in warning for warning in judged.result.warnings) != is_timber


def test_a_timber_carrier_without_timber_meets_the_general_criteria_with_no_warning(judge):
    judged = judge(deep(None, rules=["is-timber"]))
    assert "is-general.gm" in judged.checks
    assert not any("timber" in warning for warning in judged.result.warnings)
