"""Box ships with closed forms, some of them published.

While deck and bilge stay as they are, GZ = sin(a) (GM + BM tan(a)^2 / 2) - arm cos(a), with BM from the waterplane that
is left. Figures beyond that formula come from a separate exact integration of the boxes.
"""

import pytest
from pytest import approx

from loadcalc import calculate, load_condition
from loadcalc.damage_stability import assess_damage
from tests.damage.boxes import box_ship, failures, flooded, space

HOLD, WING = space("HOLD", 40, 60), space("WING", 40, 60, 6, 10)
WINGS = [
    space(name, 35, 65, *sides, group="cargo", density=0.9, permeability=0.95)
    for name, sides in (("COP", (-10, -5)), ("COS", (5, 10)))
]
# The ship, the figures, and what fails. The first three are from Derrett, Ship Stability for Masters and Mates, and
# sailorsknowit.com.
CASES = {
    "amidships": (
        {"spaces": [space("HOLD", 15, 25, -3, 3, 0, 5)], "size": (40, 6, 5), "mass": 492, "kg": 1.9},
        {"draft_mid_m": 2.667, "gm_m": 0.558, "heel_deg": 0, "trim_m": 0, "displacement_t": 492},
        [],
    ),
    "amidships-neutral": (
        {"spaces": [space("HOLD", 65, 85, -12, 12)], "size": (150, 24, 12), "mass": 18_450, "kg": 11.2},
        {"draft_mid_m": 5.769, "gm_m": 0.005, "heel_deg": 0, "max_gz_m": 0.190, "area_m_rad": 0.0164},
        ["area"],
    ),
    "flat-forward": (
        {"spaces": [space("FORE", 58, 64, top=3.5, permeability=0.25)], "size": (64, 10, 6), "mass": 3280, "kg": 2.5},
        {"draft_mid_m": 5.082, "trim_m": -0.446, "draft_aft_m": 4.859, "draft_fwd_m": 5.305},
        [],
    ),
    "permeability": (
        {"spaces": [HOLD | {"permeability": None, "use": "stores"}]},
        {"draft_mid_m": 5.682, "gm_m": 1.708, "max_gz_m": 0.717, "area_m_rad": 0.1143, "range_deg": 60, 10: 0.312},
        [],
    ),
    "end-compartment": (
        {"spaces": [space("FORE", 92, 100)]},
        {"trim_m": -3.186, "draft_aft_m": 3.969, "draft_mid_m": 5.562, "draft_fwd_m": 7.155},
        [],
    ),
    "side-compartment": (
        {"spaces": [WING]},
        {"heel_deg": 10.33, "draft_mid_m": 5.269, "gm_m": 1.727, 0: -0.333, 20: 0.416, "max_gz_m": 1.094}
        | {"area_m_rad": 0.1652},
        [],
    ),
    "watertight-flat": (
        {"spaces": [space("BOTTOM", 30, 70, top=1)]},
        {"draft_mid_m": 5.400, "gm_m": 2.543, 20: 1.021},
        [],
    ),
    "loll": (
        {"spaces": [HOLD], "kg": 8.7},
        {"draft_mid_m": 6.25, "gm_m": -0.242, "heel_deg": 16.75, 10: -0.028, 20: 0.038, "range_deg": 33.44}
        | {"max_gz_m": 0.475, "area_m_rad": 0.0787},
        [],
    ),
}


def assert_figures(case, expected):
    """A number as a key stands for GZ at that heel."""
    levers = {each.heel_deg: each.gz_m for each in case.gz}
    for key, value in expected.items():
        allowed = 0.05 if "deg" in str(key) else 0.0002 if key == "area_m_rad" else 0.001
        assert (levers[key] if key in levers else getattr(case, key)) == approx(value, abs=allowed), key


@pytest.mark.parametrize("name", CASES)
def test_one_space_flooded(write, name):
    ship, expected, failing = CASES[name]
    case = flooded(box_ship(write, **ship), ship["spaces"][0]["id"])
    assert_figures(case, expected)
    assert (failures(case), case.status) == (failing, "fail" if failing else "pass")


