"""Walks every command that writes, so that a new one cannot go round the gate."""

import ast
import shlex
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

from loadcalc.cli import build_app
from tests.contract.commands import REPORTS, WRITERS

PRECIOUS = "draft;mass\n1;2\nworked out by hand\n"
ONLY_THE_GATE_CALLS = {
    "write_text", "write_bytes", "mkdir", "makedirs", "unlink", "rmdir", "rmtree", "rename", "touch", "copyfile",
    "copy2", "copytree", "to_excel", "savetxt", "symlink_to", "extractall",
}  # fmt: skip


def commands_with_output(group=None, prefix=""):
    for name, command in (group or get_command(build_app())).commands.items():
        if hasattr(command, "commands"):
            yield from commands_with_output(command, f"{prefix}{name} ")
        elif any("-o" in parameter.opts for parameter in command.params):
            yield prefix + name


def writes(call):
    """Whether a call changes the disk."""
    method = call.func.attr if isinstance(call.func, ast.Attribute) else None
    owner = getattr(getattr(call.func, "value", None), "id", None)
    if (method or getattr(call.func, "id", None)) == "open" and owner not in ("os", "webbrowser"):
        modes = [getattr(each, "value", None) for each in (*call.args, *(word.value for word in call.keywords))]
        return any(mode in ("w", "wb", "wt", "a", "ab", "x", "xb", "r+", "r+b", "w+") for mode in modes)
    return method in ONLY_THE_GATE_CALLS or (
        owner in ("os", "shutil") and method in ("replace", "remove", "copy", "move")
    )


def test_no_other_module_changes_the_disk(root):
    package = root / "loadcalc"
    allowed = (
        package / "files" / "writing.py",
        package / "files" / "gate" / "swapping.py",
        package / "cli" / "common" / "process.py",
    )
    found = [
        f"{path.relative_to(root)}:{node.lineno}"
        for path in package.rglob("*.py")
        if path not in allowed
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and writes(node)
    ]
    assert not found, "write with write_file, write_folder or Writes, from loadcalc.files.writing"


@pytest.fixture(scope="module")
def examples_copy(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("gate")
    for part in ("ships", "conditions"):
        shutil.copytree(root / part, folder / part)
    return folder


@pytest.mark.parametrize("command", sorted(commands_with_output()))
def test_the_users_file_is_replaced_only_by_force(command, cli, examples_copy, monkeypatch, tmp_path):
    assert command in REPORTS | WRITERS, "add a command line for it to tests/contract/commands.py"
    arguments, name = WRITERS.get(command) or (REPORTS[command], "report.json")
    line = [*command.split(), *shlex.split(arguments), "-o", tmp_path / Path(name).parts[0]]
    monkeypatch.chdir(examples_copy)
    target = tmp_path / name
    target.parent.mkdir(exist_ok=True)
    target.write_text(PRECIOUS)

    refused = cli(*line)
    assert (refused.code, target.read_text()) == (2, PRECIOUS)
    assert "--force" in refused.err
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [target]

    assert cli(*line, "--force").code in (0, 1)
    assert target.read_bytes() != PRECIOUS.encode()
