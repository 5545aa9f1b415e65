"""Finds the most usual fair hull that agrees with all of a ship's tables together."""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from scipy.optimize import least_squares

from loadcalc.hull.arrays import Floats
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.ship import Ship
from loadcalc.recovery import evidence
from loadcalc.recovery.grid import Grid
from loadcalc.recovery.rows import Lever, Waterline, levers, spaces, thinned, waterlines
from loadcalc.recovery.surface import Dimensions, Surface

_LEAST_ROWS = 5
_ROWS, _TRIMS, _TRIMMED_ROWS, _LEVERS = 30, 4, 12, 40  # more would only repeat them
_STAGES = ((0.03, 15), (0.3, 15), (2.0, 50))  # the weight of the tables, and the most steps at that weight
_GOOD_COST = 200.0  # a worse fit is tried again with a dome under the baseline
_CLEARLY_LIKELIER = 10.0  # she is taken for a merchant ship unless a barge has this much less `surprise`
_NEAR_AN_END, _SQUARE = 0.03, 0.6  # at this share of the LBP, a ship has less than this share of her midship section
_LENGTH = 0.015  # share of the LBP by which a waterline's length may differ from the table's
_STEADY_LENGTH, _WRONG_LENGTH = 0.005, 0.015  # shares of the LBP. Shell plating adds up to 1 % to what cb gives
_USUAL_OVERHANGS = 0.04  # both together, as a share of the LBP
_OUTLIER = 3.0  # standard deviations, beyond which a figure counts less, so that a misprint cannot bend the hull


class Fit(Struct, frozen=True, kw_only=True):
    """The half-breadths in m as [station, waterline], and the rows that they should reproduce."""

    grid: Grid
    breadths: Floats
    waterlines: list[list[Waterline]]
    levers: list[Lever]
    sources: tuple[str, ...]
    spread: Floats  # [station, waterline, way]: one standard deviation of each way in which the hull could differ
    oddness: float  # how far she is from a usual hull, in standard deviations
    cost: float  # half the sum of the squared misfits
    surprise: float  # minus the logarithm of the chance that a hull of this family has her tables (Laplace)
    rival: "Fit | None" = None  # for a hull like a barge: the fit of the other family


def fit_hull(ship: Ship) -> Fit:
    """Fit a hull to a ship's tables.

    Raises:
        InputError: She has a hull already, too few rows of hydrostatics, or an LBP that her other figures deny.
    """
    by_trim, particulars = _usable_rows(ship), ship.particulars
    deepest = by_trim[0][-1].draft
    depth = max(particulars.depth or 1.1 * deepest, deepest)
    plain = _fitted(ship, by_trim, Grid(particulars.lbp, depth))
    if plain.cost >= _GOOD_COST:
        domed = _fitted(ship, by_trim, Grid(particulars.lbp, depth, has_dome=True))
        if domed.cost < plain.cost / 2:
            return domed
    if ship.type != "barge" and not _has_square_end(plain):
        return plain
    barge = _fitted(ship, by_trim, plain.grid, is_barge=True)
    best, rival = (barge, plain) if barge.surprise < plain.surprise - _CLEARLY_LIKELIER else (plain, barge)
    return replace(best, rival=rival)


def _has_square_end(fit: Fit) -> bool:
    grid = fit.grid
    sections = fit.breadths @ grid.under(np.array([0.6 * grid.depth]))[0][0]
    ends = grid.at_stations(np.array([_NEAR_AN_END, 1 - _NEAR_AN_END]) * grid.lbp) @ sections
    return bool(ends.max() > _SQUARE * sections.max())


