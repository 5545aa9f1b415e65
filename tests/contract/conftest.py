from pathlib import Path

import pytest

from tests.contract.commands import REPORTS


@pytest.fixture
def report(cli, tmp_path, monkeypatch):
    """Runs a command on the examples, and returns the file that it wrote."""
    monkeypatch.chdir(tmp_path)
    assert cli("init").code == 0

    def run(command, chosen, more=""):
        ran = cli(*command.split(), *REPORTS[command].split(), *more.split(), "--format", chosen, "-o", "report")
        assert ran.code == 0, ran.err
        return Path("report")

    return run
