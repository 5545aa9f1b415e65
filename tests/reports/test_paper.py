"""HTML, PDF and workbooks, read back. The barge floats at 8 m with KG 7 m, so GM = 4 + 400 / 96 - 7."""

import io
import os
import re
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest
import yaml
from msgspec.structs import replace
from pypdf import PdfReader

from loadcalc import InputError, calculate, load_condition
from loadcalc.cli.common.output import render
from loadcalc.reports.condition.report import condition_document
from loadcalc.reports.document import (
    Chart,
    Column,
    Document,
    Drawing,
    Fact,
    Facts,
    Heading,
    Row,
    Series,
    Table,
    TankPlan,
    Text,
    Worded,
)  # fmt: skip
from loadcalc.reports.writers.cells import number_and_format
from loadcalc.version import __version__
from tests import barge
from tests.reading import Markup, pdf_pages, sheets, squeezed, workbook_elements

NAME = "Πειραιάς, Новороссийск, São Tomé"
GM = barge.km(8) - 7
PAPER = ("html", "pdf", "xlsx")
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def written(document, chosen):
    return render(document, chosen, to_file=True)


def made(*blocks, **more):
    return Document(title="Trial", blocks=blocks, data={}, **more)


@pytest.fixture(autouse=True)
def fixed_date(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")


@pytest.fixture(scope="module")
def failing(tmp_path_factory):
    path = tmp_path_factory.mktemp("paper") / "deep.yaml"
    ship = barge.ship(imo=9074729)
    condition = {"ship": ship, "name": NAME, "weights": barge.loaded_to(8), "limits": {"max_draft": 7.5}}
    path.write_text(yaml.safe_dump(condition), encoding="utf-8")
    return condition_document(calculate(load_condition(path)))


def assert_every_page_is_identified(pages, document):
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        for words in ("FAIL", "Box barge, IMO 9074729", NAME, "2023-11-14 22:13 UTC", f"loadcalc {__version__}"):
            assert squeezed(words) in squeezed(page)
        assert document.ship.fingerprint in squeezed(page)
        assert f"Page{number}of{len(pages)}" in squeezed(page)
    assert all(word in squeezed(pages[-1]) for word in ("Chiefofficer", "Master", "Signature"))
    assert f"GM,corrected{GM:.3f}m" in squeezed(pages[0])
    assert "Displacement16,400.0t" in squeezed(pages[0])


def test_pdf_has_the_figures_and_identifies_every_a4_page(failing):
    content = written(failing, "pdf")
    assert_every_page_is_identified(pdf_pages(content), failing)
    reader = PdfReader(io.BytesIO(content))
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages} == {(595, 842)}
    assert reader.metadata.creation_date.timestamp() == 1700000000
    assert "GM tangent" in " ".join(pdf_pages(content))


@pytest.mark.skipif(BROWSER is None, reason="Chromium is not installed")
def test_html_opens_in_a_browser_and_identifies_every_printed_page(failing, tmp_path):
    wide = Table("Wide", [Column(f"c{n}", decimals=1) for n in range(30)], [Row([1000.5 + n for n in range(30)])])
    page, printed = tmp_path / "report.html", tmp_path / "printed.pdf"
    page.write_text(written(replace(failing, blocks=[*failing.blocks, wide]), "html"), encoding="utf-8")
    flags = [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync", "--no-pdf-header-footer",
        f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={printed}",
        *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
    ]  # fmt: skip
    subprocess.run([BROWSER, *flags, page.as_uri()], check=True, capture_output=True, timeout=120)
    pages = pdf_pages(printed.read_bytes())
    assert_every_page_is_identified(pages, failing)
    assert all(f"1,{n:03}.5" in squeezed(pages[-1]) for n in range(30))