def test_cargo_runs_out_and_she_heels_away_from_the_damage(write):
    path = box_ship(write, mass=9000, kg=6.5, tanks=WINGS, loads={"tanks": {"COP": "80%", "COS": "80%"}})
    case = flooded(path, "cos")
    expected = {
        "displacement_t": 10_231.2,
        "gm_m": 2.150,
        "heel_deg": -8.41,
        "draft_mid_m": 5.289,
        0: -0.327,
        20: 0.558,
    }
    assert_figures(case, expected)
    assert (case.gz_side, case.status, case.flooded) == ("port", "pass", ("COS",))
    assert (case.stages[2].displacement_t, case.stages[2].heel_deg) == approx((10_846.8, -4.33), abs=0.01)


def test_the_load_line_rule_wants_a_positive_gm_at_the_end_only(write):
    case = flooded(box_ship(write, [HOLD], kg=8.7, rules=["load-line-damage"]), "HOLD")
    assert "gm" in failures(case)
    assert not any(check.id.endswith(".gm") for stage in case.stages for check in stage.checks)


def test_a_loll_goes_to_the_worse_side(write):
    vent = {"name": "Vent", "x": 10, "y": -10, "z": 12}  # it dips at atan(5.75 / 10) = 29.9 degrees
    case = flooded(box_ship(write, [HOLD], kg=8.7, openings=[vent]), "HOLD")
    assert_figures(case, {"heel_deg": -16.75, "range_deg": 29.90 - 16.75})


def test_sinking_and_capsizing_are_results(write):
    halves = [space(f"{name}{side}", aft, aft + 20, *ys) for name, aft in (("B", 40), ("C", 60))
              for side, ys in (("P", (-10, 0)), ("S", (0, 10)))]  # fmt: skip
    named = {"Too heavy": ["A", "BP", "BS", "CP", "CS"], "By the head": ["CP", "CS", "D"], "One side": ["BS", "CS"]}
    path = box_ship(write, [space("A", 20, 40), *halves, space("D", 80, 100)], kg=8.5, damage_cases=named)
    study = assess_damage(load_condition(path))
    assert [(case.name, case.state) for case in study.cases] == [
        *zip(named, ("sinks", "sinks", "capsizes"), strict=True)
    ]
    assert all((failures(case), case.gz, case.stages, case.gm_m) == (["afloat"], (), (), None) for case in study.cases)


def test_only_an_unprotected_opening_into_a_dry_space_ends_the_range(write):
    openings = [
        {"name": "Store vent", "x": 15, "y": -10, "z": 9.5, "space": "STORE"},
        {"name": "Store door", "x": 15, "y": 10, "z": 8, "kind": "weathertight", "space": "STORE"},
        {"name": "Hold vent", "x": 50, "y": 10, "z": 9, "kind": "unprotected", "space": "HOLD"},
        {"name": "Manhole", "x": 15, "y": 10, "z": 6, "kind": "watertight", "space": "STORE"},
    ]
    path = box_ship(write, [HOLD, space("STORE", 10, 20)], openings=openings)
    case = flooded(path, "HOLD")
    assert_figures(case, {"heel_deg": 0, "gm_m": 1.458, "range_deg": 18.00, "max_gz_m": 0.538, "area_m_rad": 0.0781})
    assert (case.gz_side, failures(case)) == ("port", ["range"])
    # Intact, the hold's vent dips first, at atan(4 / 10). The door and the manhole give no flooding angle.
    assert calculate(load_condition(path)).stability.flooding_heel_deg == approx(21.80, abs=0.05)


def test_the_flood_spreads_through_an_opening_under_water(write):
    door = {"name": "Door", "x": 50, "y": 10, "z": 6.8, "kind": "weathertight", "space": "store"}
    path = box_ship(write, [WING, space("STORE", 40, 60, 2, 6)], openings=[door])
    spread, both = flooded(path, "WING"), flooded(path, "WING", "STORE")
    for case in (spread, both):
        assert_figures(case, {"gm_m": 1.673, "heel_deg": 15.37, "draft_mid_m": 5.578})
    assert (spread.flooded, spread.progressive, failures(spread)) == (("WING", "STORE"), ("STORE",), ["openings"])
    assert both.status == "pass"


