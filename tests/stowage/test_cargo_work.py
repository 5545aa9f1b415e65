"""Advice, plans and voyages with layers, ports and the company's limits."""

import json

import pytest

from loadcalc import calculate, load_condition
from tests.stowage.cases import COAL, COILS, ORE, coal, layered, lots

UNDER = ("Ore", "Ghent", 6000, 0.35)
BALLAST = {"ballast": {"ballast": "full"}}


def ore(*masses, **more):
    holds = {f"CH{number}": {"mass": mass, "stowage_factor": 0.35} for number, mass in enumerate(masses, 1)}
    return layered(holds, tanks={"FO1": "90%", "FO2": "90%"}, **more)


@pytest.fixture
def written(cli, tmp_path):
    def run(*arguments):
        done = cli(*arguments, "-o", tmp_path / "new.yaml")
        assert done.code == 0, done.err + done.out
        return load_condition(tmp_path / "new.yaml")

    return run


@pytest.fixture
def sail(cli, write):
    def run(condition, *ports):
        legs = [leg for port in ports for leg in ({"passage": "Sea", "days": 2}, port)]
        voyage = {"kind": "voyage", "condition": write(condition).name, "legs": legs}
        done = cli("voyage", write(voyage), "--format", "json")
        return done.err if done.code == 2 else json.loads(done.out)

    return run


def plan(write, condition, *operations):
    steps = [{"at": "harbour", "operations": [each]} for each in operations]
    return write({"kind": "plan", "condition": write(condition).name, "cargo_rate": "2000 t/h", "steps": steps})


def test_company_limits(calc):
    limits = {"max_bending": 85, "max_shear": 85, "max_gm": 6, "min_roll_period": 10}
    checks = calc(ore(9000, 8000, 15000, 8000, 9000, limits=limits))["checks"]
    own = [checks[f"limits.{key.replace('_', '-')}"] for key in limits]
    assert [each["status"] for each in own] == ["fail", "pass", "fail", "fail"]
    assert [each["actual"] for each in own] == pytest.approx([89, 53, 7.13, 8.1], rel=0.01)


def test_company_limits_need_their_data(calc):
    condition = layered(limits={"max_shear": 90, "at_sea": {"max_bending": 90}})
    del condition["ship"]["strength_limits"]
    checks = calc(condition)["checks"]
    assert [checks[f"limits.max-{load}"]["status"] for load in ("shear", "bending")] == ["not-checked"] * 2


def test_the_most_cargo_stops_at_the_companys_sag(written, write):
    start = write(ore(9000, 8000, 9000, 8000, 9000, limits={"max_bending": 70}))
    result = calculate(written("trim", start, "--max-draft", "11.5", "--into", "CH3"))
    assert 69.5 < result.strength.max_bending_percent <= 70


@pytest.mark.parametrize(("key", "value"), [("max_gm", 7.3), ("min_roll_period", 8.1)])
def test_ballast_eases_a_stiff_ship(written, write, key, value):
    start = write(ore(8000, 8000, 8000, 8000, 9000, limits={key: value}))
    assert calculate(load_condition(start)).status == "fail"
    assert calculate(written("ballast", start)).status == "pass"


def test_advice_loads_on_top(written, write):
    start = write(layered())
    assert lots(written("trim", start, "--load", "500", "--into", "CH3")) == [UNDER, ("Coal", "Bilbao", 4700, 1.2)]
    other = written("trim", start, "--load", "500", "--into", "CH3", "--stowage-factor", "0.5")
    assert lots(other) == [UNDER, ("Coal", "Bilbao", 4200, 1.2), (None, "Bilbao", 500, 0.5)]


def test_advice_leaves_the_room_that_weights_take(written, write):
    start = write(layered(weights=[COILS | {"mass": 100, "volume": 2160}]))
    full = written("trim", start, "--max-draft", "11.5", "--into", "CH2")
    assert full.holds["CH2"].mass == pytest.approx((11760 - 2160) / 1.2, abs=0.02)


@pytest.mark.parametrize(
    ("operation", "left"),
    [
        ({"discharge": "CH3", "amount": "1200 t"}, [UNDER, ("Coal", "Bilbao", 3000, 1.2)]),
        ({"discharge": "CH3", "amount": "5390 m3"}, [("Ore", "Ghent", 5000, 0.35)]),
        (
            {"load": "CH3", "amount": "300 t", "stowage_factor": 2, "port": "Vigo"},
            [UNDER, ("Coal", "Bilbao", 4200, 1.2), (None, "Vigo", 300, 2)],
        ),
    ],
)
def test_a_plan_works_from_the_top(written, write, operation, left):
    assert lots(written("sequence", plan(write, layered(), operation))) == left


