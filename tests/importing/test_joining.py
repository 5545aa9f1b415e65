import json

import pytest

from loadcalc.files.tables.grids import GridRow
from loadcalc.importing import finding
from loadcalc.importing.formats.sources import Page
from loadcalc.model.errors import InputError

LCB_AT_FIVE = {-1: 51.558, 0: 50.161, 1: 48.749, 2: 47.326}


def lcbs(booklet):
    return {e.cells["trim"]: e.number("lcb") for e in booklet.imported[0].table.entries if e.number("draft") == 5}


@pytest.mark.parametrize(
    ("names", "trims"),
    [
        (["-1.0", "0.0", "1.0", "2.0"], ["-1.00", "0.00", "1.00", "2.00"]),
        (["Trim 1 m by head", "Even keel", "Trim by stern 1 m", "2 A"], None),
        (
            ["Дифферент 1 м на нос", "Aguas iguales", "尾倾 1 m", "Trimm 2 m achterlich"],
            ["1.00 F", "0.00", "1.00 A", "2.00 A"],
        ),
        (
            ["Trim 1 m by head", "Even keel", "Trim by stern 1 m", "Trim 2 m by stern"],
            ["1.00 F", "0.00", "1.00 A", "2.00 A"],
        ),
    ],
)
def test_a_sheet_for_each_trim(found, workbook, coaster, names, trims):
    path = workbook({name: coaster(trim) for name, trim in zip(names, LCB_AT_FIVE, strict=True)})
    if trims is None:  # one name gives no trim, so two sheets claim the even keel
        with pytest.raises(InputError, match="could each be"):
            found(path)
    else:
        assert lcbs(found(path)) == dict(zip(trims, LCB_AT_FIVE.values(), strict=True))


def test_a_file_for_each_trim(found, write, coaster):
    paths = [write("\n".join(",".join(map(str, row)) for row in coaster(trim)), f"trim_{trim}.csv") for trim in (-1, 0)]
    assert lcbs(found(*paths)) == {"-1.00": 51.558, "0.00": 50.161}


def test_levers_with_a_sheet_for_each_trim(found, row, workbook, levers):
    trimmed = [levers[0], *([each[0], *(kn + 0.01 for kn in each[1:])] for each in levers[1:])]
    assert row(found(workbook({"0.0": levers, "-1.0": trimmed}, "kn.xlsx")), trim=-1, draft=5)[30] == 5.036


@pytest.mark.parametrize("names", [("2019", "2024"), ("1", "2")])
def test_names_that_cannot_be_trims_are_queried(found, row, workbook, coaster, names):
    path = workbook({names[0]: coaster(0), names[1]: coaster(1)})
    with pytest.raises(InputError, match=r"could each be the hydrostatics table; choose one with --sheet"):
        found(path)
    assert row(found(path, ask=lambda question, answers: 1), draft=5)["lcb"] == 48.749


def test_pages_of_one_table_are_joined_and_a_fault_names_its_own_page(found, workbook, coaster):
    headings, *rows = coaster()
    rows[12][5] = "7.S8"
    account = found(workbook({"1": [headings, *rows[:10]], "2": [headings, *rows[10:]]})).imported[0].account
    assert 'book.xlsx [2]:4: km "7.S8"' in str(account.located(account.unread[0]))


def test_a_deadweight_scale_does_not_rival_the_hydrostatics(found, workbook, coaster):
    scale = [["Draft", "Displacement", "DWT"], *([*each[:2], each[1] - 2000] for each in coaster()[1::4])]
    booklet = found(workbook({"Scale": scale, "Table": coaster()}))
    assert ("km" in booklet.imported[0].table.keys, booklet.left[0].source[-7:]) == (True, "[Scale]")


def test_pages_that_run_on(found, coaster, tmp_path, monkeypatch):
    def page(number, rows):
        rows = [["Coaster: stability booklet"], *rows, [f"Page {number}"]]
        return Page(
            "a.pdf", f"page {number}", [GridRow(at, list(map(str, row))) for at, row in enumerate(rows, 1)], True
        )

    level, trimmed = coaster(0), coaster(1)
    pages = [page(1, [["Even keel"], *level[:9]]), page(2, [*level[9:], ["Trim 1 m by stern"]]), page(3, trimmed)]
    monkeypatch.setattr(finding, "pages_of", lambda path, wanted: pages)
    booklet = found(tmp_path / "a.pdf")
    assert lcbs(booklet) == {"0.00": 50.161, "1.00 A": 48.749}
    assert booklet.imported[0].account.sources(booklet.imported[0].table) == [f"a.pdf [page {n}]" for n in (1, 2, 3)]


