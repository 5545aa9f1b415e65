"""--units imperial."""

import pytest

from loadcalc.reports.document import Column, Row, Table
from loadcalc.reports.imperial import Converter
from tests import tanker


@pytest.mark.parametrize(
    ("metric", "imperial"),
    [
        ("Load 1,016.05 t in CH1 at 500 t/h.", "Load 1,000.0 LT in CH1 at 492.1 LT/h."),
        ("The draft is 9.906 m. GM is 0.305 m.", "The draft is 32'06\". GM is 1.001 ft."),
        ("from 3.048 to 6.096 m", "from 10.000 to 20.000 ft"),
        ("hold 3 to 100.0 t", "hold 3 to 98.4 LT"),
        ("at 35.0 C, corrected to 15 C", "at 95.0 F, corrected to 15 C"),
        ("1.025 t/m3, 5 min, 3 tanks, `amount: 5 t`, the 20 t crane", None),
    ],
)
def test_sentences(metric, imperial):
    assert Converter(["20 t crane"]).sentence(metric) == (imperial or metric)


def test_a_survey_in_feet_and_long_tons(cli, write):
    initial = {"drafts": {"fwd": "9'00\"", "mid": "10'06\"", "aft": "12'00\""}, "deductibles": {"ballast": "4000 LT"}}
    final = {"drafts": {"fwd": "26'00\"", "mid": "26'06\"", "aft": "27'00\""}, "deductibles": {"ballast": "100 LT"}}
    path = write({"kind": "survey", "ship": tanker.ship(), "initial": initial, "final": final})
    text = cli("survey", path, "--units", "imperial").out
    assert f"{16 * 0.3048 * 2460 / 1.0160469088 + 3900:,.2f} LT" in text
    assert text.partition("Midship draft, M")[2].split()[:3] == ["ft-in", "10'06\"", "26'06\""]
    for data in ("json", "csv"):
        assert (
            cli("survey", path, "--units", "imperial", "--format", data).out
            == cli("survey", path, "--format", data).out
        )
    assert " LT loaded" in cli("check", path, "--units", "imperial").out
    assert " t loaded" in cli("check", path).out


def test_a_condition_keeps_the_users_names(cli, write):
    weights = [{"name": "20 t crane", "mass": "20 LT", "lcg": 60, "vcg": "40 ft"}]
    path = write(tanker.loaded({"FO": "1000 bbl"}, name="Loaded to 3 m", weights=weights))
    text = cli("calc", path, "--units", "imperial", "--format", "markdown").out
    (crane,) = (line for line in text.splitlines() if "20 t crane" in line)
    assert "Loaded to 3 m" in text and "20.0" in crane and "40.00" in crane and "1,000" in text
    assert cli("calc", path, "--units", "feet").code == 2


def test_a_row_gives_its_unit_only_to_columns_that_have_none():
    columns = [Column("Figure"), Column("Booklet", decimals=3), Column("%", decimals=2), Column("Time", "h", 1)]
    table = Converter([]).block(Table(None, columns, [Row(["Draft, m", 9.906, 0.5, 2.0])]))
    label, draft, *others = table.rows[0].cells
    assert (label, draft.text, others) == ("Draft, ft-in", "32'06\"", [0.5, 2.0])
