import numpy as np
import pytest
from pytest import approx

from loadcalc import calculate, load_condition, load_ship
from tests import barge
from tests.hull.shapes import ascii_stl, box, hull_of, wigley_side

COARSE = ("--step", 2, "--trim", 0)


@pytest.fixture
def ship(write):
    def ship(mesh=None, **changes):
        write(ascii_stl(box(top=20) if mesh is None else mesh), "hull/hull.stl")
        blank = dict.fromkeys(("hydrostatics", "cross_curves", "tanks", "holds"))
        return write(barge.ship(**blank | {"hull": {"file": "hull.stl"}} | changes), "hull/ship.yaml").parent

    return ship


def test_a_hull_and_its_tables_agree_within_a_centimetre(cli, ship, write, tmp_path):
    side = wigley_side(13, 4)
    side[..., 1] *= 2 - side[..., 0] / 150  # fuller aft, so that she trims as she heels
    vents = [{"x": -20, "y": y, "z": 10.5} for y in (-5, 5)]
    folder = ship(
        side * [1, -1, 1] - [50, 0, 0],
        particulars={"lbp": 100},
        axes={"x_origin": "midship", "y_positive": "port", "trim_positive": "bow"},
        lightship={"mass": 3000, "lcg": -2.0, "vcg": 5},
        openings={"rows": vents},
        tanks={"rows": [{"id": "NO", "group": "ballast", "box": [-10, 0, 0, 2, 0, 6]}]},
    )
    assert cli("ship", "tables", folder, "-o", tmp_path / "tables", "--trim", -0.5, "--trim", 0.5).code == 0
    for mass in (0, 1234):
        load = {"tanks": {"NO": "63%"}, "weights": [{"name": "Load", "mass": mass, "lcg": -4.0, "vcg": 5}]}
        exact, tabled = (calculate(load_condition(write(load), each)) for each in (folder, tmp_path / "tables"))
        assert tabled.condition.ship.hull is None
        assert 0.02 < abs(exact.floating.trim_m) < 0.5
        for end in ("draft_aft_m", "draft_fwd_m"):
            assert getattr(tabled.floating, end) == approx(getattr(exact.floating, end), abs=0.01)
        assert (tabled.totals.tcg_m, tabled.stability.gm_m) == approx(
            (exact.totals.tcg_m, exact.stability.gm_m), abs=0.01
        )
        levers = {each.heel_deg: each.gz_m for each in tabled.stability.gz}
        assert [levers[each.heel_deg] for each in exact.stability.gz] == approx(
            [each.gz_m for each in exact.stability.gz], abs=0.01
        )
        assert tabled.stability.flooding_heel_deg == approx(exact.stability.flooding_heel_deg, abs=0.1)


def test_a_boxs_tables_are_the_closed_forms(cli, ship, tmp_path):
    vent = {"rows": [{"x": 50, "y": y, "z": 14} for y in (-8, 8)]}
    cli("ship", "tables", ship(openings=vent), "-o", tmp_path / "tables", *COARSE)
    assert cli("ship", "check", tmp_path / "tables").code == 0
    made = load_ship(tmp_path / "tables")
    for name, value in barge.hydrostatic_row(10).items():
        assert name == "draft" or made.hydrostatics.tables[0].columns[name].at(10) == approx(value, abs=1e-4)
    levers = dict(zip(made.cross_curves.heels, made.cross_curves.tables[0].levers[4], strict=True))
    assert (levers[12], levers[40]) == approx((barge.wall_sided_kn(10, 12), barge.wall_sided_kn(10, 40)), abs=1e-4)
    assert (made.flooding_angle.at(10), made.deck_edge_angle.at(10)) == approx(
        (np.degrees(np.arctan(0.5)), 45), abs=0.01
    )
    bonjean = made.strength.bonjean
    assert (bonjean.stations[0], bonjean.stations[-1]) == (0, 100)
    assert bonjean.areas[0] == approx([20 * draft for draft in bonjean.drafts])


