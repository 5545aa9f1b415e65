"""Cross curves given as a pair of columns for each heel, as when they are read off a drawing."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, floor, log10
from statistics import fmean, median

from msgspec.structs import replace

from loadcalc.files.tables.body import body_of
from loadcalc.files.tables.grids import Grid, GridRow
from loadcalc.files.tables.header import Header, is_figure
from loadcalc.files.tables.headings import Heading, vocabulary_of, words_of
from loadcalc.files.tables.hidden import warnings_of
from loadcalc.files.tables.layouts.booklet import CROSS_CURVES
from loadcalc.files.tables.read import table_of
from loadcalc.importing.account import Account
from loadcalc.importing.clean import CleanTable, Entry, format_number
from loadcalc.model.curve import Curve
from loadcalc.model.errors import InputError, Problem

_MOST_ROWS = 2000
_STAND_INS = {"x": "displacement", "y": "kn"}


def has_pairs(grids: Sequence[Grid]) -> bool:
    return any(_pair_headings(*rows) for grid in grids for rows in pairwise(grid.rows[:30]))


def read_pairs(grids: Sequence[Grid], account: Account) -> CleanTable | None:
    """The curves as one table, or None if the file is not laid out in pairs."""
    for grid in [each for each in grids if not each.hidden] or grids:
        for at, (upper, lower) in enumerate(pairwise(grid.rows[:30])):
            if pairs := _pair_headings(upper, lower):
                for warning in warnings_of(grid):
                    account.note(warning)
                account.skipped += [row.line for row in grid.rows[:at]]
                return _table(replace(grid, rows=grid.rows[at + 1 :]), pairs, account)
    return None


def _pair_headings(upper: GridRow, lower: GridRow) -> dict[float, tuple[Heading, Heading]]:
    """By heel, where each heel in the upper row stands over a displacement or draft and a lever."""
    vocabulary = vocabulary_of(CROSS_CURVES)
    heels = [vocabulary.heading(cell) for cell in upper.cells[::2]]
    if len(heels) < 2 or any(upper.cells[1::2]) or len(lower.cells) != 2 * len(heels) or is_figure(lower.cells[0]):
        return {}
    below = [replace(vocabulary.heading(_with_stand_in(cell)), text=cell) for cell in lower.cells]
    pairs = {}
    for heel, entry, lever in zip(heels, below[::2], below[1::2], strict=True):
        if not isinstance(heel.key, float) or entry.key not in ("draft", "displacement") or lever.key != "kn":
            return {}
        pairs[heel.key] = (
            replace(entry, text=f"{heel.text}: {entry.text}"),
            replace(lever, text=f"{heel.text}: {lever.text}"),
        )
    return pairs if len(pairs) == len(heels) and len({entry.key for entry, _ in pairs.values()}) == 1 else {}


def _with_stand_in(cell: str) -> str:
    first, *rest = words_of(cell) or [""]
    return " ".join([_STAND_INS[first], *rest]) if first in _STAND_INS else cell


def _table(grid: Grid, pairs: dict[float, tuple[Heading, Heading]], account: Account) -> CleanTable:
    curves = {heel: _curve(grid, at, headings, account) for at, (heel, headings) in enumerate(pairs.items())}
    entry, lever = next(iter(pairs.values()))
    key = str(entry.key)
    account.columns.append([each for heel, (x, y) in pairs.items() for each in (x, _as_series(y, heel))])
    shared = len({curve.xs for curve in curves.values()}) == 1
    steps = list(next(iter(curves.values())).xs) if shared else _common_steps(curves, key, account)
    first_line = grid.rows[0].line
    entries = [
        Entry(
            first_line,
            {key: format_number(step, 0), **{heel: f"{curve.held(step):.3f}" for heel, curve in curves.items()}},
        )
        for step in steps
    ]
    if not shared:
        account.note(_departure(curves, steps, key))
    return CleanTable(CROSS_CURVES, account.file, first_line, [key, *curves], entries, dict(lever.stated))


def _as_series(lever: Heading, heel: float) -> Heading:
    return replace(lever, key=heel, column=vocabulary_of(CROSS_CURVES).heading("1").column)


def _curve(grid: Grid, at: int, headings: tuple[Heading, Heading], account: Account) -> Curve:
    vocabulary = vocabulary_of(CROSS_CURVES)
    cut = [GridRow(row.line, [*row.cells[2 * at : 2 * at + 2], "", ""][:2]) for row in grid.rows]
    header = Header(replace(grid, rows=[row for row in cut if any(row.cells)]), 0, 1, list(headings))
    table = table_of(account.file, header.line, header.headings, body_of(header, vocabulary), vocabulary)
    problems = [flaw.problem(account.file) for flaw in table.flaws]
    points: dict[float, list[float]] = {}
    for line, x, y in zip(table.lines, *table.numbers.values(), strict=True):
        if x is not None and y is not None:
            points.setdefault(x, []).append(y)
        elif all(flaw.line != line for flaw in table.flaws):
            problems.append(Problem(f'the pair "{headings[0].text}" has only one figure here', account.file, line))
    if len(points) < 2:
        problems.append(Problem(f'"{headings[0].text}" needs two points or more', account.file, header.line))
    if problems:
        raise InputError(*problems)
    xs = tuple(sorted(points))
    return Curve(xs, tuple(fmean(points[x]) for x in xs))


def _common_steps(curves: dict[float, Curve], key: str, account: Account) -> list[float]:
    """Round values, closer together than the curves' own points, within the range that all curves cover."""
    low, high = max(each.xs[0] for each in curves.values()), min(each.xs[-1] for each in curves.values())
    spacing = median(second - first for each in curves.values() for first, second in pairwise(each.xs))
    spacing = max(spacing / 2, (high - low) / _MOST_ROWS)
    decade = 10.0 ** floor(log10(spacing))
    step = max(size * decade for size in (1, 2, 2.5, 5) if size * decade <= spacing * (1 + 1e-9))
    steps = [min(max(count * step, low), high) for count in range(ceil(low / step), floor(high / step) + 1)]
    if len(steps) < 2:
        raise InputError(Problem(f"the curves have no range of {key} in common; check the pairs", account.file))
    return steps


def _departure(curves: dict[float, Curve], steps: list[float], key: str) -> str:
    worst = 0.0
    for curve in curves.values():
        table = Curve(tuple(steps), tuple(map(curve.held, steps)))
        within = [(x, y) for x, y in zip(curve.xs, curve.ys, strict=True) if steps[0] <= x <= steps[-1]]
        worst = max([worst, *(abs(table.held(x) - y) for x, y in within)])
    unit = "m" if key == "draft" else "t"
    return (
        f"each heel has its own {key}s, so the levers are interpolated in straight lines every "
        f"{steps[1] - steps[0]:g} {unit} from {steps[0]:g} to {steps[-1]:g} {unit}, where all the curves run; "
        f"the table passes within {worst:.3f} m of every given point there"
    )
