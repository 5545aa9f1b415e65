"""Hull files as they really come. Each is a made-up barge, whose figures have a closed form."""

import shutil
from math import atan, degrees
from pathlib import Path

import numpy as np
import pytest
import yaml
from pytest import approx

from loadcalc import InputError, calculate, load_condition, load_ship

CASES = Path(__file__).parent / "cases"


def calc(name):
    return calculate(load_condition(CASES / (name if "/" in name else f"{name}/condition.yaml")))


@pytest.fixture
def changed(tmp_path):
    """Copies a case with other keys for her ship and other loads, and returns the condition's path."""

    def change(name, loads=None, files=(), **keys):
        shutil.copytree(CASES / name, tmp_path, dirs_exist_ok=True)
        condition = yaml.safe_load((tmp_path / "condition.yaml").read_text())
        (tmp_path / "ship.yaml").write_text(yaml.safe_dump(condition["ship"] | keys))
        loads = {"tanks": condition.get("tanks", {})} if loads is None else loads
        (tmp_path / "condition.yaml").write_text(yaml.safe_dump({"ship": "ship.yaml"} | loads))
        for file, text in dict(files).items():
            (tmp_path / file).write_text(text)
        return tmp_path / "condition.yaml"

    return change


def obj(*boxes):
    corners = [f"v {x} {y} {z}" for box in boxes for x in box[:2] for y in box[2:4] for z in box[4:]]
    sides = [(1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5), (2, 6, 8, 4)]
    faces = ["f " + " ".join(str(8 * n + each) for each in side) for n in range(len(boxes)) for side in sides]
    return "\n".join(corners + faces)


@pytest.mark.parametrize(
    ("name", "draft", "gm", "note"),
    [
        ("keel-below-baseline/mended.yaml", 2, 1.5, ""),
        ("upside-down/mended.yaml", 2, 0.595, ""),
        ("turn-a-mesh", 2, None, ""),
        ("dry-hold-floods", 2, 4, "the well at x 10.00 to 50.00, y -4.50 to 4.50"),
        ("offsets-tunnel", 2, None, ""),
        ("offsets-step", 2, None, "x 15 as a step"),
        ("offsets-wl-headings", 2, None, ""),
        ("offsets-wl-headings/stations.yaml", 1.5, 1.25, "stations 0 to 20"),
        ("open-transom", 2, 4, "closed the open transom"),
        ("ghs-file", 2, None, "HOUSE"),
        ("skeg-overlap", 2, None, "united 2 bodies"),
        ("shell-thickness", 2, None, "12 mm"),
    ],
)
def test_she_floats_level_at_her_draft(name, draft, gm, note):
    result = calc(name)
    assert (result.floating.draft_mid_m, result.floating.trim_m) == approx((draft, 0), abs=1e-3)
    assert gm is None or result.stability.gm_m == approx(gm, abs=1e-3)
    assert note in " ".join(result.notes)
    assert not result.condition.ship.warnings


@pytest.mark.parametrize(
    ("name", "named", "not_named"),
    [
        ("keel-below-baseline", "`offset`", "`up"),
        ("upside-down/as-drawn.yaml", "`up: -z`", "`offset`"),
        ("offsets-wl-headings/numbered.yaml", '"WL1" gives no height', "not a table"),
    ],
)
def test_a_refusal_names_the_remedy(name, named, not_named):
    with pytest.raises(InputError, match=named) as refusal:
        calc(name)
    assert not_named not in str(refusal.value)


def test_a_hull_that_is_wider_below_is_warned_of_until_up_is_given(changed):
    assert "`up: -z`" in str(calc("upside-down").warnings)
    path = changed("upside-down", hull={"file": "hull.obj", "offset": [0, 0, 6], "up": "z"})
    assert not load_condition(path).ship.warnings


def test_a_box_that_stands_on_her_deckhouse_is_warned_of(changed):
    path = changed("open-transom", files={"hull.obj": obj((0, 60, -6, 6, 3, 7), (5, 15, -4, 4, 0, 3))})
    assert "`up: -z`" in str(load_condition(path).ship.warnings)


