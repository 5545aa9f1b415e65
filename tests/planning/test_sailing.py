"""Advice is judged as she will sail."""

import random

import pytest
from msgspec.structs import replace

from loadcalc import calculate
from tests import barge, strength_barge
from tests.planning.small_ships import tank

TPM = barge.displacement(1)
HOLDS = {
    "rows": [
        {"id": f"H{n}", "capacity": 5000, "lcg": x, "vcg": 6, "aft": x - 15, "fore": x + 15, "length": 30, "depth": 10}
        for n, x in ((1, 80), (2, 50), (3, 20))
    ]
}
LIFT = ("--into", "H1,H2,H3", "--cargo-density", 1)
BUNKERS = {"FOP": "90%", "FOS": "90%", "DO": "90%", "LO": "90%", "FWP": "full", "FWS": "full"}
SPAR_BUNKERS = dict.fromkeys(("HO1P", "HO1S", "FWP", "FWS"), "90%")


def light_barge(**more):
    particulars = barge.ship()["particulars"] | {"summer_draft": 8}
    return {"ship": barge.ship(holds=HOLDS, particulars=particulars), "weights": barge.loaded_to(5, kg=5), **more}


def test_cargo_advised_in_harbour_keeps_to_the_limits_at_sea(advise):
    data = {"ship": "tanker-120000", "at": "harbour", "tanks": BUNKERS}
    question = ("trim", "--max-draft", 12, "--into", "CO2P,CO2S,CO3P,CO3S,CO4P,CO4S,CO5P,CO5S")
    advice = advise(data, *question)
    at_sea = calculate(replace(advice["written"], at="sea"))
    assert advice["status"] == at_sea.status == "pass" and "limits at sea" not in advice["not_assessed"]
    assert advice["added_t"] == pytest.approx(advise(data | {"at": "sea"}, *question)["added_t"], abs=5)
    assert at_sea.strength.max_bending_percent == pytest.approx(100, abs=0.1)


def test_what_would_do_only_in_harbour_is_a_note(advise):
    data = light_barge(at="harbour", limits={"at_sea": {"max_trim": 0.2}})
    advice = advise(data, "ballast", "--trim", 0.4)
    assert not advice["solved"] and "at sea" in advice["limited_by"][0]["message"]
    assert f"In harbour only, this takes +{barge.hydrostatic_row(1)['mtc']:.1f} t in AFT" in advice["notes"][0]


def test_advice_in_dock_water_holds_in_sea_water(advise):
    data = light_barge(water_density=1.0, limits={"min_draft_aft": 5.15})
    written = advise(data, "ballast")["written"]
    assert calculate(replace(written, water_density=1.025)).floating.draft_aft_m == pytest.approx(5.15, abs=0.001)


def test_an_estimated_sag_keeps_the_marks_dry(advise):
    data = {"ship": "tanker-120000", "tanks": BUNKERS}
    advice = advise(data, "trim", "--max-draft", 17, "--into", "cargo", "--cargo-density", 0.98)
    result = calculate(advice["written"])
    assert result.strength.hog_m < -0.1 and any("estimated sag" in note for note in advice["notes"])
    assert result.floating.draft_mid_m - result.strength.hog_m / 4 == pytest.approx(15.7, abs=0.001)


@pytest.mark.parametrize(
    ("more", "max_draft", "mean"),
    [
        ({"deflection": {"sag": "8 cm"}}, 9, 8 - 0.02),
        ({"deflection": 0.08}, 9, 8 + 0.02),
        ({"deflection": {"hog": 0.08}}, 7, 7 - 0.06),
        ({"deflection": {"sag": 0.08}}, 7, 7 - 0.02),
        ({"observed": {"drafts": {"fwd": 4.94, "mid": 5.02, "aft": 4.94}}}, 9, 8 - 0.02),
        ({"observed": {"drafts": {"fwd": 5.06, "mid": 4.98, "aft": 5.06}}}, 9, 8),
    ],
)
def test_her_deflection_moves_the_marks_and_the_ends(advise, more, max_draft, mean):
    advice = advise(light_barge(**more), "trim", "--max-draft", max_draft, *LIFT)
    assert advice["added_t"] == pytest.approx((mean - 5) * TPM, abs=0.2)
    assert calculate(advice["written"]).status == "pass"


