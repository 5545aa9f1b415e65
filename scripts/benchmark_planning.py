"""Time the ballast advice, and measure how closely written conditions hit their targets.

python scripts/benchmark_planning.py [--cases 100] [--ship spar-scorpio]

Each case is reachable by construction: its targets are those of a seeded random loading that passes.
"""

import argparse
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from loadcalc import InputError, calculate, load_condition
from loadcalc.files.condition.edit import ConditionFile
from loadcalc.planning.advice import as_written
from loadcalc.planning.ballast import advise_ballast
from loadcalc.planning.choices import ballast_spaces, cargo_spaces
from loadcalc.planning.observed import starting_result
from loadcalc.planning.pours import finish_on_drafts
from loadcalc.planning.spaces import with_masses

ROOT = Path(__file__).resolve().parent.parent
COMMAND = ["ballast", "conditions/spar-scorpio/part-loaded.yaml", "--trim", "0.8", "--heel", "0", "--min-gm", "6.17"]


def conditions(ship):
    for path in sorted((ROOT / "conditions" / ship).glob("*.yaml")):
        try:
            source = ConditionFile(path)
        except InputError:  # a plan or a survey
            continue
        yield source, starting_result(source.condition)


def shaken(start, spaces, chance, share):
    """A passing result with these spaces filled differently, and the tonnes moved; None if this one fails."""
    masses = [min(max(each.mass + chance.uniform(-share, share) * each.most, 0), each.most) for each in spaces]
    try:
        result = calculate(with_masses(start.condition, spaces, masses))
    except InputError:
        return None, 0
    moved = sum(abs(mass - space.mass) for mass, space in zip(masses, spaces, strict=True))
    return result if result.status == "pass" and abs(result.floating.heel_deg) < 3 else None, moved


def ballast_case(start, chance):
    spaces = ballast_spaces(start.condition, None)
    goal, moved = shaken(start, chance.sample(spaces, min(4, len(spaces))), chance, 0.8)
    if goal is None:
        return None
    targets = {"trim": goal.floating.trim_m, "heel": goal.floating.heel_deg}
    if chance.random() < 0.5:
        targets["min_gm"] = goal.stability.gm_m - 0.002
    return lambda: advise_ballast(start, **targets), goal, moved


def pours_case(start, chance):
    ship = start.condition.ship
    flooded = {ship.tanks[name].hold for name, load in start.condition.tanks.items() if load.volume}
    cargo = [*ship.holds.values(), *(tank for tank in ship.tanks.values() if tank.group == "cargo")]
    cargo = sorted((each for each in cargo if each.id not in flooded), key=lambda each: each.centre.lcg)
    if len(cargo) < 3:
        return None
    pair = [chance.choice(cargo[: len(cargo) // 3]), chance.choice(cargo[-(len(cargo) // 3) :])]
    goal, moved = shaken(start, cargo_spaces(start.condition, pair, 0.8, "")[0], chance, 0.1)
    if goal is None:
        return None
    drafts = goal.floating.extreme_draft_aft_m, goal.floating.extreme_draft_fwd_m
    return lambda: finish_on_drafts(start, *drafts, [each.id for each in pair], 0.8), goal, moved


def measure(title, make_case, figures, starts, cases):
    chance, times, worst, faults = random.Random(1), [], dict.fromkeys(figures, 0.0), 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "new.yaml")
        for _ in range(20 * cases):
            source, start = chance.choice(starts)
            if len(times) == cases or (case := make_case(start, chance)) is None:
                continue
            solve, goal, moved = case
            began = time.process_time()
            advice, text = as_written(solve(), source, path)
            times.append(time.process_time() - began)
            path.write_text(text, encoding="utf-8", newline="")
            rerun = calculate(load_condition(path))
            if not advice.solved or rerun.status != "pass" or sum(abs(m.change_t) for m in advice.moves) > moved + 1:
                faults += 1
                print(f"  {source.path.name}, {advice.asked}: {advice.status}; {moved:.1f} t is known to do")
                continue
            for name in figures:
                worst[name] = max(worst[name], abs(getattr(rerun.floating, name) - getattr(goal.floating, name)))
    if times:
        print(f"{title}: {len(times)} cases, {faults} unsolved or moving more than the loading they were made from")
        print(f"  processor time: median {statistics.median(times):.3f} s, longest {max(times):.3f} s")
        print("  worst miss on rerun: " + ", ".join(f"{name} {miss:.5f}" for name, miss in worst.items()))


def whole_command(arguments):
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "loadcalc", *arguments], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100)
    parser.add_argument("--ship", default="spar-scorpio")
    options = parser.parse_args()
    starts = list(conditions(options.ship))
    measure("ballast", ballast_case, ("trim_m", "heel_deg"), starts, options.cases)
    measure("trim --aft --fwd", pours_case, ("draft_aft_m", "draft_fwd_m"), starts, options.cases)
    if options.ship == "spar-scorpio":
        pairs = [(whole_command(COMMAND), whole_command(["calc", COMMAND[1]])) for _ in range(5)]
        ballast, calc = (statistics.median(times) for times in zip(*pairs, strict=True))
        print(f"loadcalc {' '.join(COMMAND)}\n  {ballast:.2f} s from start to finish, {ballast / calc:.1f} times calc")


if __name__ == "__main__":
    main()