@pytest.mark.parametrize(
    ("keys", "is_warned"), [({}, True), ({"forward": "x"}, False), ({"forward": "-x", "offset": [60, 0, 0]}, False)]
)
def test_a_bow_that_points_aft_is_warned_of_until_forward_is_given(changed, keys, is_warned):
    path = changed("open-transom", files={"o.csv": "x,0,4\n0,0,0\n15,6,6\n60,6,6\n"}, hull={"file": "o.csv"} | keys)
    assert ["`forward: -x`" in each for each in load_condition(path).ship.warnings] == [True] * is_warned


def test_a_wide_bulb_is_no_deck(changed):
    path = changed("open-transom", files={"hull.obj": obj((0, 60, -6, 6, 0, 6), (60, 66, -3.5, 3.5, 0, 2))})
    assert set(load_condition(path).ship.hull.body.deck_points[:, 2]) == {6}


@pytest.mark.parametrize(("capacity", "count"), [({}, 1), ({"capacity": 160 - 8}, 0)])
def test_a_tank_inside_another_needs_room(changed, capacity, count):
    rows = [{"id": "A", "box": [20, 30, -2, 2, 0, 4]} | capacity, {"id": "B", "box": [22, 24, -1, 1, 1, 3]}]
    faults = load_condition(changed("open-transom", tanks={"rows": rows})).ship.space_faults
    assert [list(each.sound_volumes) for each in faults] == [["A"]] * count


def test_plating_goes_round_a_step(changed):
    """60 m of bottom, 2 x 97.5 m2 of side, and 12 x (0.5 + 1.5 + 2) m2 of ends."""
    path = changed("offsets-step", hull={"file": "offsets.csv", "shell_thickness": 0.01})
    assert load_condition(path).ship.hull.body.hydrostatics(2).volume == approx(1170 + 9.63, abs=0.1)


def test_a_keel_under_the_baseline_is_sound(changed):
    path = changed("open-transom", files={"hull.obj": obj((0, 60, -6, 6, 0, 4), (0, 50, -0.2, 0.2, -1, 1))})
    assert not load_condition(path).ship.warnings


@pytest.mark.parametrize(
    ("box", "keys", "message"),
    [
        ((0, 60, 0, 4, -6, 6), {}, "on its side.*`up: y`"),
        ((0, 60, 0, 6, -6, 6), {}, "on its side.*`up: y`"),
        ((-6, 6, 0, 60, 0, 4), {}, "`forward: y`"),
        ((-6, 6, 0, 4, 0, 60), {}, "`forward: z`"),
        ((0, 60, -6, 6, 0, 4), {"up": "-x"}, "on one axis"),
        ((0, 60, -6, 6, 0, 4), {"shell_thickness": 12}, "0.012|shell_thickness"),
    ],
)
def test_a_turned_mesh_is_refused_with_its_key(changed, box, keys, message):
    path = changed("open-transom", files={"hull.obj": obj(box)}, hull={"file": "hull.obj"} | keys)
    with pytest.raises(InputError, match=message):
        load_condition(path)


def test_an_open_shell_that_is_upside_down_names_up(changed):
    lines = (CASES / "upside-down/hull.obj").read_text().splitlines()
    shell = "\n".join(line for line in lines if not (line.startswith("f") and line.endswith(" 7")))
    with pytest.raises(InputError, match="`up: -z`"):
        load_condition(changed("upside-down", files={"hull.obj": shell}))


def test_a_tank_is_turned_without_being_mirrored(changed):
    tanks = {"rows": [{"id": "T", "mesh": {"file": "t.obj", "forward": "-y"}}]}
    path = changed("open-transom", files={"t.obj": obj((1, 3, -20, -10, 0, 2))}, tanks=tanks)
    centre = load_condition(path).ship.tanks["T"].centre
    assert (centre.lcg, centre.tcg, centre.vcg) == approx((15, 2, 1))


