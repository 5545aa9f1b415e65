"""Every expected figure is worked by hand, from the feeder's slots and the heights of ISO 6346."""

import pytest
from pytest import approx


def failed(data):
    return [name for name, check in data["checks"].items() if check["status"] != "pass"]


def test_a_sound_stow(calc, stowed):
    data = calc(stowed("sound-stow.csv", rules=["is-weather"]))
    stow = data["containers"]
    assert (data["code"], data["warnings"], stow["count"], stow["teu"], stow["reefers"]) == (0, [], 9, 16, 1)
    assert {"lashing", "dangerous goods segregation"} <= set(data["not_assessed"])
    assert [stow[key] for key in ("mass_t", "lcg_m", "tcg_m", "vcg_m")] == approx([200, 50, 0, 7.185], abs=5e-4)
    assert (data["totals"]["cargo_t"], data["totals"]["teu"]) == (200, 16)
    assert data["floating"]["draft_mid_m"] == approx(5200 / 2050)
    assert data["strength"]["frames"][2]["bending_tm"] == approx(100 * 20 - 2 * 50 * 25)
    assert stow["windage_area_m2"] == approx(12.192 * 2.591 + 13.716 * 5.487)
    assert stow["windage_z_m"] == approx(13.315, abs=5e-4)
    assert data["weather"]["windage_area_m2"] == approx(853.19, abs=0.005)
    assert data["checks"]["limits.max-blind-distance"]["actual"] == approx(90.1, abs=0.05)
    assert data["checks"]["containers.stack-mass"]["actual"] == approx(100 * 50 / 90)
    assert len([item for item in data["items"] if item["group"] == "cargo"]) == 7


@pytest.mark.parametrize(
    ("case", "mass", "faults"),
    [
        ("floating-box", 90, {"support": ["0020104", "0020204", "0060006"]}),
        ("twenty-on-forty", 70, {"twenty-on-forty": ["0050084"]}),
        ("two-in-one-cell", 82, {"clash": ["0020002", "0070102"]}),
        ("reefer-without-plug", 49.5, {"reefer": ["0060084"]}),
        ("over-height", 205, {"clash": ["0060184"], "height": ["0060006", "0020106"]}),
        ("stack-mass", 319, {"stack-mass": ["0060086"]}),
        ("no-such-cell", 60, {"position": ["0020102", "0020208", "0060082"]}),
    ],
)
def test_each_fault_names_its_cell(calc, bays, write, stowed, case, mass, faults):
    condition = stowed(f"{case}.csv", at="harbour")
    data = calc(condition)
    assert (data["code"], data["containers"]["mass_t"]) == (1, mass)
    assert failed(data) == [f"containers.{name}" for name in faults]
    found = [(each["check"], each["position"]) for each in data["containers"]["faults"]]
    assert found == [(f"containers.{name}", place) for name, places in faults.items() for place in places]
    assert all(place in data["checks"][check]["reason"] for check, place in found)
    assert bays(write(condition))["faults"] == data["containers"]["faults"]


def test_the_figures_of_faulty_stows(bays, write, stowed):
    assert bays(write(stowed("floating-box.csv")))["units"][1]["vcg_m"] == approx(1.5 + 2.5 * 2.591)
    shared = bays(write(stowed("two-in-one-cell.csv")))
    assert (shared["count"], shared["teu"]) == (6, 9)
    stacks = {(e["bay"], e["level"]): e["mass_t"] for e in bays(write(stowed("stack-mass.csv")))["stacks"]}
    assert (stacks[6, "deck"], stacks[2, "hold"], stacks[5, "hold"]) == (45 + 28, 30 + 48, 60)


def test_a_box_with_no_stack_is_refused(cli, write, stowed):
    run = cli("calc", write(stowed("no-stack.csv")))
    assert run.code == 2 and "no-stack.csv:3" in run.err and "0100082" in run.err


def test_deck_boxes_hide_the_sea(calc, stowed):
    data = calc(stowed("blind-bridge.csv"))
    assert failed(data) == ["limits.max-blind-distance"]
    assert data["checks"]["limits.max-blind-distance"]["actual"] == approx(212.3, abs=0.05)


