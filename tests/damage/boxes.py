"""Box ships for damage stability. Unless told otherwise: 100 x 20 x 12 m, floating at 5 m with KG 7 m."""

from loadcalc import load_condition
from loadcalc.damage_stability import assess_damage


def space(name, aft, fore, port=-10, starboard=10, bottom=0, top=12, **more):
    return {"id": name, "box": [aft, fore, port, starboard, bottom, top], "permeability": 1} | more


def box_ship(write, spaces=(), *, size=(100, 20, 12), mass=10_250, kg=7, loads=None, particulars=None, **keys):
    """Writes the ship and a condition, and returns the condition's path. Lists become tables."""
    length, breadth, depth = size
    hull = f"hull-{length}-{breadth}-{depth}.csv"
    write(f"x,0,{depth}\n0,{breadth / 2},{breadth / 2}\n{length},{breadth / 2},{breadth / 2}\n", hull)
    tables = {"spaces": spaces} | {key: keys.pop(key, ()) for key in ("tanks", "holds", "openings")}
    ship = {
        "name": "Box",
        "model": True,
        "particulars": {"lbp": length, "breadth": breadth, "depth": depth, **(particulars or {})},
        "lightship": {"mass": mass, "lcg": length / 2, "vcg": kg},
        "hull": {"file": hull},
        "rules": ["is-general", "marpol-damage"],
        **{key: {"rows": _without_blanks(rows)} for key, rows in tables.items() if rows},
        **keys,
    }
    return write({"ship": write(ship).name, **(loads or {})})


def _without_blanks(rows):
    return [{key: value for key, value in row.items() if value is not None} for row in rows]


def flooded(path, *ids):
    return assess_damage(load_condition(path), flood=ids).governing


def failures(state):
    return [check.id.rpartition(".")[2] for check in state.checks if check.status == "fail"]
