"""What a ship's papers say of her hull. Each source gives columns of misfits, with their gradients."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from loadcalc.hull.arrays import Floats
from loadcalc.model.ship.strength import Bonjean
from loadcalc.recovery.grid import SHARES, SIGNS, WIDTHS, Grid, Lines
from loadcalc.recovery.rows import Lever, Space, Waterline, thinned
from loadcalc.recovery.surface import Kind


class Column(NamedTuple):
    """Figures of one kind: the hull's less the table's. The fit finds how much more than `doubts` they scatter."""

    misfits: Floats
    gradient: Lines
    doubts: Floats | float
    shared: Sequence[tuple[Kind, Floats]] = ()  # errors that the figures may have together, each of one deviation
    curvature: Floats | None = None  # the second derivative by each end


Evidence = Callable[[Lines], Iterator[Column]]

# How closely the grid can follow an exact table: shares of the figure itself, or of the LBP for positions.
_VOLUME, _AREA, _INERTIA, _KM, _KB = 0.0004, 0.0002, 0.0005, 0.0003, 0.0005
_LCB, _LCF, _LENGTH, _PROFILE = 0.0002, 0.0001, 0.004, 0.01
_KN, _KN_DRY, _OF_TRIM = 0.00006, 0.0005, 0.05  # shares of the breadth, with her bottom wet and dry; of trim's part
# How far a real booklet is from any one hull, by its plating, its appendages and the way it was worked out.
_REAL_AMOUNT, _REAL_MOMENT, _REAL_PLACE, _REAL_LEVER = 0.0025, 0.005, 0.00075, 0.0025
_OTHER_LENGTH = 0.02  # share of the LBP by which the length in her MTC may differ
_SECTION = 0.01  # share of the midship area
# Shares of a tank. The hull may hold much more than a peak tank, because of a chain locker or a thruster.
_TANK, _PEAK = 0.025, 0.5
_WIDTHS = 2 * WIDTHS[:, None]
_INNERMOST = SHARES[:, None] == SHARES[0]


def _summed(hull: Lines, weights: Floats, values: Floats, slopes: Floats | float) -> tuple[Floats, Lines]:
    """Over the breadth, `values` at the fore ends less those at the aft; then over the waterlines, by `weights`."""
    weights = weights * SIGNS * _WIDTHS
    by_half = (weights * values).sum(axis=(1, 2))
    return by_half @ hull.half, Lines(weights * slopes * hull.half, by_half)


def _of(rows: Sequence[Waterline], *names: str) -> Iterator[Floats]:
    return (np.array([getattr(row, name) or 0.0 for row in rows]) for name in names)


def _each(values: Floats) -> Floats:
    """One value for each row, to go with all of its ends."""
    return values[:, None, None, None]


def _drifting(grid: Grid, drafts: Floats, sizes: Floats) -> list[tuple[Kind, Floats]]:
    """An error of a real booklet's column, which changes slowly with the draft."""
    waves = enumerate((1, 0.6, 0.4, 0.2))
    return [("tables", share * sizes * np.cos(n * np.pi * drafts / grid.depth)) for n, share in waves]


