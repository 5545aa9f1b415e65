from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.advice import CargoDensityOption, StowageOption, condition_target
from loadcalc.cli.common.output import FormatOption, ShipOption, StrictOption, deliver, tell
from loadcalc.files.writing import write_file
from loadcalc.model.errors import InputError
from loadcalc.planning.questions import cargo_density_of, id_list

_OUTPUT_HELP = "Write her condition on sailing to FILE.yaml, or the report to any other file."
_INTO_HELP = "Where that cargo goes: holds or tanks, as CH1,CH5, or a group of tanks."


def command(
    voyage: Annotated[Path, typer.Argument(help="A voyage file.")],
    max_cargo: Annotated[bool, typer.Option("--max-cargo", help="Add the most cargo that passes every stage.")] = False,
    into: Annotated[list[str] | None, typer.Option("--into", metavar="IDS", help=_INTO_HELP)] = None,
    stowage_factor: StowageOption = None,
    cargo_density: CargoDensityOption = None,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE", help=_OUTPUT_HELP)] = None,
    strict: StrictOption = False,
) -> None:
    """Check every stage of a voyage, or find the most cargo for it.

    \b
    Examples:
      loadcalc voyage conditions/bulker-50000/coal-voyage.yaml
      loadcalc voyage VOYAGE --max-cargo --into CH1,CH2,CH3,CH4,CH5 -o sailing.yaml
    """
    from loadcalc.files.plan.voyage import load_voyage
    from loadcalc.reports.voyage.report import max_cargo_document, voyage_document
    from loadcalc.voyage.assessment import assess_voyage
    from loadcalc.voyage.max_cargo import most_cargo_for
    from loadcalc.voyage.sailing_file import sailing_condition_text

    names, density = id_list(into, "--into"), cargo_density_of(stowage_factor, cargo_density)
    if max_cargo and not names:
        raise InputError("--max-cargo needs --into as well; name the holds or tanks to load")
    if (names or density) and not max_cargo:
        raise InputError("--into, --stowage-factor and --cargo-density are for --max-cargo; add it, or leave them out")
    target = condition_target(report_format, output)
    itinerary = load_voyage(voyage, ship)
    if names:
        answer = most_cargo_for(itinerary, names, density)
        result, document = answer.result, max_cargo_document(answer)
    else:
        result = assess_voyage(itinerary)
        document = voyage_document(result)
    inputs = [voyage, itinerary.condition_path]
    if target and document.status == "fail":
        tell(f"{'There is no answer' if names else 'The voyage fails'}, so {target} is not written.")
    elif target:
        text = sailing_condition_text(result, target, ship)
        tell(*write_file(target, text, [*inputs, *itinerary.condition.ship.sources]), f"Wrote {target}")
    deliver(document, report_format, None if target else output, inputs, strict=strict)
