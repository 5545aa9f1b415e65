import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from loadcalc.files import fleet

LOADED = "ship: spar-scorpio\nweights: [{mass: 30000, lcg: 102, vcg: 8}]\n"


@pytest.fixture
def folder(write, tmp_path):
    write("ship: spar-scorpio\ntanks:\n  WT3B: full\n", "a-bad.yaml")
    write(LOADED + "limits:\n  max_draft: 5\n", "b-deep.yaml")
    write(LOADED + "speed: 12\n", "more/c-good.yml")
    write("on: push\njobs: {}\n", "other-program.yaml")
    write("broken: [", ".hidden/skipped.yaml")
    return tmp_path


def test_every_example_passes_and_only_the_real_survey_warns(cli, root):
    ran = cli("check", root / "conditions", "--format", "json")
    results = json.loads(ran.out)["results"]
    assert (ran.code, {result["status"] for result in results}) == (0, {"pass"})
    assert {result["kind"] for result in results} >= {"condition"}
    assert [result for result in results if result["warnings"] and Path(result["path"]).parent.name != "sua"] == []


def test_one_line_a_file_and_a_bad_one_does_not_stop_the_others(cli, folder):
    ran = cli("check", folder)
    assert [line.split()[0] for line in ran.out.splitlines()[:3]] == ["ERROR", "FAIL", "PASS"]
    assert "3 files" in ran.out
    assert "other-program.yaml: passed over" in ran.err
    assert (ran.code, "a-bad.yaml:3: " in ran.err) == (2, True)


def test_exit_codes(cli, folder):
    assert cli("check", folder / "more").code == 0
    assert cli("check", folder / "more", "--strict").code == 1
    assert cli("check", folder / "more", folder / "b-deep.yaml").code == 1
    assert cli("check", folder / "more", folder / "absent").code == 2


def test_finding_no_condition_is_exit_2(cli, spar_copy):
    ran = cli("check", spar_copy)
    assert (ran.code, "no condition found" in ran.err) == (2, True)


def test_processes_give_the_same_result(cli, folder):
    assert (
        cli("check", folder, "-j", 2, "--format", "json").out == cli("check", folder, "-j", 1, "--format", "json").out
    )


def test_each_ship_is_read_once(cli, folder, monkeypatch):
    read, original = [], fleet.read_ship
    monkeypatch.setattr(fleet, "read_ship", lambda root: read.append(root) or original(root))
    cli("check", folder)
    assert len(read) == 1


def test_junit(cli, folder):
    cli("check", folder, "-o", folder / "results.xml")
    suite = ElementTree.parse(folder / "results.xml").find("testsuite")
    assert [suite.get(count) for count in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert "limits.max-draft" in suite.find("testcase/failure").text


def test_github_annotations_point_at_the_line(cli, folder, monkeypatch):
    monkeypatch.chdir(folder)
    lines = cli("check", ".", "--format", "github").out.splitlines()
    assert lines[0].startswith("::error file=a-bad.yaml,line=3,")
    assert lines[1].startswith("::error file=b-deep.yaml,line=4,title=limits.max-draft::")


def test_github_annotations_place_a_warning_and_a_failure_on_arrival(cli, write):
    path = write("ship: spar-scorpio\nholds:\n  CH3: 9000 t\narrival: 10%\nlimits:\n  max_draft: 1\n")
    out = cli("check", path, "--format", "github").out
    assert "line=3,title=Warning::hold CH3 has no stowage_factor" in out
    assert "line=6,title=arrival.limits.max-draft::" in out


def test_csv_and_markdown(cli, folder):
    rows = csv.DictReader(cli("check", folder, "--format", "csv").out.splitlines())
    assert [row["status"] for row in rows] == ["error", "fail", "pass"]
    assert cli("check", folder, "--format", "markdown").out.count("\n| ") == 4
