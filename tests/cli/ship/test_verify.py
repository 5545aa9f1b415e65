"""`ship verify`, `ship seal` and `ship show`, on a box barge whose figures have closed forms."""

import json
from math import radians, sin

import pytest

from tests import barge, strength_barge

# At 8 m with a KG of 7 m: 16,400 t, KM 8.167, GM 1.167.
LOADED = "name: Loaded\nweights:\n  - {name: Load, mass: 12300, lcg: 50, vcg: 7.333333}\n"


@pytest.fixture
def ship(write):
    return write(barge.ship(), "barge/ship.yaml").parent


@pytest.fixture
def verify(cli, write, ship):
    def verify(expected, loads=LOADED):
        write(f"{loads}expected: {{{expected}}}\n", "barge/tests/loaded.yaml")
        run = cli("ship", "verify", ship, "--format", "json")
        result = json.loads(run.out)
        return run.code, result["conditions"][0]["figures"], result["warnings"]

    return verify


def test_the_published_condition_agrees(cli):
    run = cli("ship", "verify", "spar-scorpio", "--format", "json")
    published = next(each for each in json.loads(run.out)["conditions"] if each["name"] == "Published condition")
    assert (run.code, [figure["status"] for figure in published["figures"]]) == (0, ["pass"] * 19)


@pytest.mark.parametrize(
    ("expected", "tolerance", "status"),
    [
        ("displacement: 16700.0", 334.0, "pass"),
        ("displacement: 16740.0", 334.8, "fail"),
        ("draft_mid: 8.049", 0.05, "pass"),  # 5 cm is less than 1 %
        ("draft_mid: 8.060", 0.05, "fail"),
        ("gm: 1.175", 0.01175, "pass"),  # 1 % is less than 5 cm
        ("gm: 1.185", 0.01185, "fail"),
        ("gm: 1.2", 0.1, "pass"),  # never under the last digit
        ("gm: 1.20", 0.012, "fail"),
        ("gm: 120 cm", 0.012, "fail"),
        ("lcg: 49.520", 0.4952, "pass"),
        ("lcg: 0.60 F", 0.5, "fail"),
        ("tcg: 0.06 P", 0.05, "fail"),
        ("tcg: 0", 0.05, "pass"),
        ("gz: {0: 0.000}", 0.001, "pass"),  # a zero has a last digit too
        ("heel: 1.2", 1.0, "fail"),
        ("trim: 0.04", 0.05, "pass"),
    ],
)
def test_tolerances(verify, expected, tolerance, status):
    code, [figure], _ = verify(expected)
    assert (figure["tolerance"], figure["status"], code) == (pytest.approx(tolerance), status, int(status == "fail"))


def test_levers_and_areas_against_the_wall_sided_formula(verify):
    gz = barge.wall_sided_kn(8, 20) - 7 * sin(radians(20))
    cosine = 3**0.5 / 2
    area = (barge.km(8) - 7) * (1 - cosine) + barge.bm(8) / 2 * (1 / cosine + cosine - 2)
    code, figures, _ = verify(f"gz: {{20: {gz:.3f}}}, area_0_30: {area:.4f}")
    assert code == 0
    assert [figure["tolerance"] for figure in figures] == pytest.approx([0.05 * round(gz, 3), 0.0012])


def test_figures_are_in_the_booklets_axes(verify, write):
    axes = {"x_origin": "fp", "x_positive": "aft", "y_positive": "port", "trim_positive": "bow"}
    write(barge.ship(axes=axes, tanks=None), "barge/ship.yaml")
    # 12,300 t a metre forward and 10 cm to port: trim = 12,300 / (100 x 170.83) by the head.
    loads = "weights: [{name: Load, mass: 12300, lcg: 49, tcg: 0.1, vcg: 7}]\n"
    code, figures, _ = verify("lcg: 49.250, tcg: 0.075, trim: 0.720", loads)
    assert (code, [figure["expected"] for figure in figures]) == (0, pytest.approx([50.75, -0.075, -0.72]))


