"""Layers, ports and tables of weights in the grid."""

import pytest

from loadcalc import InputError
from loadcalc.editor.entries import clearing, operations_for
from loadcalc.editor.rows import PORT, find_row, grid_rows
from loadcalc.editor.session import Session
from loadcalc.files.yaml_edit import YamlText
from tests.stowage.cases import COILS, layered, lots


def row_of(session, label):
    rows = grid_rows(session.condition, session.result)
    return rows[find_row(rows, label)]


def enter(session, label, typed, column=0):
    session.apply(typed, operations_for(YamlText(session.condition.text), row_of(session, label), column, typed))


def test_layers_are_changed_added_and_removed(write):
    session = Session(write(layered()))
    assert [row_of(session, "2 Coal").cell(at) for at in (2, 3, PORT)] == ["4,200.0", "5,040.0", "Bilbao"]
    with pytest.raises(InputError, match="2 layers"):
        enter(session, "CH3", "5000 t")
    enter(session, "2 Coal", "4000", column=2)
    enter(session, "2 Coal", "Le Havre", column=PORT)
    enter(session, "CH3", "+ 300 t, sf 2, name Coke, port Vigo")
    session.apply("removing", clearing(YamlText(session.condition.text), row_of(session, "1 Ore")))
    assert lots(session.condition) == [("Coal", "Le Havre", 4000, 1.2), ("Coke", "Vigo", 300, 2)]
    enter(session, "CH1", "+ 100 t, sf 1")
    assert lots(session.condition, "CH1") == [(None, "Ghent", 7000, 1.2), (None, None, 100, 1)]


def test_a_typed_weight_is_found_after_a_table(write):
    write("name,mass,lcg,vcg,port\nA,10,90,17,Vigo\nB,20,90,17,Vigo\n", "cargo.csv")
    session = Session(write(layered(weights=[{"file": "cargo.csv"}, COILS])))
    assert [row_of(session, "cargo.csv").cell(at) for at in (0, 2, PORT)] == ["2 rows", "30.0", "Vigo"]
    enter(session, "Coils", "1500")
    assert [each.mass for each in session.condition.weights] == [10, 20, 1500]
    with pytest.raises(InputError, match="change it there"):
        enter(session, "cargo.csv", "5")
