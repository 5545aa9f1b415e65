import pytest

from loadcalc import InputError, load_condition, load_ship
from tests import barge


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"windage": {"pressure": 504}}, "either a table"),
        ({"windage": {"rows": [{"draft": 10, "area": 900, "z": 5}]}}, "measure it from the baseline"),
        ({"windage": {"profile": [[0, 0], [100, 20], [100, 0], [0, 20]]}}, "crosses itself"),
        ({"windage": {"profile": [[0, 0], [0, 100], [20, 100], [20, 0]]}}, "shorter than the ship"),
        ({"coamings": {"length": 70, "breadth": 15, "height": 2}}, "middle half"),
        ({"coamings": {"length": 40, "breadth": 25, "height": 2}}, "do not fit a breadth"),
        ({"bridge": {"eye": {"x": 90, "z": 30}, "bow": {"x": 0, "z": 20}}}, "not forward of the eye"),
        ({"masthead": {"x": 400, "z": 30}}, "position 400"),
        ({"limit_curve": {"rows": [{"draft": 5}]}}, "max_kg or min_gm"),
        ({"grain": {"moments": {"rows": [{"hold": "H7", "volume": 1, "moment": 1}]}}}, 'no hold "H7"'),
        ({"limit_curve": {"rows": [{"draft": 5, "max_kg": 7}, {"max_kg": 6}]}}, "draft is blank"),
        ({"timber_draft": 10}, "summer_draft"),
        ({"alternative_rules": ["grain"]}, "cannot stand in"),
        ({"free_surface": {"method": "a749"}}, "breadth of AFT, FWD, OIL"),
        ({"free_surface": {"tanks": {"OILS": "maximum"}}}, "did you mean OIL"),
        ({"limits": {"tanks": {"fuel-oil": {"max_fill": 95}}}}, 'no tank or group of tanks "fuel-oil"'),
        ({"limits": {"min_propeller_immersion": 1.0}}, "must be more than 2"),
    ],
)
def test_mistakes_in_a_ship(write, keys, words):
    with pytest.raises(InputError, match=words) as caught:
        load_ship(write(barge.ship(**keys), "ship.yaml"))
    assert all(problem.line for problem in caught.value.problems)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"arrival": 0.1}, "could be 10% or 0.1%"),
        ({"arrival": "110%"}, "at most 100"),
        ({"icing": "heavy"}, "icing cannot be"),
        ({"grain": {"H2": "filled"}}, 'no hold "H2"'),
        ({"windage": [{"area": 100}]}, 'no "z"'),
    ],
)
def test_mistakes_in_a_condition(write, keys, words):
    with pytest.raises(InputError, match=words):
        load_condition(write({"ship": barge.ship()} | keys))


def test_positions_are_in_the_ship_s_axes_and_drafts_as_her_tables_have_them(write):
    ship = {
        "name": "Axes",
        "particulars": {"lbp": 100, "keel_thickness": 0.02},
        "axes": {"x_origin": "midship", "x_positive": "aft", "trim_positive": "bow"},
        "hydrostatics": {"draft": "extreme", "rows": [barge.hydrostatic_row(d) | {"lcb": 0, "lcf": 0} for d in (2, 9)]},
        "masthead": {"x": 30, "z": 40},
        "windage": {"profile": [[50, 0], [-50, 0], ["55 F", 20], [50, 20]]},
        "limit_curve": {"rows": [{"trim": trim, "draft": 5.02, "max_kg": 7 + trim} for trim in (0, -2)]},
    }
    data = load_ship(write(ship, "ship.yaml")).rule_data
    assert (data.masthead.x, [corner.x for corner in data.windage.profile]) == (20, [0, 100, 105, 0])
    assert [(table.trim, table.max_kg.at(5.0)) for table in data.limit_curve.tables] == [(0, 7), (2, 5)]


def test_a_limit_curve_s_headings_are_all_heeded(write):
    ship = barge.ship(particulars={"lbp": 100, "keel_thickness": 0.02}, limit_curve={"file": "limits.csv"})
    ship["hydrostatics"]["draft"] = "moulded"
    path = write(ship, "ship.yaml")
    write("Draught (ext),Max. KG (m)\n4.02,8\n6.02,7\n", "limits.csv")
    assert load_ship(path).rule_data.limit_curve.tables[0].max_kg.at(5.0) == pytest.approx(7.5)
    write("Draft,Max KG,Damage GM\n4,8,1\n6,7,2\n", "limits.csv")
    with pytest.raises(InputError, match="Damage GM"):
        load_ship(path)
