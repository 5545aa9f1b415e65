"""Turns a condition that Maxsurf printed into a ship and a condition of ours.

Neither thesis gives tables, so each condition has a ship of its own: hydrostatics as printed for that one
waterline, and KN recovered from the printed GZ.
"""

import csv
import json
from math import cos, radians, sin

from msgspec.structs import replace

from loadcalc import load_condition
from loadcalc.judging.apply import apply_rules
from loadcalc.model.results.gz_curve import GzCurve
from loadcalc.pipeline import run_stages


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_printed(folder):
    return json.loads((folder / "printed.json").read_text(encoding="utf-8"))


def condition(folder, waterline, **ship):
    """`waterline` holds the printed hydrostatics, by our columns."""
    totals = read_printed(folder)["totals"]
    lightship, *items = (
        {key: float(row[f"{key}_{unit}"]) for key, unit in (("mass", "t"), ("lcg", "m"), ("tcg", "m"), ("vcg", "m"))}
        | {"fsm": float(row["fsm_tm"] or 0), "name": row["name"]}
        for row in read_rows(folder / "items.csv")
        if float(row["mass_t"])
    )
    # The printed totals are rounded to the millimetre, which is 0.3 % of a tender barge's areas.
    aboard = [lightship, *items]
    mass = sum(item["mass"] for item in aboard)
    kg = sum(item["mass"] * item["vcg"] + item["fsm"] for item in aboard) / mass
    tcg = sum(item["mass"] * item["tcg"] for item in aboard) / mass
    levers = {
        f"{heel:g}": float(row["gz_m"]) + kg * sin(radians(heel)) + tcg * cos(radians(heel))
        for row in read_rows(folder / "gz.csv")
        if (heel := float(row["heel_deg"])) > 0
    }
    draft = waterline["draft"]
    rows = [
        waterline | {"draft": draft + more, "displacement": totals["mass_t"] + 100 * more * waterline["tpc"]}
        for more in (-0.1, 0.1)
    ]
    ship |= {
        "name": folder.name,
        "lightship": {key: lightship[key] for key in ("mass", "lcg", "tcg", "vcg")},
        "hydrostatics": {"rows": rows},
        "cross_curves": {"kind": "kn", "rows": [{"draft": row["draft"], **levers} for row in rows]},
    }
    return {"ship": ship, "weights": items}


def heeled_as_printed(path):
    """Maxsurf heeled toward +y whichever way G lay, where our own verdict takes the worse side."""
    result = run_stages(load_condition(path))
    ours = result.righting.curve
    curve = GzCurve(ours.heels, ours.kn, ours.kg, result.totals.tcg_m, flooding=ours.flooding, deck_edge=ours.deck_edge)
    return apply_rules(replace(result, righting=replace(result.righting, curve=curve)))
