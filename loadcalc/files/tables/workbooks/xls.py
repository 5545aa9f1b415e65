"""The format of Excel 97 to 2003."""

from io import StringIO
from itertools import pairwise
from typing import Any

import xlrd

from loadcalc.files.tables.workbooks.formats import BUILT_IN
from loadcalc.files.tables.workbooks.sheet import Runs, Sheet, Workbook

_SUPERSCRIPT = 1


def opened_xls(data: bytes) -> Any:
    """The workbook with its formats, or None if xlrd cannot open it."""
    try:
        return xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=StringIO()
        )
    except Exception:  # it raises errors of many kinds
        return None


def read_xls(opened: Any, book: Workbook) -> None:
    codes = {key: each.format_str for key, each in opened.format_map.items() if each.format_str}
    formats = [codes.get(style.format_key) or BUILT_IN.get(style.format_key, "") for style in opened.xf_list]
    for index in range(opened.nsheets):
        source = opened.sheet_by_index(index)
        sheet = book.add_sheet(source.name, hidden=bool(source.visibility))
        sheet.hidden_rows.update(row for row, about in source.rowinfo_map.items() if about.hidden)
        sheet.hidden_columns.update(at for at, about in source.colinfo_map.items() if about.hidden or not about.width)
        sheet.merged += [(range(top, bottom), range(left, right)) for top, bottom, left, right in source.merged_cells]
        _read_cells(source, sheet, formats)
        opened.unload_sheet(index)


def _read_cells(source: Any, sheet: Sheet, formats: list[str]) -> None:
    for row in range(source.nrows):
        for column, (kind, value) in enumerate(zip(source.row_types(row), source.row_values(row), strict=True)):
            if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                sheet.put_number(row, column, value, formats[source.cell_xf_index(row, column)])
            elif kind == xlrd.XL_CELL_ERROR:
                sheet.put_error(row, column, xlrd.error_text_from_code.get(value, ""))
            elif kind == xlrd.XL_CELL_BOOLEAN:
                sheet.put_text(row, column, str(bool(value)))
            elif kind == xlrd.XL_CELL_TEXT:
                changes = source.rich_text_runlist_map.get((row, column))
                sheet.put_text(row, column, _runs(value, changes, source.book.font_list) if changes else value)


def _runs(text: str, changes: list[tuple[int, int]], fonts: list[Any]) -> Runs:
    """`changes` has the place in the text at which each font starts."""
    starts = [(0, False), *((at, fonts[font].escapement == _SUPERSCRIPT) for at, font in changes), (len(text), False)]
    return [(text[start:end], raised) for (start, raised), (end, _) in pairwise(starts)]
