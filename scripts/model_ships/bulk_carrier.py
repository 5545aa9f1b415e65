"""The 50,000 dwt bulk carrier: five hoppered holds in a single skin. Every figure is our own."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
from model_tanker_strength import lightship_distribution

from loadcalc.hull.tank import TankShape

from .bulk_carrier_conditions import write_conditions
from .bulk_carrier_limits import grain_moment_filled, grain_moments, hold_mass_curves, strength_limits
from .lines import End, Erection, Lines, Taper
from .meshes import Mesh, Outline, hull_mesh, tube
from .outfit import air_pipe, dry_spaces, openings, side_profile
from .writing import write_ship, write_table, write_text

SHIP = "bulker-50000"
LBP = 183.0
SUMMER_DRAFT = 12.0
LIGHTSHIP = {"mass": 10_600.0, "lcg": 84.0, "tcg": 0.0, "vcg": 11.4}
LINES = Lines(
    stern=-4.0,
    stem=186.0,
    breadth=32.2,
    depth=18.6,
    bilge_radius=2.2,
    camber=0.6,
    run=End(72.0, Taper(0.55, 4.2, 0.9), Taper(0.05, 2.3, 1.7), 0.85, 10.6, 0.16, 1.0, 0.6, 2.2),
    entrance=End(46.0, Taper(0.08, 3.2, 0.55), Taper(0.02, 2.3, 0.85), 2.0, 2.5, 0.12, 2.5, 0.3, 2.5),
    forecastle=Erection(173.2, 186.0, 2.8),
)

_ENGINE_ROOM = (8.0, 31.0)
_BULKHEADS = (173.0, 149.0, 120.0, 90.0, 61.0, 31.0)
_HOLDS = {number: (aft, fore) for number, (fore, aft) in enumerate(pairwise(_BULKHEADS), 1)}
_BALLAST_HOLD = 3
_DOUBLE_BOTTOM, _HOPPER_RUN, _HATCH_SIDE_DEPTH = 1.8, 3.3, 0.8
_HATCH_SHARE = 0.53  # of the deck's breadth
_HOPPER_TOP, _TOPSIDE_FOOT = 7, 10  # points of the shell, counted from the keel
_PERMEABILITY = 0.98
_HOUSES = (Erection(12.0, 29.0, 16.0), Erection(34.0, 170.0, 1.8))  # the deckhouse, and the row of hatches

# id, name, group, density, box
_BOXES = (
    ("FPT", "Fore peak", "ballast", 1.025, (173, 186, -17, 17, 0, 13)),
    ("APT", "Aft peak", "ballast", 1.025, (-4, 8, -17, 17, 0, 14)),
    ("FOP", "Fuel oil port", "fuel-oil", 0.98, (17, 31, -17, -8, 11, 18)),
    ("FOS", "Fuel oil starboard", "fuel-oil", 0.98, (17, 31, 8, 17, 11, 18)),
    ("DO", "Diesel oil", "diesel-oil", 0.86, (11, 17, 5, 9, 14, 18)),
    ("LO", "Lubricating oil", "lube-oil", 0.9, (11, 17, -9, -5, 14, 18)),
    ("FWP", "Fresh water port", "fresh-water", 1.0, (0, 8, -8, -4, 14, 18)),
    ("FWS", "Fresh water starboard", "fresh-water", 1.0, (0, 8, 4, 8, 14, 18)),
)

_DRY_SPACES = (
    ("ER", "Engine room", "machinery", (*_ENGINE_ROOM, -17, 17, 0, 23)),
    ("SG", "Steering gear room", "void", (-4, 8, -17, 17, 14, 23)),
    ("STORE", "Bosun's store", "stores", (173, 186, -17, 17, 13, 23)),
)

_REMARKS = """A MODEL of a 50,000 dwt bulk carrier: not a real ship.

