from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.advice import AnswerOption, condition_target, deliver_advice
from loadcalc.cli.common.output import FormatOption, ShipOption, StrictOption


def command(
    condition: Annotated[Path, typer.Argument(help="A condition file.")],
    trim: Annotated[
        str | None, typer.Option("--trim", metavar="T", help="Trim wanted, m: positive by the stern.")
    ] = None,
    heel: Annotated[
        str | None, typer.Option("--heel", metavar="H", help="Heel wanted, degrees: positive to starboard.")
    ] = None,
    min_gm: Annotated[
        str | None, typer.Option("--min-gm", metavar="G", help="Least GM wanted, m, corrected for free surface.")
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option("--only", metavar="IDS", help="Use only these tanks, as FPT,APT, or a group.")
    ] = None,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: AnswerOption = None,
    strict: StrictOption = False,
) -> None:
    """The least ballast to move so that the targets are met and every check passes.

    Without --heel, the least water may list her; a warning then gives the way that does not.

    \b
    Example:
      loadcalc ballast conditions/spar-scorpio/part-loaded.yaml --trim 0.5 --heel 0 -o trimmed.yaml
    """
    from loadcalc.files.condition.edit import ConditionFile
    from loadcalc.planning.observed import starting_result
    from loadcalc.planning.questions import answer_ballast

    condition_target(report_format, output)
    source = ConditionFile(condition, ship)
    options = {"--trim": trim, "--heel": heel, "--min-gm": min_gm, "--only": ",".join(only) if only else None}
    given = {name: text for name, text in options.items() if text is not None}
    advice = answer_ballast(starting_result(source.condition), given)
    deliver_advice(advice, "ballast", source, report_format, output, strict=strict)
