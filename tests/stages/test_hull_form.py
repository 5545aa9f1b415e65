"""A box barge known by her hull, through the whole pipeline."""

from math import atan, cos, degrees, radians, sin, tan

import pytest
from pytest import approx

from loadcalc import InputError, calculate, load_condition, load_ship
from tests import barge
from tests.hull.shapes import ascii_stl, box, prism

BOX = box(top=barge.DEPTH)
VENTS = {"rows": [{"name": "Vent S", "x": 30, "y": 8, "z": 16}, {"name": "Vent P", "x": 30, "y": -8, "z": 14}]}


@pytest.fixture
def ship(write):
    def ship(mesh=BOX, **changes):
        write(ascii_stl(mesh), "barge/hull.stl")
        blank = dict.fromkeys(("hydrostatics", "cross_curves", "tanks", "holds"))
        return write(barge.ship(**blank | {"hull": {"file": "hull.stl"}} | changes), "barge/ship.yaml")

    return ship


@pytest.fixture
def calc(ship, write):
    def calc(weights, loads=None, **changes):
        condition = {"ship": str(ship(**changes)), "weights": weights, "tanks": loads or {}}
        return calculate(load_condition(write(condition)))

    return calc


def tank(**columns):
    return {"rows": [{"id": "DB1", "group": "ballast", **columns}]}


def test_drafts_levers_and_areas_are_the_wall_sided_ones(calc):
    result = calc(barge.loaded_to(10, kg=7))
    gm, bm = barge.km(10) - 7, barge.bm(10)
    assert (result.floating.draft_mid_m, result.floating.trim_m, result.stability.gm_m) == approx((10, 0, gm), abs=1e-9)
    assert [lever.heel_deg for lever in result.stability.gz] == list(range(0, 91, 5))
    for lever in result.stability.gz[:10]:
        assert lever.kn_m == approx(barge.wall_sided_kn(10, lever.heel_deg), abs=1e-6)
    area = gm * (1 - cos(radians(30))) + bm / 2 * (1 / cos(radians(30)) + cos(radians(30)) - 2)
    assert next(each.actual for each in result.checks if each.id == "is-general.area-0-30") == approx(area, abs=1e-6)
    assert result.stability.deck_edge_heel_deg == approx(45, abs=0.01)
    assert result.status == "pass"


def test_a_list_to_port(calc):
    tcg = tan(radians(12)) * (barge.km(10) - 7 + barge.bm(10) * tan(radians(12)) ** 2 / 2)
    result = calc(barge.loaded_to(10, tcg=-tcg))
    assert (result.floating.heel_deg, result.stability.gz_side) == (approx(-12, abs=1e-3), "port")
    assert result.stability.gz[0].gz_m == approx(-tcg)


def test_the_lower_opening_governs_even_against_the_list(calc):
    upright = calc(barge.loaded_to(10), openings=VENTS)
    assert (upright.stability.gz_side, upright.stability.flooding_heel_deg) == ("port", approx(degrees(atan(4 / 8))))
    assert "The first opening to dip is Vent P, at 26.6 degrees to port." in upright.notes
    listed = calc(barge.loaded_to(10, tcg=0.01), openings=VENTS)
    assert listed.stability.flooding_heel_deg == approx(degrees(atan(6 / 8)))
    check = next(each for each in listed.checks if each.id == "is-general.area-30-40")
    assert (check.status, check.reason.partition(";")[0]) == ("fail", "heeling to port")


def test_an_opening_under_water_never_passes(calc):
    result = calc(barge.loaded_to(15), openings=VENTS, rules=[])
    assert result.status != "pass"
    assert "water enters at: Vent P" in str(result.checks)


def test_a_stated_angle_holds_when_it_is_the_lesser(calc):
    result = calc(
        barge.loaded_to(10), openings=VENTS, flooding_angle=20, deck_line={"rows": [{"x": 9, "y": 10, "z": 13}]}
    )
    assert (result.stability.flooding_heel_deg, result.stability.deck_edge_heel_deg) == approx((20, degrees(atan(0.3))))


