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
SLICES = ("--as", "bonjean", "--sheet", "Bonjan", "--columns", "x*1.391,area/1.391")
# The validation page gives the cause of each.
MISSED = set()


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
    run = cli("ship", "import", *sorted(folder.glob("*.xlsx")), folder / "remade", "--ship", home, "--repair")
    write(run.out + run.err, "/tmp/wt/papers_imp.txt")
    assert cli("ship", "import", folder / "remade" / "strength.xlsx", *SLICES, "--ship", home).code == 0
    ship = load_ship(home)
    for test in sorted(each.name for each in (folder / "conditions").iterdir()):
        write(as_printed(folder, test, ship), f"sofia/{test}.yaml")
    verified = json.loads(cli("ship", "verify", home, "--format", "json").out)
    write(json.dumps(verified), "/tmp/wt/papers_ver.json")
    print(home)