@pytest.mark.parametrize(("given", "words"), [({}, "either hog or sag"), ({"sag": 12}, "more than a hull bends")])
def test_a_mistaken_deflection_is_refused(cli, write, given, words):
    run = cli("calc", write(light_barge(deflection=given)))
    assert run.code == 2 and words in run.err


def test_advice_starts_from_the_observed_drafts(advise):
    masses = {"CH1": 8600, "CH2": 10300, "CH3": 10300, "CH4": 10300, "CH5": 8900}
    data = {
        "ship": "spar-scorpio",
        "tanks": SPAR_BUNKERS,
        "holds": {name: {"mass": mass, "stowage_factor": 1.1} for name, mass in masses.items()},
        "observed": {"water_density": 1.025, "drafts": {"fwd": 11.68, "mid": 11.91, "aft": 12.13}},
    }
    advice = advise(data, "trim", "--max-draft", 13, "--into", "CH1,CH5")
    assert advice["added_t"] == pytest.approx(3700, abs=15)
    assert calculate(advice["written"]).floating.draft_mid_m == pytest.approx(12.54, abs=0.001)


def test_the_trim_and_list_as_read_are_the_ones_corrected(advise):
    wings = [tank("AFT", 10), tank("WP", 50, tcg=-8), tank("WS", 50, tcg=8)]
    drafts = {"fwd": 5.1, "mid": {"port": 4.95, "starboard": 5.05}, "aft": 4.9}
    data = {
        "ship": barge.ship(tanks={"rows": wings}),
        "weights": barge.loaded_to(5, kg=7),
        "observed": {"drafts": drafts},
    }
    advice = advise(data, "ballast", "--trim", 0, "--heel", 0)
    by_hand = {"AFT": 20 * barge.hydrostatic_row(1)["mtc"] / 40, "WP": 5 * TPM * (barge.km(5) - 7) * 0.1 / 20 / 8}
    assert {move["id"]: move["change_t"] for move in advice["moves"]} == pytest.approx(by_hand, rel=0.01)
    floating = calculate(advice["written"]).floating
    assert (floating.trim_m, floating.heel_deg) == pytest.approx((0, 0), abs=0.005)


def test_ore_in_the_end_holds_is_not_passed_in_silence(advise):
    data, lift = {"ship": "spar-scorpio", "tanks": SPAR_BUNKERS}, ("--max-draft", 12.5, "--stowage-factor", 0.35)
    ends, even = (advise(data, "trim", *lift, "--into", into) for into in ("CH1,CH5", "CH1,CH2,CH3,CH4,CH5"))
    assert {"strength", "hold mass", "tank top load"} <= set(ends["not_assessed"])
    assert "CH1 and CH5 take 2.5 times their even share" in ends["warnings"][0]
    assert not any("even share" in warning for warning in even["warnings"])
    fills = [move["after_percent"] for move in even["moves"]]
    assert max(fills) < 1.15 * min(fills)


def test_what_is_added_to_a_residue_has_the_density_of_the_flag(advise):
    tanks = {f"CO{number}{side}": {"mass": 20, "density": 0.98} for number in range(1, 7) for side in "PS"}
    data = {"ship": "tanker-120000", "tanks": tanks | {"FOP": "90%", "FOS": "90%"}}
    advice = advise(data, "trim", "--max-draft", 15.5, "--into", ",".join(tanks), "--cargo-density", 0.8)
    room = sum(0.98 * advice["written"].ship.tanks[name].capacity - 20 / 0.98 for name in tanks)
    assert advice["added_t"] == pytest.approx(0.8 * room, abs=1) == pytest.approx(104_190, abs=5)


def test_a_hold_takes_the_flag_over_a_residue_and_a_fuller_one_is_named(advise):
    holds = {"H1": {"mass": 150, "density": 3}, "H3": {"mass": 500, "density": 0.25}}
    advice = advise(light_barge(holds=holds), "trim", "--max-draft", 9, "--into", "H1,H3", "--stowage-factor", 5)
    assert {move["id"]: move["change_t"] for move in advice["moves"]} == pytest.approx({"H1": 990, "H3": 750}, abs=0.02)
    assert advice["warnings"][0].startswith("H3: 5 m3/t is not used")


