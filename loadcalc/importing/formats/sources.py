"""Any file as named pages of rows of cells. Recognition works on these, whatever the file's format."""

from collections.abc import Sequence
from pathlib import Path
from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow
from loadcalc.files.tables.read import WORKBOOKS, grids_of
from loadcalc.files.text import read_bytes
from loadcalc.importing.formats.json_tables import json_tables
from loadcalc.importing.formats.pasted import with_headings_mended
from loadcalc.model.errors import InputError, Problem, did_you_mean
from loadcalc.model.size_limits import IMPORTED_FILES, PRINTED_BYTES

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")


class Page(Struct, frozen=True):
    """A sheet, a page, a table in a JSON file, or the whole of a text file."""

    file: str
    name: str  # empty for a text file
    rows: list[GridRow]  # titles and headings too; a title is a row of one cell
    runs_on: bool = False  # a table may go on from the page before, as in a PDF
    cuts: tuple[Grid, ...] = ()  # where the reader knows more: what a sheet hides, or each way to cut a text
    is_scanned: bool = False
    is_unread: bool = False  # a picture, when character recognition is not installed

    @property
    def grids(self) -> tuple[Grid, ...]:
        return self.cuts or (Grid(self.rows, sheet=self.name),)

    @property
    def label(self) -> str:
        return f"{self.file} [{self.name}]" if self.name else self.file


class Line(int):
    """A row's number, where that alone would not lead a reader to it."""

    page: str
    turned: bool  # it counts columns: the table was printed the other way round

    def __new__(cls, number: int, page: str = "", turned: bool = False) -> Self:
        line = super().__new__(cls, number)
        line.page, line.turned = page, turned
        return line


def pages_of(path: Path, wanted: str | None = None) -> list[Page]:
    """The pages of one file, or those that `--pages` names. Its content says what format it has, not its name."""
    if is_printed(path):
        return _printed_pages(path, wanted)
    if (tables := json_tables(read_bytes(path), str(path))) is not None:
        return [Page(str(path), name, rows) for name, rows in tables]
    grids = list(grids_of(path, with_headings_mended))
    if grids and not grids[0].sheet:
        return [Page(str(path), "", grids[0].rows, cuts=tuple(grids))]
    return [Page(str(path), grid.sheet, grid.rows, cuts=(grid,)) for grid in grids]


def _head(path: Path) -> bytes:
    try:
        if path.is_file():  # a pipe can be read only once
            with path.open("rb") as stream:
                return stream.read(1024)
    except (OSError, ValueError):
        pass  # reading the whole file gives the cause
    return b""


def is_printed(path: Path) -> bool:
    """Whether it is a PDF or a picture."""
    head = _head(path)
    return head.startswith(_PICTURES) or (b"%PDF-" in head and not head.startswith(WORKBOOKS))


def _printed_pages(path: Path, wanted: str | None) -> list[Page]:
    from loadcalc.importing.printed.document import pdf_pages, picture_pages

    data = read_bytes(path, PRINTED_BYTES)
    printed = (picture_pages if data.startswith(_PICTURES) else pdf_pages)(data, path, wanted)
    return [
        Page(str(path), f"page {e.number}", e.rows or [], True, is_scanned=e.is_scanned, is_unread=e.rows is None)
        for e in printed
    ]


def run_together(pages: list[Page]) -> list[Page]:
    """The pages that run on, as one. Each row remembers its own page."""
    rows = [replace(row, line=Line(row.line, page.name)) for page in pages if page.runs_on for row in page.rows]
    whole = [Page(pages[0].file, "", rows, runs_on=True)] if rows else []
    return whole + [page for page in pages if not page.runs_on]


def named_page(pages: list[Page], name: str) -> Page:
    """The sheet that `--sheet` names. Asked for by name, a hidden one is read like any other."""
    for page in pages:
        if page.name.strip().casefold() == name.strip().casefold():
            return replace(page, cuts=tuple(replace(grid, hidden=False) for grid in page.cuts))
    names = [page.name for page in pages if page.name]
    remedy = did_you_mean(name, names) or f"; its sheets are {', '.join(names)}"
    file = pages[0].file if pages else None
    raise InputError(Problem(f'no sheet "{name}"{remedy if names else "; this is not a workbook"}', file))


def files_in(paths: Sequence[Path]) -> list[Path]:
    """The files named, and those in the folders named, each once. Hidden files and backups are passed over."""
    files: dict[Path, Path] = {}
    for path in paths:
        found = [path]
        if path.is_dir():
            found = []
            for each in path.rglob("*"):
                hidden = any(part.startswith((".", "~$")) for part in each.relative_to(path).parts)
                if not hidden and each.suffix != ".bak" and each.is_file():
                    found.append(each)
                    IMPORTED_FILES.check(len(found), str(path))
            if not found:
                raise InputError(Problem("this folder has no files", str(path)))
        for each in sorted(found):
            files.setdefault(each.resolve(), each)
    return list(files.values())
