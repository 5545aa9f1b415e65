"""Finds the most usual fair hull that agrees with all of a ship's tables together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from scipy.special import softmax

from loadcalc.hull.arrays import Floats
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.ship import Ship
from loadcalc.recovery import evidence
from loadcalc.recovery.grid import Grid
from loadcalc.recovery.rows import Lever, Waterline, coarse_rounding, levers, outline, spaces, thinned, waterlines
from loadcalc.recovery.search import likeliest
from loadcalc.recovery.surface import Dimensions, Surface

_LEAST_ROWS = 5
_TRIMS, _TRIMMED_ROWS, _LEVERS = 4, 10, 80  # more would only repeat them
_FINE = 0.62  # with a lower block coefficient she is also tried with a dome under the bow, and with V sections
_STEADY_LENGTH, _WRONG_LENGTH = 0.005, 0.015  # shares of the LBP. Shell plating adds up to 1 % to what cb gives
_USUAL_OVERHANG, _OVERHANG_DOUBTS = 0.02, (0.002, 0.011)  # shares of the LBP; doubts of one known and one unknown
_OTHER_HULLS = 120
_GREATEST_BREADTH = 1.08  # over a waterplane's root mean square breadth. It is 1 for a box, which is tried second
_BOX = 0.95  # a block coefficient that only a barge has
_CROSSED = 0.003  # share of her volume at a light draft


class Rival(NamedTuple):
    """The fit of one form, and the chance that she has that form."""

    chance: float
    grid: Grid
    breadths: Floats


class Fit(Struct, frozen=True, kw_only=True):
    """The half-breadths in m as [station, waterline], and the rows that they should reproduce."""

    grid: Grid
    breadths: Floats
    waterlines: list[list[Waterline]]
    levers: list[Lever]
    sources: tuple[str, ...]
    others: Floats  # [station, waterline, hull]: how some other hulls that agree with her tables differ from it
    has_other_mtc: bool  # her MTC is not displacement x BML / (100 LBP)
    is_doubtful: bool  # a second try, a dome, lines whose ends pass each other, or coarsely rounded tables
    rivals: list[Rival]


def fitted_hulls(ship: Ship) -> Iterator[Fit]:
    """The likeliest hull for a ship's tables, and then others to try if that one does not reproduce them.

    Raises:
        InputError: She has a hull already, too few rows of hydrostatics, or an LBP that her other figures deny.
    """
    by_trim = _usable_rows(ship)
    deepest = by_trim[0][-1].draft
    depth = max(ship.particulars.depth or 1.1 * deepest, deepest)
    size = _dimensions(ship, by_trim[0], depth)
    narrowing = 1.0 if size.is_breadth_known else _GREATEST_BREADTH
    boxlike = replace(size, breadth=size.breadth / narrowing, is_barge=size.is_barge or size.block * narrowing > _BOX)
    sizes, is_coarse = dict.fromkeys([size, boxlike]), any(coarse_rounding(ship, by_trim[0][-1]))
    for number, fit in enumerate(fit for each in sizes for fit in _fits(ship, by_trim, depth, each)):
        yield replace(fit, is_doubtful=True) if number or is_coarse else fit


def _fits(ship: Ship, by_trim: list[list[Waterline]], depth: float, size: Dimensions) -> Iterator[Fit]:
    """One for each form that she may have, the likeliest first."""
    lbp, drafts = ship.particulars.lbp, [row.draft for row in by_trim[0]]
    plain = Grid(lbp, depth, drafts)
    rows = [by_trim[0][n] for n in sorted({int(np.abs(z - np.array(drafts)).argmin()) for z in plain.z})]
    heeled = list(levers(ship, size.breadth, depth))
    forms = [(plain, size)]
    if size.block < _FINE:
        forms += [(Grid(lbp, depth, drafts, has_dome=True), size), (plain, replace(size, is_vee=True))]
    fits = []
    for grid, form in forms:
        sources = list(_sources(ship, grid, [rows, *by_trim[1:]], heeled, size.breadth))
        surface = Surface(grid, form, [row for row in rows if 0.15 < row.draft / size.draft < 1.3] or rows)
        fits.append((likeliest(surface, [source for _, source in sources]), grid, surface))
    fits.sort(key=lambda fit: fit[0].surprise)
    # The root of the odds, because they too are only estimates.
    chances = softmax([-found.surprise / 2 for found, _, _ in fits])
    rivals = [
        Rival(float(chance), grid, grid.breadths(surface.hull(found.parameters)))
        for chance, (found, grid, surface) in zip(chances, fits, strict=True)
    ]
    for (found, grid, surface), (_, _, breadths) in zip(fits, rivals, strict=True):
        changes = np.random.default_rng(0).normal(size=(_OTHER_HULLS, found.spread.shape[1])) @ found.spread.T
        others = [grid.breadths(surface.hull(found.parameters + each)) - breadths for each in changes]
        yield Fit(
            grid=grid,
            breadths=breadths,
            waterlines=by_trim,
            levers=heeled,
            sources=tuple(dict(sources)),
            others=np.stack(others, axis=2),
            has_other_mtc=found.has_other_mtc,
            rivals=rivals,
            is_doubtful=grid.has_dome or grid.crossed_share(surface.hull(found.parameters), size.draft / 4) > _CROSSED,
        )


def _usable_rows(ship: Ship) -> list[list[Waterline]]:
    if ship.hull:
        raise InputError(Problem("this ship has her own hull, so there is nothing to recover", ship.file))
    if ship.hydrostatics is None:
        raise InputError(Problem("a hull is recovered from the hydrostatic table; add `hydrostatics`", ship.file))
    by_trim = waterlines(ship.hydrostatics, ship.particulars.lbp)
    rows = by_trim[0] if by_trim else []
    given = {name for table in ship.hydrostatics.tables for name in table.columns}
    if not rows and (missing := [name for name in ("lcb", "lcf", "km", "tpc", "mtc") if name not in given]):
        message = f"a hull cannot be fitted without {', '.join(missing)}; add from the booklet what this table lacks"
        raise InputError(Problem(message, ship.hydrostatics.file))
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


def _dimensions(ship: Ship, rows: Sequence[Waterline], depth: float) -> Dimensions:
    particulars = ship.particulars
    draft = particulars.summer_draft or min(0.7 * depth, rows[-1].draft)
    row = min(rows, key=lambda row: abs(row.draft - draft))
    # Without her breadth: a waterplane's mean square breadth is 12 I / A.
    inertia = (row.km - (row.kb or 0.53 * row.draft)) * row.volume
    breadth = particulars.breadth or _GREATEST_BREADTH * float(np.sqrt(max(12 * inertia / row.area, 1e-6)))
    return Dimensions(
        breadth=breadth,
        is_breadth_known=bool(particulars.breadth),
        draft=draft,
        overhangs=tuple(_overhangs(ship, _USUAL_OVERHANG, _OVERHANG_DOUBTS[1])),
        barge_overhangs=tuple(_overhangs(ship, 0.0, _OVERHANG_DOUBTS[0])),
        block=row.volume / (particulars.lbp * breadth * row.draft),
        is_barge=ship.type == "barge",
    )


def _overhangs(ship: Ship, usual: float, doubt: float) -> Iterator[tuple[float, float]]:
    """Aft and forward, with doubts: her LOA less her LBP in equal parts, unless her peak tanks show where she ends."""
    lbp, loa = ship.particulars.lbp, ship.particulars.loa
    ends = [x / lbp for tank in ship.tanks.values() for x in (tank.aft, tank.fore) if x is not None]
    stern, stem = -min([0.0, *ends]), max([1.0, *ends]) - 1
    rest = max(loa / lbp - 1 - stern - stem, 0.0) if loa else 0.0
    shares = (0.5, 0.5) if bool(stern) == bool(stem) else (not stern, not stem)
    for shown, share in zip((stern, stem), shares, strict=True):
        known = min(shown + share * rest, 0.06), _OVERHANG_DOUBTS[0] + 0.3 * min(share * rest, 0.06)
        yield known if shown or loa else (usual, doubt)


def _sources(
    ship: Ship, grid: Grid, by_trim: list[list[Waterline]], heeled: list[Lever], breadth: float
) -> Iterator[tuple[str, evidence.Evidence]]:
    rounding = coarse_rounding(ship, by_trim[0][-1])
    yield "hydrostatic table", evidence.waterplanes(grid, by_trim[0], rounding)
    yield "hydrostatic table", evidence.volumes(grid, by_trim[0])
    if measured := [row for row in by_trim[0] if row.length]:
        yield "hydrostatic table", evidence.lengths(grid, measured)
    if trims := thinned(sorted(by_trim[1:], key=lambda rows: rows[0].trim), _TRIMS):
        trimmed = [row for rows in trims for row in thinned(rows, _TRIMMED_ROWS)]
        yield "trimmed tables", evidence.waterplanes(grid, trimmed, rounding)
    if heeled:
        by_heel = sorted(heeled, key=lambda lever: lever.heel)
        yield "cross curves", evidence.cross_curves(grid, thinned(by_heel, _LEVERS), breadth)
    if ship.strength.bonjean:
        yield "Bonjean curves", evidence.bonjean(grid, ship.strength.bonjean)
    if bounded := list(spaces(ship, grid.depth)):
        yield "bounds of tanks", evidence.room(grid, bounded)
    if points := list(outline(ship, grid.z[grid.z > 0.02 * grid.depth][:-1:2].tolist())):
        yield "profile", evidence.profile(grid, points)
