"""Surveys of a model barge of 600 t a metre, which loads from 0.56 m to 2.78 m."""

import pytest
from pytest import approx

from tests.tanker import json_of

CARGO = 600 * (2.78 - 0.56)
CORNERS = (0.50, 0.52, 0.60, 0.62), (2.70, 2.74, 2.82, 2.86)
FULL = [{"draft": draft, "displacement": 600 * draft, "tpc": 6, "lcf": 30, "mtc": 30} for draft in (0, 1.2, 2.4, 3.6)]
NO_LCF = [{"draft": draft, "displacement": 600 * draft} for draft in (0.5, 3.5)]
SCALE = [{"draft": 0.5, "deadweight": 0}, {"draft": 3.5, "deadweight": 1800}]


def corners(drafts):
    return {end: {"port": drafts[at], "starboard": drafts[at + 1]} for end, at in (("fwd", 0), ("aft", 2))}


def freeboards(drafts, **keys):
    six = corners(drafts) | {"mid": {"port": (drafts[0] + drafts[2]) / 2, "starboard": (drafts[1] + drafts[3]) / 2}}
    return {
        end: {side: {"freeboard": 3.6 - draft, **keys} for side, draft in pair.items()} for end, pair in six.items()
    }


def survey(rows, read=corners, waters=(1.0, 1.0), drafts=CORNERS, size=None, **of_ship):
    particulars = {"lbp": 60, "breadth": 10, "depth": 3.6, **(size or {})}
    ship = {"name": "Barge", "particulars": particulars, "hydrostatics": {"density": 1.0, "rows": rows}, **of_ship}
    initial, final = (
        {"water_density": water, "drafts": read(each)} for water, each in zip(waters, drafts, strict=True)
    )
    return {"kind": "survey", "ship": ship, "initial": initial, "final": final}


def test_four_corners(cli, write):
    path = write(survey(FULL))
    data = json_of(cli, "survey", path)
    assert data["cargo_t"] == approx(CARGO)
    assert ["hog and sag were not measured" in warning for warning in data["warnings"]] == [True, True]
    assert "not measured" in cli("survey", path).out.partition("Deflection")[2].splitlines()[0]


def test_corners_do_not_pass_a_load_line_that_a_sag_could_cover(cli, write):
    assert json_of(cli, "survey", write(survey(FULL, size={"summer_draft": 2.73})))["status"] == "incomplete"
    assert json_of(cli, "survey", write(survey(FULL, size={"summer_draft": 2.9})))["status"] == "pass"


def test_freeboards_all_round(cli, write):
    data = json_of(cli, "survey", write(survey(FULL, freeboards, marks={"deck_line": 3.6})))
    assert (data["cargo_t"], data["warnings"]) == (approx(CARGO), [])


@pytest.mark.parametrize(("keel", "deck_line", "count"), [(0.02, 3.6, 1), (0, 3.75, 1), (0.02, 3.72, 0)])
def test_a_deck_line_that_disagrees_with_her_depth(cli, write, keel, deck_line, count):
    data = survey(FULL, freeboards, size={"keel_thickness": keel}, marks={"deck_line": deck_line})
    data["ship"]["hydrostatics"]["draft"] = "moulded"
    assert sum("deck_line" in warning for warning in json_of(cli, "survey", write(data))["warnings"]) == count


def test_a_moulded_depth_typed_for_the_deck_line(cli, write):
    taped = {"freeboard": 5.245, "deck_line": 17.5}
    drafts = {"fwd": 12.1, "mid": {"port": taped, "starboard": taped}, "aft": 12.5}
    data = {"kind": "survey", "ship": "spar-scorpio", "initial": {"drafts": drafts, "water_density": 1.025}}
    assert sum("deck_line of 17.5 m is under" in each for each in json_of(cli, "survey", write(data))["warnings"]) == 1


@pytest.mark.parametrize("rows", [NO_LCF, SCALE])
def test_a_table_with_no_lcf(cli, write, rows):
    data = json_of(cli, "survey", write(survey(rows, waters=(1.01, 1.01))))
    assert (data["cargo_t"], data["status"]) == (approx(1.01 * CARGO), "pass")
    assert sum("no trim correction is made" in warning for warning in data["warnings"]) == 2
    trimmed = survey(rows, drafts=(CORNERS[0], (2.5, 2.5, 3.0, 3.0)))
    assert json_of(cli, "survey", write(trimmed))["status"] == "incomplete"


def test_a_scale_of_deadweight_in_two_waters_needs_the_lightship(cli, write):
    run = cli("survey", write(survey(SCALE, waters=(1.0, 1.02))))
    assert run.code == 2 and "lightship" in run.err
    data = json_of(cli, "survey", write(survey(SCALE, waters=(1.0, 1.02), lightship={"mass": 300})))
    assert data["cargo_t"] == approx(600 * (1.02 * 2.78 - 0.56))


@pytest.mark.parametrize("lightship", [None, {"mass": 300}])
def test_a_scale_of_deadweight_can_be_checked(cli, write, lightship):
    ship = write(survey(SCALE, lightship=lightship)["ship"], "barge/ship.yaml")
    assert cli("ship", "check", ship).code != 2
