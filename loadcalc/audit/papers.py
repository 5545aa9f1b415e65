"""The ship's data for the cross-checks, with the file and line of each figure."""

from msgspec import Struct

from loadcalc.audit.findings import Finding, Severity
from loadcalc.files.tables.table import Table
from loadcalc.files.yaml_tree import Node
from loadcalc.model.ship.booklet import HydrostaticTable
from loadcalc.model.ship.ship import Ship


class Papers(Struct, frozen=True):
    ship: Ship
    root: Node
    tables: dict[str, Table]  # by kind, repaired

    def in_description(self, keys: str, severity: Severity, message: str, suggestion: float | None = None) -> Finding:
        """A finding at dotted keys of ship.yaml, or at the nearest of them that is written."""
        node = self.root
        for key in keys.split("."):
            node = node[key]
        return Finding(self.ship.file, node.line, keys, severity, message, suggestion)

    def in_heading(self, kind: str, column: str | None, severity: Severity, message: str) -> Finding:
        table = self.tables[kind]
        return Finding(table.file, table.header_line, column, severity, message)

    def in_list(
        self,
        kind: str,
        compartment: str,
        column: str,
        severity: Severity,
        message: str,
        suggestion: float | None = None,
    ) -> Finding:
        """A finding on the row of a tank or hold."""
        table = self.tables[kind]
        line = dict(zip(table.texts["id"], table.lines, strict=True)).get(compartment, table.header_line)
        return Finding(table.file, line, column, severity, message, suggestion)

    def level_table(self) -> HydrostaticTable | None:
        """The hydrostatic table nearest to an even keel."""
        tables = self.ship.hydrostatics
        return min(tables.tables, key=lambda table: abs(table.trim)) if tables else None
