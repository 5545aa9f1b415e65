import json
import shutil
from pathlib import Path

import pytest


@pytest.fixture
def cases():
    return Path(__file__).parent / "cases"


@pytest.fixture
def feeder(cases, tmp_path):
    """A copy of a box of 100 x 20 x 10 m with two 40 ft bays, at x = 70 and x = 30."""
    return Path(shutil.copytree(cases / "box-feeder", tmp_path / "feeder"))


@pytest.fixture
def stowed(cases, feeder):
    """A condition of the feeder, with a file of `cases` or with rows of position, size-type and mass."""

    def stowed(stow, **keys):
        if isinstance(stow, str):
            return {"ship": str(feeder), "containers": {"file": str(cases / stow)}, **keys}
        rows = [dict(zip(("position", "size_type", "mass"), row, strict=True)) for row in stow]
        return {"ship": str(feeder), "containers": {"rows": rows}, **keys}

    return stowed


@pytest.fixture
def bays(cli):
    """The JSON of `loadcalc bays`, with the keys of `containers` at its top, and its exit `code`."""

    def bays(*arguments):
        run = cli("bays", *arguments, "--format", "json")
        assert run.code != 2, run.err
        data = json.loads(run.out)
        return data | data["containers"] | {"code": run.code}

    return bays
