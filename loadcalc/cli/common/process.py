"""Makes the process end cleanly, whatever happens to its streams and whichever signal it gets."""

import errno
import io
import os
import signal
import sys
from typing import Any, NoReturn, TextIO

from loadcalc.model.errors import InputError

# Windows gives EINVAL for a pipe that its reader has closed.
_READER_LEFT = (errno.EPIPE, errno.EINVAL, errno.ESHUTDOWN)


def guard_process() -> None:
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) == signal.SIG_DFL:  # `nohup` ignores one
            signal.signal(number, _exit_on_signal)
    if signal.getsignal(signal.SIGINT) == signal.SIG_DFL:  # as `__main__` leaves it while the program loads
        signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.stdout = _guarded(sys.stdout, 1)
    sys.stderr = _guarded(sys.stderr, 2)


def _exit_on_signal(number: int, _frame: object) -> NoReturn:
    """An exception, so that workers are stopped and half-written files are removed."""
    sys.exit(128 + number)


def _guarded(stream: TextIO | Any, descriptor: int) -> TextIO | Any:
    if stream is None:  # it was closed before we started
        _send_nowhere(descriptor)
        return open(descriptor, "w", encoding="utf-8", errors="replace", closefd=False)
    if not isinstance(stream, io.TextIOWrapper) or stream.isatty():
        return stream
    outlet = _Outlet(stream, is_result=descriptor == 1)
    return io.TextIOWrapper(outlet, stream.encoding, stream.errors, write_through=True)


def _send_nowhere(descriptor: int) -> None:
    nowhere = os.open(os.devnull, os.O_WRONLY)
    if nowhere == descriptor:
        os.set_inheritable(descriptor, True)
    else:
        os.dup2(nowhere, descriptor)
        os.close(nowhere)


class _Outlet(io.RawIOBase):
    """A file or a pipe. A message that cannot be written is dropped, and so is a result that nobody reads any more.

    The exit code then stays the verdict's. A result that is lost for another reason, such as a full disk, is an error.
    """

    def __init__(self, stream: TextIO, *, is_result: bool) -> None:
        self._stream, self._is_result = stream, is_result

    @property
    def name(self) -> str:
        return self._stream.name

    def fileno(self) -> int:
        return self._stream.fileno()

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        if not data:
            return self._stream.buffer.write(data)  # raises for text, which is how typer tells a binary stream
        try:
            self._stream.buffer.write(data)
            self._stream.buffer.flush()
        except OSError as error:
            _send_nowhere(self.fileno())  # or Python would try again on its way out
            if self._is_result and error.errno not in _READER_LEFT:
                message = f"cannot write the result ({error.strerror}); check where the output is sent"
                raise InputError(message) from None
        return len(data)
