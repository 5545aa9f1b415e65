"""Puts each row where it belongs: wrong, repeated, misplaced and missing drafts or soundings."""

from bisect import bisect_right

import numpy as np

from loadcalc.audit.tables.curves import Floats, Indices, Mask, predict
from loadcalc.audit.tables.digits import slips
from loadcalc.audit.tables.sheet import RESTORED, Sheet, SheetColumn
from loadcalc.audit.tables.smoothness import off_the_curve

# What it costs to disbelieve a printed key, in the measure of `_KeyEstimator.costs`.
_COST_OF_LIKELY_KEY = 3.0
_COST_OF_ANY_KEY = 7.0
_COST_OF_TAKEN_KEY = 3.0
_MAX_ROWS_RESTORED = 3


class _KeyEstimator:
    """Estimates a row's key, its draft or sounding, from the curves of the other columns."""

    def __init__(self, sheet: Sheet, key: SheetColumn, rows: Indices) -> None:
        self.curves: list[tuple[SheetColumn, Floats, Floats]] = []
        self.dissent = np.zeros(len(sheet))
        rows = rows[np.argsort(key.values[rows])]
        for column in sheet.columns.values():
            x, y = key.values[rows], column.values[rows]
            if column is key or len(np.unique(y[np.isfinite(y)])) < 3:
                continue
            verdict = off_the_curve(x, y, np.full(len(x), column.unit))
            if verdict:
                good = np.isfinite(y) & ~verdict.wrong
                self.curves.append((column, x[good], y[good]))
                self.dissent[rows] += verdict.wrong

    def forget(self, keys: Floats) -> None:
        """Leave out the doubtful rows, so that no row is used to confirm itself."""
        kept = [(column, x, y, ~np.isin(x, keys)) for column, x, y in self.curves]
        self.curves = [(column, x[rest], y[rest]) for column, x, y, rest in kept if rest.sum() >= 3]

    def costs(self, row: int, keys: Floats) -> Floats:
        """How badly the row fits at each key. The logarithm keeps a few wrong cells from deciding."""
        total = np.zeros(len(keys))
        for column, x, y in self.curves:
            if np.isfinite(column.values[row]):
                curve = predict(x, y, keys)
                doubt = column.unit + np.median(curve.doubt()) / 8
                total += np.log1p(np.abs(column.values[row] - curve.estimate) / doubt)
        return total


def place_rows(sheet: Sheet, key_name: str, *, restore: bool) -> Sheet:
    """The rows in rising order of the key, each key once. `restore` adds an empty row for each one lost."""
    if _mostly_falls(sheet[key_name]):
        sheet = sheet.select(np.arange(len(sheet))[::-1])
    key = sheet.columns[key_name]
    in_order = _longest_rising_subsequence(key.values)
    stated, counts = np.unique(key.values, return_counts=True)
    single = np.isin(key.values, stated[counts == 1])
    # A table in no order at all has nothing to learn from its order.
    sure = single & in_order if in_order.sum() >= 0.6 * np.isfinite(key.values).sum() else single
    witnesses = _KeyEstimator(sheet, key, np.flatnonzero(sure))
    enough = max(min(2, len(witnesses.curves)), 0.3 * len(witnesses.curves), 1)
    sure &= witnesses.dissent < enough
    sure &= ~_off_the_grid(key)
    witnesses.forget(key.values[~sure & single])
    if sure.sum() >= 3:
        _mend_keys(sheet, key, sure, witnesses)
    sheet = _without_repeats(sheet, key, witnesses)
    return _with_lost_rows(sheet, sheet.columns[key_name], restore)


def _mostly_falls(keys: Floats) -> bool:
    steps = np.diff(keys[np.isfinite(keys)])
    return bool(np.sum(steps < 0) > np.sum(steps > 0))


