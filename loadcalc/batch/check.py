"""Checks many files: shares them among processes, and keeps a short outcome of each."""

import os
from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from pkgutil import resolve_name

from loadcalc.files.finding import FoundFile
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.kinds import KINDS, kind_of, why_foreign
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.errors import InputError, Problem, defect_message
from loadcalc.model.results.outcome import Outcome

_MIN_FILES_PER_PROCESS = 400  # starting one costs about as much as checking a few hundred conditions

_function_named = cache(resolve_name)

Checked = Outcome | Problem | None  # a Problem says why a file was passed over


def check_files(files: Sequence[FoundFile], fleet: Fleet, ship: str | None, processes: int | None) -> Iterator[Checked]:
    """The outcome of each file, in order.

    Each process reads a ship once. `fleet` is used in this process, and collects the paths that the others read.
    """
    processes = min(processes or min(os.cpu_count() or 1, len(files) // _MIN_FILES_PER_PROCESS), len(files), 61)
    if processes <= 1:
        yield from (check_file(file, fleet) for file in files)
        return
    from loadcalc.batch.pool import shared_out

    size = max(1, min(100, len(files) // (4 * processes)))
    shares = [files[start : start + size] for start in range(0, len(files), size)]
    for outcomes, sources in shared_out(_check_share, shares, processes, partial(_start_worker, ship)):
        fleet.sources |= sources
        yield from outcomes


_worker_fleet = Fleet()


def _start_worker(ship: str | None) -> None:
    global _worker_fleet
    _worker_fleet = Fleet(load_ship(ship) if ship else None)


def _check_share(files: Sequence[FoundFile]) -> tuple[list[Checked], set[Path]]:
    return [check_file(file, _worker_fleet) for file in files], _worker_fleet.sources


def check_file(file: FoundFile, fleet: Fleet) -> Checked:
    path, named = file
    try:
        root = read_tree(Path(path))
        name = kind_of(root)
        outcome = KINDS.get(name, KINDS["condition"]).outcome  # the reader of conditions reports an unknown kind
        if outcome is None:
            return Problem(f'passed over: a file of kind "{name}" has nothing to check', path) if named else None
        if not named and name == "condition" and (reason := why_foreign(root)):
            return Problem(reason, path)
        checked: Outcome = _function_named(outcome)(path, root, fleet)
        return checked
    except InputError as error:
        return Outcome(path=path, status="error", errors=error.located(path).problems)
    except Exception as defect:  # one file must not stop the others, even when the fault is ours
        return Outcome(path=path, status="error", errors=(Problem(defect_message(defect), path),), defect=True)
