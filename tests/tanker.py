"""A model box tanker, 120 x 20 x 11 m. Each cargo tank holds 252 m3 a metre; its gauge is 11 m abaft its middle."""

import json

GASOIL = {"density_15": 0.845, "temperature": 30, "astm_table": "54B"}
FRAMES = {"1": 78, "2": 50, "3": 22}


def ship(**of_each_tank):
    cargo = [
        {
            "id": number + side,
            "group": "cargo",
            "box": [aft, aft + 28, *across, 1.5, 11],
            "pipe": aft + 3,
            "pipe_height": 10.3,
            **of_each_tank,
        }
        for number, aft in FRAMES.items()
        for side, across in (("P", (-9, 0)), ("S", (0, 9)))
    ]
    rows = [
        {
            "draft": draft,
            "displacement": 2460 * draft,
            "lcb": 60,
            "lcf": 60,
            "km": draft / 2 + 100 / 3 / draft,
            "tpc": 24.6,
            "mtc": 246,
        }
        for draft in range(1, 11)
    ]
    return {
        "name": "Box tanker",
        "model": True,
        "particulars": {"lbp": 120, "breadth": 20, "depth": 11, "summer_draft": 8.4},
        "rules": [],
        "lightship": {"mass": 3500, "lcg": 50, "vcg": 7},
        "hydrostatics": {"rows": rows},
        "tanks": {"rows": [*cargo, {"id": "FO", "group": "fuel-oil", "density": 0.95, "box": [8, 14, -5, 5, 4, 11]}]},
    }


def loaded(tanks, **more):
    return {"ship": ship(), "tanks": tanks, **more}


def stop_ullage(volume, trim):
    return 10.3 - volume / 252 - 11 * trim / 120


def json_of(cli, *arguments):
    run = cli(*arguments, "--format", "json")
    assert run.code in (0, 1), run.err
    return json.loads(run.out)
