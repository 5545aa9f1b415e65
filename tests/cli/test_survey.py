import re

import pytest
from pytest import approx

from loadcalc.files.survey.read import load_survey
from loadcalc.reports.survey.report import survey_document
from loadcalc.survey import assess_survey
from tests import barge
from tests.reading import pdf_pages
from tests.surveys import reading, result_of, survey


@pytest.fixture
def sua(root):
    return root / "conditions" / "sua" / "loading.yaml"


def test_the_sheet_has_initial_beside_final_and_ends_with_the_result(cli, sua):
    sheet = cli("survey", sua, "--format", "plain").out
    assert re.search(r"Trim +m +1\.465 stern +0\.020 stern", sheet)
    assert re.search(r"Table displacement +t +4,879\.991 +9,655\.488", sheet)
    assert re.search(r"(?s)Net displacement.*Cargo loaded +6,537\.94 t", sheet)


def test_the_sheet_is_ready_to_sign(sua):
    document = survey_document(assess_survey(load_survey(sua)))
    assert document.blocks[-1].title == "Result"
    assert document.signatures == ("Surveyor", "Chief officer", "Master")


def test_tables_changed_since_they_were_sealed_fail_a_survey(cli, write):
    ship = write(barge.ship(), "barge/ship.yaml")
    path = write(survey(reading(2), reading(8), ship="barge"))
    assert cli("ship", "seal", ship.parent, "--force").code == 0
    assert cli("survey", path).code == 0
    write(barge.ship(lightship=barge.LIGHTSHIP | {"mass": 4000}), "barge/ship.yaml")
    assert (cli("survey", path).code, cli("check", path).code) == (1, 1)


def test_warnings_fail_only_a_strict_run(cli, sua):
    assert (cli("survey", sua).code, cli("survey", sua, "--strict").code) == (0, 1)


def test_check_takes_surveys(cli, sua, write):
    backwards = write(survey(reading(8), reading(3)))
    results = result_of(cli("check", sua, backwards, "--format", "json"))["results"]
    assert [each["status"] for each in results] == ["pass", "fail"]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("arrival", "difference", "warned"), [(7.99, -20.5, False), (7.9, -205, True)])
def test_two_ports_are_compared(cli, write, order, arrival, difference, warned):
    files = [write(survey(reading(2), reading(8))), write(survey(reading(arrival), reading(2), operation="discharge"))]
    result = result_of(cli("survey", *files[::order], "--format", "json"))
    assert (result["comparison"]["loaded_t"], result["comparison"]["difference_t"]) == approx((12300, difference))
    assert bool(result["warnings"]) == warned
    assert "less was discharged than loaded" in cli("survey", *files[::order]).out


def test_mistakes_in_both_files_are_told_at_once(cli, write):
    run = cli("survey", write(survey(reading(15)), "one.yaml"), write(survey(reading(0.5)), "two.yaml"))
    assert (run.code, "one.yaml" in run.err, "two.yaml" in run.err) == (2, True, True)


def test_the_report_is_never_written_over_a_survey(cli, write):
    path = write(survey(reading(2), reading(8)))
    before = path.read_bytes()
    assert cli("survey", path, "--format", "plain", "-o", path).code == 2
    assert path.read_bytes() == before


@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_a_ships_survey_is_signed_on_the_page_of_its_readings(cli, sua, tmp_path, units):
    cli("survey", sua, "--units", units, "-o", tmp_path / "sheet.pdf")
    (page,) = pdf_pages((tmp_path / "sheet.pdf").read_bytes())
    assert all(words in page for words in ("DRAFT READINGS", "Cargo loaded", "Signature"))
