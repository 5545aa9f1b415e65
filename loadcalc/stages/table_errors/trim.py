"""Errors of KM and KN from her trim: between the tables for two trims, or away from the only table.

Away from a table, two things change her levers. Her ends float at other drafts than her middle, as a prism's would.
And one end is fuller above the water than the other, which the movement of her LCF with the draft shows.
"""

from collections.abc import Sequence
from math import cos, sin, sqrt, tan

from loadcalc.model.curve import blend, bracket
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import RADIAN
from loadcalc.model.ship.booklet import HydrostaticTable
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.cross_curves import entry_for, levers_at
from loadcalc.stages.table_errors.box import breadth_of
from loadcalc.stages.table_errors.lines import Errors, Lookup, line_errors
from loadcalc.stages.table_errors.rows import (
    as_levers,
    draft_in,
    either_side,
    growth_of,
    in_one_row,
    joined,
    km_lookup,
    lever_lookup,
)

_PRISM, _PRISM_SPREAD, _PRISM_UNEVEN = 0.92, 0.6, 0.2  # times a prism's change: likely, spread, spread between rows
_FLARE, _FLARE_SPREAD = 0.07, 0.025  # (half-breadth / breadth)^2 where the waterplane grows, and its spread
_BENT = 0.12, 0.04  # the spread of KM and of KN, where she flares more above the water than below, or less
# And times trim x breadth / LBP, for what no table shows of her ends: for KM, for KN, and more for KN as she heels.
_UNSEEN, _UNSEEN_DECKS = (0.05, 0.1), 0.28
_SHAPED = 0.15  # a block coefficient this far from 1 counts in full: a box has like ends
_FURTHER = 1.8  # the spread, as times the likely change from trimming further than the tables say


def trim_errors(ship: Ship, flotation: Flotation, further: float) -> Errors:
    """A row of errors, m. She really trims more than the tables say, by the share `further`."""
    if ship.hydrostatics is None or not flotation.trim:
        return Errors()
    tables, curves, trim = ship.hydrostatics.tables, ship.cross_curves, flotation.trim

    def km_row(index: int) -> list[float]:
        draft, column = draft_in(tables[index], ship, flotation), tables[index].columns.get("km")
        km = None if draft is None or column is None else column.at(draft)
        return [] if km is None else [km]

    trims = [each.trim for each in tables]
    nearest = min(tables, key=lambda each: abs(each.trim - trim))
    km = between_trims(Lookup(trims, trim, km_row, has_corners=True), further)
    lookup = km_lookup(nearest, ship, flotation)
    km_prism = _prism(lookup, flotation, ship) if lookup else Errors()
    if not km and lookup:
        km = _away(trims, km_prism, _ends(nearest, (0.0,), ship, flotation), trim, further)
    if curves is None:
        return km

    def kn_row(index: int) -> list[float] | None:
        return levers_at(curves.tables[index], entry_for(curves, curves.tables[index], flotation, ship.particulars.lbp))

    lever_trims = [each.trim for each in curves.tables]
    if kn := between_trims(Lookup(lever_trims, trim, kn_row), further):
        return joined(km, kn, curves)
    levers = min(curves.tables, key=lambda each: abs(each.trim - trim))
    prism = _prism(lever_lookup(curves, levers, ship, flotation), flotation, ship)
    kn = _away(lever_trims, prism, _ends(nearest, curves.heels, ship, flotation), trim, further)
    if curves.residuary and lookup:
        kn += as_levers(_away(lever_trims, km_prism, Errors(), trim, further), curves.heels)
        # KM from trimmed hydrostatics has already taken part of the change into her levers.
        at_levers = [(km_row(tables.index(each)), share) for each, share in either_side(tables, levers.trim)]
        if len(lever_trims) == 1 and all(row for row, _ in at_levers):
            taken = flotation.hydrostatics.km_m - sum(row[0] * share for row, share in at_levers)
            kn += as_levers(Errors([-taken], [0.0]), curves.heels)
    return in_one_row(km, kn)


def between_trims(tables: Lookup, further: float, by_heel: float = 0.0) -> Errors:
    """Between the tables for two trims, if there is a third. `by_heel` is what heeling may add to her trim, m."""
    found, (low, high, _) = line_errors(tables), bracket(tables.xs, tables.x) or (0, 0, 0.0)
    if not found:
        return found
    share = further / (tables.xs[high] - tables.xs[low])
    rates = [share * (b - a) for a, b in zip(tables.row(low) or (), tables.row(high) or (), strict=True)]
    reach = _FURTHER * (abs(tables.x) + by_heel)
    return found + Errors([tables.x * rate for rate in rates], [reach * abs(rate) for rate in rates])


