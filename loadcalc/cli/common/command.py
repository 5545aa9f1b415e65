"""What every command gets without asking: wildcards, --force and the gate, --units, and a line of progress."""

from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperOption

from loadcalc.cli.common.output import FORCE_HELP
from loadcalc.cli.common.progress import showing_progress
from loadcalc.files.gate.run import running_command
from loadcalc.model.errors import InputError, Problem
from loadcalc.reports.unit_system import SYSTEMS, reading_in

_UNITS_HELP = "metric, or imperial for feet, long tons, barrels and F. JSON and CSV are always metric."


class Command(TyperCommand):
    def __init__(self, *arguments: Any, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        for parameter in self.params:
            # As manuals name them, CONDITION and not {condition}, whichever typer is installed.
            if isinstance(parameter, TyperArgument) and parameter.metavar is None:
                parameter.metavar = str(parameter.name).upper()
        # The list of commands would cut a long first line short.
        self.short_help = (self.help or "").partition("\n")[0]
        options = [name for parameter in self.params for name in parameter.opts]
        self._adds_force = "-o" in options and "--force" not in options
        if self._adds_force:
            self.params.append(TyperOption(param_decls=["--force"], is_flag=True, default=False, help=FORCE_HELP))
        self._adds_units = "--format" in options and "--units" not in options
        if self._adds_units:
            self.params.append(TyperOption(param_decls=["--units"], metavar="SYSTEM", help=_UNITS_HELP))

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [piece.strip("{}") for piece in super().collect_usage_pieces(ctx)]

    def invoke(self, ctx: Any) -> Any:
        force = ctx.params.pop("force") if self._adds_force else ctx.params.get("force")
        system = ((ctx.params.pop("units") if self._adds_units else None) or "metric").lower()
        if system not in SYSTEMS:
            raise InputError(f'--units cannot be "{system}"; write {" or ".join(SYSTEMS)}')
        for parameter in self.params:
            if isinstance(parameter, TyperArgument) and parameter.type.name == "path":
                ctx.params[parameter.name] = _expanded(ctx.params[parameter.name])
        with running_command(force=bool(force)), reading_in(system), showing_progress():
            return super().invoke(ctx)


def _expanded(given: Any) -> Any:
    """The shells of Windows pass `*` and `?` on as they were typed."""
    if isinstance(given, tuple | list):
        return tuple(match for each in given for match in _matches(each))
    first, *others = _matches(given)
    if others:
        message = f"this matches {len(others) + 1} files, such as {first} and {others[0]}; this command takes one"
        raise InputError(Problem(message, str(given)))
    return first


def _matches(given: Any) -> list[Any]:
    pattern = str(given)
    if "*" not in pattern and "?" not in pattern:
        return [given]
    import glob
    import os

    if os.path.lexists(pattern):
        return [given]
    if found := sorted(glob.glob(pattern.replace("[", "[[]"), recursive=True)):  # noqa: PTH207 (takes a full path too)
        return found
    raise InputError(Problem("no such file: nothing matches this pattern; check the folder and the ending", pattern))
