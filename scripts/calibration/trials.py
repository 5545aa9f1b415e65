"""Seeded conditions near the limits, and their verdicts."""

import random
from collections import Counter
from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from loadcalc import InputError, calculate
from loadcalc.model.condition.condition import Condition
from loadcalc.model.limits import Limits
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.weight import Weight

_RULES = (("is-general",), ("is-general", "is-weather"), ("is-wide-hull",))
_NEAR = 0.02  # of the breadth: how far KG lies from the hull's limit, either way
_PER_LOADING = 4
_WIDE = 0.05  # one more condition of each loading lies between the two, on the safe side
BANDS = (0.004, 0.01, _NEAR, _WIDE)  # the sound conditions are counted by how far G may rise, up to each of these


class Trial(Struct, frozen=True):
    """A condition, and what the hull says of it."""

    mass: float
    lcg: float
    tcg: float
    kg: float
    rules: tuple[str, ...]
    is_sound: bool = False
    spare: float = 0.0  # how far G may rise, as a share of the breadth


def condition_of(ship: Ship, trial: Trial) -> Condition:
    whole = Weight(name="Lightship", mass=trial.mass, lcg=trial.lcg, tcg=trial.tcg, vcg=trial.kg)
    ship = replace(ship, lightship=whole, lightship_mass=whole.mass, type="other")
    return Condition(ship=ship, name="Trial", rules=trial.rules, limits=Limits())


def hull_trials(ship: Ship, seed: int, count: int) -> list[Trial]:
    """From half her summer draft to all of it. Half are within 0.5 % of her length of even keel, half trim to 3 %."""
    chance, trials, particulars = random.Random(f"{ship.name} {seed}"), list[Trial](), ship.particulars
    assert ship.hull
    assert particulars.breadth
    assert particulars.summer_draft
    while len(trials) < count + count // _PER_LOADING:
        trim = chance.uniform(*chance.choice([(-0.005, 0.005), (-0.015, 0.03)])) * particulars.lbp
        found = ship.hull.body.hydrostatics(chance.uniform(0.5, 1) * particulars.summer_draft, trim)
        tcg = chance.choice([0.0, chance.uniform(0, 0.001) * particulars.breadth])
        start = Trial(found.displacement, found.lcb, tcg, 0.85 * found.km, chance.choice(_RULES))
        if (limit := calculate(condition_of(ship, start)).kg_limit.max_kg_m) is None:
            continue
        near = [chance.uniform(-_NEAR, _NEAR) * chance.choice([1, 0.2]) for _ in range(_PER_LOADING)]
        for spare in (*near, chance.uniform(_NEAR, _WIDE)):
            trial = replace(start, kg=limit - spare * particulars.breadth, spare=spare)
            trials.append(replace(trial, is_sound=calculate(condition_of(ship, trial)).status == "pass"))
    return trials


def outcomes(ship: Ship, trial: Trial) -> list[str]:
    """What is to be counted of the verdict that this ship's tables give."""
    try:
        result = calculate(condition_of(ship, trial))
    except InputError:
        return ["beyond the tables"]
    is_held = result.status == "incomplete" and any(check.is_too_close for check in result.checks)
    if not trial.is_sound:
        return ["unsound", *["caught"] * is_held, *["false pass"] * (result.status == "pass")]
    band = next(each for each in BANDS if trial.spare <= each)
    return [f"sound {band}", *[f"held back {band}"] * is_held]


def tally(ship: Ship, trials: Iterable[Trial]) -> Counter[str]:
    return Counter(name for trial in trials for name in outcomes(ship, trial))
