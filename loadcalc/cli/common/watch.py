"""`calc --watch`: one screen that is drawn again whenever the condition, its stow or her ship is saved.

Files are compared by their stamps, which also works on a network drive and with editors that save by renaming.
"""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from msgspec.structs import replace

from loadcalc.cli.common.output import console_screen, emit, exit_code
from loadcalc.cli.common.progress import stop_progress
from loadcalc.files.condition.read import load_condition
from loadcalc.files.ship.seal import seal_path
from loadcalc.files.text import FileStamp, file_stamp
from loadcalc.model.errors import InputError, defect_message
from loadcalc.model.results.result import Result
from loadcalc.pipeline import calculate
from loadcalc.reports.condition.changes import glance_blocks
from loadcalc.reports.condition.report import condition_document
from loadcalc.reports.document import Document, Text
from loadcalc.reports.unit_system import in_chosen_units
from loadcalc.reports.writers.text import Screen, write_screenful

_PAUSE = 0.15  # seconds between looks at the files
_RETRY = 1.5  # after an error, whose cause may lie in a file that could not be read or is not there yet


class Watcher:
    """A condition's latest result or errors, and the result before."""

    def __init__(self, condition: Path, ship: str | None = None, *, strict: bool = False) -> None:
        self._condition, self._ship, self._strict = condition, ship, strict
        self._result: Result | None = None
        self._before: Result | None = None
        self._problems: list[str] = []
        self._stamps: dict[Path, FileStamp] = {condition: None}
        self._read_at = 0.0
        self.exit_code = 2
        self._read()

    def refresh(self) -> bool:
        """Reads the files again if they were saved. Returns whether there is something new to show."""
        is_saved = any(file_stamp(path) != stamp for path, stamp in self._stamps.items())
        if not is_saved and not (self._problems and time.time() - self._read_at > _RETRY):
            return False
        problems = self._problems
        self._read()
        return is_saved or problems != self._problems

    def _read(self) -> None:
        # Stamped first, so that a save during the calculation is not missed.
        stamps = {path: file_stamp(path) for path in self._stamps}
        try:
            result = calculate(load_condition(self._condition, self._ship))
        except InputError as error:
            self._problems, self.exit_code = [str(problem) for problem in error.problems], 2
        except Exception as defect:
            self._problems, self.exit_code = [defect_message(defect)], 3
        else:
            self._problems, self._before, self._result = [], self._result, result
            self.exit_code = exit_code(result.status, warned=self._strict and bool(result.warnings))
            ship = result.condition.ship
            files = (self._condition, *ship.sources, seal_path(Path(ship.file or self._condition)))
            if (stow := result.condition.containers) and stow.path:
                files += (stow.path,)
            files += tuple(map(Path, {each.table for each in result.condition.weights if each.table}))
            stamps = {path: stamps[path] if path in stamps else file_stamp(path) for path in files}
        self._stamps, self._read_at = stamps, time.time()

    def document(self) -> Document:
        """While there is an error it has no figures, for old ones could be taken for the file's."""
        if self._problems or self._result is None:
            verdict, blocks = "No result until this is mended and saved.", [Text(self._problems, tone="fail")]
            return Document(title=str(self._condition), status="error", verdict=verdict, blocks=blocks)
        document = condition_document(self._result, blocks=False)
        return in_chosen_units(replace(document, blocks=glance_blocks(self._result, self._before)))

    def footer(self) -> str:
        return f"Read at {time.strftime('%H:%M:%S', time.localtime(self._read_at))}. Watching; Ctrl+C stops."


def watch(condition: Path, ship: str | None, *, plain: bool, strict: bool) -> int:
    """Until Ctrl+C. Returns the exit code of the last state."""
    if not condition.is_file():
        load_condition(condition, ship)  # says what is wrong with the name
    stop_progress()
    watcher, size, is_terminal = Watcher(condition, ship, strict=strict), None, sys.stdout.isatty()
    with suppress(KeyboardInterrupt), _display(is_terminal) as show:
        while True:
            if watcher.refresh() or size != shutil.get_terminal_size():
                size = shutil.get_terminal_size()
                screen = Screen(min(80, max(40, size.columns))) if plain else console_screen()
                show(write_screenful(watcher.document(), screen, size.lines if is_terminal else None, watcher.footer()))
            time.sleep(_PAUSE)
    return watcher.exit_code


@contextmanager
def _display(is_terminal: bool) -> Iterator[Callable[[str], None]]:
    """The terminal's second screen, which leaves the first as it was; or, in a log, one state after another."""
    from rich.console import Console
    from rich.control import Control
    from rich.text import Text as Styled

    console = Console()
    if not is_terminal or console.is_dumb_terminal or console.legacy_windows:
        yield lambda text: emit(f"{text}\n", None, for_console=True)
        return

    with console.screen() as second:

        def show(text: str) -> None:
            console.control(Control.home())
            legible = text.encode(console.encoding, "replace").decode(console.encoding)
            second.update(Styled.from_ansi(legible.rstrip("\n"), no_wrap=True))

        yield show
