"""What a ship can compute with the tables that she has, and what each further result needs."""

from msgspec import Struct

from loadcalc.files.ship.read import read_ship
from loadcalc.files.yaml_tree import read_tree
from loadcalc.importing.writing.folder import Folder
from loadcalc.model.errors import InputError, Problem

_FLOATING = ("hydrostatics", "lightship.lcg", "lightship.vcg", "lcb", "lcf", "km", "mtc")
_STRENGTH = (*_FLOATING, "bonjean", "lightship.distribution")
# Each result, with the keys of ship.yaml and the hydrostatic columns that it needs.
_RESULTS = {
    "draft surveys": ("hydrostatics", "lcf", "mtc"),
    "drafts, trim and GM": _FLOATING,
    "the GZ curve and its criteria": (*_FLOATING, "cross_curves"),
    "criteria up to the flooding angle": (*_FLOATING, "cross_curves", "flooding_angle"),
    "the weather criterion": (*_FLOATING, "cross_curves", "windage"),
    "the load line": (*_FLOATING, "particulars.summer_draft"),
    "tanks by name, with free surfaces": ("tanks",),
    "tanks by sounding or ullage": ("soundings",),
    "holds by name": ("holds",),
    "shear and bending": _STRENGTH,
    "shear and bending against their limits": (*_STRENGTH, "strength_limits"),
}
_COLUMNS = ("lcb", "lcf", "km", "mtc")
_FROM_A_HULL = ("hydrostatics", "cross_curves", "bonjean", *_COLUMNS)
_IN_WORDS = {"soundings": "sounding tables"} | {name: f"a column of {name.upper()}" for name in _COLUMNS}


class Abilities(Struct, frozen=True):
    can: list[str]
    missing: dict[str, list[str]]  # what each other result lacks, beyond what is named before it
    problems: tuple[Problem, ...]  # what stops the ship's files from being read at all


def abilities_of(folder: Folder) -> Abilities | None:
    """Of the ship as she is now on disk. None for a folder with no ship."""
    if folder.ship is None:
        return None
    now = Folder(folder.path, (), read_tree(folder.ship.source.path))
    has = {need for needs in _RESULTS.values() for need in needs if now.gives(*need.split("."))}
    has |= set(_FROM_A_HULL) if now.gives("hull") else set()
    if (hydrostatics := now.table("hydrostatics")) is not None:
        has |= {str(key) for key in hydrostatics.keys} | ({"km"} if {"kb", "bm"} <= set(hydrostatics.keys) else set())
    elif now.said("hydrostatics", "file") and not now.gives("hull"):
        has.discard("hydrostatics")
    else:
        has |= set(_COLUMNS)
    if (tanks := now.table("tanks")) and any(entry.cells.get("table") for entry in tanks.entries):
        has.add("soundings")
    can, missing, named = [], {}, set[str]()
    for result, needs in _RESULTS.items():
        lacking = [need for need in needs if need not in has and (need not in _COLUMNS or "hydrostatics" in has)]
        if not lacking:
            can.append(result)
        elif new := [need for need in lacking if need not in named]:
            missing[result] = [_IN_WORDS.get(need, need) for need in new]
            named.update(new)
    try:
        read_ship(read_tree(folder.ship.source.path))
    except InputError as error:
        return Abilities(can, missing, error.problems)
    return Abilities(can, missing, ())
