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
    tell,
)
from loadcalc.files.condition.read import read_condition
from loadcalc.files.finding import find_files
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.kinds import kind_of, why_foreign
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.results.result import Result
from loadcalc.pipeline import calculate


def command(
    conditions: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="One ship's condition files, or folders of them.")
    ],
    ship: ShipOption = None,
    report_format: FormatOption = None,
    output: OutputOption = None,
    strict: StrictOption = False,
) -> None:
    """One ship's conditions side by side, then each in full.

    \b
    Example:
      loadcalc booklet conditions/spar-scorpio -o booklet.pdf
    """
    from loadcalc.reports.condition.booklet import booklet_document

    files = [(Path(path), is_named) for path, is_named in find_files(conditions)]
    fleet = Fleet(load_ship(ship) if ship else None)
    in_full = choose_format(report_format, output) not in DATA_FORMATS
    document = booklet_document(_results(files, fleet), in_full=in_full)
    deliver(document, report_format, output, [*(path for path, _ in files), *fleet.sources], strict=strict)


def _results(files: list[tuple[Path, bool]], fleet: Fleet) -> list[Result]:
    """The result of each condition, or all their mistakes. Other kinds of file in a folder are passed over."""
    results: list[Result] = []
    problems: list[Problem] = []
    for path, is_named in files:
        try:
            root = read_tree(path)
            if not is_named and kind_of(root) != "condition":
                continue
            if not is_named and (reason := why_foreign(root)):
                tell(Problem(reason, str(path)))
            else:
                results.append(calculate(read_condition(root, fleet)))
        except InputError as error:
            problems += error.located(str(path)).problems
    for result in results[1:]:
        first, this = results[0].condition, result.condition
        if this.ship.fingerprint != first.ship.fingerprint:
            other = f"other data of {this.ship.name}" if this.ship.name == first.ship.name else this.ship.name
            message = f"this is for {other}, but {first.file} is for {first.ship.name}; make one booklet a ship"
            problems.append(Problem(message, this.file, this.lines.get("ship")))
    if problems or not results:
        raise InputError(*dict.fromkeys(problems) or ["no conditions were found there; name their files or folder"])
    return results
