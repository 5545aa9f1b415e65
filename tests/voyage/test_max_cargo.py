"""The most cargo for a voyage."""

import pytest
from pytest import approx

from loadcalc import calculate, load_condition
from tests.voyage.box_ships import HOLDS, PER_METRE, SUMMER, WINTER, coaster, loaded
from tests.voyage.test_stages import DAILY, ZONES

MOST = ("--max-cargo", "--into", HOLDS)


def limits(data):
    return [(each["id"], each["leg"], each["point"]) for each in data["limited_by"]]


def test_the_winter_mark_stops_more(sail, tmp_path):
    data = sail(loaded(), ZONES, DAILY, *MOST, "-o", tmp_path / "sailing.yaml")
    assert data["code"] == 0 and data["solved"] and data["added_t"] == approx(WINTER - 9000 - 900, abs=0.2)
    assert limits(data) == [("load-line.draft", 6, "start")]
    assert data["at"][6, "start"]["trim_m"] == approx(0, abs=0.01)
    written = calculate(load_condition(tmp_path / "sailing.yaml"))
    assert (written.status, written.zone, written.totals.cargo_t) == ("pass", "tropical", approx(data["added_t"]))


def test_she_arrives_level_at_a_shallow_port(sail):
    data = sail(loaded(), [*ZONES[:-1], ZONES[-1] | {"limits": {"max_draft": 11.0}}], DAILY, *MOST)
    assert data["added_t"] == approx(5400 * 1.010 * 11 - 9000 - 725, abs=0.2)
    assert limits(data) == [("limits.max-draft", 7, "arrival")]


def test_what_later_ports_move_is_allowed_for(sail):
    legs = [
        {"port": "First"},
        {"port": "Second", "discharge": {"CH2": "3000 t"}, "load": {"CH4": "5000 t"}},
    ]
    data = sail(loaded(), legs, None, *MOST)
    assert data["code"] == 0 and data["added_t"] == approx(SUMMER - 10_400 - 2000, abs=0.2)
    assert ("load-line.draft", 2, "departure") in limits(data)


def test_the_worst_moment_of_a_passage_limits_deck_cargo(sail):
    data = sail(coaster(0.15), [{"passage": "A", "days": 9}], {"DB": "10 t"}, "--max-cargo", "--into", "DECK")
    mass = 5740 + data["added_t"]
    draft, moment = mass / 1148, 1200 * 5 + 4540 * 5.41 + 12 * data["added_t"] + 0.9 * 1600
    assert draft / 2 + 196 / 12 / draft - moment / mass == approx(0.15, abs=0.001)
    assert data["code"] == 0 and limits(data) == [("limits.min-gm", 1, "worst")]


def test_with_no_answer_the_stage_is_named_and_nothing_is_written(sail, tmp_path):
    legs = [{"port": "A"}, {"port": "B", "limits": {"max_draft": 9}}]
    data = sail(loaded(*[10_000] * 5), legs, None, *MOST, "-o", tmp_path / "sailing.yaml")
    assert (data["code"], data["solved"]) == (1, False) and ("limits.max-draft", 2, "arrival") in limits(data)
    assert not (tmp_path / "sailing.yaml").exists()


def test_a_limit_of_a_hold_in_a_later_leg_is_kept(sail):
    legs = [
        {"port": "A", "limits": {"max_draft": 9}},
        {"passage": "B", "days": 1, "limits": {"holds": {"CH3": {"max_mass": 2000}}}},
    ]
    data = sail(loaded(), legs, None, *MOST)
    assert data["code"] == 0 and data["added_t"] == approx(9 * PER_METRE - 10_400, abs=0.2)


@pytest.mark.parametrize("options", [("--max-cargo",), ("--into", "CH1"), ("--stowage-factor", 1)])
def test_the_options_go_together(cli, voyage_file, options):
    run = cli("voyage", voyage_file(loaded(), [{"port": "A"}]), *options)
    assert run.code == 2 and "--max-cargo" in run.err
