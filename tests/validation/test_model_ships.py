"""The model ships against the theses of Elias Sanchez (2020), Rodriguez Gonzalez (2021) and Baños Fuentes."""

import csv
import json
import subprocess
import sys
from functools import cache

import pytest

from loadcalc import Hull, calculate, load_condition, load_ship
from scripts.model_ships.nearness import condition_file, measure, table_row
from scripts.model_ships.publications import printed_fillings, printed_results, printed_weights, read_rows

BARGE, CONTAINER, TANKER = "bunker-barge", "container-20000", "tanker-120000"
PUBLISHED = {(ship, each.condition): each for ship in (BARGE, CONTAINER) for each in printed_results(ship)}
each_published = pytest.mark.parametrize(("ship", "condition"), PUBLISHED)
each_model = pytest.mark.parametrize("ship", [BARGE, CONTAINER, TANKER])

# The published mean draft is over 16.5 m, or the published draft aft is under 11.9 m.
TOO_DEEP, TOO_LIGHT = {"load-line.draft"}, {"limits.min-draft-aft", "limits.min-propeller-immersion"}
BROKEN_LIMITS = {
    (CONTAINER, "max-departure"): TOO_DEEP,
    (CONTAINER, "14t-departure"): TOO_DEEP,
    (CONTAINER, "homogeneous-departure"): TOO_DEEP,
    (CONTAINER, "homogeneous-arrival"): TOO_DEEP,
    (CONTAINER, "ballast-departure"): TOO_LIGHT,
    (CONTAINER, "ballast-arrival"): TOO_LIGHT,
}


@pytest.fixture(scope="module")
def ship_named(root):
    return cache(lambda ship: load_ship(root / "ships" / ship))


@pytest.fixture(scope="module")
def result_of(root, ship_named):
    return cache(lambda ship, name: calculate(load_condition(condition_file(root, ship, name), ship_named(ship))))


@each_published
def test_drafts_km_and_gz_are_near_the_published(result_of, ship, condition):
    near = measure(result_of(ship, condition), PUBLISHED[ship, condition])
    assert abs(near.draft_percent) < 1
    assert abs(near.km_percent) < 2
    assert abs(near.gz) < 0.05


@each_published
def test_the_hull_alone_gives_the_published_gz_to_both_sides(ship_named, ship, condition):
    printed = PUBLISHED[ship, condition]
    levers = {heel: gz for heel, gz in printed.levers.items() if heel <= 40}
    gravity = (printed.lcg, printed.tcg, printed.kg_corrected)
    found = ship_named(ship).hull.body.gz_curve(printed.displacement, gravity, levers)
    assert found == pytest.approx(list(levers.values()), abs=0.05)


@each_published
def test_the_loads_add_up_to_the_published_totals(result_of, ship, condition):
    totals, printed = result_of(ship, condition).totals, PUBLISHED[ship, condition]
    assert totals.displacement_t == pytest.approx(printed.displacement, abs=0.1)
    # A slack tank's centre comes from the model's own sounding table.
    assert (totals.lcg_m, totals.vcg_m) == pytest.approx((printed.lcg, printed.vcg), abs=0.02)
    to_starboard = -1 if ship == CONTAINER else 1
    assert totals.tcg_m == pytest.approx(to_starboard * printed.tcg, abs=0.002)


@each_published
def test_free_surface_is_the_published_and_that_of_the_slack_tanks_it_overlooks(result_of, ship, condition):
    result, printed = result_of(ship, condition), PUBLISHED[ship, condition]
    counted = {tank["id"] for tank in read_rows(ship, "tanks") if "fsm" in tank}
    overlooked = sum(item.fsm_tm for item in result.items if item.id not in counted)
    correction = (result.totals.fsm_tm - overlooked) / printed.displacement
    assert correction == pytest.approx(printed.kg_corrected - printed.vcg, abs=0.001)


@each_published
def test_a_published_condition_fails_just_the_limits_that_it_breaks(root, result_of, ship, condition):
    broken = BROKEN_LIMITS.get((ship, condition), set())
    outcomes = {check.id: check.status for check in result_of(ship, condition).checks if check.status != "pass"}
    assert outcomes == dict.fromkeys(broken, "fail")
    assert (root / "conditions" / ship / f"{condition}.yaml").exists() == (not broken)


@each_published
def test_the_manual_states_the_nearness_as_measured(root, result_of, ship, condition):
    row = table_row(condition, measure(result_of(ship, condition), PUBLISHED[ship, condition]))
    assert row in (root / "docs" / "methods" / "validation.md").read_text(encoding="utf-8")


