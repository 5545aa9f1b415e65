"""The report as a workbook: its text and figures on a first sheet, then a sheet a table, then the pictures."""

import io
import re
from collections.abc import Sequence
from datetime import datetime
from itertools import accumulate
from math import ceil
from textwrap import wrap
from typing import Any

from xlsxwriter import Workbook

from loadcalc.reports.document import (
    Block,
    Chart,
    Document,
    Facts,
    Heading,
    Picture,
    Table,
    Text,
    Tone,
    cell_text,
)  # fmt: skip
from loadcalc.reports.writers.cells import CellWriter, shown_length
from loadcalc.reports.writers.escaping import printable
from loadcalc.reports.writers.imprint import DISCLAIMER, dated_provenance, page_statuses, report_time, running_head
from loadcalc.reports.writers.layout import is_subheading
from loadcalc.version import __version__

_A4 = 9
_LINE_HEIGHT, _TALLEST_ROW = 15, 409  # points
_NAME_LENGTH = 31
_PAGE_WIDTH, _WIDEST_COLUMN = 108, 48  # characters
_WIDEST_PRINT = 210  # characters across a sideways page; more would shrink the type below about 7 points
_MANY_COLUMNS = 12
_REPORT_WIDTHS = (36, 22, 12, 38)
_PICTURE_ROWS_A_PAGE = 54
_TITLE = {"bold": True, "font_color": "#14406b"}
_HEADING = {"bold": True, "bottom": 1, "text_wrap": True}
_TONES: dict[Tone | None, dict[str, Any]] = {
    "fail": {"bold": True, "font_color": "#6e110b", "bg_color": "#f4cfca"},
    "warning": {"bg_color": "#fff0bd"},
    "strong": {"bold": True},
}
_BANNERS = {
    "pass": {"font_color": "#1b6b35"},
    "incomplete": {"font_color": "#ffd54a", "bg_color": "#3d2c00"},
    "fail": {"font_color": "#ffffff", "bg_color": "#8c1710"},
    "error": {"font_color": "#ffffff", "bg_color": "#8c1710"},
}


def write_xlsx(document: Document) -> bytes:
    output, time = io.BytesIO(), report_time()
    with Workbook(output, {"in_memory": True}) as workbook:
        title, comments = printable(document.full_title)[:250], f"loadcalc {__version__}"
        workbook.set_properties({"title": title, "created": time.replace(tzinfo=None), "comments": comments})
        _Book(workbook, document, time).write()
    return output.getvalue()


