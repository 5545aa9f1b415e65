"""The profile and the tank plans. The barge's hold is a box from 30 to 70 m, and from 4 to 14 m up."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import calculate, load_condition
from loadcalc.reports.condition.outline import known_outline
from loadcalc.reports.condition.profile import profile_drawing
from loadcalc.reports.condition.report import condition_document
from loadcalc.reports.condition.tank_plan import tank_plans
from loadcalc.reports.document import Chart, Gauge, Series
from loadcalc.reports.writers.layout import gauge_grid
from loadcalc.reports.writers.plots import chart_lines
from loadcalc.reports.writers.sketches import drawing_lines, plan_lines
from loadcalc.reports.writers.text import Screen, write_text
from tests import barge


@pytest.fixture
def loaded(write):
    return lambda ship=None, **loads: calculate(load_condition(write({"ship": ship or barge.ship(), **loads})))


def shapes(drawing, role):
    return [shape.points for shape in drawing.shapes if shape.role == role]


def test_level_cargo_stands_as_high_as_its_share_of_the_hold(loaded):
    drawing = profile_drawing(loaded(holds={"H1": {"mass": 1000, "stowage_factor": 1}}))
    assert [set(each) for each in shapes(drawing, "cargo")] == [{(30, 4), (70, 4), (30, 6.5), (70, 6.5)}]
    assert drawing.labels[0].lines == ["H1", "1,000 t", "25 %"]
    assert "schematic" in drawing.caption


def test_heaped_cargo_is_drawn_aft_to_forward_in_the_terminal_too(loaded):
    drawing = profile_drawing(loaded(holds={"H1": {"heights": [8, 2], "density": 0.5}}))
    assert {(30, 12), (50, 12), (50, 6), (70, 6)} < set(shapes(drawing, "cargo")[0])
    lines = drawing_lines(drawing, 80, unicode=False)
    aft, forward = (sum(line[column : column + 1] == "#" for line in lines) for column in (32, 47))
    assert aft > forward > 0


def test_cargo_of_unknown_volume_is_given_no_height(loaded):
    drawing = profile_drawing(loaded(holds={"H1": {"mass": 1000}}))
    assert (shapes(drawing, "cargo"), drawing.labels[0].lines) == ([], ["H1", "1,000 t"])
    assert "no height" in drawing.caption


def test_cargo_in_a_tank_without_dimensions_is_marked_at_its_centre(loaded):
    assert shapes(profile_drawing(loaded(tanks={"OIL": "full"})), "weight") == [[(50, 2)]]


def test_the_waterline_follows_the_trim(loaded):
    # Trim = 16,400 t x 1 m / (100 x MTC) = 0.96 m, about a draft of 8 m.
    drawing = profile_drawing(loaded(weights=barge.loaded_to(8, lcg=49)))
    for x, z in shapes(drawing, "water")[0]:
        assert z == pytest.approx(8.48 - 0.0096 * x)
    assert drawing.ends == ("Draft aft 8.480 m", "forward 7.520 m")


def test_no_deck_is_drawn_for_a_ship_of_unknown_depth(loaded):
    drawing = profile_drawing(loaded(barge.ship(particulars={"lbp": 100})))
    assert [shape.closed for shape in drawing.shapes if shape.role == "outline"] == [False]


def test_tanks_abreast_are_drawn_as_one(loaded):
    tank = {"group": "cargo", "density": 1, "capacity": 1000, "lcg": 50, "vcg": 5, "inertia": 100}
    bounds = {"aft": 40, "fore": 60, "bottom": 0, "top": 10}
    rows = [{"id": name, "tcg": y, **tank, **bounds} for name, y in (("1P", -3), ("1S", 3))]
    drawing = profile_drawing(loaded(barge.ship(tanks={"rows": rows}, holds=None), tanks={"1P": "60%", "1S": "20%"}))
    assert [label.lines for label in drawing.labels] == [["1P/S", "800 t", "40 %"]]
    assert max(z for _, z in shapes(drawing, "cargo")[0]) == pytest.approx(4)


def test_a_hull_gives_her_own_outline(loaded, write):
    write("x,y,z\n" + "".join(f"{x},{y},{z}\n" for x in (0, 100) for y, z in ((0, 0), (10, 0), (10, 20))), "box.csv")
    result = loaded(barge.ship(hull={"file": "box.csv"}, hydrostatics=None, cross_curves=None))
    outline = known_outline(result.condition.ship)
    area = sum(x1 * z2 - x2 * z1 for (x1, z1), (x2, z2) in zip(outline, outline[1:] + outline[:1], strict=True)) / 2
    assert area == pytest.approx(100 * 20, rel=1e-4)
    assert "schematic" not in profile_drawing(result).caption


def test_the_plan_shows_every_tank_from_aft_to_forward(loaded):
    (plan,) = tank_plans(loaded(tanks={"FWD": "50%", "OIL": "0.2%"}))
    names, bars = plan_lines(plan, 29, unicode=False)
    assert (names.split(), bars.split()) == (["AFT", "OIL", "FWD"], ["....", "0", "#...", "<1", "##..", "50"])


@given(st.lists(st.tuples(st.integers(0, 200), st.integers(-15, 15)), min_size=1, max_size=60), st.integers(1, 12))
def test_every_tank_has_one_place_in_the_right_order(centres, most):
    gauges = [Gauge(str(number), "ballast", 0, x, y) for number, (x, y) in enumerate(centres)]
    grid = gauge_grid(gauges, most)
    placed = [(gauge, row, column) for row, line in enumerate(grid) for column, gauge in enumerate(line) if gauge]
    assert len(grid[0]) <= most
    assert sorted(gauge.label for gauge, _, _ in placed) == sorted(gauge.label for gauge in gauges)
    for one, row, column in placed:
        for other, other_row, other_column in placed:
            assert column >= other_column or one.x <= other.x
            assert not (one.y < 0 < other.y) or row < other_row


@pytest.mark.parametrize("width", [40, 80, 140])
def test_the_terminal_report_fits_and_plain_is_ascii(root, width):
    document = condition_document(calculate(load_condition(root / "conditions/spar-scorpio/heavy-ballast.yaml")))
    for unicode in (True, False):
        text = write_text(document, Screen(width, unicode))
        assert max(map(len, text.splitlines())) <= width
        assert text.isascii() != unicode
        assert all(tank in text.partition("% full")[2] for tank in document.ship.tanks)


def test_json_and_csv_draw_no_picture(cli, root, monkeypatch):
    monkeypatch.delattr("loadcalc.reports.condition.profile.profile_drawing")
    path = root / "conditions/spar-scorpio/loaded.yaml"
    ran = [cli("calc", path, "--format", "json"), cli("booklet", path, "--format", "csv"), cli("check", path)]
    assert [each.code for each in ran] == [0, 0, 0]


def test_a_point_just_under_a_step_of_the_scale_is_still_drawn():
    series = [Series("Limit", [(0, 11), (9, 12)], "limit"), Series("Here", [(5, 9.905)], "point")]
    assert any("O" in line for line in chart_lines(Chart("", "x", "y", series), 80, unicode=False))
