"""The report of one loading condition."""

from loadcalc.model.results.result import Result
from loadcalc.reports.check_blocks import verdict
from loadcalc.reports.condition.data import condition_data
from loadcalc.reports.document import Block, Chart, Document


def condition_document(result: Result, *, blocks: bool = True, section: bool = False) -> Document:
    """With `blocks` false, the document holds only the data for JSON and CSV. `section` adds the heeled section."""
    shown: list[Block] = []
    if blocks:
        from loadcalc.reports.condition.blocks import detail_blocks, summary_blocks
        from loadcalc.reports.condition.profile import profile_drawing

        shown = [*summary_blocks(result), profile_drawing(result), *detail_blocks(result)]
    if blocks and section and result.condition.ship.hull:
        from loadcalc.reports.condition.heeled_section import heeled_drawings

        after_levers = (at + 1 for at, block in enumerate(shown) if isinstance(block, Chart) and "GZ" in block.title)
        at = next(after_levers, len(shown))
        shown[at:at] = heeled_drawings(result)
    return Document(
        title="Loading condition",
        subject=result.condition.name,
        details=result.condition.details,
        ship=result.condition.ship,
        status=result.status,
        verdict=verdict(result.checks, result.not_assessed),
        blocks=shown,
        data=condition_data(result),
        warned=bool(result.warnings),
    )
