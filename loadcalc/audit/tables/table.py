"""The audit of one table, by what the table itself shows."""

from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from loadcalc.audit.findings import TableAudit, in_reading_order, series_name
from loadcalc.audit.tables.cells import ColumnBehaviour, mend_cells
from loadcalc.audit.tables.compartments import check_compartments
from loadcalc.audit.tables.hydrostatics import mend_hydrostatics
from loadcalc.audit.tables.row_keys import place_rows
from loadcalc.audit.tables.runs import check_lost_sign, check_stuck_runs
from loadcalc.audit.tables.sheet import RESTORED, Record, Sheet
from loadcalc.audit.tables.trim_pages import check_trim_pages
from loadcalc.audit.tables.whole_columns import check_hydrostatic_columns, check_rising
from loadcalc.files.tables.corrections import correction_in
from loadcalc.files.tables.table import Key, Layout, Table

_SUDDEN = 0.25  # of the inertia
_GROUPING = ("trim", "heel")  # a table with such a column holds one curve for each of its values


def audit_table(layout: Layout, table: Table) -> TableAudit:
    """Find what is wrong in a table that was read leniently, and repair what can be told."""
    sheet = Sheet.of(layout, table)
    parts = [sheet]
    if layout.kind in ("tanks", "holds"):
        check_compartments(sheet)
    elif layout.kind in _AUDITS:
        keys, audit = _AUDITS[layout.kind]
        if key := next((name for name in keys if name in sheet), None):
            parts = [_audit_curve(part, key, audit) for part in _curves(sheet)]
            check_trim_pages(parts, key)
    for part in parts:
        part.accept_readings()
    record = sheet.record
    repaired = _joined(parts, record)
    _report_flaws(layout, record, repaired)
    changes = tuple(sorted(record.changes, key=lambda change: change.line))
    return TableAudit(in_reading_order(record.findings), repaired, changes, in_reading_order(record.remaining))


def _audit_curve(sheet: Sheet, key: str, audit: Callable[[Sheet, str], None]) -> Sheet:
    # A row can be rebuilt only where every column has neighbours to rebuild it from.
    full = len(sheet) >= 8 and all(np.isnan(each.values).mean() < 0.5 for each in sheet.columns.values())
    sheet = place_rows(sheet, key, restore=full)
    for name in _GROUPING:
        if name in sheet:
            for row in np.flatnonzero(np.isnan(sheet[name])):
                sheet.mend(int(row), sheet.columns[name], float(np.nanmedian(sheet[name])), "error", "is empty")
    if len(sheet):
        audit(sheet, key)
    return sheet


def _curves(sheet: Sheet) -> list[Sheet]:
    names = [name for name in _GROUPING if name in sheet]
    if not names:
        return [sheet]
    for name in names:
        _mend_stray_groups(sheet, name)
    groups: dict[tuple[float, ...], list[int]] = {}
    group = tuple(float(sheet[name][np.isfinite(sheet[name])][0]) for name in names)
    for row in range(len(sheet)):
        stated = (float(sheet[name][row]) for name in names)
        group = tuple(above if np.isnan(own) else own for own, above in zip(stated, group, strict=True))
        groups.setdefault(group, []).append(row)
    return [sheet.select(np.array(groups[group])) for group in sorted(groups)]


def _mend_stray_groups(sheet: Sheet, name: str) -> None:
    """Correct a trim or heel that only one row has, when the other values have many rows each."""
    column = sheet.columns[name]
    values, counts = np.unique(column.values[np.isfinite(column.values)], return_counts=True)
    if np.sum(counts[counts >= 4]) < 0.9 * counts.sum():
        return
    for row in map(int, np.flatnonzero(np.isin(column.values, values[counts == 1]))):
        cause = f"no other row has {name} {column.show(column.values[row])}"
        if 0 < row < len(sheet) - 1 and column.values[row - 1] == column.values[row + 1]:
            sheet.mend(row, column, float(column.values[row - 1]), "error", cause)
        else:
            sheet.note(row, name, "error", f"{cause}; compare it with the booklet")


def _audit_hydrostatics(sheet: Sheet, key: str) -> None:
    mend_hydrostatics(sheet)
    for column in sheet.columns.values():
        if column.name not in (key, "trim", "lwl"):
            check_stuck_runs(sheet, key, column)
    check_hydrostatic_columns(sheet)


