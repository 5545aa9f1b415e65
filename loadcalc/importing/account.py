"""What an import tells the user."""

from msgspec import Struct

from loadcalc.files.tables.headings import Heading
from loadcalc.model.errors import Problem

LETTERS_ONLY = "letters"  # stands for the unit of a column of F/A or P/S


class Account(Struct):
    """Filled in as the import goes, so that nothing is done silently."""

    file: str
    columns: list[list[Heading]] = []  # one list for each distinct row of headings
    skipped: list[int] = []  # lines of titles and page headers
    notes: list[Problem] = []  # what was joined, worked out or left out
    unread: list[Problem] = []  # what stands in the way of using the table

    def note(self, message: str, line: int | None = None) -> None:
        self.notes.append(Problem(message, self.file if line else None, line))


def line_ranges(lines: list[int], most: int = 12) -> str:
    """Line numbers in short.

    >>> line_ranges([1, 2, 3, 7, 9, 10])
    'lines 1-3, 7, 9-10'
    """
    runs: list[list[int]] = []
    for line in sorted(set(lines)):
        if runs and line == runs[-1][1] + 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    shown = [str(first) if first == last else f"{first}-{last}" for first, last in runs[:most]]
    more = f" ... ({len(set(lines))} in all)" if len(runs) > most else ""
    return f"line{'s' * (len(set(lines)) > 1)} {', '.join(shown)}{more}"
