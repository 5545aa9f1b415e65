from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import as_typed, tell


def command(folder: Annotated[Path, typer.Argument(metavar="DIR", help="The new ship's folder.")]) -> None:
    """Start a ship: a commented ship.yaml, and empty tables.

    \b
    Example:
      loadcalc ship new ships/my-ship
    """
    from loadcalc.files.ship.skeleton import write_skeleton

    written = write_skeleton(folder)
    tell(
        f"Wrote in {folder}:",
        *(f"  {path.name}" for path in written),
        "Fill in ship.yaml, then bring in the booklet's tables and check them:",
        f"  loadcalc ship import FILE... --ship {as_typed(folder)}",
        f"  loadcalc ship check {as_typed(folder)}",
    )
