import pytest

from loadcalc import load_condition, load_ship
from loadcalc.files.compartment_names import find_compartments
from loadcalc.planning.choices import named
from tests import barge


@pytest.fixture(scope="module")
def ship():
    return load_ship("spar-scorpio")


@pytest.mark.parametrize("spelling", ["fresh-water", "Fresh Water", "FRESH_WATER"])
def test_an_option_takes_a_group_in_the_spellings_of_a_plan(ship, spelling):
    fresh = [tank for tank in ship.tanks.values() if tank.group == "fresh-water"]
    assert fresh
    assert named([spelling], ship, "--into") == fresh


def test_an_option_takes_a_list_with_semicolons(ship):
    assert [each.id for each in named(["wt3p; WT3S"], ship, "--only")] == ["WT3P", "WT3S"]


@pytest.mark.parametrize("ballast_holds", [True, False])
def test_a_group_includes_a_ballast_hold_only_on_request(ship, ballast_holds):
    found = find_compartments("ballast", ship, holds_first=False, ballast_holds=ballast_holds)
    assert (ship.tanks["CH3WB"] in found) is ballast_holds


def test_an_accent_stored_as_a_character_of_its_own(write):
    tank = {"id": "Ku\u0308hl", "group": "ballast", "capacity": 10, "lcg": 50, "vcg": 1}
    condition = load_condition(write({"ship": barge.ship(tanks={"rows": [tank]}), "tanks": {"K\u00fchl": "full"}}))
    assert [load.volume for load in condition.tanks.values()] == [10]
