"""A summary hides nothing that its reader needs."""

import json

import pytest

from tests import barge
from tests.rules.trials import condition, particulars
from tests.surveys import box_tank


@pytest.mark.parametrize("chosen", ["table", "markdown", "json", "csv", "junit", "github"])
def test_check_says_that_she_was_judged_in_harbour(cli, write, chosen):
    run = cli("check", write(condition(barge.ship(), at="harbour")), "--format", chosen)
    assert (run.code, "limits at sea" in run.out) == (0, True)


def test_a_booklet_says_which_condition_was_judged_in_harbour(cli, write):
    write(barge.ship(), "box/ship.yaml")
    paths = [write(condition(barge.ship(), at=at, name=at) | {"ship": "box"}) for at in ("sea", "harbour")]
    assert cli("booklet", *paths, "--format", "markdown").out.count("pass, judged in harbour") == 1


def test_the_owners_ship_comes_before_a_bundled_one_from_any_folder(cli, write, root, monkeypatch):
    loading = write({"ship": "bunker-barge", "weights": [{"mass": 2244, "lcg": 31, "vcg": 4.3}]}, "a/b/departure.yaml")
    assert "on a bundled example ship" in cli("check", loading).out
    write(barge.ship(name="Our barge"), "ships/bunker-barge/ship.yaml")
    for folder in (root, loading.parent):
        monkeypatch.chdir(folder)
        (found,) = json.loads(cli("check", loading, "--format", "json").out)["results"]
        assert (found["ship"], found["example_ship"]) == ("Our barge", False)


def test_a_plan_shows_the_worst_within_a_step_that_ends_as_it_began(cli, write):
    """Without her 820 t of ballast amidships she rises 0.4 m. The drafts as read count at the start alone."""
    tank = {"id": "MID", "group": "ballast", "capacity": 800, "lcg": 50, "vcg": 2, "inertia": 100}
    start = {
        "ship": barge.ship(tanks={"rows": [tank]}, particulars=particulars(summer_draft=2.42)),
        "tanks": {"MID": "full"},
        "observed": {"drafts": dict.fromkeys(("fwd", "mid", "aft"), 2.43)},
    }
    operations = [{"deballast": "MID"}, {"ballast": "MID", "after": "previous"}]
    plan = {"kind": "plan", "condition": write(start).name, "ballast_rate": "600 m3/h"}
    path = write(plan | {"steps": [{"operations": operations}]})
    data = json.loads(cli("sequence", path, "--format", "json").out)
    (step,) = data["steps"]
    assert (step["end"]["extreme_draft_fwd_m"], step["worst"]["least_draft_fwd_m"]) == pytest.approx((2.4, 2.0))
    failed = [(check["id"], check["time_h"]) for check in data["checks"] if check["status"] == "fail"]
    assert failed == [("observed.load-line.draft", 0)]
    assert "2.00" in cli("sequence", path).out.partition("Worst within each step")[2].partition("Operations")[0]


def oil_tanks(**oil):
    rows = [box_tank(id=name, group=group) for name, group in (("A", "cargo"), ("F", "fuel-oil"), ("B", "cargo"))]
    entry = {"volume": 300, "density_15": 0.74, "temperature": 15, "astm_table": "54B"} | oil
    return condition(barge.ship(tanks={"rows": rows}), tanks=dict.fromkeys("AFB", entry))


def test_cargo_and_bunkers_are_totalled_apart(cli, write):
    table = cli("calc", write(oil_tanks())).out.partition("Ullage report")[2].partition("Oil quantities")[0]
    totals = {cells[0]: cells[-1] for line in table.splitlines() if (cells := line.split())}
    assert (totals["Cargo"], totals["Bunkers"], "Total" in totals) == ("600.00", "300.00", False)


@pytest.mark.parametrize(
    ("density", "temperature", "words"),
    [
        (0.74, 100, 'ends at 93 C (200 F) for this oil; if Fahrenheit is meant, write "100 F"'),
        (0.80, "125 C", "ends at 121 C (250 F) for this oil; check"),
        (0.74, "100 F", None),
        (0.95, 100, None),
    ],
)
def test_an_oil_beyond_its_table_is_queried(judge, density, temperature, words):
    warnings = judge(oil_tanks(density_15=density, temperature=temperature)).result.warnings
    assert [words in text for text in warnings if "beyond table" in text] == ([True] * 3 if words else [])
