"""`ship recover`, and conditions on a recovered hull. The true figures come from the model's own hull."""

import csv
import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from jsonschema import Draft202012Validator
from msgspec.structs import replace

from loadcalc import InputError, calculate, load_condition, load_ship
from loadcalc.cli import main
from loadcalc.damage_stability import assess_damage
from loadcalc.files.ship.strength.lightship_distribution import standard_distribution
from loadcalc.model.ship.strength import Load, StrengthData
from loadcalc.recovery.fit import fitted_hulls
from loadcalc.recovery.recover import recover
from loadcalc.reports.result_schemas import result_schema
from loadcalc.stages.girder.beam import solve_beam
from loadcalc.stages.girder.hull_sections import bonjean_of
from loadcalc.stages.girder.uncertainty import with_uncertainty


def run(*arguments):
    with pytest.raises(SystemExit) as ended:
        main([str(each) for each in arguments])
    assert not ended.value.code


def edit(file, old, new):
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def bulker(root, tmp_path_factory):
    """The model bulk carrier three ways: with her hull, with even-keel tables alone, and recovered from those."""
    folder = tmp_path_factory.mktemp("bulker")
    run("ship", "tables", root / "ships" / "bulker-50000", "--trim", 0, "--step", 0.5, "-o", folder / "tables")
    edit(folder / "tables" / "ship.yaml", "bonjean: {file: bonjean.csv}\n", "")
    run("ship", "recover", folder / "tables", "-o", folder / "recovered")
    return [load_ship(each) for each in (root / "ships" / "bulker-50000", folder / "tables", folder / "recovered")]


@pytest.fixture(scope="module")
def scorpio(root, tmp_path_factory):
    """The folder of Spar Scorpio recovered. Her list of holds was outside her own folder."""
    folder = tmp_path_factory.mktemp("scorpio")
    source = shutil.copytree(root / "ships" / "spar-scorpio", folder / "source")
    (source / "holds.csv").rename(folder / "holds.csv")
    edit(source / "ship.yaml", "file: holds.csv", "file: ../holds.csv")
    before = contents(source)
    run("ship", "recover", source, "-o", folder / "fleet" / "copy", "--report", folder / "fleet" / "fit.json")
    assert contents(source) == before
    return folder / "fleet" / "copy"


@pytest.fixture
def scorpio_copy(scorpio, tmp_path):
    return shutil.copytree(scorpio, tmp_path / "copy")


@pytest.fixture
def loaded(root):
    return lambda ship: calculate(load_condition(root / "conditions" / "spar-scorpio" / "loaded.yaml", load_ship(ship)))


def results(root, ships, name):
    return [calculate(load_condition(root / "conditions" / "bulker-50000" / f"{name}.yaml", ship)) for ship in ships]


@pytest.mark.parametrize("name", ["ballast", "heavy-ballast", "homogeneous", "alternate"])
def test_shear_and_bending_are_within_the_class_tolerance_and_the_uncertainty(root, bulker, name):
    true, ours = results(root, bulker[::2], name)
    for exact, frame in zip(true.strength.frames, ours.strength.frames, strict=True):
        for error, uncertainty, limit in (
            (frame.shear_t - exact.shear_t, frame.shear_uncertainty_t, frame.shear_limit_t),
            (frame.bending_tm - exact.bending_tm, frame.bending_uncertainty_tm, frame.bending_limit_tm),
        ):
            assert abs(error) < min(0.05 * limit, uncertainty)
            assert uncertainty < 0.1 * limit
    assert true.strength.estimates == () and true.strength.stations[5].shear_uncertainty_t is None


def test_with_little_trim_the_tables_stand_as_they_are(root, bulker):
    tables, ours = results(root, bulker[1:], "homogeneous")
    assert (ours.floating, ours.stability) == (tables.floating, tables.stability)


def test_a_large_trim_is_corrected_toward_the_true_hull_and_labelled(bulker, write):
    weight = {"name": "Cargo", "mass": 40_000, "lcg": 93.5, "vcg": 9, "aft": 31, "fore": 156}
    file = write({"ship": "bulker-50000", "weights": [weight]})
    true, tables, ours = (calculate(load_condition(file, ship)) for ship in bulker)
    assert true.floating.trim_m > 3
    for figure in (lambda result: result.hydrostatics.km_m, lambda result: result.righting.curve.gz(20)):
        assert abs(figure(ours) - figure(true)) < abs(figure(tables) - figure(true)) / 2
    assert sum("Estimated from the recovered hull" in note for note in ours.notes) == 2


