"""The audit of a whole ship: each table, then the tables against each other and her particulars."""

import re
from collections.abc import Iterable
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.audit.against_bonjean import check_bonjean
from loadcalc.audit.against_capacities import check_capacities
from loadcalc.audit.against_metacentre import check_cross_curves
from loadcalc.audit.against_particulars import check_particulars
from loadcalc.audit.findings import Finding, TableAudit, in_reading_order
from loadcalc.audit.papers import Papers
from loadcalc.audit.tables.table import audit_table
from loadcalc.files.ship.read import read_ship
from loadcalc.files.tables.table import Layout, Table
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.ship.ship import Ship
from loadcalc.rules.seal import seal_checks

_PLACED = re.compile(r"(?P<file>.+?):(?P<line>\d+): (?P<message>.*)", re.DOTALL)
_POINTER = re.compile(r"; run `loadcalc ship check`.*")


class AuditedTable(Struct, frozen=True):
    kind: str
    file: str
    rows: int
    unused: tuple[str, ...]


class ShipAudit(Struct, frozen=True, kw_only=True):
    name: str
    ship: Ship | None  # None when she cannot be read as she stands
    findings: tuple[Finding, ...]
    tables: tuple[AuditedTable, ...]
    cross_checked: bool  # False when not even her repaired tables make a ship
    repairable: tuple[AuditedTable, ...]  # those with an error that a repair settles
    sources: tuple[Path, ...]

    def count(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.findings)


class _Auditor:
    """Audits each table as the ship's reader meets it, and hands back the repaired one."""

    def __init__(self) -> None:
        self.audits: dict[tuple[str, str, int], TableAudit] = {}
        self.tables: dict[tuple[str, str, int], AuditedTable] = {}

    def __call__(self, layout: Layout, table: Table) -> Table:
        key = layout.kind, table.file, table.header_line
        # Tables written in place may share a line, so only a file's audit can serve twice.
        if key not in self.audits or table.file.lower().endswith((".yaml", ".yml")):
            earlier = self.audits[key].findings if key in self.audits else ()
            audit = audit_table(layout, table)
            self.audits[key] = replace(audit, findings=(*earlier, *audit.findings))
            self.tables[key] = AuditedTable(layout.kind, table.file, len(table.lines), table.unused)
        if not self.audits[key].repaired.lines:
            raise InputError(Problem("no row of this table can be used", table.file, table.header_line))
        return self.audits[key].repaired


def audit_ship(path: Path) -> ShipAudit:
    """Everything found wrong with the ship in this file. Raises `InputError` only if it is not YAML."""
    root, auditor = read_tree(path), _Auditor()
    root.source.mend_table = auditor
    mended, problems = _read(root)
    findings = [finding for audit in auditor.audits.values() for finding in audit.findings]
    findings += _unreported_problems(problems, findings)

    ship = mended
    if mended is None or any(audit.findings for audit in auditor.audits.values()):
        # A repair must never hide what would stop a calculation.
        ship, problems = _read(read_tree(path))
        with_errors = {finding.file for finding in findings if finding.severity == "error"}
        findings += [_error(problem) for problem in problems if problem.file not in with_errors]
    if mended:
        papers = Papers(mended, root, {kind: audit.repaired for (kind, _, _), audit in auditor.audits.items()})
        findings += [
            *check_particulars(papers),
            *check_bonjean(papers),
            *check_cross_curves(papers),
            *check_capacities(papers),
        ]
        faults = {fault.text for fault in mended.space_faults}
        warnings = (_warning(text, mended.file) for text in mended.warnings)
        findings += [replace(each, severity="error") if each.message in faults else each for each in warnings]
    named = root.get("name")
    return ShipAudit(
        name=named.value if named and isinstance(named.value, str) else str(path),
        ship=ship,
        findings=in_reading_order(findings),
        tables=tuple(auditor.tables.values()),
        cross_checked=mended is not None,
        repairable=tuple(
            auditor.tables[key]
            for key, audit in auditor.audits.items()
            if audit.changes and key[1] != root.source.name and _has_error(set(audit.findings) - set(audit.remaining))
        ),
        sources=(path, *root.source.named_files.values()),
    )


def with_seal_checked(audit: ShipAudit) -> ShipAudit:
    ship = audit.ship
    if ship is None:
        return audit
    file = ship.seal.file if ship.seal else ship.file
    faults = [Finding(file, 1, None, "error", check.reason) for check in seal_checks(ship) if check.reason]
    return replace(audit, findings=(*audit.findings, *faults))


def _read(root: Node) -> tuple[Ship | None, tuple[Problem, ...]]:
    try:
        return read_ship(root), ()
    except InputError as error:
        return None, error.located(root.source.name).problems


def _has_error(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def _unreported_problems(problems: Iterable[Problem], findings: list[Finding]) -> list[Finding]:
    """The reader's problems, except those on table rows for which the audit has its own finding."""
    told = {(finding.file, finding.line) for finding in findings if finding.severity == "error"}
    return [_error(problem) for problem in problems if (problem.file, problem.line) not in told]


def _error(problem: Problem) -> Finding:
    message = _POINTER.sub("; compare it with the booklet", problem.message)
    return Finding(problem.file, problem.line, None, "error", message)


def _warning(text: str, file: str) -> Finding:
    placed = _PLACED.fullmatch(text)
    if placed is None:
        return Finding(file, None, None, "warning", text)
    return Finding(placed["file"], int(placed["line"]), None, "warning", placed["message"])
