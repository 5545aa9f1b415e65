"""The manual is held against the product."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from loadcalc.cli import COMMANDS, SHIP_COMMANDS

ROOT = Path(__file__).resolve().parent.parent
MANUAL = sorted((ROOT / "docs").rglob("*.md"))
PAGES = [*sorted(ROOT.glob("*.md")), *MANUAL]
BLOCK = re.compile(r"^```(\w+)(?: title=\"?([^\n\"]+)\"?)?\n(.*?)^```", re.MULTILINE | re.DOTALL)
ALL_COMMANDS = [[name] for name in COMMANDS] + [["ship", name] for name in SHIP_COMMANDS]


@pytest.fixture
def examples(examples_folder, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(examples_folder, tmp_path, dirs_exist_ok=True))


def shown_commands(block):
    return re.findall(r"^\$ (.*)", block.replace("\\\n", " "), re.MULTILINE)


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
            for line in shown_commands(body):
                run_shown(cli, line)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", BLOCK.sub("", page.read_text("utf-8")))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_menu_of_the_site_leads_to_every_page():
    listed = set(re.findall(r"[\w/-]+\.md", (ROOT / "mkdocs.yml").read_text("utf-8")))
    from_root = runpy.run_path(str(ROOT / "scripts" / "site_hooks.py"))["PAGES_FROM_ROOT"]
    assert listed == {page.relative_to(ROOT / "docs").as_posix() for page in MANUAL} | set(from_root)


def test_the_readme_leads_to_every_section():
    linked = set(re.findall(r"\]\(docs/([\w-]+)/\)", (ROOT / "README.md").read_text("utf-8")))
    assert linked == {page.parent.name for page in MANUAL} - {"docs"}


def test_the_examples_are_still_found():
    """A change in how pages or blocks are written could otherwise stop the examples from running, unnoticed."""
    blocks = [block for page in PAGES for block in BLOCK.findall(page.read_text("utf-8")) if not block[1]]
    assert sum(len(shown_commands(body)) for language, _, body in blocks if language == "console") >= 74
    assert sum(language == "python" for language, _, _ in blocks) >= 5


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
