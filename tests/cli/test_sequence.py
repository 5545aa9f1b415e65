import csv
import io
import json

import pytest

from tests import barge
from tests.plans import plan_file, step

POUR = {"load": "H1", "amount": "2500 t", "density": 1}


def test_the_report_has_the_plan_and_a_log_with_blanks_at_80_columns(cli, write):
    ran = cli("sequence", plan_file(write, [step(POUR, {"ballast": "AFT"}, at="harbour")]), "--format", "plain")
    assert ran.code == 0
    assert all(words in ran.out for words in ("BLU Code", "Hourly log", "Observed", "2 h 30 min", "on departure"))
    assert max(map(len, ran.out.splitlines())) <= 80


def test_csv_is_the_hourly_log(cli, write):
    rows = list(csv.DictReader(io.StringIO(cli("sequence", plan_file(write, [step(POUR)]), "--format", "csv").out)))
    assert [(row["time_h"], row["cargo_t"], row["cargo_rate_t_h"]) for row in rows] == [
        ("0", "0", ""),
        ("1", "1000", "1000"),
        ("2", "2000", "1000"),
        ("2.5", "2500", "1000"),
    ]
    assert {row["observed_draft_aft_m"] for row in rows} == {""}


def test_a_failure_says_when_and_writes_no_condition(cli, write, tmp_path):
    path = plan_file(write, [step(POUR), step({"discharge": "H1"})], limits={"max_draft": 6})
    ran = cli("sequence", path, "-o", tmp_path / "final.yaml")
    assert ran.code == 1
    assert "from 2 h 3 min in step 1, and worst at 2 h 30 min" in " ".join(ran.out.split())
    assert not (tmp_path / "final.yaml").exists()


def test_the_final_condition_keeps_the_entries_and_reads_as_the_plan_ends(cli, write, tmp_path):
    start = {"at": "harbour", "tanks": {"AFT": "50%", "OIL": "25%"}, "arrival": "10%"}
    steps = [step(POUR, {"ballast": ["AFT", "FWD"]}, at="harbour")]
    path = plan_file(write, steps, start=start, water_density=1.01, rules=["marpol-port"])
    (tmp_path / "out").mkdir()
    ended = json.loads(cli("sequence", path, "-o", tmp_path / "out" / "final.yaml", "--format", "json").out)
    rerun = json.loads(cli("calc", tmp_path / "out" / "final.yaml", "--format", "json").out)
    assert "OIL: 25%" in (tmp_path / "out" / "final.yaml").read_text()
    displacement = barge.displacement(5) + 90 + 205 + 600 * 1.01 + 2500
    assert rerun["totals"]["displacement_t"] == pytest.approx(displacement)
    assert rerun["floating"]["extreme_draft_aft_m"] == pytest.approx(ended["log"][-1]["extreme_draft_aft_m"])
    assert rerun["at"] == "sea"
    assert {"marpol-port.gm", "arrival.is-general.gm"} <= {check["id"] for check in rerun["checks"]}


@pytest.mark.parametrize("name", ["plan.yaml", "start.yaml"])
def test_no_input_is_overwritten(cli, write, tmp_path, name):
    path = plan_file(write, [step(POUR)])
    before = (tmp_path / name).read_text()
    assert cli("sequence", path, "-o", tmp_path / name).code == 2
    assert (tmp_path / name).read_text() == before


@pytest.mark.parametrize("kind", ["plan", None])
def test_check_takes_plans_and_points_at_the_step(cli, write, tmp_path, kind):
    path = plan_file(write, [step(wait="1 h"), step(POUR)], limits={"max_draft": 6}, kind=kind)
    write("trigger: [main]\nsteps: [{script: make}]\n", "pipeline.yaml")
    ran = cli("check", tmp_path, "--format", "json")
    results = {each["kind"]: each for each in json.loads(ran.out)["results"]}
    assert (ran.code, set(results), results["plan"]["status"]) == (1, {"plan", "condition"}, "fail")
    assert "from 3 h 3 min in step 2" in results["plan"]["checks"][0]["reason"]
    line = path.read_text().splitlines().index("- operations:") + 1
    assert f"line={line}" in cli("check", path, "--format", "github").out


def test_a_part_discharge_keeps_the_stowage_factor_as_written(cli, write, tmp_path):
    start = {"holds": {"H1": {"mass": 3000, "stowage_factor": "42.5 ft3/LT"}}}
    path = plan_file(write, [step({"discharge": "H1", "amount": "700 t"})], start=start)
    assert cli("sequence", path, "-o", tmp_path / "final.yaml").code == 0
    assert "mass: 2300 stowage_factor: 42.5 ft3/LT" in " ".join((tmp_path / "final.yaml").read_text().split())


def test_the_final_condition_drops_the_stowage_of_a_cargo_that_is_gone(cli, write, tmp_path):
    steps = [step({"discharge": "H1"}), step({"load": "H1", "amount": "3000 t"})]
    path = plan_file(write, steps, start={"holds": {"H1": {"mass": 1000, "density": 3}}})
    assert cli("sequence", path, "-o", tmp_path / "end.yaml").code == 0
    assert "  H1:\n    mass: 3000\nname" in (tmp_path / "end.yaml").read_text(encoding="utf-8")
