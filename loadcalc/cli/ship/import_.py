import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from loadcalc.cli.common.output import emit, tell
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.reports.writers.escaping import inert_text

if TYPE_CHECKING:
    from loadcalc.importing.booklet import Booklet, Destination
    from loadcalc.importing.writing.folder import Folder

_AS_HELP = "Take only this kind of table, such as hydrostatics, cross-curves, tanks, holds, soundings or bonjean."
_AS_HELP += " With slots, the file is a STAF profile."
_COLUMNS_HELP = (
    'Name the columns that cannot be told: all in order, with - for one to leave out ("draft (cm),-,km"), '
    'or some by heading or number ("DICD=displacement,5=-").'
)
_GROUPS_HELP = 'The group for each of a tank list\'s own codes for contents ("10=ballast,26=fresh-water").'


def _kinds() -> list[str]:
    from loadcalc.importing.kinds import SAVED_KINDS

    return list(SAVED_KINDS)


def command(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...",
            help="PDFs, scans, workbooks (xls, xlsx, ods), CSV, JSON, pasted text, or folders of them.",
        ),
    ],
    kind: Annotated[str | None, typer.Option("--as", metavar="KIND", help=_AS_HELP, autocompletion=_kinds)] = None,
    ship: Annotated[Path | None, typer.Option("--ship", metavar="DIR", help="Write into this ship's folder.")] = None,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="Write to this CSV file, or into this folder."),
    ] = None,
    columns: Annotated[str, typer.Option("--columns", metavar="LIST", help=_COLUMNS_HELP, show_default=False)] = "",
    sheet: Annotated[str | None, typer.Option("--sheet", metavar="NAME", help="Read only this sheet.")] = None,
    pages: Annotated[
        str | None, typer.Option("--pages", metavar="LIST", help="Read only these pages of a PDF (5-10,14).")
    ] = None,
    tank: Annotated[
        str | None, typer.Option("--id", metavar="ID", help="The tank or hold that one sounding table is for.")
    ] = None,
    groups: Annotated[str, typer.Option("--groups", metavar="LIST", help=_GROUPS_HELP, show_default=False)] = "",
    repair: Annotated[
        bool, typer.Option("--repair", help="Apply the likely values, and list every cell that is changed.")
    ] = False,
) -> None:
    """Find the tables in a ship's papers and write clean ones, showing how each was read.

    Without --ship or -o, the one table is printed. Exit 1 if a table that she needs was left, or if cells
    must be corrected before a table can be used.

    \b
    Examples:
      loadcalc ship import booklet.pdf --pages 5-21 --ship ships/my-ship
      loadcalc ship import booklet.xlsx soundings/ --ship ships/my-ship
      loadcalc ship import scan.txt --as hydrostatics --repair -o clean.csv
    """
    from loadcalc.audit.imported import audit_import
    from loadcalc.cli.ship.import_slots import is_profile, run
    from loadcalc.importing.booklet import Options, import_files
    from loadcalc.importing.formats.sources import files_in
    from loadcalc.importing.writing.abilities import abilities_of
    from loadcalc.reports.ship.importing import import_lines

    at_a_terminal = sys.stdin is not None and sys.stdin.isatty() and sys.stderr.isatty()
    options = Options(_known_kind(kind), columns, sheet, _groups(groups), _ask if at_a_terminal else None, pages)
    sources = files_in(files)
    folder = _folder(sources, ship, output)
    if _known_kind(kind) == "slots" or (kind is None and is_profile(sources)):
        run(sources, folder, output)
    booklet = import_files(sources, options, _destination(folder))
    if tank is not None:
        sounded = [one for each in booklet.imported for one in each.sounded]
        if len(sounded) != 1 or not tank.strip():
            raise InputError("--id names the tank of a file with one sounding table; leave it out here")
        sounded[0].id = tank.strip()
    reviews = [audit_import(each, repair=repair) for each in booklet.imported]
    written = _save(booklet, folder, output, sources)
    abilities = abilities_of(folder) if folder else None
    lines = import_lines(booklet, reviews, written, abilities)
    if written:
        emit("".join(f"{line}\n" for line in lines), None, for_console=True)
    else:
        tell(*lines)
    unsettled = any(each.unsettled for each in reviews) or any(each.is_wanted for each in booklet.left)
    # A table with errors is only copied, but the work is not done if she cannot be read with it.
    refused = {Path(each.file) for each in abilities.problems if each.file} if abilities else set()
    is_refused = any(each.errors for each in reviews) and any(each.suffix == ".csv" for each in refused & {*written})
    raise typer.Exit(1 if unsettled or is_refused else 0)


