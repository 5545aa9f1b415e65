"""The audit of tables on their way in, and their repair when it is asked for."""

from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.audit.findings import Change, Finding
from loadcalc.audit.tables.table import audit_table
from loadcalc.importing.account import Account
from loadcalc.importing.booklet import Imported
from loadcalc.importing.clean import clean_table_of
from loadcalc.model.errors import Problem

_Found = TypeVar("_Found", Change, Finding)


class Review(Struct, frozen=True):
    repaired: bool
    changes: tuple[Change, ...]
    findings: tuple[Finding, ...]  # in the tables as they will be written
    unread: tuple[Problem, ...]  # what the import itself could not read, whether repaired since or not
    is_scanned: bool = False

    @property
    def errors(self) -> int:
        return sum(finding.severity == "error" for finding in self.findings)

    @property
    def unsettled(self) -> bool:
        """Whether the user must correct something that this import was to settle."""
        if self.repaired:
            return self.errors > 0
        return bool(self.unread) or (self.is_scanned and self.errors > 0)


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
    account = imported.account
    return Review(
        repair,
        tuple(_located(each, account) for each in changes),
        tuple(_located(each, account) for each in findings),
        tuple(map(account.located, sorted(account.unread, key=lambda each: each.line or 0))),
        account.is_scanned,
    )


def _located(found: _Found, account: Account) -> _Found:
    place = account.located(Problem(found.message, found.file, found.line))
    return replace(found, file=place.file, line=place.line, message=place.message)