def waterplanes(grid: Grid, rows: Sequence[Waterline], rounding: Sequence[float] = (0.0, 0.0)) -> Evidence:
    """Each row gives the waterplane's area, centre and lengthwise second moment, at any trim.

    `rounding` is that of the area, m2, and of the second moment, m4.
    """
    draft, trim, volume, area, lcf, inertia = _of(rows, "draft", "trim", "volume", "area", "lcf", "inertia")
    rough = np.where(np.abs(draft[:, None] - grid.z).min(axis=1) + np.abs(trim) < 1e-3, 1, 5)
    # Her MTC may be on another length, or on KML, or on GML with G at the waterline or at one height.
    other_mtc = _OTHER_LENGTH * inertia, volume * draft / 2, volume * grid.depth / 2
    of_inertia = _drifting(grid, draft, _REAL_MOMENT * inertia)
    of_inertia += [("mtc", each) for each in other_mtc]
    of_area, of_centre = (_drifting(grid, draft, each * area) for each in (_REAL_AMOUNT, _REAL_PLACE * grid.lbp))
    # A small ship's column may be rounded so much that many rows have the same error.
    for errors, most in zip((of_area, of_inertia), rounding, strict=True):
        if most:
            errors += [("usual", each) for _, each in _drifting(grid, draft, np.full_like(draft, most))]

    def columns(hull: Lines) -> Iterator[Column]:
        at = grid.at_heights(draft)[:, None, None]
        for _ in range(3 * trim.any()):  # to where each line leaves the water
            x = (at * hull.ends).sum(axis=3)
            at = grid.at_heights(draft[:, None, None] + trim[:, None, None] * (0.5 - x / grid.lbp))
        arms = hull.ends - _each(lcf)
        found, of_one = _summed(hull, at, arms, 1.0)
        yield Column(found - area, of_one, _AREA * area * rough, of_area)
        found, of_arm = _summed(hull, at, arms**2 / 2, arms)
        yield Column(found, of_arm, _LCF * grid.lbp * area * rough, of_centre)
        found, gradient = _summed(hull, at, arms**2 * arms / 3, arms**2)
        yield Column(found - inertia, gradient, _INERTIA * inertia * rough, of_inertia, 2 * of_arm.ends)

    return columns


def volumes(grid: Grid, rows: Sequence[Waterline]) -> Evidence:
    """Each row gives the volume and its centre, and in KM the waterplane's second moment across the ship."""
    draft, trim, volume, lcb, lcf, inertia, km, kb = _of(
        rows, "draft", "trim", "volume", "lcb", "lcf", "inertia", "km", "kb"
    )
    draft, lcb = draft + trim * (0.5 - lcf / grid.lbp), lcb + trim / grid.lbp * inertia / volume  # on an even keel
    at, under, raised = (each(draft)[:, None, None] for each in (grid.at_heights, grid.under, grid.moment_under))
    # The lightest rows feel the shell, the keel and the rounding most, and matter least.
    slack = volume + 0.1 * volume.max()
    of_volume, of_lcb, of_km = (
        _drifting(grid, draft, each * volume) for each in (_REAL_AMOUNT, _REAL_PLACE * grid.lbp, _REAL_MOMENT * km)
    )

    def columns(hull: Lines) -> Iterator[Column]:
        found, gradient = _summed(hull, under, hull.ends, 1.0)
        yield Column(found - volume, gradient, _VOLUME * slack, of_volume)
        arms = hull.ends - _each(lcb)
        yield Column(*_summed(hull, under, arms**2 / 2, arms), _LCB * grid.lbp * slack, of_lcb)
        moment, of_moment = _summed(hull, raised, hull.ends, 1.0)
        if kb.all():
            gradient = Lines(of_moment.ends - _each(kb) * gradient.ends, of_moment.half - kb[:, None] * gradient.half)
            yield Column(moment - kb * found, gradient, (_KB * draft + 0.003) * slack)
        across, of_across = _summed(hull, at * (SHARES[:, None] * hull.half) ** 2, hull.ends, 1.0)
        gradient = Lines(of_moment.ends + of_across.ends, of_moment.half + 3 * of_across.half)
        yield Column(moment + across - km * volume, gradient, _KM * km * slack, of_km)

    return columns


def lengths(grid: Grid, rows: Sequence[Waterline]) -> Evidence:
    """The waterline's length is that of the innermost line."""
    draft, length = _of(rows, "draft", "length")
    weights = grid.at_heights(draft)[:, None, None] * SIGNS * _INNERMOST
    return _linear(weights, length, _LENGTH * grid.lbp)


def profile(grid: Grid, points: Sequence[tuple[int, float, float]]) -> Evidence:
    """Points of her stern (0) and stem (1), with x and z."""
    end, x, z = np.array(points).T
    weights = grid.at_heights(z)[:, None, None] * (_each(end) == (SIGNS > 0)) * _INNERMOST
    return _linear(weights, x, _PROFILE * grid.lbp)


def _linear(weights: Floats, wanted: Floats, doubt: float) -> Evidence:
    gradient = Lines(weights, np.zeros((len(weights), weights.shape[-1])))
    return lambda hull: iter([Column(np.tensordot(weights, hull.ends, 3) - wanted, gradient, doubt)])


