"""A name stays a name, in every format and from every command."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import pytest
import yaml
from markdown_it import MarkdownIt
from msgspec.structs import replace
from pypdf import PdfReader

from loadcalc import load_ship
from loadcalc.cli.common.output import FORMATS, render
from loadcalc.reports import document as model
from tests import barge
from tests.hull.shapes import ascii_stl, box
from tests.reading import Markup, pdf_pages, sheets, squeezed, workbook_elements

NAMES = [
    "<script>x</script>", "[red]x[/]", "=1+1", "@SUM(1)", "a|b", "::error::x", "##[error]x", "$x^$", "{{7*7}}",
    "<r><t>x</t></r>", '<a href="x">', "&amp; &P", "[x](y) *z*", "```", "_x0041_", "12. x", "]]>", "Ωμέγα Ж é",
]  # fmt: skip
CONTROLS = "\x1b[31m\x07\x9b\u202e\r\n::error::x"
NAME = f"=1+1<script>[red]a|b::error::##[x]{CONTROLS}"
ACTIVE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]|^\\s*::|##\\[", re.MULTILINE)
OUR_MARKDOWN = {"h1", "h2", "h3", "p", "ul", "li", "strong", "pre", "code", "table", "thead", "tbody", "tr", "th", "td"}


def shown_text(content, chosen):
    """What a reader sees, after making sure that nothing in it would act."""
    if chosen == "pdf":
        assert not any("/Annots" in page for page in PdfReader(io.BytesIO(content)).pages)
        return " ".join(pdf_pages(content))
    if chosen == "xlsx":
        assert not {name for name, _ in workbook_elements(content)} & {"f", "hyperlink", "r"}
        return " ".join(str(cell) for rows in sheets(content).values() for row in rows for cell in row)
    if chosen == "html":
        page = Markup(content)
        assert not page.tags & {"script", "a", "r"}
        assert not re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]", content)
        return page.text
    assert not ACTIVE.search(content)
    if chosen == "markdown":
        page = Markup(MarkdownIt().enable("table").render(content))
        assert page.tags <= OUR_MARKDOWN
        return page.text
    if chosen == "csv":
        rows = list(csv.reader(io.StringIO(content)))
        assert len({len(row) for row in rows}) <= 1
        assert not [cell for row in rows for cell in row if re.match(r"\s*([=@+]|-\D)", cell)]
        return " ".join(cell for row in rows for cell in row)
    return json.dumps(json.loads(content), ensure_ascii=False) if chosen == "json" else content


def everywhere(name):
    return [
        model.Text([name], name),
        model.Text([name]),
        model.Facts(name, [model.Fact(name, name, working=name)]),
        model.Table(name, [model.Column(name), model.Column("t", decimals=1)], [model.Row([name, 1.0])], [name]),
    ]


@pytest.mark.parametrize("chosen", [each for each in FORMATS if each not in ("json", "csv")])
def test_each_name_reads_the_same_in_each_kind_of_block(chosen):
    names = [*NAMES, CONTROLS]
    blocks = [
        *(block for name in names for block in everywhere(name)),
        model.Heading(NAME),
        model.Chart(NAME, "$x^$", NAME, [model.Series(name, [(0, 0), (1, 1)]) for name in names], [(0.5, NAME)]),
        model.Drawing(NAME, [model.Shape([(0, 0), (9, 1)])], NAME, [model.Label(0, 9, names)], (NAME, "$x^$")),
        model.TankPlan(NAME, [model.Gauge(name, "cargo", 50, 0, 0) for name in names], NAME),
    ]
    document = model.Document(title="Trial", subject=NAME, status="fail", verdict=NAME, blocks=blocks, data={})
    text = squeezed(shown_text(render(document, chosen, to_file=True), chosen))
    assert [name for name in NAMES if text.count(squeezed(name)) < 11] == []
    assert text.count(r"\x1b[31m\x07\x9b\u202e") >= 11


def test_json_gives_each_name_back_and_csv_marks_formulas():
    names = [*NAMES, CONTROLS]
    document = model.Document(title="Trial", data={"names": names})
    as_json, as_csv = (render(document, chosen, to_file=True) for chosen in ("json", "csv"))
    assert (json.loads(as_json)["names"], ACTIVE.search(as_json)) == (names, None)
    assert "'=1+1 " in shown_text(as_csv, "csv")


@pytest.fixture
def commands(write, root, tmp_path, monkeypatch):
    """Files in which everything that can have a name has NAME."""
    monkeypatch.chdir(tmp_path)
    tank = "[red]<script>=1|"
    ship = barge.ship(name=NAME)
    ship["tanks"]["rows"][0] |= {"id": tank, "name": NAME}
    write(ship, "barge/ship.yaml")
    weights = [barge.loaded_to(8)[0] | {"name": NAME}]
    condition = {"ship": "barge", "name": NAME, "tanks": {tank: "full"}, "weights": weights}
    write(condition | {"expected": {"displacement": 16810}}, "named.yaml")
    write(condition | {"limits": {"max_draft": 1}}, "failing.yaml")
    write(condition | {"tanks": {NAME: "full"}}, "mistaken.yaml")
    step = {"name": NAME, "operations": [{"deballast": [tank]}]}
    plan = {"kind": "plan", "name": NAME, "condition": "named.yaml", "ballast_rate": "400 m3/h", "steps": [step]}
    write(plan, "plan.yaml")
    pumps = yaml.safe_load((root / "conditions/tanker-120000/pumps.yaml").read_text(encoding="utf-8"))
    write(pumps | {"name": NAME}, "pumps.yaml")
    survey = yaml.safe_load((root / "conditions/sua/loading.yaml").read_text(encoding="utf-8"))
    survey["initial"]["deductibles"][NAME] = 1
    write(survey | {"name": NAME, "remarks": NAME}, "survey.yaml")
    plates = [([0, 0], [5, 0]), ([5, 0], [5, 4]), ([5, 4], [0, 4])]
    plates = [{"name": NAME, "from": start, "to": end, "thickness": 12} for start, end in plates]
    write({"kind": "section", "name": NAME, "symmetric": True, "plates": plates}, "section.yaml")


REPORTS = [
    "calc named.yaml", "booklet named.yaml", "survey survey.yaml", "section section.yaml", "sequence plan.yaml",
    "trim named.yaml", "ballast named.yaml --trim 0", "limits barge --step 6", "ship show barge", "ship check barge",
    "ship verify barge named.yaml", "pumps pumps.yaml",
]  # fmt: skip


@pytest.mark.parametrize("command", REPORTS)
def test_every_report_in_every_format(cli, commands, command, tmp_path, monkeypatch):
    # The command runs once. Pictures are slow to draw, so only those of `calc` are.
    documents = []
    monkeypatch.setattr(
        "loadcalc.cli.common.output.render", lambda document, *_, **__: documents.append(document) or ""
    )
    ran = cli(*command.split(), "-o", tmp_path / "report.pdf")
    assert (ran.code in (0, 1), ACTIVE.search(ran.err)) == (True, None), ran.err
    (document,) = documents
    if not command.startswith("calc"):
        document = replace(document, blocks=[each for each in document.blocks if not isinstance(each, model.Picture)])
    for chosen in FORMATS:
        text = squeezed(shown_text(render(document, chosen, to_file=True), chosen))
        assert "=1+1<script>[red]a|b::error::" in text or chosen == "csv", chosen


@pytest.mark.parametrize("chosen", ["table", "json", "csv", "markdown", "junit", "github"])
def test_check(cli, commands, chosen):
    ran = cli("check", "failing.yaml", "mistaken.yaml", "survey.yaml", "plan.yaml", "--format", chosen)
    assert (ran.code, ACTIVE.search(ran.err)) == (2, None)
    if chosen == "github":
        *annotations, _ = ran.out.splitlines()
        assert all(
            re.fullmatch(r"::(error|warning) file=\w+\.yaml,line=\d+,title=[^:,]+::.+", line) for line in annotations
        )
        assert "<script>" in ran.out
        assert not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]", ran.out)
    else:
        text = shown_text(ran.out, chosen)
        if chosen == "junit":
            text = "".join(ElementTree.fromstring(text).itertext())
        assert "<script>[red]a|b" in text


def test_a_new_condition_reads_back_with_no_key_added(cli, commands):
    template = cli("new", "barge").out
    assert list(yaml.safe_load(template)["tanks"]) == ["[red]<script>=1|", "FWD", "OIL"]
    assert all(line.isprintable() for line in template.split("\n"))


@pytest.mark.parametrize("command", ["calc mistaken.yaml", "ship seal barge --force"])
def test_what_is_not_a_report(cli, commands, command):
    ran = cli(*command.split())
    assert ran.out or ran.err
    assert not ACTIVE.search(f"{ran.out}\n{ran.err}")


def test_ship_new_keeps_the_name_of_its_folder(cli, tmp_path):
    name = "=a #b [red] {x} \u202e"
    assert not ACTIVE.search(cli("ship", "new", tmp_path / name).err)
    assert yaml.safe_load((tmp_path / name / "ship.yaml").read_text(encoding="utf-8"))["name"] == name


def test_ship_import_prints_and_writes_names_as_text(cli, write, tmp_path):
    rows = ["=1+1,@SUM(1)\x1b[31m", "::error::x,##[error]a|b"]
    lines = [
        "id,name,group,capacity,lcg,tcg,vcg,inertia,::error::\x07",
        *(f"{row},ballast,9,9,0,2,5,1" for row in rows),
    ]
    source = write("\n".join(lines), "list.csv")
    printed = cli("ship", "import", source, "--as", "tanks")
    assert not ACTIVE.search(printed.err)
    assert "'=1+1 '@SUM(1)\\x1b[31m" in shown_text(printed.out, "csv")
    folder = write(barge.ship(tanks={"file": "tanks.csv"}), "barge/ship.yaml").parent
    saved = cli("ship", "import", source, "--as", "tanks", "-o", folder / "tanks.csv")
    assert not ACTIVE.search(saved.out)
    assert list(load_ship(folder).tanks) == ["=1+1", "::error::x"]


def test_ship_tables_writes_names_as_text(cli, write, tmp_path):
    write(ascii_stl(box(top=20)), "hull/hull.stl")
    tanks = {"rows": [{"id": "=1+1", "name": "@SUM(1)", "group": "ballast", "box": [10, 20, 0, 2, 0, 6]}]}
    blank = dict.fromkeys(("hydrostatics", "cross_curves", "holds"))
    folder = write(barge.ship(**blank, name=NAME, hull={"file": "hull.stl"}, tanks=tanks), "hull/ship.yaml").parent
    ran = cli("ship", "tables", folder, "-o", tmp_path / "tables", "--step", 5, "--trim", 0)
    assert (ran.code, ACTIVE.search(ran.err)) == (0, None), ran.err
    for table in (tmp_path / "tables").rglob("*.csv"):
        shown_text(table.read_text(encoding="utf-8"), "csv")
    made = load_ship(tmp_path / "tables")
    assert (made.name, made.tanks["=1+1"].name) == (load_ship(folder).name, "@SUM(1)")
