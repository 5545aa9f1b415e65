"""What a cell takes, and what saving does to the file."""

import codecs

import pytest

from loadcalc import InputError
from loadcalc.editor.entries import operations_for
from loadcalc.editor.rows import find_row, grid_rows
from loadcalc.editor.session import Session
from loadcalc.files.condition.operations import Set
from loadcalc.files.yaml_edit import YamlText
from tests import barge

TEXT = "# Kühlwasser für die Überfahrt\nship: spar-scorpio\n\ntanks:\n  FPT: 10%   # vorn\n  APT: full"
# A box of 10 x 5 x 4 m amidships, so that a level gives its volume in closed form whatever the trim.
BOX = {"id": "T", "group": "fresh-water", "density": 1, "box": [45, 55, -2.5, 2.5, 0, 4]}


def enter(session, label, column, typed):
    rows = grid_rows(session.condition, session.result)
    session.apply(typed, operations_for(YamlText(session.condition.text), rows[find_row(rows, label)], column, typed))
    rows = grid_rows(session.condition, session.result)
    return [rows[find_row(rows, label)].cell(at) for at in range(7)]


@pytest.mark.parametrize(
    ("mark", "codec", "end"),
    [
        (b"", "utf-8", "\n"),
        (codecs.BOM_UTF8, "utf-8", "\r\n"),
        (b"", "cp1252", "\r\n"),
        (b"", "mac-roman", "\r"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "\r\n"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "\n"),
        (b"", "utf-16-le", "\r\n"),
        (codecs.BOM_UTF32_LE, "utf-32-le", "\n"),
    ],
)
def test_saving_changes_only_what_was_edited(tmp_path, mark, codec, end):
    def as_saved(text):
        return mark + text.replace("\n", end).encode(codec)

    path = tmp_path / "a.yaml"
    path.write_bytes(as_saved(TEXT))
    session = Session(path)
    enter(session, "FPT", 0, "60%")
    enter(session, "port", 0, "Lübeck")
    session.save()
    assert path.read_bytes() == as_saved(TEXT.replace("10%", "60%") + "\nport: Lübeck")
    session.undo(), session.undo(), session.save()
    assert path.read_bytes() == as_saved(TEXT)
    assert [each.name for each in tmp_path.iterdir()] == ["a.yaml"]


def test_mixed_line_ends_stay_and_a_name_that_the_encoding_lacks_is_refused(tmp_path):
    path, before = tmp_path / "a.yaml", TEXT.replace("\n", "\r\n", 2).encode("cp1252") + b"\n"
    path.write_bytes(before)
    session = Session(path)
    session.apply("", [Set(("tanks", "APT"), "empty"), Set(("port",), "東京")])
    with pytest.raises(InputError, match="cp1252"):
        session.save()
    assert path.read_bytes() == before
    enter(session, "port", 0, "Tokyo")
    session.save()
    assert path.read_bytes() == before.replace(b"full", b"empty\nport: Tokyo")


@pytest.mark.parametrize(
    ("column", "typed"),
    [
        *((0, typed) for typed in ("25%", "50 t", "50 m3", "s 1", "u 300 cm", "{sounding: 1}", "ullage: 3, d 1")),
        *((1, "25"), (2, "50"), (3, "50,0"), (5, "1"), (6, "3 m"), (6, "25%")),
    ],
)
def test_any_measure_shows_the_others(write, column, typed):
    session = Session(write({"ship": barge.ship(tanks={"rows": [BOX]})}))
    assert enter(session, "T", column, typed)[1:] == ["25.0", "50.0", "50.0", "1.000", "1.00", "3.00"]
    assert enter(session, "T", 4, "0.8")[4] == "0.800"


def test_a_loading_with_no_answer_shows_no_figures_and_can_be_undone(write):
    session = Session(write({"ship": barge.ship(), "weights": [{"name": "Ore", "mass": 9000, "lcg": 50, "vcg": 5}]}))
    enter(session, "Ore", 0, "90000 t")
    assert session.result is None and "displacement" in session.problem
    session.undo()
    assert session.result.totals.displacement_t == 13100


@pytest.mark.parametrize(
    ("name", "ship", "words"),
    [("a.yaml", None, "--ship"), ("no/a.yaml", "sua", "folder"), ("ship.yaml", "sua", "another name")],
)
def test_a_new_condition_needs_a_ship_and_a_place(tmp_path, name, ship, words):
    with pytest.raises(InputError, match=words):
        Session(tmp_path / name, ship)
