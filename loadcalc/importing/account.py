"""What an import tells the user."""

import re

from msgspec import Struct

from loadcalc.files.tables.headings import Heading
from loadcalc.importing.clean import CleanTable
from loadcalc.model.errors import Problem

LETTERS_ONLY = "letters"  # stands for the unit of a column of F/A or P/S


class Account(Struct):
    """Filled in as the import goes, so that nothing is done silently."""

    file: str
    columns: list[list[Heading]] = []  # one list for each distinct row of headings
    skipped: list[int] = []  # lines of titles and page headers
    notes: list[Problem] = []  # what was joined, worked out or left out
    unread: list[Problem] = []  # what stands in the way of using the table
    # Pages that make one table are numbered through. For each such number: its file and page, and its own line.
    places: dict[int, tuple[str, int]] = {}
    is_scanned: bool = False

    def place(self, line: int) -> tuple[str, int]:
        return self.places.get(line, (self.file, line))

    def located(self, problem: Problem) -> Problem:
        """The problem with the page and the lines that a reader would look for."""
        if problem.line is None or problem.file != self.file:
            return problem
        page, line = self.place(problem.line)

        def other(found: re.Match[str]) -> str:
            its_page, its_line = self.place(int(found[1]))
            return f"line {its_line}" + f" of {its_page}" * (its_page != page)

        return Problem(re.sub(r"\bline ([0-9]{1,9})\b", other, problem.message), page, line)

    def lines_in_short(self, lines: list[int]) -> str:
        pages: dict[str, list[int]] = {}
        for page, line in map(self.place, lines):
            pages.setdefault(page.removeprefix(self.file).strip(), []).append(line)
        shown = [f"{page} {line_ranges(own)}".strip() for page, own in pages.items()]
        return "; ".join(shown[:4]) + f"; and on {len(shown) - 4} more pages" * (len(shown) > 4)

    def sources(self, table: CleanTable) -> list[str]:
        """The files and pages that the table's rows came from."""
        return list(dict.fromkeys(self.place(entry.line)[0] for entry in table.entries))

    def note_scans(self, tables: list[CleanTable], scanned: set[str]) -> None:
        """`scanned` has the labels of the pages that were read by character recognition."""
        sources = (each.replace(", by columns]", "]") for table in tables if scanned for each in self.sources(table))
        self.is_scanned = not scanned.isdisjoint(sources)
        if self.is_scanned:
            self.note("character recognition can mistake or miss a figure; compare this table with its pages")
            for table in tables:
                self._note_blanks(table)

    def _note_blanks(self, table: CleanTable) -> None:
        """A lone 0 or 1 is easily missed."""
        for key in table.keys:
            blank = [entry.line for entry in table.entries if not entry.cells.get(key)]
            if 0 < 2 * len(blank) < len(table.entries) and table.quantity(key) != "text":
                self.note(f"no {key} was seen in {self.lines_in_short(blank)}; check that the page has none")

    def note(self, message: str, line: int | None = None) -> None:
        self.notes.append(Problem(message, self.file if line else None, line))


def with_page_ranges(sources: list[str]) -> list[str]:
    """The pages of each PDF as one source.

    >>> with_page_ranges(["a.pdf [page 5]", "a.pdf [page 6]", "b.xls [KN]"])
    ['a.pdf [pages 5-6]', 'b.xls [KN]']
    """
    pages: dict[str, list[int]] = {}
    for source in sources:
        found = re.fullmatch(r"(.*) \[page ([0-9]{1,9})\]", source)
        pages.setdefault(found[1] if found else source, []).extend([int(found[2])] if found else [])
    return [f"{file} [{line_ranges(own, 100, 'page')}]" if own else file for file, own in pages.items()]


def line_ranges(lines: list[int], most: int = 12, noun: str = "line") -> str:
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
    return f"{noun}{'s' * (len(set(lines)) > 1)} {', '.join(shown)}{more}"
