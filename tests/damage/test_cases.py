"""Which sets of spaces each rule's damage opens."""

from itertools import combinations, pairwise, product
from random import Random

import pytest

from loadcalc import load_condition
from loadcalc.damage.cases import cases_of
from loadcalc.damage.compartments import floodables
from loadcalc.rules import ibc_damage, igc_damage, load_line_damage, marpol_damage
from tests.damage.boxes import box_ship, space


def generated(write, spaces, rule=marpol_damage, length=100, particulars=None, **keys):
    """Each case as its ids joined by +, and the `Cases`."""
    particulars = {"summer_draft": 5} if particulars is None else particulars
    ship = load_condition(box_ship(write, spaces, size=(length, 20, 12), particulars=particulars, **keys)).ship
    compartments = floodables(ship)
    cases = cases_of(ship, compartments, rule.REQUIREMENTS)
    return {"+".join(sorted(compartments[number].id for number in each)) for each in cases.opened.values()}, cases


def in_a_row(length):
    ends = [length * share for share in (0, 0.1, 0.3, 0.6, 1)]
    return [
        space(name, *span, use="machinery" if name == "B" else None)
        for name, span in zip("ABCD", pairwise(ends), strict=True)
    ]


ANYWHERE, ROOM_ALONE, NOT_THE_ROOM = "A B C D A+B B+C C+D", "A B C D C+D", "A C D C+D"


@pytest.mark.parametrize(
    ("rule", "standard", "length", "expected"),
    [
        (marpol_damage, None, 230, ANYWHERE),
        (marpol_damage, None, 220, ANYWHERE),  # within 3 % of 225 m
        (marpol_damage, None, 200, ROOM_ALONE),
        (marpol_damage, None, 140, "A C D"),
        (ibc_damage, None, 100, ANYWHERE),
        (ibc_damage, "2", 160, ANYWHERE),
        (ibc_damage, "2", 140, ROOM_ALONE),
        (ibc_damage, "3", 200, ROOM_ALONE),
        (ibc_damage, "3", 110, NOT_THE_ROOM),
        (igc_damage, "1G", 100, ANYWHERE),
        (igc_damage, "2G", 100, ROOM_ALONE),
        (igc_damage, "2PG", 100, "A B C D"),
        (igc_damage, "3G", 70, "A C D"),
        (load_line_damage, None, 200, ROOM_ALONE),
        (load_line_damage, "B-100", 120, NOT_THE_ROOM),
        (load_line_damage, "B-60", 200, "A B C D"),
        (load_line_damage, "A", 120, "A C D"),
    ],
)
def test_where_damage_falls(write, rule, standard, length, expected):
    keys = {"damage_standard": standard} if standard else {}
    assert generated(write, in_a_row(length), rule, length, **keys)[0] == set(expected.split())


def test_a_load_line_length_is_taken_as_it_is(write):
    particulars = {"summer_draft": 5, "load_line_length": 225}
    assert generated(write, in_a_row(230), length=230, particulars=particulars)[0] == set(ROOM_ALONE.split())


@pytest.mark.parametrize(
    ("spaces", "expected"),
    [
        ([("A", 0, 40), ("B", 40, 45), ("C", 45, 100)], "A B C A+B B+C A+B+C"),  # the damage is 7.18 m long
        ([("A", 0, 40), ("B", 40, 41), ("C", 41, 100)], "A B C A+B B+C A+B+C"),
        ([("A", 0, 40), ("B", 40, 48), ("C", 48, 100)], "A B C"),
    ],
)
def test_bulkheads_that_are_too_close_are_breached(write, spaces, expected):
    assert generated(write, [space(*each) for each in spaces])[0] == set(expected.split())


@pytest.mark.parametrize(("step", "is_breached"), [(3, False), (4, True)])
def test_a_deep_step_is_breached(write, step, is_breached):
    lower = [space("a", 0, 50 + step, top=3), space("b", 50 + step, 100, top=3)]
    found = generated(write, [space("H", 0, 50, bottom=3), space("K", 50, 100, bottom=3), *lower])[0]
    assert found >= {"H+a", "K+b"}
    assert ("H+K+a+b" in found, "K+a" in found) == (is_breached, is_breached)