def test_the_report_follows_its_schema_and_the_copy_keeps_her_remarks(scorpio):
    report = json.loads((scorpio.parent / "fit.json").read_bytes())
    Draft202012Validator(result_schema("ship-recover-result")).validate(report)
    assert {each["table"] for each in report["agreements"]} == {"Hydrostatics", "Cross curves"}
    assert "do not load her by it" in (scorpio / "ship.yaml").read_text(encoding="utf-8")
    ship = load_ship(scorpio)
    assert ship.hull is None and len(ship.holds) == 5 and ship.warnings == ()
    # From her manual, at 12.5 m.
    table = ship.hydrostatics.tables[0].columns["displacement"].at(12.5)
    assert ship.recovered_hull.body.hydrostatics(12.5).displacement == pytest.approx(table, rel=0.001)


def test_without_limits_she_has_curves_and_no_verdict(cli, root, scorpio):
    arguments = ("calc", root / "conditions" / "spar-scorpio" / "loaded.yaml", "--ship", scorpio)
    data = json.loads(cli(*arguments, "--format", "json").out)
    middle = min(data["strength"]["stations"], key=lambda station: abs(station["x_m"] - 90))
    assert middle["bending_tm"] < 0 < min(middle["shear_uncertainty_t"], middle["bending_uncertainty_tm"])
    assert "strength" in data["not_assessed"] and not any("strength" in check["id"] for check in data["checks"])
    text = cli(*arguments).out
    assert "recovered from her tables" in text and "standard approximation" in text and "+/-" in text


@pytest.mark.parametrize(("in_hand", "status"), [(-0.1, "fail"), (0.5, "not-checked"), (1.5, "pass")])
def test_a_margin_inside_the_uncertainty_is_not_a_pass(scorpio_copy, write, in_hand, status):
    holds = {f"CH{number}": {"mass": 10_000, "stowage_factor": 1.2} for number in range(1, 6)}
    file = write({"ship": str(scorpio_copy), "holds": holds})
    strength = calculate(load_condition(file)).strength
    limit = -min(strength.bending) + in_hand * strength.bending_uncertainty[np.argmin(strength.bending)]
    rows = [{"x": x, "shear_sea": 9000, "hog_sea": 200_000, "sag_sea": round(limit)} for x in (0, 183)]
    edit(scorpio_copy / "ship.yaml", "\nhull:", f"\nstrength_limits: {json.dumps({'rows': rows})}\nhull:")
    check = next(each for each in calculate(load_condition(file)).checks if each.id == "strength.bending-sag")
    assert check.status == status
    assert ("recovered" if status == "not-checked" else "estimated") in check.reason


def test_without_its_uncertainty_a_recovered_hull_cannot_pass(scorpio_copy, loaded):
    edit(scorpio_copy / "ship.yaml", "  uncertainty: {file: recovered-uncertainty.csv}\n", "")
    assert "has no `uncertainty`" in loaded(scorpio_copy).strength.approximations[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("\nhydrostatics:", "\n#", "does not replace her tables"),
        ("  recovered: true\n", "", "only for a recovered hull"),
        ("\nhull:", "\nopenings: {rows: [{x: 9, y: 0, z: 20}]}\nhull:", "give the booklet's `flooding_angle` too"),
        ("{file: recovered-uncertainty.csv}", "{rows: [{draft: 5, x: 9, shear: 1, bending: 1}]}", "every x at every"),
    ],
)
def test_keys_that_do_not_go_together_are_refused(scorpio_copy, old, new, words):
    edit(scorpio_copy / "ship.yaml", old, new)
    with pytest.raises(InputError, match=words):
        load_ship(scorpio_copy)


def rewrite_hydrostatics(ship, change):
    file = ship / "hydrostatics.csv"
    rows = change(list(csv.DictReader(file.read_text(encoding="utf-8").splitlines())))
    file.write_text("\n".join(",".join(map(str, row)) for row in (rows[0], *(each.values() for each in rows))))


def test_tables_that_no_hull_can_have_are_refused_and_nothing_is_written(cli, spar_copy, tmp_path):
    rewrite_hydrostatics(
        spar_copy, lambda rows: [row | {"mtc": round(0.8 * float(row["mtc"]), 1)} for row in rows[::15]]
    )
    edit(spar_copy / "ship.yaml", "\ncross_curves:", "\n#")
    refused = cli("ship", "recover", spar_copy, "-o", tmp_path / "copy")
    assert refused.code == 1 and "MTC" in refused.out.partition("Recovered hull")[0]
    assert not (tmp_path / "copy").exists()


def test_a_table_of_deep_drafts_alone_is_not_enough(cli, spar_copy, tmp_path):
    rewrite_hydrostatics(spar_copy, lambda rows: rows[-30:])
    refused = cli("ship", "recover", spar_copy, "-o", tmp_path / "copy")
    assert refused.code == 2 and "this table has 30, from 10.3 to 13.2 m" in refused.err


