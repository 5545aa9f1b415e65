import pytest
from pytest import approx

from loadcalc.files.containers.read import load_stow

COUNTS = ("count", "teu", "mass_t", "empty", "reefers", "dangerous", "out_of_gauge", "vgm")
BOX = "LOC+147+0020002::5'MEA+WT++KGM:20000'EQD+CN++42G1+++5'"


def message(body):
    return f"UNH+1+BAPLIE:D:95B:UN:SMDG22'{body}UNT+{body.count(chr(39)) + 2}+1'"


@pytest.mark.parametrize(
    ("name", "totals"),
    [
        ("baplie-1.5", [3, 5, 46.5, 1, 1, 0, 1, 0]),
        ("baplie-2.2", [5, 10, 80.0, 2, 0, 1, 0, 2]),
        ("baplie-3.1", [5, 8, 83.2, 2, 0, 1, 1, 2]),
        *((name, [3, 6, 40.5, 0, 0, 0, 0, 0]) for name in ("release", "wrapped", "second-una")),
    ],
)
def test_each_version_and_syntax_is_read_and_written_back(bays, calc, cli, stowed, cases, tmp_path, name, totals):
    path, copy = cases / f"{name}.edi", tmp_path / "copy.edi"
    data = bays(path, "--strict")
    assert (data["code"], data["lcg_m"]) == (0, None)
    assert [data[key] for key in COUNTS] == approx(totals, abs=5e-4)
    assert calc(stowed(path.name))["code"] == 0
    assert cli("bays", path, "-o", copy).code == 0
    old, new = load_stow(path, None), load_stow(copy, None)
    assert (new.units, new.call, new.warnings) == (old.units, old.call, ())


def test_details_of_each_version(bays, cases, feeder):
    old = bays(cases / "baplie-1.5.edi", "--ship", feeder)
    assert [(port["port"], port["mass_t"]) for port in old["ports"]] == [("GBFXT", 42), ("IEDUB", 4.5)]
    assert (old["units"][1]["id"], old["units"][1]["vcg_m"]) == ("TSTU0000020", approx(11 + 2.896 + 1.448))
    units = {name: load_stow(cases / f"baplie-{name}.edi", None).units for name in ("1.5", "2.2", "3.1")}
    assert (units["1.5"][0].temperature, units["1.5"][2].excess.height) == (-20, 0.46)
    assert (units["2.2"][0].dangerous, len(units["2.2"][4].attached)) == ((("3", "1993"), ("8", "1760")), 2)
    assert [unit.mass for unit in units["3.1"]] == [26, 5, 5.2, 5, 30, 12]
    assert bays(cases / "baplie-3.1.edi")["breakbulk_t"] == 30


@pytest.mark.parametrize(
    ("name", "words"),
    [("cut-short", "no UNT"), ("lost-box", "counts 25 segments, but the message has 19"), ("two-plans", "second")],
)
def test_a_damaged_file_is_refused(cli, cases, name, words):
    run = cli("bays", cases / f"{name}.edi")
    assert (run.code, run.out) == (2, "") and words in run.err and f"{name}.edi:" in run.err


def test_a_box_with_no_mass_fails(bays, cases):
    data = bays(cases / "no-mass.edi")
    assert (data["code"], data["count"], data["mass_t"], data["faults"][0]["position"]) == (1, 3, 28, "0020004")


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: f"From: planner\nSubject: the ship's plan\n\n{text}\nRegards".encode(),
        lambda text: "\n".join(text.replace("\n", "")).replace("U\nN\nB\n+", "UNB+").encode(),
        lambda text: "".join(line.ljust(80) + "\n" for line in text.splitlines()).encode(),
        lambda text: text.replace("'", "").encode(),
        lambda text: text.translate(str.maketrans(":+'", "\x1f\x1d\x1c")).encode(),
        lambda text: f"UNA:+.?'\n{text}".encode(),
    ],
)
def test_a_file_as_it_is_passed_on(cases, tmp_path, saved):
    clean, path = cases / "baplie-2.2.edi", tmp_path / "plan.txt"
    path.write_bytes(saved(clean.read_text()))
    assert load_stow(path, None).units == load_stow(clean, None).units


@pytest.mark.parametrize(
    ("body", "masses"),
    [
        ("MEA+WT++TNE:4,5'EQD+CN++42P3'EQA+CN+A'MEA+WT++KGM:5000'EQD+CN++42P3'", [4.5, 5]),
        ("EQD+CN++42G1'MEA+AAE+G+KGM:9000'DGS+IMD+3+1263'MEA+AAE+G+KGM:100'", [9]),
        ("MEA+VGM++KGM:0'MEA+WT+T+KGM:3900'MEA+WT++KGM:7000'EQD+CN++42G1'", [7]),
        ("GID+1'MEA+WT++KGM:30000'", [30]),
        ("MEA+WT++KGM:0'", []),
    ],
)
def test_which_mass_belongs_to_which_unit(write, body, masses):
    units = load_stow(write(message(f"LOC+147+0020002::5'{body}"), "plan.edi"), None).units
    assert [unit.mass for unit in units] == masses


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0020002", "002A002", "position"),
        ("20000", "2O000", "not a number"),
        ("20000", "-20000", "not possible"),
        ("KGM", "STN", "unit"),
        ("KGM:", "", "not in its place"),
        ("LOC+147", "EQD+CN'LOC+147", "before any cell"),
    ],
)
def test_what_cannot_be_read_names_its_segment(cli, write, old, new, words):
    run = cli("bays", write(message(BOX.replace(old, new)), "plan.edi"))
    assert run.code == 2 and "plan.edi:1: segment" in run.err and words in run.err


