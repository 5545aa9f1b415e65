"""Positions by frame."""

import pytest

from tests import barge
from tests.strength_barge import by_table, weight

SPACINGS = "From frame,To frame,Spacing (mm)\n-5,10,600\n10,120,750\n120,140,600"
FROM_MIDSHIP = "frame,x\n-5,53\n0,50\n10,44\n120,-38.5\n140,-50.5"
TANKS = "id,group,capacity,lcg,vcg,inertia,aft,fore\nDB,ballast,150,Fr 57+0.3,0.5,1250,Fr 47,fr.68"


@pytest.mark.parametrize(
    ("frames", "axes"), [(SPACINGS, {}), (FROM_MIDSHIP, {"x_origin": "midship", "x_positive": "aft"})]
)
def test_any_position_may_be_a_frame_in_any_axes(calc, cli, write, frames, axes):
    ship = barge.ship(
        frames={"file": write(frames, "frames.csv").name, "axes": axes},
        tanks={"file": write(TANKS, "tanks.csv").name, "axes": axes},
        rules=[],
    )
    weights = [weight(40, "Fr 125", "Fr 123", "Frame 127"), weight(20, "Fr -2"), weight(9, "Fr 10 - 250 mm")]
    items = calc({"ship": ship, "tanks": {"DB": "full"}, "weights": weights + barge.loaded_to(9)})["items"]
    places = [[item[key] for key in ("lcg_m", "aft_m", "fore_m")] for item in items[1:5]]
    assert places[0] == pytest.approx([41.55, 33.75, 49.5])
    assert places[1] == pytest.approx([91.5, 90.3, 92.7])
    assert [place[0] for place in places[2:]] == pytest.approx([-1.2, 5.75])
    assert cli("ship", "check", write(ship)).code == 0


def test_bonjean_stations_and_limits_by_frame(calc, write):
    ship = by_table(
        frames={"rows": [{"from": 0, "to": 200, "spacing": 0.5}]},
        bonjean={"file": write("draft,Fr 0,Fr 100,Fr 200\n0,0,0,0\n20,400,400,400", "bonjean.csv").name},
        strength_limits={"file": write("x,shear_sea\nFr 80,1000\nFr 120,1000", "limits.csv").name},
    )
    frames = calc({"ship": ship, "weights": [weight(8000, 50, 40, 60)]})["strength"]["frames"]
    assert [each[key] for each in frames for key in ("x_m", "shear_t")] == pytest.approx([40, -3200, 60, 3200])


@pytest.mark.parametrize(
    ("frames", "words"),
    [
        (None, "Fr 150 needs the ship's frames"),
        (SPACINGS, "Fr 150 is outside the ship's frames, -5 to 140"),
        ("from,to,spacing\n0,10,0.6\n11,200,0.5", "start it where one ends, 10"),
        ("from,to,spacing\n5,200,0.5", "miss frame 0"),
        ("frame,x\n0,0\n100,60\n150,50\n160,96", "frames 100 to 150 come out -0.2 m apart"),
    ],
)
def test_a_frame_that_cannot_be_placed_is_refused_at_its_line(cli, write, frames, words):
    ship = barge.ship(frames=frames and {"file": write(frames, "frames.csv").name})
    run = cli("calc", write({"weights": [weight(40, "Fr 150")], "ship": ship}, "c.yaml"))
    assert (run.code, words in run.err) == (2, True), run.err
    assert "c.yaml:3:" in run.err or "frames.csv:" in run.err


def test_a_lengthened_ship_has_lettered_frames(calc):
    names = [0, 1, *"ABCDEFGHI", 2, 3]
    ship = barge.ship(frames={"rows": [{"frame": name, "x": 0.7 * at} for at, name in enumerate(names)]})
    assert calc({"ship": ship, "weights": [weight(1, "Fr 2")]})["items"][1]["lcg_m"] == pytest.approx(7.7)


def test_an_import_keeps_the_frames(calc, cli, write, tmp_path):
    ship = write(barge.ship(tanks=None, rules=[]), "ship/ship.yaml")
    run = cli("ship", "import", write(SPACINGS, "a.csv"), write(TANKS, "b.csv"), "--ship", ship.parent)
    assert run.code == 0, run.out + run.err
    items = calc({"ship": "ship", "tanks": {"DB": "full"}, "weights": barge.loaded_to(9)})["items"]
    assert items[1]["lcg_m"] == pytest.approx(41.55)
