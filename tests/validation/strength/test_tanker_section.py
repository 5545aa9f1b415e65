"""The midship section of a 120,000 t tanker (Daniel Baños Fuentes, Universidad Politécnica de Cartagena)."""

import csv
import json
from itertools import repeat
from pathlib import Path

import pytest

from loadcalc.files.section.read import read_section
from loadcalc.files.yaml_tree import read_tree
from loadcalc.model.section import Element
from loadcalc.section.assessment import assess
from loadcalc.section.geometry import girth
from loadcalc.section.plating import automatic_spacing, stiffener_run, strake_widths
from loadcalc.section.properties import neutral_axis_and_inertia

KEYS = ("area_m2", "neutral_axis_m", "inertia_m4", "modulus_deck_m3", "modulus_keel_m3")
# The thesis prints two states of its sheet. Its deck moduli take the breadth for the depth; these are corrected.
VARIANT_A = (4.5331737, 9.222, 308.221901, 26.16995, 33.4213752)
VARIANT_B = (4.5480117, 9.317, 309.4717585, 26.48886, 33.2161393)


@pytest.fixture(scope="module")
def tanker():
    return assess(read_section(read_tree(Path(__file__).with_name("tanker_section.yaml"))))


@pytest.mark.parametrize(
    ("panel", "widths"),
    [
        ("bottom", [2.2] * 6 + [2.1]),
        ("bottom outer", [2.0, 2.2]),
        ("bilge", [3.142]),  # printed 3.2
        ("side", [2.8] * 6 + [2.2]),  # printed 2.1, from a side that is 0.1 m short
        ("deck", [2.8] * 7 + [1.927]),
        ("inner bottom", [2.0] * 7 + [1.3]),
        ("hopper", [3.0, 2.162]),  # printed 2.3, which overshoots the knuckle
        ("inner side", [2.6] * 5 + [2.125]),  # the list stops 2.225 m under the deck
        ("centre bulkhead", [2.8] * 7 + [2.475]),
        ("girders", [2.4]),
        ("stringers", [2.5] * 3),
    ],
)
def test_strakes(tanker, panel, widths):
    laid = [girth(plate) for plate in tanker.section.plates if plate.name.rpartition(" ")[0] == panel]
    assert laid == pytest.approx(widths, abs=0.001)


def test_strakes_of_the_runs_as_printed():
    assert strake_widths(18.9, repeat(2.8)) == pytest.approx([2.8] * 6 + [2.1])
    assert strake_widths(12.9, repeat(2.6)) == pytest.approx([2.6] * 4 + [2.5])


@pytest.mark.parametrize(
    ("name", "count", "end_gap"),
    [
        ("bottom 1", 17, 0.93),
        ("bottom outer 1", 5, 0.7),
        ("side 1", 4, 0.8),  # the fifth is on the edge of the bilge
        ("side 2", 4, 0.85),
        ("side 3", 6, 0.788),
        ("side 4", 6, 0.788),
        ("inner bottom 1", 17, 0.85),
        ("hopper 1", 5, 0.861),
        ("centre bulkhead 1", 2, 0.8),
        ("centre bulkhead 2", 21, 0.937),
        ("girders 1", 2, 0.8),
        ("stringers 1", 2, 0.84),
    ],
)
def test_stiffener_runs(tanker, name, count, end_gap):
    (run,) = (run for run in tanker.section.runs if run.name == name)
    assert (run.count, run.end_gap) == (count, pytest.approx(end_gap, abs=0.001))


def test_deck_stiffeners(tanker):
    """The thesis takes the 2.5 m double side off the deck's slope, for a run 3 mm longer than the true one."""
    printed = stiffener_run("deck", 19.027, 0.79)
    assert (printed.count, printed.end_gap) == (23, pytest.approx(0.823, abs=0.001))
    assert [run.count for run in tanker.section.runs if run.name.startswith("deck")] == [23, 2]


def test_automatic_spacings():
    assert [automatic_spacing(length) for length in (15.3, 5.375, 19.675)] == [0.85, 0.76, 0.89]


def test_keel_plate(tanker):
    width, thickness = tanker.checks[:2]
    assert width.required == 1970
    assert thickness.required == pytest.approx(18.34, abs=0.01)  # printed 12.57, from dividing by 2 f1
    assert (width.status, thickness.status) == ("pass", "pass")


def test_the_totals_row_gives_the_printed_figures():
    area, first, second, own = 2.2665869, 20.9134807, 346.4654836, 0.7048791
    half = Element(
        name="", kind="plate", size="", count=2, area=area, z=first / area, own_inertia=second + own - first**2 / area
    )
    assert neutral_axis_and_inertia([half]) == pytest.approx(VARIANT_A[:3], rel=0.0015)


def test_the_whole_layout_against_a_separate_summation_of_the_lists(tanker):
    """With the centre bulkhead counted once, and the inner side carried to the deck."""
    found = tanker.properties
    assert (found.area, found.neutral_axis, found.inertia, found.modulus_deck, found.modulus_keel) == pytest.approx(
        (4.37578, 9.4426, 299.38232, 25.9039, 31.70558), rel=0.003
    )


@pytest.fixture
def as_listed(shared_data, write, cli):
    """The section of the published lists, plate by plate, with the centreline's members at some offset."""

    def rows(name):
        with (shared_data / "tanker-120000" / name).open(encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def calculate(centreline):
        def point(row, y, z):
            return [centreline if row["count_in_full_section"] == "1" else float(row[y]), float(row[z])]

        plates = [
            {"from": point(row, "y1_m", "z1_m"), "to": point(row, "y2_m", "z2_m"), "thickness": row["thickness_mm"]}
            | ({"centre": [19.5, 2]} if row["shape"] == "arc" else {})
            for row in rows("plates.csv")
        ]
        stiffeners = [
            {"at": point(row, "y_root_m", "z_root_m"), "profile": f"HP {row['profile']}"}
            | {"side": row["web_direction"].replace("horizontal", "inboard")}
            for row in rows("stiffeners.csv")
        ]
        ran = cli("section", write({"symmetric": True, "plates": plates, "stiffeners": stiffeners}), "--format", "json")
        return [json.loads(ran.out)[key] for key in KEYS]

    return calculate


def test_the_lists_with_the_bulkhead_once(as_listed):
    found = as_listed(0.0)
    assert found == pytest.approx((4.30013, 9.2566, 290.75056, 24.75869, 31.41), rel=0.003)


@pytest.mark.parametrize("printed", [VARIANT_A, VARIANT_B])
def test_the_lists_give_the_printed_figures_with_the_bulkhead_twice_as_the_thesis_counts_it(as_listed, printed):
    for found, expected, tolerance in zip(as_listed(0.01), printed, (0.04, 0.025, 0.01, 0.025, 0.025), strict=True):
        assert found == pytest.approx(expected, rel=tolerance)
