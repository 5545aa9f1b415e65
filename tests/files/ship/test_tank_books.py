"""Tank books' own layouts, for a box of 240 m2 and 10 m deep. Each is read as it is, and after an import."""

import pytest

from tests import barge

LEVELS = range(0, 1001, 100)  # cm


def table(headings, row, levels=LEVELS, gap=","):
    return "\n".join([headings, *(gap.join(map(str, (level, *row(level)))) for level in levels)])


def full(level):
    return round(2.4 * level)


BY_ULLAGE = table("ullage (cm),volume", lambda u: [2400 - full(u)])
TRIM = {"ullage": 1.5, "trim": 2.0}
LIST = {"sounding": 2.0, "trim": 1.0, "list": "0.5 P"}


def heeled(headings, *corrections):
    return table(f"Sounding (cm),0,1 A,{headings}", lambda s: [full(s), max(full(s) - 18, 0), *corrections])


def to_the_pipe(headings, gap=","):
    def row(level):
        return [full(level) if level <= 800 else "FULL", max(full(level) - 18, 0) if level <= 900 else "Full"]

    return table(headings, row, range(0, 1301, 100), gap)


BOOKS = {
    "cm under a title": (
        table("Ullage,Volume,Trim correction (cm),,\n(cm),(m3),1 A,2 A,3 A", lambda u: [2400 - full(u), 7.5, 15, 22.5]),
        TRIM,
        2004,
    ),
    "cm told by figures": (table("Ullage (cm),Volume,1 A (cm),2 A", lambda u: [2400 - full(u), 7.5, 15]), TRIM, 2004),
    "signed m3": (
        table("Ullage,Volume,Trim corr. (m3),,\ncm,m3,-1,0,2", lambda u: [2400 - full(u), 18, 0, -36]),
        TRIM,
        2004,
    ),
    "m3 beside trim 0": (table("Ullage (cm),0,1 A (m3),2 A (m3)", lambda u: [2400 - full(u), -18, -36]), TRIM, 2004),
    "corrected soundings": (
        table("Sounding (cm),0,1 A,2 A,Volume (m3)", lambda s: [s, max(s - 7.5, 0), max(s - 15, 0), full(s)]),
        {"sounding": 2.5, "trim": 2},
        564,
    ),
    "volumes beside volume": (
        table("Sounding (cm),Volume,1 A,2 A", lambda s: [full(s), max(full(s) - 18, 0), max(full(s) - 36, 0)]),
        {"sounding": 2.5, "trim": 2},
        564,
    ),
    "volumes under a title about corrections": (
        table("Volumes with trim correction (m3)\nSounding (cm),0,2 A", lambda s: [full(s), max(full(s) - 36, 0)]),
        {"sounding": 2.5, "trim": 2},
        564,
    ),
    "litres said once": (
        table("Sounding (cm),Volume (l),2 A", lambda s: [1000 * full(s), 1000 * max(full(s) - 36, 0)]),
        {"sounding": 2.5, "trim": 2},
        564,
    ),
    "to the ullage, beside a sounding": (
        table("Sounding (cm),Ullage (cm),Volume,Ullage trim correction 2 A (cm)", lambda s: [1000 - s, full(s), 15]),
        TRIM,
        2004,
    ),
    "H1P": (heeled("H1P (m3),H1S (m3)", 48, -48), LIST, 486),
    "HC1P": (heeled("HC1P (cm),HC1S", 20, -20), LIST, 486),
    "heels under a title": (
        table("Sounding,Volume,Heel correction (cm),,,\n(cm),(m3),-2,-1,1,2", lambda s: [full(s), 40, 20, -20, -40]),
        LIST | {"trim": 0},
        504,
    ),
    "volumes at a heel": (
        table("Sounding (cm),Volume,List 1 P (m3)", lambda s: [full(s), full(s) + 48]),
        LIST | {"trim": 0},
        504,
    ),
    "FULL": (to_the_pipe("sounding (cm),0,1 A"), {"sounding": 12.5, "trim": 0}, 2142),
    "FULL in text": (to_the_pipe("sounding(cm)  0  1.0", "  "), {"sounding": 12.5, "trim": 0.5}, 2142),
    "FULL by ullage": (
        table("ullage (cm),volume", lambda u: ["FULL" if u < 200 else 2400 - full(u)]),
        {"ullage": 0.5, "trim": 0},
        1920,
    ),
}


def condition(reading, **row):
    tank = {"id": "T", "group": "cargo", "density": 1, "lcg": 50, "vcg": 5, "inertia": 2000} | row
    return {
        "ship": barge.ship(tanks={"rows": [tank]}, rules=[]),
        "tanks": {"T": reading},
        "weights": barge.loaded_to(9),
    }


def tank_of(data):
    return next(item for item in data["items"] if item["id"] == "T")


