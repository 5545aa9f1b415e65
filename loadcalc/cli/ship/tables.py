from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import metres_option, tell
from loadcalc.files.fleet import find_ship
from loadcalc.files.ship.read import build_ship
from loadcalc.files.ship.spec import ShipSpec
from loadcalc.files.spec import read_spec
from loadcalc.files.writing import write_folder
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.errors import InputError, Problem

_GREATEST_TRIM = 30.0


def command(
    ship: Annotated[str, typer.Argument(help="The folder or name of a ship that has a hull.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The new ship's folder.")],
    trim: Annotated[
        list[float] | None,
        metres_option(
            "--trim",
            help="A trim to tabulate, by the stern; repeat for more. Even keel is always among them. "
            "Default: from 2 % of LBP by the head to 3 % by the stern.",
        ),
    ] = None,
    step: Annotated[
        float | None, metres_option("--step", help="Between drafts. Default: a fiftieth of the depth or less.")
    ] = None,
) -> None:
    """Work out a booklet's tables from a hull, as a ship of their own.

    \b
    Example:
      loadcalc ship tables tanker-120000 -o ships/tanker-tables
    """
    from loadcalc.files.ship.table_ship import HEADING, TableShip

    if step is not None and not 0.001 <= step <= 10:
        raise InputError(f"--step is {step:g}, but must be from 0.001 to 10 m")
    if not all(abs(each) <= _GREATEST_TRIM for each in trim or ()):
        raise InputError(f"--trim is in metres, and may be at most {_GREATEST_TRIM:g} either way")
    spec = read_spec(read_tree(find_ship(ship)), ShipSpec, "ship")
    read = build_ship(spec)
    if read.hull is None:
        raise InputError(Problem("tables are worked out from a hull, and this ship has none; add `hull`", read.file))
    made = TableShip(spec, read, read.hull, trim or (), step)

    def has_our_heading(folder: Path) -> bool:
        description = folder / "ship.yaml"
        return description.is_file() and description.read_bytes().startswith(HEADING.strip().encode())

    backups = write_folder(output, made.files, read.sources, has_our_heading)
    trims = f"{len(made.trims)} trims from {made.trims[0]:g} to {made.trims[-1]:g} m" if made.trims[1:] else "even keel"
    tell(
        *read.warnings,
        *made.warnings,
        *(f"{read.hull.file}: {repair}" for repair in read.hull.repairs),
        *backups,
        f"Wrote {len(made.files)} files into {output}, for {trims}.",
    )