def test_a_low_working_deck_is_the_deck_edge():
    assert calc("low-working-deck").righting.curve.deck_edge == approx(degrees(atan(1 / 7)), abs=0.01)


def test_a_barge_without_shear_has_a_flat_chart(cli):
    assert "e-1" not in cli("calc", CASES / "dry-hold-floods" / "condition.yaml").out


def test_a_well_floods_over_its_rim_and_takes_a_hold(changed):
    assert calc("dry-hold-floods").stability.flooding_heel_deg > degrees(atan(2 / 6))
    holds = {"rows": [{"id": "H", "box": [10, 50, -4.5, 4.5, 0.8, 4]}]}
    tanks = {"rows": [{"id": "U", "box": [10, 50, -6, 6, 0, 4]}]}
    ship = load_condition(changed("dry-hold-floods", holds=holds, tanks=tanks)).ship
    assert (ship.holds["H"].capacity, ship.tanks["U"].capacity) == approx((1152, 1920 - 1152))
    assert not ship.space_faults


WALLS = [(0, 60, -6, -4, 0, 4), (0, 60, 4, 6, 0, 4), (50, 60, -6, 6, 0, 4)]


@pytest.mark.parametrize(
    ("parts", "volume"),
    [
        ([(0, 10, -6, 6, 0, 4)], 2880 - 40 * 8 * 4),  # a moonpool
        ([(0, 60, -6, 6, 0, 1)], 2880 - 50 * 8 * 3),  # a dock, open at the stern
        ([(0, 60, -6, 6, 0, 1), (0, 10, -6, 6, 0, 4)], 2880),
        ([(0, 60, -6, 6, 0, 1), (0, 10, -6, 6, 0, 3)], 2880 - 50 * 8),  # the sea runs in over a low end
    ],
)
def test_only_what_the_sea_cannot_reach_is_dry(changed, parts, volume):
    path = changed("open-transom", files={"hull.obj": obj(*WALLS, *parts)})
    assert load_condition(path).ship.hull.body.solid.volume == approx(volume)


def test_twisted_quads_give_no_list():
    result = calc("quad-mesh-list")
    found = result.floating.heel_deg, result.floating.draft_mid_m, result.stability.gm_m
    assert found == approx((0, 1.957, 1.783), abs=1e-3)


def test_a_concave_face_leaves_its_hollow_open():
    assert calc("obj-concave-face").weather.windage_area_m2 == approx(180, abs=0.1)


def test_the_liquid_lies_parallel_to_the_sea():
    strength = calc("strength-liquid-frozen").strength
    shear, bending = (np.interp([10, 20, 80, 53.5], strength.x, each) for each in (strength.shear, strength.bending))
    assert shear[:3] == approx([221, -489, 387], abs=0.02 * 489)
    assert bending == approx([1048, -350, -3410, -8539], abs=0.02 * 8539)


@pytest.mark.parametrize(
    "shape",
    [
        {"box": [[20, 40, 0, 6, 0, 1], [20, 40, 5, 6, 0, 4]]},
        {"box": "20 40 0 9 -1 1 + 20 40 5 9 0 9"},
        {"box": "[[20, 40, 0, 6, 0, 1], [20, 40, 5, 6, 1, 4]]"},
        {"mesh": ["a.obj", {"file": "b.obj"}]},
        {"mesh": "a.obj + b.obj"},
    ],
)
def test_a_tank_of_several_parts(changed, shape):
    files = {"a.obj": obj((20, 40, 0, 6, 0, 1)), "b.obj": obj((20, 40, 5, 6, 0, 4))}
    path = changed("tank-of-several-boxes", files=files, tanks={"rows": [{"id": "WB", "group": "ballast"} | shape]})
    tank = load_condition(path).ship.tanks["WB"]
    assert (tank.capacity, tank.centre.tcg, tank.centre.vcg) == approx((180, 23 / 6, 7 / 6))
    assert tank.levels.vcg.at(60) == approx(0.25)


