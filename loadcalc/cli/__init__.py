"""The command line. Each command is a module with a function that parses, calls and prints."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from keyword import iskeyword
from typing import Annotated

import typer

from loadcalc.cli.common.command import Command
from loadcalc.cli.common.output import tell
from loadcalc.cli.common.process import guard_process
from loadcalc.model.errors import InputError, defect_message
from loadcalc.model.garbage import collector_paused
from loadcalc.version import __version__

COMMANDS = (
    "calc", "edit", "check", "bays", "damage", "survey", "ullage", "trim", "ballast", "voyage", "plan", "sequence",
    "pumps", "section", "booklet", "limits", "init", "new", "schema",
)  # fmt: skip
SHIP_COMMANDS = ("new", "import", "check", "show", "tables", "recover", "verify", "seal")

_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # a calculation makes many small objects, and few cycles
_HELP = """A ship's loading computer: drafts, stability, strength and cargo, from text files.

\b
Start with:
  loadcalc init
  loadcalc calc conditions/spar-scorpio/loaded.yaml

Exit codes: 0 pass; 1 a check failed or could not be evaluated; 2 bad input; 3 a defect in loadcalc."""


def _show_version(asked: bool) -> None:
    if asked:
        print(f"loadcalc {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    pass


def build_app(arguments: Sequence[str] = ()) -> typer.Typer:
    """The commands. When `arguments` name one, only it is loaded, which keeps start-up short."""
    chosen = arguments[0] if arguments and arguments[0] in (*COMMANDS, "ship") else None
    app = typer.Typer(
        help=_HELP,
        no_args_is_help=True,
        add_completion=chosen is None,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for name in COMMANDS:
        if chosen in (None, name):
            app.command(name, cls=Command)(import_module(f"loadcalc.cli.{name}").command)
    if chosen in (None, "ship"):
        ship = typer.Typer(
            help="Set up a ship's data, check it and seal it.", no_args_is_help=True, rich_markup_mode=None
        )
        for name in SHIP_COMMANDS:
            module = f"{name}_" if iskeyword(name) else name
            ship.command(name, cls=Command)(import_module(f"loadcalc.cli.ship.{module}").command)
        app.add_typer(ship, name="ship")
    return app


def _build_at_start_up() -> typer.Typer:
    """Imports leave no garbage, so the collector skips what they make. That saves about a tenth of a short run."""
    with collector_paused():
        app = build_app(sys.argv[1:])
        gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # nothing is gained by a search for garbage as the program ends
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    try:
        if arguments is None:
            guard_process()
            # Our matrices are small, so further threads in numpy only use processor time while they wait.
            os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        app = _build_at_start_up() if arguments is None else build_app(arguments)
        app(list(sys.argv[1:] if arguments is None else arguments), prog_name="loadcalc")
    except KeyboardInterrupt:
        sys.exit(130)
    except InputError as error:
        tell(*error.problems)
        sys.exit(2)
    except Exception as defect:
        if os.environ.get("LOADCALC_DEBUG"):
            import traceback

            traceback.print_exc()
        tell(defect_message(defect))
        sys.exit(3)
