import pytest
from msgspec.structs import replace

from loadcalc.model.rule_book import DAMAGE, RULES
from tests.rules.trials import condition, particulars, ship

CARGO_TANKS = [f"{name}{side}" for name in ("CO1", "CO2", "CO3", "CO4", "CO5", "CO6", "SLOP") for side in "PS"]
BUNKERS = {"FOP": "90%", "FOS": "90%", "DO": "90%", "LO": "90%", "FWP": "full", "FWS": "full"}
LOADED = dict.fromkeys(CARGO_TANKS, "97.7%") | BUNKERS
HALF_BALLAST = {f"WB{number}{side}": "full" for number in "135" for side in "PS"} | BUNKERS
BY_TYPE = {DAMAGE, "flooded holds", "torsion", "lashing", "MARPOL intact stability", "heel from crowding and turning"}


def with_cargo(kind, length=100):
    data = condition(ship(type=kind, particulars=particulars(load_line_length=length)))
    data["weights"][0]["group"] = "cargo"
    return data


@pytest.mark.parametrize(
    ("kind", "length", "named"),
    [
        ("other", 200, set()),
        ("barge", 200, set()),
        ("oil-tanker", 60, {DAMAGE}),
        ("oil-tanker", 100, {DAMAGE, "MARPOL intact stability"}),
        ("chemical-tanker", 60, {DAMAGE}),
        ("gas-carrier", 60, {DAMAGE}),
        ("bulk-carrier", 79, set()),
        ("bulk-carrier", 149, {DAMAGE}),
        ("bulk-carrier", 150, {DAMAGE, "flooded holds"}),
        ("container-ship", 100, {DAMAGE, "torsion", "lashing"}),
        ("ro-ro", 79, {"lashing"}),
        ("passenger", 30, {DAMAGE, "heel from crowding and turning"}),
    ],
)
def test_her_type_and_size_say_what_is_named(judge, kind, length, named):
    assert BY_TYPE.intersection(judge(with_cargo(kind, length)).result.not_assessed) == named


def test_a_rule_that_covers_a_subject_removes_its_entry(judge, monkeypatch):
    monkeypatch.setitem(RULES, "is-general", replace(RULES["is-general"], covers=DAMAGE))
    assert DAMAGE not in judge(with_cargo("gas-carrier")).result.not_assessed


def test_a_loaded_tanker_needs_damage_stability(judge):
    result = judge({"ship": "tanker-120000", "tanks": LOADED}).result
    assert DAMAGE in result.not_assessed
    assert "torsion" not in result.not_assessed
    assert not [check for check in result.checks if "marpol-ballast" in check.id]


@pytest.mark.parametrize("slops", [{}, {"SLOPP": "40%", "SLOPS": "40%"}])
def test_a_large_tanker_in_ballast_is_judged_by_regulation_18_unasked(judge, slops):
    check = judge({"ship": "tanker-120000", "tanks": HALF_BALLAST | slops}).checks["marpol-ballast.draft"]
    assert (check.status, check.required) == ("fail", pytest.approx(2 + 0.02 * 234))


def test_regulation_18_is_not_applied_unasked_in_harbour_or_under_150_m(judge):
    for data in (
        {"ship": "tanker-120000", "tanks": HALF_BALLAST, "at": "harbour"},
        condition(ship(type="oil-tanker"), draft=3),
    ):
        assert "marpol-ballast.draft" not in judge(data).checks


def test_slack_tanks_on_a_diagonal_name_torsion(judge):
    """The No. 2 pair twists her by 10,020 x 9.34 - 1,026 x 8.22 = 85,000 t.m."""
    result = judge({"ship": "tanker-120000", "tanks": LOADED | {"CO2P": "10%", "CO5S": "10%"}}).result
    (warning,) = (text for text in result.warnings if "twist" in text)
    assert "CO5P, CO5S, CO2P, CO2S. They twist her by about 85,000 t.m" in warning
    assert "torsion" in result.not_assessed


def test_length_is_96_percent_of_the_waterline_at_85_percent_of_her_depth(judge, write):
    corners = [(x, y, z) for y in (-15, 15) for x, z in ((0, 0), (180, 0), (180, 16), (-11.75, 16))]
    faces = ("1 2 3 4", "8 7 6 5", "1 5 6 2", "2 6 7 3", "3 7 8 4", "4 8 5 1")
    write("\n".join([*(f"v {x} {y} {z}" for x, y, z in corners), *(f"f {face}" for face in faces)]), "hull.obj")
    raked = {
        "name": "Box with a raked stern",
        "particulars": {"lbp": 180, "breadth": 30, "depth": 16},
        "lightship": {"mass": 31477, "lcg": 88.97, "vcg": 8},
        "hull": {"file": "hull.obj"},
        "rules": ["marpol-ballast"],
    }
    check = judge({"ship": raked}).checks["marpol-ballast.draft"]
    assert (check.status, check.required) == ("fail", pytest.approx(2 + 0.02 * 0.96 * (180 + 0.85 * 11.75), abs=1e-4))


def test_a_given_length_governs_and_the_lbp_is_named_without_one(judge):
    assert "taken as the LBP" in judge(condition(ship(rules=["marpol-ballast"]))).checks["marpol-ballast.draft"].reason
    longer = ship(particulars=particulars(load_line_length=101, summer_draft=9.6))
    checks = judge(condition(longer, rules=["marpol-ballast"], zone="winter-north-atlantic")).checks
    assert (checks["marpol-ballast.draft"].required, checks["load-line.draft"].required) == pytest.approx((4.02, 9.4))


def test_a_rule_below_its_length_stands_with_a_warning(judge):
    bridge = {"eye": {"x": 5, "z": 28}, "bow": {"x": 50, "z": 21}}
    judged = judge(condition(ship(particulars=particulars(), bridge=bridge), rules=["marpol-ballast"]))
    assert [text.split()[0] for text in judged.result.warnings if "binds" in text] == ["marpol-ballast"]
    short = {
        "name": "Box 40",
        "particulars": {"lbp": 40},
        "lightship": {"mass": 820, "lcg": 20, "vcg": 3},
        "hydrostatics": {
            "rows": [
                {"draft": draft, "displacement": 410 * draft, "lcb": 20, "lcf": 20, "km": 5, "tpc": 4.1, "mtc": 13.7}
                for draft in (1, 3)
            ]
        },
        "bridge": {"eye": {"x": 5, "z": 8}, "bow": {"x": 40, "z": 6.5}},
    }
    judged = judge({"ship": short})
    assert judged.checks["limits.max-blind-distance"].actual == pytest.approx(35 * 4.5 / 1.5)
    assert any("binds ships of 55 m" in text for text in judged.result.warnings)


@pytest.mark.parametrize(
    ("name", "rules", "named"),
    [
        ("Wheat", [], True),
        ("Soya beans", [], True),
        ("Wheat", ["grain"], False),
        ("Bagged rice", [], False),
        ("Coal", [], False),
    ],
)
def test_grain_that_was_not_judged_as_grain_is_named(judge, name, rules, named):
    data = {
        "ship": "spar-scorpio",
        "rules": rules,
        "holds": {"CH3": {"name": name, "mass": 9000, "stowage_factor": 1.3}},
    }
    assert any("grain" in subject for subject in judge(data).result.not_assessed) == named
