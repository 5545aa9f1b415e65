"""Seeded box barges with a few ballast tanks, and an exhaustive search over their fillings."""

import itertools
import random

import numpy as np
from msgspec.structs import replace

from loadcalc import InputError, calculate
from loadcalc.model.condition.loads import TankLoad
from tests import barge


def tank(name, lcg, capacity=400, *, tcg=0, vcg=2, inertia=800):
    centre = {"lcg": lcg, "tcg": tcg, "vcg": vcg}
    return {"id": name, "group": "ballast", "density": barge.SEA, "capacity": capacity, "inertia": inertia, **centre}


def condition(tanks, *, draft=6.0, kg=6.0, lcg=50.0, tcg=0.0, filled=None, ship=None, **more):
    return {
        "ship": barge.ship(tanks={"rows": tanks}, **(ship or {})),
        "weights": barge.loaded_to(draft, kg=kg, lcg=lcg, tcg=tcg),
        "tanks": filled or {},
        **more,
    }


def random_case(seed):
    """A tender barge, and targets that some filling meets, or nearly."""
    chance = random.Random(seed)
    winged = seed % 3 == 0
    tanks = [
        tank(
            f"T{number}",
            lcg=chance.uniform(5, 95),
            capacity=chance.choice([150, 300, 500, 800]),
            tcg=chance.uniform(2, 8) * (-1) ** number if winged else 0,
            vcg=chance.choice([0.8, 1.5, 3, 12]),
            inertia=chance.choice([50, 400, 2000]),
        )
        for number in range(4)
    ]
    draft = chance.uniform(4, 9)
    filled = {each["id"]: chance.choice(["empty", "empty", "full", "40%"]) for each in tanks}
    kg = barge.km(draft) - chance.uniform(0.1, 1.2)
    data = condition(tanks, draft=draft, kg=kg, lcg=chance.uniform(49, 51), filled=filled)
    if seed % 4 == 1:
        data["limits"] = {"max_draft": round(draft + chance.uniform(0.6, 1.2), 2)}
    targets = {"heel": 0.0} if winged else {}
    if seed % 5 != 2:
        targets["trim"] = round(chance.uniform(-0.6, 0.6), 2)
    if seed % 5 in (2, 3):
        targets["min_gm"] = round(barge.km(draft) - kg + chance.uniform(-0.1, 0.25), 2)
    return data, targets


def least_water(start, trim=None, heel=None, min_gm=None, pressed=False):
    """Every filling on a grid, with as many tanks as there are exact targets solved for by the box's closed forms.

    Each is run through the pipeline in order of water moved, until one passes. None if none does.
    With `pressed`, no tank is left between 98 % and full.
    """
    tanks = list(start.condition.ship.tanks.values())
    full = np.array([each.capacity * barge.SEA for each in tanks])
    now = np.array([start.condition.tanks[each.id].volume * barge.SEA for each in tanks])
    totals, levers, needed = start.totals, [], []
    if trim is not None:
        levers.append([barge.LENGTH / 2 - each.centre.lcg for each in tanks])
        needed.append((trim - start.floating.trim_m) * 100 * barge.hydrostatic_row(1)["mtc"])
    if heel is not None:
        levers.append([each.centre.tcg for each in tanks])
        needed.append(-totals.tcg_m * totals.displacement_t)
    masses = _fillings(full, now, np.array(levers).reshape(len(levers), len(tanks)), np.array(needed))
    displacement = totals.displacement_t + (masses - now).sum(axis=1)
    inertias = barge.SEA * np.array([each.inertia for each in tanks])
    height = totals.displacement_t * totals.vcg_m + (masses - now) @ [each.centre.vcg for each in tanks]
    height += ((masses > 0) & (masses < 0.98 * full - 1e-9)) @ inertias
    tabled_km = np.interp(displacement / barge.displacement(1), barge.DRAFTS, [barge.km(d) for d in barge.DRAFTS])
    hopeful = tabled_km - height / displacement >= max(min_gm or 0, 0.15)
    if pressed:
        hopeful &= ((masses < 0.98 * full - 1e-9) | (masses >= full - 1e-9) | (masses == now)).all(axis=1)
    if deepest := start.condition.limits.max_draft:
        moment = (masses - now) @ [barge.LENGTH / 2 - each.centre.lcg for each in tanks]
        trims = start.floating.trim_m + moment / 100 / barge.hydrostatic_row(1)["mtc"]
        hopeful &= displacement / barge.displacement(1) + abs(trims) / 2 <= deepest
    for filling in sorted(masses[hopeful].tolist(), key=lambda each: abs(each - now).sum()):
        loads = {each.id: TankLoad(mass / barge.SEA, barge.SEA) for each, mass in zip(tanks, filling, strict=True)}
        try:
            if calculate(replace(start.condition, tanks=loads)).status == "pass":
                return abs(filling - now).sum()
        except InputError:
            continue
    return None


def _fillings(full, now, levers, needed):
    shares = [*np.linspace(0, 1, 11 if len(needed) == 0 else 21), 0.98]
    found = []
    for solved in map(list, itertools.combinations(range(len(full)), len(needed))):
        axes = [[now[at]] if at in solved else [now[at], *(full[at] * np.array(shares))] for at in range(len(full))]
        masses = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, len(full))
        if solved:
            masses[:, solved] += np.linalg.solve(levers[:, solved], (needed - (masses - now) @ levers.T).T).T
        found.append(masses[((masses >= 0) & (masses <= full)).all(axis=1)])
    return np.concatenate(found)
