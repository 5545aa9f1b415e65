from pathlib import Path
from typing import Annotated

import typer

from loadcalc.batch.check import check_files
from loadcalc.cli.common import output as out
from loadcalc.cli.common.output import OutputOption, ShipOption, StrictOption
from loadcalc.files.finding import find_files
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.progress import counting
from loadcalc.model.results.outcome import Outcome
from loadcalc.reports.batch import batch_document, batch_status, tally
from loadcalc.reports.unit_system import text_in_chosen_units
from loadcalc.reports.writers.ci import write_github, write_junit, write_lines

_FORMATS = ("table", "json", "csv", "markdown", "junit", "github")


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files, or folders to search for them.")],
    ship: ShipOption = None,
    report_format: Annotated[str | None, out.format_option(_FORMATS)] = None,
    output: OutputOption = None,
    jobs: Annotated[
        int | None,
        typer.Option("-j", "--jobs", min=1, metavar="N", help="Processes to use. Default: by the cores and the files."),
    ] = None,
    strict: StrictOption = False,
) -> None:
    """Check many conditions, surveys and plans, one line a file.

    \b
    Example:
      loadcalc check conditions --format junit -o results.xml
    """
    chosen = out.choose_format(report_format, output, _FORMATS)
    fleet = Fleet(load_ship(ship) if ship else None)
    files = find_files(paths)
    checked = list(counting(check_files(files, fleet, ship, jobs), "Checking file", len(files)))
    out.tell(*(each for each in checked if isinstance(each, Problem)))
    outcomes = [each for each in checked if isinstance(each, Outcome)]
    if not outcomes:
        raise InputError(
            f"no condition found in {', '.join(map(str, paths))}; give .yaml files or folders that hold them"
        )
    out.tell(*dict.fromkeys(problem for outcome in outcomes for problem in outcome.errors))
    inputs = (*(Path(file) for file, _ in files), *fleet.sources) if output else ()
    out.emit(_report(outcomes, chosen, strict, to_file=bool(output)), output, inputs, for_console=chosen == "table")
    status = batch_status(outcomes)
    if output:
        out.tell(f"{status.upper()}  {tally(outcomes)} Wrote {output}")
    warned = strict and any(outcome.warnings for outcome in outcomes)
    raise typer.Exit(3 if any(outcome.defect for outcome in outcomes) else out.exit_code(status, warned=warned))


def _report(outcomes: list[Outcome], chosen: str, strict: bool, *, to_file: bool) -> str | bytes:
    if chosen == "table":
        lines = write_lines(outcomes, strict=strict, colour=not to_file and out.has_colour())
        return text_in_chosen_units(lines, (text for each in outcomes for text in (each.path, each.name or "")))
    if chosen == "junit":
        return write_junit(outcomes, strict=strict)
    if chosen == "github":
        return write_github(outcomes, strict=strict)
    return out.render(batch_document(outcomes, strict=strict), chosen, to_file=to_file)
