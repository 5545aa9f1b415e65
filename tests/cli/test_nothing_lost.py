"""What a write may replace, and what it must leave alone."""

import codecs
import csv
import io
import os
import stat
import zipfile
from pathlib import Path

import pytest

from loadcalc.files.gate import swapping
from loadcalc.files.writing import write_file
from loadcalc.model.errors import InputError
from tests import barge
from tests.contract.commands import FORMATS

BOX = """\
name: Box
particulars: {lbp: 100, breadth: 20, depth: 10}
lightship: {mass: 8000, lcg: 50, tcg: 0, vcg: 6}
rules: []
"""
HULL = """\
v 0 -10 0\nv 100 -10 0\nv 100 10 0\nv 0 10 0\nv 0 -10 10\nv 100 -10 10\nv 100 10 10\nv 0 10 10
f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8
"""
TABLES = ("ship", "tables", "hull", "-o", "tables", "--trim", 0, "--step")
HYDROSTATICS = "draft,displacement,lcb,lcf,km,tpc,mtc\n" + "".join(
    ",".join(f"{value:.4f}" for value in barge.hydrostatic_row(draft).values()) + "\n" for draft in barge.DRAFTS
)
TANKS = "id,name,capacity,lcg,tcg,vcg,inertia,density\nT1,Kühlwasser;=1+1,100,50,0,2,80,1.0\n"


@pytest.fixture(autouse=True)
def voyage(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(barge.ship(rules=[]), "barge/ship.yaml")
    for name in ("Departure", "Arrival"):
        write({"ship": "barge", "name": name, "weights": barge.loaded_to(8)}, f"{name.lower()}.yaml")
    write(BOX + "hull: {file: hull.obj}\n", "hull/ship.yaml")
    write(HULL, "hull/hull.obj")


def contents(folder="."):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def assert_refused(cli, *line, words="--force"):
    before = contents()
    ran = cli(*line)
    assert (ran.code, contents()) == (2, before)
    assert words in ran.err
    return ran.err


def ballast(source="departure.yaml", trim=0.2):
    return "ballast", source, "--trim", trim, "-o"


def test_a_slip_in_the_name_loses_nothing(cli, write):
    write(HYDROSTATICS, "hydrostatics.csv")
    assert_refused(cli, "calc", "departure.yaml", "-o", "hydrostatics.csv")
    assert_refused(cli, "schema", "ship", "-o", "barge/ship.yaml")
    assert_refused(cli, *ballast(), "arrival.yaml")
    assert_refused(cli, *ballast(), "hull/ship.yaml", words="describes a ship")
    assert_refused(cli, "ship", "import", write(TANKS, "page.csv"), "--as", "tanks", "-o", "hydrostatics.csv")


@pytest.mark.parametrize("target", ["departure.yaml", "barge/../barge/ship.yaml"])
def test_not_even_force_replaces_an_input(cli, target):
    assert_refused(cli, "calc", "departure.yaml", "--format", "json", "-o", target, "--force", words="is an input")


def test_an_input_is_known_without_the_command_naming_it(cli):
    assert_refused(cli, "new", "barge", "-o", "barge/ship.yaml", "--force", words="is an input")
    assert_refused(cli, *ballast(), "departure.yaml", "--force", words="is an input")


def test_a_report_replaces_any_report_and_an_empty_file(cli):
    Path("out").touch()
    lines = [("calc", "departure.yaml", "--format", each) for each in FORMATS]
    lines += [("check", "arrival.yaml", "--format", each) for each in ("table", "junit", "github", "csv")]
    for line in [*lines, lines[0]]:
        assert cli(*line, "-o", "out").code == 0, line
    assert not list(Path().glob("*.bak"))


@pytest.mark.parametrize(
    "old",
    [
        b"PASS\r\n\r\nloadcalc 0.1.0\r\nNo class approval; does not replace the approved booklet.\r\n",
        '{\n  "format": 1,\n  "version": "0.1.0"\n}\n'.encode("utf-16"),
        b"time_h,clock,step,at,status\n0,,1,start,pass\n",
    ],
)
def test_a_report_of_the_first_release_is_known(cli, old):
    Path("out").write_bytes(old)
    assert cli("calc", "departure.yaml", "-o", "out").code == 0


def test_a_report_that_was_signed_or_worked_on_is_kept(cli):
    for name in ("r.pdf", "r.xlsx", "r.txt"):
        cli("calc", "departure.yaml", "-o", name)
    for name, added in (("r.pdf", b"9 0 obj <</ByteRange [0 1]>> endobj\n%%EOF\n"), ("r.txt", b"Seen. Master\n")):
        Path(name).write_bytes(Path(name).read_bytes() + added)
    with zipfile.ZipFile("r.xlsx") as book:
        properties = book.read("docProps/core.xml")
    with zipfile.ZipFile("r.xlsx", "w") as book:
        book.writestr("docProps/core.xml", properties.replace(b"Z</dcterms:modified", b".5Z</dcterms:modified"))
    for name in ("r.pdf", "r.xlsx", "r.txt"):
        assert_refused(cli, "calc", "departure.yaml", "-o", name)


def test_a_write_protected_file(cli):
    line = ("calc", "departure.yaml", "-o", "signed.json")
    cli("calc", "arrival.yaml", "-o", "signed.json")
    Path("signed.json").chmod(0o444)
    assert "write-protected" in assert_refused(cli, *line)
    assert cli(*line, "--force").code == 0
    assert "Departure" in Path("signed.json").read_text()
    assert not Path("signed.json").stat().st_mode & stat.S_IWUSR
    assert not list(Path().glob(".loadcalc-*"))


def test_an_answer_replaces_an_earlier_answer_and_keeps_one_in_doubt(cli):
    for line in (ballast(), ballast(trim=0.1), ballast("arrival.yaml")):
        assert cli(*line, "answer.yaml").code == 0
    assert not list(Path().glob("*.bak"))
    edited = Path("answer.yaml").read_bytes() + b"# agreed with the master\n"
    Path("answer.yaml").write_bytes(edited)
    assert "kept as answer.yaml.1.bak" in cli(*ballast("arrival.yaml"), "answer.yaml").err
    assert Path("answer.yaml.1.bak").read_bytes() == edited


@pytest.mark.parametrize("name", ["ship.yaml", "cross-curves.csv"])
def test_ship_tables_keeps_an_edited_file(cli, name):
    assert cli(*TABLES, 2).code == 0
    path = Path("tables", name)
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))  # a checkout on Windows is no edit
    assert cli(*TABLES, 1).code == 0
    path.write_bytes(path.read_bytes() + b"# from the inclining test\n")
    assert f"{name}: this file was edited" in assert_refused(cli, *TABLES, 2)
    assert cli(*TABLES, 2, "--force").code == 0
    assert b"inclining" not in path.read_bytes()
    assert not list(Path().rglob("*.bak"))


