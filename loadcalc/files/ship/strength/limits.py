"""Reads the limits of a loading manual: shear and bending, bulkhead corrections and hold mass curves."""

import re
from collections.abc import Callable, Collection
from itertools import pairwise

from loadcalc.files.positions import off_the_ship
from loadcalc.files.table_spec import TableSpec, load_table, table_error, with_axes
from loadcalc.files.tables.layouts.strength import HOLD_MASS_CURVES, SHEAR_CORRECTIONS, STRENGTH_LIMITS
from loadcalc.files.tables.table import Table
from loadcalc.files.yaml_tree import Node
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.errors import did_you_mean
from loadcalc.model.ship.compartments import Centre
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.strength import HoldMassCurve, MassRange, Permissible, ShearCorrection, StrengthLimits

# t.m a cubic metre of L2 B. A hull built to the rules bears about 0.3, waves included.
_IMPLAUSIBLE_MOMENT = 0.8


def read_strength_limits(spec: TableSpec | None, ship: Ship) -> StrengthLimits | None:
    if spec is None or (table := load_table(spec, STRENGTH_LIMITS, ship.axes)) is None:
        return None
    axes = with_axes(ship.axes, spec.axes)
    rows = _distinct_rows(spec.place, table, "x", range(len(table.lines)), axes.x)
    for x, row in rows.items():
        refuse_off_the_ship(spec.place, table, row, {x}, ship, axes)
        for name, column in table.numbers.items():
            if name != "x" and column[row] == 0:
                table_error(spec.place, table, row, f"{name} is 0; leave the cell empty where there is no limit")
    sea, own = (_limits(spec.place, table, at, rows) for at in ("sea", "harbour"))
    harbour = [_in_harbour(given, at_sea) for given, at_sea in zip(own, sea, strict=True)]
    if not any(harbour):
        table_error(spec.place, table, None, "there are no limits; add the columns shear_sea, hog_sea and sag_sea")
    _query_kilonewtons(spec.place, [curve for curve in (*sea[1:3], *harbour[1:3]) if curve], ship)
    _report_unused_columns(spec.place, table, "strength_limits", "shear_sea, hog_sea, sag_harbour")
    names = table.texts.get("frame") or [""] * len(table.lines)
    allowed = (
        Permissible(up, hog, sag, None if down == up else down, torsion)
        for up, hog, sag, down, torsion in (sea, harbour)
    )
    return StrengthLimits(tuple((names[row], x) for x, row in rows.items()), *allowed)


def _limits(place: Node, table: Table, at: str, rows: dict[float, int]) -> list[Curve | None]:
    """For positive shear, hogging, sagging, negative shear and torsion. A shear limit with no sign serves for both."""
    either = f"shear_{at}"
    up, down = (_curve(table, f"{either}_{sign}", rows, otherwise=either) for sign in ("positive", "negative"))
    if up and not down and re.search(r"(?i)max", table.headings[f"{either}_positive"]):
        down = up  # "Max shear" with no "Min shear" beside it
    if (up is None) != (down is None):
        lacking = f"{either}_{'negative' if up else 'positive'}"
        table_error(place, table, None, f"shear has a limit for one sign only; add {lacking}, or head it {either}")
    torsion = _curve(table, f"torsion_{at}", rows)
    return [up, _curve(table, f"hog_{at}", rows), _curve(table, f"sag_{at}", rows), down, torsion]


def refuse_off_the_ship(place: Node, table: Table, row: int, positions: set[float], ship: Ship, axes: Axes) -> None:
    for x in sorted(positions):
        for fault in off_the_ship(Centre(x, 0.0, 0.0), ship.particulars, axes).values():
            table_error(place, table, row, fault.replace("lcg", "the position", 1))


def _in_harbour(given: Curve | None, at_sea: Curve | None) -> Curve | None:
    """The harbour limits, with those for sea at any frames that they do not reach."""
    if given is None or at_sea is None:
        return given or at_sea
    beyond = [(x, limit) for x, limit in zip(at_sea.xs, at_sea.ys, strict=True) if given.at(x) is None]
    points = dict(sorted([*zip(given.xs, given.ys, strict=True), *beyond]))
    return Curve(tuple(points), tuple(points.values()))


def _report_unused_columns(place: Node, table: Table, key: str, examples: str) -> None:
    """Report columns that were not recognised, because a limit in one would not be checked."""
    for heading in table.unused:
        place.warn(f'{key} has no use for its column "{heading}"; limits are {examples} and so on')


def _query_kilonewtons(place: Node, moments: list[Curve], ship: Ship) -> None:
    greatest, breadth = max((max(curve.ys) for curve in moments), default=0.0), ship.particulars.breadth
    if breadth and greatest > _IMPLAUSIBLE_MOMENT * ship.particulars.lbp**2 * breadth:
        place.warn(
            f"a permissible moment of {greatest:,.0f} t.m is very high for this ship; "
            'if the manual gives kN and kN.m, say so in the headings, as in "hog_sea (kN.m)"'
        )


