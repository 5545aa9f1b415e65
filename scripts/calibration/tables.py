"""A hull's booklet tables, made coarse in the ways that real booklets are."""

from functools import cache
from math import radians, sin

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from loadcalc.hull.sweep import sweep_at
from loadcalc.hull.tabulation import Tabulation
from loadcalc.model.curve import Curve
from loadcalc.model.ship.angles import AngleTable
from loadcalc.model.ship.booklet import CrossCurves, HydrostaticTable, HydrostaticTables, LeverTable
from loadcalc.model.ship.ship import SEA_WATER, Ship

_DRAFTS = 40  # rows from the keel to the deck
_HEELS = (-2.5, -1.0, 0.0, 1.0, *(2.5 * step for step in range(1, 25)))
_COLUMNS = ("displacement", "lcb", "lcf", "km", "tpc", "mtc", "kb", "cb", "cw", "lwl")
TRIMS = (-0.02, -0.01, 0.0, 0.01, 0.02, 0.03, 0.04)  # of the length

Row = dict[str, float]  # the hydrostatics, the two angles, and KN by heel


class Coarseness(Struct, frozen=True):
    title: str
    heels: tuple[float, ...] = tuple(range(0, 61, 5))
    row_step: int = 1  # in rows of the finest table
    trims: tuple[float, ...] = TRIMS
    has_trimmed_levers: bool = True
    is_residuary: bool = False  # the levers are then entered by draft, and the rows end at her summer draft


_TENS, _FIFTEENS = tuple(range(0, 61, 10)), tuple(range(0, 61, 15))

KINDS = (
    Coarseness("Fine: 5°, 40 rows, a table each 1 % of trim"),
    Coarseness("Heels 10° apart", heels=_TENS),
    Coarseness("Heels 15° apart", heels=_FIFTEENS),
    Coarseness("10 rows from keel to deck", row_step=4),
    Coarseness("A table each 2 % of trim", trims=TRIMS[::2]),
    Coarseness("Even keel only", trims=(0.0,)),
    Coarseness("Even keel, 10°, 20 rows", heels=_TENS, row_step=2, trims=(0.0,)),
    Coarseness("Even keel, 15°, 10 rows", heels=_FIFTEENS, row_step=4, trims=(0.0,)),
    Coarseness("Even keel, residuary levers", (0, 5, 10, 12.5, *_TENS[2:]), trims=(0.0,), is_residuary=True),
    Coarseness("Trimmed hydrostatics, even-keel residuary levers", has_trimmed_levers=False, is_residuary=True),
)


def hull_rows(ship: Ship, trim: float) -> list[Row]:
    """The finest table, at this share of her length in trim. Figures are rounded as a booklet prints them."""
    assert ship.hull
    assert ship.particulars.depth
    body, depth, rows = ship.hull.body, ship.particulars.depth, []
    deck = np.array(ship.hull.deck_line) if ship.hull.deck_line else body.deck_points
    openings = np.array([each.point for each in ship.hull.openings])
    for number in range(_DRAFTS // 5, _DRAFTS - 3):
        found, vcg = body.hydrostatics(depth * number / _DRAFTS, trim * body.lbp), 0.6 * depth
        gravity = (found.lcb + (vcg - found.kb) * trim, 0.0, vcg)
        sweep = sweep_at(body.loaded(found.displacement, gravity), _HEELS)
        row = {name: getattr(found, name) for name in ("draft", *_COLUMNS)}
        row |= {f"{heel:g}": gz + vcg * sin(radians(heel)) for heel, gz in zip(_HEELS, sweep.levers, strict=True)}
        row["deck_edge"] = Tabulation.immersion_angle(sweep, deck)
        if len(openings):
            row["flooding"] = min(_HEELS[-1], Tabulation.immersion_angle(sweep, openings))
        rows.append({name: round(float(value), 3) for name, value in row.items()})
    return rows


def table_ship(ship: Ship, by_trim: dict[float, list[Row]], kind: Coarseness) -> Ship:
    """The ship with tables in place of her hull."""
    tables = {trim * ship.particulars.lbp: by_trim[trim][:: kind.row_step] for trim in kind.trims}
    if kind.is_residuary:
        top = (ship.particulars.summer_draft or 0.0) + 1.5 * (ship.particulars.depth or 0.0) / _DRAFTS
        tables = {trim: [row for row in rows if row["draft"] <= top] for trim, rows in tables.items()}
    heels, entry = tuple(map(float, kind.heels)), "draft" if kind.is_residuary else "displacement"

    def levers_in(row: Row) -> tuple[float, ...]:
        return tuple(row[f"{heel:g}"] - kind.is_residuary * row["km"] * sin(radians(heel)) for heel in heels)

    @cache
    def column(trim: float, name: str, by: str = "draft") -> Curve:
        return Curve(tuple(row[by] for row in tables[trim]), tuple(row[name] for row in tables[trim]))

    def angles(name: str) -> AngleTable | None:
        return AngleTable(tuple(tables), tuple(column(trim, name) for trim in tables)) if name in tables[0][0] else None

    upright = (
        HydrostaticTable(trim, column(trim, "draft", "displacement"), {name: column(trim, name) for name in _COLUMNS})
        for trim in tables
    )
    levers = (
        LeverTable(trim, column(trim, entry).ys, tuple(map(levers_in, rows)))
        for trim, rows in tables.items()
        if kind.has_trimmed_levers or not trim
    )
    return replace(
        ship,
        hull=None,
        hydrostatics=HydrostaticTables("tables", SEA_WATER, tuple(upright)),
        cross_curves=CrossCurves(
            file="tables",
            density=SEA_WATER,
            residuary=kind.is_residuary,
            entered_by=entry,
            heels=heels,
            tables=(*levers,),
        ),
        flooding_angle=angles("flooding"),
        deck_edge_angle=angles("deck_edge"),
    )
