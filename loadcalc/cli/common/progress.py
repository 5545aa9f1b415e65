"""A line on standard error that shows that a long command is still working.

Every command gets it, at a terminal only. A command need do nothing, unless it takes over the screen.
"""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from loadcalc.model.progress import current_step

_DELAY = 1.8  # seconds; with the start-up before it, the line appears after about two
_PAUSE = 0.2

_lock = threading.RLock()
_stopped = threading.Event()
_width = 0  # of what is on the screen


@contextmanager
def showing_progress() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    _stopped.clear()
    drawer = threading.Thread(target=_draw_until_stopped, args=(time.monotonic(),), daemon=True)
    drawer.start()
    try:
        yield
    finally:
        stop_progress()
        drawer.join()


def stop_progress() -> None:
    """For the rest of this command. Call it before drawing a full screen or asking a question."""
    with progress_hidden():
        _stopped.set()


@contextmanager
def progress_hidden() -> Iterator[None]:
    with _lock:
        if _width:
            _draw("")
        yield


def _draw_until_stopped(start: float) -> None:
    turn = 0
    while not _stopped.wait(_PAUSE if turn else _DELAY):
        turn += 1
        spinner = "|/-\\"[turn % 4]
        with _lock:
            if not _stopped.is_set():
                _draw(f"{spinner} {current_step() or 'Working'}, {time.monotonic() - start:.0f} s. Ctrl+C stops.")


def _draw(line: str) -> None:
    """With spaces and no escape codes, which the older console of Windows would print."""
    global _width
    line = line[: shutil.get_terminal_size().columns - 1]
    with suppress(OSError):
        sys.stderr.write(f"\r{line.ljust(_width)}" + ("" if line else "\r"))
        sys.stderr.flush()
    _width = len(line)
