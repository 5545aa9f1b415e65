"""The account of an import: how each column was read, and everything that was left out or changed."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from textwrap import wrap

from loadcalc.audit.imported import Review
from loadcalc.files.tables.headings import BY_FIGURES, Heading
from loadcalc.files.tables.queries import label
from loadcalc.files.tables.units import OUR_UNITS
from loadcalc.importing.account import LETTERS_ONLY, with_page_ranges
from loadcalc.importing.booklet import Booklet, Imported
from loadcalc.importing.finding import Left
from loadcalc.importing.kinds import KINDS
from loadcalc.importing.writing.abilities import Abilities
from loadcalc.importing.writing.folder import SOUNDINGS_FOLDER
from loadcalc.model.wording import counted
from loadcalc.reports.writers.escaping import inert_line, printable

_WIDTH = 79
_MOST_LISTED = 8


def import_lines(
    booklet: Booklet, reviews: list[Review], written: list[Path], abilities: Abilities | None
) -> list[str]:
    lines = []
    for imported, review in zip(booklet.imported, reviews, strict=True):
        lines += [*_account(imported, review), ""]
    lines += _left("Left out", [each for each in booklet.left if not each.is_wanted])
    lines += _left("Not imported, though she needs it", [each for each in booklet.left if each.is_wanted])
    lines += _closing(booklet, reviews, written)
    lines += _abilities(abilities) if abilities else []
    return [inert_line(printable(line)) for line in lines]


def _account(imported: Imported, review: Review) -> list[str]:
    account = imported.account
    sources = with_page_ranges([each for table in imported.tables for each in account.sources(table)])
    if imported.sounded and len(sources) > 1:
        sources = [account.file]
    sources[1:] = [each.removeprefix(f"{account.file} ") for each in sources[1:]]
    lines = _wrapped(f"Read {', '.join(sources)} as the {KINDS[imported.kind].title}")
    for headings in account.columns:
        lines += ["", *_columns(headings)]
    if imported.sounded:
        tanks = [
            (tank.id, tank.name, f"{len(tank.table.entries)} rows", f"{tank.listing()['capacity']} m3")
            for tank in imported.sounded
        ]
        lines += ["", *_aligned([("Id", "Name", "Table", "Capacity"), *tanks])]
    notes = [str(account.located(note)) for note in account.notes]
    if account.skipped:
        notes.insert(0, f"skipped as titles or page headers: {account.lines_in_short(account.skipped)}")
    lines += _part("Notes", dict.fromkeys(notes), account.file)
    lines += _part("Could not be read", map(str, review.unread), account.file)
    if review.repaired:
        lines += _part("Changed", map(str, review.changes), account.file)
        lines += _part("Not repaired", map(str, review.findings), account.file)
    return lines


def _left(title: str, left: list[Left]) -> list[str]:
    lines = []
    for each in left:
        lines += _wrapped(f"{each.source}: {each.reason}", "  ")
        lines += [f"    {problem}" for problem in each.problems]
    return [f"{title}:", *lines, ""] if lines else []


def _closing(booklet: Booklet, reviews: list[Review], written: list[Path]) -> list[str]:
    rows = counted(sum(len(table.entries) for each in booklet.imported for table in each.tables), "row")
    lines = []
    if len(written) == 1:
        lines.append(f"Wrote {rows} to {written[0]}")
    elif written:
        folders = Counter(path.parent for path in written if path.parent.name == SOUNDINGS_FOLDER)
        crowded = {folder: count for folder, count in folders.items() if count > _MOST_LISTED}
        lines += [f"Wrote {rows} to {len(written)} files:", *(f"  {e}" for e in written if e.parent not in crowded)]
        lines += [f"  {count} files in {folder}" for folder, count in crowded.items()]
    changes, errors = sum(len(each.changes) for each in reviews), sum(each.errors for each in reviews)
    unread = any(each.unread for each in reviews)
    if reviews[0].repaired:
        advice = f"{counted(changes, 'change')} made." if changes else "Nothing is changed."
        advice += " Compare each with the booklet: they are likely values, not the booklet's." * bool(changes)
        advice += f" {counted(errors, 'error')} left for you to correct." * bool(errors)
    elif unread or errors:
        advice = "What could not be read is written as it stood. " * unread
        advice += (
            f"The audit finds {counted(errors, 'error')}. Run `loadcalc ship check` to see each with "
            "its likely value, or import again with --repair."
        )
    else:
        advice = "No error is found in the figures. `loadcalc ship check` compares them with the rest of the ship."
    return [*lines, *wrap(advice, _WIDTH)]


def _abilities(abilities: Abilities) -> list[str]:
    lines = []
    if problems := abilities.problems:
        lines += [
            "",
            "Before she can be calculated, correct these:",
            *(f"  {each}" for each in problems[:_MOST_LISTED]),
        ]
        lines += [f"  and {len(problems) - _MOST_LISTED} more: run `loadcalc ship check`"] * (
            len(problems) > _MOST_LISTED
        )
    if abilities.can:
        lines += ["", "She can then compute:" if problems else "She can now compute:"]
        lines += [f"  {each}" for each in abilities.can]
    if abilities.missing:
        lines += ["", "Still missing:"]
        lines += _aligned([(", ".join(needs), f"for {result}") for result, needs in abilities.missing.items()])
    return lines


def _wrapped(text: str, indent: str = "") -> list[str]:
    """A path or a flag is never broken, so that it can be copied."""
    return wrap(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=f"{indent}  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _columns(headings: list[Heading]) -> list[str]:
    rows = [
        (str(at), each.text[:28], _read_as(each)) for at, each in enumerate(headings, 1) if each.text or each.column
    ]
    series = [at for at, (_, _, read) in enumerate(rows) if read.startswith("at ")]
    if len(series) > 2 * _MOST_LISTED and series[-1] - series[0] + 1 == len(series):
        rows[series[2] : series[-1]] = [("", "...", f"and {len(series) - 3} more alike")]
    return _aligned([("Column", "Heading", "Read as"), *rows])


def _read_as(heading: Heading) -> str:
    if heading.column is None:
        return "letters for the column beside it" if heading.unit == LETTERS_ONLY else "not used"
    unit = OUR_UNITS[heading.column.quantity]
    name = f"at {label(heading)}" if isinstance(heading.key, float) else label(heading)
    if heading.key == "inertia" and heading.unit and not heading.unit.endswith("4"):
        return "inertia, m4 (divided by density)"
    name += f", {unit}" * bool(unit) + f" (multiplied by {heading.factor:.6g})" * (heading.factor != 1)
    return name + " (told by its figures)" * (heading.told_by == BY_FIGURES)


def _aligned(rows: list[tuple[str, ...]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _part(title: str, items: Iterable[str], file: str) -> list[str]:
    """Each item keeps its file and line on one line with its message, for editors and for grep."""
    lines = []
    for item in items:
        placed = item.startswith(file)
        lines += [f"  {Path(file).name}{item[len(file) :]}"] if placed else _wrapped(item, "  ")
    return ["", f"{title}:", *lines] if lines else []
