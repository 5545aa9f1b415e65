"""Finds the tables in the files of an import, and settles what each is taken for."""

import re
from collections.abc import Callable
from pathlib import Path

from msgspec import Struct

from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.header import is_figure
from loadcalc.importing.account import line_ranges
from loadcalc.importing.assembly.joining import Piece
from loadcalc.importing.assembly.pages import headers_as_told
from loadcalc.importing.assembly.pairs import has_pairs
from loadcalc.importing.columns import Choices, with_positions
from loadcalc.importing.formats.sources import Line, Page, is_printed, named_page, pages_of, run_together
from loadcalc.importing.kinds import KINDS
from loadcalc.importing.printed.scans import HOW_TO_INSTALL
from loadcalc.importing.recognition.candidate import ShipFacts
from loadcalc.importing.recognition.readings import Reader, Reading, words_about
from loadcalc.importing.recognition.sections import Section, sections_of
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.progress import counting

_OUR_TITLES = r"hydrostatic|cross curves|\bkn\b|sounding|ullage|bonjean|permissible|allowable"
# Given a question and the answers to choose from, returns the index of one, or None to leave the table.
Ask = Callable[[str, list[str]], int | None]


class Left(Struct, frozen=True):
    """Something in the files that is not imported."""

    source: str
    reason: str
    is_wanted: bool = False  # it is one of the ship's tables, so the user has more to do
    problems: tuple[Problem, ...] = ()


