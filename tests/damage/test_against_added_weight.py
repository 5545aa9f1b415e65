"""Seeded random ships, each worked again by a method that shares no code with loadcalc."""

from math import degrees, radians, tan
from random import Random

import numpy as np
import pytest
from scipy.integrate import simpson

from loadcalc import load_condition
from loadcalc.damage_stability import assess_damage
from loadcalc.hull.solid import earth_axes
from loadcalc.stages.hull_form import shifting_liquids
from tests.damage.added_weight import SEA, AddedWeight, held, under
from tests.damage.boxes import box_ship, flooded, space

HULL = (0, 100, -10, 10, 0, 12)
TOLERANCES = {"draft": 0.001, "heel": 0.05, "gm": 0.002, "gz": 0.002, "end": 0.05, "max_gz": 0.002, "area": 0.0002}


def random_ship(seed):
    """A slack tank that stays sound, and a loaded tank and a dry space that flood, each in its own third of her."""
    random = Random(seed)

    def box(aft):
        start, port, bottom = aft + random.uniform(0, 10), random.choice([-10, -10, -4, 3]), random.choice([0, 0, 2])
        sizes = start, start + random.uniform(6, 20), port, random.choice([6, 10]), bottom, random.choice([5, 9, 12])
        return tuple(round(each, 2) for each in sizes)

    boxes = [box(aft) for aft in random.sample([2, 35, 68], 3)]
    fills = [random.choice([3, 25, 60, 97]) for _ in range(2)]
    vent = (random.randint(5, 95), random.choice([-8, 8]), random.choice([14, 20]))
    return (
        boxes,
        fills,
        round(random.uniform(0.3, 1), 2),
        random.randint(7000, 13000),
        random.randint(55, 80) / 10,
        vent,
    )


def errors_of(write, seed, stages=(2,), steps=10):
    """The greatest difference in each figure, over the final stage and these others. None if she does not float."""
    (sound, breached, dry), fills, permeability, mass, kg, vent = random_ship(seed)
    tanks = [space(name, *box, group="cargo", density=0.9) for name, box in (("SOUND", sound), ("OPEN", breached))]
    loads = {"tanks": {"SOUND": f"{fills[0]}%", "OPEN": f"{fills[1]}%"}}
    openings = [dict(zip("xyz", vent, strict=True), name="Vent")]
    spaces = [space("DRY", *dry, permeability=permeability)]
    case = flooded(
        box_ship(write, spaces, mass=mass, kg=kg, tanks=tanks, openings=openings, loads=loads), "OPEN", "DRY"
    )
    if case.state != "afloat":
        return None
    kept, lost = (under(box, (99, 0, 0))[0] * fill / 100 for box, fill in zip((sound, breached), fills, strict=True))
    fixed, slack = mass * np.array([1, 50, 0, kg]), (sound, kept, 0.9 * kept)
    final = AddedWeight(HULL, fixed, [slack], [(breached, 0.95), (dry, permeability)])
    found = [_errors(case, final, mass + 0.9 * kept, vent, steps)]
    plane = final.at(radians(case.heel_deg), _plane(case))[0]
    for stage in (case.stages[number] for number in stages if case.stages[number].state == "afloat"):
        share, (in_tank, in_space) = stage.fraction, (under(box, plane)[0] for box in (breached, dry))
        mixed = (
            breached,
            share * in_tank + (1 - share) * lost,
            share * in_tank * 0.95 * SEA + (1 - share) * lost * 0.9,
        )
        ship = AddedWeight(HULL, fixed, [slack, mixed, (dry, share * in_space, share * in_space * permeability * SEA)])
        found.append(_errors(stage, ship, mass + 0.9 * (kept + (1 - share) * lost), vent, steps))
    return {name: max(each.get(name, 0.0) for each in found) for name in TOLERANCES}


def _plane(state):
    return state.draft_aft_m, -state.trim_m / 100


