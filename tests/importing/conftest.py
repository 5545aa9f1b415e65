"""The figures are those of a model coaster, 100 x 18 x 10 m, whose tables were integrated from a formula."""

import csv
from pathlib import Path

import pytest
from xlsxwriter import Workbook

from loadcalc.importing.booklet import Destination, Options, import_files
from loadcalc.importing.recognition.candidate import ShipFacts


@pytest.fixture
def cases():
    return Path(__file__).parent / "cases"


@pytest.fixture
def coaster(cases):
    """Her hydrostatics at one trim, headings first."""
    headings, *rows = csv.reader((cases / "coaster.csv").read_text(encoding="utf-8").splitlines())
    return lambda trim=0: [headings[1:], *([float(cell) for cell in row[1:]] for row in rows if float(row[0]) == trim)]


@pytest.fixture
def levers():
    return [
        ["Draft", 10, 20, 30, 40],
        [3.0, 2.220, 4.463, 5.886, 6.757],
        [4.0, 1.817, 3.723, 5.457, 6.446],
        [5.0, 1.610, 3.286, 5.026, 5.952],
        [6.0, 1.501, 3.052, 4.471, 5.368],
    ]


@pytest.fixture
def workbook(tmp_path):
    def made(sheets, name="book.xlsx"):
        with Workbook(tmp_path / name) as book:
            for title, rows in sheets.items():
                sheet = book.add_worksheet(title)
                for at, row in enumerate(rows):
                    sheet.write_row(at, 0, row)
        return tmp_path / name

    return made


@pytest.fixture
def found(write):
    """Imports files, text or rows of cells, with no kind given."""

    def imported(*sources, facts=None, **options):
        paths = []
        for at, source in enumerate(sources):
            text = "".join(";".join(map(str, row)) + "\n" for row in source) if isinstance(source, list) else source
            paths.append(write(text, f"page{'abcdef'[at]}.txt") if isinstance(text, str) else text)
        return import_files(paths, Options(**options), Destination(facts or ShipFacts()))

    return imported


@pytest.fixture
def row(found):
    """The figures of the one row that has these values, in the first table that is found."""

    def of(booklet, **wanted):
        table = booklet.imported[0].table
        (entry,) = (each for each in table.entries if all(each.number(key) == wanted[key] for key in wanted))
        return {key: entry.number(key) for key in table.keys}

    return of