class _Sheet:
    """A worksheet that is filled from the top."""

    def __init__(self, worksheet: Any, cells: CellWriter, widths: Sequence[float]) -> None:
        self.worksheet, self.cells, self.row = worksheet, cells, 0
        spare = _PAGE_WIDTH - sum(widths)
        self.widths = [*widths, spare] if spare > 2 or len(widths) < 2 else list(widths)
        for column, width in enumerate(self.widths):
            worksheet.set_column(column, column, width)
        self._span = range(len(self.widths))
        if sum(widths) > _WIDEST_PRINT:  # lines of text stay on the first page across, clear of the repeated column
            self._span = range(1, 1 + sum(edge <= _PAGE_WIDTH for edge in accumulate(widths[1:])))

    def line(self, text: str, **style: Any) -> None:
        """Text across the page. A merged cell does not grow by itself."""
        style["text_wrap"] = True
        first, last = self._span[0], self._span[-1]
        self.worksheet.merge_range(self.row, first, self.row, last, "", self.cells.format(**style))
        self.cells.write(self.worksheet, self.row, first, text, **style)
        size = style.get("font_size", 11) / 11
        room = sum(self.widths[first : last + 1])
        self._next_row(size * ceil(len(text) * size * (1.15 if style.get("bold") else 1) / room))

    def _lines(self, texts: Sequence[str]) -> int:
        return max(len(wrap(text, max(1, int(width) - 2))) for text, width in zip(texts, self.widths, strict=False))

    def _next_row(self, lines: float) -> None:
        if lines > 1:
            self.worksheet.set_row(self.row, min(_TALLEST_ROW, _LINE_HEIGHT * lines))
        self.row += 1

    def text(self, block: Text) -> None:
        for line in block.lines:
            self.line(line, **_TONES.get(block.tone, {}))

    def facts(self, block: Facts) -> None:
        for fact in block.facts:
            self.cells.write(self.worksheet, self.row, 0, fact.label, text_wrap=True)
            self.cells.write(self.worksheet, self.row, 1, fact.value, fact.decimals, align="right", text_wrap=True)
            self.cells.write(
                self.worksheet, self.row, 2, "" if fact.value is None else fact.unit, align="left", indent=1
            )
            self.cells.write(self.worksheet, self.row, 3, fact.working, font_color="#444444", text_wrap=True)
            texts = (fact.label, cell_text(fact.value, fact.decimals), fact.unit, fact.working)
            self._next_row(self._lines(texts))

    def table(self, table: Table) -> None:
        styles: list[dict[str, Any]] = [
            {"align": "left", "text_wrap": True, "indent": int(index > 0)}
            if column.decimals is None
            else {"align": "right"}
            for index, column in enumerate(table.columns)
        ]
        headings = [f"{column.title}, {column.unit}" if column.unit else column.title for column in table.columns]
        for index, heading in enumerate(headings):
            self.cells.write(self.worksheet, self.row, index, heading, **(styles[index] | _HEADING))
        self._next_row(self._lines(headings))
        for row in table.rows:
            tone = _TONES.get(row.tone, {}) | ({"bg_color": "#e9eef4"} if is_subheading(row) else {})
            for index, (cell, column) in enumerate(zip(row.cells, table.columns, strict=True)):
                self.cells.write(self.worksheet, self.row, index, cell, column.decimals, **styles[index], **tone)
            self._next_row(self._lines([cell if isinstance(cell, str) else "" for cell in row.cells]))
        self.row += bool(table.notes)
        for note in table.notes:
            self.line(note, font_color="#444444")

    def signatures(self, signers: Sequence[str]) -> None:
        for signer in signers:
            self.row += 1
            self.worksheet.set_row(self.row, 2 * _LINE_HEIGHT)
            for column, word in enumerate((f"{signer}: name", "Signature", "", "Date")):
                self.cells.write(self.worksheet, self.row, column, word, bottom=1)
        self.row += 1


