"""What `trim` and `ballast` share: their numbers, their lists of ids, and where their answers go."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer
from msgspec import Meta

from loadcalc.cli.output import choose_format, deliver, number, tell
from loadcalc.files.condition.hold_loads import StowageFactor
from loadcalc.files.kinds import SHIP_FILE_NAMES
from loadcalc.files.quantities import METRES, CargoDensity
from loadcalc.files.writing import write_file
from loadcalc.model.errors import InputError

if TYPE_CHECKING:
    from loadcalc.files.condition.edit import ConditionFile
    from loadcalc.planning.advice import Advice
    from loadcalc.reports.advice.report import Subject

WantedTrim = Annotated[float, Meta(ge=-30, le=30, extra={"units": METRES})]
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


def cargo_density_of(stowage_factor: str | None, cargo_density: str | None) -> float | None:
    """The density as stowed, t/m3, from whichever option is given."""
    if stowage_factor is not None and cargo_density is not None:
        raise InputError("give --stowage-factor or --cargo-density, not both")
    factor = number(stowage_factor, StowageFactor, "--stowage-factor")
    return 1 / factor if factor else number(cargo_density, CargoDensity, "--cargo-density")


def id_list(texts: list[str] | None, option: str) -> list[str] | None:
    """
    >>> id_list(["CH1, CH5", "CH3"], "--into")
    ['CH1', 'CH5', 'CH3']
    """
    if not texts:
        return None
    names = [name.strip() for text in texts for name in re.split("[,;]", text) if name.strip()]
    if not names:
        raise InputError(f"{option} names nothing; list ids with commas between them")
    return names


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
