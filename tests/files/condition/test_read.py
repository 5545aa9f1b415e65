import pytest
from pytest import approx

from loadcalc import InputError, calculate, load_condition, load_ship
from tests import barge

SPAR = "ship: spar-scorpio\n"


def problems(path):
    with pytest.raises(InputError) as raised:
        calculate(load_condition(path))
    return raised.value.problems


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("tanks:\n  WT3B: full", 3, "did you mean WT3P or WT3S?"),
        ("tanks:\n  CH1: full", 3, "is a hold"),
        ("tanks:\n  FPT: full\n  FPT: 50%", 4, "repeated (first on line 3)"),
        ("tanks:\n  FPT: full\n  fpt: 50%", 4, "repeated"),
        ("tanks:\n  DB2P: 650 t", 3, "holds 607.7 m3, but 650 t at 1.025 t/m3 is 634.1 m3"),
        ("tanks:\n  DB2P: 101%", 3, "at most 100"),
        ("tanks:\n  DB2P: 100", 3, "tonnes, percent or m3?"),
        ("tanks:\n  DB2P: -5 t", 3, "negative"),
        ("tanks:\n  DB2P:", 3, "no value"),
        ("tanks:\n  DB2P: {mass: .nan}", 3, "finite"),
        ("tanks:\n  DB2P: {mass: 1e999}", 3, "finite"),
        ("tanks:\n  DB2P: {mass: 5, percent: 5}", 3, "give one"),
        ("tanks:\n  DB2P: {mass: 5, density: 1025}", 3, "kg/m3"),
        ("tanks:\n  DB2P: {mass: 12,5}", 3, "decimal comma"),
        ("tanks:\n  DB2P: {mass:5}", 3, "space after its colon"),
        ("tanks:\n\tDB2P: full", 3, "tab"),
        ("tanks:\n  - DB2P: full", 2, "no dash"),
        ("tanks:\n  DB2P: {mass: 5\n  FPT: full", 3, "not closed"),
        ("water_density: 1025", 2, "write 1.025"),
        ("water_density:", 2, "no value"),
        ("water_densty: 1.0", 2, "did you mean water_density?"),
        ("zone: sumer", 2, "did you mean summer?"),
        ("rules: [is-genral]", 2, "did you mean is-general?"),
        ("format: 2", 2, "format 2"),
        ("kind: survey", 2, "survey"),
        ("---\nname: another", 2, "second document"),
        ("holds:\n  CH1: {mass: 12000, stowage_factor: 1.25}", 3, "no more than 9950.3 t"),
        ("holds:\n  CH1: {mass: 9900, stowage_factor: 1.25, clearance: 0.5}", 3, "0.5 m clear"),
        ("holds:\n  CH1: {mass: 100, stowage_factor: 44}", 3, "ft3/LT"),
        ("holds:\n  CH1: {heights: [12, 16], density: 1}", 3, "15.7 m deep"),
        ("holds:\n  CH1: {heights: [12,5, 13,5], density: 1}", 3, "decimal comma"),
        ("holds:\n  CH1: {heights: [12, 13]}", 3, "stowage_factor or a density"),
        ("holds:\n  CH3: {mass: 100, density: 1}\ntanks:\n  CH3WB: 5%", 5, "ballast or cargo"),
        ("weights:\n  - {mass: 1, lcg: 300, vcg: 5}", 3, "beyond the ship's length"),
        ("weights:\n  - {mass: 1, lcg: 30, tcg: 17, vcg: 5}", 3, "beyond the ship's breadth"),
        ("weights:\n  - {mass: 1, lcg: 30}", 3, '"vcg"'),
        ("weights:\n  - {mass: 1, count: 2, lcg: 30, vcg: 5}", 3, "either mass"),
        ("weights:\n  - mass: 1,025\n    lcg: 30\n    vcg: 5", 3, "1.025 or 1025"),
        ("weights:\n  - {mass: 90000, lcg: 90, vcg: 5}", 2, "outside the hydrostatic table"),
        ("weights:\n  - {mass: -90000, lcg: 90, vcg: 5}", 2, "negative masses"),
    ],
)
def test_a_mistake_is_told_with_its_line_and_cause(write, text, line, words):
    path = write(SPAR + text + "\n")
    [problem] = problems(path)
    assert (problem.file, problem.line) == (str(path), line)
    assert words in problem.message


