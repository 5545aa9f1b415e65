"""Bunker surveys, on two tanks of 100 m3 a metre that read 4 m3 less for each metre by the stern."""

import pytest
from jsonschema import Draft202012Validator
from pytest import approx

from loadcalc.reports.result_schemas import result_schema
from tests import reading
from tests.tanker import json_of

ROWS = [{"sounding": level, "0": 100 * level, "2 A": 100 * level - 8} for level in (0.5, 5)]
GROUPS = {"FO1P": "fuel-oil", "FO1S": "fuel-oil", "DO": "diesel-oil", "FW": "fresh-water"}
SHIP = {
    "name": "Box",
    "particulars": {"lbp": 120},
    "tanks": {
        "rows": [
            {"id": name, "group": group, "density": 0.95, "table": {"rows": ROWS}} for name, group in GROUPS.items()
        ]
    },
}


def sounded(port, starboard, celsius, **more):
    oil = {"density_15": 0.985, "temperature": celsius}
    return {"FO1P": {"sounding": port, **oil}, "FO1S": {"sounding": starboard, **oil}, **more}


BEFORE = {"trim": 2.0, "tanks": sounded(1.08, 0.88, 30)}
AFTER = {"trim": "1.5 A", "tanks": sounded(3.56, 3.46, 42)}
SURVEY = {
    "kind": "survey",
    "operation": "bunker",
    "ship": SHIP,
    "delivery_note": 500,
    "initial": BEFORE,
    "final": AFTER,
}
RECEIVED = (690 * 0.98137 - 180 * 0.98967) * 0.9839


def test_received_against_the_delivery_note(cli, write, tmp_path):
    path = write(SURVEY)
    data = json_of(cli, "survey", path)
    assert (data["received_t"], data["difference_t"]) == approx((RECEIVED, RECEIVED - 500))
    assert ["1.81 %) under the delivery note" in warning for warning in data["warnings"]] == [True]
    Draft202012Validator(result_schema("survey-bunker-result")).validate(data)
    assert "received_t" in cli("survey", path, "--format", "csv").out
    assert "483.2" in cli("survey", path, "--units", "imperial").out  # LT
    assert "490.97 t received" in cli("check", path).out
    cli("survey", path, "-o", tmp_path / "sheet.pdf")
    assert len(reading.pdf_pages((tmp_path / "sheet.pdf").read_bytes())) == 1


def test_one_reading_gives_what_is_on_board(cli, write):
    by_drafts = {"drafts": {"fwd": 4, "aft": 6}, "tanks": BEFORE["tanks"] | {"DO": "20 t"}}
    path = write({"kind": "survey", "operation": "bunker", "ship": SHIP, "initial": by_drafts})
    assert json_of(cli, "survey", path)["received_t"] is None
    assert "175.27 t of fuel oil, 20.00 t of diesel oil" in cli("survey", path).out


@pytest.mark.parametrize("note", [531, {"Fuel oil": 491, "diesel-oil": 40}])
def test_fresh_water_is_no_part_of_the_delivery(cli, write, note):
    before = BEFORE | {"tanks": sounded(1.08, 0.88, 30, DO="10 t", FW="100 t")}
    after = AFTER | {"tanks": sounded(3.56, 3.46, 42, DO="50 t", FW="300 t")}
    data = json_of(cli, "survey", write(SURVEY | {"initial": before, "final": after, "delivery_note": note}))
    assert (data["received_t"], data["delivery_note_t"], data["warnings"]) == (approx(RECEIVED + 40), 531, [])


def test_a_tank_left_out_of_one_reading_is_incomplete(cli, write):
    after = AFTER | {"tanks": AFTER["tanks"] | {"DO": {"sounding": 1}}}
    data = json_of(cli, "survey", write(SURVEY | {"final": after}))
    assert data["status"] == "incomplete" and "usual density is taken for DO" in data["warnings"][0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"initial": {"tanks": BEFORE["tanks"]}}, "need her trim"),
        ({"bill_of_lading": 500}, "write delivery_note"),
        ({"operation": "load"}, "`operation: bunker`"),
        ({"delivery_note": {"fule-oil": 500}}, "fuel-oil"),
    ],
)
def test_mistakes(cli, write, changes, words):
    run = cli("survey", write(SURVEY | changes))
    assert run.code == 2 and words in run.err, run.err
