"""Each command's JSON follows its published schema, which may gain keys and may never lose one."""

import json

import pytest
from jsonschema import Draft202012Validator

from loadcalc.reports.result_schemas import RESULTS, result_schema
from tests.contract.commands import REPORTS
from tests.contract.result_records import FOLDER, broken_keys, read_record

COMMANDS = {f"{command.replace(' ', '-')}-result": command for command in REPORTS}
COMMANDS |= {"survey-comparison-result": "survey", "trim-advice-result": "trim", "voyage-max-cargo-result": "voyage"}
MORE_ARGUMENTS = {"survey-comparison-result": REPORTS["survey"], "trim-advice-result": "--load 100 --at CH3"}
MORE_ARGUMENTS["voyage-max-cargo-result"] = "--max-cargo --into CH1"


def test_every_command_has_a_schema():
    assert set(COMMANDS) <= set(RESULTS)


@pytest.mark.parametrize("typed", ["calc", "calc-reslt"])
def test_a_mistyped_schema_gets_a_suggestion(cli, typed):
    assert "did you mean calc-result?" in cli("schema", typed).err


@pytest.mark.parametrize(
    "name", sorted(set(RESULTS) - {"survey-bunker-result", "ship-recover-result"})
)  # these need a file or a folder of their own; see their own tests
def test_the_json_follows_its_schema(cli, report, name):
    schema = json.loads(cli("schema", name).out)
    data = json.loads(report(COMMANDS[name], "json", MORE_ARGUMENTS.get(name, "")).read_bytes())
    Draft202012Validator(schema).validate(data | {"from_a_later_release": 1})
    assert set(data) <= set(schema["properties"])


@pytest.mark.parametrize("name", sorted({*RESULTS, *(path.stem for path in FOLDER.glob("*.txt"))}))
def test_no_recorded_key_is_lost(name):
    """scripts/record_results.py writes the records."""
    assert broken_keys(read_record(name), result_schema(name)) == []


@pytest.mark.parametrize(
    ("keys", "broken"),
    [
        ({"gm_m": {"type": "number"}, "added": {"type": "string"}}, []),
        ({"gm": {"type": "number"}}, [".gm_m"]),
        ({"gm_m": {"anyOf": [{"type": "number"}, {"type": "null"}]}}, [".gm_m"]),
    ],
)
def test_a_key_may_be_added_but_not_renamed_or_retyped(keys, broken):
    assert broken_keys({".gm_m": {"number"}}, {"properties": keys}) == broken
