"""The box draws displacement / (5,400 x density). Loaded she is 61,400 t, in ballast 27,825 t."""

import json

import pytest

from tests.sequence.proposal.test_propose import EXCHANGE, FULL_BALLAST, LIGHT, LOADED, RATES, operations
from tests.voyage.box_ships import BUNKERS

PART = LIGHT | {"holds": {"CH2": {"mass": 1000, "stowage_factor": 1}}}


def in_the_way(found):
    assert (found["code"], found["text"]) == (1, None)
    return {each["id"]: each["message"] for each in found["limited_by"]}


@pytest.fixture
def read(cli, write, box_bulker):
    """Her ballast condition, with drafts read that are deeper than calculated by these metres."""

    def read(ends, middle):
        floating = json.loads(cli("calc", write(LIGHT | {"ship": box_bulker}), "--format", "json").out)["floating"]
        more = {"aft": ends, "mid": middle, "fwd": ends}
        drafts = {key: floating[f"draft_{key}_m"] + each for key, each in more.items()}
        return LIGHT | {"observed": {"drafts": drafts, "water_density": 1.025}}

    return read


def test_weight_that_the_drafts_show_counts_at_the_berth(propose, read):
    # 0.05 m is 277 t, which takes her from 11.093 m to 11.143 m.
    found = propose(read(0.05, 0.05), LOADED, *RATES, berth={"limits": {"max_draft": 11.12}})
    assert "observed drafts" in in_the_way(found)["limits.max-draft"]


def test_a_plan_from_observed_drafts_says_so_and_passes_as_listed(propose, read):
    found = propose(read(0.02, 0.02), PART, *RATES)
    assert (found["solved"], found["again"]["status"]) == (True, "pass")
    assert any("110.7 t more" in note for note in found["notes"])


def test_the_sag_of_the_final_condition_counts_at_the_berth(propose):
    # A quarter of the sag adds to her draft amidships: 11.093 + 0.05 m.
    found = propose(LIGHT, LOADED | {"deflection": {"sag": 0.2}}, *RATES, berth={"limits": {"max_draft": 11.12}})
    assert "11.14" in in_the_way(found)["limits.max-draft"]


def test_the_water_of_the_final_condition_counts_unless_the_berth_names_its_own(propose):
    # She ends 5.76 m aft in sea water, and 0.13 m deeper in fresh.
    river, berth = PART | {"water_density": 1.0}, {"limits": {"max_draft": 5.85}}
    assert "water of 1 t/m3" in in_the_way(propose(LIGHT, river, *RATES, berth=berth))["limits.max-draft"]
    assert propose(LIGHT, river, *RATES, berth=berth | {"water_density": 1.025})["solved"]


def test_the_final_condition_passes_in_sea_water_too(propose):
    # Forward she draws 4.66 m in sea water, and 0.13 m more in fresh.
    fresh = {"water_density": 1.0}
    found = propose(LIGHT | fresh, PART | fresh | {"limits": {"min_draft_fwd": 4.72}}, *RATES)
    assert "in sea water" in in_the_way(found)["limits.min-draft-fwd"]


def test_an_exchange_from_a_river_port_is_judged_in_sea_water(propose):
    start = FULL_BALLAST | {"water_density": 1.0}
    berth = {"limits": {"min_draft_fwd": 3.35}}
    # WB1 alone leaves 3.29 m forward in sea water, which would pass in fresh.
    found = propose(start, start, *EXCHANGE, berth=berth)
    emptied = [{change["id"] for each in step["operations"] for change in each["changes"]} for step in found["steps"]]
    assert (found["solved"], {"WB1"} in emptied, operations(found, "flow-through")) == (True, False, [])


def test_she_may_load_to_the_mark_of_the_zone_that_she_sails_in(propose, box_bulker):
    # 64,400 t is over her summer mark at 63,763 t, and under the tropical at 65,092 t.
    holds = {name: load | {"mass": load["mass"] + 600, "stowage_factor": 1} for name, load in LOADED["holds"].items()}
    end, ship = {"tanks": BUNKERS, "holds": holds}, box_bulker | {"rules": ["load-line"]}
    found = propose(LIGHT, end | {"zone": "tropical"}, *RATES, ship=ship)
    assert (found["solved"], found["again"]["status"]) == (True, "pass")
    assert "load-line.draft" in in_the_way(propose(LIGHT | {"zone": "tropical"}, end, *RATES, ship=ship))


def test_a_draft_on_the_way_beyond_that_of_the_final_condition_is_told(propose):
    # With her aft peak full she starts over 6 m aft. She ends at 5.76 m.
    start = {"tanks": LIGHT["tanks"] | {"APT": "full"}}
    found = propose(start, PART | {"limits": {"max_draft": 5.85}}, *RATES)
    assert any("`max_draft` of 5.85 m" in text for text in found["warnings"])
    assert not propose(start, PART | {"limits": {"max_draft": 9}}, *RATES)["warnings"]


def test_another_cargo_in_a_hold_is_not_passed_over(propose):
    ore = LIGHT | {"holds": {"CH2": {"mass": 900, "stowage_factor": 0.4}}}
    assert any("another volume in CH2" in text for text in propose(PART, ore, *RATES)["warnings"])


@pytest.mark.parametrize(
    ("left", "name", "key"),
    [
        ({"limits": {"max_draft": 7}}, "limits.max-draft", "`limits.max_draft` at "),
        ({"arrival": {"remaining": "10%", "limits": {"max_draft": 7}}}, "arrival.limits.max-draft", "`arrival` at "),
    ],
)
def test_a_limit_left_in_the_starting_condition_is_pointed_to(propose, left, name, key):
    assert key in in_the_way(propose(LIGHT | left, LOADED, *RATES))[name]


def test_rules_that_the_plan_does_not_carry_are_named(propose):
    found = propose(LIGHT, PART | {"rules": ["is-general"]}, *RATES)
    assert any("own rules: is-general" in note for note in found["notes"])
