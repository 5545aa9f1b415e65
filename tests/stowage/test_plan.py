"""The stowage plan."""

import pypdfium2

from tests.stowage.cases import COILS, layered


def test_the_totals_come_before_the_list(cli, write):
    report = cli("calc", write(layered(weights=[COILS])), "--format", "plain").out
    table = report[report.index("Cargo by hold and port") : report.index("Other weights")]
    rows = {line.split()[0]: line.split()[1:4] for line in reversed(table.splitlines()) if line}
    assert rows["CH3"] == ["6,000.0", "4,200.0", "10,200.0"]
    assert rows["Total"] == ["35,000.0", "6,200.0", "41,200.0"]
    assert "G = Ghent, B = Bilbao" in report


def test_the_plan_is_one_page(cli, root, tmp_path):
    def pages(*options):
        cli("calc", root / "conditions/bulker-50000/steel-and-ore.yaml", *options, "-o", tmp_path / "plan.pdf")
        document = pypdfium2.PdfDocument((tmp_path / "plan.pdf").read_bytes())
        return [page.get_textpage().get_text_range() for page in document]

    (alone,) = pages("--stowage-plan")
    (within,) = [text for text in pages() if "Stowage plan" in text]
    for text in (alone, within):
        assert all(words in text for words in ("Pellets", "Slabs", "Bilbao", "Cargo by hold and port", "44,540.0"))
