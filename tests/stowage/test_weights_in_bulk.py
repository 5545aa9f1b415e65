"""Weights take room from bulk cargo. The hold's floor is 840 m2, and 2 m above the keel."""

import pytest

from tests.stowage.cases import COAL, COILS, ORE, coal, layered

WHOLE = COILS | {"lcg": 127, "aft": 112, "fore": 142, "volume": 2520}  # 3 m deep
HALF = COILS | {"volume": 2520, "vcg": 5}  # 6 m deep, over half the length


@pytest.mark.parametrize(
    ("bulk", "weights", "vcgs"),
    [
        (coal(4200), [WHOLE], [8]),
        (coal(4200), [WHOLE | {"vcg": 9.5}], [5]),
        (coal(4200), [COILS], [5]),
        (coal(4200), [WHOLE, WHOLE], [11]),
        (coal(1400), [HALF], [4]),  # beside it, 4 m deep
        (coal(4200), [HALF], [(5 + 9.5) / 2]),  # half beside it, and half over it
        (coal(4200), [HALF, HALF | {"lcg": 134.5, "aft": 127, "fore": 142}], [11]),
        ([ORE, COAL], [WHOLE], [6.25, 10.5]),
        ([ORE, COAL], [WHOLE | {"vcg": 6}], [3.25, 10.5]),
    ],
)
def test_bulk_lies_in_the_room_that_weights_leave(calc, bulk, weights, vcgs):
    items = calc(layered({"CH2": bulk}, weights=weights))["items"]
    assert [each["vcg_m"] for each in items if each["id"] == "CH2"] == pytest.approx(vcgs)


@pytest.mark.parametrize(("weight", "is_noted"), [(COILS, True), (WHOLE, False), (COILS | {"vcg": 13}, False)])
def test_bulk_on_a_weight_of_no_volume_is_noted(judge, weight, is_noted):
    notes = judge(layered(weights=[weight])).result.notes
    assert any("CH2 lies on weights that give no volume" in each for each in notes) == is_noted


def test_grain_shifts_at_its_true_surface(calc):
    condition = layered({"CH2": coal(7700)}, weights=[WHOLE], rules=["grain"])
    for hold in condition["ship"]["holds"]["rows"]:
        hold |= {"grain_moment": 20000, "grain_moment_filled": 1000}
    stows = {each["id"]: each["stow"] for each in calc(condition)["grain"]["holds"]}
    assert (stows["CH1"], stows["CH2"]) == ("partly-filled", "filled")


@pytest.mark.parametrize(
    ("weight", "words"),
    [
        (WHOLE | {"volume": 6720}, "their 6,720 m3 have a centre at 6.00 m or higher"),
        ({key: value for key, value in WHOLE.items() if key != "hold"} | {"volume": 11000}, "needs 12,200.0 m3"),
        (WHOLE, None),
    ],
)
def test_a_volume_that_cannot_be_is_queried(calc, weight, words):
    warnings = calc(layered({"CH2": coal(1000)}, weights=[weight]))["warnings"]
    assert [words in each for each in warnings if "CH2" in each] == ([True] if words else [])