def test_a_folder_with_no_record_is_kept_as_backups(cli):
    cli(*TABLES, 2)
    Path("tables/.loadcalc-written").unlink()
    old = Path("tables/hydrostatics.csv").read_bytes()
    assert cli(*TABLES, 1).code == 0
    assert Path("tables/hydrostatics.csv.1.bak").read_bytes() == old != Path("tables/hydrostatics.csv").read_bytes()


@pytest.mark.parametrize("trouble", [PermissionError(13, "Access is denied"), KeyboardInterrupt()])
def test_a_folder_is_written_whole_or_not_at_all(cli, monkeypatch, trouble):
    cli(*TABLES, 2)
    before, replace = contents(), Path.replace

    def unless_held(source, target):
        if "cross-curves.csv" in (source.name, target.name):
            raise trouble
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unless_held)
    ran = cli(*TABLES, 1)
    assert (ran.code, "Excel" in ran.err) == ((2, True) if isinstance(trouble, OSError) else (130, False))
    assert cli(*TABLES, 1, "-o", "new/folder").code != 0
    assert contents() == before
    assert not Path("new").exists()


def test_an_answer_is_written_though_the_record_is_held(cli):
    Path(".loadcalc-written").mkdir()
    ran = cli(*ballast(), "answer.yaml")
    assert (ran.code, "Departure" in Path("answer.yaml").read_text()) == (0, True)


