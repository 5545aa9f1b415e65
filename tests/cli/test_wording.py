"""What a new user reads: usage lines, verdicts, and messages that lead to the remedy."""

import re

import pytest

from loadcalc.cli import COMMANDS, SHIP_COMMANDS
from loadcalc.reports.document import Document, Text
from loadcalc.reports.writers.text import Screen, write_text
from tests import barge


@pytest.fixture
def loaded(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(barge.ship(), "barge/ship.yaml")
    return lambda **more: write({"ship": "barge", "weights": barge.loaded_to(8)} | more, "final.yaml")


@pytest.mark.parametrize("command", [*COMMANDS, *(f"ship {name}" for name in SHIP_COMMANDS)])
def test_usage_names_arguments_in_capitals(cli, command):
    usage = cli(*command.split(), "--help").out.splitlines()[0]
    assert re.fullmatch(rf"Usage: loadcalc {command} \[OPTIONS\]( \[?[A-Z]+\]?(\.\.\.)?)+", usage)


@pytest.mark.parametrize("group", [[], ["ship"]])
def test_the_list_of_commands_is_not_cut_short(cli, group):
    assert "..." not in cli(*group, "--help").out.partition("Commands:")[2]


def test_limits_are_in_words_and_drafts_are_typed_as_in_a_file(cli, loaded):
    out = cli("limits", "barge", "--draft", "7,5", "--draft", "800 cm").out
    assert out.startswith("PASS  Limits found for 2 drafts. Not assessed: weather criterion.\n")
    assert re.findall(r"^ ([78]\.\d\d) +[\d,]+ ", out, re.MULTILINE) == ["7.50", "8.00"]
    assert "is-general" not in out


def test_a_condition_is_in_words(cli, loaded):
    out = cli("calc", loaded()).out
    assert re.search(r"G may rise .* to KG [\d.]+ m and GM [\d.]+ m; set by: [A-Z]", " ".join(out.split()))
    assert "is-general" not in out
    assert "even keel, upright, GM" in cli("check", loaded()).out


def test_strict_says_why_a_pass_exits_1(cli, loaded):
    ran = cli("calc", loaded(weights=[*barge.loaded_to(8), {"mass": 1, "lcg": 50, "vcg": 90, "name": "A"}]), "--strict")
    assert (ran.code, ran.out[:4], "--strict" in ran.err) == (1, "PASS", True)


def test_a_csv_of_no_findings_has_its_heading(cli, loaded):
    assert cli("ship", "check", "barge", "--format", "csv").out == "file,line,column,severity,message,suggestion\n"


def test_messages_do_not_mislead(cli, loaded):
    assert "did you mean max_draft?" in cli("calc", loaded(limits={"max_draft_aft": 9})).err
    assert "did you mean" not in cli("calc", "nope.yaml").err
    assert "did you mean final.yaml" in cli("calc", "final.yml").err
    assert "is for `loadcalc calc`" in cli("pumps", loaded(kind="condition")).err
    assert 'loadcalc ship check "my ship"' in cli("ship", "new", "my ship").err
    assert "lbp has no value; give it one\n" in cli("ship", "show", "my ship").err


@pytest.mark.parametrize(("height", "times"), [(None, 1), (100, 1), (24, 2)])
def test_a_verdict_that_has_scrolled_away_is_given_again(height, times):
    blocks = [Text(["Too deep"], "Failed", "fail"), Text(["Detail"] * 30)]
    document = Document(title="Trial", status="fail", verdict="1 check failed.", blocks=blocks, data={})
    text = write_text(document, Screen(height=height))
    assert (text.count("FAIL  1 check failed."), text.count("Too deep")) == (times, times)
