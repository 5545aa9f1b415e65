import json
import re

import pytest

from loadcalc import load_ship
from tests import barge

SOUNDINGS = "Tank: DB 1P\nsounding volume tcg\n0 0 5\n1 50 5\nTank: DB 1S\nsounding volume tcg\n0 0 -5\n1 50 -5\n"


def hydrostatics():
    rows = [barge.hydrostatic_row(step / 4) for step in range(12, 48)]
    return "T;DISP;LCB;LCF;KMT;TPC;MCT\n" + "".join(
        ";".join(f"{value:.2f}" for value in row.values()).replace(".", ",") + "\n" for row in rows
    )


@pytest.fixture
def ship(cli, tmp_path):
    """A skeleton with its blanks filled in, and its hydrostatics imported."""
    folder = tmp_path / "barge"
    assert cli("ship", "new", folder).code == 0
    text = (folder / "ship.yaml").read_text(encoding="utf-8")
    for key, value in {"lbp": 100, "breadth": 20, "depth": 20, **barge.LIGHTSHIP}.items():
        text = re.sub(rf"(?m)^  {key}:", f"  {key}: {value}", text)
    (folder / "ship.yaml").write_text(text, encoding="utf-8")
    (tmp_path / "page.csv").write_text(hydrostatics(), encoding="utf-8")
    assert cli("ship", "import", tmp_path / "page.csv", "--as", "hydrostatics", "--ship", folder).code == 0
    return folder


def test_from_a_skeleton_to_a_floating_ship(cli, write, ship):
    levers = "".join(f"{d} {' '.join(f'{barge.wall_sided_kn(d, h):.3f}' for h in barge.HEELS)}\n" for d in barge.DRAFTS)
    page = write(f"KN values\nDraft {' '.join(map(str, barge.HEELS))}\n{levers}", "levers.txt")
    assert "added to ship.yaml" in cli("ship", "import", page, "--as", "cross-curves", "--ship", ship).out
    weight = {"name": "Cargo", "mass": 16400, "lcg": 50, "vcg": 6}
    result = json.loads(cli("calc", write({"ship": str(ship), "weights": [weight]}), "--format", "json").out)
    assert result["floating"]["draft_mid_m"] == pytest.approx(10)
    assert result["stability"]["gm_m"] == pytest.approx(barge.km(10) - 6, abs=0.005)


def test_a_skeleton_names_its_blanks_and_is_never_overwritten(cli, tmp_path):
    cli("ship", "new", tmp_path / "a")
    assert "lbp has no value" in cli("new", tmp_path / "a").err
    assert json.loads((tmp_path / "a" / "ship.schema.json").read_text(encoding="utf-8"))["type"] == "object"
    again = cli("ship", "new", tmp_path / "a")
    assert (again.code, "a ship here already" in again.err) == (2, True)


def test_every_key_that_the_skeleton_offers_exists(ship):
    offered = re.findall(r"(?m)^ *# (\w+):", (ship / "ship.yaml").read_text(encoding="utf-8"))
    schema = (ship / "ship.schema.json").read_text(encoding="utf-8")
    assert len(offered) > 10
    assert [key for key in offered if f'"{key}":' not in schema] == []


def test_without_a_destination_the_table_is_printed(cli, write):
    run = cli("ship", "import", write("T (cm);DISP;WSA\n200;4100;1\n", "a.csv"), "--as", "Hydrostatics")
    assert (run.code, run.out) == (0, "draft,displacement\n2.00,4100\n")
    assert re.search(r"T \(cm\) +draft, m \(multiplied by 0.01\)", run.err)
    assert re.search("WSA +not used", run.err)


