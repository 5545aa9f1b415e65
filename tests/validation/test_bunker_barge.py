"""A 61.7 m bunker barge, from J. Elias Sanchez's thesis (Universidade da Coruna, 2020), computed with Maxsurf."""

from math import degrees

import pytest

from loadcalc import calculate, load_condition
from loadcalc.model.ship.compartments import Tank
from loadcalc.model.ship.free_surface import FreeSurface
from loadcalc.stages.loads.free_surface import a749_moment, slack_moment
from tests.validation import maxsurf

CONDITIONS = ("full-departure", "ballast-departure", "ballast-arrival", "summer-draft")


def printed_and_condition(folder):
    printed = maxsurf.read_printed(folder)
    afloat = printed["equilibrium"]
    waterline = {
        "draft": afloat["draft_mid_m"],
        "lcb": printed["totals"]["lcg_m"],
        "lcf": afloat["lcf_m"],
        "km": afloat["kmt_m"],
        "tpc": afloat["tpc_t_per_cm"],
        "mtc": afloat["mtc_tm_per_cm"],
    }
    particulars = {"lbp": 61.7, "breadth": 14.2, "depth": 7.6}
    return printed, maxsurf.condition(folder, waterline, particulars=particulars)


@pytest.fixture(params=CONDITIONS)
def case(request, shared_data, write):
    printed, condition = printed_and_condition(shared_data / "bunker-barge" / "conditions" / request.param)
    return printed, write(condition)


def test_totals_and_gm(case):
    printed, path = case
    result, totals = calculate(load_condition(path)), printed["totals"]
    assert result.totals.displacement_t == pytest.approx(totals["mass_t"], abs=0.01)
    assert result.totals.fsm_tm == pytest.approx(totals["fsm_tm"], abs=0.01)
    for centre in ("lcg_m", "tcg_m", "vcg_m"):
        assert getattr(result.totals, centre) == pytest.approx(totals[centre], abs=0.001)
    assert result.stability.gm_m == pytest.approx(printed["criteria"]["initial_gm"]["actual"], abs=0.002)


def test_areas_and_maximum_gz(case):
    printed, path = case
    found = {check.id.removeprefix("is-general."): check.actual for check in maxsurf.heeled_as_printed(path).checks}
    wanted = {name: criterion["actual"] for name, criterion in printed["criteria"].items()}
    for span in ("0_30", "0_40", "30_40"):
        assert degrees(found[f"area-{span.replace('_', '-')}"]) == pytest.approx(wanted[f"area_{span}"], rel=0.002)
    assert found["gz-30"] == pytest.approx(wanted["max_gz_from_30"], abs=0.002)
    assert found["max-gz-angle"] == pytest.approx(wanted["angle_of_max_gz"], abs=0.5)


def test_our_verdict_takes_the_side_that_is_no_better(case):
    _, path = case
    ours, theirs = calculate(load_condition(path)), maxsurf.heeled_as_printed(path)
    assert ours.checks[0].actual <= theirs.checks[0].actual


def measured_tanks(shared_data):
    for row in maxsurf.read_rows(shared_data / "bunker-barge" / "tanks.csv"):
        if row["a749_mfs_tm"]:
            length, breadth, height = (float(row[f"{name}_m"]) for name in ("length", "breadth", "height"))
            box = {"aft": 0, "fore": length, "breadth": breadth, "bottom": 0, "top": height}
            yield row, Tank(id=row["name"], name=row["name"], capacity=float(row["a749_v_m3"]), centre=None, **box)


def test_mfs_table(shared_data):
    misprints = {"Fore ballast S": 54.466}  # printed as 71.048; its twin to port has the right figure
    tanks = list(measured_tanks(shared_data))
    assert len(tanks) == 58
    for row, tank in tanks:
        printed = misprints.get(tank.id, float(row["a749_mfs_tm"]))
        assert a749_moment(tank, float(row["density_t_m3"]), 30) == pytest.approx(printed, abs=0.002), tank.id


def test_small_tanks_are_those_of_the_mfs_table(shared_data):
    counting = FreeSurface(method="a749", minimum_displacement=1212)  # the thesis's threshold is 12.12 t.m
    for row, tank in measured_tanks(shared_data):
        assert bool(slack_moment(tank, float(row["density_t_m3"]), counting)) == (row["a749_corrects"] == "yes"), (
            tank.id
        )


def test_upright_moments_are_those_of_the_loading_conditions(shared_data):
    other_inputs = ("Bottom ballast 8", "Fore ballast")
    for row, tank in measured_tanks(shared_data):
        if row["fsm_type"] == "imo_a749" and not tank.id.startswith(other_inputs):
            moment = slack_moment(tank, float(row["density_t_m3"]), FreeSurface(method="a749"))
            assert moment == pytest.approx(float(row["fsm_tm"]), abs=0.01), tank.id
