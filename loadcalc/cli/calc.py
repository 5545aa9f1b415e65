from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import (
    DATA_FORMATS,
    GRAPHIC_FORMATS,
    FormatOption,
    OutputOption,
    ShipOption,
    StrictOption,
    choose_format,
    deliver,
)
from loadcalc.files.condition.read import load_condition
from loadcalc.model.errors import InputError
from loadcalc.pipeline import calculate
from loadcalc.reports.condition.report import condition_document


def command(
    condition: Annotated[Path, typer.Argument(help="A condition file.")],
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
    brief: Annotated[bool, typer.Option("--brief", help="Only what fits one screen, or one page.")] = False,
    stowage_plan: Annotated[bool, typer.Option("--stowage-plan", help="Only the stowage plan, on one page.")] = False,
    watching: Annotated[
        bool, typer.Option("--watch", help="Show it again whenever the condition or the ship is saved.")
    ] = False,
) -> None:
    """Drafts, stability and the verdict for one loading condition.

    \b
    Examples:
      loadcalc calc conditions/spar-scorpio/loaded.yaml
      loadcalc calc conditions/spar-scorpio/loaded.yaml -o departure.pdf
    """
    chosen = choose_format(report_format, output)
    if stowage_plan and (brief or watching):
        raise InputError("--stowage-plan is a report of its own; leave out --brief and --watch")
    if watching:
        if output or chosen not in ("table", "plain"):
            raise InputError("--watch draws on the screen; leave out -o and --format, or leave out --watch")
        from loadcalc.cli.common.watch import watch

        raise typer.Exit(watch(condition, ship, plain=chosen == "plain", strict=strict))
    result = calculate(load_condition(condition, ship))
    if brief and chosen not in DATA_FORMATS:
        from loadcalc.reports.condition.brief import brief_document

        document = brief_document(result)
    elif stowage_plan and chosen not in DATA_FORMATS:
        from loadcalc.reports.condition.stowage_plan import as_stowage_plan

        document = as_stowage_plan(condition_document(result, blocks=False), result)
    else:
        document = condition_document(result, blocks=chosen not in DATA_FORMATS, section=chosen in GRAPHIC_FORMATS)
    deliver(document, report_format, output, [condition], strict=strict)