class Finder:
    """Collects the pieces of each kind. With `kind`, only tables of that kind are taken."""

    def __init__(self, kind: str | None, choices: Choices, ship: ShipFacts, ask: Ask | None) -> None:
        self.kind, self.choices = kind, choices
        self.reader = Reader(choices, ship)
        self.pieces: dict[str, list[Piece]] = {}
        self.left: list[Left] = []
        self.parts: dict[str, str] = {}  # compartments that are parts of another, by id
        self.scanned: set[str] = set()  # the labels of pages that were read by character recognition
        self._ask = ask
        self._answers: dict[tuple[str, ...], int | None] = {}

    def search(self, files: list[Path], sheet: str | None, wanted: str | None = None) -> None:
        """`sheet` and `wanted` are the values of --sheet and --pages."""
        if wanted is not None and sum(map(is_printed, files)) != 1 and all(path.exists() for path in files):
            raise InputError("--pages chooses among the pages of one PDF; name one, or leave --pages out")
        for path in counting(files, "File") if len(files) > 1 else files:
            try:
                if path.suffix.lower() in (".yaml", ".yml") and len(files) > 1:
                    self.left.append(Left(str(path), "it is not a table"))
                    continue
                pages = pages_of(path, wanted)
                self.scanned |= {page.label for page in pages if page.is_scanned}
                self._leave_pictures(pages)
                if sheet is None or len(files) == 1 or any(page.name.casefold() == sheet.casefold() for page in pages):
                    self._search_file(str(path), [named_page(pages, sheet)] if sheet else run_together(pages))
            except InputError as error:
                if len(files) == 1:
                    raise
                # A folder holds pictures and letters too.
                is_a_table = path.suffix.lower() in (".csv", ".tsv", ".txt", ".json", ".xls", ".xlsx", ".ods", ".pdf")
                self.left.append(Left(str(path), "it cannot be read", is_a_table, error.problems))
        met = {old for vocabulary in self.reader.vocabularies.values() for old in vocabulary.met}
        if unmet := [old for old in self.choices.by_heading if old not in met]:
            raise InputError(Problem(f'--columns: no column is headed "{unmet[0]}"', str(files[0])))
        if self.choices.scales and not self.pieces.get("bonjean") and not self.kind:
            raise InputError("--columns gives factors for a Bonjean table, but none was found; add --as bonjean")

    def answer(self, question: str, answers: list[str]) -> int | None:
        """The user's choice. The same question is asked only once."""
        if self._ask is None:
            return None
        key = tuple(answers) if len(answers) > 1 else (question,)
        if key not in self._answers:
            self._answers[key] = self._ask(question, answers)
        return self._answers[key]

    def _leave_pictures(self, pages: list[Page]) -> None:
        if numbers := [int(page.name.split()[-1]) for page in pages if page.is_unread]:
            which = line_ranges(numbers, noun="page")
            reason = f"{which}: a picture, with no table in text; {HOW_TO_INSTALL}"
            if len(numbers) == len(pages):
                raise InputError(Problem(reason, pages[0].file))
            is_cover = numbers == [1] and len(pages) > 2
            self.left.append(Left(pages[0].file, f"{reason}, or leave it out with --pages", not is_cover))

    def _search_file(self, file: str, pages: list[Page]) -> None:
        by_position = bool(self.choices.by_position)
        if self.kind in (None, "cross-curves") and not (by_position or self.choices.by_heading or self.choices.width):
            paired = [page for page in pages if has_pairs(page.grids)]
            self.pieces.setdefault("cross-curves", []).extend(Piece(page, []) for page in paired)
            pages = [page for page in pages if all(page is not each for each in paired)]
            if paired and not pages:
                return
        is_told = self.choices.width and self.kind
        found = [] if is_told else [(page, sections_of(page, self.reader)) for page in counting(pages, "Page")]
        offered = {each.columns for _, sections in found for section in sections for each in section.readings}
        by_position &= not (self.choices.by_number and self.choices.by_number in offered)
        kinds = {each.kind for _, sections in found for section in sections for each in section.readings}
        kind = self.kind or (self._kind_of_columns(file, kinds) if by_position else None)
        is_paired = any(each.page.file == file for each in self.pieces.get("cross-curves", []))
        # In a text that is said to hold one table, what is not recognised is a damaged part of it.
        is_damaged = kinds == {kind} and any(
            not each.readings and not each.page.name for _, own in found for each in own
        )
        if kind and (by_position or is_damaged or (kind not in kinds and not is_paired)):
            self._take_as_told(file, pages, kind)
            return
        shown = {
            each.kind for _, sections in found for section in sections for each in section.readings
            if not section.header.grid.hidden
        }  # fmt: skip
        for page, sections in found:
            for section in sections:
                if section.header.grid.hidden and (not section.readings or section.readings[0].kind in shown):
                    self.left.append(Left(section.label, "the sheet is hidden; to import it, name it with --sheet"))
                else:
                    self._settle(section)
            if not sections:
                self.left.append(Left(page.label, _particulars(page.rows) or "no table of a ship's figures was found"))
        if not pages:
            self.left.append(Left(file, "no table of figures was found"))

    def _kind_of_columns(self, file: str, found: set[str]) -> str:
        """The kind that the columns named by the user belong to."""
        fitting = []
        for name, vocabulary in self.reader.vocabularies.items():
            keys = [vocabulary.heading(text).key for text in self.choices.by_position.values() if text != "-"]
            if None not in keys and (name in found or not KINDS[name].lacks(keys)):
                fitting.append(name)
        fitting = [name for name in fitting if name in found] or fitting
        if len(fitting) != 1:
            raise InputError(Problem("--columns does not show which kind of table it is for; add --as", file))
        return fitting[0]

    def _take_as_told(self, file: str, pages: list[Page], kind: str) -> None:
        vocabulary = self.reader.vocabularies[kind]
        taken = headers_as_told([grid for page in pages for grid in page.grids], vocabulary, self.choices, file)
        for page in pages:
            told = [
                with_positions(each, self.choices, vocabulary.layout) for each in taken if each.grid.sheet == page.name
            ]
            if told:
                self.pieces.setdefault(kind, []).append(Piece(page, [self.reader.completed(e, kind) for e in told]))
            else:
                self.left.append(Left(page.label, f"it is not read as {kind}"))

    def _settle(self, section: Section) -> None:
        readings = [each for each in section.readings if self.kind in (None, each.kind)]
        # The user has answered with the option that was offered.
        readings = [each for each in readings if each.columns and each.columns == self.choices.by_number] or readings
        if not readings:
            is_wanted = self._may_go_on(section) or (not self.kind and _is_titled_as_ours(section))
            self.left.append(Left(section.label, _why_unused(section), is_wanted))
            return
        first = readings[0]
        if first.left and not self.kind:
            self.left.append(Left(section.label, first.left))
            self._note_parts(first)
        elif first.refusal:
            remedy = f": {_flags(section, first)}" if first.columns else ""
            self.left.append(Left(section.label, first.refusal + remedy, is_wanted=True))
        elif len(readings) == 1 and (self.kind or not first.doubt):
            self._take(section.page, first)
        else:
            self._query(section, readings)

    def _may_go_on(self, section: Section) -> bool:
        """Whether an unknown table is as wide as one taken from the same page, and starts like it or with a row."""
        headings = section.header.headings
        taken = [
            h for own in self.pieces.values() for piece in own if piece.page is section.page for h in piece.headers
        ]
        alike = [each for each in taken if len(each.headings) == len(headings) > 3]
        is_a_row = section.page.runs_on and 2 * sum(is_figure(each.text) for each in headings) > len(headings)
        page = _page_of(section.header.grid.rows[section.header.first])
        return not section.readings and any(
            each.headings[0].text == headings[0].text or (is_a_row and _page_of(each.grid.rows[-1]) == page)
            for each in alike
        )

    def _query(self, section: Section, readings: list[Reading]) -> None:
        first = readings[0]
        meanings = [each.meaning or f"it is the {KINDS[each.kind].title}" for each in readings]
        doubt = first.doubt if len(readings) == 1 else "it can be read in more than one way"
        chosen = self.answer(f"{section.label}: {doubt}.", meanings)
        if chosen is not None:
            self._take(section.page, readings[chosen])
            return
        ways = "; ".join(
            f"if {meaning}, use {_flags(section, each)}" for meaning, each in zip(meanings, readings, strict=True)
        )
        self.left.append(Left(section.label, f"{doubt}: {ways}", is_wanted=True))

    def _take(self, page: Page, reading: Reading) -> None:
        pieces = self.pieces.setdefault(reading.kind, [])
        if not pieces or pieces[-1].page is not page:
            pieces.append(Piece(page, []))
        pieces[-1].headers.append(reading.header)

    def _note_parts(self, reading: Reading) -> None:
        headings = reading.header.headings
        own = next((at for at, each in enumerate(headings) if each.key == "id"), None)
        parent = next((at for at, each in enumerate(headings) if re.match(r"(?i)parent\b", each.text)), None)
        if own is not None and parent is not None:
            rows = reading.header.grid.rows[reading.header.end :]
            self.parts |= {row.cells[own]: row.cells[parent] for row in rows if len(row.cells) == len(headings)}


