"""The box bulk carrier with strength data. Each hold is 30 x 28 x 14 m, with its floor 2 m above the keel."""

from tests.voyage.box_ships import bulker

ORE = {"name": "Ore", "port": "Ghent", "mass": 6000, "stowage_factor": 0.35}
COAL = {"name": "Coal", "port": "Bilbao", "mass": 4200, "stowage_factor": 1.2}
COILS = {
    "name": "Coils",
    "hold": "CH2",
    "port": "Bilbao",
    "mass": 2000,
    "lcg": 119.5,
    "vcg": 3.5,
    "aft": 112,
    "fore": 127,
}


def ship():
    data = bulker()
    sea = {"shear_sea": 6500, "hog_sea": 230000, "sag_sea": 230000}
    harbour = {"shear_harbour": 7500, "hog_harbour": 260000, "sag_harbour": 260000}
    spread = [{"aft": 0, "fore": 180, "mass": 7200}, {"aft": 0, "fore": 22, "mass": 1800}]
    return data | {
        "lightship": data["lightship"] | {"distribution": {"rows": spread}},
        "bonjean": {"rows": [{"draft": draft} | dict.fromkeys(("0", "90", "180"), 30 * draft) for draft in (0, 16)]},
        "strength_limits": {"rows": [{"x": x} | sea | harbour for x in (22, 90, 172)]},
        "holds": {"rows": [hold | {"breadth": 28} for hold in data["holds"]["rows"]]},
    }


def coal(mass):
    return {"mass": mass, "stowage_factor": 1.2, "port": "Ghent"}


def layered(holds=None, **more):
    usual = {"CH1": coal(7000), "CH2": coal(7000), "CH3": [ORE, COAL], "CH4": coal(7000), "CH5": coal(8000)}
    return {"ship": ship(), "tanks": {"FO1": "700 t", "FO2": "500 t"}, "holds": usual | (holds or {})} | more


def lots(condition, hold="CH3"):
    """Name, port, tonnes and stowage factor of each lot."""
    return [(lot.name, lot.port, round(lot.mass, 1), round(1 / lot.density, 4)) for lot in condition.holds[hold].lots]
