from pathlib import Path

import pytest

from loadcalc.files.yaml_edit import YamlText
from loadcalc.files.yaml_tree import parse_tree


def plain(text):
    root = parse_tree(text, Path("edited.yaml"))
    root.source.raise_problems()
    return root.plain()


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("tanks:\n  A:   10%  # was 12\n  B: full\n", "tanks:\n  A:   5 t  # was 12\n  B: full\n"),
        ("Tanks:\n    a: full\n", "Tanks:\n    a: 5 t\n"),
        ("tanks:\n    B: full # é ☃ 𝔸\n# end\n", "tanks:\n    B: full # é ☃ 𝔸\n    A: 5 t\n# end\n"),
        ("name: ☃ 𝔸\ntanks: {B: full}", "name: ☃ 𝔸\ntanks: {B: full, A: 5 t}\n"),
        ("tanks: {B: full,}\n", "tanks: {B: full, A: 5 t,}\n"),
        ("tanks:  # none\nat: sea\n", "tanks:  # none\n  A: 5 t\nat: sea\n"),
        ("tanks: {}  # none\n", "tanks:  # none\n  A: 5 t\n"),
        ("tanks: ~\n", "tanks:\n  A: 5 t\n"),
        ("---\nname: |\n  Two\n  lines\n...\n", "---\nname: |\n  Two\n  lines\ntanks:\n  A: 5 t\n...\n"),
        ("  at: sea\n", "  at: sea\n  tanks:\n    A: 5 t\n"),
        ('{"at": "sea"}\n', '{"at": "sea", tanks: {A: 5 t}}\n'),
        ("tanks:\n  A:  # dipped\n    percent: 5\n  B: full\n", "tanks:\n  A: 5 t  # dipped\n  B: full\n"),
        ("tanks:\n  A: &half 50%\n  B: *half\n", "tanks:\n  A: 5 t\n  B: 50%\n"),
        ("tanks:\n  B: &half 50%\n  A: *half\n", "tanks:\n  B: &half 50%\n  A: 5 t\n"),
        ("tanks:\u00a0{A:\u00a0full}\n", "tanks:\u00a0{A:\u00a05 t}\n"),
    ],
)
def test_only_the_value_changes(before, after):
    text = YamlText(before)
    text.put(["tanks", "A"], "5 t")
    assert text.text == after


@pytest.mark.parametrize(
    "holds",
    [
        "  A: &coal {percent: 50, density: 0.8}\n  B: *coal\n",
        "  B: &coal {percent: 50, density: 0.8}\n  A: *coal\n",
        "  B: &coal {percent: 50, density: 0.8}\n  A: {<<: *coal}\n",
        "  A: &coal\n    percent: 50\n    density: 0.8\n  B:\n    <<: *coal\n",
        "  A: {percent: &fill 50, density: 0.8}\n  B: {percent: *fill, density: 0.8}\n",
        "  <<: {A: {percent: 50, density: 0.8}}\n  B: {percent: 50, density: 0.8}\n",
    ],
)
def test_an_edit_does_not_leak_through_an_alias(holds):
    text = YamlText(f"holds:\n{holds}")
    text.put(["holds", "A", "mass"], "7", instead_of="percent")
    assert plain(text.text)["holds"] == {"A": {"mass": "7", "density": "0.8"}, "B": {"percent": "50", "density": "0.8"}}


@pytest.mark.parametrize(
    "weights",
    ["weights:\n  - {a: 1}\n", "weights:\n- a: 1  # one - two\n", "weights: [{a: 1}]\n", "weights:\n  -\n    a: 1\n"],
)
def test_a_list_is_added_to_in_its_own_style(weights):
    text = YamlText(f"{weights}at: sea\n")
    text.append("weights", {"name": "No: 1"})
    assert plain(text.text) == {"weights": [{"a": "1"}, {"name": "No: 1"}], "at": "sea"}


@pytest.mark.parametrize(
    "before", ["old:\n  a: &one 1\n  b: 2\nnew: *one\n", "{old: {a: 2}, new: 1}", "{new: 1, old: {a: 2}}"]
)
def test_a_retired_key_is_no_longer_read(before):
    text = YamlText(before)
    text.retire("old")
    assert plain(text.text) == {"new": "1"}


def test_ids_that_look_like_other_things_stay_text():
    text = YamlText("at: sea\n")
    for name in ("NO", "010", "1: P"):
        text.put(["tanks", name], "full")
    assert text.text.count('"') == 6 and list(plain(text.text)["tanks"]) == ["NO", "010", "1: P"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("A:\n  # note\n  10%\n", "# note\nA: 5 t\n"),
        ("A: # key\n  # one\n  - {a: 1} # two\n  - b: 'x # y' # three\n", "# one\n# two\n# three\nA: 5 t # key\n"),
        ("A: {a: 1,  # one\n  b: 2}  # two\n", "# one\nA: 5 t  # two\n"),
        ("{B: 'two\n lines', A: {a: 1, # one\n b: 2}}\n", " # one\n{B: 'two\n lines', A: 5 t}\n"),
    ],
)
def test_the_comments_inside_a_replaced_value_stay(before, after):
    text = YamlText(before)
    text.put(["A"], "5 t")
    assert text.text == after


def test_a_mapping_keeps_its_lines_when_it_becomes_a_list():
    text = YamlText("holds:\n  A:\n    # lower\n    mass: 1 # ore\n    density: 2 # wet\n")
    text.extend(["holds", "A"], {"mass": "3"})
    assert text.text == "holds:\n  A:\n    # lower\n    - mass: 1 # ore\n      density: 2 # wet\n    - {mass: 3}\n"


@pytest.mark.parametrize("comma", ["", ","])
def test_a_comment_inside_brackets_stays_with_its_own_entry(comma):
    text = YamlText(f"tanks: {{\n  B: 5%{comma}  # five\n}}\n")
    text.put(["tanks", "A"], "5 t")
    assert text.text == f"tanks: {{\n  B: 5%,  # five\n  A: 5 t{comma}\n}}\n"
