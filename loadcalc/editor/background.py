"""Slow work, off the thread that draws the screen."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from loadcalc.editor.session import failure_in_words
from loadcalc.model.progress import Abandoned, is_wanted

_Answer = TypeVar("_Answer")
_QUIET = 0.3  # seconds after a key in which work stands aside, as Python runs one thread at a time
_last_key = 0.0


def note_activity() -> None:
    global _last_key
    _last_key = time.monotonic()


class Job:
    """One piece of work at a time. Once it is dropped or replaced, its answer is never delivered.

    The threads are our own because Textual waits for its workers on exit, and a search may take long.
    """

    def __init__(self, call_later: Callable[[Callable[[], None]], object]) -> None:
        self._call_later = call_later
        self._dropped = threading.Event()
        self._dropped.set()

    @property
    def is_running(self) -> bool:
        return not self._dropped.is_set()

    def drop(self) -> None:
        self._dropped.set()

    def start(
        self,
        work: Callable[[], _Answer],
        done: Callable[[_Answer], None],
        failed: Callable[[str], None],
        wait: float = 0,
    ) -> None:
        """Begin after `wait` seconds. `done` or `failed` is then called on the screen's thread."""
        self.drop()
        dropped = self._dropped = threading.Event()

        def deliver(outcome: Callable[[], None]) -> None:
            if not dropped.is_set():
                dropped.set()
                outcome()

        def may_go_on() -> bool:
            while (rest := _last_key + _QUIET - time.monotonic()) > 0 and not dropped.wait(rest):
                pass
            return not dropped.is_set()

        def run() -> None:
            if dropped.wait(wait):
                return
            is_wanted.set(may_go_on)
            with suppress(Abandoned):
                try:
                    outcome = partial(done, work())
                except Exception as error:
                    outcome = partial(failed, failure_in_words(error))
                if not dropped.is_set():
                    self._call_later(partial(deliver, outcome))

        threading.Thread(target=run, daemon=True).start()