def _fitted(ship: Ship, by_trim: list[list[Waterline]], grid: Grid, *, is_barge: bool = False) -> Fit:
    dimensions = _dimensions(ship, by_trim[0], grid)
    heeled = list(levers(ship, dimensions.breadth, grid.depth))
    sources = dict(_sources(ship, grid, by_trim, heeled, dimensions.breadth))
    surface = Surface(grid, dimensions, is_barge=is_barge)
    usual = _usual_hull(
        surface, thinned([row for row in by_trim[0] if row.length and not grid.has_dome], _ROWS), grid.lbp
    )
    parameters = np.zeros(surface.count)
    # Trusting the tables little at first keeps the search among usual hulls while it is still far from hers.
    for weight, steps in _STAGES:
        parameters, cost, jacobian = _improved(parameters, surface, usual, list(sources.values()), weight, steps)
    breadths = surface.breadths(parameters)
    root = np.linalg.cholesky(jacobian.T @ jacobian)
    spread = surface.gradient(parameters) @ np.linalg.inv(root).T
    return Fit(
        grid=grid,
        breadths=breadths,
        waterlines=by_trim,
        levers=heeled,
        sources=tuple(sources),
        spread=spread,
        oddness=float(np.linalg.norm(parameters)),
        cost=cost,
        surprise=cost + float(np.log(root.diagonal()).sum()),
    )


def _usual_hull(surface: Surface, rows: Sequence[Waterline], lbp: float) -> tuple[Floats, Floats]:
    """A matrix and its right-hand side: each parameter should be 0, and each waterline as long as the table says."""
    lengths, slopes = surface.lengths(np.array([row.draft for row in rows]))
    lacking = np.array([row.length for row in rows]) - lengths
    matrix = np.concatenate([np.eye(surface.count), slopes / (_LENGTH * lbp)])
    return matrix, np.concatenate([np.zeros(surface.count), lacking / (_LENGTH * lbp)])


def _usable_rows(ship: Ship) -> list[list[Waterline]]:
    if ship.hull:
        raise InputError(Problem("this ship has her own hull, so there is nothing to recover", ship.file))
    if ship.hydrostatics is None:
        raise InputError(Problem("a hull is recovered from the hydrostatic table; add `hydrostatics`", ship.file))
    by_trim = waterlines(ship.hydrostatics, ship.particulars.lbp)
    rows = by_trim[0] if by_trim else []
    if len(rows) < _LEAST_ROWS or rows[0].draft > rows[-1].draft / 2:
        found = f"has {len(rows)}, from {rows[0].draft:g} to {rows[-1].draft:g} m" if rows else "has none"
        message = (
            f"a hull needs {_LEAST_ROWS} rows or more with displacement, lcb, lcf, km, tpc and mtc, and the lightest "
            f"at half the deepest draft or less; this table {found}. Add the booklet's other rows"
        )
        raise InputError(Problem(message, ship.hydrostatics.file))
    if doubt := _doubtful_length(ship, rows):
        raise InputError(Problem(f"{doubt}. A small error there gives a large one in shear and bending", ship.file))
    return by_trim


def _doubtful_length(ship: Ship, rows: Sequence[Waterline]) -> str | None:
    """A wrong LBP still gives a hull that reproduces her tables, so her other figures must show it."""
    lbp, loa, breadth = ship.particulars.lbp, ship.particulars.loa, ship.particulars.breadth
    if loa and loa < lbp:
        return f"lbp is {lbp:g} m, but loa is only {loa:g} m; correct them"
    lengths = [
        row.volume / (row.block * breadth * row.draft)
        for row in rows
        if breadth and row.block and row.draft > rows[-1].draft / 4
    ]
    if len(lengths) < _LEAST_ROWS:
        return None
    low, length, high = np.percentile(lengths, (10, 50, 90))
    # A length that changes with the draft is the waterline's, which says little of the LBP.
    if high - low < _STEADY_LENGTH * lbp and abs(length - lbp) > _WRONG_LENGTH * lbp:
        return (
            f"lbp is {lbp:g} m, but the cb column and her breadth give {length:.1f} m; correct lbp or breadth, "
            "or delete that column if the booklet takes it on another length"
        )
    return None


