"""What every paper of quantities has: its leading figure, and lines to sign."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.model.checks import Check, overall_status
from loadcalc.model.wording import counted
from loadcalc.reports.document import Document, Text


def signed_paper(document: Document, summary: str, checks: Sequence[Check], warnings: Sequence[str]) -> Document:
    """The document with its verdict. With nothing to judge, it gives its figure and does not say PASS."""
    if unmet := sum(check.status != "pass" for check in checks):
        summary = f"{counted(unmet, 'check')} not met; {summary}"
    verdict = f"{summary[0].upper()}{summary[1:]}{'; ' + counted(len(warnings), 'warning') if warnings else ''}."
    document = replace(document, verdict=verdict, warned=bool(warnings), always_signed=True)
    if checks:
        return replace(document, status=overall_status(checks))
    return replace(document, blocks=[Text([verdict], tone="strong"), *document.blocks])
