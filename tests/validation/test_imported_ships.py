"""Real ships' files, each brought in with one command, against tables that were converted by other means."""

import csv

import pytest

from loadcalc import load_ship


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_sofia_comes_in_from_her_workbooks(cli, write, shared_data):
    folder = shared_data / "public" / "sofia"
    particulars = {"lbp": 130.5, "breadth": 15.87}
    typed = {
        "name": "Sofia",
        "axes": {"trim_positive": "bow"},
        "particulars": particulars,
        "lightship": {"mass": 3230.55},
    }
    ship = write(typed, "sofia/ship.yaml").parent
    run = cli("ship", "import", *folder.glob("*.xlsx"), folder / "remade", "--ship", ship)
    assert (run.code, "B100" in run.out, "[Bonjan]: its cells are in m3" in " ".join(run.out.split())) == (
        1,
        True,
        True,
    )
    slices = ("--as", "bonjean", "--sheet", "Bonjan", "--columns", "x*1.391,area/1.391")
    assert cli("ship", "import", folder / "remade" / "strength.xlsx", *slices, "--ship", ship).code == 0
    names = ["hydrostatics", "cross-curves", "flooding-angle", "deck-edge-angle", "windage", "lightship", "strength"]
    for name in [*names, "soundings/205", "soundings/1001"]:
        ours, theirs = (
            rows_of(each / f"{name}.csv")[name.startswith("sound") :] for each in (ship, folder / "converted")
        )
        for our, their in zip(ours, theirs, strict=True):
            # The source takes g as 9.81, and the converted limits have no sign.
            read = {key: abs(float(our[key])) for key in their}
            assert read == pytest.approx({key: abs(float(their[key])) for key in their}, rel=4e-4, abs=1e-4), name
    for name in ("tanks", "holds"):
        ours, theirs = (
            {row["id"]: row for row in rows_of(each / f"{name}.csv")} for each in (ship, folder / "converted")
        )
        assert ours.keys() == theirs.keys()
        for key, row in theirs.items():
            assert (float(ours[key]["aft"]), float(ours[key]["fore"])) == (float(row["aft"]), float(row["fore"]))
            assert ours[key]["table"] == row["table"]
    areas = [
        [float(cell) for cell in rows_of(each / "bonjean.csv")[-1].values()] for each in (ship, folder / "converted")
    ]
    assert areas[0] == pytest.approx(areas[1], abs=0.006)


@pytest.mark.parametrize(("name", "lbp", "counts"), [("capesize", 280, (9, 3, False)), ("panamax", 216, (0, 0, True))])
def test_a_folder_of_a_real_ship_comes_in(cli, write, shared_data, name, lbp, counts):
    ship = write({"name": name, "particulars": {"lbp": lbp}}, "ship/ship.yaml").parent
    assert cli("ship", "import", shared_data / "public" / name, "--ship", ship).code == 0
    her = load_ship(ship)
    assert (len(her.tanks), len(her.holds), bool(her.hydrostatics and her.cross_curves)) == counts
