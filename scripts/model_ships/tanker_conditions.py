"""Conditions of our own for the model tanker."""

from pathlib import Path

from .writing import write_condition

CRUDE_OIL = 0.895

_REMARKS = "A loading of our own for the model tanker."
_CREW_AND_STORES = {
    "name": "Crew and stores",
    "mass": 120,
    "lcg": 18,
    "vcg": 24,
    "aft": 8,
    "fore": 27,
    "group": "stores",
}


def pairs(stem: str, *fillings: object) -> dict[str, object]:
    """Both sides of tanks 1, 2 and so on; None leaves a pair empty."""
    numbered = enumerate(fillings, 1) if len(fillings) > 1 else [("", *fillings)]
    return {f"{stem}{number}{side}": filling for number, filling in numbered if filling for side in "PS"}


_DEPARTURE = {**pairs("FO", "90%"), "DO": "90%", "LO": "90%", **pairs("FW", "full")}
_ARRIVAL = {**pairs("FO", "10%"), "DO": "10%", "LO": "10%", **pairs("FW", "10%")}
_FULL_CARGO = {**pairs("CO", *["97.7%"] * 6), **pairs("SLOP", "97.7%")}
_BALLAST = pairs("WB", *["full"] * 6)

_CONDITIONS = {
    "loaded-departure": ("Loaded with crude oil, departure", _FULL_CARGO | _DEPARTURE),
    "loaded-arrival": ("Loaded with crude oil, arrival", _FULL_CARGO | {"APT": "full"} | _ARRIVAL),
    "loaded-damage": ("Loaded with crude oil, with damage stability", _FULL_CARGO | _DEPARTURE),
    "ballast-departure": ("Segregated ballast, departure", _BALLAST | {"FPT": "30%"} | _DEPARTURE),
    "ballast-arrival": ("Segregated ballast, arrival", _BALLAST | {"APT": "80%"} | _ARRIVAL),
}
_FURTHER_RULES = {
    "loaded-damage": "marpol-damage",
    "ballast-departure": "marpol-ballast",
    "ballast-arrival": "marpol-ballast",
}


def write_conditions(folder: Path, ship: Path) -> None:
    for stem, (name, tanks) in _CONDITIONS.items():
        rules = {"rules": [_FURTHER_RULES[stem]]} if stem in _FURTHER_RULES else {}
        keys = {"name": name, **rules, "tanks": tanks, "weights": [_CREW_AND_STORES]}
        write_condition(folder / f"{stem}.yaml", ship, _REMARKS, keys)
