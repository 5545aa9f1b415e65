"""Checks many files: finds them, shares them among processes, and keeps a short outcome of each."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from loadcalc.files.condition.read import ConditionSpec, read_condition
from loadcalc.files.fleet import Fleet, load_ship
from loadcalc.files.spec import kind_of
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.checks import Check
from loadcalc.model.errors import InputError, Problem, defect_message
from loadcalc.model.results.outcome import Finding, Outcome
from loadcalc.model.results.result import Result
from loadcalc.model.wording import heel_in_words, trim_in_words
from loadcalc.pipeline import calculate

_NOTHING_TO_CHECK = ("ship", "pumps", "section", "seal")
_CONDITION_KEYS = set(ConditionSpec.__struct_fields__) - {"place", "name", "format"}
_FILES_WORTH_A_PROCESS = 400  # starting one costs about as much as checking a few hundred conditions

Job = tuple[str, bool]  # a file, and whether the user named it rather than its folder
Checked = Outcome | Problem | None  # for a file with nothing to check, a reason if the user might expect one


def find_files(paths: Sequence[Path]) -> list[Job]:
    """The files named, and the YAML files in the folders named, each once. Hidden ones are passed over."""
    jobs: dict[str, Job] = {}
    for path in paths:
        for job in _in_folder(path) if path.is_dir() else [(str(path), True)]:
            jobs.setdefault(os.path.normcase(os.path.abspath(job[0])), job)  # noqa: PTH100 (resolve() is slower)
    return list(jobs.values())


def _in_folder(top: Path) -> Iterator[Job]:
    unreadable: list[OSError] = []
    visited = set()
    for folder, subfolders, names in os.walk(top, onerror=unreadable.append, followlinks=True):
        if (real := os.path.realpath(folder)) in visited:
            subfolders.clear()
            continue
        visited.add(real)
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        for name in sorted(names):
            if name.lower().endswith((".yaml", ".yml")) and not name.startswith("."):
                yield str(Path(folder, name)), False
    yield from ((error.filename, True) for error in unreadable)


def check_files(jobs: Sequence[Job], fleet: Fleet, ship: str | None, processes: int | None) -> Iterator[Checked]:
    """What came of each job, in order.

    Each process reads a ship once. `fleet` serves this one, and learns which files the others read.
    """
    processes = min(processes or min(os.cpu_count() or 1, len(jobs) // _FILES_WORTH_A_PROCESS), len(jobs), 61)
    if processes <= 1:
        yield from (check_file(job, fleet) for job in jobs)
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    size = max(1, min(100, len(jobs) // (4 * processes)))
    shares = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    with ProcessPoolExecutor(processes, get_context("spawn"), _start_worker, (ship,)) as pool:
        for outcomes, sources in pool.map(_check_share, shares):
            fleet.sources |= sources
            yield from outcomes


_worker_fleet = Fleet()


def _start_worker(ship: str | None) -> None:
    global _worker_fleet
    _worker_fleet = Fleet(load_ship(ship) if ship else None)


def _check_share(jobs: Sequence[Job]) -> tuple[list[Checked], set[Path]]:
    return [check_file(job, _worker_fleet) for job in jobs], _worker_fleet.sources


def check_file(job: Job, fleet: Fleet) -> Checked:
    path, named = job
    try:
        root = read_tree(Path(path))
        kind = kind_of(root, _kind_by_keys(root))
        if kind in _NOTHING_TO_CHECK:
            return Problem(f'passed over: a file of kind "{kind}" has nothing to check', path) if named else None
        if not named and kind == "condition" and _is_foreign(root):
            return Problem("passed over: it has none of the keys of a condition, a survey or a plan", path)
        if kind == "plan":
            from loadcalc.batch.plan import plan_outcome

            return plan_outcome(path, root, fleet)
        if kind == "survey":
            from loadcalc.batch.survey import survey_outcome

            return survey_outcome(path, root, fleet)
        return _condition_outcome(path, calculate(read_condition(root, fleet)))
    except InputError as error:
        return Outcome(path=path, status="error", errors=error.located(path).problems)
    except Exception as defect:  # one file must not stop the others, even when the fault is ours
        return Outcome(path=path, status="error", errors=(Problem(defect_message(defect), path),), defect=True)


def _kind_by_keys(root: Node) -> str:
    if root.get("ship"):
        return "survey" if root.get("initial") else "condition"
    steps = root["steps"].value  # other programs' files have steps too, but no operations in them
    if root.get("condition") or (isinstance(steps, list) and any(step.get("operations") for step in steps)):
        return "plan"
    return "survey" if root.get("initial") else "pumps" if root.get("pumps") and root.get("cargo") else "condition"


def _is_foreign(root: Node) -> bool:
    """Some other program's YAML: it has keys, and none of a condition's."""
    return isinstance(root.value, dict) and len(root.value) > 1 and not any(map(root.get, _CONDITION_KEYS))


def _condition_outcome(path: str, result: Result) -> Outcome:
    condition, floating, gm = result.condition, result.floating, result.stability.gm_m
    heel = heel_in_words(floating.heel_deg)
    summary = (
        f"draft {floating.extreme_draft_mid_m:.2f} m, trim {trim_in_words(floating.trim_m)}, "
        f"{'list ' if heel[0].isdigit() else ''}{heel}, GM {gm:.2f} m"
    )
    return Outcome(
        path=path,
        status=result.status,
        kind="condition",
        ship=condition.ship.name,
        name=condition.name,
        summary=summary,
        figures={
            "displacement_t": result.totals.displacement_t,
            "draft_aft_m": floating.draft_aft_m,
            "draft_fwd_m": floating.draft_fwd_m,
            "trim_m": floating.trim_m,
            "heel_deg": floating.heel_deg,
            "gm_m": gm,
        },
        findings=tuple(Finding(check, _line_of(check, result)) for check in result.checks if check.status != "pass"),
        warnings=result.warnings,
        not_assessed=result.not_assessed,
    )


def _line_of(check: Check, result: Result) -> int:
    """A limit's own line where the condition sets it; otherwise that of `arrival`, or of the loads."""
    lines, key = result.condition.lines, check.id.replace("-", "_")
    return lines.get(key.removeprefix("arrival.")) or (
        lines["arrival"] if key.startswith("arrival.") and "arrival" in lines else result.condition.loads_line
    )
