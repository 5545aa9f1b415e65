"""The account of an import: how each column was read, and everything that was left out or changed."""

from collections.abc import Iterable
from pathlib import Path
from textwrap import wrap

from loadcalc.audit.imported import Review
from loadcalc.files.tables.headings import Heading
from loadcalc.files.tables.queries import label
from loadcalc.files.tables.units import OUR_UNITS
from loadcalc.importing.account import LETTERS_ONLY, line_ranges
from loadcalc.importing.booklet import Imported
from loadcalc.model.wording import counted
from loadcalc.reports.writers.escaping import inert_line, printable

_WIDTH = 79


def account_lines(imported: Imported, review: Review) -> list[str]:
    account = imported.account
    lines = [f"Read {account.file}"]
    for headings in account.columns:
        lines += ["", *_columns(headings)]
    if imported.sounded:
        tanks = [
            (tank.id, tank.name, f"{len(tank.table.entries)} rows", f"{tank.listing()['capacity']} m3")
            for tank in imported.sounded
        ]
        lines += ["", *_aligned([("Id", "Name", "Table", "Capacity"), *tanks])]
    notes = [str(note) for note in account.notes]
    if account.skipped:
        notes.insert(0, f"skipped as titles or page headers: {line_ranges(account.skipped)}")
    lines += _part("Notes", notes, account.file)
    lines += _part("Could not be read", map(str, sorted(review.unread, key=lambda each: each.line or 0)), account.file)
    if review.repaired:
        lines += _part("Changed", map(str, review.changes), account.file)
        lines += _part("Not repaired", map(str, review.findings), account.file)
    return [inert_line(printable(line)) for line in lines]


def closing_lines(imported: Imported, review: Review, written: list[Path]) -> list[str]:
    rows = counted(sum(len(table.entries) for table in imported.tables), "row")
    lines = [""]
    if len(written) == 1:
        lines.append(f"Wrote {rows} to {written[0]}")
    elif written:
        lines += [f"Wrote {rows} to {len(written)} files:", *(f"  {path}" for path in written)]
    if review.repaired:
        advice = f"{counted(len(review.changes), 'change')} made." if review.changes else "Nothing is changed."
        advice += " Compare each with the booklet: they are likely values, not the booklet's." * bool(review.changes)
        advice += f" {counted(review.errors, 'error')} left for you to correct." * bool(review.errors)
    elif review.unread or review.errors:
        advice = "What could not be read is written as it stood. " * bool(review.unread)
        advice += (
            f"The audit finds {counted(review.errors, 'error')}. Run `loadcalc ship check` to see each with "
            "its likely value, or import again with --repair."
        )
    else:
        advice = "No error is found in the figures. `loadcalc ship check` compares them with the rest of the ship."
    return [inert_line(printable(line)) for line in (*lines, *wrap(advice, _WIDTH))]


def _columns(headings: list[Heading]) -> list[str]:
    rows = [
        (str(at), each.text[:28], _read_as(each)) for at, each in enumerate(headings, 1) if each.text or each.column
    ]
    return _aligned([("Column", "Heading", "Read as"), *rows])


def _read_as(heading: Heading) -> str:
    if heading.column is None:
        return "letters for the column beside it" if heading.unit == LETTERS_ONLY else "not used"
    unit = OUR_UNITS[heading.column.quantity]
    name = f"at {label(heading)}" if isinstance(heading.key, float) else label(heading)
    if heading.key == "inertia" and heading.unit and not heading.unit.endswith("4"):
        return "inertia, m4 (divided by density)"
    return name + f", {unit}" * bool(unit) + f" (multiplied by {heading.factor:.6g})" * (heading.factor != 1)


def _aligned(rows: list[tuple[str, ...]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _part(title: str, items: Iterable[str], file: str) -> list[str]:
    """Each item keeps its file and line on one line with its message, for editors and for grep."""
    lines = []
    for item in items:
        placed = item.startswith(file)
        lines += (
            [f"  {Path(file).name}{item[len(file) :]}"]
            if placed
            else wrap(item, _WIDTH, initial_indent="  ", subsequent_indent="    ")
        )
    return ["", f"{title}:", *lines] if lines else []
