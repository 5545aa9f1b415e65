"""Time `trim`, `ballast` and `voyage` against `calc`, and measure how closely written conditions hit their targets.

python scripts/benchmark_planning.py [--cases 100] [--ship spar-scorpio] [--runs 5]

Each case is reachable by construction: its targets are those of a seeded random loading that passes.
With `--cases 0`, only the whole commands are timed.
"""

import argparse
import os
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
TANKER = "conditions/tanker-120000"
NO_CARGO = "ship: tanker-120000\ntanks: {FOP: 90%, FOS: 90%, DO: 90%, LO: 90%, FWP: full, FWS: full}\n"
# By the condition whose `calc` is the baseline. {empty} is the tanker with only her bunkers aboard.
COMMANDS = {
    "conditions/spar-scorpio/part-loaded.yaml": [
        "ballast conditions/spar-scorpio/part-loaded.yaml --trim 0.8 --heel 0 --min-gm 6.17",
    ],
    f"{TANKER}/loaded-departure.yaml": [
        "trim {empty} --max-draft 15 --into cargo --cargo-density 0.86",
        "trim {empty} --max-draft 17 --into cargo --cargo-density 0.98",
        f"trim {TANKER}/loaded-departure.yaml --max-draft 14.5 --into cargo",
        f"ballast {TANKER}/ballast-arrival.yaml --trim 2 --heel 0",
        f"ballast {TANKER}/loaded-arrival.yaml --trim 0.3",
    ],
    "conditions/bulker-50000/homogeneous.yaml": [
        "voyage conditions/bulker-50000/coal-voyage.yaml",
        "voyage conditions/bulker-50000/coal-voyage.yaml --max-cargo --into CH1,CH2,CH3,CH4,CH5",
    ],
}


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
    """Seconds of processor time in a new process. Windows does not give that, so there it is the time on the clock."""
    began, used = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run([sys.executable, "-m", "loadcalc", *arguments], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    return sum(os.times()[2:4]) - used or time.perf_counter() - began


def whole_commands(runs):
    with tempfile.TemporaryDirectory() as folder:
        empty = Path(folder, "no-cargo.yaml")
        empty.write_text(NO_CARGO, encoding="utf-8")
        for baseline, lines in COMMANDS.items():
            commands = [["calc", baseline], *([word.format(empty=empty) for word in line.split()] for line in lines)]
            rounds = [[whole_command(each) for each in commands] for _ in range(runs)]
            calc, *others = (statistics.median(times) for times in zip(*rounds, strict=True))
            print(f"loadcalc calc {baseline}: {calc:.2f} s")
            for line, seconds in zip(lines, others, strict=True):
                print(f"  {seconds / calc:.1f} times that, {seconds:.2f} s: {line}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100)
    parser.add_argument("--ship", default="spar-scorpio")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    starts = list(conditions(options.ship))
    measure("ballast", ballast_case, ("trim_m", "heel_deg"), starts, options.cases)
    measure("trim --aft --fwd", pours_case, ("draft_aft_m", "draft_fwd_m"), starts, options.cases)
    whole_commands(options.runs)


if __name__ == "__main__":
    main()