def test_html_is_one_file(failing):
    page = Markup(written(failing, "html"))
    assert "svg" in page.tags
    assert not page.tags & {"script", "link", "img", "image", "iframe"}
    assert all(value.startswith("#") for name, value in page.attributes if name.endswith(("href", "src")))
    names = [value for name, value in page.attributes if name == "id"]
    assert len(names) == len(set(names))


def test_a_workbook_has_real_numbers_and_a_sheet_a_table(failing):
    content = written(failing, "xlsx")
    book = sheets(content)
    assert {"Report", "Draft", "Checks", "Righting levers", "Totals by group", "Pictures"} <= book.keys()
    facts = {row[0]: row[1] for row in book["Report"]}
    assert (facts["GM, corrected"], facts["Displacement"]) == pytest.approx((GM, 16400), abs=1e-9)
    levers = {row[0]: row[1] for row in book["Righting levers"]}
    assert levers[20] == pytest.approx(barge.wall_sided_kn(8, 20), abs=1e-9)
    assert next(row[1:5] for row in book["Checks"] if row[0].startswith("Deepest")) == [7.5, 8, -0.5, "FAIL"]
    for rows in book.values():
        head = " ".join(row[0] for row in rows[:4])
        assert head.startswith("FAIL")
        assert all(words in head for words in (NAME, "IMO 9074729", "2023-11-14", failing.ship.fingerprint))
    elements = workbook_elements(content)
    assert sum(name == "oddHeader" and "FAIL" in each.text for name, each in elements) == len(book)
    assert sum(name == "oddFooter" and "&P of &N" in each.text for name, each in elements) == len(book)


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        (Worded(-1200.0, "1,200 sag"), '#,##0;#,##0" sag"'),
        (Worded(-0.5, "-0.500"), "#,##0.000;-#,##0.000"),
        (Worded(16.613, "+16.613"), "+#,##0.000;-#,##0.000"),
        (Worded(0.0, "upright"), '#,##0.000" (upright)"'),
    ],
)
def test_a_worded_number_keeps_its_words_in_a_workbook(cell, shown):
    assert number_and_format(cell, 1) == (cell.value, shown)


def test_hours_and_minutes_are_a_duration_in_a_workbook():
    assert number_and_format(Worded(29.995, "30:00"), 2) == (1.25, "[h]:mm")
    assert number_and_format(Worded(1.5, "1 h 30 min"), 2) == (0.0625, "[h]:mm")


def test_the_same_date_gives_the_same_bytes_in_another_process(tmp_path, root):
    script = (
        "import sys; from pathlib import Path; from tests.reports.test_paper import PAPER, small\n"
        "for each in PAPER: Path(sys.argv[1], each).write_bytes(small(each))"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True, cwd=root)
    assert [small(each) == (tmp_path / each).read_bytes() for each in PAPER] == [True] * 3


def small(chosen):
    content = written(made(Text([NAME]), Chart("Line", "x", "y", [Series("a", [(0, 0), (1, 1)])])), chosen)
    return content.encode() if isinstance(content, str) else content


