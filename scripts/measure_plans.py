"""Propose plans for seeded random loadings of the model bulk carrier and tanker, and check each with `sequence`.

python scripts/measure_plans.py [--cases 20] [--ship bulker-50000]

The least time is that of the loaders or of the pumps alone, whichever is longer. The limits may not allow it.
"""

import argparse
import random
import statistics
import tempfile
import time
from pathlib import Path

import yaml
from msgspec import Struct

from loadcalc import InputError, calculate, load_condition
from loadcalc.files.fleet import Fleet
from loadcalc.files.plan.berth import Berth
from loadcalc.files.plan.read import load_plan
from loadcalc.sequence.assessment import assess_plan
from loadcalc.sequence.proposal.propose import propose_plan

ROOT = Path(__file__).resolve().parent.parent
BALLASTED = {"bulker-50000": ("ballast", "ballast", "heavy-ballast"), "tanker-120000": ("ballast-departure",)}


class Job(Struct):
    start: Path
    end: Path
    berth: Path
    loaders: int
    least_hours: float


class Outcome(Struct):
    status: str  # of `sequence` on the written plan
    miss: float  # t: the most by which a space differs from the final condition
    slowness: float  # its time over the least
    pours: float  # for each hold or cargo tank


def bulk_cargo(chance):
    if chance.random() < 0.3:
        shares, stowage = {"CH1": 13000, "CH3": 18400, "CH5": 16800}, chance.uniform(0.35, 0.55)
    else:
        shares, stowage = (
            {"CH1": 7000, "CH2": 10100, "CH3": 10500, "CH4": 10600, "CH5": 10000},
            chance.uniform(0.5, 1.1),
        )
    size = chance.uniform(0.65, 1.0)
    masses = {name: round(mass * size * chance.uniform(0.88, 1.08)) for name, mass in shares.items()}
    return {"holds": {name: {"mass": mass, "stowage_factor": round(stowage, 2)} for name, mass in masses.items()}}


def oil_cargo(chance):
    tanks, grades = {}, [round(chance.uniform(0.74, 0.89), 3) for _ in range(2)]
    for pair in ("CO1", "CO2", "CO3", "CO4", "CO5", "CO6", "SLOP"):
        percent, density = chance.choice((97, 97, round(chance.uniform(40, 95)))), chance.choice(grades)
        tanks |= {pair + side: {"percent": percent, "density": density} for side in "PS"}
    return {"tanks": tanks}


def masses(condition):
    tanks = {("tank", name): load.volume * load.density for name, load in condition.tanks.items()}
    return tanks | {("hold", name): load.mass for name, load in condition.holds.items()}


def random_job(ship, seed, folder):
    """A loading or a discharge between two conditions that pass, at a berth that only just takes both."""
    chance, is_bulker = random.Random(seed), ship.startswith("bulker")
    light_file, loaded_file, berth_file = (folder / f"{name}.yaml" for name in ("light", "loaded", "berth"))
    light = yaml.safe_load((ROOT / "conditions" / ship / f"{chance.choice(BALLASTED[ship])}.yaml").read_text("utf-8"))
    light = {key: light[key] for key in ("tanks", "weights")} | {"ship": str(ROOT / "ships" / ship)}
    light_file.write_text(yaml.safe_dump(light), "utf-8")
    ends = [calculate(load_condition(light_file))]
    tanks = ends[0].condition.ship.tanks
    bunkers = {name: load for name, load in light["tanks"].items() if tanks[name].group != "ballast"}
    while len(ends) < 2:
        cargo = bulk_cargo(chance) if is_bulker else oil_cargo(chance)
        loaded_file.write_text(yaml.safe_dump(light | cargo | {"tanks": bunkers | cargo.get("tanks", {})}), "utf-8")
        try:
            result = calculate(load_condition(loaded_file))
        except InputError:
            continue
        if result.status == "pass" and -1 < result.floating.trim_m < 3:
            ends.append(result)
    trims = [each.floating.trim_m for each in ends]
    limits = {
        "max_draft": max(ends[1].floating.extreme_draft_aft_m, ends[1].floating.extreme_draft_fwd_m)
        + chance.uniform(0.05, 0.6),
        "max_trim_by_stern": max(trims) + chance.uniform(0.3, 1.5),
        "max_trim_by_head": max(0.0, -min(trims)) + chance.uniform(0.3, 1.0),
    }
    loaders = chance.choice((1, 1, 2)) if is_bulker else 1
    cargo_rate = 100 * (chance.randint(15, 40) // loaders if is_bulker else chance.randint(50, 100))
    ballast_rate = 100 * (chance.randint(12, 24) if is_bulker else chance.randint(25, 50))
    berth = {"cargo_rate": f"{cargo_rate} t/h", "ballast_rate": f"{ballast_rate} m3/h"}
    berth_file.write_text(
        yaml.safe_dump(berth | {"limits": {key: round(each, 2) for key, each in limits.items()}}), "utf-8"
    )
    cargo = [item.mass_t for item in ends[1].items if item.kind == "hold" or item.group == "cargo"]
    ballast = sum(item.volume_m3 for item in ends[0].items if item.group == "ballast")
    least = max(sum(cargo) / loaders / cargo_rate, max(cargo) / cargo_rate, ballast / ballast_rate)
    return Job(*(light_file, loaded_file)[:: chance.choice((1, -1))], berth_file, loaders, least)


def outcome_of(job):
    """Of the plan as it is written, read again and checked afresh. Without a plan, the ids of the checks in the way."""
    target, end = job.start.with_name("plan.yaml"), load_condition(job.end)
    proposal = propose_plan(Berth(job.berth, {}, job.start, target, Fleet()), end, loaders=job.loaders)
    if proposal.text is None:
        return [check.id for check in proposal.limited_by]
    target.write_text(proposal.text, "utf-8")
    result = assess_plan(load_plan(target))
    reached, wanted = masses(result.final.condition), masses(end)
    return Outcome(
        status=result.status,
        miss=max(abs(reached.get(key, 0.0) - wanted.get(key, 0.0)) for key in reached | wanted),
        slowness=result.schedule.end / job.least_hours,
        pours=statistics.mean(hold.pours for hold in result.holds()),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=20)
    parser.add_argument("--ship", choices=BALLASTED, action="append")
    options = parser.parse_args()
    for ship in options.ship or BALLASTED:
        solved = []
        for seed in range(options.cases):
            with tempfile.TemporaryDirectory() as folder:
                job, began = random_job(ship, seed, Path(folder)), time.process_time()
                outcome = outcome_of(job)
            print(f"  {ship} {seed}: {outcome}, {time.process_time() - began:.1f} s", flush=True)
            solved += [outcome] if isinstance(outcome, Outcome) else []
        sound = sum(each.status == "pass" and each.miss <= 1 for each in solved)
        print(f"{ship}: {len(solved)} of {options.cases} solved; {sound} of those pass and end at the final condition")
        if slowness := [each.slowness for each in solved]:
            print(f"  time over the least: median {statistics.median(slowness):.3f}, most {max(slowness):.3f}")
            print(f"  pours a space: mean {statistics.mean(each.pours for each in solved):.1f}")


if __name__ == "__main__":
    main()
