"""The ullage report, stop ullages, and the liquids that they rest on. Expected values are closed forms."""

import pytest
from pytest import approx

from tests import reading, tanker
from tests.tanker import GASOIL, json_of, loaded

VOYAGES = [
    (10012, 9998),
    (9874, 9851),
    (10105, 10093),
    (9650, 9702),
    (9990, 9969),
    (10230, 9940),
    (9760, 9749),
    (10044, 10021),
]
TWO_GRADES = loaded(
    {
        **{name: {"grade": "Gasoil", "ullage": 1.30, "temperature": 24, "trim": 0} for name in ("1P", "1S")},
        **{name: {"grade": "gasoline", "ullage": 1.50, "temperature": 20, "trim": 0} for name in ("2P", "2S")},
        "3P": {"grade": "Gasoil", "ullage": 1.25, "temperature": 26, "trim": 0, "free_water": {"sounding": "2 cm"}},
        "3s": {"grade": "Gasoil", "ullage": 1.25, "temperature": 26, "trim": 0},
        "FO": {"volume": 300, "density_15": 0.98, "temperature": 40},
    },
    grades={
        "Gasoil": {"density_15": 0.845, "astm_table": "54B", "obq": "6 m3", "bill_of_lading": "7540 t"},
        "Gasoline": {"density_15": 0.74, "astm_table": "54B", "bill_of_lading": "3260 t"},
    },
    vef=[{"ship": ship, "shore": shore} for ship, shore in VOYAGES],
)
MASSES = {"1P": 1800, "1S": 1800, "2P": 1900, "2S": 1900, "3P": 1850, "3S": 1850}
TO_LOAD = loaded({name: {"mass": mass, **GASOIL} for name, mass in MASSES.items()} | {"FO": "300 t"})
AS_IT_LIES = 0.8439 * 0.98740


@pytest.fixture
def ullage(cli, write):
    return lambda condition, *flags: json_of(cli, "ullage", write(condition), *flags)


def test_two_grades_against_their_bills(ullage):
    data = ullage(TWO_GRADES)
    expected = {
        "tov_m3": (9097.20, 4435.20),
        "free_water_m3": (5.04, 0),
        "standard_volume_m3": (9015.86, 4407.97),
        "mass_in_vacuum_t": (7618.40, 3261.90),
        "mass_in_air_t": (7608.48, 3257.05),
        "mass_in_air_lt": (7488.32, 3205.61),
        "loaded_t": (7603.42, 3257.05),
        "loaded_vef_t": (7590.52, 3251.52),
        "difference_t": (50.52, -8.48),
        "difference_percent": (0.67, -0.26),
    }
    for key, values in expected.items():
        assert [grade[key] for grade in data["grades"]] == approx(values, abs=0.006), key
    assert data["totals"]["standard_volume_bbl"] == approx(56734.4 + 27744.2, abs=0.1)
    assert (data["vef"], data["vef_voyages"]) == (1.0017, 6)
    assert (data["tanks"][0]["ullage_m"], data["tanks"][0]["stop_ullage_m"]) == (1.3, None)
    assert [warning.split()[0] for warning in data["warnings"]] == ["Gasoil"]


def test_the_report_is_one_page_to_sign(cli, write, tmp_path):
    cli("ullage", write(TWO_GRADES), "-o", tmp_path / "report.pdf")
    (page,) = reading.pdf_pages((tmp_path / "report.pdf").read_bytes())
    assert all(reading.squeezed(words) in reading.squeezed(page) for words in ("59,785 / 59,681", "Signature"))


def test_too_few_voyages_give_no_vef(ullage):
    data = ullage(TWO_GRADES | {"vef": TWO_GRADES["vef"][:6], "tolerance": 1})
    assert (data["vef"], data["vef_voyages"]) == (None, 4)
    assert data["grades"][0]["loaded_vef_t"] == data["grades"][0]["loaded_t"]
    assert [warning[:6] for warning in data["warnings"]] == ["No VEF"]