def test_shear_and_bending_are_held_to_a_share_of_the_limit(verify, write):
    limits = strength_barge.limit_rows()
    limits["rows"][1]["frame"] = "Fr 40"
    write(strength_barge.by_table(strength_limits=limits), "barge/ship.yaml")
    # 2,000 t on 40 to 60 m is borne by 20 t/m: shear is -20 x up to it, and bending -10 x^2, or -20,000 amidships.
    loads = "weights: [{name: Load, mass: 2000, lcg: 50, vcg: 4, aft: 40, fore: 60}]\n"
    expected = "shear: {fr 40: -790, 20 F: 810, 31: 0}, bending: {30: -11400, 50: -22600, 70: 9000}"
    code, figures, _ = verify(expected, loads)
    assert code == 1
    assert [(each["actual"], each["tolerance"], each["status"]) for each in figures] == [
        (pytest.approx(-600), 200, "pass"),
        (pytest.approx(600), 200, "fail"),
        (None, None, "not-checked"),
        (pytest.approx(-9000), 2500, "pass"),
        (pytest.approx(-20_000), 2500, "fail"),
        (pytest.approx(-9000), 3000, "fail"),
    ]


def test_drafts_at_the_marks(verify, write):
    # 12,300 t a metre aft trims her 0.72 m: 8.36 and 7.64 at the perpendiculars, and 7.2 mm less or more a metre.
    loads = "weights: [{name: Load, mass: 12300, lcg: 49, vcg: 7}]\n"
    expected = "drafts: marks, draft_aft: 8.288, draft_mid: 8.014, draft_fwd: 7.640"
    assert [each["status"] for each in verify(expected, loads)[1]] == ["not-checked"] * 3
    write(barge.ship(marks={"aft": 10, "mid": -2, "fwd": -10}), "barge/ship.yaml")
    code, figures, _ = verify(expected, loads)
    assert [each["actual"] for each in figures] == pytest.approx([8.288, 8.0144, 7.712], abs=1e-3)
    assert (code, [each["status"] for each in figures]) == (1, ["pass", "pass", "fail"])


def test_a_figure_that_cannot_be_found_is_no_pass(verify):
    code, figures, _ = verify("gm: 1.167, gz: {75: 1.0}, shear: {50: 100}")
    assert (code, [figure["status"] for figure in figures]) == (1, ["pass", "not-checked", "not-checked"])


def test_warnings_of_coarse_figures_and_thin_coverage(verify):
    warnings = verify("gm: 1, masses: {AFT: 410.0}", LOADED + "tanks: {AFT: full}\n")[2]
    assert "only 1 test condition" in warnings[0]
    assert [each.partition(";")[0] for each in warnings[1:3]] == [
        "no expected figure tests her drafts",
        "no expected figure tests her cross curves",
    ]
    assert "loads H1, FWD, OIL:" in warnings[3]
    assert "loaded.yaml:5: gm is given only to 1 m" in warnings[4]


def test_no_test_condition_is_no_pass(cli, write, ship):
    write("ship: spar-scorpio\nexpected: {gm: 1.0}\n", "barge/another-ships.yaml")
    run = cli("ship", "verify", ship)
    assert (run.code, "no test condition was found" in run.out) == (1, True)


@pytest.mark.parametrize(
    ("expected", "words"),
    [
        ("{displacment: 1}", "did you mean displacement"),
        ("{gz: {max: 1}}", '"max" is not one'),
        ("{masses: {AFTT: 1}}", "did you mean AFT"),
        ("{}", "no figures under `expected:`"),
        ("{gm: 1", "loaded.yaml"),
    ],
)
def test_a_mistaken_test_condition_is_never_passed_over(cli, write, ship, expected, words):
    write(f"{LOADED}expected: {expected}\n", "barge/loaded.yaml")
    run = cli("ship", "verify", ship)
    assert (run.code, words in run.err) == (2, True), run.err


