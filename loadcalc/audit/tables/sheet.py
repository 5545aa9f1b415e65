"""A working copy of some rows of a table, with a record of what was found in them and changed."""

import numpy as np
from msgspec import Struct

from loadcalc.audit.findings import Change, Finding, Severity, series_name
from loadcalc.audit.tables.curves import Floats, Indices
from loadcalc.audit.tables.digits import MOST_DECIMALS, restore_decimal_point
from loadcalc.files.tables.headings import vocabulary_of
from loadcalc.files.tables.table import Key, Layout, Quantity, Table
from loadcalc.model.axes import Directed

RESTORED = -1  # the source of a row that the file lacks

# The coarsest print that booklets use. A column of round numbers, such as a barge's, is taken as no coarser.
_FEWEST_DECIMALS = {"length": 2, "x": 2, "y": 2, "trim": 2, "tpc": 1, "number": 2}


class SheetColumn(Struct):
    name: str
    heading: Key  # its key in the table's `numbers` or `series`
    quantity: Quantity
    values: Floats  # NaN where empty
    decimals: int
    lettered: bool

    @property
    def unit(self) -> float:
        """One in the last printed digit."""
        return float(10.0**-self.decimals)

    def show(self, value: float) -> str:
        """A value as the table prints it."""
        decimals = self.decimals + (abs(value - round(value, self.decimals)) > 1e-9)
        if self.lettered and value:
            letters = "PS" if self.quantity == "y" else "AF"
            return f"{abs(value):.{decimals}f} {letters[int(value > 0)]}"
        return f"{value + 0.0:.{decimals}f}"

    def cell(self, value: float) -> float | None:
        """A value as a `Table` holds it."""
        if np.isnan(value):
            return None
        return Directed(value) if self.lettered else float(value)


class Record:
    """The findings and changes of one table's audit."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.findings: list[Finding] = []
        self.remaining: list[Finding] = []
        self.changes: list[Change] = []
        self.unread = {(flaw.row, flaw.column): flaw for flaw in table.flaws if flaw.row is not None}
        self.mended: set[tuple[int | None, Key | None]] = set()

    def note(
        self,
        line: int | None,
        column: str | None,
        severity: Severity,
        message: str,
        suggestion: float | None = None,
        *,
        settled: bool = False,
    ) -> None:
        finding = Finding(self.table.file, line, column, severity, message, suggestion)
        self.findings.append(finding)
        if not settled:
            self.remaining.append(finding)


class Sheet:
    """Rows that belong on one curve: a whole table, or its rows for one trim."""

    def __init__(self, columns: dict[str, SheetColumn], sources: Indices, record: Record) -> None:
        self.columns = columns
        self.sources = sources  # each row's index in the table
        self.lines = np.array(record.table.lines, dtype=np.intp)[sources]
        self.record = record

    @classmethod
    def of(cls, layout: Layout, table: Table) -> "Sheet":
        known = vocabulary_of(layout).columns
        columns = [_column(table, name, name, known[name].quantity) for name in table.numbers]
        if layout.series:
            quantity = layout.series.quantity
            columns += [_column(table, series_name(layout, each), each, quantity) for each in table.series]
        return cls({each.name: each for each in columns}, np.arange(len(table.lines)), Record(table))

    def __len__(self) -> int:
        return len(self.sources)

    def __contains__(self, name: str) -> bool:
        return name in self.columns and bool(np.isfinite(self[name]).any())

    def __getitem__(self, name: str) -> Floats:
        return self.columns[name].values

    def series(self) -> list[SheetColumn]:
        """The columns headed by a number, in its order."""
        headed = [each for each in self.columns.values() if not isinstance(each.heading, str)]
        return sorted(headed, key=lambda each: float(each.heading))

    def select(self, rows: Indices) -> "Sheet":
        """A sheet of these rows in this order, sharing the record."""
        columns = {
            name: SheetColumn(name, each.heading, each.quantity, each.values[rows], each.decimals, each.lettered)
            for name, each in self.columns.items()
        }
        part = Sheet(columns, self.sources[rows], self.record)
        part.lines = self.lines[rows]
        return part

    def note(
        self, row: int, column: str | None, severity: Severity, message: str, suggestion: float | None = None
    ) -> None:
        """Record a finding that no repair settles."""
        self.record.note(int(self.lines[row]), column, severity, message, suggestion)

    def is_unread(self, row: int, column: SheetColumn | None) -> bool:
        """Whether the file has text here that could not be read. None asks about the whole row."""
        return (int(self.sources[row]), column.heading if column else None) in self.record.unread

    def mend(self, row: int, column: SheetColumn, value: float, severity: Severity, cause: str) -> None:
        """Record a finding with its likely value, and put that value in the cell."""
        message = f"{cause}; likely {column.show(value)}"
        flaw = self.record.unread.get((int(self.sources[row]), column.heading))
        if flaw:
            fault = "cannot be read" if flaw.value is None else "is out of range"
            severity, message = "error", f'"{flaw.text}" {fault}; likely {column.show(value)}'
        if flaw or (self.sources[row] != RESTORED and not self.is_unread(row, None)):
            line = int(self.lines[row])
            self.record.note(line, column.name, severity, message, column.cell(value), settled=True)
        self.change(row, column, value)

    def accept_readings(self) -> None:
        """Record each unreadable cell that was taken on trial and has stood."""
        for row, source in enumerate(map(int, self.sources)):
            for column in self.columns.values():
                place = source, column.heading
                untouched = place in self.record.unread and place not in self.record.mended
                if untouched and np.isfinite(column.values[row]):
                    self.mend(row, column, float(column.values[row]), "error", "")

    def change(self, row: int, column: SheetColumn, value: float) -> None:
        place = int(self.sources[row]), column.heading
        old, flaw = float(column.values[row]), self.record.unread.get(place)
        if flaw:
            old, message = np.nan, f'"{flaw.text}" changed to {column.show(value)}'
        elif np.isfinite(old):
            message = f"{column.show(old)} changed to {column.show(value)}"
        else:
            message = f"{column.show(value)} filled in" + (" in a new row" if place[0] == RESTORED else "")
        file, line = self.record.table.file, int(self.lines[row])
        self.record.changes.append(Change(file, line, column.name, column.cell(old), column.cell(value), message))
        self.record.mended.add(place)
        column.values[row] = value

    def remove(self, row: int, column: str | None, severity: Severity, message: str, because: str) -> None:
        """Record that a row has to go. The caller leaves it out of the next `select`."""
        line = int(self.lines[row])
        self.record.note(line, column, severity, message, settled=True)
        self.record.changes.append(Change(self.record.table.file, line, None, None, None, f"row removed: {because}"))


def _column(table: Table, name: str, heading: Key, quantity: Quantity) -> SheetColumn:
    cells, printed = table.values(heading), table.decimals(heading)
    values = np.array(cells, dtype=np.float64)
    for flaw in table.flaws:
        if flaw.column == heading and flaw.row is not None:
            # Taken on trial: it stands only if it then fits its column.
            values[flaw.row] = restore_decimal_point(flaw.text, printed) * table.factors.get(heading, 1.0)
    decimals = min(max(printed, _FEWEST_DECIMALS.get(quantity, 0)), MOST_DECIMALS)
    lettered = any(isinstance(cell, Directed) for cell in cells)
    return SheetColumn(name, heading, quantity, values, decimals, lettered)