@pytest.mark.parametrize(("lbp", "words"), [(187, "cb column"), (175, "cb column"), (193, "loa is only")])
def test_an_lbp_that_her_other_figures_deny_is_refused(root, lbp, words):
    ship = load_ship(root / "ships" / "spar-scorpio")
    with pytest.raises(InputError, match=words):
        next(fitted_hulls(replace(ship, particulars=replace(ship.particulars, lbp=lbp))))


def test_the_barge_is_within_the_class_tolerance_and_the_uncertainty(root, tmp_path):
    """She has no limits. The validation page assumes 4,276 t.m in bending, and 8 / LBP of that in shear."""
    run("ship", "tables", root / "ships" / "bunker-barge", "--trim", 0, "--step", 0.25, "-o", tmp_path)
    edit(tmp_path / "ship.yaml", "bonjean: {file: bonjean.csv}\n", "")
    copy, true = recover(tmp_path / "ship.yaml"), load_ship(root / "ships" / "bunker-barge").hull.body
    ship = replace(copy.ship, strength=replace(copy.ship.strength, has_standard_lightship=False))
    x = np.linspace(0.05, 0.95, 91) * 61.7
    shares = [np.interp(x / 61.7, [0, full, 1 - full, 1], [0.25, 1, 1, 0.25]) for full in (0.15, 0.3)]
    limits = 4276 * np.array(shares) * [[8 / 61.7], [1]]

    def curves(body, row):
        loads, drafts = [Load(row.displacement, row.lcb, 0, 61.7)], (row.draft, row.draft)
        beam = solve_beam(loads, bonjean_of(body), StrengthData(), lbp=61.7, water_density=1.025, drafts=drafts)
        beam = with_uncertainty(beam, ship, 1.025)
        names = ("shear", "bending", "shear_uncertainty", "bending_uncertainty")
        return np.array([np.interp(x, beam.x, getattr(beam, name)) for name in names])

    for row in (true.hydrostatics(3.3, 0.7), true.hydrostatics(6.68)):  # in ballast and loaded
        ours, exact = curves(copy.body, row), curves(true, row)
        assert (np.abs(ours - exact)[:2] < np.minimum(0.05 * limits, ours[2:])).all()
    assert not copy.has_other_mtc


def test_an_mtc_on_kml_is_noticed_and_does_not_bend_the_hull(bulker, tmp_path):
    ship = shutil.copytree(Path(bulker[1].file).parent, tmp_path / "ship")

    def on_kml(row):
        return row | {"mtc": round(float(row["mtc"]) + float(row["displacement"]) * float(row["kb"]) / 18_300, 2)}

    rewrite_hydrostatics(ship, lambda rows: [on_kml(row) for row in rows])
    fit, true = next(fitted_hulls(load_ship(ship))), bulker[0].hull.body.hydrostatics(12)
    breadths, x = 2 * fit.breadths @ fit.grid.at_heights(np.array(12.0)), fit.grid.x
    assert fit.has_other_mtc  # at this draft the table's MTC is 2.7 % more than hers
    assert np.trapezoid(breadths * (x - true.lcf) ** 2, x) == pytest.approx(true.bml * true.volume, rel=0.005)


def test_a_ship_with_a_hull_has_nothing_to_recover(cli, tmp_path):
    assert "has her own hull" in cli("ship", "recover", "bunker-barge", "-o", tmp_path / "copy").err


@pytest.mark.parametrize("lcg", [35, 44, 50, 55])
def test_the_standard_lightship_has_her_mass_and_centre(lcg):
    blocks = standard_distribution(2000, lcg, lbp=100)
    assert sum(each.mass for each in blocks) == pytest.approx(2000)
    assert sum(each.mass * each.lcg for each in blocks) == pytest.approx(2000 * lcg)
    assert all(each.mass > 0 and each.aft < each.lcg < each.fore for each in blocks)


def test_damage_on_a_recovered_hull_is_no_pass(bulker, root):
    space = "spaces: {rows: [{id: MID, box: [90, 100, -20, 20, 0, 30]}]}\n"
    ship = Path(bulker[2].file).with_name("with-a-space.yaml")
    ship.write_text(Path(bulker[2].file).read_text("utf-8") + space, "utf-8")
    study = assess_damage(load_condition(root / "conditions/bulker-50000/homogeneous.yaml", ship), flood=["MID"])
    assert (study.governing.status, study.status) == ("pass", "incomplete")
    assert study.compartments[0].solid.volume == pytest.approx(10 * 32.2 * 18.6, rel=0.03)  # cut by her hull
