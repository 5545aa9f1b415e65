import json

import pytest

from loadcalc import load_condition


@pytest.fixture
def advise(cli, write, tmp_path):
    """The JSON, with the condition that was written under "written"."""

    def advise(data, command, *options):
        target = tmp_path / f"new-{len(list(tmp_path.iterdir()))}.yaml"
        run = cli(command, write(data), *options, "-o", target, "--format", "json")
        assert run.code < 2, run.err
        return json.loads(run.out) | {"written": load_condition(target) if target.exists() else None}

    return advise