def test_each_kind_of_doubt_is_one_warning(bays, write):
    box = BOX.replace("CN++42G1", "CN+CSQU3054384+40HC").replace("EQD", "DIM+7+CMT::30'EQD")
    data = bays(write(message(box.replace("20000", "20") * 9), "plan.edi"))
    assert (data["code"], data["teu"]) == (0, 18)
    kinds = ("size code", "check digit", "as light as", "twice", "over width")
    assert all(words in warning for words, warning in zip(kinds, data["warnings"], strict=True))


@pytest.mark.parametrize(
    ("name", "totals", "warnings"),
    [
        ("oocl-beijing", [2799, 4874, 40609.010, 301, 51, 73, 2, 0], 1),
        ("oocl-beijing-three-boxes", [3, 6, 33.816, 2, 0, 0, 0, 0], 0),
        ("x-press-euphrates", [609, 904, 12438.340, 11, 57, 16, 6, 598], 3),
        ("one-box-d04b", [1, 1, 23, 0, 0, 0, 0, 0], 2),
    ],
)
def test_public_files_agree_with_an_independent_reader(bays, cli, shared_data, tmp_path, name, totals, warnings):
    path = shared_data / "public/containers" / f"{name}.edi"
    data = bays(path)
    assert ([data[key] for key in COUNTS], len(data["warnings"])) == (approx(totals, abs=5e-4), warnings)
    cli("bays", path, "-o", tmp_path / "copy.edi")
    assert load_stow(tmp_path / "copy.edi", None).units == load_stow(path, None).units


def test_public_files_that_are_wrong(cli, bays, write, shared_data):
    folder = shared_data / "public/containers"
    assert cli("bays", folder / "out-of-order.txt").code == 2
    assert "generated-1.5.edi:80986: " in cli("bays", folder / "generated-1.5.edi").err
    data = bays(write((folder / "generated-1.5.edi").read_text("latin-1").replace("0391$$$", "0391102"), "mended.edi"))
    assert (data["count"], data["mass_t"], len(data["faults"])) == (9995, approx(271473.103, abs=5e-4), 42)


PIECE = "LOC+147+0020082::5'GID+1'MEA+WT++KGM:{}'DIM+1+CMT:800:240:{}'EQD+BB+X1'"


@pytest.mark.parametrize("text", [message(BOX) + BOX, BOX + "UNT+9+1'" + message(BOX)])
def test_a_box_outside_the_message_is_refused(cli, tmp_path, text):
    (path := tmp_path / "stow.edi").write_text(text)
    run = cli("bays", path)
    assert run.code == 2 and "outside the message" in run.err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (message("LOC+5+NLRTM'"), "no boxes"),
        (message(BOX) + "UNZ+2+1'", "lost or cut short"),
        (message(BOX) + "UNH+2+BAP", "lost or cut short"),
        (message(BOX + "CNT+8:2'"), "CNT counts more units than are given at 0020002"),
        (message(BOX.replace("20000", "80000")), "as heavy as 80 t at 0020002"),
        (message(BOX.replace("EQD", "MEA+VGM++KGM:2000'EQD")), "under half of the gross weight at 0020002"),
        (message(BOX.replace("42G1", "45HC")), '"45HC" at 0020002'),
        (message(PIECE.format(0, 200)), "breakbulk has no mass at 0020082"),
        (message(PIECE.format(30000, 600)), "higher than its cell: 6 m at 0020082"),
        (message(PIECE.format(30000, 200) + PIECE.format(0, 200).replace("0020082", "0020182")), None),
        (message(BOX.replace("WT+", "AAE+AAB") + "EQA+CN+A'CNT+8:2'") + f"UNH+2+MOVINS'{BOX}UNT+5+2'UNZ+2+1'", None),
        (message(BOX + "CNT+8:1'UNS+S'CNT+8:99'"), None),
        ("position,size_type,mass,VGM\n020002,42G1,10,28", '"VGM" is not read; put its figures under mass'),
        ("position,size_type,mass,Reefer\n020002,42R1,10,-18", "under temperature"),
        ("position,size_type,mass,OH\n020002,42U1,10,50", "under over_height"),
        ("position,size_type,mass,operator,reefer,temperature\n020002,42R1,10,ABC,Y,-18", None),
    ],
)
def test_a_stow_that_may_lack_something_says_so(tmp_path, text, words):
    (path := tmp_path / "stow.txt").write_text(text)
    warnings = load_stow(path, None).warnings
    assert [words in each for each in warnings] == [True] if words else not warnings


@pytest.mark.parametrize(
    ("heading", "cell", "celsius"),
    [("temperature (F)", "-4", -20), ("Temp °F", "32", 0), ("temperature", "41 F", 5), ("temperature", "-4", -4)],
)
def test_a_table_in_fahrenheit(tmp_path, heading, cell, celsius):
    (path := tmp_path / "boxes.csv").write_text(f"position,size_type,mass,{heading}\n60082,42R1,9,{cell}", "utf-8")
    assert load_stow(path, None).units[0].temperature == celsius