@pytest.mark.parametrize(("wing", "is_reached"), [(4, False), (3.99, True)])
def test_to_touch_a_boundary_is_not_to_breach_it(write, wing, is_reached):
    inner = 10 - wing
    spaces = [space("P", 0, 100, -10, -inner), space("C", 0, 100, -inner, inner), space("S", 0, 100, inner, 10)]
    assert generated(write, spaces, load_line_damage)[0] == {"P", "S", *(["C+P", "C+S"] if is_reached else [])}


def test_raking_opens_only_the_outer_shell_of_a_large_ship(write):
    bottom = [space(f"B{number}", 30 * number, 30 * number + 30, top=1) for number in range(8)]
    spaces = [*bottom, space("TOP", 0, 240, bottom=1)]
    raked = {"B4+B5+B6", "B5+B6+B7", "B4+B5+B6+B7"}  # 0.4 L from the bow ends at x = 144
    for draft, expected in ((5, set()), (7, raked)):  # 14,350 and 24,190 dwt
        found = generated(write, spaces, length=240, particulars={"summer_draft": draft})[0]
        assert {each for each in found if each.count("B") > 2} == expected


def test_local_damage_breaches_a_gas_carriers_cargo_bulkheads(write):
    holds = [space("H1", 20, 50), space("H2", 50, 80)]
    found = generated(write, [space("A", 0, 20), space("F", 80, 100)], igc_damage, holds=holds, damage_standard="3G")[0]
    assert found == {"A", "F", "H1", "H2", "H1+H2"}


def test_generated_cases_may_be_missing(write):
    assert generated(write, [space("A", 0, 99.5)])[1].gaps == ()
    assert "2.0 % of her hull (480 m3)" in generated(write, [space("A", 0, 98)])[1].gaps[0]
    assert "summer_draft" in generated(write, [space("A", 0, 100)], particulars={})[1].gaps[0]


@pytest.mark.parametrize("seed", range(3))
def test_every_box_of_damage_by_brute_force(write, seed):
    random, boxes = Random(seed), {}
    for aft, fore in pairwise([0, *sorted(random.sample(range(4, 100, 4), 5)), 100]):
        ys = [-10, *sorted(random.sample([-8, -7, -3, 0, 2, 7, 9], 2)), 10]
        for (port, starboard), (bottom, top) in product(pairwise(ys), pairwise([0, random.choice([1, 2, 5]), 12])):
            boxes[f"S{len(boxes)}"] = (aft, fore, port, starboard, bottom, top)

    def spans(axis, longest, low=-99):
        """The boxes that each window along an axis meets."""
        ends = {box[2 * axis + end] + off for box in boxes.values() for end in (0, 1) for off in (-0.02, -0.01, 0.01)}
        windows = [(a, b) for a, b in combinations(sorted(ends), 2) if b - a <= longest and a > low]
        return {meeting(axis, *window) for window in windows}

    def meeting(axis, low, high):
        return frozenset(name for name, box in boxes.items() if box[2 * axis] < high and box[2 * axis + 1] > low)

    length, depths = 100 ** (2 / 3) / 3, (0.5, 1.5, 2.5, 3.5, 4)
    inboard = [meeting(1, *ys) for depth in depths for ys in ((10 - depth, 10), (-10, depth - 10))]
    upward = [meeting(2, 0, height) for height in (0.5, 20 / 15)]
    damages = [
        *product(spans(0, length), inboard, spans(2, 99)),
        *product(spans(0, 5) | spans(0, length, low=70), spans(1, 20 / 6), upward),
    ]
    expected = {"+".join(sorted(x & y & z)) for x, y, z in damages} - {""}
    assert generated(write, [space(name, *box) for name, box in boxes.items()], ibc_damage)[0] == expected


def test_only_the_engine_room_is_spared(write):
    rooms = [space("ER", 0, 20, top=8), space("CASING", 0, 20, bottom=8), space("PUMPS", 50, 60)]
    spaces = [*(room | {"use": "machinery"} for room in rooms), space("A", 20, 50), space("F", 60, 100)]
    assert generated(write, spaces)[0] == {"A", "PUMPS", "F"}


def test_a_ship_too_small_for_raking_is_not_raked_for_lack_of_a_summer_draft(write):
    assert generated(write, in_a_row(100), particulars={})[0] == {"A", "C", "D"}


def test_a_load_line_length_that_is_far_too_short_gives_no_pass(write):
    cases = generated(write, in_a_row(240), length=240, particulars={"summer_draft": 5, "load_line_length": 24})[1]
    assert "load_line_length of 24 m" in cases.gaps[0]
