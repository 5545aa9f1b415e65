"""What the gate knows of the command that is running: whether --force was given, and which files it has read."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_inputs: set[Path] | None = None  # None outside a command, so that a long-running program collects nothing
_force = False


@contextmanager
def running_command(*, force: bool) -> Iterator[None]:
    global _inputs, _force
    _inputs, _force = set(), force
    try:
        yield
    finally:
        _inputs, _force = None, False


def note_input(path: Path) -> None:
    if _inputs is not None:
        _inputs.add(path)


def inputs_read() -> frozenset[Path]:
    return frozenset(_inputs or ())


def is_forced() -> bool:
    return _force
