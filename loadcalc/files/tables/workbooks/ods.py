"""OpenDocument spreadsheets. A cell holds both its value and the text that was shown for it."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from loadcalc.files.tables.workbooks.archive import Archive, attributes
from loadcalc.files.tables.workbooks.formats import Shown, shown_as_words, shown_between, shown_number
from loadcalc.files.tables.workbooks.sheet import Sheet, Workbook
from loadcalc.files.values.numbers import with_decimal_mark
from loadcalc.model.size_limits import TABLE_LINES

_AROUND_DIGITS = re.compile(r"(\D*?)([.,]?\d(?:[\d.,'’/\s]*\d)?(?:E[-+]?\d+)?)[.,]?(.*)", re.DOTALL)
_HIDDEN = ("collapse", "filter")


def read_ods(archive: Archive, book: Workbook) -> None:
    manifest = archive.parts.get("meta-inf/manifest.xml")
    if manifest and b"encryption-data" in archive.zipped.read(manifest):
        raise ValueError("it has a password")
    hidden_styles: set[str | None] = set()
    raised_styles: set[str] = set()
    reader = _SheetReader(Sheet(book, "", False), raised_styles)
    for element in archive.elements("content.xml", "style", "table-column", "table-row", opening="table"):
        about = attributes(element)
        if element.tag == "style":
            properties = {name: value for each in element for name, value in attributes(each).items()}
            if properties.get("display") == "false":
                hidden_styles.add(about.get("name"))
            if re.match(r"super|[1-9]", properties.get("text-position", "")):
                raised_styles.add(about.get("name", ""))
        elif element.tag == "table-column":
            reader.add_columns(about)
        elif element.tag == "table-row":
            reader.add_rows(element, about)
        else:
            sheet = book.add_sheet(about.get("name") or "Sheet", hidden=about.get("style-name", "") in hidden_styles)
            reader = _SheetReader(sheet, raised_styles)


class _SheetReader:
    def __init__(self, sheet: Sheet, raised_styles: set[str]) -> None:
        self.sheet, self.raised_styles = sheet, raised_styles
        self.row = self.column = 0

    def add_columns(self, about: dict[str, str]) -> None:
        columns = _span(self.column, about, "number-columns-repeated")
        if about.get("visibility") in _HIDDEN:
            self.sheet.hide_columns(columns)
        self.column = columns.stop

    def add_rows(self, element: Element, about: dict[str, str]) -> None:
        rows = _span(self.row, about, "number-rows-repeated")
        self.row, column = rows.stop, 0
        for cell in element:
            stated = attributes(cell)
            columns = _span(column, stated, "number-columns-repeated")
            column = columns.stop
            runs = [run for each in cell.iterfind("p") for run in (*self._runs(each, False), (" ", False))]
            if "value" in stated or "formula" in stated or "".join(text for text, _ in runs).strip():
                for row in rows[: TABLE_LINES.most + 1]:
                    for each in columns:
                        self._put(row, each, stated, runs)
        if about.get("visibility") in _HIDDEN and rows.start in self.sheet.rows:
            self.sheet.hidden_rows.update(rows)

    def _runs(self, element: Element, raised: bool) -> Iterator[tuple[str, bool]]:
        yield " " if element.tag in ("s", "tab", "line-break") else element.text or "", raised
        for child in element:
            yield from self._runs(child, raised or attributes(child).get("style-name") in self.raised_styles)
            yield child.tail or "", raised

    def _put(self, row: int, column: int, stated: dict[str, str], runs: list[tuple[str, bool]]) -> None:
        text, kind = "".join(piece for piece, _ in runs).strip(), stated.get("value-type")
        if kind == "error" or ("formula" in stated and re.match(r"#[A-Z]|Err:", text)):
            self.sheet.put_error(row, column, text)
        elif "formula" in stated and not runs and not stated.keys() & {"value", "string-value", "date-value"}:
            self.sheet.put_formula_without_result(row, column, stated["formula"].partition("=")[2])
        elif "value" in stated and kind != "string":
            value = float(stated["value"])
            self.sheet.put_shown(row, column, _shown(value, text) if runs else shown_number(value))
        else:
            self.sheet.put_text(
                row, column, stated.get("date-value") or (runs if text else stated.get("string-value", ""))
            )
        if "number-rows-spanned" in stated or "number-columns-spanned" in stated:
            spans = _span(row, stated, "number-rows-spanned"), _span(column, stated, "number-columns-spanned")
            self.sheet.merged.append(spans)


def _span(start: int, about: dict[str, str], count: str) -> range:
    return range(start, start + max(1, int(about.get(count, 1))))


def _shown(value: float, text: str) -> Shown:
    """The stored value, with the sign, scale and words of the text that was shown for it."""
    parts = _AROUND_DIGITS.fullmatch(text[:200])
    if parts is None:
        return shown_number(value) if text.startswith("##") else shown_as_words(value, text)
    before, digits, after = parts.groups()
    if not digits.strip("0., "):  # a small value that is rounded to zero may have lost its sign
        return shown_between(value, "-" if value < 0 and not before + after else before, after)
    seen = [each for mark in ".," if (each := with_decimal_mark(digits, mark))]
    factors = (100.0,) if "%" in after else (1.0, 1e-3, 1e-6)
    factor = next((f for f in factors if any(0.5 <= abs(value) * f / each <= 1.5 for each in seen)), factors[0])
    return shown_between(value * factor, before, after)