@pytest.mark.parametrize("shape", ["records", "columns", "rows", "by draft"])
@pytest.mark.parametrize("options", [{}, {"kind": "hydrostatics"}, {"columns": "KMt=km"}])
def test_json_at_any_depth(found, row, write, coaster, shape, options):
    rows = coaster()[1:]
    headings = ["T", "displ", "LCB", "LCF", "KB", "KMt", "TPC", "MCT"]
    table = {
        "records": [dict(zip(headings, each, strict=True)) for each in rows],
        "columns": dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True)),
        "rows": {"columns": headings, "rows": rows},
        "by draft": {str(each[0]): dict(zip(headings[1:], each[1:], strict=True)) for each in rows},
    }[shape]
    tree = {"name": "Coaster", "tables": {"hydro": table}, "crew": [{"rank": "Master", "cabin": 1}]}
    booklet = found(write(json.dumps(tree), "vessel.json"), **options)
    assert (row(booklet, draft=5)["km"], row(booklet, draft=5)["displacement"]) == (7.584, 6909)
    assert [each.source[-6:] for each in booklet.left] == ["[crew]"]


def test_json_tanks_that_each_hold_a_table(found, write):
    tanks = [
        {
            "id": name,
            "capacity": 2 * area,
            "contents": "ballast",
            "table": [{"sounding": h, "volume": h * area} for h in (0, 1, 2)],
        }
        for name, area in (("WB1", 60), ("WB2", 96))
    ]
    listed, sounded = found(write(json.dumps({"tanks": tanks}), "a.json")).imported
    assert (
        [entry.cells["id"] for entry in listed.table.entries] == [tank.id for tank in sounded.sounded] == ["WB1", "WB2"]
    )


@pytest.mark.parametrize(("text", "cause"), [('[{"T": 1,}]', "JSON is damaged"), ('[{"T": 1, "T": 2}]', "given twice")])
def test_damaged_json(found, text, cause):
    with pytest.raises(InputError, match=cause):
        found(text)


@pytest.mark.parametrize("gaps", [{}, {"WB1": [1], "WB2": [1, 1, 4]}])
def test_columns_hold_for_every_sheet_and_pass_over_empty_ones(found, workbook, gaps):
    sheets = {}
    for name, area in (("WB1", 60), ("WB2", 96)):
        sheets[name] = [["Lvl", "Cont", "Xg"]] * bool(gaps) + [[h, h * area, 70] for h in (0, 1, 2)]
        for cells in sheets[name]:
            for at in gaps.get(name, ()):
                cells.insert(at, "")
    tanks = found(workbook(sheets), columns="sounding,volume,lcg").imported[0].sounded
    assert {tank.id: tank.listing()["capacity"] for tank in tanks} == {"WB1": "120", "WB2": "192"}


def test_limits_for_sea_and_harbour_by_frame(found, workbook):
    def limits(moment):
        headings = ["Fr", "Bending moment min [kN.m]", "Bending moment max [kN.m]", "SF min (t)", "SF max (t)"]
        return [headings, *([frame, -9806.65 * moment, 19613.3 * moment, -500, 500] for frame in (10, 25))]

    frames = [["Fr", "L [mm]"], [0, 0], [10, 6000], ["A", 6500], [20, 13000], [30, 20000]]
    table = found(workbook({"LimSea": limits(1), "LimHarbor": limits(2), "Frames": frames})).imported[1].table
    read = {key: table.entries[1].number(key) for key in table.keys}
    assert read == {
        **{"frame": 25, "x": 16.5, "shear_sea": 500, "sag_sea": -1000, "hog_sea": 2000},
        **{"shear_harbour": 500, "sag_harbour": -2000, "hog_harbour": 4000},
    }
    with pytest.raises(InputError, match="import this with a table of each frame"):
        found(workbook({"Sea": limits(1)}))