def _off_the_grid(key: SheetColumn) -> Mask:
    """Each key that alone breaks an even spacing."""
    steps = np.diff(np.pad(key.values, 2, constant_values=np.nan))
    outer_before, before, after, outer_after = steps[:-3], steps[1:-2], steps[2:-1], steps[3:]
    usual = (before + after) / 2
    with np.errstate(invalid="ignore"):
        uneven_beyond = np.fmax(np.abs(outer_before - usual), np.abs(outer_after - usual))
        off: Mask = (uneven_beyond < 1.6 * key.unit) & (np.abs(before - after) > 4 * key.unit)
    return off


def _longest_rising_subsequence(keys: Floats) -> Mask:
    """The most rows that are in order as they stand."""
    ends: list[float] = []
    end_rows: list[int] = []
    before = {}
    for row in map(int, np.flatnonzero(np.isfinite(keys))):
        length = bisect_right(ends, keys[row])
        before[row] = end_rows[length - 1] if length else -1
        ends[length : length + 1], end_rows[length : length + 1] = [keys[row]], [row]
    chosen = np.zeros(len(keys), dtype=np.bool_)
    row = end_rows[-1] if end_rows else -1
    while row >= 0:
        chosen[row], row = True, before[row]
    return chosen


def _mend_keys(sheet: Sheet, key: SheetColumn, sure: Mask, witnesses: _KeyEstimator) -> None:
    sure_rows = np.flatnonzero(sure)
    blank = []
    for row in map(int, np.flatnonzero(~sure)):
        stated, usual = float(key.values[row]), _usual_keys(key, sure_rows, row)
        if not any(np.isfinite(column.values[row]) for column, _, _ in witnesses.curves):
            blank += [(row, usual)] if np.isnan(stated) else []
            continue
        best = _best_key(key, row, usual, key.values[sure_rows], witnesses)
        if np.isnan(stated):
            sheet.mend(row, key, best, "error", "is empty")
        elif best != stated:
            sheet.mend(row, key, best, "error", f"{key.show(stated)} does not fit the rest of its row")
    for row, usual in blank:
        free = usual[1:-1][~np.isin(usual[1:-1], np.round(key.values, key.decimals))]
        if free.size and sheet.is_unread(row, None):
            sheet.change(row, key, float(free[0]))


def _usual_keys(key: SheetColumn, sure_rows: Indices, row: int) -> Floats:
    """The keys at the table's usual spacing from the sure row before this one to the sure row after."""
    place = int(np.searchsorted(sure_rows, row))
    nearby = sure_rows[max(0, place - 4) : place + 4]
    step = max(float(np.median(np.abs(np.diff(key.values[nearby])) / np.diff(nearby))), key.unit)
    first, last = sure_rows[max(place - 1, 0)], sure_rows[min(place, len(sure_rows) - 1)]
    low = key.values[first] - (step * (first - row + 1) if first > row else 0)
    high = key.values[last] + (step * (row - last + 1) if last < row else 0)
    steps = min(max(round(abs(high - low) / step), 1), 500)
    keys: Floats = np.linspace(min(low, high), max(low, high), steps + 1)
    return keys.round(key.decimals)


def _best_key(key: SheetColumn, row: int, usual: Floats, taken: Floats, witnesses: _KeyEstimator) -> float:
    stated = float(key.values[row])
    slipped = np.array([] if np.isnan(stated) else list(slips(stated, key.decimals)))
    likely = np.concatenate([usual, slipped[(slipped > usual[0]) & (slipped < usual[-1])]])
    between = np.linspace(usual[0], usual[-1], 201)
    others = np.round(np.concatenate([likely, between]), key.decimals)
    prior = np.concatenate([np.full(len(likely), _COST_OF_LIKELY_KEY), np.full(len(between), _COST_OF_ANY_KEY)])
    prior[len(usual) : len(likely)] += 1.0
    prior += _COST_OF_TAKEN_KEY * np.isin(others, np.round(taken, key.decimals))
    if np.isfinite(stated):
        others, prior = np.append(stated, others), np.append(0.0, prior)
    return float(others[np.argmin(prior + witnesses.costs(row, others))])


