"""The container ship's conditions. Every published one breaks a published limit, so those go to the tests."""

from pathlib import Path

from .publications import printed_weights
from .published_tanks import tank_entries
from .writing import write_condition

SHIP = "container-20000"
SOURCE = "M. A. Rodriguez Gonzalez's thesis, Universidade da Coruña, 2021"

_PUBLISHED = {
    "max-departure": "20,000 TEU, departure",
    "14t-departure": "14 t a TEU, departure",
    "homogeneous-departure": "Homogeneous cargo in the holds, departure",
    "homogeneous-arrival": "Homogeneous cargo in the holds, arrival",
    "ballast-departure": "Ballast, departure",
    "ballast-arrival": "Ballast, arrival",
}
# The published side area above the hull, m2, and its height, m: with no deck cargo, and with it.
_BARE_WINDAGE = (950, 40)
_LADEN_WINDAGE = {"max-departure": (10_500, 36), "14t-departure": (6_990, 38)}
_MISPRINTS = {"Hold 9-1": {"vcg": 17.821}, "Hold 8-1": {"lcg": 233.779}, "Deck 7-4": {"lcg": 224.72}}
_PRINTED_TIERS, _TIER_HEIGHT, _STOWED_LENGTH = 6, 2.64, 350.0  # on deck, at 14 t a TEU


def write_conditions(root: Path, ship: Path) -> None:
    remarks = f"""The loads as published in {SOURCE}, with their misprints, which the published results include.
        She breaks a published limit in this condition."""
    for stem, name in _PUBLISHED.items():
        path = root / "tests" / "validation" / "conditions" / SHIP / f"{stem}.yaml"
        keys = {"name": name, **_published_windage(stem), "tanks": tank_entries(SHIP, stem)}
        write_condition(path, ship, remarks, keys | {"weights": printed_weights(SHIP, stem)[1:]})
    remarks = f"A loading of our own, within her limits, of the bays and tanks published in {SOURCE}."
    for stem, keys in _own_conditions().items():
        write_condition(root / "conditions" / SHIP / f"{stem}.yaml", ship, remarks, keys)


def _published_windage(condition: str) -> dict:
    if condition not in _LADEN_WINDAGE:
        return {}
    (area, z), (bare_area, bare_z) = _LADEN_WINDAGE[condition], _BARE_WINDAGE
    return _deck_windage(area - bare_area, (area * z - bare_area * bare_z) / (area - bare_area))


def _deck_windage(area: float, z: float) -> dict:
    return {"windage": [{"name": "Containers on deck", "area": round(area), "z": round(z, 2)}]}


def _own_conditions() -> dict[str, dict]:
    four_tiers = _stow(unit_mass=14, tiers=4)
    return {
        "deck-cargo-departure": {
            "name": "14 t a TEU with four tiers on deck, departure",
            "rules": ["is-container"],
            "arrival": "10%",
            **_deck_windage(4 * _TIER_HEIGHT * _STOWED_LENGTH, four_tiers[-1]["vcg"]),
            "tanks": _tanks("14t-departure", "FPT", "WB3", "WB16", "WB17", "WB18"),
            "weights": four_tiers,
        },
        "stow-departure": {
            "name": "A stow from a BAPLIE file, departure",
            "arrival": "10%",
            "containers": {"file": "stow.edi"},
            "tanks": _tanks("14t-departure", *(f"WB{number}" for number in (1, 2, 3, 10, 11, 15, 16, 17))),
            "weights": [each for each in four_tiers if "teu" not in each],
        },
        "holds-departure": {
            "name": "20 t a TEU in the holds, departure",
            "tanks": _tanks("homogeneous-departure", "FPT", "WB3", "WB17", "WB18"),
            "weights": _stow(unit_mass=20, tiers=0),
        },
        "deep-ballast-departure": {
            "name": "Ballast with the propeller immersed, departure",
            "tanks": _tanks("ballast-departure", "FPT", *(f"WB{number}" for number in range(1, 21))),
            "weights": printed_weights(SHIP, "ballast-departure")[1:],
        },
    }


def _tanks(consumables_of: str, *ballast: str) -> dict[str, str]:
    """The ballast tanks named are full, on both sides."""
    full = {f"{tank}{side}": "full" for tank in ballast for side in ("SP" if tank.startswith("WB") else [""])}
    published = tank_entries(SHIP, consumables_of)
    return full | {tank: entry for tank, entry in published.items() if tank.startswith(("FO", "DO", "LO", "FW"))}


def _stow(unit_mass: float, tiers: int) -> list[dict]:
    """Full holds and level tiers on deck, with the misprinted centres put right."""
    weights = []
    for printed in printed_weights(SHIP, "14t-departure")[1:]:
        bay = printed | _MISPRINTS.get(printed["name"], {})
        if "teu" not in bay:
            weights.append(bay)
            continue
        count, vcg = bay["teu"], bay["vcg"]
        if bay["name"].startswith("Deck"):
            count, vcg = count // _PRINTED_TIERS * tiers, vcg - (_PRINTED_TIERS - tiers) * _TIER_HEIGHT / 2
        if count:
            weights.append(
                {"name": bay["name"], "count": count, "unit_mass": unit_mass, "teu": 1, "lcg": bay["lcg"], "vcg": vcg}
            )
    return weights
