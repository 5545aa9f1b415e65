"""Inputs with which scripts/fuzz.py broke a parser. Each must now be read, or refused with an `InputError`."""

import pytest

from loadcalc import Hull, InputError
from scripts import fuzz


@pytest.mark.parametrize("name", fuzz.PARSERS)
def test_each_parser_reads_a_seed(name):
    assert fuzz.PARSERS[name][0](fuzz.seeds_of(name)[0]) is None


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("hull.obj", "v 0 0 0\nv 0 9 0\nv 1e-29 0 0\nf 1 2 3", "flat"),
    ],
)
def test_meshes(write, name, text, cause):
    with pytest.raises(InputError, match=cause):
        Hull.from_file(write(text, name))