def cross_curves(grid: Grid, levers: Sequence[Lever], breadth: float) -> Evidence:
    """KN shows how each waterplane's area lies across the ship. By her change of trim, it tells bow from stern."""
    draft, trim, lcf = _of([each.upright for each in levers], "draft", "trim", "lcf")
    heels, wanted = np.array([(np.radians(each.heel), each.kn) for each in levers]).T
    is_dry = draft < breadth / 2 * np.tan(heels)
    shared = _drifting(grid, draft, _REAL_MOMENT * wanted)
    by_heel = np.sin(heels), np.sin(heels) * is_dry, heels**2 * is_dry
    shared += [("tables", _REAL_LEVER * breadth * each) for each in by_heel]

    def columns(hull: Lines) -> Iterator[Column]:
        found, gradient, from_trim = grid.kn(hull, draft + trim * (0.5 - lcf / grid.lbp), heels)
        doubts = np.hypot(breadth * np.where(is_dry, _KN_DRY, _KN), _OF_TRIM * from_trim)
        # Some booklets hold the trim fixed.
        yield Column(found - wanted, gradient, doubts, [*shared, ("tables", 2 * from_trim)])

    return columns


def _within(hull: Lines, weights: Floats, aft: Floats, fore: Floats) -> tuple[Floats, Lines]:
    """The volume between two stations, each rounded off so that the volume changes smoothly with the hull."""
    soft = 0.004 * np.ptp(hull.ends)
    beyond = [hull.ends - _each(each) for each in (aft, fore)]
    roots = [np.hypot(each, soft) for each in beyond]
    inside = (beyond[0] / roots[0] - beyond[1] / roots[1]) / 2
    return _summed(hull, weights[:, None, None], (roots[0] - roots[1]) / 2, inside)


def bonjean(grid: Grid, table: Bonjean) -> Evidence:
    stations = np.array(table.stations)
    bounds = np.array(thinned(range(len(stations)), 21))
    rows = thinned([row for row, draft in enumerate(table.drafts) if 0 < draft <= grid.depth], 7)
    areas = np.array(table.areas)[:, rows]
    before = np.pad((areas[1:] + areas[:-1]) / 2 * np.diff(stations)[:, None], ((1, 0), (0, 0))).cumsum(axis=0)
    aft, fore = (stations[each].repeat(len(rows)) for each in (bounds[:-1], bounds[1:]))
    weights = np.tile(grid.under(np.take(table.drafts, rows)), (len(bounds) - 1, 1))
    doubts = _SECTION * max(float(areas.max(initial=0.0)), 1e-3) * (fore - aft)

    def columns(hull: Lines) -> Iterator[Column]:
        found, gradient = _within(hull, weights, aft, fore)
        yield Column(found - np.diff(before[bounds], axis=0).ravel(), gradient, doubts)

    return columns


def room(grid: Grid, spaces: Sequence[Space]) -> Evidence:
    """The hull must hold each tank. A peak tank reaches from side to side, so the hull there holds little more."""
    aft, fore, bottom, top, volume = np.array([(s.aft, s.fore, s.bottom, s.top, s.volume) for s in spaces]).T
    weights, is_peak = grid.under(top) - grid.under(bottom), np.array([space.is_peak for space in spaces])
    shared: list[tuple[Kind, Floats]] = [
        ("peaks", -_PEAK * volume * is_peak * (aft == each)) for each in np.unique(aft[is_peak])
    ]
    # A peak tank ends where the hull does.
    aft = np.where(is_peak & (aft < 0.005 * grid.lbp), -grid.lbp, aft)
    fore = np.where(is_peak & (fore > 0.995 * grid.lbp), 2 * grid.lbp, fore)

    def columns(hull: Lines) -> Iterator[Column]:
        found, gradient = _within(hull, weights, aft, fore)
        spare = found / volume - 1
        # A tank that is far from fitting is more likely to have wrong bounds.
        doubts = np.where(is_peak | (spare < 0), np.hypot(_TANK, spare.clip(max=0) / 2 + spare.clip(0) / 4), 1e3)
        yield Column(spare * volume, gradient, doubts * volume, shared)

    return columns
