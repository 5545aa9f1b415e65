"""What a ship's papers say of her hull. Each source gives misfits, in standard deviations, with their gradients."""

from collections.abc import Callable, Sequence

import numpy as np

from loadcalc.hull.arrays import Floats
from loadcalc.model.ship.strength import Bonjean
from loadcalc.recovery.grid import Grid
from loadcalc.recovery.rows import Lever, Space, Waterline, thinned

# From half-breadths to misfits, and the change of each misfit with each half-breadth.
Evidence = Callable[[Floats], tuple[Floats, Floats]]

# How closely a fair hull can follow a true table: shares of the figure itself, or of the LBP for positions.
_VOLUME, _AREA, _INERTIA, _KM, _KB = 0.001, 0.002, 0.003, 0.003, 0.004
_LCB, _LCF = 0.0002, 0.0006
_KN = 0.001  # share of the breadth
_SECTION = 0.01  # share of the midship area
# Shares of a tank. The hull may hold much more than a peak tank, because of a chain locker or a thruster.
_STEEL, _TOO_SMALL, _TOO_LARGE = 0.025, 0.025, 0.2


def hydrostatics(grid: Grid, rows: Sequence[Waterline]) -> Evidence:
    """Each row gives the volume and its centre, and the waterplane's area, centre and two second moments."""
    linear, wanted, cubic, vertical = [], [], [], []
    lengths, x = grid.lengths[:, None], grid.x[:, None]
    deepest = max(row.volume for row in rows)
    for row in rows:
        drafts = grid.drafts(row.draft, row.trim)
        volume, moment = (each * lengths / row.volume for each in grid.under(drafts))
        cubic.append(grid.at_heights(drafts))
        area = 2 * cubic[-1] * lengths
        # The lightest rows feel the shell, the keel and the rounding most, and matter least.
        slack = 1 + 0.1 * deepest / row.volume
        figures = [
            (volume, 1.0, _VOLUME),
            (volume * (x - row.lcb), 0.0, _LCB * grid.lbp),
            (area / row.area, 1.0, _AREA),
            (area * (x - row.lcf) / row.area, 0.0, _LCF * grid.lbp),
            (area * (x - row.lcf) ** 2 / row.inertia, 1.0, _INERTIA),
            *([(moment, row.kb, _KB * grid.depth / 2)] if row.kb else []),
        ]
        linear += [weights / (doubt * slack) for weights, _, doubt in figures]
        wanted += [value / (doubt * slack) for _, value, doubt in figures]
        vertical.append((moment, row.km, _KM * row.km * slack, row.volume))
    weights, targets, at_water = np.array(linear), np.array(wanted), np.array(cubic)
    moments, kms, doubts, volumes = (np.array(column) for column in zip(*vertical, strict=True))

    def misfits(breadths: Floats) -> tuple[Floats, Floats]:
        y = (at_water * breadths).sum(axis=2)
        km = np.tensordot(moments, breadths) + 2 / 3 * y**3 @ grid.lengths / volumes
        slopes = moments + (2 * y**2 * grid.lengths / volumes[:, None])[..., None] * at_water
        return (
            np.concatenate([np.tensordot(weights, breadths) - targets, (km - kms) / doubts]),
            np.concatenate([weights, slopes / doubts[:, None, None]]),
        )

    return misfits


def cross_curves(grid: Grid, levers: Sequence[Lever], breadth: float) -> Evidence:
    """KN shows the topsides, above the deepest row of the hydrostatic table, and the bilge."""
    volumes, heels, wanted = np.array([(each.upright.volume, np.radians(each.heel), each.kn) for each in levers]).T
    drafts = np.array([grid.drafts(each.upright.draft, each.upright.trim) for each in levers])

    def misfits(breadths: Floats) -> tuple[Floats, Floats]:
        found, gradient = grid.kn(breadths, volumes, drafts, heels)
        return (found - wanted) / (_KN * breadth), gradient / (_KN * breadth)

    return misfits


def bonjean(grid: Grid, table: Bonjean) -> Evidence:
    stations = thinned(range(len(table.stations)), 40)
    drafts = thinned([row for row, draft in enumerate(table.drafts) if draft <= grid.depth], 9)
    areas = np.array(table.areas)[np.ix_(stations, drafts)]
    along, up = grid.at_stations(np.take(table.stations, stations)), grid.under(np.take(table.drafts, drafts))[0]
    doubt = _SECTION * max(float(areas.max(initial=0.0)), 1e-3)
    weights = np.einsum("si,dj->sdij", along, up).reshape(-1, len(grid.x), len(grid.z)) / doubt
    return lambda breadths: (np.tensordot(weights, breadths) - areas.ravel() / doubt, weights)


def room(grid: Grid, spaces: Sequence[Space]) -> Evidence:
    """The hull must hold each tank. A peak tank reaches from side to side, so the hull there holds little more."""
    edges = grid.x - grid.lengths / 2, grid.x + grid.lengths / 2
    rows = []
    for space in spaces:
        lengths = (edges[1].clip(max=space.fore) - edges[0].clip(min=space.aft)).clip(0)
        floor, top = grid.under(np.array([space.bottom, space.top]))[0]
        rows.append(np.outer(lengths, top - floor) / space.volume)
    weights = np.array(rows)
    is_peak = np.array([space.is_peak for space in spaces])

    def misfits(breadths: Floats) -> tuple[Floats, Floats]:
        spare = np.tensordot(weights, breadths) - 1 - _STEEL
        scale = np.where(spare < 0, 1 / _TOO_SMALL, is_peak / _TOO_LARGE)
        return spare * scale, weights * scale[:, None, None]

    return misfits