def _audit_cross_curves(sheet: Sheet, key: str) -> None:
    for column in sheet.columns.values():
        if column.name not in (key, *_GROUPING):
            mend_cells(sheet, key, column, ColumnBehaviour(free_first_row=sheet[key][0] <= 0))
            check_stuck_runs(sheet, key, column)
            check_lost_sign(sheet, key, column)
    if key == "draft" and "displacement" in sheet:
        check_rising(sheet, "displacement", key, strictly=True)


def _knuckles(sheet: Sheet) -> frozenset[int]:
    """The rows on each side of a sudden change in the liquid's surface, as at a flat or a step."""
    inertia = sheet["inertia"] if "inertia" in sheet else np.zeros(0)
    steps = np.diff(inertia)
    sudden = np.abs(steps[1:-1] - (steps[:-2] + steps[2:]) / 2) > _SUDDEN * np.fmax(inertia[1:-2], inertia[2:-1])
    return frozenset(int(step) + side for step in np.flatnonzero(sudden) for side in (1, 2))


def _audit_soundings(sheet: Sheet, key: str) -> None:
    knuckles = _knuckles(sheet)
    for column in sheet.columns.values():
        if column.name != key:
            erratic = column.name in ("inertia", "fsm", "lcg", "tcg") or correction_in(column.name) is not None
            mend_cells(
                sheet, key, column, ColumnBehaviour(erratic, free_first_row=True, levels_off=True, knuckles=knuckles)
            )
        if column.quantity == "volume" or column.name == "vcg":
            check_stuck_runs(sheet, key, column)
        if column.quantity == "volume":
            check_rising(sheet, column.name, key, sense=1 if key == "sounding" else -1)


def _audit_bonjean(sheet: Sheet, key: str) -> None:
    for column in sheet.series():
        mend_cells(sheet, key, column, ColumnBehaviour(free_first_row=sheet[key][0] <= 0, levels_off=True))
        check_stuck_runs(sheet, key, column)
        check_rising(sheet, column.name, key)


_AUDITS: dict[str, tuple[tuple[str, ...], Callable[[Sheet, str], None]]] = {
    "hydrostatics": (("draft",), _audit_hydrostatics),
    "cross-curves": (("draft", "displacement"), _audit_cross_curves),
    "soundings": (("sounding", "ullage"), _audit_soundings),
    "bonjean": (("draft",), _audit_bonjean),
}


def _joined(parts: list[Sheet], record: Record) -> Table:
    table = record.table
    sources = [int(source) for part in parts for source in part.sources]
    cells: dict[Key, list[float | None]] = {}
    for part in parts:
        for column in part.columns.values():
            cells.setdefault(column.heading, []).extend(map(column.cell, column.values))
    for heading, printed in table.numbers.items():
        # An untouched cell keeps its own letter, or its lack of one.
        for row, source in enumerate(sources):
            if source != RESTORED and cells[heading][row] == printed[source]:
                cells[heading][row] = printed[source]
    new_rows = {source: row for row, source in enumerate(sources)}
    rebuilt = {source for source, row in new_rows.items() if all(each[row] is not None for each in cells.values())}
    return replace(
        table,
        lines=[int(line) for part in parts for line in part.lines],
        numbers={name: cells[name] for name in table.numbers},
        series={heading: cells[heading] for heading in table.series},
        texts={name: ["" if row == RESTORED else texts[row] for row in sources] for name, texts in table.texts.items()},
        cells={key: _as_typed(record, key, sources) for key in table.cells},
        flaws=tuple(
            flaw if flaw.row is None else replace(flaw, row=new_rows[flaw.row])
            for flaw in table.flaws
            if flaw.row is None
            or (flaw.row in new_rows and flaw.row not in rebuilt and (flaw.row, flaw.column) not in record.mended)
            or (flaw.row in new_rows and flaw.column in table.texts)
        ),
    )


def _as_typed(record: Record, key: Key, sources: list[int]) -> list[str]:
    """The text of the cells that stand as they were typed."""
    typed = record.table.cells[key]
    return ["" if row == RESTORED or (row, key) in record.mended else typed[row] for row in sources]


def _report_flaws(layout: Layout, record: Record, repaired: Table) -> None:
    """Report each unreadable cell as an error, unless it already has a finding with a likely value."""
    reported = {(finding.line, finding.column) for finding in record.findings}
    left = {(flaw.line, flaw.column) for flaw in repaired.flaws}
    for flaw in record.table.flaws:
        column = series_name(layout, flaw.column) if isinstance(flaw.column, float) else flaw.column
        settled = (flaw.line, flaw.column) not in left
        if not settled or (flaw.line, column) not in reported:
            record.note(flaw.line, column, "error", flaw.message, settled=settled)
