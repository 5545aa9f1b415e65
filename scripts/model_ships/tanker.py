"""The 120,000 t tanker: published main dimensions and double hull, with lines and tanks of our own."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
from model_tanker_strength import write_strength_files

from .lines import End, Erection, Lines, Taper
from .meshes import Mesh, Outline, hull_body, hull_mesh, tube
from .outfit import air_pipe, dry_spaces, openings, side_profile
from .tanker_conditions import CRUDE_OIL, write_conditions
from .writing import write_ship, write_table, write_text

SHIP = "tanker-120000"
LBP = 234.0
SUMMER_DRAFT = 15.7
LIGHTSHIP = {"mass": 19_500.0, "lcg": 105.0, "tcg": 0.0, "vcg": 11.8}
LINES = Lines(
    stern=-6.0,
    stem=238.0,
    breadth=43.0,
    depth=21.0,
    bilge_radius=2.0,
    camber=1.075,
    run=End(84.0, Taper(0.5, 4.2, 0.9), Taper(0.06, 2.6, 1.7), 0.85, 13.5, 0.17, 1.0, 0.6, 2.2),
    entrance=End(48.0, Taper(0.06, 2.8, 0.55), Taper(0.02, 2.4, 0.85), 3.0, 3.0, 0.14, 2.5, 0.3, 2.5),
    forecastle=Erection(227.0, 238.0, 2.6),
)

_DOUBLE_BOTTOM, _DOUBLE_SIDE, _HOPPER_TOP, _HOPPER_RUN = 2.4, 2.5, 6.0, 3.7
_ENGINE_ROOM = (8.0, 27.0)
_SLOP_TANKS = (27.0, 34.0)
_CARGO_BULKHEADS = (226.0, 194.0, 162.0, 130.0, 98.0, 66.0, 34.0)
_DECKHOUSE = Erection(*_ENGINE_ROOM, 19.0)
_STEEL_SHARE = 0.02

# id, name, group, density, starboard box
_PAIRED_BOXES = (
    ("FO", "Fuel oil", "fuel-oil", 0.98, (13, 27, 8, 17.5, 12, 21)),
    ("FW", "Fresh water", "fresh-water", 1.0, (-4, 2, 5, 11, 17, 21)),
)
_SINGLE_BOXES = (
    ("FPT", "Fore peak", "ballast", 1.025, (226, 238, -22, 22, 0, 16)),
    ("APT", "Aft peak", "ballast", 1.025, (-6, 8, -22, 22, 8, 17)),
    ("DO", "Diesel oil", "diesel-oil", 0.86, (8, 13, 7, 13, 15, 21)),
    ("LO", "Lubricating oil", "lube-oil", 0.9, (8, 13, -12, -8, 17, 21)),
)

_DRY_SPACES = (
    ("ER", "Engine room", "machinery", (*_ENGINE_ROOM, -22, 22, 0, 25)),
    ("SG", "Steering gear room", "void", (-6, 8, -22, 22, 17, 25)),
    ("STERN", "Stern tube space", "void", (-6, 8, -22, 22, 0, 8)),
    ("STORE", "Bosun's store", "stores", (226, 238, -22, 22, 16, 25)),
)
# Raking damage puts her deck edge under water, so the air pipes are led inboard. Their heads are 0.76 m above the deck.
_AIR_PIPE_Y, _AIR_PIPE_Z = 4.0, 22.7

_REMARKS = """A MODEL of a 120,000 t crude oil tanker: not a real ship.

