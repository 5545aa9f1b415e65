"""A ship's tables as plain geometry, free of density and of the way in which the booklet prints them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import radians, sin, tan
from typing import TypeVar

from msgspec import Struct

from loadcalc.model.ship.booklet import HydrostaticTables
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.hydrostatics import row_at

_HEELS = (9.9, 60.0)  # degrees. A smaller heel says no more than KM does.
_LAYERS, _LEAST_SOUNDINGS = (0.08, 0.35, 0.62, 0.9), 10
_COARSE = 0.005  # share of a figure
T = TypeVar("T")


class Waterline(Struct, frozen=True, kw_only=True):
    """One row of the hydrostatic table, in m, m2, m3 and m4. The draft is moulded, amidships."""

    draft: float
    trim: float
    volume: float
    lcb: float
    area: float
    lcf: float
    inertia: float  # of the waterplane, lengthwise, about the LCF
    km: float
    kb: float | None
    length: float | None
    block: float | None


class Lever(Struct, frozen=True):
    """One cell of the cross curves: KN in m, at a heel in degrees."""

    upright: Waterline
    heel: float
    kn: float


class Space(Struct, frozen=True):
    """A tank, or a layer of one, that holds `volume` m3 within these bounds."""

    aft: float
    fore: float
    bottom: float
    top: float
    volume: float
    is_peak: bool


def waterlines(tables: HydrostaticTables, lbp: float) -> list[list[Waterline]]:
    """The complete rows of each trim, from the trim nearest to an even keel."""
    by_trim = [
        [row for draft in table.draft_by_displacement.ys if (row := _waterline(tables, draft, table.trim, lbp))]
        for table in sorted(tables.tables, key=lambda table: abs(table.trim))
    ]
    return [rows for rows in by_trim if rows]


def _waterline(tables: HydrostaticTables, draft: float, trim: float, lbp: float) -> Waterline | None:
    row = row_at(tables, draft, trim) or {}
    if not {"lcb", "lcf"} <= set(row) or min(row.get(name, 0) for name in ("displacement", "km", "tpc", "mtc")) <= 0:
        return None
    return Waterline(
        draft=draft,
        trim=trim,
        volume=row["displacement"] / tables.density,
        lcb=row["lcb"],
        area=100 * row["tpc"] / tables.density,
        lcf=row["lcf"],
        inertia=100 * row["mtc"] * lbp / tables.density,
        km=row["km"],
        kb=row.get("kb"),
        length=row.get("lwl"),
        block=row.get("cb"),
    )


def rounding(tables: HydrostaticTables, name: str) -> float:
    """Half of the last digit of a column, or 0 if it has more than three decimals."""
    values = [value for table in tables.tables if name in table.columns for value in table.columns[name].ys]
    return next((10.0**-n / 2 for n in range(4) if all(abs(each - round(each, n)) < 1e-7 for each in values)), 0.0)


def coarse_rounding(ship: Ship, row: Waterline) -> list[float]:
    """The rounding of the waterplane's area, m2, and of its second moment, m4. Each is 0 if it is small in this row."""
    tables = ship.hydrostatics
    assert tables
    tpc, mtc = (100 * rounding(tables, name) / tables.density for name in ("tpc", "mtc"))
    pairs = (tpc, row.area), (mtc * ship.particulars.lbp, row.inertia)
    return [most if most > _COARSE * figure else 0.0 for most, figure in pairs]


def levers(ship: Ship, breadth: float, depth: float) -> Iterator[Lever]:
    """The cross curves nearest to an even keel, as far as the deck edge is dry: hatches and houses are not fitted."""
    curves, tables = ship.cross_curves, ship.hydrostatics
    if curves is None or tables is None:
        return
    table = min(curves.tables, key=lambda table: abs(table.trim))
    drafts = min(tables.tables, key=lambda each: abs(each.trim - table.trim)).draft_by_displacement
    for entry, row in zip(table.entries, table.levers, strict=True):
        draft = entry if curves.entered_by == "draft" else drafts.at(entry * tables.density / curves.density)
        if draft is None or not (upright := _waterline(tables, draft, table.trim, ship.particulars.lbp)):
            continue
        for heel, lever in zip(curves.heels, row, strict=True):
            if _HEELS[0] <= heel <= _HEELS[1] and _wet_side(draft, breadth, heel) <= depth:
                yield Lever(upright, heel, lever + curves.residuary * upright.km * sin(radians(heel)))


def _wet_side(draft: float, breadth: float, heel: float) -> float:
    """How high the sea stands on the low side of a box, m. It rises more slowly once her bottom leaves the water."""
    rise = breadth / 2 * tan(radians(heel))
    return draft + rise if rise < draft else 2 * (draft * rise) ** 0.5


def outline(ship: Ship, heights: Sequence[float]) -> Iterator[tuple[int, float, float]]:
    """Her stern (0) and her stem (1) at these heights, with x and z, from the profile of her windage.

    A profile with a square end is only a sketch, unless she is a barge.
    """
    points = ship.rule_data.windage.profile if ship.rule_data.windage else ()
    crossings = {
        z: [
            a.x + (b.x - a.x) * (z - a.z) / (b.z - a.z)
            for a, b in pairwise((*points, *points[:1]))
            if (a.z > z) != (b.z > z)
        ]
        for z in heights
    }
    for end, outermost in enumerate((min, max)):
        found = [(end, outermost(xs), z) for z, xs in crossings.items() if xs]
        if ship.type == "barge" or len({round(x, 2) for _, x, _ in found}) > 2:
            yield from found


def spaces(ship: Ship, depth: float) -> Iterator[Space]:
    """The tanks with known bounds. A peak tank is a ballast tank on the centreline, at one end of the ship."""
    lbp = ship.particulars.lbp
    for tank in ship.tanks.values():
        if tank.aft is None or tank.fore is None or tank.centre is None:
            continue
        is_central = abs(tank.centre.tcg) < 0.001 * lbp and tank.group == "ballast"
        is_peak = is_central and (tank.aft < 0.005 * lbp or tank.fore > 0.995 * lbp)
        for bottom, top, volume in _layers(tank):
            if bottom < top <= depth:
                yield Space(tank.aft, tank.fore, bottom, top, volume, is_peak)


def _layers(tank: Tank) -> Iterator[tuple[float, float, float]]:
    """Bottom, top and volume. The surface of a volume V stands at d(V x VCG)/dV, so a sounding table gives layers."""
    if tank.levels and (vcg := tank.levels.vcg) and len(vcg.xs) >= _LEAST_SOUNDINGS:
        volumes, step = [share * tank.capacity for share in _LAYERS], 0.05 * tank.capacity
        heights = [
            ((each + step) * vcg.held(each + step) - (each - step) * vcg.held(each - step)) / (2 * step)
            for each in volumes
        ]
        yield from (
            (*ends, more - less) for ends, (less, more) in zip(pairwise(heights), pairwise(volumes), strict=True)
        )
    elif tank.bottom is not None and tank.top is not None:
        yield tank.bottom, tank.top, tank.capacity


def thinned(rows: Sequence[T], most: int) -> list[T]:
    """At most so many, evenly spaced, with the first and the last.

    >>> thinned(range(9), 3)
    [0, 4, 8]
    """
    return list(rows) if len(rows) <= most else [rows[round(n * (len(rows) - 1) / (most - 1))] for n in range(most)]
