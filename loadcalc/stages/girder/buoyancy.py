"""Buoyancy along the ship from Bonjean areas, under the waterline that balances the weights."""

from functools import lru_cache
from itertools import pairwise
from math import ceil

import numpy as np
from msgspec import Struct

from loadcalc.model.ship.strength import Bonjean
from loadcalc.stages.girder.weights import Floats

_INTERVALS = 100  # at least, so that a trimmed waterline is followed between the table's stations
_BALANCE_TOLERANCE = 1e-11  # of the volume, and of its moment about the LCG over one ship's length
_MAX_STEPS = 60


class OutsideBonjeanError(Exception):
    """The curves hold no waterline that floats this load."""


class Buoyancy(Struct, frozen=True):
    """Immersed areas in m2, straight between the stations `x`, under the balanced waterline."""

    x: Floats
    areas: Floats
    draft_aft: float
    draft_fwd: float
    unbalanced_volume: float  # under the waterline that the search began from
    unbalanced_lcb: float


class _Stations:
    """A Bonjean table with its stations filled in, linear in both draft and position."""

    def __init__(self, bonjean: Bonjean) -> None:
        given = np.array(bonjean.stations, float)
        step = (given[-1] - given[0]) / _INTERVALS
        pieces = [np.linspace(a, b, max(ceil((b - a) / step - 1e-6), 1) + 1)[:-1] for a, b in pairwise(given)]
        self.x = x = np.concatenate([*pieces, given[-1:]])
        self.drafts = np.array(bonjean.drafts, float)
        self.areas = np.array([np.interp(x, given, row) for row in np.array(bonjean.areas, float).T]).T
        self.breadths = np.diff(self.areas, axis=1) / np.diff(self.drafts)
        self.rows = np.arange(len(x))
        # Dotted with the areas, these give the exact volume and its moment about the aft perpendicular.
        gaps = np.diff(x)
        self.volume_weights = np.pad(gaps, (0, 1)) / 2 + np.pad(gaps, (1, 0)) / 2
        self.moment_weights = (
            np.pad(gaps * (2 * x[:-1] + x[1:]), (0, 1)) + np.pad(gaps * (x[:-1] + 2 * x[1:]), (1, 0))
        ) / 6

    def immersed(self, drafts: Floats) -> tuple[Floats, Floats]:
        """Area and waterline breadth at each station. The end rows run on, for the search's sake only."""
        row = np.searchsorted(self.drafts[1:-1], drafts, side="right")
        breadths = self.breadths[self.rows, row]
        areas = self.areas[self.rows, row] + breadths * (drafts - self.drafts[row])
        wet = areas >= 0
        return areas * wet, breadths * wet

    def refuse_extrapolation(self, drafts: Floats) -> None:
        low, high = self.drafts[0], self.drafts[-1]
        beyond = np.maximum(drafts - high, (low - drafts) * (self.areas[:, 0] > 0))
        if beyond.max() > 1e-6:
            raise OutsideBonjeanError(
                f"a station floats at {drafts[beyond.argmax()]:.2f} m, "
                f"but the Bonjean table runs from {low:g} to {high:g} m"
            )


_stations = lru_cache(maxsize=16)(_Stations)


def balance(bonjean: Bonjean, lbp: float, volume: float, lcg: float, drafts: tuple[float, float]) -> Buoyancy:
    """Find the waterline at which buoyancy equals weight and the LCB is at the LCG (Newton's method).

    Args:
        bonjean: Immersed section areas, m2, by station and draft. They are not extrapolated.
        lbp: Length between perpendiculars, m.
        volume: Volume of displacement, m3.
        lcg: Centre of gravity, m forward of the aft perpendicular.
        drafts: Moulded drafts aft and forward to start from, m.

    Returns:
        The immersed areas under that waterline.

    Raises:
        OutsideBonjeanError: The Bonjean curves do not reach the waterline.
    """
    stations = _stations(bonjean)
    shapes = np.array([1 - stations.x / lbp, stations.x / lbp])
    about_lcg = (stations.moment_weights - lcg * stations.volume_weights) / lbp
    integrals = np.array([stations.volume_weights, about_lcg]) / volume
    waterline = accepted = np.array(drafts, float)
    first_areas, least_error = None, np.inf
    for _ in range(_MAX_STEPS):
        local_drafts = waterline @ shapes
        areas, breadths = stations.immersed(local_drafts)
        first_areas = areas if first_areas is None else first_areas
        share, lever = (integrals @ areas).tolist()
        error = abs(share - 1) + abs(lever)
        if error < _BALANCE_TOLERANCE:
            stations.refuse_extrapolation(local_drafts)
            held = float(stations.volume_weights @ first_areas)
            lcb = float(stations.moment_weights @ first_areas) / held if held else lcg
            return Buoyancy(stations.x, areas, float(waterline[0]), float(waterline[1]), held, lcb)
        (a, b), (c, d) = (integrals * breadths @ shapes.T).tolist()
        determinant = a * d - b * c
        if error >= least_error or determinant <= 1e-14:
            waterline = (waterline + accepted) / 2  # Newton's step went too far
            continue
        accepted, least_error = waterline, error
        waterline = waterline - np.array([d * (share - 1) - b * lever, a * lever - c * (share - 1)]) / determinant
    raise OutsideBonjeanError("no waterline within the Bonjean curves floats this load at its LCG")
