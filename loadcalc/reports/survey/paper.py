"""What every paper of quantities has: its leading figure, and lines to sign."""

from collections.abc import Sequence

from msgspec.structs import replace

from loadcalc.model.checks import Check, overall_status
from loadcalc.model.wording import counted
from loadcalc.reports.document import Block, Document, Fact, Facts, Text


def with_details(blocks: Sequence[Block], details: dict[str, str]) -> list[Block]:
    """The blocks, with the port and the like above them, and the remarks below."""
    facts = [Fact(key.capitalize(), text) for key, text in details.items() if key != "remarks"]
    remarks = [Text([details["remarks"]], "Remarks")] if "remarks" in details else []
    return [*([Facts(None, facts)] if facts else []), *blocks, *remarks]


def signed_paper(document: Document, summary: str, checks: Sequence[Check], warnings: Sequence[str]) -> Document:
    """The document with its verdict. With nothing to judge, it gives its figure and does not say PASS."""
    if unmet := sum(check.status != "pass" for check in checks):
        summary = f"{counted(unmet, 'check')} not met; {summary}"
    verdict = f"{summary[0].upper()}{summary[1:]}{'; ' + counted(len(warnings), 'warning') if warnings else ''}."
    document = replace(document, verdict=verdict, warned=bool(warnings), always_signed=True)
    if checks:
        return replace(document, status=overall_status(checks))
    return replace(document, blocks=[Text([verdict], tone="strong"), *document.blocks])
