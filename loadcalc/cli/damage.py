from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import (
    DATA_FORMATS,
    FormatOption,
    OutputOption,
    ShipOption,
    StrictOption,
    choose_format,
    deliver,
)
from loadcalc.files.compartment_names import split_names
from loadcalc.files.condition.read import load_condition
from loadcalc.model.errors import InputError


def command(
    condition: Annotated[Path, typer.Argument(help="A condition file.")],
    flood: Annotated[
        list[str] | None, typer.Option(metavar="IDS", help="Flood these tanks, holds and spaces, with commas between.")
    ] = None,
    case: Annotated[str | None, typer.Option(metavar="NAME", help="Work only the case of this name.")] = None,
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """Damage stability: every case of her rule, one case, or the spaces that you name.

    \b
    Examples:
      loadcalc damage conditions/tanker-120000/loaded-departure.yaml
      loadcalc damage conditions/tanker-120000/loaded-departure.yaml --flood WB3S,CO3S
    """
    from loadcalc.damage_stability import assess_damage  # brings in numpy, which --help does not need
    from loadcalc.reports.damage.report import damage_document

    chosen = choose_format(report_format, output)
    if flood and case is not None:
        raise InputError("give either --flood or --case, not both")
    loaded = load_condition(condition, ship)
    ids = [name for text in flood or () for name in split_names(text, loaded.ship)]
    if flood and not ids:
        raise InputError("--flood names nothing; give the ids of tanks, holds or spaces, as in --flood WB3S,CO3S")
    document = damage_document(assess_damage(loaded, flood=ids, case=case), blocks=chosen not in DATA_FORMATS)
    deliver(document, report_format, output, [condition], strict=strict)