def test_an_opening_dips_sooner_under_trim_in_even_keel_tables_too(cli, ship, write, tmp_path):
    vents = {"rows": [{"x": 5, "y": y, "z": 14} for y in (-8, 8)]}
    cli("ship", "tables", ship(openings=vents, axes={"trim_positive": "bow"}), "-o", tmp_path / "tables", *COARSE)
    trimmed, beyond = (
        calculate(load_condition(write({"weights": [load]}), tmp_path / "tables"))
        for load in ({"name": "Load", "mass": 16_400, "lcg": lcg, "vcg": 6} for lcg in (48, 45))
    )
    trim = trimmed.floating.trim_m
    assert trim > 1.9
    # A box keeps her trim while her sides are upright at the water; the vents are 45 m aft of midship.
    assert trimmed.stability.flooding_heel_deg == approx(np.degrees(np.arctan((4 - 0.45 * trim) / 8)), abs=0.1)
    assert beyond.status == "incomplete"
    assert "flooding angles does not reach a draft of 10.00 m with 4.80 m of trim by the stern" in str(beyond.checks)


def test_liquid_in_a_tall_tank_shifts_as_far_in_the_tables(cli, ship, write, tmp_path):
    tanks = {"rows": [{"id": "DEEP", "group": "ballast", "box": [20, 80, -4, 4, 0, 20]}]}
    cli("ship", "tables", ship(tanks=tanks), "-o", tmp_path / "tables", *COARSE)
    load = {"tanks": {"DEEP": "50%"}, "weights": [{"name": "Load", "mass": 16_400 - 4920, "lcg": 50, "vcg": 6}]}
    result = calculate(load_condition(write(load), tmp_path / "tables"))
    heel = np.radians(40)
    shift = 1.025 * 60 * 8**3 / 12 * np.sin(heel) * (1 + np.tan(heel) ** 2 / 2) / 20_500
    solid = barge.wall_sided_kn(10, 40) - result.totals.vcg_m * np.sin(heel)
    assert result.righting.curve.gz(40) == approx(solid - shift, abs=1e-3)


def test_the_rest_of_the_ship_is_carried_over(cli, ship, write, tmp_path):
    write("sounding,volume\n0,0\n2,80\n", "elsewhere/t.csv")
    listed = {"id": "A: 1", "name": "null", "capacity": 80, "lcg": "10 A", "vcg": 1, "table": "../elsewhere/t.csv"}
    inline = {"id": "010", "lcg": 60, "vcg": 1, "table": {"rows": [{"sounding": n, "volume": 9 * n} for n in (0, 1)]}}
    holds = {"rows": [{"id": "H", "box": [30, 70, -8, 8, 2, 20], "max_mass": 9000}]}
    folder = ship(name="Kühl: 1", limits={"max_trim": 2}, tanks={"rows": [listed, inline]}, holds=holds)
    cli("ship", "tables", folder, "-o", tmp_path / "out" / "tables", *COARSE)
    before, after = load_ship(folder), load_ship(tmp_path / "out" / "tables")
    assert (after.name, after.limits, after.lightship) == (before.name, before.limits, before.lightship)
    for name, tank in before.tanks.items():
        kept = after.tanks[name]
        assert (kept.name, kept.centre, kept.soundings.volumes) == (tank.name, tank.centre, tank.soundings.volumes)
    assert (after.holds["H"].capacity, after.holds["H"].depth, after.holds["H"].max_mass) == (40 * 16 * 18, 18, 9000)
    assert all(path.is_relative_to(tmp_path / "out") for path in after.sources)


def test_only_its_own_files_are_replaced(cli, ship, tmp_path):
    folder = ship()
    assert [cli("ship", "tables", folder, "-o", tmp_path / "tables", *COARSE).code for _ in range(2)] == [0, 0]
    refused = cli("ship", "tables", folder, "-o", folder, *COARSE)
    assert (refused.code, sorted(each.name for each in folder.iterdir())) == (2, ["hull.stl", "ship.yaml"])
    assert "would be lost" in refused.err


def test_what_cannot_be_tabulated(cli, ship, tmp_path):
    assert "has none; add `hull`" in cli("ship", "tables", "spar-scorpio", "-o", tmp_path / "out").err
    lopsided = hull_of(box(port=-9, starboard=11, top=20)).solid.triangles
    assert "for a symmetric hull" in cli("ship", "tables", ship(lopsided), "-o", tmp_path / "out", *COARSE).err
    assert "--step" in cli("ship", "tables", ship(), "-o", tmp_path / "out", "--step", 0).err
    assert not (tmp_path / "out").exists()