def test_a_typed_density_holds_even_if_it_is_the_usual_one(advise):
    rows = [tank("APT", 6), *(tank(name, 50, 500) | {"group": "cargo", "density": 0.95} for name in ("C1", "C2"))]
    typed = {"APT": (0, 1.025), "C1": (0, 0.95), "C2": (50, 1.4)}
    data = light_barge(water_density=1.0) | {"ship": barge.ship(tanks={"rows": rows})}
    data["tanks"] = {name: {"percent": percent, "density": density} for name, (percent, density) in typed.items()}
    assert "room for only 475.0 t" in advise(data, "trim", "--load", 600, "--at", "C1")["limited_by"][0]["message"]
    assert advise(data, "ballast", "--trim", 0.5)["written"].tanks["APT"].density == 1.025


def test_cargo_among_the_weights_uses_up_its_holds_limit(advise):
    data = light_barge(limits={"holds": {"all": {"max_mass": 700}}})
    data["weights"] = [{"mass": 500, "lcg": 50, "vcg": 2, "group": "cargo"}]
    assert advise(data, "trim", "--max-draft", 9, *LIFT)["added_t"] == pytest.approx(1600, abs=0.1)


def random_question(chance):
    """A tender barge with tight limits at sea, and a question for her."""
    rows = [
        tank(f"T{n}", x, 300, tcg=y, vcg=chance.choice([1, 4]), inertia=chance.choice([50, 1500]))
        | {"aft": x - 5, "fore": x + 5}
        for n, (x, y) in enumerate(((8, 0), (92, 0), (40, -6), (60, 6), (50, 0)))
    ]
    rows[-1] |= {"group": "fuel-oil", "density": 0.95}
    limits = {"shear_sea": 4000, "hog_sea": 25_000, "sag_sea": chance.uniform(8000, 30_000)}
    ship = strength_barge.by_table(
        particulars=barge.ship()["particulars"] | {"summer_draft": 8},
        holds=HOLDS,
        tanks={"rows": rows},
        strength_limits=strength_barge.limit_rows(limits | strength_barge.HARBOUR_LIMITS),
        rules=["is-general"],
    )
    data = {
        "ship": ship,
        "at": chance.choice(["sea", "harbour"]),
        "water_density": chance.choice([1.0, 1.012, 1.025]),
        "weights": [barge.loaded_to(6, kg=chance.uniform(7.4, 8.3))[0] | {"aft": 0, "fore": 100}],
        "tanks": {row["id"]: chance.choice(["empty", "full", "40%"]) for row in rows},
        "limits": {"at_sea": {"min_gm": chance.uniform(0.15, 0.5)}},
        **chance.choice([{}, {"arrival": "10%"}, {"deflection": {"sag": 0.05}}]),
    }
    draft = round(chance.uniform(6.9, 7.6), 2)
    return data, chance.choice(
        [
            ("ballast",),
            ("ballast", "--trim", round(chance.uniform(-0.5, 0.5), 2), "--heel", 0),
            ("trim", "--max-draft", draft + 1, "--into", chance.choice(["H2", "H1,H2,H3"]), "--cargo-density", 1),
            ("trim", "--aft", draft + 0.2, "--fwd", draft, *LIFT),
        ]
    )


def test_any_advice_passes_at_sea_when_it_is_applied(advise):
    passed = 0
    for seed in range(16):
        data, question = random_question(random.Random(seed))
        advice = advise(data, *question)
        assert (advice["written"] is not None) == advice["solved"]
        if advice["status"] == "pass":
            passed += 1
            for density in (data["water_density"], 1.025):
                result = calculate(replace(advice["written"], at="sea", water_density=density))
                assert result.status == "pass", f"seed {seed}: {question}"
    assert passed >= 10


def test_a_trace_of_list_does_not_deepen_a_sagging_hull_by_her_trim(judge, write):
    hull = write("x,0,12\n0,10,10\n100,10,10\n", "box.csv")
    ship = {key: value for key, value in barge.ship().items() if key not in ("hydrostatics", "cross_curves")}
    weights = barge.loaded_to(5, kg=5, lcg=49.9, tcg=0.0001)
    data = {"ship": ship | {"hull": {"file": hull.name}}, "weights": weights, "deflection": {"sag": 0.2}}
    judged = judge(data | {"limits": {"max_draft": 6}})
    assert judged.result.floating.trim_m > 0.05 and judged.checks["limits.max-draft"].actual == pytest.approx(
        5.05, abs=0.001
    )
