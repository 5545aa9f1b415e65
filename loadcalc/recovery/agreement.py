"""How well a hull reproduces each of a ship's tables."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
from msgspec import Struct

from loadcalc.hull.body import Body
from loadcalc.model.ship.booklet import HydrostaticTables
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import Bonjean
from loadcalc.recovery.fit import Fit
from loadcalc.recovery.rows import Lever, Waterline, rounding, thinned

_ROWS, _LEVERS = 60, 120
_LIGHT = 0.25  # share of the deepest draft, under which a row is not judged: no loaded ship floats there
_USUAL_PERCENTILE = 90
_MOST_ROUNDING = 2.0  # times the allowed difference. A column that is rounded more says too little of the hull


class Agreement(Struct, frozen=True):
    """One column of a table against the hull. Differences have no sign.

    Attributes:
        table: The table.
        figure: The column.
        unit: The unit of the differences.
        rows: How many rows were compared.
        usual: The difference that nine rows in ten stay within.
        greatest: The greatest difference.
        greatest_at_draft_m: The draft of that row.
        allowed: The most that `usual` may be. For hydrostatics it includes the rounding of the column.
    """

    table: str
    figure: str
    unit: str
    rows: int
    usual: float
    greatest: float
    greatest_at_draft_m: float
    allowed: float

    @property
    def is_poor(self) -> bool:
        return self.usual > self.allowed


def agreements(body: Body, fit: Fit, ship: Ship) -> list[Agreement]:
    """Compare the hull, as it will be read from its file, with the rows of each table."""
    tables, bonjean = ship.hydrostatics, ship.strength.bonjean
    assert tables
    lightest = _LIGHT * fit.waterlines[0][-1].draft
    level, *trimmed = ([row for row in rows if row.draft >= lightest] for rows in fit.waterlines)
    found = list(_hydrostatics("Hydrostatics", body, thinned(level, _ROWS), tables))
    if rows := [row for rows in trimmed for row in rows]:
        found += _hydrostatics("Trimmed tables", body, thinned(rows, _ROWS), tables)
    if levers := thinned([each for each in fit.levers if each.upright.draft >= lightest], _LEVERS):
        found.append(_cross_curves(body, levers))
    if bonjean and (drafts := [draft for draft in bonjean.drafts if lightest <= draft <= fit.grid.depth]):
        found.append(_bonjean(body, bonjean, drafts))
    return found


def _hydrostatics(table: str, body: Body, rows: Sequence[Waterline], tables: HydrostaticTables) -> Iterator[Agreement]:
    pairs = [(row, body.hydrostatics(row.draft, row.trim, density=1.0)) for row in rows]
    columns = (
        ("Displacement", "%", 0.6, [100 * (hull.volume / row.volume - 1) for row, hull in pairs]),
        ("LCB", "m", 0.0015 * body.lbp, [hull.lcb - row.lcb for row, hull in pairs]),
        ("TPC", "%", 1.5, [100 * (hull.waterplane_area / row.area - 1) for row, hull in pairs]),
        ("LCF", "m", 0.006 * body.lbp, [hull.lcf - row.lcf for row, hull in pairs]),
        ("MTC", "%", 3.0, [100 * (hull.bml * hull.volume / row.inertia - 1) for row, hull in pairs]),
        ("KM", "%", 1.5, [100 * (hull.km / row.km - 1) for row, hull in pairs]),
    )
    drafts = [row.draft for row in rows]
    for figure, unit, allowed, differences in columns:
        more = rounding(tables, figure.lower())
        if more and unit == "%":
            printed = next(each.columns[figure.lower()] for each in tables.tables if figure.lower() in each.columns)
            more *= float(np.percentile([100 / max(printed.held(draft), more) for draft in drafts], _USUAL_PERCENTILE))
        yield _summary(table, figure, unit, allowed + min(more, _MOST_ROUNDING * allowed), differences, drafts)


def _cross_curves(body: Body, levers: Sequence[Lever]) -> Agreement:
    differences = []
    for row, group in groupby(levers, key=lambda lever: lever.upright):
        cells = list(group)
        found = body.kn_curves([row.volume], [cell.heel for cell in cells], density=1.0, trim=row.trim)[0]
        differences += [kn - cell.kn for kn, cell in zip(found, cells, strict=True)]
    allowed = 0.006 * float(body.solid.high[1] - body.solid.low[1])
    return _summary("Cross curves", "KN", "m", allowed, differences, [lever.upright.draft for lever in levers])


def _bonjean(body: Body, table: Bonjean, drafts: Sequence[float]) -> Agreement:
    drafts = thinned(drafts, 12)
    given = np.array(table.areas).T[[table.drafts.index(draft) for draft in drafts]]
    errors = np.abs(np.array(body.section_areas(table.stations, drafts)) - given).mean(axis=1)
    return _summary("Bonjean curves", "Area", "%", 2.0, (100 * errors / given.max(axis=1).clip(1e-3)).tolist(), drafts)


def _summary(
    table: str, figure: str, unit: str, allowed: float, differences: Sequence[float], drafts: Sequence[float]
) -> Agreement:
    sizes = np.abs(differences)
    usual = float(np.percentile(sizes, _USUAL_PERCENTILE))
    return Agreement(table, figure, unit, len(sizes), usual, float(sizes.max()), drafts[int(sizes.argmax())], allowed)
