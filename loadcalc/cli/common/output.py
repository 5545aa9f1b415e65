"""Where results and messages go, in which format, and with which exit code."""

import os
import shutil
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn, TextIO

import typer

from loadcalc.cli.common.progress import progress_hidden, stop_progress
from loadcalc.files.values.options import number as number
from loadcalc.files.values.quantities import SignedLength
from loadcalc.model.errors import InputError, did_you_mean
from loadcalc.reports.unit_system import in_chosen_units
from loadcalc.reports.writers.escaping import inert_line, printable

if TYPE_CHECKING:
    from loadcalc.files.gate.policy import Over
    from loadcalc.reports.document import Document
    from loadcalc.reports.writers.text import Screen

FORMATS = ("table", "plain", "markdown", "json", "csv", "html", "pdf", "xlsx")
_BINARY_FORMATS = ("pdf", "xlsx")
DATA_FORMATS = ("json", "csv")
GRAPHIC_FORMATS = ("html", "pdf", "xlsx")  # the others draw with characters
_SUFFIXES = {".txt": "plain", ".md": "markdown", ".htm": "html", ".xml": "junit"}
_EXIT_CODES = {None: 0, "pass": 0, "fail": 1, "incomplete": 1, "error": 2}


def format_option(formats: Sequence[str]) -> Any:
    return typer.Option(
        "--format",
        metavar="FORMAT",
        help=f"{', '.join(formats)}. Default: by the output file's ending, or table.",
        autocompletion=lambda: list(formats),
    )


def metres_option(*names: str, help: str) -> Any:
    return typer.Option(*names, metavar="M", parser=lambda text: number(text, SignedLength, names[0]), help=help)


FormatOption = Annotated[str | None, format_option(FORMATS)]
OutputOption = Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE", help="Write to this file.")]
ShipOption = Annotated[
    str | None,
    typer.Option("--ship", metavar="DIR", help="Use this ship in place of the one that the file names."),
]
ShipArgument = Annotated[str, typer.Argument(metavar="SHIP", help="Her folder, her ship.yaml or her name.")]
FORCE_HELP = "Replace a file that is write-protected, or is not earlier output of this kind."
# Only for a command that writes with no -o. One that has -o is given --force without declaring it.
ForceOption = Annotated[bool, typer.Option("--force", help=FORCE_HELP)]
StrictOption = Annotated[bool, typer.Option("--strict", help="Exit 1 on a warning too.")]


def choose_format(asked: str | None, output: Path | None, formats: Sequence[str] = FORMATS) -> str:
    """The format asked for, or else the one that the output file's name implies."""
    if asked is not None:
        if asked.lower() not in formats:
            advice = did_you_mean(asked, formats) or f"; choose {', '.join(formats)}"
            raise InputError(f'no format "{asked}" for this command{advice}')
        if asked.lower() in _BINARY_FORMATS and output is None and sys.stdout.isatty():
            raise InputError(f"a terminal cannot show {asked.lower()}; name a file, as in -o report.{asked.lower()}")
        return asked.lower()
    if output is None:
        return formats[0]
    suffix = output.suffix.lower()
    implied = _SUFFIXES.get(suffix, suffix[1:])
    if implied in formats:
        return implied
    if suffix in ("", ".txt", ".log", ".out"):
        return formats[0]
    raise InputError(
        f'"{output}" does not name a format of this command; add --format with one of {", ".join(formats)}'
    )


def render(document: "Document", chosen: str, *, to_file: bool) -> str | bytes:
    # Each writer is imported only when it is used.
    if chosen in DATA_FORMATS:
        from loadcalc.reports.writers.data import write_csv, write_json

        return write_json(document) if chosen == "json" else write_csv(document)
    document = in_chosen_units(document)
    if chosen == "markdown":
        from loadcalc.reports.writers.markdown import write_markdown

        return write_markdown(document)
    if chosen == "html":
        from loadcalc.reports.writers.html import write_html

        return write_html(document)
    if chosen == "pdf":
        from loadcalc.reports.writers.pdf.report import write_pdf

        return write_pdf(document)
    if chosen == "xlsx":
        from loadcalc.reports.writers.xlsx import write_xlsx

        return write_xlsx(document)
    from loadcalc.reports.writers.text import Screen, write_text

    if chosen == "plain":
        return write_text(document, Screen())
    return write_text(document, Screen(unicode=True) if to_file else console_screen())


def console_screen() -> "Screen":
    from loadcalc.reports.writers.text import Screen

    columns, lines = shutil.get_terminal_size()
    return Screen(max(40, columns), _has_unicode(), has_colour(), lines if sys.stdout.isatty() else None, dated=True)


def deliver(
    document: "Document",
    asked: str | None,
    output: Path | None,
    inputs: Iterable[Path] = (),
    *,
    strict: bool = False,
) -> NoReturn:
    """Print or write a report, and exit by its status. The ship's own files need not be among `inputs`."""
    chosen = choose_format(asked, output)
    sources = (*inputs, *(document.ship.sources if document.ship else ()))
    emit(
        render(document, chosen, to_file=output is not None), output, sources, for_console=chosen in ("table", "plain")
    )
    if output:
        tell(
            f"{document.status.upper()}  {in_chosen_units(document).verdict} Wrote {output}"
            if document.status
            else f"Wrote {output}"
        )
    if strict and document.warned and document.status == "pass":
        tell("There are warnings, so --strict makes the exit code 1.")
    raise typer.Exit(exit_code(document.status, warned=strict and document.warned))


def exit_code(status: str | None, *, warned: bool) -> int:
    return _EXIT_CODES[status] or int(warned)


def emit(
    content: str | bytes,
    output: Path | None,
    inputs: Iterable[Path] = (),
    *,
    for_console: bool = False,
    over: "Over" = "report",
) -> None:
    """To the file or to standard output: as UTF-8, unless it is text for whoever reads this console."""
    if output is not None:
        from loadcalc.files.writing import write_file

        tell(*write_file(output, content, inputs, over))
        return
    stop_progress()
    if isinstance(content, str) and (for_console or sys.stdout.isatty()):
        if not _needs_utf8(content, sys.stdout):
            encoding = sys.stdout.encoding or "ascii"
            typer.echo(content.encode(encoding, "replace").decode(encoding), nl=False, color=has_colour())
            return
        content = content.replace("\n", os.linesep)
    sys.stdout.buffer.write(content.encode(errors="replace") if isinstance(content, str) else content)
    sys.stdout.buffer.flush()


def tell(*messages: object) -> None:
    """Print messages for the user on standard error."""
    text = "".join(f"{inert_line(printable(str(message)))}\n" for message in messages)
    with progress_hidden(), suppress(OSError):  # a terminal that has hung up
        if _needs_utf8(text, sys.stderr):
            sys.stderr.buffer.write(text.replace("\n", os.linesep).encode())
        else:
            sys.stderr.write(text)


def _needs_utf8(text: str, stream: TextIO) -> bool:
    """Windows gives a file or a pipe the local code page, which holds few alphabets. Who asks for ASCII gets it."""
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        return not stream.isatty() and stream.encoding != "ascii"
    return False


def as_typed(path: Path) -> str:
    """For a command that the user will copy. Double quotes serve in the shells of Windows too.

    >>> print(as_typed(Path("my ship")), as_typed(Path("my-ship")))
    "my ship" my-ship
    """
    return f'"{path}"' if set(str(path)) & set(" &()'#;") else str(path)


def has_colour() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return sys.stdout.isatty() or bool(os.environ.get("FORCE_COLOR"))


def _has_unicode() -> bool:
    return (sys.stdout.encoding or "").lower().startswith("utf")