def test_all_mistakes_are_told_at_once(write):
    text = "colour: red\nwater_density: 1025\ntanks:\n  XX: full\n  FPT: 9999 t\n  FPT: 1%\nweights:\n  - {mass: x}\n"
    assert sorted({problem.line for problem in problems(write(SPAR + text))}) == [2, 3, 5, 6, 7, 9]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("just words", "key: value"),
        ("name: x", "no ship is named"),
        ("ship: spar-scorpo", "did you mean spar-scorpio?"),
        ("ship: ../nowhere", "no ship at"),
        ("a: " + "[" * 100_000, "nested"),
        (
            "a: &a [x,x,x,x,x,x,x,x,x]\n"
            + "".join(f"{chr(98 + n)}: &{chr(98 + n)} [{f'*{chr(97 + n)},' * 9}]\n" for n in range(12)),
            "aliases",
        ),
        ("a: &a [*a]", "no earlier"),
        ("```yaml\nship: spar-scorpio\n```", "delete the ```"),
    ],
    ids=lambda value: value[:20],
)
def test_a_file_that_is_no_condition(write, text, words):
    assert words in problems(write(text))[-1].message


def test_a_very_high_centre_only_warns(write):
    result = calculate(load_condition(write(SPAR + "weights:\n  - {mass: 200, lcg: 90, vcg: 168}\n")))
    assert any(":3: " in warning and "very high" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "water_density: 1,018\nweights:\n  - mass: 11 203\n    lcg: 88,625\n    tcg: 0,5\n    vcg: 9",
        "Water Density: 1018 kg/m3\nWEIGHTS:\n  - {Mass: 11203 t, LCG: 3 A, TCG: 0.5 P, VCG: 900 cm}",
        "water_density:\u00a01.018\nweights:\n\u00a0\u00a0- {<<: {mass: 11203, vcg: 9}, lcg: 88.625, tcg: 0.5}",
    ],
)
def test_as_people_type_it(write, text):
    condition = load_condition(write(SPAR + text))
    [weight] = condition.weights
    assert (condition.water_density, weight.mass, weight.lcg, weight.tcg, weight.vcg) == approx(
        (1.018, 11203, 88.625, -0.5, 9)
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_windows_saves_it(tmp_path, encoding):
    path = tmp_path / "saved.yaml"
    path.write_bytes("ship: spar-scorpio\r\nname: Départ de Gijón\r\n".encode(encoding))
    assert load_condition(path).name == "Départ de Gijón"


def test_a_guessed_asian_code_page_is_warned_of(tmp_path):
    path = tmp_path / "saved.yaml"
    path.write_bytes("ship: spar-scorpio\nname: 分冻即辑分冻即辑\n".encode("gbk"))
    assert "save it as UTF-8" in load_condition(path).warnings[0]


def test_names_that_look_like_other_things_stay_text(write):
    rows = "".join(f"    - {{id: {name}, capacity: 10, density: 1}}\n" for name in ("NO", "010", "1e3"))
    ship = write("name: 007\nparticulars: {lbp: 100}\ntanks:\n  rows:\n" + rows, "ship.yaml")
    condition = load_condition(write("tanks: {NO: full, 010: 50%, 1e3: 1 t}"), ship)
    assert (condition.ship.name, list(condition.tanks)) == ("007", ["NO", "010", "1e3"])


def test_a_condition_cannot_loosen_the_ships_limits(write):
    condition = load_condition(
        write({"ship": barge.ship(limits={"max_trim": 1, "max_draft": 9}), "limits": {"max_trim": 2, "max_draft": 8}})
    )
    assert (condition.limits.max_trim, condition.limits.max_draft) == (1, 8)
    assert "looser" in condition.warnings[0]


def test_a_ship_is_found_by_name_nearest_first(write, tmp_path, monkeypatch):
    write(barge.ship(name="Listed"), "fleet/spar-scorpio/ship.yaml")
    monkeypatch.chdir(tmp_path)
    assert load_ship("spar-scorpio").name == "Spar Scorpio"
    monkeypatch.setenv("LOADCALC_SHIPS", str(tmp_path / "fleet"))
    assert load_ship("spar-scorpio").name == "Listed"
    write(barge.ship(name="Local"), "ships/spar-scorpio/ship.yaml")
    assert load_ship("spar-scorpio").name == "Local"