Every figure is the model's own: lines, lightship, holds, tanks, dry spaces, openings, windage, marks, grain moments
and limits. No one has approved them."""


def write(root: Path) -> None:
    folder = root / "ships" / SHIP
    write_text(folder / "hull.obj", hull_mesh(LINES).as_obj("A model hull for the 50,000 dwt bulk carrier."))
    # A hold's port side must be folded as the mirror image of its starboard side.
    holds = {f"CH{number}": _lofted(_hold, *ends, len(_hold(ends[0])) // 2) for number, ends in _HOLDS.items()}
    shapes = {name: TankShape(mesh.solid()) for name, mesh in holds.items()}
    write_table(folder / "holds.csv", [_hold_row(folder, name, holds[name], shapes[name]) for name in holds])
    write_table(folder / "tanks.csv", [*_wing_tanks(folder), _ballast_hold(), *_box_tanks()])
    write_table(folder / "openings.csv", _openings())
    write_table(folder / "spaces.csv", dry_spaces(*_DRY_SPACES))
    write_table(folder / "grain.csv", [row for name, shape in shapes.items() for row in grain_moments(name, shape)])
    write_table(folder / "hold-mass.csv", hold_mass_curves(shapes, SUMMER_DRAFT))
    write_table(folder / "strength.csv", strength_limits(LBP, [*_ENGINE_ROOM, *_BULKHEADS]))
    write_text(
        folder / "lightship.csv",
        lightship_distribution(LBP, LIGHTSHIP["mass"], LIGHTSHIP["lcg"], LINES.stern, LINES.stem, _ENGINE_ROOM),
    )
    write_ship(folder, _REMARKS, _ship_keys())
    write_conditions(root / "conditions" / SHIP, folder)


def _ship_keys() -> dict:
    return {
        "name": "Bulker 50000",
        "type": "bulk-carrier",
        "particulars": {
            "lbp": LBP,
            "loa": LINES.stem - LINES.stern,
            "breadth": LINES.breadth,
            "depth": LINES.depth,
            "summer_draft": SUMMER_DRAFT,
            "keel_thickness": 0.02,
            "bilge_keel_area": 40,
        },
        "lightship": LIGHTSHIP | {"distribution": {"file": "lightship.csv"}},
        "hull": {"file": "hull.obj"},
        "openings": {"file": "openings.csv"},
        "holds": {"file": "holds.csv"},
        "tanks": {"file": "tanks.csv"},
        "spaces": {"file": "spaces.csv"},
        "damage_cases": {f"Hold {number}": [f"CH{number}"] for number in _HOLDS},  # as SOLAS XII/4 floods her
        "marks": {"fwd": -1.5, "mid": -0.8, "aft": 8.0},
        "rules": ["is-general", "is-weather"],
        "windage": {"profile": side_profile(LINES, _HOUSES)},
        "propeller": {"diameter": 6.0, "shaft_height": 3.3},
        "masthead": {"x": 22, "z": 45},
        "bridge": {"eye": {"x": 28, "z": 35}, "bow": {"x": LINES.stem, "z": 22.5}},
        "grain": {"moments": {"file": "grain.csv"}},
        "limits": {"holds": {"all": {"max_tank_top_load": 26}}},
        "strength_limits": {"file": "strength.csv"},
        "hold_mass_curves": {"file": "hold-mass.csv"},
    }


def _openings() -> list[dict]:
    ventilators = [
        row | {"kind": "unprotected", "space": "ER"} for row in openings(("Engine room ventilator", 10, 5, 25))
    ]
    pipes = [
        air_pipe(f"{stem}{number}{side}", x, sign * 11, LINES.depth + 1)
        for number, (aft, _) in _HOLDS.items()
        for stem, x in (("DB", aft + 1), ("TS", aft + 2))
        for side, sign in (("P", -1), ("S", 1))
    ]
    return [*ventilators, *pipes]


def _hold_row(folder: Path, hold: str, mesh: Mesh, shape: TankShape) -> dict:
    name = f"No. {hold[-1]} hold"
    return {
        "id": hold,
        "name": name,
        "grain_moment_filled": grain_moment_filled(shape, _HATCH_SHARE),
        "mesh": _saved(folder, hold, name, mesh),
    }


def _wing_tanks(folder: Path) -> Iterator[dict]:
    for stem, title, outline, shared_points in (
        ("DB", "Bottom and hopper", _hopper, 3),
        ("TS", "Topside", _topside, 2),
    ):
        for number, ends in _HOLDS.items():
            starboard = _lofted(outline, *ends, shared_points)
            for side, mesh in (("port", starboard.mirrored()), ("starboard", starboard)):
                tank, name = f"{stem}{number}{side[0].upper()}", f"{title} {number} {side}"
                yield _tank_row(tank, name, "ballast", 1.025) | {"mesh": _saved(folder, tank, name, mesh)}


def _ballast_hold() -> dict:
    hold = f"CH{_BALLAST_HOLD}"
    row = _tank_row(f"WB{hold}", f"No. {_BALLAST_HOLD} hold in ballast", "ballast", 1.025)
    return row | {"permeability": 1.0, "mesh": _file(hold), "hold": hold}


def _box_tanks() -> Iterator[dict]:
    return (_tank_row(*description) | {"box": " ".join(map(str, box))} for *description, box in _BOXES)


def _tank_row(tank: str, name: str, group: str, density: float) -> dict:
    return {"id": tank, "name": name, "group": group, "density": density, "permeability": _PERMEABILITY}


def _file(space: str) -> str:
    return f"spaces/{space.lower()}.obj"


def _saved(folder: Path, space: str, name: str, mesh: Mesh) -> str:
    write_text(folder / _file(space), mesh.as_obj(f"{name}, of the model bulk carrier."))
    return _file(space)


def _lofted(outline_at: Callable[[float], Outline], aft: float, fore: float, shared_points: int) -> Mesh:
    stations = [aft, *(x for x in LINES.stations() if aft + 0.3 < x < fore - 0.3), fore]
    return tube(stations, [outline_at(x) for x in stations], shared_points)


def _section(x: float) -> Outline:
    """The hull mesh's own half section, which is straight between stations. No space then lies outside the hull."""
    stations = LINES.stations()
    index = int(np.searchsorted(stations, x))
    share = (x - stations[index - 1]) / (stations[index] - stations[index - 1])
    aft, fore = (np.array(LINES.half_section(each)) for each in stations[index - 1 : index + 1])
    return [(y, z) for y, z in (aft + share * (fore - aft)).tolist()]


def _hopper(x: float) -> Outline:
    shell = _section(x)[: _HOPPER_TOP + 1]
    breadths, heights = np.array(shell[1:]).T
    foot = min(breadths[-1] - _HOPPER_RUN, float(np.interp(_DOUBLE_BOTTOM, heights, breadths)) - 1.0)
    return [*shell, (foot, _DOUBLE_BOTTOM), (0.0, _DOUBLE_BOTTOM)]


def _topside(x: float) -> Outline:
    *shell, (_, crown) = _section(x)
    edge, deck = shell[-1]
    side, top = _HATCH_SHARE * edge, crown + _HATCH_SHARE * (deck - crown)
    return [*shell[_TOPSIDE_FOOT:], (side, top), (side, top - _HATCH_SIDE_DEPTH)]


def _hold(x: float) -> Outline:
    section = _section(x)
    half = [*_hopper(x)[:-3:-1], *section[_HOPPER_TOP : _TOPSIDE_FOOT + 1], *_topside(x)[:-3:-1], section[-1]]
    return [*half, *((-y, z) for y, z in half[-2:0:-1])]
