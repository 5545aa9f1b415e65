"""Mends the cells of a column that lie off its curve, are unreadable or are missing."""

import numpy as np
from msgspec import Struct

from loadcalc.audit.findings import Severity
from loadcalc.audit.tables.curves import Floats
from loadcalc.audit.tables.digits import guess_unreadable_digit, likely_value
from loadcalc.audit.tables.excursions import LONGEST_RUN
from loadcalc.audit.tables.sheet import RESTORED, Sheet, SheetColumn
from loadcalc.audit.tables.smoothness import Verdict, off_the_curve

# An error smaller than these is a warning: it cannot move a result by much.
_MATERIAL_LENGTH = 0.03  # m
_MATERIAL_SHARE = 0.002
# Yards' own programs scatter by these parts of them, which are passed over.
_NEGLIGIBLE_LENGTH = 1 / 6
_NEGLIGIBLE_SHARE = 1 / 16
_LENGTHS = ("length", "x", "y")
_UNUSED_IN_CALCULATION = ("deadweight", "waterplane_area", "cw")


class Guide(Struct, frozen=True):
    """What physics expects of a column: (cell - offset) x scale is smoother than the column itself.

    `noise` is what the rounding of the other columns adds to `offset`.
    """

    witness: str
    offset: Floats
    scale: Floats | float = 1.0
    noise: Floats | float = 0.0


class ColumnBehaviour(Struct, frozen=True):
    """The behaviour that is allowed in a correct column."""

    erratic: bool = False  # it may jump and come back, as a free surface does at a stringer
    free_first_row: bool = False  # at the keel or a tank's bottom, where a curve may start anyhow
    levels_off: bool = False  # at a tank's top or the deck, where it may stop rising
    knuckles: frozenset[int] = frozenset()  # rows where another column shows that the shape changes


def mend_cells(
    sheet: Sheet, key: str, column: SheetColumn, behaviour: ColumnBehaviour, guide: Guide | None = None
) -> None:
    x, values = sheet[key], column.values
    unit = np.full(len(x), column.unit)
    plain = off_the_curve(x, values, unit, 1 if behaviour.erratic else LONGEST_RUN)
    if plain is None:
        return
    guided = _guided(x, values, unit, guide) if guide else None
    verdict = _combined(plain, guided) if guided else plain
    for row in map(int, np.flatnonzero(verdict.wrong)):
        if _is_excused(values, row, verdict, behaviour):
            continue
        witness = guide.witness if guide and guided and guided.wrong[row] else None
        _mend_wrong(sheet, row, column, verdict, behaviour, witness)
    _fill_empty(sheet, column, verdict, behaviour)


def _is_excused(values: Floats, row: int, verdict: Verdict, behaviour: ColumnBehaviour) -> bool:
    if row == 0 or (row == 1 and behaviour.erratic):
        return behaviour.free_first_row
    if row in behaviour.knuckles and abs(values[row] - verdict.estimate[row]) < abs(values[row] - values[row - 1]) / 8:
        return True
    if behaviour.levels_off and verdict.at_an_end[row] and row > len(values) / 2:
        last_sure = np.flatnonzero(~verdict.wrong[:row] & np.isfinite(values[:row]))[-1]
        low, high = sorted((values[last_sure], verdict.estimate[row]))
        return behaviour.erratic or low <= values[row] <= high or (row == len(values) - 1 and values[row] == 0)
    return False


def _guided(x: Floats, values: Floats, unit: Floats, guide: Guide) -> Verdict | None:
    scale = np.where(np.isfinite(guide.offset) & (np.abs(guide.scale) > 0), guide.scale, np.nan)
    rest = off_the_curve(x, (values - guide.offset) * scale, (unit + np.abs(guide.noise)) * np.abs(scale))
    if rest is None:
        return None
    return Verdict(rest.wrong, rest.estimate / scale + guide.offset, rest.doubt / np.abs(scale), rest.at_an_end)


def _combined(plain: Verdict, guided: Verdict) -> Verdict:
    """A cell is wrong if either test says so. The estimate comes from that test, or else from the more precise."""
    surer = np.where(plain.wrong == guided.wrong, guided.doubt < plain.doubt, guided.wrong)
    return Verdict(
        plain.wrong | guided.wrong,
        np.where(surer, guided.estimate, plain.estimate),
        np.where(surer, guided.doubt, plain.doubt),
        np.where(surer, guided.at_an_end, plain.at_an_end),
    )


def _mend_wrong(
    sheet: Sheet, row: int, column: SheetColumn, verdict: Verdict, behaviour: ColumnBehaviour, witness: str | None
) -> None:
    printed, doubt = float(column.values[row]), float(verdict.doubt[row])
    estimate = float(verdict.estimate[row])
    value = likely_value(printed, estimate, doubt, column.decimals)
    cause = f"{column.show(printed)} does not fit the rows around it" + (f" and {witness}" if witness else "")
    times_material = abs(value - printed) / material(sheet, column, value)
    if times_material <= (_NEGLIGIBLE_LENGTH if column.quantity in _LENGTHS else _NEGLIGIBLE_SHARE):
        return
    # The first or last row may be the start of a real step, unless it is far off.
    if behaviour.erratic or (verdict.at_an_end[row] and not witness and times_material < 25):
        if times_material > 1:
            message = f"{cause}; perhaps {column.show(value)}: compare it with the booklet"
            sheet.note(row, column.name, "warning", message, column.cell(value))
        return
    matters = times_material > 1 and column.name not in _UNUSED_IN_CALCULATION
    severity: Severity = "error" if matters else "warning"
    sheet.mend(row, column, value, severity, cause)


def material(sheet: Sheet, column: SheetColumn, value: float) -> float:
    """The least error in such a cell that can move a result by much."""
    if column.quantity in _LENGTHS:
        return _MATERIAL_LENGTH
    usual = float(np.nanmedian(column.values))
    if column.quantity == "area" and sheet.series():
        # A sliver of a section at the stem matters by its share of the ship, not of itself.
        usual = float(np.nanmax([each.values for each in sheet.series()]))
    return max(_MATERIAL_SHARE * max(abs(value), usual / 4), column.unit)


def _fill_empty(sheet: Sheet, column: SheetColumn, verdict: Verdict, behaviour: ColumnBehaviour) -> None:
    """An empty cell is a hole only in a column that is nearly full: some tables are sparse by design."""
    empty = np.isnan(column.values)
    inside = np.flatnonzero(~verdict.at_an_end)
    for row in map(int, np.flatnonzero(empty)):
        lost = sheet.sources[row] == RESTORED or sheet.is_unread(row, column) or sheet.is_unread(row, None)
        near = inside[0] - 3 <= row <= inside[-1] + 2
        free = (row == 0 and behaviour.free_first_row) or (row == len(sheet) - 1 and behaviour.levels_off)
        if (lost and near and not free) or (not verdict.at_an_end[row] and empty.mean() < 0.2):
            flaw = sheet.record.unread.get((int(sheet.sources[row]), column.heading))
            printed = np.nan if flaw is None else flaw.value or guess_unreadable_digit(flaw.text)
            estimate, doubt = float(verdict.estimate[row]), float(verdict.doubt[row])
            sheet.mend(row, column, likely_value(printed, estimate, doubt, column.decimals), "warning", "is empty")
