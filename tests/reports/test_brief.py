"""`calc --brief`, and what heads and dates a report."""

import json
import zipfile

import pytest
from pypdf import PdfReader
from rich.cells import cell_len

from tests import barge

DETAILS = {"port": "<b>Santos", "voyage": "007", "date": "2026-03-01", "prepared_by": "Chief officer"}
ORE = {"ship": barge.ship(), "weights": [{"mass": 4100, "lcg": 50, "vcg": 6}]}


def test_the_figures_and_the_nearest_check(cli, write):
    run = cli("calc", write(ORE | {"limits": {"max_draft": 4.1}}), "--brief")
    words = " ".join(run.out.split())
    assert run.code == 0 and words.startswith("PASS") and "Not assessed:" in words
    assert (
        f"4.000 m aft, 4.000 m midship, 4.000 m forward extreme Trim even keel List upright GM {barge.km(4) - 6:.3f} m"
        in words
    )
    assert "Nearest: 4.000 m (max 4.100 m)" in words


@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_long_names_and_many_failures_still_fit(cli, write, tmp_path, monkeypatch, units):
    monkeypatch.setenv("COLUMNS", "200")
    long = "長い名前 and more " * 20
    keys = {"name": long, **dict.fromkeys(DETAILS, long), "limits": {"max_draft": 3, "min_gm": 9}, "speed": 5}
    path = write({"ship": barge.ship(name=long), "weights": [{"mass": 16400, "lcg": 50, "vcg": 9.5}], **keys})
    run = cli("calc", path, "--brief", "--units", units)
    lines = run.out.splitlines()
    assert run.code == 1 and len(lines) <= 24 and max(map(cell_len, lines)) <= 80
    assert "Not shown:" in run.out and "failed check" in run.out
    cli("calc", path, "--brief", "--units", units, "-o", tmp_path / "brief.pdf")
    assert len(PdfReader(tmp_path / "brief.pdf").pages) == 1


def test_details_head_every_format_and_only_the_terminal_gets_the_time(cli, write, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    path, time = write(ORE | DETAILS), "1970-01-02 00:00 UTC, loadcalc "
    texts = {name: cli("calc", path, "--format", name).out for name in ("table", "plain", "markdown", "json", "csv")}
    assert [name for name, text in texts.items() if time in text] == ["table"]
    assert json.loads(texts["json"])["details"] == DETAILS
    assert (
        "Port: <b>Santos. Voyage: 007. Date: 2026-03-01. Prepared by: Chief officer" in texts["plain"].splitlines()[:5]
    )
    for ending in ("html", "pdf", "xlsx"):
        cli("calc", path, "--brief", "-o", tmp_path / f"a.{ending}")
    assert "Port: &lt;b&gt;Santos" in (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "Port: <b>Santos" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    with zipfile.ZipFile(tmp_path / "a.xlsx") as book:
        assert any(b"Voyage: 007" in book.read(name) for name in book.namelist())
    assert "Santos" in texts["markdown"]
