"""Errors from reading between the rows of her tables.

A row of errors holds that of KM, and then that of KN at each tabulated heel after upright, m.
"""

from collections.abc import Sequence
from math import sin
from typing import TypeVar

from loadcalc.model.curve import Curve, bracket
from loadcalc.model.form import Flotation
from loadcalc.model.results.gz_curve import RADIAN
from loadcalc.model.ship.booklet import CrossCurves, HydrostaticTable, LeverTable
from loadcalc.model.ship.ship import Ship
from loadcalc.stages.cross_curves import entry_for, levers_at
from loadcalc.stages.table_errors.box import box_km, box_kn, breadth_of, depth_of
from loadcalc.stages.table_errors.lines import Errors, Lookup, errors_like, line_errors

Table = TypeVar("Table", HydrostaticTable, LeverTable)
_LEAST_DRAFT = 0.02  # of the breadth: a box has no KM at a draft of 0


def row_errors(ship: Ship, flotation: Flotation) -> Errors:
    """From the straight lines between the rows of the hydrostatics and of the cross curves."""
    km = kn = Errors()
    for table, share in either_side(ship.hydrostatics.tables if ship.hydrostatics else (), flotation.trim):
        if lookup := km_lookup(table, ship, flotation):
            km += (line_errors(lookup) or _km_as_on_a_box(lookup, ship, flotation)).times(share)
    if curves := ship.cross_curves:
        for levers, share in either_side(curves.tables, flotation.trim):
            lookup = lever_lookup(curves, levers, ship, flotation)
            kn += (line_errors(lookup) or _levers_as_on_a_box(lookup, curves, levers, ship, flotation)).times(share)
    return joined(km, kn, curves)


def _km_as_on_a_box(lookup: Lookup, ship: Ship, flotation: Flotation) -> Errors:
    breadth = breadth_of(ship, flotation)
    return errors_like(lookup, lambda draft: [box_km(breadth, max(draft, _LEAST_DRAFT * breadth))])


def _levers_as_on_a_box(
    lookup: Lookup, curves: CrossCurves, table: LeverTable, ship: Ship, flotation: Flotation
) -> Errors:
    if len(table.entries) != 2 or not (levers := levers_at(table, lookup.x)):
        return Errors()
    upright, breadth = flotation.hydrostatics, breadth_of(ship, flotation)
    sines = [sin(heel * RADIAN) if curves.residuary else 0.0 for heel in curves.heels]
    kn = [lever + upright.km_m * sine for lever, sine in zip(levers, sines, strict=True)]
    depth = depth_of(ship, flotation, curves.heels, kn)

    def on_the_box(entry: float) -> list[float]:
        draft = upright.draft_lcf_m + (entry - lookup.x) * lookup.growth / growth_of(flotation)
        draft = min(max(draft, _LEAST_DRAFT * breadth), 0.99 * depth)
        return [
            box_kn(breadth, depth, draft, min(heel, 90.0)) - box_km(breadth, draft) * sine
            for heel, sine in zip(curves.heels, sines, strict=True)
        ]

    return errors_like(lookup, on_the_box)


def row_step(ship: Ship, flotation: Flotation) -> float:
    """The widest step between the two rows that are read, as a share of her draft or her displacement."""
    tables, curves = ship.hydrostatics.tables if ship.hydrostatics else (), ship.cross_curves
    lookups = [km_lookup(table, ship, flotation) for table, _ in either_side(tables, flotation.trim)]
    if curves:
        lookups += [
            lever_lookup(curves, each, ship, flotation) for each, _ in either_side(curves.tables, flotation.trim)
        ]
    steps = [(each, bracket(each.xs, each.x)) for each in lookups if each and each.x > 0]
    return max(((each.xs[rows[1]] - each.xs[rows[0]]) / each.x for each, rows in steps if rows), default=0.0)


def either_side(tables: Sequence[Table], trim: float) -> list[tuple[Table, float]]:
    """The one or two tables that are read at this trim, each with its share."""
    between = bracket([each.trim for each in tables], trim) if tables[1:] else None
    if between is None or between[0] == between[1]:
        return [(min(tables, key=lambda each: abs(each.trim - trim)), 1.0)] if tables else []
    return [(tables[between[0]], 1 - between[2]), (tables[between[1]], between[2])]


def joined(km: Errors, kn: Errors, curves: CrossCurves | None) -> Errors:
    """One row from the errors of KM and those of the levers. Residuary levers share the error of KM."""
    if curves is None:
        return km
    row = in_one_row(km, kn)
    return row + as_levers(km, curves.heels) if curves.residuary else row


def in_one_row(km: Errors, kn: Errors) -> Errors:
    """KN has no error when she is upright, so that of KM takes its place."""
    return Errors([0.0, *kn.likely[1:]], [0.0, *kn.spread[1:]]) + km


def as_levers(km: Errors, heels: Sequence[float]) -> Errors:
    """What an error of KM does to KM sin(heel)."""
    sines = [sin(heel * RADIAN) for heel in heels] if km else []
    return Errors([km.likely[0] * sine for sine in sines], [km.spread[0] * sine for sine in sines])


def growth_of(flotation: Flotation) -> float:
    """The share by which her volume grows in a metre of draft."""
    return 100 * flotation.hydrostatics.tpc_t_cm / flotation.hydrostatics.displacement_t


def draft_in(table: HydrostaticTable, ship: Ship, flotation: Flotation) -> float | None:
    density = ship.hydrostatics.density if ship.hydrostatics else flotation.water_density
    return table.draft_by_displacement.at(flotation.hydrostatics.displacement_t * density / flotation.water_density)


def curve_lookup(curve: Curve, x: float, growth: float = 0.0) -> Lookup:
    return Lookup(curve.xs, x, lambda index: curve.ys[index : index + 1], growth, has_corners=True)


def km_lookup(table: HydrostaticTable, ship: Ship, flotation: Flotation) -> Lookup | None:
    draft, column = draft_in(table, ship, flotation), table.columns.get("km")
    return None if draft is None or column is None else curve_lookup(column, draft, growth_of(flotation))


def lever_lookup(curves: CrossCurves, table: LeverTable, ship: Ship, flotation: Flotation) -> Lookup:
    entry = entry_for(curves, table, flotation, ship.particulars.lbp)
    growth = growth_of(flotation) if curves.entered_by == "draft" else 1 / entry
    return Lookup(table.entries, entry, table.levers.__getitem__, growth)
