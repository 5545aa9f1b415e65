"""Reads a tank's corrections for trim and for list, from a table of their own or from its sounding table."""

import re
from typing import Literal

from loadcalc.files.ship.spaces.row import CompartmentRow
from loadcalc.files.table_spec import column_curve, table_error
from loadcalc.files.tables.corrections import correction_in
from loadcalc.files.tables.layouts.soundings import CORRECTION_TABLES
from loadcalc.files.tables.table import Key, Table
from loadcalc.model.axes import Axes
from loadcalc.model.curve import Curve
from loadcalc.model.ship.soundings import Corrections, SoundingTable

By = Literal["trim", "heel"]
_Columns = tuple[Table, bool, dict[float, Curve]]  # whether they are volumes, and a curve for each trim or heel

# Metres for each degree, or each metre of trim. No pipe is 40 m, or half the ship's length, from its tank's centre.
_LARGEST = {"heel": 0.7, "trim": 0.5}


def read_corrections(
    row: CompartmentRow, by: By, soundings: SoundingTable, own: tuple[Table, Axes] | None
) -> Corrections | None:
    """`own` is the tank's sounding table as read, if it has one."""
    sources = {name: _from_its_table(row, name, by, soundings) for name in (f"{by}_table", f"{by}_volume_table")}
    sources[f"columns for {by} in its table"] = _among_the_volumes(row, by, soundings, *own) if own else None
    given = {name: columns for name, columns in sources.items() if columns}
    if len(given) > 1:
        row.error(f"has both {' and '.join(f'a {name}' if '_' in name else name for name in given)}; keep one")
    elif given and by == "trim" and soundings.trims != (0.0,):
        row.error("has volumes for its trims, and corrections for trim as well; keep one")
    if not given:
        return None
    table, is_volume, curves = next(iter(given.values()))
    if not is_volume and any(max(map(abs, each.ys)) > _LARGEST[by] * abs(at) + 1e-6 for at, each in curves.items()):
        message = f'these {by} corrections are too large for metres; head them as "1 (cm)"'
        table_error(row.spec.place, table, None, message)
    curves.setdefault(0.0, Curve((-1e9, 1e9), (0.0, 0.0)))
    at = tuple(sorted(curves))
    return Corrections(added_to="volume" if is_volume else "reading", at=at, curves=tuple(curves[each] for each in at))


def _from_its_table(row: CompartmentRow, column: str, by: By, soundings: SoundingTable) -> _Columns | None:
    if (named := row.named_table(column, CORRECTION_TABLES[column])) is None:
        return None
    (table, axes), gauge, is_volume = named, soundings.gauge, "volume" in column
    if gauge not in table.numbers or not table.series:
        message = f"the {by} corrections of {row.id} need its {gauge}, and a column a {by}"
        table_error(row.spec.place, table, None, message)
        return None
    # Corrections are in the reading's unit, unless a heading gives their own.
    in_metres = r"(?i)\bm\b" if by == "heel" else r"(?i)[(\[]m[)\]]"
    has_unit = is_volume or any(
        each in table.factors or re.search(in_metres, table.headings[each]) for each in table.series
    )
    unit = 1.0 if has_unit else table.factors.get(gauge, 1.0)
    curves = {}
    for key in table.series:
        if curve := column_curve(row.spec.place, table, gauge, key):
            curves[_ours(key, by, axes)] = Curve(curve.xs, tuple(unit * each for each in curve.ys))
    return table, is_volume, curves


def _among_the_volumes(
    row: CompartmentRow, by: By, soundings: SoundingTable, table: Table, axes: Axes
) -> _Columns | None:
    curves, is_volume, gauge = {}, False, soundings.gauge
    for key in table.numbers:
        found = correction_in(key)
        if found is None or found.by != by or (curve := column_curve(row.spec.place, table, gauge, key)) is None:
            continue
        is_volume, corrected = found.is_volume, found.gauge or gauge
        added = curve.ys
        if found.is_whole:
            plain = (
                soundings.volumes[soundings.even_keel_index] if is_volume else _readings(row, table, gauge, corrected)
            )
            added = tuple(whole - plain.held(level) for level, whole in zip(curve.xs, curve.ys, strict=True))
        sign = 1 if is_volume or corrected == gauge else -1
        curves[_ours(found.at, by, axes)] = Curve(curve.xs, tuple(sign * each for each in added))
    return (table, is_volume, curves) if curves else None


def _readings(row: CompartmentRow, table: Table, gauge: str, column: Key) -> Curve:
    curve = column_curve(row.spec.place, table, gauge, column) if column in table.numbers else None
    if curve is None:
        table_error(row.spec.place, table, None, f"this table has a corrected {column}, but no {column}; add it")
    return curve or Curve((0.0,), (0.0,))


def _ours(at: float, by: By, axes: Axes) -> float:
    return (axes.trim(at) if by == "trim" else at) + 0.0