def test_only_the_newest_twenty_voyages_count(ullage):
    voyages = [{"ship": 1001, "shore": 1000}] * 20 + [{"ship": 1003, "shore": 1000}] * 9
    assert ullage(TWO_GRADES | {"vef": voyages})["vef"] == 1.001


@pytest.mark.parametrize("bill", ["27744.2 bbl", "4407.97 m3", "3205.61 LT", "1165256 US gal"])
def test_a_bill_in_any_unit(ullage, bill):
    grades = TWO_GRADES["grades"] | {"Gasoline": TWO_GRADES["grades"]["Gasoline"] | {"bill_of_lading": bill}}
    assert ullage(TWO_GRADES | {"grades": grades})["grades"][1]["bill_of_lading_t"] == approx(3257.05, abs=0.02)


@pytest.mark.parametrize(("flags", "trim"), [(("--trim", "1.2"), 1.2), (("--trim", "1 ft F"), -0.3048), ((), 0.329)])
def test_stop_ullages(ullage, flags, trim):
    found = {tank["id"]: tank["stop_ullage_m"] for tank in ullage(TO_LOAD, *flags)["tanks"]}
    assert found == approx(
        {name: tanker.stop_ullage(mass / AS_IT_LIES, trim) for name, mass in MASSES.items()}, abs=2e-4
    )


def test_tank_tables_are_enough_with_a_trim(ullage, cli, write):
    rows = [{"ullage": 1, "0": 900, "2 A": 880}, {"ullage": 9, "0": 100, "2 A": 80}]
    tanks = [{"id": name, "group": "cargo", "density": 0.9, "table": {"rows": rows}} for name in "ABC"]
    ship = {"name": "Tables", "particulars": {"lbp": 100}, "tanks": {"rows": tanks}}
    condition = {"ship": ship, "tanks": {"A": "500 m3", "B": {"ullage": 2}, "C": "50 m3"}}
    stopped, read, beyond = ullage(condition, "--trim", 1)["tanks"]
    assert (stopped["stop_ullage_m"], read["tov_m3"]) == approx((4.9, 790), abs=1e-4)
    assert (beyond["stop_ullage_m"], beyond["grade"], beyond["standard_volume_m3"]) == (None, "cargo", None)
    assert "--trim" in cli("ullage", write(condition)).err


def test_a_sequence_has_stop_ullages(cli, write):
    operation = {"discharge": ["2P", "2S"], "to": "1000 m3", "rate": "5000 m3/h"}
    steps = [{"at": "harbour", "operations": [operation]}]
    plan = write({"kind": "plan", "condition": write(TO_LOAD).name, "departure": False, "steps": steps})
    changes = json_of(cli, "sequence", plan)["steps"][0]["operations"][0]["changes"]
    assert [change["stop_ullage_m"] for change in changes] == approx([6.270] * 2, abs=5e-4)


def test_trimming_has_stop_ullages_and_keeps_the_grade(cli, write, ullage, tmp_path):
    tanks = {name: {"mass": 1500, "grade": "Gasoil"} for name in MASSES}
    start = write(loaded(tanks, grades={"Gasoil": GASOIL}))
    data = json_of(cli, "trim", start, "--load", 600, "--into", "2P,2S", "-o", tmp_path / "after.yaml")
    expected = tanker.stop_ullage(1800 / AS_IT_LIES, data["after"]["floating"]["trim_m"])
    assert [move["stop_ullage_m"] for move in data["moves"]] == approx([expected] * 2, abs=1e-3)
    (grade,) = json_of(cli, "ullage", tmp_path / "after.yaml")["grades"]
    assert (grade["name"], grade["mass_in_air_t"]) == ("Gasoil", approx(9600))


