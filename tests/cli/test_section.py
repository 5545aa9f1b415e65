import json

import pytest

from loadcalc.files.section.panels import parse_profile
from loadcalc.model.section import Profile

BOTTOM = {"from": [0, 0], "to": [15, 0], "thickness": 20}
SIDE = {"from": [15, 0], "to": [15, 16], "thickness": 20}
DECK = {"from": [15, 16], "to": [0, 16], "thickness": 20}
BOX = {"kind": "section", "symmetric": True, "plates": [BOTTOM, SIDE, DECK]}
INERTIA = 2 * 30 * 0.02 * 8**2 + 2 * 0.02 * 16**3 / 12
PANELS = {name: {"thickness": 20} for name in ("bottom", "side", "deck", "inner_bottom")}
LAYOUT = {"breadth": 30, "depth": 16, "double_bottom": 2, "panels": PANELS}


@pytest.fixture
def section(write, cli):
    def run(content):
        ran = cli("section", write(content), "--format", "json")
        return ran.code, json.loads(ran.out)

    return run


def test_properties_alone_need_no_verdict(section):
    code, found = section(BOX)
    assert (code, found["format"], found["status"], found["checks"]) == (0, 1, None, [])
    keys = ("area_m2", "neutral_axis_m", "inertia_m4", "modulus_deck_m3", "modulus_keel_m3")
    assert [found[key] for key in keys] == pytest.approx([1.84, 8, INERTIA, INERTIA / 8, INERTIA / 8], rel=1e-5)


def test_corrosion_comes_off_plates_and_stiffeners(section):
    stiffened = BOTTOM | {"stiffeners": {"profile": "FB 200x12", "spacing": 1}}
    _, found = section(BOX | {"plates": [stiffened, SIDE, DECK | {"corrosion": 4}], "corrosion": 2})
    assert found["as_built"]["area_m2"] == pytest.approx(1.84 + 28 * 0.2 * 0.012)
    assert found["area_m2"] == pytest.approx(62 * 0.018 + 30 * 0.016 + 28 * 0.2 * 0.010)


def test_stiffeners_face_inward_unless_told(section):
    bars = [{"at": [5, z], "profile": "FB 200x10"} for z in (0, 16)]
    _, found = section(BOX | {"stiffeners": [*bars, {"at": [0, 16], "profile": "FB 200x10", "side": "up"}]})
    assert [each["z_m"] for each in found["elements"][3:]] == pytest.approx([0.11, 15.89, 16.11])
    assert [each["count"] for each in found["elements"][3:]] == [2, 2, 1]


def test_rule_figures_by_hand(section):
    """L 150, B 30, Cb 0.8 and k 0.72, so C = 10.75 - 1.5^1.5."""
    code, found = section(BOX | {"design": {"length": 150, "block_coefficient": 0.8, "yield_stress": 355}})
    size = (10.75 - 1.5**1.5) * 150**2 * 30
    required = {check["id"]: check["required"] for check in found["checks"]}
    assert code == 0
    assert required["section.modulus-deck"] == pytest.approx(size * 1.5 * 0.72 / 1e6)
    assert required["section.inertia"] == pytest.approx(3 * size * 150 * 1.5 / 1e8)
    hog, sag, total = 0.19 * size * 0.8, 0.11 * size * 1.5, 175 / 0.72 * 1000 * INERTIA / 8
    shear = 110 / 0.72 * 1000 * INERTIA * 0.04 / (30 * 0.02 * 8 + 0.04 * 32) - 0.3 * 0.7 * size / 150 * 1.5
    expected = {"hog_tm": (total - hog) / 9.81, "sag_tm": (total - sag) / 9.81, "shear_t": shear / 9.81}
    assert found["permissible_sea"] == pytest.approx(expected, rel=1e-4)
    assert found["permissible_harbour"]["hog_tm"] == pytest.approx((total - hog / 2) / 9.81, rel=1e-4)


def test_a_weak_section_fails_and_a_short_ship_is_not_checked(section):
    code, found = section(BOX | {"design": {"length": 280, "block_coefficient": 0.8}})
    assert (code, [check["status"] for check in found["checks"]]) == (1, ["pass", "fail", "fail", "fail", "fail"])
    assert found["permissible_sea"]["sag_tm"] == 0
    code, found = section(BOX | {"design": {"length": 60, "block_coefficient": 0.8}})
    assert (code, found["status"], found["wave"]) == (1, "incomplete", None)


