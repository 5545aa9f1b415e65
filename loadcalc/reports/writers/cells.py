"""The cells of a workbook: numbers stay numbers, and text is never a formula."""

import re
from math import isfinite
from typing import Any

from loadcalc.reports.document import Cell, Worded, cell_text
from loadcalc.reports.writers.escaping import printable

_LONGEST_TEXT = 32_000  # a cell holds 32,767 characters
_WORDS = re.compile(r'[^\d"\\;]{1,40}')
_DURATION = re.compile(r"(\d+)(?::| h )(\d+)(?: min)?")
_WORDED = re.compile(r'([^\d"\\;]{0,30}?)([-+]?)(\d[\d,]*(?:\.(\d+))?)([^\d"\\;]{0,40})')


class CellWriter:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def format(self, **style: Any) -> Any:
        key = tuple(sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self._workbook.add_format({"valign": "top", **style})
        return self._formats[key]

    def write(self, sheet: Any, row: int, column: int, cell: Cell, decimals: int | None = None, **style: Any) -> None:
        number = number_and_format(cell, decimals)
        if number:
            sheet.write_number(row, column, number[0], self.format(num_format=number[1], **style))
        elif cell is None or cell == "":
            sheet.write_blank(row, column, None, self.format(**style))
        else:
            # The quote prefix keeps it text even after someone edits the cell.
            sheet.write_string(row, column, _text(cell_text(cell, decimals)), self.format(quote_prefix=True, **style))


def shown_length(cell: Cell, decimals: int | None) -> int:
    """A number that is wider than its column would show as ###."""
    text = cell_text(cell, decimals)
    return len(text) + (len("-0.000 ()") if isinstance(cell, Worded) and _WORDS.fullmatch(text) else 0)


def _text(text: str) -> str:
    text = printable(text)[:_LONGEST_TEXT]
    # XlsxWriter takes text of this form for its own markup, and copies it into the file as it is.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text


def _number_format(decimals: int | None) -> str:
    return "General" if decimals is None else f"#,##0.{'0' * decimals}".rstrip(".")


def number_and_format(cell: Cell, decimals: int | None) -> tuple[float, str] | None:
    """The signed number, and a format that adds its words. The words are hidden if the user changes the sign.

    >>> print(*number_and_format(Worded(-0.04, "0.04 P"), 2))
    -0.04 #,##0.00;#,##0.00" P"
    """
    if not isinstance(cell, Worded):
        return (cell, _number_format(decimals)) if isinstance(cell, int | float) and isfinite(cell) else None
    value, text = cell.value, cell.text.strip()
    if not isfinite(value):
        return None
    if _WORDS.fullmatch(text):
        return value, f"#,##0.000{_quoted(f' ({text})')}"
    if (time := _DURATION.fullmatch(text)) and abs(int(time[1]) * 60 + int(time[2]) - value * 60) <= 1:
        # A spreadsheet counts time in days, and drops seconds where the other formats round them.
        return (int(time[1]) * 60 + int(time[2])) / (24 * 60), "[h]:mm"
    if found := _WORDED.fullmatch(text):
        before, sign, digits, fraction, after = found.groups("")
        if abs(float(digits.replace(",", "")) - abs(value)) <= 10 ** -len(fraction):
            number = _number_format(len(fraction))
            shown = "".join((_quoted(before), sign, number, _quoted(after)))
            return value, f"{number};{shown}" if value < 0 else f"{shown};-{number}"
    return None


def _quoted(words: str) -> str:
    return f'"{printable(words)}"' if words else ""
