"""The report of a ship's audit."""

import shlex
from collections import Counter
from collections.abc import Sequence
from typing import Literal

import msgspec

from loadcalc.audit.findings import Finding
from loadcalc.audit.ship import AuditedTable, ShipAudit
from loadcalc.model.wording import counted
from loadcalc.reports.document import Block, Document, Text
from loadcalc.stages.standing_notes import standing_notes

_IMPORTED_KINDS = ("hydrostatics", "cross-curves", "soundings", "bonjean")


class AuditData(msgspec.Struct, frozen=True):
    """The JSON of `loadcalc ship check`."""

    ship: str
    status: Literal["pass", "fail"]
    findings: Sequence[Finding]
    notes: Sequence[str]
    tables: Sequence[AuditedTable]


def audit_document(audit: ShipAudit) -> Document:
    errors, warnings = audit.count("error"), audit.count("warning")
    status: Literal["pass", "fail"] = "fail" if errors else "pass"
    notes = _notes(audit)
    return Document(
        title="Check of ship's data",
        subject="" if audit.ship else audit.name,
        ship=audit.ship,
        status=status,
        verdict=f"{counted(errors, 'error')} and {counted(warnings, 'warning')}.",
        blocks=[*finding_blocks(audit), *([Text(notes, "Notes", "note")] if notes else [])],
        data=AuditData(audit.name, status, audit.findings, notes, audit.tables),
        records=msgspec.to_builtins(audit.findings),
        record_keys=Finding.__struct_fields__,
        warned=bool(warnings),
        signatures=("Checked by",),
    )


def finding_blocks(audit: ShipAudit) -> list[Block]:
    lists = [
        Text([str(finding) for finding in audit.findings if finding.severity == "error"], "Errors", "fail"),
        Text([str(finding) for finding in audit.findings if finding.severity == "warning"], "Warnings", "warning"),
    ]
    return [text for text in lists if text.lines]


def _notes(audit: ShipAudit) -> list[str]:
    notes = standing_notes(audit.ship) if audit.ship else []
    if not audit.cross_checked:
        notes.append("The tables are not yet checked against each other or her particulars: mend the errors and rerun.")
    for table in audit.repairable:
        if table.kind in _IMPORTED_KINDS:
            notes.append(
                "Compare each cell with the booklet, or take the likely values with: "
                f"loadcalc ship import {shlex.quote(table.file)} --as {table.kind} --repair -o NEW.csv"
            )
    if audit.tables:
        rows = Counter[str]()
        for table in audit.tables:
            rows[table.kind.replace("-", " ")] += table.rows
        read = (f"{kind} ({counted(count, 'row')})" for kind, count in rows.items())
        notes.append(f"Read: {', '.join(read)}.")
    unused = dict.fromkeys(heading for table in audit.tables for heading in table.unused)
    if unused:
        notes.append(f"Columns that are not used, and so not checked: {', '.join(unused)}.")
    return notes
