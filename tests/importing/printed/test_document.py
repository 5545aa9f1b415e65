"""Whole files through `ship import`."""

import csv
import shutil
from pathlib import Path

import pypdfium2
import pytest
from pypdf import PdfWriter

from loadcalc.files.values.numbers import directed
from loadcalc.importing.printed import scans
from loadcalc.model.errors import InputError

CASE = Path(__file__).parent / "cases/booklet"  # `true` has the figures that were printed in the sample
needs_ocr = pytest.mark.skipif(not scans.is_installed(), reason="needs the extra ocr")


def cells(path):
    def value(key, text):
        try:
            return float(text)
        except ValueError:
            # Her axes have trim by the stern and starboard positive.
            lettered = text and key in ("trim", "tcg")
            return (-1 if key == "trim" else 1) * directed(text, "FA" if key == "trim" else "SP") if lettered else text

    rows = csv.DictReader(line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    read = [{key.split(" (")[0]: value(key, text) for key, text in row.items()} for row in rows]
    return sorted(read, key=lambda row: row.get("id", ""))


@pytest.fixture
def ship(tmp_path):
    return shutil.copytree(CASE / "start", tmp_path / "ship")


@pytest.fixture
def scan(sample, tmp_path):
    """The last 12 even-keel rows as a picture, askew."""

    def saved(name, turn=0):
        with pypdfium2.PdfDocument(sample) as document:
            picture = document[7].render(scale=2.5, crop=(0, 520, 0, 0)).to_pil()
        picture.rotate(turn + 0.6, resample=3, expand=True, fillcolor="white").save(tmp_path / name)
        return tmp_path / name

    return saved


def test_a_booklet_comes_in_whole(cli, sample, ship):
    result = cli("ship", "import", sample, "--ship", ship)
    assert result.code == 0
    assert "[pages 5-10] as the hydrostatics" in " ".join(result.out.split())
    for true in (CASE / "true").rglob("*.csv"):
        assert cells(ship / true.relative_to(CASE / "true")) == cells(true), true.name
    ours, right = (cli("calc", CASE / "condition.yaml", "--ship", each) for each in (ship, CASE / "true"))
    assert "138,881.5" in ours.out
    assert ours.out.count("3.681") == right.out.count("3.681") > 0


def test_pages_are_counted_from_the_first(found, sample):
    (imported,) = found(sample, pages="7-8").imported
    assert [each.number("draft") for each in imported.table.entries] == [2 + step / 4 for step in range(61)]


@pytest.mark.parametrize(
    ("pages", "cause"),
    [("1-4", "nothing is imported"), ("8-7", "as in --pages"), ("0", "as in --pages"), ("20-30", "has 22 pages")],
)
def test_pages_that_give_nothing(cli, sample, ship, pages, cause):
    result = cli("ship", "import", sample, "--ship", ship, "--pages", pages)
    assert (result.code, [each.name for each in ship.iterdir()]) == (2, ["ship.yaml"])
    assert cause in " ".join(result.err.split())


def test_pages_of_what_is_no_pdf(found, coaster):
    with pytest.raises(InputError, match="one PDF"):
        found(coaster(), pages="2")


def test_a_damaged_or_locked_pdf(found, sample, tmp_path):
    (tmp_path / "cut.pdf").write_bytes(sample.read_bytes()[:300])
    with pytest.raises(InputError, match="is damaged"):
        found(tmp_path / "cut.pdf")
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.encrypt("secret")
    writer.write(tmp_path / "locked.pdf")
    with pytest.raises(InputError, match="needs a password"):
        found(tmp_path / "locked.pdf")


@pytest.mark.parametrize("name", ["scan.pdf", "scan.png", "scan.tif"])
def test_without_the_extra_a_scan_says_how_to_get_it(found, scan, monkeypatch, name):
    monkeypatch.setattr(scans, "is_installed", lambda: False)
    with pytest.raises(InputError, match=r"pip install .loadcalc\[ocr\]"):
        found(scan(name))


def test_a_scanned_page_among_others_is_not_passed_over(found, sample, scan, tmp_path, monkeypatch):
    monkeypatch.setattr(scans, "is_installed", lambda: False)
    writer = PdfWriter()
    writer.append(sample, pages=(6, 7))
    writer.append(scan("scan.pdf"))
    writer.write(tmp_path / "mixed.pdf")
    (left,) = found(tmp_path / "mixed.pdf").left
    assert left.is_wanted and left.reason.startswith("page 2: a picture")


@needs_ocr
@pytest.mark.parametrize(("name", "turn"), [("scan.pdf", 0), ("scan.jpg", 270)])
def test_a_scan(found, scan, name, turn):
    (imported,) = found(scan(name, turn)).imported
    true = [row for row in cells(CASE / "true/hydrostatics.csv") if row.pop("trim") == 0][-12:]
    assert [{key: each.number(key) for key in true[0]} for each in imported.table.entries] == true
    assert imported.account.is_scanned


@needs_ocr
def test_a_picture_of_a_real_page(found, shared_data):
    (imported,) = found(shared_data / "public/booklet-pages/hydrostatisk-tabell-havbryn.PNG").imported
    rows = [[e.number(key) for key in imported.table.keys] for e in imported.table.entries]
    assert len(rows) == 15 and not imported.account.unread
    assert rows[7] == [4.35, 2536.9, 30.856, 2.468, 7.634, 8.0, 31.0, 28.88]


def test_a_real_page_for_one_draft(found, row, shared_data):
    booklet = found(shared_data / "public/booklet-pages/Hydrostatics.pdf")
    read = row(booklet, draft=14.307)
    assert [read[key] for key in ("displacement", "lcb", "km", "tpc")] == [75030, -143.672, 15.594, 70.857]
    assert "-62908.907" in booklet.imported[0].account.unread[0].message