class _Book:
    def __init__(self, workbook: Any, document: Document, time: datetime) -> None:
        self._workbook, self._document, self._time = workbook, document, time
        self._cells = CellWriter(workbook)
        self._names = {"history"}  # Excel keeps this one for itself

    def write(self) -> None:
        parts: list[tuple[Heading, list[Block]]] = [(Heading(""), [])]
        for block in self._document.blocks:
            if isinstance(block, Heading):
                parts.append((block, []))
            else:
                parts[-1][1].append(block)
        for number, (part, blocks) in enumerate(parts):
            prefix = f"{number} " if number else ""
            report = self._sheet(f"{prefix}Report", part, _REPORT_WIDTHS)
            for block in blocks:
                self._block(report, block, prefix, part)
            if not number:
                report.signatures(self._document.signatures)
            if pictures := [block for block in blocks if isinstance(block, Picture)]:
                self._pictures(self._sheet(f"{prefix}Pictures", part, [_PAGE_WIDTH / 2] * 2), pictures)

    def _block(self, report: _Sheet, block: Block, prefix: str, part: Heading) -> None:
        if isinstance(block, Table):
            self._table(block, prefix + (block.title or block.columns[0].title), part)
            if not block.title and len(block.columns) <= len(_REPORT_WIDTHS):  # part of the summary, as drafts are
                report.table(block)
                report.row += 1
        elif isinstance(block, Text | Facts):
            if block.title:
                report.line(block.title, **_TITLE)
            report.text(block) if isinstance(block, Text) else report.facts(block)
            report.row += 1

    def _table(self, table: Table, name: str, part: Heading) -> None:
        widths, widest = [], _WIDEST_COLUMN if len(table.columns) < _MANY_COLUMNS else _WIDEST_COLUMN // 2
        for index, column in enumerate(table.columns):
            lengths = [shown_length(row.cells[index], column.decimals) for row in table.rows]
            heading = max(map(len, [column.unit, *column.title.split()]))
            widths.append(min(widest, max([5, heading, *lengths]) + 3))
        sheet = self._sheet(name, part, widths)
        if table.title:
            sheet.line(table.title, **_TITLE)
        sheet.worksheet.freeze_panes(sheet.row + 1, 0)
        sheet.worksheet.repeat_rows(sheet.row)
        sheet.table(table)

    def _pictures(self, sheet: _Sheet, pictures: Sequence[Picture]) -> None:
        from loadcalc.reports.writers.figures.export import png_image

        breaks = [0]
        for picture in pictures:
            image, height = png_image(picture)
            rows = ceil(height / _LINE_HEIGHT)
            if sheet.row + rows + 3 > breaks[-1] + _PICTURE_ROWS_A_PAGE:
                breaks.append(sheet.row)
            sheet.line(picture.title, **_TITLE)
            options = {"image_data": image, "description": printable(picture.title)}
            sheet.worksheet.insert_image(sheet.row, 0, "picture.png", options)
            sheet.row += rows
            if not isinstance(picture, Chart) and picture.caption:
                sheet.line(picture.caption, font_color="#444444")
            sheet.row += 1
        sheet.worksheet.set_h_pagebreaks(breaks[1:])

    def _sheet(self, name: str, part: Heading, widths: Sequence[float]) -> _Sheet:
        """Add a sheet with its own heading, because a sheet is often copied or printed alone."""
        document = self._document
        sheet = _Sheet(self._workbook.add_worksheet(self._unused_name(name)), self._cells, widths)
        status, overall = page_statuses(document, part)
        if status:
            verdict = part.verdict if part.status else document.verdict
            sheet.line(f"{status.upper()}  {verdict}", bold=True, **_BANNERS[status])
        if overall and document.status:
            sheet.line(overall, bold=True, **_BANNERS[document.status])
        sheet.line(" / ".join(filter(None, (document.full_title, part.text))), bold=True, font_size=13)
        for line in document.head_lines:
            sheet.line(line)
        sheet.line(dated_provenance(document, self._time), font_color="#444444")
        sheet.row += 1
        self._set_page(sheet.worksheet, part, sum(widths))
        return sheet

    def _set_page(self, worksheet: Any, part: Heading, width: float) -> None:
        document = self._document
        ship, title = (_margin_text(text, 95) for text in running_head(document, 70))
        status, overall = page_statuses(document, part)
        stamp = (status or "").upper() + (f"\n&8{overall}" if overall else "")
        worksheet.set_header(f"&L&8 {ship}\n {title}&R&B&16 {stamp}", {"scale_with_doc": False})
        imprint = _margin_text(dated_provenance(document, self._time), 150)
        worksheet.set_footer(f"&L&7 {imprint}\n {DISCLAIMER}&R&8Page &P of &N")
        worksheet.set_paper(_A4)
        worksheet.set_margins(left=0.6, right=0.6, top=0.85, bottom=0.8)
        worksheet.fit_to_pages(ceil(width / _WIDEST_PRINT), 0)
        if width > _WIDEST_PRINT:
            worksheet.repeat_columns(0)
        worksheet.hide_gridlines(2)
        if width > 1.25 * _PAGE_WIDTH:
            worksheet.set_landscape()

    def _unused_name(self, title: str) -> str:
        stem = " ".join(re.sub(r"[\[\]:*?/\\'\U00010000-\U0010ffff]", " ", printable(title)).split()) or "Table"
        name, number = stem[:_NAME_LENGTH].strip(), 1
        while name.lower() in self._names:
            number += 1
            name = f"{stem[: _NAME_LENGTH - len(str(number)) - 3]} ({number})"
        self._names.add(name.lower())
        return name


def _margin_text(text: str, most: int) -> str:
    """In a page's head & starts a code, and all of it must be within 255 characters."""
    text = text.replace("&[", "& [")
    while len(text) + text.count("&") > most:
        text = text[:-1]
    return text.replace("&", "&&")