def _away(trims: Sequence[float], prism: Errors, ends: Errors, trim: float, further: float) -> Errors:
    """The error at a trim, from its rate for the square of the trim, and its rate for the trim itself."""
    if len(trims) > 1 and (between := bracket(trims, trim)):  # a line between two tables has the second in it
        after, before = trim - trims[between[0]], trims[between[1]] - trim
        return prism.times(-after * before) + Errors([0.0] * len(ends.spread), ends.spread).times(min(after, before))
    nearest = min(trims, key=lambda each: abs(each - trim))
    trim *= 1 + further
    return prism.times(trim**2 - nearest**2) + ends.times(trim - nearest)


def _prism(table: Lookup, flotation: Flotation, ship: Ship) -> Errors:
    """For a trim of 1 m. The moment of a trimmed prism is the mean of its moments at the drafts along it."""
    upright, xs = flotation.hydrostatics, table.xs
    between = bracket(xs, table.x)
    if between is None or len(xs) < 3:
        return Errors()
    # The standard deviation of the draft over her waterplane, in the table's unit.
    reach = sqrt(upright.mtc_tm_cm / (upright.tpc_t_cm * ship.particulars.lbp)) * growth_of(flotation) / table.growth
    low = min(between[0], len(xs) - 2)
    rows = min(max(1, round(1.4 * reach * abs(flotation.trim) / (xs[low + 1] - xs[low]))), (len(xs) - 1) // 2)

    def at(index: int) -> list[float]:
        middle = min(max(index, rows), len(xs) - 1 - rows)
        first, second = middle - rows, middle
        lower, upper, run = table.row(first) or (), table.row(second) or (), xs[second] - xs[first]
        return [
            reach**2 * (bend + table.growth * (b - a) / run)
            for bend, a, b in zip(table.bends(first, second, middle + rows), lower, upper, strict=True)
        ]

    share = (table.x - xs[low]) / (xs[low + 1] - xs[low])
    pairs = list(zip(at(low), at(low + 1), strict=True))
    likely = [_PRISM * blend(one, other, share) for one, other in pairs]
    uneven = (_PRISM_UNEVEN * abs(one - other) for one, other in pairs)
    return Errors(likely, [_PRISM_SPREAD * abs(each) + more for each, more in zip(likely, uneven, strict=True)])


def _ends(table: HydrostaticTable, heels: Sequence[float], ship: Ship, flotation: Flotation) -> Errors:
    """For a trim of 1 m by the stern. She gains stability if her waterplane grows at the end that goes down.

    At a heel, it is the growth between the drafts of her high side and her low side that counts.
    """
    upright, lbp = flotation.hydrostatics, ship.particulars.lbp
    draft, tpc, lcf = upright.draft_lcf_m, table.columns.get("tpc"), table.columns.get("lcf")
    breadth = breadth_of(ship, flotation)
    shape = min(1.0, abs(1 - _block(ship, flotation)) / _SHAPED) * breadth / lbp
    likely, spread = [], []
    for heel in heels:
        angle, which = heel * RADIAN, int(heel > 0)
        reach = max(breadth / 4 * min(1.0, abs(tan(angle))), breadth / 100, 0.3 * abs(flotation.trim))
        below = above = 0.0  # moments of the waterplane there about her LCF, for each metre between the two
        if tpc and lcf and (high := min(lcf.xs[-1], draft + reach)) > (low := max(lcf.xs[0], draft - reach)):
            scale = breadth**2 * growth_of(flotation) * cos(angle) / (tpc.held(draft) * lbp * (high - low))
            below, above = (scale * tpc.held(each) * (lcf.held(draft) - lcf.held(each)) for each in (low, high))
        lever, unseen = sin(angle) if heel else 1.0, shape * (_UNSEEN[which] + _UNSEEN_DECKS * sin(angle))
        likely.append(lever * _FLARE * (above - below))
        spread.append(lever * (_FLARE_SPREAD * abs(above - below) + _BENT[which] * abs(above + below) + unseen))
    return Errors(likely, spread)


def _block(ship: Ship, flotation: Flotation) -> float:
    """Her block coefficient, or 0 if it cannot be known."""
    upright, breadth = flotation.hydrostatics, ship.particulars.breadth
    if not breadth or upright.draft_lcf_m <= 0:
        return 0.0
    return upright.displacement_t / (flotation.water_density * ship.particulars.lbp * breadth * upright.draft_lcf_m)
