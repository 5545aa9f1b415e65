"""Time the import of a 300-page booklet, beside PDFium's own extraction of its text.

python scripts/benchmark_pdf.py

The booklet is that of a model barge, 200 x 30 m: hydrostatics for 10 trims, and sounding tables of 130 tanks.
"""

import tempfile
import time
from pathlib import Path

import pypdfium2
from reportlab.pdfgen.canvas import Canvas

from loadcalc.audit.imported import audit_import
from loadcalc.importing.booklet import Destination, Options, import_files

LENGTH, BREADTH, DENSITY = 200, 30, 1.025
ROWS_A_PAGE = 55


def hydrostatics(trim):
    rows = [["Draft", "Displacement", "LCB", "LCF", "KB", "KMT", "TPC", "MTC"], [*"mtmmmm", "t/cm", "t.m/cm"]]
    for step in range(4 * ROWS_A_PAGE):
        draft, tpc = 3 + step / 20, LENGTH * BREADTH * DENSITY / 100
        lcb, km = LENGTH / 2 - trim * LENGTH / 12 / draft, draft / 2 + BREADTH**2 / 12 / draft
        rows.append([draft, 100 * tpc * draft, lcb, LENGTH / 2, draft / 2, km, tpc, tpc * LENGTH / 12])
    return f"Hydrostatics. Trim = {trim} m", rows


def soundings(number):
    rows = [
        ["Sounding", "Trim -1 m", "Even keel", "Trim 1 m", "LCG", "TCG", "VCG", "Inertia"],
        ["m", "", "", "", *"mmm", "m4"],
    ]
    for step in range(2 * ROWS_A_PAGE):
        level, area = 0.1 + step / 10, 50 + number
        rows.append([level, *(area * (level + trim / 100) for trim in (1, 0, -1)), number + 20, 0, level / 2, 400])
    return f"Tank: T{number}", rows


def print_booklet(path):
    canvas = Canvas(str(path))
    for title, rows in [*(hydrostatics(step / 2 - 2) for step in range(10)), *map(soundings, range(1, 131))]:
        for start in range(2, len(rows), ROWS_A_PAGE):
            canvas.setFont("Helvetica", 8)
            canvas.drawString(40, 810, "Model barge: stability booklet")
            canvas.drawString(40, 785, title)
            for down, row in enumerate(rows[:2] + rows[start : start + ROWS_A_PAGE]):
                for across, cell in enumerate(row):
                    text = cell if isinstance(cell, str) else f"{cell:.3f}"
                    canvas.drawRightString(90 + 65 * across, 765 - 12 * down, text)
            canvas.drawString(290, 30, str(canvas.getPageNumber()))
            canvas.showPage()
    canvas.save()


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "booklet.pdf"
        print_booklet(path)
        start = time.process_time()
        with pypdfium2.PdfDocument(path) as document:
            texts = [page.get_textpage().get_text_range() for page in document]
        baseline = time.process_time() - start
        booklet = import_files([path], Options(), Destination())
        unread = sum(len(audit_import(each, repair=False).unread) for each in booklet.imported)
        ours = time.process_time() - start - baseline
    rows = sum(len(table.entries) for each in booklet.imported for table in each.tables)
    assert (rows, unread) == (len(texts) * ROWS_A_PAGE, 0), (rows, unread)
    print(f"{len(texts)} pages, {rows:,} rows, read and audited: {ours:.1f} s of processor time")
    print(f"  {ours / baseline:.0f} times PDFium's extraction of the bare text ({baseline:.2f} s)")


if __name__ == "__main__":
    main()
