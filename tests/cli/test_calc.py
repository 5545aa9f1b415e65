import csv
import json
import os
import subprocess
import sys

import pytest
from pytest import approx

from tests import barge

CONTRACT = {
    "totals": "displacement_t deadweight_t cargo_t lcg_m tcg_m vcg_m fsm_tm",
    "hydrostatics": "draft_lcf_m lcb_m lcf_m km_m tpc_t_cm mtc_tm_cm",
    "floating": "draft_aft_m draft_mid_m draft_fwd_m trim_m heel_deg extreme_draft_aft_m extreme_draft_mid_m "
    "extreme_draft_fwd_m",
    "indifferent_points": "aft_draft_unchanged_x_m fwd_draft_unchanged_x_m",
    "stability": "gm_solid_m gm_m kg_corrected_m gz max_gz_m max_gz_heel_deg vanishing_heel_deg flooding_heel_deg",
    "items": "id name group mass_t volume_m3 fill_percent lcg_m tcg_m vcg_m fsm_tm",
    "checks": "id title clause required actual unit status reason",
}


@pytest.fixture
def published(root):
    return root / "conditions" / "spar-scorpio" / "published.yaml"


def run_apart(*arguments, **environment):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, env=os.environ | environment)


def test_json_keeps_the_contract(cli, published):
    ran = cli("calc", published, "--format", "json")
    data = json.loads(ran.out)
    assert (ran.code, ran.err) == (0, "")
    assert (data["format"], data["ship"], data["status"]) == (1, "Spar Scorpio", "pass")
    assert (data["weather"], data["strength"], data["not_assessed"][:2]) == (
        None,
        None,
        ["weather criterion", "strength"],
    )
    for section, keys in CONTRACT.items():
        assert set(keys.split()) <= set(data[section][0] if isinstance(data[section], list) else data[section])
    assert [lever["heel_deg"] for lever in data["stability"]["gz"]] == sorted([12, *range(0, 76, 5)])


def test_csv_has_one_figure_a_row(cli, published):
    rows = csv.DictReader(cli("calc", published, "--format", "csv").out.splitlines())
    values = {(row["section"], row["item"], row["key"]): row["value"] for row in rows}
    assert float(values["floating", "", "draft_aft_m"]) == approx(12.700, abs=0.002)
    assert values["checks", "is-general.gm", "status"] == "pass"


def test_the_report_leads_with_the_verdict_then_what_failed(cli, published, write):
    ran = cli("calc", write(published.read_text() + "limits: {max_draft: 12.6}\n"), "--ship", "spar-scorpio")
    assert (ran.code, ran.out[:4]) == (1, "FAIL")
    order = [ran.out.index(words) for words in ("12.722", "by the stern", "to port", "GM", "Failed", "GZ curve")]
    assert order == sorted(order)


def test_a_console_without_unicode_at_80_columns(root, write):
    text = (root / "conditions" / "spar-scorpio" / "loaded.yaml").read_text().replace("Loaded", "Φορτίο")
    ran = run_apart(
        "-m", "loadcalc", "calc", write(text), "--ship", "spar-scorpio", PYTHONIOENCODING="ascii", COLUMNS="80"
    )
    lines = ran.stdout.decode("ascii").splitlines()
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert max(map(len, lines)) <= 80
    assert b"\x1b" not in ran.stdout
    assert any("***" in line for line in lines)


def test_a_ship_on_tables_loads_no_heavy_library(published):
    ran = run_apart("-X", "importtime", "-m", "loadcalc", "calc", published, "--format", "json")
    loaded = {line.split("|")[-1].strip() for line in ran.stderr.decode().splitlines()}
    assert "typer" in loaded
    assert not loaded & {
        "numpy",
        "textual",
        "pandas",
        "matplotlib",
        "rich",
        "highspy",
        "reportlab",
        "charset_normalizer",
        "pydantic",
        "loadcalc.hull",
        "loadcalc.planning",
        "loadcalc.reports.condition.blocks",
        "loadcalc.stages.survey.reading",
        "loadcalc.files.writing",
        "statistics",
    }


def test_a_table_loads_little_of_rich(published):
    ran = run_apart("-X", "importtime", "-m", "loadcalc", "calc", published)
    loaded = {line.split("|")[-1].strip() for line in ran.stderr.decode().splitlines()}
    assert "rich.cells" in loaded
    assert not loaded & {"rich.text", "rich.style", "rich.console", "numpy"}


def test_strict_makes_a_warning_exit_1(cli, published, write):
    warned = write({"ship": barge.ship(), "speed": 12})
    assert (cli("calc", warned).code, cli("calc", warned, "--strict").code) == (0, 1)
    assert cli("calc", published, "--strict").code == 0


def test_what_cannot_be_checked_is_no_pass(cli, write):
    ran = cli("calc", write({"ship": barge.ship(cross_curves=None)}), "--format", "json")
    assert (ran.code, json.loads(ran.out)["status"]) == (1, "incomplete")


def test_a_ship_that_capsizes_fails_whatever_the_rules(cli, write):
    ship = barge.ship(rules=[])
    ran = cli("calc", write({"ship": ship, "weights": barge.loaded_to(10, kg=15)}))
    assert (ran.code, "capsizes" in ran.out) == (1, True)


def test_the_output_file_implies_its_format(cli, published, tmp_path):
    ran = cli("calc", published, "-o", tmp_path / "report.md")
    assert (ran.code, ran.out) == (0, "")
    assert (tmp_path / "report.md").read_text().startswith("# Loading condition")


@pytest.mark.parametrize("target", ["condition.yaml", "spar-copy/tanks.csv"])
def test_an_input_is_never_overwritten(cli, spar_copy, write, tmp_path, target):
    condition = write("ship: spar-copy\ntanks: {FPT: full}\n", "condition.yaml")
    before = (tmp_path / target).read_bytes()
    ran = cli("calc", condition, "--format", "csv", "-o", tmp_path / target)
    assert (ran.code, "is an input" in ran.err) == (2, True)
    assert (tmp_path / target).read_bytes() == before


@pytest.mark.parametrize(
    "arguments", [["missing.yaml"], ["."], ["{}", "--format", "jsn"], ["{}", "-o", "no/such/a.json"]]
)
def test_bad_usage_is_exit_2(cli, published, arguments):
    ran = cli("calc", *(argument.format(published) for argument in arguments))
    assert (ran.code, ran.out) == (2, "")
    assert ran.err


def test_a_defect_is_exit_3_and_says_how_to_report_it(published, monkeypatch, capsys):
    from loadcalc import pipeline
    from loadcalc.cli import main

    monkeypatch.delenv("LOADCALC_DEBUG", raising=False)
    monkeypatch.setattr(pipeline, "sum_items", lambda items: 1 / 0)
    with pytest.raises(SystemExit) as ended:
        main(["calc", str(published)])
    message = capsys.readouterr().err
    assert (ended.value.code, "report it" in message, "Traceback" in message) == (3, True, False)
