import json

import pytest


@pytest.fixture
def voyage_file(write):
    def voyage_file(condition, legs, consumption=None):
        start = write(condition)
        return write({"kind": "voyage", "condition": start.name, "consumption": consumption or {}, "legs": legs})

    return voyage_file


@pytest.fixture
def sail(cli, voyage_file):
    """The JSON of `loadcalc voyage` with its exit `code`, and its stages under "at" by leg and point."""

    def sail(condition, legs, consumption=None, *options):
        run = cli("voyage", voyage_file(condition, legs, consumption), *options, "--format", "json")
        assert run.code < 2, run.err
        data = json.loads(run.out)
        return data | {"code": run.code, "at": {(each["leg"], each["point"]): each for each in data["stages"]}}

    return sail
