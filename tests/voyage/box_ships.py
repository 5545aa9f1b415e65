"""A box bulk carrier of 180 x 30 x 16 m, whose figures have closed forms. She is not a real ship.

Displacement is 5,400 x density x mean draft. Trim is the moment about midship over 83,025 t.m a metre, in sea water.
"""

PER_METRE = 5535.0
WINTER, SUMMER = PER_METRE * 11.52 * 47 / 48, PER_METRE * 11.52
HOLDS = "CH1,CH2,CH3,CH4,CH5"
BUNKERS = {"FO1": "700 t", "FO2": "500 t", "FW": "200 t"}
_CENTRES = {"1": 157, "2": 127, "3": 97, "4": 67, "5": 37}


def _space(name, lcg, span, capacity, vcg, **more):
    ends = {"aft": lcg - span / 2, "fore": lcg + span / 2}
    return {"id": name, **ends, "lcg": lcg, "tcg": 0, "vcg": vcg, "capacity": capacity, **more}


def bulker(**more):
    hydrostatics = [
        {"draft": t, "displacement": PER_METRE * t, "lcb": 90, "lcf": 90, "km": t / 2 + 75 / t, "tpc": 55.35}
        | {"mtc": 830.25}
        for t in (quarters / 4 for quarters in range(6, 57))
    ]
    tanks = [
        *(_space(f"WB{n}", x, 30, 3400, 5, group="ballast", density=1.025, inertia=12000) for n, x in _CENTRES.items()),
        _space("FO1", 18, 8, 800, 10, group="fuel-oil", density=0.95, inertia=800),
        _space("FO2", 10, 8, 800, 10, group="fuel-oil", density=0.95, inertia=800),
        _space("FW", 3, 6, 300, 14, group="fresh-water", density=1, inertia=200),
    ]
    return {
        "name": "Box bulker",
        "model": True,
        "particulars": {"lbp": 180, "breadth": 30, "depth": 16, "summer_draft": 11.52},
        "rules": [],
        "limits": {"min_gm": 0.15},
        "lightship": {"mass": 9000, "lcg": 74.2, "tcg": 0, "vcg": 10},
        "hydrostatics": {"rows": hydrostatics},
        "holds": {"rows": [_space(f"CH{n}", x, 30, 11760, 9, length=30, depth=14) for n, x in _CENTRES.items()]},
        "tanks": {"rows": tanks},
    } | more


def loaded(*masses, **more):
    """With her bunkers, and these tonnes in CH1 to CH5."""
    holds = {f"CH{n}": {"mass": mass, "stowage_factor": 1.0} for n, mass in enumerate(masses or [0] * 5, 1)}
    return {"ship": bulker(), "tanks": BUNKERS, "holds": holds} | more


def coaster(min_gm, containers=4540):
    """A box of 80 x 14 m, with one wide double bottom of fuel."""
    hydrostatics = [
        {"draft": t, "displacement": 1148 * t, "lcb": 40, "lcf": 40, "km": t / 2 + 196 / 12 / t}
        | {"tpc": 11.48, "mtc": 76.533}
        for t in (tenths / 10 for tenths in range(30, 61))
    ]
    tank = _space("DB", 40, 7, 100, 0.5, group="fuel-oil", density=0.9, inertia=1600)
    ship = {
        "name": "Box coaster",
        "particulars": {"lbp": 80, "breadth": 14, "depth": 7},
        "rules": [],
        "limits": {"min_gm": min_gm},
        "lightship": {"mass": 1200, "lcg": 40, "vcg": 5},
        "hydrostatics": {"rows": hydrostatics},
        "tanks": {"rows": [tank]},
        "holds": {"rows": [_space("DECK", 40, 40, 1000, 12)]},
    }
    weight = {"name": "Containers", "mass": containers, "lcg": 40, "vcg": 5.41, "group": "cargo"}
    return {"ship": ship, "tanks": {"DB": "full"}, "weights": [weight]}
