"""What `trim` and `ballast` share: their numbers, their lists of ids, and where their answers go."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from loadcalc.cli.common.output import choose_format, deliver, tell
from loadcalc.files.kinds import SHIP_FILE_NAMES
from loadcalc.files.writing import write_file
from loadcalc.model.errors import InputError

if TYPE_CHECKING:
    from loadcalc.files.condition.edit import ConditionFile
    from loadcalc.planning.advice import Advice
    from loadcalc.reports.advice.report import Subject

AnswerOption = Annotated[
    Path | None,
    typer.Option(
        "-o", "--output", metavar="FILE", help="Write the new condition to FILE.yaml, or the report to any other file."
    ),
]
StowageOption = Annotated[
    str | None,
    typer.Option("--stowage-factor", metavar="SF", help='Of the cargo to load in holds: m3/t, or "44 ft3/LT".'),
]
CargoDensityOption = Annotated[
    str | None, typer.Option("--cargo-density", metavar="D", help="Of the cargo to load, t/m3.")
]


def condition_target(asked: str | None, output: Path | None) -> Path | None:
    """The condition file to write, if `output` names one. A bad format is refused before any work is done."""
    target = output if output and output.suffix.lower() in (".yaml", ".yml") else None
    if target and target.name.lower() in SHIP_FILE_NAMES:
        raise InputError(f"a file named {target.name} describes a ship; give the new condition another name")
    choose_format(asked, None if target else output)
    return target


def deliver_advice(
    advice: "Advice",
    subject: "Subject",
    source: "ConditionFile",
    asked: str | None,
    output: Path | None,
    *,
    strict: bool,
) -> NoReturn:
    from loadcalc.planning.advice import as_written
    from loadcalc.reports.advice.report import advice_document

    target = condition_target(asked, output)
    advice, text = as_written(advice, source, target if advice.solved else None)
    if target and advice.solved:
        tell(*write_file(target, text, [source.path, *source.condition.ship.sources]), f"Wrote {target}")
    elif target:
        tell(f"There is no answer, so {target} is not written.")
    document = advice_document(advice, subject)
    deliver(document, asked, None if target else output, [source.path], strict=strict)