def test_a_stage_on_the_way_can_fail_the_case(write):
    case = flooded(box_ship(write, [space("LOWER", 25, 75, top=4)], size=(100, 20, 10), kg=8.6), "LOWER")
    assert_figures(case, {"draft_mid_m": 7.0, "gm_m": 2.167})
    assert (failures(case), case.status) == ([], "fail")
    assert [stage.status for stage in case.stages] == ["pass", "fail", "fail", "fail", "pass"]
    assert [stage.gm_m for stage in case.stages] == approx([-2.444, -2.144, -1.867, -1.611, -1.378], abs=0.001)
    assert [stage.heel_deg for stage in case.stages] == approx([20.25, 25.13, 26.47, 20.87, 11.25], abs=0.05)
    assert [stage.range_deg for stage in case.stages] == approx([22.51, 14.06, 11.21, 19.73, 34.95], abs=0.05)


def test_a_lesser_damage_governs(write):
    ends = [("A1", 0, 9), ("A2", 9, 22), ("A3", 22, 35), ("F3", 65, 78), ("F2", 78, 91), ("F1", 91, 100)]
    spaces = [*(space(*each) for each in ends), space("HOLD", 35, 65, bottom=2), space("BOTTOM", 35, 65, top=2)]
    path = box_ship(
        write, [each | {"permeability": 0.95} for each in spaces], kg=7.6, particulars={"summer_draft": 5.5}
    )
    cases = {case.flooded: case for case in assess_damage(load_condition(path)).cases}
    assert set(cases) == {*((each["id"],) for each in spaces), ("HOLD", "BOTTOM")}
    assert_figures(cases["HOLD", "BOTTOM"], {"draft_mid_m": 6.993, "gm_m": 0.663, "area_m_rad": 0.0492})
    assert_figures(cases["HOLD",], {"draft_mid_m": 6.196, "gm_m": 0.025, "area_m_rad": 0.0108})
    assert [ids for ids, case in cases.items() if case.status == "fail"] == [("HOLD",)]
    result = calculate(load_condition(path))
    assert [check.id for check in result.checks if check.status != "pass"] == ["marpol-damage.area"]
    assert (result.damage.status, result.damage.case_count, result.damage.flooded) == ("fail", 9, ("HOLD",))


@pytest.mark.parametrize(
    ("keys", "lost_length"),
    [
        ({"spaces": [HOLD | {"permeability": None}]}, 19),
        ({"spaces": [HOLD | {"permeability": None, "use": "machinery"}]}, 17),
        ({"spaces": [HOLD | {"permeability": None, "use": "stores"}], "rules": ["load-line-damage"]}, 19),
        ({"spaces": [HOLD | {"permeability": 0}]}, 0),
        ({"tanks": [HOLD]}, 19),
        ({"tanks": [HOLD | {"permeability": 0.9}]}, 18),
        ({"holds": [HOLD], "tanks": [HOLD | {"id": "WB", "hold": "HOLD"}], "type": "bulk-carrier"}, 19),
        ({"holds": [HOLD], "type": "bulk-carrier", "mass": 9250, "loads": {"holds": {"HOLD": "1000 t"}}}, 18),
        ({"spaces": [HOLD], "tanks": [space("INSIDE", 45, 55)]}, 10),
        ({"spaces": [HOLD, space("INNER", 44, 56)], "tanks": [space("INSIDE", 45, 55)]}, 8),
        ({"spaces": [HOLD], "tanks": [space("AFT", 30, 45), space("FORE", 55, 70)]}, 10),
    ],
)
def test_permeability_and_what_is_cut_out(write, keys, lost_length):
    assert flooded(box_ship(write, **keys), "HOLD").draft_mid_m == approx(500 / (100 - lost_length), abs=1e-4)


def test_a_free_surface_without_a_shape_counts_as_in_calc(write):
    pool = {"name": "Pool", "mass": 250, "lcg": 50, "vcg": 7, "fsm": 1025}
    case = flooded(box_ship(write, [HOLD], mass=10_000, loads={"weights": [pool]}), "HOLD")
    assert case.gm_m == approx(3.125 + 400 / 75 - 7 - 0.1, abs=1e-4)
