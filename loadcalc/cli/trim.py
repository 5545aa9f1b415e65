from pathlib import Path
from typing import Annotated, Any

import typer

from loadcalc.cli.common.advice import (
    AnswerOption,
    CargoDensityOption,
    StowageOption,
    condition_target,
    deliver_advice,
)
from loadcalc.cli.common.output import FormatOption, ShipOption, StrictOption, deliver
from loadcalc.model.errors import InputError
from loadcalc.planning.questions import answer_trim, check_trim_question


def _option(name: str, metavar: str, about: str, *other_names: str) -> Any:
    return typer.Option(name, *other_names, metavar=metavar, help=about)


def command(
    condition: Annotated[Path, typer.Argument(help="A condition file.")],
    load: Annotated[str | None, _option("--load", "TONNES", "Load this much; negative discharges.")] = None,
    at: Annotated[
        str | None, _option("--at", "PLACE", "A hold, a tank, x in the ship's axes, aft-unchanged or fwd-unchanged.")
    ] = None,
    vcg: Annotated[str | None, _option("--vcg", "M", "Height of a load that is in no hold or tank.")] = None,
    trim: Annotated[
        str | None, _option("--trim", "T", "Trim to finish on with --load --into, m: positive by the stern.")
    ] = None,
    aft: Annotated[str | None, _option("--aft", "M", "Draft to finish on: extreme, at the AP.")] = None,
    fwd: Annotated[str | None, _option("--fwd", "M", "Draft to finish on: extreme, at the FP.")] = None,
    max_draft: Annotated[
        str | None, _option("--max-draft", "M", "Lift the most cargo on this deepest draft.", "--max-draught")
    ] = None,
    into: Annotated[
        list[str] | None, _option("--into", "IDS", "Where to pour: holds or tanks, as CH1,CH5, or a group of tanks.")
    ] = None,
    stowage_factor: StowageOption = None,
    cargo_density: CargoDensityOption = None,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: AnswerOption = None,
    strict: StrictOption = False,
) -> None:
    """The trimming table, and where to pour: a tonnage, given drafts, or the most cargo.

    \b
    Examples:
      loadcalc trim conditions/spar-scorpio/part-loaded.yaml
      loadcalc trim CONDITION --load 100 --at aft-unchanged
      loadcalc trim CONDITION --load 5000 --into CH1,CH3,CH5 --trim 0.3
      loadcalc trim CONDITION --aft 10.2 --fwd 10.0 --into CH1,CH5 -o final.yaml
      loadcalc trim CONDITION --max-draft 11.8 --into CH1,CH2,CH3,CH4,CH5
    """
    from loadcalc.files.condition.edit import ConditionFile
    from loadcalc.pipeline import calculate
    from loadcalc.reports.advice.trimming import trimming_document

    options = {"--load": load, "--at": at, "--vcg": vcg, "--aft": aft, "--fwd": fwd, "--max-draft": max_draft}
    options |= {"--into": ",".join(into) if into else None, "--trim": trim}
    options |= {"--stowage-factor": stowage_factor, "--cargo-density": cargo_density}
    given = {name: text for name, text in options.items() if text is not None}
    check_trim_question(given)
    if condition_target(report_format, output) and not given:
        raise InputError("the trimming table changes nothing, so there is no condition to write; name a report file")
    source = ConditionFile(condition, ship)
    if not given and source.condition.observed is None:
        deliver(trimming_document(calculate(source.condition)), report_format, output, [condition], strict=strict)
    from loadcalc.planning.observed import as_observed, starting_result

    if not given:
        deliver(trimming_document(as_observed(source.condition)), report_format, output, [condition], strict=strict)
    advice = answer_trim(starting_result(source.condition), given)
    deliver_advice(advice, "cargo", source, report_format, output, strict=strict)
