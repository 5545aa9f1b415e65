"""The public functions give what their commands give."""

import json

import msgspec
import pytest

import loadcalc

PART_LOADED = "conditions/spar-scorpio/part-loaded.yaml"


def assert_as_json(run, answer):
    data = json.loads(run.out)
    del data["format"], data["version"]
    assert data == {key: json.loads(msgspec.json.encode(getattr(answer, key))) for key in data}


@pytest.mark.parametrize(
    ("command", "asked", "options"),
    [
        ("ballast", {"trim": 0.5, "only": ["FPT", "APT"]}, "--trim 0.5 --only FPT,APT"),
        ("trim", {"load": 2000, "into": ["CH1", "CH5"], "trim": 0.5}, "--load 2000 --into CH1,CH5 --trim 0.5"),
    ],
)
def test_advice(cli, root, command, asked, options):
    advice = getattr(loadcalc, f"{command}_advice")(loadcalc.load_condition(root / PART_LOADED), **asked)
    assert_as_json(cli(command, root / PART_LOADED, *options.split(), "--format", "json"), advice)
    assert loadcalc.calculate(advice.new_condition).floating.trim_m == pytest.approx(0.5, abs=0.005)


def test_no_answer_gives_no_condition_and_half_a_question_is_an_error(root):
    condition = loadcalc.load_condition(root / PART_LOADED)
    assert loadcalc.ballast_advice(condition, min_gm=50, only="FPT").new_condition is None
    with pytest.raises(loadcalc.InputError, match="needs `fwd`"):
        loadcalc.trim_advice(condition, aft=10, into="CH1")


def test_a_survey(cli, root):
    path = root / "conditions/sua/loading.yaml"
    assert_as_json(cli("survey", path, "--format", "json"), loadcalc.draft_survey(path))
