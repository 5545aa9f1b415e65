"""A real cargo ship, from her unedited workbooks to her approved test conditions (a-givertzman/sss)."""

import csv
import json

import yaml

from loadcalc import load_ship

TYPED = {
    "name": "Sofia",
    "axes": {"trim_positive": "bow"},
    "particulars": {"lbp": 130.5, "breadth": 15.87, "depth": 11.15, "summer_draft": 7.997},
    "lightship": {"mass": 3230.55, "lcg": 59.837, "tcg": -0.44, "vcg": 7.81},
}
OPTIONS = ("--repair", "--columns", "x*1.391,area/1.391")
# The figures outside class tolerance, and by how much at most they differ. The validation page gives each cause.
MISSED = {
    ("test-1", "gm", None): 0.004,
    ("test-2", "area_0_40", None): 0.0013,
    ("test-2", "area_30_40", None): 0.0023,
    ("test-3", "area_0_30", None): 0.0013,
    ("test-3", "area_0_40", None): 0.0016,
    ("test-3", "free_surface_correction", None): 0.0016,
    ("test-3", "bending", "156"): 220,
    ("test-4", "bending", "156"): 220,
    ("test-7", "mtc", None): 4.5,
}


def as_printed(folder, test, ship):
    """The loads as the papers list them. A tank that they count at its greatest free surface is given that moment."""
    condition = {"ship": ".", "name": test, "tanks": {}, "holds": {}, "weights": []}
    with (folder / "conditions" / test / "items.csv").open(encoding="utf-8") as file:
        for item in csv.DictReader(file):
            if item["kind"] == "tank":
                load = condition["tanks"][item["id"]] = {key: item[key] for key in ("mass", "density")}
                if item["free_surface"] == "greatest":
                    load["fsm"] = float(item["density"]) * ship.tanks[item["id"]].inertia
            elif item["kind"] == "hold":
                condition["holds"][item["id"]] = {key: item[key] for key in ("mass", "stowage_factor")}
            elif item["kind"] == "weight":
                keys = ("name", "mass", "lcg", "tcg", "vcg", "aft", "fore")
                condition["weights"].append({key: item[key] for key in keys})
    answers = (folder / "converted" / "conditions" / f"{test}.yaml").read_text("utf-8")
    return condition | {"expected": yaml.load(answers, yaml.BaseLoader)["expected"]}


def test_her_workbooks_give_her_approved_figures(cli, write, shared_data):
    folder = shared_data / "public" / "sofia"
    home = write(TYPED, "sofia/ship.yaml").parent
    run = cli("ship", "import", *sorted(folder.glob("*.xlsx")), folder / "remade", "--ship", home, *OPTIONS)
    assert (run.code, "17.000 changed to 0.017" in run.out) == (0, True)
    ship = load_ship(home)
    for test in sorted(each.name for each in (folder / "conditions").iterdir()):
        write(as_printed(folder, test, ship), f"sofia/{test}.yaml")
    verified = json.loads(cli("ship", "verify", home, "--format", "json").out)
    figures = {
        (condition["name"], figure["key"], figure["at"]): figure
        for condition in verified["conditions"]
        for figure in condition["figures"]
    }
    missed = {key: abs(figure["difference"]) for key, figure in figures.items() if figure["status"] != "pass"}
    assert len(figures) == 206
    assert all(difference <= MISSED.get(key, 0) for key, difference in missed.items()), missed
    # The areas are out only between the tabulated heels.
    levers = [figures[test, "gz", heel] for test in ("test-2", "test-3") for heel in (10, 15, 20, 30, 40)]
    assert max(abs(figure["difference"]) for figure in levers) < 0.0015
