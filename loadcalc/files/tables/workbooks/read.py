"""The sheets of a workbook, whatever its format."""

from collections.abc import Iterator
from io import BytesIO
from zipfile import ZipFile

from msgspec.structs import replace

from loadcalc.files.tables.grids import Grid
from loadcalc.files.tables.workbooks.archive import Archive
from loadcalc.files.tables.workbooks.ods import read_ods
from loadcalc.files.tables.workbooks.sheet import Workbook
from loadcalc.files.tables.workbooks.xlsx import read_xlsx
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.size_limits import WORKBOOK_BYTES

_VALUES_ONLY = (
    "only the values of this workbook can be read, not its errors, number formats or hidden rows and columns; "
    "save it as xlsx"
)


def sheets_of(data: bytes, file: str) -> Iterator[Grid]:
    """A grid for each sheet, with the hidden ones marked."""
    try:
        return iter(_grids(data, file))
    except (InputError, KeyboardInterrupt, SystemExit, ImportError):
        raise
    except BaseException as error:  # a damaged file can make calamine panic, which is no Exception
        if "password" in str(error).lower():
            raise InputError(Problem("this workbook has a password; save a copy without one", file)) from None
        raise InputError(
            Problem("this is not a workbook, or it is damaged; save it again as xlsx or CSV", file)
        ) from None


def _grids(data: bytes, file: str) -> list[Grid]:
    book = Workbook(file)
    if data.startswith(b"PK"):
        archive = Archive(ZipFile(BytesIO(data)))
        WORKBOOK_BYTES.check(archive.unpacked_bytes, file)
        if "xl/workbook.bin" in archive:
            return _values_only(data, file)
        (read_ods if "content.xml" in archive else read_xlsx)(archive, book)
        return book.grids()
    from loadcalc.files.tables.workbooks.xls import opened_xls, read_xls

    if (opened := opened_xls(data)) is None:
        return _values_only(data, file)
    read_xls(opened, book)
    return book.grids()


def _values_only(data: bytes, file: str) -> list[Grid]:
    """An xlsb workbook, or an xls that some other program than a spreadsheet wrote."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    opened, book = CalamineWorkbook.from_filelike(BytesIO(data)), Workbook(file)
    for about in opened.sheets_metadata:
        sheet = book.add_sheet(about.name, hidden=about.visible != SheetVisibleEnum.Visible)
        source = opened.get_sheet_by_name(about.name)
        top, left = source.start or (0, 0)
        for row, values in enumerate(source.to_python(), top):
            for column, value in enumerate(values, left):
                if isinstance(value, int | float) and not isinstance(value, bool):
                    sheet.put_number(row, column, value)
                else:
                    sheet.put_text(row, column, str(value))
        for (first_row, first_column), (last_row, last_column) in source.merged_cell_ranges or ():
            sheet.merged.append((range(first_row, last_row + 1), range(first_column, last_column + 1)))
    return [replace(grid, doubts=(*grid.doubts, _VALUES_ONLY)) for grid in book.grids()]
