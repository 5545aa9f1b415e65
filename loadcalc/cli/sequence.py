from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcalc.cli.common.advice import condition_target
from loadcalc.cli.common.output import FormatOption, ShipOption, StrictOption, deliver, tell
from loadcalc.files.writing import write_file

if TYPE_CHECKING:
    from loadcalc.model.plan.results import PlanResult

_OUTPUT_HELP = "Write the final condition to FILE.yaml, or the report to any other file."


def command(
    plan: Annotated[Path, typer.Argument(help="A plan file.")],
    form: Annotated[
        bool, typer.Option("--form", help="Only the BLU Code's form, for ship and terminal to sign.")
    ] = False,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE", help=_OUTPUT_HELP)] = None,
    strict: StrictOption = False,
) -> None:
    """Check a whole cargo or ballast operation, and print its plan and hourly log.

    \b
    Example:
      loadcalc sequence conditions/spar-scorpio/loading-plan.yaml
    """
    from loadcalc.files.plan.read import load_plan
    from loadcalc.reports.sequence.form import form_document
    from loadcalc.reports.sequence.report import sequence_document
    from loadcalc.sequence.assessment import assess_plan

    target = condition_target(report_format, output)
    result = assess_plan(load_plan(plan, ship))
    inputs = [plan, result.plan.condition_path]
    if target:
        _write_final(result, target, ship, inputs)
    document = form_document(result) if form else sequence_document(result)
    deliver(document, report_format, None if target else output, inputs, strict=strict)


def _write_final(result: "PlanResult", target: Path, ship: str | None, inputs: list[Path]) -> None:
    from loadcalc.files.plan.ending import final_condition_text

    if result.status == "fail" or result.final is None:
        reason = "The plan fails" if result.status == "fail" else "The final condition cannot be calculated"
        tell(f"{reason}, so {target} is not written.")
        return
    text = final_condition_text(result.plan, result.start, result.final.condition, target, ship)
    tell(*write_file(target, text, [*inputs, *result.plan.condition.ship.sources]), f"Wrote {target}")
