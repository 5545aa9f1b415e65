from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcalc.cli.output import emit, tell
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.reports.writers.escaping import inert_text

if TYPE_CHECKING:
    from loadcalc.importing.booklet import Imported
    from loadcalc.importing.folder import Folder

KINDS = ("hydrostatics", "cross-curves", "tanks", "holds", "soundings", "bonjean")
_COLUMNS_HELP = (
    'Name the columns that cannot be told: all in order, with - for one to leave out ("draft (cm),-,km"), '
    'or some by heading or number ("DICD=displacement,5=-").'
)


def command(
    file: Annotated[Path, typer.Argument(help="CSV, text pasted from a PDF, or an xls, xlsx or ods workbook.")],
    kind: Annotated[
        str, typer.Option("--as", metavar="KIND", help=f"{', '.join(KINDS)}.", autocompletion=lambda: list(KINDS))
    ],
    ship: Annotated[Path | None, typer.Option("--ship", metavar="DIR", help="Write into this ship's folder.")] = None,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="Write to this CSV file, or into this folder."),
    ] = None,
    columns: Annotated[str, typer.Option("--columns", metavar="LIST", help=_COLUMNS_HELP, show_default=False)] = "",
    sheet: Annotated[str | None, typer.Option("--sheet", metavar="NAME", help="The workbook's sheet.")] = None,
    tank: Annotated[
        str | None, typer.Option("--id", metavar="ID", help="The tank or hold that one sounding table is for.")
    ] = None,
    repair: Annotated[
        bool, typer.Option("--repair", help="Apply the likely values, and list every cell that is changed.")
    ] = False,
) -> None:
    """Turn a booklet's table into a clean one, showing how it was read.

    A file of many tanks' soundings is split by tank. Without --ship or -o, the table is printed. Exit 1
    if cells are left that must be corrected before the table can be used.

    \b
    Examples:
      loadcalc ship import page-8.txt --as hydrostatics --ship ships/my-ship
      loadcalc ship import scan.txt --as hydrostatics --repair -o clean.csv
    """
    from loadcalc.audit.imported import audit_import
    from loadcalc.importing.booklet import import_file
    from loadcalc.reports.ship.importing import account_lines, closing_lines

    kind = _known_kind(kind)
    folder = _folder(file, ship, output)
    imported = import_file(file, kind, columns, sheet, folder.y_positive(kind) if folder else None)
    if tank is not None:
        if len(imported.sounded) != 1 or not tank.strip():
            raise InputError("--id names the tank of a file with one sounding table; leave it out here")
        imported.sounded[0].id = tank.strip()
    review = audit_import(imported, repair=repair)
    written = _save(imported, kind, folder, output, file)
    lines = [*account_lines(imported, review), *closing_lines(imported, review, written)]
    if written:
        emit("".join(f"{line}\n" for line in lines), None, for_console=True)
    else:
        tell(*lines)
    raise typer.Exit(1 if review.unsettled else 0)


def _known_kind(given: str) -> str:
    kind = given.strip().lower().replace("_", "-").replace(" ", "-")
    if kind not in KINDS:
        advice = did_you_mean(kind, KINDS) or f"; choose {', '.join(KINDS)}"
        raise InputError(f'--as cannot be "{given}"{advice}')
    return kind


def _folder(file: Path, ship: Path | None, output: Path | None) -> "Folder | None":
    from loadcalc.importing.folder import open_folder

    if ship is not None and output is not None:
        raise InputError("--ship and -o both say where to write; give one of them")
    if ship is not None:
        # Only the user's own ships are looked up by name: an import must not write into the examples.
        folder = open_folder(ship if ship.exists() else Path("ships") / ship, file)
        if folder.ship is None:
            raise InputError(f'no ship.yaml in "{ship}"; start one with: loadcalc ship new {ship}')
        return folder
    if output is not None and (output.is_dir() or (not output.suffix and not output.exists())):
        return open_folder(output, file)
    if output is not None and output.suffix.lower() not in (".csv", ".txt", ""):
        raise InputError(f'the clean table is CSV; end "{output}" with .csv, or name a folder')
    return None


def _save(imported: "Imported", kind: str, folder: "Folder | None", output: Path | None, source: Path) -> list[Path]:
    from loadcalc.importing.folder import link_soundings
    from loadcalc.importing.lists import save_soundings

    account, table = imported.account, imported.table
    if folder is None:
        if len(imported.tables) > 1:
            raise InputError(f"{source} has {len(imported.tables)} tanks; name a folder with --ship or -o")
        text = imported.tables[0].as_csv()
        emit(text if output else inert_text(text), output, [source], over="own")
        return [output] if output else []
    if table is None:
        save_soundings(imported.sounded, folder, account)
    else:
        if kind in ("tanks", "holds"):
            link_soundings(table, folder, account)
        path = folder.file_for(kind)
        folder.write(path, table.as_csv(), account)
        folder.name_in_ship(kind, path, account, table.stated)
    folder.writes.commit()
    return folder.written
