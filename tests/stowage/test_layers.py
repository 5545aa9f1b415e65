"""Layers and weights in holds, and tables of weights."""

from functools import cache
from itertools import pairwise

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from loadcalc import InputError, calculate, edit, load_condition, load_ship
from tests.stowage.cases import COAL, COILS, ORE, coal, layered, lots

CARGO_LIST = """Cargo list;;;;;;;;
Name;Hold;Port;Count;Unit mass (t);LCG;VCG;Aft;Fore
Coils;CH2;Bilbao;200;25;119,5;3,5;112;127
Plate;CH2;Ghent;100;30;134,5;3,0;127;142
Slabs;CH4;Bilbao;220;20;58,0;3,0;52;64
"""


def listed(**more):
    holds = {"CH1": coal(5000), "CH2": "empty", "CH3": coal(5000), "CH4": "empty", "CH5": coal(5000)}
    return layered(holds, weights={"file": "cargo.csv"}) | more


def test_each_layer_lies_on_those_under_it(calc):
    data = calc(layered({"CH1": coal(7000) | {"port": "GHENT"}}))
    found = [(each["name"], each["port"], each["vcg_m"]) for each in data["items"] if each["hold"] == "CH3"]
    assert found == [("Ore", "Ghent", pytest.approx(2 + 2.5 / 2)), ("Coal", "Bilbao", pytest.approx(4.5 + 6 / 2))]
    hold = {"id": "CH3", "mass_t": 10200, "fill_percent": 100 * 8.5 / 14, "tank_top_load_t_m2": 10200 / 840}
    assert data["holds"][2] == pytest.approx(hold)
    assert data["totals"]["ports"] == [{"name": "GHENT", "mass_t": 35000}, {"name": "Bilbao", "mass_t": 4200}]


@pytest.mark.parametrize(
    ("holds", "weight", "words"),
    [
        ({"CH3": [ORE, COAL | {"mass": 8100}]}, None, "load no more than 8050.0 t"),
        ({"CH3": [ORE, {"mass": 10}]}, None, "each layer in hold CH3 needs a stowage_factor"),
        ({"CH3": [ORE, {"heights": [1, 2], "density": 1}]}, None, "a layer lies level"),
        ({}, {"hold": "CH3"}, "lcg 119.5 m is outside hold CH3"),
        ({}, {"vcg": 17}, "vcg 17 m is outside hold CH2"),
        ({}, {"hold": "7"}, 'no hold "7"'),
        ({}, {"volume": 3400}, "hold CH2 takes 11760.0 m3"),
        ({}, {"group": "stores"}, "so it is cargo"),
    ],
)
def test_what_cannot_be_stowed_is_refused(write, holds, weight, words):
    with pytest.raises(InputError, match=words):
        load_condition(write(layered(holds, weights=[COILS | weight] if weight else [])))


@cache
def shaped():
    return load_ship("bulker-50000")


@settings(max_examples=12, phases=[Phase.generate])
@given(
    hold=st.sampled_from(["CH1", "CH3", "CH5"]),
    mass=st.integers(500, 7500),
    cuts=st.lists(st.floats(0, 1), min_size=1, max_size=4),
    is_shaped=st.booleans(),
)
def test_splitting_a_lot_into_layers_changes_no_result(hold, mass, cuts, is_shaped):
    def figures(entry):
        condition = layered({"CH3": coal(7000), hold: entry}, limits={"holds": {"all": {"max_tank_top_load": 20}}})
        if is_shaped:
            condition |= {"ship": shaped(), "tanks": {}, "rules": ["grain"]}
        result = calculate(load_condition(condition))
        return [(check.id, check.status) for check in result.checks], [
            *(getattr(result.totals, key) for key in ("displacement_t", "lcg_m", "tcg_m", "vcg_m")),
            *(each for row in result.holds for each in (row.mass_t, row.fill_percent, row.tank_top_load_t_m2)),
            *(check.actual or 0.0 for check in result.checks),
            *(frame.bending_tm / 1000 for frame in result.strength.frames),
        ]

    layers = [
        coal(round(high - low, 3)) for low, high in pairwise([0, *sorted(round(mass * c, 3) for c in cuts), mass])
    ]
    (verdicts, split), (expected, whole) = figures(layers), figures(coal(mass))
    assert (verdicts, split) == (expected, pytest.approx(whole, rel=1e-6, abs=1e-5))


def test_the_agents_list_counts_in_its_holds(calc, write):
    write(CARGO_LIST, "cargo.csv")
    data = calc(listed(limits={"holds": {"all": {"max_mass": 9000, "max_tank_top_load": 12}}}))
    assert data["totals"]["displacement_t"] == pytest.approx(37600)
    assert {each["name"]: each["mass_t"] for each in data["totals"]["ports"]} == {"Bilbao": 9400, "Ghent": 18000}
    assert (data["holds"][1]["mass_t"], data["holds"][1]["tank_top_load_t_m2"]) == pytest.approx((8000, 5000 / 15 / 28))
    check = data["checks"]["limits.tank-top-load"]
    assert (check["status"], check["actual"]) == ("fail", pytest.approx(4400 / 12 / 28))
    assert "CH4" in check["reason"]


def test_a_weight_bears_on_top_of_the_bulk_and_fills_by_its_volume(calc):
    hold = calc(layered(weights=[COILS | {"volume": 420}]))["holds"][1]
    assert list(hold.values())[1:] == pytest.approx([9000, 75, 7000 / 840 + 2000 / 420])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("Slabs;CH4", "Slabs;CH1", r"cargo.csv:5: Slabs: lcg 58 m is outside"), ("100;30", "100;x", r"cargo.csv:4: ")],
)
def test_a_mistake_in_the_list_names_its_line(write, old, new, words):
    write(CARGO_LIST.replace(old, new), "cargo.csv")
    with pytest.raises(InputError, match=words):
        load_condition(write(listed()))


def test_a_weight_without_its_dash_is_not_taken_for_a_table(write):
    with pytest.raises(InputError, match="weights needs a list"):
        load_condition(write(layered(weights=COILS)))


def test_a_list_may_use_an_agents_headings(write):
    write("Description,Type,POD,Qty,Unit weight (kg),Weight (t),LCG,VCG\nVans,van,Vigo,4,2500,10,90,17\n", "cargo.csv")
    (weight,) = load_condition(write(listed())).weights
    assert (weight.name, weight.port, weight.mass, weight.group) == ("Vans", "Vigo", 10, "cargo")


def test_a_condition_written_elsewhere_keeps_its_list(cli, write, tmp_path):
    write(CARGO_LIST, "cargo.csv")
    (tmp_path / "out").mkdir()
    assert cli("trim", write(listed()), "--load", "100", "--at", "90", "-o", tmp_path / "out/new.yaml").code == 0
    assert [each.mass for each in load_condition(tmp_path / "out/new.yaml").weights] == [5000, 3000, 4400, 100]


def test_an_edit_never_drops_a_layer_unasked(write):
    condition = load_condition(write(layered()))
    with pytest.raises(InputError, match="2 layers"):
        edit(condition, holds={"CH3": {"mass": 5000}})
    assert lots(edit(condition, holds={"CH3": [ORE]})) == [("Ore", "Ghent", 6000, 0.35)]
