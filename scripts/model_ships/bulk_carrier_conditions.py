"""Conditions of our own for the model bulk carrier."""

from pathlib import Path

from .tanker_conditions import pairs
from .writing import write_condition

_REMARKS = "A loading of our own for the model bulk carrier."
_STORES = {"name": "Crew and stores", "mass": 150, "lcg": 20, "vcg": 20, "aft": 8, "fore": 31, "group": "stores"}
_DEPARTURE = {**pairs("FO", "90%"), "DO": "90%", "LO": "90%", **pairs("FW", "full")}
_BALLAST = {**pairs("DB", *["full"] * 5), **pairs("TS", *["full"] * 5), "FPT": "full", "APT": "full"}
_BESIDE_HOLD_3 = {*pairs("DB3", "full"), *pairs("TS3", "full")}  # empty when the hold is flooded, or she sags too much
_HEAVY_BALLAST = {tank: "full" for tank in (*_BALLAST, "WBCH3") if tank not in _BESIDE_HOLD_3}


def _holds(stowage_factor: float, *loads: float | str) -> dict[str, dict]:
    """Holds 1, 2 and so on, each in tonnes or "full"; 0 leaves it empty."""
    return {
        f"CH{number}": ({"percent": 100} if load == "full" else {"mass": load}) | {"stowage_factor": stowage_factor}
        for number, load in enumerate(loads, 1)
        if load
    }


_CONDITIONS = {
    "ballast": ("Normal ballast", {"tanks": _BALLAST}),
    "heavy-ballast": ("Heavy ballast, with No. 3 hold flooded", {"tanks": _HEAVY_BALLAST | {"FPT": "30%"}}),
    "homogeneous": ("Coal in all holds", {"holds": _holds(1.25, 6_500, 10_100, 10_500, 10_600, 10_500)}),
    "alternate": ("Iron ore in holds 1, 3 and 5", {"holds": _holds(0.35, 13_000, 0, 18_400, 0, 16_800)}),
    "grain": (
        "Wheat, with No. 1 hold partly filled",
        {"rules": ["grain"], "holds": _holds(1.35, 6_200, "full", "full", "full", "full")},
    ),
}


def write_conditions(folder: Path, ship: Path) -> None:
    """Each is a departure, and is also checked on arrival with a tenth of her fuel and water."""
    for stem, (name, loads) in _CONDITIONS.items():
        tanks = loads.get("tanks", {}) | _DEPARTURE
        keys = {"name": name, "arrival": "10%", **loads, "tanks": tanks, "weights": [_STORES]}
        write_condition(folder / f"{stem}.yaml", ship, _REMARKS, keys)
