"""Advice and the deadweight to go respect the arrival, which may have limits of its own."""

import pytest
from pytest import approx

from tests.voyage.box_ships import HOLDS, PER_METRE, WINTER, bulker, loaded

SPAR = {
    "ship": "spar-scorpio",
    "tanks": {"HO1P": "90%", "HO1S": "90%", "HO2P": "60%", "HO2S": "60%", "DOS": "80%", "FWP": "full", "FWS": "full"},
}
LIFT = ("--max-draft", 14, "--into", HOLDS, "--stowage-factor", 1)
NEARLY_FULL = (9400, 10300, 10500, 10900, 10900)


def ids(advice):
    return [each["id"] for each in advice["limited_by"]]


def test_she_arrives_level_on_the_draft_of_the_berth(advise):
    arrival = {"remaining": "40%", "water_density": 1.0, "limits": {"max_draft": 10.8}}
    advice = advise(loaded(arrival=arrival), "trim", "--max-draft", 12, "--into", HOLDS)
    assert advice["added_t"] == approx(5400 * 10.8 - 9000 - 0.4 * 1400, abs=0.2)
    assert ids(advice) == ["arrival.limits.max-draft"] and advice["after"]["floating"]["trim_m"] > 0.5


def test_the_load_ports_draft_is_not_held_against_a_deeper_dock(advise):
    arrival = {"remaining": "80%", "water_density": 1.0, "limits": {"max_draft": 12}}
    advice = advise(loaded(arrival=arrival), "trim", "--max-draft", 10.5, "--into", HOLDS)
    assert advice["status"] == "pass" and advice["added_t"] == approx(PER_METRE * 10.5 - 10_400, abs=0.2)


def test_she_is_level_on_arrival_at_her_winter_mark(advise, calc):
    advice = advise(SPAR | {"arrival": {"remaining": "60%", "zone": "winter"}}, "trim", *LIFT)
    assert advice["added_t"] == approx(63_114.7 - 11_044.1 - 0.6 * 1591.0, abs=1)
    assert ids(advice) == ["arrival.load-line.draft"] and "on arrival, as level" in advice["notes"][0]
    # Where she enters that zone is not known, and she sails deeper than its mark.
    assert [check["id"] for check in advice["checks"] if check["status"] != "pass"] == ["passage.load-line.draft"]
    assert advice["solved"] and advice["status"] == "incomplete"


def test_the_end_of_her_data_is_not_named_far_from_it(advise):
    advice = advise(SPAR | {"arrival": {"remaining": "10%", "water_density": 1.0}}, "trim", *LIFT)
    assert advice["added_t"] == approx(64_609.2 - 11_044.1 - 1591.0, abs=1) and ids(advice) == ["load-line.draft"]


@pytest.mark.parametrize(
    ("more", "tonnes", "limit"),
    [
        ({"arrival": {"remaining": "60%", "zone": "winter"}}, WINTER - 61_840, "arrival.load-line.draft"),
        ({"limits": {"max_mean_draft": 11.4}}, 11.4 * PER_METRE - 62_400, "limits.max-mean-draft"),
        (
            {"arrival": {"remaining": "60%", "water_density": 1.0, "limits": {"max_mean_draft": 11.4}}},
            11.4 * 5400 - 61_840,
            "arrival.limits.max-mean-draft",
        ),
    ],
)
def test_the_deadweight_to_go_is_to_the_nearest_limit(calc, more, tonnes, limit):
    data = calc(loaded(*NEARLY_FULL, **more))
    assert data["to_go"] == {"deadweight_t": approx(tonnes), "limited_by": limit}
    assert data["load_line"]["deadweight_to_go_t"] == approx(1363.2)


def test_the_report_says_that_the_arrival_limits_her(cli, write):
    run = cli(
        "calc", write(loaded(*NEARLY_FULL, arrival={"remaining": "60%", "zone": "winter"})), "--format", "markdown"
    )
    assert "594.8" in run.out and "at the winter load line, on arrival" in run.out


def test_only_the_stated_keys_give_way_and_never_the_ships_own(judge):
    limits = {"max_draft": 10, "max_trim": 2, "at_sea": {"min_gm": 1}}
    arrival = {"limits": {"max_draft": 13, "min_gm": 0.5}}
    checks = judge(loaded(*NEARLY_FULL, ship=bulker(limits={"max_draft": 12}), limits=limits, arrival=arrival)).checks
    required = [checks[f"arrival.limits.{name}"].required for name in ("max-draft", "max-trim", "min-gm")]
    assert required == [12, 2, 0.5] and checks["limits.max-draft"].required == 10