def _page_of(row: GridRow) -> str:
    return row.line.page if isinstance(row.line, Line) else ""


def _is_titled_as_ours(section: Section) -> bool:
    """Whether an unknown table of a booklet stands under the title of one that she needs."""
    header = section.header
    rows = header.grid.rows[header.end :]
    is_figures = sum(len(row.cells) > 2 and all(map(is_figure, row.cells)) for row in rows) > 2
    titles = " ".join(words_about(section.page, header)[1:4])
    return section.page.runs_on and is_figures and re.search(_OUR_TITLES, titles) is not None


def _flags(section: Section, reading: Reading) -> str:
    if "*" in reading.columns:
        return f'--columns "{reading.columns}"'
    sheet = f' --sheet "{section.page.name}"' if section.page.name else ""
    rows = [row for row in section.header.grid.rows[section.header.first :] if len(row.cells) > 1]
    if section.page.runs_on and (own := [_page_of(row).removeprefix("page ") for row in rows if _page_of(row)]):
        sheet = f" --pages {'-'.join(dict.fromkeys((own[0], own[-1])))}"
    return f"--as {reading.kind}{sheet}" + f' --columns "{reading.columns}"' * bool(reading.columns)


def _particulars(rows: list[GridRow]) -> str:
    gives = any(re.match(r"(?i)lbp|lpp|length between", cell) for row in rows[:100] for cell in row.cells[:2])
    return "it has the ship's particulars, which you type into ship.yaml" if gives else ""


def _why_unused(section: Section) -> str:
    if section.readings:
        return f"it holds the {KINDS[section.readings[0].kind].title}, which --as does not ask for"
    if particulars := _particulars(section.header.grid.rows):
        return particulars
    texts = [each.text[:20] for each in section.header.headings if each.text]
    headed = f"headed {', '.join(texts[:4])}{', ...' * (len(texts) > 4)}" if texts else "with no headings"
    return f"the table {headed} is not known; if she needs it, use --as and --columns"
