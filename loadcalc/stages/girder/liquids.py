"""The liquid in tanks that have a shape, spread along the ship as it lies at her trim."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from loadcalc.hull.arrays import Floats, area_vectors
from loadcalc.hull.balance import fill_each
from loadcalc.hull.cutter import Cutter
from loadcalc.hull.sections import Sections, sections_at
from loadcalc.hull.solid import earth_axes
from loadcalc.hull.tank import TankShape
from loadcalc.model.results.result import Item
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import Load

_STRIPS = 8
_GAUSS = np.array([-0.5, 0.5]) / np.sqrt(3)  # two sections give a strip's volume and centre
_STRAIGHT = 0.002  # of the greatest section: liquid that is this near to one trapezoid stays one


def liquid_loads(ship: Ship, items: Sequence[Item], slope: float) -> dict[str, list[Load]]:
    """The loads of each such tank, by its id. `slope` is the trim by the stern over the LBP."""
    shaped = [(item, ship.tanks[item.id].shape) for item in items if item.kind == "tank" and item.mass_t > 0]
    shaped = [(item, shape) for item, shape in shaped if shape]
    slack = [(item, shape) for item, shape in shaped if 1e-6 < (item.fill_percent or 0.0) < 100 - 1e-6]
    surfaces = dict(zip((item.id for item, _ in slack), _surfaces(slack, slope), strict=True))
    found = {}
    for item, shape in shaped:
        pieces = _pieces(shape, surfaces[item.id], slope) if item.id in surfaces else _when_full(shape)
        if pieces:
            found[item.id] = [Load(item.mass_t * share, centre, aft, fore) for share, centre, aft, fore in pieces]
    return found


def _surfaces(slack: Sequence[tuple[Item, TankShape]], slope: float) -> list[float]:
    """The height of each liquid's surface, produced to x = 0."""
    if not slack:
        return []
    shapes, axes = tuple(shape for _, shape in slack), earth_axes(np.zeros(1), np.arctan([slope]))
    capacities = np.array([shape.capacity for shape in shapes])
    volumes = capacities * [(item.fill_percent or 0.0) / 100 for item, _ in slack]
    levels = fill_each(_cutter(shapes), capacities, axes, volumes[None], None, 1e-4)[0][0]
    up = axes[0, 2]
    heights: list[float] = ((levels + np.array([shape.solid.middle for shape in shapes]) @ up) / up[2]).tolist()
    return heights


@lru_cache(maxsize=4)
def _cutter(shapes: tuple[TankShape, ...]) -> Cutter:
    return Cutter([shape.solid.mesh for shape in shapes])


@lru_cache(maxsize=512)
def _strips(shape: TankShape) -> tuple[Floats, Sections]:
    """The ends of strips, which also end at each large step in the tank, and two sections in each strip."""
    triangles, (length, breadth, depth) = shape.solid.triangles, np.subtract(shape.high, shape.low)
    is_across = np.ptp(triangles[..., 0], axis=1) < 1e-6
    places, place_of = np.unique(triangles[is_across, 0, 0].round(6), return_inverse=True)
    steps = places[np.abs(np.bincount(place_of, area_vectors(triangles[is_across])[:, 0])) > 0.01 * breadth * depth]
    ends = np.sort(np.append(np.linspace(shape.low[0], shape.high[0], _STRIPS + 1), steps))
    ends = ends[np.append(True, np.diff(ends) > 1e-4 * length)]
    stations = (ends[1:] + ends[:-1])[:, None] / 2 + np.diff(ends)[:, None] * _GAUSS
    return ends, sections_at(shape.solid, stations.ravel())


@lru_cache(maxsize=512)
def _when_full(shape: TankShape) -> list[list[float]]:
    return _pieces(shape, shape.high[2], 0.0)


def _pieces(shape: TankShape, surface: float, slope: float) -> list[list[float]]:
    """For each strip: its share of the liquid, its centre and its ends. Empty if the sections miss the liquid."""
    ends, sections = _strips(shape)
    x, areas = sections.stations, sections.areas(surface - slope * sections.stations)
    volumes = areas * np.diff(ends).repeat(2)
    if not (total := volumes.sum()) > 0:
        return []
    line = areas[0] + (areas[-1] - areas[0]) * (x - x[0]) / (x[-1] - x[0])
    if np.abs(areas - line).max() < _STRAIGHT * areas.max():
        return [[1.0, float(volumes @ x / total), shape.low[0], shape.high[0]]]
    held, moments = volumes.reshape(-1, 2).sum(axis=1), (volumes * x).reshape(-1, 2).sum(axis=1)
    is_wet = held > 1e-12 * total
    rows = np.column_stack([held / total, moments / np.where(is_wet, held, 1), ends[:-1], ends[1:]])
    pieces: list[list[float]] = rows[is_wet].tolist()
    return pieces