def read_shear_corrections(spec: TableSpec | None, ship: Ship) -> tuple[ShearCorrection, ...]:
    if spec is None or (table := load_table(spec, SHEAR_CORRECTIONS, ship.axes)) is None:
        return ()
    axes = with_axes(ship.axes, spec.axes)
    holds = []
    for row in range(len(table.lines)):
        one, other, factor = (table.numbers[name][row] or 0.0 for name in ("aft", "fore", "factor"))
        aft, fore = sorted((axes.x(one), axes.x(other)))
        if aft == fore:
            table_error(spec.place, table, row, "aft and fore must be the hold's two bulkheads")
        refuse_off_the_ship(spec.place, table, row, {aft, fore}, ship, axes)
        holds.append((ShearCorrection(aft, fore, factor), row))
    holds.sort(key=lambda entry: entry[0].aft)
    for (hold, row), (following, its_row) in pairwise(holds):
        if following.aft < hold.fore:
            table_error(spec.place, table, its_row, f"this hold overlaps that on line {table.lines[row]}; check both")
    return tuple(hold for hold, _ in holds)


def read_hold_mass_curves(spec: TableSpec | None, ship: Ship) -> tuple[HoldMassCurve, ...]:
    if spec is None or (table := load_table(spec, HOLD_MASS_CURVES, ship.axes)) is None:
        return ()
    _report_unused_columns(spec.place, table, "hold_mass_curves", "max_sea, min_sea")
    rows_by_holds: dict[tuple[str, ...], list[int]] = {}
    for row in range(len(table.lines)):
        rows_by_holds.setdefault(_ids(spec.place, table, row, "hold", ship.holds), []).append(row)
    curves = (_hold_mass_curve(spec.place, table, holds, rows, ship) for holds, rows in rows_by_holds.items() if holds)
    return tuple(filter(None, curves))


def _hold_mass_curve(
    place: Node, table: Table, holds: tuple[str, ...], rows: list[int], ship: Ship
) -> HoldMassCurve | None:
    ends = [end for hold in holds for end in (ship.holds[hold].aft, ship.holds[hold].fore) if end is not None]
    if len(ends) < 2 * len(holds):
        table_error(place, table, rows[0], f"{'+'.join(holds)} needs aft and fore in the ship's list of holds")
        return None
    by_draft = _distinct_rows(place, table, "draft", rows, float)
    most, least = (_curve(table, f"{bound}_sea", by_draft) for bound in ("max", "min"))
    harbour = MassRange(_curve(table, "max_harbour", by_draft) or most, _curve(table, "min_harbour", by_draft) or least)
    if not most and not least:
        table_error(place, table, rows[0], f"{'+'.join(holds)} has no limit at sea; give it max_sea, min_sea or both")
    tanks = dict.fromkeys(tank for row in rows for tank in _ids(place, table, row, "tanks", ship.tanks))
    return HoldMassCurve(
        holds=holds, tanks=tuple(tanks), aft=min(ends), fore=max(ends), sea=MassRange(most, least), harbour=harbour
    )


def _ids(place: Node, table: Table, row: int, column: str, known: Collection[str]) -> tuple[str, ...]:
    text = table.texts[column][row] if column in table.texts else ""
    by_folded = {each.casefold(): each for each in known}
    words = [text] if text.casefold() in by_folded else [word.strip() for word in text.split("+") if word.strip()]
    for word in words:
        if word.casefold() not in by_folded:
            table_error(place, table, row, f'no {column.rstrip("s")} "{word}" on this ship{did_you_mean(word, known)}')
    named = {word.casefold() for word in words}
    return tuple(each for folded, each in by_folded.items() if folded in named)


def _distinct_rows(
    place: Node, table: Table, column: str, rows: Collection[int], converted: Callable[[float], float]
) -> dict[float, int]:
    """Each row by its value in a required column, rising."""
    found: dict[float, int] = {}
    for row in rows:
        given = table.numbers[column][row] or 0.0
        if (first := found.setdefault(converted(given), row)) != row:
            table_error(
                place, table, row, f"{column} {given:g} is repeated (first on line {table.lines[first]}); keep one"
            )
    return dict(sorted(found.items()))


def _curve(table: Table, column: str, rows: dict[float, int], otherwise: str = "") -> Curve | None:
    """The column's magnitudes, over the rows that have one. Its blanks are filled from `otherwise`."""
    columns = [table.numbers[name] for name in (otherwise, column) if name in table.numbers]
    points = {x: abs(value) for x, row in rows.items() for cells in columns if (value := cells[row]) is not None}
    return Curve(tuple(points), tuple(points.values())) if points else None