def test_a_tank_of_several_parts_floods_and_is_cut_from_a_dry_space(changed):
    from loadcalc.damage.compartments import floodables

    spaces = {"rows": [{"id": "V", "box": [[10, 30, -6, 6, 0, 2], [10, 30, -6, 6, 2, 4]]}]}
    tank, void = floodables(load_condition(changed("tank-of-several-boxes", spaces=spaces)).ship)
    assert (tank.solid.volume, void.solid.volume) == approx((180, 960 - 90))


def test_six_numbers_make_a_box_however_they_are_spaced(write):
    assert calc("box-without-spaces").totals.displacement_t == approx(600 + 492)
    text = (CASES / "box-without-spaces/condition.yaml").read_text()
    with pytest.raises(InputError, match="decimal comma"):
        load_condition(write(text.replace("[10,20,", "[10,5,20,")))


def test_tanks_that_overlap_are_an_error_and_do_not_pass(changed, cli):
    path = changed("tank-meshes-overlap")
    checked = cli("ship", "check", path.with_name("ship.yaml"), "--format", "json")
    assert checked.code == 1
    assert "WB1 and WB2 share 240.0 m3" in checked.out
    result = calculate(load_condition(path))
    assert (result.status, "WB1 and WB2" in str(result.checks)) == ("incomplete", True)
    assert calculate(load_condition(changed("tank-meshes-overlap", loads={}))).status == "pass"


@pytest.mark.parametrize(
    ("boxes", "fault"),
    [
        ([(10, 20, 4, 7, 0, 2)], "about 20.0 m3 outside"),
        ([(10, 20, -2, 2, -0.5, 2)], "about 20.0 m3 outside"),
        ([(10, 20, -2, 2, 4, 6)], None),
        ([(10, 20, -2, 2, 3, 6)], None),
        ([(10, 20, 4, 7, 4, 6)], None),
        ([(20, 40, -6, 6, 0, 1), (20, 40, 2, 6, 0, 4)], None),
    ],
)
def test_a_tank_through_the_hull_is_a_fault_but_one_on_deck_is_sound(changed, boxes, fault):
    tanks = {"rows": [{"id": "T", "mesh": "t.obj"}, {"id": "U", "box": [20, 40, -6, 2, 1, 4]}]}
    faults = load_condition(changed("open-transom", files={"t.obj": obj(*boxes)}, tanks=tanks)).ship.space_faults
    assert [fault in each.text for each in faults] == ([True] if fault else [])


@pytest.mark.parametrize(("load", "status"), [("40%", "pass"), ("60%", "incomplete")])
def test_only_liquid_that_reaches_the_doubtful_space_counts(changed, load, status):
    boxes = {"A": [25, 35, -2, 2, 0, 4], "B": [30, 40, -2, 2, 2, 4]}
    tanks = {"rows": [{"id": name, "group": "ballast", "box": box} for name, box in boxes.items()]}
    assert (
        calculate(load_condition(changed("tank-meshes-overlap", {"tanks": {"A": load}}, tanks=tanks))).status == status
    )


def test_a_tank_with_hold_is_that_hold():
    assert not load_ship("bulker-50000").space_faults


@pytest.mark.parametrize("axes", [{}, {"y_positive": "port"}])
def test_a_ghs_file_brings_its_tanks(changed, axes):
    """20 x 10 x 4 ft, from 80 to 100 ft forward, to starboard."""
    tank = load_condition(changed("ghs-file", {"tanks": {"DB1.S": "full"}}, axes=axes)).ship.tanks["DB1.S"]
    assert (tank.capacity, tank.centre.lcg, tank.centre.tcg) == approx((0.98 * 800 * 0.3048**3, 27.432, 1.524))
    assert (tank.group, tank.density) == ("ballast", 1.025)


