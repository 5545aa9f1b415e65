"""The sheets of an xls, xlsx or ods workbook."""

import re
from collections.abc import Iterator
from io import BytesIO
from zipfile import BadZipFile, ZipFile
from zlib import error as ZlibError

from loadcalc.files.tables.grids import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Grid, GridRow, Stored, too_large
from loadcalc.model.errors import InputError, Problem

MOST_UNPACKED_BYTES = 50_000_000
MOST_SHEETS = 500


def sheets_of(data: bytes, file: str) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook

    if data.startswith(b"PK"):
        _refuse_oversized(data, file)
    try:
        workbook = CalamineWorkbook.from_filelike(BytesIO(data))
        names = workbook.sheet_names
        sheets = [workbook.get_sheet_by_name(name) for name in names[: MOST_SHEETS + 1]]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a damaged file can make the reader panic, which is no Exception
        raise _damaged(file, error) from None
    if len(sheets) > MOST_SHEETS:
        raise too_large(f"{MOST_SHEETS} sheets", file)
    if sum(sheet.height * sheet.width for sheet in sheets) > MOST_CELLS:
        raise too_large(f"{MOST_CELLS:,} cells", file)
    for name, sheet in zip(names, sheets, strict=True):
        first_line = sheet.start[0] + 1 if sheet.start else 1
        rows = (GridRow(line, list(map(_text, cells))) for line, cells in enumerate(sheet.to_python(), first_line))
        yield Grid([row for row in rows if any(row.cells)], sheet=name)


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(f"{value:.15g}")  # the digits that a spreadsheet shows, without binary noise
    return " ".join(str(value).split())


def _damaged(file: str, error: BaseException) -> InputError:
    if "password" in str(error).lower():
        return InputError(Problem("this workbook has a password; save a copy without one", file))
    return InputError(Problem("this is not a workbook, or it is damaged; save it again as xlsx or CSV", file))


def _refuse_oversized(data: bytes, file: str) -> None:
    """A small archive can unpack to gigabytes, or put one cell so far out that the sheet fills the memory."""
    try:
        with ZipFile(BytesIO(data)) as archive:
            parts = [each for each in archive.infolist() if each.filename.endswith((".xml", ".bin"))]
            if sum(each.file_size for each in parts) > MOST_UNPACKED_BYTES:
                raise too_large(f"{MOST_UNPACKED_BYTES // 10**6} MB unpacked", file)
            for part in parts:
                if part.filename == "content.xml":
                    _refuse_extent(*_ods_extent(archive.read(part)), file)
                elif "worksheets/" in part.filename:
                    _refuse_extent(*_xlsx_extent(archive.read(part)), file)
    except (BadZipFile, ZlibError, EOFError, NotImplementedError, RuntimeError, ValueError) as error:
        raise _damaged(file, error) from None


def _refuse_extent(rows: int, columns: int, file: str) -> None:
    if rows > MOST_ROWS:
        raise too_large(f"{MOST_ROWS:,} rows", file)
    if columns > MOST_COLUMNS:
        raise too_large(f"{MOST_COLUMNS:,} columns", file)
    if rows * columns > MOST_CELLS:
        raise too_large(f"{MOST_CELLS:,} cells", file)


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    """The last row and column of the cells with content; formatting alone may reach much further."""
    places = re.findall(rb"""\sr=["']([A-Z]{1,3})([0-9]{1,9})["'][^<>/]{0,200}>""", xml)
    rows = max((int(row) for _, row in places), default=0)
    letters = max({letters for letters, _ in places}, key=lambda each: (len(each), each), default=b"")
    return rows, sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _ods_extent(xml: bytes) -> tuple[int, int]:
    """The same, where a row or a cell may say that it repeats."""
    rows = columns = row = column = 0
    for tag, attributes in re.findall(rb"<table:(table|table-row|(?:covered-)?table-cell)([\s/>][^<]*)", xml):
        repeated = re.search(rb"""-repeated=["']([0-9]{1,18})""", attributes)
        count = int(repeated[1]) if repeated else 1
        if tag == b"table":
            row = 0
        elif tag == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value-type" in attributes:
                rows, columns = max(rows, row), max(columns, column)
    return rows, columns