def test_a_surveyors_factors_are_used_as_typed(calc):
    tanks = {
        "2P": {"volume": 2200, "density_15": 0.845, "vcf": 0.9874, "wcf": 0.8439},
        "2S": {"volume": 2200, **GASOIL, "vcf": 0.9784},
        "1P": {"volume": 1000, "vcf": 0.99, "wcf": 0.8},
        "1S": {"volume": 1000, "vcf": 0.99, "wcf": 0.8, "density_15": 0.845},
    }
    data = calc(loaded(tanks))
    assert [tank["mass_t"] for tank in data["measured_tanks"]] == approx([1833.19, 1816.48, 792, 792], abs=0.005)
    slips = [warning for warning in data["warnings"] if "is used, but" in warning]
    assert len(slips) == 2 and "0.9874" in slips[0] and "0.8439" in slips[1]


@pytest.mark.parametrize("in_the_list", [False, True])
def test_open_gauging(calc, in_the_list):
    dip = {"sounding": "5 cm", "trim": 3.0, "density": 0.85}
    tanks = (
        {"2P": dip, "2S": dip | {"gauging": "pipe"}} if in_the_list else {"2P": dip | {"gauging": "open"}, "2S": dip}
    )
    data = calc({"ship": tanker.ship(gauging="open") if in_the_list else tanker.ship(), "tanks": tanks})
    slope = 3 / 120
    depth = 0.05 + (3 - 10.3 * slope) * slope
    assert [tank["volume_m3"] for tank in data["measured_tanks"]] == approx([9 * depth**2 / (2 * slope), 2.8125])


def test_barrels_feet_and_long_tons(cli, calc, write):
    tanks = {
        "1P": {"volume": "13000 bbl", "api": 30.0, "temperature": "95 F", "astm_table": "6A"},
        "2P": {"ullage": "4' 7.5\"", "trim": 0, "density": 0.85},
        "3P": {"mass": "1800 LT", "density": 0.85},
        "3S": {"mass": "2016 ST", "density": 0.85},
        "2S": {"volume": "8500 L", "density": 0.85, "free_water": {"volume": "250 litres"}},
        "FO": "60000 US gal",
    }
    condition = loaded(tanks, limits={"max_draft": "32'06\""})
    data = calc(condition)
    items, oil = {item["id"]: item for item in data["items"]}, data["measured_tanks"][0]["oil"]
    assert data["checks"]["limits.max-draft"]["required"] == approx(9.906)
    assert [items[name]["volume_m3"] for name in ("2P", "FO")] == approx([2240.36, 227.12], abs=0.005)
    assert [items[name]["mass_t"] for name in ("3P", "3S", "2S")] == approx(
        [1828.88, 1828.88, 8.25 * 0.85 + 0.25], abs=0.005
    )
    assert (oil["vcf"], oil["standard_volume_bbl"]) == (0.98435, approx(12796.5, abs=0.06))
    assert oil["mass_in_air_t"] == approx(12796.5 * 0.13679 * 1.0160469, rel=2e-4)  # ASTM table 11
    text = cli("ullage", write(condition), "--units", "imperial", "--trim", 0, "--format", "markdown").out
    assert all(words in text for words in ("12,796.5", "0.13679 LT/bbl", "07.5", "95.0"))


def test_a_density_that_changes_by_the_degree(calc, ullage):
    styrene = {"density": 0.878, "density_temperature": 20, "density_per_degree": 0.00105}
    assert calc(loaded({"1P": {"volume": 2200, **styrene, "temperature": 34}}))["totals"]["cargo_t"] == approx(1899.26)
    tanks = {
        "1P": {"volume": 2200, "grade": "A", "temperature": "93.2 F"},
        "1S": {"volume": 100, "grade": "A", "density": 0.9, "temperature": 20},
    }
    found = ullage(loaded(tanks, grades={"A": styrene}), "--trim", 0)["tanks"]
    assert [tank["mass_in_air_t"] for tank in found] == approx([1899.26, 90])
    assert found[0]["standard_volume_m3"] == approx(1899.26 / (0.878 + 5 * 0.00105))


