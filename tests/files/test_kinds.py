from pkgutil import resolve_name
from typing import get_args

import msgspec
import pytest

from loadcalc.cli import COMMANDS
from loadcalc.files.kinds import KINDS, kind_of
from loadcalc.files.yaml_tree import read_tree

LOADED = "ship: spar-scorpio\nweights: [{mass: 30000, lcg: 102, vcg: 8}]\n"


@pytest.mark.parametrize("name", KINDS)
def test_each_row_names_code_that_exists(name):
    kind = KINDS[name]
    [field] = [field for field in msgspec.structs.fields(resolve_name(kind.spec)) if field.name == "kind"]
    assert get_args(get_args(field.type)[0]) == (name,)
    assert kind.outcome is None or callable(resolve_name(kind.outcome))
    assert kind.command is None or kind.command.split()[0] in (*COMMANDS, "ship")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("kind: ' Survey'\nsteps: [{operations: [1]}]", "survey"),
        ("ship: a\ninitial: {}", "survey"),
        ("condition: a.yaml", "plan"),
        ("steps: [{operations: [1]}]", "plan"),
        ("steps: [{run: make}]", "condition"),
        ("pumps: []\ncargo: {}", "pumps"),
        ("ship: a\ncondition: Departure", "condition"),
    ],
)
def test_a_file_is_known_by_its_kind_or_its_keys(write, text, kind):
    assert kind_of(read_tree(write(text, "a.yaml"))) == kind


def test_booklet_passes_over_the_files_that_check_does_not_take_for_conditions(cli, write, tmp_path):
    write(LOADED, "loaded.yaml")
    alone = cli("booklet", tmp_path, "--format", "csv")
    write("condition: loaded.yaml\nsteps: [{wait: 1 h}]\n", "plan.yaml")
    write("on: push\njobs: {}\n", "other-program.yaml")
    mixed = cli("booklet", tmp_path, "--format", "csv")
    assert (mixed.code, mixed.out) == (0, alone.out)
    assert "other-program.yaml: passed over" in mixed.err
