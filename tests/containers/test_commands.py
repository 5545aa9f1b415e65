import json
import os
import shutil

from pytest import approx

from loadcalc import load_condition
from loadcalc.cli.common.watch import Watcher
from loadcalc.files.containers.read import load_stow

TANKS = """tanks:
  rows:
    - {id: WBP, group: ballast, box: [20, 40, -10, -5, 0, 1.5]}
    - {id: WBS, group: ballast, box: [20, 40, 5, 10, 0, 1.5]}
"""


def test_a_bay_is_seen_from_aft(cli, write, stowed):
    lines = cli("bays", write(stowed("stack-mass.csv")), "--format", "plain").out.splitlines()
    start = lines.index("Bay 06: 2 boxes, 45.0 t")
    assert [line.split() for line in lines[start + 1 : start + 7]] == [
        ["row", "02", "00", "01"],
        ["86", ".", "20.0!", "."],
        ["84", ".", "25.0", "."],
        ["82", ".", "x", "."],
        ["deck", "73.0!"],
        ["limit", "70.0"],
    ]


def test_text_from_a_file_stays_text(cli, write, feeder, tmp_path):
    table = write("position,size_type,mass,id,discharge_port\n20002,42G1,20,<script>'+?:,=<b>[red]\x1b\n", "t.csv")
    for name in ("html", "table", "markdown"):
        run = cli("bays", table, "--ship", feeder, "--format", name)
        assert run.code == 0 and "\x1b" not in run.out
        assert "=<b>[red]" in run.out if name == "table" else "<script>" not in run.out and "=<b>" not in run.out
    cli("bays", table, "-o", tmp_path / "t.edi")
    assert load_stow(tmp_path / "t.edi", None).units[0].id == "<script>'+?:"


def test_a_table_is_written_as_baplie_and_no_input_is_replaced(cli, write, stowed, cases, tmp_path):
    copy = tmp_path / "copy.edi"
    for name in ("over-height.csv", "sound-stow.csv"):
        cli("bays", write(stowed(name)), "-o", copy)
        assert load_stow(copy, None).units == load_stow(cases / name, None).units
    before = copy.read_bytes()
    assert cli("bays", write(stowed(str(copy))), "-o", copy, "--force").code == 2
    assert copy.read_bytes() == before


def test_a_list_in_a_planners_own_words(bays, write):
    text = "Container no;Slot;ISO;Weight (kg);POD;Temp (°C)\nCSQU 305438-3;06-01-82;45r1;24000;NLRTM;-18,5\n"
    data = bays(write(text, "list.csv"), "--strict")
    assert (data["code"], data["mass_t"], data["reefers"], data["ports"][0]["port"]) == (0, 24, 1, "NLRTM")
    assert (data["units"][0]["position"], data["units"][0]["id"]) == ("0060182", "CSQU3054383")


def test_the_other_commands_take_a_stow(cli, write, feeder, cases, tmp_path):
    with (feeder / "ship.yaml").open("a") as ship:
        ship.write(TANKS)
    shutil.copy(cases / "listing.csv", tmp_path)
    condition = write({"ship": "feeder", "at": "harbour", "containers": {"file": "listing.csv"}})
    (tmp_path / "out").mkdir()
    assert cli("ballast", condition, "--heel", "0", "-o", tmp_path / "out/upright.yaml").code == 0
    after = load_condition(tmp_path / "out/upright.yaml")
    assert after.tanks["WBP"].volume * 1.025 == approx(60 * 2.5 / 7.5, abs=0.5)
    assert [cli(command, condition).code for command in ("check", "booklet")] == [0, 0]
    run = cli("trim", condition, "--load", "60", "--at", "70", "--vcg", "3", "--format", "json")
    assert run.code == 0 and json.loads(run.out)["status"] == "pass"


def test_watch_follows_the_stows_file(write, stowed, cases, tmp_path):
    stow = shutil.copy(cases / "sound-stow.csv", tmp_path)
    watcher = Watcher(write(stowed(stow)))
    assert (watcher.exit_code, watcher.refresh()) == (0, False)
    shutil.copy(cases / "floating-box.csv", stow)
    os.utime(stow, (1, 1))
    assert (watcher.refresh(), watcher.exit_code) == (True, 1)


def test_a_stow_needs_slots(cli, cases):
    run = cli("bays", cases / "baplie-2.2.edi", "--ship", "spar-scorpio")
    assert run.code == 2 and "--as slots" in run.err


def test_bay_plans_in_long_tons(cli, write, stowed):
    path = write(stowed([("0020002", "42G1", "25 LT")]))
    text = " ".join(cli("bays", path, "--units", "imperial", "--format", "plain").out.split())
    assert "Bay 02: 1 box, 25.0 LT" in text and "hold 25.0 limit 88.6" in text  # of 90 t
    assert "25.4" not in text and "tonnes" not in text


def test_a_fault_is_told_as_a_count_of_boxes(cli, write, stowed):
    text = " ".join(cli("bays", write(stowed([("0020004", "42G1", 20)])), "--format", "plain").out.split())
    assert "Not supported: 1 box (Stowage practice): at 0020004 (the cell under it is empty)" in text
