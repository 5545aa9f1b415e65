from pathlib import Path
from typing import Annotated

import typer
from msgspec import Meta

from loadcalc.cli.advice import AnswerOption, WantedTrim, condition_target, deliver_advice, id_list
from loadcalc.cli.output import FormatOption, ShipOption, StrictOption, number
from loadcalc.files.quantities import METRES

_Heel = Annotated[float, Meta(ge=-30, le=30, extra={"units": {"deg": 1.0, "°": 1.0}, "letters": "SP"})]
_Gm = Annotated[float, Meta(ge=0, le=100, extra={"units": METRES})]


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
    from loadcalc.planning.ballast import advise_ballast
    from loadcalc.planning.observed import starting_result

    condition_target(report_format, output)
    source = ConditionFile(condition, ship)
    advice = advise_ballast(
        starting_result(source.condition),
        trim=number(trim, WantedTrim, "--trim"),
        heel=number(heel, _Heel, "--heel"),
        min_gm=number(min_gm, _Gm, "--min-gm"),
        only=id_list(only, "--only"),
    )
    deliver_advice(advice, "ballast", source, report_format, output, strict=strict)
