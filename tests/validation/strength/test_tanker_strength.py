"""The model tanker's strength, against exact cuts of her hull and against her own section."""

from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace

from loadcalc import calculate, load_condition
from loadcalc.hull.body import Body
from loadcalc.stages.girder.weights import mass_between
from loadcalc.stages.strength import loads_of


@pytest.fixture(scope="module")
def sagging():
    return calculate(load_condition(Path(__file__).with_name("tanker_sagging.yaml")))


def test_she_fails_on_bending_alone_and_would_pass_in_harbour(sagging):
    assert [check.id for check in sagging.checks if check.status != "pass"] == ["strength.bending-sag"]
    assert calculate(replace(sagging.condition, at="harbour")).status == "pass"


def test_the_curves_agree_with_the_exact_volume_aft_of_each_frame(sagging):
    ship, strength = sagging.condition.ship, sagging.strength
    aft, fwd = strength.balance.draft_aft, strength.balance.draft_fwd
    frames = [frame.x for frame in strength.frames]
    volumes, moments = ship.hull.body.volume_aft_of(frames, (aft + fwd) / 2, aft - fwd)
    liquids = [item for item in sagging.items if item.kind == "tank" and item.mass_t and ship.tanks[item.id].shape]
    loads = [load for item in sagging.items if item not in liquids for load in loads_of(item, ship)]
    net = -1.025 * np.array([volumes, moments])
    for item in liquids:
        tank, trim = Body(ship.tanks[item.id].shape.solid, 234), sagging.floating.trim_m
        volume = tank.solid.volume * min(item.fill_percent / 100, 1 - 1e-9)
        net += item.mass_t / volume * np.array(tank.volume_aft_of(frames, tank.draft_for(volume, trim, 1), trim))
    x = np.linspace(-10, 240, 501)
    weight = np.array([mass_between(loads, -10, each) for each in x])
    weight_moment = np.append(0, np.cumsum((weight[1:] + weight[:-1]) / 2 * np.diff(x)))
    for frame, mass, moment in zip(strength.frames, *net, strict=True):
        shear = mass_between(loads, -10, frame.x) + mass
        bending = np.interp(frame.x, x, weight_moment) + moment
        assert frame.shear == pytest.approx(shear, abs=0.001 * abs(strength.shearing.greatest.value))
        assert frame.bending == pytest.approx(bending, abs=0.001 * abs(strength.sagging.greatest.value))


def test_at_her_sagging_limit_the_deck_has_just_room_for_the_rule_wave(sagging):
    """L 234 and B 43, in steel of k 0.78. Her block coefficient is taken from her hull."""
    ship, strength = sagging.condition.ship, sagging.strength
    draft = ship.particulars.summer_draft
    block = ship.hull.body.hydrostatics(draft).volume / (234 * 43 * draft)
    wave = 0.11 * (10.75 - 0.66**1.5) * 234**2 * 43 * (block + 0.7) / ship.strength.section.modulus_deck / 1000
    at_limit = -strength.response.deck_stress * 100 / strength.max_bending_percent
    assert at_limit + wave == pytest.approx(175 / 0.78, rel=0.001)
