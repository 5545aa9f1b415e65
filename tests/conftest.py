import gc
import itertools
import json
import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from hypothesis import HealthCheck, settings

from loadcalc import calculate, load_condition
from loadcalc.cli import main

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does, before numpy is imported

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

gc.set_threshold(50_000)  # as the command does


def pytest_collection_finish():
    gc.freeze()  # or the collector would search all the tests and libraries again and again


def pytest_sessionfinish():
    gc.unfreeze()


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared_data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the published data in ../shared/data is not beside this checkout")
    return folder


@pytest.fixture(scope="session")
def examples_folder(tmp_path_factory):
    """A folder made by `loadcalc init`. Tests share it, so they must not write in it."""
    folder = tmp_path_factory.mktemp("examples")
    with pytest.raises(SystemExit) as ended:
        main(["init", str(folder)])
    assert not ended.value.code
    return folder


@pytest.fixture
def spar_copy(tmp_path):
    """A copy of Spar Scorpio's folder that a test may damage."""
    return Path(shutil.copytree(ROOT / "ships" / "spar-scorpio", tmp_path / "spar-copy"))


@pytest.fixture
def write(tmp_path):
    """Writes text, or data as YAML, to a new file and returns its path."""
    numbers = itertools.count(1)

    def write(content, name=None):
        path = tmp_path / (name or f"file-{next(numbers)}.yaml")
        path.parent.mkdir(parents=True, exist_ok=True)
        text = content if isinstance(content, str) else yaml.dump(content, Dumper=_Dumper, sort_keys=False)
        path.write_text(text, encoding="utf-8")
        return path

    return write


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):
    def ignore_aliases(self, data):
        return True


@pytest.fixture
def cli(capsys):
    """Runs a command in this process, and returns its `code`, `out` and `err`."""

    def run(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        assert ended.value.code != 3, err
        return SimpleNamespace(code=ended.value.code or 0, out=out, err=err)

    return run


@pytest.fixture
def judge(write):
    """Calculates a condition given as data. What it returns also has the `checks` by id."""

    def judge(condition):
        result = calculate(load_condition(write(condition)))
        return SimpleNamespace(result=result, checks={check.id: check for check in result.checks})

    return judge


@pytest.fixture
def calc(cli, write):
    """The JSON of `loadcalc calc`, with its exit `code`, and its `checks` by id."""

    def calc(condition):
        run = cli("calc", write(condition), "--format", "json")
        assert run.code != 2, run.err
        data = json.loads(run.out)
        return data | {"code": run.code, "checks": {check["id"]: check for check in data["checks"]}}

    return calc


@pytest.fixture
def assert_not_checked(calc):
    """Exactly these checks are left unevaluated, each for a reason that has these words, and the exit code is 1."""

    def assert_not_checked(condition, ids, words):
        data = calc(condition)
        unchecked = {name: check for name, check in data["checks"].items() if check["status"] == "not-checked"}
        assert set(unchecked) == set(ids)
        assert all(words in check["reason"] and check["actual"] is None for check in unchecked.values()), unchecked
        assert (data["status"], data["code"]) == ("incomplete", 1)

    return assert_not_checked