def test_a_shaped_tank_shifts_really_and_a_listed_surface_by_its_moment(calc):
    weights = [{"name": "Load", "mass": 20_500 - 4100 - 410, "lcg": 50, "vcg": 7, "fsm": 1000}]
    result = calc(weights, {"DB1": "50%"}, tanks=tank(box=[40, 60, -5, 5, 0, 4]))
    inertia, heel = 20 * 10**3 / 12, radians(40)
    assert result.totals.fsm_tm == approx(1000 + 1.025 * inertia)
    # The surface meets the top and the floor: the coefficient k of IMO resolution A.749(18).
    k = cos(heel) / 8 * (1 + tan(heel) / 2.5) - cos(heel) / (12 * 2.5**2) * (1 + 1 / (2 * tan(heel) ** 2))
    solid = barge.wall_sided_kn(10, 40) - result.totals.vcg_m * sin(heel)
    assert result.stability.gz[8].gz_m == approx(solid - (1000 * sin(heel) + 1.025 * 800 * 10 * k) / 20_500)


def test_a_full_cargo_tank_shifts_as_at_98_percent(calc):
    weights = [{"name": "Load", "mass": 20_500 - 4100 - 800, "lcg": 50, "vcg": 7}]
    result = calc(weights, {"DB1": "full"}, tanks=tank(box=[40, 60, -5, 5, 0, 4], group="cargo", density=1))
    # The 2 % of air is a triangle in the high corner, where upright it was a strip under the top.
    heel = radians(30)
    foot = (2 * 0.8 / tan(heel)) ** 0.5
    moment = 16 * ((5 - foot / 3) * cos(heel) + (foot * tan(heel) / 3 - 0.04) * sin(heel))
    solid = barge.wall_sided_kn(10, 30) - result.totals.vcg_m * sin(heel)
    assert result.stability.gz[6].gz_m == approx(solid - moment / 20_500)


@pytest.mark.parametrize(("volume", "breadth"), [(10 * 9 * 2.06, 9), (10 * (9 * 2.07 + 0.02), 1)])
def test_an_l_shaped_tank_keeps_its_inertia_up_to_the_ledge(ship, write, volume, breadth):
    outline = [(8, 2.07), (0, 2.07), (0, 0), (9, 0), (9, 19), (8, 19)]
    write(ascii_stl(prism(outline, 40, 50)), "barge/wing.stl")
    wing = load_ship(ship(tanks=tank(mesh="wing.stl"))).tanks["DB1"]
    assert wing.levels.inertia.at(volume) == approx(10 * breadth**3 / 12)


def test_boxes_that_share_space(ship):
    boxes = {"A": [0, 20, -12, 12, 0, 2], "B": [15, 30, 0, 12, 0, 3], "C": [30, 40, 0, 12, 0, 3]}
    (warning,) = load_ship(ship(tanks={"rows": [{"id": name, "box": each} for name, each in boxes.items()]})).warnings
    assert "A and B share 100.0 m3" in warning


def test_a_ship_too_heavy_to_float(calc):
    with pytest.raises(InputError, match=r"\.yaml:\d+: the ship sinks: she weighs 43,050\.0 t"):
        calc(barge.loaded_to(21))


def test_a_ship_that_capsizes_fails(calc):
    result = calc(barge.loaded_to(10, kg=14))
    assert (result.status, result.floating.heel_deg) == ("fail", None)
    assert "she capsizes" in str(result.checks)


def test_a_leak_is_placed_in_the_files_own_axes(ship):
    with pytest.raises(InputError, match=r"hull\.stl: open at x -50\.00 to 50\.00, y -10\.00, z 0\.00 to 20\.00"):
        load_ship(ship(BOX[1:] - [50, 0, 0], hull={"file": "hull.stl", "axes": {"x_origin": "midship"}}))