def _ask(question: str, answers: list[str]) -> int | None:
    from loadcalc.cli.common.progress import stop_progress

    stop_progress()
    tell(question, *(f"  {number}  {answer}" for number, answer in enumerate(answers, 1)), "  0  leave it out")
    while True:
        number: int = typer.prompt("Which", default=0, type=int, err=True)
        if 0 <= number <= len(answers):
            return number - 1 if number else None


def _known_kind(given: str | None) -> str | None:
    kind = given and given.strip().lower().replace("_", "-").replace(" ", "-")
    if kind is not None and kind not in (kinds := _kinds()):
        advice = did_you_mean(kind, kinds) or f"; choose {', '.join(kinds)}"
        raise InputError(f'--as cannot be "{given}"{advice}')
    return kind


def _groups(text: str) -> dict[str, str]:
    from loadcalc.model.ship.compartments import Group

    pairs = [entry.rpartition("=") for entry in text.split(",") if entry.strip()]
    for code, _, group in pairs:
        if not code.strip() or group.strip() not in get_args(Group):
            raise InputError(f"--groups: give each as CODE=GROUP, where a group is one of {', '.join(get_args(Group))}")
    return {code.strip().casefold(): group.strip() for code, _, group in pairs}


def _folder(sources: list[Path], ship: Path | None, output: Path | None) -> "Folder | None":
    from loadcalc.importing.writing.folder import open_folder

    if ship is not None and output is not None:
        raise InputError("--ship and -o both say where to write; give one of them")
    if ship is not None:
        # Only the user's own ships are looked up by name: an import must not write into the examples.
        folder = open_folder(ship if ship.exists() else Path("ships") / ship, sources)
        if folder.ship is None:
            raise InputError(f'no ship.yaml in "{ship}"; start one with: loadcalc ship new {ship}')
        return folder
    if output is not None and (output.is_dir() or (not output.suffix and not output.exists())):
        return open_folder(output, sources)
    if output is not None and output.suffix.lower() not in (".csv", ".txt", ""):
        raise InputError(f'the clean table is CSV; end "{output}" with .csv, or name a folder')
    return None


def _destination(folder: "Folder | None") -> "Destination":
    from loadcalc.importing.booklet import Destination
    from loadcalc.importing.kinds import LISTS
    from loadcalc.importing.recognition.candidate import ShipFacts

    if folder is None:
        return Destination()
    lbp, breadth = (folder.number("particulars", name) for name in ("lbp", "breadth"))
    sides = {kind: side for kind in LISTS if (side := folder.y_positive(kind))}
    return Destination(ShipFacts(lbp, breadth, folder.number("lightship", "mass")), sides, folder.table)


def _save(booklet: "Booklet", folder: "Folder | None", output: Path | None, sources: list[Path]) -> list[Path]:
    from loadcalc.importing.writing.saving import save

    if folder is not None:
        save(booklet.imported, folder)
        return folder.written
    tables = [table for each in booklet.imported for table in each.tables]
    if len(tables) > 1:
        kinds = list(dict.fromkeys(each.kind for each in booklet.imported))
        found = "tanks" if kinds == ["soundings"] else f"tables ({', '.join(kinds)})"
        has = f"{sources[0]} has" if len(sources) == 1 else "these files have"
        raise InputError(f"{has} {len(tables)} {found}; name a folder with --ship or -o")
    text = tables[0].as_csv()
    emit(text if output else inert_text(text), output, sources, over="own")
    return [output] if output else []