def test_nothing_is_repaired_unless_asked_and_then_it_is_listed(cli, write, ship):
    scan = write(hydrostatics().replace("12300,00", "12800,00").replace("16400,00", "1/400,00"), "scan.csv")
    clean = (ship / "hydrostatics.csv").read_text(encoding="utf-8")
    run = cli("ship", "import", scan, "--as", "hydrostatics", "--ship", ship)
    assert (run.code, 'scan.csv:22: displacement "1/400,00"' in run.out) == (1, True)
    assert "12800.00" in (ship / "hydrostatics.csv").read_text(encoding="utf-8")
    run = cli("ship", "import", scan, "--as", "hydrostatics", "--ship", ship, "--repair")
    assert (run.code, re.findall(r"scan.csv:(\d+): displacement: .* changed", run.out)) == (0, ["14", "22"])
    assert (ship / "hydrostatics.csv").read_text(encoding="utf-8") == clean
    assert (ship / "hydrostatics.csv.1.bak").read_text(encoding="utf-8") == clean
    assert (ship / "hydrostatics.csv.2.bak").exists()


def test_soundings_join_the_list_of_tanks_and_leave_its_figures(cli, write, ship):
    (ship / "tanks.csv").write_text("id,capacity,lcg,tcg,vcg,frames\ndb1p,50.1,40,-5,0.5,3-9\n", encoding="utf-8")
    assert cli("ship", "import", write(SOUNDINGS, "a.txt"), "--as", "soundings", "--ship", ship).code == 0
    assert (ship / "tanks.csv").read_text(encoding="utf-8").splitlines() == [
        "id,capacity,lcg,tcg,vcg,frames,table",
        "db1p,50.1,40,-5,0.5,3-9,soundings/db1p.csv",
        "DB 1S,50,,5,,,soundings/DB-1S.csv",
    ]
    assert list(load_ship(ship).tanks) == ["db1p", "DB 1S"]


def test_a_list_that_is_not_plain_is_left_alone(cli, write, ship):
    (ship / "tanks.csv").write_text("id;capacity\nA;1,5\n", encoding="utf-8")
    assert "copy to it" in cli("ship", "import", write(SOUNDINGS, "a.txt"), "--as", "soundings", "-o", ship).out
    assert (ship / "tanks.csv").read_text(encoding="utf-8") == "id;capacity\nA;1,5\n"


def test_one_table_takes_its_id_from_the_option_and_a_later_list_finds_it(cli, write, ship):
    cli(
        "ship", "import", write("ullage,volume\n1,0\n0,9\n", "a.csv"), "--as", "soundings", "--ship", ship, "--id", "FW"
    )
    cli("ship", "import", write("id,capacity\nFW,9\n", "b.csv"), "--as", "tanks", "--ship", ship)
    assert "soundings/FW.csv" in (ship / "tanks.csv").read_text(encoding="utf-8")


def test_an_id_cannot_lead_out_of_the_folder(cli, write, tmp_path):
    page = write(SOUNDINGS.replace("DB 1P", "../../up").replace("DB 1S", "..\\UP"), "a.txt")
    cli("ship", "import", page, "--as", "soundings", "-o", tmp_path / "out")
    assert sorted(path.name for path in (tmp_path / "out" / "soundings").iterdir()) == ["UP-2.csv", "up.csv"]


def test_levers_of_no_stated_kind_are_not_assumed_to_be_kn(cli, write, ship):
    run = cli("ship", "import", write("draft,10,20\n1,1,2\n", "a.csv"), "--as", "cross-curves", "--ship", ship)
    assert "may be KN" in run.out
    assert load_ship(ship).cross_curves is None


def test_refusals(cli, write, ship, tmp_path):
    table, page = ship / "hydrostatics.csv", write(SOUNDINGS, "a.txt")
    for arguments, cause in (
        ((table, "--as", "hydrostatics", "--ship", ship), "not overwritten"),
        ((table, "--as", "hydrostatics", "-o", table), "not overwritten"),
        ((table, "--as", "hydrostatics", "-o", tmp_path / "a.xlsx"), "is CSV"),
        ((table, "--as", "hydrostatic"), "did you mean hydrostatics"),
        ((table, "--as", "hydrostatics", "--ship", tmp_path / "none"), "loadcalc ship new"),
        ((table, "--as", "bonjean"), "a column for each x"),
        ((page, "--as", "soundings", "--ship", ship, "-o", ship), "give one of them"),
        ((page, "--as", "soundings"), "has 2 tanks"),
        ((page, "--as", "soundings", "--id", "A"), "one sounding table"),
    ):
        run = cli("ship", "import", *arguments)
        assert (run.code, cause in run.err) == (2, True), run.err
