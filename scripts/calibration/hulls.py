"""The hulls of the calibration, each as a ship with no tanks. All are models."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from msgspec.structs import replace

from loadcalc import Hull, load_ship
from loadcalc.hull.lofting import loft
from loadcalc.model.ship.geometry import Geometry, Opening
from loadcalc.model.ship.rule_data import Point, RuleData, Windage
from loadcalc.model.ship.ship import Particulars, Ship

ROOT = Path(__file__).resolve().parents[2]
Shape = Callable[[float, float], float]  # the share of the half-breadth, at shares of the length and the depth


def model_ship(name: str) -> Ship:
    return replace(load_ship(ROOT / "ships" / name), tanks={}, holds={})


def plain_ship(name: str, body: Hull, breadth: float, depth: float, draft: float, vent: float | None = None) -> Ship:
    """A hull with a deckhouse aft, and a vent on each side at this share of her length."""
    length = body.lbp
    side = [(0, 0), (1, 0), (1, 1), (0.15, 1), (0.15, 2), (0, 2)]
    vents = [Opening("Vent", (vent * length, y * breadth, 1.25 * depth)) for y in (-0.35, 0.35) if vent]
    return replace(
        model_ship("bunker-barge"),
        name=name,
        particulars=Particulars(lbp=length, breadth=breadth, depth=depth, summer_draft=draft),
        hull=Geometry(file=name, body=body, all_openings=tuple(vents)),
        rule_data=RuleData(windage=Windage(profile=tuple(Point(x * length, z * depth) for x, z in side))),
    )


def lofted(shape: Shape, length: float, breadth: float, depth: float, stations: int = 21, levels: int = 9) -> Hull:
    sections = [
        np.array([(x * length, shape(x, z) * breadth / 2, z * depth) for z in np.linspace(0, 1, levels) ** 1.5])
        for x in np.linspace(0, 1, stations)
    ]
    corners = loft(sections, is_grid=True).reshape(-1, 3)
    return Hull(corners, np.arange(len(corners)).reshape(-1, 3), lbp=length)


def box(length: float, breadth: float, depth: float, vent: float | None = None) -> Ship:
    body = lofted(lambda x, z: 1.0, length, breadth, depth, stations=2, levels=2)
    return plain_ship(f"Box {length:g} x {breadth:g} x {depth:g}", body, breadth, depth, 0.78 * depth, vent)


def _wigley(x: float, z: float) -> float:
    return (1 - (2 * x - 1) ** 2) * (1 - (1 - min(1.0, z / 0.625)) ** 2)


def _transom(x: float, z: float) -> float:
    """Full sections amidships, a stern that is wide only near the deck, and a flared bow."""
    aft, fore = max(0.0, 1 - x / 0.35), max(0.0, (x - 0.6) / 0.4)
    section = min(1.0, max(0.0, z - 0.45 * aft**2) / (0.12 + 0.3 * fore)) ** 0.4
    return float(section * (1 - 0.2 * aft**2) * (1 - fore ** (1.4 + 1.6 * z)))


def _coaster(x: float, z: float) -> float:
    """A long parallel body, a pointed stern that fills out upward, and a bluff bow."""
    aft, fore = max(0.0, 1 - x / 0.25), max(0.0, (x - 0.82) / 0.18)
    return float(min(1.0, 0.75 + 2.5 * z) * (1 - aft ** (1.2 + 3 * z) * (1 - 0.6 * z**2)) * (1 - fore**2.5))


def _trunk(x: float, z: float) -> float:
    """A coaster whose top fifth is a trunk of half her breadth."""
    return _coaster(x, min(1.0, z / 0.8)) * (1.0 if z < 0.81 else 0.5)


def _trawler(x: float, z: float) -> float:
    """A rising floor and flared sides, with a fine bow."""
    aft, fore = max(0.0, 1 - x / 0.4), max(0.0, (x - 0.5) / 0.5)
    section = min(1.0, max(0.0, z - 0.35 * aft**2) / 0.3) ** 0.7 * (0.85 + 0.15 * z)
    return float(section * (1 - 0.25 * aft**2) * (1 - fore ** (1.6 + 1.4 * z)))


def _ferry(x: float, z: float) -> float:
    """A flat stern that meets the water near her usual draft."""
    aft, fore = max(0.0, 1 - x / 0.3), max(0.0, (x - 0.55) / 0.45)
    return float(min(1.0, max(0.0, z - 0.5 * aft**1.5) / 0.14) ** 0.35 * (1 - fore ** (1.3 + 2.2 * z**2)))


def _scow(x: float, z: float) -> float:
    """A barge with a long raked bow, and a short raked stern."""
    return min(1.0, max(0.0, z - 0.8 * max(0.0, x - 0.75) / 0.25 - 0.4 * max(0.0, 1 - x / 0.1)) / 0.08) ** 0.5


def _random(seed: int, vent: float | None) -> Ship:
    from recovery_hulls import random_hulls

    (hull,) = random_hulls(1, seed)
    size = hull.particulars
    return plain_ship(f"Random {seed}", hull.body, size.breadth, size.depth, size.summer_draft, vent)


MODEL_SHIPS: dict[str, Callable[[], Ship]] = {
    "tanker": lambda: model_ship("tanker-120000"),
    "bulker": lambda: model_ship("bulker-50000"),
    "container": lambda: model_ship("container-20000"),
    "barge": lambda: model_ship("bunker-barge"),
}
# The factors of `stages/table_errors` were set on the first hulls. The others only measure them.
TUNING = MODEL_SHIPS | {
    "box": lambda: box(100, 16, 10),
    "deep-box": lambda: box(140, 22, 15, vent=0.85),
    "pontoon": lambda: box(60, 18, 5, vent=0.1),
    "wigley": lambda: plain_ship("Wigley", lofted(_wigley, 100, 14, 10), 14, 10, 7, vent=0.3),
    "transom": lambda: plain_ship("Transom", lofted(_transom, 120, 21, 12), 21, 12, 7.5, vent=0.2),
    "coaster": lambda: plain_ship("Coaster", lofted(_coaster, 85, 13, 7.2), 13, 7.2, 5.6, vent=0.75),
    "trunk": lambda: plain_ship("Trunk", lofted(_trunk, 90, 15, 9, levels=17), 15, 7.2, 5.8, vent=0.4),
    "trawler": lambda: plain_ship("Trawler", lofted(_trawler, 45, 10, 6, levels=13), 10, 6, 4.2),
    "ferry": lambda: plain_ship("Ferry", lofted(_ferry, 150, 25, 12, levels=17), 25, 12, 6.5, vent=0.25),
    "scow": lambda: plain_ship("Scow", lofted(_scow, 76, 22, 5, levels=17), 22, 5, 3.8),
}
UNSEEN: dict[str, Callable[[], Ship]] = {
    f"random-{seed}": partial(_random, seed, vent) for seed, vent in enumerate((None, 0.05, None, 0.95, None, 0.5), 11)
}
