"""Streams, signals, progress, and the ways in which Windows differs."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from loadcalc.cli import calc
from loadcalc.cli.common import progress
from loadcalc.model.progress import counting
from tests import barge

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses /dev/full and /proc")
NAME = "Отход из Новороссийска"
PIPE_OF_WINDOWS = """
import errno, io, sys
class Pipe(io.FileIO):
    def write(self, data):
        if not self.isatty() and not hasattr(self, "failed"):
            self.failed = True
            raise OSError(errno.EINVAL, "Invalid argument")
        return super().write(data)
sys.stdout = io.TextIOWrapper(io.BufferedWriter(Pipe(1, "w", closefd=False)), encoding="utf-8")
"""


@pytest.fixture(autouse=True)
def condition(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(barge.ship(rules=[]), "barge/ship.yaml")
    return write({"ship": "barge", "name": NAME, "weights": barge.loaded_to(8)}, "c.yaml")


def run_after(setup, *arguments):
    program = f"import sys\n{setup}\nfrom loadcalc.__main__ import run\nrun()"
    return subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True)


@on_linux
@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("calc c.yaml -o r.json 2>/dev/full", 0),
        ("calc none.yaml 2>/dev/full", 2),
        ("calc --no-such-flag 2>/dev/full", 2),
        ("calc none.yaml 2>&-", 2),
        ("calc c.yaml >&-", 0),
        ("calc c.yaml >/dev/full", 2),
    ],
)
def test_the_exit_code_does_not_depend_on_where_messages_go(line, code):
    ran = subprocess.run(["sh", "-c", f'"$0" -m loadcalc {line}', sys.executable], capture_output=True)
    assert (ran.returncode, ran.stdout) == (code, b"")
    assert b"Traceback" not in ran.stderr


@pytest.mark.parametrize("arguments", [("calc", "c.yaml"), ("calc", "--help")])
def test_a_reader_that_has_left(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    ran = subprocess.run([sys.executable, "-m", "loadcalc", *arguments], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (0, b"")


def test_a_reader_that_has_left_on_windows():
    ran = run_after(PIPE_OF_WINDOWS, "calc", "c.yaml")
    assert (ran.returncode, ran.stderr) == (0, b"")


@pytest.mark.parametrize(("page", "written"), [("cp1252", "utf-8"), ("cp1251", "cp1251")])
def test_redirected_text_keeps_its_names(page, written):
    assert NAME in run_after(f"sys.stdout.reconfigure(encoding='{page}')", "calc", "c.yaml").stdout.decode(written)


def test_redirected_messages_keep_their_names():
    assert NAME in run_after("sys.stderr.reconfigure(encoding='cp1252')", "calc", f"{NAME}.yaml").stderr.decode()


def living_in_group(group):
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, its_group = path.read_text().rpartition(")")[2].split()[:3]
        except OSError:
            continue
        found += [path] * (int(its_group) == group and state != "Z")
    return found


def wait_until(is_so):
    deadline = time.monotonic() + 30
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@on_linux
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGINT", "SIGKILL"])
def test_a_signal_leaves_no_worker_and_no_traceback(name):
    number = getattr(signal, name)
    for pipe in "ab":
        os.mkfifo(f"{pipe}.yaml")  # a worker that reads it waits for ever
    with subprocess.Popen(
        [sys.executable, "-m", "loadcalc", "check", "a.yaml", "b.yaml", "-j", "2"],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: [signal.signal(each, signal.SIG_DFL) for each in (signal.SIGINT, signal.SIGHUP)],
    ) as command:
        try:
            wait_until(lambda: len(living_in_group(command.pid)) >= 4)
            if name == "SIGKILL":
                time.sleep(0.3)
            (os.killpg if name == "SIGINT" else os.kill)(command.pid, number)  # Ctrl+C goes to the whole group
            said = command.communicate(timeout=30)[1]
            wait_until(lambda: not living_in_group(command.pid))
        finally:
            if living_in_group(command.pid):
                os.killpg(command.pid, signal.SIGKILL)
    assert command.returncode in (-number, 128 + number)
    assert said == b"" or name == "SIGKILL"


@pytest.mark.parametrize("at_terminal", [True, False])
def test_long_work_shows_progress_only_at_a_terminal(cli, monkeypatch, at_terminal):
    real = calc.calculate

    def slowly(condition):
        for _ in counting("ab", "Trial"):
            time.sleep(0.15)
        return real(condition)

    monkeypatch.setattr(calc, "calculate", slowly)
    monkeypatch.setattr(progress, "_DELAY", 0.01)
    monkeypatch.setattr(progress, "_PAUSE", 0.01)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: at_terminal)
    *drawn, last = cli("calc", "c.yaml", "-o", "r.json").err.split("\r")
    assert last.startswith("PASS")
    assert any("Trial 2 of 2" in line for line in drawn) == at_terminal
    assert not drawn or drawn[-1].isspace()


def test_wildcards_are_expanded(cli, condition, write):
    for name in ("voyage [1]/a.yaml", "voyage [1]/b.yaml"):
        write(condition.read_text().replace("ship: barge", "ship: ../barge"), name)
    assert "2 files: 2 passed" in cli("check", "voyage [1]/*.yaml").out
    assert "3 files: 3 passed" in cli("check", "**/?.yaml").out
    assert [cli(command, "v*/a.yaml").code for command in ("calc", "booklet")] == [0, 0]
    several, none = cli("calc", "v*/?.yaml"), cli("check", "c.yaml", "*.yml")
    assert (several.code, none.code) == (2, 2)
    assert "matches 2 files" in several.err
    assert "nothing matches" in none.err


@pytest.mark.parametrize("path", [r"D:\new\tanker", r"..\barge", r"C:\Users\mate", r"D:\ships"])
def test_backslashes_in_double_quotes_are_explained(cli, write, path):
    ran = cli("calc", write(f'ship: "{path}"\n', "quoted.yaml"))
    assert ran.code == 2
    assert all(words in ran.err for words in ("quoted.yaml:1:", "escape", "single quotes"))
