"""Bonjean curves cut from a hull, once for all of her conditions."""

from functools import lru_cache

import numpy as np

from loadcalc.hull.body import Body
from loadcalc.model.ship.strength import Bonjean

# Shares of the hull's length: closer together over the last tenth at each end, where the sections change fast.
_STATIONS = np.union1d(np.arange(0, 801, 4), np.r_[0:80, 720:800]) / 800
_WATERLINES = 101
_SUBMERGED = 1000.0  # m above the hull: a last waterline, so that an end under water keeps its whole area


@lru_cache(maxsize=16)
def bonjean_of(hull: Body) -> Bonjean:
    low, high = hull.solid.low, hull.solid.high
    stations = (low[0] * (1 - _STATIONS) + high[0] * _STATIONS).tolist()
    drafts = [*np.linspace(low[2], high[2], _WATERLINES).tolist(), float(high[2]) + _SUBMERGED]
    by_draft = [[0.0] * len(stations), *hull.section_areas(stations, drafts[1:])]
    return Bonjean(tuple(stations), tuple(drafts), tuple(zip(*by_draft, strict=True)))
