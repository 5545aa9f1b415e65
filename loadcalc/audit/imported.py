"""The audit of tables on their way in, and their repair when it is asked for."""

from msgspec import Struct

from loadcalc.audit.findings import Change, Finding
from loadcalc.audit.tables.table import audit_table
from loadcalc.importing.booklet import Imported
from loadcalc.importing.clean import clean_table_of
from loadcalc.model.errors import Problem


class Review(Struct, frozen=True):
    repaired: bool
    changes: tuple[Change, ...]
    findings: tuple[Finding, ...]  # in the tables as they will be written
    unread: tuple[Problem, ...]  # what the import itself could not read, whether repaired since or not

    @property
    def errors(self) -> int:
        return sum(finding.severity == "error" for finding in self.findings)

    @property
    def unsettled(self) -> bool:
        """Whether the user must correct something that this import was to settle."""
        return self.errors > 0 if self.repaired else bool(self.unread)


def audit_import(imported: Imported, *, repair: bool) -> Review:
    """With `repair`, the imported tables are changed in place."""
    changes: list[Change] = []
    findings: list[Finding] = []
    for clean in imported.tables:
        audit = audit_table(clean.layout, clean.as_table())
        findings += audit.remaining if repair else audit.findings
        if repair and audit.changes:
            changes += audit.changes
            clean.entries = clean_table_of(audit.repaired, clean.layout).entries
    return Review(repair, tuple(changes), tuple(findings), tuple(imported.account.unread))