def test_torsion_of_an_upright_ship(calc, stowed):
    data = calc(stowed("torsion.csv"))
    assert [frame["torsion_tm"] for frame in data["strength"]["frames"]] == approx([0, 150, 150, 150, 0], abs=1e-6)
    assert (failed(data), data["strength"]["max_torsion_percent"]) == (["containers.torsion"], approx(125))
    in_harbour = calc(stowed("torsion.csv", at="harbour"))
    assert (in_harbour["code"], in_harbour["checks"]["containers.torsion"]["actual"]) == (0, approx(75))


def test_torsion_of_a_listed_ship_peaks_between_frames(calc, stowed):
    data = calc(stowed("listing.csv"))
    assert [frame["torsion_tm"] for frame in data["strength"]["frames"][:3]] == approx([-30, 90, 75])
    assert data["checks"]["containers.torsion"]["actual"] == approx((150 - 1.5 * 36.096) / 1.2)


def test_torsion_needs_no_stow_and_no_other_limit(calc, feeder):
    (feeder / "strength.csv").write_text("x,torsion_sea (kN.m)\n20,980.665\n80,980.665\n")
    weights = [{"mass": 20, "lcg": x, "tcg": y, "vcg": 5} for x, y in ((30, -6), (70, 6))]
    data = calc({"ship": str(feeder), "weights": weights})
    assert (data["containers"], failed(data)) == (None, ["containers.torsion"])
    assert data["checks"]["containers.torsion"]["actual"] == approx(120)
    assert "strength" in data["not_assessed"]


def test_gaps_steps_and_the_height_of_the_centre(bays, write, stowed, feeder):
    (feeder / "slots.csv").write_text(
        "bay,row,level,bottom_tier,top_tier,lcg,tcg,base,max_mass,gap\n"
        "05,00,hold,02,06,33,0,1,60,\n06,00,hold,04,06,30,0,3.591,30,0.1\n07,00,hold,04,06,27,0,3.591,60,\n"
    )
    ship = feeder / "ship.yaml"
    ship.write_text(ship.read_text().replace("slots.csv", "slots.csv, vcg_percent: 45"))
    data = bays(write(stowed([("50002", "22G1", 28), ("60004", "45G1", 15), ("60006", "42G1", 15)])))
    # The 20 in the step is no part of the 40 ft stack, which is exactly at its limit.
    assert data["code"] == 0 and {"stack heights", "reefer plugs"} <= set(data["not_assessed"])
    assert data["units"][2]["vcg_m"] - data["units"][1]["vcg_m"] == approx(0.55 * 2.896 + 0.1 + 0.45 * 2.591)
    over_a_half_height = bays(write(stowed([("50002", "28U1", 20), ("60004", "42G1", 15)])))
    assert over_a_half_height["units"][1]["vcg_m"] == approx(3.591 + 0.45 * 2.591)


def test_a_loaded_stack_without_a_limit_cannot_pass(assert_not_checked, calc, stowed, feeder):
    slots = feeder / "slots.csv"
    slots.write_text(slots.read_text().replace("06,00,hold,02,06,30,0,1.5,90,8.4", "06,00,hold,02,06,30,0,1.5,,"))
    assert calc(stowed([("20002", "42G1", 20)]))["code"] == 0
    assert_not_checked(stowed([("60002", "42G1", 20)]), ["containers.height", "containers.stack-mass"], "0060002")


def test_boxes_count_against_a_holds_limit(calc, stowed, feeder):
    with (feeder / "ship.yaml").open("a") as ship:
        ship.write("holds: {rows: [{id: H2, capacity: 2000, lcg: 30, vcg: 5, aft: 20, fore: 40, max_mass: 45}]}\n")
    assert failed(calc(stowed("sound-stow.csv"))) == ["limits.hold-mass"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("06,00,hold,02,06,30,0,1.5,90,8.4,,", "a second hold stack"),
        ("10,00,tween,02,06,30,0,1.5,90,8.4,,", "hold or deck"),
        ("10,00,hold,06,02,30,0,1.5,90,8.4,,", "go up in twos"),
        ("10,00,hold,02,06,300,0,1.5,90,8.4,,", "beyond the ship's length"),
        ("10,00,hold,02,06,30,0,1.5,90,8.4,yes,", "not a list of tiers"),
    ],
)
def test_a_bad_row_of_slots(cli, write, stowed, feeder, row, words):
    with (feeder / "slots.csv").open("a") as slots:
        slots.write(row + "\n")
    run = cli("calc", write(stowed("sound-stow.csv")))
    assert run.code == 2 and "slots.csv:38" in run.err and words in run.err
