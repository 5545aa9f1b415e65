import pytest

from tests.contract.commands import REPORTS


@pytest.fixture
def report(cli, examples_folder, tmp_path, monkeypatch):
    """Runs a command on the examples, and returns the file that it wrote."""
    monkeypatch.chdir(examples_folder)
    path = tmp_path / "report"

    def run(command, chosen, more=""):
        ran = cli(*command.split(), *REPORTS[command].split(), *more.split(), "--format", chosen, "-o", path)
        assert ran.code == 0, ran.err
        return path

    return run
