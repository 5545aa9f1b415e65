"""Reruns a booklet's test conditions and compares each printed figure with ours."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct

from loadcalc.audit.tolerances import FIGURES, UnknownError, allowance
from loadcalc.files.condition.read import read_condition
from loadcalc.files.finding import find_files
from loadcalc.files.fleet import Fleet, find_ship
from loadcalc.files.kinds import kind_of
from loadcalc.files.text import read_text
from loadcalc.files.yaml_tree import Node, read_tree
from loadcalc.model.checks import Check, Status
from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.expected import Expected
from loadcalc.model.curve import ROUNDING
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.results.result import Result
from loadcalc.model.ship.ship import Ship
from loadcalc.model.wording import counted
from loadcalc.pipeline import calculate
from loadcalc.rules.seal import seal_checks, seal_warnings

CONDITIONS_FOR_APPROVAL = 4  # IACS UR L5
# A percentage means nothing for these: they are near zero, or are judged against a permissible value.
_WITHOUT_PERCENT = ("tcg", "trim", "heel", "shear", "bending")
# Masses and centres alone would agree whatever her tables held.
_PROVED_BY = {
    "drafts": ("draft_aft", "draft_fwd", "draft_mid", "draft_lcf"),
    "metacentre": ("gm", "km", "gm_solid"),
    "cross curves": ("gz", "max_gz", "area_0_30", "area_0_40", "area_30_40"),
}


class Comparison(Struct, frozen=True, kw_only=True):
    expected: Expected
    title: str
    unit: str
    actual: float | None = None
    tolerance: float | None = None
    by_rounding: bool = False  # the booklet's last digit is coarser than the rules' tolerance, and is used
    status: Literal["pass", "fail", "not-checked"]
    reason: str | None = None

    @property
    def difference(self) -> float | None:
        """The booklet's figure less ours."""
        return None if self.actual is None else self.expected.value - self.actual

    @property
    def deviation_percent(self) -> float | None:
        """The difference as a percentage of the booklet's figure."""
        if self.difference is None or not self.expected.value or self.expected.key in _WITHOUT_PERCENT:
            return None
        return 100 * self.difference / self.expected.value


class Rerun(Struct, frozen=True):
    condition: Condition
    comparisons: tuple[Comparison, ...]
    doubts: tuple[Check, ...]  # why the result itself cannot be relied on

    @property
    def status(self) -> Status:
        return _worst([each.status for each in self.comparisons] + [each.status for each in self.doubts])


