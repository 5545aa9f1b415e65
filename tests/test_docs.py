"""The manual is held against the product."""

import re
import runpy
import shlex
from pathlib import Path

import pytest

from loadcalc.cli import COMMANDS, SHIP_COMMANDS

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: title=\"?([^\n\"]+)\"?)?\n(.*?)^```", re.MULTILINE | re.DOTALL)
ALL_COMMANDS = [[name] for name in COMMANDS] + [["ship", name] for name in SHIP_COMMANDS]


@pytest.fixture
def examples(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("init").code == 0


def run_shown(cli, line):
    """A command must succeed, unless a comment beside it says `exit N`."""
    words = shlex.split(line, comments=True)
    stated = re.search(r"#.*\bexits? (\d)", line)
    assert words[0] == "loadcalc", line
    ran = cli(*words[1:])
    assert ran.code == (int(stated[1]) if stated else 0), f"{line}\n{ran.out}{ran.err}"


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search("```(console|python)", page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_what_a_page_shows_runs(cli, examples, page):
    """In the page's order: a block with a title is saved under it, and commands and Python are run."""
    names = {}
    for language, title, body in BLOCK.findall(page.read_text("utf-8")):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(body, encoding="utf-8")
        elif language == "python":
            exec(body, names)
        elif language == "console":
            for line in re.findall(r"^\$ (.*)", body.replace("\\\n", " "), re.MULTILINE):
                run_shown(cli, line)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", BLOCK.sub("", page.read_text("utf-8")))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if page.relative_to(ROOT).as_posix() not in readme] == []


def test_the_file_reference_matches_the_schema():
    script = runpy.run_path(str(ROOT / "scripts" / "write_file_reference.py"))
    assert script["PAGE"].read_text("utf-8") == script["reference"](), "run scripts/write_file_reference.py"


@pytest.mark.parametrize("command", ALL_COMMANDS, ids=" ".join)
def test_help_gives_an_example(cli, command):
    assert re.search(rf"Examples?:\n +loadcalc {' '.join(command)}\b", cli(*command, "--help").out)


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("ca", "calc"), ("ship se", "seal"), ("calc a.yaml --format js", "json"), ("check --st", "--strict")],
)
def test_shell_completion(cli, monkeypatch, typed, offered):
    monkeypatch.setenv("_LOADCALC_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"loadcalc {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    assert cli().out.split() == [offered]