Her length, breadth, depth, double hull, cargo and its density are from Daniel Baños Fuentes's bachelor thesis,
Universidad Politécnica de Cartagena. All else is the model's own: lines, summer draft, lightship, tanks, dry spaces,
openings, air pipes, windage, marks, propeller and limits."""


def write(root: Path) -> None:
    folder = root / "ships" / SHIP
    write_text(folder / "hull.obj", hull_mesh(LINES).as_obj("A model hull for the 120,000 t tanker."))
    write_table(folder / "tanks.csv", [*_mesh_tanks(folder), *_box_tanks()])
    write_table(folder / "openings.csv", _openings())
    write_table(folder / "spaces.csv", dry_spaces(*_DRY_SPACES))
    volume = hull_body(LINES, LBP).hydrostatics(SUMMER_DRAFT).volume
    strength = write_strength_files(
        folder,
        lbp=LBP,
        block_coefficient=round(volume / (LBP * LINES.breadth * SUMMER_DRAFT), 3),
        lightship_mass=LIGHTSHIP["mass"],
        lightship_lcg=LIGHTSHIP["lcg"],
        aft_end=LINES.stern,
        fore_end=LINES.stem,
        engine_room=_ENGINE_ROOM,
        frames=sorted({*_ENGINE_ROOM, *_CARGO_BULKHEADS}),
    )
    write_ship(folder, _REMARKS, _ship_keys(strength))
    write_conditions(root / "conditions" / folder.name, folder)


def _ship_keys(strength: dict) -> dict:
    return {
        "name": "Tanker 120000",
        "type": "oil-tanker",
        "particulars": {
            "lbp": LBP,
            "loa": LINES.stem - LINES.stern,
            "load_line_length": LBP,
            "breadth": LINES.breadth,
            "depth": LINES.depth,
            "summer_draft": SUMMER_DRAFT,
            "bilge_keel_area": 56,
        },
        "lightship": LIGHTSHIP | {key: strength[key] for key in strength if key == "distribution"},
        "hull": {"file": "hull.obj"},
        "openings": {"file": "openings.csv"},
        "tanks": {"file": "tanks.csv"},
        "spaces": {"file": "spaces.csv"},
        "marks": {"fwd": -2.0, "mid": -0.6, "aft": 9.0},
        "rules": ["is-general", "is-weather", "marpol-port"],
        "windage": {"profile": side_profile(LINES, [_DECKHOUSE])},
        "propeller": {"diameter": 7.2, "shaft_height": 3.9},
        "masthead": {"x": 22, "z": 50},
        "bridge": {"eye": {"x": 26, "z": 40}, "bow": {"x": LINES.stem, "z": 25}},
        "limits": {"tanks": {"cargo": {"max_fill": 98, "max_density": 1.025}}},
        **{key: strength[key] for key in strength if key != "distribution"},
    }


def _openings() -> list[dict]:
    ventilators = [
        row | {"kind": "unprotected", "space": "ER"} for row in openings(("Engine room ventilator", 12, 9, 31))
    ]
    pipes = [
        air_pipe(f"WB{number}{side}", fore - 2, sign * _AIR_PIPE_Y, _AIR_PIPE_Z)
        for number, fore in enumerate(_CARGO_BULKHEADS[:-1], 1)
        for side, sign in (("P", -1), ("S", 1))
    ]
    return [*ventilators, *pipes, air_pipe("FPT", 230, 0, 25.1), air_pipe("APT", 4, 0, 22.6)]


def _mesh_tanks(folder: Path) -> Iterator[dict]:
    bounds = [(aft, fore) for fore, aft in pairwise(_CARGO_BULKHEADS)]
    for number, (aft, fore) in enumerate(bounds, 1):
        yield from _pair(folder, f"CO{number}", f"Cargo oil {number}", "cargo", _lofted(_cargo_outline, aft, fore))
    yield from _pair(folder, "SLOP", "Slop", "cargo", _lofted(_cargo_outline, *_SLOP_TANKS))
    bounds[-1] = (_SLOP_TANKS[0], bounds[-1][1])
    for number, (aft, fore) in enumerate(bounds, 1):
        mesh = _lofted(_ballast_outline, aft, fore, shared_points=len(_inner_hull(aft)))
        yield from _pair(folder, f"WB{number}", f"Water ballast {number}", "ballast", mesh)


def _pair(folder: Path, stem: str, name: str, group: str, starboard: Mesh) -> Iterator[dict]:
    aft, fore = starboard.vertices[[0, -1], 0].tolist()
    for side, mesh in (("port", starboard.mirrored()), ("starboard", starboard)):
        tank = stem + side[0].upper()
        file = f"tanks/{tank.lower()}.obj"
        write_text(folder / file, mesh.as_obj(f"{name} {side}, of the model tanker."))
        row = _row(tank, f"{name} {side}", group, CRUDE_OIL if group == "cargo" else 1.025, aft, fore)
        yield row | {"mesh": file}


def _box_tanks() -> Iterator[dict]:
    boxes = list(_SINGLE_BOXES)
    for stem, name, group, density, (aft, fore, inner, outer, *heights) in _PAIRED_BOXES:
        boxes.append((f"{stem}P", f"{name} port", group, density, (aft, fore, -outer, -inner, *heights)))
        boxes.append((f"{stem}S", f"{name} starboard", group, density, (aft, fore, inner, outer, *heights)))
    for *description, box in boxes:
        yield _row(*description, *box[:2]) | {"box": " ".join(map(str, box))}


def _row(tank: str, name: str, group: str, density: float, aft: float, fore: float) -> dict:
    permeability = 1.0 if group == "cargo" else 1 - _STEEL_SHARE  # a cargo tank is framed outside
    return {
        "id": tank, "name": name, "group": group, "density": density, "aft": aft, "fore": fore,
        "permeability": permeability,
    }  # fmt: skip


def _lofted(outline_at: Callable[[float], Outline], aft: float, fore: float, shared_points: int = 0) -> Mesh:
    stations = [aft, *(x for x in LINES.stations() if aft + 0.5 < x < fore - 0.5), fore]
    return tube(stations, [outline_at(x) for x in stations], shared_points)


def _inner_hull(x: float) -> Outline:
    """From the centreline, along the tank top and up the hopper and the inner side to the deck."""
    breadths, heights = np.array(LINES.shell(x)[1:]).T
    knuckle = float(np.interp(_HOPPER_TOP, heights, breadths)) - _DOUBLE_SIDE
    foot = min(knuckle - _HOPPER_RUN, float(np.interp(_DOUBLE_BOTTOM, heights, breadths)) - _DOUBLE_SIDE)
    deck = LINES.depth + LINES.camber * _DOUBLE_SIDE / (LINES.breadth / 2)
    return [(0.0, _DOUBLE_BOTTOM), (foot, _DOUBLE_BOTTOM), (knuckle, _HOPPER_TOP), (breadths[-1] - _DOUBLE_SIDE, deck)]


def _cargo_outline(x: float) -> Outline:
    return [*_inner_hull(x), LINES.half_section(x)[-1]]


def _ballast_outline(x: float) -> Outline:
    return [*LINES.shell(x), *_inner_hull(x)[::-1]]