class Verification(Struct, frozen=True):
    ship: Ship
    reruns: tuple[Rerun, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    searched: tuple[Path, ...]

    @property
    def status(self) -> Status:
        statuses = [each.status for each in self.reruns] or ["incomplete"]
        return _worst([*statuses, *(check.status for check in self.checks)])


def verify_ship(ship: Ship, paths: Sequence[Path] = ()) -> Verification:
    """Rerun the conditions that have `expected` figures: those in `paths`, or else those found for her."""
    searched = tuple(paths) or _usual_folders(Path(ship.file))
    reruns, problems = [], list[Problem]()
    for file, named in _files_in_report_order(searched):
        try:
            if condition := _test_condition(file, ship, named=named, asked_for=bool(paths)):
                reruns.append(_rerun(condition))
        except InputError as error:
            problems += error.located(str(file)).problems
    if problems:
        raise InputError(*problems)
    warnings = (*_coverage(ship, reruns), *_rounding_warnings(reruns), *seal_warnings(ship))
    return Verification(ship, tuple(reruns), tuple(seal_checks(ship)), warnings, searched)


def compare(expected: Expected, result: Result) -> Comparison:
    figure = FIGURES[expected.key]
    try:
        actual, allowed = figure.find(result, expected), allowance(expected, result)
    except UnknownError as why:
        return _not_checked(expected, str(why))
    tolerance = max(allowed, expected.last_digit)
    return Comparison(
        expected=expected,
        title=figure.title,
        unit=figure.unit,
        actual=actual,
        tolerance=tolerance,
        by_rounding=expected.last_digit > allowed + ROUNDING,
        status="pass" if abs(expected.value - actual) <= tolerance + ROUNDING else "fail",
    )


def _not_checked(expected: Expected, reason: str) -> Comparison:
    figure = FIGURES[expected.key]
    return Comparison(expected=expected, title=figure.title, unit=figure.unit, status="not-checked", reason=reason)


def _worst(statuses: Sequence[str]) -> Status:
    return "fail" if "fail" in statuses else "pass" if set(statuses) == {"pass"} else "incomplete"


def _rerun(condition: Condition) -> Rerun:
    # A test condition may fail the criteria, as a lightship often does: only its figures are on trial.
    try:
        result = calculate(condition)
    except InputError as error:
        reason = "; ".join(problem.message for problem in error.problems)
        return Rerun(condition, tuple(_not_checked(expected, reason) for expected in condition.expected), ())
    doubts = tuple(check for check in result.checks if check.id == "afloat.waterline" and check.status != "pass")
    return Rerun(condition, tuple(compare(expected, result) for expected in condition.expected), doubts)


def _usual_folders(ship_file: Path) -> tuple[Path, ...]:
    """Her own folder, hers under the `conditions` beside `ships`, and hers under ./conditions."""
    home = ship_file.parent
    name = home.resolve().name
    beside = (home if len(home.parts) > 1 and ".." not in home.parts[-2:] else home.resolve()).parent.parent
    folders = {each.resolve(): each for each in (home, beside / "conditions" / name, Path("conditions", name))}
    return tuple(folder for folder in folders.values() if folder.is_dir())


def _files_in_report_order(paths: Sequence[Path]) -> list[tuple[Path, bool]]:
    """Named files first, then each folder's by path. A link to a file is not a second test condition."""
    files: dict[Path, tuple[Path, bool]] = {}
    for given in sorted(paths, key=Path.is_dir):
        for path, named in sorted((Path(file), named) for file, named in find_files([given], follow_links=False)):
            files.setdefault(path.resolve(), (path, named))
    return [(path, named) for path, named in files.values() if not path.is_dir()]


def _test_condition(path: Path, ship: Ship, *, named: bool, asked_for: bool) -> Condition | None:
    if not named and "expected" not in read_text(path).lower():
        return None
    root = read_tree(path)
    if not named and (kind_of(root, "condition") != "condition" or not root.get("expected")):
        return None
    if not named and _is_for_another_ship(root, ship) and not (asked_for and _is_for_copy_of_ship(root, ship)):
        return None
    condition = read_condition(root, Fleet(ship))
    if not condition.expected:
        message = "this condition has no figures under `expected:`; add those that the booklet prints"
        raise InputError(Problem(message, root.source.name, root["expected"].line))
    return condition


def _is_for_another_ship(root: Node, ship: Ship) -> bool:
    named = root.get("ship")
    if named is None or named.value is None:
        return False
    return not isinstance(named.value, str) or not find_ship(named.value, root.source.path.parent).samefile(ship.file)


def _is_for_copy_of_ship(root: Node, ship: Ship) -> bool:
    """Whether the file is for another copy of the same ship, such as the one before a revision."""
    named = root["ship"].value
    return isinstance(named, str) and read_tree(find_ship(named, root.source.path.parent))["name"].value == ship.name


def _coverage(ship: Ship, reruns: list[Rerun]) -> Iterator[str]:
    if not reruns:
        return
    if len(reruns) < CONDITIONS_FOR_APPROVAL:
        yield (
            f"only {counted(len(reruns), 'test condition')}: approval needs {CONDITIONS_FOR_APPROVAL}, "
            "from light ballast to the deepest draft, with a departure and an arrival"
        )
    compared = {each.expected.key for rerun in reruns for each in rerun.comparisons}
    for table, keys in _PROVED_BY.items():
        if compared.isdisjoint(keys) and (table != "cross curves" or ship.cross_curves):
            yield f"no expected figure tests her {table}; add the booklet's {' or '.join(keys[:2])}"
    loaded = {name for each in reruns for name, load in each.condition.tanks.items() if load.volume}
    loaded |= {name for each in reruns for name, load in each.condition.holds.items() if load.mass}
    if never := [name for name in (*ship.holds, *ship.tanks) if name not in loaded]:
        names = ", ".join(never[:12]) + (f" and {len(never) - 12} more" if len(never) > 12 else "")
        yield f"no test condition loads {names}: approval needs each compartment loaded once"


def _rounding_warnings(reruns: list[Rerun]) -> Iterator[str]:
    """Warn of figures typed with so few decimals that their rounding widens the tolerance."""
    for rerun in reruns:
        for each in rerun.comparisons:
            fixed = FIGURES[each.expected.key].tolerance.amount
            if each.by_rounding and each.expected.last_digit > fixed + ROUNDING:
                message = (
                    f"{each.expected.key} is given only to {each.expected.last_digit:g} {each.unit}, which widens its "
                    "tolerance; type every digit that the booklet prints"
                )
                yield str(Problem(message, rerun.condition.file, each.expected.line))