def _errors(state, ship, displacement, vent, steps):
    side, near = 1 if state.gz_side == "starboard" else -1, _plane(state)

    def lever(heel):
        nonlocal near
        near, moment = ship.at(side * heel, near)
        return side * moment / displacement

    def vent_height(heel):
        lever(heel)
        return vent[2] - near[0] - near[1] * vent[0] - tan(side * heel) * vent[1]

    def from_zero(figure, heel):
        """How far the heel is from where the figure is zero, degrees."""
        return abs(degrees(1e-4 / (figure(heel + 1e-4) / (figure(heel) or 1e-30) - 1)))

    assert state.displacement_t == pytest.approx(displacement)
    rest, span = side * radians(state.heel_deg), radians(state.range_deg)
    errors = {"gm": abs((lever(1e-4) - lever(-1e-4)) / 2e-4 - state.gm_m), "heel": from_zero(lever, rest)}
    errors["draft"] = max(abs(near[0] - state.draft_aft_m), abs(near[0] + 100 * near[1] - state.draft_fwd_m))
    heels = np.linspace(rest, rest + min(span, radians(20)), steps + 1)
    levers = [lever(heel) for heel in heels]
    if span:
        peak = heels[np.argmax(levers)] + np.linspace(-0.5, 0.5, 5) * (heels[1] - heels[0])
        errors["area"] = abs(simpson(levers, x=heels) - state.area_m_rad)
        errors["max_gz"] = abs(max(map(lever, peak.clip(heels[0], heels[-1]))) - state.max_gz_m)
    if span and rest + span < radians(59.99):
        errors["end"] = min(from_zero(lever, rest + span), from_zero(vent_height, rest + span))
    near = _plane(state)
    errors["gz"] = max([0, *(abs(lever(radians(each.heel_deg)) - each.gz_m) for each in getattr(state, "gz", ()))])
    return errors


@pytest.mark.parametrize("seed", range(6))
def test_added_weight_gives_the_same_waterline_and_righting_moment(write, seed):
    errors = errors_of(write, seed)
    assert {name: error for name, error in errors.items() if error > TOLERANCES[name]} == {}


def test_the_second_method_meets_a_closed_form():
    """Half of a 10 x 4 x 4 m box at a slope of 1/2 has its centre b^2 tan / 12 h = 1/3 m off its middle."""
    volume, _, across, _ = held((0, 10, -2, 2, 0, 4), 80, (0, 0, 0.5))
    assert across / volume == pytest.approx(1 / 3)


def test_the_intact_engine_floats_the_tanker_alike_with_her_flood_water_as_weight(root):
    """This one shares the cuts of the meshes, but not the balance, on a curved hull with 18 slack tanks."""
    condition = load_condition(root / "conditions/tanker-120000/loaded-departure.yaml")
    study = assess_damage(condition, flood=["WB1S", "WB2S", "WB3S", "FPT"])
    case, totals, body = study.governing, study.intact.totals, condition.ship.hull.body
    heel = np.radians([case.heel_deg])
    axes = earth_axes(heel, np.arctan(case.trim_m / body.lbp * np.cos(heel)))
    weight = totals.displacement_t * np.array([1, totals.lcg_m, totals.tcg_m, totals.vcg_m])
    for solid in (condition.ship.tanks[name].shape.solid for name in case.flooded):
        level = axes[:, 2] @ ((body.midship, 0, case.draft_mid_m) - solid.middle)
        cut = solid.cut(axes, level)
        weight += 0.95 * SEA * cut.volume[0] * np.array([1, *solid.centres(axes, level, cut)[0]])
    liquids = list(shifting_liquids(condition.ship, study.intact.items).values())
    found = body.equilibrium(weight[0], tuple(weight[1:] / weight[0]), liquids=liquids)
    assert (found.draft, found.trim, found.heel) == pytest.approx(
        (case.draft_mid_m, case.trim_m, case.heel_deg), abs=0.001
    )
