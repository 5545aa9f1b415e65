"""No figure outlives its data, nothing passes before it is judged, and the user's text stays."""

from pathlib import Path

import pytest
from msgspec.structs import replace

import loadcalc
from loadcalc.editor.session import Session
from loadcalc.files.condition.edit import ConditionFile
from loadcalc.reports.condition.booklet import booklet_document
from loadcalc.reports.writers.text import Screen, write_text

CONDITIONS = Path(__file__).parents[2] / "conditions"
LOADED = "ship: spar-scorpio\nholds: {CH3: 9000 t, CH2: 9000 t}\n"


def spar(**keys):
    return loadcalc.load_condition({"ship": "spar-scorpio", "tanks": {"FPT": "10%"}, **keys})


def test_a_list_of_weights_is_read_again_when_it_changes(tmp_path):
    table, path = tmp_path / "steel.csv", tmp_path / "c.yaml"
    table.write_text("name,mass,lcg,vcg\nCoil,100,90,5\n")
    path.write_text(LOADED + "weights: {file: steel.csv}\n")
    session = Session(path)
    before = session.result.totals.displacement_t
    table.write_text("name,mass,lcg,vcg\nCoil,1100,90,5\n")
    assert session.follow_sources()
    assert session.result.totals.displacement_t == pytest.approx(before + 1000)


@pytest.mark.parametrize("name", ["tanker-120000/gauged", "bulker-50000/alternate"])
def test_the_first_look_has_the_final_figures_but_no_pass(name):
    session = Session(CONDITIONS / f"{name}.yaml")
    first, whole = session.result, loadcalc.calculate(session.condition)
    assert session.is_pending and (first.status, whole.status) == ("incomplete", "pass")
    assert (first.floating, first.stability, first.totals) == (whole.floating, whole.stability, whole.totals)


@pytest.mark.parametrize("density", [1.0, 1.02])
def test_advice_keeps_the_lines_of_an_entry(tmp_path, density):
    head, path = f"{LOADED}tanks:\n  FPT:  # fore\n    # by the bosun\n", tmp_path / "c.yaml"
    path.write_text(f"{head}    percent: 10  # dipped\n    fsm: 900\n    density: 1  # sample\n")
    file = ConditionFile(path)
    old = file.condition
    new = replace(old, tanks={"FPT": replace(old.tanks["FPT"], volume=100, density=density)})
    text, _ = file.rewritten(loadcalc.calculate(old), new, path)
    assert text == f"{head}    mass: {100 * density:g}  # dipped\n    density: {density:g}  # sample\n"


def test_a_mass_takes_the_place_of_a_count():
    condition = spar(weights=[{"name": "Coils", "count": 3, "unit_mass": 2, "lcg": 90, "vcg": 5}])
    assert loadcalc.edit(condition, weights={"Coils": 20}).weights[0].mass == 20


@pytest.mark.parametrize("keys", [{"tanks": {"FTP": None}}, {"holds": {"FPT": None}}, {"tank": None}])
def test_a_mistyped_name_is_refused_when_it_is_to_be_removed(keys):
    with pytest.raises(loadcalc.InputError, match=r'"(FTP|FPT|tank)"'):
        loadcalc.edit(spar(), **keys)


def test_to_remove_what_is_not_aboard_changes_nothing():
    condition = spar()
    assert loadcalc.edit(condition, tanks={"apt": None}, arrival=None).text == condition.text


def test_errors_name_the_arguments_and_not_the_options():
    with pytest.raises(loadcalc.InputError, match="`max_draft` needs `into`"):
        loadcalc.trim_advice(spar(), max_draft=9)


def test_a_booklet_heads_each_condition_with_its_own_details():
    conditions = [spar(holds={"CH2": "9000 t", "CH3": "9000 t"}, port=port) for port in ("Santos", "Ghent")]
    text = write_text(booklet_document([loadcalc.calculate(each) for each in conditions]), Screen())
    assert 0 < text.index("Port: Santos") < text.index("Port: Ghent")
