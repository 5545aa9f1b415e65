"""Lets long work say how far it is. This only keeps the words; the command line shows them."""

from collections.abc import Callable, Iterable, Iterator, Sized
from contextvars import ContextVar
from typing import TypeVar

_Item = TypeVar("_Item")
_steps: dict[object, str] = {}
# A thread of background work sets this, so that its loops and searches stop when nobody waits for the answer.
is_wanted: ContextVar[Callable[[], bool]] = ContextVar("is_wanted", default=lambda: True)


class Abandoned(BaseException):
    """Ends work that is no longer wanted."""


def stop_if_unwanted() -> None:
    if not is_wanted.get()():
        raise Abandoned


def counting(items: Iterable[_Item], doing: str, total: int | None = None) -> Iterator[_Item]:
    """The same items, counted on the line of progress. Of nested loops, the outermost is shown.

    >>> [current_step() for _ in counting("ab", "Flooding case")]
    ['Flooding case 1 of 2', 'Flooding case 2 of 2']
    """
    total = len(items) if total is None and isinstance(items, Sized) else total
    loop = object()
    try:
        for number, item in enumerate(items, 1):
            stop_if_unwanted()
            _steps[loop] = f"{doing} {number:,}" + (f" of {total:,}" if total else "")
            yield item
    finally:
        _steps.pop(loop, None)


def current_step() -> str:
    return next(iter(_steps.copy().values()), "")