@pytest.mark.parametrize(
    ("entry", "more", "words"),
    [
        ({"density": 0.878, "temperature": 34}, {}, "density_temperature and density_per_degree"),
        ({"density_15": 0.878, "temperature": 34}, {}, "density_temperature and density_per_degree"),
        ({"density": 0.878, "density_per_degree": 0.001, "temperature": 34}, {}, "also needs density_temperature"),
        ({**GASOIL, "density_per_degree": 0.001}, {}, "takes no density_15"),
        ({"density": 0.85, "vcf": 0.99}, {}, "needs a density_15"),
        ({"density_15": 0.85, "vcf": 0.99, "wcf": 0.1368}, {}, "LT/bbl"),
        ({"grade": "Gasiol"}, {"grades": {"Gasoil": GASOIL}}, "did you mean Gasoil"),
        ({"grade": "A"}, {"grades": {"A": GASOIL | {"bill_of_lading": 9000}}}, "needs its unit"),
        ({"grade": "A"}, {"grades": {"A": GASOIL | {"obq": "5 tons"}}}, "LT for long tons"),
        ({"volume": None, "sounding": 0, "trim": 0, **GASOIL}, {}, "no cargo tank has contents"),
        (GASOIL, {"vef": 1.2}, "at most 1.02"),
    ],
)
def test_mistakes(cli, write, entry, more, words):
    run = cli(
        "ullage",
        write(
            loaded({"1P": {key: value for key, value in {"volume": 100, **entry}.items() if value is not None}}, **more)
        ),
    )
    assert run.code == 2 and words in run.err, run.err


STYRENE = {"density": 0.905, "density_temperature": 20, "density_per_degree": 0.00088, "temperature": 30}


@pytest.mark.parametrize(
    ("entry", "grade", "words"),
    [
        ({"grade": "G", "percent": 99.3}, GASOIL, "1P to 99.3 %"),
        ({"grade": "G", "percent": 98}, GASOIL, None),
        ({"grade": "G", "ullage": 0}, GASOIL, "that of a full tank"),
        ({"grade": "G", "ullage": 0.9}, GASOIL, None),
        ({"ullage": 1.3}, GASOIL, "usual density is taken for 1P"),
        ({"grade": "G", "ullage": 1.3, "density": 0.84}, GASOIL, "write it as density_15"),
        ({"grade": "G", "ullage": 1.3, "density": 0.9}, STYRENE, "add the tank's temperature"),
        ({"grade": "G", "ullage": 1.3, "density": 0.9, "temperature": 25}, STYRENE, None),
    ],
)
def test_a_figure_that_one_should_not_sign_unseen(ullage, entry, grade, words):
    condition = loaded({"1P": entry}, grades={"G": grade}) | {"ship": tanker.ship(density=0.85)}
    warnings = ullage(condition, "--trim", "0")["warnings"]
    assert [words in each for each in warnings] == [True] if words else not warnings


@pytest.mark.parametrize(
    ("written", "plain"),
    [("1870 M/T", "1870 t"), ("1840 L/T", "1840 LT"), ("2000 S/T", "2000 ST"), ("588000 USG", "14000 bbl")],
)
def test_units_as_shipping_papers_spell_them(ullage, written, plain):
    def bill(text, temperature):
        grade = GASOIL | {"bill_of_lading": text, "temperature": temperature}
        (total,) = ullage(loaded({"1P": {"grade": "G", "ullage": 1.3}}, grades={"G": grade}), "--trim", "0")["grades"]
        return total["bill_of_lading_t"], total["mass_in_air_t"]

    assert bill(written, "86℉") == approx(bill(plain, 30))


def test_a_mistake_in_a_grade_is_not_also_a_missing_grade(cli, write):
    grades = {"G": STYRENE | {"density_per_degree": 0.88}}
    run = cli("ullage", write(loaded({"1P": {"grade": "G", "ullage": 1.3}}, grades=grades)))
    assert run.code == 2 and "density_per_degree" in run.err and "no grade" not in run.err
