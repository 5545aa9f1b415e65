"""Any file as named pages of rows of cells. Recognition works on these, whatever the file's format."""

from collections.abc import Sequence
from pathlib import Path
from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid, GridRow
from loadcalc.files.tables.read import grids_of
from loadcalc.files.text import read_bytes
from loadcalc.importing.json_tables import json_tables
from loadcalc.importing.pasted import with_headings_mended
from loadcalc.model.errors import InputError, Problem, did_you_mean
from loadcalc.model.size_limits import IMPORTED_FILES


class Page(Struct, frozen=True):
    """A sheet, a page, a table in a JSON file, or the whole of a text file."""

    file: str
    name: str  # empty for a text file
    rows: list[GridRow]  # titles and headings too; a title is a row of one cell
    runs_on: bool = False  # a table may go on from the page before, as in a PDF
    cuts: tuple[Grid, ...] = ()  # where the reader knows more: what a sheet hides, or each way to cut a text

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


def pages_of(path: Path) -> list[Page]:
    """The pages of one file. Its content says what format it has, not its name."""
    if (tables := json_tables(read_bytes(path), str(path))) is not None:
        return [Page(str(path), name, rows) for name, rows in tables]
    grids = list(grids_of(path, with_headings_mended))
    if grids and not grids[0].sheet:
        return [Page(str(path), "", grids[0].rows, cuts=tuple(grids))]
    return [Page(str(path), grid.sheet, grid.rows, cuts=(grid,)) for grid in grids]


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
