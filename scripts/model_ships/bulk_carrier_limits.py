"""The model bulk carrier's strength limits, hold mass curves and grain moments. None is a real ship's."""

from collections.abc import Iterator, Mapping, Sequence
from math import cos, radians

import numpy as np

from loadcalc.hull.tank import TankShape

# Amidships, in t and t.m: round figures that cover her own conditions, as a designer's envelope does.
_LIMITS = {
    "shear_sea": 7_000, "hog_sea": 170_000, "sag_sea": 160_000,
    "shear_harbour": 8_200, "hog_harbour": 250_000, "sag_harbour": 240_000,
}  # fmt: skip
_END_LIMIT = 0.2  # at the perpendiculars, as a share of that amidships

_ORE_HOLDS = ("CH1", "CH3", "CH5")
_ORE_DENSITY, _OTHER_DENSITY = 1.45, 1.0  # t of cargo for each m3 of hold, at the summer draft
_FULL_LOAD_DRAFT = 0.67  # share of the summer draft down to which a hold may carry a full homogeneous load
_EMPTY_DRAFT = 0.83  # share of the summer draft up to which an ore hold may be empty
_HARBOUR_GAIN = 1.15
_DRAFTS = (2.0, 8.0, 10.0, 12.0, 13.0)

_GRAIN_FILLINGS = (0.0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95)
_VOID_DEPTH = 0.5  # m under the deck of a filled hold


def strength_limits(lbp: float, bulkheads: Sequence[float]) -> Iterator[dict]:
    """Bending holds from 0.3 to 0.7 L and shear from 0.15 to 0.85 L. Frames are at bulkheads and between them."""
    ends = np.unique(bulkheads)
    for x in sorted({*ends.tolist(), *((ends[1:] + ends[:-1]) / 2).tolist()}):
        row = {"x": x}
        for name, limit in _LIMITS.items():
            full = 0.15 if name.startswith("shear") else 0.3
            share = np.interp(x / lbp, [0, full, 1 - full, 1], [_END_LIMIT, 1, 1, _END_LIMIT])
            row[name] = round(float(limit * share), -1 if name.startswith("shear") else -2)
        yield row


def hold_mass_curves(holds: Mapping[str, TankShape], summer_draft: float) -> Iterator[dict]:
    """The net load on each double bottom is held constant, so the mass follows the sea's pressure under it."""
    for name, shape in holds.items():
        per_metre = 1.025 * shape.capacity / (shape.high[2] - shape.low[2])
        is_for_ore = name in _ORE_HOLDS
        most = shape.capacity * (_ORE_DENSITY if is_for_ore else _OTHER_DENSITY)
        for draft in _DRAFTS:
            homogeneous = shape.capacity * _OTHER_DENSITY - per_metre * (_FULL_LOAD_DRAFT * summer_draft - draft)
            at_sea = min(most, max(homogeneous, most - per_metre * (summer_draft - 1 - draft)))
            least = max(0.0, per_metre * (draft - round(_EMPTY_DRAFT * summer_draft))) if is_for_ore else 0.0
            yield {
                "hold": name,
                "draft": draft,
                "max_sea": round(at_sea, -1),
                "min_sea": round(least, -1),
                "max_harbour": round(min(most, at_sea * _HARBOUR_GAIN), -1),
                "min_harbour": 0.0,
            }


def grain_moments(hold: str, shape: TankShape) -> Iterator[dict]:
    """The surface of a partly filled hold shifts by 25 degrees (Grain Code B 5.1)."""
    for filling in _GRAIN_FILLINGS:
        volume = round(filling * shape.capacity)
        yield {"hold": hold, "volume": volume, "moment": _shift(shape, volume, 25.0) if volume else 0}
    yield {"hold": hold, "volume": int(shape.capacity), "moment": 0}


def grain_moment_filled(shape: TankShape, hatch_share: float) -> int:
    """A void between the topside tanks shifts by 15 degrees (Grain Code B 2.3)."""
    length, breadth, _ = np.subtract(shape.high, shape.low)
    return _shift(shape, shape.capacity - _VOID_DEPTH * length * breadth * hatch_share, 15.0)


def _shift(shape: TankShape, volume: float, angle: float) -> int:
    """The transverse moment, m4. The shift along the sloped surface is a little more, and so on the safe side."""
    return int(round(shape.shifting_moments(volume, [angle])[0] / cos(radians(angle)), -1))
