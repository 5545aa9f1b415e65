"""`load_condition` with a mapping, and `edit`."""

import datetime

import numpy
import pytest
import yaml

from loadcalc import InputError, calculate, edit, load_condition
from loadcalc.files.yaml_edit import YamlText
from tests import barge

TEXT = """\
ship: spar-scorpio
arrival: 10%
tanks:
  fpt:   # forward
    percent: 50  # by eye
    density: 1.01  # dock water
    fsm: 300
  APT: 20 t  # aft
holds:
  CH1: {mass: 7000, stowage_factor: 1.25}
weights:
  # the constant
  - name: Stores
    mass: 100
    lcg: 0
    vcg: 15
  - {name: Crane, mass: 30, lcg: 0, vcg: 20}  # hired
"""


@pytest.fixture
def condition(write):
    return load_condition(write(TEXT))


@pytest.mark.parametrize(
    ("keys", "old", "new"),
    [
        ({"tanks": {"APT": "60%"}}, "APT: 20 t", "APT: 60%"),
        ({"tanks": {"APT": None}}, "  APT: 20 t  # aft\n", ""),
        ({"tanks": {"APT": {"density": 1}}}, "APT: 20 t", "APT: {mass: 20, density: 1}"),
        (
            {"tanks": {"FPT": "100 t"}},
            "percent: 50  # by eye\n    density: 1.01  # dock water\n    fsm: 300",
            "mass: 100  # by eye\n    density: 1.01  # dock water",
        ),
        ({"holds": {"ch1": "50%"}}, "mass: 7000", "percent: 50"),
        ({"holds": {"CH1": {"density": 0.9}}}, "stowage_factor: 1.25", "density: 0.9"),
        ({"weights": {"Stores": 120}}, "mass: 100", "mass: 120"),
        ({"weights": {"Stores": {"name": None}}}, "name: Stores\n    ", ""),
        ({"weights": {"Stores": None}}, "  - name: Stores\n    mass: 100\n    lcg: 0\n    vcg: 15\n", ""),
        ({"weights": {"Crane": {"tcg": "2 P"}}}, "vcg: 20}", "vcg: 20, tcg: 2 P}"),
        (
            {"weights": {"Crane": None, "No": {"mass": 1, "lcg": 2, "vcg": 3}}},
            "{name: Crane, mass: 30, lcg: 0, vcg: 20}  # hired",
            '{name: "No", mass: 1, lcg: 2, vcg: 3}',
        ),
        ({"arrival": None}, "arrival: 10%\n", ""),
    ],
)
def test_an_edit_changes_only_its_own_text(condition, keys, old, new):
    assert old in TEXT
    assert edit(condition, **keys).text == TEXT.replace(old, new)
    assert condition.text == TEXT


def test_a_mapping_and_its_edits_float_as_the_box_must():
    weight = {"name": "Ore", "mass": numpy.float64(4100), "lcg": 50, "vcg": 5}
    first = load_condition({"ship": barge.ship(), "weights": [weight], "date": datetime.date(2026, 3, 1)})
    assert (calculate(first).floating.draft_mid_m, first.details) == (pytest.approx(4), {"date": "2026-03-01"})
    second = edit(calculate(first).condition, weights={"Ore": 5900}, water_density=1.0, limits={"max_draft": 4.5})
    assert (calculate(second).floating.draft_mid_m, calculate(second).status) == (pytest.approx(5), "fail")
    assert calculate(load_condition({"ship": first.ship})).floating.draft_mid_m == pytest.approx(2)


@pytest.mark.parametrize("keys", [{"tanks": {"APX": "5%"}}, {"tanks": {"APT": 50}}, {"zone": "wintr"}, {"zoen": 1}])
def test_the_messages_are_those_of_a_file(write, keys):
    plain, messages = {"ship": "spar-scorpio"}, []
    for load in (
        lambda: load_condition(write(plain | keys)),
        lambda: load_condition(plain | keys),
        lambda: edit(load_condition(plain), **keys),
    ):
        with pytest.raises(InputError) as caught:
            load()
        messages.append([problem.message for problem in caught.value.problems])
    assert messages[0] == messages[1] == messages[2] and str(caught.value) == messages[0][0]


def test_an_arrival_is_not_edited_as_if_it_were_the_departure():
    stores = {"mass": 100, "lcg": 50, "vcg": 5, "group": "stores"}
    arrival = calculate(load_condition({"ship": barge.ship(), "arrival": "10%", "weights": [stores]})).arrival
    with pytest.raises(InputError, match="calculated from another"):
        edit(arrival.condition, zone="winter")


SPELLINGS = (
    "a:\n  - x: p\n    z: q\n  -\n    x: r\n    z: s\nb: {x: t, z: u}\n",
    "a:\n- {x: p, z: q}  # one\n- {x: r,\n   z: s,\n  }\nb:\n  x: t\n  z: u\n",
    '{"a": [{"x": "p", "z": "q"},\n {"x": "r", "z": "s"}], "b": {"x": "t", "z": "u"}}',
    "b: &b {x: t, z: u}\na: [*b, {<<: *b, x: r}]\n",
    "c: &c\n  - &d {x: p, z: q}\n  - *d\na: *c\nb: *d\n",
)


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("path", [("a", 0), ("a", 1), ("a", 0, "x"), ("a", 1, "z"), ("b", "x"), ("b", "z"), ("b",)])
@pytest.mark.parametrize("value", [None, "new"])
def test_text_is_edited_as_its_data_would_be(spelling, path, value):
    data = YamlText(spelling).get()
    assert data == yaml.safe_load(spelling)
    holder, text = data, YamlText(spelling)
    for key in path[:-1]:
        holder = holder[key]
    if value is None:
        del holder[path[-1]]
        text.remove(path)
    else:
        holder[path[-1]] = value
        text.put(path, value)
    assert yaml.safe_load(text.text) == data