@pytest.mark.parametrize("epoch", ["yesterday", "1e99", "9" * 30])
def test_a_bad_date_is_refused(monkeypatch, epoch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    with pytest.raises(InputError, match="SOURCE_DATE_EPOCH"):
        written(made(), "html")


def test_a_long_table_loses_no_row_and_a_wide_one_turns_the_page():
    long = Table("Long", [Column("Name"), Column("Mass", "t", 0)], [Row([f"row{n}.", n]) for n in range(150)])
    wide = Table("Wide", [Column(f"c{n}", decimals=1) for n in range(40)], [Row([1000.5 + n for n in range(40)])])
    content = written(made(long, Heading("Second part"), wide, status="incomplete"), "pdf")
    pages = pdf_pages(content)
    assert re.findall(r"row(\d+)\.", " ".join(pages)) == [str(n) for n in range(150)]
    assert all("INCOMPLETE" in page for page in pages)
    assert all("Name Mass" in page for page in pages[:-1])
    assert all(f"1,{n:03}.5" in pages[-1] for n in range(40))
    last = PdfReader(io.BytesIO(content)).pages[-1].mediabox
    assert last.width > last.height


def test_a_folded_table_keeps_each_figure_once():
    table = Table(None, [Column("x", decimals=0), Column("y", decimals=0)], [Row([n, 100 + n]) for n in range(14)])
    cells = re.findall(r'<td class="figure">(\d+)<', written(made(table), "html"))
    assert sorted(zip(map(int, cells[::2]), map(int, cells[1::2]), strict=True)) == [(n, 100 + n) for n in range(14)]


@pytest.mark.parametrize("chosen", ["table", "plain", "markdown", *PAPER])
def test_empty_and_overlong_blocks_are_written(chosen):
    long = "word " * 2500 + "END"
    blocks = [
        Table("No rows", [Column("a"), Column("b", decimals=1)], []),
        Table("No rows", [Column("a"), Column("b", decimals=1)], [Row([long, None], "fail")]),
        Facts("None", []),
        Facts(None, [Fact(long, "x" * 300, "t", working=long), Fact("Words", long)]),
        Text([], "Nothing", "fail"),
        Text([long], "Long", "warning"),
        Chart("Flat", "x", "y", [Series("none", []), Series("one", [(1.0, 1.0)], "point")]),
        Drawing("Blank", []),
        TankPlan("Bare", []),
    ]
    content = written(made(*blocks, subject=long, status="fail", verdict=long), chosen)
    if chosen == "pdf":
        content = " ".join(pdf_pages(content))
    assert str(sheets(content) if chosen == "xlsx" else content).count("END") >= 7


def test_a_letter_that_the_font_lacks_is_named_in_pdf():
    assert "[U+6D77]" in pdf_pages(written(made(Text(["海"])), "pdf"))[0]


@pytest.mark.parametrize("chosen", ["table", "plain", "markdown"])
def test_text_has_signature_lines_only_on_a_sheet_that_is_always_signed(chosen):
    assert "Master" not in written(made(), chosen)
    assert re.search(r"Master.*_", written(made(always_signed=True), chosen))


@pytest.mark.parametrize("chosen", ["pdf", "xlsx"])
def test_a_terminal_gets_no_binary(cli, root, monkeypatch, chosen):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    ran = cli("calc", root / "conditions" / "spar-scorpio" / "loaded.yaml", "--format", chosen)
    assert (ran.code, ran.out, f"-o report.{chosen}" in ran.err) == (2, "", True)


@pytest.mark.parametrize("chosen", PAPER)
def test_a_part_carries_its_own_status_and_that_of_the_whole(chosen):
    parts = [Heading("Deep", "fail", "Too deep."), Heading("Light", "pass", "All is well.")]
    content = written(made(*parts, status="fail", signatures=()), chosen)
    if chosen == "pdf":
        pages = pdf_pages(content)
    elif chosen == "html":
        pages = re.findall("<header>(.*?)</header>", content, re.DOTALL)
    else:
        pages = [str(rows) for rows in sheets(content).values()]
    found = [("FAIL" in page, "PASS" in page, "WHOLE REPORT: FAIL" in page) for page in pages]
    assert found == [(True, False, False), (True, False, False), (True, True, True)]


@pytest.mark.parametrize(("columns", "pages_across"), [(10, "1"), (30, "2")])
def test_a_very_wide_sheet_prints_on_more_pages_not_in_tiny_type(columns, pages_across):
    wide = Table("Wide", [Column(f"c{n}", decimals=1) for n in range(columns)], [Row([1000.5] * columns)])
    sheet = ZipFile(io.BytesIO(written(made(wide), "xlsx"))).read("xl/worksheets/sheet2.xml").decode()
    assert (re.findall(r'fitToWidth="(\d+)"', sheet) or ["1"]) == [pages_across]