def test_a_plan_moves_a_weight_by_its_name(cli, written, write):
    path = plan(write, layered(weights=[COILS]), {"discharge": "coils"}, {"load": "Coils", "amount": "500 t"})
    done = cli("sequence", path, "--format", "json")
    assert done.code == 0, done.err
    (hold,) = json.loads(done.out)["holds"]
    assert list(hold.values())[:4] == ["CH2", 9000, -1500, 7500]
    assert [each.mass for each in written("sequence", path).weights] == [500]


def test_a_proposed_plan_pours_each_layer(cli, written, write, tmp_path):
    start = write(layered({"CH3": ORE | {"mass": 3000}}))
    end = write(layered({"CH3": [ORE | {"name": "Lump"}, COAL]}))
    assert cli("plan", start, end, "--cargo-rate", "2000 t/h", "-o", tmp_path / "plan.yaml").code == 0
    assert lots(written("sequence", tmp_path / "plan.yaml")) == [UNDER, ("Coal", "Bilbao", 4200, 1.2)]
    upturned = write(layered({"CH3": [COAL, ORE]}))
    assert "below the top" in cli("plan", start, upturned, "--cargo-rate", "2000 t/h").err


def cargo_on_leaving(data):
    return [round(each["cargo_t"]) for each in data["stages"] if each["point"] == "departure"]


def test_each_lot_is_landed_at_its_port(sail):
    data = sail(layered(), {"port": "BILBAO"}, {"port": "Ghent"} | BALLAST)
    assert (cargo_on_leaving(data), data["warnings"]) == ([35000, 0], [])


def test_weights_and_tanks_are_landed_too(sail):
    condition = layered({"CH2": "empty"}, weights=[COILS])
    condition["ship"]["tanks"]["rows"][0] |= {"group": "cargo"}
    condition["tanks"]["WB1"] = {"mass": 300, "port": "Bilbao"}
    data = sail(condition, {"port": "Bilbao"})
    assert cargo_on_leaving(data) == [28000]
    assert "cargo for Ghent, but no leg names that port" in data["warnings"][0]


@pytest.mark.parametrize("work", [{}, {"discharge": {"CH3": "6000 t"}}])
def test_an_overstow_is_refused(sail, work):
    message = sail(layered(), {"port": "Ghent"} | work, {"port": "Bilbao"})
    assert "6,000 t of Ore for Ghent lies under 4,200 t of Coal for Bilbao" in message


def test_a_buried_weight_is_overstowed(sail):
    assert "Coils for Bilbao lies under" in sail(layered(weights=[COILS]), {"port": "Bilbao"}, {"port": "Ghent"})


PIPES = COILS | {"name": "Pipes", "port": "Ghent", "mass": 300, "vcg": 7}
BLADES = {"name": "Blades", "port": "Ghent", "mass": 100, "lcg": 127, "vcg": 19}


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (PIPES, "Coils for Bilbao seems to lie under 300 t of Pipes"),
        (BLADES, "Blades for Ghent seems to lie on the hatch of CH2"),
        (PIPES | {"lcg": 134.5, "aft": 127, "fore": 142}, None),
        (PIPES | {"tcg": 9}, None),
        (PIPES | {"vcg": 4}, None),
        (PIPES | {"port": "Bilbao"}, None),
        (BLADES | {"tcg": 13}, None),
        (BLADES | {"lcg": 112}, None),
    ],
)
def test_a_weight_in_the_way_is_queried(sail, other, words):
    data = sail(layered({"CH2": "empty"}, weights=[COILS, other]), {"port": "Bilbao"}, {"port": "Ghent"} | BALLAST)
    assert [words in each for each in data["warnings"] if "seems" in each] == ([True] if words else [])


def test_a_plan_queries_a_weight_under_bulk(cli, write):
    condition, coils = layered(weights=[COILS]), {"discharge": "Coils"}
    assert "is under 7,000 t of bulk" in cli("sequence", plan(write, condition, coils), "--format", "json").out
    in_order = cli("sequence", plan(write, condition, {"discharge": "CH2"}, coils), "--format", "json")
    assert not any("is under" in each for each in json.loads(in_order.out)["warnings"])


def test_weights_are_not_loaded_into_a_full_hold(cli, sail, write):
    condition = layered(weights=[COILS | {"mass": 200, "volume": 2000}])
    words = "takes 11,760.0 m3, but its cargo needs 12,400.0 m3"
    assert words in cli("sequence", plan(write, condition, {"load": "Coils", "amount": "200 t"})).err
    assert words in sail(condition, {"port": "Vigo", "load": {"Coils": "200 t"}})


def test_cargo_loaded_on_the_way_is_a_layer_of_its_own(sail):
    loading = {"port": "Vigo", "load": {"CH1": coal(500) | {"port": "Bilbao"}}}
    data = sail(layered(), loading, {"port": "Bilbao"}, {"port": "Ghent"} | BALLAST)
    assert cargo_on_leaving(data) == [39700, 35000, 0]
