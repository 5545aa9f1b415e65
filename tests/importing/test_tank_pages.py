"""Lists and sounding tables of box tanks, whose volumes are made up to be told apart."""

import pytest

from loadcalc.model.errors import InputError

TRIMS = {"Trim 1 m by head": 3, "Even keel": 0, "Trim 1 m by stern": -2}


def page(area, more):
    rows = ([level, area * level + more + 5, 20 + more, level / 2] for level in range(4))
    return [["Sounding", "Volume", "LCG", "VCG"], *rows]


def volumes(tank):
    names = tank.table.as_csv().splitlines()[0].split(",")
    return dict(zip(names, map(tank.table.entries[2].number, tank.table.keys), strict=True))


def right(area):
    return {"sounding": 2, "1 F": 2 * area + 8, "0": 2 * area + 5, "1 A": 2 * area + 3, "lcg": 20, "vcg": 1}


@pytest.mark.parametrize("order", ["by tank", "by trim", "a sheet for each trim"])
def test_a_page_for_each_trim(found, workbook, order):
    areas = {"DB1": 50, "DB2": 70}
    pairs = [(tank, title) for title in TRIMS for tank in areas]
    pairs = sorted(pairs, key=lambda pair: pair[0]) if order == "by tank" else pairs
    source = [row for tank, title in pairs for row in [[f"Tank: {tank}"], [title], *page(areas[tank], TRIMS[title])]]
    if order == "a sheet for each trim":
        source = workbook(
            {t: [row for tank in areas for row in [[f"Tank: {tank}"], *page(areas[tank], TRIMS[t])]] for t in TRIMS}
        )
    (imported,) = found(source).imported
    assert not imported.account.unread
    assert {tank.id: volumes(tank) for tank in imported.sounded} == {tank: right(areas[tank]) for tank in areas}


def test_one_tank_that_only_its_file_names(found, workbook):
    (tank,) = found(workbook({title: page(50, more) for title, more in TRIMS.items()}, "FPT.xlsx")).imported[0].sounded
    assert (tank.id, volumes(tank)) == ("FPT", right(50))


def test_one_trim_alone_is_not_taken_for_an_even_keel(found):
    with pytest.raises(InputError, match="these volumes are for a trim"):
        found([["Trim 1 m by stern"], *page(50, 0)])


@pytest.mark.parametrize("heading", ["about -1", "ca. 1 m", "-1 approx"])
def test_a_trim_with_other_words_is_queried(found, heading):
    with pytest.raises(InputError, match=heading):
        found([["Sounding", heading, 0, 1], *([level, *(50 * level + e for e in (3, 2, 1))] for level in range(4))])


@pytest.mark.parametrize(("row", "cause"), [(["", "Aft", 90, 3], "no id"), (["B", "Aft", "", 3], "B has no capacity")])
def test_a_blank_in_a_list(found, row, cause):
    (imported,) = found([["id", "name", "capacity", "lcg"], ["A", "Fore", 100, 95], row]).imported
    assert [(cause in each.message, each.line) for each in imported.account.unread] == [(True, 3)]


def test_a_sounding_table_stands_for_a_blank_capacity(found):
    listed = [["id", "name", "capacity", "lcg"], ["A", "Fore", 100, 95], ["B", "Aft", "", 20]]
    assert not any(each.account.unread for each in found(listed, [["Tank: B"], *page(50, 0)]).imported)


def test_frames_by_spacing_and_limits_by_sign(cli, write, tmp_path):
    ship = write("name: Model\nparticulars: {lbp: 100, breadth: 18, depth: 10}\n", "ship.yaml")
    frames = write("From frame,To frame,Frame spacing (mm)\n0,10,600\n10,120,800\n", "spacing.txt")
    limits = "Frame,SF max sea,SF min sea,hog sea,sag sea\n10,900,-800,5000,4000\n50,950,-700,6000,5000\n"
    assert cli("ship", "import", frames, write(limits, "limits.txt"), "--ship", tmp_path).code == 0
    assert "frames: {file: frames.csv}" in ship.read_text()
    header, _, last = (tmp_path / "strength.csv").read_text().splitlines()
    read = dict(zip(header.split(","), last.split(","), strict=True))
    assert (read["x"], read["shear_sea_positive"], read["shear_sea_negative"]) == ("Fr 50", "950", "-700")
