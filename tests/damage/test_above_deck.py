"""Meshes that stand above the hull."""

import pytest

from loadcalc import load_condition
from loadcalc.damage_stability import assess_damage
from tests.damage.boxes import box_ship, flooded, space
from tests.hull.shapes import ascii_stl, box


@pytest.fixture
def meshed(write):
    def meshed(name, *bounds, **more):
        text = ascii_stl(box(*bounds))
        mesh = write(text if isinstance(text, str) else text.decode(), f"{name}.stl")
        return {"id": name, "mesh": mesh.name, "permeability": 1} | more

    return meshed


def test_a_trunk_loses_no_buoyancy(write, meshed):
    plain, trunked = (
        flooded(box_ship(write, [hold], mass=16_000), "HOLD")
        for hold in (space("HOLD", 40, 60), meshed("HOLD", 40, 60, -10, 10, 0, 16))
    )
    assert [each.gz_m for each in trunked.gz] == pytest.approx([each.gz_m for each in plain.gz], abs=1e-4)


def test_a_deckhouse_does_not_fill_a_gap_in_the_hull(write, meshed):
    spaces = [space("AFT", 0, 95), meshed("HOUSE", 10, 30, -10, 10, 12, 15)]
    study = assess_damage(load_condition(box_ship(write, spaces, particulars={"summer_draft": 6})))
    assert "5.0 % of her hull" in study.gaps[0]


def test_a_tank_on_deck_only_loses_its_liquid(write, meshed):
    tanks = [meshed("DECK", 45, 55, 5, 10, 12, 14, density=1)]
    case = flooded(box_ship(write, [space("A", 0, 1)], tanks=tanks, loads={"tanks": {"DECK": "90 t"}}), "DECK")
    whole = flooded(box_ship(write, [space("A", 0, 1, permeability=0)]), "A")
    assert [each.gz_m for each in case.gz] == pytest.approx([each.gz_m for each in whole.gz], abs=1e-4)
    assert [stage.displacement_t for stage in case.stages] == pytest.approx([10_325, 10_310, 10_295, 10_280, 10_265])
