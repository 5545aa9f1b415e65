"""Makes one table of the sheets, pages and files that each hold a part of it, or one trim of it."""

import re
from itertools import combinations
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.grids import GridRow
from loadcalc.files.tables.header import Header
from loadcalc.files.tables.table import Key
from loadcalc.files.tables.titles import titled_trim
from loadcalc.importing.account import Account
from loadcalc.importing.clean import format_number
from loadcalc.importing.formats.sources import Line, Page
from loadcalc.importing.glossary import in_english
from loadcalc.importing.recognition.candidate import Figures

_ENTRIES = ("draft", "displacement", "volume", "x", "frame", "aft", "aft_frame")
_BARE_TRIM = re.compile(r"(?i)\s*(?:tr?\s*=?\s*)?([-+]?[0-9](?:[.,][0-9]{1,3})?\s*(?:m\b)?\s*(?:a|f|aft|fwd)?)\s*")
_SAME_SHARE = 0.005


class Piece(Struct):
    """What one sheet or file holds of one kind of table."""

    page: Page
    headers: list[Header]
    named_trim: float | None = None  # from the sheet's or the file's name

    def titled_trims(self) -> set[float]:
        titles = (row for header in self.headers for row in header.grid.rows[: header.first])
        return {trim for row in titles if (trim := trim_in(" ".join(row.cells))) is not None}

    def cells(self) -> dict[tuple[float, float, Key], float]:
        """Its figures, by trim, by the first column, and by column."""
        trim = self.named_trim if self.named_trim is not None else min(self.titled_trims(), default=0.0)
        cells: dict[tuple[float, float, Key], float] = {}
        for header in self.headers:
            columns = Figures(header, len(header.grid.rows)).columns
            used = {
                each.key: [value * each.factor for value in columns[at]]
                for at, each in enumerate(header.headings)
                if each.key is not None and at in columns
            }
            entries = next((used.pop(name) for name in _ENTRIES if name in used), [])
            trims = used.pop("trim", [trim] * len(entries))
            for key, values in used.items():
                cells |= {(at, entry, key): value for at, entry, value in zip(trims, entries, values, strict=False)}
        return cells


def trim_in(title: str) -> float | None:
    return titled_trim(GridRow(0, [in_english(title.replace("_", " "))]))


def name_trims(pieces: list[Piece]) -> None:
    """Give each piece the trim that its sheet's or its file's name states.

    Bare numbers are trims only if there are several, and they cannot be the numbers of pages.
    """
    names = [piece.page.name.rpartition("/")[2] or Path(piece.page.file).stem for piece in pieces]
    bare = [found[1] if (found := _BARE_TRIM.fullmatch(name)) else None for name in names]
    numbers = [each for each in bare if each]
    are_trims = len(numbers) > 1 and not all(re.fullmatch("[1-9]", each.strip()) for each in numbers)
    for piece, name, number in zip(pieces, names, bare, strict=True):
        trim = trim_in(f"trim {number}") if number and are_trims else trim_in(name)
        has_column = any(each.key == "trim" for header in piece.headers for each in header.headings)
        if not has_column and not piece.titled_trims():
            piece.named_trim = trim
    # As one table, a piece with no title would take the trim of the piece before it.
    stated = [piece.named_trim or any(piece.titled_trims()) for piece in pieces]
    for piece in pieces if any(stated) else ():
        if piece.named_trim is None and not piece.titled_trims():
            piece.named_trim = 0.0


def rivals(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """The pieces that only repeat another's figures, and then those that give other figures for the same rows."""
    cells = [piece.cells() for piece in pieces] if len(pieces) > 1 else []
    repeats: list[int] = []
    clashing: dict[int, None] = {}
    for one, other in combinations(range(len(cells)), 2):
        if one in repeats or other in repeats or not _overlap(cells[one], cells[other]):
            continue
        shared = cells[one].keys() & cells[other].keys()
        agreed = sum(abs(cells[one][at] - cells[other][at]) <= _SAME_SHARE * abs(cells[one][at]) for at in shared)
        less, more = sorted((other, one), key=lambda at: len(cells[at]))
        if not shared or agreed < len(shared):
            clashing |= {one: None, other: None}
        elif {key for *_, key in cells[less]} - {"deadweight"} <= {key for *_, key in cells[more]} and (
            {place[:2] for place in cells[less]} <= {place[:2] for place in cells[more]}
        ):
            repeats.append(less)
    return [pieces[at] for at in repeats], [pieces[at] for at in clashing if at not in repeats]


def _overlap(one: dict[tuple[float, float, Key], float], other: dict[tuple[float, float, Key], float]) -> bool:
    """Whether both give a column for the same trim, over more than one row of the same range."""
    spans: list[dict[tuple[float, Key], list[float]]] = [{}, {}]
    for cells, span in zip((one, other), spans, strict=True):
        for trim, entry, key in cells:
            span.setdefault((trim, key), []).append(entry)
    shared = spans[0].keys() & spans[1].keys()
    return any(max(min(each[at]) for each in spans) < min(max(each[at]) for each in spans) for at in shared)


def numbered(piece: Piece, account: Account, title: str = "") -> list[Header]:
    """The piece's headers, on rows that are numbered on from those before. The account keeps each row's own place."""
    if piece.named_trim is not None:
        title = f"Trim = {format_number(piece.named_trim, 2, 'FA')}"
    last = next(reversed(account.places), 0)
    headers: list[Header] = []
    for header in piece.headers:
        added = [GridRow(header.line, [title])] if title and not headers else []
        rows = []
        for row in [*added, *header.grid.rows]:
            line = row.line
            name = line.page if isinstance(line, Line) and line.page else piece.page.name
            parts = [name] * bool(name) + ["by columns"] * (isinstance(line, Line) and line.turned)
            last = max(last + 1, line if not parts else 0)
            account.places[last] = (piece.page.file + f" [{', '.join(parts)}]" * bool(parts), int(line))
            rows.append(replace(row, line=last))
        grid = replace(header.grid, rows=rows)
        headers.append(Header(grid, header.first + len(added), header.end + len(added), header.headings))
    return headers