def test_repairs_are_in_the_notes(calc):
    assert "turned 12 inverted faces" in str(calc(barge.loaded_to(10), mesh=BOX[:, ::-1]).notes)


def test_the_ships_axes_hold_for_hull_and_boxes(ship):
    axes = {"x_origin": "midship", "x_positive": "aft", "y_positive": "port"}
    path = ship(
        box(-52, 50, top=20) * 1000,
        hull={"file": "hull.stl", "scale": 0.001},
        axes=axes,
        lightship={"mass": 4100},
        tanks=tank(box=[-40, -60, 4, 12, 0, 2], permeability=0.95),
    )
    read = load_ship(path)
    assert (read.hull.body.solid.volume, read.hull.repairs) == (approx(102 * 400), ())
    shaped = read.tanks["DB1"]
    assert (shaped.aft, shaped.fore, shaped.centre.tcg, shaped.capacity) == approx((90, 102, -7, 0.95 * 144))


@pytest.mark.parametrize(
    "cells", ["10 20.5 0 4 0 2,", '"[10, 20.5, 0, 4, 0, 2]",', '"10,20.5,0,4,0,2",', '"10 20,5 0 4S 0 2",', ",t.stl"]
)
def test_shapes_in_a_file_of_tanks(ship, write, cells):
    write(ascii_stl(box(10, 20.5, 0, 4, 0, 2)), "barge/t.stl")
    write(f"id,box,mesh\nDB1,{cells}\n", "barge/tanks.csv")
    shaped = load_ship(ship(tanks={"file": "tanks.csv"})).tanks["DB1"]
    assert (shaped.capacity, shaped.centre.lcg, shaped.centre.tcg) == approx((84, 15.25, 2))
    assert (shaped.levels.vcg.at(21), shaped.levels.inertia.at(21)) == approx((0.25, 10.5 * 4**3 / 12))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hull": {"file": "lines.stl"}}, 'the mesh "lines.stl" is not there'),
        ({"hull": {"file": "hull.stl", "scale": 0.3048}}, "30.48 m long, but lbp is 100 m"),
        ({"hull": {"file": "hull.stl", "offset": [-50, 0, 0]}}, "runs from -50.00 to 50.00 m forward of the AP"),
        ({"hull": {"file": "hull.stl", "offset": [0, 0, -10]}}, "put its baseline at 0"),
        ({"mesh": box(port=-5, starboard=5, top=20)}, "10.00 m wide, but breadth is 20 m"),
        ({"hydrostatics": barge.ship()["hydrostatics"]}, "in place of hydrostatics"),
        ({"hull": None, "openings": VENTS}, "openings needs a `hull`"),
        ({"openings": {"rows": [{"x": -40, "y": 0, "z": 20}]}}, "x -40 is off the hull"),
        ({"tanks": tank(box=[10, 20, 0, 4, 0])}, "DB1: a box needs six numbers"),
        ({"tanks": tank(box=[10, 20, 0, "wide", 0, 2])}, "DB1: the box's y2 must be a finite number"),
        ({"tanks": tank(box=[10, 20, 12, 14, 0, 2])}, "DB1: the box lies outside the hull"),
        ({"tanks": tank(box=[10, 20, 0, 4, 0, 2], capacity=100)}, "holds 80.0 m3, but capacity is 100 m3"),
        ({"tanks": tank(box=[10, 20, 0, 4, 0, 2], tcg=-2)}, "tcg is -2, but its shape gives 2.00"),
        ({"tanks": tank(box=[10, 20, 0, 4, 0, 2], mesh="hull.stl")}, "either a box or a mesh"),
        ({"tanks": tank(mesh={"file": "hull.stl", "offset": [50, 0, 0]})}, "DB1: its mesh lies outside the hull"),
    ],
)
def test_mistakes_in_the_ship(ship, changes, message):
    with pytest.raises(InputError, match=message) as refusal:
        load_ship(ship(**changes))
    assert len(refusal.value.problems) == 1