def test_a_camber_given_as_a_slope_follows_the_breadth(section):
    _, found = section({"layout": LAYOUT | {"breadth": 40, "camber": "5%"}})
    assert [each["z_m"] for each in found["elements"] if each["name"] == "deck 1"] == [16.5]
    assert found["depth_m"] == 16


@pytest.mark.parametrize("output", ["table", "plain", "markdown", "csv"])
def test_every_format_shows_the_elements(write, cli, output):
    assert "inner bottom 1" in cli("section", write({"layout": LAYOUT}), "--format", output).out


@pytest.mark.parametrize(
    ("text", "profile"),
    [
        ("hp160×8", Profile("bulb", 160, 8)),
        ("Flat bar 150 x 12,5", Profile("flat", 150, 12.5)),
        ("L 100x75x8", Profile("angle", 100, 8, 75, 8)),
        ("L 200x90x9/12", Profile("angle", 200, 9, 90, 12)),
        ("T 400x11+150x16", Profile("tee", 416, 11, 150, 16)),
    ],
)
def test_profiles_as_drawings_write_them(text, profile):
    assert parse_profile(text) == profile


def with_plate(**changes):
    return BOX | {"plates": [BOTTOM | changes, SIDE, DECK]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"kind": "section"}, "needs a layout, or plates"),
        (BOX | {"layout": LAYOUT}, "either a layout or plates"),
        (BOX | {"plates": [BOTTOM]}, "do not make a girder"),
        (BOX | {"plates": [BOTTOM, SIDE, DECK, BOTTOM | {"to": [4, 0]}]}, "would count twice"),
        (BOX | {"plates": [BOTTOM, SIDE, DECK, BOTTOM | {"from": [14, 0], "to": [30, 0]}]}, "would count twice"),
        ({"plates": [SIDE], "design": {"length": 100, "block_coefficient": 0.7}}, "need a hull's breadth"),
        (BOX | {"depth": 43}, "must lie between the neutral axis"),
        (BOX | {"corrosion": 20}, "leaves nothing of 20 mm"),
        (BOX | {"design": {"length": 150, "material_factor": 1.28}}, "1/f1"),
        (BOX | {"design": {"length": 150, "yield_stress": 300}}, "one of 235, 315, 355, 390"),
        (BOX | {"stiffeners": [{"at": [5, 5], "profile": "HP 160x8"}]}, "is on no plate"),
        (with_plate(thickness=0.02), "thicknesses are in millimetres"),
        (with_plate(to=[15000, 0]), "lengths are in metres"),
        (with_plate(to=[0, 0]), "starts and ends at the same point"),
        (with_plate(to=[-15, 0]), "negative y"),
        (with_plate(centre=[1, 9]), "an arc needs them equal"),
        (with_plate(stiffeners={"profile": "160x8"}), "write HP 160x8, FB 150x12"),
        (with_plate(stiffeners={"profile": "T 400x11x150x16"}), "cannot be made"),
        (with_plate(stiffeners={"profile": "T 400x11+150"}), "is not understood"),
        (with_plate(stiffeners={"profile": "HP 160x8", "side": "inboard"}), "write up or down"),
        ({"layout": LAYOUT | {"bilge_radius": 2}}, 'add "bilge: {thickness'),
        ({"layout": LAYOUT | {"panels": PANELS | {"dek": {"thickness": 9}}}}, "did you mean deck?"),
        ({"layout": LAYOUT | {"stringers": [8]}}, "need a double_side"),
        ({"layout": LAYOUT | {"camber": "steep"}}, "camber must be a finite number"),
    ],
)
def test_mistakes_are_named_with_their_line(write, cli, content, message):
    path = write(content)
    ran = cli("section", path)
    assert (ran.code, ran.out) == (2, "")
    assert message in ran.err
    assert ran.err.removeprefix(f"{path}:")[0].isdigit()


def test_a_half_that_does_not_say_so_is_queried(section):
    half = {"kind": "section", "plates": [BOTTOM, SIDE, DECK]}
    closed = half | {"plates": [BOTTOM, SIDE, DECK, {"from": [0, 0], "to": [0, 16], "thickness": 20}]}
    assert "look like a half" in section(half)[1]["warnings"][0]
    assert section(half | {"symmetric": False})[1]["warnings"] == section(closed)[1]["warnings"] == []