@each_model
def test_the_example_conditions_pass(root, result_of, ship):
    statuses = [result_of(ship, path.stem).status for path in (root / "conditions" / ship).glob("*-departure.yaml")]
    assert set(statuses) == {"pass"}


@each_model
def test_a_model_is_labelled_small_and_watertight(root, ship_named, ship):
    folder = root / "ships" / ship
    assert ship_named(ship).is_model
    assert sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) < 1_000_000
    assert Hull.from_file(folder / "hull.obj").repairs == ()


def test_the_tanker_takes_the_published_cargo(result_of):
    result = result_of(TANKER, "loaded-departure")
    cargo = [item for item in result.items if item.group == "cargo"]
    assert result.totals.cargo_t == pytest.approx(120_000, abs=50)
    assert {item.density_t_m3 for item in cargo} == {0.895}
    assert max(item.fill_percent for item in cargo) <= 98


def test_the_tankers_midship_tanks_fill_the_published_section(ship_named):
    """Half of it: 21.5 by 21 m, with 5 % camber, a bilge of 2 m, a double hull of 2.4 and 2.5 m and a hopper."""
    tanks = ship_named(TANKER).tanks
    cargo_area = 19 * (21 - 2.4) - 3.7 * 3.6 / 2 + 19 * 0.05 * (2.5 + 21.5) / 2
    half_section = 21.5 * 21 + 21.5 * 1.075 / 2 - 2**2 * (1 - 3.1416 / 4)
    assert tanks["CO4S"].capacity == pytest.approx(32 * cargo_area, rel=1e-4)
    assert tanks["WB4S"].capacity == pytest.approx(32 * (half_section - cargo_area) * 0.98, rel=1e-3)


def test_the_tankers_tanks_lie_within_her_hull(ship_named):
    tanker = ship_named(TANKER)
    for ballast, cargo in (("WB1P", ["CO1P"]), ("WB6P", ["CO6P", "SLOPP"])):
        ends = [tanker.tanks[ballast].aft, tanker.tanks[ballast].fore]
        within_shell = tanker.hull.body.tank([*ends, -30, 0, 0, 30]).capacity
        moulded = tanker.tanks[ballast].capacity / 0.98 + sum(tanker.tanks[each].capacity for each in cargo)
        assert moulded == pytest.approx(within_shell, rel=0.002)


@pytest.mark.parametrize("condition", ["ballast-departure", "ballast-arrival"])
def test_the_tankers_segregated_ballast_meets_marpol(result_of, condition):
    result = result_of(TANKER, condition)
    assert result.totals.cargo_t == 0
    assert result.floating.draft_mid_m >= 2 + 0.02 * 234
    assert 0 <= result.floating.trim_m <= 0.015 * 234
    assert [check.status for check in result.checks if check.id.startswith("marpol-ballast.")] == ["pass"] * 3


def test_the_script_writes_the_files_that_are_kept(root, tmp_path):
    script = root / "scripts" / "make_model_ships.py"
    subprocess.run([sys.executable, script, "-o", tmp_path], check=True, capture_output=True)
    written = {path.relative_to(tmp_path): path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    assert {path.parts[1] for path in written if path.name == "ship.yaml"} == {BARGE, CONTAINER, TANKER, "bulker-50000"}
    stale = [path.as_posix() for path, content in written.items() if (root / path).read_bytes() != content]
    assert not stale, "run scripts/make_model_ships.py"


@each_published
def test_our_copy_of_the_figures_is_true(shared_data, ship, condition):
    folder, printed = shared_data / ship / "conditions" / condition, PUBLISHED[ship, condition]
    floating = json.loads((folder / "printed.json").read_text(encoding="utf-8"))["equilibrium"]
    levers, items = (
        list(csv.DictReader((folder / name).read_text(encoding="utf-8").splitlines()))
        for name in ("gz.csv", "items.csv")
    )
    assert [printed.draft_aft, printed.draft_fwd, printed.km] == [
        floating[key] for key in ("draft_ap_m", "draft_fp_m", "kmt_m")
    ]
    assert printed.levers == {float(row["heel_deg"]): float(row["gz_m"]) for row in levers}
    fillings = printed_fillings(ship, condition)
    masses = {weight["name"]: weight["mass"] for weight in printed_weights(ship, condition)} | {
        tank["name"]: tank["capacity"] * tank["density"] * fillings[tank["id"]] / 100
        for tank in read_rows(ship, "tanks")
    }
    assert {row["name"]: masses.get(row["name"], 0) for row in items} == pytest.approx(
        {row["name"]: float(row["mass_t"]) for row in items}, abs=0.02
    )