def test_a_row_adds_to_a_ghs_tank_and_tables_keep_it(changed, cli, tmp_path):
    row = {"id": "db1.s", "group": "fuel-oil", "density": 0.9}
    (tank,) = load_condition(changed("ghs-file", tanks={"rows": [row]})).ship.tanks.values()
    assert (tank.capacity, tank.density) == approx((0.98 * 800 * 0.3048**3, 0.9))
    ship = load_condition(changed("ghs-file", spaces={"rows": [{"id": "DB1.S"}]})).ship
    assert (list(ship.tanks), list(ship.subdivision.spaces)) == ([], ["DB1.S"])
    ship = changed("ghs-file").with_name("ship.yaml")
    assert cli("ship", "tables", ship, "-o", tmp_path / "tables", "--trim", 0, "--step", 0.5).code == 0
    assert load_ship(tmp_path / "tables").tanks["DB1.S"].capacity == approx(tank.capacity, abs=0.01)


GHS = (CASES / "ghs-file/barge.gf").read_text()


@pytest.mark.parametrize(("factor", "shift", "change"), [(-1, "-10,0,0", -1600), (1, "-10,0,-2", 800)])
def test_a_ghs_hull_has_voids_and_appendages(changed, factor, shift, change):
    part = f"**\nEXTRA\n0\n{factor}\n{shift}\nBLOCK\n***\nHULL\nSEA WATER\n1\n1.025\n0,0,0\n2\nHULL.C\nEXTRA\n****"
    text = GHS.replace("***\nHULL\nSEA WATER\n1\n1.025\n0,0,0\n1\nHULL.C\n", "").replace("****", part)
    hull = load_condition(changed("ghs-file", files={"barge.gf": text})).ship.hull.body
    assert hull.solid.volume / 0.3048**3 == approx(7200 * 14 + change)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("****", "", "stops before"),
        ("HULL.C\n0\n1\n", "HULL.C\n0\n.9\n", "factor of 0.9"),
        ("HULL\n3\n", "HULL\n2\n", "more lines than its counts"),
        ("-160,4", "-160,x", r"barge.gf:15: a section's position"),
        ("AIR\n10", "AIR\n7", "type 7"),
        ("0,0,0\nHULL\n", "0,0,0\nHUL\n", 'no shape "HUL"'),
    ],
)
def test_a_faulty_ghs_file_is_refused(changed, old, new, message):
    with pytest.raises(InputError, match=message):
        load_condition(changed("ghs-file", files={"barge.gf": GHS.replace(old, new)}))


@pytest.mark.parametrize(
    ("table", "volume"),
    [
        ("x,y,z\n60,6,0\n60,6,4\n15,6,0\n15,6,4\n15,6,1.5\n15,6,4\n0,6,1.5\n0,6,4\n", 2880 - 270),
        ("x,y,z\n0,6,0\n0,6,4\n45,6,0\n45,6,4\n45,6,0\n45,6,6\n60,6,0\n60,6,6\n", 2880 + 360),
        ("x,y,z\n0,5,0\n0,5,4\n15,5,0\n15,5,4\n15,6,0\n15,6,4\n60,6,0\n60,6,4\n", 2880 - 120),
        ("x,0,1.5,4\n0,,6,6\n15,,6,6\n15,6,6,6\n60,6,6,6\n", 2880 - 270),
        ("x,y,z\n" + "".join(f"{x},0,0\n{x},2,2\n{x},4,0.5\n{x},6,4\n" for x in (0, 30, 60)), 120 * (24 - 9)),
        ("x,y,z\n" + "".join(f"{x},0,1\n{x},2,1\n{x},2,0\n{x},6,0\n{x},6,4\n" for x in (0, 30, 60)), 120 * 22),
        ("x,BL,500 mm WL,WL 1.5 m,W.L. 4m\n0,4,6,6,6\n60,4,6,6,6\n", 2880 - 60),
        ("Stn,0,4\n0,6,6\n0.5,6,6\n1,6,6\n5,6,6\n10,0,0\n", 2880 * 0.75),
    ],
)
def test_other_tables_of_offsets(changed, table, volume):
    solid = load_condition(changed("offsets-step", files={"offsets.csv": table})).ship.hull.body.solid
    assert solid.volume == approx(volume)