@pytest.mark.parametrize("name", BOOKS)
def test_a_book_gives_its_volume_as_it_is_and_once_imported(calc, cli, write, tmp_path, name):
    text, reading, volume = BOOKS[name]
    run = cli("ship", "import", write(text, "T.csv"), "--as", "soundings", "-o", tmp_path / "out")
    assert (run.code, "not used" in run.out) == (0, False), run.out + run.err
    for file in ("T.csv", "out/soundings/T.csv"):
        data = calc(condition(reading, table=file))
        assert tank_of(data)["volume_m3"] == pytest.approx(volume)
        assert not [each for each in data["warnings"] if "T" in each.split()]
    assert cli("ship", "check", write(condition(reading, table="T.csv")["ship"])).code == 0


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Ullage (cm),Volume,1 A,2 A", lambda u: [2400 - full(u), 7.5, 15]), "trim_table or trim_volume_table"),
        (table("Ullage (cm),1 A,2 A", lambda u: [7.5, 15]), "trim_table"),
        (table("Ullage (cm),Volume,Trim corr. per m", lambda u: [2400 - full(u), 7.5]), "trim_table"),
        (heeled("H1P,H1S", 48, -48), "m3 or cm"),
        (table("Sounding (cm),Ullage (cm),Volume,H1P (cm)", lambda s: [1000 - s, full(s), 9]), "or the ullage?"),
        (table("sounding (cm),volume", lambda s: ["FULL" if s == 500 else full(s)]), "has figures beyond it"),
    ],
)
def test_what_cannot_be_told_is_refused(cli, write, tmp_path, text, words):
    data = condition(TRIM, table=write(text, "T.csv").name)
    run = cli("calc", write(data))
    assert (run.code, words in run.err) == (2, True), run.err
    assert cli("ship", "check", write(data["ship"])).code == 1
    assert cli("ship", "import", tmp_path / "T.csv", "-o", tmp_path / "out").code != 0


@pytest.mark.parametrize(
    ("column", "text"),
    [
        ("trim_table", "ullage (mm),1 F,0,1 A,2 A,8 A\n500,-75,0,75,150,600\n9500,-75,0,75,150,600"),
        ("trim_table", "Ullage,Trim correction (cm),\n(m),1 A,2 A\n0.5,7.5,15\n9.5,7.5,15"),
        ("trim_volume_table", "ullage (mm),-1,0,1,2\n500,18,0,-18,-36\n9500,18,0,-18,-36"),
    ],
)
def test_a_table_of_corrections_for_trim(calc, cli, write, column, text):
    files = {"table": write(BY_ULLAGE, "T.csv").name, column: write(text, "trim.csv").name}
    data = condition({"ullage": 1.5, "trim": 1.6}, **files)
    result = calc(data)
    assert tank_of(result)["volume_m3"] == pytest.approx(2011.2)
    assert not [each for each in result["warnings"] if "pipe" in each]
    assert ("1.620" in cli("calc", write(data)).out) == (column == "trim_table")
    assert any("only as far as" in each for each in calc(condition({"ullage": 1.5, "trim": -3}, **files))["warnings"])


@pytest.mark.parametrize("title", ["", "Tank: T\n"])
def test_an_import_gives_each_tank_its_separate_corrections(calc, cli, write, title):
    trims = "Trim correction (mm)\nullage (mm),1 F,0,1 A,2 A\n500,-75,0,75,150\n9500,-75,0,75,150"
    heels = "Heel correction (m3)\nullage (mm),1 P,1 S\n500,8,-8\n9500,8,-8"
    book = "\n\n".join([f"Tank: T\n{BY_ULLAGE}", title + trims, title + heels, f"Tank: U\n{BY_ULLAGE}"])
    write("id,group,density,lcg,vcg,inertia\nT,cargo,1,50,5,2000\nU,cargo,1,50,5,2000", "ship/tanks.csv")
    ship = write(barge.ship(tanks={"file": "tanks.csv"}, rules=[]), "ship/ship.yaml")
    run = cli("ship", "import", write(book, "book.csv"), "--ship", ship.parent)
    assert run.code == 0, run.out + run.err
    reading = {"ullage": 1.5, "trim": 1.6, "list": "0.5 P"}
    data = calc({"ship": "ship", "tanks": {"T": reading, "U": reading}, "weights": barge.loaded_to(9)})
    assert [item["volume_m3"] for item in data["items"][1:3]] == pytest.approx([2011.2 + 4, 2040])


def test_full_is_the_listed_capacity(calc, write):
    file = write(BOOKS["FULL"][0], "T.csv").name
    assert tank_of(calc(condition({"sounding": 12, "trim": 0}, table=file, capacity=2150)))["volume_m3"] == 2150


@pytest.mark.parametrize(
    ("text", "density"),
    [
        (table("Sounding (cm),Volume,Weight (t),FSM (t.m)", lambda s: [full(s), 0.9 * full(s), 1620]), 1),
        (table("Density: 0.90\nSounding (cm),Volume,FSM (t.m)", lambda s: [full(s), 1620]), 1),
        (table("Sounding (cm),Volume,FSM (t.m)", lambda s: [full(s), 1620]), 0.9),
    ],
)
def test_moments_in_tonne_metres_are_for_the_table_s_own_density(calc, write, text, density):
    data = condition({"percent": 50, "density": 0.8}, table=write(text, "T.csv").name, density=density)
    assert tank_of(calc(data))["fsm_tm"] == pytest.approx(0.8 * 1800)