def test_a_drive_that_numbers_no_files(cli, monkeypatch):
    cli("calc", "departure.yaml", "-o", "r.json")
    real = Path.stat
    monkeypatch.setattr(Path, "stat", lambda *a, **k: os.stat_result((real(*a, **k)[0], 0, 0, *real(*a, **k)[3:])))
    assert cli("calc", "departure.yaml", "-o", "r.json").code == 0
    assert_refused(cli, "calc", "departure.yaml", "--format", "json", "-o", "departure.yaml", words="is an input")


@pytest.mark.parametrize("name", ["nul.json", "Con.pdf", "com1 .txt", "aux/r.pdf", "at 12:30.pdf", "why?.pdf"])
def test_names_that_windows_would_lose(name, monkeypatch):
    monkeypatch.setattr(swapping, "_ON_WINDOWS", True)
    with pytest.raises(InputError, match="Windows"):
        write_file(Path(name), "text")


def test_the_null_device_takes_a_report(cli):
    assert cli("calc", "departure.yaml", "-o", os.devnull).code == 0


@pytest.mark.parametrize("blank", ["tanks:", "tanks: ~  # to come", "Tanks: {}", "tanks:\n  file:"])
def test_an_import_fills_in_a_blank_key(cli, write, blank):
    write(HYDROSTATICS, "box/hydrostatics.csv")
    write(f"{BOX}{blank}\nhydrostatics: {{file: hydrostatics.csv}}\n", "box/ship.yaml")
    assert cli("ship", "import", write(TANKS, "page.csv"), "--as", "tanks", "--ship", "box").code == 0
    ran = cli("calc", write({"ship": "box", "tanks": {"T1": "full"}}), "--format", "json")
    assert (ran.code, "Kühlwasser;=1+1" in ran.out) == (0, True), ran.err
    assert Path("box/tanks.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert ";=" not in Path("box/tanks.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("kind", "table", "blank"),
    [
        ("hydrostatics", HYDROSTATICS.replace("\n1.0000,", "\n,"), "draft"),
        ("cross-curves", "displacement,10,20,30\n,1,2,3\n2000,1,2,3\n3000,1,2,3\n", "displacement"),
        ("soundings", "sounding,volume\n,0\n1,10\n2,20\n3,30\n", "sounding"),
        ("bonjean", "draft,0,50,100\n,0,0,0\n1,20,20,20\n2,40,40,40\n", "draft"),
    ],
    ids=lambda value: value[:12],
)
def test_an_import_with_a_row_that_cannot_be_entered_exits_1(cli, write, kind, table, blank):
    ran = cli("ship", "import", write(table, "page.csv"), "--as", kind, "-o", "clean.csv")
    assert ran.code == 1
    assert f"page.csv:2: this row has no {blank}" in ran.out


def test_a_csv_file_is_marked_for_excel_and_has_no_formula(cli, write):
    weights = [{**barge.loaded_to(8)[0], "name": 'Kühl;=1+1;"+2;\t@x; -3;y'}]
    path = write({"ship": "barge", "weights": weights})
    printed = cli("calc", path, "--format", "csv").out
    cli("calc", path, "-o", "r.csv")
    assert Path("r.csv").read_bytes() == codecs.BOM_UTF8 + printed.encode()
    for separator in ",;\t":
        cells = [cell.strip() for row in csv.reader(io.StringIO(printed), delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.startswith(("=", "+", "@", "-3"))]
    cli("calc", "departure.yaml", "-o", "r.csv")
    assert Path("r.csv").read_bytes().startswith(b"section,")


def test_a_blank_condition_holds_no_command_for_a_ci_runner(cli, write):
    write(
        barge.ship(tanks={"rows": [{"id": "T", "name": "##[error]x", "capacity": 1, "lcg": 1, "vcg": 1}]}),
        "b/ship.yaml",
    )
    assert "## [error]x" in cli("new", "b").out


def test_annotations_are_placed_from_the_workspace(cli, write, tmp_path, monkeypatch):
    write("ship: ../barge\ntanks: {NONE: full}\n", "fleet/bad.yaml")
    monkeypatch.chdir("fleet")
    for workspace, shown in ((tmp_path, "fleet/bad.yaml"), (tmp_path / "barge", "bad.yaml")):
        monkeypatch.setenv("GITHUB_WORKSPACE", str(workspace))
        assert f"::error file={shown},line=2," in cli("check", "bad.yaml", "--format", "github").out
