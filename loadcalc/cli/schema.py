import json
from typing import Annotated

import typer

from loadcalc.cli.common.output import OutputOption, emit, tell
from loadcalc.files.kinds import KINDS_WITH_SCHEMA
from loadcalc.files.schema import schema_text
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.reports.result_schemas import RESULTS, result_schema

_NAMES = [*KINDS_WITH_SCHEMA, *RESULTS]


def command(
    kind: Annotated[str, typer.Argument(help=f"{', '.join(_NAMES)}.", autocompletion=lambda: _NAMES)],
    output: OutputOption = None,
) -> None:
    """Print the JSON Schema of a kind of file, or of a command's JSON result.

    \b
    Examples:
      loadcalc schema condition -o condition.schema.json
      loadcalc schema calc-result
    """
    if kind not in _NAMES and ("-" in kind or f"{kind}-result" in RESULTS):
        advice = did_you_mean(kind if "-" in kind else f"{kind}-result", RESULTS) or f"; choose {', '.join(RESULTS)}"
        raise InputError(f'no schema "{kind}"{advice}')
    emit(json.dumps(result_schema(kind), indent=2) + "\n" if kind in RESULTS else schema_text(kind), output, over="own")
    if output:
        tell(f"Wrote {output}")
