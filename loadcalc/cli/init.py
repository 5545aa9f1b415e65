from pathlib import Path
from typing import Annotated

import typer

from loadcalc.cli.common.output import as_typed, tell
from loadcalc.files.examples import copy_examples
from loadcalc.model.wording import counted


def command(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to put them.")] = Path(),
) -> None:
    """Copy the example ships and conditions into a folder.

    \b
    Example:
      loadcalc init examples
    """
    count = copy_examples(folder)
    places = f"{folder / 'ships'}, {folder / 'conditions'} and {folder / 'schemas'}"
    done = f"Copied {counted(count, 'file')} into" if count else "The examples are already in"
    tell(
        f"{done} {places}. Now try:",
        f"  loadcalc calc {as_typed(folder / 'conditions' / 'spar-scorpio' / 'loaded.yaml')}",
    )