def _without_repeats(sheet: Sheet, key: SheetColumn, witnesses: _KeyEstimator) -> Sheet:
    rows_by_key: dict[float, list[int]] = {}
    for row, value in enumerate(key.values):
        if np.isfinite(value):
            rows_by_key.setdefault(round(float(value), 6), []).append(row)
        elif sheet.is_unread(row, None):
            sheet.remove(row, None, "error", sheet.record.unread[int(sheet.sources[row]), None].message, "unreadable")
        else:
            sheet.remove(row, key.name, "error", f"this row has no readable {key.name}", f"it has no {key.name}")
    kept = []
    for value, rows in sorted(rows_by_key.items()):
        if len(rows) > 1:
            rows.sort(key=lambda row: (_empty_cells(sheet, row), witnesses.costs(row, np.array([value]))[0]))
        kept.append(rows[0])
        for row in rows[1:]:
            _remove_repeat(sheet, key, row, rows[0])
    return sheet.select(np.array(kept, dtype=np.intp))


def _empty_cells(sheet: Sheet, row: int) -> int:
    return sum(bool(np.isnan(column.values[row])) for column in sheet.columns.values())


def _remove_repeat(sheet: Sheet, key: SheetColumn, row: int, kept: int) -> None:
    repeats = f"{key.show(key.values[row])} repeats line {sheet.lines[kept]}"
    differences = [
        f"{column.name} {column.show(column.values[row])} against {column.show(column.values[kept])}"
        for column in sheet.columns.values()
        if abs(column.values[row] - column.values[kept]) > 1e-9
    ]
    if differences:
        shown = ", ".join(differences[:3]) + (" and more" if len(differences) > 3 else "")
        message = f"{repeats} and disagrees with it ({shown}); likely this row should go"
    else:
        message = f"{repeats}; remove one of the two"
    sheet.remove(row, key.name, "error" if differences else "warning", message, f"{key.name} {repeats}")


def _with_lost_rows(sheet: Sheet, key: SheetColumn, restore: bool) -> Sheet:
    """Report each gap in a run of evenly spaced rows. Short ones get empty rows, filled in later."""
    steps = np.diff(key.values)
    added: list[tuple[int, float]] = []
    for row in range(1, len(steps) - 1):
        above, below = steps[max(0, row - 3) : row], steps[row + 1 : row + 4]
        step = float(np.median(np.concatenate([above, below])))
        count = round(steps[row] / step) - 1
        if count < 1 or abs(steps[row] / step - count - 1) > 0.02:
            continue
        even = [int(np.sum(np.abs(side - step) < step / 50)) for side in (above, below)]
        if min(even) < 1 or sum(even) < 4:
            continue
        first, last = (round(key.values[row] + step * each, key.decimals) for each in (1, count))
        which = f"row for {key.show(first)} is" if count == 1 else f"rows for {key.show(first)} to {key.show(last)} are"
        settled = restore and count <= _MAX_ROWS_RESTORED
        line, message = int(sheet.lines[row + 1]), f"the {which} missing next to this one"
        sheet.record.note(line, key.name, "warning", message, first, settled=settled)
        if settled:
            added += [(row + 1, round(first + step * each, key.decimals)) for each in range(count)]
    return _with_empty_rows(sheet, key.name, added)


def _with_empty_rows(sheet: Sheet, key_name: str, added: list[tuple[int, float]]) -> Sheet:
    places = np.array([place for place, _ in added], dtype=np.intp)
    sheet = sheet.select(np.insert(np.arange(len(sheet)), places, places))
    for earlier, (place, value) in enumerate(added):
        row = place + earlier
        sheet.sources[row] = RESTORED
        for column in sheet.columns.values():
            column.values[row] = np.nan
        sheet.change(row, sheet.columns[key_name], value)
    return sheet
