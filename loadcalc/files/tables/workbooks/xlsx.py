"""Excel's xlsx format (ECMA-376).

It is read here because the libraries drop what decides a cell's meaning, or fill the memory for one far cell.
"""

import posixpath
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from loadcalc.files.tables.workbooks.archive import Archive, attributes
from loadcalc.files.tables.workbooks.formats import BUILT_IN
from loadcalc.files.tables.workbooks.sheet import Runs, Sheet, Workbook

_TRUE = ("1", "true")
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def read_xlsx(archive: Archive, book: Workbook) -> None:
    main = next((part for kind, part in _links(archive, "").values() if kind == "officeDocument"), "xl/workbook.xml")
    links = _links(archive, main)
    parts = {"sharedStrings": "xl/sharedStrings.xml", "styles": "xl/styles.xml"} | dict(links.values())
    listed = [(each.tag, attributes(each)) for each in archive.elements(main, "sheet", "calcPr")]
    sheets = [
        (book.add_sheet(about["name"], hidden=about.get("state", "visible") != "visible"), links.get(about["id"]))
        for tag, about in listed
        if tag == "sheet"
    ]
    strings, styles = parts["sharedStrings"], parts["styles"]
    reader = _SheetReader(
        strings=[_text(each) for each in archive.elements(strings, "si")] if strings in archive else [],
        formats=_formats(archive, styles) if styles in archive else {},
        is_uncalculated=any(about.get("fullCalcOnLoad") in _TRUE for _, about in listed),
    )
    for sheet, link in sheets:
        if link and link[0] == "worksheet":
            reader.read(archive, link[1], sheet)


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that this one refers to."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    links = {}
    for link in archive.elements(listing, "Relationship") if listing in archive else ():
        target = link.get("Target", "")
        path = target if target.startswith("xl/") else posixpath.normpath(posixpath.join(folder, target))
        links[link.get("Id", "")] = link.get("Type", "worksheet").rpartition("/")[2], path
    return links


def _formats(archive: Archive, part: str) -> dict[str, str]:
    """The number format of each style."""
    codes, styles = dict(BUILT_IN), []
    for group in archive.elements(part, "numFmts", "cellXfs"):
        if group.tag == "numFmts":
            codes |= {int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in group}
        else:
            styles = [int(each.get("numFmtId", 0)) for each in group]
    return {str(style): codes.get(number, "") for style, number in enumerate(styles)}


def _text(string: Element) -> str | Runs:
    runs = [
        (_unescaped(each.text or ""), False)
        if each.tag == "t"
        else (_unescaped(each.findtext("t", "")), each.find("rPr/vertAlign[@val='superscript']") is not None)
        for each in string
        if each.tag in ("t", "r")
    ]
    return runs if any(raised for _, raised in runs) else "".join(text for text, _ in runs)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


class _SheetReader:
    def __init__(self, strings: list[str | Runs], formats: dict[str, str], is_uncalculated: bool) -> None:
        self.strings, self.formats = strings, formats
        # A script that writes formulas stores 0 for each, and asks the spreadsheet to work them out on opening.
        self.is_uncalculated = is_uncalculated

    def read(self, archive: Archive, part: str, sheet: Sheet) -> None:
        row = -1
        for element in archive.elements(part, "row", "col", "mergeCell"):
            is_hidden = element.get("hidden") in _TRUE or float(element.get("ht") or element.get("width") or 1) == 0
            if element.tag == "row":
                row = int(element.get("r", row + 2)) - 1
                if is_hidden:
                    sheet.hidden_rows.add(row)
                column = -1
                for cell in element.iterfind("c"):
                    row, column = _place(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
                    if len(cell):
                        self._put(cell, sheet, row, column)
            elif element.tag == "mergeCell":
                corners = element.attrib["ref"].split(":")
                (top, left), (bottom, right) = _place(corners[0]), _place(corners[-1])
                sheet.merged.append((range(top, bottom + 1), range(left, right + 1)))
            elif is_hidden and "min" in element.attrib:
                sheet.hide_columns(range(max(0, int(element.attrib["min"]) - 1), int(element.attrib["max"])))

    def _put(self, cell: Element, sheet: Sheet, row: int, column: int) -> None:
        kind, value, formula = cell.get("t", "n"), cell.findtext("v", "").strip(), cell.findtext("f")
        if formula is not None and (value in ("", "0") if self.is_uncalculated else not value and kind == "n"):
            sheet.put_formula_without_result(row, column, formula)
        elif (inline := cell.find("is")) is not None:
            sheet.put_text(row, column, _text(inline))
        elif kind == "e":
            sheet.put_error(row, column, value)
        elif kind == "s" and value:
            sheet.put_text(row, column, self.strings[int(value)])
        elif kind == "b":
            sheet.put_text(row, column, str(value in _TRUE))
        elif kind == "n" and (number := _number(value)) is not None:
            sheet.put_number(row, column, number, self.formats.get(cell.get("s", "0"), ""))
        else:
            sheet.put_text(row, column, _unescaped(value))


def _number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None


def _place(address: str) -> tuple[int, int]:
    """The row and column of an address, from 0.

    >>> _place("AB12")
    (11, 27)
    """
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]) - 1, _column(letters)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    name = letters.replace("$", "").upper()
    if not re.fullmatch("[A-Z]{1,3}", name):
        raise ValueError("not a cell's address")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(name))) - 1
