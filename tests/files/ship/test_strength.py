import pytest

from loadcalc import InputError, load_ship
from tests import barge
from tests.strength_barge import SEA_LIMITS, bonjean_rows, by_table, limit_rows


@pytest.fixture
def load(write):
    return lambda **changes: load_ship(write(by_table(**changes), "ship.yaml").parent)


def lightship(*rows):
    names = ("aft", "fore", "mass", "lcg")
    return barge.LIGHTSHIP | {"distribution": {"rows": [dict(zip(names, row, strict=False)) for row in rows]}}


def test_a_distribution_is_brought_to_the_lightship(load):
    ship = load(lightship=lightship((0, 50, 2050), (50, 100, 2000), (10, 10, 20)))
    blocks = ship.strength.lightship
    assert sum(block.mass for block in blocks) == pytest.approx(4100)
    assert sum(block.mass * block.lcg for block in blocks) == pytest.approx(4100 * 50)
    assert "adds up to 4070.0 t" in ship.warnings[0]


def test_tables_in_their_own_axes_and_units(load, write):
    write("Frame;x;Shear sea (kN);Hog sea (kN.m);Sag sea (kN.m)\n12;40;9810;;\n60;0;;98100;-49050\n", "limits.csv")
    from_midship = {"axes": {"x_origin": "midship", "x_positive": "aft"}}
    areas = {"rows": [{"draft": 10, "50": 100, "-50": 200}, {"draft": 0, "50": 0, "-50": 0}]}
    strength = load(strength_limits={"file": "limits.csv"} | from_midship, bonjean=areas | from_midship).strength
    assert strength.limits.frames == (("12", 10), ("60", 50))
    assert strength.limits.sea.shear.xs == (10,)
    assert strength.limits.sea.shear.ys + strength.limits.sea.sag.ys == pytest.approx((1000, 5000), rel=0.001)
    assert (strength.bonjean.stations, strength.bonjean.areas) == ((0, 100), ((0, 100), (0, 200)))


def test_limits_that_would_pass_unearned_are_queried(load, write):
    assert load().warnings == ()
    assert "kN.m" in load(strength_limits=limit_rows(SEA_LIMITS | {"hog_sea": 588_600})).warnings[0]
    write("x,shear_sea,negative\n10,900,500\n90,900,500\n", "limits.csv")
    assert 'column "negative"' in load(strength_limits={"file": "limits.csv"}).warnings[0]
    write("hold,draft,max_sea,lowest\nH1,2,500,0\nH1,9,900,200\n", "curves.csv")
    holds = {"rows": [{"id": "H1", "capacity": 900, "aft": 40, "fore": 60}]}
    assert 'no use for its column "lowest"' in load(holds=holds, hold_mass_curves={"file": "curves.csv"}).warnings[0]


def test_a_station_out_of_the_water_may_be_left_empty(load, write):
    write("draft,-2,0,100\n0,,0,0\n5,,100,100\n10,30,200,200\n", "bonjean.csv")
    assert load(bonjean={"file": "bonjean.csv"}).strength.bonjean.areas[0] == (0, 0, 30)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lightship": lightship((0, 100, 41))}, "t a row and not t/m"),
        ({"lightship": lightship((0, 90, 4100))}, "4100.0 t at 45.000 m, but the lightship is 4100.0 t at 50.000 m"),
        ({"lightship": lightship((0, 40, 4100, 50))}, "not between aft and fore"),
        ({"bonjean": bonjean_rows(stations=range(11))}, "position in metres, not its number"),
        ({"bonjean": bonjean_rows(drafts=(5,))}, "two rows or more"),
        ({"bonjean": {"rows": [{"draft": 1, "0": 20, "100": 20}, {"draft": 2, "0": 4, "100": 40}]}}, "less than 20"),
        ({"strength_limits": limit_rows(frames=(10, 10))}, "x 10 is repeated"),
        ({"strength_limits": limit_rows(frames=(10, 180))}, "beyond the ship's length"),
        ({"strength_limits": limit_rows(SEA_LIMITS | {"hog_sea": 0})}, "hog_sea is 0"),
        ({"strength_limits": limit_rows({"frame": "a"})}, "there are no limits"),
        ({"shear_corrections": {"rows": [{"aft": a, "fore": 50, "factor": 0.1} for a in (10, 30)]}}, "overlaps"),
        ({"hold_mass_curves": {"rows": [{"hold": "H2", "draft": 1, "max_sea": 9}]}}, 'no hold "H2"'),
        ({"hold_mass_curves": {"rows": [{"hold": "H1", "draft": 1, "max_sea": 9}]}}, "H1 needs aft and fore"),
        ({"section": {"file": "none.yaml"}}, "is not there"),
    ],
)
def test_mistakes_are_named(load, change, message):
    with pytest.raises(InputError, match=message):
        load(**change)


def test_a_section_is_part_of_the_ships_fingerprint_and_must_be_her_size(load, write):
    def with_deck(thickness):
        plates = [{"from": [0, z], "to": [8, z], "thickness": thickness} for z in (0, 20)]
        write({"symmetric": True, "plates": plates}, "section.yaml")
        return load(section={"file": "section.yaml"})

    assert with_deck(10).fingerprint != with_deck(11).fingerprint
    assert "the section's breadth is 16 m but the ship's is 20 m" in with_deck(10).warnings[0]


@pytest.mark.parametrize(
    "changes",
    [
        {"lightship": lightship((-100, 200, 4100))},
        {"shear_corrections": {"rows": [{"aft": 90, "fore": 200, "factor": 0.2}]}},
    ],
)
def test_an_end_off_the_ship_is_refused(load, changes):
    with pytest.raises(InputError, match="position 200 m is beyond the ship's length"):
        load(**changes)