def _dimensions(ship: Ship, rows: Sequence[Waterline], grid: Grid) -> Dimensions:
    particulars, lbp = ship.particulars, grid.lbp
    draft = particulars.summer_draft or min(0.7 * grid.depth, rows[-1].draft)
    row = min(rows, key=lambda row: abs(row.draft - draft))
    # Without her breadth: a waterplane's mean square breadth is 12 I / A, and the greatest is about a tenth more.
    inertia = (row.km - (row.kb or 0.53 * row.draft)) * row.volume
    breadth = particulars.breadth or 1.08 * float(np.sqrt(max(12 * inertia / row.area, 1e-6)))
    # A rectangle of the waterplane's area and centre falls short of each tip by about a third of the taper.
    half = row.area / breadth / 2
    run, entrance = (
        float(np.clip(3.2 * (gap + 0.015 * lbp), 0.05 * lbp, 0.6 * lbp))
        for gap in (row.lcf - half, lbp - row.lcf - half)
    )
    block = row.volume / (lbp * breadth * row.draft)
    return Dimensions(breadth, 0.002 if particulars.breadth else 0.05, draft, run, entrance, *_overhangs(ship), block)


def _overhangs(ship: Ship) -> tuple[float, float]:
    """Aft and forward: her LOA less her LBP in equal parts, unless her peak tanks show where she ends."""
    lbp, loa = ship.particulars.lbp, ship.particulars.loa
    ends = [x for tank in ship.tanks.values() for x in (tank.aft, tank.fore) if x is not None]
    stern, stem = -min([0.0, *ends]), max([lbp, *ends]) - lbp
    rest = max((loa - lbp if loa else _USUAL_OVERHANGS * lbp) - stern - stem, 0.0)
    shares = (0.5, 0.5) if bool(stern) == bool(stem) else (not stern, not stem)
    return min(stern + shares[0] * rest, 0.06 * lbp), min(stem + shares[1] * rest, 0.06 * lbp)


def _sources(
    ship: Ship, grid: Grid, by_trim: list[list[Waterline]], heeled: list[Lever], breadth: float
) -> Iterator[tuple[str, evidence.Evidence]]:
    yield "hydrostatic table", evidence.hydrostatics(grid, thinned(by_trim[0], _ROWS))
    if trims := thinned(sorted(by_trim[1:], key=lambda rows: rows[0].trim), _TRIMS):
        yield (
            "trimmed tables",
            evidence.hydrostatics(grid, [row for rows in trims for row in thinned(rows, _TRIMMED_ROWS)]),
        )
    if heeled:
        yield "cross curves", evidence.cross_curves(grid, thinned(heeled, _LEVERS), breadth)
    if ship.strength.bonjean:
        yield "Bonjean curves", evidence.bonjean(grid, ship.strength.bonjean)
    if bounded := list(spaces(ship, grid.depth)):
        yield "bounds of tanks", evidence.room(grid, bounded)


def _improved(
    start: Floats,
    surface: Surface,
    usual: tuple[Floats, Floats],
    sources: list[evidence.Evidence],
    weight: float,
    steps: int,
) -> tuple[Floats, float, Floats]:
    """Least squares over the tables' misfits and the parameters, which measure how unusual the hull is."""
    gradients: list[Floats] = []

    def residuals(parameters: Floats) -> Floats:
        breadths = surface.breadths(parameters)
        found = [source(breadths) for source in sources]
        misfits = weight * np.concatenate([misfit for misfit, _ in found]) / _OUTLIER
        slopes = np.concatenate([gradient for _, gradient in found]).reshape(len(misfits), -1)
        gradients[:] = [slopes, weight / np.hypot(1, misfits)]
        return np.concatenate([_OUTLIER * np.arcsinh(misfits), usual[0] @ parameters - usual[1]])

    def jacobian(parameters: Floats) -> Floats:
        """scipy asks for it only at the parameters that it has just tried."""
        slopes, scale = gradients
        chained = slopes @ surface.gradient(parameters).reshape(-1, surface.count)
        return np.concatenate([chained * scale[:, None], usual[0]])

    found = least_squares(residuals, start, jacobian, max_nfev=steps, ftol=1e-4)
    return found.x, float(found.cost), found.jac
