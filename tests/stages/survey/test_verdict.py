import pytest

from tests import barge
from tests.rules.trials import particulars
from tests.surveys import reading, result_of, sounded_barge, survey


@pytest.fixture
def surveyed(cli, write):
    def surveyed(*parts, **keys):
        run = cli("survey", write(survey(*parts, **keys)), "--format", "json")
        data = result_of(run)
        return data | {"code": run.code, "checks": {check["id"]: check for check in data["checks"]}}

    return surveyed


@pytest.mark.parametrize(
    ("keys", "density", "allowed"), [({}, 1.025, 9.6), ({"zone": "tropical"}, 1.025, 9.8), ({}, 1.0, 9.84)]
)
def test_each_reading_is_checked_against_the_load_line(surveyed, keys, density, allowed):
    marked = barge.ship(particulars=particulars(summer_draft=9.6))
    data = surveyed(reading(2), reading(9.7, water_density=density), marked, **keys)
    assert data["checks"]["final.load-line.draft"]["required"] == pytest.approx(allowed)
    assert data["code"] == (allowed < 9.7)


def test_a_ship_without_tables_takes_her_allowance_from_the_reading(surveyed):
    coaster = {"name": "Coaster", "particulars": {"lbp": 80, "summer_draft": 2.9}}
    seen = reading(3, water_density=1.0, booklet={"draft": 3, "displacement": 2400, "tpc": 8})
    check = surveyed(seen, None, coaster)["checks"]["initial.load-line.draft"]
    assert (check["status"], check["required"]) == ("fail", pytest.approx(2.9 + 2400 / (40 * 8) / 100))


def test_a_reading_is_checked_against_the_ships_limits_in_harbour(surveyed):
    limited = barge.ship(limits={"max_trim": 1, "at_sea": {"min_draft_fwd": 5}})
    checks = surveyed(reading(2, aft=3.2), None, limited)["checks"]
    assert {name: check["status"] for name, check in checks.items()} == {"initial.limits.max-trim": "fail"}


@pytest.mark.parametrize(
    ("before", "after", "status"),
    [
        ({"tanks": {"BOX": "480 t"}}, {}, "incomplete"),
        ({}, {"tanks": {"box": "480 t"}}, "incomplete"),
        ({"tanks": {"BOX": "480 t"}}, {"tanks": {"box": "empty"}}, "pass"),
        ({"tanks": {"BOX": "480 t"}}, {"deductibles": {"Box": 5}}, "pass"),
        ({"tanks": {"BOX": "empty"}}, {}, "pass"),
    ],
)
def test_a_tank_in_one_reading_alone_leaves_the_sheet_incomplete(surveyed, before, after, status):
    data = surveyed(reading(2.3, **before), reading(5, **after), sounded_barge())
    assert data["status"] == status
    assert data["cargo_t"] > 5000
    assert status == "pass" or "BOX (480.00 t)" in data["checks"]["survey.tanks"]["reason"]


def test_a_deductible_in_one_reading_alone_is_named(surveyed):
    data = surveyed(reading(2.1, deductibles={"Fuel": 90, "sludge": 12}), reading(5, deductibles={"fuel": 80}))
    (warning,) = data["warnings"]
    assert "taken as nil in the final: sludge (12.00 t)." in warning


@pytest.mark.parametrize(
    ("entry", "warned"),
    [({"sounding": 2}, True), ("400 m3", True), ({"sounding": 2, "density": 1.025}, False), ("410 t", False)],
)
def test_ballast_without_a_density_says_what_is_at_stake(surveyed, entry, warned):
    warnings = surveyed(reading(2.3, water_density=1.0, tanks={"BOX": entry}), None, sounded_barge())["warnings"]
    words = "1.025 t/m3 is taken for 400.0 m3; at the dock water's 1.000 it weighs 10.00 t less"
    assert any(words in text for text in warnings) == warned


@pytest.mark.parametrize("chosen", ["table", "markdown", "html"])
def test_a_survey_with_nothing_to_judge_is_not_stamped(cli, write, chosen):
    path = write(survey(reading(2)))
    run = cli("survey", path, "--format", chosen)
    assert (run.code, "PASS" in run.out, "net displacement 4,100.00 t" in run.out) == (0, False, True)
    assert cli("check", path).out.startswith("DONE")
    assert result_of(cli("survey", path, "--format", "json"))["status"] == "pass"