def seal_check(cli, write, ship):
    run = cli("calc", write(LOADED), "--ship", ship, "--format", "json")
    result = json.loads(run.out)
    return run.code, result, next((each for each in result["checks"] if each["id"] == "seal.unchanged"), None)


def test_a_change_after_sealing_fails_until_it_is_approved(cli, write, ship, verify):
    verify("gm: 1.167")
    assert seal_check(cli, write, ship)[2] is None
    sealed = cli("ship", "seal", ship)
    code, result, check = seal_check(cli, write, ship)
    assert (sealed.code, code, check["status"], result["seal"]) == (0, 0, "pass", "intact")
    assert result["fingerprint"] in sealed.out
    assert "`loadcalc ship verify` has 4 warnings" in sealed.err

    write(barge.ship(name="Renamed"), "barge/ship.yaml")
    code, result, check = seal_check(cli, write, ship)
    assert (code, check["status"], "ship.yaml changed" in check["reason"]) == (1, "fail", True)
    assert [cli("ship", command, ship).code for command in ("check", "verify", "seal", "show")] == [1] * 4
    assert cli("ship", "seal", ship, "--renew").code == 0
    assert seal_check(cli, write, ship)[0] == 0


def test_comments_and_line_ends_leave_the_seal_whole_but_a_figure_breaks_it(cli, spar_copy):
    assert cli("ship", "seal", spar_copy).code == 0
    description, table = spar_copy / "ship.yaml", spar_copy / "holds.csv"
    description.write_bytes(b"# A remark\n" + description.read_bytes())
    table.write_bytes(b"\xef\xbb\xbf" + table.read_bytes().replace(b"\n", b"\r\n"))
    assert "Already sealed" in cli("ship", "seal", spar_copy).out
    table.write_bytes(table.read_bytes().replace(b"158.60", b"158.61"))
    assert "holds.csv changed" in cli("ship", "seal", spar_copy).err


@pytest.mark.parametrize("damage", [lambda text: "", lambda text: text.replace('fingerprint: "', 'fingerprint: "0')])
def test_a_damaged_seal_is_a_broken_one(cli, write, ship, damage):
    cli("ship", "seal", ship)
    write(damage((ship / "seal.yaml").read_text(encoding="utf-8")), "barge/seal.yaml")
    assert seal_check(cli, write, ship)[2]["status"] == "fail"


def test_a_ship_that_disagrees_is_sealed_only_by_force_and_reports_say_so(cli, write, ship, verify):
    verify("gm: 1.300")
    assert (cli("ship", "seal", ship).code, (ship / "seal.yaml").exists()) == (1, False)
    assert cli("ship", "seal", ship, "--force").code == 0
    assert any("sealed by force" in warning for warning in seal_check(cli, write, ship)[1]["warnings"])


def test_show_at_a_draft(cli, write):
    ship = barge.ship(particulars={"lbp": 100, "keel_thickness": 0.02})
    ship["hydrostatics"]["draft"] = "moulded"

    def shown(*options):
        return json.loads(cli("ship", "show", write(ship), "--format", "json", *options).out)

    assert shown()["hydrostatics"] is None
    assert [tank["capacity_m3"] for tank in shown()["tanks"]] == [400, 400, 400]
    assert shown("--draft", "8,02")["hydrostatics"]["displacement_t"] == pytest.approx(16400)
    assert shown("--draft", 8, "--moulded", "--water-density", 1)["hydrostatics"]["displacement_t"] == pytest.approx(
        16000
    )
    beyond = cli("ship", "show", write(ship), "--draft", 15)
    assert (beyond.code, "runs from 1 to 14 m" in beyond.err) == (2, True)


def test_show_gives_the_published_summer_deadweight(cli):
    assert "53,565.1 t" in cli("ship", "show", "spar-scorpio").out