def test_a_tank_counted_by_a_figure_does_not_shift(calc):
    weights = [{"name": "Load", "mass": 20_500 - 4100 - 410, "lcg": 50, "vcg": 7}]
    result = calc(weights, {"DB1": "50%"}, tanks=tank(box=[40, 60, -5, 5, 0, 4]), free_surface={"method": "maximum"})
    assert result.stability.gz[8].kn_m == approx(barge.wall_sided_kn(10, 40))


def test_without_windage_the_wind_acts_on_the_hull(calc):
    result = calc(barge.loaded_to(8), rules=["is-weather"])
    assert result.weather.lw1_m == approx(504 * 1200 * (14 - 4) / (1000 * 9.81 * barge.displacement(8)))
    assert "mesh alone" in str(result.notes)


def listed_barge(write, ship, limits):
    """At 2 m with G 4 m up, heeled 30 degrees: the bilge is out, and the section is a triangle of 40 m2."""
    heel = radians(30)
    foot = (2 * 40 / tan(heel)) ** 0.5
    tcg = 10 - foot / 3 + (foot * tan(heel) / 3 - 4) * tan(heel)
    path = ship(
        particulars={"lbp": 100, "summer_draft": 1.9}, lightship={"mass": 4100, "lcg": 50, "tcg": tcg, "vcg": 4}
    )
    return calculate(load_condition(write({"ship": str(path), "limits": limits}))), (foot - 10) * tan(heel)


def test_drafts_are_those_at_her_list_and_no_limit_is_met_by_heeling(write, ship):
    result, draft = listed_barge(write, ship, {"max_draft": 1.5, "min_draft_fwd": 1.5})
    assert (result.floating.heel_deg, result.floating.draft_mid_m) == approx((30, draft), abs=1e-3)
    checks = {each.id: (each.status, each.actual) for each in result.checks}
    assert checks["load-line.draft"] == ("fail", approx(2))
    assert checks["limits.max-draft"] == ("fail", approx(draft * cos(radians(30)) + 10 * sin(radians(30)), abs=1e-3))
    assert checks["limits.min-draft-fwd"] == ("fail", approx(draft, abs=1e-3))
    assert "upright: 2.000 m moulded amidships" in str(result.notes)


def test_a_deck_edge_under_water_at_her_list(calc):
    result = calc(barge.loaded_to(18, tcg=1.5), rules=[])
    assert "The deck edge is under water at her list: it dips at 11.3 degrees." in result.warnings


def test_a_long_shallow_liquid_does_not_put_her_down_by_an_end(calc):
    """Upright its surface is her whole waterplane; once she trims, it is a wedge of 500 m3 in the forward end."""
    weights = [{"name": "Load", "mass": 8200 - 4100 - 512.5, "lcg": 51, "vcg": 9}]
    result = calc(weights, {"DB1": "25%"}, tanks=tank(box=[0, 100, -10, 10, 0, 1]))
    slope = -result.upright.trim_m / 100 if result.upright else -result.floating.trim_m / 100
    length = (2 * 25 / slope) ** 0.5
    assert length * slope < 1
    lcg = result.totals.lcg_m + 512.5 * (50 - length / 3) / 8200
    vcg = result.totals.vcg_m + 512.5 * (length * slope / 3 - 0.125) / 8200
    lcb, kb = 50 + 100**2 * slope / (12 * 4), 2 + 100**2 * slope**2 / (24 * 4)
    assert lcb - lcg == approx((vcg - kb) * slope, abs=1e-4)


@pytest.mark.parametrize(("inner", "volume"), [(0, 40_000), (6, 16_000)])
def test_her_breadth_shows_that_a_closed_mesh_is_one_side(ship, inner, volume):
    assert load_ship(ship(box(port=inner, top=20))).hull.body.solid.volume == approx(volume)
