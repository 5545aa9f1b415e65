"""A pool of processes that never outlives the command."""

import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import active_children, get_context, parent_process
from typing import TypeVar

_Share = TypeVar("_Share")
_Done = TypeVar("_Done")


def shared_out(
    work: Callable[[_Share], _Done], shares: Iterable[_Share], processes: int, prepare: Callable[[], None]
) -> Iterator[_Done]:
    """The result of each share, in order. `prepare` is called once in each process."""
    others = set(active_children())
    with ProcessPoolExecutor(processes, get_context("spawn"), _start_worker, (prepare,)) as pool:
        try:
            with _signals_held():
                futures = [pool.submit(work, share) for share in shares]
            while futures:
                yield futures.pop(0).result()
        except BaseException:
            for worker in set(active_children()) - others:
                worker.kill()
            raise


@contextmanager
def _signals_held() -> Iterator[None]:
    """Workers inherit the hold. So Ctrl+C, which goes to all, cannot reach one that is still starting."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM, signal.SIGHUP))
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(prepare: Callable[[], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the command itself stops its workers
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    threading.Thread(target=_end_with_parent, daemon=True).start()
    prepare()


def _end_with_parent() -> None:
    """For when the command is killed outright, which is the only way on Windows."""
    if parent := parent_process():
        parent.join()
        os._exit(1)
